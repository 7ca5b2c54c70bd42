//! The method for monotone groups of finite height.

use super::group::Mode;
use super::workset::Workset;
use crate::Error;

/// Sweeps each component in rank order until it is stable, then goes on to the next.
///
/// Going back only at the end of a sweep keeps a row of loops inside a larger loop linear.
pub fn solve(work: &mut Workset, mode: Mode) -> Result<(), Error> {
    let (mut from, mut component_end) = (0, 0);
    loop {
        let next = match work.dirty.next(from) {
            Some(rank) if rank < component_end => Some(rank),
            later => match std::mem::replace(&mut work.lowest_woken, usize::MAX) {
                lowest if lowest < from => work.dirty.next(lowest),
                _ => later,
            },
        };
        let Some(mut rank) = next.or_else(|| next_pass(work)) else { return Ok(()) };
        let stop = if work.lowest_woken == usize::MAX { usize::MAX } else { work.ranking.end[rank] as usize };
        rank = work.visit_straight_run(rank, stop, mode);
        work.visit(rank, mode)?;
        (from, component_end) = (rank + 1, work.ranking.end[rank] as usize);
    }
}

/// Live influence may have woken tasks in components that were already stable.
pub fn next_pass(work: &mut Workset) -> Option<usize> {
    work.wake_everywhere();
    work.dirty.next(0)
}
