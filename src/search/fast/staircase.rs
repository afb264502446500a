//! An exact decision that follows one border of the free space, and never visits its inside.
//!
//! Every monotone path lies to the right of and below a staircase, which at first runs up the left border and along
//! the top. Its corners are free points.
//!
//! ```text
//!              ┌──i───● next      Where the upright leg crosses the line of a vertex j of Q at a blocked point, every
//!              │                  path crosses that line further right, so a corner goes at the first free point there.
//!              j                  Where the level leg crosses the line of a vertex i of P at a blocked point, every
//!              │                  path crosses it lower down, so a corner goes at the last free point there.
//!         last ●
//! ```
//!
//! If there is no such point, no path exists. If no crossing is blocked, the crossings and corners are a path, since
//! each shares a cell with the next, and the free part of a cell is convex. The staircase only ever moves one way.
//!
//! Walkers who hop also pass every row and column, so the same holds for them, with corners on vertices alone.

use std::ops::Range;

use super::ground::{Ground, Push};
use super::scan::Centre;
use super::walk::Walker;
use crate::freespace::Link;
use crate::geometry::{Position, Side, Working, rounding};

/// A staircase may make this many corners, and one more for so many vertices. Curves that need more are noisy, and
/// the sweep is quicker on those. Tuned.
const CORNERS: usize = 400;
const VERTICES_A_CORNER: usize = 128;

/// Why a staircase did not get to the goal.
#[derive(Clone, Copy, Debug)]
pub(super) enum Halt {
    /// No path passes this vertex.
    Stuck(Push),
    OutOfSteps,
}

pub(super) type Climb = Result<(), Halt>;

#[derive(Clone, Copy)]
struct Corner {
    at: Link,
    /// Its place among the pushes; `None` for the start and the goal.
    push: Option<u32>,
}

pub(super) struct Staircase<'a, const D: usize> {
    pub ground: Ground<'a>,
    radius: Working,
    most_corners: usize,
    /// The corners from the start on between which nothing is left to do.
    checked: Vec<Corner>,
    /// The others, from the goal back.
    ahead: Vec<Corner>,
    /// Every push, with the one whose corner it started from.
    pushes: Vec<(Push, Option<u32>)>,
}

/// The vertices strictly between two positions.
fn between(from: Position, to: Position) -> Range<usize> {
    from.vertex + 1..to.vertex + usize::from(to.along > 0.0)
}

impl<'a, const D: usize> Staircase<'a, D> {
    pub(super) fn new(ground: Ground<'a>) -> Self {
        let (checked, ahead) = (Vec::with_capacity(24), Vec::with_capacity(24));
        let most_corners = CORNERS + (ground.goal().p.vertex + ground.goal().q.vertex) / VERTICES_A_CORNER;
        Self { ground, radius: Working::ZERO, most_corners, checked, ahead, pushes: Vec::with_capacity(40) }
    }

    /// Starts afresh, and looks only for a No. Where vertices are blocked it passes over up to `skip` of them to the
    /// worst, so it makes few corners, and those that matter. The start and the goal must be free.
    pub(super) fn sketch(&mut self, radius: Working, skip: usize) -> Climb {
        self.radius = radius;
        self.pushes.clear();
        for (corners, at) in [(&mut self.checked, Link::default()), (&mut self.ahead, self.ground.goal())] {
            corners.clear();
            corners.push(Corner { at, push: None });
        }
        // A leg that is worst at its far end only repeats what the corner there says.
        let is_news = |blocked: &Blocked| !blocked.is_at_far_end;
        while !self.ahead.is_empty() {
            if let Some(blocked) = self.blocked::<true>(skip).filter(is_news) {
                self.push_right(blocked.vertex)?;
            }
            while let Some(blocked) = self.blocked::<false>(skip).filter(is_news) {
                self.push_down(blocked.vertex)?;
            }
            self.checked.extend(self.ahead.pop());
        }
        Ok(())
    }

