//! The problems that are measured.

use crate::{Result, repository};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Live,
    Dominators,
    MirLive,
    Uninit,
    Redundancy,
    Constants,
    Intervals,
    Merged,
    Fields,
    BorrowCheck,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Roke,
    RokeTwoThreads,
    /// The solver that the compiler given by `--baseline` makes.
    Baseline,
    Hand,
    /// The program given by `--pointer-solver`.
    PointerSolver,
    Datafrog,
    Ascent,
    Souffle,
    PoloniusNaive,
    PoloniusOpt,
    /// The naive algorithm with its relations dumped. It gives the answer, and is no rival.
    PoloniusDump,
}

impl Engine {
    pub fn name(self) -> &'static str {
        match self {
            Engine::Roke => "roke",
            Engine::RokeTwoThreads => "roke -j 2",
            Engine::Baseline => "baseline",
            Engine::Hand => "hand",
            Engine::PointerSolver => "pointer solver",
            Engine::Datafrog => "datafrog",
            Engine::Ascent => "ascent",
            Engine::Souffle => "souffle",
            Engine::PoloniusNaive => "polonius naive",
            Engine::PoloniusOpt => "polonius opt",
            Engine::PoloniusDump => "polonius dump",
        }
    }

    pub fn is_roke(self) -> bool {
        matches!(self, Engine::Roke | Engine::RokeTwoThreads | Engine::Baseline)
    }
}

impl Kind {
    pub fn is_pointer_analysis(self) -> bool {
        matches!(self, Kind::Merged | Kind::Fields)
    }

    /// Whether every map of the spec has one key, so that any release of Roke compiles it.
    pub fn has_one_key(self) -> bool {
        !self.is_pointer_analysis() && self != Kind::BorrowCheck
    }
}

pub struct Workload {
    pub name: &'static str,
    pub kind: Kind,
    pub inputs: &'static [&'static str],
    /// The inputs and columns whose atoms keep their names in every copy of the facts.
    pub common_atoms: &'static [(&'static str, usize)],
    pub results: &'static [&'static str],
    /// The engine whose answer the others must match.
    pub reference: Engine,
    /// The peers that have an encoding. Datafrog has no lattices, and the must-analyses need them.
    pub peers: &'static [Engine],
    spec: &'static str,
    /// The one map that is compared, as a function, unless the spec presents it as it stands.
    answer: Option<&'static str>,
}

const DATALOG: &[Engine] = &[Engine::Datafrog, Engine::Ascent, Engine::Souffle];
pub const CODE: &[&str] = &["flow", "isEntry", "target", "op", "left", "right", "number", "outcome"];
const CODE_WORDS: &[(&str, usize)] = &[("number", 0), ("op", 1), ("outcome", 2)];
pub const EXPRESSIONS: &[&str] = &["flow", "antloc", "comp", "kill", "isEntry", "isExit"];
const POINTERS: &[&str] =
    &["address", "copy", "load", "store", "field", "callee", "actual", "formal", "result", "returns"];
const BORROWS: &[&str] = &[
    "cfg_edge",
    "child_path",
    "path_is_var",
    "path_assigned_at_base",
    "path_moved_at_base",
    "var_defined_at",
    "var_used_at",
    "var_dropped_at",
    "use_of_var_derefs_origin",
    "drop_of_var_derefs_origin",
    "universal_region",
    "subset_base",
    "loan_issued_at",
    "loan_killed_at",
    "loan_invalidated_at",
];

pub const WORKLOADS: [Workload; 10] = [
    Workload {
        name: "live",
        kind: Kind::Live,
        inputs: &["flow", "gen", "kill"],
        common_atoms: &[],
        results: &["answer"],
        reference: Engine::Hand,
        peers: DATALOG,
        spec: "bench/specs/live.rk",
        answer: None,
    },
    Workload {
        name: "dominators",
        kind: Kind::Dominators,
        inputs: &["flow", "isEntry"],
        common_atoms: &[],
        results: &["dominators"],
        reference: Engine::Hand,
        peers: &[Engine::Ascent],
        spec: "specs/dominators/dominators.rk",
        answer: None,
    },
    Workload {
        name: "mir_live",
        kind: Kind::MirLive,
        inputs: &["cfg_edge", "var_used_at", "var_defined_at"],
        common_atoms: &[],
        results: &["live"],
        reference: Engine::Hand,
        peers: DATALOG,
        spec: "specs/mir_liveness/mir_liveness.rk",
        answer: None,
    },
    Workload {
        name: "uninit",
        kind: Kind::Uninit,
        inputs: &["cfg_edge", "path_moved_at_base", "path_assigned_at_base"],
        common_atoms: &[],
        results: &["answer"],
        reference: Engine::Hand,
        peers: DATALOG,
        spec: "bench/specs/uninit.rk",
        answer: None,
    },
    Workload {
        name: "redundancy",
        kind: Kind::Redundancy,
        inputs: EXPRESSIONS,
        common_atoms: &[],
        results: &["answer"],
        reference: Engine::Hand,
        peers: &[Engine::Ascent],
        spec: "specs/partial_redundancy/partial_redundancy.rk",
        answer: Some("Exps = redundant(x)"),
    },
    Workload {
        name: "constants",
        kind: Kind::Constants,
        inputs: CODE,
        common_atoms: CODE_WORDS,
        results: &["answer"],
        reference: Engine::Hand,
        peers: &[Engine::Ascent],
        spec: "specs/constant_propagation/constant_propagation.rk",
        answer: Some("Const = after(x)[target(x)]"),
    },
    Workload {
        name: "intervals",
        kind: Kind::Intervals,
        inputs: CODE,
        common_atoms: CODE_WORDS,
        results: &["answer"],
        reference: Engine::Hand,
        peers: &[Engine::Ascent],
        spec: "specs/intervals/intervals.rk",
        answer: Some("interval = after(x)[target(x)]"),
    },
    Workload {
        name: "merged",
        kind: Kind::Merged,
        inputs: POINTERS,
        common_atoms: &[],
        results: &["calls", "targets"],
        reference: Engine::Hand,
        peers: &[Engine::Ascent, Engine::Souffle],
        spec: "bench/specs/merged.rk",
        answer: None,
    },
    Workload {
        name: "fields",
        kind: Kind::Fields,
        inputs: POINTERS,
        common_atoms: &[],
        results: &["calls", "targets"],
        reference: Engine::Hand,
        peers: &[Engine::Ascent, Engine::Souffle],
        spec: "bench/specs/fields.rk",
        answer: None,
    },
    Workload {
        name: "borrow_check",
        kind: Kind::BorrowCheck,
        inputs: BORROWS,
        common_atoms: &[("universal_region", 0)],
        results: &["errors", "live_loans"],
        reference: Engine::PoloniusDump,
        peers: &[Engine::PoloniusNaive, Engine::PoloniusOpt, Engine::Ascent, Engine::Souffle],
        spec: "bench/specs/borrow_check.rk",
        answer: None,
    },
];

impl Workload {
    pub fn spec_text(&self) -> Result<String> {
        let text = std::fs::read_to_string(repository().join(self.spec))?;
        let Some(answer) = self.answer else { return Ok(text) };
        let (analysis, _) =
            text.rsplit_once("end\n\npresent is").ok_or("the spec does not end as expected")?;
        Ok(format!("{analysis}  def answer(x:atom):{answer};\nend\n\npresent is [answer] end\n"))
    }
}
