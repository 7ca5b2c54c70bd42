//! Puts `#[allow(..)]` on each item for the lints that it trips.
//!
//! A spec's own names, types and logic are kept as written, and clippy may object to them. The checks here
//! follow clippy's, but see no types. Where that leaves a doubt they allow, since a warning is the worse fault.

mod branches;
mod comparisons;
mod declarations;
mod formulas;
mod parse;
mod token;
mod tree;
mod tripped;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use token::{Token, listed, position, split_attributes, starts_with};
use tree::Expr;
use tripped::Tripped;

/// What lints depend on beyond an item itself.
#[derive(Default)]
pub struct Lints {
    /// The code is a module of some program, which may keep it private and use only part of it.
    pub is_included: bool,
    /// Types of that program, which may be private.
    pub extern_types: Vec<Ident>,
    /// Types that no other item mentions.
    pub lone_types: Vec<Ident>,
}

/// What an item stands in.
#[derive(Clone, Copy, PartialEq)]
enum Parent {
    Module,
    Impl,
    /// Whose signatures are the trait's doing.
    TraitImpl,
}

impl Lints {
    /// The same items, each with the attribute that it needs.
    pub fn allow(&self, items: TokenStream) -> TokenStream {
        self.items(&token::read(items), Parent::Module)
    }

    fn items(&self, tokens: &[Token], parent: Parent) -> TokenStream {
        let mut allowed = TokenStream::new();
        for (attributes, item) in split_items(tokens) {
            let attribute = self.tripped_by(item, parent).attribute();
            allowed.extend(quote!(#(#attributes)* #attribute));
            allowed.extend(self.with_members(item));
        }
        allowed
    }

    /// The item, with the attributes that its own items or fields need.
    fn with_members(&self, item: &[Token]) -> TokenStream {
        let (last, head) = item.split_last().expect("an item has a token");
        let members = match &*without_pub(item)[0].text {
            _ if last.text != "{" => return quote!(#(#item)*),
            "mod" => self.items(&last.inside, Parent::Module),
            "impl" if position(head, "for").is_some() => self.items(&last.inside, Parent::TraitImpl),
            "impl" => self.items(&last.inside, Parent::Impl),
            "struct" => listed(&last.inside).into_iter().map(field).collect(),
            _ => return quote!(#(#item)*),
        };
        quote!(#(#head)* { #members })
    }

    fn tripped_by(&self, item: &[Token], parent: Parent) -> Tripped {
        let mut tripped = Tripped::default();
        let [keyword, name, rest @ .., last] = without_pub(item) else { return tripped };
        let is_public = starts_with(item, "pub");
        // Clippy spares the names that a crate exports.
        let may_be_private = self.is_included || !is_public;
        match &*keyword.text {
            "fn" => {
                if parent != Parent::TraitImpl {
                    check_signature(&name.text, rest, may_be_private, &mut tripped);
                }
                let is_extern = |word: &str| self.extern_types.iter().any(|ty| ty == word);
                tripped
                    .note("private_interfaces", is_public && rest.iter().any(|token| token.any(&is_extern)));
                check_body(&parse::body(&last.inside), &mut tripped);
            }
            // All else is reached from the public methods, so allowing those keeps it alive.
            "impl" => tripped.note("dead_code", self.is_included && position(&last.inside, "pub").is_some()),
            "const" | "static" => {
                let ty = &rest[..position(rest, "=").unwrap_or(rest.len())];
                tripped.note("clippy::type_complexity", declarations::is_complex(ty));
            }
            "type" => tripped.note("clippy::upper_case_acronyms", declarations::is_acronym(&name.text)),
            "enum" if may_be_private => {
                check_enum(&name.text, &last.inside, &mut tripped);
                tripped.note("dead_code", self.lone_types.iter().any(|ty| *ty == name.text));
            }
            _ => {}
        }
        tripped
    }
}

/// Each item's attributes, and the rest of it.
fn split_items(mut tokens: &[Token]) -> Vec<(&[Token], &[Token])> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let (attributes, rest) = split_attributes(tokens);
        let may_end_in_brace = !matches!(&*without_pub(rest)[0].text, "const" | "static" | "use");
        let last = rest.iter().position(|token| token.text == ";" || (may_end_in_brace && token.text == "{"));
        let (item, rest) = rest.split_at(last.expect("the emitter writes whole items") + 1);
        items.push((attributes, item));
        tokens = rest;
    }
    items
}

fn without_pub(item: &[Token]) -> &[Token] {
    match item {
        [first, scope, rest @ ..] if first.text == "pub" && scope.text == "(" => rest,
        [first, rest @ ..] if first.text == "pub" => rest,
        _ => item,
    }
}

/// Of a field or a parameter.
fn has_complex_type(declaration: &[Token]) -> bool {
    position(declaration, ":").is_some_and(|colon| declarations::is_complex(&declaration[colon..]))
}

fn field(tokens: &[Token]) -> TokenStream {
    let (attributes, declaration) = split_attributes(tokens);
    let mut tripped = Tripped::default();
    tripped.note("clippy::type_complexity", has_complex_type(declaration));
    let attribute = tripped.attribute();
    quote!(#(#attributes)* #attribute #(#declaration)*,)
}

/// `signature` lies between the function's name and its body.
fn check_signature(name: &str, signature: &[Token], may_be_private: bool, tripped: &mut Tripped) {
    let Some(start) = position(signature, "(") else { return };
    let parameters = listed(&signature[start].inside);
    tripped.note("clippy::too_many_arguments", parameters.len() > declarations::MOST_PARAMETERS);
    tripped.note("clippy::type_complexity", parameters.iter().copied().any(has_complex_type));
    tripped.note("clippy::type_complexity", declarations::is_complex(&signature[start + 1..]));
    let borrows_self = parameters.first().is_some_and(|first| position(first, "self") == Some(1));
    tripped.note(
        "clippy::wrong_self_convention",
        may_be_private && borrows_self && declarations::belies_a_borrow(name),
    );
}

fn check_enum(name: &str, body: &[Token], tripped: &mut Tripped) {
    let variants: Vec<&str> =
        listed(body).iter().map(|variant| &*split_attributes(variant).1[0].text).collect();
    let has_acronym = variants.iter().copied().chain([name]).any(declarations::is_acronym);
    tripped.note("clippy::upper_case_acronyms", has_acronym);
    tripped.note("clippy::enum_variant_names", declarations::variants_repeat(name, &variants));
}

fn check_body(expr: &Expr, tripped: &mut Tripped) {
    branches::check(expr, tripped);
    comparisons::check(expr, tripped);
    formulas::check(expr, tripped);
    for part in &expr.parts {
        check_body(part, tripped);
    }
}
