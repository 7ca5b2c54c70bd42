//! Procedures, whose rules are nested loops.

use super::reads::own;
use super::syntax::{Level, Rust, infix};
use super::{Writer, offsets};
use crate::emit::text;
use crate::program::{Effect, Home, Node, Order, Procedure, RoutineId, Rows, Rule, Sink, Step, Uses};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Writes what happens for each binding.
type Innermost<'w, 'a> = &'w mut dyn FnMut(&mut Writer<'a>) -> TokenStream;

impl<'a> Writer<'a> {
    /// The function, whose body starts with `opening`; and a call of it for the node `m`.
    pub fn procedure(
        mut self,
        procedure: &Procedure,
        name: &Ident,
        mut opening: TokenStream,
    ) -> (TokenStream, TokenStream) {
        let uses = Uses::of_procedure(procedure);
        let mut parameters = Vec::new();
        if uses.reads_known() || !opening.is_empty() || self.group.is_none() {
            parameters.push((quote!(known: &Known), quote!(known)));
        }
        if uses.net {
            parameters.push((quote!(net: &growing::View), quote!(net)));
        }
        let keys = self.declare_atoms(&procedure.keys);

        if procedure.sink == Sink::Wake {
            parameters.push((quote!(#(#keys)*: Atom), quote!(m)));
        } else if !keys.is_empty() {
            parameters.push((quote!(m: &[Atom]), quote!(m)));
            opening = quote!(let [#(#keys),*] = rows::keys(m); #opening);
        }
        parameters.push(match procedure.sink {
            Sink::Wake => (quote!(wake: &mut Wake), quote!(wake)),
            Sink::Due => (quote!(due: &mut rows::Due), quote!(due)),
            Sink::Out => (quote!(out: &mut growing::Out), quote!(out)),
            Sink::Reached => (quote!(due: &mut updating::Due), quote!(due)),
            Sink::Resumed => (quote!(out: &mut growing::Out, pace: &mut updating::Pace), quote!(out, pace)),
        });
        let (parameters, arguments): (Vec<_>, Vec<_>) = parameters.into_iter().unzip();

        let texts: Vec<&str> = procedure.rules.iter().map(|rule| &*rule.text).collect();
        let doc = text::quotation_of_lines(&texts);
        let rules: TokenStream = procedure.rules.iter().map(|rule| self.rule(rule, procedure.sink)).collect();
        let can_give_up = matches!(procedure.sink, Sink::Reached | Sink::Resumed);
        let (result, end) = can_give_up.then(|| (quote!(-> updating::Attempt), quote!(Ok(())))).unzip();
        let has_struct = self.group.is_some_and(|_| self.group_names().structure.is_some());
        let (receiver, callee) = match (uses.group || self.calls_its_group(&uses), has_struct) {
            (true, _) => (quote!(&self,), quote!(self.#name)),
            (false, true) => (quote!(), quote!(Self::#name)),
            (false, false) => (quote!(), quote!(#name)),
        };
        let function = quote!(#doc fn #name(#receiver #(#parameters),*) #result { #opening #rules #end });
        (function, quote!(#callee(#(#arguments),*)))
    }

    fn calls_its_group(&self, uses: &Uses) -> bool {
        let is_own = |&id: &RoutineId| matches!(self.printer.program[id].home, Home::Group(_));
        uses.routines.iter().any(is_own)
    }

    fn rule(&mut self, rule: &Rule, sink: Sink) -> TokenStream {
        let charge = rule.term.map(offsets).map(|term| quote!(out.charge(#term);));
        let has_distinct = rule.steps.iter().any(|step| matches!(step, Step::Distinct(_)));
        let seen = has_distinct.then(|| quote!(let mut seen = rows::Tuples::default();));
        self.sink = Some(sink);
        let loops = self.steps(&rule.steps, &mut |writer| {
            rule.effects.iter().map(|effect| writer.effect(effect, sink)).collect()
        });
        quote!(#charge #seen #loops)
    }

    pub(super) fn steps(&mut self, steps: &[Step], inside: Innermost<'_, 'a>) -> TokenStream {
        let mut tests = Vec::new();
        for step in steps {
            tests.push(match step {
                Step::Test(test) => self.code(test),
                Step::Distinct(atoms) => {
                    let atoms = self.keys(atoms);
                    Rust::value(quote!(seen.insert(#atoms)))
                }
                _ => break,
            });
        }
        let count = tests.len();
        if let Some(test) = tests.into_iter().reduce(|a, b| infix(&[a, b], quote!(&&), Level::And)) {
            let body = self.steps(&steps[count..], inside);
            return quote!(if #test { #body });
        }
        let Some((step, rest)) = steps.split_first() else { return inside(self) };
        let (head, is_loop) = self.step(step);
        let body = self.steps(rest, inside);
        if is_loop { quote!(#head { #body }) } else { quote!(#head #body) }
    }

    /// The head of a loop, or else a statement.
    fn step(&mut self, step: &Step) -> (TokenStream, bool) {
        match step {
            Step::Each(binding, atoms) => {
                let atoms = self.code(atoms).receiver();
                let name = self.declare_atoms(std::slice::from_ref(binding));
                (quote!(for #(#name)* in #atoms.iter()), true)
            }
            Step::EachRow(bindings, rows) => {
                let rows = self.rows(rows);
                let names = self.declare_atoms(bindings);
                (quote!(for [#(#names),*] in #rows), true)
            }
            Step::Let(binding, atom) => {
                let atom = self.code(atom);
                let name = self.declare_atoms(std::slice::from_ref(binding));
                (quote!(let #(#name)* = #atom;), false)
            }
            Step::Limit(member, sets) => {
                let sink = if self.sink == Some(Sink::Due) { quote!(due) } else { quote!(out) };
                let member = self.member(*member);
                let sets = self.codes(sets).into_iter().map(|set| set.receiver());
                (quote!(if !#sink.admits(#member, &[#(#sets.len()),*]) { return; }), false)
            }
            Step::Count if self.sink == Some(Sink::Reached) => (quote!(due.pace.step()?;), false),
            Step::Count => (quote!(pace.step()?;), false),
            Step::Test(_) | Step::Distinct(_) => unreachable!("tests are taken together"),
        }
    }

    fn rows(&mut self, rows: &Rows) -> TokenStream {
        match rows {
            Rows::Index(store, given) => {
                let index = self.field(*store);
                let given = self.keys(given);
                quote!(#index.rows(#given))
            }
            Rows::KeysOf(store) => {
                let index = self.field(*store);
                quote!(#index.keys())
            }
            Rows::Scan(store) => {
                let list = self.field(*store);
                quote!(#list.all())
            }
            Rows::Narrowed(row, other) => {
                let row = self.code(row).receiver();
                let other = self.code(other);
                quote!(#row.narrowed(|| #other))
            }
            Rows::Log(log, given) => {
                let log = own(&self.group_names().logs[*log]);
                let given = self.keys(given);
                quote!(#log.rows(#given))
            }
            Rows::LastKeys(member, given) => {
                let member = self.member(*member);
                let given = self.keys(given);
                quote!(net.last_keys(#member, #given))
            }
            Rows::Projected(projection) => {
                let projection = own(&self.group_names().projections[*projection]);
                quote!(#projection.moved())
            }
            Rows::Moved(member) => {
                let unknown = own(&self.group_names().members[*member]);
                quote!(#unknown.change().moved())
            }
            Rows::Edited(edited) => {
                let moves = self.moves(*edited);
                quote!(#moves.rows())
            }
        }
    }

    fn effect(&mut self, effect: &Effect, sink: Sink) -> TokenStream {
        match effect {
            Effect::Name(node) => {
                let node = self.node(node);
                match sink {
                    Sink::Wake => quote!(wake.one(#node);),
                    Sink::Due => quote!(due.add(#node);),
                    Sink::Reached => quote!(due.add(#node)?;),
                    Sink::Out | Sink::Resumed => quote!(out.list(#node);),
                }
            }
            Effect::WakeEach(member, nodes) => {
                let member = self.member(*member);
                let nodes = self.code(nodes).lent();
                quote!(wake.each(#member, #nodes);)
            }
            Effect::WakeAll(member) => {
                let member = self.member(*member);
                quote!(wake.all(#member);)
            }
            Effect::Copy(from, to) => {
                let from = self.node(from);
                let to = self.node(to);
                quote!(out.copy(#from, #to);)
            }
            Effect::Raise(node, value) => {
                let method =
                    match self.group.map(|group| self.printer.program[group].members[node.member].order) {
                        Some(Order::Unions) => quote!(add),
                        Some(Order::Truths) => quote!(mark),
                        _ => quote!(raise),
                    };
                let node = self.node(node);
                let value = self.code(value).owned();
                quote!(out.#method(#node, #value);)
            }
            Effect::Insert(node, member) => {
                let node = self.node(node);
                let member = self.code(member);
                quote!(out.insert(#node, #member);)
            }
            Effect::Push(node, holds) => {
                let keys = self.keys(&node.keys);
                let holds = self.code(holds);
                quote!(out.push(#keys, #holds);)
            }
            Effect::Share(node, batch) => {
                let node = self.node(node);
                let batch = self.code(batch);
                quote!(out.share(#node, #batch);)
            }
        }
    }

    /// Two arguments: the member's number, and the keys.
    fn node(&mut self, node: &Node) -> TokenStream {
        let member = self.member(node.member);
        let keys = self.keys(&node.keys);
        quote!(#member, #keys)
    }

    /// A check has one equation, and no constant for it.
    fn member(&self, member: usize) -> TokenStream {
        if self.group.is_none() {
            return quote!(0);
        }
        let number = &self.group_names().numbers[member];
        quote!(#number)
    }
}
