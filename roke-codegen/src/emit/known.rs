//! `Known`: a field for each store, and a method for each function of the spec.

use super::code::Writer;
use super::printer::Printer;
use super::{text, types};
use crate::program::{Form, Holds, Home, RoutineId, StoreId};
use proc_macro2::TokenStream;
use quote::quote;

pub fn structure(printer: &Printer) -> TokenStream {
    let fields = fields(printer, false);
    let has_faults = printer.program.has_faults || printer.program.follows_updates;
    let faults = has_faults.then(|| {
        quote! {
            /// Failures of `int` arithmetic.
            faults: Faults,
        }
    });
    let made = printer.program.has_made_atoms.then(|| quote!(made: std::sync::Arc<made::Made>,));
    quote! {
    /// The inputs, their indexes, and all that has been computed so far.
            #[derive(Default)]
            struct Known { #(#fields,)* #faults #made }
        }
}

pub fn structure_for_checks(printer: &Printer) -> TokenStream {
    let fields = fields(printer, true);
    quote! {
        /// What the solve has computed, and the indexes that only the checks need.
        #[derive(Default)]
        struct Known { solve: Box<super::Known>, #(#fields,)* }

        impl std::ops::Deref for Known {
            type Target = super::Known;

            fn deref(&self) -> &super::Known { &self.solve }
        }
    }
}

fn fields(printer: &Printer, is_for_checks: bool) -> Vec<TokenStream> {
    let mut fields = Vec::new();
    for (position, store) in printer.program.stores.iter().enumerate() {
        if store.is_for_checks != is_for_checks {
            continue;
        }
        let name = printer.names.store(StoreId(position));
        let ty = field_type(printer, &store.form);
        let about = text::inline(&store.about);
        // A comment that only repeats the name is left out.
        let doc = match store.holds {
            Holds::Nodes(_) => Some(text::doc(&format!("{about}, with positions."))),
            Holds::Literal(id) if *name == format!("atom_{}", printer.spec[id]) => None,
            Holds::Whole(..) | Holds::Inverse(_) => None,
            _ if *name == store.about => None,
            _ => Some(text::doc(&about)),
        };
        fields.push(quote!(#doc #name: #ty));
    }
    fields
}

fn field_type(printer: &Printer, form: &Form) -> TokenStream {
    let value = |ty| types::value(printer, ty);
    let lattice = |ty| types::lattice(printer, ty);
    let late = |ty| if types::is_late(ty) { wrapped(quote!(Late), value(ty)) } else { value(ty) };
    match form {
        Form::Value(ty) => late(ty),
        Form::Nodes => quote!(Nodes),
        Form::Lattice(ty) => lattice(ty),
        Form::Relation => quote!(Relation),
        Form::Index => quote!(rows::Index),
        Form::Holders => quote!(rows::Holders),
        Form::LateIndex => quote!(rows::LateIndex),
        Form::Rows => quote!(rows::List),
        Form::Spans => quote!(rows::Spans),
        Form::Table(ty) => wrapped(quote!(Table), value(ty)),
        Form::WideTable(ty) => wrapped(quote!(rows::Table), value(ty)),
        Form::Pairs(ty) => {
            let value = value(ty);
            quote!(Table<Vec<(Atom, #value)>>)
        }
        Form::Bits => quote!(bits::Solved),
        Form::Moves => quote!(updating::Moves),
        Form::ChangingSet => quote!(updating::AtomSet),
        Form::Totals => quote!(updating::Totals),
        Form::CountedSet => quote!(updating::Column),
        Form::ChangingValue(ty) => wrapped(quote!(updating::Constant), late(ty)),
        Form::ChangingLattice(ty) => wrapped(quote!(updating::Constant), lattice(ty)),
        Form::ChangingIndex => quote!(updating::Index),
        Form::ChangingTable(ty) => wrapped(quote!(updating::Values), lattice(ty)),
        Form::ChangingPairs(ty) => wrapped(quote!(updating::Values), wrapped(quote!(Pairs), lattice(ty))),
        Form::Single(ty) => wrapped(quote!(updating::Single), lattice(ty)),
    }
}

fn wrapped(outer: TokenStream, inner: TokenStream) -> TokenStream {
    quote!(#outer<#inner>)
}

/// The routines that any code may call, or those that only the checks do.
pub fn functions(printer: &Printer, is_for_checks: bool) -> TokenStream {
    let home = if is_for_checks { Home::Checks } else { Home::Anyone };
    let mut ids: Vec<RoutineId> = (0..printer.program.routines.len()).map(RoutineId).collect();
    ids.retain(|&id| printer.program[id].home == home);
    ids.sort_by_key(|&id| printer.program[id].of);
    if ids.is_empty() {
        return TokenStream::new();
    }
    let methods = ids.into_iter().map(|id| Writer::in_known(printer).routine(id, quote!(&self,)));
    quote!(impl Known { #(#methods)* })
}
