//! Orders conditions into a join: each step uses every column that the steps before it have bound.
//!
//! The order comes from structure alone. Tests and look-ups with one answer go first, and a scan only where
//! no step is connected to what is bound. A cycle of rows is walked from both ends, so that the two ways meet
//! at one variable. There the run chooses the shorter list.

use super::conditions::{Cell, Claim, Condition, Origin, equal, membership, tidy};
use super::spans;
use super::steps::{Action, Column, LookUp, Step, is_costly};
use crate::plan::{Aim, Plan};
use roke_spec::*;
use std::cmp::Reverse;

/// How much a join may leave out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// It wakes nodes of a dense table, where one too many costs less than a test. It never scans.
    Dense,
    /// It names nodes of a product, and so applies every static test.
    Sparse,
    /// It gives exactly the bindings that the required conditions allow.
    Exact,
    /// The same, for a join so rare that it would rather scan than have the group's members indexed.
    Rare,
}

/// The columns for `cells`, and a test for each variable that they repeat.
pub fn columns_for(plan: &mut Plan, cells: &[Cell], bound: &[VariableId]) -> (Vec<Column>, Vec<Step>) {
    let mut columns = Vec::new();
    let mut tests = Vec::new();
    for &cell in cells {
        columns.push(match cell {
            Cell::Any => Column::Any,
            Cell::Variable(variable) if columns.contains(&Column::Binds(variable)) => {
                let again = plan.new_variable("again", Type::Atom);
                tests.push(Step::filter(equal(Cell::Variable(again), cell)));
                Column::Binds(again)
            }
            Cell::Variable(variable) if !bound.contains(&variable) => Column::Binds(variable),
            given => Column::Given(given),
        });
    }
    (columns, tests)
}

/// The steps from the `bound` variables to the `needed` ones, and whether they get to all of those.
/// No two variables of the conditions are claimed to be the same.
pub fn order(
    plan: &mut Plan,
    group: &Group,
    mut conditions: Vec<Condition>,
    bound: &[VariableId],
    needed: &[VariableId],
    style: Style,
) -> (Vec<Step>, bool) {
    tidy(&plan.spec, &mut conditions, &[bound, needed].concat());

    let mut join = Join::new(plan, group, conditions.clone(), bound, style);
    let has_all = join.complete(needed);
    let late_scan = join.late_scan.take().filter(|_| bound.is_empty());
    let steps = join.pruned(needed, has_all);
    // Rows that a literal leads to are no good start, if each of them then needs a scan.
    if let Some(scan) = late_scan {
        let mut join = Join::new(plan, group, conditions, bound, style);
        join.start_with(&scan);
        let is_complete = join.complete(needed);
        if is_complete && join.late_scan.is_none() {
            return (join.pruned(needed, true), true);
        }
    }
    (steps, has_all)
}

pub(super) struct Join<'a> {
    pub plan: &'a mut Plan,
    pub group: &'a Group,
    pub conditions: Vec<Condition>,
    pub bound: Vec<VariableId>,
    /// For each of those, how many branching steps in a row lead to it.
    pub depths: Vec<usize>,
    pub steps: Vec<Step>,
    /// The first condition that is scanned within a loop.
    late_scan: Option<Condition>,
    pub style: Style,
}

/// What following a condition costs, the worst first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Price {
    pub scans: bool,
    /// It may give more than one binding.
    pub branches: bool,
    /// Only literals lead to it, so it gives the same rows for every binding so far.
    pub is_detached: bool,
    pub lacks_given_column: bool,
    pub is_of_header: bool,
    pub is_hint: bool,
    /// It needs an index of what is being solved, and other steps could turn it into a test.
    pub has_needless_log: bool,
    /// Another step gives some of its variables and no others, after which it is narrower.
    pub is_dominated: bool,
    /// Many keys share a value, as instructions share a function, and other steps lead to those keys too.
    pub inverts_a_function: bool,
    pub depth: usize,
    pub unbound: usize,
    pub given: Reverse<usize>,
    /// For a scan. A union of many terms is likely the larger.
    pub terms: usize,
    pub needs_index: bool,
    pub origin: Origin,
    /// A set being solved gives each of its members to some join anyway, but an index of it costs for each.
    pub is_dearer: bool,
}

impl<'a> Join<'a> {
    fn new(
        plan: &'a mut Plan,
        group: &'a Group,
        conditions: Vec<Condition>,
        bound: &[VariableId],
        style: Style,
    ) -> Self {
        let depths = vec![0; bound.len()];
        let mut join = Join {
            plan,
            group,
            conditions,
            bound: bound.to_vec(),
            depths,
            steps: Vec::new(),
            late_scan: None,
            style,
        };
        if style == Style::Rare {
            join.hint_at_keys();
        }
        join
    }

    fn start_with(&mut self, scan: &Condition) {
        self.open_terms();
        self.apply_tests();
        if let Some(position) = self.conditions.iter().position(|condition| condition == scan)
            && !self.is_guarded(position)
            && let Some(price) = self.price(scan)
        {
            self.follow(position, &price);
        }
    }

