//! The MIR analyses on facts that rustc makes now, against the polonius-engine crate.

use super::{PROGRAMS, Rows};
use crate::support::*;
use fastrand::Rng;
use polonius_engine::{Algorithm, AllFacts, FactTypes, Output};
use std::path::{Path, PathBuf};
use std::process::Command;

const ERRORS: [&str; 3] = ["loan_errors", "subset_errors", "move_errors"];

const MOVES: &str = "
pub struct Pair { pub left: String, pub right: (Vec<u8>, Vec<u8>) }
pub fn partly(pair: Pair, early: bool) -> Pair { if early { drop(pair.right.0); } pair }
pub fn looped(text: String, mut n: u32) { while n > 0 { drop(text); n -= 1; } }
pub fn refilled(mut text: String, n: u32) -> usize { for _ in 0..n { drop(text); text = String::new(); } text.len() }
pub fn unset(flag: bool) -> u32 { let n; if flag { n = 1; } n }
pub fn accepted(pair: (String, u8)) -> u8 { drop(pair.0); pair.1 }
";

const BORROWS: &str = "
pub struct Guard<'a>(&'a u8);
impl Drop for Guard<'_> { fn drop(&mut self) {} }
pub struct List { next: Option<Box<List>> }
pub fn pushed(mut v: Vec<u8>) -> u8 { let first = &v[0]; v.push(1); *first }
pub fn dangling() -> u8 { let r; { let n = 1; r = &n; } *r }
pub fn guarded(mut n: u8) -> u8 { let _guard = Guard(&n); n = 1; n }
pub fn released(mut n: u8) -> u8 { let guard = Guard(&n); std::mem::forget(guard); n = 1; n }
pub fn walked(mut list: &mut List) { while let Some(next) = &mut list.next { list = next; } }
pub fn found(v: &mut Vec<u8>) -> &u8 { if let Some(n) = v.first() { return n; } v.push(1); &v[0] }
pub fn undeclared<'a, 'b>(_: &'a u8, b: &'b u8) -> &'a u8 { b }
pub fn declared<'a, 'b: 'a, 'c: 'b>(_: &'a u8, _: &'b u8, c: &'c u8) -> &'a u8 { c }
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

/// Reads a folder of facts, and numbers its atoms.
struct Reader<'a> {
    folder: &'a Path,
    names: Vec<String>,
}

impl Reader<'_> {
    fn id(&mut self, field: &str) -> Id {
        let name = field.trim_matches('"');
        if let Some(index) = self.names.iter().position(|known| known == name) {
            return Id(index);
        }
        self.names.push(name.to_owned());
        Id(self.names.len() - 1)
    }

    fn rows<const N: usize, Row: From<[Id; N]>>(&mut self, relation: &str) -> Vec<Row> {
        let mut rows = Vec::new();
        for line in read(self.folder.join(format!("{relation}.facts"))).lines() {
            let fields: Vec<Id> = line.split('\t').map(|field| self.id(field)).collect();
            rows.push(Row::from(fields.try_into().unwrap()));
        }
        rows
    }

    fn facts(&mut self) -> AllFacts<Id> {
        AllFacts {
            cfg_edge: self.rows("cfg_edge"),
            child_path: self.rows("child_path"),
            path_is_var: self.rows("path_is_var"),
            path_assigned_at_base: self.rows("path_assigned_at_base"),
            path_moved_at_base: self.rows("path_moved_at_base"),
            path_accessed_at_base: self.rows("path_accessed_at_base"),
            var_defined_at: self.rows("var_defined_at"),
            var_used_at: self.rows("var_used_at"),
            var_dropped_at: self.rows("var_dropped_at"),
            use_of_var_derefs_origin: self.rows("use_of_var_derefs_origin"),
            drop_of_var_derefs_origin: self.rows("drop_of_var_derefs_origin"),
            known_placeholder_subset: self.rows("known_placeholder_subset"),
            subset_base: self.rows("subset_base"),
            loan_issued_at: self.rows("loan_issued_at"),
            loan_killed_at: self.rows("loan_killed_at"),
            loan_invalidated_at: self.rows("loan_invalidated_at"),
            universal_region: self.rows("universal_region").into_iter().map(|(origin,)| origin).collect(),
            placeholder: Vec::new(),
        }
    }
}

/// The rows of liveness and of each kind of error.
fn by_polonius(folder: &Path) -> Rows {
    let mut reader = Reader { folder, names: Vec::new() };
    let output = Output::compute(&reader.facts(), Algorithm::Naive, true);
    let name = |id: &Id| &reader.names[id.0];
    let mut rows = Rows::default();
    let tables = [
        ("live", &output.var_live_on_entry),
        ("move_errors", &output.move_errors),
        ("loan_errors", &output.errors),
    ];
    for (result, table) in tables {
        for (point, members) in table {
            for member in members {
                rows.add(&format!("{result} {} {}", name(point), name(member)));
            }
        }
    }
    for (point, pairs) in &output.subset_errors {
        for (longer, shorter) in pairs {
            rows.add(&format!("subset_errors {} {} {}", name(point), name(longer), name(shorter)));
        }
    }
    rows
}

