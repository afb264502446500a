//! Where a person is: the moment in the search, and the tool that they look at it with.
//!
//! These two are what is stepped, saved, put in a lesson and drawn.

use serde::{Deserialize, Serialize};

use crate::geometry::Side;
use crate::search::paper::decider;
use crate::{Driver, Phase, Question, Settings, Verdict};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Moment {
    /// 0 is before the first call, and one past the last is the result.
    pub call: usize,
    /// Where in the call, if that has been stepped into. With a probe open, it is where in the probe.
    pub inside: Option<Inside>,
}

impl Moment {
    pub(crate) fn of_call(call: usize) -> Self {
        Self { call, inside: None }
    }
}

/// What a call does, one after another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Greedy,
    Grid,
    Simplify(Side),
    Sweep,
    /// It has no steps.
    Verdict,
    Staircase,
}

impl Part {
    pub(crate) const OF_THE_PAPERS_DECIDER: &[Self] =
        &[Self::Simplify(Side::P), Self::Simplify(Side::Q), Self::Sweep, Self::Verdict];

    /// The one that does the work of a `call` of `driver`, as a rule.
    pub(crate) fn main(call: usize, driver: Driver) -> Self {
        match (call, driver) {
            (0, _) => Self::Greedy,
            (_, Driver::Fast) => Self::Staircase,
            _ => Self::Sweep,
        }
    }

    pub(crate) fn title(self) -> String {
        match self {
            Self::Greedy => "greedy walk".into(),
            Self::Grid => "grids".into(),
            Self::Simplify(side) => format!("simplify {side}"),
            Self::Sweep => "sweep".into(),
            Self::Verdict => "verdict".into(),
            Self::Staircase => "staircase".into(),
        }
    }

    /// What each of its steps is called.
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Self::Grid => "trial",
            Self::Simplify(_) => "ball",
            Self::Sweep => "cell",
            Self::Greedy | Self::Verdict | Self::Staircase => "step",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Inside {
    pub part: Part,
    /// From 1, if the part has been stepped into as well. One past the last stands for the last.
    pub step: Option<u64>,
}

impl Inside {
    pub(crate) fn at(part: Part, step: u64) -> Self {
        Self { part, step: Some(step).filter(|_| part != Part::Verdict) }
    }

    /// The nearest place in a call that has these `parts`. A lone part is entered at once.
    pub(crate) fn among(self, parts: &[Part]) -> Self {
        let main = if parts.contains(&Part::Sweep) { Part::Sweep } else { parts[0] };
        let part = if parts.contains(&self.part) { self.part } else { main };
        Self { part, step: self.step.or((parts.len() == 1).then_some(1)) }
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

/// What somebody's program answered on a pair that it got wrong.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Said {
    Distance(f64),
    YesAt(f64),
    NoAt(f64),
    Nothing,
}

/// A page of "why slow".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aspect {
    Cells,
    LongEdges,
    Drivers,
    /// The cost as ε shrinks. If it has been stopped, it has so many searches.
    Growth {
        stopped_after: Option<usize>,
    },
}

impl Aspect {
    pub(crate) const GROWTH: Self = Self::Growth { stopped_after: None };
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

    pub(crate) fn parts(self) -> &'static [Part] {
        if self.simplified { Part::OF_THE_PAPERS_DECIDER } else { &[Part::Sweep] }
    }

    /// The question that the paper's decider would be asked, if it is asked.
    pub(crate) fn question(self, settings: Settings) -> Option<Question> {
        self.simplified.then(|| decider::question(Phase::Check, self.delta, settings.eps_prime()))
    }
}
