//! One search, and all that can be asked of it.

use std::sync::OnceLock;

use super::decision::is_open;
use super::findings::Findings;
use super::variant::directions::{self, Aligned};
use super::{Bottleneck, Bracket, Options, Precision, SearchError};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Matching;
use crate::geometry::{Alignment, Pair, Variant, rounding};

/// A distance, with the place that decides it. The walk and the proof behind it are made when they are asked for.
///
/// ```
/// use leash::{BottleneckKind, Cancel, Curve, Measurement, Options, Pair};
///
/// let pair = Pair::new(Curve::new([[0.0], [10.0]])?, Curve::new([[0.0], [6.0], [4.0], [10.0]])?)?;
/// let measurement = Measurement::of(&pair, Options::default())?;
/// assert_eq!((measurement.distance(), measurement.bracket().is_exact()), (1.0, true));
/// assert_eq!(measurement.bottleneck().map(|place| place.kind()), Some(BottleneckKind::OutOfOrder));
/// assert_eq!(measurement.matching(&Cancel::default())?.links().len(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Measurement {
    /// The curves as they were given.
    pub(super) given: Pair,
    pub(super) variant: Variant,
    alignment: Alignment,
    pub(super) pair: Pair,
    bracket: Bracket,
    bottleneck: Option<Bottleneck>,
    /// The walk behind the upper bound, once it has been traced.
    pub(super) walk: OnceLock<Matching>,
}

impl Measurement {
    /// Measures the Fréchet distance of `pair`.
    pub fn of(pair: &Pair, options: Options) -> Result<Self, SearchError> {
        let given = pair.clone();
        let Aligned { alignment, whole, pair, findings, bracket } = directions::measure(pair, &options)?;
        let place = if bracket.upper > pair.resolution() { findings.place(&pair, options.cancel)? } else { None };
        // A place that every walk of this pair must pass may take more than the best alignment does.
        let is_unavoidable =
            |place: &Bottleneck| !options.variant.has_a_choice() || place.leash <= bracket.lower + pair.resolution();
        let bottleneck = place.filter(is_unavoidable).map(|place| place.in_context(&pair, &whole, alignment.motion));
        Ok(Self {
            given,
            variant: options.variant.clone(),
            alignment,
            pair,
            bracket,
            bottleneck,
            walk: OnceLock::new(),
        })
    }

    /// To the finest precision.
    pub(crate) fn exact(pair: &Pair, cancel: &Cancel) -> Result<Self, Cancelled> {
        Self::of(pair, Options::default().with_precision(Precision::Exact).with_cancel(cancel)).map_err(|_| Cancelled)
    }

    /// The start, stretch, direction and scale that were found best.
    pub fn alignment(&self) -> &Alignment {
        &self.alignment
    }

    /// The ordinary pair that the alignment makes of the curves. The bottleneck and the matching are on this one, and
    /// [`Alignment::original`] leads back.
    pub fn pair(&self) -> &Pair {
        &self.pair
    }

    /// The least upper bound proved, which is the distance itself if the bracket [is exact](Bracket::is_exact).
    pub fn distance(&self) -> f64 {
        self.bracket.upper
    }

    /// The bounds: `lower` ≤ d ≤ `upper` ≤ (1 + ε)·`lower`, up to 1e-12 of the largest coordinate. A distance under
    /// [`Pair::resolution`] has a lower bound of 0.
    pub fn bracket(&self) -> Bracket {
        self.bracket
    }

    /// The place that decides the distance: its leash is at most the distance, and within a factor 1 + ε of it. `None`
    /// if the distance is below [`Pair::resolution`], or if the place would take far longer to find than that did.
    /// Where there was a start, a stretch or a direction to choose, it is also `None` unless it takes the lower bound.
    pub fn bottleneck(&self) -> Option<Bottleneck> {
        self.bottleneck
    }
}

/// The bracket of a [`Measurement`], with nothing spent on its bottleneck.
#[inline]
pub(crate) fn bracket_of(pair: &Pair, options: &Options) -> Result<Bracket, SearchError> {
    match options.variant.keeps_the_pair() {
        true => Findings::of(pair, options.variant.motion(), options)?.bracket(pair, options),
        false => Ok(directions::measure(pair, options)?.bracket),
    }
}

