//! Bourdoncle's weak topological order, built from a loop-nesting forest without recursion.

use super::rank::Ranking;
use super::tasks::Graph;

pub const NONE: u32 = u32::MAX;

pub struct Wto {
    /// `end` is the rank that follows the loop which a rank heads, or else the next rank.
    pub ranking: Ranking,
    /// For each rank, the head of the innermost loop around it, itself excluded.
    pub parent: Vec<u32>,
    pub is_head: Vec<bool>,
}

/// A depth-first search. Tasks are called by their preorder numbers, except in `task`.
struct Search {
    task: Vec<u32>,
    /// The number that follows each one's descendants.
    subtree_end: Vec<u32>,
    postorder: Vec<u32>,
    predecessors: Predecessors,
}

/// Linked lists in one arena.
struct Predecessors {
    first: Vec<u32>,
    links: Vec<(u32, u32)>,
}

impl Predecessors {
    fn add(&mut self, to: u32, from: u32) {
        self.links.push((from, self.first[to as usize]));
        self.first[to as usize] = self.links.len() as u32 - 1;
    }

    fn of(&self, to: u32) -> impl Iterator<Item = u32> {
        let link = |at: u32| self.links.get(at as usize).copied();
        std::iter::successors(link(self.first[to as usize]), move |&(_, next)| link(next))
            .map(|(from, _)| from)
    }
}

fn search(graph: &Graph) -> Search {
    let mut number = vec![NONE; graph.len()];
    let mut found = Search {
        task: Vec::new(),
        subtree_end: vec![0; graph.len()],
        postorder: Vec::new(),
        predecessors: Predecessors { first: vec![NONE; graph.len()], links: Vec::new() },
    };
    let mut path: Vec<(u32, &[u32])> = Vec::new();
    for root in graph.roots() {
        let mut next = root;
        loop {
            let from = path.last().map(|&(from, _)| from);
            if number[next as usize] == NONE {
                number[next as usize] = found.task.len() as u32;
                found.task.push(next);
                path.push((number[next as usize], graph.successors(next)));
            }
            from.into_iter().for_each(|from| found.predecessors.add(number[next as usize], from));
            while let Some((done, _)) = path.pop_if(|(_, rest)| rest.is_empty()) {
                found.subtree_end[done as usize] = found.task.len() as u32;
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
fn nest(search: &mut Search) -> (Vec<u32>, Vec<bool>) {
    let count = search.task.len();
    let (mut parent, mut is_head) = (vec![NONE; count], vec![false; count]);
    let mut leader: Vec<u32> = (0..count as u32).collect();
    let (mut pending, mut entries) = (Vec::new(), Vec::new());
    for head in (0..count as u32).rev() {
        let inside = head..search.subtree_end[head as usize];
        pending.extend(search.predecessors.of(head).filter(|from| inside.contains(from)));
        is_head[head as usize] = !pending.is_empty();
        while let Some(mut member) = pending.pop() {
            if !inside.contains(&member) {
                entries.push(member);
                continue;
            }
            while leader[member as usize] != member {
                leader[member as usize] = leader[leader[member as usize] as usize];
                member = leader[member as usize];
            }
            if member != head {
                (leader[member as usize], parent[member as usize]) = (head, head);
                pending.extend(search.predecessors.of(member));
            }
        }
        entries.sort_unstable();
        entries.dedup();
        entries.drain(..).for_each(|from| search.predecessors.add(head, from));
    }
    (parent, is_head)
}

impl Wto {
    pub fn of(graph: &Graph) -> Wto {
        let mut search = search(graph);
        let (parents, heads) = nest(&mut search);
        let count = graph.len();
        let mut size = vec![1; count];
        for member in (0..count).rev().filter(|&member| parents[member] != NONE) {
            size[parents[member] as usize] += size[member];
        }
        let ranking = Ranking {
            rank_of: vec![0; count],
            task_at: vec![0; count],
            end: vec![0; count],
            looks_back: vec![true; count],
        };
        let mut wto = Wto { ranking, parent: vec![NONE; count], is_head: vec![false; count] };
        // The next free rank in each loop, and last the next outside all loops.
        let mut free = vec![0_u32; count + 1];
        for &member in search.postorder.iter().rev() {
            let (member, parent) = (member as usize, parents[member as usize] as usize);
            let rank = free[parent.min(count)];
            free[parent.min(count)] += size[member];
            free[member] = rank + 1;
            let task = search.task[member];
            wto.ranking.rank_of[task as usize] = rank;
            wto.ranking.task_at[rank as usize] = task;
            wto.ranking.end[rank as usize] = rank + size[member];
            wto.is_head[rank as usize] = heads[member];
            if let Some(&head) = search.task.get(parent) {
                wto.parent[rank as usize] = wto.ranking.rank_of[head as usize];
            }
        }
        wto
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bracketed(successors: &[&[u32]]) -> String {
        let Wto { ranking, is_head, .. } = Wto::of(&Graph::from_lists(successors));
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
    fn self_loops_and_irreducible_loops() {
        assert_eq!(bracketed(&[&[0]]), "(0)");
        assert_eq!(bracketed(&[&[1, 2], &[2], &[1]]), "0 (1 2)");
        assert_eq!(bracketed(&[&[1], &[2, 4], &[3], &[2, 1], &[3]]), "0 (1 4 (2 3))");
    }
}
