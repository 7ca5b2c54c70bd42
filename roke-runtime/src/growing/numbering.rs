//! The number of each node, from its equation and keys, and back.
//!
//! An equation takes numbers a *page* at a time, and gives them to its keys in the order in which they are named.
//! So both ways need only a small table of pages, and nothing is kept for each node but its keys.

use crate::Atom;
use crate::rows::Tuples;

/// Stands for keys that are outside their header, or not in use. Every lattice is `bot` there.
pub(super) const NO_NODE: u32 = u32::MAX;

const PAGE: usize = u64::BITS as usize;

pub(super) struct Numbering {
    equations: Vec<Named>,
    /// For each page.
    owners: Vec<Owner>,
    names: usize,
}

/// The keys that have been named for one equation.
#[derive(Clone, Default)]
struct Named {
    keys: Tuples,
    pages: Vec<Page>,
}

#[derive(Clone, Copy)]
struct Page {
    first_node: u32,
    /// A bit for each of its keys that lie in the header.
    are_nodes: u64,
}

#[derive(Clone, Copy)]
struct Owner {
    equation: u32,
    /// The position, among the equation's keys, of those that start the page.
    first_position: u32,
}

/// Keys that have been named, whether or not they are a node.
#[derive(Clone, Copy)]
pub(super) struct Name {
    equation: usize,
    position: usize,
    pub is_new: bool,
}

impl Named {
    #[inline(always)]
    fn node_at(&self, position: usize) -> u32 {
        let page = self.pages[position / PAGE];
        let offset = position % PAGE;
        if page.are_nodes >> offset & 1 == 1 { page.first_node + offset as u32 } else { NO_NODE }
    }
}

impl Numbering {
    pub fn new(equations: usize) -> Numbering {
        let named = Named { keys: Tuples::in_a_trie(), pages: Vec::new() };
        Numbering { equations: vec![named; equations], owners: Vec::new(), names: 0 }
    }

    /// Every node's number is below this.
    #[inline]
    pub fn limit(&self) -> usize {
        self.owners.len() * PAGE
    }

    /// The numbers in use, also by keys outside their header.
    pub fn count(&self) -> usize {
        self.names
    }

    #[inline(always)]
    pub fn find(&self, equation: usize, keys: &[Atom]) -> u32 {
        let named = &self.equations[equation];
        named.keys.find(keys).map_or(NO_NODE, |position| named.node_at(position))
    }

    /// The last key and the node of all that have been named with these other keys.
    #[inline(always)]
    pub fn after(&self, equation: usize, prefix: &[Atom]) -> impl Iterator<Item = (Atom, u32)> + use<'_> {
        let named = &self.equations[equation];
        named.keys.after(prefix).map(|(last, position)| (last, named.node_at(position as usize)))
    }

    #[inline(always)]
    pub fn name(&mut self, equation: usize, keys: &[Atom]) -> Name {
        let named = &mut self.equations[equation];
        let count = named.keys.len();
        let position = named.keys.intern(keys);
        if position == named.pages.len() * PAGE {
            self.add_page(equation, position);
        }
        let is_new = position == count;
        self.names += usize::from(is_new);
        Name { equation, position, is_new }
    }

    #[cold]
    fn add_page(&mut self, equation: usize, first_position: usize) {
        let first_node = self.limit() as u32;
        self.equations[equation].pages.push(Page { first_node, are_nodes: 0 });
        self.owners.push(Owner { equation: equation as u32, first_position: first_position as u32 });
    }

    /// [`NO_NODE`] unless it has been admitted.
    #[inline(always)]
    pub fn node(&self, name: Name) -> u32 {
        self.equations[name.equation].node_at(name.position)
    }

    /// Makes a node of keys that are none yet.
    #[inline(always)]
    pub fn admit(&mut self, name: Name) -> u32 {
        let page = &mut self.equations[name.equation].pages[name.position / PAGE];
        let offset = name.position % PAGE;
        page.are_nodes |= 1 << offset;
        page.first_node + offset as u32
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

    /// One for all keys that have been named, in that order. It is [`NO_NODE`] for those outside the header.
    pub fn nodes_of(&self, equation: usize) -> impl ExactSizeIterator<Item = u32> {
        let named = &self.equations[equation];
        (0..named.keys.len()).map(|position| named.node_at(position))
    }

    /// The keys of [`Numbering::nodes_of`]. The equation then has no nodes.
    pub fn take_keys(&mut self, equation: usize) -> Tuples {
        std::mem::take(&mut self.equations[equation]).keys
    }
}
