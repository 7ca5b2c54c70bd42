//! The stores of a solve, each of which is filled once.

use crate::lower::catalog::is_relation;
use crate::lower::code::Coder;
use crate::lower::draft::{Draft, Job};

use crate::program::{Code, Direction, Form, Holds, List, Op, Recipe, Step, StoreId, Task};
use roke_spec::{Defined, InputId, Map, Presented, Slot, Spec, Type, Universe, Whole};

/// `None` for the values of an equation, which its group makes, and for a store that starts as it stays.
pub fn job(draft: &mut Draft, id: StoreId, holds: &Holds) -> Option<Job> {
    let spec = draft.catalog.spec;
    let task = match *holds {
        Holds::Values(Map::Equation(_)) => return None,
        Holds::Lattice(ref ty) if ty.needs_no_setup() => return None,
        Holds::Values(map) if is_relation(spec, map) => {
            Task::IndexRelations(vec![(id, input(spec, map), Direction::Forward)])
        }
        Holds::Inverse(map) if is_relation(spec, map) => {
            Task::IndexRelations(vec![(id, input(spec, map), Direction::Inverse)])
        }
        Holds::Whole(part, map) if is_relation(spec, map) => {
            Task::GatherWholes(vec![(id, input(spec, map), part)])
        }
        _ => Task::Fill(id, recipe(&mut Coder::new(&mut draft.catalog), holds)),
    };
    let mut tasks = vec![task];
    tasks.extend(after_a_fault(draft, holds));
    Some(Job::of(tasks))
}

pub fn after_a_fault(draft: &Draft, holds: &Holds) -> Option<Task> {
    let plan = draft.catalog.plan;
    let map = match *holds {
        Holds::Constant(id) => {
            return plan.faulting.may_fault(&plan.spec[id].body).then_some(Task::CheckFaults);
        }
        Holds::Lattice(Type::Defined(_)) => return Some(Task::CheckFaults),
        Holds::Inverse(map) | Holds::Whole(_, map) => map,
        Holds::Presented(position) => plan.spec.presented[position].map,
        _ => return None,
    };
    match map {
        Map::Function(id) if !plan.faulting.function_may_fault(id) => None,
        Map::Function(id) if plan.tabulated.contains_key(&id) => Some(Task::ExcuseFaults),
        Map::Function(_) => Some(Task::CheckFaults),
        _ => None,
    }
}

pub fn input(spec: &Spec, map: Map) -> InputId {
    spec.input_behind(map).expect("only an input has rows in the facts")
}

pub fn recipe(coder: &mut Coder, holds: &Holds) -> Recipe {
    let spec = coder.catalog.spec;
    match *holds {
        Holds::AllAtoms => Recipe::AllAtoms,
        Holds::Literal(id) => Recipe::Literal(id),
        Holds::Constant(id) => Recipe::Value(coder.expr(&spec[id].body)),
        Holds::Nodes(id) => Recipe::Nodes(coder.universe(Universe::Declared(id))),
        Holds::Bitmap(id) => {
            Recipe::Index(List::Set(coder.universe(Universe::Declared(id))), vec![Slot::Given])
        }
        Holds::Lattice(Type::Defined(id)) => defined(coder, &spec[id]),
        Holds::Lattice(ref ty) => {
            Recipe::Lattice(ty.universes().into_iter().map(|universe| coder.universe(universe)).collect())
        }
        Holds::Values(map) => {
            Recipe::Attribute { input: input(spec, map), lattice: coder.catalog.lattice(spec.type_of(map)) }
        }
        Holds::Inverse(map) => {
            let keys = keys_of(coder, map);
            let atoms = coder.lambda_of_atoms(&["key"], |coder, key| {
                coder.look_up(map, &[Slot::Given, Slot::Wanted], key)
            });
            Recipe::Inverse { keys, atoms }
        }
        Holds::Whole(part, map) => Recipe::Value(whole(coder, part, map)),
        Holds::Index(map, ref slots) if coder.catalog.form_of(holds) != Form::Index => {
            Recipe::Regrouped(coder.catalog.store(Holds::Values(map)), slots.clone())
        }
        Holds::Index(map, ref slots) => Recipe::Index(list(coder, map, slots.len()), slots.clone()),
        Holds::LateIndex(map, ref slots) => Recipe::LateIndex(list(coder, map, slots.len()), slots.clone()),
        Holds::Rows(map, columns) => Recipe::Rows(list(coder, map, columns)),
        Holds::Spans(function, atoms) => {
            let atoms = coder.universe(Universe::Declared(atoms));
            let span =
                coder.lambda_of_atoms(&["key"], |coder, key| coder.apply(Map::Function(function), key));
            Recipe::Spans { atoms, span }
        }
        Holds::Column(map @ Map::Equation(_), column)
            if column == spec.key_count(map) && spec.type_of(map).is_set() =>
        {
            let slots = [vec![Slot::Any; column], vec![Slot::Wanted]].concat();
            Recipe::Value(Code::set(Op::At(coder.catalog.store(Holds::Index(map, slots))), Vec::new()))
        }
        Holds::Column(map, column) => Recipe::Column(list(coder, map, column + 1), column),
        Holds::Keyed(ref maps) => {
            let tables = maps.iter().map(|&map| coder.catalog.store(Holds::Values(map))).collect();
            let mut slots = vec![Slot::Given; 1 + maps.len()];
            slots[0] = Slot::Wanted;
            Recipe::Index(List::Attributes(keys_of(coder, maps[0]), tables), slots)
        }
        Holds::Totals(_) | Holds::Bits(_) => unreachable!("a task of its own makes it"),
        Holds::Moves(map) => Recipe::Moves(input(spec, map)),
        Holds::Presented(position) => presented(coder, &spec.presented[position]),
    }
}

