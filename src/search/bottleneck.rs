//! The place that decides the distance.

use crate::freespace::{Link, Squeeze};
use crate::geometry::segment::distance;
use crate::geometry::{Both, Curve, Outline, Pair, Position, Side, Simplified};

/// How many vertices of each curve are tried against the other before a search.
const SAMPLES: usize = 16;

fn stride(curve: &Curve) -> usize {
    curve.edge_count() / SAMPLES + 1
}

/// The three ways in which a leash can be forced to be long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    /// The two starts or the two ends.
    EndPoint,
    /// A vertex, against the edge that it must be matched to.
    VertexEdge,
    /// Two vertices that come in one order, and lie along the other curve's edge in the opposite order.
    OutOfOrder,
}

/// A place on the original curves that every matching must pass, and the leash that it takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bottleneck {
    pub kind: Kind,
    /// The curve that has the vertices.
    pub side: Side,
    /// The two vertices; the same one twice unless they are out of order.
    pub vertices: [usize; 2],
    /// The point of the other curve that they are matched to.
    pub against: Position,
    /// In the pair's given units.
    pub leash: f64,
}

impl Bottleneck {
    /// The farther of the two starts and the two ends.
    pub(crate) fn of_ends(pair: &Pair) -> Self {
        let Both { p, q } = pair.work();
        let at = |i, j| Self {
            kind: Kind::EndPoint,
            side: Side::P,
            vertices: [i; 2],
            against: Position::at(j),
            leash: pair.to_given(distance(p.vertex(i), q.vertex(j))),
        };
        at(0, 0).or_worse(at(p.edge_count(), q.edge_count()))
    }

    /// The worst of the ends and of a few vertices against all of the other curve: a quick lower bound.
    pub(super) fn sampled(pair: &Pair, outlines: &Both<Outline>) -> Self {
        let mut worst = Self::of_ends(pair);
        for side in Side::BOTH {
            let curve = &pair.work()[side];
            for vertex in (1..curve.edge_count()).step_by(stride(curve)) {
                worst = worst.or_vertex(pair, outlines, side, vertex);
            }
        }
        worst
    }

    /// Tries the `suspects` too, then climbs from the worst vertex to a peak of its distance to the other curve.
    pub(super) fn climbed(self, pair: &Pair, outlines: &Both<Outline>, suspects: Both<usize>) -> Self {
        let mut worst =
            Side::BOTH.into_iter().fold(self, |worst, side| worst.or_vertex(pair, outlines, side, suspects[side]));
        let (side, curve) = (worst.side, &pair.work()[worst.side]);
        let mut stride = stride(curve);
        while stride > 1 && worst.kind == Kind::VertexEdge {
            stride = stride.div_ceil(2);
            let [from, _] = worst.vertices;
            for vertex in [from.saturating_sub(stride), (from + stride).min(curve.edge_count())] {
                worst = worst.or_vertex(pair, outlines, side, vertex);
            }
        }
        worst
    }

    /// This place, or `vertex` against all of the other curve if that is worse.
    fn or_vertex(self, pair: &Pair, outlines: &Both<Outline>, side: Side, vertex: usize) -> Self {
        let nearest = outlines[side.other()].nearest_beyond(pair.work()[side].vertex(vertex), pair.to_work(self.leash));
        nearest.map_or(self, |nearest| Self {
            kind: Kind::VertexEdge,
            side,
            vertices: [vertex; 2],
            against: nearest.position,
            leash: pair.to_given(nearest.distance),
        })
    }

    /// Carries an event on simplified curves over to the best of the original edges that its edge replaced.
    pub(super) fn of_squeeze(pair: &Pair, curves: &Both<Simplified>, squeeze: Squeeze) -> Self {
        let side = squeeze.side;
        let (own, other) = (&pair.work()[side], &pair.work()[side.other()]);
        let vertices = [squeeze.first, squeeze.last].map(|vertex| curves[side].original(vertex));
        let [first, last] = vertices.map(|vertex| own.vertex(vertex));
        let [from, to] = [squeeze.edge, squeeze.edge + 1].map(|vertex| curves[side.other()].original(vertex));
        let kind = if vertices[0] == vertices[1] { Kind::VertexEdge } else { Kind::OutOfOrder };
        let at = |against: Position| {
            let point = other.point_at(against);
            Self {
                kind,
                side,
                vertices,
                against,
                leash: pair.to_given(distance(first, &point).max(distance(last, &point))),
            }
        };
        let candidates = (from..to).map(|edge| at(Position::on(edge, other.edge(edge).nearest_to_both(first, last))));
        candidates.min_by(|a, b| a.leash.total_cmp(&b.leash)).unwrap_or_else(|| at(Position::at(from)))
    }

    pub(super) fn or_worse(self, other: Self) -> Self {
        if other.leash > self.leash { other } else { self }
    }

    /// The leash from each of the two vertices.
    pub(crate) fn links(&self) -> [Link; 2] {
        self.vertices.map(|vertex| Link::with(self.side, Position::at(vertex), self.against))
    }
}
