//! The steps inside a call, made again on demand by the code that did the work.

use super::paper::greedy::Move;
use super::paper::grid_bound;
use super::{Question, Search, Step, UpperBound};
use crate::cancel::{Cancel, to_the_end};
use crate::freespace::plain::CellSide;
use crate::freespace::{Grid, Sweep};
use crate::geometry::{Both, Pair, Side, Simplified, Working};

/// The steps of one call, in the order in which they ran. Only a few are held at a time.
///
/// ```
/// use leash::{Curve, Driver, Pair, Search, Settings, Step};
///
/// let pair = Pair::new(Curve::new([[0.0], [10.0]])?, Curve::new([[0.0], [6.0], [4.0], [10.0]])?)?;
/// let mut search = Search::new(&pair, Settings::new(Driver::Fallible, 0.1)?);
/// search.finish()?;
/// for step in search.steps(1).expect("there is a first call") {
///     if let Step::Cell { column, row, top, right, .. } = step {
///         println!("cell ({column}, {row}): top {top:?}, right {right:?}");
///     }
/// }
/// assert_eq!(search.steps(1).map(Iterator::count), Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Steps {
    radius: Option<f64>,
    simplified: Option<Both<Simplified>>,
    steps: Box<dyn Iterator<Item = Step> + Send>,
}

impl Steps {
    /// The radius at which the call decided; `None` for call 0.
    pub fn radius(&self) -> Option<f64> {
        self.radius
    }

    /// The vertices of one curve that the call kept, from 0; `None` if it does not simplify.
    pub fn kept(&self, side: Side) -> Option<Vec<usize>> {
        let simplified = &self.simplified.as_ref()?[side];
        Some((0..simplified.curve.vertex_count()).map(|vertex| simplified.original(vertex)).collect())
    }
}

impl Iterator for Steps {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.steps.next()
    }
}

impl std::fmt::Debug for Steps {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Steps").field("radius", &self.radius).finish_non_exhaustive()
    }
}

impl Search {
    /// The steps inside a call, counted from 1; `None` if it has not been made. Call 0 is the first upper bound.
    pub fn steps(&self, call: usize) -> Option<Steps> {
        let (pair, settings) = (self.pair(), self.settings());
        let Some(index) = call.checked_sub(1) else {
            let has_trials = settings.upper_bound == UpperBound::Grid;
            let trials = if has_trials { trials(pair, self.greedy_bound()) } else { Vec::new() };
            let trials = Vec::from_iter(trials.iter().map(|trial| Step::Trial {
                delta: pair.to_given(trial.delta),
                leash: trial.leash.map(|leash| pair.to_given(leash)),
                passes: trial.passes,
            }));
            return Some(Steps { radius: None, simplified: None, steps: Box::new(walk(pair).chain(trials)) });
        };
        let question @ Question { radius, simplification, .. } = self.calls().get(index)?.question;
        if question.is_for_a_staircase() {
            let replay = to_the_end(|cancel| Self::replay(pair, settings, call, cancel))?;
            let steps = Box::new(replay.steps(Cancel::default()));
            return Some(Steps { radius: Some(radius), simplified: None, steps });
        }
        let curves = simplification.apply(pair);
        let steps = Box::new(cells(&curves, pair.to_work(radius), question.most_cells()));
        Some(Steps { radius: Some(radius), simplified: Some(curves), steps })
    }
}

/// The greedy walk.
pub(crate) fn walk(pair: &Pair) -> impl Iterator<Item = Step> + use<> {
    let (pair, Both { p, q }) = (pair.clone(), pair.work().clone());
    let moves = std::iter::successors(Some(Move::start(&p, &q)), move |last| Move::after::<0>(last.to, &p, &q));
    moves.scan(0.0, move |longest: &mut f64, own| {
        let leash = pair.to_given(own.leash());
        *longest = longest.max(leash);
        Some(Step::Walk { at: own.to, leash, longest: *longest, declined: own.declined })
    })
}

/// Those of the grid bound, from the `greedy` one.
pub(crate) fn trials(pair: &Pair, greedy: f64) -> Vec<grid_bound::Trial> {
    grid_bound::trials(pair.work(), pair.to_work(greedy), pair.to_work(pair.resolution())).collect()
}

/// The `most` first cells of a sweep.
pub(crate) fn cells(curves: &Both<Simplified>, radius: Working, most: u64) -> impl Iterator<Item = Step> + use<> {
    let grid = Grid::new(&curves.p.curve, &curves.q.curve);
    let mut sweep = Sweep::new(&grid, radius);
    let rows = std::iter::from_fn(move || {
        if sweep.is_over() || !grid.has_cells() {
            return None;
        }
        let row = Vec::from_iter(sweep.visits(0).map(|visit| {
            let sides = visit.sides(&grid, radius);
            let reachable = |side: CellSide| side.reachable.map(|span| [span.from, span.to]);
            let [left, bottom, top, right] = [sides.left, sides.bottom, sides.top, sides.right].map(reachable);
            Step::Cell { column: visit.cell.column, row: visit.cell.row, left, bottom, top, right }
        }));
        sweep.advance(None);
        Some(row)
    });
    rows.flatten().take(usize::try_from(most).unwrap_or(usize::MAX))
}
