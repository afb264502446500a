//! What stands between a driver and a decider. A driver is a state machine: it says which question comes next and
//! takes the verdict, and never sees a curve.

use super::{Bracket, Climbed, Ending, Next, Settings, Verdict};
use crate::geometry::{Both, Pair, Simplified};

pub(super) trait StateMachine: Send {
    fn next(&self) -> Next;

    /// Takes the verdict on the question of [`Self::next`], the bounds that stand after it, and what it cost.
    fn take(&mut self, verdict: Verdict, bracket: Bracket, cells: u64);
}

/// What a driver knows of its problem.
#[derive(Clone, Copy, Debug)]
pub(super) struct Problem {
    pub settings: Settings,
    /// The paper's n + m: the vertices of both original curves.
    pub vertices: usize,
    /// No question is asked far below this length.
    pub resolution: f64,
    /// The bounds known before any call.
    pub initial: Bracket,
}

impl Problem {
    pub(super) fn new(pair: &Pair, settings: Settings, initial: Bracket) -> Self {
        Self { settings, vertices: pair.vertex_total(), resolution: pair.resolution(), initial }
    }

    /// The paper's Δ⁺.
    pub(super) fn top(&self) -> f64 {
        self.settings.given_bound().unwrap_or(self.initial.upper)
    }

    /// The ending of a search that has nothing to ask: the paper's "if Δ⁺ = 0", in floating point.
    pub(super) fn settled(&self) -> Option<Ending> {
        (self.initial.upper <= self.resolution).then_some(Ending::BelowResolution)
    }

    /// The ending after a No at Δ⁺. On a bound that is proved, only rounding can say No, and then d is Δ⁺.
    pub(super) fn refused(&self) -> Ending {
        match self.settings.given_bound() {
            Some(bound) if bound < self.initial.upper => Ending::UpperBoundTooSmall { bound },
            _ => Ending::Bracketed { returned: self.initial.upper },
        }
    }
}

/// What a decider says to one question.
#[derive(Clone)]
pub(super) struct Answer {
    pub outcome: Outcome,
    pub cells: u64,
    /// How many vertices the simplified curves have.
    pub simplified: Both<usize>,
    pub climbed: Option<Climbed>,
}

/// A verdict, with the bound that it proves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    Yes { at_most: f64 },
    No { more_than: f64 },
    Timeout,
}

impl Outcome {
    pub(super) fn verdict(self) -> Verdict {
        match self {
            Self::Yes { .. } => Verdict::Yes,
            Self::No { .. } => Verdict::No,
            Self::Timeout => Verdict::Timeout,
        }
    }
}

pub(super) fn vertex_counts(curves: &Both<Simplified>) -> Both<usize> {
    curves.map(|curve| curve.curve.vertex_count())
}
