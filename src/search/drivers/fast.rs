//! The fast driver: a leash just longer than the lower bound, lengthened only where the walk is stuck.
//!
//! A No raises the lower bound to the strength of the wall that it met, and the first Yes ends the search. Walls
//! that grow ever stronger would make that slow, so after a while every other question bisects. Asking from below
//! is outside the paper's free-space theorem, so those calls share a budget; if it runs out, the paper's decider
//! takes over from above, never below half the upper bound, where the theorem holds.

use super::{Machine, Problem};
use crate::geometry::Simplification;
use crate::search::{Bracket, Ending, Next, Phase, Question, Verdict};

/// How many questions push before bisections are mixed in.
const PUSHES: u32 = 12;
/// The shared budget, as a guess c′ in the paper's K.
const BUDGET_PACKEDNESS: u64 = 8;
/// The outlines are made anew when the lower bound has grown by this factor.
const REGROWTH: f64 = 8.0;

enum State {
    Check,
    FromBelow,
    FromAbove,
    Over(Ending),
}

pub(super) struct Fast {
    problem: Problem,
    bracket: Bracket,
    /// The lower bound from which the outlines' tolerance was last set.
    outlined_for: f64,
    calls: u32,
    state: State,
}

impl Fast {
    pub(super) fn new(problem: Problem) -> Self {
        let state = if problem.settings.upper_bound.is_some() { State::Check } else { State::FromBelow };
        let state = problem.settled().map_or(state, State::Over);
        Self { problem, bracket: problem.opening, outlined_for: problem.opening.lower, calls: 0, state }
    }

    /// Differences in Δ smaller than this are lost in the rounding of the coordinates.
    fn noise(&self) -> f64 {
        self.problem.resolution / 64.0
    }

    fn ending(&self) -> Option<Ending> {
        let Bracket { lower, upper } = self.bracket;
        if upper <= self.problem.resolution {
            return Some(Ending::BelowResolution);
        }
        let enough = lower * (1.0 + self.problem.settings.eps) + 2.0 * self.noise();
        (upper <= enough).then_some(Ending::Bracketed { returned: upper })
    }

    /// The Δ at which Yes and No shrink the bracket alike.
    fn middle(&self) -> f64 {
        self.bracket.lower.sqrt() * (self.bracket.upper / (1.0 + self.problem.settings.step())).sqrt()
    }

    fn on_outlines(&self, phase: Phase, delta: f64) -> Question {
        let step = self.problem.settings.step();
        Question {
            simplification: Simplification::Outline { tolerance: step * self.outlined_for.min(delta) / 4.0 },
            budget: Some(self.problem.budget(BUDGET_PACKEDNESS) as u64),
            ..Question::new(phase, delta, step)
        }
    }
}

impl Machine for Fast {
    fn next(&self) -> Next {
        let step = self.problem.settings.step();
        let Bracket { lower, upper } = self.bracket;
        let push = (lower * (1.0 + step)).max(lower + self.noise()).max(self.problem.resolution / 2.0);
        Next::Ask(match (&self.state, self.ending()) {
            (&State::Over(ending), _) => return Next::End(ending),
            (State::Check, _) => self.on_outlines(Phase::Check, self.problem.top()),
            (_, Some(ending)) => return Next::End(ending),
            (State::FromBelow, _) if self.calls >= PUSHES && self.calls.is_multiple_of(2) => {
                self.on_outlines(Phase::Bisect, self.middle().min(2.0 * lower).max(push))
            }
            (State::FromBelow, _) => self.on_outlines(Phase::Push, push),
            (State::FromAbove, _) if upper / 2.0 > self.middle() => Question::new(Phase::Halve, upper / 2.0, step),
            (State::FromAbove, _) => Question::new(Phase::Bisect, self.middle(), step),
        })
    }

    fn take(&mut self, verdict: Verdict, bracket: Bracket) {
        self.bracket = bracket;
        self.calls += 1;
        if bracket.lower > REGROWTH * self.outlined_for {
            self.outlined_for = bracket.lower;
        }
        match (&self.state, verdict) {
            (State::Check, Verdict::No) => self.state = State::Over(self.problem.refused()),
            (State::Check, Verdict::Yes) => self.state = State::FromBelow,
            (State::Check | State::FromBelow, Verdict::Timeout) => self.state = State::FromAbove,
            _ => {}
        }
    }
}
