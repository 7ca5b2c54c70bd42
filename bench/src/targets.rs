//! The targets for speed and memory, each beside the figure reached.

use crate::measure::{Comparison, Scale};
use crate::report::{Figure, MEMORY, PROCESS, SOLVE};
use crate::workload::{Engine, Kind};

/// The workloads whose facts come whole from a compiler and whose hand-written solver is a bit matrix.
const BIT_VECTOR_KINDS: [Kind; 4] = [Kind::Live, Kind::Dominators, Kind::MirLive, Kind::Uninit];
/// What Soufflé needs for `fields` on SQLite, the largest program that the targets were set on.
const SOUFFLE_MEGABYTES: f64 = 280.0;

pub enum Bound {
    AtMost(f64),
    AtLeast(f64),
}

use Bound::{AtLeast, AtMost};

pub fn print_heading() {
    println!("\n| workload | measure | reached | target | met |\n|---|---|--:|--:|---|");
}

pub fn print(comparisons: &[Comparison]) {
    print_heading();
    let mut against_hand = Vec::new();
    for comparison in comparisons {
        print_for(comparison);
        if BIT_VECTOR_KINDS.contains(&comparison.workload.kind) {
            against_hand.push(comparison.roke_over(Engine::Hand, SOLVE));
        }
    }
    let interpreted: Vec<Figure> =
        comparisons.iter().map(|comparison| comparison.over_roke(Engine::Interpreter)).collect();
    if !interpreted.is_empty() {
        print_row(
            "all",
            "interpreted / compiled, geometric mean",
            Figure::geometric_mean(&interpreted),
            AtMost(2.0),
        );
    }
    if against_hand.len() == BIT_VECTOR_KINDS.len() {
        let mean = Figure::geometric_mean(&against_hand);
        print_row("live, dominators, mir_live, uninit", "solve / hand, geometric mean", mean, AtMost(0.5));
    }
}

fn most_over_hand(kind: Kind) -> f64 {
    match kind {
        Kind::Live | Kind::Dominators | Kind::MirLive | Kind::Uninit => 0.6,
        Kind::Constants | Kind::Intervals => 0.7,
        _ => 1.0,
    }
}

fn print_for(comparison: &Comparison) {
    let kind = comparison.workload.kind;
    let row = |measure: &str, figure, bound| print_row(&comparison.name, measure, figure, bound);
    let has_run = |engine| comparison.cost(engine, Scale::Usual).is_some();
    for rival in [Engine::Hand, Engine::PointerSolver, Engine::BitVectorSolver]
        .into_iter()
        .filter(|&rival| has_run(rival))
    {
        row(
            &format!("solve / {}", rival.name()),
            comparison.roke_over(rival, SOLVE),
            AtMost(most_over_hand(kind)),
        );
        if kind.is_pointer_analysis() {
            row(&format!("memory / {}", rival.name()), comparison.roke_over(rival, MEMORY), AtMost(1.0));
        }
    }
    row("interpreted / compiled", comparison.over_roke(Engine::Interpreter), AtMost(3.0));
    if let Some(respelling) = &comparison.workload.respelling {
        row("respelt / solve", comparison.over_roke(Engine::Respelt), AtMost(respelling.most));
    }
    if kind.is_datalog() {
        row("Ascent / solve", comparison.over_roke(Engine::Ascent), AtLeast(3.0));
        let most = if kind == Kind::Objects { 0.5 } else { 1.0 };
        row("memory / Ascent", comparison.roke_over(Engine::Ascent, MEMORY), AtMost(most));
    }
    if kind == Kind::Fields {
        row("peak memory (MB)", comparison.figure(Engine::Roke, MEMORY), AtMost(SOUFFLE_MEGABYTES));
    }
    if kind == Kind::BorrowCheck {
        let lead = comparison.lead_over(&[Engine::PoloniusNaive, Engine::PoloniusOpt]);
        row("best of Polonius / solve", lead, AtLeast(5.0));
        row("memory / Polonius", comparison.roke_over(Engine::PoloniusOpt, MEMORY), AtMost(1.0));
    }
    if BIT_VECTOR_KINDS.contains(&kind) {
        row("best peer / solve", comparison.lead_over(comparison.workload.peers), AtLeast(10.0));
    }
    if has_run(Engine::Baseline) {
        row("solve / baseline", comparison.roke_over(Engine::Baseline, SOLVE), AtMost(1.0));
    }
    if kind.is_datalog() {
        return;
    }
    row("solve, x 10 / x 1", comparison.growth(Engine::Roke, SOLVE), AtMost(12.0));
    row("process, x 10 / x 1", comparison.growth(Engine::Roke, PROCESS), AtMost(12.0));
    row("process at x 10, speed-up of -j 2", comparison.speed_up(PROCESS), AtLeast(1.5));
}

pub fn print_row(workload: &str, measure: &str, figure: Figure, bound: Bound) {
    let (target, is_within, may_be_better, may_be_worse) = match bound {
        AtMost(most) => {
            (format!("at most {most}"), figure.value <= most, figure.may_be_lower, figure.may_be_higher)
        }
        AtLeast(least) => {
            (format!("at least {least}"), figure.value >= least, figure.may_be_higher, figure.may_be_lower)
        }
    };
    let verdict = if is_within && !may_be_worse {
        "yes"
    } else if is_within || may_be_better || figure.value.is_nan() {
        "unknown"
    } else {
        "**no**"
    };
    println!("| {workload} | {measure} | {figure} | {target} | {verdict} |");
}
