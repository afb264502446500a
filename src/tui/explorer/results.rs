//! The curves and the settings, and all that the workers have made of them.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::subject::{Stage, Subject};
use crate::explain::shown::{Finder, Findings, Request};
use crate::explain::{ByAddress, Hint, Trace};
use crate::picture::curves::{Drawing, Spot};
use crate::picture::{Point, Size, Window};
use crate::tui::worker::{Event, Worker};
use crate::{Comparison, Pair, Search, Settings, Variant};

#[derive(Clone, Debug, PartialEq)]
struct SearchKey {
    subject: ByAddress<Comparison>,
    settings: Settings,
    /// How many calls are wanted.
    calls: usize,
}

#[derive(Clone, Debug, PartialEq)]
struct HintKey {
    plain: ByAddress<Comparison>,
    variant: Variant,
    may_be_degrees: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PointingKey {
    pub drawing: ByAddress<Drawing>,
    pub target: Point,
    pub window: Window,
    pub size: Size,
}

impl PointingKey {
    pub(super) fn find(&self) -> Spot {
        self.drawing.0.nearest(self.target, self.window, self.size)
    }
}

pub(crate) struct Results {
    pub(super) of: Subject,
    pub(super) settings: Settings,
    /// The latest, which may be for an earlier request.
    pub(super) found: Findings,
    search: Worker<SearchKey, Arc<Trace>>,
    finder: Worker<Request, Findings>,
    hint: Worker<HintKey, Option<Hint>>,
    /// Finds the place on the curves that was pointed at.
    pub(super) pointing: Worker<PointingKey, Spot>,
}

impl Results {
    pub(super) fn new(of: Subject, settings: Settings, events: &Sender<Event>) -> Self {
        let mut running: Option<(SearchKey, Search)> = None;
        let search = Worker::new(events, move |key: &SearchKey, job| {
            running = running.take().filter(|(old, _)| old.subject == key.subject && old.settings == key.settings);
            let (_, search) = match &mut running {
                Some(running) => running,
                None => running.insert((key.clone(), Search::start(key.subject.0.pair(), key.settings, job.cancel)?)),
            };
            while search.calls().len() < key.calls && search.step_until(job.cancel)?.is_some() {}
            Ok(Arc::new(Trace::of(&key.subject.0, key.settings, search)))
        });
        let mut finder = Finder::default();
        Self {
            of,
            settings,
            found: Findings::default(),
            search,
            finder: Worker::new(events, move |request, job| finder.find(request, job.cancel, job.publish)),
            hint: Worker::new(events, |key: &HintKey, job| {
                Hint::for_unmeasured(&key.plain.0, &key.variant, key.may_be_degrees, job.cancel)
            }),
            pointing: Worker::new(events, |key: &PointingKey, _| Ok(key.find())),
        }
    }

    pub(crate) fn comparison(&self) -> &Arc<Comparison> {
        self.of.shown()
    }

    pub(crate) fn pair(&self) -> &Pair {
        self.comparison().pair()
    }

    pub(crate) fn subject(&self) -> ByAddress<Comparison> {
        ByAddress(self.comparison().clone())
    }

    pub(super) fn poll(&mut self) {
        self.search.poll();
        self.finder.poll();
        self.hint.poll();
        self.pointing.poll();
        if let Some(found) = self.finder.take_latest() {
            self.found = found;
        }
    }

    pub(crate) fn are_awaited(&self) -> bool {
        self.search.is_busy()
            || self.finder.is_busy()
            || self.hint.is_busy()
            || self.pointing.is_busy()
            || self.of.is_busy()
    }

    pub(super) fn want_calls(&mut self, calls: usize) {
        let is_lacking = self.trace().is_none_or(|trace| trace.calls.len() < calls && !trace.is_complete());
        let is_searched = self.of.stage != Stage::Uncut && !self.of.is_pending();
        let key = SearchKey { subject: self.subject(), settings: self.settings, calls };
        self.search.want((is_lacking && is_searched).then_some(key));
    }

    /// The search so far.
    pub(crate) fn trace(&self) -> Option<&Arc<Trace>> {
        self.search
            .if_for(|key| key.subject == self.subject() && key.settings == self.settings && !self.of.is_pending())
    }

    pub(super) fn want_findings(&mut self, request: Request) {
        self.finder.want(Some(request.essentials()));
    }

    /// `None` if no hint is wanted.
    pub(super) fn want_hint(&mut self, may_be_degrees: Option<bool>) {
        let (plain, variant) = (ByAddress(self.of.plain().clone()), self.of.variant().clone());
        self.hint.want(may_be_degrees.map(|may_be_degrees| HintKey { plain, variant, may_be_degrees }));
    }

    /// If another question would change the answer greatly.
    pub(crate) fn hint(&self) -> Option<&Hint> {
        self.hint.current()?.as_ref()
    }
}
