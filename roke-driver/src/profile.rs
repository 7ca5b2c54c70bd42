//! What each equation costs.

use roke_runtime::generated::Event;
use roke_spec::Spec;
use std::collections::BTreeMap;
use std::time::Duration;

#[derive(Default)]
pub struct Profile(BTreeMap<&'static str, Cost>);

#[derive(Default)]
struct Cost {
    evaluations: u64,
    changes: u64,
    time: Duration,
    bytes: isize,
}

impl Profile {
    pub fn count(&mut self, event: &Event) {
        let cost = self.0.entry(event.equation).or_default();
        cost.evaluations += 1;
        cost.changes += u64::from(event.changed);
        cost.time += event.time;
        cost.bytes += event.bytes;
    }

    pub fn table(&self, spec: &Spec) -> String {
        let width =
            spec.equations.iter().map(|equation| equation.name.chars().count()).max().unwrap_or(0).max(8);
        let mut lines =
            vec![format!("{:width$}  evaluations     changes     time (ms)  memory (kB)", "equation")];
        for group in &spec.groups {
            let names = group.equations.iter().map(|&id| &*spec[id].name);
            let absence = if names.clone().any(|name| self.0.contains_key(name)) {
                "counted with its reader"
            } else {
                "not evaluated"
            };
            for name in names {
                let Some(Cost { evaluations, changes, time, bytes }) = self.0.get(name) else {
                    lines.push(format!("{name:width$}  {absence}"));
                    continue;
                };
                let time = time.as_secs_f64() * 1e3;
                let memory = (*bytes).max(0) as f64 / 1024.0;
                lines.push(format!(
                    "{name:width$}  {evaluations:11}  {changes:10}  {time:12.2}  {memory:11.1}"
                ));
            }
        }
        lines.join("\n")
    }
}
