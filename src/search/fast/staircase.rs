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
//! A corner also binds the paths of any shorter leash. So a staircase that got through is kept, and the next question
//! starts from it.
//!
//! Walkers who hop also pass every row and column, so the same holds for them, with corners on vertices alone.
//!
//! Where any stretch of P will do, the start and the goal move too: each is the first free point of its border that has
//! not been ruled out. A line of P with no free point then stops only the paths that start before it.

use std::ops::Range;

use super::ground::{Ground, Push};
use super::pushes::{PushId, Pushes};
use super::scan::Centre;
use super::walk::Walker;
use super::watcher::{Corners, Nobody, Watcher};
use crate::freespace::Link;
use crate::geometry::{Motion, Position, Side, Working, greater, lesser, rounding};
use crate::search::{Passage, Step, Verdict};

// All these constants were tuned. They decide which corner is made next, and no verdict rests on them.

/// A sketch may pass over this share of all the vertices at once,
const SKIPS: usize = 48;
/// and so many more,
const LEAST_SKIP: usize = 14;
/// and makes about so many corners at most.
const MOST_SKETCHED: usize = 300;
/// A glide is tried past so many vertices at most.
const MOST_GLIDED: usize = 32;
/// A curve is noisy where a few edges stray from their chord by this share of the radius.
const NOISY: f64 = 0.3;
/// P is the noisier where it strays so many times as far as Q.
const NOISIER: f64 = 2.0;
/// After a walk that fails, so many corners are made in noise before another is tried,
const REST: u64 = 32;
/// and so many more for each look that it took.
const REST_A_LOOK: u64 = 4;
/// A staircase with fewer corners is not worth keeping.
const FEWEST_KEPT: usize = 32;

/// Why a staircase did not get to the goal.
#[derive(Clone, Copy, Debug)]
pub(super) enum Halt {
    /// This push finds no free point.
    Stuck(PushId),
    /// It [had to stop](Ground::must_stop).
    Stopped,
}

#[derive(Clone, Copy)]
struct Corner {
    at: Link,
    /// `None` for the start and the goal.
    push: Option<PushId>,
}

/// What stays from one question to the next.
#[derive(Clone, Default)]
pub(super) struct Staircase {
    pub pushes: Pushes,
    /// The corners from the start on between which nothing is left to do.
    checked: Vec<Corner>,
    /// The others, from the goal back.
    ahead: Vec<Corner>,
    /// The inner corners of the latest staircase that was not stuck, in order, and its radius.
    kept: Vec<Corner>,
    kept_for: Working,
    /// Where any stretch of P will do: the start and the goal as they stand,
    stretch: Option<[Position; 2]>,
    /// and as they stood with the kept corners.
    kept_stretch: Option<[Position; 2]>,
}

impl Corners for Staircase {
    fn checked(&self) -> usize {
        self.checked.len()
    }

    fn all(&self) -> Vec<Link> {
        self.checked.iter().chain(self.ahead.iter().rev()).map(|corner| corner.at).collect()
    }

    fn kept(&self) -> Vec<Link> {
        self.kept.iter().map(|corner| corner.at).collect()
    }
}

impl Staircase {
    /// Whether a question at `radius` would start from an earlier one's corners.
    pub(super) fn has_corners_for(&self, radius: Working) -> bool {
        !self.kept.is_empty() && radius <= self.kept_for
    }

    /// The earliest start and goal on P between which a path gets through. Q must have an edge. Neither is before its
    /// `earliest`, nor before that of the question whose corners are kept.
    pub(super) fn first_stretch<const D: usize>(
        &mut self,
        ground: &mut Ground,
        radius: Working,
        earliest: [Position; 2],
    ) -> Result<[Position; 2], Halt> {
        let kept = self.kept_stretch.filter(|_| self.has_corners_for(radius)).unwrap_or(earliest);
        self.stretch = Some([0, 1].map(|end| kept[end].later(earliest[end])));
        self.climb::<D>(ground, radius, &mut Nobody)?;
        Ok(self.stretch.unwrap_or(earliest))
    }

