//! The place that decides the distance.

use crate::freespace::Link;
use crate::geometry::segment::distance;
use crate::geometry::{Both, ChordTree, Pair, Position, Side, Simplified, Working, rounding};

/// The three ways in which a leash can be forced to be long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BottleneckKind {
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
pub struct Bottleneck {
    pub(crate) kind: BottleneckKind,
    /// The curve that has the vertices.
    pub(crate) side: Side,
    /// The two vertices; the same one twice unless they are out of order.
    pub(crate) vertices: [usize; 2],
    /// The point of the other curve that they are matched to.
    pub(crate) against: Position,
    /// In the pair's given units.
    pub(crate) leash: f64,
    /// How close the other curve comes to the first vertex anywhere, if that is closer than `leash`. It is then the
    /// order of the walk that keeps them apart.
    pub(crate) closer_elsewhere: Option<f64>,
}

impl Bottleneck {
    /// What makes the leash long here.
    pub fn kind(&self) -> BottleneckKind {
        self.kind
    }

    /// The leash that it takes.
    pub fn leash(&self) -> f64 {
        self.leash
    }

    /// The farther of the two starts and the two ends.
    pub(crate) fn of_ends(pair: &Pair) -> Self {
        let Both { p, q } = pair.work();
        let at = |i, j| Self {
            kind: BottleneckKind::EndPoint,
            side: Side::P,
            vertices: [i; 2],
            against: Position::at(j),
            closer_elsewhere: None,
            leash: pair.to_given(Working(distance(p.vertex(i), q.vertex(j)))),
        };
        at(0, 0).or_worse(at(p.edge_count(), q.edge_count()))
    }

    /// Carries an event on simplified curves over to the best of the original edges that its edge replaced.
    pub(crate) fn of_event(
        pair: &Pair,
        trees: &Both<ChordTree>,
        curves: &Both<Simplified>,
        event: CriticalEvent,
    ) -> Self {
        let side = event.side;
        let (own, other) = (&pair.work()[side], &pair.work()[side.other()]);
        let [first, last] = [event.first, event.last].map(|vertex| curves[side].original(vertex));
        let [from, to] = [event.edge, event.edge + 1].map(|vertex| curves[side.other()].original(vertex));
        let gap = |vertex: usize, against: Position| Working(distance(own.vertex(vertex), &other.point_at(against)));
        let leash = |against: Position| gap(first, against).max(gap(last, against));
        let best_on = |edge| Position::on(edge, other.edge(edge).nearest_to_both(own.vertex(first), own.vertex(last)));
        let against =
            (from..to).map(best_on).min_by(|&a, &b| leash(a).total_cmp(&leash(b))).unwrap_or(Position::at(from));
        let leash = leash(against);

        // Of two vertices, one may take the whole leash by itself.
        let is_shorter = |length: Working| length * rounding::CLEAR_ABOVE + pair.to_work(pair.resolution()) < leash;
        let vertices = match [first, last].map(|vertex| is_shorter(gap(vertex, against))) {
            [true, _] => [last; 2],
            [_, true] => [first; 2],
            _ => [first, last],
        };
        let kind = if vertices[0] == vertices[1] { BottleneckKind::VertexEdge } else { BottleneckKind::OutOfOrder };
        let nearest = trees[side.other()].nearest_beyond(own.vertex(vertices[0]), Working::ZERO);
        let closest = nearest.map_or(Working::ZERO, |nearest| nearest.distance);
        let closer_elsewhere = is_shorter(closest).then(|| pair.to_given(closest));
        Self { kind, side, vertices, against, leash: pair.to_given(leash), closer_elsewhere }
    }

    pub(crate) fn or_worse(self, other: Self) -> Self {
        if other.leash > self.leash { other } else { self }
    }

    /// Where the leash is, at each of two vertices that are out of order; otherwise the same link twice.
    pub fn links(&self) -> [Link; 2] {
        self.vertices.map(|vertex| Link::with(self.side, Position::at(vertex), self.against))
    }
}
