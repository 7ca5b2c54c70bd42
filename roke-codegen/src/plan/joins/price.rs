//! What it would cost a join to follow a condition next, as far as structure shows.

use super::conditions::{Cell, Claim, Condition, Origin};
use super::links::{linked, reached_forwards};
use super::order::{Join, Price, Style};
use super::steps::Action;
use roke_spec::*;
use std::cmp::Reverse;

impl Join<'_> {
    /// `None` if it cannot bind anything yet.
    pub fn price(&self, condition: &Condition) -> Option<Price> {
        let variables = condition.variables();
        let unbound = self.unbound(condition);
        let is_static = condition.is_static(self.group);
        let mut price = Price {
            scans: variables.iter().all(|variable| unbound.contains(variable)),
            branches: true,
            is_detached: false,
            lacks_given_column: false,
            is_of_header: condition.origin == Origin::Header,
            is_hint: !condition.is_required,
            is_dominated: false,
            has_needless_log: false,
            inverts_a_function: false,
            depth: self.depth_of(&variables),
            unbound: unbound.len(),
            given: Reverse(variables.iter().filter(|variable| !unbound.contains(variable)).count()),
            terms: 1,
            needs_index: false,
            origin: condition.origin,
            is_dearer: is_static,
        };
        match &condition.claim {
            Claim::Row(map, cells) => {
                let keys = self.plan.spec.key_count(*map);
                price.needs_index = !cells[..keys].iter().all(|&cell| self.is_given(cell));
                if self.style == Style::Rare && !is_static && price.needs_index && cells.len() > keys {
                    return None;
                }
                let is_function = *self.plan.spec.type_of(*map) == Type::Atom;
                price.branches = price.needs_index || !is_function;
                price.inverts_a_function = is_function
                    && price.needs_index
                    && price.given == Reverse(1)
                    && self.is_on_a_cycle(condition, &unbound);
                price.lacks_given_column = !cells.iter().any(|&cell| self.is_given(cell));
                if let (true, Map::Equation(id)) = (price.scans, map) {
                    price.terms = self.plan.spec[*id].body.operands(Bound::Lub).len();
                }
                price.is_dearer = is_static != price.needs_index;
                let gives_a_part = |other: &Condition| {
                    let own = self.unbound(other);
                    own.len() < unbound.len() && own.iter().all(|variable| unbound.contains(variable))
                };
                price.is_dominated = self.leads(condition).any(gives_a_part)
                    || self.sifts_terms(condition, &unbound)
                    || self.awaits_a_made_key(condition, &cells[..keys]);
                price.has_needless_log = !is_static
                    && price.needs_index
                    && !price.scans
                    && self.reaches_without_logs(condition, &unbound);
            }
            Claim::In(variable, set) if unbound == [*variable] && !set.uses(*variable) => {
                price.branches = !has_one_atom(&self.plan.spec, set);
                price.lacks_given_column = price.scans;
                price.scans =
                    (price.scans && price.branches) || (condition.may_fault && !condition.is_required);
            }
            Claim::Batch(variable, ..) if unbound == [*variable] => {
                price.branches = false;
                price.scans = false;
            }
            _ => return None,
        }
        price.scans &= price.branches || condition.may_fault;
        price.is_detached =
            price.branches && variables.iter().all(|own| unbound.contains(own) || self.is_literal(*own));
        if price.scans {
            // Rows bind several variables at once, and are often fewer than one variable's set.
            price.unbound = usize::MAX - price.unbound;
        }
        Some(price)
    }

    pub fn is_literal(&self, variable: VariableId) -> bool {
        for step in &self.steps {
            if let Action::Member(own, atom) = &step.action
                && *own == variable
            {
                return matches!(atom.op, Op::Literal(_));
            }
        }
        false
    }

    pub fn depth_of(&self, variables: &[VariableId]) -> usize {
        let own = self.bound.iter().zip(&self.depths).filter(|(variable, _)| variables.contains(variable));
        own.map(|(_, &depth)| depth).max().unwrap_or(0)
    }

    /// The other rows that are as binding as `condition`.
    fn peers<'c>(&'c self, condition: &'c Condition) -> impl Iterator<Item = &'c Condition> {
        let is_peer =
            |other: &&Condition| other.is_required == condition.is_required && other.origin != Origin::Header;
        self.conditions
            .iter()
            .filter(is_peer)
            .filter(|other| matches!(other.claim, Claim::Row(..)) && !std::ptr::eq(*other, condition))
    }

    /// Those of them that lead from a bound variable to one that is not.
    fn leads<'c>(&'c self, condition: &'c Condition) -> impl Iterator<Item = &'c Condition> {
        self.peers(condition).filter(|other| {
            let variables = other.variables();
            let bound = variables.iter().filter(|variable| self.bound.contains(variable)).count();
            0 < bound && bound < variables.len()
        })
    }

    /// Whether it only gives terms, of which most would fail a field that is known, while another row leads to the
    /// other fields. After that row the term is made, and this one is a test.
    fn sifts_terms(&self, condition: &Condition, unbound: &[VariableId]) -> bool {
        self.conditions.iter().any(|other| {
            let Claim::Term(term, _, fields) = &other.claim else { return false };
            let has_the_rest = |lead: &Condition| {
                fields.iter().all(|&field| {
                    self.is_given(field) || field.variable().is_some_and(|own| lead.has_in_its_row(own))
                })
            };
            unbound == [*term]
                && fields.iter().any(|&field| self.is_given(field))
                && self.leads(condition).any(has_the_rest)
        })
    }

    /// Whether one of its `keys` is a term that the other conditions will make, with a field that they compute.
    /// A computation leads only one way, so it would be run in full for each of the rows.
    fn awaits_a_made_key(&self, condition: &Condition, keys: &[Cell]) -> bool {
        let is_other = |other: &&Condition| other.is_required && !std::ptr::eq(*other, condition);
        let others: Vec<&Condition> = self.conditions.iter().filter(is_other).collect();
        let is_computed = |field: &Cell| {
            others.iter().any(|other| {
                matches!(other.claim, Claim::In(own, _) if *field == Cell::Variable(own))
                    && self.unbound(other).len() > 1
            })
        };
        for other in &others {
            if let Claim::Term(term, _, fields) = &other.claim
                && keys.contains(&Cell::Variable(*term))
                && fields.iter().any(is_computed)
            {
                let reached = reached_forwards(&self.plan.spec, &self.bound, others.clone());
                if fields.iter().all(|field| field.is_among(&reached)) {
                    return true;
                }
            }
        }
        false
    }

    /// Whether its fixed peers lead to all of `wanted`.
    fn reaches_without_logs(&self, condition: &Condition, wanted: &[VariableId]) -> bool {
        let fixed = self.peers(condition).filter(|other| other.is_static(self.group));
        let reached = linked(&self.bound, fixed.map(Condition::variables).collect());
        wanted.iter().all(|variable| reached.contains(variable))
    }

    /// Whether one of its `unbound` variables comes from another row at once, or from fixed rows and sets in the end.
    fn is_on_a_cycle(&self, condition: &Condition, unbound: &[VariableId]) -> bool {
        let fixed = self.peers(condition).filter(|other| other.is_static(self.group));
        let is_a_link =
            |other: &Condition| matches!(other.claim, Claim::In(..)) || self.has_indexed_term(other);
        let sets = self.conditions.iter().filter(|other| other.is_required && is_a_link(other));
        let mut reached = linked(&self.bound, fixed.chain(sets).map(Condition::variables).collect());
        reached.extend(self.leads(condition).flat_map(Condition::variables));
        unbound.iter().any(|variable| reached.contains(variable))
    }
}

/// Whether it is an atom, or a set that is spelt out with one.
fn has_one_atom(spec: &Spec, set: &Expr) -> bool {
    let set = if let Op::Constant(id) = set.op { &spec[id].body } else { set };
    set.ty == Type::Atom || (set.op == Op::SetOf && set.args.len() == 1)
}
