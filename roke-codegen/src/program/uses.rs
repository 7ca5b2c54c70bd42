//! What a part of a program reads and writes.

use super::code::{Code, MadeOp, Op, Pattern, RoutineId, Rows, Step};

use super::group::{Group, Kept, Method, Order, Way};
use super::rule::{Effect, Procedure};
use super::store::{Signal, StoreId};
use super::task::{List, Recipe, Task};
use roke_spec::InputId;

/// In the order of use, with repeats. What a routine uses in its turn is left out.
#[derive(Default)]
pub struct Uses {
    pub stores: Vec<StoreId>,
    pub routines: Vec<RoutineId>,
    /// Those whose rows are read from the facts.
    pub inputs: Vec<InputId>,
    /// The unknowns, indexes or flows of the group being solved.
    pub group: bool,
    pub net: bool,
    pub faults: bool,
    pub made: bool,
}

impl Uses {
    pub fn of_code(code: &Code) -> Uses {
        let mut uses = Uses::default();
        uses.code(code);
        uses
    }

    pub fn of_procedure(procedure: &Procedure) -> Uses {
        let mut uses = Uses::default();
        uses.procedure(procedure);
        uses
    }

    pub fn after_start(group: &Group) -> Uses {
        let mut uses = Uses::default();
        uses.group_without(group, &group.start);
        uses
    }

    pub fn of_tasks(tasks: &[Task], groups: &[Group]) -> Uses {
        let mut uses = Uses::default();
        for task in tasks {
            uses.task(task, groups);
        }
        uses
    }

    /// Whether it needs anything from outside the group being solved.
    pub fn reads_known(&self) -> bool {
        !self.stores.is_empty() || !self.routines.is_empty() || self.faults || self.made
    }

    fn task(&mut self, task: &Task, groups: &[Group]) {
        match task {
            Task::IndexRelations(all) => {
                for &(store, input, _) in all {
                    self.loading(store, input);
                }
            }
            Task::GatherWholes(all) => {
                for &(store, input, _) in all {
                    self.loading(store, input);
                }
            }
            Task::Load(store, input) => self.loading(*store, *input),
            Task::Fill(store, recipe) | Task::Replace(store, recipe) => {
                self.recipe(recipe);
                self.stores.push(*store);
            }
            Task::FillTogether(all) => {
                for (store, recipe, _) in all {
                    self.recipe(recipe);
                    self.stores.push(*store);
                }
            }
            Task::Solve(id) => self.group(&groups[id.0]),
            Task::SolveTogether(ids) => {
                for id in ids {
                    self.group(&groups[id.0]);
                }
            }
            Task::SolveBits(region) => {
                self.stores.extend([region.nodes, region.solved]);
                self.stores.extend(region.universe);
                for given in region.givens() {
                    self.code(&given.code.body);
                }
            }
            Task::Complete { table, solved, .. } => self.stores.extend([solved, table]),
            Task::Check(check) => {
                self.procedure(&check.nodes);
                self.code(&check.holds.body);
            }
            Task::CheckFaults | Task::ExcuseFaults => self.faults = true,
            Task::GiveThresholds | Task::Charge(_) | Task::Restate(..) | Task::Mute(_) | Task::Free(..) => {}
            Task::When(signals, tasks) => {
                self.signals(signals);
                for task in tasks {
                    self.task(task, groups);
                }
            }
            Task::Adopt { table, lattice } => self.stores.extend([lattice, table]),
            Task::FollowIndex(store, edited, _) | Task::FollowColumns(store, edited, _) => {
                self.stores.extend([edited.store, *store]);
            }
            Task::FollowTerms { totals, terms } => self.stores.extend([terms, totals]),
            Task::Sort(store) | Task::Declare(store) => self.stores.push(*store),
        }
    }

    fn loading(&mut self, store: StoreId, input: InputId) {
        self.stores.push(store);
        self.inputs.push(input);
    }

    fn signals(&mut self, signals: &[Signal]) {
        for signal in signals {
            if let Signal::Changed(store) | Signal::Lost(store) = signal {
                self.stores.push(*store);
            }
        }
    }

    fn recipe(&mut self, recipe: &Recipe) {
        match recipe {
            Recipe::AllAtoms | Recipe::Literal(_) => {}
            Recipe::Value(code) | Recipe::Nodes(code) => self.code(code),
            Recipe::Defined { ends, functions } => {
                self.faults = true;
                self.codes(&ends[..]);
                for function in functions.iter().flatten() {
                    self.code(&function.body);
                }
            }
            Recipe::Lattice(universes) => self.codes(universes),
            Recipe::Attribute { input, lattice } => self.loading(*lattice, *input),
            Recipe::Inverse { keys, atoms } | Recipe::Spans { atoms: keys, span: atoms } => {
                self.code(keys);
                self.code(&atoms.body);
            }
            Recipe::Regrouped(table, _) => self.stores.push(*table),
            Recipe::Index(list, _)
            | Recipe::LateIndex(list, _)
            | Recipe::Rows(list)
            | Recipe::Column(list, _) => self.list(list),
            Recipe::Tabulate { nodes, lattice, value } => {
                self.stores.extend([nodes, lattice]);
                self.code(&value.body);
            }
            Recipe::Select { input, nodes, lattice, value } => {
                self.inputs.push(*input);
                self.stores.extend([nodes, lattice]);
                self.code(&value.body);
            }
            Recipe::Moves(input) => self.inputs.push(*input),
        }
    }

