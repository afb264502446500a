//! One search, and all that can be asked of it.

use std::sync::OnceLock;

use super::fast::bounds::{Bounds, SHORT};
use super::fast::driver::first_budget;
use super::fast::exact::LAYOUT;
use super::fast::outlines::Outlines;
use super::fast::quick;
use super::{Bottleneck, Bracket, Driver, Options, Precision, Progress, Search, SearchError, Settings, UpperBound};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Matching;
use crate::geometry::Pair;

// These constants were tuned. They decide what is given up, and no answer's truth rests on them.

/// Finding the bottleneck may take this many times the effort of the search, beyond what one call may always take.
const BOTTLENECK_SHARE: u64 = 8;
/// An effort that is cheap whatever the search took: about a millisecond.
const TRIFLE: u64 = 1 << 19;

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
/// assert_eq!(measurement.certificate(&Cancel::default())?.verify_pair(&pair)?.upper, Some(1.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Measurement {
    pub(super) pair: Pair,
    bracket: Bracket,
    bottleneck: Option<Bottleneck>,
    /// The walk behind the upper bound, once it has been traced.
    pub(super) walk: OnceLock<Matching>,
}

impl Measurement {
    /// Measures the Fréchet distance of `pair`.
    pub fn of(pair: &Pair, options: Options) -> Result<Self, SearchError> {
        let mut findings = Findings::of(pair, &options)?;
        let bracket = findings.bracket(pair, &options)?;
        let bottleneck = if bracket.upper > pair.resolution() { findings.place(pair, options.cancel)? } else { None };
        Ok(Self { pair: pair.clone(), bracket, bottleneck, walk: OnceLock::new() })
    }

    /// To the finest precision.
    pub(crate) fn exact(pair: &Pair, cancel: &Cancel) -> Result<Self, Cancelled> {
        Self::of(pair, Options::default().with_precision(Precision::Exact).with_cancel(cancel)).map_err(|_| Cancelled)
    }

    /// The curves that were measured.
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
    pub fn bottleneck(&self) -> Option<Bottleneck> {
        self.bottleneck
    }
}

/// The bracket of a [`Measurement`], with nothing spent on its bottleneck.
#[inline]
pub(crate) fn bracket_of(pair: &Pair, options: &Options) -> Result<Bracket, SearchError> {
    Findings::of(pair, options)?.bracket(pair, options)
}

/// The Fréchet distance of `pair`, to within a factor 1 + `eps`: the [bracket](Measurement::bracket) of a measurement.
pub fn distance(pair: &Pair, eps: f64) -> Result<Bracket, SearchError> {
    distance_until(pair, eps, Cancel::never())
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

/// What the engine has proved, and what it took.
struct Findings {
    bounds: Bounds,
    /// The latest that the driver swept, if it ran.
    outlines: Option<Box<Outlines>>,
    effort: u64,
}

impl Findings {
    /// By the quick pass, then by the fast driver from what that has proved, then at the leash of the place.
    #[inline]
    fn of(pair: &Pair, options: &Options) -> Result<Self, SearchError> {
        let (eps, cancel) = (options.precision.eps()?, options.cancel);
        // On short curves the quick pass takes hardly longer for the distance itself than for a bracket.
        let first_eps = match options.precision {
            Precision::Exact => 0.0,
            Precision::ExactIfCheap if pair.vertex_total() <= SHORT => 0.0,
            _ => eps,
        };
        let mut findings = Self { bounds: quick::narrow(pair, None, first_eps, cancel)?, outlines: None, effort: 0 };
        if !findings.bounds.are_close(pair, eps) {
            findings = findings.searched(pair, eps, options)?;
        } else if first_eps > 0.0 && options.precision == Precision::ExactIfCheap {
            findings.bounds = quick::narrow(pair, Some(findings.bounds), 0.0, cancel)?;
        }
        if !matches!(options.precision, Precision::Eps(_)) && !findings.bounds.bracket(pair).is_exact() {
            findings.make_exact(pair, options)?;
        }
        Ok(findings)
    }

    fn searched(self, pair: &Pair, eps: f64, options: &Options) -> Result<Self, SearchError> {
        let (settings, mut effort) = (Settings { eps, ..Settings::EXACT }, LAYOUT * pair.vertex_total() as u64);
        let mut search = Search::fast(pair, settings, self.bounds, first_budget(pair.vertex_total()), options.cancel)?;
        options.cancel.counting(&mut effort, |cancel| finish(&mut search, &options.with_cancel(cancel)))?;
        let (bounds, outlines) = search.into_findings().expect("the driver is `fast`");
        Ok(Self { bounds, outlines, effort })
    }

    fn make_exact(&mut self, pair: &Pair, options: &Options) -> Result<(), Cancelled> {
        let as_much_again = self.effort + self.bounds.steps + TRIFLE;
        let budget = if options.precision == Precision::Exact { u64::MAX } else { as_much_again };
        options
            .cancel
            .within_budget(budget, |cancel| self.bounds.make_exact(pair, &mut self.outlines, cancel))
            .map(drop)
    }

    /// A driver of the paper, or one with a bound to start from, runs beside the engine, as it would be watched. Its
    /// bracket stands unless the distance itself was wanted and has been found.
    #[inline]
    fn bracket(&self, pair: &Pair, options: &Options) -> Result<Bracket, SearchError> {
        let own = self.bounds.bracket(pair);
        if options.search.driver == Driver::Fast && options.search.upper_bound == UpperBound::Greedy {
            return Ok(own);
        }
        let settings = Settings { eps: options.precision.eps()?, ..options.search };
        let searched = finish(&mut Search::start(pair, settings, options.cancel)?, options)?;
        match settings.upper_bound {
            _ if matches!(options.precision, Precision::Eps(_)) || !own.is_exact() => Ok(searched),
            UpperBound::Given(bound) if own.lower > bound + pair.resolution() => {
                Err(SearchError::UpperBoundTooSmall(bound))
            }
            _ => Ok(own),
        }
    }

    fn place(&mut self, pair: &Pair, cancel: &Cancel) -> Result<Option<Bottleneck>, Cancelled> {
        let budget = first_budget(pair.vertex_total()) + BOTTLENECK_SHARE * self.effort;
        if !self.bounds.is_placed(pair) {
            cancel.within_budget(budget, |cancel| self.bounds.find_place(pair, &mut self.outlines, cancel))?;
        }
        Ok(self.bounds.is_placed(pair).then(|| self.bounds.place.in_context(pair)))
    }
}

/// Makes the remaining calls, and tells of the bracket before each.
pub(crate) fn finish(search: &mut Search, options: &Options) -> Result<Bracket, SearchError> {
    while search.question().is_some() {
        (options.progress)(Progress::Bracket(search.bracket()));
        search.step_until(options.cancel)?;
    }
    search.finish()
}
