//! The values of one equation while its group is being solved.

use super::group::{Mode, Update};
use crate::nodes::Nodes;
use crate::order::{Dual, Order};
use crate::set::Members;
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

/// What the current values make of `^`, `dom` and `rng`.
#[derive(Default)]
struct Live {
    /// For each atom, the nodes whose values mention it.
    holders: Vec<Set>,
    dom: Set,
    rng: Set,
    moved: Set,
    dom_moved: bool,
    rng_moved: bool,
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
        let start = order.bottom();
        let table = Table::new(nodes, vec![start.clone(); nodes.len()], missing);
        Unknown { order, start, table, staged: VecDeque::new(), live: None }
    }

    /// Also keeps the inverse, `dom` and `rng` up to date.
    pub fn with_inverse(mut self) -> Self {
        let mut live = Live::default();
        let keys = self.table.keys();
        if !keys.is_empty() {
            live.rng = self.order.mentions(&self.start);
            live.rng.for_each(|atom| *holders_of(&mut live.holders, atom) = keys.clone());
        }
        if self.start != *self.table.missing.get() {
            live.dom = keys;
        }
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

    /// Moves the values out.
    pub fn take(&mut self) -> Table<O::Value> {
        std::mem::take(&mut self.table)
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
        let replace = |value: &mut O::Value, next: O::Value| (next != *value).then(|| std::mem::replace(value, next));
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
                let widened = self.order.widen(value, &joined, update.thresholds);
                update.widened |= widened != joined;
                replace(value, widened)
            }
        };
        old.map(|old| self.report(node, old, update)).is_some()
    }

    fn report(&mut self, node: Atom, old: O::Value, update: &mut Update) {
        let new = self.table.at(node);
        if let Some(live) = &mut self.live {
            live.dom_moved = (old == *self.table.missing.get()) != (*new == *self.table.missing.get());
            live.follow(node, &self.order.mentions(&old), &self.order.mentions(new));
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
        static NOBODY: Set = Set::EMPTY;
        self.live().holders.get(atom.index()).unwrap_or(&NOBODY)
    }

    pub fn dom(&self) -> &Set {
        &self.live().dom
    }

    pub fn rng(&self) -> &Set {
        &self.live().rng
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

fn holders_of(holders: &mut Vec<Set>, atom: Atom) -> &mut Set {
    if holders.len() <= atom.index() {
        holders.resize(atom.index() + 1, Set::EMPTY);
    }
    &mut holders[atom.index()]
}

impl Live {
    /// Follows a change at `node`; `dom_moved` is already set.
    fn follow(&mut self, node: Atom, old: &Set, new: &Set) {
        let only = Set::of([node]);
        if self.dom_moved {
            self.dom = if self.dom.contains(node) { self.dom.minus(&only) } else { self.dom.union(&only) };
        }
        let (entered, left) = (new.minus(old), old.minus(new));
        entered.for_each(|atom| {
            let holders = holders_of(&mut self.holders, atom);
            *holders = holders.union(&only);
        });
        let mut orphans = Vec::new();
        left.for_each(|atom| {
            let holders = holders_of(&mut self.holders, atom);
            *holders = holders.minus(&only);
            orphans.extend(holders.is_empty().then_some(atom));
        });
        let rng = self.rng.replace(Set::from_sorted(&orphans), &entered);
        self.rng_moved = rng != self.rng;
        self.rng = rng;
        self.moved = entered.union(left);
    }
}
