//! Relations that are closures. Each is rewritten to extend a path at its start, which makes it a copy.
//!
//! With `R ::= B | R R`, the first `R` needs only the rows of `B`. That also holds if `R` is symmetric, if the ends of
//! `R R` must differ, or if `B` brackets a row of `R`. `R ::= E | R E` is `R ::= E | E R`.

use super::clauses::{Clause, Relation};
use crate::plan::Plan;
use crate::plan::joins::conditions::{Cell, Claim, Condition, cells, equal, negation};
use crate::plan::prepare::simplify::holds_column;
use roke_spec::*;
use std::collections::BTreeMap;

/// Other clauses with the same least solution, if the relation is a closure.
pub fn linear(plan: &mut Plan, relation: &Relation) -> Option<Vec<Clause>> {
    let map = Map::Equation(relation.equation);
    let (recursive, first): (Vec<&Clause>, Vec<&Clause>) =
        relation.clauses.iter().partition(|clause| reads(clause, map));
    if recursive.is_empty() || relation.columns.len() < 2 {
        return None;
    }
    let first: Vec<Clause> = first.into_iter().cloned().collect();
    // The paths end in the last column that they can, since that is the member of a set as it is written.
    let width = relation.columns.len();
    let is_bool = relation.is_bool(&plan.spec);
    let pairs = (0..width).rev().flat_map(|end| (0..width).map(move |start| (start, end)));
    for (start, end) in pairs.filter(|&(start, end)| start != end && (is_bool || end + 1 == width)) {
        let path = Path { map, start, end };
        if let Some(clauses) = path.of_transitive(plan, relation) {
            return Some(clauses);
        }
        if end + 1 == width && path.is_left_linear(&plan.spec, relation, &recursive, &first) {
            return Some(path.clauses(plan, relation, first, recursive[0].span, Ends::Any));
        }
    }
    None
}

/// Whether a longer path may end where it starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ends {
    Any,
    Different,
}

/// The two variables of a test that they differ.
fn differing(condition: &Condition) -> Option<[VariableId; 2]> {
    let Claim::Test(Expr { op: Op::Not, args, .. }) = &condition.claim else { return None };
    let Expr { op: Op::Compare(Comparison::Equal), args: operands, .. } = &args[0] else { return None };
    let (&Op::Variable(a), &Op::Variable(b)) = (&operands[0].op, &operands[1].op) else { return None };
    (a != b).then_some([a, b])
}

fn reads(clause: &Clause, map: Map) -> bool {
    clause.conditions.iter().any(|condition| is_read_by(condition, map))
}

fn is_read_by(condition: &Condition, map: Map) -> bool {
    match &condition.claim {
        Claim::Row(own, _) => *own == map,
        _ => condition.expr().is_some_and(|expr| expr.any(&|expr| expr.map() == Some(map))),
    }
}

/// The two columns of a relation that its paths run between. Any others stay the same along a path.
#[derive(Clone, Copy)]
struct Path {
    map: Map,
    start: usize,
    end: usize,
}

impl Path {
    fn row(self, head: &[VariableId], start: VariableId, end: VariableId) -> Claim {
        let mut row = head.to_vec();
        row[self.start] = start;
        row[self.end] = end;
        Claim::Row(self.map, cells(&row))
    }

    /// The one variable that the head lacks, if the head repeats none.
    fn middle(self, clause: &Clause) -> Option<VariableId> {
        let mut variables = clause.variables();
        let count = variables.len();
        variables.retain(|variable| !clause.head.contains(variable));
        let [middle] = variables[..] else { return None };
        (count == clause.head.len() + 1).then_some(middle)
    }