    fn list(&mut self, list: &List) {
        match list {
            List::Input(input) => self.inputs.push(*input),
            List::InputEndingIn(input, set) => {
                self.inputs.push(*input);
                self.code(set);
            }
            List::Keys(table) | List::Rows(table) => self.stores.push(*table),
            List::Members(table, lattice) => {
                self.stores.push(*table);
                self.stores.extend(lattice);
            }
            List::Set(set) => self.code(set),
            List::Attributes(keys, tables) => {
                self.code(keys);
                self.stores.extend(tables);
            }
        }
    }

    fn group(&mut self, group: &Group) {
        self.group_without(group, &[]);
    }

    /// `left_out` are positions of procedures.
    fn group_without(&mut self, group: &Group, left_out: &[usize]) {
        if let Method::Once(nodes) | Method::Tabulate(nodes) | Method::Dense(nodes, _) = group.method {
            self.stores.push(nodes);
        }
        for member in &group.members {
            self.order(member.order);
            self.routines.extend(member.right_side);
            for test in
                [&member.is_node, &member.watches_changes, &member.watches_gains].into_iter().flatten()
            {
                self.code(&test.body);
            }
            if let Some(outcome) = member.outcome {
                if let Kept::Over(nodes) = outcome.nodes {
                    self.stores.push(nodes);
                }
                self.stores.push(outcome.store);
            }
        }
        for (position, procedure) in group.procedures.iter().enumerate() {
            if !left_out.contains(&position) {
                self.procedure(procedure);
            }
        }
        for flow in &group.flows {
            self.order(flow.order);
        }
        if let Some(upkeep) = &group.upkeep {
            self.faults = true;
            self.signals(&upkeep.gives_up);
            if let Way::Replay(universe) = upkeep.way {
                self.stores.extend(universe);
            }
        }
    }

    fn order(&mut self, order: Order) {
        if let Order::Stored(lattice) = order {
            self.stores.push(lattice);
        }
    }

    fn procedure(&mut self, procedure: &Procedure) {
        for rule in &procedure.rules {
            self.steps(&rule.steps);
            for effect in &rule.effects {
                self.effect(effect);
            }
        }
    }

    fn effect(&mut self, effect: &Effect) {
        match effect {
            Effect::Name(node) => self.codes(&node.keys),
            Effect::WakeEach(_, nodes) => self.code(nodes),
            Effect::WakeAll(_) => {}
            Effect::Copy(from, to) => {
                self.codes(&from.keys);
                self.codes(&to.keys);
            }
            Effect::Raise(node, value)
            | Effect::Insert(node, value)
            | Effect::Push(node, value)
            | Effect::Share(node, value) => {
                self.codes(&node.keys);
                self.code(value);
            }
        }
    }

    fn steps(&mut self, steps: &[Step]) {
        for step in steps {
            match step {
                Step::Test(code) | Step::Each(_, code) | Step::Let(_, code) => self.code(code),
                Step::EachRow(_, rows) => self.rows(rows),
                Step::Distinct(codes) | Step::Limit(_, codes) => self.codes(codes),
                Step::Count => {}
            }
        }
    }

    fn rows(&mut self, rows: &Rows) {
        match rows {
            Rows::Index(store, given) => {
                self.stores.push(*store);
                self.codes(given);
            }
            Rows::KeysOf(store) | Rows::Scan(store) => self.stores.push(*store),
            Rows::Narrowed(row, other) => {
                self.code(row);
                self.code(other);
            }
            Rows::Edited(edited) => self.stores.push(edited.store),
            Rows::Log(_, given) => {
                self.group = true;
                self.codes(given);
            }
            Rows::LastKeys(_, given) => {
                self.net = true;
                self.codes(given);
            }
            Rows::Projected(_) | Rows::Moved(_) => self.group = true,
        }
    }

    fn codes(&mut self, codes: &[Code]) {
        for code in codes {
            self.code(code);
        }
    }

    fn code(&mut self, code: &Code) {
        use Op::*;
        match &code.op {
            TopOf(store) | BotOf(store) | Admit(store) | Mentions(store) | Less(store) => {
                self.stores.push(*store)
            }
            Read(store) | At(store) | Has(store) | Listed(store) | Dom(store) | Rng(store) => {
                self.stores.push(*store)
            }
            EverRead(store) | EverAt(store) | EverHas(store) => self.stores.push(*store),
            Spanning(store) | Flow(_, store, _) | Index(store) | Keys(store) => self.stores.push(*store),
            AtMost(store) | Bound(_, store) => self.stores.extend(store),
            Unknown(_) | Projected(_) | IsProjected(_) | IsLogged(_) | Resumed(..) => self.group = true,
            InNet(_) | Batch(_) | Gain(_) => self.net = true,
            Total(store, _) => {
                self.stores.push(*store);
                self.faults = true;
            }
            Sum(..) | Checked(..) | CheckedCost(_) => self.faults = true,
            Made(MadeOp::Integers { .. } | MadeOp::ToInt { .. }) => self.faults = true,
            Made(_) => self.made = true,
            LiftInto(store) | LowerFrom(store) => self.stores.push(*store),
            Call(routine) => self.routines.push(*routine),
            Gather(steps) => self.steps(steps),
            Case(patterns) => self.patterns(patterns),
            Local(_) | Int(_) | Element(_) | Top | Bot | Extern(_) | If | Let(_) => {}
            SetOf | Union | Minus | Replace | Intersect | IntersectEdited | IsEmpty | Contains | Size => {}
            And | Or | Not | SameAtom | Compare(_) | Tuple | Project(_) | Update => {}
            Lift | Lower | Low | High | Range | Arithmetic(_) => {}
        }
        self.codes(&code.args);
    }

    fn patterns(&mut self, patterns: &[Pattern]) {
        for pattern in patterns {
            match pattern {
                Pattern::Any => {}
                Pattern::Is(code) => self.code(code),
                Pattern::Tuple(parts) => self.patterns(parts),
            }
        }
    }
}
