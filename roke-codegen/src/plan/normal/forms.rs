//! Chooses the column whose atoms each relation keeps as sets.
//!
//! A clause that passes a variable from one map's sets to another's handles a whole set at a time. If it
//! does nothing else it is a copy, and then cycles are merged and equal sets are shared.

use super::clauses::{Clause, Relation};
use super::restate::{Readers, Restatement, Source, add_view};
use super::{generators, vectors};
use crate::plan::joins::conditions::{Cell, Claim, Condition, Rename, is_everything, tidy, unify};
use crate::plan::{Plan, is_in};
use roke_spec::*;
use std::collections::BTreeMap;

/// Choices only improve, so this merely bounds the time that a huge group takes.
const MOST_ROUNDS: usize = 8;

/// How a relation is stored, if not as it was written.
#[derive(Clone)]
pub struct Form {
    /// The written column that its sets hold. The other columns are its keys, in order.
    pub member: usize,
    /// A variable for each written column.
    pub columns: Vec<VariableId>,
    pub was_bool: bool,
}

type Column = (EquationId, usize);

/// A clause passes a variable from a column that it reads to a column of its head.
struct Pass {
    from: Column,
    to: Column,
    weight: usize,
}

/// Gives each relation its form, and a right-hand side made from its clauses if those or the form are new.
pub fn apply(
    plan: &mut Plan,
    readers: &mut Readers,
    group: &Group,
    mut relations: Vec<Relation>,
    views: &mut Vec<EquationId>,
) {
    let members = choose(plan, group, &relations);
    let mut restatements = Vec::new();
    for relation in &relations {
        let id = relation.equation;
        let Some(&member) = members.get(&id).filter(|&&member| member < plan.spec[id].keys.len()) else {
            continue;
        };
        if let Some(view) = add_view(&mut plan.spec, id) {
            readers.add_equation(&plan.spec, view);

            views.push(view);
        }
        let order = (0..relation.columns.len()).filter(|&column| column != member).chain([member]);
        restatements.push(Restatement::new(
            &plan.spec,
            id,
            Map::Equation(id),
            order.map(Source::Column).collect(),
        ));
        let form = Form { member, columns: relation.columns.clone(), was_bool: relation.is_bool(&plan.spec) };
        plan.changes.forms.insert(id, form);
        reshape(plan, relation, member);
    }
    for restatement in &restatements {
        readers.restate(&mut plan.spec, restatement);
    }
    for relation in &mut relations {
        let id = relation.equation;
        if !plan.changes.forms.contains_key(&id) && !plan.changes.closures.contains(&id) {
            continue;
        }
        for condition in relation.clauses.iter_mut().flat_map(|clause| &mut clause.conditions) {
            for restatement in &restatements {
                restatement.condition(&plan.spec, condition);
            }
        }
        plan.spec.equations[id.0].body = right_side(plan, group, relation, members[&id]);
    }
}

/// The member column of each relation that is to have one.
fn choose(plan: &Plan, group: &Group, relations: &[Relation]) -> BTreeMap<EquationId, usize> {
    let spec = &plan.spec;

    let passes = passes(spec, group, relations);
    let mut touching = BTreeMap::<Column, Vec<&Pass>>::new();
    for pass in &passes {
        touching.entry(pass.to).or_default().push(pass);
        if pass.from != pass.to {
            touching.entry(pass.from).or_default().push(pass);
        }
    }
    // What is not chosen here has the form that it has now.
    let mut members = BTreeMap::new();
    for pass in &passes {
        members.insert(pass.from.0, spec[pass.from.0].keys.len());
    }
    // The first round hopes for every pass; the later ones count those that the other choices allow.
    for round in 0..MOST_ROUNDS {
        let before = members.clone();
        for relation in relations {
            let id = relation.equation;
            let score = |column: usize| {
                let fits = |end: Column| {
                    if end.0 == id {
                        end.1 == column
                    } else {
                        round == 0 || members.get(&end.0) == Some(&end.1)
                    }
                };
                let passes = touching.get(&(id, column)).into_iter().flatten();
                passes.filter(|pass| fits(pass.from) && fits(pass.to)).map(|pass| pass.weight).sum::<usize>()
            };
            // One past the columns of a `bool`. A written form that serves at all is kept.
            let written = spec[id].keys.len();
            let best = (0..relation.columns.len()).max_by_key(|&column| score(column)).unwrap_or(written);
            let needs_sets = plan.changes.closures.contains(&id) && relation.is_bool(spec);
            let is_better =
                relation.columns.len() > 1 && score(written) == 0 && (score(best) > 0 || needs_sets);
            let otherwise = if score(written) == 0 { multiplied_column(spec, group, relation) } else { None };
            members.insert(id, if is_better { best } else { otherwise.unwrap_or(written) });
        }
        if round > 0 && members == before {
            break;
        }
    }
    members
}

fn passes(spec: &Spec, group: &Group, relations: &[Relation]) -> Vec<Pass> {
    let mut passes = Vec::new();
    for relation in relations {
        for clause in &relation.clauses {
            for row in &clause.conditions {
                let Claim::Row(Map::Equation(source), cells) = &row.claim else { continue };
                for (from, cell) in cells.iter().enumerate() {
                    let Some((to, weight)) =
                        cell.variable().and_then(|variable| way_out(clause, row, variable))
                    else {
                        continue;
                    };
                    // Sets that were written as such are only turned round for the sake of a cycle.
                    let is_fixed_set =
                        from == spec[*source].keys.len() && (relation.is_bool(spec) || is_in(group, *source));
                    if is_open(relations, *source) || is_fixed_set {
                        passes.push(Pass { from: (*source, from), to: (relation.equation, to), weight });
                    }
                }
            }
        }
    }
    passes
}

