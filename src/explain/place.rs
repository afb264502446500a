//! Where a person is: the moment in the search, and the tool that they look at it with.
//!
//! These two are what is stepped, saved, put in a lesson and drawn.

use serde::{Deserialize, Serialize};

use crate::geometry::Side;
use crate::picture::Pause;
use crate::search::paper::decider;
use crate::{Phase, Question, Settings, Verdict};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Moment {
    /// 0 is before the first call, and one past the last is the result.
    pub call: usize,
    /// How far its sweep has got, if the call has been stepped into.
    pub inside: Option<Pause>,
}

impl Moment {
    pub(crate) fn of_call(call: usize) -> Self {
        Self { call, inside: None }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Tool {
    /// No tool: the search itself.
    #[default]
    Search,
    Bottleneck,
    Probe(Probe),
    /// Why it was slow.
    Slow(Aspect),
    /// A best walk, at a time from 0 to 1.
    Walk {
        time: f64,
    },
    Guess(Quiz),
    Edit(Vertex),
    /// The free space from which a variant's answer is read, at this share of its distance.
    Overview {
        share: f64,
    },
}

/// A Δ of the user's own, apart from the search.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Probe {
    pub delta: f64,
    /// Whether it is put to the paper's decider, or to the original curves.
    pub simplified: bool,
}

/// A page of "why slow".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aspect {
    Cells,
    LongEdges,
    Drivers,
}

/// A game of guessing verdicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Quiz {
    /// The guess at the call on screen. While there is none, the next question is shown.
    pub guess: Option<Verdict>,
    pub is_scored: bool,
    pub right: u32,
    pub asked: u32,
}

/// A vertex of the user's file, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Vertex {
    pub side: Side,
    pub index: usize,
}

impl Tool {
    // As each is when it opens.
    pub(crate) const PROBE: Self = Self::Probe(Probe { delta: 0.0, simplified: false });
    pub(crate) const WALK: Self = Self::Walk { time: 0.0 };
    pub(crate) const GUESS: Self = Self::Guess(Quiz { guess: None, is_scored: false, right: 0, asked: 0 });
    pub(crate) const EDIT: Self = Self::Edit(Vertex { side: Side::P, index: 0 });
    pub(crate) const OVERVIEW: Self = Self::Overview { share: 1.0 };

    /// Whether it is the same tool, however it is set.
    pub(crate) fn is(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    /// The name of a tool whose pictures are not those of any call.
    pub(crate) fn in_place_of_the_call(self) -> Option<&'static str> {
        match self {
            Self::Bottleneck => Some("bottleneck"),
            Self::Probe(_) => Some("probe"),
            Self::Walk { .. } => Some("best walk"),
            Self::Edit(_) => Some("editing"),
            Self::Overview { .. } => Some("overview"),
            Self::Search | Self::Slow(_) | Self::Guess(_) => None,
        }
    }
}

impl Probe {
    /// On the original curves, at the length in range that is nearest to `delta`.
    pub(crate) fn at(delta: f64) -> Self {
        Self { delta: if delta > 0.0 { delta.min(1e307) } else { 0.0 }, simplified: false }
    }

    /// The question that the paper's decider would be asked, if it is asked.
    pub(crate) fn question(self, settings: Settings) -> Option<Question> {
        self.simplified.then(|| decider::question(Phase::Check, self.delta, settings.eps_prime()))
    }
}
