//! The search pane: the algorithm's pseudocode, and the list of calls.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Pen;
use crate::Driver;
use crate::explain::numbers::{brief, count, fitted};
use crate::explain::{Trace, words};
use crate::picture::Role;
use crate::store::Pane;
use crate::tui::explorer::{Explorer, Tool};
use crate::tui::layout::{padded, row, scrolled, trimmed};

const GLOSSARY: [(&str, &str); 6] = [
    ("d", "the Fréchet distance"),
    ("Δ", "the leash a call tries"),
    ("Δ⁺", "a leash that surely works"),
    ("ε", "the error allowed"),
    ("ε′", "ε/3, one rung of the scan"),
    ("c′", "a guess at packedness"),
];

/// The widths of the columns of the list of calls.
struct Columns {
    number: usize,
    delta: usize,
    guess: usize,
    cells: usize,
}

pub(super) fn pane(pen: &mut Pen, explorer: &Explorer) {
    let (layout, driver, step) = (explorer.layout(), explorer.settings().driver, explorer.call());
    let details = match explorer.tool() {
        Tool::Guess(quiz) => vec![format!("{} of {} right", quiz.right, quiz.asked)],
        _ => vec![driver.to_string()],
    };
    pen.title(layout.pane(Pane::Search), "Search", &details, explorer.camera().view().focus == Pane::Search);
    let (inside, pseudocode) = (layout.inside(Pane::Search), words::pseudocode(driver));
    let current = explorer.trace().map_or(vec![words::Line::Start], |trace| words::current_lines(trace, step));
    let code_line = |(line, text): &(words::Line, &str)| -> Line {
        match (current.contains(line), line) {
            (true, words::Line::OnTimeout) => pen.inverse(Role::Timeout, format!("▶ {text} ")).into(),
            (true, _) => vec![pen.bold(Role::Accent, "▶ "), pen.bold(Role::Text, text)].into(),
            (false, _) => pen.span(Role::Muted, format!("  {text}")).into(),
        }
    };
    pen.lines(inside, pseudocode.iter().map(code_line).collect::<Vec<_>>());

    let rows = layout.calls(pseudocode.len());
    if let Some(trace) = explorer.trace() {
        calls(pen, rows, trace, step, explorer.listed_calls());
    }
    let known = GLOSSARY.iter().filter(|(symbol, _)| driver == Driver::Fallible || *symbol != "c′");
    let entries: Vec<Line> = known
        .map(|(symbol, meaning)| {
            vec![pen.span(Role::Text, format!("{symbol:<4}")), pen.span(Role::Muted, meaning)].into()
        })
        .collect();
    // On a small screen the symbols are explained until the calls need the room.
    let below = trimmed(inside, rows.bottom() + 1 - inside.y, 0);
    pen.lines(padded(if below.is_empty() && explorer.listed_calls() == 0 { rows } else { below }), entries);
}

fn calls(pen: &mut Pen, area: Rect, trace: &Trace, step: usize, listed: usize) {
    if listed == 0 {
        return;
    }
    let has_guess = trace.settings.driver == Driver::Fallible;
    let largest = trace.question(listed).and_then(|question| question.packedness).unwrap_or(1);
    let (number, guess) =
        (listed.to_string().len().max(2), if has_guess { brief(largest).len().max(2) + 1 } else { 0 });
    let spare = usize::from(area.width).saturating_sub(number + guess + 17);
    let cells = if spare >= 17 { 10 } else { 4 + usize::from(spare > 11) };
    let columns = Columns { number, delta: spare.saturating_sub(cells).min(trace.lengths().digits + 5), guess, cells };
    let heading = format!(
        "{:>number$} {:<6} {:<delta$}{:>guess$}{:>width$} verdict",
        "#",
        "phase",
        if trace.comparison.frame().unit().is_some() { "Δ (m)" } else { "Δ" },
        if has_guess { "c′" } else { "" },
        "cells",
        delta = columns.delta.saturating_sub(1),
        width = cells + 2
    );
    pen.line(Rect { y: area.y - 1, ..row(area, 0) }, pen.span(Role::Muted, heading));
    let first = scrolled(step.saturating_sub(1), listed, area.height.into());
    let lines: Vec<Line> = (first + 1..=listed)
        .take(area.height.into())
        .filter_map(|call| call_line(pen, trace, call, step, &columns))
        .collect();
    pen.lines(area, lines);
}

fn call_line(pen: &Pen, trace: &Trace, number: usize, step: usize, columns: &Columns) -> Option<Line<'static>> {
    let (question, call) = (trace.question(number)?, trace.call(number));
    let delta = fitted(question.delta, trace.lengths().digits, columns.delta);
    let guess = question.packedness.map(brief).unwrap_or_default();
    let cells = call
        .map(|call| {
            Some(count(call.cells))
                .filter(|text| text.len() <= columns.cells && columns.cells > 5)
                .unwrap_or(brief(call.cells))
        })
        .unwrap_or_default();
    let Columns { number: first, delta: second, guess: third, cells: fourth } = *columns;
    let facts = format!("{number:>first$} {:<6} {delta:<second$}{guess:>third$} {cells:>fourth$} ", question.phase);
    let (role, verdict) =
        call.map_or((Role::Muted, "running".into()), |call| (call.verdict.into(), format!("{:<7}", call.verdict)));
    Some(match number.cmp(&step) {
        std::cmp::Ordering::Equal => vec![pen.inverse(Role::Text, facts), pen.inverse(role, verdict)].into(),
        std::cmp::Ordering::Less => vec![pen.span(Role::Text, facts), pen.span(role, verdict)].into(),
        std::cmp::Ordering::Greater => pen.span(Role::Muted, facts + &verdict).into(),
    })
}
