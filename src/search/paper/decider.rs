//! FallibleDecider of Algorithm 2 which, with no budget, is ApproxDecider of Algorithm 1.
//!
//! Each simplification is within μ = ε′Δ/4 of its curve. So a path through their free space at radius (1 + ε′/2)Δ
//! shows that d ≤ (1 + ε′)Δ, and the lack of one shows that d > Δ.

use std::sync::Arc;

use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Grid, Sweep};
use crate::geometry::{Both, Pair, Side, Simplification, Simplified};
use crate::search::problem::{Answer, Outcome, vertex_counts};
use crate::search::{Phase, Question};

/// The question at Δ = `delta`, with no budget. Algorithm 1 prints ε/4 for the simplification; its proof needs ε′/4.
pub(crate) fn question(phase: Phase, delta: f64, eps_prime: f64) -> Question {
    Question {
        phase,
        delta,
        simplification: Simplification::Greedy { spacing: eps_prime * delta / 4.0 },
        radius: (1.0 + eps_prime / 2.0) * delta,
        packedness: None,
        budget: None,
        rung: None,
    }
}

/// K = (1 + ε′)²(27c′ + 96c′/ε′)(n + m). By the free-space theorem, no call at Δ ≥ d reaches more cells than this if
/// one of the curves is c′-packed.
pub(crate) fn budget(packedness: u64, eps_prime: f64, vertices: usize) -> f64 {
    let c = packedness as f64;
    (1.0 + eps_prime).powi(2) * (27.0 * c + 96.0 * c / eps_prime) * vertices as f64
}

pub(in crate::search) struct Decider {
    pair: Pair,
    eps_prime: f64,
    /// Algorithm 2 asks the same questions again after doubling c′, and a finished sweep would only be repeated.
    finished: Vec<Finished>,
    /// The grid of the latest call, if neither curve lost a vertex in it.
    whole_grid: Option<Arc<Grid>>,
}

struct Finished {
    delta: f64,
    answer: Answer,
}

impl Decider {
    pub(in crate::search) fn new(pair: &Pair, eps_prime: f64) -> Self {
        Self { pair: pair.clone(), eps_prime, finished: Vec::new(), whole_grid: None }
    }

    pub(in crate::search) fn decide(&mut self, question: &Question, cancel: &Cancel) -> Result<Answer, Cancelled> {
        let budget = question.budget.unwrap_or(u64::MAX);
        let is_repeated = |earlier: &&Finished| earlier.delta == question.delta && earlier.answer.cells <= budget;
        if let Some(earlier) = self.finished.iter().find(is_repeated) {
            return Ok(earlier.answer.clone());
        }

        // "(S_P, S_Q) ← the greedy simplifications of P and Q"
        let curves = question.simplification.apply(&self.pair);

        // Explore the reachable cells, at most K + 1 of them. The goal may be the one past the budget.
        let mut sweep = Sweep::new(&self.grid(&curves), self.pair.to_work(question.radius));
        sweep.run(budget, cancel)?;
        let cells = sweep.cells().min(budget.saturating_add(1));

        let outcome = if sweep.arrived() && sweep.cells() == cells {
            Outcome::Yes { at_most: (1.0 + self.eps_prime) * question.delta }
        } else if cells > budget {
            Outcome::Timeout
        } else {
            Outcome::No { more_than: question.delta }
        };

        let answer = Answer { outcome, cells, simplified: vertex_counts(&curves), climbed: None };
        if outcome != Outcome::Timeout {
            self.finished.push(Finished { delta: question.delta, answer: answer.clone() });
        }
        Ok(answer)
    }

    /// The shorter curve. The count does not depend on the order of the sweep, and a row costs more than a column.
    fn along_the_rows(&self) -> Side {
        if self.pair.q().vertex_count() <= self.pair.p().vertex_count() { Side::Q } else { Side::P }
    }

    fn grid(&mut self, curves: &Both<Simplified>) -> Arc<Grid> {
        let rows = self.along_the_rows();
        let new_grid = || Grid::new(&curves[rows.other()].curve, &curves[rows].curve);
        if curves.p.is_whole() && curves.q.is_whole() {
            return self.whole_grid.get_or_insert_with(new_grid).clone();
        }
        self.whole_grid = None;
        new_grid()
    }
}
