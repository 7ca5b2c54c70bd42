//! The nodes in use and their values. The nodes of a merged cycle have one value, at their leader.

use super::equation::Equation;
use super::shared::{EMPTY, SharedSets};
use super::values::{Lattice, Values};
use crate::datum::Datum;
use crate::nodes::Nodes;
use crate::rows::{self, Tuples};
use crate::table::Table;
use crate::{Atom, Set};
use std::any::Any;

/// Stands for keys that are outside their header, or not in use. Every lattice is `bot` there.
pub(super) const NO_NODE: u32 = u32::MAX;

pub struct Net {
    pub(super) equations: Vec<Equation>,
    pub(super) lattices: Vec<Lattice>,
    /// For each equation, the keys that have been named, and the node of each.
    named: Vec<(Tuples, Vec<u32>)>,
    /// For each node, its equation and the number of its keys there.
    origins: Vec<(u16, u32)>,
    /// For each node. A leader is its own, and no chain is longer than one step.
    pub(super) leaders: Vec<u32>,
    pub(super) shared: SharedSets,
    /// For each leader, the number of its set; empty in another lattice.
    pub(super) sets: Vec<u32>,
}

impl Net {
    pub(super) fn new(equations: &[Equation], lattices: Vec<Lattice>) -> Net {
        Net {
            equations: equations.to_vec(),
            lattices,
            named: vec![Default::default(); equations.len()],
            origins: Vec::new(),
            leaders: Vec::new(),
            shared: SharedSets::default(),
            sets: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn find(&self, equation: usize, keys: &[Atom]) -> u32 {
        let (tuples, nodes) = &self.named[equation];
        tuples.find(keys).map_or(NO_NODE, |number| nodes[number])
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, equation: usize, keys: &[Atom]) {
        self.named[equation].0.prefetch(keys);
    }

    #[inline]
    pub(super) fn leader(&self, node: u32) -> u32 {
        self.leaders.get(node as usize).copied().unwrap_or(NO_NODE)
    }

    #[inline]
    pub(super) fn set_number(&self, leader: u32) -> u32 {
        self.sets.get(leader as usize).copied().unwrap_or(EMPTY)
    }

    #[inline]
    pub(super) fn set_of(&self, node: u32) -> &Set {
        self.shared.get(self.set_number(self.leader(node)))
    }

    #[inline]
    pub(crate) fn at<V: 'static>(&self, equation: usize, key: Atom) -> &V {
        self.value(equation, self.leader(self.find(equation, &[key])))
    }

    #[inline]
    pub(super) fn value<V: 'static>(&self, equation: usize, leader: u32) -> &V {
        let value: &dyn Any = match &self.lattices[self.equations[equation].lattice] {
            Lattice { values: Some(values), .. } => values.value(leader),
            Lattice { is_bool: false, .. } => self.shared.get(self.set_number(leader)),
            _ if self.set_number(leader) == EMPTY => &false,
            _ => &true,
        };
        value.downcast_ref().expect("the plan knows each equation's lattice")
    }

    /// [`NO_NODE`] stands for keys outside the header.
    pub(super) fn nodes_of(&self, equation: usize) -> &[u32] {
        &self.named[equation].1
    }

