//! Where one walker can be while the other stands at an end of its curve.

use crate::geometry::segment::squared_distance;
use crate::geometry::{Curve, Motion, Position, Working};

#[derive(Clone, Copy)]
pub(super) struct Border<'a> {
    pub curve: &'a Curve,
    /// Where the other walker stands.
    pub point: &'a [f64],
    pub motion: Motion,
}

impl Border<'_> {
    /// How far it stays within `radius`, going on from a free position.
    pub(super) fn free_until(self, from: Position, radius: Working) -> Position {
        let mut at = from;
        while at.vertex < self.curve.edge_count() {
            let along = match self.motion {
                Motion::Discrete => f64::from(self.squared_gap(Position::at(at.vertex + 1)) <= radius.squared()),
                Motion::Continuous => {
                    self.curve.edge(at.vertex).within(radius.0, self.point).map_or(0.0, |free| free.to)
                }
            };
            at = at.later(Position::on(at.vertex, along));
            if along < 1.0 {
                break;
            }
        }
        at
    }

    /// The nearest position from `from` to `to`. If that is inside an edge only because the leash ends the range there,
    /// it is the middle of what is left of that edge, where a shorter leash will do.
    pub(super) fn with_room(self, from: Position, to: Position) -> Position {
        let nearest = self.nearest(from, to);
        let is_cut_off = nearest.along > 0.0 && nearest != self.foot(nearest.vertex);
        if !is_cut_off {
            return nearest;
        }
        let start = if from.vertex == nearest.vertex { from.along } else { 0.0 };
        Position::on(nearest.vertex, start.midpoint(if to.vertex == nearest.vertex { to.along } else { 1.0 }))
    }

    /// The first of the nearest positions from `from` to `to`.
    pub(super) fn nearest(self, from: Position, to: Position) -> Position {
        let on_each_edge = (from.vertex..=to.vertex).map(|edge| self.foot(edge).later(from).earlier(to));
        on_each_edge.map(|at| (self.squared_gap(at), at)).min_by(|a, b| a.0.total_cmp(&b.0)).map_or(from, |(_, at)| at)
    }

    /// The nearest position on an `edge`, or its first vertex for walkers who hop.
    fn foot(self, edge: usize) -> Position {
        match self.motion == Motion::Discrete || edge == self.curve.edge_count() {
            true => Position::at(edge),
            false => Position::on(edge, self.curve.edge(edge).nearest(self.point)),
        }
    }

    fn squared_gap(self, at: Position) -> f64 {
        match at.along == 0.0 {
            true => squared_distance(self.curve.vertex(at.vertex), self.point),
            false => self.curve.edge(at.vertex).squared_gap(at.along, self.point),
        }
    }
}
