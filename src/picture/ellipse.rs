//! The free part of one cell as a polygon, for figures that must stay sharp at any size.

use super::{Point, Role, Stroke, Window};
use crate::Position;
use crate::freespace::Grid;
use crate::freespace::plain::Visit;
use crate::geometry::Working;

/// How many slices the ellipse is cut into.
const SLICES: u8 = 40;

/// The free polygon of the visit's cell, then the reachable parts of it, all cut to `window`.
pub(super) fn regions(grid: &Grid, radius: Working, visit: &Visit, window: Window) -> Vec<Stroke> {
    let corner = [visit.cell.column as f64, visit.cell.row as f64];
    let mut free: Vec<Point> =
        boundary(grid, radius, visit).into_iter().map(|[s, t]| [corner[0] + s, corner[1] + t]).collect();
    for axis in 0..2 {
        free = cut(&cut(&free, |point| point[axis] - window.min[axis]), |point| window.max[axis] - point[axis]);
    }
    let beyond = |axis: usize, from: f64| Stroke {
        role: Role::Reachable,
        points: cut(&free, |point| point[axis] - corner[axis] - from),
    };
    let mut regions = vec![Stroke { role: Role::Free, points: free.clone() }];
    regions.extend(visit.bottom.map(|from| beyond(0, from)).into_iter().chain(visit.left.map(|from| beyond(1, from))));
    regions.retain(|region| region.points.len() > 2);
    regions
}

fn boundary(grid: &Grid, radius: Working, visit: &Visit) -> Vec<Point> {
    let edge = grid.q.edge(visit.cell.row);
    let on_p = |across: f64| grid.p.point_at(Position::on(visit.cell.column, across));
    // The distance to an edge is convex, so a ternary search finds its least, and a bisection each end.
    let gap = |across: f64| edge.distance_to(&on_p(across));
    let [nearest, _] = (0..60).fold([0.0, 1.0], |[low, high]: [f64; 2], _| {
        let [a, b] = [low + (high - low) / 3.0, high - (high - low) / 3.0];
        if gap(a) < gap(b) { [low, b] } else { [a, high] }
    });
    let [first, last] = [0.0, 1.0].map(|end| {
        let halve = |[inside, outside]: [f64; 2], _| {
            let middle = inside.midpoint(outside);
            if gap(middle) <= radius.0 { [middle, outside] } else { [inside, middle] }
        };
        (0..40).fold([nearest, end], halve)[0]
    });
    // Slices crowd towards the ends, where the border turns fastest.
    let slices = (0..=SLICES).filter_map(|slice| {
        let across =
            first + (last - first) * (1.0 - (f64::from(slice) / f64::from(SLICES) * std::f64::consts::PI).cos()) / 2.0;
        edge.within(radius.0, &on_p(across)).map(|span| [[across, span.from], [across, span.to]])
    });
    let slices: Vec<[Point; 2]> = slices.collect();
    slices.iter().map(|slice| slice[0]).chain(slices.iter().rev().map(|slice| slice[1])).collect()
}

/// The part of a convex polygon where the linear function `side` is not negative.
fn cut(polygon: &[Point], side: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (&a, &b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        if side(a) >= 0.0 {
            kept.push(a);
        }
        if (side(a) < 0.0) != (side(b) < 0.0) {
            let share = side(a) / (side(a) - side(b));
            kept.push([0, 1].map(|k| a[k] + share * (b[k] - a[k])));
        }
    }
    kept
}
