//! Blaming a read of a map: by key, or by one of its rows.

use super::{Blame, Cause, Left};
use crate::why::aspect::Selector;
use crate::why::scope::Scope;
use roke_spec::{Expr, Map, Slot, Span, Type, Whole};

impl<'a> Blame<'a, '_> {
    pub(super) fn application(
        &mut self,
        expr: &'a Expr,
        map: Map,
        scope: &Scope<'a>,
        aspect: &[Selector],
    ) -> Option<Left> {
        let Map::Function(id) = map else {
            let keys = expr.args.iter().map(|key| self.atom(key, scope)).collect::<Option<_>>()?;
            self.cite(expr.span, Cause::Read { map, keys, aspect: aspect.to_vec() });
            return Some(Left::Operands);
        };
        let function = &self.replay.spec[id];
        let Some(body) = &function.body else {
            self.cite(expr.span, Cause::Extern);
            return Some(Left::Operands);
        };
        // A body sees only its parameters, and blames each argument where it uses it.
        let mut bindings = Vec::new();
        for (&parameter, argument) in function.parameters.iter().zip(&expr.args) {
            bindings.push(self.bind(parameter, argument, scope));
        }
        self.visit(body, &Scope::new(bindings), aspect);
        Some(Left::Nothing)
    }

    /// Blames one row that fits a look-up, with the member that `aspect` names in its wanted column.
    pub(super) fn row(
        &mut self,
        expr: &'a Expr,
        map: Map,
        slots: &[Slot],
        scope: &Scope<'a>,
        aspect: &[Selector],
    ) {
        // The operands are the given columns, in order.
        let mut given = expr.args.iter();
        let mut pattern = Vec::new();
        for slot in slots {
            pattern.push(match (slot, aspect) {
                (Slot::Given, _) => {
                    let Some(atom) = given.next().and_then(|atom| self.atom(atom, scope)) else { return };
                    Some(atom)
                }
                (Slot::Wanted, &[Selector::Member(atom)]) => Some(atom),
                _ => None,
            });
        }
        pattern.resize(self.replay.spec.column_count(map), None);
        if let Ok(Some(row)) = self.replay.first_row(map, &pattern) {
            let (keys, member) = row.split_at(self.replay.spec.key_count(map));
            self.read(expr.span, map, keys, member.first().copied().map(Selector::Member).as_slice());
        }
    }

    /// Blames a map at keys that no expression spells out.
    pub fn read(&mut self, span: Span, map: Map, keys: &[u32], aspect: &[Selector]) {
        let spec = self.replay.spec;
        // A row of an `atom` attribute has the value where a set's has a member.
        let aspect = if *spec.type_of(map) == Type::Atom { &[] } else { aspect };
        match map {
            Map::Function(id) => match &spec[id].body {
                Some(body) => self.visit(body, &Scope::of_atoms(&spec[id].parameters, keys), aspect),
                None => self.cite(span, Cause::Extern),
            },
            _ => self.cite(span, Cause::Read { map, keys: keys.to_vec(), aspect: aspect.to_vec() }),
        }
    }

    /// Blames one entry that puts `atom` in the `dom` or `rng` of `map`, which has one key.
    pub(super) fn witness(&mut self, span: Span, part: Whole, map: Map, atom: u32) {
        let Ok(value) = self.replay.at(map, &[atom]) else { return };
        let is_key = value != self.replay.bot(self.replay.spec.type_of(map));
        if part != Whole::Rng && is_key {
            let member = value.members().first().copied();
            self.read(span, map, &[atom], member.map(Selector::Member).as_slice());
        } else if part != Whole::Dom
            && let Ok(Some(row)) = self.replay.first_row(map, &[None, Some(atom)])
        {
            self.read(span, map, &row[..1], &[Selector::Member(atom)]);
        }
    }
}
