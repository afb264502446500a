//! The place that decides the distance.

use crate::freespace::Link;
use crate::geometry::segment::distance;
use crate::geometry::{Both, Pair, Position, Side, Simplified, Working};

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

/// Vertices of one curve that must be matched on one edge of the other, `first` no later than `last`.
/// With `first == last` it is one vertex against the edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CriticalEvent {
    pub side: Side,
    pub first: usize,
    pub last: usize,
    pub edge: usize,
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
            leash: pair.to_given(Working(distance(p.vertex(i), q.vertex(j)))),
        };
        at(0, 0).or_worse(at(p.edge_count(), q.edge_count()))
    }

    /// Carries an event on simplified curves over to the best of the original edges that its edge replaced.
    pub(crate) fn of_event(pair: &Pair, curves: &Both<Simplified>, event: CriticalEvent) -> Self {
        let side = event.side;
        let (own, other) = (&pair.work()[side], &pair.work()[side.other()]);
        let vertices = [event.first, event.last].map(|vertex| curves[side].original(vertex));
        let [first, last] = vertices.map(|vertex| own.vertex(vertex));
        let [from, to] = [event.edge, event.edge + 1].map(|vertex| curves[side.other()].original(vertex));
        let kind = if vertices[0] == vertices[1] { Kind::VertexEdge } else { Kind::OutOfOrder };
        let at = |against: Position| {
            let point = other.point_at(against);
            Self {
                kind,
                side,
                vertices,
                against,
                leash: pair.to_given(Working(distance(first, &point).max(distance(last, &point)))),
            }
        };
        let candidates = (from..to).map(|edge| at(Position::on(edge, other.edge(edge).nearest_to_both(first, last))));
        candidates.min_by(|a, b| a.leash.total_cmp(&b.leash)).unwrap_or_else(|| at(Position::at(from)))
    }

    pub(crate) fn or_worse(self, other: Self) -> Self {
        if other.leash > self.leash { other } else { self }
    }

    /// The leash from each of the two vertices.
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
    pub(crate) fn links(&self) -> [Link; 2] {
        self.vertices.map(|vertex| Link::with(self.side, Position::at(vertex), self.against))
    }
}
