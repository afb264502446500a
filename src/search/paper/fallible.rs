//! The paper's Algorithm 2, RefineUpperBound, a decider call at a time.
//!
//! ```text
//! c′ ← 1
//! loop
//!     if rung 0 says Yes                                         State::Check
//!         scan rungs 1, 2, 4, … until one is not Yes             State::Scan
//!         bisect to a rung i that is not Yes, below one that is  State::Bisect
//!         if rung i said No, return (1 + ε′)Δᵢ₋₁                 narrow
//!     c′ ← 2c′                                                   restart
//! ```

use super::decider;
use super::ladder::{Bisection, Ladder};
use crate::search::problem::{Problem, StateMachine};
use crate::search::{Bracket, Ending, Next, Phase, Question, Verdict};

enum State {
    Check,
    Scan { yes: u64, asking: u64 },
    Bisect(Bisection),
    Over(Ending),
}

pub(in crate::search) struct Fallible {
    problem: Problem,
    ladder: Ladder,
    /// The scan stops here: the first rung at the resolution.
    last_rung: u64,
    /// The guess c′.
    packedness: u64,
    state: State,
}

impl Fallible {
    pub(in crate::search) fn new(problem: Problem) -> Self {
        let ladder = Ladder { top: problem.top(), eps_prime: problem.settings.eps_prime() };
        let state = problem.settled().map_or(State::Check, State::Over);
        Self { last_rung: ladder.rung_below(problem.resolution), problem, ladder, packedness: 1, state }
    }

    fn scan_below(&self, yes: u64) -> State {
        if yes >= self.last_rung {
            return State::Over(Ending::BelowResolution);
        }
        State::Scan { yes, asking: (2 * yes).clamp(1, self.last_rung) }
    }

    /// Goes on bisecting, or makes the paper's last test from the answer already given.
    fn narrow(&mut self, bisection: Bisection) -> State {
        match bisection.verdict {
            _ if bisection.middle().is_some() => State::Bisect(bisection),
            Verdict::Timeout => self.restart(),
            _ => State::Over(self.ladder.ending(bisection.yes)),
        }
    }

    fn restart(&mut self) -> State {
        self.packedness = self.packedness.saturating_mul(2);
        State::Check
    }
}

impl StateMachine for Fallible {
    fn next(&self) -> Next {
        let (phase, rung) = match self.state {
            State::Check => (Phase::Check, 0),
            State::Scan { asking, .. } => (Phase::Scan, asking),
            State::Bisect(bisection) => (Phase::Bisect, bisection.middle().unwrap_or(bisection.other)),
            State::Over(ending) => return Next::End(ending),
        };
        let budget = decider::budget(self.packedness, self.ladder.eps_prime, self.problem.vertices);
        Next::Ask(Question {
            packedness: Some(self.packedness),
            budget: Some((budget * self.problem.settings.budget_scale) as u64),
            rung: Some(rung),
            ..decider::question(phase, self.ladder.at(rung), self.ladder.eps_prime)
        })
    }

    fn take(&mut self, verdict: Verdict, _: Bracket, _: u64) {
        self.state = match (&self.state, verdict) {
            (State::Check, Verdict::Yes) => self.scan_below(0),
            (State::Check, Verdict::No) => State::Over(self.problem.refused()),
            (State::Check, Verdict::Timeout) => self.restart(),
            (&State::Scan { asking, .. }, Verdict::Yes) => self.scan_below(asking),
            (&State::Scan { yes, asking }, _) => self.narrow(Bisection { yes, other: asking, verdict }),
            (&State::Bisect(bisection), _) => self.narrow(bisection.take(verdict)),
            (&State::Over(ending), _) => State::Over(ending),
        };
    }
}
