//! The partial evaluator: everything that can be decided before the facts are known.

mod distributive;
mod explain;
mod faults;
mod joins;
mod normal;
mod prepare;
mod source;
mod trace;
pub mod updates;
mod variables;
mod waves;
mod workset;

pub use explain::show_expr;
pub use faults::Faulting;
use joins::conditions::Rename;
pub use joins::conditions::{Cell, Origin, is_everything, node_test};
use joins::order::Style;
pub use joins::rule::{Contribution, Edit, Event, Head, Moved, Rule, Trigger};
pub use joins::steps::{Action, Column, LookUp, Step, inverts_to_sets};
use joins::term::Term;
pub use normal::{Changes, Form};
use prepare::{fuse, hoist, simplify};
use roke_spec::*;
use roke_types::{Checked, Read};
pub use source::{Source, Sources};
use std::collections::{BTreeMap, BTreeSet};
pub use trace::support::has_loud_bottom;
pub use waves::additions::Role;
pub use waves::precondition::Precondition;
use waves::pushes;
pub use waves::pushes::Growth;
pub use workset::incremental::IncrementalFlow;
use workset::{incremental, influence};

pub struct Plan {
    /// The spec with simpler expressions, and with the variables and definitions that the plan adds.
    pub spec: Spec,
    /// One for each of the spec's groups.
    pub groups: Vec<GroupPlan>,
    /// The added functions, which exist only to be inverted; each with the keys that matter.
    pub tabulated: BTreeMap<FunctionId, Universe>,
    /// Those of them that give a field of a term, each with the constructor and the field's position.
    pub field_indexes: BTreeMap<FunctionId, (ConstructorId, usize)>,
    fused: BTreeSet<EquationId>,
    pub(crate) faulting: Faulting,
    /// Monotonicity rests on a `monotone def` somewhere, and so is not quite sure.
    pub(crate) trusts_a_promise: bool,
    pub changes: Changes,
    /// The solver may meet atoms that the facts do not list.
    makes_atoms: bool,
    aim: Aim,
}

/// What a plan is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    Solve,
    /// A solver that follows changes, which would rather replay a workset than resume waves.
    Update,
    /// A picture of the equations, which keep the columns that they were written with.
    Picture,
}

/// How a group is stored and solved.
#[derive(Default)]
pub enum Strategy {
    /// One equation with one key, which does not mention itself.
    #[default]
    Once,
    /// One key and one header: the workset, over a dense table.
    Dense,
    /// The workset over the nodes in use, which start as those that these rules name.
    Listed(Vec<Rule>),
    /// Any other equation that does not mention itself: one pass through each term.
    Collected(Vec<Rule>),
    /// Term by term, over the nodes in use.
    Growing(Growth),
}

#[derive(Default)]
pub struct GroupPlan {
    pub strategy: Strategy,
    /// The equations that have values of their own while the group is solved.
    pub stored: Vec<EquationId>,
    /// Those of them that are read after the group is solved.
    pub kept: Vec<EquationId>,
    /// The equations that are not stored, each with the equation that evaluates it in passing.
    pub fused: Vec<(EquationId, EquationId)>,
    /// Between the equations as written.
    pub written_influence: Vec<Rule>,
    /// Between the stored equations, for the workset.
    pub influence: Vec<Rule>,
    pub(crate) flows: Vec<IncrementalFlow>,
    pub(crate) reads: Vec<(EquationId, Read)>,
    pub distributive: bool,
}

impl GroupPlan {
    /// The rules that solve the group.
    fn rules(&self) -> Vec<&Rule> {
        match &self.strategy {
            Strategy::Growing(Growth { rules, .. }) | Strategy::Collected(rules) => rules.iter().collect(),
            Strategy::Listed(first) => self.written_influence.iter().chain(first).collect(),
            Strategy::Once | Strategy::Dense => self.written_influence.iter().collect(),
        }
    }
}

impl Plan {
    pub fn new(checked: &Checked) -> Plan {
        Plan::with_aim(checked, Aim::Solve)
    }

    /// For the influence between the equations as they were written.
    pub fn as_written(checked: &Checked) -> Plan {
        Plan::with_aim(checked, Aim::Picture)
    }

