//! Rust types for the spec's types, their descriptors, and the enums of finite lattices.

use super::code::{Code, Form, is_copy};
use super::known::Resource;
use super::{Emitter, text};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use roke_spec::*;

/// Whether its elements implement `Lattice`, and so need no descriptor.
pub fn orders_itself(ty: &Type) -> bool {
    matches!(
        ty,
        Type::Bool
            | Type::FlatInt
            | Type::FlatAtom
            | Type::Finite(_)
            | Type::Interval
            | Type::Cost
            | Type::Extern(_)
    )
}

impl Emitter<'_> {
    pub fn rust_type(&self, ty: &Type) -> TokenStream {
        let parts = ty.parts().iter().map(|part| self.rust_type(part));
        match ty {
            Type::Bool => quote!(bool),
            Type::Atom => quote!(Atom),
            Type::Int => quote!(i64),
            Type::Limit => quote!(i128),
            Type::Set(_) => quote!(Set),
            Type::Dual(_) => quote!(#(#parts)*),
            Type::FlatInt => quote!(Flat<i64>),
            Type::FlatAtom => quote!(Flat<Atom>),
            Type::Interval => quote!(Interval),
            Type::Cost => quote!(roke_runtime::Cost),
            Type::Map(..) => quote!(Map<#(#parts)*>),
            Type::Tuple(_) => quote!((#(#parts),*)),
            Type::Finite(id) => self.names.finites[id.0].0.to_string().parse().unwrap_or_default(),
            Type::Extern(id) => self.names.externs[id.0].to_string().parse().unwrap_or_default(),
            Type::Unknown => unreachable!("a checked spec has no unknown type"),
        }
    }

    pub fn parameter_type(&self, ty: &Type) -> TokenStream {
        let owned = self.rust_type(ty);
        if is_copy(ty) { owned } else { quote!(&#owned) }
    }

    pub fn descriptor_type(&self, ty: &Type) -> TokenStream {
        let parts = ty.parts().iter().map(|part| self.descriptor_type(part));
        let element = || self.rust_type(ty);
        match ty {
            Type::Atom => quote!(Atoms),
            Type::Int => quote!(Ints),
            Type::Set(_) => quote!(Powerset),
            Type::Dual(_) => quote!(Dual<#(#parts)*>),
            Type::Map(..) => quote!(MapOf<#(#parts)*>),
            Type::Tuple(_) => quote!((#(#parts),*)),
            _ => {
                let wrapper = if let Type::Extern(_) = ty { quote!(Extern) } else { quote!(Plain) };
                let element = element();
                quote!(#wrapper<#element>)
            }
        }
    }

    /// Builds a descriptor from the universes in it.
    pub fn new_descriptor(&mut self, ty: &Type) -> TokenStream {
        let parts: Vec<TokenStream> = ty.parts().iter().map(|part| self.new_descriptor(part)).collect();
        match ty {
            Type::Atom => quote!(Atoms),
            Type::Int => quote!(Ints),
            Type::Set(universe) => {
                let universe = self.universe(*universe).owned();
                quote!(Powerset(#universe))
            }
            Type::Dual(_) => quote!(Dual(#(#parts)*)),
            Type::Map(keys, _) => {
                let keys = self.universe(*keys).borrowed();
                quote!(MapOf::new(#keys, #(#parts)*))
            }
            Type::Tuple(_) => quote!((#(#parts),*)),
            Type::Extern(_) => quote!(Extern::default()),
            _ => quote!(Plain::default()),
        }
    }

    pub fn descriptor(&mut self, ty: &Type) -> TokenStream {
        match ty {
            Type::Atom | Type::Int => self.descriptor_type(ty),
            _ => self.field(Resource::Descriptor(ty.clone())),
        }
    }

    /// An owned descriptor for a value that moves only by `bound`.
    pub fn descriptor_for(&mut self, ty: &Type, bound: Bound) -> TokenStream {
        let widens = self.context.group.is_some_and(|(group, _)| self.spec.needs_widening(group));
        if matches!(ty, Type::Set(_)) && bound == Bound::Lub && !widens {
            return quote!(Powerset::FOR_JOINS);
        }
        let lattice = self.descriptor(ty);
        quote!(#lattice.clone())
    }

    pub fn universe(&mut self, universe: Universe) -> Code {
        match universe {
            Universe::AllAtoms => Code::simple(self.field(Resource::AllAtoms), Form::Place),
            Universe::Declared(id) => self.constant(id),
        }
    }

    pub fn element(&self, id: FiniteId, element: usize) -> TokenStream {
        let (name, variants) = &self.names.finites[id.0];
        let variant = &variants[element];
        quote!(#name::#variant)
    }

    pub fn finite(&self, id: FiniteId) -> TokenStream {
        let finite = &self.spec[id];
        let (name, variants) = &self.names.finites[id.0];
        let count = finite.elements.len();
        let table = |holds: &dyn Fn(usize, usize) -> bool| -> Vec<TokenStream> {
            let word = |(row, first): (usize, usize)| {
                let bits = (first..count.min(first + 64)).filter(|&column| holds(row, column));
                let bits: u64 = bits.map(|column| 1 << (column - first)).sum();
                (if count <= 16 { format!("{bits:#b}") } else { format!("{bits:#x}") })
                    .parse()
                    .unwrap_or_default()
            };
            (0..count)
                .flat_map(|row| (0..count).step_by(64).map(move |first| (row, first)))
                .map(word)
                .collect()
        };
        let tables = (!finite.is_flat).then(|| {
            let above = table(&|a, b| finite.leq(a, b));
            let below = table(&|a, b| finite.leq(b, a));
            quote! {
                const ABOVE: &'static [u64] = &[#(#above),*];
                const BELOW: &'static [u64] = &[#(#below),*];
            }
        });
        let doc =
            text::doc(&format!("An element of {}.", text::inline(&self.spec.show_type(&Type::Finite(id)))));
        let docs = finite.elements.iter().map(|element| text::doc(&text::inline(element)));
        let defaults = (0..count).map(|element| (element == 0).then(|| quote!(#[default])));
        let names = finite.elements.iter().map(|element| Literal::string(element));
        quote! {
            #doc
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub enum #name { #(#docs #defaults #variants,)* }

            impl Finite for #name {
                const ELEMENTS: &'static [Self] = &[#(Self::#variants),*];
                const NAMES: &'static [&'static str] = &[#(#names),*];
                #tables

                fn index(self) -> usize { self as usize }
            }
        }
    }
}
