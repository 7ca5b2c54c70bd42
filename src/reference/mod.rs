//! The reference evaluator: the definition of a block, run on plain ordered collections.
//!
//! It reads the checked spec, and shares nothing with the plan or with the tuned sets and maps.

mod strategies;
mod widening;

use roke_driver::model::{self, atom, number};
use roke_runtime::generated::{Datum, Nodes, Output, Run, Sealed};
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
pub type Task = (EquationId, u32);

#[derive(Default)]
pub struct Values {
    tasks: BTreeMap<Task, Value>,
    /// While it is present, lists every task that is read.
    reads: RefCell<Option<Vec<Task>>>,
}

impl Equations for Values {
    fn value(solved: &Evaluator<Self>, equation: EquationId, node: u32) -> Result<Value, Fault> {
        solved.equations.reads.borrow_mut().iter_mut().for_each(|reads| reads.push((equation, node)));
        Ok(solved.equations.tasks.get(&(equation, node)).cloned().unwrap_or_else(|| start(solved, equation)))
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
        Fault::Extern(span) => (span, "this is written in Rust"),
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

fn store(solved: &mut Solved, task: Task, value: Value) {
    solved.equations.tasks.insert(task, value);
    solved.forget(Map::Equation(task.0));
}

fn current(solved: &Solved, task: Task) -> Value {
    solved.equations.tasks.get(&task).cloned().unwrap_or_else(|| start(solved, task.0))
}

/// The group's tasks, node by node.
fn tasks_of(solved: &Solved, group: &Group) -> Vec<Task> {
    solved
        .nodes(group.equations[0])
        .iter()
        .flat_map(|&node| group.equations.iter().map(move |&id| (id, node)))
        .collect()
}

/// A task's right-hand side, and the tasks of `group` that it read by key.
fn evaluate_recording(
    solved: &Solved,
    group: &Group,
    (equation, node): Task,
) -> (Result<Value, Fault>, Vec<Task>) {
    solved.equations.reads.replace(Some(Vec::new()));
    let value = solved.right_side(equation, node);
    let mut reads = solved.equations.reads.take().unwrap_or_default();
    reads.retain(|(read, _)| group.equations.binary_search(read).is_ok());
    (value, reads)
}

pub fn outputs(solved: &Solved) -> Result<Vec<Output>, Error> {
    let spec = solved.spec;
    let output = |&Presented { map, nodes }: &Presented| {
        let datum = |keys: &[u32]| {
            let value = solved.apply(map, keys.iter().map(|&key| Value::Atom(Some(key))).collect());
            Ok(model::to_datum(spec, spec.type_of(map), &value.map_err(|fault| failure(spec, fault))?))
        };
        let labels = spec.inputs.iter().position(|input| input.keys == 2 && input.name == spec.name_of(map));
        let at = |&node: &u32| -> Result<(u32, Datum), Error> {
            let Some(input) = labels else { return Ok((node, datum(&[node])?)) };
            let row = solved.inputs[input]
                .range([node, 0]..=[node, u32::MAX])
                .map(|(keys, _)| Ok((atom(keys[1]), datum(keys)?)));
            Ok((node, Datum::Map(row.collect::<Result<_, Error>>()?)))
        };
        let values: BTreeMap<u32, Datum> =
            solved.universe(Universe::Declared(nodes)).iter().map(at).collect::<Result<_, _>>()?;
        let nodes = Nodes::new(&values.keys().copied().map(atom).collect());
        Ok(Output {
            name: spec.name_of(map),
            nodes,
            value: Box::new(move |node| values[&number(node)].clone()),
        })
    };
    spec.presented.iter().map(output).collect()
}
