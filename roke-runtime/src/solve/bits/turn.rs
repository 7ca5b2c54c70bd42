//! What a group does at each node that is due: it evaluates its equations there, one after another.
//!
//! To ask just which of them are due would cost more than the few vector instructions of the others. So it passes over
//! only those that no change so far can ever reach, as happens where groups of the spec share their sweeps.

use super::problem::{Equation, Influence, Problem};

/// Its masks have a bit for each of its `rows`, in that order.
pub struct Turn {
    pub rows: Vec<usize>,
    /// For each, itself and those whose changes may reach it, in any number of steps.
    pub upstream: Vec<u32>,
    /// The changes that make the node itself due again.
    pub again: u32,
    /// Kinds of edge, each with the changes that make its targets due. The group is swept along the first.
    pub along: Vec<(usize, u32)>,
}

impl Turn {
    pub fn of_each_group(problem: &Problem) -> Vec<Turn> {
        let mut turns = Vec::new();
        let mut first_row = 0;
        for group in problem.groups {
            turns.push(Turn::new(group, first_row));
            first_row += group.len();
        }
        turns
    }

    fn new(group: &[Equation], first_row: usize) -> Turn {
        let influence = |row: usize| group[row - first_row].influence;
        let mut turn = Turn { rows: Vec::new(), upstream: Vec::new(), again: 0, along: Vec::new() };
        let mut left: Vec<usize> = (first_row..first_row + group.len()).collect();
        while !left.is_empty() {
            let waits =
                |row: usize| left.iter().any(|&other| influence(other).contains(&Influence::Here(row)));
            let next = left.iter().position(|&row| !waits(row)).unwrap_or(0);
            turn.rows.push(left.remove(next));
        }
        turn.upstream = (0..group.len()).map(|position| 1 << position).collect();
        for row in first_row..first_row + group.len() {
            let position = turn.position(row);
            for &influence in influence(row) {
                turn.add(position, influence);
            }
        }
        turn.close_upstream();
        turn.along.sort_by_key(|&(edges, _)| !carry_far(group, first_row, edges));
        turn
    }

    fn position(&self, row: usize) -> usize {
        self.rows.iter().take_while(|&&other| other != row).count()
    }

    fn add(&mut self, position: usize, influence: Influence) {
        let (Influence::Here(reader) | Influence::Along(_, reader)) = influence;
        let reader = self.position(reader);
        self.upstream[reader] |= 1 << position;
        match influence {
            Influence::Here(_) => self.again |= u32::from(reader <= position) << position,
            Influence::Along(edges, _) => match self.along.iter_mut().find(|(known, _)| *known == edges) {
                Some((_, mask)) => *mask |= 1 << position,
                None => self.along.push((edges, 1 << position)),
            },
        }
    }

    /// From one step to any number, by Warshall's algorithm.
    fn close_upstream(&mut self) {
        for middle in 0..self.upstream.len() {
            let further = self.upstream[middle];
            for upstream in &mut self.upstream {
                if *upstream >> middle & 1 == 1 {
                    *upstream |= further;
                }
            }
        }
    }

    /// Those whose order it takes. Without any influence, any will do.
    pub fn leading_edges(&self) -> usize {
        self.along.first().map_or(0, |&(edges, _)| edges)
    }
}

/// Whether a change can go on and on along these edges alone. A sweep in their order then takes it all the way.
fn carry_far(group: &[Equation], first_row: usize, edges: usize) -> bool {
    // The equations that a change may have reached after some steps, each along an edge.
    let mut reached = vec![true; group.len()];
    for _ in 0..group.len() {
        let mut next = vec![false; group.len()];
        let mut waiting = Vec::new();
        for (equation, _) in group.iter().zip(&reached).filter(|(_, is_reached)| **is_reached) {
            for &influence in equation.influence {
                match influence {
                    Influence::Along(own, reader) if own == edges => waiting.push(reader - first_row),
                    _ => {}
                }
            }
        }
        while let Some(member) = waiting.pop() {
            if !next[member] {
                next[member] = true;
                for &influence in group[member].influence {
                    if let Influence::Here(reader) = influence {
                        waiting.push(reader - first_row);
                    }
                }
            }
        }
        reached = next;
    }
    reached.contains(&true)
}