    /// Decides whether a path gets through. The start and the goal must be free.
    #[inline(always)]
    pub(super) fn climb<const D: usize>(
        &mut self,
        ground: &mut Ground,
        radius: Working,
        watcher: &mut impl Watcher,
    ) -> Result<(), Halt> {
        for (corners, at) in [(&mut self.checked, Link::default()), (&mut self.ahead, ground.goal())] {
            corners.clear();
            corners.reserve(24);
            corners.push(Corner { at, push: None });
        }
        let has_corners = self.has_corners_for(radius);
        if self.kept.is_empty() {
            self.pushes.clear();
        }
        let kept = if has_corners { self.kept.len() } else { 0 };
        let mut climb = Climb::<D, _> { stairs: self, ground, watcher, radius, rest: 0, stuck_at: 0 };
        climb.tell(|_| Step::Start { kept });
        let placed = climb.stairs.stretch.map_or(Ok(()), |stretch| climb.place_the_ends(stretch));
        let opening = placed.and_then(|()| if has_corners { climb.tighten() } else { climb.sketch() });
        let outcome = if opening.is_ok() { climb.complete() } else { opening };
        let verdict = match outcome {
            Ok(()) => Verdict::Yes,
            Err(Halt::Stuck(_)) => Verdict::No,
            Err(Halt::Stopped) => Verdict::Timeout,
        };
        climb.tell(|_| Step::End { verdict });
        if opening.is_ok() && verdict != Verdict::No && self.checked.len() + self.ahead.len() >= FEWEST_KEPT {
            std::mem::swap(&mut self.kept, &mut self.checked);
            self.kept.extend(self.ahead.drain(..).rev());
            self.kept.retain(|corner| corner.push.is_some());
            (self.kept_for, self.kept_stretch) = (radius, self.stretch);
        }
        outcome
    }

    #[cold]
    fn forget_idle_pushes(&mut self) {
        let corners = [&mut self.checked, &mut self.ahead, &mut self.kept].into_iter().flatten();
        self.pushes.keep_only(corners.filter_map(|corner| corner.push.as_mut()));
    }
}

/// One question.
struct Climb<'a, 'b, const D: usize, W> {
    stairs: &'b mut Staircase,
    ground: &'b mut Ground<'a>,
    watcher: &'b mut W,
    radius: Working,
    /// So many more corners are made in noise before a walk is tried again.
    rest: u64,
    /// The furthest vertex of Q at which a walk has failed. Another would most likely fail there too.
    stuck_at: usize,
}

/// The upright leg from its foot, which crosses the lines of Q, or the level leg from its right end.
struct Leg<'a, const UPRIGHT: bool> {
    /// Those whose lines it crosses.
    vertices: Range<usize>,
    /// Where the other walker stands.
    centre: Centre<'a>,
}

impl<const UPRIGHT: bool> Leg<'_, UPRIGHT> {
    const SIDE: Side = if UPRIGHT { Side::Q } else { Side::P };

    fn far_end(&self) -> usize {
        if UPRIGHT { self.vertices.end - 1 } else { self.vertices.start }
    }
}

