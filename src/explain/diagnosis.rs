//! Measurements that answer "why?": the exact distance and its place, and how drivers compare.

use std::time::Duration;

use crate::cancel::{Cancel, Cancelled};
use crate::geometry::Pair;
use crate::host::Instant;
use crate::search::Bottleneck;
use crate::{Bracket, Driver, Measurement, Search, Settings};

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
    pub eps: f64,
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
        Ok(Self {
            driver: settings.driver,
            eps: settings.eps,
            calls,
            cells,
            time: start.elapsed(),
            bracket: search.bracket(),
        })
    }
}

/// The values of ε over which the growth of the cost is drawn.
pub(crate) const SHRINKING_EPS: [f64; 7] = [1.0, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001];

/// The searches of that chart, in the order in which they are run: the quickest first.
pub(crate) fn growth_runs(settings: Settings) -> impl Iterator<Item = Settings> {
    SHRINKING_EPS
        .into_iter()
        .flat_map(move |eps| Driver::ALL.into_iter().rev().map(move |driver| Settings { driver, eps, ..settings }))
}
