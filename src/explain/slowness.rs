//! Why a search was slow: the one main cause, said against the classic table.

use super::Trace;
use super::numbers::{compact, count, counted, packedness, percent, significant, unbroken};
use crate::Call;
use crate::geometry::{Both, Pair};

// These lines between the causes were drawn by looking at pairs of each kind.

/// A search is cheap if no call does more work than this share of the table.
const CHEAP: f64 = 0.1;
/// Roads, coasts and handwriting stay far below this c.
const NOT_PACKED: f64 = 40.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// No call reached a cell.
    Nothing,
    /// The user's budget made it start again.
    ScaledBudget,
    PoorFirstBound,
    NeitherIsPacked,
    /// There is nothing to explain.
    Cheap,
    /// A curve is packed, but has too few vertices within a leash's length for that to help.
    LongLeash,
}

/// The cells of the table that the classic decider fills in each call.
pub(crate) fn table(pair: &Pair) -> u64 {
    pair.work().p.edge_count() as u64 * pair.work().q.edge_count() as u64
}

/// A finished search, with what Leash has found besides.
#[derive(Clone, Copy)]
pub(crate) struct Slowness<'a> {
    pub trace: &'a Trace,
    pub distance: f64,
    /// Lower bounds on c.
    pub packedness: Both<f64>,
}

impl Slowness<'_> {
    pub(crate) fn least_packedness(self) -> f64 {
        self.packedness.p.min(self.packedness.q)
    }

    /// How many `calls` there are, and their share of all the work.
    fn share<'a>(self, calls: impl Iterator<Item = &'a Call>) -> (usize, f64) {
        let (count, work) = calls.fold((0, 0), |(count, work), call| (count + 1, work + call.cells));
        (count, work as f64 / self.trace.work() as f64)
    }

    fn far_above(self) -> (usize, f64) {
        self.share(self.trace.calls.iter().filter(|call| call.question.delta > 2.0 * self.distance))
    }

    /// The last call after which c′ doubled.
    fn last_restart(self) -> Option<usize> {
        (1..=self.trace.calls.len()).rfind(|&number| self.trace.doubling(number).is_some())
    }

    /// The work of the dearest call, as a share of the table.
    fn dearest_share(self) -> f64 {
        let dearest = self.trace.call(self.trace.dearest()).map_or(0, |call| call.cells);
        dearest as f64 / table(self.trace.comparison.pair()).max(1) as f64
    }

    pub(crate) fn cause(self) -> Cause {
        if self.trace.work() == 0 {
            Cause::Nothing
        } else if self.last_restart().is_some() && self.trace.settings.budget_scale < 1.0 {
            Cause::ScaledBudget
        } else if self.distance > 0.0 && self.far_above().1 >= 0.5 {
            Cause::PoorFirstBound
        } else if self.dearest_share() <= CHEAP && self.last_restart().is_none() {
            Cause::Cheap
        } else if self.least_packedness() >= NOT_PACKED {
            Cause::NeitherIsPacked
        } else {
            Cause::LongLeash
        }
    }

    /// The cause, in a sentence or two.
    pub(crate) fn verdict(self) -> String {
        let trace = self.trace;
        let (calls, work) = (
            counted(trace.calls.len(), "call", "calls"),
            format!("{} {}", compact(trace.work()), trace.units_of_work()),
        );
        let of_the_table = match self.dearest_share() {
            share if share <= 1.0 => format!("{} of the classic table", percent(share)),
            share => format!("{} times the classic table", significant(share, 2)),
        };
        unbroken(&match self.cause() {
            Cause::Nothing => format!("The search cost nothing: its {calls} reached no cell."),
            Cause::ScaledBudget => {
                let (lost, share) = self.share(trace.calls[..self.last_restart().unwrap_or(0)].iter());
                format!(
                    "The budget was scaled down: {lost} of the {calls}, and {} of the {work}, went by before c′ last doubled.",
                    percent(share)
                )
            }
            Cause::PoorFirstBound => {
                let (far, share) = self.far_above();
                let factor = significant(
                    trace.calls.iter().map(|call| call.question.delta).fold(0.0, f64::max) / self.distance,
                    3,
                );
                format!(
                    "The search began at {factor} times d: the {} above 2d took {} of the {work}.",
                    counted(far, "call", "calls"),
                    percent(share)
                )
            }
            Cause::Cheap => format!("The search was cheap: its dearest call took {of_the_table}."),
            Cause::NeitherIsPacked => format!(
                "Neither curve is packed: both have c ≥ {}, and the paper needs one c to be small. The dearest call took {of_the_table}.",
                if self.least_packedness() < 1000.0 {
                    packedness(self.least_packedness())
                } else {
                    count(self.least_packedness() as u64)
                }
            ),
            Cause::LongLeash => format!(
                "The leash is long for curves of this size, so being packed saves little. The dearest call took {of_the_table}."
            ),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::cancel::to_the_end;
    use crate::explain::Exact;
    use crate::geometry::Packedness;
    use crate::input::samples::Sample;
    use crate::input::samples::families::Family;
    use crate::{Comparison, Curve, Driver, Search, Settings};

    fn diagnosed(Both { p, q }: Both<Curve>, settings: Settings) -> (Cause, String) {
        let comparison = Arc::new(Comparison::of_tracks(p, q).unwrap());
        let pair = comparison.pair();
        let trace = Trace::of(&comparison, settings, &to_the_end(|cancel| Search::finished(pair, settings, cancel)));
        let packedness = pair.work().map(|curve| to_the_end(|cancel| Packedness::estimate(curve, cancel)).at_least);
        let slowness =
            Slowness { trace: &trace, distance: to_the_end(|cancel| Exact::of(pair, cancel)).distance, packedness };
        (slowness.cause(), slowness.verdict())
    }

    #[test]
    fn a_pair_that_is_built_to_have_a_cause_is_given_that_one() {
        let usual = Settings::new(Driver::Fallible, 0.1).unwrap();
        let line = |count: u32, y: f64| Curve::new((0..=count).map(|x| [f64::from(x), y])).unwrap();
        let lines = |count, gap| Both { p: line(count, 0.0), q: line(count, gap) };
        let family = |name, size, seed| Family::named(name).unwrap().pair(size, seed).unwrap();
        let detour = Curve::new((0..=128).map(|x| [f64::from(x), 90.0 - 1.4 * f64::from(x - 64_i32).abs()])).unwrap();
        for (curves, settings, cause, words) in [
            (lines(0, 1.0), usual, Cause::Nothing, "nothing"),
            (lines(500, 1.0), usual, Cause::Cheap, "0.6% of the classic table"),
            (lines(500, 1.0), usual.with_budget_scale(1e-4).unwrap(), Cause::ScaledBudget, "before c′ last doubled"),
            (lines(500, 1.0), usual.with_upper_bound(300.0).unwrap(), Cause::PoorFirstBound, "at 300 times d"),
            (Sample::named("greedy-trap").unwrap().load().as_read(), usual, Cause::PoorFirstBound, "the 8 calls above"),
            (Both { p: line(128, 0.0), q: detour }, usual, Cause::LongLeash, "of the classic table"),
            (family("tangle", 300, 1), usual, Cause::NeitherIsPacked, "Neither curve is packed"),
            (family("laps", 640, 1), usual, Cause::NeitherIsPacked, "both have c"),
            (family("not-orthogonal", 600, 1), usual, Cause::NeitherIsPacked, "the paper needs one"),
        ] {
            let (found, verdict) = diagnosed(curves, settings);
            assert!(found == cause && verdict.contains(words), "{cause:?}: {verdict}");
        }
    }
}