    /// Takes the remaining steps, and says whether they get to all the `needed` variables.
    fn complete(&mut self, needed: &[VariableId]) -> bool {
        loop {
            self.open_terms();
            self.apply_tests();
            let has_all = needed.iter().all(|variable| self.bound.contains(variable));
            let is_done = has_all && !self.conditions.iter().any(|condition| condition.is_required);
            let next = if is_done { None } else { self.cheapest().or_else(|| self.first_awaited()) };
            let Some((price, position)) = next else { return has_all };
            if price.scans && self.late_scan.is_none() && self.depths.iter().any(|&depth| depth > 0) {
                self.late_scan = Some(self.conditions[position].clone());
            }
            self.follow(position, &price);
        }
    }

    /// Lets the members of the group's sets be reached through the keys that have any.
    fn hint_at_keys(&mut self) {
        let mut hints = Vec::new();
        for condition in &mut self.conditions {
            if condition.live_rows(self.group).is_some()
                && let Claim::Row(map, cells) = &mut condition.claim
                && let Some((_, keys)) = cells.split_last_mut()
                && keys.len() == self.plan.spec.key_count(*map)
            {
                for key in keys.iter_mut().filter(|key| **key == Cell::Any) {
                    *key = Cell::Variable(self.plan.new_variable("key", Type::Atom));
                }
                let claim = Claim::Row(*map, keys.to_vec());
                hints.push(Condition { claim, is_required: false, ..condition.clone() });
            }
        }
        self.conditions.append(&mut hints);
    }

