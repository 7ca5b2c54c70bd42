//! What the solver asks of a growing group.

use super::equation::Equation;
use super::out::Out;
use super::values::Lattice;
use super::view::View;
use crate::Atom;

/// A generated group. `equation` is a position in [`Group::equations`], and `m` is a node's keys.
pub trait Group: Sync {
    type Known: Sync;

    fn equations(known: &Self::Known) -> &[Equation];

    fn lattices(known: &Self::Known) -> Vec<Lattice>;

    fn is_node(_known: &Self::Known, _equation: usize, _keys: &[Atom]) -> bool {
        true
    }

    /// The terms that contribute before any node has a value.
    fn start(&self, _known: &Self::Known, _net: &View, _out: &mut Out) {}

    /// The part of [`Group::born`] that brings indexes up to date. It comes first, for one node after another.
    fn index_birth(
        &mut self,
        _known: &Self::Known,
        _net: &View,
        _equation: usize,
        _m: &[Atom],
        _out: &mut Out,
    ) {
    }

    /// The same for [`Group::gained`].
    fn index_gain(
        &mut self,
        _known: &Self::Known,
        _net: &View,
        _equation: usize,
        _m: &[Atom],
        _out: &mut Out,
    ) {
    }

    /// The node is no longer `bot`. This comes before the other two.
    fn born(&self, _known: &Self::Known, _net: &View, _equation: usize, _m: &[Atom], _out: &mut Out) {}

    fn changed(&self, _known: &Self::Known, _net: &View, _equation: usize, _m: &[Atom], _out: &mut Out) {}

    /// The node has changed, and [`View::gain`] tells by what.
    fn gained(&self, _known: &Self::Known, _net: &View, _equation: usize, _m: &[Atom], _out: &mut Out) {}

    /// Whether [`Group::changed`] can ever do anything for this node.
    fn watches_changes(_known: &Self::Known, _equation: usize, _m: &[Atom]) -> bool {
        true
    }

    /// The same for [`Group::gained`].
    fn watches_gains(_known: &Self::Known, _equation: usize, _m: &[Atom]) -> bool {
        true
    }
}