    /// The clauses, if one of those written is transitive.
    fn of_transitive(self, plan: &mut Plan, relation: &Relation) -> Option<Vec<Clause>> {
        let mut transitive = Vec::new();
        let mut is_symmetric = false;
        let mut bases = Vec::new();
        for clause in &relation.clauses {
            if let Some(ends) = self.transitive_ends(clause) {
                transitive.push((ends, clause.span));
            } else if self.is_symmetric(clause) {
                is_symmetric = true;
            } else if self.is_a_step(clause) {
                bases.push(clause.clone());
            } else {
                return None;
            }
        }
        let (ends, span) = transitive.into_iter().min_by_key(|&(ends, _)| ends)?;
        if is_symmetric {
            let reversed: Vec<Clause> = bases.iter().map(|base| self.reversed(relation, base)).collect();
            bases.extend(reversed);
        }
        Some(self.clauses(plan, relation, bases, span, ends))
    }

    /// Whether the clause's rows are likely to be few beside the paths: it reads none, or brackets one as Dyck's
    /// language does. One that keeps an end of a path gives about as many rows as there are paths.
    fn is_a_step(self, clause: &Clause) -> bool {
        let paths: Vec<&Condition> =
            clause.conditions.iter().filter(|condition| is_read_by(condition, self.map)).collect();
        match paths[..] {
            [] => true,
            [path] => path
                .variables()
                .iter()
                .all(|&own| own != clause.head[self.start] && own != clause.head[self.end]),
            _ => false,
        }
    }

    /// Each of the bases, alone and before a path.
    fn clauses(
        self,
        plan: &mut Plan,
        relation: &Relation,
        mut bases: Vec<Clause>,
        span: Span,
        ends: Ends,
    ) -> Vec<Clause> {
        let mut steps = Vec::new();
        for base in bases.iter().filter(|base| base.head[self.start] != base.head[self.end]) {
            let mut step = Clause { span, ..self.extended(plan, relation, base) };
            if ends == Ends::Different {
                let [start, end] = [self.start, self.end].map(|column| Cell::Variable(step.head[column]));
                step.conditions.push(Condition::required(Claim::Test(negation(equal(start, end)))));
            }
            steps.push(step);
        }
        bases.extend(steps);
        bases
    }

    /// `None` unless the clause joins two paths. It may ask their three atoms to differ: a shortest path between two
    /// atoms repeats none, so only the test of the ends matters.
    fn transitive_ends(self, clause: &Clause) -> Option<Ends> {
        let middle = self.middle(clause)?;
        let start = clause.head[self.start];
        let end = clause.head[self.end];
        let halves = [self.row(&clause.head, start, middle), self.row(&clause.head, middle, end)];
        let mut ends = Ends::Any;
        for condition in clause.conditions.iter().filter(|condition| !halves.contains(&condition.claim)) {
            let pair = differing(condition)
                .filter(|pair| pair.iter().all(|own| [start, middle, end].contains(own)))?;
            if !pair.contains(&middle) {
                ends = Ends::Different;
            }
        }
        let has_half = |half: &Claim| clause.conditions.iter().any(|condition| condition.claim == *half);
        halves.iter().all(has_half).then_some(ends)
    }

    fn is_symmetric(self, clause: &Clause) -> bool {
        let head = &clause.head;
        let [only] = &clause.conditions[..] else { return false };
        clause.variables().len() == head.len()
            && only.claim == self.row(head, head[self.end], head[self.start])
    }

    /// Whether each recursive clause adds an edge at the end of a path, and the bases are just those edges.
    fn is_left_linear(
        self,
        spec: &Spec,
        relation: &Relation,
        recursive: &[&Clause],
        bases: &[Clause],
    ) -> bool {
        let mut edges = Vec::new();
        for clause in recursive {
            let Some(edge) = self.last_edge(clause) else { return false };
            edges.push(edge);
        }
        let is_among = |clause: &Clause, all: &[Clause]| all.iter().any(|other| is_alike(clause, other));
        // A path now goes through the relation's own nodes, so every edge must start at one.
        let starts_at_a_node = |edge: &Clause| match relation.confinement(spec, self.start) {
            None => true,
            Some(nodes) => edge.conditions.iter().any(|condition| {
                let Claim::Row(map, cells) = &condition.claim else { return false };
                let column = cells.iter().position(|&cell| cell == Cell::Variable(edge.head[self.start]));
                column.is_some_and(|column| holds_column(spec, nodes, *map, column))
            }),
        };
        edges.iter().all(|edge| is_among(edge, bases) && starts_at_a_node(edge))
            && bases.iter().all(|base| is_among(base, &edges))
    }

