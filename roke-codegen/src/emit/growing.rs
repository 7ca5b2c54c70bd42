//! A group that is solved term by term: a function for each join, and the events that call them.

use super::Emitter;
use super::calls::Calls;
use super::code::{Code, Level, number, parameter};
use super::expr::infix;
use super::join::Innermost;
use crate::plan::{Column, Contribution, Event, Growth, Head, Push, Role};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use roke_spec::*;

/// The statements for each kind of event.
#[derive(Default)]
struct Events {
    start: TokenStream,
    born: Calls,
    changed: Calls,
    gained: Calls,
}

impl Emitter<'_> {
    pub fn growing_items(&mut self, name: &Ident, growth: &Growth) -> TokenStream {
        let all = &growth.group.equations;
        let written = &all[..all.len() - growth.added.len()];
        let mut functions = Vec::new();
        let calls: Vec<TokenStream> =
            growth.pushes.iter().map(|push| self.push_function(push, &mut functions)).collect();
        // Its joins may need logs, which the events must fill.
        let resumable = self.resumable_items(name, &mut functions);
        let events = self.events(growth, calls);
        let mut lattices: Vec<&Type> = Vec::new();
        let mut equations = Vec::new();
        for &id in all {
            let ty = if let Type::Set(_) = self.spec[id].ty { &Type::ATOM_SET } else { &self.spec[id].ty };
            if !lattices.contains(&ty) {
                lattices.push(ty);
            }
            let lattice = lattices.iter().take_while(|&&other| other != ty).count();
            equations.push(self.growing_equation(id, lattice, growth, &events));
        }
        let lattices: Vec<TokenStream> = lattices.into_iter().map(|ty| self.growing_lattice(ty)).collect();
        let known = parameter("known", &quote!(#(#lattices)*));
        let is_node = self.is_node(written, all.len());
        let watches = self.watches(growth, &events);
        let methods = self.event_methods(&events, all.len());
        let (fields, initial): (Vec<_>, Vec<_>) = self.live_fields().into_iter().unzip();
        let doc = self.group_doc(written, "The joins of");
        let uses = quote!(#(#functions)* #methods #is_node);
        let names = written.iter().map(|&id| self.names.constant(Map::Equation(id)));
        let constants = self.numbers(all, &quote!(#uses #(#names)*));
        self.add_equations(name, self.equations_as_written(written[0]), &functions);
        quote! {
            #doc
            struct #name { #(#fields,)* }

            impl #name {
                #constants

                fn new() -> Self { Self { #(#initial,)* } }
            }

            impl growing::Group for #name {
                type Known = Known;
                const EQUATIONS: &'static [growing::Equation] = &[#(#equations),*];

                fn lattices(#known: &Known) -> Vec<growing::Lattice> { Vec::from([#(#lattices),*]) }

                #is_node
                #methods
                #watches
            }

            #resumable
        }
    }

    fn push_function(&mut self, push: &Push, functions: &mut Vec<TokenStream>) -> TokenStream {
        let reader = push.heads[push.heads.len() - 1].equation;
        let equation = self.names.constant(Map::Equation(reader));
        let join: Innermost = &mut |emitter| {
            emitter.join(&push.steps, "out", &quote!(Self::#equation), &mut |emitter| {
                push.heads.iter().map(|head| emitter.contribution(head)).collect()
            })
        };
        let name = self.join_name(push.trigger.as_ref(), reader, &push.steps);
        self.join_function(push.trigger.as_ref(), &name, &self.plan.show_push(push), join, functions)
    }

    pub fn contribution(&mut self, head: &Head) -> TokenStream {
        let equation = self.names.constant(Map::Equation(head.equation));
        let keys = self.cells(&head.keys);
        let target = quote!(Self::#equation, [#(#keys),*]);
        match &head.gets {
            Contribution::Copy(source, keys) => {
                let source = self.names.constant(Map::Equation(*source));
                let keys = self.cells(keys);
                quote!(out.copy(Self::#source, [#(#keys),*], #target);)
            }
            Contribution::Value(value) => {
                let method = if let Type::Set(_) = value.ty { quote!(add) } else { quote!(raise) };
                let value = self.expr(value).owned();
                quote!(out.#method(#target, #value);)
            }
            Contribution::Batch(batch) => {
                let batch = self.cell(crate::plan::Cell::Variable(*batch));
                quote!(out.share(#target, #batch);)
            }
            Contribution::Nothing => quote!(out.list(#target);),
        }
    }

    /// An index takes in a node's rows before any join hears of them.
    fn events(&mut self, growth: &Growth, calls: Vec<TokenStream>) -> Events {
        let mut events = Events::default();
        for log in &self.live.logs {
            let keys = self.spec[log.equation].keys.len();
            let atom = |column: usize| {
                let position = number(column);
                if column == keys { quote!(member) } else { quote!(m[#position]) }
            };
            let columns =
                |slot: Slot| (0..log.slots.len()).filter(move |&column| log.slots[column] == slot).map(atom);
            let name = &log.name;
            let given = columns(Slot::Given);
            let wanted = columns(Slot::Wanted);
            let add = quote!(self.#name.add([#(#given),*], [#(#wanted),*]););
            if log.slots.len() > keys {
                events.gained.add(log.equation, quote!(for member in net.gain().iter() { #add }));
            } else {
                events.born.add(log.equation, add);
            }
        }
        for projection in &self.live.projections {
            let name = &projection.name;
            events.gained.add(projection.equation, quote!(self.#name.follow(m, &net.change());));
        }
        for (push, call) in growth.pushes.iter().zip(calls) {
            match push.trigger.as_ref().map(|trigger| (&trigger.event, trigger.source)) {
                None => events.start.extend(call),
                Some((Event::Birth, source)) => events.born.add(source, call),
                Some((Event::Change, source)) if !self.is_indexed_late(source) => {
                    events.changed.add(source, call)
                }
                Some((_, source)) => events.gained.add(source, call),
            }
        }
        events
    }

    /// Whether a join or a value relies on an index of the equation that only its gains bring up to date.
    fn is_indexed_late(&self, id: EquationId) -> bool {
        self.live.hinted.contains(&id) || self.live.needs_changes(id)
    }

    fn event_methods(&self, events: &Events, count: usize) -> TokenStream {
        let mut methods = TokenStream::new();
        if !events.start.is_empty() {
            let body = &events.start;
            let [known, net] = ["known", "net"].map(|name| parameter(name, body));
            methods.extend(quote!(fn start(&self, #known: &Known, #net: &growing::Net, out: &mut growing::Out) { #body }));
        }
        for (method, calls) in
            [("born", &events.born), ("changed", &events.changed), ("gained", &events.gained)]
        {
            let Some(body) = self.dispatch(calls, count) else { continue };
            let method = format_ident!("{method}");
            let [known, net, equation, m, out] =
                ["known", "net", "equation", "m", "out"].map(|name| parameter(name, &body));
            methods.extend(quote! {
                fn #method(&mut self, #known: &Known, #net: &growing::Net, #equation: usize, #m: &[Atom], #out: &mut growing::Out) { #body }
            });
        }
        methods
    }

    fn growing_equation(
        &self,
        id: EquationId,
        lattice: usize,
        growth: &Growth,
        events: &Events,
    ) -> TokenStream {
        let role = growth.added.iter().find(|(added, _)| *added == id).map(|(_, role)| *role);
        let gain = if role == Some(Role::Members) { quote!(FirstGain) } else { quote!(Gain) };
        let all = [(quote!(Birth), &events.born), (quote!(Change), &events.changed), (gain, &events.gained)];
        let on = all.iter().filter(|(_, calls)| calls.has(id)).map(|(event, _)| event);
        let header = self.header(id);
        let lattice = number(lattice);
        let is_hidden = role.is_some();
        quote!(growing::Equation { header: #header, lattice: #lattice, is_hidden: #is_hidden, on: &[#(growing::On::#on),*] })
    }

    fn growing_lattice(&mut self, ty: &Type) -> TokenStream {
        match ty {
            Type::Set(_) => quote!(growing::Lattice::sets()),
            Type::Cost => quote!(growing::Lattice::costs()),
            _ => {
                let order = self.descriptor(ty);
                quote!(growing::Lattice::of(#order.clone()))
            }
        }
    }

    /// Spares the gains of nodes that no fact uses, which on a large cycle are most.
    fn watches(&mut self, growth: &Growth, events: &Events) -> Option<TokenStream> {
        let count = growth.group.equations.len();
        let mut answers = Vec::new();
        for &id in growth.group.equations.iter().filter(|&&id| events.gained.has(id)) {
            let keys = self.spec[id].keys.len();
            let has_member_log =
                self.live.logs.iter().any(|log| log.equation == id && log.slots.len() > keys);
            let is_gain = |push: &&Push| {
                push.trigger.as_ref().is_some_and(|trigger| {
                    trigger.source == id && !matches!(trigger.event, Event::Change | Event::Birth)
                })
            };
            let precondition =
                |push: &Push| Some((push.trigger.clone()?, push.precondition(self.spec, &growth.group)?));
            let preconditions: Option<Vec<_>> =
                growth.pushes.iter().filter(is_gain).map(precondition).collect();
            let Some(preconditions) = preconditions.filter(|_| !has_member_log && !self.is_indexed_late(id))
            else {
                continue;
            };
            let (names, test) = self.at_keys(id, |emitter| {
                let first = emitter.context.scope.len() - keys;
                let mut tests: Vec<Code> = Vec::new();
                for (trigger, rows) in &preconditions {
                    let test = emitter.scoped(|emitter| {
                        for (position, column) in trigger.columns[..keys].iter().enumerate() {
                            if let Column::Binds(variable) = column {
                                emitter
                                    .alias(*variable, &emitter.context.scope[first + position].name.clone());
                            }
                        }
                        emitter.rows(rows)
                    });
                    if tests.iter().all(|known| quote!(#known).to_string() != quote!(#test).to_string()) {
                        tests.push(test);
                    }
                }
                tests
                    .into_iter()
                    .reduce(|a, b| infix(&[a, b], quote!(||), Level::Or))
                    .map_or(quote!(true), Code::statements)
            });
            let binding = quote!(let [#(#names),*] = rows::keys(keys););
            answers.push((id, if count == 1 { quote!(#binding #test) } else { quote!({ #binding #test }) }));
        }
        if answers.is_empty() {
            return None;
        }
        let body = self.answer(answers, count, true);
        let [known, equation] = ["known", "equation"].map(|name| parameter(name, &body));
        Some(quote!(fn watches(#known: &Known, #equation: usize, keys: &[Atom]) -> bool { #body }))
    }
}
