//! A function for each pair of equations, from a change to the tasks that it reaches.

use super::code::{Code, Form, parameter};
use super::{Emitter, text};
use crate::plan::{End, GroupPlan, Hop, Influence, Route, Trigger};
use proc_macro2::TokenStream;
use quote::quote;
use roke_spec::*;
use std::collections::BTreeMap;

pub struct InfluenceItems {
    pub functions: Vec<TokenStream>,
    /// The methods of `Group` that call them.
    pub dispatch: TokenStream,
    pub is_live: bool,
}

/// The statements to run after each equation changes.
type Calls = BTreeMap<EquationId, Vec<TokenStream>>;

impl Emitter<'_> {
    pub fn influence(&mut self, group: &Group, planned: &GroupPlan) -> InfluenceItems {
        let (mut functions, mut fixed, mut live) = (Vec::new(), Calls::new(), Calls::new());
        for influence in &planned.influence {
            let (static_routes, live_routes): (Vec<&Route>, Vec<&Route>) =
                influence.routes.iter().partition(|route| route.is_static(group));
            for (routes, is_live) in [(static_routes, false), (live_routes, true)]
                .into_iter()
                .filter(|(routes, _)| !routes.is_empty())
            {
                let (function, call) = self.pair(influence, &routes, is_live);
                functions.push(function);
                (if is_live { &mut live } else { &mut fixed })
                    .entry(influence.source)
                    .or_default()
                    .push(call);
            }
        }
        let is_live = !live.is_empty();
        for flow in &planned.flows {
            let field = &self.names.flows[&flow.variable];
            flow.sources
                .iter()
                .for_each(|&source| live.entry(source).or_default().push(quote!(self.#field.note(m);)));
        }
        let (fixed, live) = (
            self.dispatch(planned, &fixed, quote!(influence), None),
            self.dispatch(planned, &live, quote!(live_influence), Some(quote!(&mut self,))),
        );
        InfluenceItems { functions, dispatch: quote!(#fixed #live), is_live }
    }

    fn dispatch(
        &self,
        planned: &GroupPlan,
        calls: &Calls,
        method: TokenStream,
        receiver: Option<TokenStream>,
    ) -> Option<TokenStream> {
        let constants = calls.keys().map(|&id| self.names.constant(Map::Equation(id)));
        let bodies = calls.values().map(|calls| quote!(#(#calls)*));
        let body = match calls.len() {
            0 => return None,
            _ if planned.stored.len() == 1 => quote!(#(#bodies)*),
            1 => quote!(#(if equation == Self::#constants { #bodies })*),
            _ => quote!(match equation { #(Self::#constants => { #bodies })* _ => {} }),
        };
        let [known, equation, m, wake] =
            ["known", "equation", "m", "wake"].map(|name| parameter(name, &body));
        Some(
            quote!(fn #method(#receiver #known: &Known, #equation: usize, #m: Atom, #wake: &mut Wake) { #body }),
        )
    }

    /// The function for these routes of a pair, and a call of it.
    fn pair(
        &mut self,
        influence: &Influence,
        routes: &[&Route],
        is_live: bool,
    ) -> (TokenStream, TokenStream) {
        let (source, reader) = (&self.spec[influence.source].name, &self.spec[influence.reader].name);
        let name =
            self.names.members.member(&format!("{source}_to_{reader}{}", if is_live { "_live" } else { "" }));
        let shown = text::inline(&self.plan.show_routes(influence.source, routes.iter().copied()));
        let doc = text::doc(&format!("After `{source}` changes at `m`, `{reader}` is due at {shown}."));
        self.declare(None, "m", Form::Value);
        let body: TokenStream = routes.iter().map(|route| self.route(influence, route)).collect();
        self.context.scope.pop();
        let used: Vec<(TokenStream, TokenStream)> =
            [("known", quote!(&Known)), ("m", quote!(Atom)), ("wake", quote!(&mut Wake))]
                .into_iter()
                .filter(|(name, _)| super::code::mentions(&body, name))
                .map(|(name, ty)| (name.parse().unwrap_or_default(), ty))
                .collect();
        let (names, types): (Vec<_>, Vec<_>) = used.into_iter().unzip();
        let (receiver, callee) =
            if is_live { (quote!(&self,), quote!(self.#name)) } else { (quote!(), quote!(Self::#name)) };
        (quote!(#doc fn #name(#receiver #(#names: #types),*) { #body }), quote!(#callee(#(#names),*);))
    }

    fn route(&mut self, influence: &Influence, route: &Route) -> TokenStream {
        let (source, reader) = (
            self.names.map(Map::Equation(influence.source)),
            self.names.constant(Map::Equation(influence.reader)),
        );
        let reader = quote!(Self::#reader);
        match route.trigger {
            Trigger::Node => self.step_from_atom(quote!(m), &route.hops, &route.end, &reader),
            Trigger::Moved => {
                let moved = Code::simple(quote!(self.#source.moved()), Form::Reference);
                self.step_from_set(moved, &route.hops, &route.end, &reader)
            }
            Trigger::Dom => quote!(if self.#source.dom_moved() { wake.all(#reader); }),
            Trigger::Rng => quote!(if self.#source.rng_moved() { wake.all(#reader); }),
        }
    }

    fn step_from_atom(
        &mut self,
        atom: TokenStream,
        hops: &[Hop],
        end: &End,
        reader: &TokenStream,
    ) -> TokenStream {
        match (hops.split_first(), end) {
            (Some((&Hop::Back(map), rest)), _) => {
                let keys = self.inverse(map, atom);
                self.step_from_set(keys, rest, end, reader)
            }
            (Some((&Hop::Forth(map), rest)), _) => {
                let atoms = self.atoms_at(map, atom);
                self.step_from_set(atoms, rest, end, reader)
            }
            (None, End::Here) => quote!(wake.one(#reader, #atom);),
            (None, End::All) => quote!(wake.all(#reader);),
            (None, End::AllIf(set)) => {
                let set = self.expr(set).receiver();
                quote!(if #set.contains(#atom) { wake.all(#reader); })
            }
        }
    }

    fn step_from_set(&mut self, set: Code, hops: &[Hop], end: &End, reader: &TokenStream) -> TokenStream {
        let receiver = set.receiver();
        match (hops, end) {
            ([], End::Here) => quote!(wake.each(#reader, #set);),
            ([], End::All) => quote!(if !#receiver.is_empty() { wake.all(#reader); }),
            _ => {
                let atom = self.declare(None, "via", Form::Value);
                let body = self.step_from_atom(quote!(#atom), hops, end, reader);
                self.context.scope.pop();
                let atom = parameter(atom, &body);
                quote!(#receiver.for_each(|#atom| { #body });)
            }
        }
    }
}
