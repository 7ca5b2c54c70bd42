//! The lints that one item trips.

use proc_macro2::TokenStream;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Tripped(BTreeSet<&'static str>);

impl Tripped {
    pub fn note(&mut self, lint: &'static str, is_tripped: bool) {
        if is_tripped {
            self.0.insert(lint);
        }
    }

    /// The attribute that allows them, if there are any.
    pub fn attribute(self) -> TokenStream {
        if self.0.is_empty() {
            return TokenStream::new();
        }
        let lints = Vec::from_iter(self.0).join(", ");
        format!("#[allow({lints})]").parse().expect("a lint's name is a path")
    }
}
