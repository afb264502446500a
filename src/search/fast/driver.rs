//! The fast driver: a leash just longer than the lower bound, lengthened only where the walk is stuck.
//!
//! Where rough outlines are much shorter than the curves, it scouts on those first, from coarse to fine.
//!
//! A No raises the lower bound to the strength of the wall that it met, and the first Yes ends the search. Walls
//! that grow ever stronger would make that slow, so after a while every other question bisects.
//!
//! Asking from below is outside the paper's free-space theorem, so each call has a budget. When one runs out, the
//! paper's decider has a turn from above, never below half the upper bound, where the theorem holds. It has a budget
//! too, and when that runs out both grow. So no call of either kind ever costs more than a constant times the paper's
//! dearest, which is O(c(n + m)/ε) if one curve is c-packed, and the calls are logarithmically many.

use super::outline_sizes::OutlineSizes;
use crate::geometry::{Simplification, rounding};
use crate::search::paper::decider;
use crate::search::problem::{Problem, StateMachine};
use crate::search::{Bracket, Ending, Next, Phase, Question, Verdict};

// All these constants were tuned. They choose the questions, and no answer's truth rests on them.

/// How many of its outlines' tolerances above the lower bound a scout asks.
pub(super) const SCOUT_ADVANCE: f64 = 0.9;
/// How many questions push before bisections are mixed in.
const PUSHES: u32 = 12;
/// By how much the budgets grow; and how much less the paper's decider gets, as it is seldom the quicker.
const BUDGET_GROWTH: u64 = 8;
/// The outlines are made anew when the lower bound has grown by this factor.
const REGROWTH: f64 = 8.0;

/// The roughest outlines worth a call have about this many vertices.
const ROUGHEST: usize = 256;
/// Outlines are scouted only if they have this many times fewer vertices than those that the answer takes.
const SAVING: usize = 4;
/// The scout's tolerance is at most this share of the bracket, so that a Yes narrows it several times over.
const SHARE_OF_BRACKET: f64 = 1.0 / 32.0;
/// Where the lower bound is known to be poor, the tolerance grows with it.
const SHARE_OF_LOWER: f64 = 1.0 / 16.0;
/// Scouting ends after this many calls, whatever rounding does to the bracket.
const MOST_SCOUTS: u32 = 64;

/// The first budget of a call from below.
pub(in crate::search) fn first_budget(vertices: usize) -> u64 {
    (1 << 24) + 1024 * vertices as u64
}

enum State {
    Check,
    Scout { tolerance: f64 },
    FromBelow,
    Over(Ending),
}

pub(in crate::search) struct Fast {
    problem: Problem,
    sizes: OutlineSizes,
    bracket: Bracket,
    /// The lower bound from which the outlines' tolerance was last set.
    outlined_for: f64,
    scouts: u32,
    pushes: u32,
    state: State,
    /// Whether it is the turn of the paper's decider, after which `state` goes on.
    is_from_above: bool,
    budget: u64,
}

impl Fast {
    pub(in crate::search) fn new(problem: Problem, sizes: OutlineSizes, budget: u64) -> Self {
        let bracket = problem.initial;
        let mut fast = Self {
            problem,
            sizes,
            bracket,
            outlined_for: bracket.lower,
            scouts: 0,
            pushes: 0,
            state: State::Check,
            is_from_above: false,
            budget,
        };
        if let Some(ending) = fast.problem.settled() {
            fast.state = State::Over(ending);
        } else if fast.problem.settings.given_bound().is_none() {
            fast.state = fast.scout_or_push();
        }
        fast
    }

    /// The tolerance at which a call is worth its price, if there is one.
    fn rough_tolerance(&self) -> Option<f64> {
        let Bracket { lower, upper } = self.bracket;
        let Self { sizes, problem: Problem { settings, .. }, .. } = self;
        let needed = sizes.vertices(settings.eps_prime() * lower / 4.0).unwrap_or(self.problem.vertices);
        let narrowing = |vertices| sizes.tolerance(vertices).filter(|&tolerance| 8.0 * tolerance < upper - lower);
        let affordable = narrowing(needed / SAVING).filter(|&tolerance| tolerance < 2.0 * lower * SHARE_OF_LOWER);
        let roughest = narrowing(ROUGHEST).into_iter().chain(affordable).fold(0.0, f64::max);
        // A Yes proves a bound five tolerances above the lower one, so nothing finer than this is needed.
        let sufficient = settings.eps * lower / 5.0;
        let tolerance = ((upper - lower) * SHARE_OF_BRACKET).min(lower * SHARE_OF_LOWER).max(roughest).max(sufficient);
        let saves = SAVING * sizes.vertices(tolerance)?.max(ROUGHEST) <= needed;
        (saves && tolerance > self.problem.resolution && self.scouts < MOST_SCOUTS).then_some(tolerance)
    }