    /// The clause without the path that it extends.
    fn last_edge(self, clause: &Clause) -> Option<Clause> {
        let start = clause.head[self.start];
        let mut edge = clause.clone();
        let position = edge
            .conditions
            .iter()
            .position(|condition| matches!(condition.claim, Claim::Row(map, _) if map == self.map))?;
        let path = edge.conditions.remove(position).claim;
        let Claim::Row(_, cells) = &path else { return None };
        let middle = cells.get(self.end)?.variable()?;
        edge.head[self.start] = middle;
        let is_apart =
            !clause.head.contains(&middle) && !edge.variables().contains(&start) && !reads(&edge, self.map);
        (is_apart && path == self.row(&clause.head, start, middle)).then_some(edge)
    }

    /// The conditions that a row of the clause lies within the domain of `column`.
    fn within(relation: &Relation, clause: &Clause, column: usize) -> Option<Condition> {
        Some(Condition::required(Claim::In(clause.head[column], relation.domains[column].clone()?)))
    }

    fn reversed(self, relation: &Relation, base: &Clause) -> Clause {
        let mut clause = base.clone();
        clause.conditions.extend(Path::within(relation, base, self.start));
        clause.conditions.extend(Path::within(relation, base, self.end));
        clause.head.swap(self.start, self.end);
        clause
    }

    /// A row of `base`, and then a path.
    fn extended(self, plan: &mut Plan, relation: &Relation, base: &Clause) -> Clause {
        let mut clause = base.clone();
        let end = plan.new_variable("m", Type::Atom);
        clause.conditions.extend(Path::within(relation, base, self.end));
        clause.conditions.push(Condition::required(self.row(&base.head, base.head[self.end], end)));
        clause.head[self.end] = end;
        clause
    }
}

/// Whether two clauses of rows alone differ only in their variables and in the order of their rows.
fn is_alike(a: &Clause, b: &Clause) -> bool {
    const MOST_COMPARED: usize = 6;
    let renaming: BTreeMap<VariableId, VariableId> =
        a.head.iter().copied().zip(b.head.iter().copied()).collect();
    let is_comparable = a.conditions.len() == b.conditions.len() && a.conditions.len() <= MOST_COMPARED;
    is_comparable
        && a.variables().len() == b.variables().len()
        && renaming.len() == a.head.len()
        && fits(&a.conditions, b.conditions.clone(), renaming)
}

/// Whether `renaming` can be extended to turn each of `rows` into another of `targets`.
fn fits(rows: &[Condition], targets: Vec<Condition>, renaming: BTreeMap<VariableId, VariableId>) -> bool {
    let Some((row, rest)) = rows.split_first() else { return true };
    for position in 0..targets.len() {
        let (Claim::Row(map, cells), Claim::Row(same, wanted)) = (&row.claim, &targets[position].claim)
        else {
            continue;
        };
        let mut renaming = renaming.clone();
        let mut is_renamed = map == same && cells.len() == wanted.len();
        for pair in cells.iter().zip(wanted) {
            is_renamed &= match pair {
                (Cell::Variable(old), Cell::Variable(new)) => renaming.entry(*old).or_insert(*new) == new,
                (own, other) => own == other,
            };
        }
        let mut others = targets.clone();
        others.remove(position);
        if is_renamed && fits(rest, others, renaming) {
            return true;
        }
    }
    false
}
