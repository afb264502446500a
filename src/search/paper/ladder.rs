//! The values Δᵢ that both algorithms search, and their "binary search for i".

use crate::search::{Ending, Verdict};

/// Rung i is Δᵢ = `top` / (1 + ε′)ⁱ.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ladder {
    pub top: f64,
    pub eps_prime: f64,
}

impl Ladder {
    pub(super) fn at(self, rung: u64) -> f64 {
        // In two halves, as the whole factor can underflow where the product does not.
        let half = (-(rung as f64) * self.eps_prime.ln_1p() / 2.0).exp();
        self.top * half * half
    }

    /// The first rung at or below `length`.
    pub(super) fn rung_below(self, length: f64) -> u64 {
        ((self.top.ln() - length.ln()) / self.eps_prime.ln_1p()).ceil() as u64
    }

    /// The paper's return value, when `rung` was the last Yes.
    pub(super) fn ending(self, rung: u64) -> Ending {
        Ending::Bracketed { returned: (1.0 + self.eps_prime) * self.at(rung) }
    }
}

/// A binary search between a rung that said Yes and a later one that did not.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bisection {
    pub yes: u64,
    pub other: u64,
    /// The verdict at `other`.
    pub verdict: Verdict,
}

impl Bisection {
    /// The rung to ask, rounded down, unless the two are neighbours.
    pub(super) fn middle(self) -> Option<u64> {
        (self.other > self.yes + 1).then(|| self.yes.midpoint(self.other))
    }

    pub(super) fn take(self, verdict: Verdict) -> Self {
        let middle = self.yes.midpoint(self.other);
        if verdict == Verdict::Yes { Self { yes: middle, ..self } } else { Self { other: middle, verdict, ..self } }
    }
}
