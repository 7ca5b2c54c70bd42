//! Flow expressions that take in only what has changed.

use crate::nodes::Nodes;
use crate::order::Order;
use crate::set::Members;
use crate::{Atom, Set};
use std::borrow::Borrow;
use std::cell::RefCell;

/// An index set smaller than this is not worth remembering.
const WIDE: usize = 16;

/// A join in `O` whose index set only grows and whose terms only rise, and in which the term for
/// `w` changes only when [`Flow::note`] is told of `w`. So an earlier result is a sound start.
pub struct Flow<O: Order> {
    order: O,
    nodes: Nodes,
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
    value: V,
}

impl<O: Order> Flow<O> {
    pub fn new(order: O, nodes: &Nodes) -> Self {
        Flow { order, nodes: nodes.clone(), memory: RefCell::new(None) }
    }

    /// The join of `term` over `index`, as the equation at `node` asks for it.
    #[inline]
    pub fn over<B: Borrow<O::Value>>(
        &self,
        node: Atom,
        index: impl Members,
        mut term: impl FnMut(Atom) -> B,
    ) -> O::Value {
        if index.len() < WIDE {
            return self.order.join_over(index, term);
        }
        self.resume(node, index.to_set(), &mut |value, atom| self.order.join(value, term(atom).borrow()))
    }

    #[inline(never)]
    fn resume(&self, node: Atom, index: Set, add: &mut dyn FnMut(&O::Value, Atom) -> O::Value) -> O::Value {
        let (mut memory, zeros) = (self.memory.borrow_mut(), || vec![0; self.nodes.len()]);
        let fresh = || {
            Box::new(Memory { now: 0, log: Vec::new(), noted: zeros(), slots: zeros(), results: Vec::new() })
        };
        let Memory { now, log, noted, slots, results } = &mut **memory.get_or_insert_with(fresh);
        let slot = &mut slots[self.nodes.offset(node)];
        if *slot == 0 {
            results.push(Remembered { index: Set::EMPTY, time: *now, value: self.order.bottom() });
            *slot = results.len() as u32;
        }
        let Remembered { index: seen, time, value } = &mut results[*slot as usize - 1];
        let mut take = |atom: Atom| *value = add(value, atom);
        let noted_at = |atom: Atom| noted.get(self.nodes.offset(atom)).copied().unwrap_or(0);
        match log.len().checked_sub((*now - *time) as usize).filter(|&first| log.len() - first < seen.len()) {
            Some(first) => {
                let news = (*time + 1..).zip(&log[first..]).filter(|&(time, &atom)| noted_at(atom) == time);
                news.filter(|&(_, &atom)| Set::contains(seen, atom)).for_each(|(_, &atom)| take(atom));
            }
            None => seen.for_each(|atom| {
                if noted_at(atom) > *time {
                    take(atom);
                }
            }),
        }
        index.minus(&*seen).for_each(take);
        (*seen, *time) = (index, *now);
        value.clone()
    }

    /// Something that the term for `node` reads has changed.
    #[inline]
    pub fn note(&mut self, node: Atom) {
        let Some(memory) = self.memory.get_mut() else { return };
        if memory.now == u32::MAX - 1 {
            return self.forget();
        } else if memory.log.len() > self.nodes.len() {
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
}
