//! A free space that is entered anywhere on one border and left anywhere on the opposite one: all of one curve against
//! any stretch of the other. It is swept for pictures; staircases give the answers.

use super::frontier::{self, Entry};
use super::{Checkpoint, Corners, Grid, Sweep};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::{Segment, Span, squared_distance};
use crate::geometry::{Curve, Motion, Position, Working};

/// A connected part of the first border or the last, as positions on the curve along the columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub from: Position,
    pub to: Position,
}

/// Part of one edge of the curve along the columns.
struct OnEdge {
    edge: usize,
    span: Span,
}

pub(crate) struct Band<'a> {
    /// The curve of which any stretch will do.
    pub columns: &'a Curve,
    /// The curve that is walked whole.
    pub rows: &'a Curve,
    pub motion: Motion,
}

impl<'a> Band<'a> {
    pub(crate) fn new(columns: &'a Curve, rows: &'a Curve, motion: Motion) -> Self {
        Self { columns, rows, motion }
    }

    pub(crate) fn corners(&self, radius: Working) -> Corners<'a> {
        Corners { columns: self.columns, rows: self.rows, radius }
    }

    /// A curve of one vertex has one edge, of no length.
    fn edge(&self, index: usize) -> Segment<'a> {
        self.columns.chord::<0>(index, (index + 1).min(self.columns.edge_count()))
    }

    fn last_edge(&self) -> usize {
        self.columns.edge_count().saturating_sub(1)
    }

    /// Joins the parts of edges that touch. Where the walkers hop, each is the start of its edge, and neighbours join.
    fn joined(&self, parts: impl Iterator<Item = OnEdge>) -> Vec<Interval> {
        let mut intervals: Vec<Interval> = Vec::new();
        for OnEdge { edge, span } in parts {
            let [from, to] =
                [span.from, span.to].map(|along| Position::on(edge, along).at_most(self.columns.edge_count()));
            let hop = usize::from(self.motion == Motion::Discrete);
            match intervals.last_mut().filter(|last| Position { vertex: last.to.vertex + hop, ..last.to } >= from) {
                Some(last) => last.to = to,
                None => intervals.push(Interval { from, to }),
            }
        }
        intervals
    }

    fn joined_vertices(&self, vertices: impl Iterator<Item = usize>) -> Vec<Interval> {
        self.joined(vertices.map(|edge| OnEdge { edge, span: Span { from: 0.0, to: 0.0 } }))
    }

    /// The parts of edges that make up `interval`.
    fn parts(&self, Interval { from, to }: Interval) -> impl Iterator<Item = OnEdge> + use<> {
        let along = |end: Position, edge: usize| match end.vertex.cmp(&edge) {
            std::cmp::Ordering::Less => 0.0,
            std::cmp::Ordering::Equal => end.along,
            std::cmp::Ordering::Greater => 1.0,
        };
        let edges = from.vertex.min(self.last_edge())..=to.vertex.min(self.last_edge());
        edges.map(move |edge| OnEdge { edge, span: Span { from: along(from, edge), to: along(to, edge) } })
    }

    /// What is free of the first border: where the other walker can be while the first stands at its start.
    pub(crate) fn entries(&self, radius: Working) -> Vec<Interval> {
        let point = self.rows.vertex(0);
        if self.motion == Motion::Discrete {
            let is_free = |&vertex: &usize| squared_distance(self.columns.vertex(vertex), point) <= radius.squared();
            return self.joined_vertices((0..self.columns.vertex_count()).filter(is_free));
        }
        let free = |edge| Some(OnEdge { edge, span: self.edge(edge).within(radius.0, point)? });
        self.joined((0..=self.last_edge()).filter_map(free))
    }

    /// For walkers who glide, a sweep that is about to cross the first row from `entries`.
    pub(crate) fn sweep(&self, entries: &[Interval], radius: Working) -> Sweep {
        let parts = entries.iter().flat_map(|&interval| self.parts(interval));
        let frontier = frontier::of_entries(parts.map(|part| Entry { column: part.edge, from: part.span.from }));
        let start = Checkpoint { row: 0, cells: 0, frontier };
        Sweep::resume(&Grid::new(self.columns, self.rows), radius, start)
    }

    /// What can be reached of the last border from `entries`.
    pub(crate) fn exits(
        &self,
        entries: &[Interval],
        radius: Working,
        cancel: &Cancel,
    ) -> Result<Vec<Interval>, Cancelled> {
        if self.motion == Motion::Discrete {
            let reached = self.corners(radius).sweep(vertices(entries), cancel, |_, _| {})?;
            return Ok(self.joined_vertices(reached.iter().map(|corner| corner.column)));
        } else if entries.is_empty() {
            return Ok(Vec::new());
        }
        let mut sweep = self.sweep(entries, radius);
        sweep.run(u64::MAX, cancel)?;
        let reached = |Entry { column, from }| {
            let free = self.edge(column).within(radius.0, self.rows.last())?;
            Some(OnEdge { edge: column, span: Span { from, to: free.to } })
        };
        Ok(self.joined(frontier::entries(&sweep.checkpoint().frontier, 0).filter_map(reached)))
    }
}

/// The vertices in `intervals`, which begin and end at vertices.
pub(crate) fn vertices(intervals: &[Interval]) -> impl Iterator<Item = usize> {
    intervals.iter().flat_map(|interval| interval.from.vertex..=interval.to.vertex)
}
