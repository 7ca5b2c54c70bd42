//! A line on the terminal while something takes long.

use crate::terminal::{clear_status, is_steerable, show_status};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

const SILENCE: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);

/// There is one line, and the outermost work has it.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Runs `work`, and shows `status` once that has taken a second, if standard error is a terminal.
pub fn showing<R>(status: impl Fn() -> String + Send, work: impl FnOnce() -> R) -> R {
    if !is_steerable() {
        return work();
    }
    let was_taken = IS_TAKEN.swap(true, Ordering::Relaxed);
    if was_taken {
        return work();
    }
    let (running, finished) = channel::<()>();
    let show = move || {
        let started = Instant::now();
        let mut wait = SILENCE;
        while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
            show_status(&format!("{}, {} s", status(), started.elapsed().as_secs()));
            wait = INTERVAL;
        }
        clear_status();
    };
    let result = std::thread::scope(|scope| {
        drop(std::thread::Builder::new().spawn_scoped(scope, show));
        // Dropping this ends the thread, also if `work` panics.
        let _running = running;
        work()
    });
    IS_TAKEN.store(false, Ordering::Relaxed);
    result
}
