//! The sentences under the pictures.

use ratatui::text::Line;

use super::Pen;
use crate::Verdict;
use crate::explain::numbers::{Lengths, count, percent};
use crate::explain::scene::Phrase;
use crate::explain::{diagnosis, tools, variants, words};
use crate::geometry::Side;
use crate::picture::Role;
use crate::tui::app::App;
use crate::tui::explorer::{Explorer, Quiz, Tool};
use crate::tui::layout::trimmed;

pub(super) fn draw(pen: &mut Pen, app: &App, explorer: &Explorer) {
    let mut area = explorer.layout().narration;
    if let Some(tour) = app.touring() {
        pen.line(area, super::stop::heading(pen, tour));
        area = trimmed(area, 1, 0);
        if let Some(paragraphs) = tour.words(explorer) {
            for Phrase { role, text } in paragraphs {
                area = trimmed(area, pen.paragraph(area, role, &text), 0);
            }
            return;
        }
    }
    let lines = pen.fitted(area, &narration(app, explorer)).into_iter().enumerate().map(|(index, line)| -> Line {
        let opening = |verdict: &Verdict| index == 0 && line.starts_with(&format!("{verdict} at"));
        match [Verdict::Yes, Verdict::No, Verdict::Timeout].into_iter().find(opening) {
            Some(verdict) => vec![
                pen.bold(verdict.into(), verdict.to_string()),
                pen.span(Role::Text, &line[verdict.to_string().len()..]),
            ]
            .into(),
            None => pen.span(Role::Text, line).into(),
        }
    });
    pen.lines(area, lines.collect::<Vec<_>>());
}

pub(crate) fn narration(app: &App, explorer: &Explorer) -> String {
    let of_stop = app.touring().and_then(|tour| tour.words(explorer));
    let of_stop =
        of_stop.map(|paragraphs| Vec::from_iter(paragraphs.into_iter().map(|paragraph| paragraph.text)).join(" "));
    of_stop.or_else(|| of_tool(explorer)).unwrap_or("Working…".into())
}

/// `None` while what the words need is being computed.
fn of_tool(explorer: &Explorer) -> Option<String> {
    let (comparison, step) = (explorer.comparison(), explorer.call());
    let lengths = Lengths::new(comparison.frame(), explorer.settings().eps);
    let fine = Lengths { digits: lengths.digits.max(6), ..lengths };
    Some(match explorer.tool() {
        Tool::Search if explorer.is_at_the_result() => {
            words::result(explorer.trace()?, explorer.results().exact().zip(explorer.current_diagram()))
        }
        Tool::Search => words::explain(explorer.trace()?, step, explorer.current_diagram()),
        Tool::Sweep(_) => sweep(explorer)?,
        Tool::Bottleneck { .. } => tools::bottleneck(comparison, explorer.results().exact()?, fine),
        Tool::Probe(probe) => tools::probe(comparison, explorer.settings(), probe, explorer.current_diagram(), fine),
        Tool::Slow { shows_long_edges: true } => format!(
            "The proof calls an edge of Q long if it exceeds 4d\u{a0}=\u{a0}{}. Long edges inherit P's packedness; a short one fits in a small ball, which few edges of a packed P can meet.",
            lengths.show(4.0 * explorer.results().exact()?.distance)
        ),
        Tool::Slow { .. } => slow(explorer)?,
        Tool::Compare => "Each driver has run its whole search on these curves, at this ε, and keeps the same promise. Work is in cells, some crossed in bulk, and for fast in looks.".into(),
        Tool::Walk { time } => tools::walk(comparison, explorer.walk()?, time, lengths),
        Tool::Why { share, .. } => {
            let borders = explorer.current_diagram()?.borders?;
            variants::why(comparison, explorer.overview()?, share, borders, lengths)
        }
        Tool::Guess(quiz) => self::quiz(explorer, quiz)?,
        Tool::Edit(_) => "Drag a vertex, or move it with the arrows. Click an edge to split it, or empty space to add a vertex after the selected one. A right click deletes. Your input files are never changed.".into(),
    })
}

