//! The search pane: the algorithm's pseudocode or its result, the list of calls, and what the present one cost.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Pen, cost};
use crate::Driver;
use crate::explain::numbers::{brief, compact, count, counted, fitted};
use crate::explain::{Trace, words};
use crate::picture::{Pane, Role};
use crate::tui::explorer::{Explorer, Tool};
use crate::tui::layout::{padded, row, scrolled};

/// The symbols, their meanings, and the drivers that use them.
const GLOSSARY: [(&str, &str, &[Driver]); 8] = [
    ("d", "the Fréchet distance", &Driver::ALL),
    ("Δ", "the leash a call tries", &Driver::ALL),
    ("Δ⁺", "a leash that surely works", &Driver::ALL),
    ("ε", "the error allowed", &Driver::ALL),
    ("ε′", "ε/3, one rung of the scan", &[Driver::Fallible, Driver::Halving]),
    ("μ", "ε′Δ/4, the detail dropped", &[Driver::Fallible, Driver::Halving]),
    ("c′", "a guess at packedness", &[Driver::Fallible]),
    ("look", "at a chord, edge or cell", &[Driver::Fast]),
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
    let areas = layout.search_pane();
    match explorer.trace().filter(|trace| trace.has_an_answer_after(step)) {
        Some(trace) => result(pen, padded(areas.top), trace, step),
        None => pseudocode(pen, areas.top, explorer),
    }
    if let Some(trace) = explorer.trace() {
        calls(pen, areas.calls, trace, step, explorer.listed_calls());
        cost::draw(pen, areas.cost, explorer, trace);
    }
    let known = GLOSSARY.iter().filter(|(.., drivers)| drivers.contains(&driver));
    let entry = |(symbol, meaning, _): &(&str, &str, _)| {
        Line::from(vec![pen.span(Role::Text, format!("{symbol:<3} ")), pen.span(Role::Muted, meaning)])
    };
    let entries: Vec<Line> = known.map(entry).collect();
    // On a small screen the symbols are explained until the calls need the room.
    let is_crowded = areas.glossary.is_empty() && explorer.listed_calls() == 0;
    pen.lines(padded(if is_crowded { areas.calls.union(areas.cost) } else { areas.glossary }), entries);
}

fn pseudocode(pen: &mut Pen, area: Rect, explorer: &Explorer) {
    let current =
        explorer.trace().map_or(vec![words::Line::Start], |trace| words::current_lines(trace, explorer.call()));
    let line = |(line, text): &(words::Line, &str)| -> Line {
        let text = words::line_for(explorer.trace(), text);
        match (current.contains(line), line) {
            (true, words::Line::OnTimeout) => pen.inverse(Role::Timeout, format!("▶ {text} ")).into(),
            (true, _) => vec![pen.bold(Role::Accent, "▶ "), pen.bold(Role::Text, text)].into(),
            (false, _) => pen.span(Role::Muted, format!("  {text}")).into(),
        }
    };
    pen.lines(area, words::pseudocode(explorer.settings().driver).iter().map(line).collect::<Vec<_>>());
}

fn result(pen: &mut Pen, area: Rect, trace: &Trace, step: usize) {
    let (bracket, lengths) = (trace.bracket(step), trace.lengths());
    let (work, units) = (trace.calls.iter().map(|call| call.cells).sum(), trace.units_of_work());
    let headline = format!("distance {}{}", if bracket.is_exact() { "" } else { "≤ " }, lengths.at_most(bracket.upper));
    let key = |key: &str, word: &str| [pen.bold(Role::Accent, key), pen.span(Role::Muted, word)];
    let lines = vec![
        Line::default(),
        pen.inverse(Role::Accent, format!("{headline:^width$}", width = area.width.into())).into(),
        pen.span(Role::Text, format!("d is at least {}", lengths.at_least(bracket.lower))).into(),
        pen.span(Role::Text, format!("{}, {} {units}", counted(step, "call", "calls"), compact(work))).into(),
        [key("b", " where  "), key("w", " walk  "), key("y", " cost")].concat().into(),
    ];
    pen.lines(area, lines);
}

fn calls(pen: &mut Pen, area: Rect, trace: &Trace, step: usize, listed: usize) {
    if listed == 0 {
        return;
    }
    let largest = trace.question(listed).and_then(|question| question.packedness).unwrap_or(1);
    let has_guess = largest > 1;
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
        trace.units_of_work(),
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
    let guess = question.packedness.filter(|_| columns.guess > 0).map(brief).unwrap_or_default();
    let cells = call
        .map(|call| Some(count(call.cells)).filter(|text| text.len() <= columns.cells).unwrap_or(brief(call.cells)))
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
