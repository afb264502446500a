//! The search of one ordinary pair: which stages of the engine run, and what each may spend.

use super::fast::bounds::SHORT;
use super::fast::decider::{Decider, first_budget};
use super::fast::driver::Turn;
use super::fast::quick::{self, Limit};
use super::{Bottleneck, Bracket, Options, Precision, Progress, Search, SearchError, Settings, UpperBound, discrete};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Motion, Pair, VariantError};

// These constants were tuned. They decide what is given up, and no answer's truth rests on them.

/// Finding the bottleneck may take this many times the looks of the search, beyond what one call may always take.
const BOTTLENECK_SHARE: u64 = 8;
/// So many looks are cheap whatever the search took: about a millisecond.
const FEW_LOOKS: u64 = 1 << 17;
/// In its turn, a sweep may reach so many corners for each look that the staircases had.
const CORNERS_A_LOOK: u64 = 4;
/// By how much the turns grow.
const TURN_GROWTH: u64 = 4;

/// What the engine has proved, and what it took.
pub(super) struct Findings(Decider);

impl Findings {
    /// By the quick pass, then by the fast driver if that ran out of looks, then at the leash of the place.
    #[inline]
    pub(super) fn of(pair: &Pair, motion: Motion, options: &Options) -> Result<Self, SearchError> {
        let eps = options.precision.eps()?;
        // On short curves the quick pass takes hardly longer for the distance itself than for a bracket.
        let first_eps = match options.precision {
            Precision::Exact => 0.0,
            Precision::ExactIfCheap if pair.vertex_total() <= SHORT || motion == Motion::Discrete => 0.0,
            _ => eps,
        };
        let mut decider = quick::open(pair, motion, first_eps, options)?;
        match (decider.bounds.are_close(pair, eps), motion) {
            (true, _) => {}
            (false, Motion::Continuous) => decider = searched(decider, pair, eps, options)?,
            (false, Motion::Discrete) => hop_by_turns(&mut decider, pair, eps, options)?,
        }
        if !matches!(options.precision, Precision::Eps(_)) && !decider.bounds.bracket(pair).is_exact() {
            let as_many_again = decider.looks + FEW_LOOKS;
            let limit = Limit::InAll(if options.precision == Precision::Exact { u64::MAX } else { as_many_again });
            decider.narrow(pair, 0.0, limit, options)?;
        }
        Ok(Self(decider))
    }

    /// A driver of the paper, or one with a bound to start from, runs beside the engine, as it would be watched. Its
    /// bracket stands unless the distance itself was wanted and has been found.
    #[inline]
    pub(super) fn bracket(&self, pair: &Pair, options: &Options) -> Result<Bracket, SearchError> {
        let own = self.0.bounds.bracket(pair);
        if options.is_by_the_engine_alone() {
            return Ok(own);
        } else if self.0.motion == Motion::Discrete {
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
        if !self.0.bounds.is_placed(pair) {
            self.0.find_place(pair, first_budget(pair) + BOTTLENECK_SHARE * self.0.looks, cancel)?;
        }
        Ok(self.0.bounds.is_placed(pair).then_some(self.0.bounds.place))
    }

    /// The costliest place that was met.
    pub(super) fn place_so_far(&self) -> Bottleneck {
        self.0.bounds.place
    }
}

/// Goes on by the fast driver, where a question of the quick pass has used up its budget.
#[cold]
fn searched(decider: Decider, pair: &Pair, eps: f64, options: &Options) -> Result<Decider, SearchError> {
    let settings = Settings { eps, ..Settings::EXACT };
    let mut search = Search::fast(pair, settings, decider, Turn::Paper, first_budget(pair), options.cancel)?;
    finish(&mut search, options)?;
    Ok(search.into_decider().expect("the driver is `fast`"))
}

/// Staircases and a sweep of the corners take turns, as either may be far the quicker. Both keep what they have proved.
#[cold]
fn hop_by_turns(decider: &mut Decider, pair: &Pair, eps: f64, options: &Options) -> Result<(), Cancelled> {
    let mut looks = first_budget(pair);
    loop {
        decider.narrow(pair, eps, Limit::InAll(looks), options)?;
        if decider.bounds.are_close(pair, eps) {
            return Ok(());
        }
        let sweep = |cancel: &Cancel| discrete::make_exact(&mut decider.bounds, pair, cancel);
        if options.cancel.within_budget(looks.saturating_mul(CORNERS_A_LOOK), sweep)?.is_some() {
            return Ok(());
        }
        looks = looks.saturating_mul(TURN_GROWTH);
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
