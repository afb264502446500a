//! The distance by the quickest way that there is, and the place that decides it.

use super::fast::driver::first_budget;
use super::fast::quick;
use super::{Bottleneck, Bracket, Driver, Search, SearchError, Settings, within_until};
use crate::cancel::{Cancel, Cancelled, to_the_end};
use crate::geometry::Pair;

/// Finding the bottleneck may take this many times the cells of the search, beyond what one call may always take.
const BOTTLENECK_SHARE: u64 = 8;

/// The Fréchet distance of `pair`, to within a factor 1 + `eps`.
///
/// The result satisfies `lower` ≤ d ≤ `upper` ≤ (1 + `eps`)·`lower`, up to 1e-12 of the largest coordinate.
/// A distance under [`Pair::resolution`] has a lower bound of 0.
pub fn distance(pair: &Pair, eps: f64) -> Result<Bracket, SearchError> {
    let settings = Settings::new(Driver::Fast, eps)?;
    Ok(to_the_end(|cancel| Measurement::of(pair, settings.eps, cancel)).bracket())
}

/// Like [`distance`], but stops soon after `cancel` is raised.
pub fn distance_until(pair: &Pair, eps: f64, cancel: &Cancel) -> Result<Bracket, SearchError> {
    Ok(Measurement::of(pair, Settings::new(Driver::Fast, eps)?.eps, cancel)?.bracket())
}

/// The place that decides the distance: its leash is at most the distance, and within a factor 1 + `eps` of it.
/// `None` if the distance is below [`Pair::resolution`], or if the place would take far longer to find than that did.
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
    Ok(Measurement::of(pair, Settings::new(Driver::Fast, eps)?.eps, cancel)?.bottleneck(pair, eps, cancel)?)
}

/// A distance that has been bracketed, with what it took.
pub(crate) enum Measurement {
    Quick(quick::Measured),
    Searched(Box<Search>),
}

impl Measurement {
    /// By the quick pass and, if that gives up, by the fast driver.
    #[inline]
    pub(crate) fn of(pair: &Pair, eps: f64, cancel: &Cancel) -> Result<Self, Cancelled> {
        cancel.check()?;
        match quick::measure(pair, eps) {
            Some(measured) => Ok(Self::Quick(measured)),
            None => Ok(Self::Searched(Search::finished(pair, Settings { eps, ..Settings::EXACT }, cancel)?.into())),
        }
    }

    /// By the quick pass alone, if `settings` ask for nothing else.
    pub(crate) fn quick(pair: &Pair, settings: Settings) -> Option<Self> {
        let may = settings.driver == Driver::Fast && settings.upper_bound.is_none();
        may.then(|| quick::measure(pair, settings.eps))?.map(Self::Quick)
    }

    pub(crate) fn bracket(&self) -> Bracket {
        match self {
            Self::Quick(measured) => measured.bracket,
            Self::Searched(search) => search.bracket(),
        }
    }

    /// A place whose leash is at most the distance and within 1 + ε of it. `None` if the distance is too small to
    /// resolve, or if finding the place would take far longer than the search did.
    pub(crate) fn bottleneck(&self, pair: &Pair, eps: f64, cancel: &Cancel) -> Result<Option<Bottleneck>, Cancelled> {
        match self {
            _ if self.bracket().upper <= pair.resolution() => Ok(None),
            Self::Searched(search) => search.bottleneck(cancel),
            Self::Quick(measured) => match measured.bottleneck(pair, eps) {
                Some(place) => Ok(Some(place)),
                None => Search::finished(pair, Settings { eps, ..Settings::EXACT }, cancel)?.bottleneck(cancel),
            },
        }
    }
}

impl Search {
    /// As [`Measurement::bottleneck`], once the search is over.
    pub(crate) fn bottleneck(&self, cancel: &Cancel) -> Result<Option<Bottleneck>, Cancelled> {
        let (pair, eps) = (&self.pair, self.settings.eps);
        // The paper's calls say that the walk is stuck, but not why.
        if self.fast_decider().is_none() {
            return Measurement::of(pair, eps, cancel)?.bottleneck(pair, eps, cancel);
        }
        let cells: u64 = self.calls().iter().map(|call| call.cells.min(call.question.budget.unwrap_or(u64::MAX))).sum();
        let budget = first_budget(pair.vertex_total()) + BOTTLENECK_SHARE * cells;
        Ok(cancel.within_budget(budget, |cancel| self.tightest_place(cancel))?.flatten())
    }

    fn tightest_place(&self, cancel: &Cancel) -> Result<Option<Bottleneck>, Cancelled> {
        let (Bracket { lower, upper }, eps, resolution) = (self.bracket(), self.settings.eps, self.pair.resolution());
        let Some(decider) = self.fast_decider().filter(|_| upper > resolution) else { return Ok(None) };
        let (worst, proved) = decider.worst_place(cancel)?;
        let is_near = worst.leash * (1.0 + eps) + resolution >= lower && worst.leash <= upper + resolution;
        // Between the bounds, a place may take more than the distance, and then a best walk goes round it.
        let below = self.pair.just_below(worst.leash);
        if is_near && (below <= lower.max(proved) || !within_until(&self.pair, below, cancel)?) {
            return Ok(Some(worst));
        } else if eps <= Settings::FINEST_EPS {
            return Ok(None);
        }
        // The wall stood on outlines, or was measured, too roughly to show its tightest place.
        let finer = Settings { eps: (eps / 100.0).max(Settings::FINEST_EPS), ..Settings::EXACT };
        Self::finished(&self.pair, finer, cancel)?.tightest_place(cancel)
    }
}
