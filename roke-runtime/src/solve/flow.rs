//! Flow expressions that take in only what has changed.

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
    memory: RefCell<Option<Box<Memory<O::Value>>>>,
}

struct Memory<V> {
    results: Vec<Option<Box<Remembered<V>>>>,
    /// The noted atoms, oldest first.
    log: Vec<Atom>,
    /// For each atom, the log's length after its latest entry.
    latest: Vec<usize>,
}

struct Remembered<V> {
    index: Set,
    log_length: usize,
    value: V,
}

impl<O: Order> Flow<O> {
    pub fn new(order: O) -> Self {
        Flow { order, memory: RefCell::new(None) }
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
        let mut memory = self.memory.borrow_mut();
        let fresh = || Box::new(Memory { results: Vec::new(), log: Vec::new(), latest: Vec::new() });
        let Memory { results, log, latest } = &mut **memory.get_or_insert_with(fresh);
        if results.len() <= node.index() {
            results.resize_with(node.index() + 1, || None);
        }
        let nothing =
            || Box::new(Remembered { index: Set::EMPTY, log_length: log.len(), value: self.order.bottom() });
        let Remembered { index: seen, log_length, value } =
            &mut **results[node.index()].get_or_insert_with(nothing);
        let mut take = |atom: Atom| *value = add(value, atom);
        let stamp = |atom: Atom| latest.get(atom.index()).copied().unwrap_or(0);
        if log.len() - *log_length < seen.len() {
            let news = (*log_length + 1..).zip(&log[*log_length..]);
            news.filter(|&(length, &atom)| stamp(atom) == length && seen.contains(atom))
                .for_each(|(_, &atom)| take(atom));
        } else {
            seen.iter().filter(|&atom| stamp(atom) > *log_length).for_each(&mut take);
        }
        index.minus(&*seen).for_each(take);
        (*seen, *log_length) = (index, log.len());
        value.clone()
    }

    /// Something that the term for `atom` reads has changed.
    #[inline]
    pub fn note(&mut self, atom: Atom) {
        if let Some(memory) = self.memory.get_mut() {
            memory.log.push(atom);
            if memory.latest.len() <= atom.index() {
                memory.latest.resize(atom.index() + 1, 0);
            }
            memory.latest[atom.index()] = memory.log.len();
        }
    }

    pub fn forget(&mut self) {
        *self.memory.get_mut() = None;
    }
}
