//! The discrete free space: a sweep of the corners that walkers reach by hopping, which remembers one row.

use super::Cell;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::squared_distance;
use crate::geometry::{Curve, Working, by_dimension};

/// A corner that is reached, by the hops whose longest leash is shortest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reached {
    pub column: usize,
    /// The square of that leash, and the corner that takes it.
    pub square: f64,
    pub worst: Cell,
}

/// The corners of two curves that a leash of `radius` joins. A [`Cell`] stands for its lower left corner.
#[derive(Clone, Copy)]
pub(crate) struct Corners<'a> {
    pub columns: &'a Curve,
    pub rows: &'a Curve,
    pub radius: Working,
}

impl Corners<'_> {
    /// What is reached in the last row, from the ascending columns `entries` of the first. `each_row` sees them all.
    pub(crate) fn sweep(
        self,
        entries: impl Iterator<Item = usize>,
        cancel: &Cancel,
        mut each_row: impl FnMut(usize, &[Reached]),
    ) -> Result<Vec<Reached>, Cancelled> {
        let enter = |column| Reached { column, square: 0.0, worst: Cell { column, row: 0 } };
        let (mut below, mut above) = (Vec::from_iter(entries.map(enter)), Vec::new());
        for row in 0..self.rows.vertex_count() {
            by_dimension!(self.columns.dimension(), cross(self, row, &below, &mut above));
            std::mem::swap(&mut below, &mut above);
            cancel.spend(below.len() as u64)?;
            if below.is_empty() {
                break;
            }
            each_row(row, &below);
        }
        Ok(below)
    }

    /// The goal, if it is reached from the start.
    pub(crate) fn arrival(self, cancel: &Cancel) -> Result<Option<Reached>, Cancelled> {
        Ok(self.sweep(0..1, cancel, |_, _| {})?.pop().filter(|last| last.column == self.columns.edge_count()))
    }
}

/// Fills `above` with what is reached in `row`: from the corner below, the one before that, or the one to the left.
fn cross<const D: usize>(corners: Corners, row: usize, below: &[Reached], above: &mut Vec<Reached>) {
    above.clear();
    let (vertex, most) = (corners.rows.vertex_in::<D>(row), corners.radius.squared());
    let (mut next, mut column) = (0, 0);
    let (mut diagonal, mut left): (Option<Reached>, Option<Reached>) = (None, None);
    while column < corners.columns.vertex_count() {
        if diagonal.is_none() && left.is_none() {
            let Some(entry) = below.get(next) else { return };
            column = entry.column;
        }
        let down = below.get(next).filter(|entry| entry.column == column).copied();
        next += usize::from(down.is_some());
        let square = squared_distance(corners.columns.vertex_in::<D>(column), vertex);
        let best = better(better(diagonal, down), left).filter(|_| square <= most);
        left = best.map(|best| match square > best.square {
            true => Reached { column, square, worst: Cell { column, row } },
            false => Reached { column, ..best },
        });
        above.extend(left);
        diagonal = down.filter(|_| row > 0);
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
