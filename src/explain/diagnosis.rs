//! Measurements that answer "why?": the exact distance and its place, and how drivers compare.

use std::time::{Duration, Instant};

use super::Trace;
use super::numbers::{compact, counted, percent, significant, unbroken};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::Pair;
use crate::search::Bottleneck;
use crate::{Bracket, Driver, Measurement, Search, Settings, Verdict};

/// The distance as closely as it can be had, and the place that decides it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Exact {
    pub distance: f64,
    pub bottleneck: Option<Bottleneck>,
}

impl Exact {
    pub(crate) fn of(pair: &Pair, cancel: &Cancel) -> Result<Self, Cancelled> {
        let measurement = Measurement::exact(pair, cancel)?;
        Ok(Self { distance: measurement.distance(), bottleneck: measurement.bottleneck() })
    }
}

/// The paper's free-space theorem: how many cells of a call at `delta` can hold a free point, if one curve is c-packed.
///
/// The paper prints 27 for 39: both of its counting lemmas put (1+ε/4)Δ where the radius is (1+ε/2)Δ.
pub(crate) fn theorem_bound(pair: &Pair, eps_prime: f64, packedness: f64, distance: f64, delta: f64) -> f64 {
    (39.0 + 48.0 * (1.0 + distance / delta) / eps_prime) * packedness * pair.vertex_total() as f64
}

/// One driver's whole search.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DriverRun {
    pub driver: Driver,
    pub calls: usize,
    pub cells: u64,
    pub time: Duration,
    pub bracket: Bracket,
}

impl DriverRun {
    pub(crate) fn run(pair: &Pair, settings: Settings, cancel: &Cancel) -> Result<Self, Cancelled> {
        let start = Instant::now();
        let search = Search::finished(pair, settings, cancel)?;
        let (calls, cells) = (search.calls().len(), search.calls().iter().map(|call| call.cells).sum());
        Ok(Self { driver: settings.driver, calls, cells, time: start.elapsed(), bracket: search.bracket() })
    }
}

/// What a whole search cost, and why, in a sentence.
pub(crate) fn verdict(trace: &Trace, distance: f64) -> String {
    let total: u64 = trace.calls.iter().map(|call| call.cells).sum();
    let calls = counted(trace.calls.len(), "call", "calls");
    if total == 0 {
        return format!("The search cost nothing: its {calls} reached no cell.");
    }
    let cost = |chosen: &mut dyn Iterator<Item = &crate::Call>| {
        let (count, cells) = chosen.fold((0, 0), |(count, cells), call| (count + 1, cells + call.cells));
        (count, cells as f64 / total as f64)
    };
    let cells = format!("{} {}", compact(total), trace.units_of_work());
    let last_start = (1..=trace.calls.len()).rfind(|&step| trace.doubling(step).is_some());
    let (far_above, their_share) = cost(
        &mut trace.calls.iter().filter(|call| call.verdict == Verdict::Yes && call.question.delta > 2.0 * distance),
    );
    let top = trace.calls[0].question.delta;
    let each = total as f64 / trace.calls.len() as f64 / trace.comparison.pair().vertex_total() as f64;
    unbroken(&if let Some(step) = last_start {
        let (lost, share) = cost(&mut trace.calls[..step].iter());
        format!(
            "The budget was too small: {lost} of the {calls}, and {} of the {cells}, went by before c′ last doubled.",
            percent(share)
        )
    } else if their_share >= 0.5 && distance > 0.0 {
        let factor = significant(top / distance, 3);
        format!(
            "Δ⁺ was {factor} times d: the {} above 2d took {} of the {cells}.",
            counted(far_above, "call", "calls"),
            percent(their_share)
        )
    } else {
        let why = if each < 20.0 { "The search was cheap" } else { "The free space is wide even near d" };
        format!("{why}: {calls} took {cells}, {} a call for each vertex.", significant(each, 2))
    })
}
