//! The paper's Algorithm 2, RefineUpperBound.

use super::{Bisection, Ladder, Machine, Problem};
use crate::search::{Bracket, Ending, Next, Phase, Question, Verdict};

enum State {
    Check,
    Scan { yes: u64, asking: u64 },
    Bisect(Bisection),
    Over(Ending),
}

pub(super) struct Fallible {
    problem: Problem,
    ladder: Ladder,
    /// The scan stops here: the first rung at the resolution.
    last_rung: u64,
    packedness: u64,
    state: State,
}

impl Fallible {
    pub(super) fn new(problem: Problem) -> Self {
        let ladder = Ladder { top: problem.top(), step: problem.settings.step() };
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

impl Machine for Fallible {
    fn next(&self) -> Next {
        let (phase, rung) = match self.state {
            State::Check => (Phase::Check, 0),
            State::Scan { asking, .. } => (Phase::Scan, asking),
            State::Bisect(bisection) => (Phase::Bisect, bisection.middle().unwrap_or(bisection.other)),
            State::Over(ending) => return Next::End(ending),
        };
        Next::Ask(Question {
            packedness: Some(self.packedness),
            budget: Some((self.problem.budget(self.packedness) * self.problem.settings.budget_scale) as u64),
            rung: Some(rung),
            ..Question::new(phase, self.ladder.at(rung), self.ladder.step)
        })
    }

    fn take(&mut self, verdict: Verdict, _: Bracket) {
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
