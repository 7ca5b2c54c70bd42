//! The order of a solver's file: the equations with their influence, the solve, and the API last.

use super::code::identifiers;
use super::lints::Lints;
use super::{Emitter, Layout, text};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use roke_spec::*;

impl Emitter<'_> {
    /// Adds a group's equations and influence to the first section, after the functions that they call.
    pub fn add_equations(&mut self, name: &Ident, doc: TokenStream, functions: &[TokenStream]) {
        self.end_methods();
        self.equations.push(quote!(#doc impl #name { #(#functions)* }));
    }

    /// Adds the methods that `Known` has gained to the first section.
    pub fn end_methods(&mut self) {
        let methods = self.take_methods();
        self.equations.push(methods);
    }

    /// An `impl` of the methods that `Known` has gained, if any.
    pub fn take_methods(&mut self) -> TokenStream {
        let methods = std::mem::take(&mut self.known.methods);
        if methods.is_empty() { TokenStream::new() } else { quote!(impl Known { #(#methods)* }) }
    }

    /// What the lints of a file depend on, given all its items but the enums.
    pub fn lints(&self, layout: Layout, sections: &[&[TokenStream]]) -> Lints {
        let is_included = matches!(layout, Layout::Module(_));
        let mut lone_types = Vec::new();
        if is_included && !self.names.finites.is_empty() {
            let used = identifiers(&sections.concat().into_iter().collect());
            lone_types.extend(self.names.finites.iter().map(|(name, _)| name.clone()));
            lone_types.retain(|name| !used.contains(name));
        }
        Lints { is_included, extern_types: self.names.externs.clone(), lone_types }
    }

    /// A doc comment with the equations of the group of `member`, of which no method is a whole right-hand side.
    pub fn equations_as_written(&self, member: EquationId) -> TokenStream {
        let group = self.spec.groups.iter().find(|group| group.equations.contains(&member));
        let mut doc = TokenStream::new();
        for &id in &group.expect("every equation is in a group").equations {
            doc.extend(text::quotation(self.spec.source(self.spec[id].span)));
            doc.extend(quote!(#[doc = ""]));
        }
        doc.extend(text::doc(
            "Solved term by term: each function takes one event to the terms that it reaches.",
        ));
        doc
    }
}
