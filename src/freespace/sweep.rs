//! A sweep of the reachable cells, a row at a time, that remembers one frontier.

use crate::geometry::Working;
use std::ops::Range;
use std::sync::Arc;

use super::Grid;
use super::frontier::{self, NEVER, Run};
use super::kernel::{self, Kernel, Tally, Task};
use super::lanes::LANES;
use super::plain::{self, Visit};
use super::strips::{self, Crossing};
use crate::cancel::{Cancel, Cancelled};
use crate::parallel::cores;

/// A sweep between two rows, from which it can be resumed.
#[derive(Clone, Debug)]
pub(crate) struct Checkpoint {
    /// The next row to cross.
    pub row: usize,
    pub cells: u64,
    pub(super) frontier: Vec<Run>,
}

impl Checkpoint {
    pub(crate) fn start(grid: &Grid, radius: Working) -> Self {
        Self { row: 0, cells: 0, frontier: frontier::first_columns(usize::from(grid.start_is_free(radius))) }
    }
}

pub(crate) struct Sweep {
    grid: Arc<Grid>,
    kernel: Kernel,
    radius: Working,
    state: Checkpoint,
    spare: Vec<Run>,
    /// How many runs of the frontier are kept, those nearest the diagonal. A narrowed sweep can only prove a Yes.
    beam: usize,
    narrowed: bool,
    steps: u64,
    /// The effort that has been reported.
    reported: u64,
    /// One past the last reached column of the latest row.
    end: usize,
}

impl Sweep {
    pub(crate) fn new(grid: &Arc<Grid>, radius: Working) -> Self {
        Self::resume(grid, radius, Checkpoint::start(grid, radius), usize::MAX)
    }

    pub(crate) fn resume(grid: &Arc<Grid>, radius: Working, state: Checkpoint, beam: usize) -> Self {
        Self {
            grid: grid.clone(),
            kernel: kernel::for_grid(grid),
            radius,
            state,
            spare: Vec::new(),
            beam,
            narrowed: false,
            steps: 0,
            reported: 0,
            end: 0,
        }
    }

    /// The next row to cross.
    pub(crate) fn row(&self) -> usize {
        self.state.row
    }

    /// How many cells were reached in the rows so far.
    pub(crate) fn cells(&self) -> u64 {
        if self.grid.has_cells() { self.state.cells } else { 0 }
    }

    /// Like [`Self::cells`], but counting those of a doubled single vertex too.
    pub(crate) fn visited(&self) -> u64 {
        self.state.cells
    }

    /// How many cells were looked at one by one, rather than crossed in bulk.
    pub(crate) fn effort(&self) -> u64 {
        self.steps * LANES as u64
    }

    pub(crate) fn checkpoint(&self) -> &Checkpoint {
        &self.state
    }

    pub(crate) fn was_narrowed(&self) -> bool {
        self.narrowed
    }

    pub(crate) fn is_over(&self) -> bool {
        self.state.row == self.grid.rows() || self.state.frontier.is_empty()
    }

    /// Whether the sweep has reached the goal.
    pub(crate) fn arrived(&self) -> bool {
        self.state.row == self.grid.rows() && self.end == self.grid.columns() && self.grid.goal_is_free(self.radius)
    }

    /// The cells from column `first` on that the next row will reach, each with its entries.
    pub(crate) fn visits(&self, first: usize) -> impl Iterator<Item = Visit> + '_ {
        // Nothing before the last reachable bottom side bears on the cells after it.
        let source = frontier::last_entry_before(&self.state.frontier, first).map_or(first, |entry| entry.column);
        let entries = frontier::entries(&self.state.frontier, source);
        plain::visits(&self.grid, self.radius, self.state.row, entries)
            .skip_while(move |visit| visit.cell.column < first)
    }

    /// Crosses the next row, which must exist. `reached`, if given, is set to the columns reached in it.
    pub(crate) fn advance(&mut self, mut reached: Option<&mut Vec<Range<usize>>>) {
        let row = self.state.row;
        self.spare.clear();
        if let Some(reached) = &mut reached {
            reached.clear();
        }
        let is_last = row + 1 == self.grid.rows();
        let most_runs = if is_last { usize::MAX } else { self.beam.saturating_add(self.beam / 4) };
        let task = Task {
            row,
            radius: self.radius,
            blocks: 0..self.grid.blocks(),
            carry: NEVER,
            below: &self.state.frontier,
            above: &mut self.spare,
            most_runs,
            reached,
        };
        let tally = (self.kernel)(&self.grid, task);
        std::mem::swap(&mut self.state.frontier, &mut self.spare);
        self.count(1, tally);
        if self.state.frontier.len() > self.beam {
            self.narrow();
        }
    }

    fn count(&mut self, rows: usize, tally: Tally) {
        self.state.row += rows;
        self.state.cells += tally.cells as u64;
        self.steps += tally.steps as u64;
        self.end = tally.end;
        self.narrowed |= tally.abandoned;
    }

    fn narrow(&mut self) {
        let runs = &mut self.state.frontier;
        let diagonal = self.state.row as f64 / self.grid.rows() as f64 * (self.grid.columns() / LANES) as f64;
        let middle = runs.partition_point(|run| f64::from(run.end) <= diagonal);
        let first = middle.saturating_sub(self.beam / 2).min(runs.len() - self.beam);
        runs.truncate(first + self.beam);
        runs.drain(..first);
        self.narrowed = true;
    }

    /// Crosses rows until the sweep is over or has reached more than `most_cells`. A wide one uses all cores.
    pub(crate) fn run(&mut self, most_cells: u64, cancel: &Cancel) -> Result<(), Cancelled> {
        cancel.check()?;
        while !self.is_over() && self.cells() <= most_cells {
            match strips::batch(&self.state.frontier) {
                None => self.advance(None),
                Some(rows) => {
                    let rows = self.row()..self.grid.rows().min(self.row() + rows);
                    let crossing = Crossing { grid: &self.grid, kernel: self.kernel, radius: self.radius };
                    let tally = crossing.of_rows(&mut self.state.frontier, rows.clone(), cores());
                    self.count(rows.len(), tally);
                }
            }
            self.report(cancel)?;
        }
        self.settle(cancel)
    }

    fn settle(&mut self, cancel: &Cancel) -> Result<(), Cancelled> {
        let unreported = self.effort() - self.reported;
        self.reported += unreported;
        cancel.spend(unreported)
    }

    /// Tells `cancel` of the effort so far, if enough has come together, and stops if it says so.
    #[inline]
    pub(super) fn report(&mut self, cancel: &Cancel) -> Result<(), Cancelled> {
        const BATCH: u64 = 4096;
        if self.effort() - self.reported < BATCH {
            return cancel.check();
        }
        self.settle(cancel)
    }
}
