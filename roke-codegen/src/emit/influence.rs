//! For a dense group: a function for each pair of equations, from a change to the tasks that it reaches.

use super::calls::Calls;
use super::code::{Form, parameter, used_parameters};
use super::{Emitter, text};
use crate::plan::{Cell, Column, Event, GroupPlan, Influence, Route};
use proc_macro2::TokenStream;
use quote::quote;
use roke_spec::*;

pub struct InfluenceItems {
    pub functions: Vec<TokenStream>,
    /// The methods of `Group` that call them.
    pub dispatch: TokenStream,
    pub is_live: bool,
}

impl Emitter<'_> {
    pub fn influence(&mut self, group: &Group, planned: &GroupPlan) -> InfluenceItems {
        let mut functions = Vec::new();
        let mut fixed = Calls::default();
        let mut live = Calls::default();
        for influence in &planned.influence {
            for (calls, is_live) in [(&mut fixed, false), (&mut live, true)] {
                let routes: Vec<&Route> =
                    influence.routes.iter().filter(|route| route.is_static(group) != is_live).collect();
                if !routes.is_empty() {
                    let (function, call) = self.pair(influence, &routes, is_live);
                    functions.push(function);
                    calls.add(influence.source, call);
                }
            }
        }
        for &source in &planned.stored {
            let name = self.names.map(Map::Equation(source));
            let projections = self.live.projections_of(source);
            live.add_first(source, quote!(#(self.#projections.follow(&[m], self.#name.change());)*));
        }
        let is_live = !live.is_empty();
        for flow in &planned.flows {
            let field = &self.names.flows[&flow.variable];
            for &source in &flow.sources {
                live.add(source, quote!(self.#field.note(m);));
            }
        }
        let mut dispatch = TokenStream::new();
        for (calls, method, receiver) in
            [(fixed, quote!(influence), quote!()), (live, quote!(live_influence), quote!(&mut self,))]
        {
            if let Some(body) = self.dispatch(&calls, planned.stored.len()) {
                let [known, equation, m, wake] =
                    ["known", "equation", "m", "wake"].map(|name| parameter(name, &body));
                dispatch.extend(quote!(fn #method(#receiver #known: &Known, #equation: usize, #m: Atom, #wake: &mut Wake) { #body }));
            }
        }
        InfluenceItems { functions, dispatch, is_live }
    }

    /// The function for these routes of a pair, and a call of it.
    fn pair(
        &mut self,
        influence: &Influence,
        routes: &[&Route],
        is_live: bool,
    ) -> (TokenStream, TokenStream) {
        let source = &self.spec[influence.source].name;
        let reader = &self.spec[influence.reader].name;
        let name =
            self.names.members.member(&format!("{source}_to_{reader}{}", if is_live { "_live" } else { "" }));
        let shown: Vec<String> =
            routes.iter().map(|route| self.plan.show_route(influence.reader, route)).collect();
        let doc = text::quotation_of_lines(&shown);
        let body: TokenStream = routes
            .iter()
            .map(|route| self.scoped(|emitter| emitter.route(influence.reader, route)))
            .collect();
        let all = [("known", quote!(&Known)), ("m", quote!(Atom)), ("wake", quote!(&mut Wake))];
        let (parameters, arguments) = used_parameters(&all, &body);
        let (receiver, callee) =
            if is_live { (quote!(&self,), quote!(self.#name)) } else { (quote!(), quote!(Self::#name)) };
        (quote!(#doc fn #name(#receiver #(#parameters),*) { #body }), quote!(#callee(#(#arguments),*);))
    }

    fn route(&mut self, reader: EquationId, route: &Route) -> TokenStream {
        let m = self.declare(None, "m", Form::Value);
        let trigger = route.trigger.as_ref().expect("a dense group starts with every node");
        if let (Event::Change, &[Column::Binds(variable)]) = (&trigger.event, &trigger.columns[..]) {
            self.alias(variable, &m);
            return self.wake(reader, route);
        }
        self.triggered(trigger, &mut |emitter| emitter.wake(reader, route)).1
    }

    fn wake(&mut self, reader: EquationId, route: &Route) -> TokenStream {
        let reader = self.names.constant(Map::Equation(reader));
        let Some(keys) = &route.keys else {
            return self.steps(&route.steps, &mut |_| quote!(wake.all(Self::#reader);));
        };
        match route.steps.split_last() {
            Some((last, before)) if last.binds() == *keys => self.steps(before, &mut |emitter| {
                let nodes = emitter.atoms_of(last).map(|nodes| nodes.lent());
                quote!(wake.each(Self::#reader, #nodes);)
            }),
            _ => self.steps(&route.steps, &mut |emitter| {
                let node = emitter.cell(Cell::Variable(keys[0]));
                quote!(wake.one(Self::#reader, #node);)
            }),
        }
    }
}
