//! The number of each node, from its equation and keys, and back.
//!
//! An equation takes numbers a *page* at a time, and gives them to its keys in the order in which they are named.
//! So both ways need only a small table of pages, and nothing is kept for each node but its keys.

use crate::Atom;
use crate::rows::Tuples;

/// Stands for keys that are outside their header, or not in use. Every lattice is `bot` there.
pub(super) const NO_NODE: u32 = u32::MAX;

const PAGE: usize = 64;

pub(super) struct Numbering {
    equations: Vec<Named>,
    /// For each page.
    owners: Vec<Owner>,
    count: usize,
}

/// The nodes of one equation.
#[derive(Clone)]
struct Named {
    keys: Tuples,
    /// For each page, its first node.
    pages: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Owner {
    equation: u32,
    /// The position, among the equation's keys, of those that start the page.
    first_position: u32,
}

impl Named {
    fn new() -> Named {
        Named { keys: Tuples::in_a_trie(), pages: Vec::new() }
    }

    #[inline(always)]
    fn node_at(&self, position: usize) -> u32 {
        self.pages[position / PAGE] + (position % PAGE) as u32
    }
}

impl Numbering {
    pub fn new(equations: usize) -> Numbering {
        Numbering { equations: vec![Named::new(); equations], owners: Vec::new(), count: 0 }
    }

    /// Every node's number is below this.
    #[inline]
    pub fn limit(&self) -> usize {
        self.owners.len() * PAGE
    }

    pub fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn find(&self, equation: usize, keys: &[Atom]) -> u32 {
        let named = &self.equations[equation];
        named.keys.find(keys).map_or(NO_NODE, |position| named.node_at(position))
    }

    /// Each node that has these other keys, after its last key.
    #[inline(always)]
    pub fn with_prefix(
        &self,
        equation: usize,
        prefix: &[Atom],
    ) -> impl Iterator<Item = (Atom, u32)> + use<'_> {
        let named = &self.equations[equation];
        named.keys.with_prefix(prefix).map(|(last, position)| (last, named.node_at(position as usize)))
    }

    /// Makes a node of keys that are none yet.
    #[inline(always)]
    pub fn add(&mut self, equation: usize, keys: &[Atom]) -> u32 {
        let position = self.equations[equation].keys.intern(keys);
        if position.is_multiple_of(PAGE) {
            self.add_page(equation, position);
        }
        self.count += 1;
        self.equations[equation].node_at(position)
    }

    #[cold]
    fn add_page(&mut self, equation: usize, first_position: usize) {
        let first_node = self.limit() as u32;
        self.equations[equation].pages.push(first_node);
        self.owners.push(Owner { equation: equation as u32, first_position: first_position as u32 });
    }

    #[inline]
    pub fn equation(&self, node: u32) -> usize {
        self.owners[node as usize / PAGE].equation as usize
    }

    #[inline]
    pub fn keys(&self, node: u32) -> &[Atom] {
        let owner = self.owners[node as usize / PAGE];
        let keys = &self.equations[owner.equation as usize].keys;
        keys.get(owner.first_position as usize + node as usize % PAGE, keys.width())
    }

    /// In the order in which they were named.
    pub fn nodes_of(&self, equation: usize) -> impl ExactSizeIterator<Item = u32> {
        let named = &self.equations[equation];
        (0..named.keys.len()).map(|position| named.node_at(position))
    }

    /// The keys of [`Numbering::nodes_of`]. The equation then has no nodes.
    pub fn take_keys(&mut self, equation: usize) -> Tuples {
        std::mem::replace(&mut self.equations[equation], Named::new()).keys
    }
}
