//! Deciding reachability without sweeping all that is reachable.
//!
//! Two shortcuts, each sound in one direction. A Yes may ignore part of the frontier: it follows a narrow beam, and
//! resumes from rows that an earlier, shorter leash already reached. A No may assume too much: if a few rows around
//! the dead end cannot be crossed even when entered anywhere, nothing crosses them. When neither settles the
//! question, both are widened, and in the end they meet in the exact sweep. Before that gets dear, the vertices
//! are tried in order.

use std::sync::Arc;

use super::ground::Ground;
use super::wall::{Barrier, Wall};
use crate::cancel::Cancelled;
use crate::freespace::{Checkpoint, Grid, Sweep};
use crate::geometry::{Both, Curve, Side, Working};

// All these constants were tuned. They decide what is tried first, and no verdict rests on them.

/// How many runs of the frontier the first attempt keeps.
const FIRST_BEAM: usize = 32;
/// How many rows on each side of the dead end the first attempt looks at.
const FIRST_MARGIN: usize = 6;
/// The effort for each vertex that goes into one dead end before the vertices are tried in order.
const ORDER_PRICE: u64 = 5;
/// Rows between the newest checkpoints. Older ones are kept ever more sparsely.
const CHECKPOINT_ROWS: usize = 16;
/// With more checkpoints than this, the old ones are thinned.
const MOST_CHECKPOINTS: usize = 96;
/// By how much the beam and the margin grow when neither settles the question.
const WIDENING: usize = 4;

pub(super) enum Passage {
    Open,
    Blocked(Wall),
}

/// Decides one pair of curves at radii that never fall below an earlier No.
pub(super) struct BeamDecider {
    /// The curve along the rows of `grid`: the one with fewer vertices, as a row costs more than a column.
    side: Side,
    grid: Arc<Grid>,
    transposed: Option<Arc<Grid>>,
    /// Frontiers reached by sweeps that ended in No, oldest first.
    checkpoints: Vec<Checkpoint>,
}

/// How hard one question is being tried.
struct Attempt {
    radius: Working,
    checkpoints: Vec<Checkpoint>,
    /// How many runs of the frontier a sweep keeps.
    beam: usize,
    /// How many rows on each side of a dead end a wall may have.
    margin: usize,
    /// The furthest row in which a sweep has died.
    record: usize,
    order_test: OrderTest,
}

/// The vertices are tried in order once a question at most, when sweeping has cost as much.
enum OrderTest {
    NoDeadEndYet,
    DueAt { effort: u64 },
    Made,
}

/// Where a sweep died.
struct DeadEnd {
    last_row: usize,
    /// The edges of its furthest cell.
    edges: Both<usize>,
    /// The effort of the sweep, if that left nothing out: it began at the start, and its beam was never full.
    exact_effort: Option<u64>,
}

enum BeamResult {
    Arrived,
    Died(DeadEnd),
}

impl Attempt {
    /// A dead end well past the last is a new problem, which may again be a small one.
    fn note(&mut self, dead_end: &DeadEnd) {
        if dead_end.last_row > self.record + self.margin {
            self.beam = FIRST_BEAM.max(self.beam / WIDENING);
            self.margin = FIRST_MARGIN;
        }
        self.record = self.record.max(dead_end.last_row);
    }

    fn widen(&mut self) {
        self.beam = self.beam.saturating_mul(WIDENING);
        self.margin *= WIDENING;
    }

    /// Drops the checkpoints within the margin of `dead_end`.
    fn back_off(&mut self, dead_end: &DeadEnd) {
        self.checkpoints.retain(|checkpoint| checkpoint.row + self.margin <= dead_end.last_row);
    }
}

impl BeamDecider {
    pub(super) fn new(curves: &Both<Curve>) -> Self {
        let side = if curves.q.vertex_count() <= curves.p.vertex_count() { Side::Q } else { Side::P };
        let grid = Grid::new(&curves[side.other()], &curves[side]);
        Self { side, grid, transposed: None, checkpoints: Vec::new() }
    }

    /// The edge from which the next sweep will resume, and its curve.
    pub(super) fn resumes_at(&self) -> (Side, usize) {
        (self.side, self.checkpoints.last().map_or(0, |checkpoint| checkpoint.row))
    }

    /// Whether the goal is reachable at `radius`.
    pub(super) fn decide(&mut self, ground: &mut Ground, radius: Working) -> Result<Passage, Cancelled> {
        let mut attempt = Attempt {
            radius,
            checkpoints: self.checkpoints.clone(),
            beam: FIRST_BEAM,
            margin: FIRST_MARGIN,
            record: 0,
            order_test: OrderTest::NoDeadEndYet,
        };
        loop {
            let dead_end = match self.follow_beam(ground, &mut attempt)? {
                BeamResult::Arrived => return Ok(Passage::Open),
                BeamResult::Died(dead_end) => dead_end,
            };
            attempt.note(&dead_end);
            if let Some(wall) = self.wall_at(ground, &dead_end, &mut attempt)? {
                attempt.back_off(&dead_end);
                self.checkpoints = attempt.checkpoints;
                return Ok(Passage::Blocked(wall));
            }
            attempt.widen();
            attempt.back_off(&dead_end);
        }
    }

