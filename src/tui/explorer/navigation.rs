//! Moving through the calls: stepping, running until something happens, and playing.

use std::time::{Duration, Instant};

use super::{Explorer, Tool};
use crate::Verdict;
use crate::explain::Story;
use crate::explain::numbers::significant;
use crate::tui::action::{Direction, Until, Way};

/// Calls a second; the walk and the sweep speed up in proportion.
pub(crate) const SPEEDS: [f64; 7] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0];
const FRAME: Duration = Duration::from_millis(40);
const SECONDS_A_WALK: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Call(usize),
    /// The first call after `after` at which something happens.
    Until {
        until: Until,
        after: usize,
    },
}

impl Goal {
    fn is_met(self, story: &Story, step: usize) -> bool {
        let (until, after) = match self {
            Self::Call(call) => return step >= call,
            Self::Until { until, after } => (until, after),
        };
        let Some(call) = story.call(step).filter(|_| step > after) else { return false };
        match until {
            Until::Yes => call.verdict == Verdict::Yes,
            Until::No => call.verdict == Verdict::No,
            Until::Timeout => call.verdict == Verdict::Timeout,
            Until::PhaseChange => {
                story.call(step - 1).is_none_or(|before| before.question.phase != call.question.phase)
            }
            Until::Doubling => story.doubling(step).is_some(),
            Until::Result => false,
        }
    }
}

impl Explorer {
    /// Whether the call on screen has no answer yet.
    pub(crate) fn is_running(&self) -> bool {
        self.story().is_some_and(|story| self.state.call > story.calls.len())
    }

    /// Closes the tools that would hide a change of call.
    pub(super) fn leave_call(&mut self) {
        match &mut self.tool {
            Tool::Search | Tool::Slow { .. } | Tool::Compare => {}
            Tool::Guess(round) => round.guess = None,
            _ => self.close_tool(),
        }
    }

    pub(crate) fn go_to(&mut self, call: usize) {
        self.leave_call();
        self.playing = None;
        self.head_for(call);
    }

    pub(super) fn head_for(&mut self, call: usize) {
        self.state.call = self.state.call.min(call);
        self.goal = Some(Goal::Call(call));
    }

    pub(super) fn step(&mut self, way: Way) {
        let from = if way == Way::Next { self.snapshot().call } else { self.state.call };
        self.go_to(way.step(from, usize::MAX));
    }

    pub(crate) fn run_until(&mut self, until: Until) {
        self.leave_call();
        self.playing = None;
        self.goal = Some(Goal::Until { until, after: self.state.call - usize::from(self.is_running()) });
    }

    /// Moves through the calls that are known, and stops on the first that is not, which sets it running.
    pub(super) fn pursue_goal(&mut self) {
        while let Some((goal, story)) = self.goal.zip(self.story()).filter(|_| !self.is_running()) {
            if goal.is_met(story, self.state.call) {
                self.goal = None;
            } else if story.is_over_after(self.state.call) {
                if matches!(goal, Goal::Until { until, .. } if until != Until::Result) {
                    self.remark = Some("That does not happen again: this is the end of the search.".into());
                }
                self.goal = None;
            } else {
                self.state.call += 1;
            }
        }
    }

    pub(super) fn toggle_play(&mut self) {
        if self.playing.take().is_some() {
            return;
        }
        match self.tool {
            Tool::Walk { time } => self.scrub(time % 1.0),
            Tool::Sweep(_) => {}
            Tool::Guess(_) => return,
            _ if self.story().is_some_and(|story| story.is_over_after(self.state.call)) => self.go_to(0),
            _ => self.leave_call(),
        }
        self.playing = Some(Instant::now());
    }

    pub(super) fn change_speed(&mut self, way: Way) {
        self.speed = way.step(self.speed, SPEEDS.len());
        self.remark = Some(format!("Speed ×{}: that many calls a second.", significant(SPEEDS[self.speed], 2)));
    }

    /// Takes the next step of whatever is playing, if it is due.
    pub(crate) fn tick(&mut self, now: Instant) {
        if self.playing.is_none_or(|due| now < due) {
            return;
        }
        let speed = SPEEDS[self.speed];
        let wait = match self.tool {
            Tool::Walk { time } => {
                let step = if self.walk().is_some() { FRAME.as_secs_f64() * speed / SECONDS_A_WALK } else { 0.0 };
                self.tool = Tool::Walk { time: (time + step).min(1.0) };
                (time + step < 1.0).then_some(FRAME)
            }
            Tool::Sweep(_) => {
                let is_small =
                    self.story().and_then(|story| story.call(self.state.call)).is_some_and(|call| call.cells <= 200);
                let is_over = self.is_at_last_cell();
                self.steer(if is_small { Direction::Right } else { Direction::Up });
                (!is_over).then(|| Duration::from_secs_f64(0.2 / speed))
            }
            // A call that is still running is given a little longer.
            _ if self.goal.is_some() => Some(FRAME),
            _ => self
                .story()
                .filter(|story| !story.is_over_after(self.state.call))
                .map(|_| Duration::from_secs_f64(1.0 / speed)),
        };
        let steps_calls = !matches!(self.tool, Tool::Walk { .. } | Tool::Sweep(_));
        if wait.is_some() && steps_calls && self.goal.is_none() {
            self.head_for(self.state.call + 1);
        }
        self.playing = wait.map(|wait| now + wait);
    }
}
