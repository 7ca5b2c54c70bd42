//! Makes the contents of stores.

use crate::eval::Context;
use crate::lattice::Lattice;
use crate::machine::Machine;
use crate::store::{Store, misread};
use crate::value::Value;
use roke_codegen::internal::program::{Code, Form, Lambda, List, Recipe};
use roke_runtime::generated::made::Defined;
use roke_runtime::generated::{Kind, Nodes, Powerset, Relation, Run, Sealed, Table, rows};
use roke_runtime::{Atom, Error, Set};
use roke_spec::{DefinedId, Slot, Universe};
use std::sync::Arc;

/// `facts` gives the rows of the inputs, for a recipe that reads them.
pub fn make<'f>(
    machine: &Machine,
    form: &Form,
    recipe: &'static Recipe,
    facts: impl FnOnce() -> &'f Sealed,
    run: &Run,
) -> Result<Store, Error> {
    let context = Context::of(machine);
    Ok(match recipe {
        Recipe::Value(code) => Store::Value(context.at(&[], |scope| scope.owned(code))),
        Recipe::AllAtoms => Store::Value(Value::Set(facts().all_atoms())),
        Recipe::Literal(id) => Store::Value(Value::Atom(facts().literal(id.0))),
        Recipe::Nodes(nodes) => Store::Nodes(Nodes::new(&set(machine, nodes))),
        Recipe::Lattice(universes) => {
            let (Form::Lattice(ty) | Form::ChangingLattice(ty)) = form else { misread() };
            let mut universes = universes.iter().map(|universe| set(machine, universe));
            let mut sets = |universe: Universe| {
                let members = universes.next().unwrap_or_default();
                let is_open = machine.program.is_open(universe);
                if is_open { Powerset::open(members) } else { Powerset::of(members) }
            };
            let defined = |id: DefinedId| machine[machine.program.defined[id.0]].lattice().clone();
            Store::Lattice(Lattice::new(&machine.program.spec, ty, &mut sets, &defined))
        }
        Recipe::Defined { ends, functions } => Store::Lattice(defined(machine, ends, functions)),
        Recipe::Attribute { input, lattice } => match form {
            Form::Table(_) => Store::Table(facts().table(input.0, machine[*lattice].lattice())),
            _ => Store::WideTable(Box::new(facts().wide_table(input.0, machine[*lattice].lattice()))),
        },
        Recipe::Inverse { keys, atoms } => {
            let keys = set(machine, keys);
            let value = |key: Atom| context.value(atoms, &[key]);
            if *form == Form::Relation {
                Store::Relation(Relation::inverting(&keys, value))
            } else {
                Store::Table(Table::inverting(&keys, value).map(Value::Set))
            }
        }
        Recipe::Regrouped(table, slots) => {
            let sets = machine[*table].wide_table().sets(Value::set);
            match form {
                Form::Holders => Store::Holders(Box::new(rows::Holders::new(sets, &self::slots(slots)))),
                _ => Store::WideTable(Box::new(
                    rows::Table::uniting(sets, &self::slots(slots)).map(Value::Set),
                )),
            }
        }
        Recipe::Index(rows, slots) => {
            Store::Index(Box::new(list(machine, rows, facts).index(&self::slots(slots))))
        }
        Recipe::LateIndex(rows, slots) => {
            Store::LateIndex(Box::new(list(machine, rows, facts).late_index(&self::slots(slots))))
        }
        Recipe::Rows(rows) => Store::Rows(list(machine, rows, facts)),
        Recipe::Spans { atoms, span } => Store::Spans(rows::Spans::new(&set(machine, atoms), |atom| {
            let span = context.value(span, &[atom]);
            (*span.parts()[0].limit(), *span.parts()[1].limit())
        })),
        Recipe::Column(rows, column) => Store::Value(Value::Set(list(machine, rows, facts).column(*column))),
        Recipe::Tabulate { nodes, lattice, value } => {
            let value = |node: Atom| Context::of(machine).value(value, &[node]);
            Store::Table(run.tabulate(machine[*lattice].lattice(), &machine[*nodes].nodes(), &value)?)
        }
        Recipe::Select { input, nodes, lattice, value } => {
            let nodes = machine[*nodes].nodes();
            let value = |keys: &[Atom]| context.value(value, keys);
            match form {
                Form::Pairs(_) | Form::ChangingPairs(_) => Store::Table(
                    facts().select_pairs(input.0, &nodes, &value).map(|pairs| Value::Pairs(pairs.into())),
                ),
                _ => Store::WideTable(Box::new(facts().select(
                    input.0,
                    &nodes,
                    machine[*lattice].lattice(),
                    &value,
                ))),
            }
        }
        Recipe::Moves(_) => unreachable!("only the facts of an update have moves"),
    })
}

fn defined(machine: &Machine, ends: &'static [Code; 2], functions: &'static [Option<Lambda>; 3]) -> Lattice {
    let mut own = Machine::new(machine.program);
    own.made = machine.made.clone();
    for store in machine.program.stores_behind(functions) {
        own[store] = machine[store].snapshot();
    }
    let own = Arc::new(own);
    let operations = functions.each_ref().map(|function| {
        let function = function.as_ref()?;
        Defined::operation(&own, move |own, a, b| {
            own.faults.unless_failed(*Context::of(own).value(function, &[a, b]).atom())
        })
    });
    let [bottom, top] =
        ends.each_ref().map(|end| *Context::of(machine).at(&[], |scope| scope.owned(end)).atom());
    Lattice::Defined(Arc::new(Defined::new(&machine.made, bottom, top, operations)))
}

fn set(machine: &Machine, code: &'static Code) -> Set {
    Context::of(machine).at(&[], |scope| scope.members(code).into_set())
}

fn list<'f>(machine: &Machine, list: &'static List, facts: impl FnOnce() -> &'f Sealed) -> rows::List {
    match list {
        List::Rows(store) => machine[*store].rows().clone(),
        List::Input(input) => facts().list(input.0),
        List::InputEndingIn(input, last) => facts().list(input.0).ending_in(&set(machine, last)),
        List::Keys(table) => machine[*table].wide_table().rows(),
        List::Members(table, None) => machine[*table].wide_table().members(),
        List::Members(table, Some(lattice)) => {
            machine[*table].wide_table().rows_with(|value| machine[*lattice].lattice().mentions(value))
        }
        List::Set(members) => rows::List::of_set(&set(machine, members)),
        List::Attributes(keys, tables) => {
            let tables: Vec<_> = tables.iter().map(|&table| machine[table].table()).collect();
            rows::List::attributes(&set(machine, keys), &tables)
        }
    }
}

pub fn slots(slots: &[Slot]) -> Vec<rows::Slot> {
    let slot = |slot: &Slot| match slot {
        Slot::Given => rows::Given,
        Slot::Wanted => rows::Wanted,
        Slot::Any => rows::Any,
    };
    slots.iter().map(slot).collect()
}
