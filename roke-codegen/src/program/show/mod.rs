//! The program in words, for `roke explain`.

mod bits;
mod code;
mod groups;

use super::{Checks, Direction, Form, Home, List, Program, Recipe, Signal, Stage, StoreId, Task};
use code::Writer;
use std::collections::HashMap;

impl Program {
    pub fn explain(&self) -> String {
        let text = Text::new(self);
        let mut lines = vec!["stores:".to_owned()];
        for (position, store) in self.stores.iter().enumerate() {
            let about: String = store.about.chars().take(60).collect();
            lines.push(format!(
                "  {}: {}, for {about}",
                text.store(StoreId(position)),
                text.form(&store.form)
            ));
        }
        if self.stores.is_empty() {
            lines.clear();
        }
        let shared = self.routines.iter().filter(|routine| !matches!(routine.home, Home::Group(_)));
        for (position, routine) in shared.enumerate() {
            lines.extend((position == 0).then(|| "\nfunctions:".to_owned()));
            lines.push(format!("  {}", text.routine(routine)));
        }
        for (number, stage) in (1..).zip(&self.stages) {
            text.stage(&format!("stage {number}"), stage, &mut lines);
        }
        if let Checks::Stages(stages) = &self.checks {
            for (number, stage) in (1..).zip(stages) {
                text.stage(&format!("check {number}"), stage, &mut lines);
            }
        }
        roke_syntax::printable(lines.join("\n").trim()) + "\n"
    }
}

struct Text<'a> {
    program: &'a Program,
    /// With a number where several stores want one name.
    stores: Vec<String>,
}

impl<'a> Text<'a> {
    fn new(program: &'a Program) -> Self {
        let mut repeats = HashMap::<String, usize>::new();
        let mut stores = Vec::new();
        for store in &program.stores {
            let words: Vec<&str> =
                store.name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
            let name = words.join("_");
            let count = repeats.entry(name.clone()).or_default();
            *count += 1;
            stores.push(if *count == 1 { name } else { format!("{name}#{count}") });
        }
        Text { program, stores }
    }

    fn store(&self, id: StoreId) -> &str {
        &self.stores[id.0]
    }

