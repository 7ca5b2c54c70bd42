//! Joins, as nested loops.

use super::Emitter;
use super::code::{Code, Form, parameter};
use super::expr::all_of;
use super::known::Resource;
use crate::plan::{Action, Cell, Column, Event, LookUp, Origin, Step, Strategy, Trigger};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use roke_spec::*;

/// Emits what happens for each binding.
pub type Innermost<'e, 'a> = &'e mut dyn FnMut(&mut Emitter<'a>) -> TokenStream;

impl<'a> Emitter<'a> {
    pub fn cell(&mut self, cell: Cell) -> Code {
        self.expr(&cell.expr().expect("a given column is a variable or a literal"))
    }

    pub fn cells(&mut self, cells: &[Cell]) -> Vec<Code> {
        cells.iter().map(|&cell| self.cell(cell)).collect()
    }

    /// Declares the variables of `columns` for `inside`, and gives a name for each column with its code.
    pub fn binding_columns(
        &mut self,
        columns: &[Column],
        inside: Innermost<'_, 'a>,
    ) -> (Vec<TokenStream>, TokenStream) {
        self.scoped(|emitter| {
            let mut names = Vec::new();
            for column in columns {
                let variable = if let Column::Binds(variable) = column { Some(*variable) } else { None };
                names.push(variable.map(|variable| emitter.declare_variable(variable, Form::Value)));
            }
            let body = inside(emitter);
            let used = |name: Option<Ident>| name.map(|name| parameter(name, &body));
            let names =
                names.into_iter().map(|name| used(name).map_or(quote!(_), |name| quote!(#name))).collect();
            (names, body)
        })
    }

    fn each(&mut self, variable: VariableId, atoms: &Code, inside: Innermost<'_, 'a>) -> TokenStream {
        let atoms = atoms.receiver();
        let (names, body) = self.binding_columns(&[Column::Binds(variable)], inside);
        quote!(for #(#names)* in #atoms.iter() { #body })
    }

    pub fn each_row(
        &mut self,
        columns: &[Column],
        rows: TokenStream,
        inside: Innermost<'_, 'a>,
    ) -> TokenStream {
        let (names, body) = self.binding_columns(columns, inside);
        quote!(for [#(#names),*] in #rows { #body })
    }

    /// A name for each of the changed node's keys, unless the event has rows of its own; and the code.
    pub fn triggered(
        &mut self,
        trigger: &Trigger,
        inside: Innermost<'_, 'a>,
    ) -> (Vec<TokenStream>, TokenStream) {
        let source = Map::Equation(trigger.source);
        if let Event::Moved(slots) = &trigger.event {
            let projection = self.projection(trigger.source, slots);
            let kept = trigger.columns.iter().zip(slots).filter(|(_, slot)| **slot != Slot::Any);
            let columns: Vec<Column> = kept.map(|(column, _)| *column).collect();
            return (Vec::new(), self.each_row(&columns, quote!(self.#projection.moved()), inside));
        }
        let (keys, last) = trigger.columns.split_at(self.spec.key_count(source));
        self.binding_columns(keys, &mut |emitter| {
            if last.is_empty() {
                return inside(emitter);
            }
            let (names, body) = emitter.binding_columns(last, inside);
            let name = emitter.names.map(source);
            match (&trigger.event, emitter.being_solved(source)) {
                (Event::Batch, _) => quote!(let #(#names)* = net.gained_batch(); #body),
                (Event::LargeBatch, _) => quote!(for #(#names)* in net.large_batch().iter() { #body }),
                (Event::FewMembers, _) => quote!(for #(#names)* in net.small_gain().iter() { #body }),
                (_, Some((_, Strategy::Growing(_)))) => quote!(for #(#names)* in net.gain().iter() { #body }),
                _ => {
                    emitter.live.followed.insert(trigger.source);
                    quote!(for #(#names)* in self.#name.change().moved() { #body })
                }
            }
        })
    }

    /// A join whose bindings go to `sink`, which refuses a product that is too large for `equation`.
    pub fn join(
        &mut self,
        steps: &[Step],
        sink: &str,
        equation: &TokenStream,
        inside: Innermost<'_, 'a>,
    ) -> TokenStream {
        let scans: Vec<&Step> = steps.iter().filter(|step| step.scans).collect();
        let mut sizes = Vec::new();
        if scans.len() > 1 && scans.iter().any(|step| step.origin == Origin::Header) {
            sizes.extend(
                scans.into_iter().filter_map(|step| self.scanned_set(step)).map(|set| set.receiver()),
            );
        }
        let sink = format_ident!("{sink}");
        let limit =
            (sizes.len() > 1).then(|| quote!(if !#sink.admits(#equation, &[#(#sizes.len()),*]) { return; }));
        let has_distinct = steps.iter().any(|step| matches!(step.action, Action::Distinct(_)));
        let seen = has_distinct.then(|| quote!(let mut seen = rows::Tuples::default();));
        let loops = self.steps(steps, inside);
        quote!(#limit #seen #loops)
    }

    /// What the first variable of a scan ranges over, if that is known before the join starts.
    fn scanned_set(&mut self, step: &Step) -> Option<Code> {
        match &step.action {
            _ if !step.uses().is_empty()
                || self.context.group.is_some_and(|(group, _)| step.is_live(group)) =>
            {
                None
            }
            Action::Member(_, set) => Some(self.expr(set)),
            Action::Rows(rows) => Some(self.rows(&rows.one_by_one(self.spec)[0])),
            _ => None,
        }
    }

    pub fn steps(&mut self, steps: &[Step], inside: Innermost<'_, 'a>) -> TokenStream {
        let tests = steps.iter().take_while(|step| step.binds().is_empty()).count();
        if tests > 0 {
            let test = all_of(steps[..tests].iter().map(|step| self.test(step)).collect());
            let body = self.steps(&steps[tests..], inside);
            return quote!(if #test { #body });
        }
        let Some((step, rest)) = steps.split_first() else { return inside(self) };
        let inside: Innermost = &mut |emitter| emitter.steps(rest, inside);
        match &step.action {
            Action::Rows(rows) => self.each_of_rows(rows, step, inside),
            Action::Member(variable, atom) if matches!(atom.op, Op::Literal(_)) => {
                let atom = self.expr(atom);
                let (names, body) = self.binding_columns(&[Column::Binds(*variable)], inside);
                quote!(let #(#names)* = #atom; #body)
            }
            _ => {
                let atoms = self.atoms_of(step).expect("every other step binds one variable");
                self.each(step.binds()[0], &atoms, inside)
            }
        }
    }

    /// The atoms that a step binds to its one variable, if they can be had as a whole.
    pub fn atoms_of(&mut self, step: &Step) -> Option<Code> {
        Some(match &step.action {
            Action::Rows(rows) if rows.binds().len() == 1 && !self.is_logged(rows) => self.rows(rows),
            Action::Member(_, set) => self.expr(set),
            Action::Meet(_, all) => {
                let sets: Vec<Code> = all.iter().map(|rows| self.rows(rows)).collect();
                let first = sets[0].receiver();
                let others = sets[1..].iter().map(|set| set.clone().lent());
                Code::value(quote!(#first #(.intersect(#others))*))
            }
            Action::Keyed(variable, all) if self.updating.is_some() => {
                let inverse = |&(map, value): &(Map, Cell)| LookUp {
                    map,
                    columns: vec![Column::Binds(*variable), Column::Given(value)],
                };
                let action = Action::Meet(*variable, all.iter().map(inverse).collect());
                return self.atoms_of(&Step { action, ..step.clone() });
            }
            Action::Keyed(_, all) => {
                let (maps, values): (Vec<Map>, Vec<Cell>) = all.iter().copied().unzip();
                let index = self.field(Resource::Keyed(maps));
                let values = self.cells(&values);
                Code::simple(quote!(#index.at([#(#values),*])), Form::Row)
            }
            Action::Batch(_, source, keys) => {
                let source = self.names.constant(Map::Equation(*source));
                let keys = self.cells(keys);
                Code::value(quote!(net.batch(Self::#source, [#(#keys),*])))
            }
            _ => return None,
        })
    }

    pub fn rows(&mut self, rows: &LookUp) -> Code {
        let given = self.cells(&rows.given());
        if self.context.sees_old_rows {
            return self.look_up_at_both_times(rows.map, &rows.slots(), given);
        }
        self.look_up(rows.map, &rows.slots(), given)
    }

    fn is_logged(&self, rows: &LookUp) -> bool {
        matches!(self.being_solved(rows.map), Some((_, Strategy::Growing(_)))) && !rows.is_forward(self.spec)
    }

    /// The log that holds the rows, if they are in one.
    fn log_of(&mut self, rows: &LookUp, step: &Step) -> Option<Ident> {
        let (equation, _) = self.being_solved(rows.map).filter(|_| self.is_logged(rows))?;
        if !step.is_required && rows.columns.len() > self.spec.key_count(rows.map) {
            self.live.hinted.insert(equation);
        }
        Some(self.log(equation, &rows.slots()))
    }

    fn test(&mut self, step: &Step) -> Code {
        match &step.action {
            Action::Rows(rows) => match self.log_of(rows, step) {
                Some(log) => {
                    let given = self.cells(&rows.given());
                    Code::value(quote!(self.#log.has([#(#given),*])))
                }
                None => self.rows(rows),
            },
            Action::Distinct(variables) => {
                let atoms: Vec<Code> =
                    variables.iter().map(|&variable| self.cell(Cell::Variable(variable))).collect();
                Code::value(quote!(seen.insert([#(#atoms),*])))
            }
            Action::Filter(test) => self.expr(test),
            _ => unreachable!("the other steps bind a variable"),
        }
    }

    fn each_of_rows(&mut self, rows: &LookUp, step: &Step, inside: Innermost<'_, 'a>) -> TokenStream {
        let columns: Vec<Column> = rows.binds().into_iter().map(Column::Binds).collect();
        let given = self.cells(&rows.given());
        if let Some(log) = self.log_of(rows, step) {
            return self.each_row(&columns, quote!(self.#log.rows([#(#given),*])), inside);
        }
        if let [variable] = rows.binds()[..] {
            let atoms = self.rows(rows);
            return self.each(variable, &atoms, inside);
        }
        // Whole rows come in the order of the facts, and where widening stops must not depend on that.
        let widens = self.context.group.is_some_and(|(group, _)| self.spec.needs_widening(group));
        let can_change = self.updating.is_some() || self.being_solved(rows.map).is_some();
        if self.spec.key_count(rows.map) == 1 || can_change || widens {
            let one = |rows: LookUp| Step { action: Action::Rows(rows), ..step.clone() };
            let steps: Vec<Step> = rows.one_by_one(self.spec).into_iter().map(one).collect();
            return self.steps(&steps, inside);
        }
        let found = if given.is_empty() {
            let index = self.field(Resource::Index(rows.map, self.keyed_by_wanted(rows)));
            quote!(#index.keys())
        } else {
            let index = self.field(Resource::Index(rows.map, rows.slots()));
            quote!(#index.rows([#(#given),*]))
        };
        self.each_row(&columns, found, inside)
    }

    /// An index whose keys are what a scan binds. If one column is left, it is the one that reads that column.
    fn keyed_by_wanted(&self, rows: &LookUp) -> Vec<Slot> {
        let mut slots: Vec<Slot> = rows
            .slots()
            .into_iter()
            .map(|slot| if slot == Slot::Wanted { Slot::Given } else { Slot::Any })
            .collect();
        if super::known::is_listed(self.spec, rows.map) {
            slots.resize(self.spec.column_count(rows.map), Slot::Any);
        }
        if let [left] = (0..slots.len()).filter(|&column| slots[column] == Slot::Any).collect::<Vec<_>>()[..]
        {
            slots[left] = Slot::Wanted;
        }
        slots
    }
}
