//! Removes vertices from a pair while something about it stays true, by delta debugging.

use super::paper::greedy;
use super::{Search, Settings, Verdict, within_until};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Both, Pair, Side};

/// Trying each vertex of a curve that stays long would take minutes, and gain a few in a hundred. Tuned.
const FINEST_PARTS: usize = 64;

/// What must stay true.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Property {
    /// The driver `fallible`, with these settings, has a call that times out.
    TimesOut(Settings),
    /// The greedy bound is at least this many times the distance.
    GreedyOffBy(f64),
    /// The distance is above this length.
    DistanceAbove(f64),
}

impl Property {
    pub(crate) fn holds(self, pair: &Pair, cancel: &Cancel) -> Result<bool, Cancelled> {
        match self {
            Self::TimesOut(settings) => {
                let mut search = Search::new(pair, Settings { driver: super::Driver::Fallible, ..settings });
                let all_cells = pair.p().edge_count() as u64 * pair.q().edge_count() as u64;
                if search.question().and_then(|question| question.budget).is_none_or(|budget| all_cells <= budget) {
                    return Ok(false);
                }
                while let Some(call) = search.step_until(cancel)? {
                    if call.verdict == Verdict::Timeout {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Self::GreedyOffBy(factor) => {
                let bound = pair.to_given(greedy::exponential_approx(pair.work(), |_| {}).leash);
                Ok(bound > pair.resolution() && within_until(pair, bound / factor, cancel)?)
            }
            Self::DistanceAbove(length) => Ok(!within_until(pair, length, cancel)?),
        }
    }
}

/// Shrinks the vertex lists `kept`, for which something `holds`, until no single vertex can go or, on curves
/// that stay long, no one of [`FINEST_PARTS`] stretches.
///
/// `progress` hears of each smaller pair. On cancellation `kept` is the smallest so far.
pub(crate) fn shrink(
    kept: &mut Both<Vec<usize>>,
    mut holds: impl FnMut(&Both<Vec<usize>>) -> Result<bool, Cancelled>,
    mut progress: impl FnMut(&Both<Vec<usize>>),
    cancel: &Cancel,
) -> Result<(), Cancelled> {
    let mut accept = |kept: &mut Both<Vec<usize>>, candidate: Both<Vec<usize>>| {
        cancel.check()?;
        let smaller = candidate != *kept && !candidate.p.is_empty() && !candidate.q.is_empty();
        let holds = smaller && holds(&candidate)?;
        if holds {
            *kept = candidate;
            progress(kept);
        }
        Ok(holds)
    };
    // Curves that run side by side stay close only if both lose the same stretch.
    let mut parts = 2;
    while parts <= 32 {
        let mut shrunk = false;
        for part in (0..parts).rev() {
            let without = |list: &Vec<usize>| {
                [&list[..list.len() * part / parts], &list[list.len() * (part + 1) / parts..]].concat()
            };
            shrunk |= accept(kept, kept.map(without))?;
        }
        parts *= if shrunk { 1 } else { 2 };
    }
    let mut size = (kept.p.len().max(kept.q.len()) / 2).max(1);
    loop {
        let mut shrunk = false;
        for side in Side::BOTH {
            let mut start = 0;
            while start < kept[side].len() {
                let mut candidate = kept.clone();
                candidate[side].drain(start..(start + size).min(kept[side].len()));
                let removed = accept(kept, candidate)?;
                start += if removed { 0 } else { size };
                shrunk |= removed;
            }
        }
        let least = kept.p.len().max(kept.q.len()).div_ceil(FINEST_PARTS);
        if size <= least && !shrunk {
            return Ok(());
        }
        size = size.div_ceil(2).max(least);
    }
}
