//! The values of one equation while its group is being solved.

use super::group::{Mode, Update};
use super::live::Live;
use crate::nodes::Nodes;
use crate::order::{Dual, Order};
use crate::table::Table;
use crate::{Atom, Set};
use std::collections::VecDeque;

/// Values that only rise in `O`, which for a `<=` equation is the dual of its lattice.
pub struct Unknown<O: Order> {
    order: O,
    start: O::Value,
    table: Table<O::Value>,
    staged: VecDeque<(Atom, O::Value)>,
    live: Option<Box<Live>>,
}

impl<O: Order> Unknown<Dual<O>> {
    /// The unknown of a `<=` equation.
    pub fn greatest(order: O, nodes: &Nodes) -> Self {
        Unknown::new(order.bottom(), Dual(order), nodes)
    }
}

impl<O: Order> Unknown<O> {
    /// The unknown of a `>=` equation.
    pub fn least(order: O, nodes: &Nodes) -> Self {
        Unknown::new(order.bottom(), order, nodes)
    }

    fn new(missing: O::Value, order: O, nodes: &Nodes) -> Self {
        let start = O::private_copy(&order.bottom());
        let table = Table::new(nodes, vec![start.clone(); nodes.len()], missing);
        Unknown { order, start, table, staged: VecDeque::new(), live: None }
    }

    /// Also keeps the inverse up to date.
    pub fn with_inverse(mut self) -> Self {
        self.live = Some(Box::new(Live::new(&self.table.keys(), &self.order.mentions(&self.start))));
        self
    }

    /// Also keeps the inverse, `dom` and `rng` up to date.
    pub fn with_dom_and_rng(mut self) -> Self {
        let (keys, mentioned) = (self.table.keys(), self.order.mentions(&self.start));
        let mut live = Live::new(&keys, &mentioned);
        live.rng = Some(if keys.is_empty() { Set::EMPTY } else { mentioned });
        live.dom = Some(if self.start == *self.table.missing.get() { Set::EMPTY } else { keys });
        self.live = Some(Box::new(live));
        self
    }

    #[inline]
    pub fn at(&self, node: Atom) -> &O::Value {
        self.table.at(node)
    }

    #[inline]
    pub fn get(&self, node: Atom) -> O::Value {
        self.at(node).clone()
    }

    /// Takes in the values of the next part of the nodes.
    pub fn append(&mut self, next: Self) {
        self.table.append(next.table);
    }

    pub fn into_table(self) -> Table<O::Value> {
        self.table
    }

    /// Takes the value of the right-hand side at `node`, and answers as [`Mode`] says.
    #[inline]
    pub fn update(&mut self, node: Atom, new: O::Value, update: &mut Update) -> bool {
        let value = &mut self.table.values[self.table.nodes.offset(node)];
        if *value == new {
            return false;
        }
        if update.mode == Mode::Replace && self.live.is_none() && update.watch.is_none() {
            *value = new;
            return true;
        }
        self.update_in_general(node, new, update)
    }

    pub fn commit(&mut self, update: &mut Update) -> bool {
        self.staged.pop_front().is_some_and(|(node, new)| self.update(node, new, update))
    }

    #[inline(never)]
    fn update_in_general(&mut self, node: Atom, new: O::Value, update: &mut Update) -> bool {
        let value = &mut self.table.values[self.table.nodes.offset(node)];
        let replace =
            |value: &mut O::Value, next: O::Value| (next != *value).then(|| std::mem::replace(value, next));
        let old = match update.mode {
            Mode::Check => return !self.order.leq(&new, value),
            Mode::Stage => {
                self.staged.push_back((node, new));
                return true;
            }
            Mode::Replace => Some(std::mem::replace(value, new)),
            Mode::Join => self.order.raise(value, new),
            Mode::Narrow => replace(value, self.order.meet(value, &new)),
            Mode::Widen => {
                let joined = self.order.join(value, &new);
                let widened = self.order.widen(value, &joined, &update.thresholds);
                update.widened |= widened != joined;
                replace(value, widened)
            }
        };
        old.map(|old| self.report(node, old, update)).is_some()
    }

    fn report(&mut self, node: Atom, old: O::Value, update: &mut Update) {
        let new = self.table.at(node);
        if let Some(live) = &mut self.live {
            let dom_moved = (old == *self.table.missing.get()) != (new == self.table.missing.get());
            live.follow(node, &self.order.mentions(&old), &self.order.mentions(new), dom_moved);
        }
        if let Some((_, event)) = update.watch.as_deref_mut() {
            let inline = if old == self.start { size_of::<O::Value>() } else { 0 };
            event.bytes = (inline + O::unshared_bytes(new)) as isize - O::unshared_bytes(&old) as isize;
        }
        update.show(|| O::datum(new));
    }

    fn live(&self) -> &Live {
        self.live.as_ref().expect("the plan asks for every inverse that it reads")
    }

    /// `^`: the nodes whose values mention `atom`.
    pub fn holders(&self, atom: Atom) -> &Set {
        self.live().holders(atom)
    }

    pub fn dom(&self) -> &Set {
        self.live().dom.as_ref().expect("the plan asks for `dom` if it reads it")
    }

    pub fn rng(&self) -> &Set {
        self.live().rng.as_ref().expect("the plan asks for `rng` if it reads it")
    }

    /// The atoms that entered or left the value in the latest change.
    pub fn moved(&self) -> &Set {
        &self.live().moved
    }

    /// Whether the latest change altered `dom`.
    pub fn dom_moved(&self) -> bool {
        self.live().dom_moved
    }

    /// Whether the latest change altered `rng`.
    pub fn rng_moved(&self) -> bool {
        self.live().rng_moved
    }
}
