//! Two curves with their chord trees, the work spent on them, and the corners that a path must keep to.

use super::scan::{Centre, Scan};
use super::watcher::Watcher;
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Link;
use crate::geometry::{Both, ChordTree, Motion, Pair, Position, Side, Working};

/// A look takes about as long as so many cells of a sweep, in which budgets are counted.
const EFFORT_A_LOOK: u64 = 4;
/// The flag and its budgets hear of the looks so many at a time.
const BATCH: u64 = 4096;

/// A corner on the line of `vertex` of the curve `side`, before its place on that line is known.
#[derive(Clone, Copy, Debug)]
pub(super) struct Push {
    pub side: Side,
    pub vertex: usize,
}

pub(super) struct Ground<'a> {
    pub pair: &'a Pair,
    /// Of the pair's working curves.
    pub trees: Both<ChordTree<'a>>,
    pub motion: Motion,
    pub resolution: f64,
    cancel: &'a Cancel,
    /// The chords, edges and vertices that were looked at one by one.
    pub looks: u64,
    /// Those that `cancel` has been told of.
    reported: u64,
    most_looks: u64,
    /// Below so many looks there is no need to ask whether to stop.
    carefree: u64,
}

impl<'a> Ground<'a> {
    #[inline(always)]
    pub(super) fn new(pair: &'a Pair, motion: Motion, cancel: &'a Cancel) -> Self {
        let (trees, resolution) = (ChordTree::of_both(pair.work()), pair.to_work(pair.resolution()).0);
        Self { pair, trees, motion, resolution, cancel, looks: 0, reported: 0, most_looks: u64::MAX, carefree: BATCH }
    }

    /// Work must stop after so many more `looks`.
    #[inline(always)]
    pub(super) fn allow(&mut self, looks: u64) {
        self.most_looks = self.looks.saturating_add(looks);
        self.carefree = self.carefree.min(self.most_looks);
    }

    /// Whether the looks that were allowed are used up, or the work is cancelled.
    #[inline(always)]
    pub(super) fn must_stop(&mut self) -> bool {
        self.looks >= self.carefree && !self.may_go_on()
    }

    #[cold]
    fn may_go_on(&mut self) -> bool {
        let may_go_on = self.report().is_ok() && self.looks < self.most_looks;
        self.carefree = if may_go_on { self.most_looks.min(self.looks + BATCH) } else { 0 };
        may_go_on
    }

    /// Charges the looks so far. Whoever makes a `Ground` ends with this.
    #[inline(always)]
    pub(super) fn report(&mut self) -> Result<(), Cancelled> {
        self.cancel.spend(EFFORT_A_LOOK * (self.looks - std::mem::replace(&mut self.reported, self.looks)))
    }

    #[inline(always)]
    pub(super) fn scan<const D: usize, const FORWARDS: bool>(
        &mut self,
        side: Side,
        radius: Working,
    ) -> Scan<'a, '_, D, FORWARDS> {
        let Self { motion, resolution, .. } = *self;
        Scan { tree: self.trees[side], motion, radius: radius.0, resolution, looks: &mut self.looks }
    }

    #[inline(always)]
    pub(super) fn goal(&self) -> Link {
        let Both { p, q } = self.trees.map(|tree| Position::at(tree.curve().edge_count()));
        Link { p, q }
    }

    /// The first free point on the line of a vertex of Q that is not left of `from`, or the last on the line of a
    /// vertex of P that is not above it. The point at `from` itself is taken to be blocked.
    #[inline(always)]
    pub(super) fn corner<const D: usize>(
        &mut self,
        push: Push,
        from: Link,
        radius: Working,
        watcher: &mut impl Watcher,
    ) -> Option<Link> {
        watcher.scan(push.side.other());
        let point = self.trees[push.side].vertex::<D>(push.vertex);
        let other = match push.side {
            Side::Q => self.scan::<D, true>(Side::P, radius).enters(from.p, point, watcher)?,
            Side::P => self.scan::<D, false>(Side::Q, radius).enters(from.q, point, watcher)?,
        };
        Some(Link::with(push.side, Position::at(push.vertex), other))
    }

    /// Like [`Self::corner`], but the point at `from` may be free, and is then the corner.
    #[inline(always)]
    pub(super) fn corner_at_or_past<const D: usize>(
        &mut self,
        push: Push,
        from: Link,
        radius: Working,
        watcher: &mut impl Watcher,
    ) -> Option<Link> {
        let Push { side, vertex } = push;
        let (other, point) = (from.on(side.other()), self.trees[side].vertex::<D>(vertex));
        self.looks += 1;
        match Centre::on::<D>(self.trees[side.other()], other).squared_gap(point) <= radius.squared() {
            true => Some(Link::with(side, Position::at(vertex), other)),
            false => self.corner::<D>(push, from, radius, watcher),
        }
    }
}
