//! What the pictures are of: a call, or something in its place. The screen and a figure of it ask here alike.

use serde::{Deserialize, Serialize};

use super::{Exact, Trace};
use crate::geometry::rounding;
use crate::picture::{Diagram, Pause, Reveal};
use crate::search::FirstWalk;
use crate::search::paper::decider;
use crate::{Pair, Phase, Question, Settings};

/// A Δ of the user's own, apart from the search.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Probe {
    pub delta: f64,
    /// Whether it is put to the paper's decider, or to the original curves.
    pub simplified: bool,
}

impl Probe {
    /// On the original curves, at the length in range that is nearest to `delta`.
    pub(crate) fn at(delta: f64) -> Self {
        Self { delta: if delta > 0.0 { delta.min(1e307) } else { 0.0 }, simplified: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Showing {
    /// A step of the search.
    Step(usize),
    /// The free space of a call, with its answer hidden.
    Question(usize),
    Paused {
        call: usize,
        pause: Pause,
    },
    Probe(Probe),
    /// The original curves at their distance.
    Bottleneck,
    /// A best walk, at a time from 0 to 1.
    Walk {
        time: f64,
    },
    /// The free space from which a variant's answer is read, at this share of its distance.
    Overview {
        share: f64,
    },
}

impl Probe {
    /// The question that the paper's decider would be asked, if it is asked.
    pub(crate) fn question(self, settings: Settings) -> Option<Question> {
        self.simplified.then(|| decider::question(Phase::Check, self.delta, settings.eps_prime()))
    }
}

impl Showing {
    /// `None` while what it needs is not known.
    pub(crate) fn diagram(
        self,
        pair: &Pair,
        settings: Settings,
        trace: Option<&Trace>,
        exact: Option<&Exact>,
    ) -> Option<Diagram> {
        match self {
            Self::Step(step) | Self::Question(step) | Self::Paused { call: step, .. } => Some(trace?.diagram(step)),
            Self::Probe(probe) => Some(match probe.question(settings) {
                Some(Question { simplification, radius, .. }) => Diagram { simplification, radius, limit: u64::MAX },
                None => Diagram::exact(pair.to_given(pair.above(pair.to_work(probe.delta), rounding::TIE))),
            }),
            Self::Overview { share } => Some(Diagram::exact(pair.just_above(share * exact?.distance))),
            Self::Bottleneck | Self::Walk { .. } => Some(Diagram::exact(pair.just_above(exact?.distance))),
        }
    }

    pub(crate) fn reveal(self, trace: Option<&Trace>) -> Reveal {
        match self {
            Self::Step(0) => Reveal::FirstWalk(trace.map_or(FirstWalk::Greedy, |trace| trace.initial.walk)),
            Self::Step(_) | Self::Probe(_) | Self::Bottleneck | Self::Overview { .. } => Reveal::Sweep,
            Self::Question(_) => Reveal::Nothing,
            Self::Paused { pause, .. } => Reveal::Held(pause),
            Self::Walk { .. } => Reveal::Walk,
        }
    }

    /// The diagram of the call before, against which this one has lost or gained.
    pub(crate) fn before(self, trace: &Trace) -> Option<Diagram> {
        match self {
            Self::Step(step) if step > 1 => Some(trace.diagram(step - 1)),
            _ => None,
        }
    }

    /// The question behind the pictures, if they are of one.
    pub(crate) fn question(self, trace: &Trace) -> Option<Question> {
        match self {
            Self::Step(step) | Self::Question(step) | Self::Paused { call: step, .. } => trace.question(step),
            Self::Probe(probe) => probe.question(trace.settings),
            Self::Bottleneck | Self::Walk { .. } | Self::Overview { .. } => None,
        }
    }
}