    pub fn unbound(&self, condition: &Condition) -> Vec<VariableId> {
        let mut variables = condition.variables();
        variables.retain(|variable| !self.bound.contains(variable));
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    pub fn is_given(&self, cell: Cell) -> bool {
        cell.is_among(&self.bound)
    }

    /// Takes apart each term that is known, and makes each whose fields are.
    fn open_terms(&mut self) {
        for condition in std::mem::take(&mut self.conditions) {
            let claims = match &condition.claim {
                Claim::Term(term, constructor, fields) if self.bound.contains(term) => {
                    Claim::taking_apart(*term, *constructor, fields)
                }
                Claim::Term(term, constructor, fields)
                    if fields.iter().all(|&field| self.is_given(field)) =>
                {
                    let fields = fields.iter().filter_map(|field| field.expr()).collect();
                    vec![Claim::In(
                        *term,
                        Expr::new(Op::Make(*constructor), fields, Type::Atom, Span::default()),
                    )]
                }
                claim => vec![claim.clone()],
            };
            self.conditions.extend(claims.into_iter().map(|claim| Condition { claim, ..condition.clone() }));
        }
    }

    /// Whether it can fail, and a condition that was written before it has yet to hold. A term that is neither
    /// known nor made yet guards nothing, since it may be waiting for this as one of its fields.
    fn is_guarded(&self, position: usize) -> bool {
        let condition = &self.conditions[position];
        let guards = |earlier: &Condition| earlier.is_required && !matches!(earlier.claim, Claim::Term(..));
        condition.may_fault && condition.is_required && self.conditions[..position].iter().any(guards)
    }

    /// Static tests first, then live ones, costly ones, and last those that can fail.
    fn apply_tests(&mut self) {
        loop {
            let ready = (0..self.conditions.len()).filter(|&position| {
                self.unbound(&self.conditions[position]).is_empty() && !self.is_guarded(position)
            });
            let rank = |&position: &usize| {
                let condition = &self.conditions[position];
                let is_live_test = condition.expr().is_some() && !condition.is_static(self.group);
                (condition.may_fault, self.is_costly(condition), is_live_test)
            };
            let Some(position) = ready.min_by_key(rank) else { return };
            let condition = self.conditions.remove(position);
            if !condition.is_required && condition.may_fault {
                continue;
            }
            if self.is_costly(&condition) && self.style == Style::Exact {
                self.probe_rows();
            }
            let action = match condition.claim {
                Claim::Row(map, cells) => {
                    Action::Rows(LookUp { map, columns: columns_for(self.plan, &cells, &self.bound).0 })
                }
                Claim::In(variable, set) => Action::Filter(membership(variable, set)),
                Claim::Test(test) => Action::Filter(test),
                Claim::Same(..) | Claim::Term(..) | Claim::Batch(..) => {
                    unreachable!("these are gone before their variables are bound")
                }
            };
            self.steps.push(Step {
                action,
                scans: false,
                is_required: condition.is_required,
                origin: condition.origin,
            });
        }
    }

    fn is_costly(&self, condition: &Condition) -> bool {
        condition.expr().is_some_and(|expr| is_costly(&self.plan.spec, expr))
    }

    /// Tests whether each fixed map that the join has yet to go through has a row for what is bound.
    fn probe_rows(&mut self) {
        for condition in self
            .conditions
            .iter()
            .filter(|condition| condition.is_required && condition.is_static(self.group))
        {
            let Some(rows) = self.projection(condition, None) else { continue };
            let action = Action::Rows(rows);
            if self.steps.iter().all(|step| step.action != action) {
                self.steps.push(Step { action, scans: false, is_required: true, origin: condition.origin });
            }
        }
    }

    /// The look-up of a condition's rows by what is bound, for at most the variable `wanted`. `None` unless a
    /// bound variable narrows it.
    pub fn projection(&self, condition: &Condition, wanted: Option<VariableId>) -> Option<LookUp> {
        let Claim::Row(map, cells) = &condition.claim else { return None };
        let column = |&cell: &Cell| match cell.variable() {
            Some(variable) if Some(variable) == wanted => Column::Binds(variable),
            _ if self.is_given(cell) => Column::Given(cell),
            _ => Column::Any,
        };
        let rows = LookUp { map: *map, columns: cells.iter().map(column).collect() }.trimmed(&self.plan.spec);
        let is_narrowed = rows.given().iter().any(|cell| cell.variable().is_some());
        (is_narrowed && rows.binds() == wanted.as_slice()).then_some(rows)
    }

    fn cheapest(&self) -> Option<(Price, usize)> {
        let open = (0..self.conditions.len()).filter(|&position| !self.is_guarded(position));
        let (price, position) =
            open.filter_map(|position| Some((self.price(&self.conditions[position])?, position))).min()?;
        (self.style != Style::Dense || !price.scans).then_some((price, position))
    }

    /// Where every step that is left is guarded, the guards are waiting for one of them. An exact join must go on.
    fn first_awaited(&self) -> Option<(Price, usize)> {
        if matches!(self.style, Style::Dense | Style::Sparse) {
            return None;
        }
        self.conditions
            .iter()
            .enumerate()
            .find_map(|(position, condition)| Some((self.price(condition)?, position)))
    }

    fn follow(&mut self, position: usize, price: &Price) {
        let scans = price.scans;
        let depth = price.depth + usize::from(price.branches);
        let may_index = self.style == Style::Exact && self.plan.aim == Aim::Solve;
        if may_index && let Some((action, field)) = self.by_field(position, price) {
            let step = Step { action, scans: false, is_required: true, origin: Origin::Filter };
            return self.take(step, self.depth_of(&[field]) + 1);
        }
        if scans
            && may_index
            && let Some((variable, set)) =
                spans::look_up(self.plan, self.group, &self.conditions, &self.bound)
        {
            return self.take(
                Step {
                    action: Action::Member(variable, set),
                    scans: false,
                    is_required: true,
                    origin: Origin::Filter,
                },
                depth,
            );
        }
        let Condition { claim, mut is_required, origin, .. } = self.conditions.remove(position);
        let mut tests = Vec::new();
        let action = match claim {
            Claim::Row(map, cells) => {
                let columns;
                (columns, tests) = columns_for(self.plan, &cells, &self.bound);
                let rows = LookUp { map, columns };
                if scans { Action::Rows(rows) } else { self.with_rivals(rows, &mut is_required) }
            }
            Claim::In(variable, set) => Action::Member(variable, set),
            Claim::Batch(variable, equation, keys) => Action::Batch(variable, equation, keys),
            Claim::Same(..) | Claim::Term(..) | Claim::Test(_) => unreachable!("these have no price"),
        };
        self.take(Step { action, scans, is_required, origin }, depth);
        self.steps.extend(tests.into_iter().map(|test| Step { is_required, ..test }));
    }

    fn take(&mut self, step: Step, depth: usize) {
        self.bound.extend(step.binds());
        self.depths.resize(self.bound.len(), depth);
        self.steps.push(step);
    }

    /// Without the steps and the variables that lead nowhere.
    fn pruned(self, needed: &[VariableId], has_all: bool) -> Vec<Step> {
        let mut used = needed.to_vec();
        // A test pays for itself if it can spare a scan, or the waking of every node.
        let mut spares_much = !has_all;
        let mut kept = Vec::new();
        // Last step first, so that `used` has all that the later steps need.
        for mut step in self.steps.into_iter().rev() {
            if let Action::Rows(rows) = &mut step.action {
                for column in &mut rows.columns {
                    if matches!(column, Column::Binds(variable) if !used.contains(variable)) {
                        *column = Column::Any;
                    }
                }
                *rows = rows.clone().trimmed(&self.plan.spec);
            }
            let binds = step.binds().iter().any(|variable| used.contains(variable));
            let is_test = step.binds().is_empty();
            let is_worthwhile = is_test
                && !step.scans
                && (spares_much || (self.style == Style::Sparse && !step.is_live(self.group)));
            if binds || step.is_required || is_worthwhile {
                step.scans &= !is_test;
                spares_much |= step.scans;
                used.extend(step.uses());
                kept.push(step);
            }
        }
        kept.reverse();
        kept
    }
}
