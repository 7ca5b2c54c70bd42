//! Reads of inputs, functions and equations: by their keys, and by any other columns.

use super::Emitter;
use super::code::{Code, Form, comparison, is_copy, negation};
use super::known::{Resource, is_listed, is_relation};
use crate::plan::{Strategy, is_in};
use proc_macro2::TokenStream;
use quote::quote;
use roke_spec::*;

impl<'a> Emitter<'a> {
    /// The equation and how it is solved, if it belongs to the group whose method is being emitted.
    pub fn being_solved(&self, map: Map) -> Option<(EquationId, &'a Strategy)> {
        match (map, self.context.group) {
            (Map::Equation(id), Some((group, planned))) if is_in(group, id) => Some((id, &planned.strategy)),
            _ => None,
        }
    }

    fn is_fused(&self, map: Map) -> bool {
        matches!(map, Map::Equation(id) if self.fused.contains(&id))
    }

    /// A key is `None` where a function ignores it.
    pub fn apply(&mut self, map: Map, keys: Vec<Option<Code>>) -> Code {
        let name = self.names.map(map);
        let ty = self.spec.type_of(map);
        let (store, takes_array) = match (map, self.being_solved(map)) {
            (Map::Function(id), _) => return self.call(id, keys),
            (_, Some((_, Strategy::Growing(_)))) => return self.in_net(map, quote!([#(#keys),*])),
            (_, solving) if self.is_fused(map) => {
                let known = solving.map(|_| quote!(known,));
                return Code::value(quote!(self.#name(#known #(#keys)*)));
            }
            (_, Some((_, strategy))) => (quote!(self.#name), matches!(strategy, Strategy::Listed(_))),
            _ if is_listed(self.spec, map) => {
                let mut slots = vec![Slot::Given; keys.len()];
                slots.extend(ty.is_set().then_some(Slot::Wanted));
                return self.in_index(map, &slots, keys.into_iter().flatten().collect());
            }
            _ => (self.field(Resource::Values(map)), keys.len() > 1),
        };
        let keys = if takes_array { quote!([#(#keys),*]) } else { quote!(#(#keys)*) };
        match () {
            () if is_relation(self.spec, map) => Code::simple(quote!(#store.at(#keys)), Form::Row),
            () if is_copy(ty) => Code::value(quote!(#store.get(#keys))),
            () => Code::simple(quote!(#store.at(#keys)), Form::Reference),
        }
    }

    fn in_net(&mut self, map: Map, keys: TokenStream) -> Code {
        let equation = self.names.constant(map);
        let ty = self.spec.type_of(map);
        let value = self.rust_type(ty);
        match ty {
            Type::Set(_) => Code::simple(quote!(net.set(Self::#equation, #keys)), Form::Reference),
            _ if is_copy(ty) => Code::value(quote!(net.get::<#value, _>(Self::#equation, #keys))),
            _ => Code::simple(quote!(net.at::<#value, _>(Self::#equation, #keys)), Form::Reference),
        }
    }

    fn call(&mut self, id: FunctionId, keys: Vec<Option<Code>>) -> Code {
        let taken = self.function(id);
        let mut args = Vec::new();
        for ((key, &parameter), is_taken) in keys.into_iter().zip(&self.spec[id].parameters).zip(taken) {
            if let Some(key) = key.filter(|_| is_taken) {
                args.push(if is_copy(&self.spec[parameter].ty) { quote!(#key) } else { key.borrowed() });
            }
        }
        let known = self.known_receiver();
        let name = self.names.map(Map::Function(id));
        Code::value(quote!(#known.#name(#(#args),*)))
    }

    /// As [`Op::Rows`], but the last column may also be an atom that a map or a product mentions.
    pub fn look_up(&mut self, map: Map, slots: &[Slot], mut given: Vec<Code>) -> Code {
        use Slot::{Any, Given, Wanted};
        let keys = self.spec.key_count(map);
        let ty = self.spec.type_of(map);
        if *ty == Type::Int {
            return self.in_index(map, slots, given);
        }
        if slots[..keys].iter().all(|&slot| slot == Given) {
            let member = given.split_off(keys).pop();
            let value = self.apply(map, given.into_iter().map(Some).collect());
            return match (slots.get(keys), member) {
                (None, _) => self.is_not_bot(value, ty),
                (_, Some(member)) => {
                    let atoms = self.atoms_in(value, ty).receiver();
                    Code::value(quote!(#atoms.contains(#member)))
                }
                (Some(Wanted), _) => self.atoms_in(value, ty),
                _ => is_not_empty(&self.atoms_in(value, ty)),
            };
        }
        if let Some((id, _)) = self.being_solved(map) {
            let projection = self.projection(id, slots);
            return match slots.contains(&Wanted) {
                true => Code::simple(quote!(self.#projection.at([#(#given),*])), Form::Reference),
                false => Code::value(quote!(self.#projection.has([#(#given),*]))),
            };
        }
        let atoms = match slots {
            _ if keys > 1 => return self.in_index(map, slots, given),
            [_, Given] => {
                let inverse = self.field(Resource::Inverse(map));
                Code::simple(quote!(#inverse.at(#(#given)*)), Form::Row)
            }
            [Any, _] => self.whole(Whole::Rng, map),
            _ => self.whole(Whole::Dom, map),
        };
        if slots.contains(&Wanted) { atoms } else { is_not_empty(&atoms) }
    }

    fn in_index(&mut self, map: Map, slots: &[Slot], given: Vec<Code>) -> Code {
        let wanted = slots.iter().position(|&slot| slot == Slot::Wanted);
        if let Some(column) = wanted.filter(|_| given.is_empty()) {
            return Code::simple(self.field(Resource::Column(map, column)), Form::Place);
        }
        let index = self.field(Resource::Index(map, slots.to_vec()));
        match wanted {
            Some(_) => Code::simple(quote!(#index.at([#(#given),*])), Form::Row),
            None => Code::value(quote!(#index.has([#(#given),*]))),
        }
    }

    fn is_not_bot(&mut self, value: Code, ty: &Type) -> Code {
        match ty {
            Type::Bool => value,
            Type::Set(_) => is_not_empty(&value),
            _ => comparison(value, Comparison::NotEqual, self.extreme(ty, false)),
        }
    }

    /// The atoms that a value mentions.
    pub fn atoms_in(&mut self, value: Code, ty: &Type) -> Code {
        if let Type::Set(_) | Type::Atom = ty.upright() {
            return value;
        }
        let kind = self.descriptor(ty);
        let value = value.borrowed();
        Code::value(quote!(#kind.mentions(#value)))
    }

    pub fn whole(&mut self, part: Whole, map: Map) -> Code {
        if self.being_solved(map).is_none() {
            return Code::simple(self.field(Resource::Whole(part, map)), Form::Place);
        }
        match part {
            Whole::Dom => self.look_up(map, &[Slot::Wanted], Vec::new()),
            Whole::Rng => self.look_up(map, &[Slot::Any, Slot::Wanted], Vec::new()),
            Whole::Base => {
                let dom = self.whole(Whole::Dom, map);
                let rng = self.whole(Whole::Rng, map);
                Code::value(quote!(#dom.union(#rng)))
            }
        }
    }
}

fn is_not_empty(atoms: &Code) -> Code {
    let atoms = atoms.receiver();
    negation(&Code::value(quote!(#atoms.is_empty())))
}
