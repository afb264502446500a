//! The explorer's parts together: what they show, and what they need from the workers.

use std::path::PathBuf;
use std::sync::mpsc::Sender;

use super::camera::Camera;
use super::edit::Editor;
use super::history::History;
use super::mouse::Mouse;
use super::pictures::{CurvesKey, DiagramKey, Paint};
use super::results::Results;
use super::timeline::{NeverHappened, Timeline};
use super::tools::{Quiz, Tool};
use crate::explain::Trace;
use crate::geometry::{Side, Simplification};
use crate::picture::{Diagram, DiagramPicture, DiagramRequest, Evidence, Pause, Point, Reveal, Walk, Window};
use crate::store::{Exploration, Pane};
use crate::tui::layout::{Layout, pixels};
use crate::tui::worker::{ByAddress, Event};
use crate::{Comparison, Link, Settings};

pub(crate) struct Explorer {
    title: String,
    /// The files that the curves came from, which are never written to.
    inputs: Vec<PathBuf>,
    pub(super) results: Results,
    pub(super) timeline: Timeline,
    pub(super) camera: Camera,
    pub(super) tool: Tool,
    pub(super) history: History,
    pub(super) mouse: Mouse,
    /// The curve that the cursor was last put on by pointing at it.
    pub(super) pointed_side: Option<Side>,
    /// Something to tell the user.
    pub(super) remark: Option<String>,
}

impl Explorer {
    pub(in crate::tui) fn new(exploration: Exploration, events: &Sender<Event>) -> Self {
        let Exploration { title, comparison, settings, call, projection, view, probe, inputs } = exploration;
        Self {
            title,
            inputs,
            results: Results::new(comparison, settings, events),
            timeline: Timeline::heading_for(call),
            camera: Camera::new(view, projection),
            tool: probe.map_or(Tool::Search, Tool::Probe),
            history: History::default(),
            mouse: Mouse::default(),
            pointed_side: None,
            remark: None,
        }
    }

    /// The exploration as it stands, to save or to draw.
    pub(crate) fn snapshot(&self) -> Exploration {
        Exploration {
            title: self.title.clone(),
            comparison: self.results.comparison().clone(),
            settings: self.settings(),
            call: self.timeline.destination(),
            projection: self.camera.projection(),
            view: self.camera.view(),
            probe: if let Tool::Probe(probe) = self.tool { Some(probe) } else { None },
            inputs: self.inputs.clone(),
        }
    }

    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    pub(crate) fn results(&self) -> &Results {
        &self.results
    }

    pub(crate) fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    pub(crate) fn camera(&self) -> &Camera {
        &self.camera
    }

    pub(crate) fn tool(&self) -> Tool {
        self.tool
    }

