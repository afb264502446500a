//! Which call is on screen, and how that changes: stepping, running until something happens, and playing.

use std::time::Duration;

use crate::explain::listing::{self, Line};
use crate::explain::{Inside, Moment, Trace};
use crate::host::Instant;
use crate::tui::action::{Until, Way};

/// Calls a second; the walk and the sweep speed up in proportion.
const SPEEDS: [f64; 7] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0];
/// Stands for the result, where the number of a call is asked for.
pub(super) const RESULT: usize = usize::MAX;
pub(super) const FRAME: Duration = Duration::from_millis(25);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Goal {
    Call(usize),
    /// The call that does the most work, which is known once the search is over.
    Dearest,
    /// The first call after `after` at which something happens.
    Until {
        until: Until,
        after: usize,
    },
}

impl Goal {
    fn is_met(self, trace: &Trace, step: usize) -> bool {
        let (until, after) = match self {
            Self::Call(call) => return step >= call,
            Self::Dearest => return false,
            Self::Until { until, after } => (until, after),
        };
        let Some(call) = trace.call(step).filter(|_| step > after) else { return false };
        match until {
            Until::Line(line) => listing::ran_in_a_call(trace, step).contains(&line),
            Until::PhaseChange => {
                trace.call(step - 1).is_none_or(|before| before.question.phase != call.question.phase)
            }
            Until::Result => false,
        }
    }
}

/// The search ended before what it was being run to.
pub(super) struct NeverHappened;

#[derive(Debug)]
pub(crate) struct Timeline {
    /// 0 is before the first. While a call runs, this is one past the calls made.
    call: usize,
    /// Whether the search has been taken past its last call, to the result.
    is_at_the_result: bool,
    /// Where in the call, if that has been stepped into.
    pub(super) inside: Option<Inside>,
    /// A line of its part that is being run to.
    pub(super) sought: Option<Line>,
    /// Where the search is being run to.
    goal: Option<Goal>,
    /// While playing, when the next step is due.
    due: Option<Instant>,
    /// An index into [`SPEEDS`].
    speed: usize,
}

impl Timeline {
    pub(super) fn heading_for(Moment { call, inside }: Moment) -> Self {
        Self {
            call: 0,
            is_at_the_result: false,
            inside,
            sought: None,
            goal: Some(Goal::Call(call)),
            due: None,
            speed: 2,
        }
    }

    /// The one on screen. A call is not stepped into before it has been got to.
    pub(crate) fn moment(&self) -> Moment {
        match self.inside.filter(|_| self.call == self.destination()) {
            Some(inside) => Moment { call: self.call, inside: Some(inside) },
            None => Moment::of_call(self.call + usize::from(self.is_at_the_result)),
        }
    }

    pub(crate) fn call(&self) -> usize {
        self.call
    }

    /// The call that is being run to, if its number is known, and otherwise the one on screen.
    pub(crate) fn destination(&self) -> usize {
        if let Some(Goal::Call(call)) = self.goal { call } else { self.call }
    }

    pub(crate) fn has_arrived(&self) -> bool {
        self.goal.is_none()
    }

    pub(crate) fn due(&self) -> Option<Instant> {
        self.due
    }

    pub(crate) fn speed(&self) -> f64 {
        SPEEDS[self.speed]
    }

    /// Whether the call on screen has no answer yet.
    pub(super) fn is_running(&self, trace: Option<&Trace>) -> bool {
        trace.is_some_and(|trace| self.call > trace.calls.len())
    }

    pub(super) fn head_for(&mut self, call: usize) {
        self.is_at_the_result &= call > self.call;
        self.call = self.call.min(call);
        self.goal = Some(Goal::Call(call));
    }

    pub(super) fn head_for_the_dearest(&mut self) {
        self.goal = Some(Goal::Dearest);
    }

    /// Goes back to before the first call, and from there to `call`.
    pub(super) fn restart(&mut self, call: usize) {
        (self.call, self.is_at_the_result, self.inside) = (0, false, None);
        self.head_for(call);
    }

    pub(super) fn run_until(&mut self, until: Until, trace: Option<&Trace>) {
        self.goal = Some(Goal::Until { until, after: self.call - usize::from(self.is_running(trace)) });
    }

    /// Moves through the calls that are known, and stops on the first that is not, which sets it running.
    pub(super) fn pursue_goal(&mut self, trace: &Trace) -> Result<(), NeverHappened> {
        if self.goal == Some(Goal::Dearest) && trace.is_complete() {
            (self.call, self.is_at_the_result, self.goal) = (trace.dearest(), false, None);
        }
        let Some(goal) = self.goal else { return Ok(()) };
        while !self.is_running(Some(trace)) {
            if goal.is_met(trace, self.call) {
                self.goal = None;
                break;
            } else if trace.is_over_after(self.call) {
                self.goal = None;
                let was_an_event = matches!(goal, Goal::Until { until, .. } if until != Until::Result);
                // The result is one step past the last call. A call further on is gone, and the last stands for it.
                let is_gone = matches!(goal, Goal::Call(call) if (self.call + 2..RESULT).contains(&call));
                self.is_at_the_result |= !was_an_event && !is_gone && trace.has_an_answer_after(trace.calls.len());
                return if was_an_event { Err(NeverHappened) } else { Ok(()) };
            }
            self.call += 1;
        }
        Ok(())
    }

    /// Plays, with the next step due then; or with `None`, pauses.
    pub(super) fn set_due(&mut self, due: Option<Instant>) {
        self.due = due;
    }

    /// Returns whether anything was playing.
    pub(super) fn pause(&mut self) -> bool {
        self.due.take().is_some()
    }

    pub(super) fn change_speed(&mut self, way: Way) {
        self.speed = way.step(self.speed, SPEEDS.len());
    }

    /// Plays one call. Returns how long to wait for the next, unless the search is over.
    pub(super) fn play_a_call(&mut self, trace: Option<&Trace>) -> Option<Duration> {
        // A call that is still running is given a little longer.
        if !self.has_arrived() {
            return Some(FRAME);
        } else if trace?.is_over_after(self.call) {
            self.head_for(self.call + 1);
            return None;
        }
        self.head_for(self.call + 1);
        Some(Duration::from_secs_f64(1.0 / self.speed()))
    }
}
