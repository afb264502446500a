//! Two curves laid out for sweeping, at any radius.

use crate::geometry::{Curve, Working, by_dimension, greater, lesser};
use std::sync::Arc;

use super::lanes::LANES;
use crate::geometry::segment::{EMPTY_SUM, Span, squared_distance};

/// A box at one level covers `1 << FAN_BITS` boxes of the level below, or as many blocks of columns. Tuned.
pub(super) const FAN_BITS: usize = 3;

/// A cell of the free space: an edge of each curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell {
    pub column: usize,
    pub row: usize,
}

/// Where a stretch of the first curve lies with respect to a ball.
pub(super) enum Containment {
    Inside,
    Outside,
    Unknown,
}

/// Which instructions the sweep may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instructions {
    Portable,
    /// Vector instructions where this processor has them.
    Best,
}

pub(crate) struct Grid {
    /// The curve along the columns. A single vertex is doubled, so that there is always a cell.
    pub p: Curve,
    /// The curve along the rows, likewise.
    pub q: Curve,
    columns: usize,
    rows: usize,
    /// The last true vertex of each curve: 0 where a single vertex was doubled.
    last: Cell,
    /// The coordinates of `p`, one axis after another, each padded to whole blocks with the last vertex.
    pub(super) axes: Vec<f64>,
    pub(super) stride: usize,
    /// One over the squared length of each edge of `p`.
    pub(super) inverse_squares: Vec<f64>,
    /// Bounding boxes of stretches of `p`, by level; a box is the least and greatest value on each axis.
    boxes: Vec<Vec<[f64; 2]>>,
    pub(super) instructions: Instructions,
}

impl Grid {
    pub(crate) fn new(p: &Curve, q: &Curve) -> Arc<Self> {
        Self::with_instructions(p, q, Instructions::Best)
    }

    pub(crate) fn with_instructions(p: &Curve, q: &Curve, instructions: Instructions) -> Arc<Self> {
        let last = Cell { column: p.edge_count(), row: q.edge_count() };
        let (p, q) = (p.with_an_edge(), q.with_an_edge());
        let (columns, rows, dimension) = (p.edge_count(), q.edge_count(), p.dimension());
        let stride = columns.next_multiple_of(LANES) + 1;
        let mut axes = Vec::with_capacity(stride * dimension);
        for axis in 0..dimension {
            axes.extend(p.vertices().map(|vertex| vertex[axis]));
            axes.resize((axis + 1) * stride, p.last()[axis]);
        }
        Arc::new(Self {
            inverse_squares: by_dimension!(dimension, inverse_squares(&p, stride)),
            boxes: boxes(&axes, stride, dimension),
            instructions,
            p,
            q,
            columns,
            rows,
            last,
            axes,
            stride,
        })
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    /// How many blocks of [`LANES`] columns there are.
    pub(super) fn blocks(&self) -> usize {
        self.columns.div_ceil(LANES)
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(super) fn last_vertices(&self) -> Cell {
        self.last
    }

    /// Whether both curves have an edge. Otherwise the one row or column is a device, and counts no cells.
    pub(crate) fn has_cells(&self) -> bool {
        self.last.column > 0 && self.last.row > 0
    }

    pub(crate) fn start_is_free(&self, radius: Working) -> bool {
        squared_distance(self.p.vertex(0), self.q.vertex(0)) <= radius.squared()
    }

    pub(crate) fn goal_is_free(&self, radius: Working) -> bool {
        squared_distance(self.p.last(), self.q.last()) <= radius.squared()
    }

    /// The free part of the bottom side of `cell`. The row may be one past the last.
    pub(crate) fn bottom(&self, cell: Cell, radius: Working) -> Option<Span> {
        self.p.edge(cell.column).within(radius.0, self.q.vertex(cell.row))
    }

    /// The free part of the left side of `cell`. The column may be one past the last.
    pub(crate) fn left(&self, cell: Cell, radius: Working) -> Option<Span> {
        self.q.edge(cell.row).within(radius.0, self.p.vertex(cell.column))
    }

    /// The distance between the points at `across` of the cell's column and `up` of its row.
    pub(crate) fn leash(&self, cell: Cell, across: f64, up: f64) -> Working {
        let (p, q) = (self.p.edge(cell.column), self.q.edge(cell.row));
        let gaps = p.start.iter().zip(p.end).zip(q.start.iter().zip(q.end));
        Working(gaps.map(|((a, b), (c, d))| ((a - c) + across * (b - a) - up * (d - c)).powi(2)).sum::<f64>().sqrt())
    }

    pub(super) fn box_levels(&self) -> usize {
        self.boxes.len()
    }

    /// Compares one box with the ball around `centre`. Rounding is monotone, so `Inside` agrees exactly with the
    /// test of each vertex; `Outside` speaks of edges too, and so takes the wider `clear_square`.
    #[inline(always)]
    pub(super) fn contains(
        &self,
        level: usize,
        index: usize,
        centre: &[f64],
        square: f64,
        clear_square: f64,
    ) -> Containment {
        let (mut near, mut far) = (EMPTY_SUM, EMPTY_SUM);
        for (&[least, greatest], &x) in self.boxes[level][index * centre.len()..][..centre.len()].iter().zip(centre) {
            let (above, below) = (x - least, greatest - x);
            let (gap, reach) = (-lesser(lesser(above, below), 0.0), greater(above, below));
            near += gap * gap;
            far += reach * reach;
        }
        if far <= square {
            Containment::Inside
        } else if near > clear_square {
            Containment::Outside
        } else {
            Containment::Unknown
        }
    }
}

fn inverse_squares<const D: usize>(curve: &Curve, padded: usize) -> Vec<f64> {
    let mut inverses = Vec::with_capacity(padded);
    inverses.extend((0..curve.edge_count()).map(|edge| curve.chord::<D>(edge, edge + 1).inverse_square()));
    inverses.resize(padded, 0.0);
    inverses
}

fn boxes(axes: &[f64], stride: usize, dimension: usize) -> Vec<Vec<[f64; 2]>> {
    const NOTHING: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];
    let join = |a: [f64; 2], b: [f64; 2]| [lesser(a[0], b[0]), greater(a[1], b[1])];
    let width = LANES << FAN_BITS;
    let mut level = Vec::new();
    for index in 0..(stride - 1) / width {
        let bounds = |axis: &[f64]| axis[index * width..][..=width].iter().fold(NOTHING, |all, &x| join(all, [x, x]));
        level.extend(axes.chunks_exact(stride).map(bounds));
    }
    let mut levels = Vec::new();
    while !level.is_empty() {
        let mut above = Vec::new();
        for group in level.chunks_exact(dimension << FAN_BITS) {
            above.extend(
                (0..dimension).map(|axis| group[axis..].iter().step_by(dimension).copied().fold(NOTHING, join)),
            );
        }
        levels.push(std::mem::replace(&mut level, above));
    }
    levels
}
