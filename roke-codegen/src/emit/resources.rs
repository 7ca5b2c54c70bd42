//! What each field of `Known` is called, and how it is computed.

use super::code::{Code, Form, number, parameter};
use super::known::{Resource, is_late, is_listed, is_relation};
use super::live::slot_list;
use super::{Emitter, text};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use roke_spec::*;

impl Emitter<'_> {
    /// The field's name, type and doc comment.
    pub fn describe(&mut self, resource: &Resource) -> (Ident, TokenStream, String) {
        let spec = self.spec;
        let (name, ty, doc) = match resource {
            Resource::Faults => {
                return (
                    quote::format_ident!("faults"),
                    quote!(Faults),
                    "Failures of `int` arithmetic.".into(),
                );
            }
            Resource::Values(map) => {
                let ty = if is_relation(spec, *map) { quote!(Relation) } else { self.table_type(*map) };
                return (self.names.map(*map), ty, text::inline(spec.source(spec.span_of(*map))));
            }
            Resource::AllAtoms => {
                ("all_atoms".to_owned(), quote!(Set), "The universe of `(atom set)`.".to_owned())
            }
            Resource::Literal(id) => {
                let start: String = spec[*id].chars().take(24).collect();
                (format!("atom_{start}"), quote!(Atom), text::inline(&format!("\"{}\"", spec[*id])))
            }
            Resource::Constant(id) => {
                let Constant { name, body, span } = &spec[*id];
                let ty = self.rust_type(&spec[*id].body.ty);
                let doc = if span.start == span.end {
                    "The nodes of all edge types.".into()
                } else {
                    text::inline(spec.source(*span))
                };
                (name.clone(), if is_late(&body.ty) { quote!(Late<#ty>) } else { ty }, doc)
            }
            Resource::Nodes(id) => {
                let Constant { name, span, .. } = &spec[*id];
                let set = if name == "nodes" && span.start < span.end { spec.source(*span) } else { name };
                (format!("{name}_in_order"), quote!(Nodes), format!("{}, with positions.", text::inline(set)))
            }
            Resource::Descriptor(ty) => {
                let shown = spec.show_type(ty);
                let start: String = shown.chars().take(32).collect();
                (format!("{start}_lattice"), self.descriptor_type(ty), text::inline(&shown))
            }
            Resource::Inverse(map) => {
                let name = spec.name_of(*map);
                (format!("{name}_inverse"), quote!(Relation), text::inline(&format!("^{name}")))
            }
            Resource::Index(map, slots) => {
                (self.index_name(*map, slots), quote!(rows::Index), self.index_doc(*map, slots))
            }
            Resource::Column(map, column) => {
                let mut slots = vec![Slot::Any; *column];
                slots.push(Slot::Wanted);
                (format!("{}_column_{column}", spec.name_of(*map)), quote!(Set), self.index_doc(*map, &slots))
            }
            Resource::Keyed(maps) => {
                let names: Vec<&str> = maps.iter().map(|&map| spec.name_of(map)).collect();
                let doc = format!("The keys with given values of {}.", text::inline(&names.join(", ")));
                (format!("by_{}", names.join("_and_")), quote!(rows::Index), doc)
            }
            Resource::Presented(position) => {
                let name = spec.name_of(spec.presented[*position].map);
                let (_, kind) = self.presented_types(spec.presented[*position].map);
                (
                    format!("{name}_table"),
                    quote!(updating::Values<#kind>),
                    format!("`{name}`, as it is presented."),
                )
            }
            Resource::Moves(map) => {
                let name = spec.name_of(*map);
                (
                    format!("{name}_moves"),
                    quote!(updating::Moves),
                    format!("What the batch has done to `{name}`."),
                )
            }
            Resource::Whole(part, map) => {
                let words = format!("{} {}", part.word(), spec.name_of(*map));
                (words.clone(), quote!(Set), text::inline(&words))
            }
        };
        (self.names.members.member(&name), ty, doc)
    }

    /// The field's value, unless it is the default or comes from a batch.
    pub fn compute(&mut self, resource: &Resource, name: &Ident) -> Option<TokenStream> {
        let spec = self.spec;
        match *resource {
            Resource::Values(map) | Resource::Inverse(map) if is_relation(spec, map) => {
                let direction =
                    if matches!(resource, Resource::Values(_)) { quote!(Forward) } else { quote!(Inverse) };
                let input = self.names.constant(map);
                self.known.relations.push((name.clone(), quote!((#input, Direction::#direction))));
                None
            }
            Resource::Whole(part, map) if is_relation(spec, map) => {
                let input = self.names.constant(map);
                let part = quote::format_ident!("{part:?}");
                self.known.wholes.push((name.clone(), quote!((#input, Part::#part))));
                None
            }
            Resource::Faults | Resource::Moves(_) | Resource::Presented(_) => None,
            Resource::Descriptor(ref ty) => (!ty.universes().is_empty()).then(|| self.new_descriptor(ty)),
            Resource::AllAtoms => Some(quote!(facts.all_atoms())),
            Resource::Literal(id) => {
                let position = Literal::usize_unsuffixed(id.0);
                Some(quote!(facts.literals[#position]))
            }
            Resource::Constant(id) => {
                let value = self.expr(&spec[id].body).owned();
                Some(if is_late(&spec[id].body.ty) { quote!(Late::from(#value)) } else { quote!(#value) })
            }
            Resource::Nodes(id) => {
                let set = self.constant(id).borrowed();
                Some(quote!(Nodes::new(#set)))
            }
            Resource::Values(map) => {
                let input = self.names.constant(map);
                let kind = self.descriptor(spec.type_of(map));
                Some(if spec.key_types(map).len() == 1 {
                    quote!(facts.table(#input, &#kind))
                } else {
                    quote!(facts.wide_table(#input, &#kind))
                })
            }
            Resource::Inverse(map) => Some(self.invert(map)),
            Resource::Whole(part, map) => Some(self.whole_of(part, map)),
            Resource::Index(map, ref slots) => {
                let rows = self.list(map, slots.len());
                let slots = slot_list(slots);
                Some(quote!(#rows.index(#slots)))
            }
            Resource::Column(map, column) => {
                let rows = self.list(map, column + 1);
                let column = number(column);
                Some(quote!(#rows.column(#column)))
            }
            Resource::Keyed(ref maps) => {
                let keys = self.keys_of(maps[0]);
                let values: Vec<Code> = maps.iter().map(|&map| self.atoms_at(map, quote!(key))).collect();
                let slots = slot_list(&[vec![Slot::Wanted], vec![Slot::Given; maps.len()]].concat());
                Some(quote!(rows::List::tabulate(#keys, |key| [#(#values),*]).index(#slots)))
            }
        }
    }

    /// How the values of an attribute or a solved equation are stored.
    pub fn table_type(&self, map: Map) -> TokenStream {
        let value = self.rust_type(self.spec.type_of(map));
        if self.spec.key_count(map) == 1 { quote!(Table<#value>) } else { quote!(rows::Table<#value>) }
    }

    /// The rows of `map`, with at least this many columns.
    fn list(&mut self, map: Map, columns: usize) -> TokenStream {
        let ty = self.spec.type_of(map);
        if let (Map::Function(_), Some(input), Type::Set(universe)) = (map, self.spec.input_behind(map), ty) {
            let input = self.names.constant(Map::Input(input));
            let universe = self.universe(*universe).borrowed();
            return quote!(facts.list(#input).ending_in(#universe));
        }
        if is_listed(self.spec, map) || *ty == Type::Int {
            let input = self.names.constant(map);
            return quote!(facts.list(#input));
        }
        let table = self.field(Resource::Values(map));
        if columns <= self.spec.key_count(map) {
            return quote!(#table.rows());
        }
        let value = if *ty == Type::Atom {
            Code::value(quote!(*value))
        } else {
            Code::simple(quote!(value), Form::Reference)
        };
        let atoms = self.atoms_in(value, ty);
        quote!(#table.rows_with(|value| #atoms))
    }

    /// The keys at which `map` may be other than `bot`.
    fn keys_of(&mut self, map: Map) -> TokenStream {
        match map {
            Map::Function(id) => {
                self.universe(self.plan.tabulated.get(&id).copied().unwrap_or(Universe::AllAtoms)).borrowed()
            }
            _ => {
                let values = self.field(Resource::Values(map));
                quote!(&#values.keys())
            }
        }
    }

    /// The atoms that a one-key map mentions at `key`.
    fn atoms_at(&mut self, map: Map, key: TokenStream) -> Code {
        self.look_up(map, &[Slot::Given, Slot::Wanted], vec![Code::value(key)])
    }

    fn invert(&mut self, map: Map) -> TokenStream {
        let keys = self.keys_of(map);
        let atoms = self.atoms_at(map, quote!(key));
        let key = parameter("key", &quote!(#atoms));
        quote!(Relation::inverting(#keys, |#key| #atoms))
    }

    fn whole_of(&mut self, part: Whole, map: Map) -> TokenStream {
        match (part, map) {
            (Whole::Base, _) => {
                let dom = self.whole(Whole::Dom, map);
                let rng = self.whole(Whole::Rng, map);
                quote!(#dom.clone().union(&#rng))
            }
            (Whole::Rng, Map::Input(id)) if self.spec[id].ty == Type::Atom => {
                let values = self.field(Resource::Values(map));
                quote!(#values.rng())
            }
            (Whole::Rng, _) => {
                let inverse = self.field(Resource::Inverse(map));
                quote!(#inverse.keys())
            }
            (Whole::Dom, Map::Function(_)) => {
                let atoms = self.universe(Universe::AllAtoms);
                let value = self.apply(map, vec![Some(Code::value(quote!(key)))]);
                let kind = self.descriptor(self.spec.type_of(map));
                let key = parameter("key", &quote!(#value));
                quote!(#atoms.iter().filter(|&#key| #value != #kind.bottom()).collect())
            }
            (Whole::Dom, _) => {
                let values = self.field(Resource::Values(map));
                quote!(#values.dom())
            }
        }
    }
}
