//! The cells that hold a free point, reachable or not: what the paper's theorem counts.

use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Cell;
use crate::geometry::segment::Segment;
use crate::geometry::{Both, Curve, Working};

/// Whether two edges in the plane have points within `radius` of each other.
fn are_within(a: Segment, b: Segment, radius: f64) -> bool {
    let turn = |edge: Segment, point: &[f64]| {
        (edge.end[0] - edge.start[0]) * (point[1] - edge.start[1])
            - (edge.end[1] - edge.start[1]) * (point[0] - edge.start[0])
    };
    let separates = |edge, other: Segment| turn(edge, other.start) * turn(edge, other.end) < 0.0;
    let is_near_an_end =
        |edge: Segment, other: Segment| edge.distance_to(other.start).min(edge.distance_to(other.end)) <= radius;
    is_near_an_end(a, b) || is_near_an_end(b, a) || separates(a, b) && separates(b, a)
}

/// The free cells of two curves in the plane, row by row.
pub(super) fn free_cells(curves: &Both<Curve>, radius: Working, cancel: &Cancel) -> Result<Vec<Cell>, Cancelled> {
    /// Edges of P are passed over so many at a time.
    const RUN: usize = 64;
    let (p, mut cells) = (&curves.p, Vec::new());
    let runs = (0..p.edge_count()).step_by(RUN).map(|first| first..(first + RUN).min(p.edge_count()));
    let runs = Vec::from_iter(runs.map(|run| (run.clone().map(|edge| p.edge(edge).length()).sum::<f64>(), run)));
    for (row, on_q) in curves.q.edges().enumerate() {
        cancel.check()?;
        let near = runs.iter().filter(|(length, run)| on_q.distance_to(p.vertex(run.start)) <= length + radius.0);
        let partners =
            near.flat_map(|(_, run)| run.clone()).filter(|&column| are_within(p.edge(column), on_q, radius.0));
        cells.extend(partners.map(|column| Cell { column, row }));
    }
    Ok(cells)
}
