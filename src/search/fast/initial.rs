//! The bounds from which the fast driver starts: a few vertices against the other curve, and a greedy walk.

use crate::geometry::{Both, ChordTree, Pair, Side, Simplification, Simplified};
use crate::search::paper::greedy;
use crate::search::{Bottleneck, BottleneckKind, Bracket};

/// How many vertices of each curve are tried against the other. Tuned.
const SAMPLES: usize = 16;
/// On curves longer than this, the greedy walk is taken on outlines of at most this many vertices. Tuned.
const LONGEST_GREEDY_WALK: usize = 4096;

pub(in crate::search) struct InitialBounds {
    pub bracket: Bracket,
    /// The place behind the lower bound.
    pub place: Bottleneck,
    /// The curves on which the greedy walk was taken.
    pub walked_on: Simplification,
}

impl InitialBounds {
    pub(in crate::search) fn of(pair: &Pair, trees: &Both<ChordTree>) -> Self {
        let mut worst = WorstVertex { pair, trees, place: Bottleneck::of_ends(pair) };
        worst.sample();
        let (walked_on, curves) = curves_to_walk(pair, trees, worst.place.leash);
        let walk = greedy::exponential_approx(&curves.map(|curve| curve.curve.clone()), |_| {});
        for side in Side::BOTH {
            worst.consider(side, curves[side].to_original(walk.at.on(side)).round() as usize);
        }
        worst.climb();
        let upper = pair.to_given(walk.leash + curves.p.error + curves.q.error);
        let lower = if upper <= pair.resolution() { 0.0 } else { worst.place.leash.min(upper) };
        Self { bracket: Bracket { lower, upper }, place: worst.place, walked_on }
    }
}

/// The search for a vertex that is far from all of the other curve.
struct WorstVertex<'a> {
    pair: &'a Pair,
    trees: &'a Both<ChordTree<'a>>,
    place: Bottleneck,
}

impl WorstVertex<'_> {
    fn stride(&self, side: Side) -> usize {
        self.pair.work()[side].edge_count() / SAMPLES + 1
    }

    fn sample(&mut self) {
        for side in Side::BOTH {
            for vertex in (1..self.pair.work()[side].edge_count()).step_by(self.stride(side)) {
                self.consider(side, vertex);
            }
        }
    }

    /// Goes from the worst vertex so far to a peak of its distance to the other curve.
    fn climb(&mut self) {
        let side = self.place.side;
        let last = self.pair.work()[side].edge_count();
        let mut stride = self.stride(side);
        while stride > 1 && self.place.kind == BottleneckKind::VertexEdge {
            stride = stride.div_ceil(2);
            let [from, _] = self.place.vertices;
            self.consider(side, from.saturating_sub(stride));
            self.consider(side, (from + stride).min(last));
        }
    }

    fn consider(&mut self, side: Side, vertex: usize) {
        let point = self.pair.work()[side].vertex(vertex);
        if let Some(nearest) = self.trees[side.other()].nearest_beyond(point, self.pair.to_work(self.place.leash)) {
            let against = nearest.position;
            let leash = self.pair.to_given(nearest.distance);
            self.place = Bottleneck {
                kind: BottleneckKind::VertexEdge,
                side,
                vertices: [vertex; 2],
                against,
                leash,
                closer_elsewhere: None,
            };
        }
    }
}

/// The curves themselves, or outlines short enough for a greedy walk that costs next to nothing.
fn curves_to_walk(pair: &Pair, trees: &Both<ChordTree>, lower: f64) -> (Simplification, Both<Simplified>) {
    if pair.vertex_total() <= LONGEST_GREEDY_WALK {
        return (Simplification::None, pair.work().map(Simplified::whole));
    }
    let mut tolerance = (lower / 16.0).max(pair.resolution() * 1e6);
    loop {
        let thin = |side| trees[side].thin_to(pair.to_work(tolerance), LONGEST_GREEDY_WALK / 2).ok_or(());
        if let Ok(curves) = Both::try_from_fn(thin) {
            return (Simplification::Outline { tolerance }, curves);
        }
        tolerance *= 8.0;
    }
}
