//! When each task of one equation got each of its values.

use crate::Atom;
use crate::rows::Tuples;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub const NO_STEP: u32 = u32::MAX;
/// The time after all steps.
pub const LATEST: u64 = u64::MAX;
/// Recorded steps are this far apart, so that others fit between them.
const SPACING: u64 = 1 << 10;
/// With more steps than this for each task, a schedule costs more than it saves.
const MOST_STEPS_A_TASK: usize = 8;

/// The time of one group. Only one thread uses it at once.
pub struct Clock {
    /// A read sees the steps before this time.
    now: AtomicU64,
    /// The earliest step that a read has not seen, since `now` was set.
    unseen: AtomicU64,
    /// The time of the last step that was recorded.
    recorded: AtomicU64,
}

impl Default for Clock {
    fn default() -> Self {
        Clock { now: LATEST.into(), unseen: LATEST.into(), recorded: 0.into() }
    }
}

impl Clock {
    #[inline]
    pub fn now(&self) -> u64 {
        self.now.load(Relaxed)
    }

    pub fn set(&self, now: u64) {
        self.now.store(now, Relaxed);
        self.unseen.store(LATEST, Relaxed);
    }

    pub fn unseen(&self) -> Option<u64> {
        Some(self.unseen.load(Relaxed)).filter(|&time| time != LATEST)
    }

    /// A time after all that were recorded.
    #[inline]
    pub fn next(&self) -> u64 {
        self.recorded.load(Relaxed) + SPACING
    }
}

#[derive(Default)]
pub struct Schedule {
    pub(super) clock: Arc<Clock>,
    pub(super) keys: Tuples,
    /// For each of the keys.
    pub(super) tasks: Vec<Task>,
    /// Each task's steps form a list, the latest first. A step's position is also that of its value.
    steps: Vec<Step>,
    vacant: Vec<u32>,
    /// The tasks that the latest replay has looked at. `None` if there was none since the steps were recorded.
    pub(super) touched: Option<Vec<u32>>,
    /// Whether a node reads as `bot` before its first step, as keys that are no node do.
    pub(super) starts_at_bottom: bool,
    /// Steps were left out, so it cannot be replayed.
    pub(super) has_gaps: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Task {
    pub latest: u32,
    pub is_node: bool,
    pub is_touched: bool,
    /// It is in the replay's queue.
    pub waits: bool,
    /// How often the replay has put it straight after a change.
    pub insertions: u8,
}

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Step {
    time: u64,
    earlier: u32,
}

impl Schedule {
    /// The tasks and the steps that it holds, in use or not.
    pub(super) fn size(&self) -> usize {
        self.tasks.len() + self.steps.len()
    }

    #[inline]
    pub(super) fn task(&mut self, keys: &[Atom]) -> usize {
        let task = self.keys.intern(keys);
        if task == self.tasks.len() {
            self.tasks.push(Task {
                latest: NO_STEP,
                is_node: false,
                is_touched: false,
                waits: false,
                insertions: 0,
            });
        }
        task
    }

    #[inline]
    pub(super) fn keys(&self, task: usize) -> &[Atom] {
        self.keys.get(task, self.keys.width())
    }

    /// Each step of the task with its time, the latest first.
    #[inline]
    pub(super) fn steps(&self, task: usize) -> impl Iterator<Item = (u32, u64)> {
        let mut step = self.tasks[task].latest;
        std::iter::from_fn(move || {
            let Step { time, earlier } = *self.steps.get(step as usize)?;
            Some((std::mem::replace(&mut step, earlier), time))
        })
    }

    /// The step whose value a read gets now.
    #[inline]
    pub(super) fn visible_step(&self, task: usize) -> u32 {
        let now = self.clock.now();
        if now == LATEST {
            return self.tasks[task].latest;
        }
        for (step, time) in self.steps(task) {
            if time < now {
                return step;
            }
            if time < self.clock.unseen.load(Relaxed) {
                self.clock.unseen.store(time, Relaxed);
            }
        }
        NO_STEP
    }

    /// The last step at `time` or before it.
    #[inline]
    pub(super) fn step_by(&self, task: usize, time: u64) -> u32 {
        self.steps(task).find(|&(_, own)| own <= time).map_or(NO_STEP, |(step, _)| step)
    }

    #[inline]
    pub(super) fn time_after(&self, task: usize, time: u64) -> Option<u64> {
        self.steps(task).map(|(_, own)| own).take_while(|&own| own > time).last()
    }

    /// A step after all others of the group.
    #[inline]
    pub(super) fn record(&mut self, task: usize) -> u32 {
        let earlier = self.tasks[task].latest;
        if earlier != NO_STEP && self.steps.len() > MOST_STEPS_A_TASK * self.tasks.len() + 1024 {
            self.has_gaps = true;
            return earlier;
        }
        let time = self.clock.next();
        self.clock.recorded.store(time, Relaxed);
        self.tasks[task].latest = self.steps.len() as u32;
        self.steps.push(Step { time, earlier });
        self.tasks[task].latest
    }

    /// The task's step at `time`, which is made if there is none.
    pub(super) fn step_at(&mut self, task: usize, time: u64) -> u32 {
        let mut later = NO_STEP;
        let mut earlier = NO_STEP;
        for (step, own) in self.steps(task) {
            match own.cmp(&time) {
                std::cmp::Ordering::Greater => later = step,
                std::cmp::Ordering::Equal => return step,
                std::cmp::Ordering::Less => {
                    earlier = step;
                    break;
                }
            }
        }
        let step = self.vacant.pop().unwrap_or(self.steps.len() as u32);
        put(&mut self.steps, step, Step { time, earlier });
        match self.steps.get_mut(later as usize) {
            Some(later) => later.earlier = step,
            None => self.tasks[task].latest = step,
        }
        step
    }

    /// Says whether that changes what a read of the task gives, at any time.
    pub(super) fn set_node(&mut self, task: usize, is_node: bool) -> bool {
        if self.tasks[task].is_node == is_node {
            return false;
        }
        let steps: Vec<u32> = self.steps(task).map(|(step, _)| step).collect();
        self.vacant.extend(&steps);
        self.tasks[task].latest = NO_STEP;
        self.tasks[task].is_node = is_node;
        !steps.is_empty() || !self.starts_at_bottom
    }

    pub(super) fn begin_replay(&mut self) {
        for task in self.touched.replace(Vec::new()).unwrap_or_default() {
            self.tasks[task as usize].is_touched = false;
            self.tasks[task as usize].insertions = 0;
        }
    }

    /// The tasks that the latest replay has looked at, or all if there was none.
    pub(super) fn each_touched(&self, mut visit: impl FnMut(usize)) {
        if let Some(touched) = &self.touched {
            for &task in touched {
                visit(task as usize);
            }
        } else {
            for task in 0..self.tasks.len() {
                visit(task);
            }
        }
    }
}

/// Stores `item` at a position that is in use, or is the next.
#[inline]
pub(super) fn put<T>(items: &mut Vec<T>, position: u32, item: T) {
    match items.get_mut(position as usize) {
        Some(place) => *place = item,
        None => items.push(item),
    }
}
