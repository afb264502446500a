//! What proves a No, and the radius at which it gives way.

use std::ops::Range;
use std::sync::Arc;

use super::ground::{Ground, Push};
use crate::cancel::Cancelled;
use crate::freespace::{Checkpoint, Grid, Link, Sweep};
use crate::geometry::{Side, Working, by_dimension};
use crate::parallel::side_by_side;

/// A wall whose test takes more steps than this is measured less finely, on two cores. Tuned.
const COSTLY_STEPS: u64 = 60_000;
/// By how much less.
const COSTLY_ROUGHNESS: f64 = 4.0;
/// A wall is first tested at this many times the radius at which it was met. Tuned.
const FIRST_GALLOP: f64 = 1.125;

/// A part of the free space that no path gets through, whatever happens elsewhere.
#[derive(Clone)]
pub(super) enum Barrier {
    /// These edges of the curve `side`, which is along the rows of `grid`, wherever the other walker starts.
    Rows { side: Side, grid: Arc<Grid>, edges: Range<usize> },
    /// All vertices of one curve in turn, with the leash checked only there. That takes one linear pass, and often
    /// finds what is too long to sweep.
    Order(Side),
    /// A few corners, each made from the one before.
    Chain(Vec<Push>),
}

#[derive(Clone)]
pub(super) struct Wall {
    pub barrier: Barrier,
    /// The largest radius known to be too short.
    pub holds_at: Working,
    /// A radius that gets through, or beyond which that is of no interest.
    pub yields_at: Working,
    /// Those of the latest test.
    pub steps: u64,
}

/// One test of a wall.
struct Test {
    holds: bool,
    steps: u64,
    cells: u64,
}

impl Barrier {
    /// The corners of an order or a chain, as [`Ground::follow`] makes them.
    pub(super) fn follow(&self, ground: &mut Ground, radius: Working, report: impl FnMut(Push, Link)) -> Option<Push> {
        by_dimension!(ground.pair.dimension(), follow_in(self, ground, radius, report))
    }
}

fn follow_in<const D: usize>(
    barrier: &Barrier,
    ground: &mut Ground,
    radius: Working,
    report: impl FnMut(Push, Link),
) -> Option<Push> {
    match *barrier {
        Barrier::Rows { .. } => None,
        Barrier::Chain(ref pushes) => ground.follow::<D>(pushes.iter().copied(), radius, report),
        Barrier::Order(side) => {
            let last = ground.goal().on(side).vertex;
            let push = |count| Push { side, vertex: if side == Side::Q { count } else { last - count } };
            ground.follow::<D>((0..last + 1).map(push), radius, report)
        }
    }
}

/// The last of `pushes`, which prove a No at `radius`, without most of those that it can do without.
fn shortened<const D: usize>(ground: &mut Ground, mut pushes: Vec<Push>, radius: Working) -> Vec<Push> {
    let (mut length, all) = (2, pushes.len());
    while length < all && ground.follow::<D>(pushes[all - length..].iter().copied(), radius, |_, _| {}).is_none() {
        length *= 2;
    }
    pushes.drain(..all.saturating_sub(length));
    pushes
}

impl Wall {
    /// A wall that is yet to be tested, or is known to hold at `radius`.
    pub(super) fn new(barrier: Barrier, radius: Working) -> Self {
        Self { barrier, holds_at: radius, yields_at: Working(f64::INFINITY), steps: 0 }
    }

    /// Of `pushes` that prove a No at `radius`.
    pub(super) fn of_chain(ground: &mut Ground, pushes: Vec<Push>, radius: Working) -> Self {
        Self::new(Barrier::Chain(by_dimension!(ground.pair.dimension(), shortened(ground, pushes, radius))), radius)
    }

    /// Keeps of an order only the last vertices that made the other walker move.
    pub(super) fn shorten(&mut self, ground: &mut Ground) {
        let Barrier::Order(side) = self.barrier else { return };
        let (mut pushes, mut walker) = (Vec::new(), None);
        let stuck = self.barrier.follow(ground, self.holds_at, |push, corner| {
            if walker.replace(corner.on(side.other())) != walker {
                pushes.push(push);
            }
        });
        pushes.extend(stuck);
        self.barrier = Self::of_chain(ground, pushes, self.holds_at).barrier;
    }

    fn attempt(&self, mut ground: Ground, radius: Working) -> Result<Test, Cancelled> {
        let Barrier::Rows { grid, edges, .. } = &self.barrier else {
            ground.steps = 0;
            let holds = self.barrier.follow(&mut ground, radius, |_, _| {}).is_some();
            ground.cancel.spend(ground.steps)?;
            return Ok(Test { holds, steps: ground.steps, cells: ground.steps });
        };
        let mut sweep = Sweep::resume(grid, radius, Checkpoint::anywhere(grid, radius, edges.start), usize::MAX);
        sweep.run_until(ground.cancel, |sweep| sweep.row() == edges.end)?;
        Ok(Test { holds: sweep.is_over() && !sweep.arrived(), steps: sweep.effort(), cells: sweep.cells() })
    }

    fn note(&mut self, ground: &mut Ground, radius: Working, Test { holds, steps, cells }: Test) -> bool {
        match holds {
            true => self.holds_at = self.holds_at.max(radius),
            false => self.yields_at = self.yields_at.min(radius),
        }
        self.steps = steps;
        ground.steps += steps;
        ground.cells += cells;
        holds
    }

    /// Returns whether the wall holds at `radius`.
    pub(super) fn test(&mut self, ground: &mut Ground, radius: Working) -> Result<bool, Cancelled> {
        let test = self.attempt(*ground, radius)?;
        Ok(self.note(ground, radius, test))
    }

    /// Finds the radius at which the wall gives way, to within the share `precision` of it or `share_of_gain` of what
    /// has been gained. It gallops up, as the gain is mostly small beside the gap, and then bisects.
    pub(super) fn measure(&mut self, ground: &mut Ground, precision: f64, share_of_gain: f64) -> Result<(), Cancelled> {
        let start = self.holds_at;
        loop {
            let (holds_at, is_costly) = (self.holds_at, self.steps > COSTLY_STEPS);
            let precision = precision * if is_costly { COSTLY_ROUGHNESS } else { 1.0 };
            let enough = (holds_at * precision).max((holds_at - start) * share_of_gain);
            let (ratio, gallop) = (self.yields_at / holds_at, FIRST_GALLOP.max(holds_at / start));
            let middle = holds_at * ratio.sqrt().min(gallop);
            if self.yields_at - holds_at <= enough || !(holds_at < middle && middle < self.yields_at) {
                return Ok(());
            } else if !is_costly || self.yields_at - holds_at <= enough * 2.0 {
                self.test(ground, middle)?;
                continue;
            }
            let third = ratio.cbrt().min(gallop);
            let [lower, higher] = [third, third * third].map(|factor| holds_at * factor);
            let tests = side_by_side(|| self.attempt(*ground, lower), || self.attempt(*ground, higher));
            self.note(ground, lower, tests.0?);
            self.note(ground, higher, tests.1?);
        }
    }
}
