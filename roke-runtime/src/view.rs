//! Reading a solution.

use crate::facts::{Schema, Sealed};
use crate::names::Names;
use crate::output::Output;
use crate::solve::Run;
use crate::table::Table;
use crate::{Atom, Error, Key, Set};

/// One presented map of a solution. It borrows the solution, and copies nothing.
pub struct View<'a, V> {
    table: &'a Table<V>,
    names: &'a Names,
}

impl<V> Clone for View<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for View<'_, V> {}

impl<'a, V> View<'a, V> {
    #[doc(hidden)]
    pub fn new(table: &'a Table<V>, names: &'a Names) -> Self {
        View { table, names }
    }

    /// The value at `node`; `bot` if the map is not presented there.
    pub fn get(self, node: impl Key) -> &'a V {
        self.table.at(self.names.find(node).unwrap_or_default())
    }

    /// Each node with its value, in ascending order of atoms.
    pub fn iter(self) -> impl ExactSizeIterator<Item = (Atom, &'a V)> {
        self.table.iter()
    }
}

impl View<'_, Set> {
    /// Whether the set at `node` holds `member`.
    pub fn contains(self, node: impl Key, member: impl Key) -> bool {
        self.get(node).contains(self.names.find(member).unwrap_or_default())
    }

    /// The number of members, summed over all nodes.
    pub fn count(self) -> usize {
        self.table.values.iter().map(Set::len).sum()
    }
}

impl View<'_, bool> {
    /// Whether the value at `node` is true.
    pub fn contains(self, node: impl Key) -> bool {
        *self.get(node)
    }

    /// The number of nodes whose value is true.
    pub fn count(self) -> usize {
        self.table.values.iter().filter(|&&holds| holds).count()
    }
}

impl<V: std::fmt::Debug> std::fmt::Debug for View<'_, V> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_map().entries(self.iter().map(|(node, value)| (self.names.show(node), value))).finish()
    }
}

/// A generated solution, as the command line sees it.
pub trait Analysis: Sized {
    const SCHEMA: &'static Schema;
    /// The last outputs are their remarks.
    const REPORTS: &'static [crate::findings::Report] = &[];

    fn solve(facts: Sealed, run: &Run) -> Result<Self, Error>;

    fn into_outputs(self) -> Vec<Output>;
}
