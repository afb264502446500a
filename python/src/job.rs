//! Work that leaves the interpreter free, and stops at Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use leash::Cancel;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// How long a signal may wait for its handler.
const GLANCE: Duration = Duration::from_millis(50);

/// Runs `work` on a thread of its own, while this one runs Python's signal handlers. If one raises, the work is
/// cancelled and left to end by itself, so that even a read from a silent pipe holds nobody up.
pub(crate) fn run<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Cancel) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    watch(py, || Ok(()), work)
}

/// Like [`run`], on `workers` threads or on all cores. `work` counts what it has done, and `progress` hears of that.
pub(crate) fn run_on_many<T: Send + 'static>(
    py: Python,
    Batch { workers, progress }: Batch,
    work: impl FnOnce(&Cancel, &AtomicUsize) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let done = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&done);
    let tell = || progress.as_ref().map_or(Ok(()), |tell| tell.call1(py, (done.load(Ordering::Relaxed),)).map(drop));
    watch(py, tell, move |cancel| {
        // Rayon's own pool would have no threads after a fork, so each call has one to itself.
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(workers.map_or(cores, |most| most.min(cores))).build();
        pool.map_err(|why| PyRuntimeError::new_err(why.to_string()))?.install(|| work(cancel, &counter))
    })
}

/// Python's `Batch`.
#[derive(FromPyObject)]
pub(crate) struct Batch {
    workers: Option<usize>,
    progress: Option<Py<PyAny>>,
}

fn watch<T: Send + 'static>(
    py: Python,
    meanwhile: impl Fn() -> PyResult<()>,
    work: impl FnOnce(&Cancel) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (cancel, (sender, mut receiver)) = (Cancel::default(), mpsc::channel());
    let flag = cancel.clone();
    std::thread::Builder::new().spawn(move || _ = sender.send(work(&flag)))?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(GLANCE)) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().and_then(|()| meanwhile()).inspect_err(|_| cancel.raise())?
            }
            Err(RecvTimeoutError::Disconnected) => return Err(PyRuntimeError::new_err("Leash failed; this is a bug")),
        }
    }
}
