//! Deciding reachability without sweeping all that is reachable.
//!
//! Two shortcuts, each sound in one direction. A Yes may ignore part of the frontier: it follows a narrow beam, and
//! resumes from rows that an earlier, shorter leash already reached. A No may assume too much: if a few rows around
//! the dead end cannot be crossed even when entered anywhere, nothing crosses them. When neither settles the
//! question, both are widened, and in the end they meet in the exact sweep. Before that gets dear, the linear pass
//! of [`super::order`] has a try.

use std::ops::Range;
use std::sync::Arc;

use super::sweep::Checkpoint;
use super::{Grid, Proof, Sweep, Wall};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Both, Curve, Side};

/// How many runs of the frontier the first attempt keeps.
pub(super) const FIRST_BEAM: usize = 32;
/// How many rows on each side of the dead end the first attempt looks at.
const FIRST_MARGIN: usize = 6;
/// The effort for each vertex that goes into one dead end before the vertices are tried in order.
const ORDER_PRICE: u64 = 5;
/// Rows between the newest checkpoints. Older ones are kept ever more sparsely.
const CHECKPOINT_ROWS: usize = 16;

pub(crate) enum Passage {
    Open,
    Blocked {
        wall: Wall,
        dead_end: Both<usize>,
    },
    /// The allowance ran out.
    Undecided,
}

/// Decides one pair of curves at radii that never fall below an earlier No.
pub(crate) struct Crossing {
    /// The curve along the rows of `grid`: the one with fewer vertices, as a row costs more than a column.
    side: Side,
    grid: Arc<Grid>,
    transposed: Option<Arc<Grid>>,
    /// Frontiers reached by sweeps that ended in No, oldest first.
    checkpoints: Vec<Checkpoint>,
    /// Cells reached, in all sweeps so far.
    pub cells: u64,
    /// Cells looked at one by one, in all sweeps so far.
    pub effort: u64,
}

impl Crossing {
    pub(crate) fn new(curves: &Both<Curve>) -> Self {
        let side = if curves.q.vertex_count() <= curves.p.vertex_count() { Side::Q } else { Side::P };
        let grid = Grid::new(&curves[side.other()], &curves[side]);
        Self { side, grid, transposed: None, checkpoints: Vec::new(), cells: 0, effort: 0 }
    }

    /// The edge from which the next sweep will resume, and its curve.
    pub(crate) fn resumes_at(&self) -> (Side, usize) {
        (self.side, self.checkpoints.last().map_or(0, |checkpoint| checkpoint.row))
    }

    /// Whether the goal is reachable at `radius`. Gives up once the total effort passes `allowance`.
    pub(crate) fn decide(&mut self, radius: f64, allowance: u64, cancel: &Cancel) -> Result<Passage, Cancelled> {
        let mut checkpoints = self.checkpoints.clone();
        let (mut beam, mut margin) = (FIRST_BEAM, FIRST_MARGIN);
        let mut record = 0;
        // The effort at which it pays to try the vertices in order, counted from the first dead end.
        let mut order_due = None;
        loop {
            let first = checkpoints.last().cloned().unwrap_or_else(|| Checkpoint::start(&self.grid, radius));
            let (from_start, cells_before) = (first.row == 0, first.cells);
            let mut sweep = Sweep::resume(&self.grid, radius, first, beam);
            let remaining = allowance.saturating_sub(self.effort);
            sweep.run_until(cancel, |sweep| {
                remember(&mut checkpoints, sweep.checkpoint());
                sweep.effort() > remaining
            })?;
            self.cells += sweep.cells().saturating_sub(cells_before);
            self.effort += sweep.effort();
            if sweep.arrived() {
                return Ok(Passage::Open);
            } else if !sweep.is_over() {
                return Ok(Passage::Undecided);
            }
            let last_row = sweep.row().max(1) - 1;
            let dead_end = sweep.furthest().unwrap_or_default();
            if last_row > record + margin {
                (beam, margin) = (FIRST_BEAM.max(beam / 4), FIRST_MARGIN);
            }
            record = record.max(last_row);
            let (effort_at_dead_end, middle) = (self.effort, Both::with(self.side, last_row, dead_end.column));
            let around = |side, edges: usize| middle[side].saturating_sub(margin)..(middle[side] + margin).min(edges);
            let mut wall = self.find_wall(Proof::Sweep, around, radius, cancel)?;
            if wall.is_none() && from_start && !sweep.was_narrowed() {
                let all = Wall::new(
                    Proof::Sweep,
                    self.side,
                    &self.grid,
                    0..(last_row + margin).min(self.grid.rows()),
                    radius,
                );
                wall = Some(Wall { effort: sweep.effort(), ..all });
            }
            let due = *order_due
                .get_or_insert(effort_at_dead_end + ORDER_PRICE * (self.grid.rows() + self.grid.columns()) as u64);
            if self.effort + wall.as_ref().map_or(0, |wall| wall.effort) > due {
                order_due = Some(u64::MAX);
                wall = self.find_wall(Proof::Order, |_, _| 0..0, radius, cancel)?.or(wall);
            }
            if let Some(wall) = wall {
                checkpoints.retain(|checkpoint| checkpoint.row + margin <= last_row);
                self.checkpoints = checkpoints;
                return Ok(Passage::Blocked { wall, dead_end: Both::with(self.side, dead_end.row, dead_end.column) });
            }
            (beam, margin) = (beam.saturating_mul(4), margin * 4);
            checkpoints.retain(|checkpoint| checkpoint.row + margin <= last_row);
        }
    }

    /// Looks for a wall across the rows, then across the columns. `stretch` picks from a curve with so many edges.
    fn find_wall(
        &mut self,
        proof: Proof,
        stretch: impl Fn(Side, usize) -> Range<usize>,
        radius: f64,
        cancel: &Cancel,
    ) -> Result<Option<Wall>, Cancelled> {
        for side in [self.side, self.side.other()] {
            let grid = if side == self.side {
                &self.grid
            } else {
                &*self.transposed.get_or_insert_with(|| Grid::new(&self.grid.q, &self.grid.p))
            };
            let mut wall = Wall::new(proof, side, grid, stretch(side, grid.rows()), radius);
            let holds = wall.test(radius, cancel)?;
            self.charge(&mut wall);
            if holds {
                return Ok(Some(wall));
            }
        }
        Ok(None)
    }

    /// Counts the work done on `wall` since the last time as this crossing's own.
    pub(crate) fn charge(&mut self, wall: &mut Wall) {
        let spent = std::mem::take(&mut wall.spent);
        self.cells += spent.cells;
        self.effort += spent.effort;
    }
}

/// Keeps a checkpoint every few rows, and thins the old ones so that their number is logarithmic.
#[inline]
fn remember(checkpoints: &mut Vec<Checkpoint>, now: &Checkpoint) {
    if !now.row.is_multiple_of(CHECKPOINT_ROWS) || checkpoints.last().map_or(0, |last| last.row) >= now.row {
        return;
    }
    checkpoints.push(now.clone());
    if checkpoints.len() > 96 {
        checkpoints.retain(|old| now.row - old.row <= 4 << old.row.trailing_zeros());
    }
}
