//! Prints a plan as Rust.

mod api;
mod calls;
mod case;
mod code;
mod expr;
mod externs;
mod function;
mod group;
mod growing;
mod influence;
mod join;
mod known;
mod lints;
mod listed;
mod live;
mod maps;
mod names;
mod resources;
mod row_methods;
mod sections;
mod text;
mod types;
mod updates;
mod verify;

use crate::plan::Plan;
use crate::plan::updates::UpdatePlan;
use code::Form;
pub use externs::emit_extern_stubs;
use known::Known;
use names::Names;
pub use names::module_name;
use proc_macro2::{Ident, TokenStream};
use roke_spec::*;
use std::collections::{BTreeMap, BTreeSet};
use text::Section;
pub use updates::emit_updates;

/// Where the code is going.
#[derive(Clone, Copy)]
pub enum Layout<'a> {
    /// A module of this name, whose parent holds whatever is `extern`.
    Module(&'a str),
    /// The root of a crate, with a module `externs` if the spec needs one.
    Crate,
}

/// The source of the solver. The same plan always gives the same bytes.
pub fn emit(plan: &Plan, layout: Layout) -> String {
    emit_with(plan, layout, Vec::new())
}

/// The same, with the module `updates` inside it.
pub fn emit_with_updates(plan: &Plan, updates: &UpdatePlan, layout: Layout) -> String {
    emit_with(plan, layout, vec![text::module("updates", &emit_updates(updates, layout))])
}

fn emit_with(plan: &Plan, layout: Layout, updates: Vec<String>) -> String {
    let mut emitter = Emitter::new(plan);
    let (solve, groups) = emitter.solve_function();
    let equations = std::mem::take(&mut emitter.equations);
    let checks = std::mem::take(&mut emitter.checks);
    let solve = [vec![solve, emitter.known_items()], groups].concat();
    let finites = (0..plan.spec.finites.len()).map(|id| emitter.finite(FiniteId(id))).collect();
    let api = vec![emitter.facts_api(), emitter.solution_api()];
    let schema = vec![emitter.schema()];
    let lints = emitter.lints(layout, &[&equations, &solve, &checks, &api, &schema]);
    let section = |title, items: Vec<TokenStream>| Section {
        title,
        items: items.into_iter().map(|item| text::item(item, &lints)).collect(),
    };
    let sections = [
        section("The equations and their influence", equations),
        section("The solve", solve),
        section("What only `--verify` runs", checks),
        section("The API", [api, vec![finites]].concat()),
        Section { title: "What the program defines", items: emitter.extern_items(layout, &lints) },
        section("The schema", schema),
        Section { title: "Updates", items: updates },
    ];
    text::file(&plan.spec.file, layout, &sections)
}

struct Emitter<'a> {
    plan: &'a Plan,
    spec: &'a Spec,
    names: Names,
    known: Known,
    /// The items that the file opens with, in the order in which they are solved.
    equations: Vec<TokenStream>,
    /// The items that only `--verify` runs.
    checks: Vec<TokenStream>,
    /// The functions that have been emitted, each with which parameters it takes.
    functions: BTreeMap<FunctionId, Vec<bool>>,
    /// The equations that have no values of their own.
    fused: BTreeSet<EquationId>,
    /// What the group at hand keeps up to date beside its values.
    live: live::Live,
    context: Context<'a>,
    /// Present while the module `updates` is emitted, whose maps can change.
    updating: Option<updates::Updating<'a>>,
}

/// Where the expression being emitted stands.
#[derive(Default)]
struct Context<'a> {
    /// In a method of `Known`, which is then `self`.
    in_known: bool,
    /// In a method of this group, which is then `self`.
    group: Option<(&'a Group, &'a crate::plan::GroupPlan)>,
    scope: Vec<Local>,
    /// In a join whose look-ups also give the rows that a batch has removed.
    sees_old_rows: bool,
}

struct Local {
    variable: Option<VariableId>,
    name: Ident,
    form: Form,
}

impl<'a> Emitter<'a> {
    fn new(plan: &'a Plan) -> Self {
        Emitter {
            plan,
            spec: &plan.spec,
            names: Names::new(&plan.spec),
            known: Known::default(),
            equations: Vec::new(),
            checks: Vec::new(),
            functions: BTreeMap::new(),
            fused: plan.groups.iter().flat_map(|planned| &planned.fused).map(|&(helper, _)| helper).collect(),
            live: live::Live::default(),
            context: Context::default(),
            updating: None,
        }
    }

    /// Runs `work` in another function than the current one.
    fn within<R>(&mut self, context: Context<'a>, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.context, context);
        let result = work(self);
        self.context = outer;
        result
    }

    /// Brings a name into scope that differs from all others there.
    fn declare(&mut self, variable: Option<VariableId>, name: &str, form: Form) -> Ident {
        let name = names::local(name, |taken| self.context.scope.iter().any(|local| local.name == taken));
        self.context.scope.push(Local { variable, name: name.clone(), form });
        name
    }

    /// Runs `work`, and takes the names that it declares out of scope again.
    fn scoped<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let depth = self.context.scope.len();
        let result = work(self);
        self.context.scope.truncate(depth);
        result
    }

    /// Lets an atom that is in scope as `name` stand for `variable` too.
    fn alias(&mut self, variable: VariableId, name: &Ident) {
        self.context.scope.push(Local { variable: Some(variable), name: name.clone(), form: Form::Value });
    }

    fn declare_variable(&mut self, variable: VariableId, form: Form) -> Ident {
        self.declare(Some(variable), &self.spec[variable].name, form)
    }
}
