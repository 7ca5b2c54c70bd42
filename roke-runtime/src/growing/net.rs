//! The nodes in use and their values. The nodes of a merged cycle have one value, at their leader.

use super::equation::Equation;
use super::numbering::{NO_NODE, Numbering};
use super::shared::{EMPTY, SharedSets};
use super::values::{Lattice, Values};
use crate::datum::Datum;
use crate::nodes::Nodes;
use crate::rows;
use crate::table::Table;
use crate::{Atom, Set};
use std::any::Any;

pub struct Net {
    pub(super) equations: Vec<Equation>,
    pub(super) lattices: Vec<Lattice>,
    pub(super) nodes: Numbering,
    /// For each node up to the last that may have been merged. A leader is its own, and no chain is longer than one step.
    leaders: Vec<u32>,
    pub(super) shared: SharedSets,
    /// For each leader, the number of its set; empty in another lattice.
    pub(super) sets: Vec<u32>,
}

impl Net {
    pub(super) fn new(equations: &[Equation], lattices: Vec<Lattice>) -> Net {
        Net {
            equations: equations.to_vec(),
            lattices,
            nodes: Numbering::new(equations.len()),
            leaders: Vec::new(),
            shared: SharedSets::default(),
            sets: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn leader(&self, node: u32) -> u32 {
        self.leaders.get(node as usize).copied().unwrap_or(node)
    }

    /// Of every node.
    pub(super) fn leaders(&mut self) -> &mut [u32] {
        self.leaders.extend(self.leaders.len() as u32..self.nodes.limit() as u32);
        &mut self.leaders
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
        self.value(equation, self.leader(self.nodes.find(equation, &[key])))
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

    /// The solution of an equation with one key.
    pub fn table<V: Clone + 'static>(&self, equation: usize, nodes: &Nodes) -> Table<V> {
        let values = nodes.atoms().iter().map(|&node| self.at::<V>(equation, node).clone()).collect();
        Table::new(nodes, values, self.value::<V>(equation, NO_NODE).clone())
    }

    /// Moves out the solution of an equation with several keys.
    pub fn take_table<V: Clone + 'static>(&mut self, equation: usize) -> rows::Table<V> {
        let mut nodes: Vec<u32> = self.nodes.nodes_of(equation).collect();
        let keys = self.nodes.take_keys(equation);
        let mut table = rows::Table::new(self.value::<V>(equation, NO_NODE).clone());
        let value = |node: u32| self.value::<V>(equation, self.leader(node)).clone();
        if self.lattices[self.equations[equation].lattice].values.is_some() {
            return rows::Table { keys, values: nodes.into_iter().map(value).collect(), ..table };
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

    /// `None` if its lattice has no best-first order.
    #[inline]
    pub(super) fn urgency(&self, leader: u32) -> Option<u64> {
        if self.sets[leader as usize] != EMPTY { None } else { self.values(leader)?.urgency(leader) }
    }

    /// `None` for a set.
    #[inline]
    fn values(&self, node: u32) -> Option<&dyn Values> {
        self.lattices[self.equations[self.nodes.equation(node)].lattice].values.as_deref()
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
        let lattice = self.equations[self.nodes.equation(leader)].lattice;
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
        let lattice = self.equations[self.nodes.equation(from)].lattice;
        let Some(values) = &mut self.lattices[lattice].values else { return false };
        values.copy(from, to)
    }

    #[inline]
    pub(super) fn is_bottom(&self, leader: u32) -> bool {
        self.sets[leader as usize] == EMPTY
            && self.values(leader).is_none_or(|values| values.is_bottom(leader))
    }

    pub(super) fn datum(&self, leader: u32) -> Datum {
        match self.values(leader) {
            Some(values) => values.datum(leader),
            None if self.lattices[self.equations[self.nodes.equation(leader)].lattice].is_bool => {
                Datum::Bool(!self.is_bottom(leader))
            }
            None => Datum::Set(self.shared.get(self.sets[leader as usize]).clone()),
        }
    }
}
