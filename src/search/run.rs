//! A search in progress: a driver, a decider, and the calls so far.

use super::decider::Decider;
use super::drivers::{Machine, Problem};
use super::{Bottleneck, Bracket, Call, Driver, Ending, Next, Question, SearchError, Settings, Verdict, greedy};
use crate::cancel::{Cancel, Cancelled, to_the_end};
use crate::geometry::{Both, Detail, Outline, Pair, Simplification, Simplified};

/// On curves longer than this, the fast driver takes its greedy walk on outlines of at most this many vertices.
const LONGEST_GREEDY_WALK: usize = 4096;

/// What is known before the first call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Opening {
    /// The upper bound is the greedy bound.
    pub bracket: Bracket,
    /// The curves on which the greedy walk was taken.
    pub walked_on: Simplification,
    pub next: Next,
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
    pair: Pair,
    settings: Settings,
    opening: Opening,
    /// The place behind the opening's lower bound, for the driver that has one.
    sampled: Option<Bottleneck>,
    machine: Box<dyn Machine>,
    decider: Decider,
    calls: Vec<Call>,
}

/// The Fréchet distance of `pair`, to within a factor 1 + `eps`, by the fast driver.
///
/// The result satisfies `lower` ≤ d ≤ `upper` ≤ (1 + `eps`)·`lower`, up to 1e-12 of the largest coordinate.
/// A distance under [`Pair::resolution`] has a lower bound of 0.
pub fn distance(pair: &Pair, eps: f64) -> Result<Bracket, SearchError> {
    Search::new(pair, Settings::new(Driver::Fast, eps)?).finish()
}

impl Search {
    /// Takes the greedy walk, in linear time, and stops before the first call.
    pub fn new(pair: &Pair, settings: Settings) -> Self {
        let mut decider = Decider::new(pair, settings.step());
        let (mut walked_on, mut curves) = (Simplification::None, pair.work().map(Simplified::whole));
        let sampled = (settings.driver == Driver::Fast).then(|| Bottleneck::sampled(pair, decider.outlines()));
        if let Some(place) = sampled.filter(|_| pair.vertex_total() > LONGEST_GREEDY_WALK) {
            (walked_on, curves) = coarse(pair, decider.outlines(), place.leash);
        }
        let walk = greedy::walk(&curves.map(|curve| curve.curve.clone()), |_| {});
        let suspects = Both::from_fn(|side| curves[side].to_original(walk.at.on(side)).round() as usize);
        let sampled = sampled.map(|place| place.climbed(pair, decider.outlines(), suspects));
        let lower = sampled.map_or(0.0, |place| place.leash);
        let upper = pair.to_given(walk.leash + curves.p.error + curves.q.error);
        let bracket = Bracket { lower: if upper <= pair.resolution() { 0.0 } else { lower.min(upper) }, upper };
        let detail = sampled.map(|_| Detail::new(pair, decider.outlines())).unwrap_or_default();
        let machine = Problem {
            settings,
            vertices: pair.vertex_total(),
            resolution: pair.resolution(),
            opening: bracket,
            detail,
        }
        .machine();
        let opening = Opening { bracket, walked_on, next: machine.next() };
        Self { pair: pair.clone(), settings, opening, sampled, machine, decider, calls: Vec::new() }
    }

    /// The upper bound that the greedy walk gave.
    pub fn greedy_bound(&self) -> f64 {
        self.opening.bracket.upper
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
        self.calls.last().map_or(self.opening.bracket, |call| call.bracket)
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

    pub(crate) fn opening(&self) -> Opening {
        self.opening
    }

    pub(crate) fn next(&self) -> Next {
        self.calls.last().map_or(self.opening.next, |call| call.next)
    }

    pub(crate) fn step_until(&mut self, cancel: &Cancel) -> Result<Option<&Call>, Cancelled> {
        let Some(question) = self.question() else { return Ok(None) };
        let mut bracket = self.bracket();
        let answer = self.decider.answer(&question, bracket, cancel)?;
        // The decider is not monotone just under the distance, so each bound only ever improves.
        match answer.verdict {
            Verdict::Yes => bracket.upper = bracket.upper.min(answer.proved).max(bracket.lower),
            Verdict::No => bracket.lower = bracket.lower.max(answer.proved).min(bracket.upper),
            Verdict::Timeout => {}
        }
        self.machine.take(answer.verdict, bracket);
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
            verdict: answer.verdict,
            cells: answer.cells,
            bracket,
            simplified: answer.simplified,
            furthest: answer.furthest,
            proved: answer.proved,
            shortcut: answer.shortcut,
            next,
        });
        Ok(self.calls.last())
    }

    /// The place that forces the leash to within 1 + ε of the distance, once the search is over.
    /// `None` if the distance is too small to resolve.
    pub(crate) fn bottleneck(&self, cancel: &Cancel) -> Result<Option<Bottleneck>, Cancelled> {
        let eps = self.settings.eps;
        let afresh = |eps| Self::finished(&self.pair, Settings { eps, ..Settings::EXACT }, cancel)?.bottleneck(cancel);
        // The paper's calls say that the walk is stuck, but not why.
        let Some(sampled) = self.sampled else { return afresh(eps) };
        let (Bracket { lower, upper }, resolution) = (self.bracket(), self.pair.resolution());
        if upper <= resolution {
            return Ok(None);
        }
        let worst = self.decider.tightest(cancel)?.map_or(sampled, |place| sampled.or_worse(place));
        if worst.leash * (1.0 + eps) + resolution >= lower && worst.leash <= upper + resolution {
            return Ok(Some(worst));
        }
        // The wall stood on outlines, or was measured, too roughly to show its tightest place.
        if eps > Settings::FINEST_EPS { afresh((eps / 100.0).max(Settings::FINEST_EPS)) } else { Ok(None) }
    }
}

/// Outlines short enough for a greedy walk that costs next to nothing.
fn coarse(pair: &Pair, outlines: &Both<Outline>, lower: f64) -> (Simplification, Both<Simplified>) {
    let mut tolerance = (lower / 16.0).max(pair.resolution() * 1e6);
    loop {
        let thin = |side| outlines[side].thin_to(pair.to_work(tolerance), LONGEST_GREEDY_WALK / 2).ok_or(());
        if let Ok(curves) = Both::try_from_fn(thin) {
            return (Simplification::Outline { tolerance }, curves);
        }
        tolerance *= 8.0;
    }
}
