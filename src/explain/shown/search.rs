//! The panel of the search: the algorithm's pseudocode or its result, the list of calls, and what the present one cost.

use std::cmp::Ordering;

use super::{Request, Shown};
use crate::Driver;
use crate::explain::numbers::{brief, compact, count, counted, fitted};
use crate::explain::scene::{Bar, Cell, Panel, Phrase, Report, Row, Weight, resampled};
use crate::explain::{Tool, Trace, words};
use crate::picture::Role;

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

pub(super) fn panel(shown: &Shown) -> Panel {
    let (request, room) = (&shown.request, shown.request.viewport.report);
    let is_tall = room.height >= 30;
    let mut report = Report::new(room.width);
    match request.trace().filter(|trace| trace.has_an_answer_after(request.call())) {
        Some(trace) => result(&mut report, trace, request.call()),
        None => pseudocode(&mut report, request),
    }
    report.rows.resize(6 + usize::from(is_tall), Row::Words(Vec::new()));

    let mut foot = Report::new(room.width);
    cost(&mut foot, shown, if is_tall { 3 } else { 1 });
    // On a small screen the symbols are explained until the calls need the room.
    if room.height >= 34 || listed(request) == 0 {
        foot.gap();
        let known = GLOSSARY.iter().filter(|(.., drivers)| drivers.contains(&request.settings.driver));
        for &(symbol, meaning, _) in known {
            foot.cells([Phrase::new(Role::Text, symbol), Phrase::new(Role::Muted, meaning)].map(Cell::Words));
        }
    }
    let above_the_foot = room.height.saturating_sub(foot.height());
    if let Some(trace) = request.trace() {
        let rows = above_the_foot.saturating_sub(report.height() + 1 + usize::from(is_tall));
        calls(&mut report, request, trace, rows);
    }
    while report.height() < above_the_foot {
        report.gap();
    }
    report.rows.extend(foot.rows);
    let detail = match request.tool {
        Tool::Guess(quiz) => format!("{} of {} right", quiz.right, quiz.asked),
        _ => request.settings.driver.to_string(),
    };
    Panel { details: vec![detail], ..Panel::report("Search", report) }
}

fn pseudocode(report: &mut Report, request: &Request) {
    let current = request.trace().map_or(vec![words::Line::Start], |trace| words::current_lines(trace, request.call()));
    for (line, text) in words::pseudocode(request.settings.driver) {
        let text = words::line_for(request.trace(), text);
        match (current.contains(line), line) {
            (true, words::Line::OnTimeout) => report.line([Phrase::inverse(Role::Timeout, format!("▶ {text} "))]),
            (true, _) => report.line([Phrase::bold(Role::Accent, "▶ "), Phrase::bold(Role::Text, text)]),
            (false, _) => report.line([Phrase::new(Role::Muted, format!("  {text}"))]),
        }
    }
}

fn result(report: &mut Report, trace: &Trace, call: usize) {
    let (bracket, lengths) = (trace.bracket(call), trace.lengths());
    let (work, units) = (trace.calls.iter().map(|call| call.cells).sum(), trace.units_of_work());
    let headline = format!("distance {}{}", if bracket.is_exact() { "" } else { "≤ " }, lengths.at_most(bracket.upper));
    report.gap();
    report.line([Phrase::inverse(Role::Accent, format!("{headline:^width$}", width = report.width))]);
    report.words(Role::Text, &format!("d is at least {}", lengths.at_least(bracket.lower)));
    report.words(Role::Text, &format!("{}, {} {units}", counted(call, "call", "calls"), compact(work)));
}

/// How many calls the list has. A game of guessing must not show those ahead.
fn listed(request: &Request) -> usize {
    let made = request.trace().map_or(0, |trace| trace.calls.len());
    if request.tool.is(Tool::GUESS) { request.call() } else { made.max(request.call()) }
}

