//! Paints the regions of a free space into pixels, for the part in view and at the resolution of the view.

use std::ops::Range;

use super::diagram_axes::{in_cells, point};
use super::{Point, Raster, Role};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::plain::Visit;
use crate::freespace::{Cell, Link};
use crate::geometry::segment::squared_distance;
use crate::geometry::{Both, Position, Side, Simplified, Working};

/// The parameters on the simplified curves of the centres of a raster's columns, and of its rows from the bottom up.
fn centres(curves: &Both<Simplified>, raster: &Raster) -> Both<Vec<f64>> {
    Both {
        p: (0..raster.size.width).map(|x| curves.p.locate(raster.centre(x, 0)[0])).collect(),
        q: (0..raster.size.height).rev().map(|y| curves.q.locate(raster.centre(0, y)[1])).collect(),
    }
}

/// Colours each pixel by the square of the leash at its centre.
pub(super) fn sample(
    curves: &Both<Simplified>,
    raster: &mut Raster,
    cancel: &Cancel,
    mut paint: impl FnMut(f64) -> Role,
) -> Result<(), Cancelled> {
    let centres = centres(curves, raster);
    let at = |side: Side, parameter: f64| curves[side].curve.point_at(Position::from_parameter(parameter));
    let on_p = Vec::from_iter(centres.p.iter().map(|&parameter| at(Side::P, parameter)));
    // Axis by axis, so that a row is worked out several pixels at a time.
    let axes = Vec::from_iter((0..curves.p.curve.dimension()).map(|k| Vec::from_iter(on_p.iter().map(|at| at[k]))));
    let mut squares = vec![0.0; on_p.len()];
    for (y, &parameter) in centres.q.iter().rev().enumerate() {
        cancel.check()?;
        squares.fill(0.0);
        for (axis, &q) in axes.iter().zip(at(Side::Q, parameter).iter()) {
            squares.iter_mut().zip(axis).for_each(|(square, p)| *square += (p - q) * (p - q));
        }
        raster.row_mut(y).iter_mut().zip(&squares).for_each(|(pixel, &square)| *pixel = paint(square));
    }
    Ok(())
}

/// Evenly spaced points of a curve.
#[derive(Default)]
struct Samples {
    between: Option<[f64; 2]>,
    coordinates: Vec<f64>,
}

