//! What keys and the clock do to the explorer.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::history::Vertex;
use super::state::Explorer;
use super::timeline::{FRAME, RESULT};
use super::tools::{self, Quiz, Tool};
use crate::explain::Probe;
use crate::explain::numbers::significant;
use crate::geometry::Side;
use crate::picture::curves::Drawing;
use crate::picture::{Aim, Pane, Pause};
use crate::tui::action::{Command, Direction, ToolKind, Until, Way};
use crate::{Driver, Settings, Variant, VariantError, Verdict};

/// The factor by which one key changes the leash of an overview.
const WHY_STEP: f64 = 1.02;
const SECONDS_A_WALK: f64 = 12.0;
/// A sweep of more cells than this plays a row at a time.
const MOST_CELLS_PLAYED: u64 = 200;

impl Explorer {
    pub(in crate::tui) fn run(&mut self, command: Command) {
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
                self.camera.zoom_by_key(&self.results, way, selected.or(self.marked().map(walker)), self.marked());
            }
            Command::Pan(direction) => {
                self.camera.pan(&self.results, self.camera.picture_in_focus(), direction.unit().map(|step| step / 5.0));
            }
            Command::ResetView => self.camera.hold(Aim::default()),
            Command::Swap => {
                if !self.camera.swap() {
                    self.remark = Some("There is no close-up to swap with; + zooms in.".into());
                }
            }
            Command::Follow => self.camera.follow(),
            Command::Unsimplified => self.camera.toggle_unsimplified(),
            Command::Reverse => match self.subject().plain().reversing(Side::Q) {
                Ok(reversed) => self.replace_pair(Arc::new(reversed)),
                Err(why) => self.remark = Some(format!("Not changed: {why}.")),
            },
            Command::Projection => {
                if !self.camera.next_projection(self.results.pair().dimension()) {
                    self.remark =
                        Some("These curves have only this view; others come with three dimensions or more.".into());
                }
            }
            Command::HeatMap | Command::Inspect if matches!(self.tool, Tool::Why { .. }) => {
                self.remark = Some("That is for the free space of the search. Esc goes back to it.".into());
            }
            Command::HeatMap => self.camera.toggle_heat_map(),
            Command::Inspect if self.is_inspecting() || self.selected().is_some() => self.camera.set_cursor(None),
            Command::Inspect => self.camera.show_cursor(&self.results, self.marked()),
            Command::MoveCursor(direction) => self.camera.move_cursor(&self.results, direction),
            Command::Tool(kind) => self.toggle_tool(kind),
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
        if self.is_running() {
            self.go_to(self.call() - 1);
            self.remark = Some("Cancelled. Stepping on starts that call again.".into());
        } else if self.is_inspecting() {
            self.camera.set_cursor(None);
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

    // The calls.

    /// Starts the search again with other settings, and runs it back to the same call, or to the result.
    pub(crate) fn change_settings(&mut self, settings: Settings) {
        let call = if self.call() > 0 && self.is_over() { RESULT } else { self.timeline.destination() };
        self.results.set_settings(settings);
        self.timeline.restart(call);
        self.leave_call();
    }

    /// Closes the tools that would hide a change of call.
    fn leave_call(&mut self) {
        match &mut self.tool {
            Tool::Search | Tool::Slow { .. } | Tool::Compare => {}
            Tool::Guess(quiz) => quiz.guess = None,
            // The view stays on the bottleneck.
            Tool::Bottleneck { .. } => self.tool = Tool::Search,
            _ => self.close_tool(),
        }
    }

    pub(crate) fn go_to(&mut self, call: usize) {
        self.leave_call();
        self.timeline.pause();
        self.timeline.head_for(call);
    }

    pub(super) fn step(&mut self, way: Way) {
        let from = match way {
            Way::Next => self.timeline.destination(),
            Way::Previous => self.call() + usize::from(self.is_at_the_result()),
        };
        self.go_to(way.step(from, usize::MAX));
    }

    pub(in crate::tui) fn run_until(&mut self, until: Until) {
        self.leave_call();
        self.timeline.pause();
        self.timeline.run_until(until, self.results.trace());
    }

    fn toggle_play(&mut self) {
        if self.timeline.pause() {
            return;
        }
        match self.tool {
            Tool::Walk { time } => self.scrub(time % 1.0),
            Tool::Sweep(_) => {}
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
                let step = if self.walk().is_some() { FRAME.as_secs_f64() * speed / SECONDS_A_WALK } else { 0.0 };
                self.tool = Tool::Walk { time: (time + step).min(1.0) };
                (time + step < 1.0).then_some(FRAME)
            }
            Tool::Sweep(_) => {
                let call = self.trace().and_then(|trace| trace.call(self.call()));
                let is_small = call.is_some_and(|call| call.cells <= MOST_CELLS_PLAYED);
                let is_over = self.is_at_last_cell();
                self.steer(if is_small { Direction::Right } else { Direction::Up });
                (!is_over).then(|| Duration::from_secs_f64(0.2 / speed))
            }
            _ => self.timeline.play_a_call(self.results.trace()),
        };
        self.timeline.set_due(wait.map(|wait| now + wait));
    }

