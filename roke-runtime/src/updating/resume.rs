//! Updates a growing group: its waves go on from where they came to rest, if all that it reads has only grown.

use super::constant::AtomSet;
use super::kept::{Kept, stands};
use super::pace::{Attempt, Pace};
use super::values::Values;
use crate::growing::{Contributions, Group, Out, Resting, View};
use crate::order::Kind;
use crate::solve::{Faults, Run};
use crate::{Atom, Error};

pub trait Resumable: Group {
    /// Gives all that the terms contribute now and did not before the batch, unless one may have fallen.
    fn resume(&self, known: &Self::Known, net: &View, out: &mut Out, pace: &mut Pace) -> Attempt;
}

/// A group whose waves have come to rest.
pub struct Grown<G> {
    group: G,
    resting: Resting,
}

impl<G: Resumable> Kept<Grown<G>> {
    /// Brings the group up to date. `new` makes it for a fresh solve.
    pub fn resume(
        &mut self,
        run: &Run,
        faults: &Faults,
        known: &G::Known,
        new: impl FnOnce() -> G,
    ) -> Result<&Resting, Error> {
        self.is_touched = true;
        if let (Some(mut pace), Some(mut grown)) = (self.pace(run), self.state.take()) {
            let mut made = Contributions::new(&grown.resting.net, run);
            let out = &mut Out::new(&mut made);
            let attempt = grown.group.resume(known, &View::of(&grown.resting.net), out, &mut pace);
            if stands(attempt, faults) {
                grown.resting = run.resume_waves(known, &mut grown.group, grown.resting, made)?;
                if stands(Ok(()), faults) {
                    return Ok(&self.state.insert(grown).resting);
                }
            }
        }
        let grown = self.solve_afresh(run, |run| {
            let mut group = new();
            let started = run.start_waves(known, &group, true)?;
            let resting = run.run_waves(known, &mut group, started)?;
            Ok(Grown { group, resting })
        })?;
        Ok(&self.state.insert(grown).resting)
    }
}

impl<K: Kind> Values<K> {
    /// Takes the values of an equation from the waves. With one key, each of its `nodes` is listed.
    pub fn follow_waves(&mut self, waves: &Resting, equation: usize, nodes: Option<&AtomSet>) {
        self.follow_waves_of(waves, equation, nodes, K::Value::clone);
    }

    /// The same for waves that keep the values as another type. They resume only if no node has left.
    pub fn follow_waves_of<V: 'static>(
        &mut self,
        waves: &Resting,
        equation: usize,
        nodes: Option<&AtomSet>,
        convert: fn(&V) -> K::Value,
    ) {
        let value = |node: Atom| convert(waves.net.at(equation, node));
        if waves.has_resumed() {
            for [node] in nodes.iter().flat_map(|nodes| nodes.moves().rows()) {
                self.set(&[node], Some(value(node)));
            }
            return waves.each_change(equation, |keys, value| {
                self.set(keys, Some(convert(value)));
            });
        }
        self.set_all(|set| match nodes {
            Some(nodes) => {
                for node in nodes.now.iter() {
                    set(&[node], value(node));
                }
            }
            None => waves.each_change(equation, |keys, value| set(keys, convert(value))),
        });
    }
}
