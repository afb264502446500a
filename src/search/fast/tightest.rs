//! The tightest place in a wall: the critical event that lets a path through as the radius grows.

use super::ground::{Ground, Push};
use super::wall::Wall;
use crate::freespace::{Link, SideCrossing};
use crate::geometry::segment::Segment;
use crate::geometry::{Motion, Side, Working, rounding};
use crate::search::bottleneck::CriticalEvent;

/// A wall is measured to this share before its first path is taken. Tuned.
const FIRST_MEASURE: f64 = 0.01;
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
    pub(super) fn tightest(&mut self, ground: &mut Ground, ceiling: Working) -> Option<CriticalEvent> {
        self.measure(ground, FIRST_MEASURE);
        if self.corners.is_empty() {
            self.yields_at = ceiling;
            if self.test(ground, ceiling) {
                return None;
            }
        }
        while !ground.must_stop() {
            if let Some(event) = costliest(ground, &self.path(ground), self.holds_at) {
                let below = ground.pair.below(leash(ground, event), rounding::EVENT);
                if below <= self.holds_at || self.test(ground, below) {
                    return Some(event);
                }
            }
            let gap = self.yields_at - self.holds_at;
            self.measure(ground, (gap / self.holds_at).min(1.0) / NARROWING);
            if self.yields_at - self.holds_at >= gap {
                return None;
            }
        }
        None
    }

    /// The crossings of the path through the wall at `yields_at`. Those of one edge are in order.
    fn path(&self, ground: &Ground) -> Vec<SideCrossing> {
        let (goal, glides) = (ground.goal(), ground.motion == Motion::Continuous);
        let crossing = |(&Push { side, vertex }, corner): (&Push, &Link)| {
            // On a shorter leash, the corners on P's lines come down, and those on Q's go right.
            let at = corner.on(side.other());
            let is_on_the_edge_before = glides && at.along == 0.0 && (side == Side::P || at == goal.p);
            SideCrossing {
                side,
                vertex,
                edge: at.vertex.saturating_sub(usize::from(is_on_the_edge_before)),
                along: at.along,
            }
        };
        let mut path = Vec::from_iter(self.pushes.iter().zip(&self.corners).map(crossing));
        for corridor in path.chunk_by_mut(|a, b| a.side == b.side).filter(|corridor| corridor[0].side == Side::P) {
            corridor.reverse();
        }
        path
    }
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

/// A vertex of the curve `side`, and an edge of the other, or where they hop, its start.
fn edge_and_vertex<'a>(ground: &Ground<'a>, side: Side, edge: usize, vertex: usize) -> (Segment<'a>, &'a [f64]) {
    let (own, other) = (ground.trees[side].curve(), ground.trees[side.other()].curve());
    let end = (edge + usize::from(ground.motion == Motion::Continuous)).min(other.edge_count());
    (other.chord::<0>(edge, end), own.vertex(vertex))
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
