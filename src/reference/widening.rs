//! Groups of infinite height, whose result depends on where they are widened.
//!
//! So that it agrees with generated code, this borrows the runtime's weak topological order. The
//! values, the widening and the dependencies, which are recorded as they happen, are its own.

use super::{Solved, Task, current, evaluate_recording, failure, store, tasks_of};
use roke_driver::model::{atom, number, to_datum};
use roke_runtime::generated::{self as runtime, Method, Mode, Nodes, Run, Sealed, Update, Wake};
use roke_runtime::{Atom, Error, ErrorKind, Options};
use roke_spec::*;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

struct Iteration<'a> {
    solved: &'a mut Solved,
    group: &'a Group,
    /// For each task, those that read it. An attempt goes by this, and collects what it lacks.
    readers: BTreeMap<Task, BTreeSet<Task>>,
    missed: Vec<(Task, Task)>,
    /// Pairs of an equation and one that takes `^`, `dom` or `rng` of it, as positions in the group.
    inverted: BTreeSet<(usize, usize)>,
    staged: VecDeque<(Task, Value)>,
    fault: Option<Fault>,
}

pub fn solve(solved: &mut Solved, group: &Group, facts: &Sealed, run: &Run) -> Result<(), Error> {
    let (spec, tasks) = (solved.spec, tasks_of(solved, group));
    let nodes = Nodes::new(&tasks.iter().map(|&(_, node)| atom(node)).collect());
    let mut inverted = BTreeSet::new();
    for (reader, &id) in group.equations.iter().enumerate() {
        spec[id].body.walk(&mut |expr| {
            if let Op::Inverse(Map::Equation(source)) | Op::Whole(_, Map::Equation(source)) = expr.op {
                inverted.extend(group.equations.binary_search(&source).map(|source| (source, reader)));
            }
        });
    }
    let plan = runtime::Plan {
        equations: group.equations.iter().map(|&id| &*spec[id].name).collect::<Vec<_>>().leak(),
        method: if group.monotone { Method::Widening } else { Method::WideningRounds },
        live: !inverted.is_empty(),
        thresholds: &spec.thresholds,
    };
    let missed = tasks
        .iter()
        .flat_map(|&task| evaluate_recording(solved, group, task).1.into_iter().map(move |read| (read, task)))
        .collect();
    let mut iteration = Iteration {
        solved,
        group,
        readers: BTreeMap::new(),
        missed,
        inverted,
        staged: VecDeque::new(),
        fault: None,
    };
    // An observer must see only the attempt that counts.
    let unobserved = run.interest().map(|_| Run::new(&Options::new(), &facts.names));
    for run in unobserved.iter().chain([run]) {
        loop {
            iteration.restart(&tasks);
            match run.iterate(&plan, &nodes, &mut iteration) {
                Err(error) if error.kind() != ErrorKind::Violated => return Err(error),
                outcome if iteration.missed.is_empty() => break outcome?,
                _ => {}
            }
        }
    }
    iteration.fault.map_or(Ok(()), |fault| Err(failure(spec, fault)))
}

impl Iteration<'_> {
    fn restart(&mut self, tasks: &[Task]) {
        for (read, reader) in self.missed.drain(..) {
            self.readers.entry(read).or_default().insert(reader);
        }
        tasks.iter().for_each(|&task| store(self.solved, task, super::start(self.solved, task.0)));
        self.fault = None;
    }

    fn take_in(&mut self, task: Task, new: Value, update: &mut Update) -> bool {
        let (equation, old) = (&self.solved.spec[task.0], current(self.solved, task));
        let (ty, bound) = (&equation.ty, equation.extreme.bound());
        let joined = self.solved.bound(ty, bound, &old, &new);
        let next = match update.mode {
            Mode::Check => return joined != old,
            Mode::Stage => {
                self.staged.push_back((task, new));
                return true;
            }
            Mode::Narrow => self.solved.bound(ty, bound.opposite(), &old, &new),
            Mode::Join | Mode::Replace => joined,
            Mode::Widen => {
                let widened = self.solved.widen(ty, bound, &old, &new);
                update.widened |= widened != joined;
                widened
            }
        };
        next != old && {
            update.show(|| to_datum(self.solved.spec, ty, &next));
            store(self.solved, task, next);
            true
        }
    }
}

impl runtime::Equations for Iteration<'_> {
    fn evaluate(&mut self, equation: usize, x: Atom, update: &mut Update) -> bool {
        let task = (self.group.equations[equation], number(x));
        let (value, reads) = evaluate_recording(self.solved, self.group, task);
        let is_covered = |read: &Task| {
            self.readers.get(read).is_some_and(|readers| readers.contains(&task))
                || self
                    .group
                    .equations
                    .binary_search(&read.0)
                    .is_ok_and(|source| self.inverted.contains(&(source, equation)))
        };
        let missed: Vec<_> =
            reads.into_iter().filter(|read| !is_covered(read)).map(|read| (read, task)).collect();
        self.missed.extend(missed);
        match value {
            Ok(value) => self.take_in(task, value, update),
            Err(fault) => {
                self.fault = Some(fault);
                false
            }
        }
    }

    fn influence(&self, equation: usize, m: Atom, wake: &mut Wake) {
        for (reader, node) in
            self.readers.get(&(self.group.equations[equation], number(m))).into_iter().flatten()
        {
            self.group
                .equations
                .binary_search(reader)
                .into_iter()
                .for_each(|reader| wake.one(reader, atom(*node)));
        }
    }

    fn live_influence(&mut self, equation: usize, _: Atom, wake: &mut Wake) {
        self.inverted.range((equation, 0)..(equation + 1, 0)).for_each(|&(_, reader)| wake.all(reader));
    }

    fn commit(&mut self, _: usize, update: &mut Update) -> bool {
        self.staged.pop_front().is_some_and(|(task, value)| self.take_in(task, value, update))
    }

    fn forget(&mut self) {}
}
