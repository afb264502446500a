//! Under the panels: the bracket on a logarithmic axis, and the bounds beside the simplification.

use super::{Request, Shown};
use crate::explain::numbers::{Rounding, compact, count, fitted, rounded, significant};
use crate::explain::scene::{Notch, NumberLine, Phrase, Scene, Zone};
use crate::explain::{Tool, Trace, words};
use crate::geometry::{Side, Simplification};
use crate::picture::Role;
use crate::{Call, Frame};

pub(super) fn add(shown: &Shown, scene: &mut Scene) {
    let request = &shown.request;
    match (request.tool, request.trace()) {
        (Tool::Walk { time }, _) => {
            scene.line = Some(time_line(shown, time));
            scene.status = vec![Phrase::new(Role::No, "▲ longest leash")];
        }
        (Tool::Edit(_), _) | (_, None) => {}
        (_, Some(trace)) => {
            scene.line = Some(lengths_line(shown, trace));
            let bounds = match trace.doubling(request.call()).filter(|_| !request.is_asking() && request.has_returned())
            {
                Some([old, new]) => {
                    vec![Phrase::inverse(Role::Timeout, format!(" ▲ c′ doubles: {} → {} ▲ ", count(old), count(new)))]
                }
                None => bounds(request, trace),
            };
            let columns = request.viewport.columns;
            scene.aside = simplification(shown, columns.saturating_sub(width(&bounds[..1])));
            let fits = |count: &usize| width(&bounds[..*count]) + width(&scene.aside) <= columns;
            scene.status = bounds[..(1..=bounds.len()).rfind(fits).unwrap_or(1)].into();
        }
    }
}

fn width(phrases: &[Phrase]) -> usize {
    phrases.iter().map(|phrase| phrase.width() + 2).sum::<usize>().saturating_sub(1)
}

fn time_line(shown: &Shown, time: f64) -> NumberLine {
    let longest = shown.walk().map(|walk| Notch { at: walk.longest_at, phrase: Phrase::bold(Role::No, "▲") });
    NumberLine {
        range: [0.0, 1.0],
        name: "time",
        ends: ["start".into(), "end".into()],
        zones: vec![Zone { range: [0.0, time], phrase: Phrase::new(Role::Leash, "") }],
        marks: longest.into_iter().chain([Notch { at: time, phrase: Phrase::bold(Role::Leash, "●") }]).collect(),
        ..NumberLine::default()
    }
}

/// The last call whose answer the search has.
fn settled(request: &Request) -> usize {
    request.call().saturating_sub((!request.has_returned()).into())
}

fn lengths_line(shown: &Shown, trace: &Trace) -> NumberLine {
    let request = &shown.request;
    let (call, lengths) = (request.call(), trace.lengths().with_digits(3));
    let bracket = trace.bracket(settled(request));
    let [low, high] = match (trace.range(call + usize::from(request.is_asking())), request.tool) {
        // A probe is given room below what the search has asked.
        ([low, high], Tool::Probe(_)) => [(low / 4.0).max(5e-324), (high * 1.25).min(f64::MAX)],
        // The result has a close look at the bracket.
        ([low, high], _)
            if request.is_at_the_result() && 0.0 < bracket.lower && bracket.lower * (1.0 + 1e-3) < bracket.upper =>
        {
            let gap = bracket.upper / bracket.lower;
            [low.max(bracket.lower / gap), high.min(bracket.upper * gap)]
        }
        (range, _) => range,
    };
    // The upper end carries the unit of both, if there is room for it.
    let (top, unit) = match lengths.show(high) {
        top if top.chars().count() <= 8 => (top, lengths.unit(high).size),
        _ => (fitted(high, 3, 8), 1.0),
    };
    let letter = |call: &Call| call.verdict.to_string()[..1].to_owned();
    let mark = |call: &Call| Notch { at: call.question.delta, phrase: Phrase::new(call.verdict.into(), letter(call)) };
    let mut marks = Vec::from_iter(trace.calls.iter().take(settled(request)).map(mark));
    marks.extend(match (request.tool, trace.call(call).filter(|_| !request.is_asking() && request.has_returned())) {
        (Tool::Probe(probe), _) => Some(Notch { at: probe.delta, phrase: Phrase::inverse(Role::Leash, "Δ") }),
        (_, Some(call)) => Some(Notch { phrase: Phrase::inverse(call.verdict.into(), letter(call)), ..mark(call) }),
        (_, None) => {
            request.question().map(|next| Notch { at: next.delta, phrase: Phrase::inverse(Role::Accent, "?") })
        }
    });
    if request.is_at_the_result() {
        marks.retain(|mark| (low..=high).contains(&mark.at));
        marks
            .extend(shown.exact().map(|exact| Notch { at: exact.distance, phrase: Phrase::inverse(Role::Leash, "d") }));
    }
    NumberLine {
        name: "log Δ",
        ends: [fitted(low / unit, 3, 5), top],
        zones: vec![Zone { range: [bracket.lower, bracket.upper], phrase: Phrase::new(Role::Accent, "") }],
        marks,
        ..NumberLine::logarithmic([low, high])
    }
}

