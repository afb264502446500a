//! A greedy walk that takes the longest strides that the leash allows. If it arrives, the answer is Yes.
//!
//! Two walkers who follow chords at even speed are furthest apart at one end, and each is within its chord's error of
//! its curve. So a stride is safe if both its ends leave room for the errors.

use super::ground::Ground;
use super::scan::Centre;
use super::watcher::Watcher;
use crate::freespace::Link;
use crate::geometry::segment::squared_distance;
use crate::geometry::{Both, ChordTree, Motion, Position, Side, Working, greater, lesser};

/// While the leash stays under this share of the radius, walkers who trot keep in step. Tuned.
const SLACK: f64 = 0.9;

pub(super) struct Walker<'a, const D: usize> {
    trees: Both<ChordTree<'a>>,
    now: Link,
    /// A free point. The walk is over when it gets into the same cell.
    goal: Link,
    /// The square of the leash now.
    square: f64,
    /// The level of each walker's next stride.
    levels: Both<usize>,
    /// If the walkers hop, what that adds to a long stride of both: each stands on its nearest vertex.
    hop_error: Option<f64>,
    /// A bound on the leash so far.
    longest: f64,
}

impl<'a, const D: usize> Walker<'a, D> {
    #[inline(always)]
    pub(super) fn new(ground: &Ground<'a>) -> Self {
        let mut walker = Self::between(ground, Link::default(), ground.goal());
        walker.levels = ground.trees.map(|tree| tree.top_level().div_ceil(2));
        walker.longest = walker.square.sqrt();
        walker
    }

    /// From one free point to another. At the first, a walker must be on a vertex.
    #[inline(always)]
    pub(super) fn between(&Ground { trees, motion, .. }: &Ground<'a>, now: Link, goal: Link) -> Self {
        let square = match now.p.along == 0.0 {
            true => Centre::on::<D>(trees.q, now.q).squared_gap(trees.p.vertex::<D>(now.p.vertex)),
            false => Centre::on::<D>(trees.p, now.p).squared_gap(trees.q.vertex::<D>(now.q.vertex)),
        };
        let hop_error = || (trees.p.curve().longest_edge() + trees.q.curve().longest_edge()) / 2.0;
        let hop_error = (motion == Motion::Discrete).then(hop_error);
        Self { trees, now, goal, square, hop_error, levels: Both { p: 1, q: 1 }, longest: 0.0 }
    }

    pub(super) fn longest(&self) -> Working {
        Working(self.longest)
    }

    pub(super) fn now(&self) -> Link {
        self.now
    }

    pub(super) fn has_arrived(&self) -> bool {
        self.now.p.vertex == self.goal.p.vertex && self.now.q.vertex == self.goal.q.vertex
    }

    /// The next vertex of each curve, or its last.
    pub(super) fn ahead(&self) -> Both<usize> {
        Both::from_fn(|side| (self.now.on(side).vertex + 1).min(self.goal.on(side).vertex))
    }

    /// Walks on as far as `radius` allows. Returns whether it arrived, or `None` if it had to stop.
    pub(super) fn go(&mut self, radius: Working, ground: &mut Ground, watcher: &mut impl Watcher) -> Option<bool> {
        while !self.has_arrived() {
            ground.looks += 1;
            if ground.must_stop() {
                return None;
            }
            if !(self.stride(radius.0) || self.hop_error.is_none() && self.step(radius.squared())) {
                return Some(false);
            }
            watcher.come_by(self.now);
            if self.levels == Both::default() && self.now.p.along + self.now.q.along == 0.0 {
                ground.looks += self.trot(radius.0, watcher);
            }
        }
        Some(true)
    }

    /// Goes from vertex to vertex, for as long as the leash allows and no chord is of use. Returns how many looks that
    /// is worth.
    #[inline(always)]
    fn trot(&mut self, radius: f64, watcher: &mut impl Watcher) -> u64 {
        let (Both { p, q }, Link { p: first_p, q: first_q }) = (self.trees, self.now);
        let (mut i, mut j, mut longest) = (first_p.vertex, first_q.vertex, 0.0);
        let gap = |i, j| squared_distance(p.vertex::<D>(i), q.vertex::<D>(j));
        let (most, slack) = (radius * radius, radius * SLACK);
        while i < self.goal.p.vertex && j < self.goal.q.vertex {
            let if_both_go = gap(i + 1, j + 1);
            if if_both_go <= slack * slack {
                (i, j, self.square) = (i + 1, j + 1, if_both_go);
            } else {
                let (if_p_goes, if_q_goes) = (gap(i + 1, j), gap(i, j + 1));
                let square = lesser(if_both_go, lesser(if_p_goes, if_q_goes));
                if square > most {
                    break;
                }
                self.square = square;
                (i, j) = match square {
                    _ if square == if_both_go => (i + 1, j + 1),
                    _ if square == if_p_goes => (i + 1, j),
                    _ => (i, j + 1),
                };
            }
            longest = greater(longest, self.square);
            watcher.come_by(Link { p: Position::at(i), q: Position::at(j) });
            let is_of_use = |tree: ChordTree, vertex| {
                tree.leaf_from(vertex).is_some_and(|error| error < radius && self.square < (radius - error).powi(2))
            };
            let levels = Both { p: usize::from(is_of_use(p, i)), q: usize::from(is_of_use(q, j)) };
            if levels != Both::default() {
                self.levels = levels;
                break;
            }
        }
        self.now = Link { p: Position::at(i), q: Position::at(j) };
        self.longest = greater(self.longest, longest.sqrt());
        (i - first_p.vertex).max(j - first_q.vertex) as u64 / 2
    }

