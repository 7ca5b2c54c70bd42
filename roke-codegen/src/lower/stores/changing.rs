//! The stores of a program that follows updates: each takes in what has changed in those before it.

use super::fixed::{after_a_fault, input, recipe};
use crate::lower::code::Coder;
use crate::lower::draft::{Draft, Job};
use crate::lower::groups::{adoption, if_changed, lower_table};
use crate::plan::updates::UpdatePlan;
use crate::plan::{Source, Sources};
use crate::program::{Edited, Form, Holds, Part, Signal, StoreId, Task};
use roke_spec::{Map, Slot, Type, Whole};

/// `None` for the values of an equation, which its group makes, and for a store that starts as it stays.
pub fn job(draft: &mut Draft, updates: &UpdatePlan, id: StoreId, holds: &Holds) -> Option<Job> {
    let spec = draft.catalog.spec;
    let form = draft.catalog.stores[id.0].form.clone();
    let tasks = match *holds {
        Holds::Values(Map::Equation(equation)) => {
            let update = updates.tables.get(&equation)?;
            let is_only_a_hint = updates
                .function_tables
                .iter()
                .any(|(function, &table)| table == equation && updates.plan.tabulated.contains_key(function));
            lower_table(draft, equation, update, is_only_a_hint);
            return None;
        }
        Holds::Values(map) if form == Form::ChangingIndex => {
            return Some(index(draft, id, map, vec![Slot::Given, Slot::Wanted]));
        }
        Holds::Inverse(map) => return Some(index(draft, id, map, vec![Slot::Wanted, Slot::Given])),
        Holds::Index(map, ref slots) => return Some(index(draft, id, map, slots.clone())),
        Holds::Column(map, column) => return Some(counted(draft, id, map, vec![column])),
        Holds::Totals(equation) => {
            let terms = draft.catalog.store(Holds::Values(Map::Equation(equation)));
            return Some(Job {
                follows: Some(terms),
                ..Job::of(vec![Task::FollowTerms { totals: id, terms }])
            });
        }
        Holds::Whole(Whole::Dom, map) => return Some(counted(draft, id, map, vec![0])),
        Holds::Whole(Whole::Rng, map) => return Some(counted(draft, id, map, vec![1])),
        Holds::Whole(Whole::Base, map) if form == Form::CountedSet => {
            return Some(counted(draft, id, map, vec![0, 1]));
        }
        Holds::Whole(Whole::Base, map) => {
            let parts = [Whole::Dom, Whole::Rng].map(|part| Source::Whole(part, map));
            refill(draft, id, holds, &parts.into())
        }
        // An input with values, or the function that cuts one with several keys to its powerset.
        Holds::Values(map) => {
            adoption(draft, map, id).into_iter().chain([Task::Load(id, input(spec, map))]).collect()
        }
        Holds::Lattice(ref ty) if ty.needs_no_setup() => return None,
        Holds::Lattice(ref ty) => {
            refill(draft, id, holds, &ty.universes().into_iter().map(Source::universe).collect())
        }
        Holds::Constant(constant) => refill(draft, id, holds, &updates.constants[constant.0]),
        Holds::Presented(position) => match spec.constant_behind(spec.presented[position].map) {
            Some(constant) => refill(draft, id, holds, &[Source::Constant(constant)].into()),
            None => vec![presented(draft, id, position)],
        },
        Holds::AllAtoms | Holds::Literal(_) | Holds::Moves(_) => {
            vec![Task::Fill(id, recipe(&mut Coder::new(&mut draft.catalog), holds))]
        }
        Holds::Nodes(_)
        | Holds::Bits(_)
        | Holds::Keyed(_)
        | Holds::Bitmap(_)
        | Holds::LateIndex(..)
        | Holds::Rows(..)
        | Holds::Spans(..) => {
            unreachable!("an update reads other stores in place of these")
        }
    };
    Some(Job::of(tasks))
}

/// Makes the store anew whenever one of `sources` has changed.
fn refill(draft: &mut Draft, id: StoreId, holds: &Holds, sources: &Sources) -> Vec<Task> {
    let recipe = recipe(&mut Coder::new(&mut draft.catalog), holds);
    let always_differs = match &draft.catalog.stores[id.0].form {
        // Maps over different keys can compare equal.
        Form::ChangingValue(ty) => ty.contains(&|part| matches!(part, Type::Map(..))),
        form => matches!(form, Form::ChangingLattice(_) | Form::Single(_)),
    };
    let mut tasks = vec![if always_differs { Task::Replace(id, recipe) } else { Task::Fill(id, recipe) }];
    tasks.extend(after_a_fault(draft, holds));
    vec![if_changed(draft, sources, tasks)]
}

fn index(draft: &mut Draft, id: StoreId, map: Map, slots: Vec<Slot>) -> Job {
    let edited = edited(draft, map, slots.len());
    Job { follows: Some(edited.store), ..Job::of(vec![Task::FollowIndex(id, edited, slots)]) }
}

fn counted(draft: &mut Draft, id: StoreId, map: Map, columns: Vec<usize>) -> Job {
    let edited = edited(draft, map, columns[columns.len() - 1] + 1);
    Job { follows: Some(edited.store), ..Job::of(vec![Task::FollowColumns(id, edited, columns)]) }
}

/// The rows that came to `map` and went, with at least this many columns.
fn edited(draft: &mut Draft, map: Map, columns: usize) -> Edited {
    let part = if columns > draft.catalog.spec.key_count(map) { Part::Members } else { Part::Keys };
    Edited { store: draft.catalog.source(Source::Map(map)), part }
}

/// An attribute with several keys, which is listed anew after any change to it.
fn presented(draft: &mut Draft, id: StoreId, position: usize) -> Task {
    let spec = draft.catalog.spec;
    let map = spec.presented[position].map;
    let mut signals = vec![Signal::EditOf(input(spec, map))];
    signals
        .extend(spec.presented[position].nodes.map(|nodes| Signal::Changed(draft.catalog.constant(nodes))));
    let mut tasks = Vec::new();
    if !spec.type_of(map).needs_no_setup() {
        let lattice = draft.catalog.lattice(spec.type_of(map));
        signals.push(Signal::Changed(lattice));
        tasks.push(Task::Adopt { table: id, lattice });
    }
    tasks.push(Task::Fill(id, recipe(&mut Coder::new(&mut draft.catalog), &Holds::Presented(position))));
    Task::When(signals, tasks)
}
