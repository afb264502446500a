//! The type that keeps the two units of length apart.

use std::ops::{Add, Div, Mul, Sub};

/// A length between the *working* curves of a [`Pair`](super::Pair), which are scaled so that squares are safe.
///
/// A length in the units that the user gave is a plain `f64`, as in the public API. The two are equal at ordinary
/// scales, so only the compiler would notice a mix-up; the pair's `to_work` and `to_given` convert.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Working(pub f64);

impl Working {
    pub(crate) const ZERO: Self = Self(0.0);

    #[inline(always)]
    pub(crate) fn squared(self) -> f64 {
        self.0 * self.0
    }

    pub(crate) fn total_cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.total_cmp(&other.0)
    }

    pub(crate) fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    pub(crate) fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }
}

impl Add for Working {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Working {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul<f64> for Working {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

/// The ratio of two lengths, which has no unit.
impl Div for Working {
    type Output = f64;

    fn div(self, other: Self) -> f64 {
        self.0 / other.0
    }
}
