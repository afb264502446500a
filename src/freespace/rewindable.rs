//! Random access to a sweep's rows, for memory of about √rows frontiers: checkpoints are kept, and the
//! rows between two of them are swept again when asked for.

use crate::geometry::Working;
use std::ops::Range;
use std::sync::Arc;

use super::frontier::{self, Run};
use super::plain::{self, Visit};
use super::sweep::Checkpoint;
use super::{Cell, Grid, Sweep};
use crate::cancel::{Cancel, Cancelled};

/// How many stretches stay in memory. A cut wavers across the border between two. Tuned.
const STRETCHES_KEPT: usize = 3;

/// The frontiers below the rows from one checkpoint to the next.
struct StoredRows {
    index: usize,
    runs: Vec<Run>,
    rows: Vec<Range<usize>>,
}

pub(crate) struct RewindableSweep {
    grid: Arc<Grid>,
    radius: Working,
    stride: usize,
    checkpoints: Vec<Checkpoint>,
    /// The latest used is last.
    stretches: Vec<StoredRows>,
    /// Consecutive reached cells of one row, starting at one with a reachable bottom: the latest that
    /// [`Self::visit`] had to follow.
    chain: Vec<Visit>,
}

impl RewindableSweep {
    pub(crate) fn new(grid: &Arc<Grid>, radius: Working) -> Self {
        Self::starting(grid, radius, Checkpoint::start(grid, radius))
    }

    /// `first` is before the first row.
    pub(crate) fn starting(grid: &Arc<Grid>, radius: Working, first: Checkpoint) -> Self {
        let stride = grid.rows().isqrt().max(8);
        Self { grid: grid.clone(), radius, stride, checkpoints: vec![first], stretches: Vec::new(), chain: Vec::new() }
    }

    pub(crate) fn grid(&self) -> &Arc<Grid> {
        &self.grid
    }

    pub(crate) fn radius(&self) -> Working {
        self.radius
    }

    /// A sweep that is about to cross `row`, or that was over before it.
    pub(crate) fn sweep_at(&mut self, row: usize, cancel: &Cancel) -> Result<Sweep, Cancelled> {
        let index = (row / self.stride).min(self.checkpoints.len() - 1);
        let mut sweep = Sweep::resume(&self.grid, self.radius, self.checkpoints[index].clone());
        while sweep.row() < row && !sweep.is_over() {
            sweep.report(cancel)?;
            self.advance(&mut sweep, None);
        }
        Ok(sweep)
    }

    /// Advances a sweep that came from here, and keeps its checkpoint if one is due.
    pub(crate) fn advance(&mut self, sweep: &mut Sweep, reached: Option<&mut Vec<Range<usize>>>) {
        sweep.advance(reached);
        if sweep.row() == self.checkpoints.len() * self.stride && !sweep.is_over() {
            self.checkpoints.push(sweep.checkpoint().clone());
        }
    }

    /// A row at or before the one that holds the `number`th reached cell, found without sweeping.
    pub(crate) fn row_before_cell(&self, number: u64) -> usize {
        let count = self.checkpoints.partition_point(|checkpoint| checkpoint.cells < number);
        self.checkpoints[count.saturating_sub(1)].row
    }

    /// Makes the frontier below `row` available to [`Self::loaded`].
    fn load(&mut self, row: usize, cancel: &Cancel) -> Result<(), Cancelled> {
        let index = row / self.stride;
        if let Some(slot) = self.stretches.iter().position(|stretch| stretch.index == index) {
            self.stretches[slot..].rotate_left(1);
            return Ok(());
        }
        let first = index * self.stride;
        let mut sweep = self.sweep_at(first, cancel)?;
        let mut stretch = StoredRows { index, runs: Vec::new(), rows: Vec::with_capacity(self.stride) };
        while !sweep.is_over() && sweep.row() < first + self.stride {
            sweep.report(cancel)?;
            let start = stretch.runs.len();
            stretch.runs.extend_from_slice(&sweep.checkpoint().frontier);
            stretch.rows.push(start..stretch.runs.len());
            self.advance(&mut sweep, None);
        }
        if self.stretches.len() == STRETCHES_KEPT {
            self.stretches.remove(0);
        }
        self.stretches.push(stretch);
        Ok(())
    }

    fn loaded(&self, row: usize) -> &[Run] {
        let rows = self.stretches.last().and_then(|stretch| Some((stretch, stretch.rows.get(row % self.stride)?)));
        rows.map_or(&[], |(stretch, runs)| &stretch.runs[runs.clone()])
    }

    /// How `cell` is entered; both entries are `None` if it is not reached.
    pub(crate) fn visit(&mut self, cell: Cell, cancel: &Cancel) -> Result<Visit, Cancelled> {
        cancel.check()?;
        self.load(cell.row, cancel)?;
        let runs = self.loaded(cell.row);
        let own = frontier::last_entry_before(runs, cell.column + 1).filter(|entry| entry.column == cell.column);
        let mut visit = Visit { cell, left: None, bottom: own.map(|entry| entry.from) };
        if let Some(source) = frontier::last_entry_before(runs, cell.column) {
            if self.chain.first().is_none_or(|first| first.cell != Cell { column: source.column, row: cell.row }) {
                self.chain.clear();
                self.chain.extend(plain::visits(&self.grid, self.radius, cell.row, std::iter::once(source)).take(1));
            }
            visit.left = self.follow_chain(cell.column);
        }
        Ok(visit)
    }

    /// The entry on the left side of `column`, which lies beyond the chain's first cell with no reachable bottom between.
    fn follow_chain(&mut self, column: usize) -> Option<f64> {
        let wanted = column - self.chain[0].cell.column;
        while self.chain.len() <= wanted {
            let last = self.chain[self.chain.len() - 1];
            let left = Some(last.right(&self.grid, self.radius)?);
            self.chain.push(Visit { cell: Cell { column: last.cell.column + 1, ..last.cell }, left, bottom: None });
        }
        self.chain[wanted].left
    }
}