/// [`bracket_of`], unless the distance is more than `delta`.
pub(crate) fn bracket_within(pair: &Pair, delta: f64, options: &Options) -> Result<Option<Bracket>, SearchError> {
    if delta == f64::INFINITY {
        return bracket_of(pair, options).map(Some);
    } else if !options.variant.keeps_the_pair() {
        return Ok(directions::measure_within(pair, delta, options)?.map(|best| best.bracket));
    }
    is_within(pair, delta, options)?.then(|| bracket_of(pair, options)).transpose()
}

/// [`within`](crate::within) for the variant of `options`, whose precision does not matter. A yes comes with an
/// alignment that shows it.
pub fn within_with(pair: &Pair, delta: f64, options: Options) -> Result<Option<Alignment>, SearchError> {
    directions::any_within(pair, delta, &options)
}

/// [`within_with`], with nothing spent on the alignment of a pair that needs none.
pub(crate) fn is_within(pair: &Pair, delta: f64, options: &Options) -> Result<bool, SearchError> {
    if !options.variant.keeps_the_pair() {
        return Ok(directions::any_within(pair, delta, options)?.is_some());
    }
    Ok(delta >= 0.0
        && is_open(pair, options.variant.motion(), pair.above(pair.to_work(delta), rounding::TIE), options.cancel)?)
}

/// For a variant with a [`part`](Variant::part), every separate stretch that is within `delta` of the other curve, in
/// order. They do not overlap, and any other overlaps one of them or ends on the same pass. Other variants have none.
///
/// ```
/// use leash::{Curve, Options, Pair, Side, Variant};
///
/// let (climb, ride) = (Curve::new([[0.0], [9.0]])?, Curve::new([[0.0], [9.0], [0.0], [9.0], [0.0], [4.0]])?);
/// let mut variant = Variant::default();
/// variant.part = Some(Side::Q);
/// let laps = leash::stretches(&Pair::new(climb, ride)?, 1.0, Options::default().with_variant(&variant))?;
/// let ends: Vec<_> = laps.iter().filter_map(|lap| lap.stretch()).map(|ends| ends.map(|end| end.vertex)).collect();
/// assert_eq!(ends, [[0, 1], [2, 3]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn stretches(pair: &Pair, delta: f64, options: Options) -> Result<Vec<Alignment>, SearchError> {
    if options.variant.part.is_none() { Ok(Vec::new()) } else { directions::all_within(pair, delta, &options) }
}

/// The Fréchet distance of `pair`, to within a factor 1 + `eps`: the [bracket](Measurement::bracket) of a measurement.
pub fn distance(pair: &Pair, eps: f64) -> Result<Bracket, SearchError> {
    distance_until(pair, eps, Cancel::never())
}

/// The [bracket](Measurement::bracket) of a measurement under any `options`, with nothing spent on its bottleneck.
pub fn distance_with(pair: &Pair, options: Options) -> Result<Bracket, SearchError> {
    bracket_of(pair, &options)
}

/// Like [`distance`], but stops soon after `cancel` is raised.
pub fn distance_until(pair: &Pair, eps: f64, cancel: &Cancel) -> Result<Bracket, SearchError> {
    bracket_of(pair, &Options::to_within(eps, cancel))
}

/// The [bottleneck](Measurement::bottleneck) of a measurement to within a factor 1 + `eps`.
///
/// ```
/// use leash::{BottleneckKind, Cancel, Curve, Pair};
///
/// let pair = Pair::new(Curve::new([[0.0], [10.0]])?, Curve::new([[0.0], [6.0], [4.0], [10.0]])?)?;
/// let place = leash::bottleneck(&pair, 1e-9, &Cancel::default())?.expect("the distance is 1");
/// assert_eq!((place.kind(), place.leash()), (BottleneckKind::OutOfOrder, 1.0));
/// assert_eq!(place.links().map(|link| link.q.vertex), [1, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bottleneck(pair: &Pair, eps: f64, cancel: &Cancel) -> Result<Option<Bottleneck>, SearchError> {
    Ok(Measurement::of(pair, Options::to_within(eps, cancel))?.bottleneck)
}
