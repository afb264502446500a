//! The exact decision on the unsimplified curves, and its witness.

use super::fast::decider::first_budget;
use super::fast::quick;
use super::{Bottleneck, discrete};
use crate::cancel::{Cancel, Cancelled, to_the_end};
use crate::freespace::{Cut, Grid, Matching, RewindableSweep, Sweep};
use crate::geometry::{Motion, Pair, Working, rounding};

/// On up to so many vertices, which a person might check by hand, a walk is first sought with no margin for rounding.
const FEW_VERTICES: usize = 1000;
/// A sweep is cheap if it takes no more than so much effort for each vertex. Tuned.
const SWEPT_A_VERTEX: u64 = 512;

/// Whether the distance is at most `delta`. A negative or NaN `delta` gives `false`.
///
/// A tie is a yes, also between decimals as they were typed, and so is every upper bound that a search returns. So a
/// no is always true, and a yes is true up to 1e-12 of the largest coordinate.
///
/// ```
/// use leash::{Curve, Pair};
///
/// assert!(0.4 - 0.1 > 0.3 && leash::within(&Pair::new(Curve::new([[0.1]])?, Curve::new([[0.4]])?)?, 0.3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline]
pub fn within(pair: &Pair, delta: f64) -> bool {
    to_the_end(|cancel| within_until(pair, delta, cancel))
}

/// Like [`within`], but stops soon after `cancel` is raised.
#[inline]
pub fn within_until(pair: &Pair, delta: f64, cancel: &Cancel) -> Result<bool, Cancelled> {
    Ok(delta >= 0.0 && is_open(pair, Motion::Continuous, pair.above(pair.to_work(delta), rounding::TIE), cancel)?)
}

/// Whether the walkers get through at `radius`, with no margin for a tie.
#[inline]
pub(super) fn is_open(pair: &Pair, motion: Motion, radius: Working, cancel: &Cancel) -> Result<bool, Cancelled> {
    quick::decide(pair, motion, radius, most_looks(pair), cancel)?
        .map_or_else(|| is_open_by_sweeping(pair, motion, radius, cancel), Ok)
}

/// Beyond so many looks of a staircase, a sweep of all cells would have been quicker.
#[inline]
fn most_looks(pair: &Pair) -> u64 {
    let cells = (pair.p().edge_count() as u64).saturating_mul(pair.q().edge_count() as u64);
    first_budget(pair) + cells / 8
}

#[cold]
pub(super) fn is_open_by_sweeping(
    pair: &Pair,
    motion: Motion,
    radius: Working,
    cancel: &Cancel,
) -> Result<bool, Cancelled> {
    if motion == Motion::Discrete {
        return Ok(discrete::corners(pair, radius).arrival(cancel)?.is_some());
    }
    let mut sweep = Sweep::new(&Grid::new(&pair.work().p, &pair.work().q), radius);
    sweep.run(u64::MAX, cancel)?;
    Ok(sweep.arrived())
}

/// A walk whose leash never exceeds `delta`, up to 1e-12 of the largest coordinate. There is one whenever [`within`]
/// holds.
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
    within(pair, delta).then(|| to_the_end(|cancel| matching_for_bound(pair, delta, cancel)))?
}

/// The cut behind a No at `radius`; `None` if a path gets through.
pub(super) fn cut(pair: &Pair, radius: Working, cancel: &Cancel) -> Result<Option<Cut>, Cancelled> {
    let are_ends_free = pair.to_work(Bottleneck::of_ends(pair).leash) <= radius;
    if are_ends_free && let Some(cut) = quick::cut(pair, radius, cancel)? {
        return Ok(Some(cut));
    }
    Cut::find(&mut RewindableSweep::new(&Grid::new(&pair.work().p, &pair.work().q), radius), cancel)
}

/// The walk behind an upper `bound` that has been proved.
pub(crate) fn matching_for_bound(pair: &Pair, bound: f64, cancel: &Cancel) -> Result<Option<Matching>, Cancelled> {
    walk_for_bound(pair, Motion::Continuous, bound, cancel)
}

/// As [`matching_for_bound`], for walkers who glide or hop.
pub(crate) fn walk_for_bound(
    pair: &Pair,
    motion: Motion,
    bound: f64,
    cancel: &Cancel,
) -> Result<Option<Matching>, Cancelled> {
    let ends = pair.to_work(Bottleneck::of_ends(pair).leash);
    for radius in radii_for_a_walk(pair, bound).filter(|&radius| ends <= radius) {
        if let Some(walk) = quick::matching(pair, motion, radius, cancel)? {
            return Ok(Some(walk));
        }
    }
    Ok(None)
}

/// As [`matching_for_bound`], for a walk that is looked at. One that is traced back through a sweep keeps to the middle
/// of the free space, and a staircase's to its border. So the first is taken where that is cheap.
pub(crate) fn slack_matching(pair: &Pair, bound: f64, cancel: &Cancel) -> Result<Option<Matching>, Cancelled> {
    for radius in radii_for_a_walk(pair, bound) {
        if let Some(walk) = cheaply_swept(pair, radius, cancel)? {
            return Ok(Some(walk));
        }
    }
    matching_for_bound(pair, bound, cancel)
}

pub(super) fn cheaply_swept(pair: &Pair, radius: Working, cancel: &Cancel) -> Result<Option<Matching>, Cancelled> {
    let sweep = |cancel: &Cancel| Matching::find(&Grid::new(&pair.work().p, &pair.work().q), radius, cancel);
    Ok(cancel.within_budget(SWEPT_A_VERTEX * pair.vertex_total() as u64, sweep)?.flatten())
}

/// Those at which to seek the walk behind a `bound`, in turn.
fn radii_for_a_walk(pair: &Pair, bound: f64) -> impl Iterator<Item = Working> {
    let radius = pair.to_work(bound);
    (pair.vertex_total() <= FEW_VERTICES).then_some(radius).into_iter().chain([pair.above(radius, rounding::WITNESS)])
}