    // The tools.

    pub(super) fn close_tool(&mut self) {
        if let Tool::Bottleneck { earlier } | Tool::Why { earlier, .. } = self.tool {
            self.camera.restore(earlier);
        }
        self.tool = Tool::Search;
        self.follow_tool();
        self.timeline.pause();
    }

    pub(in crate::tui) fn toggle_tool(&mut self, kind: ToolKind) {
        let was_open = self.tool.kind() == Some(kind);
        // From the bottleneck, the probe and the editor are wanted at the same place.
        let distance =
            self.results.exact().filter(|_| self.tool.kind() == Some(ToolKind::Bottleneck)).map(|exact| exact.distance);
        if distance.is_some() && matches!(kind, ToolKind::Probe | ToolKind::Edit) {
            self.tool = Tool::Search;
        }
        self.close_tool();
        if was_open {
            return;
        }
        if matches!(kind, ToolKind::Sweep | ToolKind::Slow) && self.timeline.destination() == 0 {
            self.timeline.head_for(1);
        }
        self.tool = match kind {
            ToolKind::Sweep => {
                self.camera.follow();
                Tool::Sweep(Pause::AtCell(1))
            }
            ToolKind::Bottleneck => {
                let earlier = self.camera.view();
                self.camera.hold(Aim::default());
                self.camera.follow();
                Tool::Bottleneck { earlier }
            }
            ToolKind::Probe => {
                let asked = self.trace().map(|trace| {
                    trace.question(self.call()).map_or(trace.initial.bracket.upper, |question| question.delta)
                });
                Tool::Probe(Probe {
                    delta: distance.or(asked).unwrap_or(self.results.pair().magnitude()),
                    simplified: false,
                })
            }
            ToolKind::Slow => Tool::Slow { shows_long_edges: false },
            ToolKind::Compare => Tool::Compare,
            ToolKind::Walk => Tool::Walk { time: 0.0 },
            ToolKind::Guess => {
                self.timeline.head_for(if self.is_over() { 0 } else { self.call() });
                Tool::Guess(Quiz::default())
            }
            ToolKind::Edit => {
                self.camera.focus(Pane::Curves);
                self.camera.set_cursor(None);
                Tool::Edit(Vertex { side: Side::P, index: 0 })
            }
            ToolKind::Why => {
                let earlier = self.camera.view();
                self.camera.hold(Aim::default());
                self.camera.follow();
                self.camera.set_cursor(None);
                Tool::Why { share: 1.0, earlier }
            }
        };
        self.follow_tool();
        if kind == ToolKind::Edit && *self.subject().variant() != Variant::PLAIN {
            self.forget_the_view();
            self.remark =
                Some("While you edit, this is the plain distance. Your choice comes back when you leave.".into());
        }
    }

