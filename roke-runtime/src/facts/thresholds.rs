//! Finding the numbers in the facts, for widening.

use super::schema::Role;
use super::sealed::Sealed;
use crate::Atom;
use crate::datum::Datum;
use crate::fact::Step;
use crate::solve::Run;
use crate::thresholds::Numbers;

impl Sealed {
    /// Lets `run` stop a widened bound at the numbers in these facts.
    pub fn give_thresholds(&self, run: &Run) {
        let mut placed = Vec::new();
        for fact in self.rows.iter().flat_map(|rows| &rows.facts) {
            let limits = match fact.value {
                Datum::Int(number) => (Some(number), None),
                Datum::Range(interval) => interval.limits().unwrap_or_default(),
                _ => continue,
            };
            placed.extend(limits.0.into_iter().chain(limits.1).map(|number| (fact.keys[0], number)));
        }
        run.take_numbers(Numbers::new(placed, || self.links()));
    }

    /// The first key of each attribute's row, with each of the row's other atoms.
    fn links(&self) -> Vec<[Atom; 2]> {
        let mut links = Vec::new();
        for (input, rows) in self.schema.inputs.iter().zip(&self.rows) {
            if input.role == Role::Edge {
                continue;
            }
            links.extend_from_slice(&rows.pairs);
            links.extend_from_slice(&rows.lines.pairs);
            for row in rows.wide.chunks(rows.width.max(1)) {
                links.extend(row[1..].iter().map(|&atom| [row[0], atom]));
            }
            for fact in &rows.facts {
                let map_keys = fact
                    .path
                    .iter()
                    .filter_map(|step| if let Step::Key(key) = step { Some(key) } else { None });
                let others = fact.keys[1..].iter().chain(map_keys).copied().chain(fact.atom());
                links.extend(others.map(|atom| [fact.keys[0], atom]));
            }
        }
        links
    }
}
