//! The problems that are measured.

use crate::{Result, repository, scratch};
use std::path::{Path, PathBuf};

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
    Doop,
    Aliases,
    Objects,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Roke,
    RokeTwoThreads,
    Interpreter,
    /// Roke's solver for the workload's other spelling.
    Respelt,
    /// The solver that the compiler given by `--baseline` makes.
    Baseline,
    Hand,
    /// The same for the second time in one process, whose memory is kept as Roke keeps it. It is no rival.
    WarmHand,
    /// The program given by `--pointer-solver`.
    PointerSolver,
    /// The program given by `--bit-vector-solver`.
    BitVectorSolver,
    Datafrog,
    Ascent,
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
            Engine::Interpreter => "roke --interpret",
            Engine::Respelt => "roke, respelt",
            Engine::Baseline => "baseline",
            Engine::Hand => "hand",
            Engine::WarmHand => "hand, warm",
            Engine::PointerSolver => "pointer solver",
            Engine::BitVectorSolver => "bit-vector solver",
            Engine::Datafrog => "datafrog",
            Engine::Ascent => "ascent",
            Engine::PoloniusNaive => "polonius naive",
            Engine::PoloniusOpt => "polonius opt",
            Engine::PoloniusDump => "polonius dump",
        }
    }

    pub fn is_roke(self) -> bool {
        matches!(
            self,
            Engine::Roke | Engine::RokeTwoThreads | Engine::Interpreter | Engine::Respelt | Engine::Baseline
        )
    }
}

impl Kind {
    pub fn is_pointer_analysis(self) -> bool {
        matches!(self, Kind::Merged | Kind::Fields)
    }

    /// The name that the program given by `--bit-vector-solver` has for it.
    pub fn bit_vector_problem(self) -> Option<&'static str> {
        match self {
            Kind::Live => Some("live"),
            Kind::Dominators => Some("dom"),
            Kind::MirLive => Some("mir-live"),
            Kind::Uninit => Some("mir-uninit"),
            _ => None,
        }
    }

    /// Whether its facts are those of a Datalog program, in Soufflé's dialect. Those run at one size.
    pub fn is_datalog(self) -> bool {
        matches!(self, Kind::Doop | Kind::Aliases | Kind::Objects)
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
    /// In the repository, or for a Datalog program word for word beside its folder of facts.
    spec: &'static str,
    pub respelling: Option<Respelling>,
    /// The one map that is compared, as a function, unless the spec presents it as it stands.
    answer: Option<&'static str>,
}

/// Another spec with the same facts and rows.
pub struct Respelling {
    pub spec: &'static str,
    /// Its names for the workload's results.
    pub results: &'static [&'static str],
    /// The target for its solve time over that of the workload's own spec.
    pub most: f64,
}

const DATALOG: &[Engine] = &[Engine::Datafrog, Engine::Ascent];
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

pub const WORKLOADS: [Workload; 13] = [
    Workload {
        name: "live",
        kind: Kind::Live,
        inputs: &["flow", "gen", "kill"],
        common_atoms: &[],
        results: &["answer"],
        reference: Engine::Hand,
        peers: DATALOG,
        spec: "bench/specs/live.rk",
        respelling: Some(Respelling {
            spec: "bench/specs/live_by_library.rk",
            results: &["live.before"],
            most: 1.05,
        }),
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
        respelling: None,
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
        respelling: None,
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
        respelling: None,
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
        respelling: None,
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
        spec: "bench/specs/constants.rk",
        respelling: None,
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
        respelling: None,
        answer: Some("interval = after(x)[target(x)]"),
    },
    Workload {
        name: "merged",
        kind: Kind::Merged,
        inputs: POINTERS,
        common_atoms: &[],
        results: &["calls", "targets"],
        reference: Engine::Hand,
        peers: &[Engine::Ascent],
        spec: "bench/specs/merged.rk",
        respelling: Some(Respelling {
            spec: "bench/specs/merged_constraints.rk",
            results: &["calls", "targets"],
            most: 1.2,
        }),
        answer: None,
    },
    Workload {
        name: "fields",
        kind: Kind::Fields,
        inputs: POINTERS,
        common_atoms: &[],
        results: &["calls", "targets"],
        reference: Engine::Hand,
        peers: &[Engine::Ascent],
        spec: "bench/specs/fields.rk",
        respelling: None,
        answer: None,
    },
    Workload {
        name: "borrow_check",
        kind: Kind::BorrowCheck,
        inputs: BORROWS,
        common_atoms: &[("universal_region", 0)],
        results: &["errors", "live_loans"],
        reference: Engine::PoloniusDump,
        peers: &[Engine::PoloniusNaive, Engine::PoloniusOpt, Engine::Ascent],
        spec: "bench/specs/borrow_check.rk",
        respelling: None,
        answer: None,
    },
    Workload {
        name: "doop",
        kind: Kind::Doop,
        inputs: &["RawMethod"],
        common_atoms: &[],
        results: &[
            "Assign",
            "VarPointsTo",
            "InstanceFieldPointsTo",
            "StaticFieldPointsTo",
            "CallGraphEdge",
            "ArrayIndexPointsTo",
            "Reachable",
        ],
        reference: Engine::Ascent,
        peers: &[],
        spec: "rows.rk",
        respelling: None,
        answer: None,
    },
    Workload {
        name: "aliases",
        kind: Kind::Aliases,
        inputs: &["Dereference"],
        common_atoms: &[],
        results: &["ValueFlow", "ValueAlias", "MemoryAlias"],
        reference: Engine::Ascent,
        peers: &[],
        spec: "rows.rk",
        respelling: None,
        answer: None,
    },
    Workload {
        name: "two_objects",
        kind: Kind::Objects,
        inputs: &["RawMethod"],
        common_atoms: &[],
        results: &["contexts", "edges", "sites"],
        reference: Engine::Ascent,
        peers: &[],
        spec: "bench/specs/two_objects.rk",
        respelling: None,
        answer: None,
    },
];

impl Workload {
    /// The file of the spec that runs on `facts`.
    pub fn spec_file(&self, facts: &Path) -> Result<PathBuf> {
        let folder = if matches!(self.kind, Kind::Doop | Kind::Aliases) {
            facts.parent().unwrap_or(facts)
        } else {
            repository()
        };
        let mut text = std::fs::read_to_string(folder.join(self.spec))?;
        if let Some(answer) = self.answer {
            let (analysis, _) =
                text.rsplit_once("end\n\npresent is").ok_or("the spec does not end as expected")?;
            text = format!("{analysis}  def answer(x:atom):{answer};\nend\n\npresent is [answer] end\n");
        }
        let file = scratch(&format!("{}.rk", self.name));
        std::fs::write(&file, text)?;
        Ok(file)
    }
}
