//! Drops the rows that a long join finds again. One gain can give each row of a closure many times over, and
//! nothing is applied until its join has ended.

use super::contributions::{Contributions, Effect};
use super::net::Net;
use super::shared::EMPTY;
use crate::rows::{Columns, Tuples};

pub(super) struct Sieve<'a> {
    net: &'a Net,
    /// For each equation, the new rows that have come through.
    passed: Vec<Tuples>,
}

impl<'a> Sieve<'a> {
    pub fn new(net: &'a Net) -> Sieve<'a> {
        Sieve { net, passed: Vec::new() }
    }

    /// Takes back the latest action if it gives a row that the net has, or an earlier action does.
    pub fn sift_latest(&mut self, made: &mut Contributions) {
        let Some(action) = made.actions.last() else { return };
        let member = match action.effect {
            Effect::Insert(member) => Some(member),
            Effect::Mark => None,
            _ => return,
        };
        let equation = usize::from(action.equation);
        let start = made.keys.len() - usize::from(action.width);
        let keys = &made.keys[start..];
        let set = self.net.set_number(self.net.leader(self.net.find(equation, keys)));
        let is_known = member.map_or(set != EMPTY, |member| self.net.shared.get(set).contains(member));
        if !is_known {
            let row: Columns = keys.iter().copied().chain(member).collect();
            self.passed.resize_with(self.net.equations.len(), Tuples::default);
            let is_new = self.passed[equation].insert(&row[..]);
            if is_new {
                return;
            }
        }
        made.actions.pop();
        made.keys.truncate(start);
    }
}
