//! Round numbers for an axis.

use super::numbers::{brief, count, round_down, significant};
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
        [window.min[axis], window.max[axis]].map(|parameter| comparison.unwrapped_vertex(side, parameter.min(end)));
    let (low, high) = (first.min(last), first.max(last));
    // The numbers of a loop begin again with each lap, which is so far on in unwrapped numbers.
    let laps =
        comparison.lap(side).map_or(vec![0.0], |lap| (-2..2).map(|count| f64::from(count) * lap as f64).collect());
    let greatest = comparison.lap(side).filter(|_| side == Side::Q).map_or(f64::INFINITY, |lap| lap as f64 + 0.999);
    let greatest = greatest.min(comparison.choices[side].track.curve.vertex_count() as f64 + 0.999);
    let numbers = |step: f64| {
        laps.iter().flat_map(move |&offset| {
            let (low, high) = ((low - offset).max(1.0), (high - offset).min(greatest));
            let multiples = ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64)
                .map(move |index| index as f64 * step);
            // Files count from 1, so that stands in for 0.
            let one = (low == 1.0 && high >= 1.0 && step > 2.0).then_some(1.0);
            one.into_iter().chain(multiples).map(move |number| [number, number + offset])
        })
    };
    let finest = if high - low >= 1.0 || high == low { 1.0 } else { 0.01 };
    let mut step = round_down(((high - low) / most.max(1) as f64).max(finest));
    while numbers(step).count() > most.max(1) && step < greatest * 10.0 {
        step = round_down(step * 2.6);
    }
    let tick = |[number, unwrapped]: [f64; 2]| Tick {
        share: (comparison.parameter_of(side, unwrapped) - window.min[axis]) / window.span()[axis],
        label: if step >= 1.0 { count(number as u64) } else { significant(number, 10) },
    };
    numbers(step).map(tick).collect()
}

/// At most `most` round values from `low` to `high`, at least `least_step` apart. They are chosen here because
/// plotters' own do not end on ranges like 1e-300 to 2e-300.
pub(crate) fn round_ticks(low: f64, high: f64, least_step: f64, most: usize) -> Vec<Tick> {
    let tick = |(value, label)| Tick { share: (value - low) / (high - low), label };
    round_values(low, high, least_step, most).into_iter().map(tick).collect()
}

pub(crate) fn logarithmic_ticks(low: f64, high: f64, most: usize) -> Vec<Tick> {
    let values = if high / low < 30.0 {
        round_values(low, high, 0.0, most)
    } else {
        let powers = low.log10().ceil() as i32..=high.log10().floor() as i32;
        let stride = powers.clone().count().div_ceil(most.max(1)).max(1);
        powers
            .step_by(stride)
            .map(|power| 10f64.powf(power.into()))
            .map(|value| {
                (value, if (1e3..1e18).contains(&value) { brief(value.round() as u64) } else { significant(value, 1) })
            })
            .collect()
    };
    let tick = |(value, label): (f64, _)| Tick { share: (value.ln() - low.ln()) / (high.ln() - low.ln()), label };
    values.into_iter().map(tick).collect()
}

fn round_values(low: f64, high: f64, least_step: f64, most: usize) -> Vec<(f64, String)> {
    let step = round_down((high - low) / (most.max(3) as f64 / 2.0)).max(least_step);
    let digits = ((low.abs().max(high.abs()) / step).log10() as usize).min(13) + 2;
    let multiples = (0..12).map(|index| ((low / step).ceil() + f64::from(index)) * step);
    let label = |value: f64| {
        let is_a_large_count = least_step >= 1.0 && step >= 1e3;
        if is_a_large_count { brief(value as u64) } else { significant(value + 0.0, digits) }
    };
    multiples.filter(|&value| value <= high + step * 1e-9).map(|value| (value, label(value))).collect()
}