    fn scout_or_push(&mut self) -> State {
        self.outlined_for = self.bracket.lower;
        self.rough_tolerance().map_or(State::FromBelow, |tolerance| State::Scout { tolerance })
    }

    fn scout(&self, tolerance: f64) -> Question {
        let delta = self.bracket.lower + SCOUT_ADVANCE * tolerance;
        Question {
            simplification: Simplification::Outline { tolerance },
            radius: delta + 2.0 * tolerance,
            ..self.on_outlines(Phase::Scout, delta)
        }
    }

    /// Differences in Δ smaller than this are lost in the rounding of the coordinates.
    fn noise(&self) -> f64 {
        self.problem.resolution * rounding::NOISE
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
        self.bracket.lower.sqrt() * (self.bracket.upper / (1.0 + self.problem.settings.eps_prime())).sqrt()
    }

    fn question_from_above(&self) -> Question {
        let half = self.bracket.upper / 2.0;
        let (phase, delta) = if half > self.middle() { (Phase::Halve, half) } else { (Phase::Bisect, self.middle()) };
        let question = decider::question(phase, delta, self.problem.settings.eps_prime());
        Question { budget: Some(self.budget / BUDGET_GROWTH), ..question }
    }

    fn on_outlines(&self, phase: Phase, delta: f64) -> Question {
        let eps_prime = self.problem.settings.eps_prime();
        Question {
            simplification: Simplification::Outline { tolerance: eps_prime * self.outlined_for.min(delta) / 4.0 },
            budget: Some(self.budget),
            ..decider::question(phase, delta, eps_prime)
        }
    }
}

impl StateMachine for Fast {
    fn next(&self) -> Next {
        let eps_prime = self.problem.settings.eps_prime();
        let lower = self.bracket.lower;
        let push = (lower * (1.0 + eps_prime)).max(lower + self.noise()).max(self.problem.resolution / 2.0);
        Next::Ask(match (&self.state, self.ending()) {
            (&State::Over(ending), _) => return Next::End(ending),
            (_, None) if self.is_from_above => self.question_from_above(),
            (State::Check, _) if !self.is_from_above => self.on_outlines(Phase::Check, self.problem.top()),
            (_, Some(ending)) => return Next::End(ending),
            (&State::Scout { tolerance }, _) => self.scout(tolerance),
            (State::FromBelow, _) if self.pushes >= PUSHES && self.pushes.is_multiple_of(2) => {
                self.on_outlines(Phase::Bisect, self.middle().min(2.0 * lower).max(push))
            }
            (State::FromBelow | State::Check, _) => self.on_outlines(Phase::Push, push),
        })
    }

    fn take(&mut self, verdict: Verdict, bracket: Bracket) {
        self.bracket = bracket;
        if verdict == Verdict::Timeout {
            self.budget = self.budget.saturating_mul(if self.is_from_above { BUDGET_GROWTH } else { 1 });
            self.is_from_above = !self.is_from_above;
        }
        if verdict == Verdict::Timeout || self.is_from_above {
            return;
        }
        match self.state {
            State::Scout { .. } => self.scouts += 1,
            _ => self.pushes += 1,
        }
        match (&self.state, verdict) {
            (State::Check, Verdict::No) => self.state = State::Over(self.problem.refused()),
            (State::Check | State::Scout { .. }, Verdict::Yes) => self.state = self.scout_or_push(),

            // The sweep resumes only on the same outlines, so they are kept unless others are far rougher.
            (&State::Scout { tolerance }, Verdict::No)
                if self.scouts >= MOST_SCOUTS
                    || self.rough_tolerance().is_some_and(|better| better > 4.0 * tolerance) =>
            {
                self.state = self.scout_or_push()
            }
            (State::FromBelow, Verdict::No) if bracket.lower > REGROWTH * self.outlined_for => {
                self.state = self.scout_or_push()
            }
            _ => {}
        }
    }
}
