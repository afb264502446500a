//! The explorer's workers: what each is asked for in the present state, and their results as that state sees them.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::pictures::{SpaceKey, SpacePicture, space_worker};
use super::{CurvesKey, CurvesPicture, Explorer, Paint, Tool, curves_worker};
use crate::explain::{Exact, Story, Trial};
use crate::geometry::{Both, Packedness, Simplification};
use crate::picture::curves::{Drawing, Spot};
use crate::picture::{Finding, Point, Size, SpaceRequest, SpaceScene, Spending, Stage, Walk, Window};
use crate::store::Pane;
use crate::tui::layout::pixels;
use crate::tui::worker::{Event, Same, Worker};
use crate::{Comparison, Driver, Link, Search, Settings};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SearchKey {
    pub subject: Same<Comparison>,
    pub settings: Settings,
    /// How many calls are wanted.
    calls: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SpendingKey {
    subject: Same<Comparison>,
    stage: Stage,
    limit: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PointingKey {
    pub drawing: Same<Drawing>,
    pub target: Point,
    pub window: Window,
    pub size: Size,
}

impl PointingKey {
    pub(super) fn find(&self) -> Spot {
        self.drawing.0.nearest(self.target, self.window, self.size)
    }
}

pub(crate) struct Workers {
    pub search: Worker<SearchKey, Story>,
    pub curves: Worker<CurvesKey, CurvesPicture>,
    pub space: Worker<SpaceKey, SpacePicture>,
    pub exact: Worker<Same<Comparison>, Exact>,
    pub packedness: Worker<Same<Comparison>, Both<Packedness>>,
    pub spending: Worker<SpendingKey, Arc<Spending>>,
    pub trials: Worker<SearchKey, Vec<Trial>>,
    pub pointing: Worker<PointingKey, Spot>,
}

macro_rules! each_worker {
    ($workers:expr, $method:ident) => {
        [
            $workers.search.$method(),
            $workers.curves.$method(),
            $workers.space.$method(),
            $workers.exact.$method(),
            $workers.packedness.$method(),
            $workers.spending.$method(),
            $workers.trials.$method(),
            $workers.pointing.$method(),
        ]
    };
}

impl Workers {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let mut running: Option<(SearchKey, Search)> = None;
        let search = Worker::new(events, move |key: &SearchKey, job| {
            running = running.take().filter(|(old, _)| old.subject == key.subject && old.settings == key.settings);
            let (_, search) =
                running.get_or_insert_with(|| (key.clone(), Search::new(key.subject.0.pair(), key.settings)));
            while search.calls().len() < key.calls && search.step_until(job.cancel)?.is_some() {}
            Ok(Story::of(&key.subject.0, key.settings, search))
        });
        let trials = Worker::new(events, |key: &SearchKey, job| {
            let mut trials = Vec::new();
            // The quickest first, so that something shows at once.
            for driver in Driver::ALL.into_iter().rev() {
                trials.push(Trial::run(key.subject.0.pair(), Settings { driver, ..key.settings }, job.cancel)?);
                (job.publish)(trials.clone());
            }
            Ok(trials)
        });
        Self {
            search,
            trials,
            curves: curves_worker(events),
            space: space_worker(events),
            exact: Worker::new(events, |subject: &Same<Comparison>, job| Exact::of(subject.0.pair(), job.cancel)),
            packedness: Worker::new(events, |subject: &Same<Comparison>, job| {
                Both::try_from_fn(|side| Packedness::estimate(&subject.0.pair().work()[side], job.cancel))
            }),
            spending: Worker::new(events, |key: &SpendingKey, job| {
                Spending::of(key.subject.0.pair(), key.stage, key.limit, job.cancel).map(Arc::new)
            }),
            pointing: Worker::new(events, |key: &PointingKey, _| Ok(key.find())),
        }
    }

    pub(super) fn poll(&mut self) {
        each_worker!(self, poll);
    }

    pub(crate) fn are_busy(&self) -> bool {
        each_worker!(self, is_busy).contains(&true)
    }
}

impl Explorer {
    pub(super) fn ask_workers(&mut self) {
        let (subject, view, stage) = (self.subject(), self.state.view, self.stage());
        let search = |calls| SearchKey { subject: subject.clone(), settings: self.state.settings, calls };
        let is_slow = matches!(self.tool, Tool::Slow { .. });
        let needs_distance =
            is_slow || matches!(self.tool, Tool::Bottleneck { .. } | Tool::Walk { .. } | Tool::Edit(_));
        let spending = stage.filter(|_| is_slow && self.state.call > 0).map(|(stage, _)| SpendingKey {
            subject: subject.clone(),
            stage,
            limit: self.cell_limit(),
        });

        self.workers.search.want((self.story().is_none() || self.is_running()).then(|| search(self.state.call)));
        self.workers.trials.want((self.tool == Tool::Compare).then(|| search(0)));
        self.workers.exact.want((needs_distance && self.exact().is_none()).then(|| subject.clone()));
        self.workers.packedness.want((is_slow && self.packedness().is_none()).then(|| subject.clone()));
        self.workers.spending.want(spending);

        let paint = match self.tool {
            Tool::Slow { shows_long_edges: true } => self.long_edge().map(Paint::LongerThan),
            _ => self.workers.spending.current().map(|spending| Paint::Spending(Same(spending.clone()))),
        };
        let area = self.layout.inside(Pane::Curves);
        self.workers.curves.want((!area.is_empty()).then(|| CurvesKey {
            subject: subject.clone(),
            projection: self.state.projection,
            simplification: stage.map_or(Simplification::None, |(stage, _)| stage.simplification),
            paint: paint.unwrap_or(Paint::Sides),
            camera: view.curves,
            size: pixels(area),
        }));
        let size = pixels(self.layout.inside(Pane::FreeSpace));
        let request =
            |(stage, reveal)| SpaceRequest { stage, reveal, heat_map: view.heat_map, camera: view.free_space, size };
        self.workers.space.want(stage.map(|stage| SpaceKey { subject, request: request(stage), cursor: view.cursor }));
    }

    pub(crate) fn exact(&self) -> Option<&Exact> {
        self.workers.exact.if_for(|subject| *subject == self.subject())
    }

    pub(crate) fn packedness(&self) -> Option<&Both<Packedness>> {
        self.workers.packedness.if_for(|subject| *subject == self.subject())
    }

    /// The proof's line between short and long edges, 4d, in working units.
    pub(crate) fn long_edge(&self) -> Option<f64> {
        self.exact().map(|exact| 4.0 * self.state.comparison.pair().to_work(exact.distance))
    }

    /// The latest picture of the curves in the present projection; it may be of an earlier step.
    pub(crate) fn curves_picture(&self) -> Option<&CurvesPicture> {
        self.workers.curves.if_for(|key| key.projection == self.state.projection)
    }

    /// The latest free space of the present curves; it may be of an earlier step.
    pub(crate) fn scene(&self) -> Option<&SpaceScene> {
        self.workers.space.if_for(|key| key.subject == self.subject()).map(|picture| &*picture.scene)
    }

    /// The finished free space of the present step.
    pub(crate) fn current_scene(&self) -> Option<&SpaceScene> {
        let picture = self.workers.space.if_for(|key| {
            key.subject == self.subject() && Some((key.request.stage, key.request.reveal)) == self.stage()
        })?;
        picture.ink.is_some().then_some(&*picture.scene)
    }

    pub(crate) fn walk(&self) -> Option<&Walk> {
        self.current_scene()?.walk.as_deref()
    }

    /// The leash that both pictures point out, on the curves of [`Self::scene`].
    pub(crate) fn leash(&self) -> Option<Link> {
        if let Some(cursor) = self.cursor() {
            return Some(Link::from_point(cursor));
        }
        match self.tool {
            Tool::Walk { time } => self.walk().map(|walk| walk.at(time)),
            Tool::Bottleneck { .. } | Tool::Edit(_) => {
                self.current_scene().and(self.exact()?.bottleneck).map(|place| place.links()[0])
            }
            Tool::Sweep(_) => self.scene()?.paused.map(|paused| Link::in_cell(paused.cell, 0.5, 0.5)),
            Tool::Slow { .. } => None,
            _ => self.scene()?.finding.as_ref().map(Finding::leash),
        }
    }
}