    pub(crate) fn editor(&self) -> Editor<'_> {
        Editor { results: &self.results, camera: &self.camera }
    }

    pub(crate) fn comparison(&self) -> &Comparison {
        self.results.comparison()
    }

    pub(crate) fn settings(&self) -> Settings {
        self.results.settings()
    }

    pub(crate) fn trace(&self) -> Option<&Trace> {
        self.results.trace()
    }

    pub(crate) fn call(&self) -> usize {
        self.timeline.call()
    }

    pub(crate) fn layout(&self) -> &Layout {
        self.camera.layout()
    }

    pub(crate) fn curves_window(&self) -> Option<Window> {
        self.camera.curves_window(&self.results)
    }

    pub(crate) fn space_window(&self) -> Option<Window> {
        self.camera.space_window(&self.results)
    }

    /// The cursor, in parameters of the simplified curves.
    pub(crate) fn cursor(&self) -> Option<Point> {
        self.camera.cursor(&self.results)
    }

    pub(crate) fn is_inspecting(&self) -> bool {
        self.camera.view().cursor.is_some()
    }

    pub(crate) fn pointed_side(&self) -> Option<Side> {
        self.pointed_side
    }

    pub(crate) fn has_unsaved_edits(&self) -> bool {
        self.history.is_unsaved()
    }

    /// Whether the call on screen has no answer yet.
    pub(crate) fn is_running(&self) -> bool {
        self.timeline.is_running(self.trace())
    }

    pub(super) fn is_over(&self) -> bool {
        self.trace().is_some_and(|trace| trace.is_over_after(self.call()))
    }

    fn wanted_diagram(&self) -> Option<(Diagram, Reveal)> {
        self.tool.diagram(&self.results, self.call())
    }

    /// The finished free space of the present step.
    pub(crate) fn current_diagram(&self) -> Option<&DiagramPicture> {
        let (diagram, reveal) = self.wanted_diagram()?;
        self.results.finished_diagram(diagram, reveal)
    }

    pub(crate) fn walk(&self) -> Option<&Walk> {
        self.current_diagram()?.walk.as_deref()
    }

    /// The leash that both pictures point out, on the curves of the latest free space.
    pub(crate) fn leash(&self) -> Option<Link> {
        if let Some(cursor) = self.cursor() {
            return Some(Link::from_point(cursor));
        }
        match self.tool {
            Tool::Walk { time } => Some(self.walk()?.at(time)),
            Tool::Bottleneck { .. } | Tool::Edit(_) => {
                self.current_diagram()?;
                Some(self.results.exact()?.bottleneck?.links()[0])
            }
            Tool::Sweep(_) => Some(Link::in_cell(self.results.diagram()?.paused?.cell, 0.5, 0.5)),
            Tool::Slow { .. } => None,
            _ => self.results.diagram()?.evidence.as_ref().map(Evidence::leash),
        }
    }

    /// How many cells the call on screen may reach.
    pub(super) fn cell_limit(&self) -> u64 {
        match self.trace().map(|trace| trace.view(self.call()).1) {
            Some(Reveal::Within(limit)) => limit,
            _ => u64::MAX,
        }
    }

    pub(crate) fn is_at_last_cell(&self) -> bool {
        let Some(picture) = self.current_diagram() else { return false };
        picture.paused.is_none_or(|paused| paused.ends_sweep || paused.number >= self.cell_limit())
    }

    /// The lengths at the two ends of the Δ axis. A probe is given room below what the search has asked.
    pub(crate) fn axis_range(&self) -> Option<[f64; 2]> {
        let asks_next = matches!(self.tool, Tool::Guess(quiz) if quiz.guess.is_none());
        let [low, high] = self.trace()?.range(self.call() + usize::from(asks_next));
        Some(if matches!(self.tool, Tool::Probe(_)) {
            [(low / 4.0).max(5e-324), (high * 1.25).min(f64::MAX)]
        } else {
            [low, high]
        })
    }

    /// How many calls the list shows. A game of guessing must not show those ahead.
    pub(crate) fn listed_calls(&self) -> usize {
        let made = self.trace().map_or(0, |trace| trace.calls.len());
        if matches!(self.tool, Tool::Guess(_)) { self.call() } else { made.max(self.call()) }
    }

    /// Takes in the workers' results, lets the state follow them, and asks for what is needed next. Returns anything
    /// that the user should be told.
    pub(crate) fn update(&mut self, layout: Layout) -> Option<String> {
        self.camera.set_layout(layout);
        self.results.poll();
        if let Some(Err(NeverHappened)) = self.results.trace().map(|trace| self.timeline.pursue_goal(trace)) {
            self.remark = Some("That does not happen again: this is the end of the search.".into());
        }
        self.follow_results();
        self.follow_pointer();
        self.ask_workers();
        self.remark.take()
    }

    /// What a tool does once the result that it was waiting for is in.
    fn follow_results(&mut self) {
        match self.tool {
            Tool::Bottleneck { earlier: None } => {
                let Some(exact) = self.results.exact() else { return };
                self.tool = Tool::Bottleneck { earlier: Some(self.camera.aim()) };
                if let Some(place) = exact.bottleneck {
                    self.camera.frame_bottleneck(&self.results, place);
                }
            }
            Tool::Guess(quiz @ Quiz { guess: Some(guess), is_scored: false, .. }) if self.timeline.has_arrived() => {
                let verdict = self.trace().and_then(|trace| trace.call(self.call())).map(|call| call.verdict);
                let right = quiz.right + u32::from(verdict == Some(guess));
                self.tool = Tool::Guess(Quiz { is_scored: true, right, asked: quiz.asked + 1, ..quiz });
            }
            // A pause past the end comes back to the last cell, so that one step back is one cell back.
            Tool::Sweep(_) if self.is_at_last_cell() && self.call() > 0 => {
                if let Some(shown) = self.current_diagram().and_then(|picture| picture.paused) {
                    self.tool = Tool::Sweep(Pause::AtCell(shown.number.min(self.cell_limit())));
                }
            }
            _ => {}
        }
    }

    /// Puts the cursor on the row or column of the place pointed at, once that has been found.
    fn follow_pointer(&mut self) {
        let (Some(spot), Some(picture)) = (self.results.take_spot(), self.results.diagram()) else { return };
        let axis = usize::from(spot.side == Side::Q);
        let on_the_diagonal = || {
            let end = picture.window(None).max;
            picture.to_original(end.map(|length| spot.position.parameter() / end[axis] * length))
        };
        let mut cursor = self.camera.view().cursor.unwrap_or_else(on_the_diagonal);
        cursor[axis] = picture.curves[spot.side].to_original(spot.position);
        self.camera.set_cursor(Some(cursor));
        self.pointed_side = Some(spot.side);
    }

    fn ask_workers(&mut self) {
        let wanted = self.wanted_diagram();
        let diagram = wanted.map(|(diagram, _)| diagram);
        let is_slow = matches!(self.tool, Tool::Slow { .. });
        self.results.want_calls(self.call());
        self.results.want_runs(self.tool == Tool::Compare);
        self.results
            .want_exact(is_slow || matches!(self.tool, Tool::Bottleneck { .. } | Tool::Walk { .. } | Tool::Edit(_)));
        self.results.want_packedness(is_slow);
        self.results.want_cell_counts(diagram.filter(|_| is_slow && self.call() > 0), self.cell_limit());

        let view = self.camera.view();
        let area = self.layout().inside(Pane::Curves);
        let curves = CurvesKey {
            subject: self.results.subject(),
            projection: self.camera.projection(),
            simplification: diagram.map_or(Simplification::None, |diagram| diagram.simplification),
            paint: self.paint().unwrap_or(Paint::Sides),
            camera: view.curves,
            size: pixels(area),
        };
        self.results.want_curves((!area.is_empty()).then_some(curves));
        let size = pixels(self.layout().inside(Pane::FreeSpace));
        self.results.want_diagram(wanted.map(|(diagram, reveal)| DiagramKey {
            subject: self.results.subject(),
            request: DiagramRequest { diagram, reveal, heat_map: view.heat_map, camera: view.free_space, size },
            cursor: view.cursor,
        }));
    }

    /// The colouring of the curves that the tool asks for.
    fn paint(&self) -> Option<Paint> {
        Some(match self.tool {
            // The proof's line between short and long edges is 4d.
            Tool::Slow { shows_long_edges: true } => {
                Paint::LongerThan(self.results.pair().to_work(self.results.exact()?.distance) * 4.0)
            }
            _ => Paint::CellCounts(ByAddress(self.results.cell_counts()?.clone())),
        })
    }
}
