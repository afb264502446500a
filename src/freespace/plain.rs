//! The crossing of one row as the textbook has it, a cell at a time.
//!
//! The pictures use it where they need each cell's entries, and the tests hold the tuned kernel against it.

use super::frontier::Entry;
use super::{Cell, Grid};
use crate::geometry::Working;
use crate::geometry::segment::Span;

/// A reached cell, with the first reachable parameter on each of the sides that lead into it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Visit {
    pub cell: Cell,
    pub left: Option<f64>,
    pub bottom: Option<f64>,
}

/// The free and the reachable part of one side of a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CellSide {
    pub free: Option<Span>,
    pub reachable: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sides {
    pub left: CellSide,
    pub bottom: CellSide,
    pub top: CellSide,
    pub right: CellSide,
}

impl Visit {
    pub(crate) fn sides(&self, grid: &Grid, radius: Working) -> Sides {
        let side = |free: Option<Span>, from: Option<f64>| CellSide {
            free,
            reachable: free.zip(from).map(|(free, from)| Span { from, ..free }),
        };
        // The sweep has no need of entries along the border, which is reachable for as long as it stays free.
        let from_corner = |own: Option<f64>, other: Option<f64>| own.or(other.filter(|&from| from == 0.0));
        let cell = self.cell;
        Sides {
            left: side(grid.left(cell, radius), from_corner(self.left, self.bottom)),
            bottom: side(grid.bottom(cell, radius), from_corner(self.bottom, self.left)),
            top: side(grid.bottom(Cell { row: cell.row + 1, ..cell }, radius), self.top(grid, radius)),
            right: side(grid.left(Cell { column: cell.column + 1, ..cell }, radius), self.right(grid, radius)),
        }
    }

    /// Whether a point of the cell, if it is free, is reachable. The free part of a cell is convex, so it is
    /// enough that some entry lies below and to the left.
    pub(crate) fn admits(&self, across: f64, up: f64) -> bool {
        self.left.is_some_and(|from| up >= from) || self.bottom.is_some_and(|from| across >= from)
    }

    /// The first reachable parameter on the right side.
    pub(crate) fn right(&self, grid: &Grid, radius: Working) -> Option<f64> {
        let floor = self.bottom.map(|_| 0.0).or(self.left)?;
        grid.left(Cell { column: self.cell.column + 1, ..self.cell }, radius)?.first_from(floor)
    }

    /// The first reachable parameter on the top side.
    pub(crate) fn top(&self, grid: &Grid, radius: Working) -> Option<f64> {
        let floor = self.left.map(|_| 0.0).or(self.bottom)?;
        grid.bottom(Cell { row: self.cell.row + 1, ..self.cell }, radius)?.first_from(floor)
    }
}

/// The reached cells of `row`, from left to right, given the reachable sides `below` it.
pub(super) fn visits<'a>(
    grid: &'a Grid,
    radius: Working,
    row: usize,
    below: impl Iterator<Item = Entry> + 'a,
) -> impl Iterator<Item = Visit> + 'a {
    let mut below = below.peekable();
    let mut previous: Option<Visit> = None;
    std::iter::from_fn(move || {
        let inner = previous.filter(|visit| visit.cell.column + 1 < grid.columns());
        let left = inner.and_then(|visit| visit.right(grid, radius));
        let column = if left.is_some() { inner?.cell.column + 1 } else { below.peek()?.column };
        let bottom = below.next_if(|entry| entry.column == column).map(|entry| entry.from);
        previous = Some(Visit { cell: Cell { column, row }, left, bottom });
        previous
    })
}

/// The outcome of a whole plain sweep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    pub cells: u64,
    pub arrived: bool,
}

/// Sweeps the whole free space a cell at a time.
pub(crate) fn sweep(grid: &Grid, radius: Working) -> Count {
    let mut below = Vec::from_iter(grid.start_is_free(radius).then_some(Entry { column: 0, from: 0.0 }));
    let mut count = Count { cells: 0, arrived: false };
    let goal = Cell { column: grid.columns() - 1, row: grid.rows() - 1 };
    for row in 0..grid.rows() {
        let mut above = Vec::with_capacity(below.len());
        for visit in visits(grid, radius, row, below.into_iter()) {
            count.cells += u64::from(grid.has_cells());
            count.arrived |= visit.cell == goal && grid.goal_is_free(radius);
            above.extend(visit.top(grid, radius).map(|from| Entry { column: visit.cell.column, from }));
        }
        below = above;
    }
    count
}