    fn writer(&self) -> Writer<'_> {
        Writer::new(self.program, &self.stores)
    }

    fn routine(&self, routine: &super::Routine) -> String {
        format!(
            "{}{}",
            self.program.spec.name_of(routine.of),
            self.writer().at_home(routine.home).lambda(&routine.code)
        )
    }

    fn form(&self, form: &Form) -> String {
        let of = |what: &str, ty| format!("{what} {}", self.program.spec.show_type(ty));
        match form {
            Form::Value(ty) => of("one", ty),
            Form::Nodes => "nodes with positions".to_owned(),
            Form::Lattice(_) => "a lattice".to_owned(),
            Form::Relation => "a row for each atom".to_owned(),
            Form::Index => "an index".to_owned(),
            Form::Holders => "the nodes that hold each member".to_owned(),
            Form::LateIndex => "an index that waits to be read".to_owned(),
            Form::Rows => "a list of rows".to_owned(),
            Form::Spans => "an index of numbers".to_owned(),
            Form::Table(ty) => of("a dense table of", ty),
            Form::WideTable(ty) => of("a sparse table of", ty),
            Form::Pairs(ty) => of("second keys with", ty),
            Form::Bits => "what dense rows have solved".to_owned(),
            Form::Moves => "the rows that came and went".to_owned(),
            Form::ChangingSet => "a changing set".to_owned(),
            Form::Totals => "changing sums".to_owned(),
            Form::CountedSet => "a changing set with counts".to_owned(),
            Form::ChangingValue(ty) | Form::Single(ty) => of("a changing", ty),
            Form::ChangingLattice(_) => "a changing lattice".to_owned(),
            Form::ChangingIndex => "a changing index".to_owned(),
            Form::ChangingTable(ty) => of("a changing table of", ty),
            Form::ChangingPairs(ty) => of("changing second keys with", ty),
        }
    }

    fn stage(&self, title: &str, stage: &Stage, lines: &mut Vec<String>) {
        lines.push(format!("\n{title}: {}", stage.name));
        lines.extend(indented(stage.tasks.iter().flat_map(|task| self.task(task))));
    }

    fn task(&self, task: &Task) -> Vec<String> {
        let spec = &self.program.spec;
        let line = match task {
            Task::IndexRelations(all) => {
                let way = |direction| if direction == Direction::Inverse { "^" } else { "" };
                let fill = |&(store, input, direction): &(StoreId, roke_spec::InputId, Direction)| {
                    format!("{} = {}facts.{}", self.store(store), way(direction), spec[input].name)
                };
                return all.iter().map(fill).collect();
            }
            Task::GatherWholes(all) => {
                return all
                    .iter()
                    .map(|&(store, input, part)| {
                        format!("{} = {} facts.{}", self.store(store), part.word(), spec[input].name)
                    })
                    .collect();
            }
            Task::Fill(store, recipe) | Task::Replace(store, recipe) => {
                format!("{} = {}", self.store(*store), self.recipe(recipe))
            }
            Task::FillTogether(all) => {
                let fills = all
                    .iter()
                    .map(|(store, recipe, _)| format!("{} = {}", self.store(*store), self.recipe(recipe)));
                return together(fills);
            }
            Task::Solve(id) => return self.group(*id),
            Task::SolveTogether(ids) => return together(ids.iter().flat_map(|&id| self.group(id))),
            Task::SolveBits(region) => return self.region(region),
            Task::Complete { table, solved, .. } => {
                format!("complete {} from {}", self.store(*table), self.store(*solved))
            }
            Task::Check(check) => {
                let mut lines = vec![format!(
                    "check {}{}",
                    spec[check.equation].name,
                    self.writer().lambda(&check.holds)
                )];
                lines.extend(indented(self.writer().procedure(&check.nodes, &[check.equation])));
                return lines;
            }
            Task::When(signals, tasks) => {
                let mut lines = vec![format!("if {}:", self.signals(signals))];
                lines.extend(indented(tasks.iter().flat_map(|task| self.task(task))));
                return lines;
            }
            Task::Charge(_) | Task::Restate(..) | Task::Mute(_) | Task::Declare(_) => return Vec::new(),
            Task::CheckFaults => "stop if some arithmetic has failed".to_owned(),
            Task::ExcuseFaults => "forget failed arithmetic".to_owned(),
            Task::GiveThresholds => "take thresholds from the facts".to_owned(),
            Task::Free(stores, inputs) => {
                let stores = stores.iter().map(|&store| self.store(store).to_owned());
                let inputs = inputs.iter().map(|&input| format!("facts.{}", spec[input].name));
                format!("free {}", stores.chain(inputs).collect::<Vec<_>>().join(", "))
            }
            Task::Load(store, input) => format!("{} follows facts.{}", self.store(*store), spec[*input].name),
            Task::Adopt { table, lattice } => {
                format!("{} adopts {}, if that has changed", self.store(*table), self.store(*lattice))
            }
            Task::FollowIndex(store, edited, _) | Task::FollowColumns(store, edited, _) => {
                format!("{} follows {}", self.store(*store), self.store(edited.store))
            }
            Task::FollowTerms { totals, terms } => {
                format!("{} follows {}", self.store(*totals), self.store(*terms))
            }
            Task::Sort(store) => format!("sort {}", self.store(*store)),
        };
        vec![line]
    }

    fn signals(&self, signals: &[Signal]) -> String {
        let shown = signals.iter().map(|signal| match *signal {
            Signal::Inspects => "the run verifies or explains".to_owned(),
            Signal::IsNew => "first solve".to_owned(),
            Signal::AnyEdit => "any edit".to_owned(),
            Signal::EditOf(input) => format!("edited facts.{}", self.program.spec[input].name),
            Signal::Changed(store) => format!("changed {}", self.store(store)),
            Signal::Lost(store) => format!("loss in {}", self.store(store)),
        });
        shown.collect::<Vec<_>>().join(" or ")
    }

    fn recipe(&self, recipe: &Recipe) -> String {
        let spec = &self.program.spec;
        let mut writer = self.writer();
        match recipe {
            Recipe::Value(code) => writer.code(code),
            Recipe::Defined { ends, .. } => format!("lattice between {}", writer.list(&ends[..])),
            Recipe::AllAtoms => "every atom".to_owned(),
            Recipe::Literal(id) => format!("{:?}", spec[*id]),
            Recipe::Nodes(set) => format!("positions of {}", writer.code(set)),
            Recipe::Lattice(universes) => format!("lattice over {}", writer.list(universes)),
            Recipe::Attribute { input, .. } => format!("facts.{}", spec[*input].name),
            Recipe::Inverse { keys, atoms } => {
                format!("inverse over {} of {}", writer.code(keys), writer.lambda(atoms))
            }
            Recipe::Regrouped(table, _) => format!("sets of {}", self.store(*table)),
            Recipe::Index(list, _) | Recipe::LateIndex(list, _) => format!("index of {}", self.list(list)),
            Recipe::Rows(list) => self.list(list),
            Recipe::Spans { atoms, span } => {
                format!("index over {} of {}", writer.code(atoms), writer.lambda(span))
            }
            Recipe::Column(list, column) => format!("column {} of {}", column + 1, self.list(list)),
            Recipe::Tabulate { nodes, value, .. } => {
                format!("table over {} of {}", self.store(*nodes), writer.lambda(value))
            }
            Recipe::Select { input, nodes, value, .. } => {
                format!(
                    "table over facts.{} within {} of {}",
                    spec[*input].name,
                    self.store(*nodes),
                    writer.lambda(value)
                )
            }
            Recipe::Moves(input) => format!("edits of facts.{}", spec[*input].name),
        }
    }

    fn list(&self, list: &List) -> String {
        let spec = &self.program.spec;
        match list {
            List::Input(input) => format!("facts.{}", spec[*input].name),
            List::InputEndingIn(input, set) => {
                format!("facts.{} ending in {}", spec[*input].name, self.writer().code(set))
            }
            List::Rows(store) => self.store(*store).to_owned(),
            List::Keys(table) => format!("the keys of {}", self.store(*table)),
            List::Members(table, _) => format!("the rows of {}", self.store(*table)),
            List::Set(set) => self.writer().code(set),
            List::Attributes(_, tables) => {
                tables.iter().map(|&table| self.store(table)).collect::<Vec<_>>().join(" and ")
            }
        }
    }
}

fn indented(lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("  {line}"))
}

fn together(lines: impl IntoIterator<Item = String>) -> Vec<String> {
    std::iter::once("together:".to_owned()).chain(indented(lines)).collect()
}
