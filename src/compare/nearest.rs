//! The curves of a collection that are nearest to a query.

use super::Collection;
use crate::geometry::rounding;
use crate::{Bracket, Cancel, Curve, Driver, Pair, SearchError, Settings, distance_until, within_until};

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
    /// The neighbours of `query`, nearest first, and in the collection's order where they tie.
    ///
    /// Which they are and their order are decided as exactly as by [`within`](crate::within). Only their distances are
    /// approximate, within a factor 1 + `eps`.
    pub fn nearest(
        &self,
        query: &Curve,
        wanted: Wanted,
        eps: f64,
        cancel: &Cancel,
    ) -> Result<Vec<Neighbour>, SearchError> {
        self.nearest_among(query, |_| true, wanted, eps, cancel)
    }

    /// Like [`Self::nearest`], among the curves whose index `is_eligible`: for one, all but the query itself.
    pub fn nearest_among(
        &self,
        query: &Curve,
        is_eligible: impl Fn(usize) -> bool,
        wanted: Wanted,
        eps: f64,
        cancel: &Cancel,
    ) -> Result<Vec<Neighbour>, SearchError> {
        Settings::new(Driver::Fast, eps)?;
        let (count, mut reach) = match wanted {
            Wanted::Count(0) => return Ok(Vec::new()),
            Wanted::Count(count) => (count, f64::INFINITY),
            Wanted::Within(length) => (usize::MAX, length),
        };
        let pair_with = |index: usize| Pair::new(query.clone(), self.curves()[index].clone());
        let mut found: Vec<Neighbour> = Vec::new();
        for (index, at_least) in self.index().by_bound(query).filter(|&(index, _)| is_eligible(index)) {
            let pair = pair_with(index)?;
            // The bounds rise faster than this allowance for rounding can.
            if at_least > reach + rounding::PROMISE * pair.magnitude() {
                break;
            }
            // A tie with the last of those wanted must be kept, as it may come earlier in the collection.
            let limit = if count == usize::MAX { reach } else { pair.just_above(reach) };
            if reach.is_finite() && !within_until(&pair, limit, cancel)? || reach.is_nan() {
                continue;
            }
            let Bracket { lower, upper } = distance_until(&pair, eps, cancel)?;
            let bracket = Bracket { lower: lower.min(limit), upper: upper.min(limit) };
            found.push(Neighbour { index, bracket });
            if found.len() >= count {
                let by_upper = |a: &Neighbour, b: &Neighbour| a.bracket.upper.total_cmp(&b.bracket.upper);
                reach = found.select_nth_unstable_by(count - 1, by_upper).1.bracket.upper;
            }
        }

        // Where brackets overlap, only the exact distances can tell the order.
        found.retain(|neighbour| neighbour.bracket.lower <= reach);
        found.sort_by(|a, b| a.bracket.lower.total_cmp(&b.bracket.lower));
        let mut highest = f64::NEG_INFINITY;
        for at in 0..found.len() {
            let Neighbour { index, bracket } = found[at];
            let overlaps =
                bracket.lower <= highest || found.get(at + 1).is_some_and(|next| next.bracket.lower <= bracket.upper);
            highest = highest.max(bracket.upper);
            if overlaps && bracket.lower < bracket.upper {
                found[at].bracket = distance_until(&pair_with(index)?, Settings::FINEST_EPS, cancel)?;
            }
        }
        found.sort_by(|a, b| a.bracket.upper.total_cmp(&b.bracket.upper).then(a.index.cmp(&b.index)));
        found.truncate(count);
        Ok(found)
    }
}
