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
    PointsTo,
}

pub struct Workload {
    pub name: &'static str,
    pub kind: Kind,
    pub is_real: bool,
    pub inputs: &'static [&'static str],
    /// The peers that have an encoding. Datafrog has no lattices, and the must-analyses need them.
    pub peers: &'static [&'static str],
    spec: &'static str,
    /// The one map that is compared, as a function, unless the spec presents it as it stands.
    answer: Option<&'static str>,
}

const DATALOG: &[&str] = &["datafrog", "ascent", "souffle"];
const CODE: &[&str] = &["flow", "isEntry", "target", "op", "left", "right", "number", "outcome"];

pub const WORKLOADS: [Workload; 8] = [
    Workload {
        name: "live",
        kind: Kind::Live,
        is_real: true,
        inputs: &["flow", "gen", "kill"],
        peers: DATALOG,
        spec: "bench/specs/live.rk",
        answer: None,
    },
    Workload {
        name: "dominators",
        kind: Kind::Dominators,
        is_real: true,
        inputs: &["flow", "isEntry"],
        peers: &["ascent"],
        spec: "specs/dominators/dominators.rk",
        answer: None,
    },
    Workload {
        name: "mir_live",
        kind: Kind::MirLive,
        is_real: true,
        inputs: &["cfg_edge", "var_used_at", "var_defined_at"],
        peers: DATALOG,
        spec: "specs/mir_liveness/mir_liveness.rk",
        answer: None,
    },
    Workload {
        name: "uninit",
        kind: Kind::Uninit,
        is_real: true,
        inputs: &["cfg_edge", "path_moved_at_base", "path_assigned_at_base"],
        peers: DATALOG,
        spec: "bench/specs/uninit.rk",
        answer: None,
    },
    Workload {
        name: "redundancy",
        kind: Kind::Redundancy,
        is_real: false,
        inputs: &["flow", "antloc", "comp", "kill", "isEntry", "isExit"],
        peers: &["ascent"],
        spec: "specs/partial_redundancy/partial_redundancy.rk",
        answer: Some("Exps = redundant(x)"),
    },
    Workload {
        name: "constants",
        kind: Kind::Constants,
        is_real: false,
        inputs: CODE,
        peers: &["ascent"],
        spec: "specs/constant_propagation/constant_propagation.rk",
        answer: Some("Const = after(x)[target(x)]"),
    },
    Workload {
        name: "intervals",
        kind: Kind::Intervals,
        is_real: false,
        inputs: CODE,
        peers: &["ascent"],
        spec: "specs/intervals/intervals.rk",
        answer: Some("interval = after(x)[target(x)]"),
    },
    Workload {
        name: "points_to",
        kind: Kind::PointsTo,
        is_real: false,
        inputs: &["address", "copy", "load", "store"],
        peers: DATALOG,
        spec: "specs/points_to/points_to.rk",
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
