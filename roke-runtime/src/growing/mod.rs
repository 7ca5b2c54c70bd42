//! The solver for monotone `>=` groups whose graph is found as they are solved.
//!
//! The plan cuts each right-hand side into terms. A change is pushed through each term that reads it,
//! and a term that only copies a value becomes an edge, which is kept. The method is that of
//! Pereira and Berlin's wave propagation: merge each cycle of copies, pass values along the edges in
//! topological order, then let what is new add edges.

mod edges;
mod net;
mod out;
mod queue;
mod shared;
mod values;
mod waves;

pub use net::Net;
pub use out::Out;
pub use values::Lattice;

use crate::Atom;
use crate::solve::Header;

/// What the partial evaluator knows of one equation.
pub struct Equation {
    pub header: Header,
    /// A position among the lattices that [`Group::lattices`] gives.
    pub lattice: usize,
    /// The plan added it, so no observer hears of it.
    pub is_hidden: bool,
    /// The calls that it needs.
    pub on: &'static [On],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum On {
    /// [`Group::born`]
    Birth,
    /// [`Group::changed`]
    Change,
    /// [`Group::gained`], once a wave has come to rest.
    Gain,
    /// The same straight after the birth, for a node that never changes again.
    FirstGain,
}

/// A generated group. `equation` is a position in [`Group::EQUATIONS`], and `m` is a node's keys.
pub trait Group {
    type Known;

    const EQUATIONS: &'static [Equation];

    fn lattices(known: &Self::Known) -> Vec<Lattice>;

    fn is_node(known: &Self::Known, equation: usize, keys: &[Atom]) -> bool;

    /// The terms that contribute before any node has a value.
    fn start(&self, _known: &Self::Known, _net: &Net, _out: &mut Out) {}

    /// The node is no longer `bot`. This comes before the other two.
    fn born(&mut self, _known: &Self::Known, _net: &Net, _equation: usize, _m: &[Atom], _out: &mut Out) {}

    fn changed(&mut self, _known: &Self::Known, _net: &Net, _equation: usize, _m: &[Atom], _out: &mut Out) {}

    /// The node has changed, and [`Net::gain`] tells by what.
    fn gained(&mut self, _known: &Self::Known, _net: &Net, _equation: usize, _m: &[Atom], _out: &mut Out) {}

    /// Whether [`Group::gained`] can ever do anything for this node.
    fn watches(_known: &Self::Known, _equation: usize, _m: &[Atom]) -> bool {
        true
    }
}
