//! What a staircase tells of its work, to whoever watches.

use crate::freespace::Link;
use crate::geometry::Side;
use crate::search::Step;

/// The corners of a staircase as they stand.
pub(super) trait Corners {
    /// How many there are from the start on between which nothing is left to do.
    fn checked(&self) -> usize;
    /// All of them, from the start to the goal.
    fn all(&self) -> Vec<Link>;
    /// Those that an earlier call has left, where it left them.
    fn kept(&self) -> Vec<Link>;
}

/// The work is compiled once for each kind of watcher, so with [`Nobody`] no trace of this is left in it.
pub(super) trait Watcher {
    const IS_WATCHING: bool = true;

    /// A step is over, after so many `looks` in all.
    fn step(&mut self, _: Step, _: &impl Corners, _looks: u64) {}
    /// The leg that runs between these two points is blocked.
    fn leg(&mut self, _: [Link; 2]) {}
    /// A scan has passed over all edges between two vertices by one chord.
    fn chord(&mut self, _from: usize, _to: usize) {}
    /// The scans or the glide from now on go by the vertices of this curve.
    fn scan(&mut self, _: Side) {}
    /// A glide or a walk sets out from the last corner,
    fn set_out(&mut self) {}
    /// and comes by here.
    fn come_by(&mut self, _: Link) {}
}

pub(super) struct Nobody;

impl Watcher for Nobody {
    const IS_WATCHING: bool = false;
}
