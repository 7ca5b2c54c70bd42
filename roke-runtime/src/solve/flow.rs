//! Flow expressions that take in only what has changed.

use crate::nodes::Nodes;
use crate::order::Order;
use crate::set::Members;
use crate::{Atom, Set};
use std::borrow::Borrow;
use std::cell::RefCell;

/// An index set smaller than this is not worth remembering.
const WIDE: usize = 16;

/// A join in `O`, in which the term for `w` changes only when [`Flow::note`] is told of `w`.
pub struct Flow<O: Order> {
    order: O,
    nodes: Nodes,
    /// Its index set only grows and its terms only rise, so an earlier result is a sound start.
    only_rises: bool,
    /// No result may be remembered, since the terms are no longer read in the order of their changes.
    is_retired: bool,
    memory: RefCell<Option<Box<Memory<O::Value>>>>,
}

/// Time counts the notes so far.
struct Memory<V> {
    now: u32,
    /// The latest noted nodes, the last of them at `now`.
    log: Vec<Atom>,
    /// For each node, the time of its latest note.
    noted: Vec<u32>,
    /// For each node, one more than the position of its result, or 0.
    slots: Vec<u32>,
    results: Vec<Remembered<V>>,
}

struct Remembered<V> {
    index: Set,
    time: u32,
    /// The result is at 1. Unless the flow only rises, each position `p` holds the join of `2p` and
    /// `2p + 1`, and the second half holds the terms of `members`. So a term can fall too.
    joins: Vec<V>,
    members: Vec<Atom>,
}

impl<O: Order> Flow<O> {
    /// For a flow that only rises.
    pub fn new(order: O, nodes: &Nodes) -> Self {
        Flow { order, nodes: nodes.clone(), only_rises: true, is_retired: false, memory: RefCell::new(None) }
    }

    /// For one whose terms may move either way.
    pub fn exact(order: O, nodes: &Nodes) -> Self {
        Flow { only_rises: false, ..Flow::new(order, nodes) }
    }

    /// The join of `term` over `index`, as the equation at `node` asks for it.
    #[inline]
    pub fn over<B: Borrow<O::Value>>(
        &self,
        node: Atom,
        index: impl Members,
        mut term: impl FnMut(Atom) -> B,
    ) -> O::Value {
        if index.len() < WIDE || self.is_retired {
            return self.order.join_over(index, term);
        }
        self.resume(node, index.to_set(), &mut |atom| term(atom).borrow().clone())
    }

    #[inline(never)]
    fn resume(&self, node: Atom, index: Set, term: &mut dyn FnMut(Atom) -> O::Value) -> O::Value {
        let mut memory = self.memory.borrow_mut();
        let memory = memory.get_or_insert_with(|| Box::new(Memory::new(self.nodes.len())));
        let slot = &mut memory.slots[self.nodes.offset(node)];
        if *slot == 0 {
            let joins = vec![self.order.bottom(); 2];
            memory.results.push(Remembered {
                index: Set::EMPTY,
                time: memory.now,
                joins,
                members: Vec::new(),
            });
            *slot = memory.results.len() as u32;
        }
        let position = *slot as usize - 1;
        let changed = memory.changed_for(position, &self.nodes);
        let result = &mut memory.results[position];
        if self.only_rises {
            for atom in changed.into_iter().chain(index.minus(&result.index).iter()) {
                result.joins[1] = self.order.join(&result.joins[1], &term(atom));
            }
        } else if index == result.index {
            for atom in changed {
                result.replace_term(&self.order, atom, term(atom));
            }
        } else {
            result.rebuild(&self.order, &index, term);
        }
        result.index = index;
        result.time = memory.now;
        result.joins[1].clone()
    }

    /// Something that the term for `node` reads has changed.
    #[inline]
    pub fn note(&mut self, node: Atom) {
        let Some(memory) = self.memory.get_mut() else { return };
        if memory.now == u32::MAX - 1 {
            return self.forget();
        }
        if memory.log.len() > self.nodes.len() {
            // Going through a longer log would cost more than going through the index set.
            memory.log.clear();
        }
        memory.now += 1;
        memory.log.push(node);
        memory.noted[self.nodes.offset(node)] = memory.now;
    }

    pub fn forget(&mut self) {
        *self.memory.get_mut() = None;
    }

    /// From now on it is a plain join, in `order`.
    pub fn retire(&mut self, order: O) {
        self.forget();
        self.order = order;
        self.is_retired = true;
    }
}

impl<V> Memory<V> {
    fn new(nodes: usize) -> Self {
        Memory { now: 0, log: Vec::new(), noted: vec![0; nodes], slots: vec![0; nodes], results: Vec::new() }
    }

    /// The members of a result's index set that have been noted since, found from the shorter side.
    fn changed_for(&self, position: usize, nodes: &Nodes) -> Vec<Atom> {
        let Remembered { index, time, .. } = &self.results[position];
        let noted_at = |atom: Atom| self.noted.get(nodes.offset(atom)).copied().unwrap_or(0);
        let notes = (self.now - time) as usize;
        if notes > self.log.len() || notes >= index.len() {
            return index.iter().filter(|&atom| noted_at(atom) > *time).collect();
        }
        let mut changed = Vec::new();
        for (at, &atom) in (time + 1..).zip(&self.log[self.log.len() - notes..]) {
            if noted_at(atom) == at && Set::contains(index, atom) {
                changed.push(atom);
            }
        }
        changed
    }
}

impl<V: Clone + PartialEq> Remembered<V> {
    fn rebuild(&mut self, order: &impl Order<Value = V>, index: &Set, term: &mut dyn FnMut(Atom) -> V) {
        self.members = index.iter().collect();
        self.joins = vec![order.bottom(); self.members.len()];
        self.joins.extend(self.members.iter().map(|&atom| term(atom)));
        for position in (1..self.members.len()).rev() {
            self.joins[position] = order.join(&self.joins[2 * position], &self.joins[2 * position + 1]);
        }
    }

    fn replace_term(&mut self, order: &impl Order<Value = V>, member: Atom, mut value: V) {
        let mut position = self.members.len() + self.members.partition_point(|&other| other < member);
        while position > 0 && self.joins[position] != value {
            self.joins[position] = value;
            value = order.join(&self.joins[position], &self.joins[position ^ 1]);
            position /= 2;
        }
    }
}
