//! Round numbers for an axis.

use super::numbers::{count, round_down, significant};
use crate::Comparison;
use crate::geometry::Side;
use crate::picture::Window;

pub(crate) struct Tick {
    /// From 0 to 1 along the axis.
    pub share: f64,
    pub label: String,
}

/// At most `most` round vertex numbers of the file, along the axis of `side` in `window` on the free space.
pub(crate) fn vertex_ticks(comparison: &Comparison, side: Side, window: Window, most: usize) -> Vec<Tick> {
    let axis = usize::from(side == Side::Q);
    let end = comparison.pair().work()[side].edge_count() as f64;
    let [first, last] =
        [window.min[axis], window.max[axis]].map(|parameter| comparison.file_vertex(side, parameter.min(end)));
    let (low, high) = (first.min(last), first.max(last));
    let numbers = |step: f64| {
        let multiples = ((low / step - 1e-9).ceil() as u64..=(high / step + 1e-9).floor() as u64)
            .map(move |index| index as f64 * step);
        // Files count from 1, so that stands in for 0.
        (low == 1.0 && step > 2.0).then_some(1.0).into_iter().chain(multiples)
    };
    let finest = if high - low >= 1.0 || high == low { 1.0 } else { 0.01 };
    let mut step = round_down(((high - low) / most.max(1) as f64).max(finest));
    while numbers(step).count() > most.max(1) {
        step = round_down(step * 2.6);
    }
    let tick = |number: f64| Tick {
        share: (comparison.parameter_of(side, number) - window.min[axis]) / window.span()[axis],
        label: if step >= 1.0 { count(number as u64) } else { significant(number, 10) },
    };
    numbers(step).map(tick).collect()
}
