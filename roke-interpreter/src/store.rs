//! A store of any form.

use crate::lattice::Lattice;
use crate::value::Value;
use roke_codegen::internal::program::{Form, Part};
use roke_runtime::Set;
use roke_runtime::generated::updating::{self, AtomSet, Journal, Moves, Shown};
use roke_runtime::generated::{Kind, Nodes, Relation, Table, bits, rows};
use roke_spec::{Spec, Type};
use std::borrow::Cow;

#[derive(Default)]
pub enum Store {
    /// Not yet filled, or freed.
    #[default]
    Empty,
    Value(Value),
    Nodes(Nodes),
    Lattice(Lattice),
    Relation(Relation),
    Index(Box<rows::Index>),
    LateIndex(Box<rows::LateIndex>),
    Holders(Box<rows::Holders>),
    Rows(rows::List),
    Spans(rows::Spans),
    Table(Table<Value>),
    WideTable(Box<rows::Table<Value>>),
    Bits(Box<bits::Solved>),
    Moves(Moves),
    ChangingSet(Box<AtomSet>),
    CountedSet(Box<updating::Column>),
    ChangingValue(updating::Constant<Value>),
    ChangingLattice(Box<updating::Constant<Lattice>>),
    ChangingIndex(Box<updating::Index>),
    Totals(Box<updating::Totals>),
    ChangingTable(Box<updating::Values<Lattice>>),
    Single(updating::Single<Lattice>),
}

#[cold]
pub fn misread() -> ! {
    unreachable!("a program uses each store by its form, and only while it is filled")
}

impl Store {
    /// As it is before any task has run.
    pub fn new(spec: &'static Spec, form: &Form) -> Store {
        let lattice = |ty: &Type| Lattice::blank(spec, ty);
        match form {
            Form::Lattice(ty) => Store::Lattice(lattice(ty)),
            Form::Moves => Store::Moves(Moves::default()),
            Form::ChangingSet => Store::ChangingSet(Box::default()),
            Form::CountedSet => Store::CountedSet(Box::default()),
            Form::ChangingValue(ty) => Store::ChangingValue(updating::Constant::new(lattice(ty).bottom())),
            Form::ChangingLattice(ty) => {
                Store::ChangingLattice(Box::new(updating::Constant::new(lattice(ty))))
            }
            Form::Totals => Store::Totals(Box::default()),
            Form::ChangingIndex => Store::ChangingIndex(Box::default()),
            Form::ChangingTable(ty) => Store::ChangingTable(Box::new(updating::Values::new(lattice(ty)))),
            Form::ChangingPairs(_) => Store::ChangingTable(Box::new(updating::Values::new(Lattice::Pairs))),
            Form::Single(_) => Store::Single(updating::Single::default()),
            _ => Store::Empty,
        }
    }

    /// Takes in what a recipe or a group has made.
    pub fn fill(&mut self, new: Store) {
        match (self, new) {
            (Store::ChangingSet(set), Store::Value(Value::Set(new))) => set.set(new),
            (Store::ChangingValue(value), Store::Value(new)) => value.set(new),
            (Store::ChangingTable(table), Store::Table(new)) => table.take(new),
            (Store::ChangingTable(table), Store::WideTable(new)) => table.take(*new),
            (store, new) => *store = new,
        }
    }

    /// The same, where that counts as a change whatever it is.
    pub fn replace(&mut self, new: Store) {
        match (self, new) {
            (Store::ChangingValue(value), Store::Value(new)) => value.replace(new),
            (Store::Single(value), Store::Value(new)) => value.replace(new),
            (Store::ChangingLattice(lattice), Store::Lattice(new)) => lattice.replace(new),
            _ => misread(),
        }
    }

    /// A store without keys, as it is now.
    pub fn snapshot(&self) -> Store {
        match self {
            Store::Value(value) => Store::Value(value.clone()),
            Store::ChangingValue(value) => Store::Value(value.now.clone()),
            Store::Lattice(_) | Store::ChangingLattice(_) => Store::Lattice(self.lattice().clone()),
            _ => Store::Value(Value::Set(self.set().clone())),
        }
    }

    #[inline]
    pub fn lattice(&self) -> &Lattice {
        match self {
            Store::Lattice(lattice) => lattice,
            Store::ChangingLattice(lattice) => &lattice.now,
            _ => misread(),
        }
    }

    #[inline]
    pub fn set(&self) -> &Set {
        if let Store::Value(value) = self { value.set() } else { &self.changing_set().now }
    }

    pub fn nodes(&self) -> Cow<'_, Nodes> {
        match self {
            Store::Nodes(nodes) => Cow::Borrowed(nodes),
            Store::Bits(solved) => Cow::Borrowed(&solved.rest),
            _ => Cow::Owned(Nodes::new(self.set())),
        }
    }

    pub fn table(&self) -> &Table<Value> {
        if let Store::Table(table) = self { table } else { misread() }
    }

    pub fn wide_table(&self) -> &rows::Table<Value> {
        if let Store::WideTable(table) = self { table } else { misread() }
    }

    #[inline]
    pub fn index(&self) -> &rows::Index {
        if let Store::Index(index) = self { index } else { misread() }
    }

    pub fn rows(&self) -> &rows::List {
        if let Store::Rows(rows) = self { rows } else { misread() }
    }

    pub fn changing_set(&self) -> &AtomSet {
        match self {
            Store::ChangingSet(set) => set,
            Store::CountedSet(column) => &column.atoms,
            _ => misread(),
        }
    }

    pub fn changing_table(&mut self) -> &mut updating::Values<Lattice> {
        if let Store::ChangingTable(table) = self { table } else { misread() }
    }

    /// Gives `read` the rows that the batch at hand has brought or taken.
    pub fn with_moves<R>(&self, part: Part, read: impl FnOnce(&Moves) -> R) -> R {
        match (self, part) {
            (Store::Moves(moves), _) => read(moves),
            (Store::ChangingTable(table), Part::Values) => read(&table.changed()),
            (Store::ChangingTable(table), Part::Keys) => read(table.key_moves()),
            (Store::ChangingTable(table), Part::Members) => read(table.member_moves()),
            _ => read(self.changing_set().moves()),
        }
    }

    pub fn has_changed(&self) -> bool {
        match self {
            Store::Moves(moves) => moves.has_changed(),
            Store::ChangingValue(value) => value.has_changed(),
            Store::ChangingLattice(lattice) => lattice.has_changed(),
            Store::ChangingTable(table) => table.has_changed(),
            _ => self.changing_set().has_changed(),
        }
    }

    pub fn has_lost(&self) -> bool {
        match self {
            Store::Moves(moves) => moves.has_lost(),
            Store::ChangingTable(table) => table.has_lost(),
            _ => self.changing_set().has_lost(),
        }
    }

    pub fn journal(&mut self) -> Option<&mut dyn Journal> {
        Some(match self {
            Store::Moves(moves) => moves,
            Store::ChangingSet(set) => &mut **set,
            Store::CountedSet(column) => &mut **column,
            Store::ChangingValue(value) => value,
            Store::ChangingLattice(lattice) => &mut **lattice,
            Store::ChangingIndex(index) => &mut **index,
            Store::Totals(totals) => &mut **totals,
            Store::ChangingTable(table) => &mut **table,
            Store::Single(value) => value,
            _ => return None,
        })
    }

    pub fn shown(&self) -> &dyn Shown {
        match self {
            Store::ChangingTable(table) => &**table,
            Store::Single(value) => value,
            _ => misread(),
        }
    }
}