    /// The passes, in order.
    fn with_aim(checked: &Checked, aim: Aim) -> Plan {
        let mut spec = checked.spec.clone();
        simplify::run(&mut spec);
        let mut plan = Plan {
            faulting: Faulting::of(&spec),
            makes_atoms: makes_atoms(&spec),
            spec,
            groups: Vec::new(),
            tabulated: BTreeMap::new(),
            field_indexes: BTreeMap::new(),
            fused: BTreeSet::new(),
            trusts_a_promise: checked.polarities.trusts_a_promise,
            changes: Changes::default(),
            aim,
        };
        normal::run(&mut plan);
        simplify::run(&mut plan.spec);
        hoist::run(&mut plan.spec, &plan.faulting);
        if aim == Aim::Update {
            updates::folds::run(&mut plan);
        }
        let mentions = fuse::count_mentions(&plan.spec);
        for (position, group) in plan.spec.groups.clone().iter().enumerate() {
            let mut planned = plan.group(group, &mentions);
            if group.recursive && position < checked.spec.groups.len() {
                planned.distributive = distributive::holds(&checked.spec, group);
                for &reader in &group.equations {
                    for read in checked.polarities.reads(&checked.spec, &checked.spec[reader].body) {
                        if is_in(group, read.equation) {
                            planned.reads.push((reader, read));
                        }
                    }
                }
            }
            if let Strategy::Dense = planned.strategy {
                planned.flows = incremental::find(&plan.spec, group, &checked.polarities);
            }
            plan.fused.extend(planned.fused.iter().map(|&(helper, _)| helper));
            plan.groups.push(planned);
        }
        plan
    }

    fn group(&mut self, group: &Group, mentions: &[usize]) -> GroupPlan {
        let first = &self.spec[group.equations[0]];
        let is_dense = first.nodes().is_some()
            && group
                .equations
                .iter()
                .all(|&id| self.spec[id].keys == first.keys && self.spec[id].nodes() == first.nodes())
            && !group.equations.iter().all(|&id| self.is_better_sparse(group, id));
        let mut planned = GroupPlan {
            stored: group.equations.clone(),
            kept: fuse::read_afterwards(&self.spec, group, mentions),
            ..GroupPlan::default()
        };
        if is_dense && !group.recursive {
            return planned;
        }
        let can_grow = self.can_grow(group) && (is_dense || !self.is_better_replayed(group));
        if group.recursive && (is_dense || can_grow) {
            planned.fused = fuse::choose(&self.spec, group, mentions, &self.faulting);
            planned
                .stored
                .retain(|id| planned.fused.binary_search_by_key(id, |&(helper, _)| helper).is_err());
        }
        let style = if is_dense { Style::Dense } else { Style::Sparse };
        planned.written_influence = influence::derive(self, group, &[], style);
        let terms = if can_grow {
            pushes::terms_of(self, group, &planned.stored, &planned.fused)
        } else {
            Vec::new()
        };
        if can_grow
            && (!is_dense
                || self.has_costs(group)
                || self.makes_members(group)
                || (self.aim == Aim::Solve && pushes::copy_both_ways(&terms))
                || terms
                    .iter()
                    .any(|term| pushes::grows_the_graph(group, term) || self.follows_rows(group, term)))
        {
            // An update evaluates a group without a cycle node by node.
            let growth =
                pushes::derive(self, &planned.stored, terms, group.recursive || self.aim == Aim::Solve);
            planned.strategy = if group.recursive || !growth.added.is_empty() {
                Strategy::Growing(growth)
            } else {
                Strategy::Collected(growth.rules)
            };
        } else {
            planned.influence = influence::derive(self, group, &planned.fused, style);
            planned.strategy =
                if is_dense { Strategy::Dense } else { Strategy::Listed(self.first_nodes(group)) };
        }
        planned
    }

    /// Whether a term of what was written as rows goes through members that are being solved. The workset
    /// would go through them all again for each new one.
    fn follows_rows(&self, group: &Group, term: &Term) -> bool {
        let was_bool = self.changes.forms.get(&term.last_head().equation).is_some_and(|form| form.was_bool);
        was_bool
            && self.aim == Aim::Solve
            && term.conditions.iter().any(|condition| condition.live_member(&self.spec, group).is_some())
    }

    /// For each stored equation that the runtime cannot check by itself, the rules that name the nodes at
    /// which a solution could violate it.
    pub fn checked_nodes(&mut self) -> BTreeMap<EquationId, Vec<Rule>> {
        let mut checked = BTreeMap::new();
        for (position, group) in self.spec.groups.clone().iter().enumerate() {
            if matches!(self.groups[position].strategy, Strategy::Once | Strategy::Dense) {
                continue;
            }
            for id in self.groups[position].stored.clone() {
                let takes_all = self.spec[id].nodes().is_some()
                    || (group.recursive && self.spec[id].extreme == Extreme::Greatest);
                checked.insert(id, influence::first_nodes(self, &NO_GROUP, id, takes_all));
            }
        }
        checked
    }

