//! Opening, steering and closing the tools.

use super::state::Explorer;
use crate::explain::{Aspect, Probe, Quiz, Tool, Vertex};
use crate::picture::{Aim, Pane};
use crate::tui::action::{Direction, Way};
use crate::{Variant, Verdict};

/// The factor by which one key changes the leash of an overview.
const OVERVIEW_STEP: f64 = 1.02;

impl Explorer {
    pub(super) fn close_tool(&mut self) {
        self.camera.restore();
        (self.tool, self.timeline.inside, self.timeline.sought) = (Tool::Search, None, None);
        self.follow_tool();
        self.timeline.pause();
    }

    /// Opens `tool`, or closes it if it is open.
    pub(in crate::tui) fn toggle_tool(&mut self, tool: Tool) {
        // The cells and the long edges are one page as far as their key goes.
        let page = |tool| if tool == Tool::Slow(Aspect::LongEdges) { Tool::Slow(Aspect::Cells) } else { tool };
        let was_open = self.tool.is(tool) && (!matches!(tool, Tool::Slow(_)) || page(self.tool) == page(tool));
        // From the bottleneck, the probe and the editor are wanted at the same place.
        let distance = self.shown().exact().filter(|_| self.tool == Tool::Bottleneck).map(|exact| exact.distance);
        if distance.is_some() && matches!(tool, Tool::Probe(_) | Tool::Edit(_)) {
            self.camera.keep();
        }
        self.close_tool();
        if was_open {
            return;
        }
        self.tool = tool;
        match tool {
            Tool::Bottleneck => self.camera.lend(),
            Tool::Probe(_) => {
                let asked = self.trace().map(|trace| {
                    trace.question(self.call()).map_or(trace.initial.bracket.upper, |question| question.delta)
                });
                self.probe(distance.or(asked).unwrap_or(self.results.pair().magnitude()));
            }
            Tool::Slow(Aspect::Cells) => self.timeline.head_for_the_dearest(),
            Tool::Guess(_) => self.timeline.head_for(if self.is_over() { 0 } else { self.call() }),
            Tool::Edit(_) => {
                self.camera.focus(Pane::Curves);
                self.camera.set_cursor(None);
            }
            Tool::Overview { .. } => {
                self.camera.lend();
                self.camera.set_cursor(None);
            }
            Tool::Search | Tool::Slow(_) | Tool::Walk { .. } => {}
        }
        self.follow_tool();
        if tool.is(Tool::EDIT) && *self.subject().variant() != Variant::PLAIN {
            self.forget_the_view();
            self.remark =
                Some("While you edit, this is the plain distance. Your choice comes back when you leave.".into());
        }
    }

    pub(super) fn forget_the_view(&mut self) {
        self.camera.turn_to(Aim::default());
        self.camera.follow();
    }

    pub(super) fn steer(&mut self, direction: Direction) {
        let is_forwards = direction.way() == Way::Next;
        match self.tool {
            Tool::Probe(probe) => {
                let delta = probe.delta.max(self.results.pair().resolution());
                let factor = if direction.is_across() { 1.01 } else { 1.25 };
                self.probe(if is_forwards { delta * factor } else { delta / factor });
            }
            Tool::Walk { time } => {
                let stride = if direction.is_across() { 0.01 } else { 0.1 };
                self.scrub(if is_forwards { time + stride } else { time - stride });
            }
            Tool::Overview { share } => {
                // Whole steps, so that going back comes to the distance itself.
                let steps = share.log(OVERVIEW_STEP).round()
                    + if direction.is_across() { 1.0 } else { 10.0 } * if is_forwards { 1.0 } else { -1.0 };
                self.tool = Tool::Overview { share: OVERVIEW_STEP.powf(steps.clamp(-300.0, 300.0)) };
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

    pub(super) fn jump(&mut self, way: Way) {
        match (self.tool, way) {
            _ if self.is_inside() => self.jump_inside(way),
            (Tool::Overview { .. }, _) => self.tool = Tool::OVERVIEW,
            (Tool::Walk { .. }, Way::Previous) => self.scrub(0.0),
            (Tool::Walk { .. }, Way::Next) => self.scrub(1.0),
            _ => {}
        }
    }

    pub(super) fn toggle(&mut self) {
        match &mut self.tool {
            Tool::Probe(probe) => probe.simplified = !probe.simplified,
            Tool::Slow(aspect) => {
                *aspect = match aspect {
                    Aspect::Cells => Aspect::LongEdges,
                    Aspect::LongEdges => Aspect::Drivers,
                    Aspect::Drivers => Aspect::GROWTH,
                    Aspect::Growth { .. } => Aspect::Cells,
                }
            }
            Tool::Walk { .. } => self.scrub(self.shown().walk().map_or(0.0, |walk| walk.longest_at)),
            &mut Tool::Edit(vertex) => self.select(Vertex { side: vertex.side.other(), ..vertex }),
            _ => {}
        }
    }

    pub(super) fn guess(&mut self, verdict: Verdict) {
        let has_question = self.trace().is_some_and(|trace| trace.question(self.call() + 1).is_some());
        if let Tool::Guess(quiz @ Quiz { guess: None, .. }) = self.tool
            && has_question
        {
            self.tool = Tool::Guess(Quiz { guess: Some(verdict), is_scored: false, ..quiz });
            self.timeline.head_for(self.call() + 1);
        }
    }
}
