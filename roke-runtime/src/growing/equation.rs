//! What the plan says of each equation of a growing group.

use crate::solve::Header;

/// What the partial evaluator knows of one equation.
pub struct Equation {
    pub header: Header,
    /// A position among the lattices that [`Group::lattices`](super::Group::lattices) gives.
    pub lattice: usize,
    /// The plan added it, so no observer hears of it.
    pub is_hidden: bool,
    /// The calls that it needs.
    pub on: &'static [On],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum On {
    /// `born`
    Birth,
    /// `changed`
    Change,
    /// `gained`, once a wave has come to rest.
    Gain,
    /// The same straight after the birth, for a node that never changes again.
    FirstGain,
}
