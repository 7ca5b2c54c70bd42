//! The costs, as Markdown tables.

use crate::measure::{Comparison, Scale};
use crate::process::Cost;
use crate::workload::Engine;
use std::fmt;

/// A figure, which is only a bound if it comes from an engine that was stopped.
#[derive(Clone, Copy)]
pub struct Figure {
    /// NaN if nothing is known.
    pub value: f64,
    pub may_be_higher: bool,
    pub may_be_lower: bool,
}

impl Figure {
    pub const UNKNOWN: Figure = Figure { value: f64::NAN, may_be_higher: false, may_be_lower: false };

    pub fn exactly(value: f64) -> Figure {
        Figure { value, ..Figure::UNKNOWN }
    }

    pub fn of(cost: Option<Cost>, field: fn(&Cost) -> f64) -> Figure {
        let Some(cost) = cost else { return Figure::UNKNOWN };
        Figure { value: field(&cost), may_be_higher: cost.was_stopped, may_be_lower: false }
    }

    pub fn over(self, divisor: Figure) -> Figure {
        Figure {
            value: self.value / divisor.value,
            may_be_higher: self.may_be_higher || divisor.may_be_lower,
            may_be_lower: self.may_be_lower || divisor.may_be_higher,
        }
    }

    pub fn geometric_mean(figures: &[Figure]) -> Figure {
        let product: f64 = figures.iter().map(|figure| figure.value).product();
        Figure {
            value: product.powf(1.0 / figures.len() as f64),
            may_be_higher: figures.iter().any(|figure| figure.may_be_higher),
            may_be_lower: figures.iter().any(|figure| figure.may_be_lower),
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let bound = match (self.may_be_higher, self.may_be_lower) {
            _ if self.value.is_nan() => return Ok(()),
            (true, true) => return Ok(()),
            (true, false) => "over ",
            (false, true) => "under ",
            (false, false) => "",
        };
        let digits = if self.value < 10.0 { 2 } else { usize::from(self.value < 100.0) };
        write!(out, "{bound}{:.digits$}", self.value)
    }
}

pub const SOLVE: fn(&Cost) -> f64 = |cost| cost.solve;
pub const PROCESS: fn(&Cost) -> f64 = |cost| cost.process;
pub const MEMORY: fn(&Cost) -> f64 = |cost| cost.megabytes;

impl Comparison {
    pub fn figure(&self, engine: Engine, field: fn(&Cost) -> f64) -> Figure {
        Figure::of(self.cost(engine, Scale::Usual), field)
    }

    pub fn roke_over(&self, engine: Engine, field: fn(&Cost) -> f64) -> Figure {
        self.figure(Engine::Roke, field).over(self.figure(engine, field))
    }

    /// The solve time of `engine`, over Roke's.
    pub fn over_roke(&self, engine: Engine) -> Figure {
        self.lead_over(&[engine])
    }

    /// The cost on the tenfold facts, over that on the usual ones.
    pub fn growth(&self, engine: Engine, field: fn(&Cost) -> f64) -> Figure {
        Figure::of(self.cost(engine, Scale::Tenfold), field).over(self.figure(engine, field))
    }

    /// What a second thread gains, at the largest size that was run.
    pub fn speed_up(&self, field: fn(&Cost) -> f64) -> Figure {
        let scale = if self.workload.kind.is_datalog() { Scale::Usual } else { Scale::Tenfold };
        let figure = |engine| Figure::of(self.cost(engine, scale), field);
        figure(Engine::Roke).over(figure(Engine::RokeTwoThreads))
    }

    /// The solve time of the fastest of `rivals`, over Roke's.
    pub fn lead_over(&self, rivals: &[Engine]) -> Figure {
        let times = rivals.iter().map(|&rival| self.figure(rival, SOLVE)).filter(|time| !time.value.is_nan());
        let best = times.min_by(|a, b| a.value.total_cmp(&b.value)).unwrap_or(Figure::UNKNOWN);
        best.over(self.figure(Engine::Roke, SOLVE))
    }
}

pub fn print_heading() {
    println!("| workload | rows | engine | solve (ms) | process (ms) | peak (MB) | evaluations |");
    println!("|---|--:|---|--:|--:|--:|--:|");
}

pub fn print_costs(comparison: &Comparison) {
    let mut heading = format!("{} | {}", comparison.name, comparison.rows);
    if comparison.wider > 0 {
        heading += &format!(", {} wider in Roke", comparison.wider);
    }
    for &(engine, scale, cost) in &comparison.costs {
        let size = if scale == Scale::Tenfold { ", x 10" } else { "" };
        let fields = [SOLVE, PROCESS, MEMORY, |cost| cost.evaluations];
        let cells = fields.map(|field| Figure::of(Some(cost), field).to_string());
        println!("| {heading} | {}{size} | {} |", engine.name(), cells.join(" | "));
        heading = "|".to_owned();
    }
}

pub fn print_ratios(comparisons: &[Comparison]) {
    println!(
        "\n| workload | solve / hand | process / hand | memory / hand | best peer / solve | solve, x 10 / x 1 \
         | process, x 10 / x 1 | memory, x 10 / x 1 | speed-up of -j 2 at x 10, solve | the same, process \
         | its serial share | warm hand / hand | hand, x 10 / x 1 |"
    );
    println!("|---|{}", "--:|".repeat(12));
    for comparison in comparisons {
        let mut ratios = Vec::new();
        ratios.extend([SOLVE, PROCESS, MEMORY].map(|field| comparison.roke_over(Engine::Hand, field)));
        ratios.push(comparison.lead_over(comparison.workload.peers));
        ratios.extend([SOLVE, PROCESS, MEMORY].map(|field| comparison.growth(Engine::Roke, field)));
        ratios.extend([SOLVE, PROCESS].map(|field| comparison.speed_up(field)));
        // By Amdahl's law, for two threads.
        ratios.push(Figure::exactly((2.0 / comparison.speed_up(PROCESS).value - 1.0).clamp(0.0, 1.0)));
        ratios.push(comparison.figure(Engine::WarmHand, SOLVE).over(comparison.figure(Engine::Hand, SOLVE)));
        ratios.push(comparison.growth(Engine::Hand, SOLVE));
        let cells: Vec<String> = ratios.iter().map(Figure::to_string).collect();
        println!("| {} | {} |", comparison.name, cells.join(" | "));
    }
}
