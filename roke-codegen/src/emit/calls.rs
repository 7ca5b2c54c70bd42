//! Statements that are gathered for each equation of a group, to be dispatched on its number.

use proc_macro2::TokenStream;
use roke_spec::EquationId;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Calls(BTreeMap<EquationId, TokenStream>);

impl Calls {
    pub fn add(&mut self, equation: EquationId, call: TokenStream) {
        if !call.is_empty() {
            self.0.entry(equation).or_default().extend(call);
        }
    }

    pub fn add_first(&mut self, equation: EquationId, mut call: TokenStream) {
        call.extend(self.0.remove(&equation));
        self.add(equation, call);
    }

    pub fn has(&self, equation: EquationId) -> bool {
        self.0.contains_key(&equation)
    }

    pub fn equations(&self) -> impl ExactSizeIterator<Item = EquationId> {
        self.0.keys().copied()
    }

    /// In the order of [`Self::equations`].
    pub fn statements(&self) -> impl Iterator<Item = &TokenStream> {
        self.0.values()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
