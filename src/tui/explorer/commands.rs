//! What keys and the clock do to the explorer.

use std::sync::Arc;

use super::state::Explorer;
use super::timeline::{FRAME, RESULT};
use crate::explain::numbers::significant;
use crate::explain::shown::Shown;
use crate::explain::{Aspect, Part, Tool, Vertex};
use crate::geometry::Side;
use crate::host::Instant;
use crate::picture::Aim;
use crate::picture::curves::Drawing;
use crate::tui::action::{Command, Until};
use crate::{Driver, Settings};

const SECONDS_A_WALK: f64 = 12.0;

impl Explorer {
    pub(in crate::tui) fn run(&mut self, command: Command) {
        let shown = Shown { request: self.request(), found: &self.results.found };
        match command {
            Command::Step(way) => self.step(way),
            Command::Rewind => self.go_to(0),
            Command::Run(until) => self.run_until(until),
            Command::Play => self.toggle_play(),
            Command::Speed(way) => {
                self.timeline.change_speed(way);
                self.remark =
                    Some(format!("Speed ×{}: that many calls a second.", significant(self.timeline.speed(), 2)));
            }
            Command::Driver => {
                let index = Driver::ALL.iter().position(|&driver| driver == self.settings().driver).unwrap_or(0);
                self.change_settings(Settings {
                    driver: Driver::ALL[(index + 1) % Driver::ALL.len()],
                    ..self.settings()
                });
            }
            Command::Focus(way) => self.camera.move_focus(way),
            Command::Enlarge => self.camera.toggle_enlarged(),
            Command::Zoom(way) => {
                let selected = self.selected().map(|vertex| self.editor().place_of(vertex));
                let walker = |[p, _]: [f64; 2]| {
                    Drawing::whole(self.results.pair(), self.camera.projection())
                        .place(Side::P, crate::Position::from_parameter(p))
                };
                self.camera.zoom_by_key(&shown, way, selected.or(self.marked().map(walker)), self.marked());
            }
            Command::Pan(direction) => {
                self.camera.pan(&shown, self.camera.picture_in_focus(), direction.unit().map(|step| step / 5.0));
            }
            Command::ResetView => self.camera.hold(Aim::default()),
            Command::Swap => {
                if !self.camera.swap(shown.request.stepped_part() == Some(Part::Sweep)) {
                    self.remark = Some("There is no close-up to swap with; + zooms in.".into());
                }
            }
            Command::Follow => self.camera.follow(),
            Command::Unsimplified => self.camera.toggle_unsimplified(),
            Command::Reverse => self.reverse_q(),
            Command::Projection => {
                if !self.camera.next_projection(self.results.pair().dimension()) {
                    self.remark =
                        Some("These curves have only this view; others come with three dimensions or more.".into());
                }
            }
            Command::HeatMap | Command::Inspect if matches!(self.tool, Tool::Overview { .. }) => {
                self.remark = Some("That is for the free space of the search. Esc goes back to it.".into());
            }
            Command::HeatMap => self.camera.toggle_heat_map(),
            Command::Inspect if self.is_inspecting() || self.selected().is_some() => self.camera.set_cursor(None),
            Command::Inspect => self.camera.show_cursor(&shown, self.marked()),
            Command::MoveCursor(direction) => self.camera.move_cursor(&shown, direction),
            Command::Tool(tool) => self.toggle_tool(tool),
            Command::StepIn => self.step_in(),
            Command::Stride(way) => self.stride(way),
            Command::Matching => self.camera.toggle_matching(),
            Command::Steer(direction) => self.steer(direction),
            Command::Jump(way) => self.jump(way),
            Command::Toggle => self.toggle(),
            Command::Guess(verdict) => self.guess(verdict),
            Command::Select(way) => {
                if let Some(vertex) = self.selected() {
                    self.history.close();
                    self.select(Vertex { index: way.step(vertex.index, usize::MAX), ..vertex });
                }
            }
            Command::AddVertex => {
                self.edit_in_view(self.selected().and_then(|vertex| self.editor().added_after(vertex)))
            }
            Command::DeleteVertex => self.edit(self.selected().map(|vertex| self.editor().deleted(vertex))),
            Command::Undo => match self.history.undo() {
                Some(change) => _ = self.apply(&change),
                None => self.remark = Some("There is nothing to undo.".into()),
            },
            Command::Redo => match self.history.redo() {
                Some(change) => _ = self.apply(&change),
                None => self.remark = Some("There is nothing to redo.".into()),
            },
        }
    }

