//! Rows of the free space that block every path, and the radius at which they give way.

use std::ops::Range;
use std::sync::Arc;

use super::order::Follower;

use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Checkpoint, Grid, Sweep};
use crate::geometry::{Side, Working};
use crate::parallel::side_by_side;
use crate::search::Proof;

/// A wall whose test takes more effort than this is measured no more finely than it must be, on two cores. Tuned.
const COSTLY_EFFORT: u64 = 60_000;

/// A stretch of one curve that cannot be walked, wherever the other walker starts.
#[derive(Clone)]
pub(crate) struct Wall {
    pub proof: Proof,
    /// The curve whose stretch it is, which is along the rows of `grid`.
    pub side: Side,
    pub edges: Range<usize>,
    /// The largest radius known to be too short.
    pub holds_at: Working,
    /// The least radius known to get through, if any is known.
    pub(super) yields_at: Option<Working>,
    pub(super) grid: Arc<Grid>,
    /// The effort of the latest test.
    pub(super) effort: u64,
    pub(super) spent: Spent,
}

/// What a wall's tests have taken.
#[derive(Clone, Copy, Default)]
pub(super) struct Spent {
    pub cells: u64,
    pub effort: u64,
}

/// One test of a wall.
struct Test {
    /// One past the last edge that it took to block every path, if they were blocked.
    blocked_by: Option<usize>,
    spent: Spent,
}

impl Wall {
    pub(super) fn new(proof: Proof, side: Side, grid: &Arc<Grid>, edges: Range<usize>, radius: Working) -> Self {
        Self {
            proof,
            side,
            edges,
            holds_at: radius,
            yields_at: None,
            grid: grid.clone(),
            effort: 0,
            spent: Spent::default(),
        }
    }

    fn attempt(&self, radius: Working, cancel: &Cancel) -> Result<Test, Cancelled> {
        if self.proof == Proof::Order {
            let Follower { edge, vertex, .. } = Follower::follow(&self.grid, radius, cancel)?;
            let cells = (edge + vertex) as u64;
            return Ok(Test {
                blocked_by: (vertex <= self.grid.rows()).then_some(vertex),
                spent: Spent { cells, effort: cells },
            });
        }
        let first = Checkpoint::anywhere(&self.grid, radius, self.edges.start);
        let mut sweep = Sweep::resume(&self.grid, radius, first, usize::MAX);
        sweep.run_until(cancel, |sweep| sweep.row() == self.edges.end)?;
        let blocked_by = (sweep.is_over() && !sweep.arrived()).then_some(self.edges.end);
        Ok(Test { blocked_by, spent: Spent { cells: sweep.cells(), effort: sweep.effort() } })
    }

    /// Takes in a test at `radius`, and returns whether the wall held.
    fn note(&mut self, radius: Working, Test { blocked_by, spent }: Test) -> bool {
        match blocked_by {
            Some(end) => {
                self.holds_at = self.holds_at.max(radius);
                self.edges.end = end;
            }
            None => self.yields_at = Some(self.yields_at.map_or(radius, |known| known.min(radius))),
        }
        self.effort = spent.effort;
        self.spent.cells += spent.cells;
        self.spent.effort += spent.effort;
        blocked_by.is_some()
    }

    /// Returns whether the wall holds at `radius`.
    pub(super) fn test(&mut self, radius: Working, cancel: &Cancel) -> Result<bool, Cancelled> {
        Ok(self.note(radius, self.attempt(radius, cancel)?))
    }

    /// The radius `share` of the way from holding to yielding, while the two are not within `precision`.
    pub(super) fn between(&self, share: f64, precision: f64) -> Option<Working> {
        let yields_at = self.yields_at?;
        let radius = self.holds_at * (yields_at / self.holds_at).powf(share);
        (yields_at > self.holds_at * (1.0 + precision) && self.holds_at < radius && radius < yields_at)
            .then_some(radius)
    }

    /// Finds the radius at which the wall gives way, to within the share `precision`, and better if that is cheap.
    /// `ceiling` is at least the distance.
    pub(crate) fn measure(&mut self, ceiling: Working, precision: f64, cancel: &Cancel) -> Result<(), Cancelled> {
        let mut factor = 1.0 + (precision / 4.0).max(1.0 / 16.0);
        while self.yields_at.is_none() {
            let [radius, further] = [factor, factor * factor * factor].map(|factor| self.holds_at * factor);
            if radius >= ceiling {
                self.yields_at = Some(ceiling.max(self.holds_at));
            } else if self.effort > COSTLY_EFFORT {
                self.test_two([radius, further.min(Working((radius.0 * ceiling.0).sqrt()))], cancel)?;
            } else {
                self.test(radius, cancel)?;
            }
            factor *= factor;
        }
        loop {
            let is_costly = self.effort > COSTLY_EFFORT;
            let thirds = [1.0, 2.0].map(|thirds| self.between(thirds / 3.0, 2.0 * precision).filter(|_| is_costly));
            match (thirds, self.between(0.5, if is_costly { precision } else { precision / 4.0 })) {
                ([Some(lower), Some(higher)], _) => self.test_two([lower, higher], cancel)?,
                (_, Some(middle)) => _ = self.test(middle, cancel)?,
                (_, None) => return Ok(()),
            }
        }
    }

    fn test_two(&mut self, [lower, higher]: [Working; 2], cancel: &Cancel) -> Result<(), Cancelled> {
        let (first, second) = side_by_side(|| self.attempt(lower, cancel), || self.attempt(higher, cancel));
        self.note(lower, first?);
        self.note(higher, second?);
        Ok(())
    }
}