    /// Whether the equation has no values of its own, but is evaluated where it is read.
    pub fn is_fused(&self, id: EquationId) -> bool {
        self.fused.contains(&id)
    }

    /// Whether its header is every atom, and it need not be evaluated at each.
    fn is_better_sparse(&self, group: &Group, id: EquationId) -> bool {
        let equation = &self.spec[id];
        equation.nodes().is_some_and(|nodes| is_everything(&self.spec, &self.spec[nodes].body))
            && self.aim == Aim::Solve
            && self.can_grow(group)
            && equation.extreme == Extreme::Least
            && matches!(equation.ty, Type::Bool | Type::Set(_))
            && !self.faulting.may_fault(&equation.body)
    }

    /// Whether a right-hand side can make a term, an integer key or a text, itself or in a function.
    fn makes_values(&self, group: &Group) -> bool {
        let mut pending: Vec<&Expr> = group.equations.iter().map(|&id| &self.spec[id].body).collect();
        let mut called = std::collections::BTreeSet::new();
        while let Some(expr) = pending.pop() {
            if expr.op.makes_values() && !expr.free_variables().is_empty() {
                return true;
            }
            pending.extend(&expr.args);
            if let Some(Map::Function(id)) = expr.map() {
                let is_new = called.insert(id);
                if is_new {
                    pending.extend(&self.spec[id].body);
                }
            }
        }
        false
    }

    /// Its sets may grow by one made value at a time, and only waves go through just the new one.
    fn makes_members(&self, group: &Group) -> bool {
        group.equations.iter().all(|&id| self.spec[id].ty.is_set()) && self.makes_values(group)
    }

    /// Such a group is best solved cheapest first, which only waves do.
    fn has_costs(&self, group: &Group) -> bool {
        group.equations.iter().any(|&id| self.spec[id].ty == Type::Cost)
    }

    /// Whether the group's solution is the join of its terms' contributions, in any order.
    fn can_grow(&self, group: &Group) -> bool {
        let rises_from_nothing = |id: &EquationId| {
            self.spec[*id].extreme == Extreme::Least && !self.spec[*id].ty.contains(&Type::is_dual)
        };
        let fits = group.equations.len() < usize::from(u16::MAX) / 64;
        !group.recursive
            || (fits
                && group.monotone
                && !self.spec.needs_widening(group)
                && group.equations.iter().all(rises_from_nothing))
    }

    /// Waves take costs in a better order, and skip other faults than the workset does.
    fn is_better_replayed(&mut self, group: &Group) -> bool {
        let may_fault = group.equations.iter().any(|&id| self.faulting.may_fault(&self.spec[id].body));
        if self.aim != Aim::Update || !group.recursive || self.has_costs(group) || may_fault {
            return false;
        }
        let influence = influence::derive(self, group, &[], Style::Sparse);
        self.can_be_replayed(group, &influence)
    }

    /// Whether the order of the workset's steps is all that a replay needs to know.
    fn can_be_replayed(&self, group: &Group, influence: &[Rule]) -> bool {
        let looks_up_rows = |expr: &Expr| read_of(group, expr).is_some() && !matches!(expr.op, Op::Apply(_));
        group.monotone
            && !self.spec.needs_widening(group)
            && influence.iter().all(|rule| rule.is_static(group))
            && !group.equations.iter().any(|&id| self.spec[id].body.any(&looks_up_rows))
    }

    fn first_nodes(&mut self, group: &Group) -> Vec<Rule> {
        let mut routes = Vec::new();
        for &id in &group.equations {
            let takes_all =
                self.spec[id].nodes().is_some() || trace::support::needs_every_node(&self.spec, id, true);
            routes.extend(influence::first_nodes(self, group, id, takes_all));
        }
        routes
    }

    fn new_variable(&mut self, name: &str, ty: Type) -> VariableId {
        self.spec.variables.push(Variable { name: name.to_owned(), ty });
        VariableId(self.spec.variables.len() - 1)
    }

