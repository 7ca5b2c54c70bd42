//! What a spec declares and Rust code defines.

use super::lints::Lints;
use super::names::snake_case;
use super::{Emitter, Layout, text};
use crate::plan::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use roke_spec::*;

fn extern_functions(spec: &Spec) -> impl Iterator<Item = (FunctionId, &Function)> {
    (0..).map(FunctionId).zip(&spec.functions).filter(|(_, function)| function.body.is_none())
}

impl Emitter<'_> {
    /// One line for each declaration, so that rustc's errors quote where the spec has it.
    pub fn extern_items(&self, layout: Layout, lints: &Lints) -> Vec<String> {
        let mut home = if let Layout::Crate = layout { quote!(externs) } else { quote!(super) };
        // The module `updates` takes the lattices from its parent.
        let is_nested = self.updating.is_some();
        if is_nested {
            home = quote!(super::#home);
        }
        let line = |item: TokenStream| text::one_line(&text::item(item, lints));
        let origin = |span: Span| {
            text::one_line(&format!("// {}: {}", self.spec.location(span), self.spec.source(span)))
        };
        let mut lines = Vec::new();
        if matches!(layout, Layout::Crate) && !is_nested && self.spec.first_extern().is_some() {
            lines.push("pub mod externs;\n".to_owned());
        }
        let lattices = if is_nested { &[][..] } else { &self.spec.extern_lattices };
        for (lattice, name) in lattices.iter().zip(&self.names.externs) {
            let written = self.extern_lattice_name(lattice);
            let origin = origin(lattice.span);
            lines.push(format!("{} {origin}", line(quote!(type #name = #home::#written;))));
            lines.push(format!("const _: fn() -> {name} = <{name} as Lattice>::bottom; {origin}"));
        }
        for (id, function) in extern_functions(self.spec) {
            let types = function.parameters.iter().map(|&id| self.parameter_type(&self.spec[id].ty));
            let ty = self.rust_type(&function.ty);
            let name = if self.functions.contains_key(&id) {
                self.names.constant(Map::Function(id))
            } else {
                format_ident!("_")
            };
            let defined = format_ident!("{}", snake_case(&function.name, "item"));
            let constant = line(quote!(const #name: fn(#(#types),*) -> #ty = #home::#defined;));
            lines.push(format!("{constant} {}", origin(function.span)));
        }
        lines.iter().map(|line| format!("{line}\n")).reduce(|all, line| all + &line).into_iter().collect()
    }

    fn extern_lattice_name(&self, lattice: &ExternLattice) -> Ident {
        syn::parse_str(&lattice.name)
            .ok()
            .filter(|_| lattice.name != "gen")
            .unwrap_or_else(|| format_ident!("{}_", lattice.name))
    }

    /// A set that Rust code returns is cut to its lattice, as the solver relies on that.
    pub fn extern_call(&mut self, id: FunctionId, args: &[Ident]) -> TokenStream {
        let name = self.names.constant(Map::Function(id));
        let ty = self.spec[id].ty.upright();
        if ty.universes().is_empty() {
            return quote!(#name(#(#args),*));
        }
        let kind = self.descriptor(ty);
        quote!(#kind.admit(&#name(#(#args),*)))
    }
}

/// A first `externs.rs` for an emitted crate, which compiles and says what is left to write.
pub fn emit_extern_stubs(plan: &Plan) -> String {
    let emitter = Emitter::new(plan);
    let spec = &plan.spec;
    let mut items = Vec::new();
    for lattice in &spec.extern_lattices {
        let name = emitter.extern_lattice_name(lattice);
        let doc = text::quotation(spec.source(lattice.span));
        let todo = format!("write `{name}` in src/externs.rs");
        items.push(quote! {
            #doc
            #[derive(Clone, Debug, PartialEq)]
            pub struct #name;

            impl Lattice for #name {
                fn bottom() -> Self { todo!(#todo) }
                fn top() -> Self { todo!(#todo) }
                fn join(&self, _other: &Self) -> Self { todo!(#todo) }
                fn meet(&self, _other: &Self) -> Self { todo!(#todo) }
            }
        });
    }
    for (_, function) in extern_functions(spec) {
        let name = format_ident!("{}", snake_case(&function.name, "item"));
        let doc = text::quotation(spec.source(function.span));
        let mut namespace = super::names::Namespace::default();
        let names =
            function.parameters.iter().map(|&id| format_ident!("_{}", namespace.member(&spec[id].name)));
        let types = function.parameters.iter().map(|&id| emitter.parameter_type(&spec[id].ty));
        let ty = emitter.rust_type(&function.ty);
        let todo = format!("write `{name}` in src/externs.rs");
        items.push(quote!(#doc pub fn #name(#(#names: #types),*) -> #ty { todo!(#todo) }));
    }
    let items = quote!(#(#items)*);
    let imports = |path: &str, names: Vec<String>| {
        let used: Vec<String> =
            names.into_iter().filter(|name| super::code::mentions(&items, name)).collect();
        used.iter().map(|name| format!("use {path}::{name};\n")).collect::<String>()
    };
    format!(
        "//! What the spec declares as `extern`. This file is yours: `roke build` never replaces it.\n\n{}{}\n{}",
        imports("crate", emitter.names.finites.iter().map(|(name, _)| name.to_string()).collect()),
        imports(
            "roke_runtime",
            ["Atom", "Flat", "Interval", "Lattice", "Map", "Set"].map(String::from).into()
        ),
        text::item(items.clone(), &Lints::default()),
    )
}
