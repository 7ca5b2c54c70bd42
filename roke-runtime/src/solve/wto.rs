//! Bourdoncle's weak topological order, built from a loop-nesting forest without recursion.

use super::rank::{Ranking, Successors};
use super::tasks::Graph;

pub const NONE: u32 = u32::MAX;

/// The loops of a weak topological order.
pub struct Wto {
    /// For each rank, the head of the innermost loop around it, itself excluded.
    pub parent: Vec<u32>,
    pub is_head: Vec<bool>,
}

/// A depth-first search. Tasks are called by their preorder numbers, except in `task`.
struct Search {
    task: Vec<u32>,
    postorder: Vec<u32>,
    /// Each edge, listed under the nearest common ancestor of its ends.
    edges: Lists<(u32, u32)>,
}

/// Linked lists in one arena.
struct Lists<T> {
    first: Vec<u32>,
    links: Vec<(T, u32)>,
}

impl<T: Copy> Lists<T> {
    fn new(count: usize) -> Self {
        Lists { first: vec![NONE; count], links: Vec::new() }
    }

    fn add(&mut self, list: u32, item: T) {
        self.links.push((item, self.first[list as usize]));
        self.first[list as usize] = self.links.len() as u32 - 1;
    }

    fn of(&self, list: u32) -> impl Iterator<Item = T> {
        let link = |at: u32| self.links.get(at as usize).copied();
        std::iter::successors(link(self.first[list as usize]), move |&(_, next)| link(next))
            .map(|(item, _)| item)
    }
}

fn search(graph: &Graph) -> Search {
    let mut number = vec![NONE; graph.len()];
    let mut found = Search { task: Vec::new(), postorder: Vec::new(), edges: Lists::new(graph.len()) };
    let mut path: Vec<(u32, &[u32])> = Vec::new();
    for root in graph.roots() {
        let mut next = root;
        loop {
            let to = number[next as usize].min(found.task.len() as u32);
            // The common ancestor is the deepest open task that is no younger than the target.
            let ancestors = &path[..path.partition_point(|&(open, _)| open <= to)];
            if let (Some(&(ancestor, _)), Some(&(from, _))) = (ancestors.last(), path.last()) {
                found.edges.add(ancestor, (from, to));
            }
            if number[next as usize] == NONE {
                number[next as usize] = to;
                found.task.push(next);
                path.push((to, graph.successors(next)));
            }
            while let Some((done, _)) = path.pop_if(|(_, rest)| rest.is_empty()) {
                found.postorder.push(done);
            }
            let Some(&successor) = path.last_mut().and_then(|(_, rest)| rest.split_off_first()) else {
                break;
            };
            next = successor;
        }
    }
    found
}

/// Havlak's nesting: the loop of a head is what reaches it among its descendants.
///
/// As Ramalingam showed, irreducible graphs stay near linear if an edge is seen only from its ends'
/// common ancestor on.
fn nest(search: &Search) -> (Vec<u32>, Vec<bool>) {
    let count = search.task.len();
    let mut parent = vec![NONE; count];
    let mut is_head = vec![false; count];
    let mut leader: Vec<u32> = (0..count as u32).collect();
    let mut pending = Vec::new();
    let mut predecessors = Lists::new(count);
    for head in (0..count as u32).rev() {
        for (from, to) in search.edges.of(head) {
            if to == head { pending.push(from) } else { predecessors.add(outermost(&mut leader, to), from) }
        }
        is_head[head as usize] = !pending.is_empty();
        while let Some(member) = pending.pop() {
            let member = outermost(&mut leader, member);
            if member != head {
                leader[member as usize] = head;
                parent[member as usize] = head;
                pending.extend(predecessors.of(member));
            }
        }
    }
    (parent, is_head)
}

/// The head of the largest loop found so far around `member`, or else `member`.
fn outermost(leader: &mut [u32], mut member: u32) -> u32 {
    while leader[member as usize] != member {
        leader[member as usize] = leader[leader[member as usize] as usize];
        member = leader[member as usize];
    }
    member
}

impl Wto {
    /// In the ranking, `end` is the rank that follows the loop which a rank heads, or else the next rank.
    pub fn of(graph: &Graph) -> (Ranking, Wto) {
        let search = search(graph);
        let (parents, heads) = nest(&search);
        let count = graph.len();
        let mut size = vec![1; count];
        for member in (0..count).rev().filter(|&member| parents[member] != NONE) {
            size[parents[member] as usize] += size[member];
        }
        let mut ranking = Ranking {
            rank_of: vec![0; count],
            task_at: vec![0; count],
            end: vec![0; count],
            looks_back: vec![true; count],
        };
        let mut wto = Wto { parent: vec![NONE; count], is_head: vec![false; count] };
        // The next free rank in each loop, and last the next outside all loops.
        let mut free = vec![0_u32; count + 1];
        for &member in search.postorder.iter().rev() {
            let member = member as usize;
            let parent = parents[member] as usize;
            let rank = free[parent.min(count)];
            free[parent.min(count)] += size[member];
            free[member] = rank + 1;
            let task = search.task[member];
            ranking.rank_of[task as usize] = rank;
            ranking.task_at[rank as usize] = task;
            ranking.end[rank as usize] = rank + size[member];
            wto.is_head[rank as usize] = heads[member];
            if let Some(&head) = search.task.get(parent) {
                wto.parent[rank as usize] = ranking.rank_of[head as usize];
            }
        }
        (ranking, wto)
    }

    /// Takes in the tasks that were ranked later, as lying in no loop.
    pub fn grow(&mut self, count: usize) {
        self.parent.resize(count, NONE);
        self.is_head.resize(count, false);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bracketed(successors: &[&[u32]]) -> String {
        let (ranking, Wto { is_head, .. }) = Wto::of(&Graph::from_lists(successors));
        let word = |rank: usize| {
            let closing = (0..=rank).filter(|&head| is_head[head] && ranking.end[head] as usize == rank + 1);
            format!(
                "{}{}{}",
                if is_head[rank] { "(" } else { "" },
                ranking.task_at[rank],
                ")".repeat(closing.count())
            )
        };
        (0..successors.len()).map(word).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn bourdoncles_example() {
        let graph: [&[u32]; 9] = [&[1], &[2], &[3, 8], &[4], &[5, 7], &[6], &[5, 7], &[3, 8], &[]];
        assert_eq!(bracketed(&graph), "0 1 2 (3 4 (5 6) 7) 8");
    }

    #[test]
    fn an_edge_goes_back_only_to_the_head_of_a_loop_around_it() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let count = random.u32(1..40);
            let mut list = || (0..random.u8(..4)).map(|_| random.u32(..count)).collect::<Vec<_>>();
            let lists: Vec<_> = (0..count).map(|_| list()).collect();
            let graph = Graph::from_lists(&lists.iter().map(Vec::as_slice).collect::<Vec<_>>());
            let (Ranking { rank_of, end, .. }, Wto { is_head, .. }) = Wto::of(&graph);
            for (from, list) in rank_of.iter().zip(&lists) {
                for to in list.iter().map(|&to| rank_of[to as usize]).filter(|to| to <= from) {
                    assert!(is_head[to as usize] && *from < end[to as usize], "{lists:?}");
                }
            }
        }
    }

    #[test]
    fn self_loops_and_irreducible_loops() {
        assert_eq!(bracketed(&[&[0]]), "(0)");
        assert_eq!(bracketed(&[&[1, 2], &[2], &[1]]), "0 (1 2)");
        assert_eq!(bracketed(&[&[1], &[2, 4], &[3], &[2, 1], &[3]]), "0 (1 4 (2 3))");
    }
}
