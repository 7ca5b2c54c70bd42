//! Finds the terms that have a known field through an index, in place of going through rows that mostly lack it.

use super::conditions::{Cell, Claim, Condition};
use super::order::{Join, Price};
use super::steps::{Action, Column, LookUp};
use roke_spec::*;

/// An unknown term, of which one field is known.
struct Opening {
    term: VariableId,
    constructor: ConstructorId,
    position: usize,
    field: VariableId,
}

impl Join<'_> {
    /// A step that is better than following the condition at `position`, and the known field that it starts from.
    pub fn by_field(&mut self, position: usize, price: &Price) -> Option<(Action, VariableId)> {
        for opening in self.openings() {
            let Some(terms) = self.fixed_terms(opening.term) else { continue };
            let chosen = &self.conditions[position];
            let own = self.projection(chosen, Some(opening.term));
            if let Some(own) = own.filter(|_| price.needs_index && chosen.is_static(self.group)) {
                // Either list may be the long one.
                let index = self.index(&opening, terms);
                return Some((Action::Meet(opening.term, vec![own, index]), opening.field));
            }
            if price.scans || price.inverts_a_function {
                return Some((Action::Rows(self.index(&opening, terms)), opening.field));
            }
        }
        None
    }

    /// Whether the claim is of a term that an index could give, once a field is known.
    pub fn has_indexed_term(&self, condition: &Condition) -> bool {
        matches!(condition.claim, Claim::Term(term, ..) if self.fixed_terms(term).is_some())
    }

    fn openings(&self) -> Vec<Opening> {
        let mut openings = Vec::new();
        for condition in self.conditions.iter().filter(|condition| condition.is_required) {
            let Claim::Term(term, constructor, ref fields) = condition.claim else { continue };
            for (position, cell) in fields.iter().enumerate() {
                // A great many terms share a number or a listed name.
                let is_telling =
                    matches!(self.plan.spec[constructor].fields[position], Sort::Name | Sort::Term(_));
                if let Cell::Variable(field) = *cell
                    && is_telling
                    && self.bound.contains(&field)
                    && !self.is_literal(field)
                {
                    openings.push(Opening { term, constructor, position, field });
                }
            }
        }
        openings
    }

    /// The column of a fixed map that must hold `term`. All its terms were made before the group is solved.
    fn fixed_terms(&self, term: VariableId) -> Option<Expr> {
        let mut required = self.conditions.iter().filter(|condition| condition.is_required);
        required.find_map(|condition| condition.fixed_column(&self.plan.spec, self.group, term))
    }

    fn index(&mut self, opening: &Opening, terms: Expr) -> LookUp {
        let term = Expr::variable(opening.term, terms.span);
        let field = term.wrap(Op::Field(opening.constructor, opening.position), Type::Atom);
        let terms = Universe::Declared(self.plan.constant_for("terms", terms));
        let table = self.plan.table_for(opening.term, field, terms);
        self.plan.field_indexes.insert(table, (opening.constructor, opening.position));
        let columns = vec![Column::Binds(opening.term), Column::Given(Cell::Variable(opening.field))];
        LookUp { map: Map::Function(table), columns }
    }
}
