//! The steps that a join is made of.

use super::conditions::{Cell, Origin, variables_in};
use crate::plan::{is_in, is_static};
use roke_spec::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Column {
    Given(Cell),
    Binds(VariableId),
    Any,
}

/// The rows of a map that fit some columns. If none binds a variable, it is a test.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LookUp {
    pub map: Map,
    pub columns: Vec<Column>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Action {
    Rows(LookUp),
    /// Look-ups that each bind the same one variable, which must fit them all.
    Meet(VariableId, Vec<LookUp>),
    /// The same through one index, where each is the inverse of an `atom` attribute.
    Keyed(VariableId, Vec<(Map, Cell)>),
    /// The first look-up, which binds one variable. It may leave out atoms that the second does not give.
    Narrowed(LookUp, LookUp),
    /// Each member of a set, or the atom.
    Member(VariableId, Expr),
    Filter(Expr),
    Batch(VariableId, EquationId, Vec<Cell>),
    /// Goes on only once for each choice of these.
    Distinct(Vec<VariableId>),
}

#[derive(Clone)]
pub struct Step {
    pub action: Action,
    /// No bound variable narrows it.
    pub scans: bool,
    pub is_required: bool,
    pub origin: Origin,
}

impl LookUp {
    pub fn slots(&self) -> Vec<Slot> {
        let slot = |column: &Column| match column {
            Column::Given(_) => Slot::Given,
            Column::Binds(_) => Slot::Wanted,
            Column::Any => Slot::Any,
        };
        self.columns.iter().map(slot).collect()
    }

    pub fn given(&self) -> Vec<Cell> {
        self.columns
            .iter()
            .filter_map(|column| if let Column::Given(cell) = column { Some(*cell) } else { None })
            .collect()
    }

    pub fn binds(&self) -> Vec<VariableId> {
        self.columns
            .iter()
            .filter_map(|column| if let Column::Binds(id) = column { Some(*id) } else { None })
            .collect()
    }

    /// Whether all keys are given, so that it reads one value and needs no index.
    pub fn is_forward(&self, spec: &Spec) -> bool {
        self.columns[..spec.key_count(self.map)].iter().all(|column| matches!(column, Column::Given(_)))
    }

    /// The same, as one look-up for each variable that it binds.
    pub fn one_by_one(&self, spec: &Spec) -> Vec<LookUp> {
        let mut all = Vec::new();
        for variable in self.binds() {
            let mut is_passed = false;
            let mut columns = self.columns.clone();
            for column in &mut columns {
                match *column {
                    Column::Binds(own) if own == variable => is_passed = true,
                    Column::Binds(_) if is_passed => *column = Column::Any,
                    Column::Binds(earlier) => *column = Column::Given(Cell::Variable(earlier)),
                    _ => {}
                }
            }
            all.push(LookUp { map: self.map, columns }.trimmed(spec));
        }
        if all.is_empty() { vec![self.clone()] } else { all }
    }

    /// Without `_` for the member: a key that is not `bot` stands for all its rows.
    pub fn trimmed(mut self, spec: &Spec) -> LookUp {
        if self.columns.get(spec.key_count(self.map)) == Some(&Column::Any)
            && !spec.type_of(self.map).is_dual()
        {
            self.columns.pop();
        }
        self
    }
}

impl Step {
    pub fn filter(test: Expr) -> Step {
        Step { action: Action::Filter(test), scans: false, is_required: true, origin: Origin::Filter }
    }

    pub fn binds(&self) -> Vec<VariableId> {
        match &self.action {
            Action::Rows(rows) | Action::Narrowed(rows, _) => rows.binds(),
            Action::Meet(variable, _)
            | Action::Keyed(variable, _)
            | Action::Member(variable, _)
            | Action::Batch(variable, ..) => vec![*variable],
            Action::Filter(_) | Action::Distinct(_) => Vec::new(),
        }
    }

    pub fn uses(&self) -> Vec<VariableId> {
        match &self.action {
            Action::Rows(rows) => variables_in(&rows.given()),
            Action::Narrowed(rows, other) => variables_in(&[rows.given(), other.given()].concat()),
            Action::Meet(_, all) => all.iter().flat_map(|rows| variables_in(&rows.given())).collect(),
            Action::Keyed(_, all) => all.iter().filter_map(|(_, cell)| cell.variable()).collect(),
            Action::Member(_, expr) | Action::Filter(expr) => expr.free_variables(),
            Action::Batch(_, _, keys) => variables_in(keys),
            Action::Distinct(variables) => variables.clone(),
        }
    }

    pub fn look_ups(&self) -> &[LookUp] {
        match &self.action {
            // What narrows the rows is fixed.
            Action::Rows(rows) | Action::Narrowed(rows, _) => std::slice::from_ref(rows),
            Action::Meet(_, all) => all,
            _ => &[],
        }
    }

    /// Whether it depends on the values of `group`.
    pub fn is_live(&self, group: &Group) -> bool {
        match &self.action {
            Action::Batch(_, id, _) => is_in(group, *id),
            Action::Member(_, expr) | Action::Filter(expr) => !is_static(group, expr),
            _ => self.look_ups().iter().any(|rows| matches!(rows.map, Map::Equation(id) if is_in(group, id))),
        }
    }
}

/// Whether evaluating it goes through a set, as far as it and the functions that it calls directly show.
pub fn is_costly(spec: &Spec, expr: &Expr) -> bool {
    let loops = |expr: &Expr| matches!(expr.op, Op::Flow(..) | Op::Sum(_));
    expr.any(&|expr| match expr.op {
        Op::Apply(Map::Function(id)) => spec[id].body.as_ref().is_none_or(|body| body.any(&loops)),
        _ => loops(expr),
    })
}

/// Whether a look-up of a solution's members, by other columns than their keys, gets sets and not sorted rows.
/// A solution may be dense, and rows would then dwarf it.
pub fn inverts_to_sets(spec: &Spec, map: Map, slots: &[Slot]) -> bool {
    matches!(map, Map::Equation(_))
        && spec.type_of(map).is_set()
        && slots.get(spec.key_count(map)).is_some_and(|&member| member != Slot::Any)
}

/// Whether it is a flow expression that goes through the same set whatever is bound.
pub fn is_scan(expr: &Expr) -> bool {
    matches!(expr.op, Op::Flow(..) | Op::Sum(_))
        && expr.args[0].free_variables().is_empty()
        && expr.args[0].bare().op != Op::SetOf
}
