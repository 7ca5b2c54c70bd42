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
    /// The tasks of each component that has several.
    pub fn cycles(&self) -> impl Iterator<Item = &[u32]> {
        let mut start = 0;
        let components = std::iter::from_fn(move || {
            let component = &self.task_at[start..*self.end.get(start)? as usize];
            start += component.len();
            Some(component)
        });
        components.filter(|component| component.len() > 1)
    }

    /// Ranks a new task last, in a component of its own.
    pub fn push(&mut self) {
        let task = self.task_at.len() as u32;
        self.rank_of.push(task);
        self.task_at.push(task);
        self.end.push(task + 1);
        self.looks_back.push(true);
    }
}

/// What a ranking asks of a graph.
pub trait Successors {
    fn tasks(&self) -> usize;

    fn after(&self, task: u32) -> impl Iterator<Item = u32>;

    /// The targets of all edges.
    fn all(&self) -> impl Iterator<Item = u32>;

    /// Every task, those that nothing influences first: a search from them meets each loop at its head.
    fn roots(&self) -> impl Iterator<Item = u32> {
        let mut influenced = vec![false; self.tasks()];
        for target in self.all() {
            influenced[target as usize] = true;
        }
        let all = 0..self.tasks() as u32;
        all.clone().filter(move |&task| !influenced[task as usize]).chain(all)
    }
}

impl Successors for Graph {
    fn tasks(&self) -> usize {
        self.len()
    }

    #[inline]
    fn after(&self, task: u32) -> impl Iterator<Item = u32> {
        self.successors(task).iter().copied()
    }

    fn all(&self) -> impl Iterator<Item = u32> {
        self.targets().iter().copied()
    }
}

/// A task whose search has not ended.
struct Open<I> {
    task: u32,
    /// Its place in preorder, from 1.
    number: u32,
    /// How many tasks were stacked when it was opened. Those stacked since are its descendants.
    finished_before: u32,
    successors_left: I,
}

/// Pearce's form of Tarjan's algorithm, without recursion. It stacks a task as its search ends, so
/// a component comes off the stack in reverse postorder.
pub fn by_components(graph: &impl Successors) -> Ranking {
    /// Marks a task that has its rank, and makes it compare above every open one.
    const RANKED: u32 = 1 << 31;
    // 0 until a task is seen, then the lowest number that it reaches, and in the end its rank.
    let mut low = vec![0_u32; graph.tasks()];
    let mut task_at = vec![0; graph.tasks()];
    let mut end = vec![0; graph.tasks()];
    let mut looks_back = vec![false; graph.tasks()];
    let mut seen = 0;
    // A component ends after all that it leads to, so ranks are given out from the last.
    let mut unranked = graph.tasks();
    let mut path = Vec::new();
    let mut finished = Vec::<u32>::new();
    for root in graph.roots() {
        if low[root as usize] != 0 {
            continue;
        }
        seen += 1;
        low[root as usize] = seen;
        let mut open =
            Open { task: root, number: seen, finished_before: 0, successors_left: graph.after(root) };
        loop {
            let task = open.task as usize;
            if let Some(next) = open.successors_left.next() {
                if low[next as usize] == 0 {
                    seen += 1;
                    low[next as usize] = seen;
                    path.push(open);
                    open = Open {
                        task: next,
                        number: seen,
                        finished_before: finished.len() as u32,
                        successors_left: graph.after(next),
                    };
                } else {
                    low[task] = low[task].min(low[next as usize]);
                    looks_back[task] |= low[next as usize] < RANKED;
                }
                continue;
            }
            finished.push(open.task);
            if low[task] == open.number {
                let component_end = unranked as u32;
                for &member in &finished[open.finished_before as usize..] {
                    unranked -= 1;
                    low[member as usize] = RANKED | unranked as u32;
                    task_at[unranked] = member;
                    end[unranked] = component_end;
                }
                finished.truncate(open.finished_before as usize);
            }
            let Some(parent) = path.pop() else { break };
            low[parent.task as usize] = low[parent.task as usize].min(low[task]);
            open = parent;
        }
    }
    for rank in &mut low {
        *rank &= !RANKED;
    }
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
