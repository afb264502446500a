//! Paints the free space into pixels, for the part in view and at the resolution of the view.

use crate::geometry::Working;
use std::ops::Range;

use super::{Point, Raster, Role, Stroke};
use crate::Position;
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::plain::Visit;
use crate::freespace::{Cell, Grid, RewindableSweep, Sweep};
use crate::geometry::segment::distance;

/// A cell this many pixels across, or fewer, could fall between the pixels' centres.
const SMALL_CELL: f64 = 2.0;

/// Where a sweep is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pause {
    /// After this many cells.
    AtCell(u64),
    AfterRow(usize),
}

/// The last cell reached before a pause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Paused {
    pub cell: Cell,
    /// Counted from 1.
    pub number: u64,
    pub ends_row: bool,
    pub ends_sweep: bool,
}

/// Calls `paint` with the length of the leash at the centre of each pixel.
pub(super) fn sample(
    grid: &Grid,
    raster: &mut Raster,
    cancel: &Cancel,
    mut paint: impl FnMut(Working) -> Role,
) -> Result<(), Cancelled> {
    let on_p: Vec<Vec<f64>> =
        (0..raster.size.width).map(|x| grid.p.point_at(Position::from_parameter(raster.centre(x, 0)[0]))).collect();
    for y in 0..raster.size.height {
        cancel.check()?;
        let on_q = grid.q.point_at(Position::from_parameter(raster.centre(0, y)[1]));
        raster
            .row_mut(y)
            .iter_mut()
            .zip(&on_p)
            .for_each(|(pixel, on_p)| *pixel = paint(Working(distance(on_p, &on_q))));
    }
    Ok(())
}

/// Free space can be a band far thinner than a pixel. Along the middle of each row and column of pixels, this closes
/// in on the shortest leash, and paints its pixel if that is free.
pub(super) fn thin_bands(grid: &Grid, raster: &mut Raster, radius: Working, cancel: &Cancel) -> Result<(), Cancelled> {
    const FIRST_SAMPLES: usize = 128;
    const SAMPLES: usize = 16;
    const ROUNDS: usize = 7;
    let (curves, window) = ([&grid.p, &grid.q], raster.window);
    let at = |axis: usize, parameter: f64| curves[axis].point_at(Position::from_parameter(parameter));
    let rows = (0..raster.size.height).map(|y| (0, raster.centre(0, y)));
    let lines: Vec<(usize, Point)> = rows.chain((0..raster.size.width).map(|x| (1, raster.centre(x, 0)))).collect();
    for (axis, mut point) in lines {
        cancel.check()?;
        let fixed = at(1 - axis, point[1 - axis]);
        let (mut from, mut to, mut least) = (window.min[axis], window.max[axis], f64::INFINITY);
        for samples in std::iter::once(FIRST_SAMPLES).chain([SAMPLES; ROUNDS]) {
            let step = (to - from) / samples as f64;
            for parameter in (0..=samples).map(|index| from + step * index as f64) {
                let leash = distance(&at(axis, parameter), &fixed);
                if leash < least {
                    least = leash;
                    point[axis] = parameter;
                }
            }
            if least <= radius.0 {
                raster.fill(point, point, Role::Free);
                break;
            }
            (from, to) = ((point[axis] - step).max(window.min[axis]), (point[axis] + step).min(window.max[axis]));
        }
    }
    Ok(())
}

/// Paints what a sweep reaches over a raster that already shows the free space.
pub(super) struct ReachablePainter<'a> {
    pub raster: &'a mut Raster,
    rewindable: &'a mut RewindableSweep,
    columns: Range<usize>,
    pub rows: Range<usize>,
    is_small: [bool; 2],
    reached: Vec<Range<usize>>,
    visits: Vec<Visit>,
    /// The sides through which a paused sweep would go on.
    pub frontier: Vec<Stroke>,
}

impl<'a> ReachablePainter<'a> {
    pub(super) fn new(raster: &'a mut Raster, rewindable: &'a mut RewindableSweep) -> Self {
        let (window, pixels) = (raster.window, raster.size.as_point());
        let [columns, rows] = window.cells();
        let is_small = [0, 1].map(|k| pixels[k] / window.span()[k] <= SMALL_CELL);
        Self {
            raster,
            rewindable,
            columns,
            rows,
            is_small,
            reached: Vec::new(),
            visits: Vec::new(),
            frontier: Vec::new(),
        }
    }

