//! The panels that plot a number over time: the bracket over the calls, and the leash over the walk.

use super::axes::{Axis, Panel, SMALL_TEXT, Swatch, mark_verdict, round_values};
use super::surface::{Align, Drawn, Surface};
use crate::explain::Trace;
use crate::explain::numbers::{Lengths, round_down, significant};
use crate::explain::ticks::Tick;
use crate::geometry::Working;
use crate::picture::{Role, Symbol, Walk};
use crate::{Bracket, Comparison, Verdict};

fn with_unit(title: &str, comparison: &Comparison) -> String {
    comparison.frame().unit().map_or(title.into(), |unit| format!("{title} ({unit})"))
}

/// The calls up to `shown`, on axes that would hold them all. Call `current` is pointed out.
pub(super) fn bracket(
    surface: &mut dyn Surface,
    panel: Panel,
    trace: &Trace,
    shown: usize,
    current: Option<usize>,
) -> Drawn {
    let last = trace.calls.len();
    let [low, high] = trace.range(last);
    let height = |length: f64| ((length.max(low).ln() - low.ln()) / (high.ln() - low.ln())).min(1.0);
    let at = |step: f64, length: f64| panel.plot.at([(step + 0.5) / (last as f64 + 1.0), height(length)]);
    let staircase = |bound: fn(Bracket) -> f64| -> Vec<_> {
        (0..=shown)
            .flat_map(|step| [-0.5, 0.5].map(|offset| at(step as f64 + offset, bound(trace.bracket(step)))))
            .collect()
    };
    let uppers = staircase(|bracket| bracket.upper);
    let lowers = staircase(|bracket| bracket.lower);
    for (upper, lower) in uppers.chunks(2).zip(lowers.chunks(2)) {
        surface.polygon(
            Role::Free,
            &[upper[0], [upper[1][0] + 0.3, upper[1][1]], [lower[1][0] + 0.3, lower[1][1]], lower[0]],
        )?;
    }
    surface.line(Role::Muted, 1.25, &uppers)?;
    surface.line(Role::Muted, 1.25, &lowers)?;
    if let Some(step) = current {
        surface.line(Role::Accent, 1.0, &[at(step as f64, low), at(step as f64, high)])?;
    }
    for (step, call) in (1..).zip(&trace.calls[..shown]) {
        if let Some([_, doubled]) = trace.doubling(step) {
            let [x, y] = at(step as f64 + 0.5, low);
            surface.line(Role::Timeout, 1.0, &[[x, y], at(step as f64 + 0.5, high)])?;
            if panel.plot.width / last as f64 > 45.0 {
                surface.text(
                    Role::Timeout,
                    SMALL_TEXT,
                    Align::Left,
                    [x + 4.0, y - 11.0],
                    &format!("c′ = {doubled}"),
                )?;
            }
        }
        mark_verdict(surface, call.verdict, at(step as f64, call.question.delta))?;
    }
    let values = if high / low < 30.0 {
        round_values(low, high, 0.0)
    } else {
        let powers = low.log10().ceil() as i32..=high.log10().floor() as i32;
        let stride = powers.clone().count() / 6 + 1;
        powers
            .step_by(stride)
            .map(|power| 10f64.powf(power.into()))
            .map(|value| (value, significant(value, 1)))
            .collect()
    };
    let mut ticks: Vec<Tick> = values.into_iter().map(|(value, label)| Tick { share: height(value), label }).collect();
    ticks.dedup_by(|next, kept| (next.share - kept.share) * panel.plot.height < SMALL_TEXT);
    let up = Axis { title: with_unit("Δ, log scale", &trace.comparison), ticks };
    let across = Axis::linear(format!("call (0 is the {})", trace.first_bound()), -0.5, last as f64 + 0.5, 1.0);
    let bounds = trace.lengths().bracket(trace.bracket(shown));
    panel.frame(surface, &format!("Bracket over the calls, ending at {bounds}"), &across, &up)?;
    let occurs = |verdict: &Verdict| trace.calls.iter().any(|call| call.verdict == *verdict);
    let mut legend = vec![(Swatch::Patch(Role::Free), "where d can be".to_owned())];
    legend.extend(
        [Verdict::Yes, Verdict::No, Verdict::Timeout]
            .into_iter()
            .filter(occurs)
            .map(|verdict| (Swatch::Verdict(verdict), verdict.to_string())),
    );
    legend.extend(current.map(|_| (Swatch::Line(Role::Accent), "the call shown".into())));
    panel.legend(surface, &legend)
}

pub(super) fn leash_over_time(
    surface: &mut dyn Surface,
    panel: Panel,
    comparison: &Comparison,
    walk: &Walk,
    time: f64,
) -> Drawn {
    let top = if walk.longest > Working::ZERO { walk.longest * 1.15 } else { Working(1.0) };
    let at = |time: f64, leash: Working| panel.plot.at([time, leash / top]);
    let steps = (walk.profile.len() - 1) as f64;
    surface.line(
        Role::Muted,
        1.25,
        &walk.profile.iter().enumerate().map(|(step, &leash)| at(step as f64 / steps, leash)).collect::<Vec<_>>(),
    )?;
    surface.line(Role::Leash, 2.0, &[at(time, Working::ZERO), at(time, walk.profile[(time * steps) as usize])])?;
    surface.disc(Role::No, at(walk.longest_at, walk.longest), 3.25)?;
    let pair = comparison.pair();
    let up =
        Axis::linear(with_unit("leash", comparison), 0.0, pair.to_given(top), round_down(pair.to_given(top) / 2.0));
    panel.frame(surface, "The leash over time", &Axis::linear("time".into(), 0.0, 1.0, 0.0), &up)?;
    let longest = Lengths::new(comparison.frame(), 0.1).show(pair.to_given(walk.longest));
    panel.legend(
        surface,
        &[
            (Swatch::Line(Role::Leash), "now".into()),
            (Swatch::Mark(Role::No, Symbol::Vertex), format!("maximum, {longest}")),
        ],
    )
}
