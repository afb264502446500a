//! One call of the decider: what was asked, what it answered, and what that proves.

use serde::{Deserialize, Serialize};

use super::Bottleneck;
use crate::geometry::{Both, Side, Simplification, Working};

/// The line of the algorithm that asks a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// Confirms the upper bound.
    Check,
    /// Goes down 1, 2, 4, … rungs until the answer is not Yes.
    Scan,
    /// Halves Δ until the answer is No.
    Halve,
    /// Splits what is left.
    Bisect,
    /// No driver asks in this phase. It stays for programs that name it.
    Scout,
    /// Tries a leash just longer than the lower bound.
    Push,
}

impl std::fmt::Display for Phase {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Check => "check",
            Self::Scan => "scan",
            Self::Halve => "halve",
            Self::Bisect => "bisect",
            Self::Scout => "scout",
            Self::Push => "push",
        })
    }
}

/// The decider's answer at Δ, with d the distance and ε′ = ε/3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// d ≤ (1 + ε′)Δ.
    Yes,
    /// d > Δ.
    No,
    /// The budget ran out, which bounds nothing.
    Timeout,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Yes => "Yes",
            Self::No => "No",
            Self::Timeout => "Timeout",
        })
    }
}

/// The best bounds proved: `lower` ≤ distance ≤ `upper`, up to 1e-12 of the largest coordinate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bracket {
    /// The distance is at least this.
    pub lower: f64,
    /// The distance is at most this. It is the value to report.
    pub upper: f64,
}

impl Bracket {
    /// Whether both bounds are the distance itself.
    pub fn is_exact(&self) -> bool {
        self.lower == self.upper
    }
}

/// A question for the decider: is the distance about `delta` or less?
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    /// Which line of the algorithm asks.
    pub phase: Phase,
    /// The leash length Δ.
    pub delta: f64,
    /// The guess c′ at the packedness, for a driver that makes one.
    pub packedness: Option<u64>,
    /// How many cells the call may use, if that is limited.
    pub budget: Option<u64>,
    /// How many factors 1 + ε′ Δ lies below the top of its ladder.
    pub(crate) rung: Option<u64>,
    pub(crate) simplification: Simplification,
    /// The radius at which the curves are decided. For the paper's decider it is (1 + ε′/2)Δ.
    pub(crate) radius: f64,
}

impl Question {
    /// Whether a staircase decides it, and not a sweep.
    pub(crate) fn is_for_a_staircase(&self) -> bool {
        self.simplification == Simplification::None
    }

    /// How many cells a sweep of its free space may reach: K + 1. The budget of a staircase is not in cells.
    pub(crate) fn most_cells(&self) -> u64 {
        self.budget.filter(|_| !self.is_for_a_staircase()).map_or(u64::MAX, |budget| budget.saturating_add(1))
    }
}

/// Why a search is over.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    /// The bounds are within 1 + ε. `returned` is the paper's return value, (1 + ε′) times the last Yes.
    Bracketed { returned: f64 },
    /// The distance is too small for the coordinates to resolve.
    BelowResolution,
    /// The user's upper bound is below the distance.
    UpperBoundTooSmall { bound: f64 },
}

/// What a driver wants.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Next {
    Ask(Question),
    End(Ending),
}

impl Next {
    pub(crate) fn question(self) -> Option<Question> {
        match self {
            Self::Ask(question) => Some(question),
            Self::End(_) => None,
        }
    }
}

/// The walk that gives the first upper bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FirstWalk {
    Greedy,
    /// That of the grid bound's trial at `delta`, which did better.
    Grid {
        delta: Working,
    },
}

/// What is known before the first call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct InitialState {
    /// The upper bound is the longest leash of `walk`.
    pub bracket: Bracket,
    pub walk: FirstWalk,
    /// The longest leash of the greedy walk.
    pub greedy: f64,
    pub next: Next,
}

/// What a call that was decided by a staircase has to tell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Climbed {
    /// Whether it started from the corners of an earlier call.
    pub from_earlier_corners: bool,
    /// For a No.
    pub obstacle: Option<Obstacle>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Obstacle {
    /// A vertex that is left with no partner once so many others have theirs.
    Wall { side: Side, vertex: usize, corners: usize },
    /// It takes the lower bound.
    Place(Bottleneck),
}

/// A summary of one call. It holds no cells.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Call {
    /// What was asked.
    pub question: Question,
    /// The answer.
    pub verdict: Verdict,
    /// How many cells were reached. [`Driver::Fast`](crate::Driver::Fast) counts the edges and chords that it looked at.
    pub cells: u64,
    /// The best bounds proved by this call and all before it.
    pub bracket: Bracket,
    /// How many vertices the simplified curves have.
    pub(crate) simplified: Both<usize>,
    /// The bound that this call alone proves: an upper one for Yes, a lower one for No, and 0 for a Timeout.
    pub(crate) proved: f64,
    pub(crate) climbed: Option<Climbed>,
    pub(crate) next: Next,
}
