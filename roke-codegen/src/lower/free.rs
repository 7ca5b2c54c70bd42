//! Frees each store, and each input's rows, after the last task that reads it.

use crate::program::{Form, Method, Program, StoreId, Task, Uses};
use roke_spec::{InputId, Type};

pub fn after_last_readers(program: &mut Program) {
    let mut stages = std::mem::take(&mut program.stages);
    let mut later = Later::new(program);
    // Backwards, so that the first use to turn up is the last to run.
    let mut dying = Vec::new();
    for task in stages.iter().flat_map(|stage| &stage.tasks).rev() {
        match *task {
            Task::Solve(id) if program[id].method == Method::Waves => {
                let mut at_the_end = later.add_uses(program, Uses::after_start(&program[id]));
                let after_start = later.add(program, task);
                program.groups[id.0].freed_after_start = after_start.stores;
                at_the_end.inputs.extend(after_start.inputs);
                dying.push(at_the_end);
            }
            _ => dying.push(later.add(program, task)),
        }
    }
    let unread = (0..program.spec.inputs.len()).filter(|&input| !later.inputs[input]).map(InputId);
    let mut dead = Dead { stores: Vec::new(), inputs: unread.collect() };

    let count = stages.len();
    for (position, stage) in stages.iter_mut().enumerate() {
        for task in std::mem::take(&mut stage.tasks) {
            // Solving takes the most room, so what only the indexes needed goes before it.
            if let Task::Solve(_) | Task::SolveTogether(_) = task {
                dead.free(&mut stage.tasks);
            }
            stage.tasks.push(task);
            let mut more = dying.pop().unwrap_or_default();
            dead.stores.append(&mut more.stores);
            dead.inputs.append(&mut more.inputs);
        }
        if position + 1 < count {
            dead.free(&mut stage.tasks);
        }
    }
    program.stages = stages;
}

#[derive(Default)]
struct Dead {
    stores: Vec<StoreId>,
    inputs: Vec<InputId>,
}

impl Dead {
    fn free(&mut self, tasks: &mut Vec<Task>) {
        let Dead { stores, inputs } = std::mem::take(self);
        if !stores.is_empty() || !inputs.is_empty() {
            tasks.push(Task::Free(stores, inputs));
        }
    }
}

/// Whether something later uses each store, routine and input.
struct Later {
    stores: Vec<bool>,
    routines: Vec<bool>,
    inputs: Vec<bool>,
}

impl Later {
    fn new(program: &Program) -> Later {
        let mut stores: Vec<bool> = program.stores.iter().map(|store| is_small(&store.form)).collect();
        for result in &program.results {
            stores[result.0] = true;
        }
        Later {
            stores,
            routines: vec![false; program.routines.len()],
            inputs: vec![false; program.spec.inputs.len()],
        }
    }

    /// Takes in the task before all so far, and gives what it is the last to use.
    fn add(&mut self, program: &Program, task: &Task) -> Dead {
        let mut uses = Uses::of_tasks(std::slice::from_ref(task), &program.groups);
        if let Task::GiveThresholds = task {
            uses.inputs.extend((0..self.inputs.len()).map(InputId));
        }
        self.add_uses(program, uses)
    }

    fn add_uses(&mut self, program: &Program, uses: Uses) -> Dead {
        let mut dead = Dead::default();
        let mut pending = vec![uses];
        while let Some(uses) = pending.pop() {
            for store in uses.stores {
                if !self.stores[store.0] {
                    self.stores[store.0] = true;
                    dead.stores.push(store);
                }
            }
            for input in uses.inputs {
                if !self.inputs[input.0] {
                    self.inputs[input.0] = true;
                    dead.inputs.push(input);
                }
            }
            for routine in uses.routines {
                if !self.routines[routine.0] {
                    self.routines[routine.0] = true;
                    pending.push(Uses::of_code(&program[routine].code.body));
                }
            }
        }
        dead
    }
}

/// Whether a store's size does not grow with the facts, or it only shares a set with another.
fn is_small(form: &Form) -> bool {
    match form {
        Form::Value(ty) => ty.universes().is_empty(),
        Form::Lattice(ty) => !ty.contains(&|part| matches!(part, Type::Map(..))),
        _ => false,
    }
}
