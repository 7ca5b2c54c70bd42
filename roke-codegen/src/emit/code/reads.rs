//! Reads of stores and of the group being solved, and calls.

use super::Writer;
use super::syntax::{Holding, Level, Rust};
use crate::emit::types;
use crate::program::{Code, Edited, Form, Gain, Home, Op, Part, RoutineId, Signal, StoreId};
use proc_macro2::TokenStream;
use quote::quote;
use roke_spec::{Map, Type};

impl Writer<'_> {
    pub(super) fn known(&self) -> TokenStream {
        if self.is_in_known { quote!(self) } else { quote!(known) }
    }

    pub fn field(&self, store: StoreId) -> TokenStream {
        let known = self.known();
        let name = self.printer.names.store(store);
        quote!(#known.#name)
    }

    /// The part of a changing store that tells what a batch has done to it.
    pub fn journal(&self, store: StoreId) -> TokenStream {
        let field = self.field(store);
        if self.printer.program[store].form == Form::CountedSet { quote!(#field.atoms) } else { field }
    }

    /// A store without keys, as it is now.
    pub fn now(&self, store: StoreId) -> TokenStream {
        self.now_in(self.known(), store)
    }

    pub(super) fn now_in(&self, known: TokenStream, store: StoreId) -> TokenStream {
        let name = self.printer.names.store(store);
        match &self.printer.program[store].form {
            Form::CountedSet => quote!(#known.#name.atoms.now),
            form if form.keeps_a_journal() => quote!(#known.#name.now),
            _ => quote!(#known.#name),
        }
    }

    pub fn lattice(&self, store: StoreId) -> TokenStream {
        self.now(store)
    }

    pub fn nodes(&self, store: StoreId) -> TokenStream {
        let now = self.now(store);
        match self.printer.program[store].form {
            Form::Nodes => now,
            Form::Bits => quote!(#now.rest),
            _ => quote!(Nodes::new(&#now)),
        }
    }

    pub fn fill(&self, store: StoreId, value: TokenStream) -> TokenStream {
        let field = self.field(store);
        match self.printer.program[store].form {
            Form::ChangingSet | Form::ChangingValue(_) => quote!(#field.set(#value);),
            Form::ChangingTable(_) | Form::ChangingPairs(_) => quote!(let new = #value; #field.take(new);),
            _ => quote!(#field = #value;),
        }
    }

    pub fn moves(&self, Edited { store, part }: Edited) -> Rust {
        let journal = self.journal(store);
        match (&self.printer.program[store].form, part) {
            (Form::Moves, _) => Rust::simple(journal, Holding::Place),
            (Form::ChangingTable(_), Part::Values) => Rust::value(quote!(#journal.changed())),
            (Form::ChangingTable(_), Part::Keys) => {
                Rust::simple(quote!(#journal.key_moves()), Holding::Reference)
            }
            (Form::ChangingTable(_), Part::Members) => {
                Rust::simple(quote!(#journal.member_moves()), Holding::Reference)
            }
            _ => Rust::simple(quote!(#journal.moves()), Holding::Reference),
        }
    }

    pub fn any_signal(&self, signals: &[Signal]) -> TokenStream {
        let tests = signals.iter().map(|signal| match *signal {
            Signal::Inspects => quote!(run.inspects()),
            Signal::IsNew => quote!(facts.is_new()),
            Signal::AnyEdit => quote!(facts.has_edits()),
            Signal::EditOf(input) => {
                let input = self.printer.names.constant(Map::Input(input));
                quote!(facts.has_edits_of(#input))
            }
            Signal::Changed(store) => {
                let journal = self.journal(store);
                quote!(#journal.has_changed())
            }
            Signal::Lost(store) => {
                let journal = self.journal(store);
                quote!(#journal.has_lost())
            }
        });
        quote!(#(#tests)||*)
    }

    /// One atom, or an array.
    pub(super) fn keys(&mut self, keys: &[Code]) -> TokenStream {
        match &self.codes(keys)[..] {
            [only] => quote!(#only),
            several => quote!([#(#several),*]),
        }
    }

    /// `None` if `code` is no read.
    pub(super) fn read(&mut self, code: &Code) -> Option<Rust> {
        let ty = &code.ty;
        let (place, method, holding) = match code.op {
            Op::Read(store) => return Some(self.whole_store(store, ty)),
            Op::Call(routine) => return Some(self.call(routine, &code.args)),
            Op::InNet(member) | Op::Batch(member) => return Some(self.in_net(code, member)),
            Op::Gain(gain) => return Some(self::gain(gain)),
            Op::At(store) => match self.printer.program[store].form {
                Form::Relation | Form::Index | Form::LateIndex | Form::ChangingIndex => {
                    (self.field(store), quote!(at), Holding::Row)
                }
                Form::Holders => (self.field(store), quote!(at), Holding::Value),
                _ => value_at(self.field(store), ty),
            },
            Op::Spanning(store) => {
                let spans = self.field(store);
                let limits = self.codes(&code.args);
                return Some(Rust::value(quote!(#spans.at(#(#limits),*))));
            }
            Op::Has(store) => (self.field(store), quote!(has), Holding::Value),
            Op::EverAt(store) => (self.field(store), quote!(ever_at), Holding::Value),
            Op::EverHas(store) => (self.field(store), quote!(ever_has), Holding::Value),
            Op::Unknown(member) => value_at(own(&self.group_names().members[member]), ty),
            Op::Projected(index) => {
                (own(&self.group_names().projections[index]), quote!(at), Holding::Reference)
            }
            Op::IsProjected(index) => {
                (own(&self.group_names().projections[index]), quote!(has), Holding::Value)
            }
            Op::IsLogged(index) => (own(&self.group_names().logs[index]), quote!(has), Holding::Value),
            Op::EverRead(store) => {
                return Some(without_keys(self.journal(store), quote!(ever), Holding::Reference));
            }
            Op::Listed(store) => return Some(without_keys(self.field(store), quote!(keys), Holding::Value)),
            Op::Dom(store) => return Some(without_keys(self.field(store), quote!(dom), Holding::Value)),
            Op::Rng(store) => return Some(without_keys(self.field(store), quote!(rng), Holding::Value)),
            _ => return None,
        };
        let keys = self.keys(&code.args);
        Some(Rust::simple(quote!(#place.#method(#keys)), holding))
    }

    fn whole_store(&self, store: StoreId, ty: &Type) -> Rust {
        let now = self.now(store);
        if types::is_late(ty) {
            Rust::simple(quote!(#now.get()), Holding::Reference)
        } else {
            Rust::simple(now, stored(ty))
        }
    }

    fn in_net(&mut self, code: &Code, member: usize) -> Rust {
        let member = &self.group_names().numbers[member];
        let keys = self.keys(&code.args);
        let value = types::value(self.printer, &code.ty);
        match (&code.op, &code.ty) {
            (Op::Batch(_), _) => Rust::value(quote!(net.batch(#member, #keys))),
            (_, Type::Set(_)) => Rust::simple(quote!(net.set(#member, #keys)), Holding::Reference),
            (_, Type::Bool) => Rust::value(quote!(net.holds(#member, #keys))),
            (_, ty) if types::is_copy(ty) => Rust::value(quote!(net.get::<#value>(#member, #keys))),
            _ => Rust::simple(quote!(net.at::<#value>(#member, #keys)), Holding::Reference),
        }
    }

    fn call(&mut self, id: RoutineId, args: &[Code]) -> Rust {
        let routine = &self.printer.program[id];
        let name = self.printer.names.map(routine.of);
        let args = self.arguments(args);
        let known = self.known();
        let call = match routine.home {
            Home::Group(_) => quote!(self.#name(known, #(#args),*)),
            Home::Anyone | Home::Checks => quote!(#known.#name(#(#args),*)),
        };
        Rust::new(call, Holding::Value, Level::Postfix)
    }

    /// A value that is not `Copy` is passed by reference.
    pub(super) fn arguments(&mut self, args: &[Code]) -> Vec<TokenStream> {
        let mut passed = Vec::new();
        for arg in args {
            let value = self.code(arg);
            passed.push(if types::is_copy(&arg.ty) { quote!(#value) } else { value.borrowed() });
        }
        passed
    }
}

/// A field of the group being solved.
pub(super) fn own(name: &proc_macro2::Ident) -> TokenStream {
    quote!(self.#name)
}

fn value_at(table: TokenStream, ty: &Type) -> (TokenStream, TokenStream, Holding) {
    if types::is_copy(ty) {
        (table, quote!(get), Holding::Value)
    } else {
        (table, quote!(at), Holding::Reference)
    }
}

fn without_keys(place: TokenStream, method: TokenStream, holding: Holding) -> Rust {
    Rust::simple(quote!(#place.#method()), holding)
}

fn gain(gain: Gain) -> Rust {
    match gain {
        Gain::Members => Rust::simple(quote!(net.gain()), Holding::Reference),
        Gain::FewMembers => Rust::simple(quote!(net.small_gain()), Holding::Reference),
        Gain::Batch => Rust::value(quote!(net.gained_batch())),
        Gain::LargeBatch => Rust::value(quote!(net.large_batch())),
    }
}

/// How a stored value of this type is held.
pub(super) fn stored(ty: &Type) -> Holding {
    if types::is_copy(ty) { Holding::Value } else { Holding::Place }
}
