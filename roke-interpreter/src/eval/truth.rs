//! Code of the type `bool`.

use super::{Scope, with_keys};
use crate::store::{Store, misread};
use roke_codegen::internal::program::{Code, Op};
use roke_runtime::generated::{Members, Order};
use roke_spec::Comparison;

impl Scope<'_> {
    pub fn test(&self, code: &'static Code) -> bool {
        let args = &code.args[..];
        match code.op {
            Op::Top => true,
            Op::Bot => false,
            Op::And => self.test(&args[0]) && self.test(&args[1]),
            Op::Or => self.test(&args[0]) || self.test(&args[1]),
            Op::Not => !self.test(&args[0]),
            Op::SameAtom => self.atom(&args[0]).is(self.atom(&args[1])),
            Op::IsEmpty => self.members(&args[0]).is_empty(),
            Op::Contains => self.members(&args[0]).contains(self.atom(&args[1])),
            Op::Compare(comparison) => self.compare(comparison, args),
            Op::AtMost(None) => self.value(&args[0]).is_at_most(&self.value(&args[1])),
            Op::AtMost(Some(lattice)) => {
                self.store(lattice).lattice().leq(&self.value(&args[0]), &self.value(&args[1]))
            }
            Op::Less(lattice) => {
                self.store(lattice).lattice().less(&self.value(&args[0]), &self.value(&args[1]))
            }
            Op::Has(index) => match self.store(index) {
                Store::Holders(holders) => holders.has(&self.atoms_of(args)[..]),
                Store::ChangingIndex(index) => index.has(&self.atoms_of(args)[..]),
                index => with_keys!(self, args, |given| index.index().has(given)),
            },
            Op::EverHas(store) => match self.store(store) {
                Store::ChangingIndex(index) => index.ever_has(&self.atoms_of(args)[..]),
                Store::ChangingTable(table) => table.ever_has(&self.atoms_of(args)[..]),
                _ => misread(),
            },
            Op::IsProjected(projection) => {
                self.indexes().projections[projection].has(&self.atoms_of(args)[..])
            }
            Op::InNet(member) => with_keys!(self, args, |keys| self.net().holds(member, keys)),
            Op::IsLogged(log) => with_keys!(self, args, |given| self.indexes().logs[log].has(given)),
            _ => *self.value(code).bool(),
        }
    }

    fn compare(&self, comparison: Comparison, args: &'static [Code]) -> bool {
        let left = self.value(&args[0]);
        let right = self.value(&args[1]);
        match comparison {
            Comparison::Equal => left == right,
            Comparison::NotEqual => left != right,
            Comparison::Less => left.int() < right.int(),
            Comparison::AtMost => left.int() <= right.int(),
            Comparison::Greater => left.int() > right.int(),
            Comparison::AtLeast => left.int() >= right.int(),
        }
    }
}
