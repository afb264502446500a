//! Which curves are on screen: those of the files, those aligned for a variant, or those of its overview.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use crate::explain::{Aligned, ByAddress};
use crate::picture::Overview;
use crate::tui::worker::{Event, Worker};
use crate::{Cancelled, Comparison, SearchError, Variant};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    /// As the files have them, for editing.
    Plain,
    /// The ordinary pair that the search runs on.
    Aligned,
    /// With no stretch cut.
    Uncut,
}

#[derive(Clone, Debug, PartialEq)]
struct Key {
    plain: ByAddress<Comparison>,
    variant: Variant,
}

pub(crate) struct Subject {
    key: Key,
    pub(super) stage: Stage,
    worker: Worker<Key, Result<Aligned, SearchError>>,
}

impl Subject {
    pub(super) fn new(plain: Arc<Comparison>, variant: Variant, events: &Sender<Event>) -> Self {
        let worker =
            Worker::new(events, |key: &Key, job| match Aligned::find(&key.plain.0, &key.variant, job.cancel) {
                Err(SearchError::Cancelled) => Err(Cancelled),
                outcome => Ok(outcome),
            });
        Self { key: Key { plain: ByAddress(plain), variant }, stage: Stage::Aligned, worker }
    }

    /// The curves of the files, as they have been edited.
    pub(crate) fn plain(&self) -> &Arc<Comparison> {
        &self.key.plain.0
    }

    pub(super) fn set_plain(&mut self, plain: Arc<Comparison>) {
        self.key.plain = ByAddress(plain);
    }

    pub(crate) fn variant(&self) -> &Variant {
        &self.key.variant
    }

    pub(super) fn set_variant(&mut self, variant: Variant) {
        self.key.variant = variant;
    }

    fn found(&self) -> Option<&Aligned> {
        self.worker.if_for(|key| *key == self.key)?.as_ref().ok()
    }

    /// Whether the curves on screen only stand in for those that are being aligned.
    pub(crate) fn is_pending(&self) -> bool {
        self.stage != Stage::Plain && self.key.variant != Variant::PLAIN && self.found().is_none()
    }

    pub(super) fn shown(&self) -> &Arc<Comparison> {
        match (self.found(), self.stage) {
            (Some(found), Stage::Aligned) => &found.cut,
            (Some(found), Stage::Uncut) => &found.uncut,
            _ => self.plain(),
        }
    }

    pub(crate) fn overview(&self) -> Option<&Arc<Overview>> {
        self.found().map(|found| &found.overview)
    }

    pub(super) fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Takes in what has been found, and asks for what is lacking. A variant that is refused gives way to the plain one.
    pub(super) fn update(&mut self) -> Result<(), SearchError> {
        self.worker.poll();
        if let Some(Err(why)) = self.worker.if_for(|key| *key == self.key) {
            let why = why.clone();
            self.key.variant = Variant::PLAIN;
            return Err(why);
        }
        self.worker.want(self.is_pending().then(|| self.key.clone()));
        Ok(())
    }
}