/// The bracket, and then how far it is from its goal.
fn bounds(request: &Request, trace: &Trace) -> Vec<Phrase> {
    let bracket = trace.bracket(settled(request));
    let mut phrases = vec![Phrase::bold(Role::Text, trace.lengths().bracket(bracket))];
    if bracket.lower > 0.0 {
        let gap = rounded((bracket.upper / bracket.lower - 1.0) * 100.0, 3, Rounding::Up);
        let goal = significant(trace.settings.eps * 100.0, 3);
        phrases.push(Phrase::new(Role::Muted, format!("gap {gap}%, goal {goal}%")));
    }
    phrases
}

/// What the pictures were simplified to, by what μ, and the radius that follows, as far as that fits in `columns`.
fn simplification(shown: &Shown, columns: usize) -> Vec<Phrase> {
    let (comparison, lengths) = (shown.request.comparison(), shown.request.lengths());
    let Some(question) = shown.request.question() else { return Vec::new() };
    let Simplification::Greedy { spacing: mu } = question.simplification else { return Vec::new() };
    let picture = shown.diagram().filter(|picture| picture.request.diagram.simplification == question.simplification);
    // Vertices are added to follow the Earth, and to close or to cut a curve.
    let measured = |side: Side| comparison.pair().work()[side].vertex_count();
    let added = |side: Side| measured(side).saturating_sub(comparison.choices[side].track.curve.vertex_count());
    let kept = |number: fn(usize) -> String| {
        let of_side = |side: Side| {
            let (own, after) =
                (number(measured(side) - added(side)), number(picture?.curves[side].curve.vertex_count()));
            let more = if added(side) > 0 { format!("+{}", number(added(side))) } else { String::new() };
            Some(Phrase::new(Role::of(side), format!("{side} {own}{more}→{after}")))
        };
        let mu = Phrase::new(Role::Text, format!("μ {}", lengths.with_digits(3).show(mu)));
        Vec::from_iter(Side::BOTH.into_iter().filter_map(of_side).chain([mu]))
    };
    let is_split = comparison.frame() == Frame::Geographic && added(Side::P) + added(Side::Q) > 0;
    let note = Vec::from_iter(is_split.then(|| Phrase::new(Role::Muted, "+ follows the Earth")));
    let radius = vec![Phrase::new(Role::Reach, words::radius(&question, lengths))];
    let (full, short) = (kept(count), kept(|number| compact(number as u64)));
    let ways = [[note, full.clone(), radius.clone()].concat(), [full.clone(), radius].concat(), full, short];
    ways.into_iter().find(|phrases| width(phrases) <= columns).unwrap_or_default()
}