    /// Asks for another variant, and shows why its answer is what it is.
    pub(crate) fn choose(&mut self, variant: Variant) -> Result<(), VariantError> {
        self.subject().plain().check(&variant)?;
        self.close_tool();
        if variant != *self.subject().variant() {
            self.results.of.set_variant(variant);
            self.change_curves(self.subject().plain().clone());
            self.forget_the_view();
        }
        if self.subject().variant().has_an_overview() {
            self.toggle_tool(ToolKind::Why);
        }
        Ok(())
    }

    pub(super) fn forget_the_view(&mut self) {
        self.camera.turn_to(Aim::default());
        self.camera.follow();
    }

    fn steer(&mut self, direction: Direction) {
        let is_forwards = direction.way() == Way::Next;
        match self.tool {
            Tool::Sweep(pause) => {
                let shown = self.results.diagram().and_then(|picture| picture.paused);
                self.tool = Tool::Sweep(tools::moved(pause, shown, direction));
            }
            Tool::Probe(probe) => {
                let delta = probe.delta.max(self.results.pair().resolution());
                let factor = if direction.is_across() { 1.01 } else { 1.25 };
                self.probe(if is_forwards { delta * factor } else { delta / factor });
            }
            Tool::Walk { time } => {
                let stride = if direction.is_across() { 0.01 } else { 0.1 };
                self.scrub(if is_forwards { time + stride } else { time - stride });
            }
            Tool::Why { share, earlier } => {
                // Whole steps, so that going back comes to the distance itself.
                let steps = share.log(WHY_STEP).round()
                    + if direction.is_across() { 1.0 } else { 10.0 } * if is_forwards { 1.0 } else { -1.0 };
                self.tool = Tool::Why { share: WHY_STEP.powf(steps.clamp(-300.0, 300.0)), earlier };
            }
            Tool::Guess(quiz) if quiz.is_scored => {
                self.tool = Tool::Guess(Quiz { guess: None, is_scored: false, ..quiz })
            }
            Tool::Guess(Quiz { guess: None, .. }) => {
                self.remark = Some("Choose first: y for Yes, n for No, t for Timeout.".into())
            }
            Tool::Edit(vertex) => self.edit_in_view(self.editor().nudged(vertex, direction)),
            _ => {}
        }
    }

    pub(crate) fn probe(&mut self, delta: f64) {
        let simplified = matches!(self.tool, Tool::Probe(Probe { simplified: true, .. }));
        self.tool = Tool::Probe(Probe { simplified, ..Probe::at(delta) });
    }

    pub(super) fn scrub(&mut self, time: f64) {
        self.tool = Tool::Walk { time: time.clamp(0.0, 1.0) };
        self.timeline.pause();
    }

    fn jump(&mut self, way: Way) {
        match (self.tool, way) {
            (Tool::Sweep(_), Way::Previous) => self.tool = Tool::Sweep(Pause::AtCell(1)),
            (Tool::Sweep(_), Way::Next) => self.tool = Tool::Sweep(Pause::AtCell(self.cell_limit())),
            (Tool::Why { earlier, .. }, _) => self.tool = Tool::Why { share: 1.0, earlier },
            (Tool::Walk { .. }, Way::Previous) => self.scrub(0.0),
            (Tool::Walk { .. }, Way::Next) => self.scrub(1.0),
            _ => {}
        }
    }

    fn toggle(&mut self) {
        match &mut self.tool {
            Tool::Probe(probe) => probe.simplified = !probe.simplified,
            Tool::Slow { shows_long_edges } => *shows_long_edges = !*shows_long_edges,
            Tool::Walk { .. } => self.scrub(self.walk().map_or(0.0, |walk| walk.longest_at)),
            &mut Tool::Edit(vertex) => self.select(Vertex { side: vertex.side.other(), ..vertex }),
            _ => {}
        }
    }

    fn guess(&mut self, verdict: Verdict) {
        let has_question = self.trace().is_some_and(|trace| trace.question(self.call() + 1).is_some());
        if let Tool::Guess(quiz @ Quiz { guess: None, .. }) = self.tool
            && has_question
        {
            self.tool = Tool::Guess(Quiz { guess: Some(verdict), is_scored: false, ..quiz });
            self.timeline.head_for(self.call() + 1);
        }
    }
}
