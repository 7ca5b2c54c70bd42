//! The values of the nodes in one lattice, for lattices other than the shared sets.

use crate::Cost;
use crate::datum::Datum;
use crate::order::{Order, Plain};
use std::any::Any;
use std::collections::VecDeque;

/// Where the values of some equations are kept. Only equations that share one can copy each other.
pub struct Lattice {
    /// `None` if each value is one of the shared sets.
    pub(super) values: Option<Box<dyn Values>>,
    /// The set stands for whether it has a member.
    pub(super) is_bool: bool,
}

impl Lattice {
    /// Any upright powerset.
    pub fn sets() -> Lattice {
        Lattice { values: None, is_bool: false }
    }

    /// `bool`.
    pub fn truths() -> Lattice {
        Lattice { values: None, is_bool: true }
    }

    /// `cost`, whose nodes are taken best first.
    pub fn costs() -> Lattice {
        Lattice::with_urgency(Plain::<Cost>::default(), Some(|cost: &Cost| cost.urgency()))
    }

    pub fn of<O: Order>(order: O) -> Lattice {
        Lattice::with_urgency(order, None)
    }

    /// `urgency` is least for the value that is best passed on first.
    pub fn with_urgency<O: Order>(order: O, urgency: Option<fn(&O::Value) -> u64>) -> Lattice {
        let bottom = order.bottom();
        let offer = bottom.clone();
        let stored = Stored { order, values: Vec::new(), bottom, offer, urgency };
        Lattice { values: Some(Box::new(stored)), is_bool: false }
    }
}

/// A node that was never raised is at `bot`.
pub(super) trait Values: Send + Sync {
    fn value(&self, node: u32) -> &dyn Any;

    fn is_bottom(&self, node: u32) -> bool;

    fn datum(&self, node: u32) -> Datum;

    /// `None` if the lattice has no best-first order.
    fn urgency(&self, node: u32) -> Option<u64>;

    /// Joins one node's value into another's, and says whether that changed it.
    fn copy(&mut self, from: u32, to: u32) -> bool;

    fn forget(&mut self, node: u32);

    /// An empty `VecDeque` of values.
    fn no_offers(&self) -> Box<dyn Any + Send>;

    /// Takes the first value off such a queue, and says whether it is other than `bot`.
    fn take_offer(&mut self, offers: &mut dyn Any) -> bool;

    /// Joins the value last taken into a node's, and says whether that changed it.
    fn accept_offer(&mut self, node: u32) -> bool;
}

struct Stored<O: Order> {
    order: O,
    values: Vec<O::Value>,
    bottom: O::Value,
    offer: O::Value,
    urgency: Option<fn(&O::Value) -> u64>,
}

impl<O: Order> Stored<O> {
    #[inline]
    fn at(&self, node: u32) -> &O::Value {
        self.values.get(node as usize).unwrap_or(&self.bottom)
    }

    fn replace(&mut self, node: u32, joined: O::Value) -> bool {
        if joined == *self.at(node) {
            return false;
        }
        if self.values.len() <= node as usize {
            self.values.resize(node as usize + 1, self.bottom.clone());
        }
        self.values[node as usize] = joined;
        true
    }
}

impl<O: Order> Values for Stored<O> {
    fn value(&self, node: u32) -> &dyn Any {
        self.at(node)
    }

    fn is_bottom(&self, node: u32) -> bool {
        *self.at(node) == self.bottom
    }

    fn datum(&self, node: u32) -> Datum {
        O::datum(self.at(node))
    }

    fn urgency(&self, node: u32) -> Option<u64> {
        self.urgency.map(|urgency| urgency(self.at(node)))
    }

    fn copy(&mut self, from: u32, to: u32) -> bool {
        self.replace(to, self.order.join(self.at(to), self.at(from)))
    }

    fn forget(&mut self, node: u32) {
        self.replace(node, self.bottom.clone());
    }

    fn no_offers(&self) -> Box<dyn Any + Send> {
        Box::new(VecDeque::<O::Value>::new())
    }

    fn take_offer(&mut self, offers: &mut dyn Any) -> bool {
        let offers = offers.downcast_mut::<VecDeque<O::Value>>();
        self.offer =
            offers.and_then(VecDeque::pop_front).expect("each raise comes with a value of its lattice");
        self.offer != self.bottom
    }

    fn accept_offer(&mut self, node: u32) -> bool {
        self.replace(node, self.order.join(self.at(node), &self.offer))
    }
}