/// A column of a `bool` that a recursive clause pairs with another from a different row, as "same generation" does.
/// Such a clause multiplies rows, which take a bit each in a set, and a node each otherwise.
fn multiplied_column(spec: &Spec, group: &Group, relation: &Relation) -> Option<usize> {
    if !relation.is_bool(spec) {
        return None;
    }
    let is_multiplied =
        |&column: &usize| relation.clauses.iter().any(|clause| multiplies(group, clause, column));
    (0..relation.columns.len()).rfind(is_multiplied)
}

fn multiplies(group: &Group, clause: &Clause, column: usize) -> bool {
    let rows_with =
        |variable: VariableId| clause.conditions.iter().filter(move |row| row.has_in_its_row(variable));
    let is_apart = |&other: &VariableId| {
        rows_with(other).count() > 0 && !rows_with(clause.head[column]).any(|row| row.has_in_its_row(other))
    };
    let has_pairs = |row: &Condition| row.live_rows(group).is_some() && row.variables().len() > 1;
    clause.conditions.iter().any(has_pairs)
        && rows_with(clause.head[column]).count() > 0
        && clause.head.iter().any(is_apart)
}

/// Whether its form is among those being chosen.
fn is_open(relations: &[Relation], id: EquationId) -> bool {
    relations.binary_search_by_key(&id, |relation| relation.equation).is_ok()
}

/// The column of the head that a variable of `row` goes to, and what that is worth: more if nothing tests it.
fn way_out(clause: &Clause, row: &Condition, variable: VariableId) -> Option<(usize, usize)> {
    let count = |variables: &[VariableId]| variables.iter().filter(|&&other| other == variable).count();
    if count(&clause.head) != 1 || count(&row.variables()) != 1 {
        return None;
    }
    let column = clause.head.iter().position(|&other| other == variable)?;
    let mentions =
        clause.conditions.iter().filter(|condition| condition.variables().contains(&variable)).count();
    Some((column, if mentions == 1 { 2 } else { 1 }))
}

/// Gives the equation its new keys, header and lattice.
fn reshape(plan: &mut Plan, relation: &Relation, member: usize) {
    let name = plan.spec[relation.equation].name.clone();
    let universe = match relation.confinement(&plan.spec, member) {
        Some(set) => Universe::Declared(plan.constant_for(&format!("{name}_members"), set.clone())),
        None => Universe::AllAtoms,
    };
    let others: Vec<usize> = (0..relation.columns.len()).filter(|&column| column != member).collect();
    let mut generators = Vec::new();
    let has_header = others.iter().all(|&column| relation.domains[column].is_some())
        && others.iter().any(|&column| relation.confinement(&plan.spec, column).is_some());
    for &column in &others {
        if has_header && let Some(set) = &relation.domains[column] {
            let constant = plan.constant_for(&format!("{name}_nodes"), set.clone());
            generators.push(Generator::Member(
                relation.columns[column],
                Expr::leaf(Op::Constant(constant), Type::ATOM_SET, set.span),
            ));
        }
    }
    let equation = &mut plan.spec.equations[relation.equation.0];
    equation.keys = others.iter().map(|&column| relation.columns[column]).collect();
    equation.header.generators = generators;
    equation.ty = Type::Set(universe);
}

fn right_side(plan: &mut Plan, group: &Group, relation: &Relation, member: usize) -> Expr {
    let Equation { ty, span, .. } = plan.spec[relation.equation].clone();
    let mut terms = Vec::new();
    for clause in &relation.clauses {
        let clause = with_domains(plan, relation, clause, member);
        let term = term(plan, group, relation.equation, clause, member);
        terms.push(match ty {
            Type::Set(Universe::Declared(_)) => term.wrap(Op::Restrict, ty.clone()),
            _ => term,
        });
    }
    Expr::balanced(Bound::Lub, terms, span).unwrap_or(Expr::leaf(Op::Bot, ty, span))
}

/// With a condition for each domain that the header or the lattice does not stand for, over its own variables.
fn with_domains(plan: &mut Plan, relation: &Relation, clause: &Clause, member: usize) -> Clause {
    let mut clause = clause.apart(plan);
    let has_header = !plan.spec[relation.equation].is_declared();
    for (column, domain) in relation.domains.iter().enumerate() {
        let variable = clause.head[column];
        let Some(set) = domain else { continue };
        let is_in_a_row = clause.conditions.iter().any(|condition| condition.has_in_its_row(variable));
        let is_needed = if column == member { !is_in_a_row } else { !has_header };
        if is_needed && !(is_in_a_row && is_everything(&plan.spec, set)) {
            clause.conditions.push(Condition::required(Claim::In(variable, set.clone())));
        }
    }
    clause
}

/// The set that a clause gives the equation's node.
fn term(plan: &mut Plan, group: &Group, id: EquationId, mut clause: Clause, member: usize) -> Expr {
    let keys = plan.spec[id].keys.clone();
    let mut head = clause.head.clone();
    let mut wanted = head.remove(member);
    for (&key, variable) in keys.iter().zip(head) {
        clause.conditions.insert(0, Condition::required(Claim::Same(key, variable)));
    }
    unify(&plan.spec, &mut clause.conditions, &keys, &mut |old, new| wanted.rename(old, new));
    tidy(&plan.spec, &mut clause.conditions, &[&keys[..], &[wanted]].concat());
    if let Some(set) = vectors::set_of(plan, group, &clause.conditions, &keys, &[], wanted, clause.span) {
        return set;
    }
    let one = Cell::Variable(wanted).expr().into_iter().collect();
    let value = Expr::new(Op::SetOf, one, Type::ATOM_SET, clause.span);
    generators::join_of(plan, group, clause.conditions, &keys, value, clause.span)
        .expect("a clause binds each of its variables")
}
