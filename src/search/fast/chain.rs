//! The few corners behind a staircase's No. They can be made again at a longer leash for next to nothing, and that
//! finds how long a leash this No holds for.

use super::scan::Scan;
use crate::freespace::Link;
use crate::geometry::{Both, ChordTree, Pair, Position, Side, Simplified, Working};
use crate::search::bottleneck::{Bottleneck, CriticalEvent};

/// A corner on the line of `vertex` of the curve `side`, before its place on that line is known.
#[derive(Clone, Copy, Debug)]
pub(super) struct Push {
    pub side: Side,
    pub vertex: usize,
}

/// Two curves, and the steps that have been spent on them.
#[derive(Clone, Copy)]
pub(super) struct Ground<'a, const D: usize> {
    pub trees: Both<ChordTree<'a>>,
    pub resolution: f64,
    pub steps: u64,
}

impl<'a, const D: usize> Ground<'a, D> {
    #[inline(always)]
    pub(super) fn scan<const FORWARDS: bool>(&mut self, side: Side, radius: Working) -> Scan<'a, '_, D, FORWARDS> {
        Scan { tree: self.trees[side], radius: radius.0, resolution: self.resolution, steps: &mut self.steps }
    }

    pub(super) fn goal(&self) -> Link {
        let Both { p, q } = self.trees.map(|tree| Position::at(tree.curve().edge_count()));
        Link { p, q }
    }

    /// The first free point on the line of a vertex of Q that is not left of `from`, or the last on the line of a
    /// vertex of P that is not above it.
    #[inline(always)]
    pub(super) fn corner(&mut self, Push { side, vertex }: Push, from: Link, radius: Working) -> Option<Link> {
        let point = self.trees[side].curve().vertex_in::<D>(vertex);
        let other = match side {
            Side::Q => self.scan::<true>(Side::P, radius).enters(from.p, point)?,
            Side::P => self.scan::<false>(Side::Q, radius).enters(from.q, point)?,
        };
        Some(Link::with(side, Position::at(vertex), other))
    }

    /// Whether the pushes, each from the corner before, prove a No at `radius`.
    fn holds(&mut self, pushes: &[Push], radius: Working) -> bool {
        self.replay(pushes, radius, |_| {})
    }

    /// As [`Self::holds`], and reports each corner.
    #[inline(always)]
    fn replay(&mut self, pushes: &[Push], radius: Working, mut report: impl FnMut(Link)) -> bool {
        let mut last: Option<Link> = None;
        for &push in pushes {
            // A corner binds only the lines above it, and those to its left.
            let from = match push.side {
                Side::Q => last.filter(|last| last.q < Position::at(push.vertex)).unwrap_or_default(),
                Side::P => last.filter(|last| last.p > Position::at(push.vertex)).unwrap_or(self.goal()),
            };
            last = self.corner(push, from, radius);
            let Some(corner) = last else { return true };
            report(corner);
        }
        false
    }
}

/// Pushes that prove a No at `holds_at`.
#[derive(Clone, Default)]
pub(super) struct Chain {
    pub pushes: Vec<Push>,
    pub holds_at: Working,
    /// A radius at which they do not, or beyond which that is of no interest.
    pub yields_at: Working,
}

impl Chain {
    /// Drops the pushes that the No can do without.
    pub(super) fn shorten<const D: usize>(&mut self, ground: &mut Ground<D>) {
        let (mut length, all) = (2, self.pushes.len());
        while length < all && !ground.holds(&self.pushes[all - length..], self.holds_at) {
            length *= 2;
        }
        self.pushes.drain(..all.saturating_sub(length));
    }

    /// The place that lets a path through as the radius grows, which it does by `ceiling`.
    pub(super) fn tightest(&self, pair: &Pair, mut ground: Ground<0>, ceiling: Working) -> Option<Bottleneck> {
        let (mut chain, resolution) = (Self { yields_at: ceiling, ..self.clone() }, pair.to_work(pair.resolution()));
        if self.pushes.is_empty() {
            return None;
        }
        chain.measure(&mut ground, resolution / ceiling.min(self.holds_at * 2.0), 0.0);
        let mut corners = Vec::new();
        ground.replay(&chain.pushes, chain.yields_at, |corner| corners.push(corner));
        // It is a vertex of the chain, alone or with the one before, against an edge at its corner.
        let mut events = Vec::new();
        for (index, (&Push { side, vertex }, corner)) in chain.pushes.iter().zip(corners).enumerate() {
            let before = chain.pushes[..index]
                .last()
                .filter(|before| before.side == side)
                .map_or(vertex, |before| before.vertex);
            let edge = corner.on(side.other()).vertex;
            for (edge, other) in
                [edge, edge.saturating_sub(1)].into_iter().flat_map(|edge| [(edge, vertex), (edge, before)])
            {
                events.push(CriticalEvent { side, first: vertex.min(other), last: vertex.max(other), edge });
            }
        }
        let curves = pair.work().map(Simplified::whole);
        let takes_the_radius =
            |place: &Bottleneck| (pair.to_work(place.leash) - chain.holds_at).0.abs() <= 2.0 * resolution.0;
        events.into_iter().map(|event| Bottleneck::of_event(pair, &ground.trees, &curves, event)).find(takes_the_radius)
    }

    /// Bisects until the two radii are within the share `precision`, or within `share_of_gain` of what has been gained.
    pub(super) fn measure<const D: usize>(&mut self, ground: &mut Ground<D>, precision: f64, share_of_gain: f64) {
        let start = self.holds_at;
        while self.yields_at - self.holds_at > (self.holds_at * precision).max((self.holds_at - start) * share_of_gain)
        {
            let halfway = (self.holds_at + self.yields_at) * 0.5;
            // It gallops up, as the gain is mostly small beside the gap.
            let middle = halfway.min(self.holds_at * 1.25 + (self.holds_at - start));
            if ground.holds(&self.pushes, middle) { self.holds_at = middle } else { self.yields_at = middle }
        }
    }
}
