//! A machine, with its threads and its disks.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::{Sender, channel};
pub(crate) use std::time::Instant;

use crate::cancel::Cancel;

/// The most bytes that a file may have, after decompression,
pub(crate) const MOST_BYTES: u64 = 2 << 30;
/// and that limit in words.
pub(crate) const MOST_BYTES_IN_WORDS: &str = "2 GiB";

/// A file's bytes, and how many there are if that is known.
pub(crate) fn open(path: &Path) -> io::Result<(impl Read, u64)> {
    let file = File::open(path)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Ok((file, size))
}

/// Whether it can be read again and again.
pub(crate) fn is_a_file(path: &Path) -> bool {
    path.is_file()
}

/// A machine writes its files itself, and has no page to make a copy of.
pub(crate) fn hand_over(_: &Path, _: Vec<u8>, _: Option<&str>) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Works off tasks in their order, on a thread of its own.
pub(crate) struct Lane<T>(Sender<(T, Cancel)>);

impl<T: Send + 'static> Lane<T> {
    /// `finish` is given what `work` has made of each task.
    pub(crate) fn new<R: 'static>(
        mut work: impl FnMut(&T, &Cancel) -> R + Send + 'static,
        finish: impl Fn(T, R) + Send + 'static,
    ) -> Self {
        let (tasks, inbox) = channel::<(T, Cancel)>();
        std::thread::spawn(move || {
            for (task, cancel) in inbox {
                let result = work(&task, &cancel);
                finish(task, result);
            }
        });
        Self(tasks)
    }

    pub(crate) fn send(&self, task: T, cancel: Cancel) {
        let _ = self.0.send((task, cancel));
    }
}