/// Paints what is free. Free space can be a band far thinner than a pixel, so along each row and column of pixels
/// that shows none, this closes in on the shortest leash, and paints its pixel if that is free.
pub(super) fn free_space(
    curves: &Both<Simplified>,
    raster: &mut Raster,
    radius: Working,
    cancel: &Cancel,
) -> Result<(), Cancelled> {
    const FIRST_SAMPLES: usize = 128;
    const SAMPLES: usize = 16;
    const ROUNDS: usize = 7;
    sample(curves, raster, cancel, |square| if square <= radius.squared() { Role::Free } else { Role::Background })?;
    let window = raster.window;
    let [empty_columns, empty_rows] = raster.lines_without(Role::Free);
    let at = |axis: usize, parameter: f64| {
        let curve = &curves[Side::BOTH[axis]];
        curve.curve.point_at(Position::from_parameter(curve.locate(parameter)))
    };
    let rows = empty_rows.into_iter().map(|y| (0, raster.centre(0, y)));
    let lines: Vec<(usize, Point)> = rows.chain(empty_columns.into_iter().map(|x| (1, raster.centre(x, 0)))).collect();
    // Neighbouring lines close in on the same places.
    let mut last_samples: [[Samples; ROUNDS + 1]; 2] = Default::default();
    for (axis, mut point) in lines {
        cancel.check()?;
        let fixed = at(1 - axis, point[1 - axis]);
        let (mut from, mut to, mut least) = (window.min[axis], window.max[axis], f64::INFINITY);
        for (count, samples) in std::iter::once(FIRST_SAMPLES).chain([SAMPLES; ROUNDS]).zip(&mut last_samples[axis]) {
            let step = (to - from) / count as f64;
            let parameter = |index: usize| from + step * index as f64;
            if samples.between.replace([from, to]) != Some([from, to]) {
                samples.coordinates = (0..=count).flat_map(|index| at(axis, parameter(index))).collect();
            }
            for (index, sample) in samples.coordinates.chunks_exact(fixed.len()).enumerate() {
                let square = squared_distance(sample, &fixed);
                if square < least {
                    least = square;
                    point[axis] = parameter(index);
                }
            }
            if least <= radius.squared() {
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
    pub raster: Raster,
    curves: &'a Both<Simplified>,
    pub columns: Range<usize>,
    pub rows: Range<usize>,
    /// `None` where cells are smaller than pixels, and a pixel is painted if a reached cell touches it.
    centres: Option<Centres>,
}

/// For painting each pixel by the point at its centre, which keeps straight borders straight.
struct Centres {
    parameters: Both<Vec<f64>>,
    /// The pixels in which a cell is entered. They stand in for a band that passes between the centres.
    entries: Raster,
}

/// The indices of ascending `parameters` that lie on `edge`. The last edge has its end too.
fn on_edge(parameters: &[f64], edge: usize, curve: &Simplified) -> Range<usize> {
    let before = |vertex: usize| parameters.partition_point(|&parameter| parameter < vertex as f64);
    before(edge)..if edge + 1 >= curve.curve.edge_count() { parameters.len() } else { before(edge + 1) }
}

impl<'a> ReachablePainter<'a> {
    pub(super) fn new(raster: Raster, curves: &'a Both<Simplified>) -> Self {
        let cells = in_cells(curves, raster.window);
        let [columns, rows] = [0, 1].map(|k| {
            let edges = curves[Side::BOTH[k]].curve.edge_count().max(1);
            (cells.min[k] as usize).min(edges - 1)..(cells.max[k] as usize + 1).min(edges)
        });
        // With a few cells to a pixel, its centre still stands for it.
        let are_small = (0..2).all(|k| cells.span()[k] > 3.0 * raster.size.as_point()[k]);
        let centres = (!are_small).then(|| Centres {
            parameters: centres(curves, &raster),
            entries: Raster::new(raster.window, raster.size),
        });
        Self { raster, curves, columns, rows, centres }
    }

    /// Whether [`Self::paint`] needs the visits of `row`.
    pub(super) fn needs_visits(&self, row: usize) -> bool {
        self.centres.is_some() && self.rows.contains(&row)
    }

    /// Paints the cells of `row` before the column `end`.
    pub(super) fn paint(&mut self, row: usize, end: usize, reached: &[Range<usize>], visits: &[Visit]) {
        if !self.rows.contains(&row) {
            return;
        }
        let end = end.min(self.columns.end);
        let at = |column, across, up| point(self.curves, Link::in_cell(Cell { column, row }, across, up));
        let Some(Centres { parameters, entries }) = &mut self.centres else {
            for columns in reached.iter().map(|reached| reached.start.max(self.columns.start)..reached.end.min(end)) {
                if !columns.is_empty() {
                    self.raster.fill(at(columns.start, 0.25, 0.25), at(columns.end - 1, 0.75, 0.75), Role::Reachable);
                }
            }
            return;
        };
        let lines = on_edge(&parameters.q, row, &self.curves.q);
        for visit in visits.iter().filter(|visit| (self.columns.start..end).contains(&visit.cell.column)) {
            let column = visit.cell.column;
            let entry =
                visit.left.map_or_else(|| at(column, visit.bottom.unwrap_or(0.0), 0.0), |up| at(column, 0.0, up));
            if entries.window.contains(entry) {
                entries.fill(entry, entry, Role::Reachable);
            }
            if lines.is_empty() {
                continue;
            }
            let pixels = on_edge(&parameters.p, column, &self.curves.p);
            for line in lines.clone() {
                let up = parameters.q[line] - row as f64;
                let shut = parameters.p[pixels.clone()].partition_point(|at| !visit.admits(at - column as f64, up));
                let roles = &mut self.raster.row_mut(parameters.q.len() - 1 - line)[pixels.start + shut..pixels.end];
                roles.iter_mut().filter(|role| **role == Role::Free).for_each(|role| *role = Role::Reachable);
            }
        }
    }

    pub(super) fn finish(mut self) -> Raster {
        let Some(Centres { entries, .. }) = self.centres else { return self.raster };
        let size = self.raster.size;
        let [columns, rows] = self.raster.lines_without(Role::Reachable);
        let in_columns = columns.into_iter().flat_map(|x| (0..size.height).map(move |y| [x, y]));
        for [x, y] in in_columns.chain(rows.into_iter().flat_map(|y| (0..size.width).map(move |x| [x, y]))) {
            if entries.row(y)[x] == Role::Reachable {
                self.raster.row_mut(y)[x] = Role::Reachable;
            }
        }
        self.raster
    }
}

/// Marks in `now` what has changed since `before`, a picture of the same window and size.
pub(super) fn mark_changes(now: &mut Raster, before: &Raster) {
    for y in 0..now.size.height {
        for (role, &earlier) in now.row_mut(y).iter_mut().zip(before.row(y)) {
            *role = match (*role, earlier == Role::Reachable) {
                (Role::Background, true) => Role::Lost,
                (Role::Free, true) => Role::CutOff,
                (Role::Reachable, false) => Role::Gained,
                (same, _) => same,
            };
        }
    }
}

/// Where much of `raster` is lost, that is no longer what to look at.
pub(super) fn quieten_wide_losses(raster: &mut Raster) {
    const WIDE: f64 = 0.2;
    if raster.share_of(|role| role == Role::Lost) > WIDE {
        for y in 0..raster.size.height {
            raster.row_mut(y).iter_mut().filter(|role| **role == Role::Lost).for_each(|role| *role = Role::WidelyLost);
        }
    }
}
