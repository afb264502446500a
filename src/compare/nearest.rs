//! The curves of a collection that are nearest to a query.

use super::Collection;
use super::range::Inquiry;
use crate::geometry::rounding;
use crate::search::{bracket_of, bracket_within};
use crate::{Bracket, Cancel, Curve, Options, Pair, Precision, SearchError};

/// Which neighbours are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Wanted {
    /// So many of the nearest.
    Count(usize),
    /// All that are at most this far.
    Within(f64),
}

/// A curve near a query.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Neighbour {
    /// Its place in the collection.
    pub index: usize,
    /// Its distance to the query.
    pub bracket: Bracket,
}

impl Collection {
    /// [`Self::nearest_with`] among all curves, with distances to within a factor 1 + `eps`.
    pub fn nearest(
        &self,
        query: &Curve,
        wanted: Wanted,
        eps: f64,
        cancel: &Cancel,
    ) -> Result<Vec<Neighbour>, SearchError> {
        self.nearest_with(query, |_| true, wanted, Options::to_within(eps, cancel))
    }

    /// The neighbours of `query` among the curves whose index `is_eligible`, nearest first, and in the collection's
    /// order where they tie.
    ///
    /// Which they are and their order are decided as exactly as by [`within`](crate::within). The precision of
    /// `options` bears only on their distances. The query is P, and a scale by range is over it and all the curves.
    pub fn nearest_with(
        &self,
        query: &Curve,
        is_eligible: impl Fn(usize) -> bool,
        wanted: Wanted,
        options: Options,
    ) -> Result<Vec<Neighbour>, SearchError> {
        options.precision.eps()?;
        let Inquiry { variant, gauge, shrinkage } = self.inquiry(query, options.variant)?;
        let options = options.with_variant(&variant).silent();
        let mut reach = match wanted {
            Wanted::Count(0) => return Ok(Vec::new()),
            Wanted::Count(_) => f64::INFINITY,
            Wanted::Within(length) => length,
        };
        let mut found: Vec<Candidate> = Vec::new();
        for (index, at_least) in self.index().by_bound(&gauge).filter(|&(index, _)| is_eligible(index)) {
            options.cancel.check()?;
            let pair = Pair::new(query.clone(), self.curves()[index].clone())?;
            // The bounds rise faster than this allowance for rounding can.
            if at_least > reach + rounding::PROMISE * pair.magnitude() / shrinkage {
                break;
            }
            let Some(bracket) = bracket_within(&pair, reach, &options)? else { continue };
            let tie = (pair.resolution() / shrinkage + bracket.upper * rounding::RELATIVE_RESOLUTION) * rounding::TIE;
            found.push(Candidate { index, pair, bracket, tie });
            if let Wanted::Count(count) = wanted
                && found.len() >= count
            {
                reach = found.select_nth_unstable_by(count - 1, Candidate::by_upper).1.bracket.upper;
            }
        }
        if let Wanted::Count(_) = wanted {
            found.retain(|candidate| candidate.bracket.lower <= reach + candidate.tie);
        }
        tell_apart(&mut found, options)?;
        rank(&mut found);
        let (count, most) = match wanted {
            Wanted::Count(count) => (count, f64::INFINITY),
            Wanted::Within(length) => (found.len(), length),
        };
        let neighbour = |Candidate { index, bracket, .. }| Neighbour {
            index,
            bracket: Bracket { lower: bracket.lower.min(most), upper: bracket.upper.min(most) },
        };
        Ok(found.into_iter().take(count).map(neighbour).collect())
    }
}

struct Candidate {
    index: usize,
    pair: Pair,
    bracket: Bracket,
    /// A distance that differs from its own by no more than this ties with it.
    tie: f64,
}

impl Candidate {
    fn by_upper(&self, other: &Self) -> std::cmp::Ordering {
        self.bracket.upper.total_cmp(&other.bracket.upper)
    }
}

/// Where brackets overlap, only the distances themselves can tell the order.
fn tell_apart(found: &mut [Candidate], options: Options) -> Result<(), SearchError> {
    found.sort_by(|a, b| a.bracket.lower.total_cmp(&b.bracket.lower));
    let mut highest = f64::NEG_INFINITY;
    for at in 0..found.len() {
        let (Bracket { lower, upper }, tie) = (found[at].bracket, found[at].tie);
        let overlaps =
            lower - tie <= highest || found.get(at + 1).is_some_and(|next| next.bracket.lower <= upper + tie);
        highest = highest.max(upper);
        if overlaps && lower < upper {
            found[at].bracket = bracket_of(&found[at].pair, &options.with_precision(Precision::Exact))?;
        }
    }
    Ok(())
}

/// Nearest first. Those that tie go by their index, and all get the same distance, whatever rounding made of it.
fn rank(found: &mut [Candidate]) {
    found.sort_by(Candidate::by_upper);
    let mut rest = found;
    while let Some(first) = rest.first() {
        let ties = |other: &&Candidate| other.bracket.upper - first.bracket.upper <= first.tie.max(other.tie);
        let (tied, later) = rest.split_at_mut(rest.iter().take_while(ties).count());
        let upper = tied[tied.len() - 1].bracket.upper;
        tied.sort_by_key(|candidate| candidate.index);
        for Candidate { bracket, .. } in tied {
            *bracket = Bracket { lower: if bracket.is_exact() { upper } else { bracket.lower }, upper };
        }
        rest = later;
    }
}

/// Another form, which does no more than [`Self::nearest_with`].
impl Collection {
    /// Like [`Self::nearest`], among the curves whose index `is_eligible`: for one, all but the query itself.
    pub fn nearest_among(
        &self,
        query: &Curve,
        is_eligible: impl Fn(usize) -> bool,
        wanted: Wanted,
        eps: f64,
        cancel: &Cancel,
    ) -> Result<Vec<Neighbour>, SearchError> {
        self.nearest_with(query, is_eligible, wanted, Options::to_within(eps, cancel))
    }
}
