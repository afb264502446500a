//! The path behind a Yes: the points that a walk or a staircase came by, and the matching through them.

use super::staircase::between;
use super::watcher::{Corners, Watcher};
use crate::freespace::{Link, Matching};
use crate::geometry::{Both, ChordTree, Motion, Position, Side};
use crate::search::{Passage, Step};

/// Follows a staircase through the gaps that it has passed.
#[derive(Default)]
pub(super) struct Path {
    /// They are free, and so is a monotone way from each to the next: along a leg, inside one cell, or beside the chords
    /// of a walk's stride.
    pub links: Vec<Link>,
    /// Where in `links` each corner after the start is.
    corners: Vec<usize>,
    /// The stops of the latest glide or walk.
    pub came_by: Vec<Link>,
    /// The curve whose lines the latest scan or glide crossed.
    pub scanned: Option<Side>,
}

impl Path {
    /// Gives up the gaps to corners that have been dropped, so that `checked` corners are left.
    fn cut_back_to(&mut self, checked: usize) {
        self.corners.truncate(checked.saturating_sub(1));
        self.links.truncate(self.corners.last().map_or(0, |&last| last + 1));
    }

    fn pass(&mut self, from: Link, to: Link, passage: Passage) {
        // The bend of a stair may be blocked. A path cuts across its cell, from one leg's crossing to the other's.
        let upright = between(from.q, to.q).next_back().map(|vertex| Link { p: from.p, q: Position::at(vertex) });
        let level = between(from.p, to.p).next().map(|vertex| Link { p: Position::at(vertex), q: to.q });
        self.links.extend(self.links.is_empty().then_some(from));
        match (passage, self.scanned) {
            (Passage::Legs, _) => self.links.extend(upright.into_iter().chain(level)),
            (Passage::Glide, Some(Side::Q)) => self.links.extend(self.came_by.iter().chain(&level)),
            (Passage::Glide, _) => self.links.extend(upright.iter().chain(&self.came_by)),
            (Passage::Walk, _) => self.links.extend(&self.came_by),
        }
        self.links.push(to);
        self.corners.push(self.links.len() - 1);
    }

    /// The path with a link wherever it passes a vertex. It must have got to the goal.
    pub(super) fn matching(self, trees: Both<ChordTree>, motion: Motion) -> Matching {
        let stops = self.links;
        let mut links = Vec::with_capacity(trees.p.curve().vertex_count() + trees.q.curve().vertex_count());
        let mut add = |link: Link| {
            let hopped = |at: Position| Position::at(at.vertex + usize::from(at.along > 0.5));
            let link = if motion == Motion::Discrete { Link { p: hopped(link.p), q: hopped(link.q) } } else { link };
            if links.last() != Some(&link) {
                links.push(link);
            }
        };
        add(Link::default());
        for (&from, &to) in stops.iter().zip(&stops[1..]) {
            let (on_p, on_q) = (between(from.p, to.p), between(from.q, to.q));
            if from.p == to.p {
                on_q.for_each(|vertex| add(Link { q: Position::at(vertex), ..from }));
            } else if from.q == to.q {
                on_p.for_each(|vertex| add(Link { p: Position::at(vertex), ..from }));
            } else if !on_p.is_empty() || !on_q.is_empty() {
                stride(Both::from_fn(|side| Pace::new(trees[side], from.on(side), to.on(side))), &mut add);
            }
            add(to);
        }
        if motion == Motion::Continuous {
            slacken(&mut links, trees);
        }
        Matching::from_links(links)
    }
}

/// A staircase keeps to the border of the free space, where the leash is taut. So each walker who is inside an edge
/// moves as near to the other as the links before and after allow: P is early there, and Q is late.
fn slacken(links: &mut Vec<Link>, trees: Both<ChordTree>) {
    let inner = 1..links.len().saturating_sub(1);
    let on_q = inner.clone().map(|index| (Side::Q, index));
    for (side, index) in inner.rev().map(|index| (Side::P, index)).chain(on_q) {
        let (own, other) = (links[index].on(side), links[index].on(side.other()));
        if own.along > 0.0 && other.along == 0.0 {
            let foot = trees[side].curve().edge(own.vertex).nearest(trees[side.other()].curve().vertex(other.vertex));
            let nearer =
                Position::on(own.vertex, foot).later(links[index - 1].on(side)).earlier(links[index + 1].on(side));
            links[index] = Link::with(side, nearer, other);
        }
    }
    links.dedup();
}

/// Two walkers keep beside their chords, which are walked at even speed.
fn stride(mut paces: Both<Pace>, add: &mut impl FnMut(Link)) {
    loop {
        let side = if paces.p.next_time() <= paces.q.next_time() { Side::P } else { Side::Q };
        let time = paces[side].next_time();
        if time > 1.0 {
            return;
        }
        paces[side].passed += 1;
        let vertex = Position::at(paces[side].from.vertex + paces[side].passed);
        add(Link::with(side, vertex, paces[side.other()].at(time)));
    }
}

/// One walker's way through a stride, which ends on a vertex.
struct Pace {
    from: Position,
    /// When it is at `from` and at each vertex after that, from 0 to 1.
    times: Vec<f64>,
    /// How many vertices it has come to.
    passed: usize,
}

impl Pace {
    fn new(tree: ChordTree, from: Position, to: Position) -> Self {
        Self { from, times: tree.times(from, to.vertex), passed: 0 }
    }

    /// Infinite once only the last vertex is left.
    fn next_time(&self) -> f64 {
        if self.passed + 2 < self.times.len() { self.times[self.passed + 1] } else { f64::INFINITY }
    }

    /// `time` is between those of the latest vertex and the next.
    fn at(&self, time: f64) -> Position {
        let [start, end] = [self.times[self.passed], self.times[self.passed + 1]];
        let share = if end > start { (time - start) / (end - start) } else { 0.0 };
        let along = if self.passed == 0 { self.from.along } else { 0.0 };
        Position::on(self.from.vertex + self.passed, along + share * (1.0 - along))
    }
}

impl Watcher for Path {
    fn step(&mut self, step: Step, corners: &impl Corners, _: u64) {
        match step {
            Step::Corner { .. } => self.cut_back_to(corners.checked()),
            Step::Gap { from, to, passage } => self.pass(from, to, passage),
            _ => {}
        }
    }

    fn scan(&mut self, side: Side) {
        self.scanned = Some(side);
    }

    fn set_out(&mut self) {
        self.came_by.clear();
    }

    fn come_by(&mut self, link: Link) {
        self.came_by.push(link);
    }
}
