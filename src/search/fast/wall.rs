//! What proves a No, and the radius at which it gives way.

use super::ground::{Ground, Push};
use super::watcher::Nobody;
use crate::freespace::{Cut, Link};
use crate::geometry::{Position, Side, Working, by_dimension};

/// A wall is first tested at this many times the radius at which it was met. Tuned.
const FIRST_GALLOP: f64 = 1.125;

/// A few corners, each made from the one before, of which the last finds no free point.
#[derive(Clone)]
pub(super) struct Wall {
    pub pushes: Vec<Push>,
    /// Their corners at `yields_at`, once that has been tested. On a shorter leash, each is there or further on.
    pub corners: Vec<Link>,
    /// The largest radius known to be too short.
    pub holds_at: Working,
    /// A radius that gets through, or beyond which that is of no interest.
    pub yields_at: Working,
}

/// From where `push` looks for a free point: the start or the goal, or the strictest of `corners`. A corner binds only its
/// own line, those above it, and those to its left.
#[inline(always)]
fn start_of<'a>(ground: &Ground, push: Push, corners: impl Iterator<Item = &'a Link>) -> Link {
    let line = Position::at(push.vertex);
    match push.side {
        Side::Q => corners.fold(Link::default(), |from, &at| if at.q <= line && at.p > from.p { at } else { from }),
        Side::P => corners.fold(ground.goal(), |from, &at| if at.p >= line && at.q < from.q { at } else { from }),
    }
}

/// The corners of `pushes`, each made from the one before; `None` if one finds no free point. `known` are those at a
/// larger radius, if there are any.
fn follow<const D: usize>(ground: &mut Ground, pushes: &[Push], known: &[Link], radius: Working) -> Option<Vec<Link>> {
    let mut corners: Vec<Link> = Vec::with_capacity(pushes.len());
    for (index, &push) in pushes.iter().enumerate() {
        let from = start_of(ground, push, [corners.last(), known.get(index)].into_iter().flatten());
        corners.push(ground.corner_at_or_past::<D>(push, from, radius, &mut Nobody)?);
    }
    Some(corners)
}

impl Wall {
    /// The last of `pushes`, which prove a No at `holds_at`, without most of those that it can do without.
    pub(super) fn new<const D: usize>(
        ground: &mut Ground,
        mut pushes: Vec<Push>,
        holds_at: Working,
        yields_at: Working,
    ) -> Self {
        let (mut length, all) = (2, pushes.len());
        while length < all && follow::<D>(ground, &pushes[all - length..], &[], holds_at).is_some() {
            length *= 2;
        }
        pushes.drain(..all.saturating_sub(length));
        Self { pushes, corners: Vec::new(), holds_at, yields_at }
    }

    /// Returns whether the wall holds at `radius`.
    pub(super) fn test(&mut self, ground: &mut Ground, radius: Working) -> bool {
        let known = if radius <= self.yields_at { &self.corners[..] } else { &[] };
        let Some(corners) = by_dimension!(ground.pair.dimension(), follow(ground, &self.pushes, known, radius)) else {
            self.holds_at = self.holds_at.max(radius);
            return true;
        };
        if radius <= self.yields_at {
            (self.corners, self.yields_at) = (corners, radius);
        }
        false
    }

    /// The blocked stretches that the pushes pass over at `holds_at`, from the last back to the first.
    pub(super) fn cut(&self, ground: &mut Ground) -> Option<Cut> {
        let (goal, mut points) = (ground.goal(), Vec::new());
        let corners = follow::<0>(ground, &self.pushes[..self.pushes.len() - 1], &[], self.holds_at)?;
        for (index, &push @ Push { side, vertex }) in self.pushes.iter().enumerate().rev() {
            let from = start_of(ground, push, corners[..index].last().into_iter()).on(side.other());
            let border = if side == Side::Q { goal.p } else { Position::at(0) };
            let to = corners.get(index).map_or(border, |corner| corner.on(side.other()));
            if from == to && index < corners.len() {
                continue;
            }
            let [low, high] = if side == Side::Q { [from, to] } else { [to, from] };
            let vertices = (low.vertex + 1..=high.vertex).map(Position::at).filter(|&at| at < high);
            let mut stretch = Vec::from_iter([low].into_iter().chain(vertices).chain([high]));
            if side == Side::Q {
                stretch.reverse();
            }
            points.extend(stretch.into_iter().map(|at| Link::with(side, Position::at(vertex), at)));
            if points.last().is_some_and(|last| last.p == Position::at(0) || last.q == goal.q) {
                break;
            }
        }
        points.dedup();
        Some(Cut { points })
    }

    /// Finds the radius at which the wall gives way, to within the share `precision` of it. It gallops up, as the gain
    /// is mostly small beside the gap, and then bisects.
    pub(super) fn measure(&mut self, ground: &mut Ground, precision: f64) {
        let start = self.holds_at;
        while !ground.must_stop() {
            let Self { holds_at, yields_at, .. } = *self;
            let middle = holds_at * (yields_at / holds_at).sqrt().min(FIRST_GALLOP.max(holds_at / start));
            if yields_at - holds_at <= holds_at * precision || !(holds_at < middle && middle < yields_at) {
                return;
            }
            self.test(ground, middle);
        }
    }
}
