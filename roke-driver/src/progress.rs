//! A line on the terminal while something takes long.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

const SILENCE: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);

/// Runs `work`, and shows `status` once that has taken a second, if standard error is a terminal.
pub fn showing<R>(status: impl Fn() -> String + Send, work: impl FnOnce() -> R) -> R {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (running, finished) = channel::<()>();
    let show = move || {
        let (started, mut wait) = (Instant::now(), SILENCE);
        while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
            let _ = write!(std::io::stderr(), "\r\x1b[K{}, {} s", status(), started.elapsed().as_secs());
            wait = INTERVAL;
        }
        if wait == INTERVAL {
            let _ = write!(std::io::stderr(), "\r\x1b[K");
        }
    };
    std::thread::scope(|scope| {
        drop(std::thread::Builder::new().spawn_scoped(scope, show));
        let _running = running;
        work()
    })
}
