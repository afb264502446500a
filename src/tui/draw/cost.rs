//! What a call costs: its cells against the budget, and where along P they lie.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::Pen;
use crate::explain::numbers::{brief, compact, count};
use crate::explain::{Showing, Trace};
use crate::picture::Role;
use crate::tui::Glyphs;
use crate::tui::explorer::Explorer;
use crate::tui::layout::{padded, row, trimmed};

pub(super) fn draw(pen: &mut Pen, area: Rect, explorer: &Explorer, trace: &Trace) {
    let area = padded(area);
    let (Showing::Step(step @ 1..) | Showing::Paused { call: step, .. }) = explorer.showing() else { return };
    gauge(pen, row(area, 0), explorer, trace, step);
    let Some(picture) = explorer.results().diagram() else { return };
    let charts = [(step, Role::Reachable, &picture.along_p), (step - 1, Role::Muted, &picture.along_p_before)];
    let columns = usize::from(area.width.saturating_sub(4));
    let charts = charts.map(|(call, role, cells)| cells.as_ref().map(|cells| (call, role, resampled(cells, columns))));
    let most = charts.iter().flatten().flat_map(|(.., cells)| cells.iter().copied()).fold(0.0, f64::max);
    if most == 0.0 {
        return;
    }
    let is_swept = trace.is_swept(step);
    let caption = if is_swept { "cells along P, start to end" } else { "reachable cells along P" };
    pen.line(row(area, 1), pen.span(Role::Muted, caption));
    let height = area.height.saturating_sub(2) / 2;
    for (index, (call, role, cells)) in (0..).zip(charts.into_iter().flatten()) {
        let chart = Rect { height, ..trimmed(area, 2 + index * height, 0) };
        pen.line(row(chart, height - 1), pen.span(Role::Muted, format!("{call:>3}")));
        bars(
            pen,
            Rect { x: chart.x + 4, width: columns as u16, ..chart },
            role,
            cells.iter().map(|cells| cells / most),
        );
    }
}

/// The mean of `values` in each of so many equal stretches.
fn resampled(values: &[f64], count: usize) -> Vec<f64> {
    let mean = |index: usize| {
        let from = index * values.len() / count;
        let stretch = &values[from..((index + 1) * values.len() / count).max(from + 1)];
        stretch.iter().sum::<f64>() / stretch.len() as f64
    };
    (0..count).map(mean).collect()
}

/// One bar a column, from shares of the height of `area`. Anything above 0 shows.
pub(super) fn bars(pen: &mut Pen, area: Rect, role: Role, shares: impl Iterator<Item = f64> + Clone) {
    let eighths: Vec<char> = match pen.look.glyphs {
        Glyphs::Braille => " ▁▂▃▄▅▆▇█",
        Glyphs::Blocks => " __▄▄▄▄██",
        Glyphs::Ascii => " __..--##",
    }
    .chars()
    .collect();
    for index in 0..area.height {
        let below = usize::from(area.height - 1 - index) * 8;
        let bar =
            |share: f64| eighths[((share * f64::from(area.height * 8)).ceil() as usize).saturating_sub(below).min(8)];
        pen.line(row(area, index), pen.span(role, shares.clone().map(bar).collect::<String>()));
    }
}

/// The cells of the call on screen, against its budget if it has one.
fn gauge(pen: &mut Pen, area: Rect, explorer: &Explorer, trace: &Trace, step: usize) {
    let Some(question) = trace.question(step) else { return };
    let live = explorer
        .results()
        .diagram()
        .filter(|picture| picture.request.diagram == trace.diagram(step))
        .map_or(0, |picture| picture.cells);
    let call = trace.call(step).filter(|_| explorer.showing() == Showing::Step(step));
    let cells = call.map_or(live, |call| call.cells);
    let Some(budget) = question.budget.filter(|_| question.packedness.is_some()) else {
        let units = call.map_or("cells", |_| trace.units_of_work());
        return pen.line(area, pen.span(Role::Text, format!("{} {units}", count(cells))));
    };
    let words = format!("{} cells, budget {} ", compact(cells), brief(budget));
    let length = usize::from(area.width).saturating_sub(words.len());
    let share = cells as f64 / budget.max(1) as f64;
    let filled =
        if share < 1.0 { ((share * length as f64).round() as usize).min(length.saturating_sub(1)) } else { length };
    let line: Vec<Span> = vec![
        pen.span(Role::Text, words),
        pen.span(if cells > budget { Role::Timeout } else { Role::Yes }, "█".repeat(filled)),
        pen.span(Role::Grid, "░".repeat(length - filled)),
    ];
    pen.line(area, line);
}
