//! The tightest place in a wall: the event that lets a path through as the radius grows.

use super::order;
use super::wall::Wall;
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Cell, Checkpoint, Grid, RewindableSweep, SideCrossing, trace_back};
use crate::geometry::segment::Segment;
use crate::geometry::{Side, Working, rounding};
use crate::search::Proof;
use crate::search::bottleneck::CriticalEvent;

/// A wall whose test takes less effort than this is measured finely first, so that near ties are told apart. Tuned.
const CHEAP_EFFORT: u64 = 20_000;
const FINE_PRECISION: f64 = 1e-6;
/// Each event found along an edge raises the radius; this only guards against a long climb of near ties.
const MOST_EVENTS_AN_EDGE: usize = 64;

/// The costliest event on a path that just gets through `wall`. `None` if no radius is known to get through.
pub(super) fn tightest_event(wall: &mut Wall, cancel: &Cancel) -> Result<Option<CriticalEvent>, Cancelled> {
    while let Some(radius) = wall.between(0.5, FINE_PRECISION).filter(|_| wall.effort < CHEAP_EFFORT) {
        wall.test(radius, cancel)?;
    }
    let Some(yields_at) = wall.yields_at else { return Ok(None) };
    let event = match wall.proof {
        Proof::Order => order::separating_event(&wall.grid, wall.holds_at, yields_at, cancel)?,
        Proof::Sweep => costliest(&wall.grid, &path_through(wall, yields_at, cancel)?, wall.holds_at, cancel)?,
    };
    // In the wall's own grid, its curve is Q.
    Ok(event.map(|event| CriticalEvent {
        side: if wall.side == Side::Q { event.side } else { event.side.other() },
        ..event
    }))
}

/// The crossings of a path through `wall` at `radius`, in order.
fn path_through(wall: &Wall, radius: Working, cancel: &Cancel) -> Result<Vec<SideCrossing>, Cancelled> {
    let Wall { grid, edges, .. } = wall;
    let first = Checkpoint::anywhere(grid, radius, edges.start);
    let mut sweep = RewindableSweep::starting(grid, radius, first, usize::MAX).for_rows(edges.len());
    let mut crossings = Vec::new();
    let mut exit = SideCrossing { side: Side::Q, vertex: edges.end, edge: grid.columns() - 1, along: 1.0 };
    if edges.end < grid.rows() {
        let Some(entry) = sweep.last_entry(edges.end, cancel)? else { return Ok(crossings) };
        let free = grid.bottom(Cell { column: entry.column, row: edges.end }, radius);
        exit = SideCrossing { edge: entry.column, along: free.map_or(entry.from, |span| span.to), ..exit };
        crossings.push(exit);
    }
    trace_back(&mut sweep, Cell { column: exit.edge, row: exit.vertex - 1 }, exit.along, cancel, |crossing| {
        crossings.push(crossing)
    })?;
    crossings.reverse();
    Ok(crossings)
}

/// The costliest event among `crossings`, if any takes more than `radius`.
fn costliest(
    grid: &Grid,
    crossings: &[SideCrossing],
    mut radius: Working,
    cancel: &Cancel,
) -> Result<Option<CriticalEvent>, Cancelled> {
    let mut worst = None;
    for corridor in crossings.chunk_by(|a, b| a.side == b.side) {
        for _ in 0..MOST_EVENTS_AN_EDGE {
            cancel.check()?;
            let Some(event) = first_failure(grid, corridor, radius) else { break };
            radius = cost(grid, event).max(radius) * rounding::PAST_A_TIE;
            worst = Some(event);
        }
    }
    Ok(worst)
}

fn edge_and_vertex(grid: &Grid, side: Side, edge: usize, vertex: usize) -> (Segment<'_>, &[f64]) {
    match side {
        Side::P => (grid.q.edge(edge), grid.p.vertex(vertex)),
        Side::Q => (grid.p.edge(edge), grid.q.vertex(vertex)),
    }
}

/// Where a walk along one edge, past the vertices of `corridor` in turn, first fails at `radius`.
fn first_failure(grid: &Grid, corridor: &[SideCrossing], radius: Working) -> Option<CriticalEvent> {
    let mut floor = 0.0;
    let mut raised_by = corridor[0].vertex;
    for crossing in corridor {
        let failure =
            |first| Some(CriticalEvent { side: crossing.side, first, last: crossing.vertex, edge: crossing.edge });
        let (edge, vertex) = edge_and_vertex(grid, crossing.side, crossing.edge, crossing.vertex);
        match edge.within(radius.0, vertex) {
            None => return failure(crossing.vertex),
            Some(span) if span.to < floor => return failure(raised_by),
            Some(span) if span.from > floor => {
                floor = span.from;
                raised_by = crossing.vertex;
            }
            Some(_) => {}
        }
    }
    None
}

fn cost(grid: &Grid, event: CriticalEvent) -> Working {
    let (edge, first) = edge_and_vertex(grid, event.side, event.edge, event.first);
    let (_, last) = edge_and_vertex(grid, event.side, event.edge, event.last);
    let along = edge.nearest_to_both(first, last);
    Working(edge.squared_gap(along, first).max(edge.squared_gap(along, last)).sqrt())
}
