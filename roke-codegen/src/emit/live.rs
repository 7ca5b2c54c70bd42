//! The indexes over equations being solved: fields that come into being when code first reads them.

use super::{Emitter, text};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use roke_spec::*;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Live {
    /// Exact look-ups, which expressions and the workset's joins read.
    pub projections: Vec<LiveIndex>,
    /// Rows as they have arrived, which a growing group's joins read.
    pub logs: Vec<LiveIndex>,
    /// The equations whose changes a join goes through, member by member.
    pub followed: BTreeSet<EquationId>,
    /// Those whose logged members are a hint, so that the log must be ahead of every other join.
    pub hinted: BTreeSet<EquationId>,
}

pub struct LiveIndex {
    pub equation: EquationId,
    pub slots: Vec<Slot>,
    pub name: Ident,
}

impl LiveIndex {
    fn find(all: &[LiveIndex], equation: EquationId, slots: &[Slot]) -> Option<Ident> {
        all.iter()
            .find(|index| index.equation == equation && index.slots == slots)
            .map(|index| index.name.clone())
    }

    pub fn count(&self, slot: Slot) -> usize {
        self.slots.iter().filter(|&&own| own == slot).count()
    }
}

impl Live {
    pub fn projections_of(&self, equation: EquationId) -> impl Iterator<Item = &Ident> {
        self.projections.iter().filter(move |index| index.equation == equation).map(|index| &index.name)
    }

    /// Whether the equation must tell what each change does to its rows.
    pub fn needs_changes(&self, equation: EquationId) -> bool {
        self.followed.contains(&equation) || self.projections_of(equation).next().is_some()
    }
}

pub fn slot_list(slots: &[Slot]) -> TokenStream {
    let slots = slots.iter().map(|slot| format_ident!("{slot:?}"));
    quote!(&[#(rows::Slot::#slots),*])
}

impl Emitter<'_> {
    pub fn projection(&mut self, equation: EquationId, slots: &[Slot]) -> Ident {
        LiveIndex::find(&self.live.projections, equation, slots).unwrap_or_else(|| {
            let name = self.names.members.member(&self.index_name(Map::Equation(equation), slots));
            self.live.projections.push(LiveIndex { equation, slots: slots.to_vec(), name: name.clone() });
            name
        })
    }

    pub fn log(&mut self, equation: EquationId, slots: &[Slot]) -> Ident {
        LiveIndex::find(&self.live.logs, equation, slots).unwrap_or_else(|| {
            let name = self.names.members.member(&self.index_name(Map::Equation(equation), slots));
            self.live.logs.push(LiveIndex { equation, slots: slots.to_vec(), name: name.clone() });
            name
        })
    }

    pub fn index_name(&self, map: Map, slots: &[Slot]) -> String {
        let name = self.spec.name_of(map);
        let given = (0..slots.len())
            .filter(|&column| slots[column] == Slot::Given)
            .map(|column| format!("_{column}"));
        match slots {
            [Slot::Wanted] => format!("dom_{name}"),
            [Slot::Any, Slot::Wanted] if self.spec.key_count(map) == 1 => format!("rng_{name}"),
            [Slot::Wanted, Slot::Given] if self.spec.key_count(map) == 1 => format!("{name}_inverse"),
            _ if slots.contains(&Slot::Given) => format!("{name}_by{}", given.collect::<String>()),
            _ => format!("{name}_rows"),
        }
    }

    /// The look-up as a row pattern, with a letter for each column that is not ignored.
    pub fn index_doc(&self, map: Map, slots: &[Slot]) -> String {
        let mut columns = Vec::new();
        for (slot, letter) in slots.iter().zip('a'..) {
            columns.push(match slot {
                Slot::Given => letter.to_string(),
                Slot::Wanted => format!("?{letter}"),
                Slot::Any => "_".to_owned(),
            });
        }
        columns.resize(self.spec.column_count(map).max(columns.len()), "_".to_owned());
        text::inline(&format!("{}({})", self.spec.name_of(map), columns.join(", ")))
    }

    /// The declaration and the first value of each index's field.
    pub fn live_fields(&self) -> Vec<(TokenStream, TokenStream)> {
        let mut fields = Vec::new();
        for LiveIndex { equation, slots, name } in &self.live.projections {
            let doc =
                text::doc(&format!("{}, as it is now.", self.index_doc(Map::Equation(*equation), slots)));
            let slots = slot_list(slots);
            fields.push((quote!(#doc #name: rows::Projection), quote!(#name: rows::Projection::new(#slots))));
        }
        for log in &self.live.logs {
            let doc =
                text::doc(&format!("{}, so far.", self.index_doc(Map::Equation(log.equation), &log.slots)));
            let [given, wanted] =
                [Slot::Given, Slot::Wanted].map(|slot| super::code::number(log.count(slot)));
            let name = &log.name;
            fields
                .push((quote!(#doc #name: rows::Log<#given, #wanted>), quote!(#name: rows::Log::default())));
        }
        fields
    }
}
