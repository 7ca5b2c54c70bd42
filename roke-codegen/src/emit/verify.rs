//! `--verify` for the groups that are not dense: their equations, as written, against the whole solution.

use super::code::{Code, Level, mentions, negation, number, parameter};
use super::expr::infix;
use super::{Context, Emitter, text};
use crate::plan::{Route, node_test};
use proc_macro2::TokenStream;
use quote::quote;
use roke_spec::*;

impl Emitter<'_> {
    /// Adds the steps that check each such equation.
    pub fn verification(&mut self) {
        for (group, planned) in self.spec.groups.iter().zip(&self.plan.groups) {
            if planned.checked_nodes.is_empty() {
                continue;
            }
            for &id in &group.equations {
                let method = self
                    .within(Context { in_known: true, ..Context::default() }, |emitter| emitter.equation(id));
                self.known.methods.push(method);
            }
            for (id, routes) in &planned.checked_nodes {
                let step = self.within(Context { in_known: true, ..Context::default() }, |emitter| {
                    emitter.check(*id, routes, group.recursive)
                });
                self.add_step(step, self.plan.faulting.may_fault(&self.spec[*id].body));
            }
        }
    }

    /// Makes a function of the steps that check, if there are any, and gives the step that calls it.
    pub fn verify_function(&mut self, steps: &[TokenStream]) -> Option<TokenStream> {
        if steps.is_empty() {
            return None;
        }
        let body = quote!(#(#steps)*);
        let facts = mentions(&body, "facts").then(|| quote!(facts));
        let facts = facts.as_slice();
        let function = quote! {
            /// Checks the groups that are not dense: their equations, as written, against the solution.
            fn verify(known: &mut Known, #(#facts: &Sealed,)* run: &Run) -> Result<(), Error> { #body Ok(()) }
        };
        self.checks = vec![function, self.take_methods()];
        Some(quote!(if run.verifies() { verify(&mut known, #(&#facts,)* run)?; }))
    }

    fn check(&mut self, id: EquationId, routes: &[Route], is_recursive: bool) -> TokenStream {
        let name = &self.spec[id].name;
        let nodes = self.names.members.member(&format!("{name}_nodes"));
        let joins: Vec<TokenStream> = routes.iter().map(|route| self.due_nodes(route, &quote!(0))).collect();
        let joins = if let [only] = &joins[..] { quote!(#only) } else { quote!(#({ #joins })*) };
        let due = parameter("due", &joins);
        let doc = text::doc(&format!("The nodes at which `{name}` could fail to hold."));
        self.known.methods.push(quote!(#doc fn #nodes(&self, #due: &mut rows::Due) { #joins }));

        let holds = self.names.members.member(&format!("{name}_holds"));
        let (keys, test) = self.at_keys(id, |emitter| emitter.holds(id, is_recursive).statements());
        self.known.methods.push(quote!(fn #holds(&self, #(#keys: Atom),*) -> bool { #test }));
        let header = self.header(id);
        let positions = (0..keys.len()).map(number);
        quote!(run.verify_nodes(&[#header], &|due| known.#nodes(due), &|keys| known.#holds(#(keys[#positions]),*))?;)
    }

    fn holds(&mut self, id: EquationId, is_recursive: bool) -> Code {
        let equation = &self.spec[id];
        let keys: Vec<Code> =
            equation.keys.iter().map(|&key| self.expr(&Expr::variable(key, equation.span))).collect();
        let name = self.names.map(Map::Equation(id));
        let right_side = Code::value(quote!(self.#name(#(#keys),*)));
        let value = self.apply(Map::Equation(id), keys.into_iter().map(Some).collect());
        let comparison = match (is_recursive, equation.extreme) {
            (false, _) => Comparison::Equal,
            (true, Extreme::Least) => Comparison::AtLeast,
            (true, Extreme::Greatest) => Comparison::AtMost,
        };
        let is_outside = negation(&self.expr(&node_test(self.spec, id)));
        let is_satisfied = self.compare(&equation.ty, comparison, value, right_side);
        infix(&[is_outside, is_satisfied], quote!(||), Level::Or)
    }
}
