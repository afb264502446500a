//! The panel of the search: the listings or the result, the list of calls, and what the present one cost.

use std::cmp::Ordering;

use super::{Request, Shown};
use crate::explain::numbers::{brief, compact, count, counted, fitted};
use crate::explain::scene::{Bar, Cell, Panel, Phrase, Report, Row, Weight, resampled};
use crate::explain::{Inside, Part, Tool, Trace};
use crate::picture::Role;
use crate::{Driver, Question};

/// The symbols, their meanings, and the drivers that use them.
const GLOSSARY: [(&str, &str, &[Driver]); 8] = [
    ("d", "the Fréchet distance", &Driver::ALL),
    ("Δ", "the leash a call tries", &Driver::ALL),
    ("Δ⁺", "a leash that surely works", &Driver::ALL),
    ("ε", "the error allowed", &Driver::ALL),
    ("ε′", "ε/3, one step of the scan", &[Driver::Fallible, Driver::Halving]),
    ("μ", "ε′Δ/4, the detail dropped", &[Driver::Fallible, Driver::Halving]),
    ("c′", "a guess at packedness", &[Driver::Fallible]),
    ("look", "at a chord, edge or cell", &[Driver::Fast]),
];

pub(super) fn panel(shown: &Shown) -> Panel {
    let (request, room) = (&shown.request, shown.request.viewport.report);
    let (is_tall, is_inside) = (room.height >= 30, request.inside().is_some());
    let mut report = Report::new(room.width);
    match request.trace().filter(|_| request.is_at_the_result()) {
        Some(trace) => result(&mut report, shown, trace),
        None => listings(&mut report, shown, is_tall),
    }

    let mut foot = Report::new(room.width);
    cost(&mut foot, shown, if is_tall { 2 } else { 1 });
    // The symbols are explained until the calls need the room.
    if request.call() == 0 && !is_inside && !request.tool.is(Tool::PROBE) && (is_tall || listed(request) == 0) {
        let known = GLOSSARY.iter().filter(|(.., drivers)| drivers.contains(&request.settings.driver));
        for &(symbol, meaning, _) in known {
            foot.cells([Phrase::new(Role::Text, symbol), Phrase::new(Role::Muted, meaning)].map(Cell::Words));
        }
    }
    let above_the_foot = room.height.saturating_sub(foot.height());
    let rows = above_the_foot.saturating_sub(report.height() + 2 + usize::from(is_tall));
    if let Some(trace) = request.trace().filter(|_| rows > 0 && (is_tall || !is_inside)) {
        report.gap();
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

/// All that are running if there is room, and otherwise the one that is being stepped through.
fn listings(report: &mut Report, shown: &Shown, is_tall: bool) {
    /// Of a driver on a small screen, above its calls.
    const FEW_ROWS: usize = 4;
    let (running, request) = (shown.running(), &shown.request);
    match running.last() {
        _ if is_tall => {
            for (index, own) in running.iter().enumerate() {
                report.rows.extend((index > 0).then(|| Row::Words(Vec::new())));
                own.write(report, usize::MAX);
            }
        }
        Some(innermost) if request.inside().is_some() || request.tool.is(Tool::PROBE) => {
            innermost.write(report, request.viewport.report.height.saturating_sub(2).max(FEW_ROWS));
        }
        _ => running[0].write(report, if listed(request) == 0 { 2 * FEW_ROWS - 1 } else { FEW_ROWS }),
    }
}

/// What the search has proved, apart from what Leash knows.
fn result(report: &mut Report, shown: &Shown, trace: &Trace) {
    let (calls, lengths) = (trace.calls.len(), trace.lengths());
    let (bracket, work) = (trace.bracket(calls), trace.work());
    let headline = format!("answer {}", lengths.at_most(bracket.upper));
    report.line([Phrase::inverse(Role::Accent, format!("{headline:^width$}", width = report.width))]);
    report.words(
        Role::Muted,
        &format!("In {} and {} {},", counted(calls, "call", "calls"), compact(work), trace.units_of_work()),
    );
    report.words(Role::Muted, "the search has proved");
    report.words(Role::Text, &format!("  {}", lengths.bracket(bracket).replace('\u{a0}', " ")));
    report.words(Role::Muted, "Leash has found besides");
    report.words(
        Role::Leash,
        &format!("  d = {}", shown.exact().map_or("…".into(), |exact| lengths.show(exact.distance))),
    );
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
        let call = trace.call(number).filter(|_| number != now || request.has_returned());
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
    let call = request.answered();
    if let Some(Inside { part, step }) = request.inside() {
        let so_far = match step {
            Some(_) => shown.step().and_then(|told| told.progress.work),
            None => call.map(|call| call.cells).filter(|_| matches!(part, Part::Sweep | Part::Verdict)),
        };
        if let Some(work) = so_far {
            against_the_budget(report, work, question);
        }
        return;
    }
    let live = shown.diagram().filter(|picture| picture.request.diagram == trace.diagram(number));
    let cells = call.map_or(live.map_or(0, |picture| picture.cells), |call| call.cells);
    against_the_budget(report, cells, question);
    let charts = shown.diagram().map_or([None, None], |picture| {
        [&picture.along_p, &picture.along_p_before]
            .map(|cells| Some(resampled(cells.as_ref()?, report.width.saturating_sub(4), f64::from)))
    });
    let most = charts.iter().flatten().flatten().copied().fold(0.0, f64::max);
    if most > 0.0 {
        report.words(Role::Muted, "cells along P, start to end");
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

fn against_the_budget(report: &mut Report, work: u64, question: Question) {
    match (question.budget, question.is_for_a_staircase()) {
        (_, true) => report.words(Role::Text, &counted(work, "look", "looks")),
        (None, _) => report.words(Role::Text, &counted(work, "cell", "cells")),
        (Some(budget), _) => {
            let words = Phrase::new(Role::Text, format!("{} of K = {} cells ", compact(work), brief(budget)));
            let role = if work > budget { Role::Timeout } else { Role::Yes };
            report.rows.push(Row::Gauge { words, filled: Bar { role, share: work as f64 / budget.max(1) as f64 } });
        }
    }
}
