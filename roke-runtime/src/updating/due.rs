//! The nodes that a change to what a group reads may have reached.

use super::pace::{Attempt, Pace};
use crate::Atom;
use crate::rows::Node;

/// Equations with keys, in a list that may repeat them.
#[derive(Default)]
pub(super) struct Tasks {
    /// Each with the number of its keys.
    equations: Vec<(u32, u32)>,
    keys: Vec<Atom>,
}

impl Tasks {
    #[inline]
    pub fn push(&mut self, equation: usize, keys: &[Atom]) {
        self.equations.push((equation as u32, keys.len() as u32));
        self.keys.extend_from_slice(keys);
    }

    pub fn clear(&mut self) {
        self.equations.clear();
        self.keys.clear();
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &[Atom])> {
        let mut start = 0;
        self.equations.iter().map(move |&(equation, width)| {
            let keys = &self.keys[start..][..width as usize];
            start += width as usize;
            (equation as usize, keys)
        })
    }
}

pub struct Due {
    pub(super) tasks: Tasks,
    pub pace: Pace,
}

impl Due {
    pub(super) fn new(pace: Pace) -> Due {
        Due { tasks: Tasks::default(), pace }
    }

    #[inline]
    pub fn add(&mut self, equation: usize, node: impl Node) -> Attempt {
        self.tasks.push(equation, node.keys());
        self.pace.step()
    }
}
