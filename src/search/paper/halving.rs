//! The paper's Algorithm 1, ApproxFréchetDistance from a given Δ⁺, a decider call at a time.
//!
//! ```text
//! ask Δ⁺, Δ⁺/2, Δ⁺/4, … until No                            State::Check, State::Halve
//! let rung 0 be the last Yes
//! bisect to a rung i that says No, below one that says Yes   State::Bisect
//! return (1 + ε′)Δᵢ₋₁                                        narrow
//! ```

use super::decider;
use super::ladder::{Bisection, Ladder};
use crate::search::problem::{Problem, StateMachine};
use crate::search::{Bracket, Ending, Next, Phase, Question, Verdict};

enum State {
    Check,
    Halve,
    Bisect(Bisection),
    Over(Ending),
}

pub(in crate::search) struct Halving {
    problem: Problem,
    /// Its top is the last Δ that said Yes before the bisection.
    ladder: Ladder,
    state: State,
}

impl Halving {
    pub(in crate::search) fn new(problem: Problem) -> Self {
        let ladder = Ladder { top: problem.top(), eps_prime: problem.settings.eps_prime() };
        Self { state: problem.settled().map_or(State::Check, State::Over), problem, ladder }
    }

    fn halve(&self) -> State {
        if self.ladder.top <= self.problem.resolution { State::Over(Ending::BelowResolution) } else { State::Halve }
    }

    fn narrow(&self, bisection: Bisection) -> State {
        match bisection.middle() {
            Some(_) => State::Bisect(bisection),
            None => State::Over(self.ladder.ending(bisection.yes)),
        }
    }
}

impl StateMachine for Halving {
    fn next(&self) -> Next {
        let Ladder { top, eps_prime } = self.ladder;
        Next::Ask(match self.state {
            State::Check => decider::question(Phase::Check, top, eps_prime),
            State::Halve => decider::question(Phase::Halve, top / 2.0, eps_prime),
            State::Bisect(bisection) => {
                let rung = bisection.middle().unwrap_or(bisection.other);
                Question { rung: Some(rung), ..decider::question(Phase::Bisect, self.ladder.at(rung), eps_prime) }
            }
            State::Over(ending) => return Next::End(ending),
        })
    }

    fn take(&mut self, verdict: Verdict, _: Bracket, _: u64) {
        self.state = match (&self.state, verdict) {
            (State::Check, Verdict::Yes) => self.halve(),
            (State::Check, _) => State::Over(self.problem.refused()),
            (State::Halve, Verdict::Yes) => {
                self.ladder.top /= 2.0;
                self.halve()
            }
            // The last rung lies at or below the half that just said No, so it is never asked.
            (State::Halve, _) => {
                let other = (std::f64::consts::LN_2 / self.ladder.eps_prime.ln_1p()).ceil() as u64;
                self.narrow(Bisection { yes: 0, other, verdict })
            }
            (&State::Bisect(bisection), _) => self.narrow(bisection.take(verdict)),
            (&State::Over(ending), _) => State::Over(ending),
        };
    }
}
