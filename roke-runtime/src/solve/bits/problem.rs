//! What the plan says of some bit-vector equations over one set of nodes.

use super::members::Mentions;
use crate::nodes::Nodes;
use crate::set::Members;
use crate::solve::Wake;
use crate::{Atom, Set};

pub type Edges<'a> = &'a (dyn Fn(Atom, &mut Targets) + Sync);
pub type GivenSet<'a> = &'a (dyn Fn(Atom, &mut Mentions) + Sync);
pub type Test<'a> = &'a (dyn Fn(Atom) -> bool + Sync);

/// The *rows* of a node are its equations, group after group, and then its given sets.
pub struct Problem<'a> {
    pub nodes: &'a Nodes,
    /// Absent unless some value may be `top`.
    pub universe: Option<&'a Set>,
    /// At least one kind.
    pub edges: &'a [Edges<'a>],
    pub sets: &'a [GivenSet<'a>],
    pub tests: &'a [Test<'a>],
    /// Each reads only itself and those before it, and has at most 32 equations.
    pub groups: &'a [&'a [Equation<'a>]],
}

#[derive(Clone, Copy)]
pub struct Equation<'a> {
    pub starts_at_top: bool,
    /// Something outside the problem reads it.
    pub is_kept: bool,
    pub influence: &'a [Influence],
}

/// Where a change makes the equation of some row due.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Influence {
    Here(usize),
    /// At the targets of these edges.
    Along(usize, usize),
}

/// Takes the atoms that a node has an edge to.
pub struct Targets<'w>(pub(super) &'w mut Wake);

impl Targets<'_> {
    #[inline]
    pub fn add(&mut self, atoms: impl Members) {
        self.0.each(0, atoms);
    }
}

impl Problem<'_> {
    pub(super) fn equations(&self) -> impl Iterator<Item = &Equation<'_>> {
        self.groups.iter().copied().flatten()
    }
}
