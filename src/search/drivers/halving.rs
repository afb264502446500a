//! The paper's Algorithm 1.

use super::{Bisection, Ladder, Machine, Problem};
use crate::search::{Bracket, Ending, Next, Phase, Question, Verdict};

enum State {
    Check,
    Halve,
    Bisect(Bisection),
    Over(Ending),
}

pub(super) struct Halving {
    problem: Problem,
    /// Its top is the last Δ that said Yes before the bisection.
    ladder: Ladder,
    state: State,
}

impl Halving {
    pub(super) fn new(problem: Problem) -> Self {
        let ladder = Ladder { top: problem.top(), step: problem.settings.step() };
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

impl Machine for Halving {
    fn next(&self) -> Next {
        let Ladder { top, step } = self.ladder;
        Next::Ask(match self.state {
            State::Check => Question::new(Phase::Check, top, step),
            State::Halve => Question::new(Phase::Halve, top / 2.0, step),
            State::Bisect(bisection) => {
                let rung = bisection.middle().unwrap_or(bisection.other);
                Question { rung: Some(rung), ..Question::new(Phase::Bisect, self.ladder.at(rung), step) }
            }
            State::Over(ending) => return Next::End(ending),
        })
    }

    fn take(&mut self, verdict: Verdict, _: Bracket) {
        self.state = match (&self.state, verdict) {
            (State::Check, Verdict::Yes) => self.halve(),
            (State::Check, _) => State::Over(self.problem.refused()),
            (State::Halve, Verdict::Yes) => {
                self.ladder.top /= 2.0;
                self.halve()
            }
            // The last rung lies at or below the half that just said No, so it is never asked.
            (State::Halve, _) => {
                let other = (std::f64::consts::LN_2 / self.ladder.step.ln_1p()).ceil() as u64;
                self.narrow(Bisection { yes: 0, other, verdict })
            }
            (&State::Bisect(bisection), _) => self.narrow(bisection.take(verdict)),
            (&State::Over(ending), _) => State::Over(ending),
        };
    }
}
