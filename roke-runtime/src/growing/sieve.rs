//! Drops the rows that a long join finds again. One gain can give each row of a closure many times over, and
//! nothing is applied until its join has ended.

use super::contributions::{Contributions, Effect};
use super::net::Net;
use super::shared::EMPTY;
use crate::rows::Table;
use crate::set::Members;
use crate::{Atom, Set};

pub(super) struct Sieve<'a> {
    net: &'a Net,
    /// For each equation, the nodes that have come through, and the members that each is known to get.
    passed: Vec<Table<Set>>,
}

impl<'a> Sieve<'a> {
    pub fn new(net: &'a Net) -> Sieve<'a> {
        Sieve { net, passed: Vec::new() }
    }

    /// Takes back the latest action if it only gives rows that the net has, or that earlier actions give.
    pub fn sift_latest(&mut self, made: &mut Contributions) {
        let Some(&action) = made.actions.last() else { return };
        let equation = usize::from(action.equation);
        let start = made.keys.len() - usize::from(action.width);
        let keys = &made.keys[start..];
        let has_sets = self.net.lattices[self.net.equations[equation].lattice].values.is_none();
        let is_new = match (action.effect, made.sets.back()) {
            (Effect::Insert(member), _) => self.pass(equation, keys, member),
            (Effect::Raise, Some(members)) if has_sets => self.pass(equation, keys, members),
            (Effect::Mark, _) if self.set_at(equation, keys) != EMPTY => false,
            // Any one member will do for `true`.
            (Effect::Mark, _) => self.pass(equation, keys, Atom(0)),
            _ => true,
        };
        if !is_new {
            made.actions.pop();
            made.keys.truncate(start);
            if let Effect::Raise = action.effect {
                made.sets.pop_back();
            }
        }
    }

    fn set_at(&self, equation: usize, keys: &[Atom]) -> u32 {
        self.net.set_number(self.net.leader(self.net.nodes.find(equation, keys)))
    }

    /// Notes the members, and says whether some are new.
    fn pass(&mut self, equation: usize, keys: &[Atom], members: impl Members) -> bool {
        let old = self.net.shared.get(self.set_at(equation, keys));
        self.passed.resize_with(self.net.equations.len(), Table::default);
        let table = &mut self.passed[equation];
        let position = table.position(keys, || old.clone());
        let all = table.values[position].union(members);
        let is_new = all.len() > table.values[position].len();
        table.values[position] = all;
        is_new
    }
}
