//! The quick pass: a decision or a distance, with no calls to show.
//!
//! A walk in long strides proves a Yes, and staircases decide what is left. Both skip whole stretches of the curves by
//! their chord trees.

use super::bounds::{self, Bounds, SHORT};
use super::decider::{Decider, first_budget};
use super::ground::Ground;
use super::path::Path;
use super::schedule::{Schedule, Target};
use super::staircase::{Halt, Staircase};
use super::walk::Walker;
use super::wall::Wall;
use super::watcher::{Nobody, Watcher};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Cut, Link, Matching};
use crate::geometry::segment::squared_distance;
use crate::geometry::{Both, Motion, Pair, Side, Working, by_dimension, rounding};
use crate::search::{Options, Passage, Progress, Step};

/// On short curves, progress is told only after so many looks.
const LONG_WORK: u64 = 1 << 16;

/// Whether a path gets through; `None` if that takes more than `most_looks`.
#[inline]
pub(in crate::search) fn decide(
    pair: &Pair,
    motion: Motion,
    radius: Working,
    most_looks: u64,
    cancel: &Cancel,
) -> Result<Option<bool>, Cancelled> {
    cancel.check()?;
    by_dimension!(pair.dimension(), decide_in(pair, motion, radius, most_looks, cancel))
}

fn decide_in<const D: usize>(
    pair: &Pair,
    motion: Motion,
    radius: Working,
    most_looks: u64,
    cancel: &Cancel,
) -> Result<Option<bool>, Cancelled> {
    let Both { p, q } = pair.work();
    let gap = |i, j| squared_distance(p.vertex_in::<D>(i), q.vertex_in::<D>(j));
    if gap(0, 0) > radius.squared() || gap(p.edge_count(), q.edge_count()) > radius.squared() {
        return Ok(Some(false));
    } else if let Some(boxes) = bounds::of_boxes(pair).filter(|boxes| boxes.upper < radius || boxes.lower > radius) {
        return Ok(Some(boxes.upper < radius));
    }
    let ground = &mut Ground::new(pair, motion, cancel);
    ground.allow(most_looks);
    let climb = walk_or_climb::<D>(ground, radius, &mut Nobody);
    ground.report().map(|()| (!matches!(climb, Err(Halt::Stopped))).then_some(climb.is_ok()))
}

/// The path behind a Yes. The start and the goal must be free.
pub(in crate::search) fn matching(
    pair: &Pair,
    motion: Motion,
    radius: Working,
    cancel: &Cancel,
) -> Result<Option<Matching>, Cancelled> {
    let (ground, mut path) = (&mut Ground::new(pair, motion, cancel), Path::default());
    let has_arrived = by_dimension!(pair.dimension(), follow(ground, radius, &mut path));
    ground.report().map(|()| has_arrived.then(|| path.matching(ground.trees, motion)))
}

fn follow<const D: usize>(ground: &mut Ground, radius: Working, path: &mut Path) -> bool {
    walk_or_climb::<D>(ground, radius, path).is_ok()
}

#[inline(always)]
fn walk_or_climb<const D: usize>(ground: &mut Ground, radius: Working, watcher: &mut impl Watcher) -> Result<(), Halt> {
    let mut staircase = Staircase::default();
    if Walker::<D>::new(ground).go(radius, ground, watcher) != Some(true) {
        return staircase.climb::<D>(ground, radius, watcher);
    }
    let whole_way = Step::Gap { from: Link::default(), to: ground.goal(), passage: Passage::Walk };
    watcher.step(whole_way, &staircase, ground.looks);
    Ok(())
}

/// The cut behind a No, if a staircase finds one. It does not look at the start and the goal.
pub(in crate::search) fn cut(pair: &Pair, radius: Working, cancel: &Cancel) -> Result<Option<Cut>, Cancelled> {
    let (ground, mut staircase) = (&mut Ground::new(pair, Motion::Continuous, cancel), Staircase::default());
    let cut = match staircase.climb::<0>(ground, radius, &mut Nobody) {
        Err(Halt::Stuck(dead_end)) => {
            Wall::new::<0>(ground, staircase.pushes.chain(dead_end), radius, radius).cut(ground)
        }
        _ => None,
    };
    ground.report().map(|()| cut)
}

