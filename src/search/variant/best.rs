//! The best start or stretch: measure one as an ordinary pair, ask for any that is better, and go on from that.

use super::stretches::Stretches;
use crate::cancel::Cancel;
use crate::geometry::{Alignment, Pair, Position, Stretch, Working, rounding};
use crate::search::findings::Findings;
use crate::search::{Bracket, Options, Precision, Progress, SearchError, Settings};

// These constants were tuned. They choose the questions, and no answer's truth rests on them.

/// No question is asked above this many times the lower bound, where the free space may be far wider than it need be,
const GALLOP: f64 = 2.0;
/// or, if the lower bound is tiny, above this share of the upper.
const LEAST_SHARE: f64 = 1.0 / 64.0;

/// An effort that is cheap whatever the search took: about a millisecond.
const TRIFLE: u64 = 1 << 19;

/// An alignment, and what its ordinary pair measures.
pub(in crate::search) struct Aligned {
    pub alignment: Alignment,
    /// What `alignment` makes of the pair before its stretch is cut.
    pub whole: Pair,
    pub pair: Pair,
    pub findings: Findings,
    /// Of the variant: the lower bound holds for every alignment, and the upper for this one.
    pub bracket: Bracket,
}

impl Aligned {
    pub(super) fn measure(alignment: Alignment, whole: &Pair, options: &Options) -> Result<Self, SearchError> {
        let pair = alignment.cut(whole);
        let findings = Findings::of(&pair, alignment.motion, options)?;
        let bracket = findings.bracket(&pair, options)?;
        Ok(Self { alignment, whole: whole.clone(), pair, findings, bracket })
    }
}

/// A stretch that a question has found within a radius.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub stretch: Stretch,
    pub radius: Working,
}

/// Chooses among the `stretches` for `alignment`. It goes on from an `earlier` question's answer, and from its corners.
pub(super) fn best(
    alignment: &Alignment,
    whole: &Pair,
    stretches: Stretches,
    earlier: Option<Found>,
    options: &Options,
) -> Result<Aligned, SearchError> {
    let (side, eps) = (stretches.side, options.precision.eps()?);
    // Of a given ε, most is left for the gap between one stretch and the best.
    let precision = match options.precision {
        Precision::Eps(eps) => Precision::Eps((eps / 3.0).max(Settings::FINEST_EPS)),
        precision => precision,
    };
    let each = Options { precision, search: Settings::EXACT, ..options.silent() };
    let best = Aligned::measure(alignment.with_stretch(Some(stretches.guess())), whole, &each)?;
    let mut descent =
        Descent { stretches, each, options, best, lower: Working::ZERO, yes_at: Working(f64::INFINITY), questions: 0 };
    descent.consider(0);
    descent.consider(whole.work()[side.other()].edge_count());
    if let Some(found) = earlier.filter(|found| found.radius < whole.to_work(descent.best.bracket.lower)) {
        descent.take(found, options.cancel)?;
    }
    let mut effort = 0;
    options.cancel.counting(&mut effort, |cancel| descent.narrow(eps, cancel))?;
    match options.precision {
        Precision::Eps(_) => {}
        Precision::Exact => descent.narrow(0.0, options.cancel)?,
        _ => {
            _ = options
                .cancel
                .within_budget(effort + TRIFLE, |cancel| descent.narrow(0.0, cancel).map_err(|_| crate::Cancelled))?
        }
    }
    let mut bracket = descent.bracket();
    if !options.is_by_the_engine_alone() {
        // A driver that was asked for measures the pair that was found, and refuses an upper bound that is too small.
        let searched =
            descent.best.findings.bracket(&descent.best.pair, &Options { search: options.search, ..descent.each })?;
        bracket.upper = bracket.upper.min(searched.upper).max(bracket.lower);
    }
    Ok(Aligned { bracket, ..descent.best })
}

struct Descent<'a> {
    stretches: Stretches,
    /// For measuring one stretch.
    each: Options<'a>,
    options: &'a Options<'a>,
    /// With its own bracket.
    best: Aligned,
    /// No stretch is within this.
    lower: Working,
    /// Some stretch is within this. Rounding may make `best` measure a hair more.
    yes_at: Working,
    /// How many have been asked near the best stretch's own distance.
    questions: u32,
}

impl Descent<'_> {
    /// The lower bound that is enough.
    fn target(&self) -> Working {
        let Bracket { lower, upper } = self.best.bracket;
        self.best.whole.to_work(if let Precision::Eps(eps) = self.options.precision {
            lower.min(upper / (1.0 + eps))
        } else {
            lower
        })
    }

    /// A No at this ends the search.
    fn last_radius(&self) -> Working {
        self.best.whole.below(self.target().min(self.yes_at), rounding::EVENT)
    }

    fn bracket(&self) -> Bracket {
        let (whole, own) = (&self.best.whole, self.best.bracket);
        let lower = if self.lower >= self.last_radius() { self.lower.max(self.target()) } else { self.lower };
        Bracket { lower: whole.to_given(lower).min(own.lower), ..own }
    }

    /// A vertex of the curve that is walked whole must be met somewhere.
    fn consider(&mut self, vertex: usize) {
        self.lower = self.lower.max(self.stretches.gap_to(vertex));
    }

    fn narrow(&mut self, eps: f64, cancel: &Cancel) -> Result<(), SearchError> {
        loop {
            let Position { vertex, .. } = self.best.findings.place_so_far().links()[0].on(self.stretches.side.other());
            self.consider(vertex);
            let (bracket, last) = (self.bracket(), self.last_radius());
            if self.lower >= last || bracket.upper <= (1.0 + eps) * bracket.lower {
                return Ok(());
            }
            (self.options.progress)(Progress::Bracket(bracket));
            // Stretches that each gain little would take long, so every other question bisects.
            let wanted = if self.questions % 2 == 1 && self.questions > 1 { (self.lower + last) * 0.5 } else { last };
            let radius = wanted
                .min((self.lower * GALLOP).max(last * LEAST_SHARE))
                .max(self.best.whole.above(self.lower, rounding::NOISE).min(last));
            match self.stretches.any_within(radius, cancel)? {
                Some(stretch) => self.take(Found { stretch, radius }, cancel)?,
                None => self.lower = radius,
            }
            self.questions += u32::from(radius >= wanted);
        }
    }

    fn take(&mut self, Found { stretch, radius }: Found, cancel: &Cancel) -> Result<(), SearchError> {
        let alignment = self.best.alignment.with_stretch(Some(stretch));
        let better = Aligned::measure(alignment, &self.best.whole, &self.each.with_cancel(cancel))?;
        if better.bracket.lower < self.best.bracket.lower {
            self.best = better;
        }
        self.yes_at = radius;
        Ok(())
    }
}
