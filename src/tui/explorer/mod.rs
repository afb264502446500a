//! The explorer's state, and what each command does to it.

mod camera;
mod edit;
mod mouse;
mod navigation;
mod pictures;
mod tools;
mod workers;

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Instant;

pub(super) use edit::History;
pub(super) use navigation::{Goal, SPEEDS};
pub(super) use pictures::{CurvesKey, CurvesPicture, Paint, curves_worker};
pub(super) use tools::{Tool, Vertex};

use super::action::{Command, Way};
use super::layout::Layout;
use super::worker::{Event, Same};
use crate::explain::Story;
use crate::store::{Exploration, Pane};
use crate::{Comparison, Driver, Settings};

pub(super) struct Explorer {
    /// What would be saved. While a call runs, `call` is one past the calls made; the probe is kept in `tool`.
    pub state: Exploration,
    pub tool: Tool,
    pub history: History,
    /// Where the search is being run to.
    pub goal: Option<Goal>,
    /// While playing, when the next step is due.
    pub playing: Option<Instant>,
    /// An index into [`SPEEDS`].
    pub speed: usize,
    pub workers: workers::Workers,
    pub layout: Layout,
    pointer: mouse::Pointer,
    /// Something to tell the user.
    pub remark: Option<String>,
}

impl Explorer {
    pub(super) fn new(mut state: Exploration, events: &Sender<Event>) -> Self {
        let goal = Some(Goal::Call(std::mem::take(&mut state.call)));
        Self {
            tool: state.probe.take().map_or(Tool::Search, Tool::Probe),
            state,
            history: History::default(),
            goal,
            playing: None,
            speed: 2,
            workers: workers::Workers::new(events),
            layout: Layout::default(),
            pointer: mouse::Pointer::default(),
            remark: None,
        }
    }

    /// The exploration as it stands, to save or to draw.
    pub(super) fn snapshot(&self) -> Exploration {
        let probe = if let Tool::Probe(probe) = self.tool { Some(probe) } else { None };
        let call = if let Some(Goal::Call(call)) = self.goal { call } else { self.state.call };
        Exploration { probe, call, ..self.state.clone() }
    }

    pub(super) fn subject(&self) -> Same<Comparison> {
        Same(self.state.comparison.clone())
    }

    /// The search so far; `None` until its greedy walk is done.
    pub(super) fn story(&self) -> Option<&Story> {
        self.workers.search.if_for(|key| key.subject == self.subject() && key.settings == self.state.settings)
    }

    /// Starts the search again with other settings, and runs it back to the same call, or to the result.
    pub(super) fn change_settings(&mut self, settings: Settings) {
        let was_over = self.state.call > 0 && self.story().is_some_and(|story| story.is_over_after(self.state.call));
        let call = if was_over { usize::MAX } else { self.snapshot().call };
        (self.state.settings, self.state.call, self.goal) = (settings, 0, Some(Goal::Call(call)));
        self.leave_call();
    }

    fn change_curves(&mut self, comparison: Arc<Comparison>) {
        (self.state.comparison, self.state.call, self.goal, self.playing) = (comparison, 0, None, None);
        (self.state.view.free_space, self.state.view.cursor) = (None, None);
    }

    pub(super) fn run(&mut self, command: Command) {
        match command {
            Command::Step(way) => self.step(way),
            Command::Rewind => self.go_to(0),
            Command::Run(until) => self.run_until(until),
            Command::Play => self.toggle_play(),
            Command::Speed(way) => self.change_speed(way),
            Command::Driver => {
                let index = Driver::ALL.iter().position(|&driver| driver == self.state.settings.driver).unwrap_or(0);
                self.change_settings(Settings {
                    driver: Driver::ALL[(index + 1) % Driver::ALL.len()],
                    ..self.state.settings
                });
            }
            Command::Focus(way) => {
                let order = [Pane::Curves, Pane::FreeSpace, Pane::Search];
                let index = order.iter().position(|&pane| pane == self.state.view.focus).unwrap_or(0);
                self.state.view.focus = order[(index + if way == Way::Next { 1 } else { 2 }) % 3];
            }
            Command::Enlarge => self.state.view.enlarged ^= true,
            Command::Zoom(way) => self.zoom_by_key(way),
            Command::Pan(direction) => self.pan(self.picture_in_focus(), direction.unit().map(|step| step / 5.0)),
            Command::ResetView => self.reset_view(),
            Command::Projection => self.next_projection(),
            Command::HeatMap => self.state.view.heat_map ^= true,
            Command::Inspect => self.toggle_cursor(),
            Command::MoveCursor(direction) => self.move_cursor(direction),
            Command::Tool(kind) => self.toggle_tool(kind),
            Command::Steer(direction) => self.steer(direction),
            Command::Jump(way) => self.jump(way),
            Command::Toggle => self.toggle(),
            Command::Guess(verdict) => self.guess(verdict),
            Command::Select(way) => self.select(way),
            Command::AddVertex => self.add_vertex(),
            Command::DeleteVertex => self.delete_vertex(),
            Command::Undo => self.undo(Way::Previous),
            Command::Redo => self.undo(Way::Next),
        }
    }

    /// Cancels a run, or closes the innermost thing that is open. Returns whether there was one.
    pub(super) fn escape(&mut self) -> bool {
        if self.is_running() {
            self.go_to(self.state.call - 1);
            self.remark = Some("Cancelled. Stepping on starts that call again.".into());
        } else if self.state.view.cursor.take().is_none() {
            match self.tool.kind() {
                Some(kind) => self.toggle_tool(kind),
                None => return self.playing.take().is_some() || std::mem::take(&mut self.state.view.enlarged),
            }
        }
        true
    }

    /// Takes in the workers' results, lets the state follow them, and asks for what is needed next.
    pub(super) fn update(&mut self, layout: Layout) {
        self.layout = layout;
        self.workers.poll();
        self.pursue_goal();
        self.follow_results();
        self.follow_pointer();
        self.ask_workers();
    }
}
