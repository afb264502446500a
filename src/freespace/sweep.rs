//! A sweep of the reachable cells, a row at a time, that remembers one frontier.

use crate::geometry::Working;
use std::ops::Range;
use std::sync::Arc;

use super::Grid;
use super::frontier::{self, Run};
use super::kernel::{self, Kernel, Task};
use super::lanes::LANES;
use super::plain::{self, Visit};
use crate::cancel::{Cancel, Cancelled};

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
    steps: u64,
    /// The effort that has been reported.
    reported: u64,
    /// One past the last reached column of the latest row.
    end: usize,
}

impl Sweep {
    pub(crate) fn new(grid: &Arc<Grid>, radius: Working) -> Self {
        Self::resume(grid, radius, Checkpoint::start(grid, radius))
    }

    pub(crate) fn resume(grid: &Arc<Grid>, radius: Working, state: Checkpoint) -> Self {
        Self {
            grid: grid.clone(),
            kernel: kernel::for_grid(grid),
            radius,
            state,
            spare: Vec::new(),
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
        let task = Task { row, radius: self.radius, below: &self.state.frontier, above: &mut self.spare, reached };
        let tally = (self.kernel)(&self.grid, task);
        std::mem::swap(&mut self.state.frontier, &mut self.spare);
        self.state.row += 1;
        self.state.cells += tally.cells as u64;
        self.steps += tally.steps as u64;
        self.end = tally.end;
    }

    /// Crosses rows until the sweep is over or has reached more than `most_cells`.
    pub(crate) fn run(&mut self, most_cells: u64, cancel: &Cancel) -> Result<(), Cancelled> {
        cancel.check()?;
        while !self.is_over() && self.cells() <= most_cells {
            self.advance(None);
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
