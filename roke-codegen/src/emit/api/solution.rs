//! `Solution`, and what the command line needs of it.

use super::presented::{self, Keys, Presented, free_accessor};
use crate::emit::code::number;
use crate::emit::printer::{Layout, Printer, has_checks};
use crate::emit::types;
use crate::program::{Checks, Form};
use proc_macro2::TokenStream;
use quote::quote;
use roke_spec::{Piece, Report};

/// Moves each presented map out of `known`.
pub fn solution_fields(printer: &Printer) -> Vec<TokenStream> {
    let mut fields = Vec::new();
    for (position, Presented { name, store, keys, lattice, .. }) in presented::all(printer).iter().enumerate()
    {
        let shown = &printer.spec.presented[position];
        let result = &printer.program.results[position];
        let taken = quote!(std::mem::take(&mut known.#store));
        fields.push(match keys {
            Keys::None if types::is_late(printer.spec.type_of(shown.map)) => {
                quote!(#name: known.#store.get().clone())
            }
            Keys::None | Keys::One => quote!(#name: #taken),
            Keys::Several(count) => match printer.program.member_columns.get(&position) {
                Some(&column) => {
                    let column = number(column);
                    quote!(#name: rows::Listing::of_members(known.#store.sets(|set| set), #count, #column))
                }
                None if printer.program[*result].form == Form::Rows => {
                    quote!(#name: rows::Listing::of_rows(#taken, #count, true, false))
                }
                None => quote!(#name: rows::Listing::new::<#lattice>(#taken, #count)),
            },
        });
    }
    fields
}

pub fn solution(printer: &Printer) -> TokenStream {
    let all = presented::all(printer);
    let (shown, remarks) = all.split_at(printer.spec.shown().len());
    let fields = all.iter().map(field);
    let accessors = shown.iter().map(accessor);
    let outputs = all.iter().map(|presented| output(presented, quote!()));
    let (findings, reports) = reports(printer, remarks).unzip();
    let made = presented::made_accessor(printer, quote!('_), quote!(&self.names));
    let checks = has_checks();
    let lacks_checks = match printer.program.checks {
        Checks::LeftOut => Some(quote!(true)),
        Checks::Stages(_) if printer.layout == Layout::CrateWithFeatures => Some(quote!(!cfg!(#checks))),
        _ => None,
    };
    let lacks_checks = lacks_checks.map(|lacks| quote!(const LACKS_CHECKS: bool = #lacks;));
    quote! {
        /// The presented maps, solved.
        #[derive(Clone, Debug)]
        pub struct Solution { #(#fields,)* names: std::sync::Arc<Names>, evaluations: u64 }

        impl Solution {
            #(#accessors)*
            #findings
            #made

            /// The atom with this name or number, if the facts have one.
            pub fn atom(&self, key: impl Key) -> Option<Atom> { self.names.find(key) }

            /// The atom's name, unless it was given as a number.
            pub fn name(&self, atom: Atom) -> Option<&str> { self.names.name(atom) }

            /// How many times an equation was evaluated at a node.
            pub fn evaluations(&self) -> u64 { self.evaluations }
        }

        #[doc(hidden)]
        impl Analysis for Solution {
            const SCHEMA: &'static Schema = &SCHEMA;
            #lacks_checks
            #reports

            fn solve(facts: Sealed, run: &Run) -> Result<Self, Error> { solve(facts, run) }

            fn into_outputs(self) -> Vec<Output> { Vec::from([#(#outputs),*]) }
        }
    }
}

fn field(Presented { name, keys, value, .. }: &Presented) -> TokenStream {
    match keys {
        Keys::None => quote!(#name: #value),
        Keys::One => quote!(#name: Table<#value>),
        Keys::Several(_) => quote!(#name: rows::Listing<#value>),
    }
}

fn accessor(presented: &Presented) -> TokenStream {
    let Presented { name, keys, value, sorted, .. } = presented;
    let doc = presented.doc();
    let rest = match keys {
        Keys::None => quote!(&#value { &self.#name }),
        Keys::One => quote!(View<'_, #value> { View::new(&self.#name, &self.names) #sorted }),
        Keys::Several(count) => {
            quote!(rows::WideView<'_, #value, #count> { rows::WideView::new(&self.#name, &self.names) #sorted })
        }
    };
    quote!(#doc pub fn #name(&self) -> #rest)
}

/// `copy` follows the field, unless that is to be moved.
fn output(Presented { text, name, keys, lattice, .. }: &Presented, copy: TokenStream) -> TokenStream {
    match keys {
        Keys::None => quote!(Output::of_constant::<#lattice>(#text, &self.#name)),
        Keys::One => quote!(Output::new::<#lattice>(#text, self.#name #copy)),
        Keys::Several(_) => quote!(self.#name #copy.into_output::<#lattice>(#text)),
    }
}

/// If the spec has reports: the method that gives the findings, and the constant that describes them.
fn reports(printer: &Printer, remarks: &[Presented]) -> Option<(TokenStream, TokenStream)> {
    if printer.spec.reports.is_empty() {
        return None;
    }
    let name = free_accessor(printer, "findings");
    let remarks = remarks.iter().map(|remark| output(remark, quote!(.clone())));
    let method = quote! {
        /// The findings of the reports, in the order of their places.
        pub fn #name(&self) -> std::vec::IntoIter<findings::Finding> {
            findings::collect(<Self as Analysis>::REPORTS, &[#(#remarks),*], &self.names).into_iter()
        }
    };
    let reports = printer.spec.reports.iter().map(report);
    Some((method, quote!(const REPORTS: &'static [findings::Report] = &[#(#reports),*];)))
}

fn report(Report { name, description, is_error, keys, remarks }: &Report) -> TokenStream {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => quote!(findings::Piece::Words(#words)),
        Piece::Atom => quote!(findings::Piece::Atom),
        Piece::Value => quote!(findings::Piece::Value),
    };
    let remarks = remarks.iter().map(|pieces| pieces.iter().map(piece).collect::<Vec<_>>());
    let severity = if *is_error { quote!(Error) } else { quote!(Warning) };
    let keys = number(*keys);
    quote! {
        findings::Report {
            name: #name,
            description: #description,
            severity: findings::Severity::#severity,
            keys: #keys,
            remarks: &[#(&[#(#remarks),*]),*],
        }
    }
}