fn sweep(explorer: &Explorer) -> Option<String> {
    let (picture, call) =
        (explorer.current_diagram().or(explorer.results().diagram())?, explorer.trace()?.call(explorer.call()));
    let Some(paused) = picture.paused.filter(|_| picture.cells > 0) else {
        return Some("This call reaches no cell, so there is nothing to step through.".into());
    };
    let [p, q] = [(Side::P, paused.cell.column), (Side::Q, paused.cell.row)].map(|(side, edge)| {
        let [from, to] = [edge, edge + 1].map(|vertex| {
            words::vertex_number(explorer.comparison(), side, picture.curves[side].original(vertex) as f64)
        });
        format!("{side}\u{a0}{from}–{to}")
    });
    let total =
        call.filter(|call| call.climbed.is_none()).map(|call| format!(" of {}", count(call.cells))).unwrap_or_default();
    let sequel = match call.filter(|_| explorer.is_at_last_cell()) {
        Some(call) => format!("It is the last, and the verdict is {}.", call.verdict),
        None if call.is_some_and(|call| call.climbed.is_some()) => {
            "This is the whole sweep. The fast driver makes none, and follows one border of it.".into()
        }
        None => "The frontier marks the sides through which a path can go on: all that the sweep remembers.".into(),
    };
    Some(format!(
        "Cell {}{total}, in row {}: edges {p} and {q}. {sequel}",
        count(paused.number),
        count(paused.cell.row + 1)
    ))
}

fn slow(explorer: &Explorer) -> Option<String> {
    let (results, comparison) = (explorer.results(), explorer.comparison());
    let verdict = diagnosis::verdict(explorer.trace().filter(|trace| trace.is_complete())?, results.exact()?.distance);
    if explorer.call() == 0 {
        return Some(verdict);
    }
    let counts = results.cell_counts()?;
    if counts.total == 0 {
        return Some(format!("{verdict} This call reaches no cell."));
    }
    let [p, q] = Side::BOTH.map(|side| {
        let spot = counts.hot_spot(side);
        let [from, to] = spot.vertices.map(|vertex| words::vertex_number(comparison, side, vertex as f64));
        format!(
            "{side}\u{a0}{from}–{to} ({} of its edges) has {}",
            percent(spot.share_of_edges),
            percent(spot.share_of_cells)
        )
    });
    let is_swept = explorer.trace()?.is_swept(explorer.call());
    let cells = if is_swept { "this call's cells" } else { "the cells reachable at this Δ" };
    Some(format!("{verdict} Of {cells}, {p}, and {q}."))
}

fn quiz(explorer: &Explorer, quiz: Quiz) -> Option<String> {
    let (trace, step) = (explorer.trace()?, explorer.call());
    let explanation = words::explain(trace, step, explorer.current_diagram());
    Some(match (quiz.guess, trace.call(step), trace.question(step + 1)) {
        (None, _, Some(next)) => format!(
            "Call {}: {} Look for a monotone path through the free space, then guess: Yes, No or Timeout.",
            step + 1,
            words::ask(trace, &next)
        ),
        (None, _, None) => format!("The search is over, and you had {} of {} right.", quiz.right, quiz.asked),
        (Some(guess), Some(call), _) => {
            match (words::grey_zone(trace, call, explorer.results().exact()?.distance), guess == call.verdict) {
                (Some(grey), true) => format!("Right, it says {guess}. {grey}"),
                (Some(grey), false) => format!("You said {guess}, and the decider says {}. {grey}", call.verdict),
                (None, true) => format!("Right! {explanation}"),
                (None, false) => format!("You said {guess}, but: {explanation}"),
            }
        }
        (Some(_), None, _) => explanation,
    })
}
