//! Bounds that need no walk: from the end points, the bounding boxes, and vertices far from the other curve.

use crate::geometry::{Both, ChordTree, Pair, Side, Working, rounding};
use crate::search::{Bottleneck, BottleneckKind, Bracket};

/// What is charged for finding the point of a curve nearest to a vertex. Tuned.
const STEPS_A_VERTEX: u64 = 16;

/// How many vertices of each long curve are tried at the start. Tuned.
const SAMPLES: usize = 48;

/// The share of ε by which a leash that is tried exceeds the lower bound. Tuned.
const SHARE_OF_EPS: f64 = 0.99;

/// Vertices beyond this many add far fewer steps, since on long curves the sweep's outlines do better. Tuned.
pub(super) const SHORT: usize = 8192;

/// Lengths closer than this cannot be told apart.
pub(super) fn noise(pair: &Pair) -> Working {
    pair.to_work(pair.resolution() * rounding::NOISE)
}

pub(super) struct OfBoxes {
    /// How far a side of one box sticks out beyond that of the other.
    pub lower: Working,
    /// The curve and the vertex that stick out so far.
    side: Side,
    vertex: usize,
    /// How far apart two points of the boxes can be.
    pub upper: Working,
}

/// `None` for long curves, whose boxes cost more than they save.
#[inline(always)]
pub(super) fn of_boxes(pair: &Pair) -> Option<OfBoxes> {
    if pair.vertex_total() > 4 * SHORT {
        return None;
    }
    let mut found = OfBoxes { lower: Working::ZERO, side: Side::P, vertex: 0, upper: Working::ZERO };
    let mut square = 0.0;
    for (p, q) in pair.work().p.extents().iter().zip(pair.work().q.extents()) {
        square += (p.greatest - q.least).max(q.greatest - p.least).powi(2);
        for (excess, on_p, on_q) in
            [(q.least - p.least, p.least_at, q.least_at), (p.greatest - q.greatest, p.greatest_at, q.greatest_at)]
        {
            if excess.abs() > found.lower.0 {
                found.lower = Working(excess.abs());
                (found.side, found.vertex) = if excess > 0.0 { (Side::P, on_p) } else { (Side::Q, on_q) };
            }
        }
    }
    Some(OfBoxes { upper: Working(square.sqrt()), ..found })
}

/// `first` and the vertices 1, 3, 7, … after it.
fn from(first: usize, tree: ChordTree) -> impl Iterator<Item = usize> {
    let last = tree.curve().edge_count();
    (0..usize::BITS).map(move |power| first + (1 << power) - 1).take_while(move |&vertex| vertex < last)
}

/// The bounds of a search.
pub(super) struct Bounds<'a, const D: usize> {
    pair: &'a Pair,
    trees: Both<ChordTree<'a>>,
    eps: f64,
    pub lower: Working,
    pub upper: Working,
    place: Bottleneck,
    pub steps: u64,
}

impl<'a, const D: usize> Bounds<'a, D> {
    #[inline(always)]
    pub(super) fn new(pair: &'a Pair, trees: Both<ChordTree<'a>>, eps: f64) -> Self {
        let place = Bottleneck::of_ends(pair);
        let (lower, upper) = (pair.to_work(place.leash), Working(rounding::LONGEST_WORKING_LENGTH));
        let mut bounds = Self { pair, trees, eps, lower, upper, place, steps: 0 };
        if let Some(boxes) = of_boxes(pair) {
            bounds.upper = boxes.upper;
            if boxes.lower > lower {
                bounds.consider(boxes.side, boxes.vertex);
            }
        }
        // With too short a leash, the walk would creep up to the first place that raises it.
        if pair.vertex_total() > SHORT {
            for side in Side::BOTH {
                let last = trees[side].curve().edge_count();
                (1..last).step_by(last / SAMPLES + 1).for_each(|vertex| _ = bounds.consider(side, vertex));
            }
        }
        bounds
    }

    pub(super) fn are_close(&self) -> bool {
        self.upper <= self.lower * (1.0 + self.eps) + noise(self.pair) * 2.0
            || self.upper <= self.pair.to_work(self.pair.resolution())
    }

    /// A leash at which a Yes ends the search.
    pub(super) fn just_above(&self) -> Working {
        let least = (self.lower + noise(self.pair)).max(self.pair.to_work(self.pair.resolution() / 2.0));
        (self.lower * (1.0 + SHARE_OF_EPS * self.eps)).max(least)
    }

    pub(super) fn place(&self) -> Bottleneck {
        self.place
    }

    pub(super) fn bracket(&self) -> Bracket {
        let upper = self.pair.to_given(self.upper.max(self.lower));
        let lower = if upper <= self.pair.resolution() { 0.0 } else { self.pair.to_given(self.lower) };
        Bracket { lower, upper }
    }

    /// Returns whether the vertex raised the lower bound.
    fn consider(&mut self, side: Side, vertex: usize) -> bool {
        self.steps += STEPS_A_VERTEX;
        let point = self.trees[side].curve().vertex_in::<D>(vertex);
        let Some(nearest) = self.trees[side.other()].nearest_in::<D>(point, self.lower) else { return false };
        self.lower = nearest.distance;
        let (kind, leash) = (BottleneckKind::VertexEdge, self.pair.to_given(nearest.distance));
        self.place =
            Bottleneck { kind, side, vertices: [vertex; 2], against: nearest.position, leash, closer_elsewhere: None };
        true
    }

    /// Goes on from `first`, if that is far, to a peak of the distance to the other curve. Returns whether it was.
    pub(super) fn raise_from(&mut self, side: Side, first: usize) -> bool {
        let Some(mut peak) = from(first, self.trees[side]).take_while(|&vertex| self.consider(side, vertex)).last()
        else {
            return false;
        };
        let mut stride = (peak - first).div_ceil(2);
        while stride > 0 {
            let beside = [(peak + stride).min(self.trees[side].curve().edge_count()), peak.saturating_sub(stride)];
            peak = beside.into_iter().find(|&vertex| self.consider(side, vertex)).unwrap_or(peak);
            stride /= 2;
        }
        true
    }

    pub(super) fn raise_near(&mut self, ahead: Both<usize>) -> bool {
        Side::BOTH.into_iter().any(|side| self.raise_from(side, ahead[side]))
    }
}
