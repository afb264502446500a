//! The explorer's parts together: what they show, and what they need from the workers.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::camera::Camera;
use super::edit::Editor;
use super::history::History;
use super::mouse::Mouse;
use super::results::Results;
use super::subject::{Stage, Subject};
use super::timeline::{NeverHappened, Timeline};
use crate::explain::shown::{Request, Shown};
use crate::explain::{ByAddress, Moment, Quiz, Said, Tool, Trace};
use crate::geometry::Side;
use crate::picture::{Aim, Point};
use crate::store::Exploration;
use crate::tui::layout::Layout;
use crate::tui::worker::Event;
use crate::{Comparison, Settings};

pub(crate) struct Explorer {
    title: String,
    /// The files that the curves came from, which are never written to.
    inputs: Vec<PathBuf>,
    /// What a program answered, and on which curves.
    said: Option<(ByAddress<Comparison>, Said)>,
    pub(super) results: Results,
    pub(super) timeline: Timeline,
    pub(super) camera: Camera,
    pub(super) tool: Tool,
    pub(super) history: History,
    pub(super) mouse: Mouse,
    /// Something to tell the user.
    pub(super) remark: Option<String>,
}

impl Explorer {
    pub(in crate::tui) fn new(exploration: Exploration, events: &Sender<Event>) -> Self {
        let Exploration { title, comparison, variant, settings, moment, tool, said, projection, view, inputs } =
            exploration;
        Self {
            title,
            inputs,
            said: said.map(|said| (ByAddress(comparison.plain().clone()), said)),
            results: Results::new(Subject::new(comparison.plain().clone(), variant, events), settings, events),
            timeline: Timeline::heading_for(moment),
            camera: Camera::new(view, projection),
            tool,
            history: History::default(),
            mouse: Mouse::default(),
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
            moment: self.destination(),
            tool: self.tool,
            said: self.said(),
            projection: self.camera.projection(),
            view: self.camera.view(),
            inputs: self.inputs.clone(),
        }
    }

    fn said(&self) -> Option<Said> {
        self.said.as_ref().filter(|(curves, _)| Arc::ptr_eq(&curves.0, self.subject().plain())).map(|&(_, said)| said)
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

    pub(super) fn request(&self) -> Request {
        Request {
            subject: self.results.subject(),
            is_aligning: self.subject().is_pending(),
            overview: self.subject().overview().filter(|_| self.tool.is(Tool::OVERVIEW)).cloned().map(ByAddress),
            settings: self.settings(),
            trace: self.results.trace().cloned().map(ByAddress),
            moment: self.timeline.moment(),
            tool: self.tool,
            sought: self.timeline.sought,
            said: self.said(),
            view: self.camera.view(),
            projection: self.camera.projection(),
            viewport: self.layout().viewport(),
            is_an_exercise: false,
        }
    }

    pub(crate) fn shown(&self) -> Shown<'_> {
        Shown { request: self.request(), found: &self.results.found }
    }

    /// The moment that is being run to, or else the one on screen.
    pub(crate) fn destination(&self) -> Moment {
        let call = self.timeline.destination().saturating_add(self.is_at_the_result().into());
        Moment { call, inside: self.request().inside().or(self.timeline.inside) }
    }

    /// Shows the curves that the tool is about.
    pub(super) fn follow_tool(&mut self) {
        self.results.of.stage = match self.tool {
            Tool::Edit(_) => Stage::Plain,
            Tool::Overview { .. } => Stage::Uncut,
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
        Editor {
            comparison: self.comparison(),
            projection: self.camera.projection(),
            window: self.shown().curves_window(),
            layout: self.layout(),
        }
    }

    pub(crate) fn comparison(&self) -> &Comparison {
        self.results.comparison()
    }

    pub(crate) fn settings(&self) -> Settings {
        self.results.settings
    }

    pub(crate) fn trace(&self) -> Option<&Trace> {
        self.results.trace().map(Arc::as_ref)
    }

    pub(crate) fn call(&self) -> usize {
        self.timeline.call()
    }

    pub(crate) fn layout(&self) -> &Layout {
        self.camera.layout()
    }

    pub(crate) fn is_inspecting(&self) -> bool {
        self.camera.view().cursor.is_some()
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

    pub(crate) fn is_at_the_result(&self) -> bool {
        self.request().is_at_the_result()
    }

    pub(crate) fn is_inside(&self) -> bool {
        self.timeline.inside.is_some()
    }

    /// The marked place of the free space: the cursor, the walkers, the current cell or the gate.
    pub(super) fn marked(&self) -> Option<Point> {
        let (shown, picture) = (self.shown(), self.shown().diagram()?);
        self.camera.view().cursor.or_else(|| Some(picture.point(shown.leash().or(picture.place())?)))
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
        self.follow_steps();
        self.follow_pointer();
        self.ask_workers();
        self.remark.take()
    }

    fn follow_place(&mut self) {
        match self.shown().followed_aim() {
            _ if self.camera.is_following() && self.request().is_about_the_whole() => {
                self.camera.turn_to(Aim::default())
            }
            Some(aim) if self.tool == Tool::Bottleneck => self.camera.hold(aim),
            Some(aim) => self.camera.turn_to(aim),
            None => {}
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
            _ => {}
        }
    }

    /// Puts the cursor on the row or column of the place pointed at, once that has been found.
    fn follow_pointer(&mut self) {
        let (Some(spot), Some(picture)) = (self.results.pointing.take(), self.shown().diagram()) else { return };
        let axis = usize::from(spot.side == Side::Q);
        let parameter = picture.curves[spot.side].to_original(spot.position);
        let on_the_diagonal = || {
            let end = picture.whole.window.max;
            end.map(|length| parameter / end[axis] * length)
        };
        let mut cursor = self.camera.view().cursor.unwrap_or_else(on_the_diagonal);
        cursor[axis] = parameter;
        self.camera.set_cursor(Some(cursor));
        self.camera.point_at(Some(spot.side));
    }

    fn ask_workers(&mut self) {
        // The verdict on a slow search is about all of it, but the call on screen comes first.
        let wants_all = matches!(self.tool, Tool::Slow(_)) && self.timeline.has_arrived();
        self.results.want_calls(if wants_all { usize::MAX } else { self.call() });
        self.results.want_hint((!self.tool.is(Tool::EDIT)).then_some(!self.inputs.is_empty()));
        self.results.want_findings(self.request());
    }
}
