//! Answers the drivers' questions, reusing what earlier questions built.

use std::sync::Arc;

use super::{Bottleneck, Bracket, Obstacle, Question, Shortcut, Verdict};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Crossing, Grid, Passage, Sweep, Wall};
use crate::geometry::{Both, Outline, Pair, Side, Simplification, Simplified};

#[derive(Clone)]
pub(super) struct Answer {
    pub verdict: Verdict,
    pub cells: u64,
    pub simplified: Both<usize>,
    pub furthest: Both<usize>,
    pub proved: f64,
    pub shortcut: Option<Shortcut>,
}

/// A finished sweep of the paper's decider, which a restart with a larger budget need not repeat.
struct Known {
    delta: f64,
    answer: Answer,
}

/// The fast driver's curves, with the progress made on them.
struct Thinned {
    tolerance: f64,
    curves: Both<Simplified>,
    crossing: Crossing,
}

/// The wall that proved the best lower bound, and the curves that it stands on.
struct Strongest {
    wall: Wall,
    curves: Both<Simplified>,
}

pub(super) struct Decider {
    pair: Pair,
    step: f64,
    known: Vec<Known>,
    /// The grid of the latest call, if neither curve lost a vertex in it.
    whole: Option<Arc<Grid>>,
    outlines: Option<Both<Outline>>,
    thinned: Option<Thinned>,
    strongest: Option<Strongest>,
}

impl Decider {
    pub(super) fn new(pair: &Pair, step: f64) -> Self {
        Self {
            pair: pair.clone(),
            step,
            known: Vec::new(),
            whole: None,
            outlines: None,
            thinned: None,
            strongest: None,
        }
    }

    pub(super) fn outlines(&mut self) -> &Both<Outline> {
        self.outlines.get_or_insert_with(|| Outline::of_both(self.pair.work()))
    }

    pub(super) fn answer(
        &mut self,
        question: &Question,
        bracket: Bracket,
        cancel: &Cancel,
    ) -> Result<Answer, Cancelled> {
        match question.simplification {
            Simplification::Outline { tolerance } => self.cross(question, tolerance, bracket, cancel),
            _ => self.sweep(question, cancel),
        }
    }

    /// The paper's FallibleDecider, which without a budget is its ApproxDecider.
    fn sweep(&mut self, question: &Question, cancel: &Cancel) -> Result<Answer, Cancelled> {
        let budget = question.budget.unwrap_or(u64::MAX);
        if let Some(known) =
            self.known.iter().find(|known| known.delta == question.delta && known.answer.cells <= budget)
        {
            return Ok(known.answer.clone());
        }
        let curves = question.simplification.apply(&self.pair);
        // The count does not depend on the order of the sweep, and a row costs more than a column.
        let rows = if self.pair.q().vertex_count() <= self.pair.p().vertex_count() { Side::Q } else { Side::P };
        let is_whole = curves.p.is_whole() && curves.q.is_whole();
        let grid = self.whole.take().filter(|_| is_whole);
        let grid = grid.unwrap_or_else(|| Grid::new(&curves[rows.other()].curve, &curves[rows].curve));
        self.whole = is_whole.then(|| grid.clone());

        let mut sweep = Sweep::new(&grid, self.pair.to_work(question.radius));
        sweep.run_until(cancel, |sweep| sweep.cells() > budget)?;
        // The paper looks at the first K + 1 cells, so the goal may be the one past the budget.
        let cells = sweep.cells().min(budget.saturating_add(1));
        let (verdict, proved) = if sweep.arrived() && sweep.cells() == cells {
            (Verdict::Yes, (1.0 + self.step) * question.delta)
        } else {
            (if cells > budget { Verdict::Timeout } else { Verdict::No }, question.delta)
        };
        let cell = sweep.furthest().unwrap_or_default();
        let answer = Answer { verdict, cells, proved, ..Answer::on(&curves, Both::with(rows, cell.row, cell.column)) };
        if verdict != Verdict::Timeout {
            self.known.push(Known { delta: question.delta, answer: answer.clone() });
        }
        Ok(answer)
    }

