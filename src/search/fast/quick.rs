//! The quick pass, which settles most real pairs before a free space is laid out.
//!
//! A walk in long strides proves a Yes, and the staircase decides what is left, exactly. Both skip whole stretches of
//! the curves by their chord trees. The pass gives up after a number of steps linear in the vertices, or on a cancel.

use super::bounds::{self, Bounds, allowance, limited_ground};
use super::ground::{Ground, Push};
use super::staircase::{Halt, Staircase};
use super::walk::Walker;
use super::wall::Wall;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::squared_distance;
use crate::geometry::{Both, Motion, Pair, Side, Working, by_dimension, rounding};

// All these constants were tuned. They decide what is tried, and no answer rests on them.

/// Steps for each vertex that one staircase may take on short curves.
const STEPS_A_STAIRCASE: u64 = 24;
/// Those that going on from known bounds may take, beyond as many as they took.
const STEPS_TO_GO_ON: u64 = 4;
/// A sketch may pass over this share of all the vertices at once.
const FIRST_SKIPS: usize = 12;
/// By how much that shrinks whenever a sketch has missed a No.
const CLOSER_LOOK: usize = 4;
/// It never gets below this share, where a sketch of long curves would have too many corners.
const LAST_SKIPS: usize = 48;
/// A wall is first measured to this share of what it gains.
const ROUGH_MEASURE: f64 = 1.0 / 32.0;
/// To measure a wall more finely than this, finding its tightest place is quicker than bisecting.
const FINEST_MEASURE: f64 = 1e-4;
/// Walls that each gain little would take long, so after so many the gap is halved.
const NOES_A_HALVING: u32 = 3;
/// The share of ε by which the last leash that is tried exceeds the lower bound.
const SHARE_OF_EPS: f64 = 0.99;

/// Whether a path gets through; `None` if the pass gives up.
#[inline]
pub(in crate::search) fn decide(pair: &Pair, motion: Motion, radius: Working, cancel: &Cancel) -> Option<bool> {
    by_dimension!(pair.dimension(), decide_in(pair, motion, radius, cancel))
}

fn decide_in<const D: usize>(pair: &Pair, motion: Motion, radius: Working, cancel: &Cancel) -> Option<bool> {
    let Both { p, q } = pair.work();
    let gap = |i, j| squared_distance(p.vertex_in::<D>(i), q.vertex_in::<D>(j));
    if gap(0, 0) > radius.squared() || gap(p.edge_count(), q.edge_count()) > radius.squared() {
        return Some(false);
    } else if let Some(boxes) = bounds::of_boxes(pair).filter(|boxes| boxes.upper < radius || boxes.lower > radius) {
        return Some(boxes.upper < radius);
    }
    let mut ground = Ground { motion, ..Ground::new(pair, pair.work(), cancel) };
    if Walker::<D>::new(&ground).go(radius, &mut ground)? {
        return Some(true);
    }
    ground.most_steps = ground.steps + allowance(pair, STEPS_A_STAIRCASE);
    let mut staircase = Staircase::<D>::new(ground);
    match staircase.sketch(radius, pair.vertex_total() / FIRST_SKIPS).and_then(|()| staircase.complete()) {
        Err(Halt::OutOfSteps) => None,
        climb => Some(climb.is_ok()),
    }
}

/// Narrows the bounds, from the opening ones unless some are `known`, until they are close for `eps` or the pass gives
/// up.
#[inline]
pub(in crate::search) fn narrow(
    pair: &Pair,
    motion: Motion,
    known: Option<Bounds>,
    eps: f64,
    cancel: &Cancel,
) -> Bounds {
    by_dimension!(pair.dimension(), narrow_in(Ground { motion, ..limited_ground(pair, cancel) }, known, eps))
}

fn narrow_in<const D: usize>(mut ground: Ground, known: Option<Bounds>, eps: f64) -> Bounds {
    let pair = ground.pair;
    if let Some(known) = &known {
        ground.most_steps = ground.most_steps.min(known.steps + allowance(pair, STEPS_TO_GO_ON));
    }
    let mut bounds = known.unwrap_or_else(|| Bounds::opening_on::<D>(&mut ground));
    let mut walker = Walker::<D>::new(&ground);

    // Where the walk is stuck at a far vertex, the lower bound rises, and the same walk goes on.
    while !bounds.are_close(pair, eps) && !ground.must_stop() {
        let radius = just_above(pair, &bounds, eps);
        if walker.go(radius, &mut ground) == Some(true) {
            bounds.upper = bounds.upper.min(walker.longest()).min(radius);
        } else if !Side::BOTH.into_iter().any(|side| bounds.raise_from::<D>(&mut ground, side, walker.ahead()[side])) {
            let (sketched, skip) = (bounds.upper, pair.vertex_total() / FIRST_SKIPS);
            let staircase = Staircase::<D>::new(ground);
            let mut closing = Closing { bounds: &mut bounds, staircase, eps, skip, sketched, noes: 0 };
            // Whoever holds the flag will find it raised.
            _ = closing.close_in();
            ground = closing.staircase.ground;
            break;
        }
    }
    bounds.steps += ground.steps;
    bounds
}

