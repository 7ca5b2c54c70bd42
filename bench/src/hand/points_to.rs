//! Andersen's analysis, by a worklist that passes on only what is new.

use super::Rows;
use crate::engine::Answer;
use crate::problem::Pointers;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

struct State {
    /// Sorted.
    targets: Vec<Vec<u32>>,
    unsent: Vec<Vec<u32>>,
    worklist: VecDeque<u32>,
}

impl State {
    fn receive(&mut self, node: u32, arrivals: &[u32]) {
        let (targets, unsent) = (&mut self.targets[node as usize], &mut self.unsent[node as usize]);
        let before = unsent.len();
        unsent.extend(arrivals.iter().filter(|arrival| targets.binary_search(arrival).is_err()));
        if unsent.len() > before {
            targets.extend(&unsent[before..]);
            targets.sort();
            self.worklist.extend((before == 0).then_some(node));
        }
    }
}

pub fn solve(problem: &Pointers) -> Answer {
    let atoms = problem.atoms;
    let (loads, stores) = (
        Rows::new(atoms, problem.load.iter().map(|&(p, q)| (q, p))),
        Rows::new(atoms, problem.store.iter().copied()),
    );
    let mut state = State {
        targets: vec![Vec::new(); atoms],
        unsent: vec![Vec::new(); atoms],
        worklist: VecDeque::new(),
    };
    let mut edges: FxHashSet<(u32, u32)> = problem.copy.iter().map(|&(p, q)| (q, p)).collect();
    let mut successors = vec![Vec::new(); atoms];
    edges.iter().for_each(|&(from, to)| successors[from as usize].push(to));
    problem.address.iter().for_each(|&(p, object)| state.receive(p, &[object]));
    while let Some(node) = state.worklist.pop_front() {
        let news = std::mem::take(&mut state.unsent[node as usize]);
        for &object in &news {
            for (from, to) in loads
                .at(node)
                .iter()
                .map(|&p| (object, p))
                .chain(stores.at(node).iter().map(|&q| (q, object)))
            {
                if from != to && edges.insert((from, to)) {
                    successors[from as usize].push(to);
                    let all = std::mem::take(&mut state.targets[from as usize]);
                    state.receive(to, &all);
                    state.targets[from as usize] = all;
                }
            }
        }
        successors[node as usize].iter().for_each(|&to| state.receive(to, &news));
    }
    Box::new(move |write| {
        (0..)
            .zip(&state.targets)
            .for_each(|(node, targets)| targets.iter().for_each(|&target| write(node, target)))
    })
}
