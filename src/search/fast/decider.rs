//! Answers the fast driver's questions on outlines. It keeps the paper's contract, and may prove more than was asked.

use super::beam::Passage;
use super::bounds::Bounds;
use super::driver::SCOUT_ADVANCE;
use super::ground::Ground;
use super::outlines::Outlines;
use super::wall::Barrier;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Both, Pair, Simplification, Simplified, rounding};
use crate::search::problem::{Answer, Outcome, vertex_counts};
use crate::search::{Bracket, Obstacle, Proof, Question, Shortcut, paper};

pub(in crate::search) struct Decider {
    pair: Pair,
    eps_prime: f64,
    /// What was proved before the first call, with the latest wall since.
    pub bounds: Bounds,
    pub outlines: Option<Box<Outlines>>,
    /// Takes the questions that come after the budget has run out.
    fallback: paper::decider::Decider,
}

impl Decider {
    pub(in crate::search) fn new(pair: &Pair, eps_prime: f64, bounds: Bounds) -> Self {
        let fallback = paper::decider::Decider::new(pair, eps_prime);
        Self { pair: pair.clone(), eps_prime, bounds, outlines: None, fallback }
    }

    pub(in crate::search) fn decide(
        &mut self,
        question: &Question,
        bracket: Bracket,
        cancel: &Cancel,
    ) -> Result<Answer, Cancelled> {
        let Simplification::Outline { tolerance } = question.simplification else {
            return self.fallback.decide(question, cancel);
        };
        let pair = &self.pair;
        let outlines = Outlines::at(pair, pair.to_work(tolerance), self.outlines.take());
        let error = outlines.error();
        let Outlines { simplified, curves, beam, .. } = &mut **self.outlines.insert(outlines);
        let (along, resumed_at) = beam.resumes_at();
        let mut shortcut = Shortcut { along, resumed_at: simplified[along].original(resumed_at), obstacle: None };

        let budget = question.budget.unwrap_or(u64::MAX);
        let mut cells = budget;
        let passage = cancel.within_budget(budget, |cancel| {
            let ground = &mut Ground::new(pair, curves, cancel);
            let mut passage = beam.decide(ground, pair.to_work(question.radius))?;
            if let Passage::Blocked(wall) = &mut passage {
                wall.yields_at = pair.above(pair.to_work(bracket.upper) + error, rounding::WITNESS).max(wall.holds_at);
                // A wall measured to within four times this gives way to the next question.
                wall.measure(ground, self.eps_prime.max(SCOUT_ADVANCE * tolerance / question.radius) / 4.0, 0.0)?;
                wall.shorten(ground);
            }
            cells = ground.cells;
            Ok(passage)
        })?;
        let outcome = match passage {
            Some(Passage::Open) => Outcome::Yes { at_most: question.radius + pair.to_given(error) },
            None => Outcome::Timeout,
            Some(Passage::Blocked(wall)) => {
                shortcut.obstacle = obstacle(&wall.barrier, simplified);
                let more_than = pair.to_given(wall.holds_at - error).max(question.delta);
                (self.bounds.wall, self.bounds.outlines) = (Some(wall), Some(simplified.clone().into()));
                Outcome::No { more_than }
            }
        };
        Ok(Answer { outcome, cells, simplified: vertex_counts(simplified), shortcut: Some(shortcut) })
    }
}

fn obstacle(barrier: &Barrier, outlines: &Both<Simplified>) -> Option<Obstacle> {
    let (side, [first, last], proof) = match barrier {
        Barrier::Rows { side, edges, .. } => (*side, [edges.start, edges.end], Proof::Sweep),
        Barrier::Chain(pushes) => (pushes.first()?.side, [pushes.first()?.vertex, pushes.last()?.vertex], Proof::Order),
        Barrier::Order(_) => return None,
    };
    let vertices = [first.min(last), first.max(last)].map(|vertex| outlines[side].original(vertex));
    Some(Obstacle { side, vertices, proof })
}
