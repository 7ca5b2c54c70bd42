//! Checking and evaluating recurse as deep as a spec's expressions nest.

const STACK_BYTES: usize = 256 << 20;

/// Runs `work` with stack enough for the deepest spec that the limits allow, if such a thread can start.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
