//! A search in progress: a driver, a decider, and the calls so far.

use super::fast::decider::first_budget;
use super::fast::driver::{Fast, Turn};
use super::fast::record::Replay;
use super::paper::fallible::Fallible;
use super::paper::greedy::exponential_approx;
use super::paper::grid_bound::grid_bound;
use super::paper::halving::Halving;
use super::problem::{Outcome, Problem, StateMachine};
use super::{
    Bracket, Call, Driver, Ending, FirstWalk, InitialState, Next, Question, SearchError, Settings, UpperBound, fast,
    paper,
};
use crate::cancel::{Cancel, Cancelled, to_the_end};
use crate::geometry::{Motion, Pair, Working};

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
    pair: Pair,
    settings: Settings,
    initial: InitialState,
    machine: Box<dyn StateMachine>,
    decider: paper::decider::Decider,
    /// Takes the questions of the fast driver that are on the curves themselves.
    staircase: Option<Box<fast::decider::Decider>>,
    calls: Vec<Call>,
}

impl Search {
    /// Finds the first upper bound, and stops before the first call.
    pub fn new(pair: &Pair, settings: Settings) -> Self {
        to_the_end(|cancel| Self::start(pair, settings, cancel))
    }

    pub(crate) fn start(pair: &Pair, settings: Settings, cancel: &Cancel) -> Result<Self, Cancelled> {
        match settings.driver {
            Driver::Fallible => Self::of_the_paper(pair, settings, Fallible::new, cancel),
            Driver::Halving => Self::of_the_paper(pair, settings, Halving::new, cancel),
            Driver::Fast => {
                let decider = fast::decider::Decider::new(pair, Motion::Continuous, cancel)?;
                Self::fast(pair, settings, decider, Turn::Staircase, first_budget(pair), cancel)
            }
        }
    }

    /// The paper's ApproxFréchetDistance: Δ⁺, then `algorithm`.
    fn of_the_paper<A: StateMachine + 'static>(
        pair: &Pair,
        settings: Settings,
        algorithm: fn(Problem) -> A,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        // Rounding leaves the greedy walk a hair short of the vertices that equal curves share.
        let greedy = if pair.p() == pair.q() { Working::ZERO } else { exponential_approx(pair.work(), |_| {}).leash };
        let (walk, upper) = first_walk(pair, settings, greedy, cancel)?;
        let bracket = Bracket { lower: 0.0, upper: pair.to_given(upper) };
        let machine = Box::new(algorithm(Problem::new(pair, settings, bracket)));
        let initial = InitialState { bracket, walk, greedy: pair.to_given(greedy), next: machine.next() };
        Ok(Self::with(pair, settings, initial, machine))
    }

    /// The fast driver, from what `decider` has proved.
    pub(super) fn fast(
        pair: &Pair,
        settings: Settings,
        mut decider: fast::decider::Decider,
        turn: Turn,
        budget: u64,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        decider.walk_greedily(pair, cancel)?;
        let greedy = decider.bounds.bracket(pair).upper;
        let (walk, upper) = first_walk(pair, settings, decider.bounds.upper, cancel)?;
        decider.bounds.upper = upper;
        let bracket = decider.bounds.bracket(pair);
        let machine = Box::new(Fast::new(Problem::new(pair, settings, bracket), turn, budget));
        let initial = InitialState { bracket, walk, greedy, next: machine.next() };
        Ok(Self { staircase: Some(Box::new(decider)), ..Self::with(pair, settings, initial, machine) })
    }

    fn with(pair: &Pair, settings: Settings, initial: InitialState, machine: Box<dyn StateMachine>) -> Self {
        let decider = paper::decider::Decider::new(pair, settings.eps_prime());
        Self { pair: pair.clone(), settings, initial, machine, decider, staircase: None, calls: Vec::new() }
    }

    /// The upper bound that the greedy walk gave.
    pub fn greedy_bound(&self) -> f64 {
        self.initial.greedy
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
        let mut search = Self::start(pair, settings, cancel)?;
        while search.step_until(cancel)?.is_some() {}
        Ok(search)
    }

    /// Makes a search again as far as the call with this `number`; `None` unless a staircase decides that.
    pub(crate) fn replay(
        pair: &Pair,
        settings: Settings,
        number: usize,
        cancel: &Cancel,
    ) -> Result<Option<Replay>, Cancelled> {
        let mut search = Self::start(pair, settings, cancel)?;
        while search.calls.len() + 1 < number && search.step_until(cancel)?.is_some() {}
        let question = search.question().filter(Question::is_for_a_staircase);
        Ok(search.staircase.zip(question).map(|(decider, question)| Replay {
            pair: search.pair,
            decider: *decider,
            question,
        }))
    }

    pub(super) fn pair(&self) -> &Pair {
        &self.pair
    }

    pub(super) fn settings(&self) -> Settings {
        self.settings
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
        let answer = match self.staircase.as_mut().filter(|_| question.is_for_a_staircase()) {
            Some(staircase) => staircase.answer(&self.pair, &question, self.settings.eps, cancel)?,
            None => self.decider.decide(&question, cancel)?,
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
        self.machine.take(verdict, bracket, answer.cells);
        let next = match self.settings.given_bound() {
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
            climbed: answer.climbed,
            next,
        });
        Ok(self.calls.last())
    }

    /// The decider of the fast driver, with all that the search has proved.
    pub(super) fn into_decider(self) -> Option<fast::decider::Decider> {
        let (Bracket { lower, upper }, mut decider) = (self.bracket(), *self.staircase?);
        decider.bounds.lower = decider.bounds.lower.max(self.pair.to_work(lower));
        decider.bounds.upper = decider.bounds.upper.min(self.pair.to_work(upper));
        Some(decider)
    }
}

/// The walk that gives Δ⁺, and its longest leash.
fn first_walk(
    pair: &Pair,
    settings: Settings,
    greedy: Working,
    cancel: &Cancel,
) -> Result<(FirstWalk, Working), Cancelled> {
    let better = match settings.upper_bound {
        UpperBound::Grid => grid_bound(pair.work(), greedy, pair.to_work(pair.resolution()), cancel)?,
        UpperBound::Greedy | UpperBound::Given(_) => None,
    };
    Ok(better.map_or((FirstWalk::Greedy, greedy), |grid| (FirstWalk::Grid { delta: grid.delta }, grid.leash)))
}

impl std::fmt::Debug for Search {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Search").field("settings", &self.settings).field("calls", &self.calls).finish_non_exhaustive()
    }
}
