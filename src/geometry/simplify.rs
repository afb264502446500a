//! The ways to simplify a pair, as a value that a call can remember.

use super::{Both, Pair, Simplified};

/// How to thin a curve. Lengths are in the pair's given units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Simplification {
    None,
    /// The paper's greedy μ-simplification.
    Greedy {
        spacing: f64,
    },
}

impl Simplification {
    pub(crate) fn apply(self, pair: &Pair) -> Both<Simplified> {
        pair.work().map(|curve| match self {
            Self::None => Simplified::whole(curve),
            Self::Greedy { spacing } => Simplified::greedy(curve, pair.to_work(spacing)),
        })
    }
}
