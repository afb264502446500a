//! A variant in each direction that it allows.

pub(in crate::search) use super::best::Aligned;
use super::best::{Found, best};
use super::stretches::Stretches;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Alignment, Pair, Side, Variant, Working, rounding};
use crate::search::decision::is_open;
use crate::search::{Bracket, Options, Progress, SearchError};

/// A variant in one direction, with its stretch still to be chosen.
struct Direction {
    alignment: Alignment,
    whole: Pair,
    side_to_cut: Option<Side>,
}

impl Direction {
    fn all(pair: &Pair, variant: &Variant) -> Result<Vec<Self>, SearchError> {
        let direction = |&reversed| {
            let alignment = Alignment::new(pair, variant, reversed)?;
            Ok(Self { whole: alignment.whole(pair)?, alignment, side_to_cut: variant.side_to_cut() })
        };
        variant.directions().iter().map(direction).collect()
    }

    fn stretches(&self) -> Option<Stretches> {
        self.side_to_cut.map(|side| Stretches::new(&self.whole, &self.alignment, side))
    }

    /// At which a tie with `delta` gets through.
    fn radius(&self, delta: f64) -> Working {
        self.whole.above(self.whole.to_work(delta), rounding::TIE)
    }

    fn any_within(&self, radius: Working, cancel: &Cancel) -> Result<Option<Alignment>, Cancelled> {
        Ok(match self.stretches() {
            Some(mut stretches) => {
                stretches.any_within(radius, cancel)?.map(|found| self.alignment.with_stretch(Some(found)))
            }
            None => is_open(&self.whole, self.alignment.motion, radius, cancel)?.then(|| self.alignment.clone()),
        })
    }

    fn measure(&self, options: &Options) -> Result<Aligned, SearchError> {
        match self.stretches() {
            Some(stretches) => best(&self.alignment, &self.whole, stretches, None, options),
            None => Aligned::measure(self.alignment.clone(), &self.whole, options),
        }
    }

    /// Within a factor 2 of what its likeliest stretch measures.
    fn rough_distance(&self, cancel: &Cancel) -> Result<f64, SearchError> {
        let alignment = self.alignment.with_stretch(self.stretches().map(|stretches| stretches.guess()));
        Ok(Aligned::measure(alignment, &self.whole, &Options::to_within(1.0, cancel))?.bracket.upper)
    }
}

/// The best alignment. Of two directions that tie, it is the one that reverses nothing.
pub(in crate::search) fn measure(pair: &Pair, options: &Options) -> Result<Aligned, SearchError> {
    let directions = Direction::all(pair, options.variant)?;
    let [forwards, backwards] = &directions[..] else { return directions[0].measure(options) };
    // The wrong way round is dear to measure, and cheap to rule out.
    let is_backwards_likelier = backwards.rough_distance(options.cancel)? < forwards.rough_distance(options.cancel)?;
    let [likelier, other] = if is_backwards_likelier { [backwards, forwards] } else { [forwards, backwards] };
    // What is proved of one direction says nothing of the other, which may be shorter.
    let tell = |progress, limit: Bracket| {
        if let Progress::Bracket(Bracket { lower, upper }) = progress {
            (options.progress)(Progress::Bracket(Bracket {
                lower: lower.min(limit.lower),
                upper: upper.min(limit.upper),
            }));
        }
    };
    let unknown = Bracket { lower: 0.0, upper: f64::INFINITY };
    let first = likelier.measure(&options.with_progress(&|progress| tell(progress, unknown)))?;
    if other.any_within(other.radius(first.bracket.lower), options.cancel)?.is_none() {
        return Ok(first);
    }
    let second = other.measure(&options.with_progress(&|progress| tell(progress, first.bracket)))?;
    let lower = first.bracket.lower.min(second.bracket.lower);
    let [ahead, back] = if is_backwards_likelier { [second, first] } else { [first, second] };
    let is_no_worse = ahead.whole.to_work(ahead.bracket.upper)
        <= ahead.whole.above(ahead.whole.to_work(back.bracket.upper), rounding::EVENT);
    let mut chosen = if is_no_worse { ahead } else { back };
    if chosen.whole.to_work(lower) < chosen.whole.below(chosen.whole.to_work(chosen.bracket.lower), rounding::EVENT) {
        chosen.bracket.lower = lower;
    }
    Ok(chosen)
}

/// The best alignment, if it is within `delta`.
pub(in crate::search) fn measure_within(
    pair: &Pair,
    delta: f64,
    options: &Options,
) -> Result<Option<Aligned>, SearchError> {
    if let [only] = &Direction::all(pair, options.variant)?[..]
        && let Some(mut stretches) = only.stretches().filter(|_| delta >= 0.0)
    {
        let radius = only.radius(delta);
        let found = stretches.any_within(radius, options.cancel)?.map(|stretch| Found { stretch, radius });
        return found.map(|found| best(&only.alignment, &only.whole, stretches, Some(found), options)).transpose();
    }
    any_within(pair, delta, options)?.map(|_| measure(pair, options)).transpose()
}

/// An alignment that is within `delta`, if there is one.
pub(in crate::search) fn any_within(
    pair: &Pair,
    delta: f64,
    options: &Options,
) -> Result<Option<Alignment>, SearchError> {
    for direction in Direction::all(pair, options.variant)?.iter().filter(|_| delta >= 0.0) {
        if let Some(alignment) = direction.any_within(direction.radius(delta), options.cancel)? {
            return Ok(Some(alignment));
        }
    }
    Ok(None)
}

/// For a part, every separate stretch that is within `delta`, in the order of its curve.
pub(in crate::search) fn all_within(pair: &Pair, delta: f64, options: &Options) -> Result<Vec<Alignment>, SearchError> {
    let extent = |alignment: &Alignment| {
        let [from, to] = alignment.stretch().unwrap_or_default();
        if from <= to { from..to } else { to..from }
    };
    let mut found: Vec<Alignment> = Vec::new();
    for direction in Direction::all(pair, options.variant)?.iter().filter(|_| delta >= 0.0) {
        let Some(mut stretches) = direction.stretches() else { continue };
        let earlier = Vec::from_iter(found.iter().map(extent));
        for stretch in stretches.all_within(direction.radius(delta), options.cancel)? {
            let alignment = direction.alignment.with_stretch(Some(stretch));
            let own = extent(&alignment);
            if !earlier.iter().any(|other| *other == own || other.start < own.end && own.start < other.end) {
                found.push(alignment);
            }
        }
    }
    found.sort_by(|a, b| extent(a).start.parameter().total_cmp(&extent(b).start.parameter()));
    Ok(found)
}
