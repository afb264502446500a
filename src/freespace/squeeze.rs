//! The tightest place in a wall: the event that lets a path through as the radius grows.

use super::matching::{Gate, trace_back};
use super::sweep::Checkpoint;
use super::{Atlas, Cell, Grid, Proof, Wall, order};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::Side;
use crate::geometry::segment::Segment;

/// A wall whose test takes less effort than this is measured finely first, so that near ties are told apart.
const CHEAP_EFFORT: u64 = 20_000;
const FINE_PRECISION: f64 = 1e-6;

/// Vertices of one curve that must be matched on one edge of the other, `first` no later than `last`.
/// With `first == last` it is one vertex against the edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Squeeze {
    pub side: Side,
    pub first: usize,
    pub last: usize,
    pub edge: usize,
}

impl Wall {
    /// The costliest event on a path that just gets through. `None` if no radius is known to get through.
    pub(crate) fn squeeze(mut self, cancel: &Cancel) -> Result<Option<Squeeze>, Cancelled> {
        while let Some(radius) = self.between(0.5, FINE_PRECISION).filter(|_| self.effort < CHEAP_EFFORT) {
            self.test(radius, cancel)?;
        }
        let Some(radius) = self.yields_at else { return Ok(None) };
        let grid = &self.grid;
        let on_pair = |squeeze: Squeeze| Squeeze {
            side: if self.side == Side::Q { squeeze.side } else { squeeze.side.other() },
            ..squeeze
        };
        if self.proof == Proof::Order {
            return Ok(order::parting(grid, self.holds_at, radius, cancel)?.map(on_pair));
        }
        let first = Checkpoint::anywhere(grid, radius, self.edges.start);
        let mut atlas = Atlas::starting(grid, radius, first, usize::MAX).for_rows(self.edges.len());
        let mut gates = Vec::new();
        let mut exit = Gate { side: Side::Q, vertex: self.edges.end, edge: grid.columns() - 1, along: 1.0 };
        if self.edges.end < grid.rows() {
            let Some(entry) = atlas.last_entry(self.edges.end, cancel)? else { return Ok(None) };
            let free = grid.bottom(Cell { column: entry.column, row: self.edges.end }, radius);
            exit = Gate { edge: entry.column, along: free.map_or(entry.from, |span| span.to), ..exit };
            gates.push(exit);
        }
        trace_back(&mut atlas, Cell { column: exit.edge, row: exit.vertex - 1 }, exit.along, cancel, |gate| {
            gates.push(gate)
        })?;
        gates.reverse();
        let mut radius = self.holds_at;
        let mut worst = None;
        for corridor in gates.chunk_by(|a, b| a.side == b.side) {
            // Each event found raises the radius; the bound only guards against a long climb of near ties.
            for _ in 0..64 {
                cancel.check()?;
                let Some(squeeze) = first_failure(grid, corridor, radius) else { break };
                radius = cost(grid, squeeze).max(radius) * (1.0 + 1e-14);
                worst = Some(squeeze);
            }
        }
        Ok(worst.map(on_pair))
    }
}

fn edge_and_vertex(grid: &Grid, side: Side, edge: usize, vertex: usize) -> (Segment<'_>, &[f64]) {
    match side {
        Side::P => (grid.q.edge(edge), grid.p.vertex(vertex)),
        Side::Q => (grid.p.edge(edge), grid.q.vertex(vertex)),
    }
}

/// Where a walk along one edge, past the vertices of `corridor` in turn, first fails at `radius`.
fn first_failure(grid: &Grid, corridor: &[Gate], radius: f64) -> Option<Squeeze> {
    let (mut floor, mut raised_by) = (0.0, corridor[0].vertex);
    for gate in corridor {
        let failure = |first| Some(Squeeze { side: gate.side, first, last: gate.vertex, edge: gate.edge });
        let (edge, vertex) = edge_and_vertex(grid, gate.side, gate.edge, gate.vertex);
        match edge.within(radius, vertex) {
            None => return failure(gate.vertex),
            Some(span) if span.to < floor => return failure(raised_by),
            Some(span) if span.from > floor => (floor, raised_by) = (span.from, gate.vertex),
            Some(_) => {}
        }
    }
    None
}

fn cost(grid: &Grid, squeeze: Squeeze) -> f64 {
    let (edge, first) = edge_and_vertex(grid, squeeze.side, squeeze.edge, squeeze.first);
    let (_, last) = edge_and_vertex(grid, squeeze.side, squeeze.edge, squeeze.last);
    let along = edge.nearest_to_both(first, last);
    edge.squared_gap(along, first).max(edge.squared_gap(along, last)).sqrt()
}
