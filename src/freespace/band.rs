//! A free space that is entered anywhere on one border and left anywhere on the opposite one: all of one curve against
//! any stretch of the other.

use std::cell::OnceCell;
use std::sync::Arc;

use super::frontier::{self, Entry};
use super::matching::OnEdge;
use super::{Cell, Checkpoint, Corners, Grid, RewindableSweep, Sweep, trace_back};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::{Segment, Span, squared_distance};
use crate::geometry::{Curve, Motion, Position, Working};

/// A connected part of the first border or the last, as positions on the curve along the columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub from: Position,
    pub to: Position,
}

pub(crate) struct Band<'a> {
    /// The curve of which any stretch will do.
    pub columns: &'a Curve,
    /// The curve that is walked whole.
    pub rows: &'a Curve,
    pub motion: Motion,
    grid: OnceCell<Arc<Grid>>,
}

impl<'a> Band<'a> {
    pub(crate) fn new(columns: &'a Curve, rows: &'a Curve, motion: Motion) -> Self {
        Self { columns, rows, motion, grid: OnceCell::new() }
    }

    fn grid(&self) -> &Arc<Grid> {
        self.grid.get_or_init(|| Grid::new(self.columns, self.rows))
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
        self.near(self.rows.vertex(0), radius)
    }

    /// As much of the last border as is free from `exit` on.
    pub(crate) fn free_after(&self, exit: Position, radius: Working) -> Interval {
        let around = self.near(self.rows.last(), radius).into_iter().find(|free| free.from <= exit && exit <= free.to);
        Interval { from: exit, to: around.map_or(exit, |free| free.to) }
    }

    /// A place in `exits` that leaves the leash slack, if one does.
    pub(crate) fn with_room_in(&self, exits: Interval) -> Position {
        self.best_exit(&[exits]).map_or(exits.from, |part| self.with_room(part, self.rows.last()))
    }

    /// Where on the curve along the columns a walker is within `radius` of `point`.
    fn near(&self, point: &[f64], radius: Working) -> Vec<Interval> {
        if self.motion == Motion::Discrete {
            let is_free = |&vertex: &usize| squared_distance(self.columns.vertex(vertex), point) <= radius.squared();
            return self.joined_vertices((0..self.columns.vertex_count()).filter(is_free));
        }
        let free = |edge| Some(OnEdge { edge, span: self.edge(edge).within(radius.0, point)? });
        self.joined((0..=self.last_edge()).filter_map(free))
    }

    /// For walkers who glide, a sweep that is about to cross the first row from `entries`.
    pub(crate) fn sweep(&self, entries: &[Interval], radius: Working) -> Sweep {
        Sweep::resume(self.grid(), radius, self.checkpoint(entries))
    }

    fn checkpoint(&self, entries: &[Interval]) -> Checkpoint {
        let parts = entries.iter().flat_map(|&interval| self.parts(interval));
        let frontier = frontier::of_entries(parts.map(|part| Entry { column: part.edge, from: part.span.from }));
        Checkpoint { row: 0, cells: 0, frontier }
    }

    /// What `sweep`, which is over, has reached of the last border.
    fn exits_of(&self, sweep: &Sweep, radius: Working) -> Vec<Interval> {
        let reached = |Entry { column, from }| {
            let free = self.edge(column).within(radius.0, self.rows.last())?;
            Some(OnEdge { edge: column, span: Span { from, to: free.to } })
        };
        self.joined(frontier::entries(&sweep.checkpoint().frontier, 0).filter_map(reached))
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
        Ok(self.exits_of(&sweep, radius))
    }

    /// A start among `entries` from which `exit` is reached, if there is one. It keeps the leash short.
    pub(crate) fn start_for(
        &self,
        entries: &[Interval],
        exit: Position,
        radius: Working,
        cancel: &Cancel,
    ) -> Result<Option<Position>, Cancelled> {
        if self.motion == Motion::Discrete {
            let reached = self.corners(radius).sweep(vertices(entries), cancel, |_, _| {})?;
            return Ok(reached
                .iter()
                .find(|corner| corner.column == exit.vertex)
                .map(|corner| Position::at(corner.origin)));
        }
        let grid = self.grid();
        let mut rewindable = RewindableSweep::starting(grid, radius, self.checkpoint(entries));
        let exits = self.exits_of(&rewindable.sweep_at(grid.rows(), cancel)?, radius);
        if !exits.iter().any(|interval| interval.from <= exit && exit <= interval.to) {
            return Ok(None);
        }
        let cell = Cell { column: exit.vertex.min(self.last_edge()), row: grid.rows() - 1 };
        let across = if exit.vertex > cell.column { 1.0 } else { exit.along };
        let entered = trace_back(&mut rewindable, cell, across, cancel, |_| {})?;
        Ok(Some(self.with_room(entered, self.rows.vertex(0))))
    }

    /// The part of an edge, among `exits`, that comes nearest to the end of the other curve.
    pub(crate) fn best_exit(&self, exits: &[Interval]) -> Option<OnEdge> {
        let end = self.rows.last();
        let gap = |part: &OnEdge| squared_distance(&self.columns.point_at(self.nearest(*part, end)), end);
        let parts = exits.iter().flat_map(|&interval| self.parts(interval)).map(|part| (gap(&part), part));
        parts.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, part)| part)
    }

    /// Where on `part` a walker can stand nearest to `point`.
    pub(crate) fn nearest(&self, OnEdge { edge, span }: OnEdge, point: &[f64]) -> Position {
        let foot = self.edge(edge).foot(point);
        let along = if self.motion == Motion::Discrete { f64::from(foot > 0.5) } else { foot };
        Position::on(edge, along.clamp(span.from, span.to.max(span.from))).at_most(self.columns.edge_count())
    }

    /// Likewise, unless that is an end of `part` which the leash forces. Then it is the middle, where a shorter one will do.
    pub(crate) fn with_room(&self, part: OnEdge, point: &[f64]) -> Position {
        let OnEdge { edge, span } = part;
        if self.motion == Motion::Discrete || (span.from..=span.to).contains(&self.edge(edge).nearest(point)) {
            return self.nearest(part, point);
        }
        Position::on(edge, span.from.midpoint(span.to)).at_most(self.columns.edge_count())
    }
}

/// The vertices in `intervals`, which begin and end at vertices.
pub(crate) fn vertices(intervals: &[Interval]) -> impl Iterator<Item = usize> {
    intervals.iter().flat_map(|interval| interval.from.vertex..=interval.to.vertex)
}
