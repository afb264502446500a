//! What is proved of a distance, and the bounds that need no free space: from the end points, the bounding boxes,
//! and vertices far from the other curve.

use super::ground::Ground;
use super::scan::Centre;
use super::schedule::Target;
use super::walk::Walker;
use super::wall::Wall;
use super::watcher::Nobody;
use crate::geometry::{Pair, Query, Side, Working, rounding};
use crate::search::{Bottleneck, Bracket};

// These constants were tuned. They decide what is tried, and no answer rests on them.

/// Curves with more vertices than this between them are long.
pub(in crate::search) const SHORT: usize = 8192;
/// How many vertices of each long curve are tried at the start.
const SAMPLES: usize = 16;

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

#[derive(Clone)]
pub(in crate::search) struct Bounds {
    pub lower: Working,
    pub upper: Working,
    /// A place that every walk must pass. It takes the lower bound, or less.
    pub place: Bottleneck,
    /// The wall behind the lower bound, until its tightest place has been sought.
    pub(super) wall: Option<Wall>,
}

impl Bounds {
    /// From the end points, the boxes, and a few vertices.
    #[inline(always)]
    pub(super) fn opening<const D: usize>(ground: &mut Ground) -> Self {
        let (pair, place) = (ground.pair, Bottleneck::of_ends(ground.pair));
        let (lower, upper) = (pair.to_work(place.leash), Working(rounding::LONGEST_WORKING_LENGTH));
        let mut bounds = Self { lower, upper, place, wall: None };
        if let Some(boxes) = of_boxes(pair) {
            bounds.upper = boxes.upper;
            if boxes.lower > lower {
                bounds.consider::<D>(ground, boxes.side, boxes.vertex);
            }
        } else {
            // With no limit on the leash, a walk takes a few long strides.
            let mut walker = Walker::<D>::new(ground);
            if walker.go(upper, ground, &mut Nobody) == Some(true) {
                bounds.upper = walker.longest();
            }
        }
        if pair.vertex_total() > SHORT {
            bounds.sample::<D>(ground);
        }
        if bounds.lower.0 <= ground.resolution && pair.p() == pair.q() {
            return Self { lower, upper: lower, place, wall: None };
        }
        bounds
    }

    /// With too short a leash, a walk would creep up to the first place that raises it. In a tangle each sample looks
    /// at every edge, and few are taken.
    fn sample<const D: usize>(&mut self, ground: &mut Ground) {
        for (sample, side) in (1..=SAMPLES).flat_map(|sample| Side::BOTH.map(|side| (sample, side))) {
            if ground.looks > ground.pair.vertex_total() as u64 / 2 {
                return;
            }
            self.consider::<D>(ground, side, ground.goal().on(side).vertex * sample / (SAMPLES + 1));
        }
    }

    /// Whether the lower bound is the leash of the place.
    pub(in crate::search) fn is_placed(&self, pair: &Pair) -> bool {
        pair.to_given(self.lower) <= self.place.leash
    }

    /// Whether they are within a factor 1 + `eps`, or with an `eps` of 0, as close as rounding lets them be.
    #[inline]
    pub(in crate::search) fn are_close(&self, pair: &Pair, eps: f64) -> bool {
        Target::of(pair, eps).is_met(self.lower.0, self.upper.0)
    }

    /// Both ends are the leash of the place, if a decision at that has said Yes.
    #[inline]
    pub(in crate::search) fn bracket(&self, pair: &Pair) -> Bracket {
        let is_exact = self.is_placed(pair) && self.are_close(pair, 0.0);
        let upper = pair.to_given(if is_exact { self.lower } else { self.upper.max(self.lower) });
        match upper > pair.resolution() {
            true => Bracket { lower: pair.to_given(self.lower), upper },
            false => {
                Bracket { lower: 0.0, upper: if upper <= pair.resolution() * rounding::NOISE { 0.0 } else { upper } }
            }
        }
    }

    /// Returns whether the vertex raised the lower bound.
    fn consider<const D: usize>(&mut self, ground: &mut Ground, side: Side, vertex: usize) -> bool {
        if ground.must_stop() {
            return false;
        }
        let point = ground.trees[side].vertex::<D>(vertex);
        // Around a peak, the partner of the place is mostly near enough.
        let partner = Centre::on::<D>(ground.trees[self.place.side.other()], self.place.against);
        if self.place.side == side && partner.squared_gap(point) <= self.lower.squared() {
            return false;
        }
        let mut query = Query { point, motion: ground.motion, enough: self.lower, looks: 0 };
        let nearest = ground.trees[side.other()].nearest_beyond::<D>(&mut query);
        ground.looks += query.looks;
        let Some(nearest) = nearest else { return false };
        (self.lower, self.wall) = (nearest.distance, None);
        self.place =
            Bottleneck::of_vertex(ground.motion, side, vertex, nearest.position, ground.pair.to_given(self.lower));
        true
    }

    /// Goes on from `first`, if that is far, to a peak of the distance to the other curve. Returns whether it was.
    pub(super) fn raise_from<const D: usize>(&mut self, ground: &mut Ground, side: Side, first: usize) -> bool {
        let last = ground.goal().on(side).vertex;
        let onward = (0..usize::BITS).map(|power| first + (1 << power) - 1).take_while(|&vertex| vertex < last);
        let Some(mut peak) = onward.take_while(|&vertex| self.consider::<D>(ground, side, vertex)).last() else {
            return false;
        };
        let mut stride = (peak - first).div_ceil(2);
        while stride > 0 {
            let beside = [(peak + stride).min(last), peak.saturating_sub(stride)];
            peak = beside.into_iter().find(|&vertex| self.consider::<D>(ground, side, vertex)).unwrap_or(peak);
            stride /= 2;
        }
        true
    }

    /// Raises the lower bound to the leash of the tightest place in the wall, if there is one.
    pub(super) fn look_in_wall(&mut self, ground: &mut Ground) {
        let (Some(mut wall), pair) = (self.wall.take(), ground.pair) else { return };
        let event = wall.tightest(ground, pair.above(self.upper, rounding::WITNESS));
        self.lower = self.lower.max(wall.holds_at);
        let place = event.map(|event| Bottleneck::of_event(pair, ground.motion, event));
        if let Some(place) = place.filter(|place| pair.to_work(place.leash) >= pair.below(self.lower, rounding::NOISE))
        {
            (self.lower, self.place) = (pair.to_work(place.leash), place);
        }
    }
}