/// A leash at which a Yes ends the search.
fn just_above(pair: &Pair, bounds: &Bounds, eps: f64) -> Working {
    let least = if eps > 0.0 { pair.to_work(pair.resolution() / 2.0) } else { Working::ZERO };
    pair.above(bounds.lower * (1.0 + SHARE_OF_EPS * eps), rounding::EVENT).max(least)
}

/// What a staircase is asked next.
#[derive(Clone, Copy, PartialEq)]
enum Trial {
    /// A sketch well above the lower bound, where walls keep rising by little.
    Halfway,
    /// A sketch just past the latest wall, for a stronger one.
    PastTheWall,
    /// A whole staircase just above the lower bound. Its Yes ends the search.
    Last,
}

/// Sketches find ever stronger walls, until a staircase just above the last gets through.
struct Closing<'a, 'b, const D: usize> {
    bounds: &'b mut Bounds,
    staircase: Staircase<'a, D>,
    eps: f64,
    /// How many vertices a sketch may pass over at once.
    skip: usize,
    /// The least radius at which a sketch has got through. No wall is measured beyond it.
    sketched: Working,
    noes: u32,
}

impl<const D: usize> Closing<'_, '_, D> {
    fn close_in(&mut self) -> Result<(), Cancelled> {
        let Ground { pair, most_steps, .. } = self.staircase.ground;
        let mut trial = Trial::Last;
        while !self.bounds.are_close(pair, self.eps) && self.staircase.ground.steps < most_steps {
            let radius = self.radius_of(&mut trial)?;
            let ground = &mut self.staircase.ground;
            ground.steps += 1;
            ground.most_steps = most_steps.min(ground.steps + allowance(pair, STEPS_A_STAIRCASE));
            let mut climb = self.staircase.sketch(radius, self.skip);
            if climb.is_ok() && trial == Trial::Last {
                climb = self.staircase.complete();
                self.skip = (self.skip / CLOSER_LOOK).max(pair.vertex_total() / LAST_SKIPS);
            }
            self.staircase.ground.most_steps = most_steps;
            match (climb, trial) {
                (Err(Halt::OutOfSteps), _) => break,
                (Err(Halt::Stuck(push)), _) => trial = self.take_a_no(push, radius)?,
                (Ok(()), Trial::Halfway) => (self.sketched, trial) = (radius, Trial::PastTheWall),
                (Ok(()), Trial::PastTheWall) => (self.sketched, trial) = (radius, Trial::Last),
                (Ok(()), Trial::Last) => self.bounds.upper = self.bounds.upper.min(radius),
            }
        }
        Ok(())
    }

    /// A sketch that would be no higher than the last trial becomes that, and then the wall is measured finely.
    fn radius_of(&mut self, trial: &mut Trial) -> Result<Working, Cancelled> {
        let (bounds, ground) = (&mut *self.bounds, &mut self.staircase.ground);
        let past_the_wall = bounds.wall.as_ref().map_or(bounds.lower, |wall| wall.yields_at);
        let radius = match trial {
            Trial::Halfway => ((bounds.lower + self.sketched) * 0.5).min(bounds.lower * 1.25).max(past_the_wall),
            Trial::PastTheWall => past_the_wall,
            Trial::Last => bounds.lower,
        };
        if radius > just_above(ground.pair, bounds, self.eps) {
            return Ok(radius);
        }
        *trial = Trial::Last;
        if let Some(wall) = bounds.wall.as_mut().filter(|_| self.eps / 2.0 >= FINEST_MEASURE) {
            wall.measure(ground, self.eps / 2.0, 0.0)?;
            bounds.lower = bounds.lower.max(wall.holds_at);
        } else if let Some(place) = bounds.place_in_wall(ground)? {
            bounds.take(ground.pair, place);
        }
        Ok(just_above(ground.pair, bounds, self.eps))
    }

    /// Raises the lower bound past a staircase that was stuck at `radius`, and says what to try next.
    fn take_a_no(&mut self, push: Push, radius: Working) -> Result<Trial, Cancelled> {
        self.bounds.lower = radius;
        if self.sketched <= radius {
            self.sketched = self.bounds.upper;
        }
        if self.bounds.raise_from::<D>(&mut self.staircase.ground, push.side, push.vertex) {
            return Ok(Trial::Last);
        }
        let (pushes, ground) = (self.staircase.chain(), &mut self.staircase.ground);
        let mut wall = Wall { yields_at: self.sketched, ..Wall::of_chain(ground, pushes, radius) };
        wall.measure(ground, (self.eps / 2.0).max(FINEST_MEASURE), ROUGH_MEASURE)?;
        (self.bounds.lower, self.bounds.wall) = (wall.holds_at, Some(wall));
        self.noes += 1;
        Ok(if self.noes.is_multiple_of(NOES_A_HALVING) { Trial::Halfway } else { Trial::PastTheWall })
    }
}
