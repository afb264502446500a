//! Two curves with their chord trees, the work spent on them, and the corners that a path must keep to.

use super::scan::{Centre, Scan};
use crate::cancel::Cancel;
use crate::freespace::Link;
use crate::geometry::{Both, ChordTree, Curve, Motion, Pair, Position, Side, Working};

/// A corner on the line of `vertex` of the curve `side`, before its place on that line is known.
#[derive(Clone, Copy, Debug)]
pub(super) struct Push {
    pub side: Side,
    pub vertex: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Ground<'a> {
    pub pair: &'a Pair,
    /// Of the pair's working curves, or of outlines of them.
    pub trees: Both<ChordTree<'a>>,
    pub motion: Motion,
    pub resolution: f64,
    pub cancel: &'a Cancel,
    /// The chords, edges and cells that were looked at one by one.
    pub steps: u64,
    /// The quick pass gives up beyond so many steps.
    pub most_steps: u64,
    /// The cells that sweeps have reached.
    pub cells: u64,
}

impl<'a> Ground<'a> {
    #[inline(always)]
    pub(super) fn new(pair: &'a Pair, curves: &'a Both<Curve>, cancel: &'a Cancel) -> Self {
        let (trees, resolution) = (ChordTree::of_both(curves), pair.to_work(pair.resolution()).0);
        Self { pair, trees, motion: Motion::Continuous, resolution, cancel, steps: 0, most_steps: u64::MAX, cells: 0 }
    }

    #[inline(always)]
    pub(super) fn must_stop(&self) -> bool {
        self.steps > self.most_steps || self.cancel.check().is_err()
    }

    #[inline(always)]
    pub(super) fn scan<const D: usize, const FORWARDS: bool>(
        &mut self,
        side: Side,
        radius: Working,
    ) -> Scan<'a, '_, D, FORWARDS> {
        let Self { motion, resolution, .. } = *self;
        Scan { tree: self.trees[side], motion, radius: radius.0, resolution, steps: &mut self.steps }
    }

    pub(super) fn goal(&self) -> Link {
        let Both { p, q } = self.trees.map(|tree| Position::at(tree.curve().edge_count()));
        Link { p, q }
    }

    /// The first free point on the line of a vertex of Q that is not left of `from`, or the last on the line of a
    /// vertex of P that is not above it. The point at `from` itself is taken to be blocked.
    #[inline(always)]
    pub(super) fn corner<const D: usize>(&mut self, push: Push, from: Link, radius: Working) -> Option<Link> {
        let point = self.trees[push.side].curve().vertex_in::<D>(push.vertex);
        let other = match push.side {
            Side::Q => self.scan::<D, true>(Side::P, radius).enters(from.p, point)?,
            Side::P => self.scan::<D, false>(Side::Q, radius).enters(from.q, point)?,
        };
        Some(Link::with(push.side, Position::at(push.vertex), other))
    }

    /// Makes the corners of `pushes`, each from the one before, and reports them. Returns the push that has none,
    /// which proves a No.
    #[inline(always)]
    pub(super) fn follow<const D: usize>(
        &mut self,
        pushes: impl Iterator<Item = Push>,
        radius: Working,
        mut report: impl FnMut(Push, Link),
    ) -> Option<Push> {
        let mut last: Option<Link> = None;
        for push @ Push { side, vertex } in pushes {
            // A corner binds only the lines above it, and those to its left.
            let from = match side {
                Side::Q => last.filter(|last| last.q < Position::at(vertex)).unwrap_or_default(),
                Side::P => last.filter(|last| last.p > Position::at(vertex)).unwrap_or(self.goal()),
            };
            let (other, point) = (from.on(side.other()), self.trees[side].curve().vertex_in::<D>(vertex));
            self.steps += 1;
            last = match Centre::on::<D>(self.trees[side.other()], other).squared_gap(point) <= radius.squared() {
                true => Some(Link::with(side, Position::at(vertex), other)),
                false => self.corner::<D>(push, from, radius),
            };
            let Some(corner) = last else { return Some(push) };
            report(push, corner);
        }
        None
    }
}
