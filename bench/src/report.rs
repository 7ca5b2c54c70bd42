//! The results, as Markdown tables.

use crate::measure::{Comparison, Cost};
use crate::workload::Workload;

pub struct Report {
    summary: Vec<String>,
    /// Roke's solve time over the hand-written solver's, on each real workload.
    real_ratios: Vec<f64>,
}

fn figure(value: f64, cost: &Cost) -> String {
    let digits = if value < 10.0 { 2 } else { usize::from(value < 100.0) };
    if value.is_nan() {
        String::new()
    } else {
        format!("{}{value:.digits$}", if cost.was_stopped { "over " } else { "" })
    }
}

impl Report {
    pub fn start() -> Report {
        println!(
            "| workload | rows | engine | solve (ms) | process (ms) | peak (MB) | evaluations |\n|---|--:|---|--:|--:|--:|--:|"
        );
        Report { summary: Vec::new(), real_ratios: Vec::new() }
    }

    pub fn add(&mut self, workload: &Workload, usual: Comparison, tenfold: Comparison) {
        let name = format!("{}{}", workload.name, if workload.is_real { "" } else { " (generated)" });
        for (name, comparison) in
            [(name.clone(), &usual), (format!("{} x 10 (generated)", workload.name), &tenfold)]
        {
            let wider = if comparison.wider > 0 {
                format!(", {} wider in Roke", comparison.wider)
            } else {
                String::new()
            };
            let mut heading = format!("{name} | {}{wider}", comparison.rows);
            for (engine, cost) in &comparison.costs {
                let cells = [cost.solve, cost.process, cost.megabytes, cost.evaluations]
                    .map(|value| figure(value, cost));
                println!(
                    "| {} | {engine} | {} |",
                    std::mem::replace(&mut heading, "|".to_owned()),
                    cells.join(" | ")
                );
            }
        }
        let [hand, roke] = [0, 1].map(|engine| usual.costs[engine].1);
        let [large, two_threads] = [1, 2].map(|engine| tenfold.costs[engine].1);
        let peers = usual.costs[3..].iter().map(|(_, cost)| cost).filter(|cost| !cost.solve.is_nan());
        let lead = peers
            .min_by(|a, b| a.solve.total_cmp(&b.solve))
            .map_or_else(String::new, |best| figure(best.solve / roke.solve, best));
        let ratios = [
            roke.solve / hand.solve,
            roke.process / hand.process,
            roke.megabytes / hand.megabytes,
            large.solve / roke.solve,
            large.megabytes / roke.megabytes,
            large.solve / two_threads.solve,
        ];
        self.summary
            .push(format!("| {name} | {} | {lead} |", ratios.map(|ratio| figure(ratio, &roke)).join(" | ")));
        self.real_ratios.extend(workload.is_real.then_some(ratios[0]));
    }

    pub fn finish(self) {
        println!(
            "\n| workload | solve / hand | process / hand | memory / hand | solve, x 10 / x 1 | memory, x 10 / x 1 | speed-up of -j 2 at x 10 | best peer / solve |"
        );
        println!("|---|--:|--:|--:|--:|--:|--:|--:|\n{}", self.summary.join("\n"));
        if !self.real_ratios.is_empty() {
            let mean = self.real_ratios.iter().product::<f64>().powf(1.0 / self.real_ratios.len() as f64);
            println!("\nGeometric mean of solve / hand on the real workloads: {mean:.2}.");
        }
    }
}
