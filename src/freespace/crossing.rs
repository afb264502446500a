//! Deciding reachability without sweeping all that is reachable.
//!
//! Two shortcuts, each sound in one direction. A Yes may ignore part of the frontier: it follows a narrow beam, and
//! resumes from rows that an earlier, shorter leash already reached. A No may assume too much: if a few rows around
//! the dead end cannot be crossed even when entered anywhere, nothing crosses them. When neither settles the
//! question, both are widened, and in the end they meet in the exact sweep.

use std::ops::Range;
use std::sync::Arc;

use super::sweep::Checkpoint;
use super::{Cell, Grid, Sweep};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Both, Curve, Side};

/// How many runs of the frontier the first attempt keeps.
pub(super) const FIRST_BEAM: usize = 32;
/// How many rows on each side of the dead end the first attempt looks at.
const FIRST_MARGIN: usize = 6;
/// Rows between the newest checkpoints. Older ones are kept ever more sparsely.
const CHECKPOINT_ROWS: usize = 16;

/// A stretch of one curve that cannot be walked, wherever the other walker starts.
#[derive(Clone)]
pub(crate) struct Wall {
    /// The curve whose stretch it is, which is along the rows of `grid`.
    pub side: Side,
    pub edges: Range<usize>,
    /// The largest radius known to be too short.
    pub holds_at: f64,
    /// The least radius known to get through, if any is known.
    pub(super) yields_at: Option<f64>,
    pub(super) grid: Arc<Grid>,
    /// The effort of the latest test.
    pub(super) effort: u64,
}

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
            let mut wall = self.find_wall(Cell { row: last_row, ..dead_end }, margin, radius, cancel)?;
            if wall.is_none() && from_start && !sweep.was_narrowed() {
                wall = Some(Wall::new(self.side, &self.grid, 0..(last_row + margin).min(self.grid.rows()), radius));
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

    /// Looks for a wall across the rows around `dead_end`, then across the columns.
    fn find_wall(
        &mut self,
        dead_end: Cell,
        margin: usize,
        radius: f64,
        cancel: &Cancel,
    ) -> Result<Option<Wall>, Cancelled> {
        for side in [self.side, self.side.other()] {
            let (grid, middle) = if side == self.side {
                (&self.grid, dead_end.row)
            } else {
                (&*self.transposed.get_or_insert_with(|| Grid::new(&self.grid.q, &self.grid.p)), dead_end.column)
            };
            let mut wall =
                Wall::new(side, grid, middle.saturating_sub(margin)..(middle + margin).min(grid.rows()), radius);
            if self.holds(&mut wall, radius, cancel)? {
                return Ok(Some(wall));
            }
        }
        Ok(None)
    }

    fn holds(&mut self, wall: &mut Wall, radius: f64, cancel: &Cancel) -> Result<bool, Cancelled> {
        let sweep = wall.test(radius, cancel)?;
        self.cells += sweep.cells();
        self.effort += sweep.effort();
        Ok(wall.yields_at != Some(radius))
    }

    /// Finds the radius at which `wall` gives way, to within the share `precision`, looking no higher than `ceiling`.
    pub(crate) fn measure(
        &mut self,
        wall: &mut Wall,
        ceiling: f64,
        precision: f64,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        let mut factor = 1.0 + precision.max(1.0 / 16.0);
        while wall.yields_at.is_none() && wall.holds_at < ceiling {
            let radius = (wall.holds_at * factor).min(ceiling);
            self.holds(wall, radius, cancel)?;
            factor *= factor;
        }
        while let Some(radius) = wall.between(precision) {
            self.holds(wall, radius, cancel)?;
        }
        Ok(())
    }
}

impl Wall {
    fn new(side: Side, grid: &Arc<Grid>, edges: Range<usize>, radius: f64) -> Self {
        Self { side, edges, holds_at: radius, yields_at: None, grid: grid.clone(), effort: 0 }
    }

    /// Sweeps the wall's rows at `radius`, and notes whether it held.
    pub(super) fn test(&mut self, radius: f64, cancel: &Cancel) -> Result<Sweep, Cancelled> {
        let mut sweep =
            Sweep::resume(&self.grid, radius, Checkpoint::anywhere(&self.grid, radius, self.edges.start), usize::MAX);
        sweep.run_until(cancel, |sweep| sweep.row() == self.edges.end)?;
        if sweep.is_over() && !sweep.arrived() {
            self.holds_at = self.holds_at.max(radius);
        } else {
            self.yields_at = Some(radius);
        }
        self.effort = sweep.effort();
        Ok(sweep)
    }

    /// The next radius to test, while the wall's strength is not known to within `precision`.
    pub(super) fn between(&self, precision: f64) -> Option<f64> {
        let yields_at = self.yields_at?;
        let middle = (self.holds_at * yields_at).sqrt();
        (yields_at > self.holds_at * (1.0 + precision) && self.holds_at < middle && middle < yields_at)
            .then_some(middle)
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
