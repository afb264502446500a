//! Using the other cores.

use std::sync::Mutex;

/// Runs both, `second` on a thread of its own if one can be had, and otherwise last. A panic in either reaches the caller.
pub(crate) fn side_by_side<A, B: Send>(first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    let second = Mutex::new(Some(second));
    let run_second = || second.lock().ok().and_then(|mut second| second.take()).expect("it is run once")();
    std::thread::scope(|scope| match std::thread::Builder::new().spawn_scoped(scope, run_second) {
        Ok(thread) => (first(), thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
        Err(_) => (first(), run_second()),
    })
}
