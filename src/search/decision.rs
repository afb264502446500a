//! The exact decision on the unsimplified curves, and its witness.

use super::fast::beam::{BeamDecider, Passage};
use crate::cancel::{Cancel, Cancelled, to_the_end};
use crate::freespace::{Grid, Matching};
use crate::geometry::{Both, ChordTree, Curve, Pair, Working, rounding};

/// Outlines within this share of Δ settle most questions on long, smooth curves. Tuned.
const ROUGHNESS: f64 = 1.0 / 256.0;

/// Whether the distance is at most `delta`. A negative or NaN `delta` gives `false`.
///
/// The answer is right for every `delta` further than 1e-12 of the largest coordinate from the distance.
#[inline]
pub fn within(pair: &Pair, delta: f64) -> bool {
    to_the_end(|cancel| within_until(pair, delta, cancel))
}

/// A walk whose leash never exceeds `delta`, if the distance is at most that.
///
/// ```
/// use leash::{Curve, Pair};
///
/// let pair = Pair::new(Curve::new([[0.0], [4.0]])?, Curve::new([[1.0], [3.0], [5.0]])?)?;
/// assert!(leash::matching(&pair, 0.9).is_none());
/// let walk = leash::matching(&pair, 1.0).expect("the distance is 1");
/// assert_eq!(pair.q().point_at(walk.links()[1].q), [3.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn matching(pair: &Pair, delta: f64) -> Option<Matching> {
    if delta.is_nan() || delta < 0.0 {
        return None;
    }
    to_the_end(|cancel| matching_until(pair, delta, cancel))
}

/// A walk for an upper `bound` that a search has proved, with as little leeway for rounding as will do.
pub(crate) fn matching_for_bound(pair: &Pair, bound: f64) -> Option<Matching> {
    rounding::WITNESS_LEEWAYS.into_iter().find_map(|leeway| matching(pair, bound + leeway * pair.resolution()))
}

pub(crate) fn matching_until(pair: &Pair, delta: f64, cancel: &Cancel) -> Result<Option<Matching>, Cancelled> {
    let Both { p, q } = pair.work();
    Matching::find(&Grid::new(p, q), pair.to_work(delta), cancel)
}

/// Like [`within`], but stops soon after `cancel` is raised.
#[inline]
pub fn within_until(pair: &Pair, delta: f64, cancel: &Cancel) -> Result<bool, Cancelled> {
    if delta.is_nan() || delta < 0.0 {
        return Ok(false);
    }
    let radius = pair.to_work(delta);
    super::fast::quick::decide(pair, radius)
        .map_or_else(|| within_by_sweeping(pair, radius, cancel), |decision| Ok(decision.is_within))
}

pub(super) fn within_by_sweeping(pair: &Pair, radius: Working, cancel: &Cancel) -> Result<bool, Cancelled> {
    let is_open =
        |curves: &Both<Curve>, radius| Ok(matches!(BeamDecider::new(curves).decide(radius, cancel)?, Passage::Open));
    let rough = ChordTree::of_both(pair.work()).map(|tree| tree.thin(radius * ROUGHNESS));
    if 2 * (rough.p.curve.vertex_count() + rough.q.curve.vertex_count()) < pair.vertex_total() {
        let error = rough.p.error + rough.q.error + pair.to_work(pair.resolution());
        let curves = rough.map(|curve| curve.curve.clone());
        if radius > error && is_open(&curves, radius - error)? {
            return Ok(true);
        } else if !is_open(&curves, radius + error)? {
            return Ok(false);
        }
    }
    is_open(pair.work(), radius)
}
