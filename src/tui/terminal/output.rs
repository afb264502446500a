//! Writing to the terminal on a thread of its own, so that a slow line never holds up a key.

use std::io::{self, StdoutLock, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use crate::tui::worker::Event;

/// Whether the terminal is the interface's to write to.
pub(super) static IS_OPEN: AtomicBool = AtomicBool::new(false);

/// Standard output, which waits where another program has left the terminal non-blocking.
pub(super) struct PatientOutput(StdoutLock<'static>);

impl PatientOutput {
    pub(super) fn lock() -> Self {
        Self(io::stdout().lock())
    }
}

fn patiently<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match attempt() {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => std::thread::sleep(Duration::from_millis(1)),
            result => return result,
        }
    }
}

impl Write for PatientOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        patiently(|| self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        patiently(|| self.0.flush())
    }
}

pub(super) struct Writer {
    queue: Sender<Vec<u8>>,
    pending: usize,
}

impl Writer {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let (queue, pieces) = channel::<Vec<u8>>();
        let events = events.clone();
        std::thread::spawn(move || {
            for piece in pieces {
                let mut out = PatientOutput::lock();
                let written = if IS_OPEN.load(Ordering::SeqCst) {
                    out.write_all(&piece).and_then(|()| out.flush())
                } else {
                    Ok(())
                };
                let _ = events.send(if written.is_ok() { Event::Written } else { Event::Closed });
            }
        });
        Self { queue, pending: 0 }
    }

    pub(super) fn write(&mut self, piece: Vec<u8>) {
        if !piece.is_empty() && self.queue.send(piece).is_ok() {
            self.pending += 1;
        }
    }

    pub(super) fn note_written(&mut self) {
        self.pending = self.pending.saturating_sub(1);
    }

    pub(super) fn is_idle(&self) -> bool {
        self.pending == 0
    }
}
