//! `Known`, the struct of all that is fixed while a group is solved, and `solve`, which fills it.
//!
//! A field comes into being when code first reads it, and the step that computes it goes in before
//! the step that reads it. So a solver builds only the indexes that its plan names.

use super::code::{Code, Form, mentions, parameter};
use super::types::{is_copy, stored};
use super::{Context, Emitter, text};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use roke_spec::*;
use std::collections::HashMap;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Resource {
    AllAtoms,
    Faults,
    Literal(LiteralId),
    Constant(ConstantId),
    /// A constant set, with positions.
    Nodes(ConstantId),
    Descriptor(Type),
    /// Of an input or an equation.
    Values(Map),
    Inverse(Map),
    Whole(Whole, Map),
}

#[derive(Default)]
pub struct Known {
    fields: Vec<Field>,
    positions: HashMap<Resource, usize>,
    pub methods: Vec<TokenStream>,
    /// Fields that come straight from the pairs of an input, each with how.
    relations: Vec<(Ident, TokenStream)>,
    wholes: Vec<(Ident, TokenStream)>,
    pub steps: Vec<TokenStream>,
}

struct Field {
    name: Ident,
    ty: TokenStream,
    doc: String,
    is_read: bool,
}

/// Whether `map` is an input that is stored as rows of atoms.
pub fn is_relation(spec: &Spec, map: Map) -> bool {
    matches!(map, Map::Input(id) if spec[id].keys == 1 && spec[id].ty == Type::ATOM_SET)
}

