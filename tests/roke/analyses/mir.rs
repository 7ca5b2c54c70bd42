//! The MIR analyses on facts that rustc makes now, against the polonius-engine crate.

use crate::support::*;
use polonius_engine::{Algorithm, AllFacts, FactTypes, Output};
use std::path::Path;
use std::process::Command;

const PROGRAM: &str = "
pub struct Pair { pub left: String, pub right: (Vec<u8>, Vec<u8>) }
pub fn partly(pair: Pair, early: bool) -> Pair { if early { drop(pair.right.0); } pair }
pub fn looped(text: String, mut n: u32) { while n > 0 { drop(text); n -= 1; } }
pub fn refilled(mut text: String, n: u32) -> usize { for _ in 0..n { drop(text); text = String::new(); } text.len() }
pub fn unset(flag: bool) -> u32 { let n; if flag { n = 1; } n }
";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Id(usize);

impl From<usize> for Id {
    fn from(index: usize) -> Id {
        Id(index)
    }
}

impl From<Id> for usize {
    fn from(id: Id) -> usize {
        id.0
    }
}

impl polonius_engine::Atom for Id {
    fn index(self) -> usize {
        self.0
    }
}

impl FactTypes for Id {
    type Origin = Id;
    type Loan = Id;
    type Point = Id;
    type Variable = Id;
    type Path = Id;
}

/// The rows of liveness and of move errors.
fn by_polonius(folder: &Path) -> [Vec<String>; 2] {
    let mut names: Vec<String> = Vec::new();
    let mut pairs = |relation: &str| -> Vec<(Id, Id)> {
        let mut id = |field: &str| {
            let name = field.trim_matches('"');
            Id(names.iter().position(|known| known == name).unwrap_or_else(|| {
                names.push(name.to_owned());
                names.len() - 1
            }))
        };
        read(folder.join(format!("{relation}.facts")))
            .lines()
            .map(|line| line.split_once('\t').unwrap())
            .map(|(a, b)| (id(a), id(b)))
            .collect()
    };
    let facts = AllFacts::<Id> {
        cfg_edge: pairs("cfg_edge"),
        var_used_at: pairs("var_used_at"),
        var_defined_at: pairs("var_defined_at"),
        child_path: pairs("child_path"),
        path_is_var: pairs("path_is_var"),
        path_moved_at_base: pairs("path_moved_at_base"),
        path_assigned_at_base: pairs("path_assigned_at_base"),
        path_accessed_at_base: pairs("path_accessed_at_base"),
        ..AllFacts::default()
    };
    let output = Output::compute(&facts, Algorithm::Naive, true);
    [("live", &output.var_live_on_entry), ("move_errors", &output.move_errors)].map(|(name, table)| {
        let rows = table.iter().flat_map(|(point, members)| {
            members.iter().map(|member| format!("{name}\t{}\t{}\n", names[point.0], names[member.0]))
        });
        sorted_lines(&rows.collect::<String>())
    })
}

#[test]
fn liveness_and_move_errors_are_those_of_polonius() {
    let folder = Folder::with(&[
        ("program.rs", PROGRAM),
        ("sample.rs", &read(root("specs/mir_move_errors/sample.rs"))),
    ]);
    for file in ["program.rs", "sample.rs"] {
        let mut rustc = Command::new("rustc");
        rustc
            .current_dir(folder.path(""))
            .env("RUSTC_BOOTSTRAP", "1")
            .args(["--crate-type=lib", "-Znll-facts", file])
            .finish()
            .says(&["E0382"]);
    }
    let mut faulty = Vec::new();
    for function in entries(folder.path("nll-facts")) {
        let by_roke = ["mir_liveness", "mir_move_errors"].map(|analysis| {
            sorted_lines(
                &kept()
                    .command(analysis)
                    .args(["--format", "tsv", "--verify", "-F"])
                    .arg(&function)
                    .finish()
                    .ok()
                    .out,
            )
        });
        assert_eq!(by_roke, by_polonius(&function), "{}", function.display());
        faulty.extend((!by_roke[1].is_empty()).then(|| name_of(&function).to_owned()));
    }
    assert_eq!(faulty, ["looped", "partly", "sample", "unset"]);
}