impl<'a, const D: usize, W: Watcher> Climb<'a, '_, D, W> {
    #[inline(always)]
    fn tell(&mut self, step: impl FnOnce(&Self) -> Step) {
        if W::IS_WATCHING {
            self.watcher.step(step(self), self.stairs, self.ground.looks);
        }
    }

    /// The push `id` has found no free point beyond `at`. That is a No, unless the start may move past it.
    #[inline(always)]
    fn dead_end(&mut self, id: PushId, side: Side, at: Link) -> Result<(), Halt> {
        if side == Side::P && self.stairs.stretch.is_some() {
            return self.move_start(at.p);
        }
        self.tell(|_| Step::DeadEnd { side, at });
        Err(Halt::Stuck(id))
    }

    #[cold]
    fn place_the_ends(&mut self, [start, goal]: [Position; 2]) -> Result<(), Halt> {
        self.move_goal(goal)?;
        self.move_start(start)
    }

    /// The first free point on the line of a `vertex` of Q, from `earliest` on.
    fn on_border(&mut self, vertex: usize, earliest: Position) -> Result<Corner, Halt> {
        let (push, from) = (Push { side: Side::Q, vertex }, Link { p: earliest, q: Position::at(vertex) });
        match self.ground.corner_at_or_past::<D>(push, from, self.radius, self.watcher) {
            Some(at) => Ok(Corner { at, push: None }),
            None => Err(Halt::Stuck(self.stairs.pushes.add(push, None))),
        }
    }

    /// No path starts before `earliest`.
    #[cold]
    fn move_start(&mut self, earliest: Position) -> Result<(), Halt> {
        if self.stairs.checked[0].at.p > earliest {
            return Ok(());
        }
        let start = self.on_border(0, earliest)?;
        self.stairs.checked.clear();
        self.stairs.checked.push(start);
        self.stuck_at = 0;
        self.drop_corners_left_of(start.at);
        self.move_goal(start.at.p.later(self.stairs.ahead[0].at.p))
    }

    /// No path ends before `earliest`.
    #[cold]
    fn move_goal(&mut self, earliest: Position) -> Result<(), Halt> {
        self.stairs.ahead[0] = self.on_border(self.ground.goal().q.vertex, earliest)?;
        self.stairs.stretch = Some([self.stairs.checked[0].at.p, self.stairs.ahead[0].at.p]);
        Ok(())
    }

    /// Only the goal of a stretch can be overtaken.
    #[inline(always)]
    fn keep_goal_past(&mut self, at: Link) -> Result<(), Halt> {
        match self.stairs.stretch {
            Some([_, goal]) if goal < at.p => self.move_goal(at.p),
            _ => Ok(()),
        }
    }

    /// Moves the corners that were kept to where they are free at this radius.
    fn tighten(&mut self) -> Result<(), Halt> {
        for index in 0..self.stairs.kept.len() {
            let Corner { at: from, push: Some(id) } = self.stairs.kept[index] else { continue };
            if self.ground.must_stop() {
                return Err(Halt::Stopped);
            }
            let push @ Push { side, .. } = self.stairs.pushes.get(id);
            let Some(at) = self.ground.corner_at_or_past::<D>(push, from, self.radius, self.watcher) else {
                self.dead_end(id, side, from)?;
                continue;
            };
            self.keep_goal_past(at)?;
            self.drop_corners_above(at);
            if self.last().at.p < at.p {
                self.stairs.checked.push(Corner { at, push: Some(id) });
            }
            self.tell(|_| Step::Corner { at, side, from, is_kept: true });
        }
        Ok(())
    }

    /// Looks only for a No. Where vertices are blocked it passes over many to the worst, so it makes few corners, and
    /// those that matter.
    fn sketch(&mut self) -> Result<(), Halt> {
        let (skip, mut room) = (LEAST_SKIP + self.ground.pair.vertex_total() / SKIPS, MOST_SKETCHED);
        while !self.stairs.ahead.is_empty() && room > 0 {
            room -= usize::from(self.push_at_the_worst::<true>(skip)?);
            while room > 0 && self.push_at_the_worst::<false>(skip)? {
                room -= 1;
            }
            self.go_on();
        }
        Ok(())
    }

    /// Returns whether it made a corner. A leg that is worst at its far end only repeats what the corner there says.
    #[inline(always)]
    fn push_at_the_worst<const UPRIGHT: bool>(&mut self, skip: usize) -> Result<bool, Halt> {
        let leg = self.leg::<UPRIGHT>();
        match self.first_blocked(&leg).map(|first| self.worst(&leg, first, skip)) {
            Some(vertex) if vertex != leg.far_end() => self.push::<UPRIGHT>(vertex).map(|()| true),
            _ => Ok(false),
        }
    }

    /// Goes on from whatever corners there are to the exact answer.
    fn complete(&mut self) -> Result<(), Halt> {
        self.stairs.ahead.extend(self.stairs.checked.drain(1..).rev());
        while !self.stairs.ahead.is_empty() {
            if self.ground.must_stop() {
                return Err(Halt::Stopped);
            }
            if self.is_p_the_noisier() { self.mend_both::<false, true>() } else { self.mend_both::<true, false>() }?;
        }
        Ok(())
    }

    /// Makes a corner between the last and the next, or passes from one to the other.
    #[inline(always)]
    fn mend_both<const FIRST: bool, const SECOND: bool>(&mut self) -> Result<(), Halt> {
        if self.mend::<FIRST>()? {
            return Ok(());
        }
        if self.glides::<SECOND>() {
            let is_idle = W::IS_WATCHING && self.leg::<SECOND>().vertices.is_empty();
            self.pass(if is_idle { Passage::Legs } else { Passage::Glide });
        } else if !self.mend::<SECOND>()? {
            self.pass(Passage::Legs);
        }
        Ok(())
    }

    /// The noisier curve makes the corners that last, so the leg that crosses its lines is looked at first.
    #[inline(always)]
    fn is_p_the_noisier(&self) -> bool {
        let noise = |side| self.ground.trees[side].error_near(self.next().at.on(side).vertex.saturating_sub(1));
        noise(Side::P) > noise(Side::Q) * NOISIER
    }

    /// Deals with the first blocked crossing of a leg. Returns whether there was one.
    ///
    /// A corner right there is cheapest in noise, but on a smooth curve it would take one for every vertex. Between two
    /// corners any path will do, so a greedy walk is tried. If that fails, the corner goes before where it was stuck.
    #[inline(always)]
    fn mend<const UPRIGHT: bool>(&mut self) -> Result<bool, Halt> {
        let leg = self.leg::<UPRIGHT>();
        let Some(first) = self.first_blocked(&leg) else { return Ok(false) };
        let is_noisy = self.ground.trees[Leg::<UPRIGHT>::SIDE].error_near(first) > self.radius * NOISY;
        if is_noisy && self.rest > 0 {
            self.rest -= 1;
            return self.push::<UPRIGHT>(first).map(|()| true);
        }
        let is_in_vain = UPRIGHT && (first..leg.vertices.end).contains(&self.stuck_at);
        let Some(stuck_at) = (if is_in_vain { Some(self.stuck_at) } else { self.walk()? }) else {
            self.pass(Passage::Walk);
            return Ok(true);
        };
        let walked = if UPRIGHT { stuck_at.saturating_sub(first) } else { usize::MAX };
        let worst = self.worst(&leg, first, walked.min(leg.vertices.len() * 3 / 4));
        self.push::<UPRIGHT>(worst).map(|()| true)
    }

    /// Whether the lines of a short leg can be crossed while the other walker glides along one edge, at the bend of the
    /// stair. The other leg must be free. That is how a path goes where one curve is smooth and the other noisy.
    #[inline(always)]
    fn glides<const UPRIGHT: bool>(&mut self) -> bool {
        let (side, last, next) = (Leg::<UPRIGHT>::SIDE, self.last().at, self.next().at);
        let mut vertices = between(last.on(side), next.on(side));
        let (from, to) = (last.on(side.other()), next.on(side.other()));
        if vertices.len() > MOST_GLIDED || from == to || self.ground.motion == Motion::Discrete {
            return false;
        }
        let edge = if UPRIGHT { from.vertex } else { between(from, to).end - 1 };
        let mut along = if edge == from.vertex { from.along } else { 0.0 };
        let end = if edge == to.vertex { to.along } else { 1.0 };
        let (chord, tree) = (self.ground.trees[side.other()].chord::<D>(edge, edge + 1), self.ground.trees[side]);
        self.ground.looks += vertices.len() as u64 / 2;
        self.watcher.scan(side);
        self.watcher.set_out();
        let is_free = |vertex| {
            along = greater(along, lesser(chord.foot(tree.vertex::<D>(vertex)), end));
            self.watcher.come_by(Link::with(side, Position::at(vertex), Position::on(edge, along)));
            chord.squared_gap(along, tree.vertex::<D>(vertex)) <= self.radius.squared()
        };
        vertices.all(is_free)
    }

    /// Walks greedily from the last corner to the next. If that fails, returns the vertex of Q that it did not get to.
    fn walk(&mut self) -> Result<Option<usize>, Halt> {
        let (before, mut walker) =
            (self.ground.looks, Walker::<D>::between(self.ground, self.last().at, self.next().at));
        // The corners are on the border of the free space, where rounding must not stop the walk.
        let radius = self.radius + Working(self.ground.resolution * rounding::BORDER);
        self.watcher.set_out();
        if walker.go(radius, self.ground, self.watcher).ok_or(Halt::Stopped)? {
            return Ok(None);
        }
        self.tell(|climb| Step::Stall { from: climb.last().at, at: walker.now() });
        self.rest = REST + REST_A_LOOK * (self.ground.looks - before);
        self.stuck_at = self.stuck_at.max(walker.ahead().q);
        Ok(Some(walker.ahead().q))
    }

    #[inline(always)]
    fn last(&self) -> Corner {
        self.stairs.checked[self.stairs.checked.len() - 1]
    }

    #[inline(always)]
    fn next(&self) -> Corner {
        self.stairs.ahead[self.stairs.ahead.len() - 1]
    }

    #[inline(always)]
    fn go_on(&mut self) {
        self.stairs.checked.extend(self.stairs.ahead.pop());
    }

    #[inline(always)]
    fn pass(&mut self, passage: Passage) {
        let (from, to) = (self.last().at, self.next().at);
        self.go_on();
        self.tell(|_| Step::Gap { from, to, passage });
    }

    #[inline(always)]
    fn leg<const UPRIGHT: bool>(&self) -> Leg<'a, UPRIGHT> {
        let (side, last, next) = (Leg::<UPRIGHT>::SIDE, self.last().at, self.next().at);
        let standing = if UPRIGHT { last.p } else { next.q };
        Leg {
            vertices: between(last.on(side), next.on(side)),
            centre: Centre::on::<D>(self.ground.trees[side.other()], standing),
        }
    }

    #[inline(always)]
    fn first_blocked<const UPRIGHT: bool>(&mut self, leg: &Leg<UPRIGHT>) -> Option<usize> {
        let side = Leg::<UPRIGHT>::SIDE;
        self.watcher.scan(side);
        self.ground.scan::<D, UPRIGHT>(side, self.radius).leaves(leg.vertices.clone(), leg.centre, self.watcher)
    }

    /// A crossing up to `skip` after `first` that is at least as badly blocked.
    #[inline(always)]
    fn worst<const UPRIGHT: bool>(&mut self, leg: &Leg<UPRIGHT>, first: usize, skip: usize) -> usize {
        let most = skip.min(first.abs_diff(leg.far_end()));
        self.ground.scan::<D, UPRIGHT>(Leg::<UPRIGHT>::SIDE, self.radius).peak(first, most, leg.centre)
    }

    /// Makes the next corner on the line of `vertex`, and drops those that it overtakes.
    #[inline(always)]
    fn push<const UPRIGHT: bool>(&mut self, vertex: usize) -> Result<(), Halt> {
        if self.stairs.pushes.is_crowded() {
            self.stairs.forget_idle_pushes();
        }
        let (side, from) = (Leg::<UPRIGHT>::SIDE, if UPRIGHT { self.last() } else { self.next() });
        let push = Push { side, vertex };
        let id = self.stairs.pushes.add(push, from.push);
        let blocked = Link::with(side, Position::at(vertex), from.at.on(side.other()));
        if W::IS_WATCHING {
            self.watcher.leg([from.at, Link { p: self.last().at.p, q: self.next().at.q }]);
        }
        let Some(at) = self.ground.corner::<D>(push, from.at, self.radius, self.watcher) else {
            return self.dead_end(id, side, blocked);
        };
        if UPRIGHT {
            self.keep_goal_past(at)?;
            self.drop_corners_left_of(at);
        } else {
            self.drop_corners_above(at);
        }
        self.stairs.ahead.push(Corner { at, push: Some(id) });
        self.tell(|_| Step::Corner { at, side, from: blocked, is_kept: false });
        Ok(())
    }

    #[inline(always)]
    fn drop_corners_left_of(&mut self, at: Link) {
        while self.stairs.ahead.len() > 1 && self.next().at.p <= at.p {
            self.stairs.ahead.pop();
        }
    }

    #[inline(always)]
    fn drop_corners_above(&mut self, at: Link) {
        while self.stairs.checked.len() > 1 && self.last().at.q >= at.q {
            self.stairs.checked.pop();
        }
    }
}

/// The vertices strictly between two positions.
#[inline(always)]
pub(super) fn between(from: Position, to: Position) -> Range<usize> {
    from.vertex + 1..to.vertex + usize::from(to.along > 0.0)
}
