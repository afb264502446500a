//! The tightest place in a wall: the critical event that lets a path through as the radius grows.

use super::ground::Ground;
use super::wall::{Barrier, Wall};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Cell, Checkpoint, Grid, RewindableSweep, SideCrossing, trace_back};
use crate::geometry::segment::Segment;
use crate::geometry::{Motion, Side, Working, rounding};
use crate::search::bottleneck::CriticalEvent;

/// After a path that was not the best, the gap is narrowed by this factor before the next is traced. Tuned.
const NARROWING: f64 = 8.0;
/// Each event found along an edge raises the radius; this only guards against a long climb of near ties.
const MOST_EVENTS_AN_EDGE: usize = 64;

impl Wall {
    /// An event that takes at least the radius at which the wall is known to hold, and below whose leash it still
    /// holds. `ceiling` is more than the distance.
    ///
    /// The costliest event on any path through the wall takes at least what the wall does. If the wall holds just
    /// below its leash, no path goes round it.
    pub(super) fn tightest(
        &mut self,
        ground: &mut Ground,
        ceiling: Working,
    ) -> Result<Option<CriticalEvent>, Cancelled> {
        self.shorten(ground);
        loop {
            self.yields_at = self.yields_at.min(ceiling);
            match self.path(ground)?.map(|path| costliest(ground, &path, self.holds_at)) {
                None if self.yields_at >= ceiling => return Ok(None),
                None => (self.holds_at, self.yields_at) = (self.yields_at, ceiling),
                Some(None) => {}
                Some(Some(event)) => {
                    let below = ground.pair.below(leash(ground, event), rounding::EVENT);
                    if below <= self.holds_at || self.test(ground, below)? {
                        return Ok(Some(event));
                    }
                }
            }
            let gap = self.yields_at - self.holds_at;
            self.measure(ground, (gap / self.holds_at).min(1.0) / NARROWING, 0.0)?;
            if self.yields_at - self.holds_at >= gap {
                return Ok(None);
            }
        }
    }

    /// The crossings of a path through the wall at `yields_at`, if there is one. Those of one edge are in order.
    fn path(&self, ground: &mut Ground) -> Result<Option<Vec<SideCrossing>>, Cancelled> {
        if let Barrier::Rows { side, grid, edges } = &self.barrier {
            let mut path = path_through(grid, edges, self.yields_at, ground.cancel)?;
            // In the wall's own grid, its curve is Q.
            for crossing in path.iter_mut().flatten().filter(|_| *side == Side::P) {
                crossing.side = crossing.side.other();
            }
            return Ok(path);
        }
        let (mut path, goal, glides) = (Vec::new(), ground.goal(), ground.motion == Motion::Continuous);
        let stuck = self.barrier.follow(ground, self.yields_at, |push, corner| {
            // On a shorter leash, the corners on P's lines come down, and those on Q's go right.
            let at = corner.on(push.side.other());
            let is_on_the_edge_before = glides && at.along == 0.0 && (push.side == Side::P || at == goal.p);
            let edge = at.vertex.saturating_sub(usize::from(is_on_the_edge_before));
            path.push(SideCrossing { side: push.side, vertex: push.vertex, edge, along: at.along });
        });
        for corridor in path.chunk_by_mut(|a, b| a.side == b.side).filter(|corridor| corridor[0].side == Side::P) {
            corridor.reverse();
        }
        Ok(stuck.is_none().then_some(path))
    }
}

fn path_through(
    grid: &std::sync::Arc<Grid>,
    rows: &std::ops::Range<usize>,
    radius: Working,
    cancel: &Cancel,
) -> Result<Option<Vec<SideCrossing>>, Cancelled> {
    let first = Checkpoint::anywhere(grid, radius, rows.start);
    let mut sweep = RewindableSweep::starting(grid, radius, first, usize::MAX).for_rows(rows.len());
    let mut exit = SideCrossing { side: Side::Q, vertex: rows.end, edge: grid.columns() - 1, along: 1.0 };
    let mut path = Vec::new();
    if rows.end < grid.rows() {
        let Some(entry) = sweep.last_entry(rows.end, cancel)? else { return Ok(None) };
        let free = grid.bottom(Cell { column: entry.column, row: rows.end }, radius);
        exit = SideCrossing { edge: entry.column, along: free.map_or(entry.from, |span| span.to), ..exit };
        path.push(exit);
    }
    let last = Cell { column: exit.edge, row: exit.vertex - 1 };
    trace_back(&mut sweep, last, exit.along, cancel, |crossing| path.push(crossing))?;
    path.reverse();
    Ok(Some(path))
}

/// The costliest event on `path`, if any takes more than `radius`.
fn costliest(ground: &Ground, path: &[SideCrossing], mut radius: Working) -> Option<CriticalEvent> {
    let mut worst = None;
    for corridor in path.chunk_by(|a, b| a.side == b.side && a.edge == b.edge) {
        for _ in 0..MOST_EVENTS_AN_EDGE {
            let Some(event) = first_failure(ground, corridor, radius) else { break };
            radius = ground.pair.above(leash(ground, event).max(radius), rounding::NOISE);
            worst = Some(event);
        }
    }
    worst
}

/// A vertex of the curve `side`, and an edge of the other, or where they hop, its start. A grid's doubled vertex is the true one.
fn edge_and_vertex<'a>(ground: &Ground<'a>, side: Side, edge: usize, vertex: usize) -> (Segment<'a>, &'a [f64]) {
    let (own, other) = (ground.trees[side].curve(), ground.trees[side.other()].curve());
    let end = (edge + usize::from(ground.motion == Motion::Continuous)).min(other.edge_count());
    (other.chord::<0>(edge, end), own.vertex(vertex.min(own.edge_count())))
}

/// Where a walk along one edge, past the vertices of `corridor` in turn, first fails at `radius`.
fn first_failure(ground: &Ground, corridor: &[SideCrossing], radius: Working) -> Option<CriticalEvent> {
    let (mut floor, mut raised_by) = (0.0, corridor[0].vertex);
    for &SideCrossing { side, vertex, edge, .. } in corridor {
        let failure = |first| Some(CriticalEvent { side, first, last: vertex, edge });
        let (segment, point) = edge_and_vertex(ground, side, edge, vertex);
        match segment.within(radius.0, point) {
            None => return failure(vertex),
            Some(span) if span.to < floor => return failure(raised_by),
            Some(span) if span.from > floor => (floor, raised_by) = (span.from, vertex),
            Some(_) => {}
        }
    }
    None
}

fn leash(ground: &Ground, event: CriticalEvent) -> Working {
    let (edge, first) = edge_and_vertex(ground, event.side, event.edge, event.first);
    let (_, last) = edge_and_vertex(ground, event.side, event.edge, event.last);
    let along = edge.nearest_to_both(first, last);
    Working(edge.squared_gap(along, first).max(edge.squared_gap(along, last)).sqrt())
}
