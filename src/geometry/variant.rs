//! Which Fréchet distance is asked for.

use serde::{Deserialize, Serialize};

use super::{Curve, Motion, Side};

/// Which Fréchet distance is asked for. The default is the plain one: both curves whole, from start to end.
///
/// ```
/// use leash::{Curve, Measurement, Options, Pair, Side, Variant};
///
/// let (segment, ride) = (Curve::new([[3.0, 1.0], [5.0, 1.0]])?, Curve::new([[0.0, 0.0], [10.0, 0.0]])?);
/// let mut variant = Variant::default();
/// variant.part = Some(Side::Q);
/// let found = Measurement::of(&Pair::new(segment, ride)?, Options::default().with_variant(&variant))?;
/// assert_eq!(found.distance(), 1.0);
/// assert_eq!(found.alignment().stretch().map(|ends| ends.map(|end| (10.0 * end.along).round())), Some([3.0, 5.0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Variant {
    /// Both curves are loops, and Q starts wherever is best. One that does not end at its start gets the edge back.
    pub closed: bool,
    /// All of the other curve goes against the best stretch of this one.
    pub part: Option<Side>,
    /// The walkers hop from vertex to vertex.
    pub discrete: bool,
    /// A curve is walked from its end to its start.
    pub reverse: Option<Reverse>,
    /// Each axis is first divided by a length.
    pub scale: Option<Scale>,
}

/// Which curve is walked backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reverse {
    /// P.
    P,
    /// Q.
    Q,
    /// Q, if that gives the smaller distance.
    Best,
}

/// What each axis is divided by.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scale {
    /// Its range over all the curves, or 1 if that is 0.
    Range,
    /// One of these, in order.
    Lengths(Vec<f64>),
}

/// Why a [`Variant`] cannot be measured.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum VariantError {
    /// `closed` and `part` were both asked for.
    #[error("`closed` walks all of both loops, and `part` only a stretch of one curve; choose one")]
    LoopAndPart,
    /// There is not one length for each axis.
    #[error("`scale` needs one length for each of the {axes} axes, and has {lengths}")]
    ScaleCount {
        /// How many lengths there are.
        lengths: usize,
        /// The dimension of the curves.
        axes: usize,
    },
    /// This length is not positive, or takes a coordinate out of range.
    #[error("`scale` cannot divide by {0:?}: a length must be positive, and leave the coordinates within ±1e305")]
    ScaleLength(f64),
    /// The curves are on the Earth.
    #[error("`scale` is for planar curves; on the Earth every direction is in metres already")]
    ScaleOnEarth,
    /// A track on the Earth, with the edge that closes it if it is a loop, takes too many vertices.
    #[error("it is too long to follow on the Earth: at a vertex a kilometre, it would have over 20 million")]
    TooLong,
    /// The discrete distance was asked of a driver of the paper, or from an upper bound.
    #[error("the drivers and their upper bounds search for the continuous distance, so they cannot go with `discrete`")]
    DiscreteDriver,
    /// A matrix was asked for with `part`.
    #[error("a matrix has one distance for two curves, and with `part` it matters which is which; use `nearest`")]
    PartInMatrix,
    /// A matrix was asked for with one curve reversed.
    #[error("in a matrix each curve is both P and Q, so `reverse` must be best")]
    ReverseInMatrix,
    /// An [`Alignment`](super::Alignment) was found for other curves.
    #[error("the start or the stretch is not on these curves")]
    OffTheCurves,
}

impl Variant {
    pub(crate) const PLAIN: Self = Self { closed: false, part: None, discrete: false, reverse: None, scale: None };

    pub(crate) fn motion(&self) -> Motion {
        if self.discrete { Motion::Discrete } else { Motion::Continuous }
    }

    /// Whether it leaves the curves as they are.
    #[inline]
    pub(crate) fn keeps_the_pair(&self) -> bool {
        !self.closed && self.part.is_none() && self.reverse.is_none() && self.scale.is_none()
    }

    /// Whether it is the best of several ordinary pairs.
    pub(crate) fn has_a_choice(&self) -> bool {
        self.side_to_cut().is_some() || self.reverse == Some(Reverse::Best)
    }

    /// Whether a cut through one continuous free space proves a lower bound as good as its distance.
    pub(crate) fn has_cuts(&self) -> bool {
        !self.has_a_choice() && !self.discrete
    }

    /// Whether its answer is read off another picture than the free space of its ordinary pair.
    pub(crate) fn has_an_overview(&self) -> bool {
        self.side_to_cut().is_some() || self.discrete
    }

    /// The curve of which a stretch is chosen. That of a loop is one lap of two.
    pub(crate) fn side_to_cut(&self) -> Option<Side> {
        if self.closed { Some(Side::Q) } else { self.part }
    }

    /// The curves that may be walked backwards, with `None` for neither.
    pub(crate) fn directions(&self) -> &'static [Option<Side>] {
        match self.reverse {
            None => &[None],
            Some(Reverse::P) => &[Some(Side::P)],
            Some(Reverse::Q) => &[Some(Side::Q)],
            Some(Reverse::Best) => &[None, Some(Side::Q)],
        }
    }

    /// Checks it for `curves` of one dimension, and gives what their axes are divided by.
    pub(crate) fn divisors<'a>(
        &self,
        curves: impl IntoIterator<Item = &'a Curve>,
    ) -> Result<Option<Vec<f64>>, VariantError> {
        if self.closed && self.part.is_some() {
            return Err(VariantError::LoopAndPart);
        }
        let Some(scale) = &self.scale else { return Ok(None) };
        let mut ranges: Vec<[f64; 2]> = Vec::new();
        for curve in curves {
            ranges.resize(curve.dimension(), [f64::INFINITY, f64::NEG_INFINITY]);
            for ([least, greatest], extent) in ranges.iter_mut().zip(curve.extents()) {
                (*least, *greatest) = (least.min(extent.least), greatest.max(extent.greatest));
            }
        }
        let lengths = match scale {
            Scale::Range => {
                ranges.iter().map(|[least, greatest]| if greatest > least { greatest - least } else { 1.0 }).collect()
            }
            Scale::Lengths(lengths) if ranges.is_empty() || lengths.len() == ranges.len() => lengths.clone(),
            Scale::Lengths(lengths) => {
                return Err(VariantError::ScaleCount { lengths: lengths.len(), axes: ranges.len() });
            }
        };
        let fits = |length: f64, range: &[f64; 2]| {
            length > 0.0 && length.is_finite() && range.iter().all(|x| Curve::admits(x / length))
        };
        match lengths.iter().zip(&ranges).find(|&(&length, range)| !fits(length, range)) {
            Some((&length, _)) => Err(VariantError::ScaleLength(length)),
            None => Ok(Some(lengths)),
        }
    }
}