    /// Sweeps a beam from the last checkpoint, and leaves new ones on the way.
    fn follow_beam(&self, ground: &mut Ground, attempt: &mut Attempt) -> Result<BeamResult, Cancelled> {
        let first =
            attempt.checkpoints.last().cloned().unwrap_or_else(|| Checkpoint::start(&self.grid, attempt.radius));
        let is_from_start = first.row == 0;
        let cells_before = first.cells;

        let mut sweep = Sweep::resume(&self.grid, attempt.radius, first, attempt.beam);
        sweep.run_until(ground.cancel, |sweep| {
            remember(&mut attempt.checkpoints, sweep.checkpoint());
            false
        })?;
        ground.cells += sweep.cells().saturating_sub(cells_before);
        ground.steps += sweep.effort();
        if sweep.arrived() {
            return Ok(BeamResult::Arrived);
        }
        let furthest = sweep.furthest().unwrap_or_default();
        Ok(BeamResult::Died(DeadEnd {
            last_row: sweep.row().saturating_sub(1),
            edges: Both::with(self.side, furthest.row, furthest.column),
            exact_effort: (is_from_start && !sweep.was_narrowed()).then(|| sweep.effort()),
        }))
    }

    /// Tries the three kinds of wall: the rows around the dead end, all the rows up to it, and the vertices in order.
    fn wall_at(
        &mut self,
        ground: &mut Ground,
        dead_end: &DeadEnd,
        attempt: &mut Attempt,
    ) -> Result<Option<Wall>, Cancelled> {
        if let OrderTest::NoDeadEndYet = attempt.order_test {
            let price = ORDER_PRICE * (self.grid.rows() + self.grid.columns()) as u64;
            attempt.order_test = OrderTest::DueAt { effort: ground.steps + price };
        }
        let middle = Both::with(self.side, dead_end.last_row, dead_end.edges[self.side.other()]);
        let local = self.find_wall(ground, attempt.radius, |decider, side| {
            let grid = decider.with_rows_along(side);
            let edges = middle[side].saturating_sub(attempt.margin)..(middle[side] + attempt.margin).min(grid.rows());
            Barrier::Rows { side, grid, edges }
        })?;
        let swept = local.or_else(|| self.wall_from_the_start(dead_end, attempt));
        let effort_with_it = ground.steps + swept.as_ref().map_or(0, |wall| wall.steps);
        if matches!(attempt.order_test, OrderTest::DueAt { effort } if effort_with_it > effort) {
            attempt.order_test = OrderTest::Made;
            return Ok(self.find_wall(ground, attempt.radius, |_, side| Barrier::Order(side))?.or(swept));
        }
        Ok(swept)
    }

    /// A sweep that left nothing out is a wall as it stands.
    fn wall_from_the_start(&self, dead_end: &DeadEnd, attempt: &Attempt) -> Option<Wall> {
        let edges = 0..(dead_end.last_row + attempt.margin).min(self.grid.rows());
        let barrier = Barrier::Rows { side: self.side, grid: self.grid.clone(), edges };
        Some(Wall { steps: dead_end.exact_effort?, ..Wall::new(barrier, attempt.radius) })
    }

    /// Tests a `barrier` on the curve along the rows, then one on the other.
    fn find_wall(
        &mut self,
        ground: &mut Ground,
        radius: Working,
        barrier: impl Fn(&mut Self, Side) -> Barrier,
    ) -> Result<Option<Wall>, Cancelled> {
        for side in [self.side, self.side.other()] {
            let mut wall = Wall::new(barrier(self, side), radius);
            if wall.test(ground, radius)? {
                return Ok(Some(wall));
            }
        }
        Ok(None)
    }

    fn with_rows_along(&mut self, side: Side) -> Arc<Grid> {
        match side == self.side {
            true => self.grid.clone(),
            false => self.transposed.get_or_insert_with(|| Grid::new(&self.grid.q, &self.grid.p)).clone(),
        }
    }
}

/// Keeps a checkpoint every few rows, and thins the old ones so that their number is logarithmic.
#[inline]
fn remember(checkpoints: &mut Vec<Checkpoint>, now: &Checkpoint) {
    if !now.row.is_multiple_of(CHECKPOINT_ROWS) || checkpoints.last().map_or(0, |last| last.row) >= now.row {
        return;
    }
    checkpoints.push(now.clone());
    if checkpoints.len() > MOST_CHECKPOINTS {
        checkpoints.retain(|old| now.row - old.row <= 4 << old.row.trailing_zeros());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cancel::to_the_end;
    use crate::freespace::plain;
    use crate::freespace::tests::cases;
    use crate::search::tests::paired;

    #[test]
    fn the_shortcuts_never_change_a_verdict() {
        for (curves, radius) in cases(1000, 30).chain(cases(150, 500)) {
            let (mut decider, pair) = (BeamDecider::new(&curves), paired(&curves));
            let grid = Grid::new(&curves.p, &curves.q);
            for radius in [0.51, 0.77, 1.0001, 1.43].map(|factor| radius * factor) {
                let passage = to_the_end(|cancel| decider.decide(&mut Ground::new(&pair, &curves, cancel), radius));
                assert_eq!(matches!(passage, Passage::Open), plain::sweep(&grid, radius).arrived);
            }
        }
    }
}
