//! The search of one ordinary pair: which stages of the engine run, and what each may spend.

use super::fast::bounds::{Bounds, SHORT};
use super::fast::driver::first_budget;
use super::fast::exact::LAYOUT;
use super::fast::outlines::Outlines;
use super::fast::quick;
use super::{Bottleneck, Bracket, Options, Precision, Progress, Search, SearchError, Settings, UpperBound, discrete};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Motion, Pair, VariantError};

// These constants were tuned. They decide what is given up, and no answer's truth rests on them.

/// Finding the bottleneck may take this many times the effort of the search, beyond what one call may always take.
const BOTTLENECK_SHARE: u64 = 8;
/// An effort that is cheap whatever the search took: about a millisecond.
pub(super) const TRIFLE: u64 = 1 << 19;

/// What the engine has proved, and what it took.
pub(super) struct Findings {
    motion: Motion,
    bounds: Bounds,
    /// The latest that the driver swept, if it ran.
    outlines: Option<Box<Outlines>>,
    effort: u64,
}

impl Findings {
    /// By the quick pass, then by the fast driver from what that has proved, then at the leash of the place.
    #[inline]
    pub(super) fn of(pair: &Pair, motion: Motion, options: &Options) -> Result<Self, SearchError> {
        let (eps, cancel) = (options.precision.eps()?, options.cancel);
        // On short curves the quick pass takes hardly longer for the distance itself than for a bracket.
        let first_eps = match options.precision {
            Precision::Exact => 0.0,
            Precision::ExactIfCheap if pair.vertex_total() <= SHORT || motion == Motion::Discrete => 0.0,
            _ => eps,
        };
        let bounds = quick::narrow(pair, motion, None, first_eps, cancel);
        let mut findings = Self { motion, bounds, outlines: None, effort: 0 };
        cancel.check()?;
        match (findings.bounds.are_close(pair, eps), motion) {
            (false, Motion::Continuous) => findings = findings.searched(pair, eps, options)?,
            (false, Motion::Discrete) => discrete::make_exact(&mut findings.bounds, pair, cancel)?,
            (true, _) if first_eps > 0.0 && options.precision == Precision::ExactIfCheap => {
                findings.bounds = quick::narrow(pair, motion, Some(findings.bounds), 0.0, cancel);
            }
            (true, _) => {}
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
        Ok(Self { motion: Motion::Continuous, bounds, outlines, effort })
    }

    fn make_exact(&mut self, pair: &Pair, options: &Options) -> Result<(), Cancelled> {
        let as_much_again = self.effort + self.bounds.steps + TRIFLE;
        let budget = if options.precision == Precision::Exact { u64::MAX } else { as_much_again };
        let close = |cancel: &Cancel| match self.motion {
            Motion::Continuous => self.bounds.make_exact(pair, &mut self.outlines, cancel),
            Motion::Discrete => discrete::make_exact(&mut self.bounds, pair, cancel),
        };
        options.cancel.within_budget(budget, close).map(drop)
    }

    /// A driver of the paper, or one with a bound to start from, runs beside the engine, as it would be watched. Its
    /// bracket stands unless the distance itself was wanted and has been found.
    #[inline]
    pub(super) fn bracket(&self, pair: &Pair, options: &Options) -> Result<Bracket, SearchError> {
        let own = self.bounds.bracket(pair);
        if options.is_by_the_engine_alone() {
            return Ok(own);
        } else if self.motion == Motion::Discrete {
            return Err(VariantError::DiscreteDriver.into());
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

    /// A place that takes the lower bound, unless that would take far longer to find than the bound did.
    pub(super) fn place(mut self, pair: &Pair, cancel: &Cancel) -> Result<Option<Bottleneck>, Cancelled> {
        if self.motion == Motion::Discrete && !self.bounds.is_placed(pair) {
            self.bounds = quick::narrow(pair, self.motion, Some(self.bounds), 0.0, cancel);
        }
        if !self.bounds.is_placed(pair) {
            let budget = first_budget(pair.vertex_total()) + BOTTLENECK_SHARE * self.effort;
            cancel.within_budget(budget, |cancel| match self.motion {
                Motion::Continuous => self.bounds.find_place(pair, &mut self.outlines, cancel),
                Motion::Discrete => discrete::make_exact(&mut self.bounds, pair, cancel),
            })?;
        }
        Ok(self.bounds.is_placed(pair).then_some(self.bounds.place))
    }

    /// The costliest place that was met.
    pub(super) fn place_so_far(&self) -> Bottleneck {
        self.bounds.place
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
