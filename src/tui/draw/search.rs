//! The search pane: the algorithm's outline, and the list of calls.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Pen;
use crate::Driver;
use crate::explain::numbers::{brief, count, fitted};
use crate::explain::{Story, words};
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
    let (layout, driver, step) = (&explorer.layout, explorer.state.settings.driver, explorer.state.call);
    let details = match explorer.tool {
        Tool::Guess(round) => vec![format!("{} of {} right", round.right, round.asked)],
        _ => vec![driver.to_string()],
    };
    pen.title(layout.pane(Pane::Search), "Search", &details, explorer.state.view.focus == Pane::Search);
    let (inside, outline) = (layout.inside(Pane::Search), words::outline(driver));
    let current = explorer.story().map_or(vec![words::Line::Opening], |story| words::current_lines(story, step));
    let outline_line = |(line, text): &(words::Line, &str)| -> Line {
        match (current.contains(line), line) {
            (true, words::Line::OnTimeout) => pen.inverse(Role::Timeout, format!("▶ {text} ")).into(),
            (true, _) => vec![pen.bold(Role::Accent, "▶ "), pen.bold(Role::Text, text)].into(),
            (false, _) => pen.span(Role::Muted, format!("  {text}")).into(),
        }
    };
    pen.lines(inside, outline.iter().map(outline_line).collect::<Vec<_>>());

    let rows = layout.calls(outline.len());
    if let Some(story) = explorer.story() {
        calls(pen, rows, story, step, explorer.listed_calls());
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

fn calls(pen: &mut Pen, area: Rect, story: &Story, step: usize, listed: usize) {
    if listed == 0 {
        return;
    }
    let has_guess = story.settings.driver == Driver::Fallible;
    let largest = story.question(listed).and_then(|question| question.packedness).unwrap_or(1);
    let (number, guess) =
        (listed.to_string().len().max(2), if has_guess { brief(largest).len().max(2) + 1 } else { 0 });
    let spare = usize::from(area.width).saturating_sub(number + guess + 17);
    let cells = if spare >= 17 { 10 } else { 4 + usize::from(spare > 11) };
    let columns = Columns { number, delta: spare.saturating_sub(cells).min(story.lengths().digits + 5), guess, cells };
    let heading = format!(
        "{:>number$} {:<6} {:<delta$}{:>guess$}{:>width$} verdict",
        "#",
        "phase",
        if story.comparison.frame().unit().is_some() { "Δ (m)" } else { "Δ" },
        if has_guess { "c′" } else { "" },
        "cells",
        delta = columns.delta.saturating_sub(1),
        width = cells + 2
    );
    pen.line(Rect { y: area.y - 1, ..row(area, 0) }, pen.span(Role::Muted, heading));
    let first = scrolled(step.saturating_sub(1), listed, area.height.into());
    let lines: Vec<Line> = (first + 1..=listed)
        .take(area.height.into())
        .filter_map(|call| call_line(pen, story, call, step, &columns))
        .collect();
    pen.lines(area, lines);
}

fn call_line(pen: &Pen, story: &Story, number: usize, step: usize, columns: &Columns) -> Option<Line<'static>> {
    let (question, call) = (story.question(number)?, story.call(number));
    let delta = fitted(question.delta, story.lengths().digits, columns.delta);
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
