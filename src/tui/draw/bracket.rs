//! The two rows under the panes: the bracket on a logarithmic axis, and the bounds beside the simplification.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::Pen;
use crate::Frame;
use crate::explain::Trace;
use crate::explain::numbers::{Rounding, compact, count, fitted, rounded, significant};
use crate::explain::words;
use crate::geometry::{Side, Simplification};
use crate::picture::Role;
use crate::tui::explorer::{Explorer, Tool};
use crate::tui::layout::row;

pub(super) fn draw(pen: &mut Pen, explorer: &Explorer) {
    match (explorer.tool(), explorer.trace().zip(explorer.axis_range())) {
        (Tool::Walk { time }, _) => timeline(pen, explorer, time),
        (Tool::Edit(_), _) | (_, None) => {}
        (_, Some((trace, range))) => {
            axis(pen, explorer, trace, range);
            let (area, step) = (row(explorer.layout().bracket, 1), explorer.call());
            match trace.doubling(step).filter(|_| !matches!(explorer.tool(), Tool::Guess(quiz) if quiz.guess.is_none()))
            {
                Some([old, new]) => {
                    let words = format!("▲ c′ doubles: {} → {} ▲", count(old), count(new));
                    let rest = simplification(pen, area, explorer, trace, words.chars().count());
                    pen.line(rest, pen.inverse(Role::Timeout, format!("{words:^width$}", width = rest.width.into())));
                }
                None => {
                    let rest = simplification(
                        pen,
                        area,
                        explorer,
                        trace,
                        trace.lengths().bracket(trace.bracket(step)).chars().count(),
                    );
                    bounds(pen, rest, trace, step);
                }
            }
        }
    }
}

/// Writes one character at `share` of `area`.
fn put(pen: &mut Pen, area: Rect, share: f64, span: Span<'static>) {
    pen.line(Rect { x: area.x + column(area, share), width: 1, ..area }, span);
}

fn column(area: Rect, share: f64) -> u16 {
    ((share * f64::from(area.width)) as u16).min(area.width.saturating_sub(1))
}

fn ends(pen: &mut Pen, explorer: &Explorer, name: &str, low: &str, high: &str) {
    let (bracket, axis) = (row(explorer.layout().bracket, 0), explorer.layout().axis());
    pen.line(bracket, pen.bold(Role::Text, name));
    pen.right(Rect { width: axis.x - bracket.x - 1, ..bracket }, pen.span(Role::Muted, low));
    pen.line(axis, pen.span(Role::Grid, "─".repeat(axis.width.into())));
    pen.line(
        Rect { x: axis.right() + 1, width: bracket.right() - axis.right() - 1, ..bracket },
        pen.span(Role::Muted, high),
    );
}

fn axis(pen: &mut Pen, explorer: &Explorer, trace: &Trace, [low, high]: [f64; 2]) {
    let (area, step) = (explorer.layout().axis(), explorer.call());
    let lengths = crate::explain::numbers::Lengths { digits: 3, ..trace.lengths() };
    // The upper end carries the unit of both, if there is room for it.
    let (top, unit) = match lengths.show(high) {
        top if top.chars().count() <= 8 => (top, lengths.unit(high).size),
        _ => (fitted(high, 3, 8), 1.0),
    };
    ends(pen, explorer, "log Δ", &fitted(low / unit, 3, 5), &top);
    let share = |length: f64| (length.max(low).ln() - low.ln()) / (high.ln() - low.ln());
    let bracket = trace.bracket(step);
    let [first, last] = [bracket.lower, bracket.upper].map(|bound| column(area, share(bound)));
    pen.line(
        Rect { x: area.x + first, ..area },
        pen.bold(Role::Accent, "━".repeat(usize::from(last.saturating_sub(first)) + 1)),
    );
    let letter = |call: &crate::Call| call.verdict.to_string()[..1].to_owned();
    for call in &trace.calls[..step.min(trace.calls.len())] {
        put(pen, area, share(call.question.delta), pen.span(call.verdict.into(), letter(call)));
    }
    // The ends of the bracket stand just outside it, where they hide neither of the verdicts that made it.
    for (x, end) in [(first.checked_sub(1).filter(|_| bracket.lower > 0.0), "["), (Some(last + 1), "]")] {
        if let Some(x) = x {
            pen.line(Rect { x: area.x + x, width: 1, ..area }, pen.bold(Role::Accent, end));
        }
    }
    let (delta, mark) = match (explorer.tool(), trace.call(step)) {
        (Tool::Probe(probe), _) => (Some(probe.delta), pen.inverse(Role::Leash, "Δ")),
        (Tool::Guess(quiz), _) if quiz.guess.is_none() => {
            (trace.question(step + 1).map(|next| next.delta), pen.inverse(Role::Accent, "?"))
        }
        (_, Some(call)) => (Some(call.question.delta), pen.inverse(call.verdict.into(), letter(call))),
        (_, None) => (trace.question(step).map(|question| question.delta), pen.inverse(Role::Accent, "?")),
    };
    if let Some(delta) = delta {
        put(pen, area, share(delta), mark);
    }
}

