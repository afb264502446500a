//! Answers the fast driver's questions on outlines. It keeps the paper's contract, and may prove more than was asked.

use super::beam::{BeamDecider, Passage};
use super::driver::SCOUT_ADVANCE;
use super::tightest::tightest_event;
use super::wall::Wall;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Both, ChordTree, Pair, Simplification, Simplified, Working, rounding};
use crate::search::problem::{Answer, Outcome, vertex_counts};
use crate::search::{Bottleneck, Bracket, Obstacle, Question, Shortcut, paper};

/// The outlines at one tolerance, with the progress made on them.
struct Outlines {
    tolerance: f64,
    curves: Both<Simplified>,
    beam: BeamDecider,
}

/// The wall that proved the best lower bound, and the curves that it stands on.
struct Strongest {
    wall: Wall,
    curves: Both<Simplified>,
}

pub(in crate::search) struct Decider {
    pair: Pair,
    eps_prime: f64,
    /// The place behind the initial lower bound.
    initial_place: Bottleneck,
    outlines: Option<Outlines>,
    strongest: Option<Strongest>,
    /// Takes the questions that come after the budget has run out.
    fallback: paper::decider::Decider,
}

impl Decider {
    pub(in crate::search) fn new(pair: &Pair, eps_prime: f64, initial_place: Bottleneck) -> Self {
        let fallback = paper::decider::Decider::new(pair, eps_prime);
        Self { pair: pair.clone(), eps_prime, initial_place, outlines: None, strongest: None, fallback }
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
        let outlines = self.outlines_at(tolerance);
        let Outlines { curves, beam, .. } = self.outlines.insert(outlines);
        let pair = &self.pair;
        let cells_before = beam.cells;
        let (along, resumed_at) = beam.resumes_at();
        let mut shortcut = Shortcut { along, resumed_at: curves[along].original(resumed_at), obstacle: None };
        let error = curves.p.error + curves.q.error;

        let budget = question.budget.unwrap_or(u64::MAX);
        let passage = cancel.within_budget(budget, |cancel| {
            let mut passage = beam.decide(pair.to_work(question.radius), cancel)?;
            if let Passage::Blocked(wall) = &mut passage {
                let ceiling = pair.to_work(bracket.upper + pair.resolution()) + error;
                // A wall measured to within this gives way to the next question.
                let precision = self.eps_prime.max(SCOUT_ADVANCE * tolerance / question.radius);
                wall.measure(ceiling * rounding::CLEAR_ABOVE, precision, cancel)?;
                beam.charge(wall);
            }
            Ok(passage)
        })?;
        let cells = if passage.is_some() { beam.cells - cells_before } else { budget };
        let outcome = match passage {
            Some(Passage::Open) => Outcome::Yes { at_most: question.radius + pair.to_given(error) },
            None => Outcome::Timeout,
            Some(Passage::Blocked(wall)) => {
                let vertices = [wall.edges.start, wall.edges.end].map(|vertex| curves[wall.side].original(vertex));
                shortcut.obstacle = Some(Obstacle { side: wall.side, vertices, proof: wall.proof });
                let more_than = pair.to_given(wall.holds_at - error).max(question.delta);
                self.strongest = Some(Strongest { wall, curves: curves.clone() });
                Outcome::No { more_than }
            }
        };
        Ok(Answer { outcome, cells, simplified: vertex_counts(curves), shortcut: Some(shortcut) })
    }

    /// Progress carries over from the last outlines if the new tolerance changes neither curve.
    fn outlines_at(&mut self, tolerance: f64) -> Outlines {
        if let Some(same) = self.outlines.take_if(|outlines| outlines.tolerance == tolerance) {
            return same;
        }
        let curves = ChordTree::of_both(self.pair.work()).map(|tree| tree.thin(self.pair.to_work(tolerance)));
        let beam = match self.outlines.take() {
            Some(old) if vertex_counts(&old.curves) == vertex_counts(&curves) => old.beam,
            _ => BeamDecider::new(&curves.map(|curve| curve.curve.clone())),
        };
        Outlines { tolerance, curves, beam }
    }

    /// The place that takes the longest leash of those met so far, and a lower bound on the distance. Where a walk
    /// can go round the place that it found in a wall, it looks again with a shorter leash.
    pub(in crate::search) fn worst_place(&self, cancel: &Cancel) -> Result<(Bottleneck, f64), Cancelled> {
        const MOST_LOOKS: usize = 8;
        let Some(Strongest { wall, curves }) = &self.strongest else { return Ok((self.initial_place, 0.0)) };
        let (pair, mut wall, mut place) = (&self.pair, wall.clone(), self.initial_place);
        let error = curves.p.error + curves.q.error;
        for _ in 0..MOST_LOOKS {
            let Some(event) = tightest_event(&mut wall, cancel)? else { break };
            place = self.initial_place.or_worse(Bottleneck::of_event(
                pair,
                &ChordTree::of_both(pair.work()),
                curves,
                event,
            ));
            let below = pair.to_work(pair.just_below(place.leash));
            if error > Working::ZERO || below <= wall.holds_at || wall.test(below, cancel)? {
                break;
            }
        }
        Ok((place, pair.to_given(wall.holds_at - error)))
    }
}