    /// The fast driver's decider. It keeps the paper's contract, and may prove more than was asked.
    fn cross(
        &mut self,
        question: &Question,
        tolerance: f64,
        bracket: Bracket,
        cancel: &Cancel,
    ) -> Result<Answer, Cancelled> {
        self.thin(tolerance);
        let Self { pair, step, thinned: Some(Thinned { curves, crossing, .. }), .. } = self else {
            unreachable!("the curves were just thinned")
        };
        let (cells_before, (along, resumed_at)) = (crossing.cells, crossing.resumes_at());
        let mut shortcut = Shortcut { along, resumed_at: curves[along].original(resumed_at), obstacle: None };
        let (radius, error) = (pair.to_work(question.radius), curves.p.error + curves.q.error);
        let answer = match crossing.decide(radius, question.budget.unwrap_or(u64::MAX), cancel)? {
            Passage::Open => {
                let goal = curves.map(|curve| curve.curve.edge_count());
                Answer {
                    verdict: Verdict::Yes,
                    proved: question.radius + pair.to_given(error),
                    ..Answer::on(curves, goal)
                }
            }
            Passage::Undecided => Answer::on(curves, Both::default()),
            Passage::Blocked { mut wall, dead_end } => {
                let ceiling = pair.to_work(bracket.upper + pair.resolution()) + error;
                // A wall measured to within this gives way to the next question.
                let precision = step.max(Question::SCOUT_ADVANCE * tolerance / question.radius);
                wall.measure(ceiling * (1.0 + 1e-9), precision, cancel)?;
                crossing.charge(&mut wall);
                let vertices = [wall.edges.start, wall.edges.end].map(|vertex| curves[wall.side].original(vertex));
                shortcut.obstacle = Some(Obstacle { side: wall.side, vertices, proof: wall.proof });
                let proved = pair.to_given(wall.holds_at - error).max(question.delta);
                self.strongest = Some(Strongest { wall, curves: curves.clone() });
                Answer { verdict: Verdict::No, proved, ..Answer::on(curves, dead_end) }
            }
        };
        Ok(Answer { cells: crossing.cells - cells_before, shortcut: Some(shortcut), ..answer })
    }

    /// Brings `thinned` to `tolerance`. Progress carries over if that changes neither curve.
    fn thin(&mut self, tolerance: f64) {
        if self.thinned.as_ref().is_some_and(|thinned| thinned.tolerance == tolerance) {
            return;
        }
        let within = self.pair.to_work(tolerance);
        let curves = self.outlines().map(|outline| outline.thin(within));
        let sizes = |curves: &Both<Simplified>| curves.map(|curve| curve.curve.vertex_count());
        let crossing = match self.thinned.take() {
            Some(old) if sizes(&old.curves) == sizes(&curves) => old.crossing,
            old => {
                let effort = old.map_or(0, |old| old.crossing.effort);
                let mut crossing = Crossing::new(&curves.map(|curve| curve.curve.clone()));
                crossing.effort = effort;
                crossing
            }
        };
        self.thinned = Some(Thinned { tolerance, curves, crossing });
    }

    /// The tightest place in the strongest wall met so far.
    pub(super) fn tightest(&self, cancel: &Cancel) -> Result<Option<Bottleneck>, Cancelled> {
        let Some(Strongest { wall, curves }) = &self.strongest else { return Ok(None) };
        Ok(wall.clone().squeeze(cancel)?.map(|squeeze| Bottleneck::of_squeeze(&self.pair, curves, squeeze)))
    }
}

impl Answer {
    /// A Timeout on `curves`, whose sweep got as far as the edges `furthest`.
    fn on(curves: &Both<Simplified>, furthest: Both<usize>) -> Self {
        Self {
            verdict: Verdict::Timeout,
            cells: 0,
            simplified: curves.map(|curve| curve.curve.vertex_count()),
            furthest: Both::from_fn(|side| curves[side].original(furthest[side])),
            proved: 0.0,
            shortcut: None,
        }
    }
}
