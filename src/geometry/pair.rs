//! Two curves that can be compared, at a scale where their squares are safe.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::{Curve, Working, rounding};

/// One of the two curves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The first.
    P,
    /// The second.
    Q,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::P, Self::Q];

    pub(crate) fn other(self) -> Self {
        match self {
            Self::P => Self::Q,
            Self::Q => Self::P,
        }
    }
}

impl std::fmt::Display for Side {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::P => "P",
            Self::Q => "Q",
        })
    }
}

/// One value for each curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Both<T> {
    pub p: T,
    pub q: T,
}

impl<T> Both<T> {
    pub(crate) fn from_fn(mut make: impl FnMut(Side) -> T) -> Self {
        Self { p: make(Side::P), q: make(Side::Q) }
    }

    pub(crate) fn try_from_fn<E>(mut make: impl FnMut(Side) -> Result<T, E>) -> Result<Self, E> {
        Ok(Self { p: make(Side::P)?, q: make(Side::Q)? })
    }

    /// `own` for `side`, and `other` for the other curve.
    pub(crate) fn with(side: Side, own: T, other: T) -> Self {
        match side {
            Side::P => Self { p: own, q: other },
            Side::Q => Self { p: other, q: own },
        }
    }

    pub(crate) fn map<'a, U>(&'a self, mut change: impl FnMut(&'a T) -> U) -> Both<U> {
        Both { p: change(&self.p), q: change(&self.q) }
    }
}

impl<T> Index<Side> for Both<T> {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        match side {
            Side::P => &self.p,
            Side::Q => &self.q,
        }
    }
}

impl<T> IndexMut<Side> for Both<T> {
    fn index_mut(&mut self, side: Side) -> &mut T {
        match side {
            Side::P => &mut self.p,
            Side::Q => &mut self.q,
        }
    }
}

/// Two curves of the same dimension, P and Q. Cloning is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Pair {
    given: Both<Curve>,
    /// The curves times `scale`, unless that is 1.
    scaled: Option<Both<Curve>>,
    /// A power of two, so scaling rounds nothing; 1 unless squares would overflow or vanish.
    scale: f64,
}

/// Two curves cannot be compared because their dimensions differ.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("P has dimension {p} and Q has dimension {q}")]
#[non_exhaustive]
pub struct DimensionMismatch {
    /// The dimension of P.
    pub p: usize,
    /// The dimension of Q.
    pub q: usize,
}

impl Pair {
    /// Pairs two curves.
    #[inline]
    pub fn new(p: Curve, q: Curve) -> Result<Self, DimensionMismatch> {
        if p.dimension() != q.dimension() {
            return Err(DimensionMismatch { p: p.dimension(), q: q.dimension() });
        }
        let magnitude = p.magnitude().max(q.magnitude());
        let given = Both { p, q };
        if magnitude == 0.0 || rounding::UNSCALED_MAGNITUDES.contains(&magnitude) {
            return Ok(Self { scaled: None, given, scale: 1.0 });
        }
        let scale = 2f64.powi(-magnitude.log2().clamp(-1000.0, 1000.0) as i32);
        Ok(Self { scaled: Some(given.map(|curve| curve.scaled(scale))), given, scale })
    }

    /// The first curve.
    pub fn p(&self) -> &Curve {
        &self.given.p
    }

    /// The second curve.
    pub fn q(&self) -> &Curve {
        &self.given.q
    }

    /// The length below which rounding, not geometry, would decide a search: 2⁻⁴² of the largest coordinate.
    #[inline]
    pub fn resolution(&self) -> f64 {
        (self.magnitude() * rounding::RESOLUTION).max(rounding::LEAST_RESOLUTION)
    }

    /// A leash that gets through with room to spare if `distance` is the distance, and looks the same in any picture.
    pub(crate) fn just_above(&self, distance: f64) -> f64 {
        distance * rounding::CLEAR_ABOVE + self.resolution()
    }

    /// `length` with one of the margins of [`rounding`] added.
    #[inline]
    pub(crate) fn above(&self, length: Working, margin: f64) -> Working {
        length + (self.to_work(self.resolution()) + length * rounding::RELATIVE_RESOLUTION) * margin
    }

    /// `length` with such a margin taken off, but not below 0.
    #[inline]
    pub(crate) fn below(&self, length: Working, margin: f64) -> Working {
        self.above(length, -margin).max(Working::ZERO)
    }

    pub(crate) fn magnitude(&self) -> f64 {
        self.given.p.magnitude().max(self.given.q.magnitude())
    }

    pub(crate) fn dimension(&self) -> usize {
        self.given.p.dimension()
    }

    pub(crate) fn vertex_total(&self) -> usize {
        self.given.p.vertex_count() + self.given.q.vertex_count()
    }

    pub(crate) fn given(&self) -> &Both<Curve> {
        &self.given
    }

    /// The curves that everything on the floors above measures.
    #[inline]
    pub(crate) fn work(&self) -> &Both<Curve> {
        self.scaled.as_ref().unwrap_or(&self.given)
    }

    /// A length in working units. Lengths far beyond any distance are capped, so that they can be squared.
    pub(crate) fn to_work(&self, length: f64) -> Working {
        Working((length * self.scale).min(rounding::LONGEST_WORKING_LENGTH))
    }

    pub(crate) fn to_given(&self, length: Working) -> f64 {
        length.0 / self.scale
    }
}
