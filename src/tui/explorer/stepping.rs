//! Over, into and out, at every depth and both ways.

use std::time::Duration;

use super::state::Explorer;
use super::timeline::FRAME;
use crate::Verdict;
use crate::explain::listing::Line;
use crate::explain::{Inside, Part, Tool};
use crate::tui::action::{Until, Way};

/// A part with more steps than this plays a stride at a time.
const MOST_STEPS_PLAYED: u64 = 200;

impl Explorer {
    fn inside(&self) -> Option<Inside> {
        self.request().inside().or(self.timeline.inside)
    }

    fn move_to(&mut self, inside: Option<Inside>) {
        (self.timeline.inside, self.timeline.sought) = (inside, None);
    }

    /// Into the call or the probe. Any other tool is closed for that.
    fn enter(&mut self, inside: Inside) {
        if !matches!(self.tool, Tool::Search | Tool::Probe(_)) {
            self.close_tool();
        }
        self.timeline.pause();
        self.timeline.head_for(self.timeline.destination());
        self.camera.follow();
        self.camera.set_cursor(None);
        self.move_to(Some(inside));
    }

    /// Where there is nothing to step into, it steps over.
    pub(super) fn step_in(&mut self) {
        let place = self.shown().hot_spot().filter(|_| matches!(self.tool, Tool::Slow(_)));
        match self.inside() {
            None if place.is_some() => self.enter(Inside { part: Part::Sweep, step: place.map(|spot| spot.cell) }),
            None => self.enter(Inside { part: self.request().parts()[0], step: None }),
            Some(Inside { part, step: None }) if part != Part::Verdict => self.enter(Inside::at(part, 1)),
            Some(_) => self.step(Way::Next),
        }
    }

    pub(super) fn step_out(&mut self) {
        let has_other_parts = self.request().parts().len() > 1;
        let outer = self.inside().filter(|inside| inside.step.is_some() && has_other_parts);
        self.timeline.pause();
        self.move_to(outer.map(|inside| Inside { step: None, ..inside }));
    }

    /// Past the last step of a part comes the next part, and past the last part the call's answer.
    pub(super) fn step(&mut self, way: Way) {
        let Some(Inside { part, step }) = self.inside() else {
            let from = match way {
                Way::Next => self.timeline.destination(),
                Way::Previous => self.call() + usize::from(self.is_at_the_result()),
            };
            return self.go_to(way.step(from, usize::MAX));
        };
        self.timeline.pause();
        let (parts, progress) = (self.request().parts(), self.shown().progress());
        let place = parts.iter().position(|&own| own == part).unwrap_or(0);
        let whole = |place: Option<usize>| parts.get(place?).map(|&part| Inside { part, step: None });
        match (progress.map(|progress| progress.number).or(step), way) {
            (Some(number), Way::Next) if progress.is_none_or(|progress| !progress.is_last()) => {
                self.move_to(Some(Inside::at(part, number.saturating_add(1))));
            }
            (Some(1), Way::Previous) => self.step_out(),
            (Some(number), Way::Previous) => self.move_to(Some(Inside::at(part, number - 1))),
            (_, Way::Next) => self.move_to(whole(Some(place + 1))),
            (None, Way::Previous) => self.move_to(whole(place.checked_sub(1))),
        }
    }

    pub(super) fn stride(&mut self, way: Way) {
        match (self.inside(), self.shown().progress()) {
            (Some(inside), Some(progress)) => {
                let [back, on] = progress.strides;
                self.move_to(Some(Inside::at(inside.part, if way == Way::Next { on } else { back })));
            }
            (Some(Inside { step: None, .. }), _) => self.step(way),
            _ => {}
        }
    }

    /// To the first or the last step, or part.
    pub(super) fn jump_inside(&mut self, way: Way) {
        let (Some(inside), parts) = (self.inside(), self.request().parts()) else { return };
        self.move_to(Some(match (inside.step, way) {
            (Some(_), Way::Previous) => Inside::at(inside.part, 1),
            (Some(_), Way::Next) => Inside::at(inside.part, u64::MAX),
            (None, Way::Previous) => Inside { part: parts[0], step: None },
            (None, Way::Next) => Inside { part: parts[parts.len() - 1], step: None },
        }));
    }

    /// In the part that it is at, or else in the call's walk, sweep or staircase.
    pub(in crate::tui) fn go_to_step(&mut self, number: u64) {
        let part = self.inside().map(|inside| inside.part).filter(|&part| part != Part::Verdict);
        self.enter(Inside::at(part.unwrap_or(Part::main(self.timeline.destination(), self.settings().driver)), number));
    }

    /// `line` is one of those in the listings.
    pub(in crate::tui) fn run_to(&mut self, line: Line) {
        let parts = self.request().parts();
        match (line, line.part()) {
            _ if self.request().stepped_part().is_some() => self.timeline.sought = Some(line),
            (Line::FirstBound, _) => self.go_to(0),
            (Line::Ladder, _) => self.run_until(Until::PhaseChange),
            (Line::Answers(_), _) if self.tool.is(Tool::PROBE) => self.move_to(None),
            (Line::Answers(verdict), _) if self.is_inside() && self.verdict_ahead() == Some(verdict) => {
                self.move_to(Some(Inside { part: Part::Verdict, step: None }));
            }
            (Line::Answers(_), _) | (_, None) => self.run_until(Until::Line(line)),
            (_, Some(part)) => {
                self.enter(Inside { part: if parts.contains(&part) { part } else { parts[0] }, step: None })
            }
        }
    }

    /// The verdict of the call that it is inside, unless it has got there.
    fn verdict_ahead(&self) -> Option<Verdict> {
        self.inside().filter(|inside| inside.part != Part::Verdict)?;
        Some(self.trace()?.call(self.call())?.verdict)
    }

    /// Keeps to what the workers have found: the last step for one past it, and the step that runs the line sought.
    pub(super) fn follow_steps(&mut self) {
        let (Some(inside), Some(progress)) = (self.request().inside(), self.shown().progress()) else { return };
        self.timeline.inside = Some(Inside::at(inside.part, progress.number));
        match self.shown().sought() {
            Some(Some(number)) => self.move_to(Some(Inside::at(inside.part, number))),
            Some(None) => {
                self.remark = Some("That line does not run again in this part.".into());
                self.timeline.sought = None;
            }
            None => {}
        }
    }

    /// Plays one step. Returns how long to wait for the next, unless it was the last.
    pub(super) fn play_a_step(&mut self) -> Option<Duration> {
        let wait = Duration::from_secs_f64(1.0 / self.timeline.speed());
        match (self.inside()?, self.shown().progress()) {
            (Inside { step: None, .. }, _) => {
                self.step(Way::Next);
                self.is_inside().then_some(2 * wait)
            }
            (_, None) => Some(FRAME),
            (_, Some(progress)) if progress.is_last() => None,
            (_, Some(progress)) => {
                let is_long = progress.count.unwrap_or(progress.number) > MOST_STEPS_PLAYED;
                if is_long {
                    self.stride(Way::Next)
                } else {
                    self.step(Way::Next)
                }
                Some(if is_long { wait / 5 } else { wait / 2 })
            }
        }
    }
}