    /// Crosses and paints one row. Returns its last painted cell if the sweep pauses or ends in it.
    pub(super) fn cross(&mut self, sweep: &mut Sweep, pause: Option<Pause>) -> Option<Paused> {
        let (row, before) = (sweep.row(), sweep.visited());
        let in_view = self.rows.contains(&row);
        self.visits.clear();
        if in_view && self.is_small != [true; 2] {
            self.visits
                .extend(sweep.visits(self.columns.start).take_while(|visit| visit.cell.column < self.columns.end));
        }
        self.rewindable.advance(sweep, Some(&mut self.reached));
        let number = match pause {
            Some(Pause::AtCell(number)) if number <= sweep.visited() => Some(number.max(before + 1)),
            Some(Pause::AfterRow(last)) if row >= last => Some(sweep.visited()),
            _ => sweep.is_over().then(|| sweep.visited()),
        };
        let paused = number.map(|number| {
            let column = self.reached.iter().cloned().flatten().nth((number - before - 1) as usize).unwrap_or(0);
            let ends_row = number == sweep.visited();
            Paused { cell: Cell { column, row }, number, ends_row, ends_sweep: ends_row && sweep.is_over() }
        });
        if in_view {
            let end = paused.map_or(usize::MAX, |paused| paused.cell.column + 1).min(self.columns.end);
            if self.is_small == [true; 2] { self.paint_cells(row, end) } else { self.paint_points(end) }
        }
        if let Some(paused) = paused.filter(|paused| pause.is_some() && !paused.ends_sweep) {
            self.mark_frontier(paused.cell);
        }
        paused
    }

    /// Marks every pixel that a reached cell touches, so that a thin band stays visible.
    fn paint_cells(&mut self, row: usize, end: usize) {
        for reached in &self.reached {
            let (left, right) = (reached.start.max(self.columns.start), reached.end.min(end));
            if left < right {
                self.raster.fill(
                    [left as f64 + 0.25, row as f64 + 0.25],
                    [right as f64 - 0.25, row as f64 + 0.75],
                    Role::Reachable,
                );
            }
        }
    }

    /// Marks the free pixels whose centres are reachable, and the entries of cells that are thin.
    fn paint_points(&mut self, end: usize) {
        let (grid, radius) = (self.rewindable.grid(), self.rewindable.radius());
        let mut last_drawn = None;
        for visit in self.visits.iter().take_while(|visit| visit.cell.column < end) {
            let [x, y] = [visit.cell.column as f64, visit.cell.row as f64];
            let ([left, top], [right, bottom]) = (self.raster.place([x, y + 1.0]), self.raster.place([x + 1.0, y]));
            let centres = |from: f64, to: f64, count: usize| {
                (from - 0.5).ceil() as usize..((to - 0.5).ceil() as usize).min(count)
            };
            for column in centres(left, right, self.raster.size.width) {
                for row in centres(top, bottom, self.raster.size.height) {
                    let [across, up] = self.raster.centre(column, row);
                    let pixel = &mut self.raster.row_mut(row)[column];
                    if *pixel == Role::Free && visit.admits(across - x, up - y) {
                        *pixel = Role::Reachable;
                    }
                }
            }
            let side: Option<[Point; 2]> = match self.is_small {
                [true, _] => {
                    visit.left.zip(grid.left(visit.cell, radius)).map(|(from, free)| [[x, y + from], [x, y + free.to]])
                }
                [_, true] => visit
                    .bottom
                    .zip(grid.bottom(visit.cell, radius))
                    .map(|(from, free)| [[x + from, y], [x + free.to, y]]),
                _ => None,
            };
            if let Some([from, to]) = side.and_then(|[from, to]| self.raster.window.clip(from, to)) {
                let pixels = Some([from, to].map(|end| self.raster.pixel(end)));
                if std::mem::replace(&mut last_drawn, pixels) != pixels {
                    self.raster.fill(from, to, Role::Reachable);
                }
            }
        }
    }

    /// The tops of the cells up to `last`, its right side, and the bottoms of the row's cells after it.
    fn mark_frontier(&mut self, last: Cell) {
        let (grid, radius, y) = (self.rewindable.grid(), self.rewindable.radius(), last.row as f64);
        let mut add = |from: Point, to: Point| self.frontier.push(Stroke::new(Role::Frontier, [from, to]));
        if self.visits.is_empty() {
            for reached in &self.reached {
                let height = if reached.start <= last.column { y + 1.0 } else { y };
                add([reached.start as f64, height], [reached.end as f64, height]);
            }
        }
        for visit in &self.visits {
            let (cell, x) = (visit.cell, visit.cell.column as f64);
            let (from, row) = if cell.column <= last.column {
                (visit.top(grid, radius), cell.row + 1)
            } else {
                (visit.bottom, cell.row)
            };
            if let Some((from, free)) = from.zip(grid.bottom(Cell { row, ..cell }, radius)) {
                add([x + from, row as f64], [x + free.to, row as f64]);
            }
            let right = visit.right(grid, radius).filter(|_| cell == last);
            if let Some((from, free)) = right.zip(grid.left(Cell { column: cell.column + 1, ..cell }, radius)) {
                add([x + 1.0, y + from], [x + 1.0, y + free.to]);
            }
        }
    }
}
