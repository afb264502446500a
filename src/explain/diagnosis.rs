//! Measurements that answer "why?": the exact distance and its place, and how drivers compare.

use std::time::{Duration, Instant};

use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Pair, Simplification};
use crate::picture::Diagram;
use crate::search::Bottleneck;
use crate::{Bracket, Driver, Search, Settings};

/// The distance as closely as it can be had, and the place that decides it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Exact {
    pub distance: f64,
    pub bottleneck: Option<Bottleneck>,
}

impl Exact {
    pub(crate) fn of(pair: &Pair, cancel: &Cancel) -> Result<Self, Cancelled> {
        let search = Search::finished(pair, Settings::EXACT, cancel)?;
        Ok(Self { distance: search.bracket().upper, bottleneck: search.bottleneck(cancel)? })
    }

    /// The original curves, at a radius that just lets a path through whatever the rounding.
    pub(crate) fn diagram(&self, pair: &Pair) -> Diagram {
        Diagram { simplification: Simplification::None, radius: pair.just_above(self.distance) }
    }
}

/// The paper's free-space theorem: how many cells of a call at `delta` can hold a free point, if one curve is c-packed.
pub(crate) fn theorem_bound(pair: &Pair, settings: Settings, packedness: f64, distance: f64, delta: f64) -> f64 {
    (27.0 + 48.0 * (1.0 + distance / delta) / settings.eps_prime()) * packedness * pair.vertex_total() as f64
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
