//! The reference evaluator: the definition of a block, run on plain ordered collections.
//!
//! It reads the checked spec, and shares nothing with the plan or with the tuned sets and maps.

mod strategies;
mod widening;

use roke_driver::model::{self, atoms};
use roke_runtime::generated::{Atom, Datum, Nodes, Output, Run, Sealed};
use roke_runtime::{Error, ErrorKind};
use roke_spec::*;
use std::cell::RefCell;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// Simultaneous rounds, as the language defines a block.
    Rounds,
    /// Algorithm 2.5.1 of the dissertation: passes over all nodes, in no useful order.
    Chaotic,
    /// Algorithm 2.5.2: passes in reverse postorder.
    RoundRobin,
    /// Passes in a new random order each.
    Shuffled(u64),
}

/// An equation at a node.
pub type Task = (EquationId, Key);

#[derive(Default)]
pub struct Values {
    tasks: BTreeMap<EquationId, BTreeMap<Key, Value>>,
    /// While it is present, lists every task that is read.
    reads: RefCell<Option<Vec<Task>>>,
}

impl Equations for Values {
    fn value(solved: &Evaluator<Self>, equation: EquationId, node: &[u32]) -> Result<Value, Fault> {
        if let Some(reads) = solved.equations.reads.borrow_mut().as_mut() {
            reads.push((equation, node.to_vec()));
        }
        Ok(current(solved, equation, node))
    }
}

pub type Solved = Evaluator<'static, Values>;

fn start(solved: &Evaluator<Values>, equation: EquationId) -> Value {
    solved.identity(&solved.spec[equation].ty, solved.spec[equation].extreme.bound())
}

fn failure(spec: &Spec, fault: Fault) -> Error {
    let (span, what) = match fault {
        Fault::Overflow(span) => (span, "`int` overflow"),
        Fault::ZeroDivisor(span) => (span, "division by zero"),
        Fault::NegativeCost(span) => (span, "a negative `cost`"),
        Fault::Extern(span) => (span, "this is written in Rust"),
        Fault::TooManyNodes(span) => {
            let message = format!(
                "{}: `for {}` has more than {} nodes, and `--interpret` stores them all",
                spec.location(span),
                spec.excerpt(span),
                Fault::MOST_NODES
            );
            return Error::new(ErrorKind::Facts, message);
        }
    };
    Error::new(ErrorKind::Arithmetic, format!("{}: {what}", spec.location(span)))
}

pub fn solve(spec: &'static Spec, facts: &Sealed, run: &Run, strategy: Strategy) -> Result<Solved, Error> {
    model::run_items(spec, facts, Values::default(), |solved, item| match item {
        Item::Constant(id) => compute(solved, id),
        Item::Group(id) if spec.needs_widening(&spec[id]) => widening::solve(solved, &spec[id], facts, run),
        Item::Group(id) => strategies::solve(solved, &spec[id], run, strategy),
    })
}

/// The inputs and constants alone, with every equation at its start.
pub fn unsolved(spec: &'static Spec, facts: &Sealed) -> Result<Solved, Error> {
    model::run_items(spec, facts, Values::default(), |solved, item| {
        if let Item::Constant(id) = item { compute(solved, id) } else { Ok(()) }
    })
}

/// The same values, for a spec that has more constants and functions after the same ones.
pub fn adopt(mut solved: Solved, larger: &'static Spec) -> Result<Solved, Error> {
    let known = solved.constants.len();
    solved.spec = larger;
    solved.constants.resize(larger.constants.len(), Value::Bot);
    (known..larger.constants.len()).try_for_each(|id| compute(&mut solved, ConstantId(id)))?;
    Ok(solved)
}

fn compute(solved: &mut Solved, id: ConstantId) -> Result<(), Error> {
    solved.constants[id.0] =
        solved.eval(&solved.spec[id].body, &mut Vec::new()).map_err(|fault| failure(solved.spec, fault))?;
    Ok(())
}

fn store(solved: &mut Solved, (equation, node): &Task, value: Value) {
    solved.equations.tasks.entry(*equation).or_default().insert(node.clone(), value);
    solved.forget(Map::Equation(*equation));
}

fn current(solved: &Evaluator<Values>, equation: EquationId, node: &[u32]) -> Value {
    let stored = solved.equations.tasks.get(&equation).and_then(|values| values.get(node));
    stored.cloned().unwrap_or_else(|| start(solved, equation))
}

/// The group's tasks, node by node.
pub fn tasks_of(solved: &Solved, group: &Group) -> Result<Vec<Task>, Error> {
    let mut tasks = Vec::new();
    for &id in &group.equations {
        let nodes = solved.nodes(id).map_err(|fault| failure(solved.spec, fault))?;
        tasks.extend(nodes.iter().map(|node| (id, node.clone())));
    }
    tasks.sort_by(|a, b| a.1.cmp(&b.1));
    Ok(tasks)
}

/// A task's right-hand side, and the tasks of `group` that it read by key.
fn evaluate_recording(solved: &Solved, group: &Group, task: &Task) -> (Result<Value, Fault>, Vec<Task>) {
    solved.equations.reads.replace(Some(Vec::new()));
    let value = solved.right_side(task.0, &task.1);
    let mut reads = solved.equations.reads.take().unwrap_or_default();
    reads.retain(|(read, _)| group.equations.binary_search(read).is_ok());
    (value, reads)
}

pub fn outputs(solved: &Solved) -> Result<Vec<Output>, Error> {
    let output = |presented| output(solved, presented).map_err(|fault| failure(solved.spec, fault));
    solved.spec.presented.iter().map(output).collect()
}

fn output(solved: &Solved, &Presented { map, nodes }: &Presented) -> Result<Output, Fault> {
    let spec = solved.spec;
    let ty = spec.type_of(map);
    let first_keys = nodes.map(|nodes| solved.universe(Universe::Declared(nodes))).unwrap_or_default();
    let is_wide = spec.key_count(map) > 1;
    let keys: Vec<Key> = match (map, spec.input_behind(map)) {
        (Map::Equation(id), _) => solved.nodes(id)?.to_vec(),
        (_, Some(input)) if is_wide => {
            solved.inputs[input.0].keys().filter(|key| first_keys.contains(&key[0])).cloned().collect()
        }
        _ => first_keys.iter().map(|&key| vec![key]).collect(),
    };
    // An attribute with two keys is shown as a map at each node.
    let lists_every_node = nodes.is_some() && spec.key_count(map) <= 2;
    let mut rows = Vec::new();
    for key in keys {
        let datum = model::to_datum(spec, ty, &solved.at(map, &key)?);
        if lists_every_node || !datum.is_silent() {
            rows.push((atoms(&key), datum));
        }
    }
    let mut values = BTreeMap::<Atom, Datum>::new();
    if lists_every_node {
        values.extend(first_keys.iter().map(|&key| (model::atom(key), Datum::Map(Vec::new()))));
    }
    for run in rows.chunk_by(|a, b| a.0[0] == b.0[0]) {
        values.insert(run[0].0[0], Datum::nested(run, 1));
    }
    Ok(Output {
        name: spec.name_of(map),
        keys: if lists_every_node { 1 } else { spec.key_count(map) },
        nodes: Nodes::new(&values.keys().copied().collect()),
        value: Box::new(move |node| values[&node].clone()),
    })
}