    /// Goes on from a sketch to the exact answer. Between two corners any path will do, so a greedy walk is tried before
    /// another corner is made.
    pub(super) fn complete(&mut self) -> Climb {
        self.ahead.extend(self.checked.drain(1..).rev());
        while !self.ahead.is_empty() {
            let (last, next) = (self.last().at, self.next().at);
            let upright = self.blocked::<true>(between(last.q, next.q).len() / 2);
            let level = if upright.is_none() { self.blocked::<false>(between(last.p, next.p).len() / 2) } else { None };
            match (upright, level) {
                (Some(_), _) | (_, Some(_)) if self.walks(last, next)? => self.checked.extend(self.ahead.pop()),
                (Some(blocked), _) => self.push_right(blocked.vertex)?,
                (_, Some(blocked)) => self.push_down(blocked.vertex)?,
                (None, None) => self.checked.extend(self.ahead.pop()),
            }
        }
        Ok(())
    }

    fn walks(&mut self, from: Link, to: Link) -> Result<bool, Halt> {
        let mut walker = Walker::<D>::between(&self.ground, from, to);
        // The corners are on the border of the free space, where rounding must not stop the walk.
        let radius = self.radius + Working(self.ground.resolution * rounding::BORDER);
        walker.go(radius, &mut self.ground).ok_or(Halt::OutOfSteps)
    }

    /// The pushes that led to the latest, in order.
    pub(super) fn chain(&self) -> Vec<Push> {
        let earlier = |&(_, from): &(Push, Option<u32>)| Some(self.pushes[from? as usize]);
        let mut pushes = Vec::with_capacity(self.pushes.len());
        pushes.extend(std::iter::successors(self.pushes.last().copied(), earlier).map(|(push, _)| push));
        pushes.reverse();
        pushes
    }

    fn last(&self) -> Corner {
        self.checked[self.checked.len() - 1]
    }

    fn next(&self) -> Corner {
        self.ahead[self.ahead.len() - 1]
    }

    /// A blocked crossing of the upright leg, from its foot, or of the level leg, from its right end: the worst of
    /// those up to `skip` after the first.
    #[inline(always)]
    fn blocked<const UPRIGHT: bool>(&mut self, skip: usize) -> Option<Blocked> {
        let (last, next) = (self.last().at, self.next().at);
        let (side, from) = if UPRIGHT { (Side::Q, last) } else { (Side::P, next) };
        let centre = Centre::on::<D>(self.ground.trees[side.other()], from.on(side.other()));
        let leg = between(last.on(side), next.on(side));
        let mut scan = self.ground.scan::<D, UPRIGHT>(side, self.radius);
        let first = scan.leaves(leg.clone(), centre)?;
        let far_end = if UPRIGHT { leg.end - 1 } else { leg.start };
        let vertex = scan.peak(first, skip.min(first.abs_diff(far_end)), centre);
        Some(Blocked { vertex, is_at_far_end: vertex == far_end })
    }

    #[inline(always)]
    fn corner(&mut self, push: Push, from: Corner) -> Result<Corner, Halt> {
        if self.ground.must_stop() || self.pushes.len() > self.most_corners {
            return Err(Halt::OutOfSteps);
        }
        self.pushes.push((push, from.push));
        let at = self.ground.corner::<D>(push, from.at, self.radius).ok_or(Halt::Stuck(push))?;
        Ok(Corner { at, push: Some(self.pushes.len() as u32 - 1) })
    }

    /// Makes the next corner on the line of a `vertex` of Q, and drops those that it overtakes.
    #[inline(always)]
    fn push_right(&mut self, vertex: usize) -> Climb {
        let corner = self.corner(Push { side: Side::Q, vertex }, self.last())?;
        while self.ahead.len() > 1 && self.next().at.p <= corner.at.p {
            self.ahead.pop();
        }
        self.ahead.push(corner);
        Ok(())
    }

    /// Likewise on the line of a `vertex` of P.
    #[inline(always)]
    fn push_down(&mut self, vertex: usize) -> Climb {
        let corner = self.corner(Push { side: Side::P, vertex }, self.next())?;
        while self.checked.len() > 1 && self.last().at.q >= corner.at.q {
            self.checked.pop();
        }
        self.ahead.push(corner);
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Blocked {
    vertex: usize,
    is_at_far_end: bool,
}
