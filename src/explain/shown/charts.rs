//! A number over time: the bracket over the calls, and the leash over a walk.

use crate::explain::Trace;
use crate::explain::numbers::Lengths;
use crate::explain::scene::{Axes, Axis, Key, Label, Panel, Picture, Scale};
use crate::picture::{Layers, Role, Sketch, Stroke, Symbol, Walk, Window};
use crate::{Bracket, Comparison, Verdict};

pub(super) const LEASH_OVER_TIME: &str = "The leash over time";

fn with_unit(title: &str, comparison: &Comparison) -> String {
    comparison.frame().unit().map_or(title.into(), |unit| format!("{title} ({unit})"))
}

fn symbol(verdict: Verdict) -> Symbol {
    match verdict {
        Verdict::Yes => Symbol::Walker,
        Verdict::No => Symbol::Shut,
        Verdict::Timeout => Symbol::Peak,
    }
}

/// The calls up to `shown`, on axes that would hold them all. Call `current` is pointed out.
pub(crate) fn bracket(trace: &Trace, shown: usize, current: Option<usize>) -> Panel {
    let last = trace.calls.len();
    let [low, high] = trace.range(last).map(f64::ln);
    let at = |call: f64, length: f64| [call, length.ln().clamp(low, high)];
    let mut layers = Layers::of(Window { min: [-0.5, low], max: [last as f64 + 0.5, high] }, Sketch::default());
    let steps = |bound: fn(Bracket) -> f64| {
        let ends = move |call: usize| [-0.5, 0.5].map(|offset| at(call as f64 + offset, bound(trace.bracket(call))));
        (0..=shown).flat_map(ends)
    };
    let (uppers, lowers) = (steps(|bracket| bracket.upper), steps(|bracket| bracket.lower));
    layers.shapes.push(Stroke::new(Role::Free, uppers.clone().chain(lowers.clone().rev())));
    layers.overlay.line(Role::Muted, uppers);
    layers.overlay.line(Role::Muted, lowers);
    let mut legend = vec![Key::new(Role::Free, "where d can be")];
    let mut labels = Vec::new();
    for (number, call) in (1..).zip(&trace.calls[..shown]) {
        layers.overlay.mark(call.verdict.into(), symbol(call.verdict), at(number as f64, call.question.delta));
        let Some([_, doubled]) = trace.doubling(number) else { continue };
        let x = number as f64 + 0.5;
        layers.overlay.line(Role::Timeout, [[x, low], [x, high]]);
        let (text, at) = (format!("c′ = {doubled}"), [x + 0.5, low]);
        labels.extend((last <= 14).then_some(Label { role: Role::Timeout, text, at, away_from: [x, f64::MIN] }));
    }
    let occurs = |verdict: &Verdict| trace.calls.iter().any(|call| call.verdict == *verdict);
    let verdicts = [Verdict::Yes, Verdict::No, Verdict::Timeout].into_iter().filter(occurs);
    legend.extend(verdicts.map(|verdict| Key::mark(verdict.into(), symbol(verdict), verdict.to_string())));
    if let Some(call) = current {
        layers.grid.line(Role::Accent, [[call as f64, low], [call as f64, high]]);
        legend.push(Key::new(Role::Accent, "the call shown"));
    }
    let axes = Axes::Chart([
        Axis { title: format!("call (0 is the {})", trace.first_bound()), scale: Scale::Whole },
        Axis { title: with_unit("Δ, log scale", &trace.comparison), scale: Scale::Logarithmic },
    ]);
    let title = format!("Bracket over the calls, ending at {}", trace.lengths().bracket(trace.bracket(shown)));
    Panel::picture(title, Picture { labels, ..Picture::new(axes, layers) }, &legend)
}

pub(super) fn leash_over_time(comparison: &Comparison, walk: &Walk, time: f64) -> Panel {
    let (pair, lengths) = (comparison.pair(), Lengths::new(comparison.frame(), 0.1));
    let [now, longest] = [walk.at(time).length(pair.work()), walk.longest].map(|length| pair.to_given(length));
    let window = Window { min: [0.0; 2], max: [1.0, if longest > 0.0 { (1.1 * longest).min(f64::MAX) } else { 1.0 }] };
    let steps = (walk.profile.len() - 1) as f64;
    let mut sketch = Sketch::default();
    sketch.line(
        Role::Text,
        (0..).zip(&walk.profile).map(|(step, &leash)| [f64::from(step) / steps, pair.to_given(leash)]),
    );
    sketch.mark(Role::No, Symbol::Peak, [walk.longest_at, longest]);
    sketch.mark(Role::Leash, Symbol::Walker, [time, now.min(longest)]);
    let axes = ["time".into(), with_unit("leash", comparison)].map(|title| Axis { title, scale: Scale::Linear });
    let legend = [
        Key::mark(Role::No, Symbol::Peak, format!("maximum {}", lengths.show(longest))),
        Key::mark(Role::Leash, Symbol::Walker, format!("now {}", lengths.show(now))),
    ];
    Panel::picture(LEASH_OVER_TIME, Picture::new(Axes::Chart(axes), Layers::of(window, sketch)), &legend)
}
