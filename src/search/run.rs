//! A search in progress: a driver, a decider, and the calls so far.

use super::fast::driver::Fast;
use super::fast::initial::InitialBounds;
use super::fast::outline_sizes::OutlineSizes;
use super::paper::fallible::Fallible;
use super::paper::greedy;
use super::paper::halving::Halving;
use super::problem::{Outcome, Problem, StateMachine};
use super::{Bracket, Call, Driver, Ending, InitialState, Next, Question, SearchError, Settings, fast, paper};
use crate::cancel::{Cancel, Cancelled, to_the_end};
use crate::geometry::{ChordTree, Pair, Simplification};

enum Decider {
    Paper(paper::decider::Decider),
    Fast(Box<fast::decider::Decider>),
}

/// A search for the distance that can be taken one decider call at a time.
///
/// ```
/// use leash::{Curve, Driver, Pair, Search, Settings};
///
/// let p = Curve::new([[0.0, 0.0], [10.0, 0.0]])?;
/// let q = Curve::new([[0.0, 0.0], [6.0, 0.0], [4.0, 0.0], [10.0, 0.0]])?;
/// let mut search = Search::new(&Pair::new(p, q)?, Settings::new(Driver::Fallible, 0.1)?);
/// while let Some(call) = search.step() {
///     println!("{} at {}: {}", call.question.phase, call.question.delta, call.verdict);
/// }
/// let bracket = search.finish()?;
/// assert!(bracket.lower <= 1.0 && 1.0 <= bracket.upper);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Search {
    pub(super) pair: Pair,
    pub(super) settings: Settings,
    initial: InitialState,
    machine: Box<dyn StateMachine>,
    decider: Decider,
    calls: Vec<Call>,
}

impl Search {
    /// Takes the greedy walk, in linear time, and stops before the first call.
    pub fn new(pair: &Pair, settings: Settings) -> Self {
        match settings.driver {
            Driver::Fallible => Self::of_the_paper(pair, settings, Fallible::new),
            Driver::Halving => Self::of_the_paper(pair, settings, Halving::new),
            Driver::Fast => Self::fast(pair, settings, fast::driver::first_budget(pair.vertex_total())),
        }
    }

    /// The paper's ApproxFréchetDistance: Δ⁺ from the greedy walk, then `algorithm`.
    fn of_the_paper<A: StateMachine + 'static>(pair: &Pair, settings: Settings, algorithm: fn(Problem) -> A) -> Self {
        let bracket =
            Bracket { lower: 0.0, upper: pair.to_given(greedy::exponential_approx(pair.work(), |_| {}).leash) };
        let machine = Box::new(algorithm(Problem::new(pair, settings, bracket)));
        let decider = Decider::Paper(paper::decider::Decider::new(pair, settings.eps_prime()));
        let initial = InitialState { bracket, walked_on: Simplification::None, next: machine.next() };
        Self { pair: pair.clone(), settings, initial, machine, decider, calls: Vec::new() }
    }

    pub(super) fn fast(pair: &Pair, settings: Settings, first_budget: u64) -> Self {
        let trees = ChordTree::of_both(pair.work());
        let InitialBounds { bracket, place, walked_on } = InitialBounds::of(pair, &trees);
        let machine =
            Box::new(Fast::new(Problem::new(pair, settings, bracket), OutlineSizes::new(pair, &trees), first_budget));
        let decider = Decider::Fast(Box::new(fast::decider::Decider::new(pair, settings.eps_prime(), place)));
        let initial = InitialState { bracket, walked_on, next: machine.next() };
        Self { pair: pair.clone(), settings, initial, machine, decider, calls: Vec::new() }
    }

    /// The upper bound that the greedy walk gave.
    pub fn greedy_bound(&self) -> f64 {
        self.initial.bracket.upper
    }

    /// The question that [`Self::step`] will put, or `None` if the search is over.
    pub fn question(&self) -> Option<Question> {
        self.next().question()
    }

    /// Makes the next call, or returns `None` if the search is over.
    pub fn step(&mut self) -> Option<&Call> {
        to_the_end(|cancel| self.step_until(cancel))
    }

    /// The calls made so far.
    pub fn calls(&self) -> &[Call] {
        &self.calls
    }

    /// The best bounds proved so far.
    pub fn bracket(&self) -> Bracket {
        self.calls.last().map_or(self.initial.bracket, |call| call.bracket)
    }

    /// Makes the remaining calls, and returns bounds within a factor 1 + ε.
    pub fn finish(&mut self) -> Result<Bracket, SearchError> {
        while self.step().is_some() {}
        match self.next() {
            Next::End(Ending::UpperBoundTooSmall { bound }) => Err(SearchError::UpperBoundTooSmall(bound)),
            _ => Ok(self.bracket()),
        }
    }

    /// A search that has been run to its end.
    pub(crate) fn finished(pair: &Pair, settings: Settings, cancel: &Cancel) -> Result<Self, Cancelled> {
        let mut search = Self::new(pair, settings);
        while search.step_until(cancel)?.is_some() {}
        Ok(search)
    }

    pub(crate) fn initial(&self) -> InitialState {
        self.initial
    }

    pub(crate) fn next(&self) -> Next {
        self.calls.last().map_or(self.initial.next, |call| call.next)
    }

    /// Like [`Self::step`], but stops soon after `cancel` is raised. The same call can then be made again.
    pub fn step_until(&mut self, cancel: &Cancel) -> Result<Option<&Call>, Cancelled> {
        let Some(question) = self.question() else { return Ok(None) };
        let mut bracket = self.bracket();
        let answer = match &mut self.decider {
            Decider::Paper(decider) => decider.decide(&question, cancel)?,
            Decider::Fast(decider) => decider.decide(&question, bracket, cancel)?,
        };
        // The decider is not monotone just under the distance, so each bound only ever improves.
        let proved = match answer.outcome {
            Outcome::Yes { at_most } => {
                bracket.upper = bracket.upper.min(at_most).max(bracket.lower);
                at_most
            }
            Outcome::No { more_than } => {
                bracket.lower = bracket.lower.max(more_than).min(bracket.upper);
                more_than
            }
            Outcome::Timeout => 0.0,
        };
        let verdict = answer.outcome.verdict();
        self.machine.take(verdict, bracket);
        let next = match self.settings.upper_bound {
            Some(bound) if bracket.lower > bound + self.pair.resolution() => {
                Next::End(Ending::UpperBoundTooSmall { bound })
            }
            _ => self.machine.next(),
        };
        if next == Next::End(Ending::BelowResolution) {
            bracket.lower = 0.0;
        }
        self.calls.push(Call {
            question,
            verdict,
            cells: answer.cells,
            bracket,
            simplified: answer.simplified,
            proved,
            shortcut: answer.shortcut,
            next,
        });
        Ok(self.calls.last())
    }

    pub(super) fn fast_decider(&self) -> Option<&fast::decider::Decider> {
        if let Decider::Fast(decider) = &self.decider { Some(decider) } else { None }
    }
}

impl std::fmt::Debug for Search {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Search").field("settings", &self.settings).field("calls", &self.calls).finish_non_exhaustive()
    }
}
