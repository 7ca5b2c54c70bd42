//! The method for groups that are not provably monotone: simultaneous rounds.

use super::group::Mode;
use super::widening::{DELAY, LIVE_DELAY};
use super::workset::Workset;
use crate::Error;

/// A round evaluates its tasks against the last round's values, and only then applies the results.
///
/// `heads` says which ranks head a loop, if the group needs widening.
pub fn solve(work: &mut Workset, heads: Option<&[bool]>, live: bool) -> Result<(), Error> {
    let count = work.ranking.task_at.len();
    let mut changes = vec![0_u8; count];
    let mut round: Vec<usize> = (0..count).collect();
    while !round.is_empty() {
        let mut staged = Vec::new();
        for rank in round {
            let is_staged = work.visit(rank, Mode::Stage)?;
            if is_staged {
                staged.push(rank);
            }
        }
        work.woken = Some(Vec::new());
        let mut lag = 0;
        for rank in staged {
            changes.resize(work.ranking.task_at.len(), 0);
            let mut mode = Mode::Join;
            if let Some(heads) = heads {
                let is_head = heads.get(rank) == Some(&true);
                if (is_head && changes[rank] >= DELAY) || (live && changes[rank] >= LIVE_DELAY) {
                    mode = work.widening_at(rank);
                }
            }
            let changed = work.commit(rank, mode, lag);
            if changed {
                changes[rank] = changes[rank].saturating_add(1);
                lag += 1;
            }
        }
        work.wake_everywhere();
        round = work.woken.take().unwrap_or_default();
    }
    Ok(())
}