    /// A constant with this value.
    fn constant_for(&mut self, name: &str, set: Expr) -> ConstantId {
        if let Op::Constant(id) = set.op {
            return id;
        }
        let mut recent = self.spec.constants.iter().enumerate().rev().take(MOST_COMPARED);
        if let Some((position, _)) = recent.find(|(_, constant)| constant.body.same_as(&set)) {
            return ConstantId(position);
        }
        self.spec.constants.push(Constant { name: name.to_owned(), span: set.span, body: set });
        ConstantId(self.spec.constants.len() - 1)
    }

    /// A function with this parameter and body.
    fn function_for(&mut self, name: &str, parameter: VariableId, body: Expr) -> FunctionId {
        let is_it = |function: &Function| {
            function.parameters == [parameter]
                && function.body.as_ref().is_some_and(|known| known.same_as(&body))
        };
        let mut recent = self.spec.functions.iter().enumerate().rev().take(MOST_COMPARED);
        match recent.find(|(_, function)| is_it(function)) {
            Some((position, _)) => FunctionId(position),
            None => self.add_function(name.to_owned(), parameter, body),
        }
    }

    /// A function with this parameter and body, whose inverse is built ahead for `keys`.
    fn table_for(&mut self, parameter: VariableId, body: Expr, keys: Universe) -> FunctionId {
        for (&id, _) in self.tabulated.iter().rev().take(MOST_COMPARED).filter(|(_, known)| **known == keys) {
            let known = &self.spec[id];
            let mut renamed = body.clone();
            renamed.rename(parameter, known.parameters[0]);
            if known.body.as_ref().is_some_and(|known| known.same_as(&renamed)) {
                return id;
            }
        }
        let id = self.add_function(format!("index_{}", self.tabulated.len() + 1), parameter, body);
        self.tabulated.insert(id, keys);
        id
    }

    fn add_function(&mut self, name: String, parameter: VariableId, body: Expr) -> FunctionId {
        self.faulting.add_function(&body);
        self.spec.functions.push(Function {
            name,
            parameters: vec![parameter],
            ty: body.ty.clone(),
            span: body.span,
            body: Some(body),
        });
        FunctionId(self.spec.functions.len() - 1)
    }

    /// Has the equation solved next, unseen by observers.
    fn add_hidden_group(&mut self, id: EquationId) {
        self.changes.hidden.insert(id);
        self.spec.order.push(Item::Group(GroupId(self.spec.groups.len())));
        self.spec.groups.push(Group { equations: vec![id], recursive: false, monotone: true });
    }

    /// An equation that only terms define. It has no header, so any keys are a node.
    fn add_equation(
        &mut self,
        header: Span,
        span: Span,
        name: String,
        ty: Type,
        keys: &[VariableId],
    ) -> EquationId {
        self.spec.equations.push(Equation {
            sorts: Vec::new(),
            name,
            keys: keys.to_vec(),
            header: Header { generators: Vec::new(), span: header },
            body: Expr::leaf(Op::Bot, ty.clone(), span),
            ty,
            extreme: Extreme::Least,
            span,
        });
        EquationId(self.spec.equations.len() - 1)
    }
}

/// A new definition is compared with only so many before it, so that a huge spec takes no quadratic time.
const MOST_COMPARED: usize = 256;

fn makes_atoms(spec: &Spec) -> bool {
    let makes_one = |expr: &Expr| match expr.op {
        Op::Text(text) => text.makes_atoms(),
        _ => matches!(expr.op, Op::Make(_) | Op::IntKey | Op::Integers),
    };
    spec.inputs.iter().flat_map(|input| &input.sorts).any(|sort| sort.is_made())
        || spec.bodies().any(|body| body.any(&makes_one))
}

/// For expressions that are evaluated while no equation is being solved.
const NO_GROUP: Group = Group { equations: Vec::new(), recursive: false, monotone: true };

/// A group lists its equations in ascending order.
pub(crate) fn is_in(group: &Group, equation: EquationId) -> bool {
    group.equations.binary_search(&equation).is_ok()
}

/// The equation of `group` that this operator itself reads.
fn read_of(group: &Group, expr: &Expr) -> Option<EquationId> {
    match expr.map() {
        Some(Map::Equation(id)) if is_in(group, id) => Some(id),
        _ => None,
    }
}

/// Whether `expr` stays the same while `group` is solved, given its variables.
fn is_static(group: &Group, expr: &Expr) -> bool {
    !expr.any(&|expr| read_of(group, expr).is_some())
}

/// Moves `expr` out, so that it can be rebuilt.
fn take(expr: &mut Expr) -> Expr {
    let hole = Expr::leaf(Op::Bot, expr.ty.clone(), expr.span);
    std::mem::replace(expr, hole)
}
