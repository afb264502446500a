//! The curves of the stops. Each pair was chosen so that it shows what its stops say.

use crate::geometry::{Both, Curve, Position};
use crate::input::samples::Sample;
use crate::picture::Point;

fn drawn(p: &[Point], q: &[Point]) -> Both<Curve> {
    Both { p, q }.map(|vertices| Curve::new(*vertices).expect("a test takes the tour"))
}

pub(super) fn park() -> Both<Curve> {
    drawn(
        &[[0.0, 1.0], [4.0, 3.0], [8.0, 1.0], [13.0, 2.0], [16.0, 5.0]],
        &[[0.0, 3.5], [3.0, 7.0], [5.0, 4.5], [9.0, 4.5], [10.5, -1.5], [16.0, 2.0]],
    )
}

pub(super) fn doubling_back() -> Both<Curve> {
    drawn(&[[0.0, 0.0], [14.0, 0.0]], &[[0.0, 1.2], [11.0, 1.2], [3.0, -1.2], [14.0, -1.2]])
}

pub(super) fn parallel() -> Both<Curve> {
    drawn(&[[0.0, 0.0], [8.0, 4.0]], &[[2.0, 3.0], [10.0, 7.0]])
}

/// Well below d its free space is connected, and has no path.
pub(super) fn switchback() -> Both<Curve> {
    drawn(
        &[[0.0, 0.0], [5.0, 0.6], [11.0, -0.2], [17.0, 0.6]],
        &[[0.0, 1.2], [6.0, 2.0], [13.0, 1.2], [3.5, -1.0], [11.0, -1.6], [17.0, -0.5]],
    )
}

/// As the leash grows, a walk is held up by each kind of critical event in turn.
pub(super) fn three_gates() -> Both<Curve> {
    drawn(
        &[[0.0, 0.0], [9.0, 0.0], [22.0, 0.0]],
        &[[0.0, 1.5], [2.5, 0.4], [5.0, 2.5], [8.0, 0.5], [19.0, 2.2], [12.5, 1.0], [22.0, 0.5]],
    )
}

pub(super) fn far_vertices() -> Both<Curve> {
    drawn(&[[0.0, 0.0], [8.0, 0.0], [16.0, 0.0]], &[[0.0, 1.5], [4.0, 3.0], [8.0, 1.5], [10.5, 2.2], [16.0, 1.5]])
}

/// At a leash of 4, paths are kept from part of a right side, from part of a top, and from all of one.
pub(super) fn zigzags() -> Both<Curve> {
    drawn(&[[4.0, 1.0], [6.0, 9.0], [1.0, 8.0], [4.0, 2.0]], &[[2.0, 1.0], [3.0, 9.0], [1.0, 2.0], [5.0, 6.0]])
}

/// Its distance is told nowhere.
pub(super) fn river() -> Both<Curve> {
    drawn(
        &[[0.0, 0.0], [5.0, 5.0], [9.0, 0.0], [15.0, 1.0], [19.0, 6.0]],
        &[[1.0, -1.5], [3.0, 4.0], [11.0, 4.6], [8.0, -2.0], [17.0, -1.0], [20.0, 4.5]],
    )
}

pub(super) fn trap() -> Both<Curve> {
    drawn(
        &Vec::from_iter((0..9).map(|x| [f64::from(x), 0.0])),
        &[[0.0, 0.7], [2.0, 0.7], [1.0, 1.5], [3.0, 1.2], [8.0, 0.7]],
    )
}

/// At this spacing the simplification of [`hook`] has a fuller ball than the curve itself.
pub(super) const HOOK_SPACING: f64 = 6.1;

pub(super) fn hook() -> Both<Curve> {
    let x = [
        1.1, -2.1, -3.7, -4.9, -6.0, -6.9, -7.6, -7.9, -7.9, -7.6, -7.3, -7.1, -7.0, -6.8, -6.3, -5.3, -3.8, -2.0, 0.0,
        2.2, 5.2, 10.8,
    ];
    let y = [
        -0.7, -3.8, -5.4, -6.5, -7.4, -8.2, -8.6, -8.5, -8.0, -7.2, -6.0, -4.6, -2.9, -0.9, 0.5, 1.2, 1.3, 0.8, 0.9,
        1.4, 2.8, 6.4,
    ];
    let p = Vec::from_iter(x.into_iter().zip(y).map(Point::from));
    drawn(&p, &[p[0], p[p.len() - 1]])
}

/// The sample `long-and-short`, with so many vertices on P that simplifying drops most.
pub(super) fn road() -> Both<Curve> {
    const PARTS: usize = 8;
    let Both { p, q } = Sample::named("long-and-short").expect("a test takes the tour").load().as_read();
    let at = |step: usize| p.point_at(Position::from_parameter(step as f64 / PARTS as f64));
    Both { p: Curve::new((0..=p.edge_count() * PARTS).map(at)).expect("they lie on a curve"), q }
}

/// P is straight, with `density` vertices to a unit of length. Q follows it for `strides` units, each time three on and
/// two back.
pub(super) fn to_and_fro(strides: usize, density: usize) -> Both<Curve> {
    let on_q = |index: usize| [(index / 2 + 3 * (index % 2)) as f64, 0.3 * (1.9 * index as f64).sin()];
    let on_p = |index: usize| [index as f64 / density as f64, 0.0];
    drawn(&Vec::from_iter((0..=(strides + 3) * density).map(on_p)), &Vec::from_iter((0..2 * strides + 2).map(on_q)))
}

/// Long enough for the theorem's bound to be well below the number of cells.
pub(super) fn long_road() -> Both<Curve> {
    to_and_fro(800, 50)
}