impl<'a> Emitter<'a> {
    /// The function `solve`, and the items of each recursive group.
    pub fn solve_function(&mut self) -> (TokenStream, Vec<TokenStream>) {
        let (mut groups, mut is_built_on) = (Vec::new(), vec![false; self.spec.constants.len()]);
        for body in self.spec.bodies().skip(self.spec.equations.len()) {
            body.walk(&mut |expr| {
                if let Op::Constant(id) = expr.op {
                    is_built_on[id.0] = true;
                }
            });
        }
        for &item in &self.spec.order {
            match item {
                // The others wait until something reads them. These would make that recurse, or hide a fault.
                Item::Constant(id)
                    if is_built_on[id.0] || self.plan.faulting.may_fault(&self.spec[id].body) =>
                {
                    self.provide(self.alias_of(id).unwrap_or(Resource::Constant(id)));
                }
                Item::Constant(_) => {}
                Item::Group(id) => groups.extend(self.group(id)),
            }
        }
        let solution = self.solution_fields();
        let batch = |fields: &[(Ident, TokenStream)], method: TokenStream| {
            let (names, sources): (Vec<_>, Vec<_>) = fields.iter().cloned().unzip();
            (!names.is_empty()).then(|| quote!([#(known.#names),*] = facts.#method(run, [#(#sources),*]);))
        };
        let batches =
            [batch(&self.known.relations, quote!(relations)), batch(&self.known.wholes, quote!(wholes))];
        let mut steps: Vec<TokenStream> =
            batches.into_iter().flatten().chain(self.known.steps.iter().cloned()).collect();
        let last_use = steps.iter().rposition(|step| mentions(step, "facts"));
        steps.insert(last_use.map_or(0, |last| last + 1), quote!(let names = facts.into_names();));
        let known = (!self.known.fields.is_empty()).then(|| quote!(let mut known = Known::default();));
        let solve = quote! {
            /// Builds the indexes, then solves each group after those that it reads.
            fn solve(facts: Sealed, run: &Run) -> Result<Solution, Error> {
                #known
                #(#steps)*
                Ok(Solution { #(#solution,)* names, evaluations: run.evaluations() })
            }
        };
        (solve, groups)
    }

    pub fn known_items(&self) -> TokenStream {
        if self.known.fields.is_empty() {
            return TokenStream::new();
        }
        let fields = self.known.fields.iter().map(|Field { name, ty, doc, is_read }| {
            let (doc, unread) = (text::doc(doc), (!is_read).then(|| quote!(#[allow(dead_code)])));
            quote!(#doc #unread #name: #ty)
        });
        let methods = &self.known.methods;
        let methods = (!methods.is_empty()).then(|| quote!(impl Known { #(#methods)* }));
        quote! {
            /// The inputs, their indexes, and all that has been computed so far.
            #[derive(Default)]
            struct Known { #(#fields,)* }

            #methods
        }
    }

    pub fn known_receiver(&self) -> TokenStream {
        if self.context.in_known { quote!(self) } else { quote!(known) }
    }

    /// A read of the field that holds `resource`.
    pub fn field(&mut self, resource: Resource) -> TokenStream {
        let (position, known) = (self.provide(resource), self.known_receiver());
        let Field { name, is_read, .. } = &mut self.known.fields[position];
        *is_read = true;
        quote!(#known.#name)
    }

    /// A set that is just `dom`, `rng` or `base` of a map needs no field of its own.
    fn alias_of(&self, id: ConstantId) -> Option<Resource> {
        if let Op::Whole(part, map) = self.spec[id].body.op { Some(Resource::Whole(part, map)) } else { None }
    }

    pub fn constant(&mut self, id: ConstantId) -> Code {
        let (ty, field) =
            (&self.spec[id].body.ty, self.field(self.alias_of(id).unwrap_or(Resource::Constant(id))));
        if is_late(ty) {
            Code::simple(quote!(#field.get()), Form::Reference)
        } else {
            Code::simple(field, stored(ty))
        }
    }

    /// Adds a field that something else computes, and gives its position.
    pub fn add_field(&mut self, resource: Resource, name: Ident, ty: TokenStream, doc: String) -> usize {
        self.known.positions.insert(resource, self.known.fields.len());
        self.known.fields.push(Field { name, ty, doc, is_read: false });
        self.known.fields.len() - 1
    }

    /// Adds a step, and after it a check if it can meet a fault.
    pub fn add_step(&mut self, step: TokenStream, may_fault: bool) {
        self.known.steps.push(step);
        if may_fault {
            let faults = self.within(Context::default(), |emitter| emitter.field(Resource::Faults));
            self.known.steps.push(quote!(#faults.check()?;));
        }
    }

    fn provide(&mut self, resource: Resource) -> usize {
        if let Some(&position) = self.known.positions.get(&resource) {
            return position;
        }
        let (name, ty, doc) = self.describe(&resource);
        let value = self.within(Context::default(), |emitter| emitter.compute(&resource, &name));
        if let Some(value) = value {
            self.known.steps.push(quote!(known.#name = #value;));
            self.settle_faults(&resource);
        }
        self.add_field(resource, name, ty, doc)
    }

    fn settle_faults(&mut self, resource: &Resource) {
        let faulting = &self.plan.faulting;
        match *resource {
            Resource::Constant(id) => {
                self.add_step(TokenStream::new(), faulting.may_fault(&self.spec[id].body))
            }
            Resource::Inverse(Map::Function(id)) if self.plan.tabulated.contains_key(&id) => {
                self.known
                    .steps
                    .extend(faulting.function_may_fault(id).then(|| quote!(known.faults.excuse();)));
            }
            Resource::Inverse(Map::Function(id)) | Resource::Whole(_, Map::Function(id)) => {
                self.add_step(TokenStream::new(), faulting.function_may_fault(id));
            }
            _ => {}
        }
    }

    /// The field's name, type and doc comment.
    fn describe(&mut self, resource: &Resource) -> (Ident, TokenStream, String) {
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
                let value = self.rust_type(spec.type_of(*map));
                let ty = match spec.key_types(*map).len() {
                    _ if is_relation(spec, *map) => quote!(Relation),
                    1 => quote!(Table<#value>),
                    _ => quote!(Labels<#value>),
                };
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
                let (Constant { name, body, span }, ty) = (&spec[*id], self.rust_type(&spec[*id].body.ty));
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
            Resource::Whole(part, map) => {
                let words = format!("{} {}", part.word(), spec.name_of(*map));
                (words.clone(), quote!(Set), text::inline(&words))
            }
        };
        (self.names.members.member(&name), ty, doc)
    }

    /// The field's value, unless it is the default or comes from a batch.
    fn compute(&mut self, resource: &Resource, name: &Ident) -> Option<TokenStream> {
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
                let (input, part) = (self.names.constant(map), quote::format_ident!("{part:?}"));
                self.known.wholes.push((name.clone(), quote!((#input, Part::#part))));
                None
            }
            Resource::Faults => None,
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
                let (input, kind) = (self.names.constant(map), self.descriptor(spec.type_of(map)));
                Some(if spec.key_types(map).len() == 1 {
                    quote!(facts.table(#input, &#kind))
                } else {
                    quote!(facts.labels(#input, &#kind))
                })
            }
            Resource::Inverse(map) => Some(self.invert(map)),
            Resource::Whole(part, map) => Some(self.whole_of(part, map)),
        }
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

    /// The atoms that `map` mentions at `key`.
    pub fn atoms_at(&mut self, map: Map, key: TokenStream) -> Code {
        let ty = self.spec.type_of(map);
        if self.spec.key_types(map).len() == 2 {
            let (labels, kind) = (self.field(Resource::Values(map)), self.descriptor(ty));
            return Code::value(quote!(#labels.mentions(&#kind, #key)));
        }
        let value = self.apply(map, vec![Some(Code::value(key))]);
        match ty.upright() {
            Type::Set(_) | Type::Atom => value,
            _ => {
                let (kind, value) = (self.descriptor(ty), value.borrowed());
                Code::value(quote!(#kind.mentions(#value)))
            }
        }
    }

    fn invert(&mut self, map: Map) -> TokenStream {
        let (keys, atoms) = (self.keys_of(map), self.atoms_at(map, quote!(key)));
        let key = parameter("key", &quote!(#atoms));
        quote!(Relation::inverting(#keys, |#key| #atoms))
    }

    fn whole_of(&mut self, part: Whole, map: Map) -> TokenStream {
        match (part, map) {
            (Whole::Base, _) => {
                let (dom, rng) = (self.whole(Whole::Dom, map), self.whole(Whole::Rng, map));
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
                let (atoms, value) = (
                    self.universe(Universe::AllAtoms),
                    self.apply(map, vec![Some(Code::value(quote!(key)))]),
                );
                let (kind, key) =
                    (self.descriptor(self.spec.type_of(map)), parameter("key", &quote!(#value)));
                quote!(#atoms.iter().filter(|&#key| #value != #kind.bottom()).collect())
            }
            (Whole::Dom, _) => {
                let values = self.field(Resource::Values(map));
                quote!(#values.dom())
            }
        }
    }

    /// Emits the function's method, once, and says which parameters that takes.
    pub fn function(&mut self, id: FunctionId) -> Vec<bool> {
        if let Some(taken) = self.functions.get(&id) {
            return taken.clone();
        }
        let function = &self.spec[id];
        let used = function.body.as_ref().map(Expr::free_variables);
        let taken: Vec<bool> =
            function.parameters.iter().map(|id| used.as_ref().is_none_or(|used| used.contains(id))).collect();
        let kept: Vec<VariableId> =
            function.parameters.iter().zip(&taken).filter(|(_, taken)| **taken).map(|(id, _)| *id).collect();
        let method = self.within(Context { in_known: true, ..Context::default() }, |emitter| {
            let form =
                |id: VariableId| if is_copy(&emitter.spec[id].ty) { Form::Value } else { Form::Reference };
            let forms: Vec<Form> = kept.iter().copied().map(form).collect();
            let names: Vec<Ident> =
                kept.iter().zip(forms).map(|(&id, form)| emitter.declare_variable(id, form)).collect();
            let body = match &function.body {
                Some(body) => emitter.expr(body).statements(),
                None => emitter.extern_call(id, &names),
            };
            let names = names.iter().map(|name| parameter(name, &body));
            let types = kept.iter().map(|&id| emitter.parameter_type(&emitter.spec[id].ty));
            let (doc, ty) =
                (text::quotation(emitter.spec.source(function.span)), emitter.rust_type(&function.ty));
            let name = emitter.names.map(Map::Function(id));
            quote!(#doc fn #name(&self, #(#names: #types),*) -> #ty { #body })
        });
        self.known.methods.push(method);
        self.functions.insert(id, taken.clone());
        taken
    }
}

/// Whether the type has no default, so that its field needs a wrapper.
fn is_late(ty: &Type) -> bool {
    ty.contains(&|ty| matches!(ty, Type::Extern(_)))
}