/// Requires that each analysis agrees with Polonius on the facts in `folder`, and returns all the rows.
fn agreed_results(folder: &Path) -> Rows {
    let wanted = by_polonius(folder);
    let analyses: [(&str, &[&str]); 3] = [
        ("mir_liveness", &["live"]),
        ("mir_move_errors", &["move_errors"]),
        ("mir_borrow_check", &["loan_errors", "subset_errors", "move_errors"]),
    ];
    for (analysis, results) in analyses {
        let ran =
            kept().command(analysis).args(["--format", "tsv", "--verify", "-F"]).arg(folder).finish().ok();
        let presented = wanted.0.iter().filter(|row| results.contains(&&*row[0])).cloned().collect();
        assert_eq!(Rows::parse(&ran.out), Rows(presented), "{analysis} on {}", folder.display());
        assert_eq!(ran.err, "", "{analysis} on {}", folder.display());
    }
    wanted
}

/// Each function's folder of facts. The source is one that rustc rejects with this `error`.
fn facts_by_rustc(folder: &Folder, source: &str, error: &str) -> Vec<PathBuf> {
    folder.write("program.rs", source);
    let mut rustc = Command::new("rustc");
    rustc.current_dir(folder.path("")).env("RUSTC_BOOTSTRAP", "1");
    rustc.args(["--crate-type=lib", "-Znll-facts", "program.rs"]).finish().says(&[error]);
    entries(folder.path("nll-facts"))
}

/// Each function of `source` that has errors, followed by their kind.
fn faults(source: &str, error: &str) -> Vec<String> {
    let folder = Folder::new();
    let mut faults = Vec::new();
    for function in facts_by_rustc(&folder, source, error) {
        let results = agreed_results(&function);
        for kind in ERRORS {
            if !results.after(&[kind]).is_empty() {
                faults.push(format!("{} {kind}", name_of(&function)));
            }
        }
    }
    faults
}

/// Polonius flags `accepted`, which rustc does not.
#[test]
fn moves_are_judged_as_by_polonius() {
    let source = read(root("specs/mir_move_errors/sample.rs")) + MOVES;
    let wanted =
        ["accepted", "looped", "partly", "sample", "unset"].map(|name| format!("{name} move_errors"));
    assert_eq!(faults(&source, "E0382"), wanted);
}

/// Polonius passes `found`, which rustc's own check does not.
#[test]
fn borrows_are_judged_as_by_polonius() {
    let source = read(root("specs/mir_borrow_check/sample.rs")) + BORROWS;
    let wanted = [
        "dangling loan_errors",
        "guarded loan_errors",
        "pushed loan_errors",
        "sample loan_errors",
        "undeclared subset_errors",
    ];
    assert_eq!(faults(&source, "E0506"), wanted);
}

/// Facts in shapes that small programs do not give.
fn random_facts(random: &mut Rng) -> Folder {
    let folder = Folder::with(&[
        ("universal_region.facts", "o0\no1\no2\n"),
        ("path_is_var.facts", "m0\tv0\nm1\tv1\nm2\tv2\nm3\tv3\n"),
        ("child_path.facts", "m4\tm0\nm5\tm0\nm6\tm4\nm7\tm1\n"),
    ]);
    let mut edges: String = (0..7).map(|point| format!("p{point}\tp{}\n", point + 1)).collect();
    for _ in 0..2 {
        edges += &format!("p{}\tp{}\n", random.u8(..8), random.u8(..8));
    }
    folder.write("cfg_edge.facts", edges);

    // A letter is a column's sort: path, point, variable, origin or loan.
    let relations = [
        ("path_assigned_at_base", "mp", 6),
        ("path_moved_at_base", "mp", 6),
        ("path_accessed_at_base", "mp", 3),
        ("var_defined_at", "vp", 12),
        ("var_used_at", "vp", 6),
        ("var_dropped_at", "vp", 4),
        ("use_of_var_derefs_origin", "vo", 4),
        ("drop_of_var_derefs_origin", "vo", 4),
        ("known_placeholder_subset", "oo", 8),
        ("subset_base", "oop", 24),
        ("loan_issued_at", "olp", 5),
        ("loan_killed_at", "lp", 6),
        ("loan_invalidated_at", "pl", 24),
    ];
    for (relation, sorts, count) in relations {
        let mut text = String::new();
        for _ in 0..count {
            let atom = |sort: char| format!("{sort}{}", random.u8(..if "vl".contains(sort) { 4 } else { 8 }));
            text += &(sorts.chars().map(atom).collect::<Vec<_>>().join("\t") + "\n");
        }
        folder.write(&format!("{relation}.facts"), text);
    }
    folder
}

#[test]
fn random_facts_are_judged_as_by_polonius() {
    let mut all = Rows::default();
    for seed in 0..PROGRAMS {
        let folder = random_facts(&mut Rng::with_seed(seed));
        all.0.append(&mut agreed_results(&folder.path("")).0);
    }
    for kind in ERRORS {
        assert!(all.after(&[kind]).len() > 4, "there are hardly any {kind}");
    }
}
