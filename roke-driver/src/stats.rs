//! The times and counts of `--stats`.

use crate::terminal::note;
use std::time::Duration;

#[derive(Default)]
pub struct Stats {
    pub load: Duration,
    pub solve: Duration,
    pub write: Duration,
    pub evaluations: u64,
    pub atoms: usize,
}

impl Stats {
    pub fn add(&mut self, other: &Stats) {
        self.load += other.load;
        self.solve += other.solve;
        self.write += other.write;
        self.evaluations += other.evaluations;
        self.atoms += other.atoms;
    }

    pub fn print(&self) {
        for (phase, time) in [("load", self.load), ("solve", self.solve), ("write", self.write)] {
            note(format!("{phase}: {:.2} ms", time.as_secs_f64() * 1e3));
        }
        note(format!("evaluations: {}\natoms: {}", self.evaluations, self.atoms));
        if let Some(kilobytes) = peak_kilobytes() {
            note(format!("peak memory: {:.1} MB", kilobytes / 1024.0));
        }
    }
}

fn peak_kilobytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse().ok())
}
