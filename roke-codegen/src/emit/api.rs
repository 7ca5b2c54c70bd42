//! The public face of a solver: `Facts`, `Solution`, and the schema that loading goes by.

use super::code::{Code, parameter};
use super::known::{Resource, is_relation};
use super::names::{Namespace, members_for};
use super::{Emitter, text};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use roke_spec::*;

/// One step into a value: to a component of a product, or else to a key of a map.
type Step = Option<usize>;

/// The simple types inside `ty`, each with the way to it. A row of facts gives one of them.
fn leaves<'a>(ty: &'a Type, path: &[Step], found: &mut Vec<(Vec<Step>, &'a Type)>) {
    match ty.upright() {
        Type::Map(_, values) => leaves(values, &[path, &[None]].concat(), found),
        Type::Tuple(parts) => {
            (0..).zip(parts).for_each(|(index, part)| leaves(part, &[path, &[Some(index)]].concat(), found))
        }
        simple => found.push((path.to_vec(), simple)),
    }
}

impl Emitter<'_> {
    pub fn facts_api(&self) -> TokenStream {
        let mut rows = Vec::new();
        for (id, input) in (0..).map(InputId).zip(&self.spec.inputs) {
            let mut found = Vec::new();
            leaves(&input.ty, &[], &mut found);
            for (path, leaf) in found {
                let name = path
                    .iter()
                    .flatten()
                    .fold(format!("add_{}", input.name), |name, index| format!("{name}_{index}"));
                rows.push((name, id, path, leaf));
            }
        }
        let names =
            members_for(&mut Namespace::default(), &rows.iter().map(|row| &*row.0).collect::<Vec<_>>());
        let adders =
            rows.iter().zip(names).map(|((_, id, path, leaf), name)| self.adder(name, *id, path, leaf));
        quote! {
            /// The facts to solve. An atom is given as a number from 0, as a name, or as an `Atom`.
            #[derive(Clone)]
            pub struct Facts { raw: RawFacts }

            impl Facts {
                /// No facts.
                pub fn new() -> Self { Self { raw: RawFacts::new(&SCHEMA) } }

                #(#adders)*

                /// Adds the facts in a folder or a file, and gives the warnings. An error adds nothing.
                pub fn load(&mut self, path: impl AsRef<std::path::Path>) -> Result<Vec<String>, Error> {
                    self.load_with(path, &LoadOptions::new())
                }

                /// Like [`Facts::load`], with options.
                pub fn load_with(&mut self, path: impl AsRef<std::path::Path>, options: &LoadOptions) -> Result<Vec<String>, Error> {
                    self.raw.load(path.as_ref(), options)
                }

                /// Solves the equations for these facts.
                pub fn solve(self) -> Result<Solution, Error> { self.solve_with(&Options::new()) }

                /// Like [`Facts::solve`], with threads, a budget or a flag that cancels.
                pub fn solve_with(self, options: &Options) -> Result<Solution, Error> {
                    let facts = self.raw.seal()?;
                    let run = Run::new(options, &facts.names);
                    solve(facts, &run)
                }
            }

            impl Default for Facts {
                fn default() -> Self { Self::new() }
            }
        }
    }

    /// The method that adds a row for one leaf of an input.
    fn adder(&self, name: Ident, id: InputId, path: &[Step], leaf: &Type) -> TokenStream {
        let (input, constant) = (&self.spec[id], self.names.constant(Map::Input(id)));
        if is_relation(self.spec, Map::Input(id)) {
            let (doc, key, member) = match input.is_edge {
                true => (format!("Adds an edge of `{}`.", input.name), quote!(from), quote!(to)),
                false => (format!("Adds `member` to `{}(key)`.", input.name), quote!(key), quote!(member)),
            };
            let doc = text::doc(&doc);
            return quote!(#doc pub fn #name(&mut self, #key: impl Key, #member: impl Key) { self.raw.add_pair(#constant, #key, #member); });
        }
        let mut atoms: Vec<Ident> =
            ["key", "second_key"][..input.keys].iter().map(|name| format_ident!("{name}")).collect();
        let mut place =
            format!("{}({})", input.name, atoms.iter().map(Ident::to_string).collect::<Vec<_>>().join(", "));
        let keys = quote!(&[#(#atoms),*]);
        let mut steps = Vec::new();
        for step in path {
            if let Some(index) = step.map(Literal::usize_unsuffixed) {
                place += &format!(".{index}");
                steps.push(quote!(Step::Part(#index)));
            } else {
                let key = format_ident!("map_key_{}", atoms.len() + 1 - input.keys);
                place += &format!("[{key}]");
                steps.push(quote!(Step::Key(#key)));
                atoms.push(key);
            }
        }
        let (ty, joins) = (self.rust_type(leaf), format!("Joins `value` into `{place}`."));
        let (doc, parameter, datum) = match leaf {
            Type::Bool if input.ty == Type::Bool => {
                (format!("Makes `{place}` true."), quote!(), quote!(Datum::Bool(true)))
            }
            Type::Set(_) => (
                format!("Adds `member` to `{place}`."),
                quote!(member: impl Key),
                quote!(Datum::Atom(self.raw.atom(member))),
            ),
            Type::Atom => (
                format!("Sets `{place}`, which has one value."),
                quote!(value: impl Key),
                quote!(Datum::Atom(self.raw.atom(value))),
            ),
            Type::Int => (
                format!("Sets `{place}`, which has one value."),
                quote!(value: i64),
                quote!(Datum::Int(value)),
            ),
            Type::FlatAtom => (joins, quote!(value: Flat<impl Key>), quote!(self.raw.flat_atom(value))),
            Type::Extern(_) => (joins, quote!(value: #ty), quote!(Datum::foreign(value))),
            _ => (joins, quote!(value: #ty), quote!(value.to_datum())),
        };
        let doc = text::doc(&doc);
        quote! {
            #doc
            pub fn #name(&mut self, #(#atoms: impl Key,)* #parameter) {
                #(let #atoms = self.raw.atom(#atoms);)*
                let datum = #datum;
                self.raw.add(#constant, #keys, &[#(#steps),*], datum);
            }
        }
    }

    /// The type of a presented map's values, and of their descriptor.
    fn presented_types(&self, map: Map) -> (TokenStream, TokenStream) {
        let (value, kind) =
            (self.rust_type(self.spec.type_of(map)), self.descriptor_type(self.spec.type_of(map)));
        if self.spec.key_types(map).len() == 1 {
            (value, kind)
        } else {
            (quote!(Vec<(Atom, #value)>), quote!(Pairs<#kind>))
        }
    }

    pub fn solution_api(&self) -> TokenStream {
        let (names, maps) =
            (&self.names.presented, self.spec.presented.iter().map(|presented| presented.map));
        let (values, kinds): (Vec<_>, Vec<_>) = maps.clone().map(|map| self.presented_types(map)).unzip();
        let texts: Vec<&str> = maps.clone().map(|map| self.spec.name_of(map)).collect();
        let docs = maps.map(|map| {
            let ty = text::inline(&self.spec.show_type(self.spec.type_of(map)));
            text::doc(&format!("The values of `{}`, in {ty}.", self.spec.name_of(map)))
        });
        let outputs = match names.is_empty() {
            true => quote!(Vec::new()),
            false => quote!(Vec::from([#(Output::new::<#kinds>(#texts, self.#names)),*])),
        };
        quote! {
            /// The presented maps, solved.
            #[derive(Clone, Debug)]
            pub struct Solution {
                #(#names: Table<#values>,)*
                names: std::sync::Arc<Names>,
                evaluations: u64,
            }

            impl Solution {
                #(#docs pub fn #names(&self) -> View<'_, #values> { View::new(&self.#names, &self.names) })*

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

                fn solve(facts: Sealed, run: &Run) -> Result<Self, Error> { solve(facts, run) }

                fn into_outputs(self) -> Vec<Output> { #outputs }
            }
        }
    }

    /// The fields of `Solution`. Presented functions and attributes are tabulated first.
    pub fn solution_fields(&mut self) -> Vec<TokenStream> {
        let mut fields = Vec::new();
        for (&Presented { map, nodes }, name) in self.spec.presented.iter().zip(self.names.presented.clone())
        {
            if let Map::Equation(_) = map {
                let values = self.field(Resource::Values(map));
                fields.push(quote!(#name: #values));
                continue;
            }
            let key = |name: TokenStream| Some(Code::value(name));
            let (kind, value) = if self.spec.key_types(map).len() == 1 {
                (self.descriptor(self.spec.type_of(map)), self.apply(map, vec![key(quote!(x))]).owned())
            } else {
                let input = self.spec.inputs.iter().position(|input| input.name == self.spec.name_of(map));
                let labels =
                    self.field(Resource::Values(input.map_or(map, |input| Map::Input(InputId(input)))));
                let (value, kind) = (
                    self.apply(map, vec![key(quote!(x)), key(quote!(y))]).owned(),
                    self.presented_types(map).1,
                );
                (quote!(<#kind>::default()), Code::value(quote!(#labels.row(x, |y| #value))))
            };
            let (nodes, x) =
                (self.field(Resource::Nodes(nodes.expect("one key"))), parameter("x", &quote!(#value)));
            let table = format_ident!("{}_table", self.names.map(map).to_string().trim_end_matches('_'));
            let table = self.names.members.member(&table.to_string());
            let may_fault = matches!(map, Map::Function(id) if self.plan.faulting.function_may_fault(id));
            self.add_step(quote!(let #table = run.tabulate(&#kind, &#nodes, &|#x| #value)?;), may_fault);
            fields.push(if table == name { quote!(#name) } else { quote!(#name: #table) });
        }
        fields
    }

    fn shape(&self, ty: &Type) -> TokenStream {
        let parts = ty.parts().iter().map(|part| self.shape(part));
        let element = || self.rust_type(ty);
        match ty {
            Type::Dual(_) => quote!(#(#parts)*),
            Type::Map(..) => quote!(Shape::Map(&#(#parts)*)),
            Type::Tuple(_) => quote!(Shape::Tuple(&[#(#parts),*])),
            Type::Set(_) => quote!(Shape::Set),
            Type::Finite(_) => {
                element().into_iter().map(|name| quote!(Shape::Finite(#name::NAMES))).collect()
            }
            Type::Extern(_) => {
                element().into_iter().map(|name| quote!(Shape::Extern(Extern::<#name>::parse))).collect()
            }
            simple => {
                let name = format_ident!("{simple:?}");
                quote!(Shape::#name)
            }
        }
    }

    pub fn schema(&self) -> TokenStream {
        let spec = self.spec;
        let inverted = spec.inverted_inputs();
        let inputs = spec.inputs.iter().zip(inverted).map(|(input, is_inverted)| {
            let (name, keys, shape) =
                (&input.name, Literal::usize_unsuffixed(input.keys), self.shape(&input.ty));
            let role = match (input.is_edge, is_inverted) {
                (true, _) => quote!(Edge),
                (_, true) => quote!(Inverted),
                _ => quote!(Attribute),
            };
            quote!(Input { name: #name, keys: #keys, shape: #shape, role: Role::#role })
        });
        let constants = (0..spec.inputs.len()).map(|id| self.names.constant(Map::Input(InputId(id))));
        let (numbers, literals) = ((0..spec.inputs.len()).map(Literal::usize_unsuffixed), &spec.literals);
        let thresholds = spec.groups.iter().any(|group| spec.needs_widening(group)).then(|| {
            let thresholds = spec.thresholds.iter().map(|&threshold| Literal::i64_unsuffixed(threshold));
            quote! {
                /// Where widening may stop a bound.
                const THRESHOLDS: &[i64] = &[#(#thresholds),*];
            }
        });
        quote! {
            static SCHEMA: Schema = Schema { inputs: &[#(#inputs),*], literals: &[#(#literals),*] };

            #(const #constants: usize = #numbers;)*

            #thresholds
        }
    }
}