/// How many looks may be taken.
#[derive(Clone, Copy)]
pub(in crate::search) enum Limit {
    /// The [first budget](first_budget), for each question.
    EachQuestion,
    InAll(u64),
}

/// Narrows the opening bounds until they are close for `eps`, or a question has used up its first budget.
#[inline]
pub(in crate::search) fn open(pair: &Pair, motion: Motion, eps: f64, options: &Options) -> Result<Decider, Cancelled> {
    by_dimension!(pair.dimension(), open_in(&mut Ground::new(pair, motion, options.cancel), eps, options))
}

#[inline(always)]
fn open_in<const D: usize>(ground: &mut Ground, eps: f64, options: &Options) -> Result<Decider, Cancelled> {
    let mut decider = Decider::opening::<D>(ground);
    narrow_in::<D>(&mut decider, ground, eps, Limit::EachQuestion, options).map(|()| decider)
}

impl Decider {
    /// Narrows the bounds until they are close for `eps`, or the `limit` is reached.
    pub(in crate::search) fn narrow(
        &mut self,
        pair: &Pair,
        eps: f64,
        limit: Limit,
        options: &Options,
    ) -> Result<(), Cancelled> {
        let ground = &mut Ground::new(pair, self.motion, options.cancel);
        by_dimension!(pair.dimension(), narrow_in(self, ground, eps, limit, options))
    }

    /// Raises the lower bound to the leash of a place that every walk must pass, if `most_looks` are enough.
    pub(in crate::search) fn find_place(
        &mut self,
        pair: &Pair,
        most_looks: u64,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        let ground = &mut Ground::new(pair, self.motion, cancel);
        ground.allow(most_looks);
        self.bounds.look_in_wall(ground);
        // A No of the paper's decider leaves no wall.
        if !self.bounds.is_placed(pair) {
            let radius = pair.below(self.bounds.lower, rounding::NOISE).max(pair.to_work(self.bounds.place.leash));
            self.decide::<0>(ground, radius, 0.0);
        }
        ground.report()
    }
}

fn narrow_in<const D: usize>(
    decider: &mut Decider,
    ground: &mut Ground,
    eps: f64,
    limit: Limit,
    options: &Options,
) -> Result<(), Cancelled> {
    let pair = ground.pair;
    ground.allow(if let Limit::InAll(looks) = limit { looks } else { first_budget(pair) });
    decider.measure_wall(ground, eps);
    let (mut walker, mut schedule) = (Walker::<D>::new(ground), Schedule::new(pair.vertex_total()));
    while !walks(&mut walker, &mut decider.bounds, ground, eps) && !ground.must_stop() {
        let (before, push) = (ground.looks, radius_of_a_push(pair, &decider.bounds, eps));
        if before > LONG_WORK || pair.vertex_total() > SHORT {
            (options.progress)(Progress::Bracket(decider.bounds.bracket(pair)));
        }
        if let Limit::EachQuestion = limit {
            ground.allow(first_budget(pair));
        }
        let (phase, radius) = schedule.next(push.0, decider.bounds.upper.0);
        let verdict = decider.decide::<D>(ground, Working(radius), eps);
        schedule.take(phase, verdict, ground.looks - before);
    }
    decider.looks += ground.looks;
    ground.report()
}

/// Walks on greedily. Where it is stuck at a far vertex, the lower bound rises, and the same walk goes on. Returns
/// whether the bounds are close for `eps`.
#[inline(always)]
fn walks<const D: usize>(walker: &mut Walker<D>, bounds: &mut Bounds, ground: &mut Ground, eps: f64) -> bool {
    while !bounds.are_close(ground.pair, eps) {
        let radius = radius_of_a_push(ground.pair, bounds, eps);
        if walker.go(radius, ground, &mut Nobody) == Some(true) {
            bounds.upper = bounds.upper.min(walker.longest()).min(radius);
        } else if !Side::BOTH.into_iter().any(|side| bounds.raise_from::<D>(ground, side, walker.ahead()[side])) {
            return false;
        }
    }
    true
}

#[inline(always)]
fn radius_of_a_push(pair: &Pair, bounds: &Bounds, eps: f64) -> Working {
    let target = Target::of(pair, eps);
    Working(target.radius(target.push(bounds.lower.0)))
}
