//! Answers questions by a staircase, and holds what is proved. A No may prove more than was asked.

use super::bounds::Bounds;
use super::ground::Ground;
use super::staircase::{Halt, Staircase};
use super::wall::Wall;
use super::watcher::Nobody;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Motion, Pair, Side, Working, by_dimension};
use crate::search::paper::greedy::exponential_approx;
use crate::search::problem::{Answer, Outcome};
use crate::search::{Climbed, Obstacle, Question, Verdict};

/// To measure a wall more finely than this, finding its tightest place is quicker than bisecting. Tuned.
const FINEST_MEASURE: f64 = 1e-4;

/// The looks that one question may take at first. Tuned.
#[inline]
pub(in crate::search) fn first_budget(pair: &Pair) -> u64 {
    (1 << 22) + 256 * pair.vertex_total() as u64
}

#[derive(Clone)]
pub(in crate::search) struct Decider {
    pub motion: Motion,
    pub bounds: Bounds,
    pub(super) staircase: Staircase,
    /// All that have been taken.
    pub looks: u64,
}

impl Decider {
    /// With the opening bounds.
    pub(in crate::search) fn new(pair: &Pair, motion: Motion, cancel: &Cancel) -> Result<Self, Cancelled> {
        let ground = &mut Ground::new(pair, motion, cancel);
        let decider = Self::opening::<0>(ground);
        ground.report().map(|()| decider)
    }

    #[inline(always)]
    pub(super) fn opening<const D: usize>(ground: &mut Ground) -> Self {
        Self { motion: ground.motion, bounds: Bounds::opening::<D>(ground), staircase: Staircase::default(), looks: 0 }
    }

    /// Takes the paper's greedy walk, and tries the vertices at its longest leash.
    pub(in crate::search) fn walk_greedily(&mut self, pair: &Pair, cancel: &Cancel) -> Result<(), Cancelled> {
        let (ground, walk) = (&mut Ground::new(pair, self.motion, cancel), exponential_approx(pair.work(), |_| {}));
        self.bounds.upper = self.bounds.upper.min(walk.leash);
        for side in Side::BOTH {
            self.bounds.raise_from::<0>(ground, side, walk.at.on(side).parameter().round() as usize);
        }
        ground.report()
    }

    /// Narrows the bounds by the answer at `radius`, which is no less than the gaps at the ends.
    #[inline(always)]
    pub(super) fn decide<const D: usize>(&mut self, ground: &mut Ground, radius: Working, eps: f64) -> Verdict {
        ground.looks += 1;
        let dead_end = match self.staircase.climb::<D>(ground, radius, &mut Nobody) {
            Err(Halt::Stuck(dead_end)) => dead_end,
            Err(Halt::Stopped) => return Verdict::Timeout,
            Ok(()) => {
                self.bounds.upper = self.bounds.upper.min(radius);
                return Verdict::Yes;
            }
        };
        let (bounds, push) = (&mut self.bounds, self.staircase.pushes.get(dead_end));
        bounds.lower = bounds.lower.max(radius);
        if !bounds.raise_from::<D>(ground, push.side, push.vertex) {
            bounds.wall = Some(Wall::new::<D>(ground, self.staircase.pushes.chain(dead_end), radius, bounds.upper));
            self.measure_wall(ground, eps);
        }
        Verdict::No
    }

    /// Measures the latest wall so finely that a push for `eps` gets past it.
    #[inline]
    pub(super) fn measure_wall(&mut self, ground: &mut Ground, eps: f64) {
        match &mut self.bounds.wall {
            None => {}
            Some(wall) if eps / 2.0 >= FINEST_MEASURE => {
                wall.measure(ground, eps / 2.0);
                self.bounds.lower = self.bounds.lower.max(wall.holds_at);
            }
            Some(_) => self.bounds.look_in_wall(ground),
        }
    }

    /// A call of the driver. If it is cancelled, nothing has changed.
    pub(in crate::search) fn answer(
        &mut self,
        pair: &Pair,
        question: &Question,
        eps: f64,
        cancel: &Cancel,
    ) -> Result<Answer, Cancelled> {
        let (ground, radius) = (&mut Ground::new(pair, self.motion, cancel), pair.to_work(question.radius));
        let (mut after, budget) = (self.clone(), question.budget.unwrap_or(u64::MAX));
        ground.allow(budget);
        let verdict = match radius < self.bounds.lower {
            true => Verdict::No,
            false => by_dimension!(pair.dimension(), decide_in(&mut after, ground, radius, eps)),
        };
        let outcome = match verdict {
            Verdict::Yes => Outcome::Yes { at_most: question.delta },
            Verdict::No => Outcome::No { more_than: pair.to_given(after.bounds.lower).max(question.delta) },
            Verdict::Timeout => Outcome::Timeout,
        };
        let obstacle = after.obstacle(pair).filter(|_| verdict == Verdict::No);
        ground.report()?;
        let climbed = Climbed { from_earlier_corners: self.staircase.has_corners_for(radius), obstacle };
        *self = Self { looks: self.looks + ground.looks, ..after };
        let simplified = pair.work().map(|curve| curve.vertex_count());
        Ok(Answer { outcome, cells: ground.looks.min(budget), simplified, climbed: Some(climbed) })
    }

    /// What the lower bound rests on, if that is known.
    fn obstacle(&self, pair: &Pair) -> Option<Obstacle> {
        match &self.bounds.wall {
            Some(Wall { pushes, .. }) => pushes.last().map(|last| Obstacle::Wall {
                side: last.side,
                vertex: last.vertex,
                corners: pushes.len() - 1,
            }),
            None => self.bounds.is_placed(pair).then_some(Obstacle::Place(self.bounds.place)),
        }
    }
}

fn decide_in<const D: usize>(decider: &mut Decider, ground: &mut Ground, radius: Working, eps: f64) -> Verdict {
    decider.decide::<D>(ground, radius, eps)
}