    /// The solution of an equation with one key.
    pub fn table<V: Clone + 'static>(&self, equation: usize, nodes: &Nodes) -> Table<V> {
        let values = nodes.atoms().iter().map(|&node| self.at::<V>(equation, node).clone()).collect();
        Table::new(nodes, values, self.value::<V>(equation, NO_NODE).clone())
    }

    /// Moves out the solution of an equation with several keys.
    pub fn take_table<V: Clone + 'static>(&mut self, equation: usize) -> rows::Table<V> {
        let (keys, mut nodes) = std::mem::take(&mut self.named[equation]);
        let mut table = rows::Table::new(self.value::<V>(equation, NO_NODE).clone());
        let value = |node: u32| self.value::<V>(equation, self.leader(node)).clone();
        if self.lattices[self.equations[equation].lattice].values.is_some() {
            // A `bot` that gives a row must not show outside the header.
            for (keys, &node) in keys.iter().zip(&nodes).filter(|(_, node)| **node != NO_NODE) {
                table.position(keys, || value(node));
            }
            return table;
        }
        let mut positions = vec![NO_NODE; self.shared.numbers_in_use()];
        for node in &mut nodes {
            let position = &mut positions[self.set_number(self.leader(*node)) as usize];
            if *position == NO_NODE {
                *position = table.values.len() as u32;
                table.values.push(value(*node));
            }
            *node = *position;
        }
        rows::Table { keys, shared: Some(nodes), ..table }
    }

    /// The node with these keys, made if it is new and `is_node` says that they lie in the header.
    #[inline]
    pub(super) fn node(&mut self, equation: usize, keys: &[Atom], is_node: impl FnOnce() -> bool) -> u32 {
        let (tuples, nodes) = &mut self.named[equation];
        let number = tuples.intern(keys);
        if number < nodes.len() {
            return nodes[number];
        }
        nodes.push(NO_NODE);
        if is_node() { self.add_node(equation, number) } else { NO_NODE }
    }

    /// Makes a node of keys that lay outside the header when they were named.
    pub(super) fn admit(&mut self, equation: usize, keys: &[Atom]) -> u32 {
        let number = self.named[equation].0.intern(keys);
        self.add_node(equation, number)
    }

    #[inline]
    fn add_node(&mut self, equation: usize, number: usize) -> u32 {
        let node = self.leaders.len() as u32;
        self.named[equation].1[number] = node;
        self.origins.push((equation as u16, number as u32));
        self.leaders.push(node);
        self.sets.push(EMPTY);
        node
    }

    #[inline]
    pub(super) fn equation(&self, node: u32) -> usize {
        self.origins[node as usize].0.into()
    }

    pub(super) fn keys(&self, node: u32) -> &[Atom] {
        self.keys_in(self.equation(node), node)
    }

    /// The same for a caller that knows the node's equation.
    #[inline]
    pub(super) fn keys_in(&self, equation: usize, node: u32) -> &[Atom] {
        let tuples = &self.named[equation].0;
        tuples.get(self.origins[node as usize].1 as usize, tuples.width())
    }

    /// `None` if its lattice has no best-first order.
    #[inline]
    pub(super) fn urgency(&self, leader: u32) -> Option<u64> {
        if self.sets[leader as usize] != EMPTY { None } else { self.values(leader)?.urgency(leader) }
    }

    /// `None` for a set.
    #[inline]
    fn values(&self, node: u32) -> Option<&dyn Values> {
        self.lattices[self.equations[self.equation(node)].lattice].values.as_deref()
    }

    /// Joins a shared set into a leader's value, and says whether that changed it.
    #[inline]
    pub(super) fn add(&mut self, leader: u32, set: u32) -> bool {
        let union = self.shared.union(self.sets[leader as usize], set);
        self.replace(leader, union)
    }

    #[inline]
    pub(super) fn replace(&mut self, leader: u32, set: u32) -> bool {
        std::mem::replace(&mut self.sets[leader as usize], set) != set
    }

    /// Puts a leader back at `bot`.
    pub(super) fn forget(&mut self, leader: u32) {
        self.sets[leader as usize] = EMPTY;
        let lattice = self.equations[self.equation(leader)].lattice;
        if let Some(values) = &mut self.lattices[lattice].values {
            values.forget(leader);
        }
    }

    /// [`Net::add`] for the value that a lattice has last taken.
    #[inline]
    pub(super) fn accept_offer(&mut self, lattice: usize, leader: u32) -> bool {
        let Some(values) = &mut self.lattices[lattice].values else { return false };
        values.accept_offer(leader)
    }

    /// Joins one leader's value into another's, and says whether that changed it.
    #[inline]
    pub(super) fn copy(&mut self, from: u32, to: u32) -> bool {
        let set = self.sets[from as usize];
        if set != EMPTY {
            return self.add(to, set);
        }
        let lattice = self.equations[self.equation(from)].lattice;
        let Some(values) = &mut self.lattices[lattice].values else { return false };
        values.copy(from, to)
    }

    pub(super) fn is_bottom(&self, leader: u32) -> bool {
        self.values(leader).map_or(self.sets[leader as usize] == EMPTY, |values| values.is_bottom(leader))
    }

    pub(super) fn datum(&self, leader: u32) -> Datum {
        match self.values(leader) {
            Some(values) => values.datum(leader),
            None if self.lattices[self.equations[self.equation(leader)].lattice].is_bool => {
                Datum::Bool(!self.is_bottom(leader))
            }
            None => Datum::Set(self.shared.get(self.sets[leader as usize]).clone()),
        }
    }
}
