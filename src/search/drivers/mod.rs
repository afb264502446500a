//! The drivers, as state machines: each says which question comes next, and takes the verdict.
//! None of them sees a curve.

mod fallible;
mod fast;
mod halving;
#[cfg(test)]
mod tests;

use super::{Bracket, Driver, Ending, Next, Settings, Verdict};
use crate::geometry::Detail;

/// What a driver knows of its problem.
#[derive(Clone, Debug)]
pub(super) struct Problem {
    pub settings: Settings,
    /// The vertices of both original curves.
    pub vertices: usize,
    /// No question is asked far below this length.
    pub resolution: f64,
    /// The bounds known before any call.
    pub opening: Bracket,
    /// What thinning the curves would save.
    pub detail: Detail,
}

pub(super) trait Machine: Send {
    fn next(&self) -> Next;

    /// Takes the verdict on the question of [`Self::next`], and the bounds that stand after it.
    fn take(&mut self, verdict: Verdict, bracket: Bracket);
}

impl Problem {
    pub(super) fn machine(self) -> Box<dyn Machine> {
        match self.settings.driver {
            Driver::Fallible => Box::new(fallible::Fallible::new(self)),
            Driver::Halving => Box::new(halving::Halving::new(self)),
            Driver::Fast => Box::new(fast::Fast::new(self)),
        }
    }

    /// The paper's Δ⁺.
    fn top(&self) -> f64 {
        self.settings.upper_bound.unwrap_or(self.opening.upper)
    }

    /// The ending of a search that has nothing to ask.
    fn settled(&self) -> Option<Ending> {
        (self.opening.upper <= self.resolution).then_some(Ending::BelowResolution)
    }

    /// The ending after a No at Δ⁺. On a bound that is proved, only rounding can say No, and then d is Δ⁺.
    fn refused(&self) -> Ending {
        match self.settings.upper_bound {
            Some(bound) if bound < self.opening.upper => Ending::UpperBoundTooSmall { bound },
            _ => Ending::Bracketed { returned: self.opening.upper },
        }
    }

    /// The paper's K for the guess c′ = `packedness`, before any scaling.
    fn budget(&self, packedness: u64) -> f64 {
        let (step, c) = (self.settings.step(), packedness as f64);
        (1.0 + step).powi(2) * (27.0 * c + 96.0 * c / step) * self.vertices as f64
    }
}

/// The values `top` / (1 + ε′)ⁱ.
#[derive(Clone, Copy, Debug)]
struct Ladder {
    top: f64,
    step: f64,
}

impl Ladder {
    fn at(self, rung: u64) -> f64 {
        // In two halves, as the whole factor can underflow where the product does not.
        let half = (-(rung as f64) * self.step.ln_1p() / 2.0).exp();
        self.top * half * half
    }

    /// The first rung at or below `length`.
    fn rung_below(self, length: f64) -> u64 {
        ((self.top.ln() - length.ln()) / self.step.ln_1p()).ceil() as u64
    }

    /// The paper's return value, when `rung` was the last Yes.
    fn ending(self, rung: u64) -> Ending {
        Ending::Bracketed { returned: (1.0 + self.step) * self.at(rung) }
    }
}

/// A binary search between a rung that said Yes and a later one that did not.
#[derive(Clone, Copy, Debug)]
struct Bisection {
    yes: u64,
    other: u64,
    /// The verdict at `other`.
    verdict: Verdict,
}

impl Bisection {
    /// The rung to ask, rounded down, unless the two are neighbours.
    fn middle(self) -> Option<u64> {
        (self.other > self.yes + 1).then(|| self.yes.midpoint(self.other))
    }

    fn take(self, verdict: Verdict) -> Self {
        let middle = self.yes.midpoint(self.other);
        if verdict == Verdict::Yes { Self { yes: middle, ..self } } else { Self { other: middle, verdict, ..self } }
    }
}
