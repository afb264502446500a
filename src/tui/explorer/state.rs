//! The explorer's parts together: what they show, and what they need from the workers.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::camera::Camera;
use super::edit::Editor;
use super::history::History;
use super::mouse::Mouse;
use super::pictures::{CurvesKey, DiagramKey, Paint};
use super::results::Results;
use super::subject::{Stage, Subject};
use super::timeline::{NeverHappened, Timeline};
use super::tools::{Quiz, Tool};
use crate::explain::{ByAddress, Exact, Showing, Trace};
use crate::geometry::{Side, Simplification};
use crate::picture::{
    Aim, Diagram, DiagramPicture, DiagramRequest, Following, Overview, Pane, Pause, Point, Size, Walk, Window,
};
use crate::store::Exploration;
use crate::tui::layout::{Layout, dots};
use crate::tui::worker::Event;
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
        let Exploration { title, comparison, variant, settings, call, projection, view, probe, inputs } = exploration;
        // The search is for the continuous distance, so the discrete one opens on its own picture.
        let first_tool =
            if variant.discrete && call == 0 { Tool::Why { share: 1.0, earlier: view } } else { Tool::Search };
        Self {
            title,
            inputs,
            results: Results::new(Subject::new(comparison.plain().clone(), variant, events), settings, events),
            timeline: Timeline::heading_for(call),
            camera: Camera::new(view, projection),
            tool: probe.map_or(first_tool, Tool::Probe),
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
            comparison: self.subject().plain().clone(),
            variant: self.subject().variant().clone(),
            settings: self.settings(),
            call: self.timeline.destination().saturating_add(self.is_at_the_result().into()),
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

    pub(crate) fn subject(&self) -> &Subject {
        &self.results.of
    }

    /// The overview, if that is what is on screen.
    pub(crate) fn overview(&self) -> Option<&Arc<Overview>> {
        self.subject().overview().filter(|_| matches!(self.tool, Tool::Why { .. }))
    }

    /// Shows the curves that the tool is about.
    pub(super) fn follow_tool(&mut self) {
        self.results.of.stage = match self.tool {
            Tool::Edit(_) => Stage::Plain,
            Tool::Why { .. } => Stage::Uncut,
            _ => Stage::Aligned,
        };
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

    /// In parameters of the original curves.
    pub(crate) fn cursor(&self) -> Option<Point> {
        self.camera.view().cursor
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

    pub(crate) fn is_over(&self) -> bool {
        self.trace().is_some_and(|trace| trace.is_over_after(self.call()))
    }

    /// Whether the screen is one step past the last call, and has a best walk in place of that call's pictures.
    pub(crate) fn is_at_the_result(&self) -> bool {
        self.timeline.is_at_the_result() && self.tool == Tool::Search && self.is_over()
    }

    pub(crate) fn showing(&self) -> Showing {
        if self.is_at_the_result() { Showing::Bottleneck } else { self.tool.showing(self.trace(), self.call()) }
    }

    fn wanted_diagram(&self) -> Option<Diagram> {
        let of_overview = self.overview().map(|overview| Exact { distance: overview.distance(), bottleneck: None });
        let exact = of_overview.as_ref().or(self.results.latest_exact());
        self.showing()
            .diagram(self.results.pair(), self.settings(), self.trace(), exact)
            .filter(|_| !self.subject().is_pending())
    }

    /// The marked place of the free space: the cursor, the walkers, the current cell or the gate.
    pub(super) fn marked(&self) -> Option<Point> {
        let picture = self.results.diagram()?;
        self.cursor().or_else(|| Some(picture.point(self.leash().or(picture.place())?)))
    }

    /// The finished free space of the present step.
    pub(crate) fn current_diagram(&self) -> Option<&DiagramPicture> {
        self.results.finished_diagram(self.wanted_diagram()?, self.showing().reveal(self.trace()))
    }

    pub(crate) fn walk(&self) -> Option<&Walk> {
        self.current_diagram()?.walk.as_deref()
    }

    /// The leash that both pictures point out, on the curves of the latest free space.
    pub(crate) fn leash(&self) -> Option<Link> {
        if let Some(cursor) = self.cursor() {
            return Some(self.results.diagram()?.link(cursor));
        }
        match self.tool {
            Tool::Walk { time } => Some(self.walk()?.at(time)),
            Tool::Slow { .. } => None,
            _ => self.results.diagram()?.place(),
        }
    }

    /// How many cells the call on screen may reach.
    pub(super) fn cell_limit(&self) -> u64 {
        self.trace().map_or(u64::MAX, |trace| trace.diagram(self.call()).limit)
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
        self.follow_tool();
        if let Err(why) = self.results.of.update() {
            self.remark = Some(format!("Back to the plain distance: {why}."));
            self.tool = Tool::Search;
            self.follow_tool();
        }
        if let Some(Err(NeverHappened)) = self.results.trace().map(|trace| self.timeline.pursue_goal(trace)) {
            self.remark = Some("That does not happen again: this is the end of the search.".into());
        }
        self.follow_place();
        self.follow_results();
        self.follow_pointer();
        self.ask_workers();
        self.remark.take()
    }

    /// What the camera needs to follow the place that decides the picture, if it is to do that.
    fn following(&self) -> Option<Following> {
        // The pane may be hidden, and the curves still follow.
        let room = dots(self.layout().inside(Pane::FreeSpace));
        let cells = |dots_a_cell: usize| Size::new(room.width.max(48) / dots_a_cell, room.height.max(48) / dots_a_cell);
        let following = Following {
            projection: self.camera.projection(),
            most_cells_whole: cells(2),
            most_cells: Size::new(4000, 4000),
        };
        match self.tool {
            _ if !self.camera.is_following() => None,
            Tool::Walk { .. } | Tool::Slow { .. } | Tool::Edit(_) => None,
            Tool::Why { .. } => self.overview()?.following(self.camera.projection()),
            Tool::Bottleneck { .. } => Some(Following { most_cells_whole: Size::new(1, 1), ..following }),
            Tool::Sweep(_) => Some(Following { most_cells: cells(8), ..following }),
            _ => Some(following),
        }
    }

    fn follow_place(&mut self) {
        let is_as_asked = self.current_diagram().is_some_and(|picture| picture.request.following == self.following());
        match (self.tool, self.results.followed_aim().filter(|_| is_as_asked)) {
            // These two are about all of the curves.
            (Tool::Walk { .. } | Tool::Slow { .. }, _) if self.camera.is_following() => {
                self.camera.turn_to(Aim::default())
            }
            (Tool::Bottleneck { .. }, Some(aim)) if self.results.exact().is_some() => self.camera.hold(aim),
            (_, Some(aim)) => self.camera.turn_to(aim),
            _ => {}
        }
    }

    /// What a tool does once the result that it was waiting for is in.
    fn follow_results(&mut self) {
        match self.tool {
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
        let parameter = picture.curves[spot.side].to_original(spot.position);
        let on_the_diagonal = || {
            let end = picture.whole.window.max;
            end.map(|length| parameter / end[axis] * length)
        };
        let mut cursor = self.camera.view().cursor.unwrap_or_else(on_the_diagonal);
        cursor[axis] = parameter;
        self.camera.set_cursor(Some(cursor));
        self.pointed_side = Some(spot.side);
    }

    fn ask_workers(&mut self) {
        let diagram = self.wanted_diagram();
        let is_slow = matches!(self.tool, Tool::Slow { .. });
        let needs_distance =
            matches!(self.tool, Tool::Bottleneck { .. } | Tool::Walk { .. } | Tool::Edit(_) | Tool::Guess(_));
        // The verdict on a slow search is about all of it, but the call on screen comes first.
        self.results.want_calls(if is_slow && self.timeline.has_arrived() { usize::MAX } else { self.call() });
        self.results.want_runs(self.tool == Tool::Compare);
        self.results.want_exact(is_slow || needs_distance || self.is_at_the_result());
        self.results.want_hint((!matches!(self.tool, Tool::Edit(_))).then_some(!self.inputs.is_empty()));
        self.results.want_packedness(is_slow);
        self.results.want_cell_counts(diagram.filter(|_| is_slow && self.call() > 0));
        self.results.want_curves(self.curves_key(diagram));

        let (view, showing) = (self.camera.view(), self.showing());
        let size = self.layout().resolution(self.layout().inside(Pane::FreeSpace));
        let before = self.trace().filter(|_| !self.is_running()).and_then(|trace| showing.before(trace));
        let request = |diagram| DiagramRequest {
            diagram,
            reveal: showing.reveal(self.trace()),
            before,
            heat_map: view.heat_map,
            aim: view.aim(),
            following: self.following(),
            size,
        };
        let key = diagram.map(|diagram| DiagramKey {
            subject: self.results.subject(),
            request: request(diagram),
            overview: self.overview().cloned().map(ByAddress),
            is_swapped: view.swapped,
            dot: self.layout().dot(),
            cursor: view.cursor,
        });
        self.results.want_diagram(key);
    }

    fn curves_key(&self, diagram: Option<Diagram>) -> Option<CurvesKey> {
        let view = self.camera.view();
        let area = Some(self.layout().inside(Pane::Curves)).filter(|area| !area.is_empty())?;
        let [main, inset] = [area, self.layout().inset(Pane::Curves)].map(|area| self.layout().resolution(area));
        let whole_is_main = self.camera.main_aim().curves.is_none();
        Some(CurvesKey {
            subject: self.results.subject(),
            projection: self.camera.projection(),
            simplification: diagram
                .filter(|_| !view.unsimplified)
                .map_or(Simplification::None, |diagram| diagram.simplification),
            paint: self.paint().unwrap_or(Paint::Sides),
            aim: view.aim(),
            dot: self.layout().dot(),
            whole_size: if whole_is_main { main } else { inset },
            close_up_size: if whole_is_main { inset } else { main },
        })
    }

    /// The colouring of the curves that the tool asks for.
    fn paint(&self) -> Option<Paint> {
        Some(match self.tool {
            // The proof's line between short and long edges is 4d.
            Tool::Slow { shows_long_edges: true } => {
                Paint::LongerThan(self.results.pair().to_work(self.results.exact()?.distance) * 4.0)
            }
            Tool::Why { .. } => Paint::Stretches(self.subject().variant().part.and(self.overview())?.stretch()),
            _ => Paint::CellCounts(ByAddress(self.results.cell_counts()?.clone())),
        })
    }
}
