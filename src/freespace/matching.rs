//! The monotone path behind a Yes.

use crate::geometry::{Both, Curve, Position, Side, Working};
use std::sync::Arc;

use super::{Cell, Grid, RewindableSweep};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::{Segment, Span, distance};

/// A point of each curve: the two ends of the leash, and so a point of the free space.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The position on P.
    pub p: Position,
    /// The position on Q.
    pub q: Position,
}

impl Link {
    pub(crate) fn in_cell(cell: Cell, across: f64, up: f64) -> Self {
        Self { p: Position::on(cell.column, across), q: Position::on(cell.row, up) }
    }

    /// `own` on the curve `side`, and `other` on the other.
    pub(crate) fn with(side: Side, own: Position, other: Position) -> Self {
        let Both { p, q } = Both::with(side, own, other);
        Self { p, q }
    }

    pub(crate) fn on(self, side: Side) -> Position {
        Both { p: self.p, q: self.q }[side]
    }

    /// The length of the leash, on the working `curves`.
    pub(crate) fn length(self, curves: &Both<Curve>) -> Working {
        Working(distance(&curves.p.point_at(self.p), &curves.q.point_at(self.q)))
    }

    /// This link on the true curves, where the grid doubled a single vertex.
    pub(crate) fn undoubled(self, grid: &Grid) -> Self {
        let last = grid.last_vertices();
        Self { p: self.p.at_most(last.column), q: self.q.at_most(last.row) }
    }
}

/// A way to walk both curves from start to end without going back.
///
/// From one link to the next, each walker stays on one edge and moves at even speed, so the leash is longest at a link.
#[derive(Clone, Debug, PartialEq)]
pub struct Matching {
    links: Arc<Vec<Link>>,
}

/// A side of a cell that a path passes: a vertex of one curve against an edge of the other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SideCrossing {
    /// The curve that has the vertex.
    pub side: Side,
    pub vertex: usize,
    pub edge: usize,
    pub along: f64,
}

impl Matching {
    /// The links, from both starts to both ends.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    pub(crate) fn from_links(links: Vec<Link>) -> Self {
        Self { links: Arc::new(links) }
    }

    pub(crate) fn shared_links(&self) -> Arc<Vec<Link>> {
        self.links.clone()
    }

    /// A matching whose leash is at most `radius`, if there is one. Where it has a choice, it keeps the leash short.
    pub(crate) fn find(grid: &Arc<Grid>, radius: Working, cancel: &Cancel) -> Result<Option<Self>, Cancelled> {
        let mut rewindable = RewindableSweep::new(grid, radius);
        if !rewindable.sweep_at(grid.rows(), cancel)?.arrived() {
            return Ok(None);
        }
        let goal = Cell { column: grid.columns() - 1, row: grid.rows() - 1 };
        let mut links = Vec::with_capacity(grid.columns() + grid.rows());
        links.push(Link::in_cell(goal, 1.0, 1.0).undoubled(grid));
        trace_back(&mut rewindable, goal, cancel, |crossing| {
            links.push(
                Link::with(crossing.side, Position::at(crossing.vertex), Position::on(crossing.edge, crossing.along))
                    .undoubled(grid),
            );
        })?;
        links.push(Link::default());
        links.dedup();
        links.reverse();
        Ok(Some(Self::from_links(links)))
    }
}

/// Walks from the goal, which is reached, back to the start, and reports each crossing.
fn trace_back(
    rewindable: &mut RewindableSweep,
    mut cell: Cell,
    cancel: &Cancel,
    mut report: impl FnMut(SideCrossing),
) -> Result<(), Cancelled> {
    struct Exit {
        along: f64,
        square: f64,
    }
    let (grid, radius) = (rewindable.grid().clone(), rewindable.radius());
    let exit = |from: Option<f64>, limit: f64, free: Option<Span>, edge: Segment, vertex: &[f64]| {
        let from = from.filter(|&from| from <= limit)?;
        let along = edge.foot(vertex).min(limit).min(free.map_or(from, |span| span.to)).max(from);
        Some(Exit { along, square: edge.squared_gap(along, vertex) })
    };
    let [mut across, mut up] = [1.0; 2];
    loop {
        let visit = rewindable.visit(cell, cancel)?;
        let down =
            exit(visit.bottom, across, grid.bottom(cell, radius), grid.p.edge(cell.column), grid.q.vertex(cell.row));
        let back = exit(visit.left, up, grid.left(cell, radius), grid.q.edge(cell.row), grid.p.vertex(cell.column));
        let lower = down.as_ref().map_or(f64::INFINITY, |exit| exit.square);
        if let Some(Exit { along, .. }) = back.filter(|exit| exit.square < lower) {
            report(SideCrossing { side: Side::P, vertex: cell.column, edge: cell.row, along });
            cell.column -= 1;
            [across, up] = [1.0, along];
        } else if let Some(Exit { along, .. }) = down.filter(|_| cell.row > 0) {
            report(SideCrossing { side: Side::Q, vertex: cell.row, edge: cell.column, along });
            cell.row -= 1;
            [across, up] = [along, 1.0];
        } else {
            return Ok(());
        }
    }
}
