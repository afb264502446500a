//! Which question comes next, and when none does. The quick pass and the driver both go by this.
//!
//! A *push* asks just above the lower bound. Its Yes ends the search, and its No is often cheap and gains much. But walls
//! that each gain little would make that slow, so pushes may take little more than *bisections* have.

use crate::geometry::{Pair, greater, rounding};
use crate::search::{Phase, Verdict};

// All these constants were tuned. They choose the questions, and no answer's truth rests on them.

/// The looks that pushes may take for each look of a bisection that said No. A Yes, which suggests that the lower bound
/// is the distance, earns them as many as it took.
const SHARE_AFTER_A_NO: f64 = 0.25;
/// They may take so many beforehand,
const HEAD_START: f64 = 10_000.0;
/// and so many more for each vertex.
const HEAD_START_A_VERTEX: f64 = 0.5;
/// No more pushes than this come before the first bisection,
const FIRST_PUSHES: u32 = 16;
/// nor than this between two, so that the calls are logarithmically many.
const LATER_PUSHES: u32 = 2;
/// The first bisection asks no more than this share above the lower bound. That doubles with each No.
const FIRST_GALLOP: f64 = 0.125;
/// The share of ε by which a push exceeds the lower bound.
const SHARE_OF_EPS: f64 = 0.99;

/// How close the bounds must come. Its lengths may be given or working ones, but all alike.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    /// With 0, as close as rounding lets them be.
    pub eps: f64,
    pub resolution: f64,
}

impl Target {
    /// In working lengths.
    #[inline(always)]
    pub(super) fn of(pair: &Pair, eps: f64) -> Self {
        Self { eps, resolution: pair.to_work(pair.resolution()).0 }
    }

    /// The radius at which a tie with `delta` gets through.
    #[inline(always)]
    pub(super) fn radius(self, delta: f64) -> f64 {
        delta + (self.resolution + delta * rounding::RELATIVE_RESOLUTION) * rounding::EVENT
    }

    /// A length at which a Yes ends the search.
    #[inline(always)]
    pub(super) fn push(self, lower: f64) -> f64 {
        greater(lower * (1.0 + SHARE_OF_EPS * self.eps), if self.eps > 0.0 { self.resolution / 2.0 } else { 0.0 })
    }

    #[inline(always)]
    pub(super) fn is_met(self, lower: f64, upper: f64) -> bool {
        upper <= self.radius(lower * (1.0 + self.eps)) || self.eps > 0.0 && upper <= self.resolution
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Schedule {
    /// The looks that pushes may still take.
    credit: f64,
    /// How many may still come before a bisection.
    pushes: u32,
    gallop: f64,
}

impl Schedule {
    #[inline]
    pub(super) fn new(vertices: usize) -> Self {
        Self { credit: HEAD_START + HEAD_START_A_VERTEX * vertices as f64, pushes: FIRST_PUSHES, gallop: FIRST_GALLOP }
    }

    /// The phase of the next question and its length, where a push would ask `push`.
    #[inline]
    pub(super) fn next(&self, push: f64, upper: f64) -> (Phase, f64) {
        if self.credit >= 0.0 && self.pushes > 0 {
            return (Phase::Push, push);
        }
        let middle = (push.sqrt() * upper.sqrt()).min(push * (1.0 + self.gallop));
        if push < middle && middle < upper { (Phase::Bisect, middle) } else { (Phase::Push, push) }
    }

    /// Takes the verdict on a question of `phase`, and the looks that it took.
    #[inline]
    pub(super) fn take(&mut self, phase: Phase, verdict: Verdict, looks: u64) {
        if phase == Phase::Push {
            self.credit -= looks as f64;
            self.pushes = self.pushes.saturating_sub(1);
            return;
        }
        self.credit += looks as f64 * if verdict == Verdict::Yes { 1.0 } else { SHARE_AFTER_A_NO };
        self.pushes = LATER_PUSHES;
        if verdict == Verdict::No {
            self.gallop *= 2.0;
        }
    }
}
