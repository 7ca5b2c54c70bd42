//! A group on the workset whose nodes are listed as they come into use.

use super::calls::Calls;
use super::code::{number, parameter, used_parameters};
use super::join::Innermost;
use super::{Emitter, text};
use crate::plan::{Action, Cell, Event, GroupPlan, Route, Step, Trigger, node_test};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use roke_spec::*;

impl<'a> Emitter<'a> {
    pub fn listed_items(
        &mut self,
        name: &Ident,
        group: &Group,
        planned: &GroupPlan,
        first_nodes: &[(EquationId, Route)],
    ) -> TokenStream {
        let count = group.equations.len();
        let mut functions: Vec<TokenStream> = group.equations.iter().map(|&id| self.equation(id)).collect();
        let mut methods = vec![self.is_node(&group.equations, count)];
        let mut first = TokenStream::new();
        for (id, route) in first_nodes {
            first.extend(self.route_function(*id, route, &mut functions));
        }
        if !first.is_empty() {
            let known = parameter("known", &first);
            methods.push(quote!(fn first_nodes(#known: &Known, due: &mut rows::Due) { #first }));
        }
        let mut fixed = Calls::default();
        let mut live = Calls::default();
        for influence in &planned.influence {
            for route in &influence.routes {
                let calls = if route.is_static(group) { &mut fixed } else { &mut live };
                calls.add(influence.source, self.route_function(influence.reader, route, &mut functions));
            }
        }
        let is_live = !live.is_empty();
        let mut starts = Calls::default();
        for &id in &group.equations {
            let name = self.names.map(Map::Equation(id));
            let projections = self.live.projections_of(id);
            let follow = quote!(#(self.#projections.follow(m, self.#name.change());)*);
            if self.starts_with_rows(id) {
                starts.add(id, quote!(self.#name.start(m); #follow));
            }
            live.add_first(id, follow);
        }
        if let Some(body) = self.dispatch(&starts, count) {
            let equation = parameter("equation", &body);
            methods.push(quote!(fn start(&mut self, #equation: usize, m: &[Atom]) { #body }));
        }
        methods.push(self.evaluating_methods(group));
        for (calls, method, receiver) in
            [(fixed, quote!(influence), quote!()), (live, quote!(live_influence), quote!(&mut self,))]
        {
            if let Some(body) = self.dispatch(&calls, count) {
                let [known, equation, m, due] =
                    ["known", "equation", "m", "due"].map(|name| parameter(name, &body));
                methods.push(quote!(fn #method(#receiver #known: &Known, #equation: usize, #m: &[Atom], #due: &mut rows::Due) { #body }));
            }
        }
        let mut members: Vec<_> = group.equations.iter().map(|&id| self.unknown(id, false)).collect();
        members.extend(self.live_fields());
        let (fields, initial): (Vec<_>, Vec<_>) = members.into_iter().unzip();
        let known = parameter("known", &quote!(#(#initial)*));
        let doc = self.group_doc(&group.equations, "The values of");
        let traced = self.traced_items(name, planned, &mut functions);
        let constants = self.numbers(&group.equations, &quote!(#(#functions)* #(#methods)* #traced));
        let plan = self.plan_constant(group, planned, is_live);
        self.add_equations(name, TokenStream::new(), &functions);
        let headers = group.equations.iter().map(|&id| self.header(id));
        quote! {
            #doc
            struct #name { #(#fields,)* }

            impl #name {
                #constants

                fn new(#known: &Known) -> Self { Self { #(#initial,)* } }
            }

            impl rows::Group for #name {
                type Known = Known;
                const PLAN: Plan = #plan;
                const HEADERS: &'static [rows::Header] = &[#(#headers),*];
                #(#methods)*
            }

            #traced
        }
    }

    /// `evaluate`, and `commit` if the group runs in rounds.
    fn evaluating_methods(&self, group: &Group) -> TokenStream {
        let mut evaluate = Vec::new();
        let mut commit = Vec::new();
        for &id in &group.equations {
            let name = self.names.map(Map::Equation(id));
            let keys = (0..self.spec[id].keys.len()).map(number);
            evaluate.push((id, quote!(self.#name.update(keys, self.#name(known, #(keys[#keys]),*), update))));
            commit.push((id, quote!(self.#name.commit(keys, update))));
        }
        let evaluate = self.answer(evaluate, group.equations.len(), false);
        let commit = self.answer(commit, group.equations.len(), false);
        let equation = parameter("equation", &evaluate);
        let commit = (!group.monotone)
            .then(|| quote!(fn commit(&mut self, #equation: usize, keys: &[Atom], update: &mut Update) -> bool { #commit }));
        quote! {
            fn evaluate(&mut self, known: &Known, #equation: usize, keys: &[Atom], update: &mut Update) -> bool { #evaluate }
            #commit
        }
    }

    pub fn header(&self, id: EquationId) -> TokenStream {
        let Equation { name, keys, header, .. } = &self.spec[id];
        let keys = number(keys.len());
        let site = format!(
            "{}: `for {}`",
            self.spec.location(header.span),
            text::one_line(self.spec.source(header.span))
        );
        quote!(rows::Header { equation: #name, keys: #keys, site: #site })
    }

    /// The method that tests the headers of `equations`. Any other of the group's `count` has none.
    pub fn is_node(&mut self, equations: &[EquationId], count: usize) -> TokenStream {
        let mut answers = Vec::new();
        for &id in equations {
            let test = node_test(self.spec, id);
            let (keys, test) = self.at_keys(id, |emitter| emitter.expr(&test).statements());
            let binding = quote!(let [#(#keys),*] = rows::keys(keys););
            answers.push((id, if count == 1 { quote!(#binding #test) } else { quote!({ #binding #test }) }));
        }
        let body = self.answer(answers, count, true);
        let [known, equation] = ["known", "equation"].map(|name| parameter(name, &body));
        quote!(fn is_node(#known: &Known, #equation: usize, keys: &[Atom]) -> bool { #body })
    }

    /// Adds the function for a route to `functions`, and gives a call of it.
    fn route_function(
        &mut self,
        reader: EquationId,
        route: &Route,
        functions: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let equation = self.names.constant(Map::Equation(reader));
        let doc = self.plan.show_route(reader, route);
        let join: Innermost = &mut |emitter| emitter.due_nodes(route, &quote!(Self::#equation));
        let name = self.join_name(route.trigger.as_ref(), reader, &route.steps);
        self.join_function(route.trigger.as_ref(), &name, &doc, join, functions)
    }

    /// Such as `batch_of_e_to_f_by_load`: the event, the reader, and the first map between them.
    pub fn join_name(&self, trigger: Option<&Trigger>, reader: EquationId, steps: &[Step]) -> String {
        let mut name = match trigger {
            None => "start".to_owned(),
            Some(Trigger { source, event: Event::Batch | Event::LargeBatch, .. }) => {
                format!("batch_of_{}", self.spec[*source].name)
            }
            Some(Trigger { source, .. }) => self.spec[*source].name.clone(),
        };
        name += &format!("_to_{}", self.spec[reader].name);
        for step in steps {
            if let Action::Rows(rows) = &step.action {
                return format!("{name}_by_{}", self.spec.name_of(rows.map));
            }
        }
        name
    }

    /// The join that adds a route's nodes to `due`.
    pub fn due_nodes(&mut self, route: &Route, equation: &TokenStream) -> TokenStream {
        let keys = route.keys.as_ref().expect("a header can bind every key");
        self.join(&route.steps, "due", equation, &mut |emitter| {
            let keys = keys.iter().map(|&key| emitter.cell(Cell::Variable(key)));
            quote!(due.add(#equation, [#(#keys),*]);)
        })
    }

    /// Adds a function that runs `join` after `trigger` to `functions`. Gives a call, for the node `m`.
    pub fn join_function(
        &mut self,
        trigger: Option<&Trigger>,
        name: &str,
        doc: &str,
        join: Innermost<'_, 'a>,
        functions: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let name = self.names.members.member(name);
        let (keys, body) = match trigger {
            Some(trigger) => self.triggered(trigger, join),
            None => (Vec::new(), join(self)),
        };
        let all = [
            ("known", quote!(&Known)),
            ("net", quote!(&growing::Net)),
            ("due", quote!(&mut rows::Due)),
            ("out", quote!(&mut growing::Out)),
        ];
        let (parameters, arguments) = used_parameters(&all, &body);
        let takes_keys = !keys.is_empty();
        let binding = takes_keys.then(|| quote!(let [#(#keys),*] = rows::keys(keys);));
        let keys = takes_keys.then(|| quote!(keys: &[Atom]));
        let m = takes_keys.then(|| quote!(m));
        let (receiver, callee) = match super::code::mentions(&body, "self") {
            true => (quote!(&self,), quote!(self.#name)),
            false => (quote!(), quote!(Self::#name)),
        };
        let doc = text::quotation(doc);
        functions.push(quote!(#doc fn #name(#receiver #(#parameters,)* #keys) { #binding #body }));
        quote!(#callee(#(#arguments,)* #m);)
    }
}
