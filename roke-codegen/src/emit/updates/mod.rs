//! Prints the module `updates`: the same equations over maps that can change, and what each change reaches.

mod api;
mod fields;
mod reach;
mod steps;

use super::text::Section;
use super::{Emitter, Layout, text};
use crate::plan::updates::{Method, UpdatePlan};
use proc_macro2::{Ident, TokenStream};
use roke_spec::*;
use std::collections::BTreeMap;

pub struct Updating<'a> {
    plan: &'a UpdatePlan,
    /// That of the group whose struct is being emitted.
    method: Option<&'a Method>,
    /// For each map, the position of the step that brings it up to date.
    step_of: BTreeMap<Map, usize>,
    /// The statements with which its indexes follow it, straight after that step.
    followers: BTreeMap<Map, TokenStream>,
    /// The fields for what groups keep between updates, with their types.
    kept: Vec<(Ident, TokenStream)>,
    /// The struct that has those fields.
    groups_name: Ident,
}

/// The inside of the module. Its parent is the solver, in this `layout`.
pub fn emit_updates(plan: &UpdatePlan, layout: Layout) -> String {
    let mut emitter = Emitter::new(&plan.plan);
    emitter.updating = Some(Updating {
        plan,
        method: None,
        step_of: BTreeMap::new(),
        followers: BTreeMap::new(),
        kept: Vec::new(),
        groups_name: emitter.names.types.ty("Groups"),
    });
    let (update, groups, presented) = emitter.update_function();
    emitter.end_methods();
    let equations = std::mem::take(&mut emitter.equations);
    let (state, api) = emitter.updates_api(&presented, layout);
    let update = [vec![update, state, emitter.known_items()], groups].concat();
    let schema = vec![emitter.input_numbers()];
    let lints = emitter.lints(layout, &[&equations, &update, &api]);
    let section = |title, items: Vec<TokenStream>| Section {
        title,
        items: items.into_iter().map(|item| text::item(item, &lints)).collect(),
    };
    let sections = [
        section("The equations, their influence, and that of the facts", equations),
        section("The update", update),
        section("The API", api),
        Section { title: "What the program defines", items: emitter.extern_items(layout, &lints) },
        section("The inputs", schema),
    ];
    let head =
        "//! A solver that stays alive, and follows rows as they are added and removed.\n\nuse super::*;\n";
    head.to_owned() + &text::titled(&sections)
}

impl<'a> Emitter<'a> {
    fn updating(&mut self) -> &mut Updating<'a> {
        self.updating.as_mut().expect("only the module `updates` has maps that change")
    }
}
