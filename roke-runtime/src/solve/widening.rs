//! The method for monotone groups of infinite height: Bourdoncle's recursive strategy.

use super::group::Mode;
use super::sweeps::next_pass;
use super::workset::Workset;
use super::wto::{NONE, Wto};
use crate::Error;
use std::collections::BinaryHeap;
use std::ops::Range;

/// A head changes this often, each time its loop is entered, before it is widened.
pub const DELAY: u8 = 3;
/// Live influence can close a cycle that has no head, so there any task is widened in the end.
pub const LIVE_DELAY: u8 = 12;
const MOST_NARROWING_SWEEPS: usize = 16;

struct Iteration<'a, 'w> {
    work: &'a mut Workset<'w>,
    wto: Wto,
    live: bool,
    /// For each rank, its changes in all.
    changes: Vec<u8>,
    /// The visited heads around the current rank, each with its changes since its loop was entered.
    entered: Vec<(usize, u8)>,
    /// The dirty heads around the current rank. Loops can nest too deeply to look at every head.
    due: BinaryHeap<usize>,
}

pub fn solve(work: &mut Workset, wto: Wto, live: bool) -> Result<(), Error> {
    let mut iteration =
        Iteration { work, wto, live, changes: Vec::new(), entered: Vec::new(), due: BinaryHeap::new() };
    let mut from = 0;
    loop {
        let mut first = iteration.work.dirty.next(from);
        if first.is_none() {
            first = next_pass(iteration.work);
        }
        let Some(first) = first else { break };
        let count = iteration.work.ranking.task_at.len();
        iteration.wto.grow(count);
        iteration.changes.resize(count, 0);
        let mut outermost = first;
        while iteration.wto.parent[outermost] != NONE {
            outermost = iteration.wto.parent[outermost] as usize;
        }
        from = iteration.work.ranking.end[outermost] as usize;
        iteration.stabilise(first, from)?;
        // What follows a loop then sees only narrowed values. With live influence it could raise them again.
        if !live {
            iteration.narrow(outermost..from)?;
        }
    }
    iteration.narrow(0..iteration.work.ranking.task_at.len())
}

impl Iteration<'_, '_> {
    /// Iterates the outermost loop that ends at `end`, from its dirty `rank`.
    fn stabilise(&mut self, mut rank: usize, end: usize) -> Result<(), Error> {
        let mut woken = Vec::new();
        self.work.woken.get_or_insert_default().clear();
        loop {
            if self.wto.is_head[rank] && self.entered.last().is_none_or(|&(head, _)| head != rank) {
                self.entered.push((rank, 0));
            }
            self.visit(rank)?;
            std::mem::swap(&mut woken, self.work.woken.get_or_insert_default());
            for head in woken.drain(..) {
                if self.encloses(head, rank) {
                    self.due.push(head);
                }
            }
            let mut next = self.work.dirty.next(rank + 1).unwrap_or(end);
            // The innermost dirty head has the highest rank, and its loop is not left before it is stable.
            if let Some(&head) = self.due.peek()
                && !self.encloses(head, next)
            {
                next = head;
                self.due.pop();
            }
            while self.entered.last().is_some_and(|&(head, _)| !self.encloses(head, next)) {
                self.entered.pop();
            }
            if next >= end {
                return Ok(());
            }
            rank = next;
        }
    }

    /// If `rank` is a head, it is the last of those entered.
    fn visit(&mut self, rank: usize) -> Result<(), Error> {
        let mut recent = None;
        if self.wto.is_head[rank]
            && let Some((_, changes)) = self.entered.last_mut()
        {
            recent = Some(changes);
        }
        let is_late_head = recent.as_ref().is_some_and(|changes| **changes >= DELAY);
        let widens = is_late_head || (self.live && self.changes[rank] >= LIVE_DELAY);
        let mode = if widens { self.work.widening_at(rank) } else { Mode::Join };
        let changed = self.work.visit(rank, mode)?;
        if changed {
            self.changes[rank] = self.changes[rank].saturating_add(1);
            if let Some(changes) = recent {
                *changes = changes.saturating_add(1);
            }
        }
        Ok(())
    }

    fn encloses(&self, head: usize, rank: usize) -> bool {
        self.wto.is_head.get(head) == Some(&true)
            && (head..self.work.ranking.end[head] as usize).contains(&rank)
    }

    /// Lowers values that widening has raised. Every step keeps a solution, so it can stop anywhere.
    fn narrow(&mut self, ranks: Range<usize>) -> Result<(), Error> {
        if !self.work.update.widened {
            return Ok(());
        }
        self.work.update.widened = false;
        // Only `stabilise` reads the list of woken ranks.
        self.work.woken = None;
        for rank in ranks.clone() {
            self.work.dirty.insert(rank);
        }
        for sweep in 0..=MOST_NARROWING_SWEEPS {
            self.work.wake_everywhere();
            let mut from = ranks.start;
            while let Some(rank) = self.work.dirty.next(from)
                && rank < ranks.end
            {
                if sweep < MOST_NARROWING_SWEEPS {
                    self.work.visit(rank, Mode::Narrow)?;
                } else {
                    self.work.dirty.remove(rank);
                }
                from = rank + 1;
            }
        }
        Ok(())
    }
}
