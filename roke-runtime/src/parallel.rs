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

/// The same, but the results go to `take` in order, while later jobs run. If it is slow, all of them may be waiting at once.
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
    let done = Mutex::new(Done { results: jobs.iter().map(|_| None).collect(), taken: 0 });
    let queue = Mutex::new(jobs.into_iter().enumerate());
    // It has a lock of its own, so that no thread waits for a slow `take` just to hand in its result.
    let taker = Mutex::new(take);
    let next_job = || queue.lock().ok()?.next();
    let next_result = || done.lock().ok()?.take_next();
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
                done.results[number] = Some(result);
            }
            take_ready();
        }
    });
    // One may have come just as the thread that was taking them found none.
    take_ready();
}

struct Done<R> {
    /// For each job.
    results: Vec<Option<R>>,
    taken: usize,
}

impl<R> Done<R> {
    fn take_next(&mut self) -> Option<R> {
        let result = self.results.get_mut(self.taken)?.take()?;
        self.taken += 1;
        Some(result)
    }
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
