//! The fast driver: a leash just longer than the lower bound, lengthened only where the walk is stuck.
//!
//! The paper's free-space theorem says nothing of a staircase, so each call has a budget. When one runs out, the
//! paper's decider has a turn from above, never below half the upper bound, where the theorem holds. It has a budget
//! too, and when that runs out both grow. So no call of either kind ever costs more than a constant times the paper's
//! dearest, which is O(c(n + m)/ε) if one curve is c-packed, and the calls are logarithmically many.

use super::schedule::{Schedule, Target};
use crate::geometry::Simplification;
use crate::search::paper::decider;
use crate::search::problem::{Problem, StateMachine};
use crate::search::{Bracket, Ending, Next, Phase, Question, Verdict};

/// By how much the budgets grow. Tuned.
const BUDGET_GROWTH: u64 = 8;

/// Whose turn it is.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::search) enum Turn {
    Staircase,
    Paper,
}

enum State {
    /// The bound that the user gave is yet to be confirmed.
    Check,
    Narrow,
    Over(Ending),
}

pub(in crate::search) struct Fast {
    problem: Problem,
    bracket: Bracket,
    schedule: Schedule,
    state: State,
    turn: Turn,
    budget: u64,
}

impl Fast {
    pub(in crate::search) fn new(problem: Problem, turn: Turn, budget: u64) -> Self {
        let unsettled = if problem.settings.given_bound().is_some() { State::Check } else { State::Narrow };
        let (state, schedule) = (problem.settled().map_or(unsettled, State::Over), Schedule::new(problem.vertices));
        Self { problem, bracket: problem.initial, schedule, state, turn, budget }
    }

    fn target(&self) -> Target {
        Target { eps: self.problem.settings.eps, resolution: self.problem.resolution }
    }

    fn ending(&self) -> Option<Ending> {
        let Bracket { lower, upper } = self.bracket;
        let ending = if upper <= self.problem.resolution {
            Ending::BelowResolution
        } else {
            Ending::Bracketed { returned: upper }
        };
        self.target().is_met(lower, upper).then_some(ending)
    }

    fn for_the_paper(&self) -> Question {
        let (Bracket { lower, upper }, eps_prime) = (self.bracket, self.problem.settings.eps_prime());
        // The Δ at which Yes and No shrink the bracket alike.
        let middle = lower.sqrt() * (upper / (1.0 + eps_prime)).sqrt();
        let (phase, delta) = if upper / 2.0 > middle { (Phase::Halve, upper / 2.0) } else { (Phase::Bisect, middle) };
        Question { budget: Some(self.budget), ..decider::question(phase, delta, eps_prime) }
    }

    /// On the curves themselves, with room for a tie.
    fn for_a_staircase(&self, phase: Phase, delta: f64) -> Question {
        Question {
            phase,
            delta,
            simplification: Simplification::None,
            radius: self.target().radius(delta),
            packedness: None,
            budget: Some(self.budget),
            rung: None,
        }
    }

    fn push_or_bisection(&self) -> Question {
        let (phase, delta) = self.schedule.next(self.target().push(self.bracket.lower), self.bracket.upper);
        self.for_a_staircase(phase, delta)
    }
}

impl StateMachine for Fast {
    fn next(&self) -> Next {
        Next::Ask(match (&self.state, self.turn, self.ending()) {
            (&State::Over(ending), ..) => return Next::End(ending),
            (State::Check, Turn::Staircase, _) => self.for_a_staircase(Phase::Check, self.problem.top()),
            (.., Some(ending)) => return Next::End(ending),
            (_, Turn::Paper, None) => self.for_the_paper(),
            (State::Narrow, Turn::Staircase, None) => self.push_or_bisection(),
        })
    }

    fn take(&mut self, verdict: Verdict, bracket: Bracket, cells: u64) {
        match (self.turn, &self.state, verdict) {
            (Turn::Staircase, _, Verdict::Timeout) => self.turn = Turn::Paper,
            (Turn::Paper, _, Verdict::Timeout) => {
                (self.turn, self.budget) = (Turn::Staircase, self.budget.saturating_mul(BUDGET_GROWTH));
            }
            (Turn::Paper, ..) => {}
            (Turn::Staircase, State::Check, Verdict::No) => self.state = State::Over(self.problem.refused()),
            (Turn::Staircase, State::Check, _) => self.state = State::Narrow,
            (Turn::Staircase, ..) => self.schedule.take(self.push_or_bisection().phase, verdict, cells),
        }
        self.bracket = bracket;
    }
}