fn defined(coder: &mut Coder, lattice: &Defined) -> Recipe {
    let ends = [coder.expr(&lattice.bot), coder.expr(&lattice.top)];
    let mut lambda =
        |id| coder.lambda_of_atoms(&["a", "b"], |coder, terms| coder.apply(Map::Function(id), terms));
    let functions = [Some(lattice.lub), lattice.glb, lattice.widen].map(|id| id.map(&mut lambda));
    Recipe::Defined { ends: ends.into(), functions: functions.into() }
}

/// The keys at which a map with one key may be other than `bot`.
fn keys_of(coder: &mut Coder, map: Map) -> Code {
    match map {
        Map::Function(id) => {
            coder.universe(coder.catalog.plan.tabulated.get(&id).copied().unwrap_or(Universe::AllAtoms))
        }
        _ => Code::set(Op::Listed(coder.catalog.store(Holds::Values(map))), Vec::new()),
    }
}

fn whole(coder: &mut Coder, part: Whole, map: Map) -> Code {
    let op = match (part, map) {
        (Whole::Base, _) => {
            return Code::set(Op::Union, vec![coder.whole(Whole::Dom, map), coder.whole(Whole::Rng, map)]);
        }
        (Whole::Dom, Map::Function(_)) => return dom_of_function(coder, map),
        (Whole::Dom, _) => Op::Dom(coder.catalog.store(Holds::Values(map))),
        (Whole::Rng, Map::Input(id)) if coder.catalog.spec[id].ty == Type::Atom => {
            Op::Rng(coder.catalog.store(Holds::Values(map)))
        }
        (Whole::Rng, _) => Op::Listed(coder.catalog.store(Holds::Inverse(map))),
    };
    Code::set(op, Vec::new())
}

fn dom_of_function(coder: &mut Coder, map: Map) -> Code {
    let ty = coder.catalog.spec.type_of(map);
    let atoms = coder.universe(Universe::AllAtoms);
    let mut has_row = coder.lambda_of_atoms(&["key"], |coder, key| {
        let operands = vec![coder.apply(map, key), coder.bot(ty)];
        Code::test(Op::Compare(roke_spec::Comparison::NotEqual), operands)
    });
    let key = has_row.parameters.remove(0);
    let found = Code::leaf(Op::Local(key.local), &Type::Atom);
    Code::set(Op::Gather(vec![Step::Each(key, atoms), Step::Test(has_row.body)]), vec![found])
}

/// The rows of `map`, with at least this many columns.
fn list(coder: &mut Coder, map: Map, columns: usize) -> List {
    let spec = coder.catalog.spec;
    let ty = spec.type_of(map);
    if let (Map::Function(_), Some(input), Type::Set(universe)) = (map, spec.input_behind(map), ty) {
        return List::InputEndingIn(input, coder.universe(*universe));
    }
    if matches!(map, Map::Equation(_)) && coder.catalog.is_listed(map) {
        return List::Rows(coder.catalog.store(Holds::Values(map)));
    }
    if coder.catalog.is_listed(map) || *ty == Type::Int {
        return List::Input(input(spec, map));
    }
    let table = coder.catalog.store(Holds::Values(map));
    match ty.upright() {
        _ if columns <= spec.key_count(map) => List::Keys(table),
        Type::Set(_) | Type::Atom => List::Members(table, None),
        _ => List::Members(table, Some(coder.catalog.lattice(ty))),
    }
}

/// A constant; or a function or an attribute, where its first key is one of the presented nodes.
fn presented(coder: &mut Coder, &Presented { map, nodes, .. }: &Presented) -> Recipe {
    const KEYS: [&str; 16] = ["x", "y", "z", "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "n"];
    let spec = coder.catalog.spec;
    let Some(nodes) = nodes.filter(|_| spec.key_count(map) > 0) else {
        return Recipe::Value(coder.apply(map, Vec::new()));
    };
    let nodes = coder.catalog.nodes(nodes);
    let lattice = coder.catalog.lattice(spec.type_of(map));
    let value = coder.lambda_of_atoms(&KEYS[..spec.key_count(map)], |coder, keys| coder.apply(map, keys));
    match spec.key_count(map) {
        1 => Recipe::Tabulate { nodes, lattice, value },
        _ => Recipe::Select { input: input(spec, map), nodes, lattice, value },
    }
}
