//! Code that gives a set, or an atom in its place.

use super::{Lent, Scope, with_keys};
use crate::store::{Store, misread};
use crate::value::{Value, mistyped};
use roke_codegen::internal::program::{Code, Gain, Op};
use roke_runtime::generated::{Held, IntoEdited, Kind, Members, Row};
use roke_runtime::{Atom, Set};
use roke_spec::Type;

/// A set as it is to hand, so that none is built or copied only to be read.
pub enum Atoms<'a> {
    Owned(Set),
    Lent(&'a Set),
    Row(Row<'a>),
    One(Atom),
}

impl Members for Atoms<'_> {
    #[inline]
    fn held(&self) -> Held<'_> {
        match self {
            Atoms::Owned(set) => set.held(),
            Atoms::Lent(set) => set.held(),
            Atoms::Row(row) => row.held(),
            Atoms::One(atom) => atom.held(),
        }
    }

    #[inline]
    fn len(&self) -> usize {
        if let Atoms::Row(row) = self { row.len() } else { self.held().len() }
    }

    #[inline]
    fn contains(&self, atom: Atom) -> bool {
        if let Atoms::Row(row) = self { row.contains(atom) } else { self.held().contains(atom) }
    }

    #[inline]
    fn listed(&self) -> Option<&[Atom]> {
        match self {
            Atoms::Row(row) => row.listed(),
            Atoms::One(atom) => atom.listed(),
            Atoms::Owned(_) | Atoms::Lent(_) => None,
        }
    }
}

impl Atoms<'_> {
    #[inline]
    pub fn into_set(self) -> Set {
        if let Atoms::Owned(set) = self { set } else { self.to_set() }
    }

    fn lend(&self) -> Atoms<'_> {
        match self {
            Atoms::Owned(set) => Atoms::Lent(set),
            Atoms::Lent(set) => Atoms::Lent(set),
            Atoms::Row(row) => Atoms::Row(*row),
            Atoms::One(atom) => Atoms::One(*atom),
        }
    }

    /// `(self - removed) | added`
    #[inline]
    fn edited(self, removed: Held, added: Held) -> Set {
        if let Atoms::Owned(set) = self {
            set.replace(removed, added)
        } else {
            Members::replace(&self, removed, added)
        }
    }
}

const NOTHING: Held = Held::Few(&[]);

impl<'a> Scope<'a> {
    #[inline]
    pub fn members(&self, code: &'static Code) -> Atoms<'a> {
        if let Op::At(store) = code.op
            && let Store::Relation(relation) = self.store(store)
        {
            return Atoms::Row(relation.at(self.atom(&code.args[0])));
        }
        self.other_members(code)
    }

    fn other_members(&self, code: &'static Code) -> Atoms<'a> {
        let args = &code.args[..];
        if let Type::Atom = code.ty {
            return Atoms::One(self.atom(code));
        }
        Atoms::Owned(match code.op {
            Op::Bot => Set::EMPTY,
            Op::Union => self.members(&args[0]).edited(NOTHING, self.members(&args[1]).held()),
            Op::Minus => self.members(&args[0]).edited(self.members(&args[1]).held(), NOTHING),
            Op::Replace => {
                self.members(&args[0]).edited(self.members(&args[1]).held(), self.members(&args[2]).held())
            }
            Op::Intersect => self.members(&args[0]).intersect(self.members(&args[1])),
            Op::IntersectEdited => self.members(&args[0]).intersect_edited(
                self.members(&args[1]),
                self.members(&args[2]),
                self.members(&args[3]),
            ),
            Op::SetOf => match args {
                [only] => Set::of([self.atom(only)]),
                _ => args.iter().map(|atom| self.atom(atom)).collect(),
            },
            Op::Gather(ref steps) => Set::gather(|found| self.gather(steps, args, found)),
            Op::If => return self.members(&args[if self.test(&args[0]) { 1 } else { 2 }]),
            Op::Mentions(lattice) => self.store(lattice).lattice().mentions(&self.value(&args[0])),
            Op::Keys(lattice) => self.store(lattice).lattice().of_maps().keys(self.value(&args[0]).map()),
            Op::Call(_)
            | Op::Made(_)
            | Op::Let(_)
            | Op::Case(_)
            | Op::Flow(..)
            | Op::Resumed(..)
            | Op::Project(_)
            | Op::Index(_)
            | Op::TopOf(_)
            | Op::BotOf(_) => {
                let Value::Set(set) = self.computed(code) else { mistyped() };
                set
            }
            _ => return self.read_members(code),
        })
    }

    #[inline]
    fn read_members(&self, code: &'static Code) -> Atoms<'a> {
        let args = &code.args[..];
        match code.op {
            Op::Local(local) => match self.lent(local) {
                Lent::Set(atoms) => atoms.lend(),
                Lent::Value(value) => Atoms::Lent(value.set()),
            },
            Op::Read(store) => Atoms::Lent(self.store(store).set()),
            Op::At(store) => match self.store(store) {
                Store::Index(index) => Atoms::Row(with_keys!(self, args, |given| index.at(given))),
                Store::ChangingIndex(index) => Atoms::Row(with_keys!(self, args, |given| index.at(given))),
                Store::Holders(holders) => Atoms::Owned(with_keys!(self, args, |given| holders.at(given))),
                Store::LateIndex(index) => Atoms::Row(with_keys!(self, args, |given| index.at(given))),
                _ => self.stored_members(code),
            },
            Op::Spanning(store) => {
                let Store::Spans(spans) = self.store(store) else { misread() };
                Atoms::Owned(spans.at(*self.value(&args[0]).limit(), *self.value(&args[1]).limit()))
            }
            Op::InNet(member) => Atoms::Lent(with_keys!(self, args, |keys| self.net().set(member, keys))),
            Op::Gain(Gain::Members) => Atoms::Lent(self.net().gain()),
            Op::Gain(_) => Atoms::Lent(self.net().small_gain()),
            Op::Projected(projection) => {
                Atoms::Lent(self.indexes().projections[projection].at(&self.atoms_of(args)[..]))
            }
            Op::EverRead(store) => Atoms::Lent(self.store(store).changing_set().ever()),
            Op::EverAt(store) => Atoms::Owned(match self.store(store) {
                Store::ChangingIndex(index) => index.ever_at(&self.atoms_of(args)[..]),
                Store::ChangingTable(table) => table.ever_at(&self.atoms_of(args)[..]),
                _ => misread(),
            }),
            Op::Listed(store) => Atoms::Owned(match self.store(store) {
                Store::Relation(relation) => relation.keys(),
                table => table.table().keys(),
            }),
            Op::Dom(table) => Atoms::Owned(self.store(table).table().dom()),
            Op::Rng(table) => Atoms::Owned(self.store(table).table().rng()),
            _ => self.stored_members(code),
        }
    }

    #[inline]
    fn stored_members(&self, code: &'static Code) -> Atoms<'a> {
        Atoms::Lent(self.stored(code).unwrap_or_else(|| misread()).set())
    }
}
