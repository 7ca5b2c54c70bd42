//! Ranks by strongly connected component, then by reverse postorder.

use super::tasks::Graph;

/// An order of tasks, in which each loop is a run of ranks.
#[derive(Default)]
pub struct Ranking {
    pub rank_of: Vec<u32>,
    pub task_at: Vec<u32>,
    /// For each rank, the rank that follows its component.
    pub end: Vec<u32>,
    /// For each task, whether it may influence one of its own rank or a lower one.
    pub looks_back: Vec<bool>,
}

impl Ranking {
    /// Ranks a new task last, in a component of its own.
    pub fn push(&mut self) {
        let task = self.task_at.len() as u32;
        self.rank_of.push(task);
        self.task_at.push(task);
        self.end.push(task + 1);
        self.looks_back.push(true);
    }
}

/// Pearce's form of Tarjan's algorithm, without recursion. It stacks a task as its search ends, so
/// a component comes off the stack in reverse postorder.
pub fn by_components(graph: &Graph) -> Ranking {
    /// Marks a task that has its rank, and makes it compare above every open one.
    const RANKED: u32 = 1 << 31;
    let mut low = vec![0_u32; graph.len()];
    let (mut task_at, mut end) = (vec![0; graph.len()], vec![0; graph.len()]);
    let mut looks_back = vec![false; graph.len()];
    let (mut visited, mut unranked) = (0, graph.len());
    let (mut path, mut finished) = (Vec::new(), Vec::<u32>::new());
    for root in graph.roots() {
        if low[root as usize] != 0 {
            continue;
        }
        visited += 1;
        low[root as usize] = visited;
        let (mut task, mut number, mut finished_before, mut rest) =
            (root, visited, 0, graph.successors(root));
        loop {
            if let Some((&next, others)) = rest.split_first() {
                if low[next as usize] == 0 {
                    path.push((task, number, finished_before, others));
                    visited += 1;
                    low[next as usize] = visited;
                    (task, number, finished_before, rest) =
                        (next, visited, finished.len() as u32, graph.successors(next));
                } else {
                    low[task as usize] = low[task as usize].min(low[next as usize]);
                    looks_back[task as usize] |= low[next as usize] < RANKED;
                    rest = others;
                }
                continue;
            }
            if low[task as usize] == number {
                let (component_end, first) = (unranked as u32, finished_before as usize);
                let mut place = |member: u32| {
                    unranked -= 1;
                    low[member as usize] = RANKED | unranked as u32;
                    (task_at[unranked], end[unranked]) = (member, component_end);
                };
                finished[first..].iter().copied().for_each(&mut place);
                finished.truncate(first);
                place(task);
            } else {
                finished.push(task);
            }
            let Some(parent) = path.pop() else { break };
            low[parent.0 as usize] = low[parent.0 as usize].min(low[task as usize]);
            (task, number, finished_before, rest) = parent;
        }
    }
    low.iter_mut().for_each(|rank| *rank &= !RANKED);
    Ranking { rank_of: low, task_at, end, looks_back }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loop_precedes_its_exit_and_starts_at_its_head() {
        let ranking = by_components(&Graph::from_lists(&[&[2], &[], &[0, 1], &[2]]));
        assert_eq!(ranking.task_at, [3, 2, 0, 1]);
        assert_eq!(ranking.end, [1, 3, 3, 4]);
        assert_eq!(ranking.rank_of, [2, 3, 1, 0]);
    }
}
