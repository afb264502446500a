//! Two sets of 0/1 vectors as two curves, which are close exactly if some two vectors have no 1 in common.
//!
//! The shape is that of Bringmann, *Why Walking the Dog Takes Time* (2014). The coordinates are chosen for a gap that
//! can be seen: the distance is at most 1, or above 1.09. That is tested, and not proved.

use crate::geometry::{Both, Curve, Side};

/// The set A for P, and B for Q. All vectors have one even length.
pub(crate) type Vectors = Both<Vec<Vec<bool>>>;

/// To and fro, a vertex a bit, a little further from the other curve for a 1. `sign` is the side that it lies on.
fn gadget(vector: &[bool], sign: f64) -> impl Iterator<Item = [f64; 2]> {
    let vertex = move |(index, &bit): (usize, &bool)| {
        [if index.is_multiple_of(2) { 1.35 } else { 0.0 }, sign * if bit { 0.55 } else { 0.45 }]
    };
    [[-0.55, 0.5 * sign]].into_iter().chain(vector.iter().enumerate().map(vertex))
}

/// Before and after its gadgets, each curve has places at which its walker can wait while the other passes any gadget.
pub(crate) fn curves(sets: &Vectors) -> Both<Curve> {
    let p = sets.p.iter().flat_map(|a| [[0.4, -0.55]].into_iter().chain(gadget(a, 1.0)).chain([[0.65, -0.7]]));
    let gadgets = sets.q.iter().flat_map(|b| gadget(b, -1.0));
    let q = [[0.55, 0.35], [-0.6, -0.75]].into_iter().chain(gadgets).chain([[1.25, -1.4], [0.4, 0.25]]);
    let finite = "the vertices are finite";
    Both { p: Curve::new(p).expect(finite), q: Curve::new(q).expect(finite) }
}

/// The vertex of [`curves`] that stands for a `bit` of a `vector`, where all have this `length`.
pub(crate) fn vertex_of(side: Side, length: usize, vector: usize, bit: usize) -> usize {
    match side {
        Side::P => (length + 3) * vector + 2 + bit,
        Side::Q => (length + 1) * vector + 3 + bit,
    }
}

/// How many ones two vectors share.
pub(crate) fn shared_ones(a: &[bool], b: &[bool]) -> usize {
    a.iter().zip(b).filter(|&(&a, &b)| a && b).count()
}
