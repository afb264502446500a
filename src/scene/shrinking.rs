//! Shrinking a pair by the vertices of its files, and the words for it.

use super::numbers::{Lengths, count, significant};
use crate::Comparison;
use crate::cancel::Cancel;
use crate::geometry::{Both, Side};
use crate::search::shrink::{self, Property};

/// Parses the k of "the greedy bound is k times too large".
pub(crate) fn factor(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|factor: &f64| factor.is_finite() && *factor > 1.0)
        .ok_or("it must be a finite number above 1")
}

/// The smallest pair found, or `None` if the property does not hold to begin with. `progress` sees each smaller
/// pair, the whole one first. Cancelling keeps what has been gained.
pub(crate) fn shrink(
    whole: &Comparison,
    property: Property,
    cancel: &Cancel,
    mut progress: impl FnMut(&Comparison),
) -> Option<Comparison> {
    property.holds(whole.pair(), cancel).ok().filter(|&holds| holds)?;
    progress(whole);
    let mut kept: Both<Vec<usize>> = whole.as_read().map(|curve| (0..curve.vertex_count()).collect());
    let build = |kept: &Both<Vec<usize>>| whole.keeping(kept).map(|small| small.pair().clone());
    let _ =
        shrink::shrink(&mut kept, property, build, |kept| whole.keeping(kept).iter().for_each(&mut progress), cancel);
    whole.keeping(&kept)
}

/// The property as a clause.
pub(crate) fn promise(property: Property, comparison: &Comparison) -> String {
    match property {
        Property::TimesOut(settings) => {
            let scale = Some(settings.budget_scale).filter(|&scale| scale != 1.0);
            let scale = scale.map(|scale| format!(" with budget scale {}", significant(scale, 6))).unwrap_or_default();
            format!("fallible times out at ε\u{a0}=\u{a0}{}{scale}", significant(settings.eps, 6))
        }
        Property::GreedyOffBy(factor) => {
            format!("the greedy bound is at least {} times the distance", significant(factor, 6))
        }
        Property::DistanceAbove(length) => {
            format!("the distance is above {}", Lengths::new(comparison.frame(), 1e-3).show(length))
        }
    }
}

/// Like "P has 4 of 320 vertices and Q 3 of 321".
pub(crate) fn sizes(whole: &Comparison, small: &Comparison) -> String {
    let [p, q] = Side::BOTH.map(|side| {
        [small, whole].map(|comparison| count(comparison.choices[side].track.curve.vertex_count())).join(" of ")
    });
    format!("P has {p} vertices and Q {q}")
}