    /// Cancels a run, or closes the innermost thing that is open. Returns whether there was one.
    pub(crate) fn escape(&mut self) -> bool {
        if self.timeline.sought.take().is_some() {
            self.remark = Some("Cancelled.".into());
        } else if self.is_running() {
            if matches!(self.tool, Tool::Slow(_)) {
                self.close_tool();
            }
            self.go_to(self.call() - 1);
            self.remark = Some("Cancelled. Stepping on starts that call again.".into());
        } else if self.is_inspecting() {
            self.camera.set_cursor(None);
        } else if self.is_inside() {
            self.step_out();
        } else if self.tool != Tool::Search {
            self.close_tool();
        } else if self.timeline.due().is_some() {
            self.timeline.pause();
        } else if self.camera.view().enlarged {
            self.camera.toggle_enlarged();
        } else {
            return false;
        }
        true
    }

    /// Starts the search again with other settings, and runs it back to the same call, or to the result.
    pub(crate) fn change_settings(&mut self, settings: Settings) {
        let call = if self.call() > 0 && self.is_over() { RESULT } else { self.timeline.destination() };
        self.results.settings = settings;
        self.timeline.restart(call);
        self.leave_call();
    }

    /// Closes the tools that would hide a change of call.
    fn leave_call(&mut self) {
        (self.timeline.inside, self.timeline.sought) = (None, None);
        match &mut self.tool {
            Tool::Search | Tool::Slow(_) => {}
            Tool::Guess(quiz) => quiz.guess = None,
            // The view stays on the bottleneck.
            Tool::Bottleneck => {
                self.camera.keep();
                self.tool = Tool::Search;
            }
            _ => self.close_tool(),
        }
    }

    pub(crate) fn go_to(&mut self, call: usize) {
        self.leave_call();
        self.timeline.pause();
        self.timeline.head_for(call);
    }

    pub(in crate::tui) fn run_until(&mut self, until: Until) {
        self.leave_call();
        self.timeline.pause();
        self.timeline.run_until(until, self.results.trace().map(Arc::as_ref));
    }

    fn toggle_play(&mut self) {
        if self.timeline.pause() {
            return;
        }
        match self.tool {
            Tool::Walk { time } => self.scrub(time % 1.0),
            Tool::Slow(Aspect::Growth { stopped_after }) => {
                let stopped_after = stopped_after.xor(Some(self.shown().growth().len()));
                self.tool = Tool::Slow(Aspect::Growth { stopped_after });
                return;
            }
            _ if self.is_inside() => {}
            Tool::Guess(_) => return,
            _ if self.is_over() => self.go_to(0),
            _ => self.leave_call(),
        }
        self.timeline.set_due(Some(Instant::now()));
    }

    /// Takes the next step of whatever is playing, if it is due.
    pub(crate) fn tick(&mut self, now: Instant) {
        if self.timeline.due().is_none_or(|due| now < due) {
            return;
        }
        let speed = self.timeline.speed();
        let wait = match self.tool {
            Tool::Walk { time } => {
                let step =
                    if self.shown().walk().is_some() { FRAME.as_secs_f64() * speed / SECONDS_A_WALK } else { 0.0 };
                self.tool = Tool::Walk { time: (time + step).min(1.0) };
                (time + step < 1.0).then_some(FRAME)
            }
            _ if self.is_inside() => self.play_a_step(),
            _ => self.timeline.play_a_call(self.results.trace().map(Arc::as_ref)),
        };
        self.timeline.set_due(wait.map(|wait| now + wait));
    }
}
