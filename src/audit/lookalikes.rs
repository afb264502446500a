//! Other distances that programs give for the Fréchet distance, each by its plainest method. They are for small pairs.

use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::{Segment, distance};
use crate::geometry::{Curve, Pair, Working};

/// By the table of Eiter and Mannila, a row at a time.
pub(super) fn discrete(pair: &Pair, cancel: &Cancel) -> Result<f64, Cancelled> {
    let (p, q) = (&pair.work().p, &pair.work().q);
    let mut row = vec![f64::INFINITY; q.vertex_count()];
    for (i, a) in p.vertices().enumerate() {
        cancel.check()?;
        let (mut diagonal, mut left) = (if i == 0 { 0.0 } else { f64::INFINITY }, f64::INFINITY);
        for (cell, b) in row.iter_mut().zip(q.vertices()) {
            left = distance(a, b).max(left.min(*cell).min(diagonal));
            diagonal = std::mem::replace(cell, left);
        }
    }
    Ok(pair.to_given(Working(row[row.len() - 1])))
}

/// A curve of one vertex has one edge of no length.
fn edges(curve: &Curve) -> Vec<Segment<'_>> {
    if curve.edge_count() == 0 {
        vec![Segment { start: curve.last(), end: curve.last() }]
    } else {
        curve.edges().collect()
    }
}

fn both_ways(pair: &Pair, directed: impl Fn(&Curve, &Curve) -> f64) -> f64 {
    directed(pair.p(), pair.q()).max(directed(pair.q(), pair.p()))
}

fn least(lengths: impl Iterator<Item = f64>) -> f64 {
    lengths.fold(f64::INFINITY, f64::min)
}

pub(super) fn hausdorff_of_vertices(pair: &Pair) -> f64 {
    both_ways(pair, |from, to| {
        from.vertices().map(|a| least(to.vertices().map(|b| distance(a, b)))).fold(0.0, f64::max)
    })
}

pub(super) fn hausdorff_from_vertices(pair: &Pair) -> f64 {
    both_ways(pair, |from, to| {
        from.vertices().map(|a| least(edges(to).iter().map(|edge| edge.distance_to(a)))).fold(0.0, f64::max)
    })
}

/// The distance to one edge is convex along another, so on a piece it is at most what it is at the piece's ends.
pub(super) fn hausdorff(pair: &Pair) -> f64 {
    both_ways(pair, |from, to| {
        let (others, mut farthest) = (edges(to), hausdorff_from_vertices(pair));
        let mut pieces = Vec::from_iter(edges(from).iter().map(|edge| [edge.start.to_vec(), edge.end.to_vec()]));
        while let Some([start, end]) = pieces.pop() {
            if least(others.iter().map(|edge| edge.distance_to(&start).max(edge.distance_to(&end))))
                > farthest + 1e-9 * pair.magnitude()
            {
                let middle = Vec::from_iter(start.iter().zip(&end).map(|(a, b)| a.midpoint(*b)));
                farthest = farthest.max(least(others.iter().map(|edge| edge.distance_to(&middle))));
                pieces.extend([[start, middle.clone()], [middle, end]]);
            }
        }
        farthest
    })
}

/// With walking back allowed: the narrowest passage on the best way from cell to cell.
pub(super) fn weak(pair: &Pair) -> f64 {
    let (p, q) = (edges(pair.p()), edges(pair.q()));
    let mut needs = vec![vec![f64::INFINITY; q.len()]; p.len()];
    let mut next = vec![([0, 0], distance(p[0].start, q[0].start))];
    while let Some(best) = (0..next.len()).min_by(|&a, &b| next[a].1.total_cmp(&next[b].1)) {
        let ([i, j], leash) = next.swap_remove(best);
        if i < p.len() && j < q.len() && leash < needs[i][j] {
            needs[i][j] = leash;
            let passages = [
                ([i + 1, j], q[j].distance_to(p[i].end)),
                ([i.wrapping_sub(1), j], q[j].distance_to(p[i].start)),
                ([i, j + 1], p[i].distance_to(q[j].end)),
                ([i, j.wrapping_sub(1)], p[i].distance_to(q[j].start)),
            ];
            next.extend(passages.map(|(cell, passage)| (cell, leash.max(passage))));
        }
    }
    needs[p.len() - 1][q.len() - 1].max(distance(pair.p().last(), pair.q().last()))
}