    /// Takes a stride with one walker or both, whichever leaves the shortest leash; or shortens the strides if that
    /// is not safe. Returns `false` if they are single edges already.
    #[inline(always)]
    fn stride(&mut self, radius: f64) -> bool {
        let (p, q) = (self.trees.p, self.trees.q);
        let (now, goal) = (self.now, self.goal);
        let (i, j) = (now.p.vertex, now.q.vertex);
        let (on_p, on_q) =
            (p.stride(now.p, self.levels.p, goal.p.vertex), q.stride(now.q, self.levels.q, goal.q.vertex));
        let (to_p, to_q) = (p.vertex::<D>(on_p.to), q.vertex::<D>(on_q.to));
        let unless = |is_at_goal: bool, square: f64| if is_at_goal { f64::INFINITY } else { square };
        let gap = |tree: ChordTree, at: Position, to| match at.along == 0.0 {
            true => squared_distance(tree.vertex::<D>(at.vertex), to),
            false => tree.chord::<D>(at.vertex, at.vertex + 1).squared_gap(at.along, to),
        };
        let if_p_goes = unless(on_p.to == i, gap(q, now.q, to_p));
        let if_q_goes = unless(on_q.to == j, gap(p, now.p, to_q));
        let if_both_go = unless(on_p.to == i || on_q.to == j, squared_distance(to_p, to_q));
        let square = lesser(if_both_go, lesser(if_p_goes, if_q_goes));
        let both_go = if_both_go == square;
        let p_goes = both_go || if_p_goes == square;
        let q_goes = both_go || !p_goes;
        let mut error = if p_goes { on_p.error } else { 0.0 } + if q_goes { on_q.error } else { 0.0 };
        if let Some(hop_error) = self.hop_error.filter(|_| both_go && on_p.to + on_q.to > i + j + 2) {
            error += hop_error;
        }
        let (room, wider) = (radius - error, greater(square, self.square));
        // Where the walk starts on the border of the free space, rounding may put it outside.
        if room >= 0.0 && (if error == 0.0 { square } else { wider }) <= room * room {
            self.longest = greater(self.longest, wider.sqrt() + error);
            self.square = square;
            if p_goes {
                self.now.p = Position::at(on_p.to);
                self.levels.p = p.next_level(self.levels.p, on_p.to);
            }
            if q_goes {
                self.now.q = Position::at(on_q.to);
                self.levels.q = q.next_level(self.levels.q, on_q.to);
            }
            return true;
        }
        let (p_is_long, q_is_long) = (on_p.to > i + 1, on_q.to > j + 1);
        // The stride with the larger error gives way first.
        if p_is_long && (!q_is_long || 2.0 * on_p.error >= on_q.error) {
            self.levels.p -= 1;
        }
        if q_is_long && (!p_is_long || 2.0 * on_q.error >= on_p.error) {
            self.levels.q -= 1;
        }
        p_is_long || q_is_long
    }

    /// One walker goes to its next vertex, and the other as near to that as its own edge allows.
    #[inline(always)]
    fn step(&mut self, most: f64) -> bool {
        let (Link { p: at_p, q: at_q }, Both { p: i, q: j }) = (self.now, self.ahead());
        let edge = |side: Side| {
            let (now, goal) = (self.now.on(side), self.goal.on(side));
            let end = if now.vertex < goal.vertex { 1.0 } else { goal.along };
            (self.trees[side].chord::<D>(now.vertex, now.vertex + usize::from(end > 0.0)), end)
        };
        let ((on_p, end_p), (on_q, end_q)) = (edge(Side::P), edge(Side::Q));
        let (across, up) =
            (on_p.foot(on_q.end).min(end_p).max(at_p.along), on_q.foot(on_p.end).min(end_q).max(at_q.along));
        let if_q_leads = if j > at_q.vertex { on_p.squared_gap(across, on_q.end) } else { f64::INFINITY };
        let if_p_leads = if i > at_p.vertex { on_q.squared_gap(up, on_p.end) } else { f64::INFINITY };
        let square = lesser(if_q_leads, if_p_leads);
        let next = if square > most {
            return false;
        } else if if_q_leads <= if_p_leads {
            Link { p: Position::on(at_p.vertex, across), q: Position::at(j) }
        } else {
            Link { p: Position::at(i), q: Position::on(at_q.vertex, up) }
        };
        self.now = next;
        self.square = square;
        self.longest = self.longest.max(square.sqrt());
        true
    }
}
