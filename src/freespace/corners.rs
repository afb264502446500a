//! The discrete free space: a sweep of the corners that walkers reach by hopping, which remembers one row.

use std::ops::RangeInclusive;

use super::{Cell, Link, Matching};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::squared_distance;
use crate::geometry::{Curve, Position, Working, by_dimension};

/// A corner that is reached, by the hops whose longest leash is shortest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reached {
    pub column: usize,
    /// The square of that leash, and the corner that takes it.
    pub square: f64,
    pub worst: Cell,
    /// The column in which those hops began.
    pub origin: usize,
}

/// The corners of two curves that a leash of `radius` joins. A [`Cell`] stands for its lower left corner.
#[derive(Clone, Copy)]
pub(crate) struct Corners<'a> {
    pub columns: &'a Curve,
    pub rows: &'a Curve,
    pub radius: Working,
}

impl Corners<'_> {
    fn goal(self) -> Cell {
        Cell { column: self.columns.edge_count(), row: self.rows.edge_count() }
    }

    /// What is reached in the last row, from the ascending columns `entries` of the first. `each_row` sees them all.
    pub(crate) fn sweep(
        self,
        entries: impl Iterator<Item = usize>,
        cancel: &Cancel,
        each_row: impl FnMut(usize, &mut [Reached]),
    ) -> Result<Vec<Reached>, Cancelled> {
        self.sweep_part(entries, 0..=self.goal().row, self.goal().column, cancel, each_row)
    }

    /// The goal, if it is reached from the start.
    pub(crate) fn arrival(self, cancel: &Cancel) -> Result<Option<Reached>, Cancelled> {
        Ok(self.sweep(0..1, cancel, |_, _| {})?.pop().filter(|last| last.column == self.goal().column))
    }

    fn sweep_part(
        self,
        entries: impl Iterator<Item = usize>,
        rows: RangeInclusive<usize>,
        last_column: usize,
        cancel: &Cancel,
        mut each_row: impl FnMut(usize, &mut [Reached]),
    ) -> Result<Vec<Reached>, Cancelled> {
        let first = *rows.start();
        let enter = |column| Reached { column, square: 0.0, worst: Cell { column, row: first }, origin: column };
        let (mut below, mut above) = (Vec::from_iter(entries.map(enter)), Vec::new());
        for row in rows {
            by_dimension!(self.columns.dimension(), cross(self, row, row > first, last_column, &below, &mut above));
            std::mem::swap(&mut below, &mut above);
            cancel.spend(below.len() as u64)?;
            if below.is_empty() {
                break;
            }
            each_row(row, &mut below);
        }
        Ok(below)
    }
}

/// Fills `above` with what is reached in `row`: from the corner below, the one before that, or the one to the left.
fn cross<const D: usize>(
    corners: Corners,
    row: usize,
    has_diagonals: bool,
    last_column: usize,
    below: &[Reached],
    above: &mut Vec<Reached>,
) {
    above.clear();
    let (vertex, most) = (corners.rows.vertex_in::<D>(row), corners.radius.squared());
    let (mut next, mut column) = (0, 0);
    let (mut diagonal, mut left): (Option<Reached>, Option<Reached>) = (None, None);
    while column <= last_column {
        if diagonal.is_none() && left.is_none() {
            let Some(entry) = below.get(next).filter(|entry| entry.column <= last_column) else { return };
            column = entry.column;
        }
        let down = below.get(next).filter(|entry| entry.column == column).copied();
        next += usize::from(down.is_some());
        let square = squared_distance(corners.columns.vertex_in::<D>(column), vertex);
        let best = better(better(diagonal, down), left).filter(|_| square <= most);
        left = best.map(|best| match square > best.square {
            true => Reached { column, square, worst: Cell { column, row }, ..best },
            false => Reached { column, ..best },
        });
        above.extend(left);
        diagonal = down.filter(|_| has_diagonals);
        column += 1;
    }
}

/// The first, unless the second has a shorter leash.
#[inline(always)]
fn better(first: Option<Reached>, second: Option<Reached>) -> Option<Reached> {
    match (first, second) {
        (Some(one), Some(other)) if other.square < one.square => second,
        (None, _) => second,
        _ => first,
    }
}