fn bounds(pen: &mut Pen, area: Rect, trace: &Trace, step: usize) {
    let bracket = trace.bracket(step);
    let text = |digits| pen.bold(Role::Text, trace.lengths().with_digits(digits).bracket(bracket));
    let widths = (2..=trace.lengths().digits).rev().map(text);
    let mut spans = Vec::from_iter(widths.into_iter().find(|span| span.width() <= area.width.into()));
    if bracket.lower > 0.0 {
        let gap = rounded((bracket.upper / bracket.lower - 1.0) * 100.0, 3, Rounding::Up);
        let gap = pen.span(Role::Muted, format!("  gap {gap}%, goal {}%", significant(trace.settings.eps * 100.0, 3)));
        spans.extend(
            Some(gap).filter(|gap| spans.first().is_some_and(|first| first.width() + gap.width() <= area.width.into())),
        );
    }
    pen.line(area, spans);
}

fn timeline(pen: &mut Pen, explorer: &Explorer, time: f64) {
    let area = explorer.layout().axis();
    ends(pen, explorer, "time", "start", "end");
    pen.line(area, pen.bold(Role::Leash, "━".repeat(column(area, time).into())));
    if let Some(walk) = explorer.walk() {
        let (words, x) = ("longest leash", column(area, walk.longest_at));
        let (text, start) = if x > area.width / 2 {
            (format!("{words} ▲"), x - words.len() as u16 - 1)
        } else {
            (format!("▲ {words}"), x)
        };
        pen.line(
            Rect { x: area.x + start, y: area.y + 1, width: area.width - start, height: 1 },
            pen.span(Role::No, text),
        );
    }
    put(pen, area, time, pen.bold(Role::Leash, "●"));
}

/// What the pictures were simplified to, by what μ, and the radius that follows. It goes at the right of `area`, as
/// far as that leaves `reserved` columns. Returns what is left.
fn simplification(pen: &mut Pen, area: Rect, explorer: &Explorer, trace: &Trace, reserved: usize) -> Rect {
    let question = explorer.showing().question(trace);
    let picture = explorer.results().diagram().filter(|picture| {
        Some(picture.request.diagram.simplification) == question.map(|question| question.simplification)
    });
    let Some(question) = question else { return area };
    let Simplification::Greedy { spacing: mu } = question.simplification else { return area };
    let lengths = trace.lengths();
    // Vertices are added to follow the Earth, and to close or to cut a curve.
    let measured = |side: Side| trace.comparison.pair().work()[side].vertex_count();
    let added = |side: Side| measured(side).saturating_sub(trace.comparison.choices[side].track.curve.vertex_count());
    let is_split = trace.comparison.frame() == Frame::Geographic && added(Side::P) + added(Side::Q) > 0;
    let note = is_split.then(|| pen.span(Role::Muted, "+ follows the Earth  "));
    let line = |number: fn(usize) -> String, has_radius: bool| {
        let mut spans = Vec::new();
        for (side, picture) in Side::BOTH.into_iter().filter_map(|side| Some((side, picture?))) {
            let (own, after) = (measured(side) - added(side), number(picture.curves[side].curve.vertex_count()));
            let before = if added(side) > 0 { format!("{}+{}", number(own), number(added(side))) } else { number(own) };
            spans.extend([
                pen.bold(Role::of(side), side.to_string()),
                pen.span(Role::Text, format!(" {before}→{after}  ")),
            ]);
        }
        spans.push(pen.span(Role::Text, format!("μ {}", lengths.with_digits(3).show(mu))));
        spans.extend(has_radius.then(|| pen.span(Role::Reach, format!("  {}", words::radius(&question, lengths)))));
        spans
    };
    let compact = |number| compact(number as u64);
    let noted = note.into_iter().chain(line(count, true)).collect();
    let ways = [noted, line(count, true), line(compact, true), line(count, false), line(compact, false)];
    let fitting =
        ways.into_iter().find(|spans| spans.iter().map(Span::width).sum::<usize>() + reserved < area.width.into());
    pen.right(area, fitting.unwrap_or_default())
}
