//! Independent jobs on scoped threads.

use crate::heap::keep_thread_warm;
use std::sync::Mutex;

/// Maps `jobs` on up to `threads` threads, the caller's among them, and keeps their order.
pub fn map_in_parallel<J: Send, R: Send>(
    threads: usize,
    jobs: Vec<J>,
    work: impl Fn(J) -> R + Sync,
) -> Vec<R> {
    let mut results = Vec::with_capacity(jobs.len());
    stream_in_parallel(threads, jobs, work, |result| results.push(result));
    results
}

/// The same, but each result goes to `take` as soon as all before it have gone.
pub fn stream_in_parallel<J: Send, R: Send>(
    threads: usize,
    jobs: Vec<J>,
    work: impl Fn(J) -> R + Sync,
    mut take: impl FnMut(R) + Send,
) {
    let threads = threads.min(jobs.len());
    if threads <= 1 || cfg!(target_family = "wasm") {
        for job in jobs {
            take(work(job));
        }
        return;
    }
    let waiting: Vec<Option<R>> = jobs.iter().map(|_| None).collect();
    let queue = Mutex::new(jobs.into_iter().enumerate());
    // The results that wait, and how many have been taken. A thread that takes them leaves this open to the others.
    let done = Mutex::new((waiting, 0));
    let taker = Mutex::new(take);
    let next_job = || queue.lock().ok()?.next();
    let next_result = || {
        let (waiting, taken) = &mut *done.lock().ok()?;
        let result = waiting.get_mut(*taken)?.take()?;
        *taken += 1;
        Some(result)
    };
    let take_ready = || {
        let Ok(mut take) = taker.try_lock() else { return };
        while let Some(result) = next_result() {
            take(result);
        }
    };
    on_threads(threads, &|| {
        while let Some((number, job)) = next_job() {
            let result = work(job);
            if let Ok(mut done) = done.lock() {
                done.0[number] = Some(result);
            }
            take_ready();
        }
    });
    // One may have come just as the thread that was taking them found none.
    take_ready();
}

/// Not generic, so that solvers do not compile it again.
fn on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    std::thread::scope(|scope| {
        // A thread that cannot start leaves its share to the others.
        for _ in 1..threads {
            drop(std::thread::Builder::new().spawn_scoped(scope, || {
                keep_thread_warm();
                work();
            }));
        }
        work();
    });
}