/// A heading, and at most so many `rows` around the present call.
fn calls(report: &mut Report, request: &Request, trace: &Trace, rows: usize) {
    let (listed, now) = (listed(request), request.call());
    if listed == 0 {
        return;
    }
    let has_guess = trace.question(listed).and_then(|question| question.packedness).is_some_and(|guess| guess > 1);
    let is_wide = report.width >= 38;
    // With too little room, the phase gives way to c′.
    let has_phase = is_wide || !has_guess;
    let others = listed.to_string().len() + if has_phase { 7 } else { 0 } + if has_guess { 4 } else { 0 } + 15;
    let for_delta = report.width.saturating_sub(others + if is_wide { 2 } else { 0 });
    let row =
        |number: String, phase: &str, delta: String, guess: String, work: String, verdict: Phrase, look: Phrase| {
            let phrase = |text: String| Phrase { text, ..look.clone() };
            let cells = [
                Some(Cell::Number(phrase(number))),
                has_phase.then(|| Cell::Words(phrase(phase.into()))),
                Some(Cell::Words(phrase(delta))),
                has_guess.then(|| Cell::Number(phrase(guess))),
                Some(Cell::Number(phrase(work))),
                Some(Cell::Words(verdict)),
            ];
            Vec::from_iter(cells.into_iter().flatten())
        };
    let delta = if trace.comparison.frame().unit().is_some() { "Δ (m)" } else { "Δ" };
    let muted = |text| Phrase::new(Role::Muted, text);
    report.cells(row(
        "#".into(),
        "phase",
        delta.into(),
        "c′".into(),
        trace.units_of_work().into(),
        muted("verdict"),
        muted(""),
    ));
    let first = (now + 1).saturating_sub(rows).min(listed.saturating_sub(rows)) + 1;
    for (number, question) in (first..=listed).take(rows).filter_map(|number| Some((number, trace.question(number)?))) {
        let call = trace.call(number);
        let work =
            call.map(|call| if is_wide && call.cells < 1_000_000 { count(call.cells) } else { brief(call.cells) });
        let verdict = call.map_or(muted("running"), |call| Phrase::new(call.verdict.into(), call.verdict.to_string()));
        let (verdict, look) = match number.cmp(&now) {
            Ordering::Less => (verdict, Phrase::new(Role::Text, "")),
            Ordering::Equal => (Phrase { weight: Weight::Inverse, ..verdict }, Phrase::inverse(Role::Text, "")),
            Ordering::Greater => (Phrase { role: Role::Muted, ..verdict }, muted("")),
        };
        let (delta, guess) =
            (fitted(question.delta, trace.lengths().digits, for_delta), question.packedness.map(brief));
        let phase = question.phase.to_string();
        let cells =
            row(number.to_string(), &phase, delta, guess.unwrap_or_default(), work.unwrap_or_default(), verdict, look);
        report.rows.push(Row::Cells { cells, call: Some(number) });
    }
}

/// The cells of the call against its budget, and where along P they lie, in charts so many rows high.
fn cost(report: &mut Report, shown: &Shown, height: usize) {
    let request = &shown.request;
    let number = request.pictured_call().filter(|_| !request.is_asking());
    let (Some(number), Some(trace), Some(question)) = (number, request.trace(), request.question()) else { return };
    let call = request.answered().filter(|_| request.moment.inside.is_none());
    let live = shown.diagram().filter(|picture| picture.request.diagram == trace.diagram(number));
    let cells = call.map_or(live.map_or(0, |picture| picture.cells), |call| call.cells);
    match question.budget.filter(|_| question.packedness.is_some()) {
        Some(budget) => {
            let words = Phrase::new(Role::Text, format!("{} cells, budget {} ", compact(cells), brief(budget)));
            let role = if cells > budget { Role::Timeout } else { Role::Yes };
            report.rows.push(Row::Gauge { words, filled: Bar { role, share: cells as f64 / budget.max(1) as f64 } });
        }
        None => {
            report.words(Role::Text, &format!("{} {}", count(cells), call.map_or("cells", |_| trace.units_of_work())))
        }
    }
    let charts = shown.diagram().map_or([None, None], |picture| {
        [&picture.along_p, &picture.along_p_before]
            .map(|cells| Some(resampled(cells.as_ref()?, report.width.saturating_sub(4), f64::from)))
    });
    let most = charts.iter().flatten().flatten().copied().fold(0.0, f64::max);
    if most > 0.0 {
        report.words(
            Role::Muted,
            if trace.is_swept(number) { "cells along P, start to end" } else { "reachable cells along P" },
        );
        for (cells, (number, role)) in
            charts.iter().flatten().zip([(number, Role::Reachable), (number - 1, Role::Muted)])
        {
            let bars = cells.iter().map(|cells| Bar { role, share: cells / most }).collect();
            report.rows.push(Row::Bars { label: Phrase::new(Role::Muted, format!("{number:>3} ")), bars, height });
        }
    }
    // The list above keeps its length from call to call.
    while report.height() < 2 + 2 * height {
        report.gap();
    }
}
