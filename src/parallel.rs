//! Using the other cores.

use std::sync::{LazyLock, Mutex};

/// How many cores one piece of work may use. One of many pieces on a pool of threads has only its own.
pub(crate) fn cores() -> usize {
    static ALL: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    if rayon::current_thread_index().is_some() { 1 } else { *ALL }
}

/// Runs both, `second` on a thread of its own if one can be had, and otherwise last. A panic in either reaches the caller.
pub(crate) fn side_by_side<A, B: Send>(first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    let second = Mutex::new(Some(second));
    let run_second = || second.lock().ok().and_then(|mut second| second.take()).expect("it is run once")();
    std::thread::scope(|scope| match std::thread::Builder::new().spawn_scoped(scope, run_second) {
        Ok(thread) => (first(), thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
        Err(_) => (first(), run_second()),
    })
}
