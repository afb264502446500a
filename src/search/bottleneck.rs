//! The place that decides the distance.

use crate::freespace::Link;
use crate::geometry::segment::distance;
use crate::geometry::{Both, ChordTree, Motion, Pair, Position, Side, Working, rounding};

/// The ways in which a leash can be forced to be long.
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
    /// For the discrete distance, a vertex against the vertex that it must be matched to.
    VertexVertex,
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

impl BottleneckKind {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::EndPoint => "an end point",
            Self::VertexEdge => "a vertex against an edge",
            Self::OutOfOrder => "two vertices out of order along an edge",
            Self::VertexVertex => "a vertex against a vertex",
        }
    }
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

    /// One vertex against a point of the other curve.
    pub(crate) fn of_vertex(motion: Motion, side: Side, vertex: usize, against: Position, leash: f64) -> Self {
        let kind = if motion == Motion::Discrete { BottleneckKind::VertexVertex } else { BottleneckKind::VertexEdge };
        Self { kind, side, vertices: [vertex; 2], against, leash, closer_elsewhere: None }
    }

    pub(crate) fn of_event(pair: &Pair, motion: Motion, event: CriticalEvent) -> Self {
        let side = event.side;
        let (own, other) = (&pair.work()[side], &pair.work()[side.other()]);
        if motion == Motion::Discrete {
            let leash = pair.to_given(Working(distance(own.vertex(event.last), other.vertex(event.edge))));
            return Self::of_vertex(motion, side, event.last, Position::at(event.edge), leash);
        }
        let CriticalEvent { first, last, .. } = event;
        let edge = other.chord::<0>(event.edge, (event.edge + 1).min(other.edge_count()));
        let along = edge.nearest_to_both(own.vertex(first), own.vertex(last));
        let gaps = [first, last].map(|vertex| Working(edge.squared_gap(along, own.vertex(vertex)).sqrt()));
        let (against, longer) = (Position::on(event.edge, along), gaps[0].max(gaps[1]));

        // Of two vertices, one may take the whole leash by itself. If both do, the mean has less rounding.
        let (vertices, leash) = match gaps.map(|gap| gap < pair.below(longer, rounding::EVENT)) {
            [true, _] => ([last; 2], longer),
            [_, true] => ([first; 2], longer),
            _ => ([first, last], (gaps[0] + gaps[1]) * 0.5),
        };
        let kind = if vertices[0] == vertices[1] { BottleneckKind::VertexEdge } else { BottleneckKind::OutOfOrder };
        Self { kind, side, vertices, against, leash: pair.to_given(leash), closer_elsewhere: None }
    }

    /// The same, having looked for where the other curve comes closer. `pair` may have only a stretch of `whole`.
    pub(crate) fn in_context(self, pair: &Pair, whole: &Pair, motion: Motion) -> Self {
        let vertex = pair.work()[self.side].vertex(self.vertices[0]);
        let closest = pair.to_given(ChordTree::new(&whole.work()[self.side.other()]).nearest(vertex, motion).distance);
        Self { closer_elsewhere: (pair.just_above(closest) < self.leash).then_some(closest), ..self }
    }

    pub(crate) fn or_worse(self, other: Self) -> Self {
        if other.leash > self.leash { other } else { self }
    }

    /// Where the leash is, at each of two vertices that are out of order; otherwise the same link twice.
    pub fn links(&self) -> [Link; 2] {
        self.vertices.map(|vertex| Link::with(self.side, Position::at(vertex), self.against))
    }
}
