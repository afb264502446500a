//! The curves and the settings, and all that the workers have made of them.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::pictures::{CurvesKey, CurvesPicture, DiagramKey, InkedDiagram, curves_worker, diagram_worker};
use super::subject::{Stage, Subject};
use crate::explain::{ByAddress, DriverRun, Exact, Hint, Trace};
use crate::geometry::{Both, Packedness};
use crate::picture::curves::{Drawing, Spot};
use crate::picture::{Aim, CellCounts, Diagram, DiagramPicture, Point, Projection, Reveal, Size, Window};
use crate::tui::worker::{Event, Worker};
use crate::{Comparison, Driver, Pair, Search, Settings, Variant};

#[derive(Clone, Debug, PartialEq)]
struct SearchKey {
    subject: ByAddress<Comparison>,
    settings: Settings,
    /// How many calls are wanted.
    calls: usize,
}

#[derive(Clone, Debug, PartialEq)]
struct CellCountsKey {
    subject: ByAddress<Comparison>,
    diagram: Diagram,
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

struct Workers {
    search: Worker<SearchKey, Trace>,
    curves: Worker<CurvesKey, CurvesPicture>,
    space: Worker<DiagramKey, InkedDiagram>,
    exact: Worker<ByAddress<Comparison>, Exact>,
    hint: Worker<HintKey, Option<Hint>>,
    packedness: Worker<ByAddress<Comparison>, Both<Packedness>>,
    cell_counts: Worker<CellCountsKey, Arc<CellCounts>>,
    runs: Worker<SearchKey, Vec<DriverRun>>,
    pointing: Worker<PointingKey, Spot>,
}

macro_rules! each_worker {
    ($workers:expr, $method:ident) => {
        [
            $workers.search.$method(),
            $workers.curves.$method(),
            $workers.space.$method(),
            $workers.exact.$method(),
            $workers.hint.$method(),
            $workers.packedness.$method(),
            $workers.cell_counts.$method(),
            $workers.runs.$method(),
            $workers.pointing.$method(),
        ]
    };
}

impl Workers {
    fn new(events: &Sender<Event>) -> Self {
        let mut running: Option<(SearchKey, Search)> = None;
        let search = Worker::new(events, move |key: &SearchKey, job| {
            running = running.take().filter(|(old, _)| old.subject == key.subject && old.settings == key.settings);
            let (_, search) = match &mut running {
                Some(running) => running,
                None => running.insert((key.clone(), Search::start(key.subject.0.pair(), key.settings, job.cancel)?)),
            };
            while search.calls().len() < key.calls && search.step_until(job.cancel)?.is_some() {}
            Ok(Trace::of(&key.subject.0, key.settings, search))
        });
        let runs = Worker::new(events, |key: &SearchKey, job| {
            let mut runs = Vec::new();
            // The quickest first, so that something shows at once.
            for driver in Driver::ALL.into_iter().rev() {
                runs.push(DriverRun::run(key.subject.0.pair(), Settings { driver, ..key.settings }, job.cancel)?);
                (job.publish)(runs.clone());
            }
            Ok(runs)
        });
        Self {
            search,
            runs,
            curves: curves_worker(events),
            space: diagram_worker(events),
            exact: Worker::new(events, |subject: &ByAddress<Comparison>, job| Exact::of(subject.0.pair(), job.cancel)),
            hint: Worker::new(events, |key: &HintKey, job| {
                Hint::for_unmeasured(&key.plain.0, &key.variant, key.may_be_degrees, job.cancel)
            }),
            packedness: Worker::new(events, |subject: &ByAddress<Comparison>, job| {
                Both::try_from_fn(|side| Packedness::estimate(&subject.0.pair().work()[side], job.cancel))
            }),
            cell_counts: Worker::new(events, |key: &CellCountsKey, job| {
                CellCounts::of(key.subject.0.pair(), key.diagram, job.cancel).map(Arc::new)
            }),
            pointing: Worker::new(events, |key: &PointingKey, _| Ok(key.find())),
        }
    }
}

/// Each result is for the present curves, unless it says otherwise, and is `None` until it has been made.
pub(crate) struct Results {
    pub(super) of: Subject,
    settings: Settings,
    workers: Workers,
}

impl Results {
    pub(super) fn new(of: Subject, settings: Settings, events: &Sender<Event>) -> Self {
        Self { of, settings, workers: Workers::new(events) }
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

    pub(crate) fn settings(&self) -> Settings {
        self.settings
    }

    pub(super) fn set_settings(&mut self, settings: Settings) {
        self.settings = settings;
    }

    pub(super) fn poll(&mut self) {
        each_worker!(self.workers, poll);
    }

    pub(crate) fn are_awaited(&self) -> bool {
        each_worker!(self.workers, is_busy).contains(&true) || self.of.is_busy()
    }

    fn search_key(&self, calls: usize) -> SearchKey {
        SearchKey { subject: self.subject(), settings: self.settings, calls }
    }

    pub(super) fn want_calls(&mut self, calls: usize) {
        let is_lacking = self.trace().is_none_or(|trace| trace.calls.len() < calls && !trace.is_complete());
        let is_searched = self.of.stage != Stage::Uncut && !self.of.is_pending();
        self.workers.search.want((is_lacking && is_searched).then(|| self.search_key(calls)));
    }

    /// The search so far.
    pub(crate) fn trace(&self) -> Option<&Trace> {
        self.workers
            .search
            .if_for(|key| key.subject == self.subject() && key.settings == self.settings && !self.of.is_pending())
    }

    pub(super) fn want_runs(&mut self, is_wanted: bool) {
        self.workers.runs.want(is_wanted.then(|| self.search_key(0)));
    }

    /// The drivers that have finished.
    pub(crate) fn runs(&self) -> &[DriverRun] {
        self.workers.runs.current().map_or(&[], Vec::as_slice)
    }

    pub(super) fn want_exact(&mut self, is_wanted: bool) {
        self.workers.exact.want((is_wanted && self.exact().is_none()).then(|| self.subject()));
    }

    pub(crate) fn exact(&self) -> Option<&Exact> {
        self.workers.exact.if_for(|subject| *subject == self.subject())
    }

    /// While the curves are being edited, the distance of a moment ago is better than a blank.
    pub(super) fn latest_exact(&self) -> Option<&Exact> {
        self.workers.exact.latest().map(|(_, exact)| exact)
    }

    /// `None` if no hint is wanted.
    pub(super) fn want_hint(&mut self, may_be_degrees: Option<bool>) {
        let (plain, variant) = (ByAddress(self.of.plain().clone()), self.of.variant().clone());
        self.workers.hint.want(may_be_degrees.map(|may_be_degrees| HintKey { plain, variant, may_be_degrees }));
    }

    /// If another question would change the answer greatly.
    pub(crate) fn hint(&self) -> Option<&Hint> {
        self.workers.hint.current()?.as_ref()
    }

    pub(super) fn want_packedness(&mut self, is_wanted: bool) {
        self.workers.packedness.want((is_wanted && self.packedness().is_none()).then(|| self.subject()));
    }

    pub(crate) fn packedness(&self) -> Option<&Both<Packedness>> {
        self.workers.packedness.if_for(|subject| *subject == self.subject())
    }

    pub(super) fn want_cell_counts(&mut self, diagram: Option<Diagram>) {
        self.workers.cell_counts.want(diagram.map(|diagram| CellCountsKey { subject: self.subject(), diagram }));
    }

    pub(crate) fn cell_counts(&self) -> Option<&Arc<CellCounts>> {
        self.workers.cell_counts.current()
    }

    pub(super) fn want_curves(&mut self, key: Option<CurvesKey>) {
        self.workers.curves.want(key);
    }

    /// The latest picture of the curves in `projection`; it may be of an earlier step.
    pub(crate) fn curves(&self, projection: Projection) -> Option<&CurvesPicture> {
        self.workers.curves.if_for(|key| key.projection == projection)
    }

    pub(super) fn want_diagram(&mut self, key: Option<DiagramKey>) {
        self.workers.space.want(key);
    }

    /// The latest free space, even of curves that have since been edited.
    pub(crate) fn latest_diagram(&self) -> Option<&InkedDiagram> {
        self.workers.space.latest().map(|(_, inked)| inked)
    }

    /// The latest free space; it may be of an earlier step.
    pub(crate) fn inked_diagram(&self) -> Option<&InkedDiagram> {
        self.workers.space.if_for(|key| key.subject == self.subject())
    }

    pub(crate) fn diagram(&self) -> Option<&DiagramPicture> {
        self.inked_diagram().map(|inked| &*inked.picture)
    }

    /// The latest free space, if it is finished and is this one.
    pub(super) fn finished_diagram(&self, diagram: Diagram, reveal: Reveal) -> Option<&DiagramPicture> {
        let picture = &*self.inked_diagram().filter(|inked| inked.ink.is_some())?.picture;
        (picture.request.diagram == diagram && picture.request.reveal == reveal).then_some(picture)
    }

    /// Where the camera went for the free space that is wanted now, if it was following.
    pub(super) fn followed_aim(&self) -> Option<Aim> {
        let request = self.workers.space.current().filter(|inked| inked.ink.is_some())?.picture.request;
        request.following.map(|_| request.aim)
    }

    pub(super) fn want_spot(&mut self, key: Option<PointingKey>) {
        self.workers.pointing.want(key);
    }

    /// The place on the curves that was pointed at, once.
    pub(super) fn take_spot(&mut self) -> Option<Spot> {
        self.workers.pointing.take()
    }
}
