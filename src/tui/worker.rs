//! Background work, asked for by saying what is wanted.
//!
//! A worker has one lane and at most one job. Wanting something else cancels that job; wanting the same again
//! costs nothing. The last result stays until a newer one comes, so the screen always has something to show.

use std::sync::mpsc::{Receiver, Sender, channel};

use crate::cancel::{Cancel, Cancelled};
use crate::host::Lane;

/// All that the main loop waits for comes down one channel.
#[cfg_attr(windows, expect(dead_code, reason = "only Unix has signals"))]
pub(super) enum Event {
    #[cfg(windows)]
    Input(crossterm::event::Event),
    /// A worker has something new.
    Progress,
    /// A worker has panicked.
    Crashed,
    /// Bytes from the terminal.
    #[cfg(unix)]
    Read(Vec<u8>),
    /// The terminal has taken all that it was given.
    Written,
    Resized,
    /// The process is told to stop for now.
    Stopped,
    /// The process is running again.
    Resumed,
    /// The process is told to end, by this signal.
    Signalled(i32),
    /// The terminal has gone.
    Closed,
}

/// What a job can ask of its surroundings.
pub(super) struct Job<'a, V> {
    pub cancel: &'a Cancel,
    /// Shows a result before the final one.
    pub publish: &'a dyn Fn(V),
}

struct Assignment<K> {
    serial: u64,
    key: K,
}

struct Delivery<K, V> {
    serial: u64,
    /// `None` from a job that was cancelled.
    result: Option<(K, V)>,
    is_last: bool,
}

pub(super) struct Worker<K, V> {
    assignments: Lane<Assignment<K>>,
    deliveries: Receiver<Delivery<K, V>>,
    wanted: Option<K>,
    /// Of the job for that.
    cancel: Cancel,
    serial: u64,
    is_busy: bool,
    latest: Option<(K, V)>,
}

/// Tells the main loop if the thread unwinds.
struct PanicNotifier(Sender<Event>);

impl Drop for PanicNotifier {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let _ = self.0.send(Event::Crashed);
        }
    }
}

impl<K: Clone + PartialEq + Send + 'static, V: Send + 'static> Worker<K, V> {
    /// `work` may keep whatever it likes from one job to the next.
    pub(super) fn new(
        events: &Sender<Event>,
        mut work: impl FnMut(&K, Job<V>) -> Result<V, Cancelled> + Send + 'static,
    ) -> Self {
        let (outbox, deliveries) = channel();
        let (notifier, events) = (PanicNotifier(events.clone()), events.clone());
        let deliver = move |Assignment { serial, key }: &Assignment<K>, value: Option<V>, is_last| {
            let _ = outbox.send(Delivery { serial: *serial, result: value.map(|value| (key.clone(), value)), is_last });
            let _ = events.send(Event::Progress);
        };
        let finish = deliver.clone();
        let run = move |assignment: &Assignment<K>, cancel: &Cancel| {
            let _lives_with_the_lane = &notifier;
            let job = Job { cancel, publish: &|value| deliver(assignment, Some(value), false) };
            cancel.check().and_then(|()| work(&assignment.key, job)).ok()
        };
        let assignments = Lane::new(run, move |assignment, value| finish(&assignment, value, true));
        Self {
            assignments,
            deliveries,
            wanted: None,
            cancel: Cancel::default(),
            serial: 0,
            is_busy: false,
            latest: None,
        }
    }

    pub(super) fn want(&mut self, key: Option<K>) {
        if self.wanted() == key.as_ref() {
            return;
        }
        self.interrupt();
        self.serial += 1;
        self.is_busy = key.is_some();
        self.cancel = Cancel::default();
        if let Some(key) = key.clone() {
            self.assignments.send(Assignment { serial: self.serial, key }, self.cancel.clone());
        }
        self.wanted = key;
    }

    /// Takes in what has been delivered.
    pub(super) fn poll(&mut self) {
        for delivery in self.deliveries.try_iter() {
            self.is_busy &= !(delivery.is_last && delivery.serial == self.serial);
            self.latest = delivery.result.or(self.latest.take());
        }
    }

    pub(super) fn wanted(&self) -> Option<&K> {
        self.wanted.as_ref()
    }

    pub(super) fn is_busy(&self) -> bool {
        self.is_busy
    }

    /// The latest result and what it was for, which may no longer be what is wanted.
    pub(super) fn latest(&self) -> Option<(&K, &V)> {
        self.latest.as_ref().map(|(key, value)| (key, value))
    }

    /// The latest result, if `fits` accepts what it was for.
    pub(super) fn if_for(&self, fits: impl FnOnce(&K) -> bool) -> Option<&V> {
        self.latest().filter(|(key, _)| fits(key)).map(|(_, value)| value)
    }

    /// The latest result for what is wanted now; it may be a partial one.
    pub(super) fn current(&self) -> Option<&V> {
        self.if_for(|key| self.wanted() == Some(key))
    }

    /// The latest result, once.
    pub(super) fn take_latest(&mut self) -> Option<V> {
        self.latest.take().map(|(_, value)| value)
    }

    /// The final result for what is wanted, after which nothing is wanted.
    pub(super) fn take(&mut self) -> Option<V> {
        let wanted = self.wanted.take_if(|_| !self.is_busy)?;
        self.latest.take().filter(|(key, _)| *key == wanted).map(|(_, value)| value)
    }
}

impl<K, V> Worker<K, V> {
    /// Asks the job to stop, but still wants whatever it returns.
    pub(super) fn interrupt(&self) {
        self.cancel.raise();
    }
}

impl<K, V> Drop for Worker<K, V> {
    fn drop(&mut self) {
        self.interrupt();
    }
}
