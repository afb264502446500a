//! A staircase climbed again, by the same code, with a watcher that writes down what it does.

use std::collections::HashSet;
use std::ops::Range;

use super::decider::Decider;
use super::ground::Ground;
use super::path::Path;
use super::staircase::{Halt, Staircase};
use super::wall::Wall;
use super::watcher::{Corners, Watcher};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Cut, Link};
use crate::geometry::{Pair, Side};
use crate::search::{Question, Step, Verdict};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub at: Link,
    /// Whether an earlier call made it.
    pub is_kept: bool,
}

/// Some edges of one curve that a scan passed over at once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chord {
    pub side: Side,
    pub vertices: [usize; 2],
}

/// A staircase just after one step.
#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    /// From 1.
    pub number: u64,
    pub step: Step,
    pub looks: u64,
    /// From the start to the goal.
    pub corners: Vec<Corner>,
    /// As far as it has been found.
    pub path: Vec<Link>,
    /// The leg that was blocked.
    pub leg: Option<[Link; 2]>,
    /// Those since the step before.
    pub chords: Vec<Chord>,
    /// The stops of the latest glide or walk.
    pub came_by: Vec<Link>,
    /// The dead end, once there is one.
    pub dead_end: Option<Step>,
    /// At the end of a No.
    pub wall: Option<Cut>,
}

/// What was written down of one staircase.
#[derive(Default)]
pub(crate) struct Record {
    /// Of all its steps.
    pub count: u64,
    /// Those that were wanted.
    pub steps: Vec<Step>,
    /// At the first of them, or else at the last step.
    pub snapshot: Option<Snapshot>,
    /// Numbers of steps, from 1.
    wanted: Range<u64>,
    path: Path,
    /// How many of an earlier call's corners there are, how many have been moved, and where to.
    kept: usize,
    moved: usize,
    moved_to: HashSet<[u64; 2]>,
    leg: Option<[Link; 2]>,
    chords: Vec<Chord>,
    dead_end: Option<Step>,
}

fn bits(link: Link) -> [u64; 2] {
    [link.p, link.q].map(|position| position.parameter().to_bits())
}

impl Record {
    /// An earlier call's corners that are yet to be moved stand among the others, as far as they fit.
    fn corners(&self, corners: &impl Corners) -> Vec<Corner> {
        let mut all = Vec::from_iter(
            corners.all().into_iter().map(|at| Corner { at, is_kept: self.moved_to.contains(&bits(at)) }),
        );
        if let [.., last, _] = all[..] {
            let waiting = corners.kept().into_iter().take(self.kept).skip(self.moved);
            let fitting = waiting.filter(|at| last.at.p < at.p && last.at.q < at.q);
            all.splice(all.len() - 1..all.len() - 1, fitting.map(|at| Corner { at, is_kept: true }));
        }
        all
    }
}

impl Watcher for Record {
    fn step(&mut self, step: Step, corners: &impl Corners, looks: u64) {
        self.count += 1;
        self.path.step(step, corners, looks);
        match step {
            Step::Start { kept } => self.kept = kept,
            Step::Corner { at, is_kept: true, .. } => {
                self.moved += 1;
                self.moved_to.insert(bits(at));
            }
            Step::DeadEnd { .. } => self.dead_end = Some(step),
            _ => {}
        }
        if self.wanted.contains(&self.count) {
            self.steps.push(step);
        }
        if self.count == self.wanted.start || self.snapshot.is_none() && matches!(step, Step::End { .. }) {
            self.snapshot = Some(Snapshot {
                number: self.count,
                step,
                looks,
                corners: self.corners(corners),
                path: self.path.links.clone(),
                leg: self.leg,
                chords: self.chords.clone(),
                came_by: self.path.came_by.clone(),
                dead_end: self.dead_end,
                wall: None,
            });
        }
        self.leg = None;
        self.chords.clear();
    }

    fn leg(&mut self, leg: [Link; 2]) {
        self.leg = Some(leg);
    }

    fn chord(&mut self, from: usize, to: usize) {
        self.chords.extend(self.path.scanned.map(|side| Chord { side, vertices: [from, to] }));
    }

    fn scan(&mut self, side: Side) {
        self.path.scan(side);
    }

    fn set_out(&mut self) {
        self.path.set_out();
    }

    fn come_by(&mut self, link: Link) {
        self.path.come_by(link);
    }
}

/// One call of the fast driver, with its decider as it stood before.
#[derive(Clone)]
pub(crate) struct Replay {
    pub(in crate::search) pair: Pair,
    pub(in crate::search) decider: Decider,
    pub(in crate::search) question: Question,
}

impl Replay {
    /// Climbs as [`Decider::answer`] did, and keeps the steps with the `wanted` numbers.
    pub(crate) fn record(&self, wanted: Range<u64>, cancel: &Cancel) -> Result<Record, Cancelled> {
        let ground = &mut Ground::new(&self.pair, self.decider.motion, cancel);
        let (radius, mut staircase) = (self.pair.to_work(self.question.radius), self.decider.staircase.clone());
        let mut record = Record { wanted, ..Record::default() };
        if radius < self.decider.bounds.lower {
            record.step(Step::End { verdict: Verdict::No }, &Staircase::default(), 0);
            return Ok(record);
        }
        ground.allow(self.question.budget.unwrap_or(u64::MAX));
        ground.looks += 1;
        let outcome = staircase.climb::<0>(ground, radius, &mut record);
        let last = record.snapshot.as_mut().filter(|snapshot| snapshot.number == record.count);
        if let (Err(Halt::Stuck(dead_end)), Some(last)) = (outcome, last) {
            last.wall = Wall::new::<0>(ground, staircase.pushes.chain(dead_end), radius, radius).cut(ground);
        }
        ground.report().map(|()| record)
    }

    /// A vertex at the obstacle that gave the lower bound before this call.
    pub(crate) fn last_obstacle(&self) -> (Side, usize) {
        let bounds = &self.decider.bounds;
        let push = bounds.wall.as_ref().and_then(|wall| wall.pushes.last());
        push.map_or((bounds.place.side, bounds.place.vertices[0]), |push| (push.side, push.vertex))
    }

    /// All the steps. So many are held at a time, and the call is made again for the next.
    pub(crate) fn steps(self, cancel: Cancel) -> impl Iterator<Item = Step> {
        const HELD: u64 = 1 << 19;
        let mut first = Some(1);
        let batches = std::iter::from_fn(move || {
            let record = self.record(first?..first? + HELD, &cancel).ok()?;
            first = Some(first? + HELD).filter(|&next| next <= record.count);
            Some(record.steps)
        });
        batches.flatten()
    }
}
