//! Batches of edits, drawn from a workload's facts with a fixed seed.

use crate::Result;
use crate::workload::{Kind, Workload};
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// How many edits of each kind are made, each of which is then taken back.
const STATEMENTS: usize = 150;
const EDGES: usize = 150;
const FUNCTIONS: usize = 30;
const CONSTRAINTS: usize = 300;
/// Each of these is solved afresh.
const REMOVALS: usize = 5;
/// Edits that stay, so that the last answer shows whether the engines followed them.
const LASTING: usize = 40;

/// An input and its fields.
type Row = (&'static str, Vec<String>);

#[derive(Default)]
pub struct Script {
    /// For `--updates`, with tabs between the fields.
    pub text: String,
    /// For each batch, its kind of edit; `None` for one that only prepares others or checks the answer.
    pub kinds: Vec<Option<&'static str>>,
}

impl Script {
    fn batch(&mut self, kind: Option<&'static str>, removed: &[Row], added: &[Row]) {
        for (sign, rows) in [('-', removed), ('+', added)] {
            for (input, fields) in rows {
                self.text += &format!("{sign} {input}");
                for field in fields {
                    self.text += &format!("\t\"{field}\"");
                }
                self.text.push('\n');
            }
        }
        self.text += "commit\n";
        self.kinds.push(kind);
    }

    fn there_and_back(&mut self, kind: &'static str, old: &[Row], new: &[Row]) {
        self.batch(Some(kind), old, new);
        self.batch(Some(kind), new, old);
    }
}

pub fn draw(workload: &Workload, facts: &Path) -> Result<Script> {
    let mut rows = BTreeSet::new();
    for &input in workload.inputs {
        for line in std::fs::read_to_string(facts.join(format!("{input}.facts")))?.lines() {
            rows.insert((input, line.split('\t').map(|field| field.trim_matches('"').to_owned()).collect()));
        }
    }
    let rows = Vec::from_iter(rows);
    let mut random = Rng::with_seed(1);
    Ok(if workload.kind.is_pointer_analysis() {
        of_constraints(&rows, &mut random)
    } else {
        Graph::new(workload, &rows).script(&mut random)
    })
}

/// Constraints that are held back, and then come one at a time.
fn of_constraints(rows: &[Row], random: &mut Rng) -> Script {
    let mut held_back = random.choose_multiple(rows.iter().cloned(), CONSTRAINTS);
    random.shuffle(&mut held_back);
    let mut script = Script::default();
    script.batch(None, &held_back, &[]);
    for row in held_back.chunks(1) {
        script.batch(Some("constraint added"), &[], row);
    }
    for row in held_back.chunks(1).take(REMOVALS) {
        script.batch(Some("constraint removed"), row, &[]);
    }
    script.batch(None, &[], &held_back[..REMOVALS.min(held_back.len())]);
    script
}

struct Graph<'a> {
    kind: Kind,
    rows: &'a [Row],
    edges: Vec<&'a Row>,
    successors: BTreeMap<&'a str, Vec<&'a str>>,
    /// The rows of each node that has any. For dominators, which read no others, those of its jump.
    statements: Vec<Vec<Row>>,
}

impl<'a> Graph<'a> {
    fn new(workload: &Workload, rows: &'a [Row]) -> Self {
        let is_edge = |row: &Row| row.0 == workload.inputs[0];
        let node_column = usize::from(matches!(workload.kind, Kind::MirLive | Kind::Uninit));
        let mut successors = BTreeMap::<_, Vec<_>>::new();
        let mut statements = BTreeMap::<_, Vec<_>>::new();
        for row in rows {
            if is_edge(row) {
                successors.entry(&*row.1[0]).or_default().push(&*row.1[1]);
            }
            if is_edge(row) == (workload.kind == Kind::Dominators) {
                statements.entry(&row.1[node_column]).or_default().push(row.clone());
            }
        }
        let edges = rows.iter().filter(|row| is_edge(row)).collect();
        Graph { kind: workload.kind, rows, edges, successors, statements: statements.into_values().collect() }
    }

    /// An edge, and one that is not there yet and skips its target, as jump threading makes it.
    fn edge_to_move(&self, random: &mut Rng) -> (Row, Row) {
        loop {
            let old = self.edges[random.usize(..self.edges.len())];
            let Some(&further) = self.successors.get(&*old.1[1]).and_then(|further| random.choice(further))
            else {
                continue;
            };
            if !self.successors[&*old.1[0]].contains(&further) {
                return (old.clone(), (old.0, vec![old.1[0].clone(), further.to_owned()]));
            }
        }
    }

    /// The rows of the function that a random edge is in, and the same rows with atoms that are all new.
    fn function_to_replace(&self, version: usize, random: &mut Rng) -> (Vec<Row>, Vec<Row>) {
        let block = &self.edges[random.usize(..self.edges.len())].1[0];
        let prefix = &block[..block.find(':').map_or(0, |colon| colon + 1)];
        let old: Vec<Row> = self.rows.iter().filter(|row| row.1[0].starts_with(prefix)).cloned().collect();
        let renamed = |row: &Row| (row.0, row.1.iter().map(|atom| format!("v{version}.{atom}")).collect());
        let new = old.iter().map(renamed).collect();
        (old, new)
    }

    fn script(&self, random: &mut Rng) -> Script {
        let has_many_functions = matches!(self.kind, Kind::Live | Kind::Dominators);
        let mut turns: Vec<usize> =
            (0..STATEMENTS + EDGES + if has_many_functions { FUNCTIONS } else { 0 }).collect();
        random.shuffle(&mut turns);
        let mut script = Script::default();
        for turn in turns {
            if turn < STATEMENTS {
                script.there_and_back(
                    "statement",
                    &self.statements[random.usize(..self.statements.len())],
                    &[],
                );
            } else if turn < STATEMENTS + EDGES {
                let (old, new) = self.edge_to_move(random);
                script.there_and_back("edge moved", &[old], &[new]);
            } else {
                let (old, new) = self.function_to_replace(turn, random);
                script.there_and_back("function replaced", &old, &new);
            }
        }
        // New edges leave every block within reach, where the engines agree on dominators.
        let shortcuts: BTreeSet<Row> = (0..LASTING).map(|_| self.edge_to_move(random).1).collect();
        for shortcut in shortcuts {
            script.batch(None, &[], &[shortcut]);
        }
        if self.kind != Kind::Dominators {
            for statement in random.choose_multiple(&self.statements, LASTING) {
                script.batch(None, statement, &[]);
            }
        }
        script
    }
}
