//! A report, in characters.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Pen;
use crate::explain::scene::{Bar, Cell, Phrase, Report, Row, Weight, column_widths};
use crate::picture::Role;
use crate::tui::Glyphs;

pub(super) fn draw(pen: &mut Pen, area: Rect, report: &Report) {
    let mut lines: Vec<Line> = Vec::new();
    for block in report.blocks() {
        let widths = column_widths(block, |phrase| pen.phrase(phrase).width());
        let is_roomy = widths.iter().map(|width| width + 2).sum::<usize>() <= usize::from(area.width) + 2;
        for row in block {
            match row {
                Row::Words(phrases) => lines.push(phrases.iter().map(|phrase| pen.phrase(phrase)).collect()),
                Row::Listed { phrases, value, .. } => {
                    let mut line = Line::from_iter(phrases.iter().map(|phrase| pen.phrase(phrase)));
                    let gap = usize::from(area.width).saturating_sub(line.width() + pen.phrase(value).width());
                    line.extend([Span::raw(" ".repeat(gap)), pen.phrase(value)]);
                    lines.push(line);
                }
                Row::Cells { cells, .. } => lines.push(in_columns(pen, cells, &widths, if is_roomy { 2 } else { 1 })),
                Row::Bars { label, bars, height } => {
                    lines.extend((0..*height).rev().map(|level| row_of_bars(pen, label, bars, level, *height)))
                }
                Row::Gauge { words, filled } => lines.push(gauge(pen, words, *filled, area.width.into())),
            }
        }
    }
    // In ASCII a row may be a character longer than it was made.
    pen.lines(Rect { width: area.width + 1, ..area }, lines);
}

fn in_columns(pen: &Pen, cells: &[Cell], widths: &[usize], gap: usize) -> Line<'static> {
    let mut spans = Vec::new();
    for (column, (cell, width)) in cells.iter().zip(widths).enumerate() {
        let span = pen.phrase(cell.phrase());
        let style = if cell.phrase().weight == Weight::Inverse { span.style } else { pen.look.style(Role::Text) };
        let blank = |count: usize| Span::styled(" ".repeat(count), style);
        let padding = blank(width - span.width());
        spans.push(blank(if column == 0 { 0 } else { gap }));
        spans.extend(if matches!(cell, Cell::Number(_)) { [padding, span] } else { [span, padding] });
    }
    spans.into()
}

/// The row at `level` above the foot of the bars. Anything above 0 shows.
fn row_of_bars(pen: &Pen, label: &Phrase, bars: &[Bar], level: usize, height: usize) -> Line<'static> {
    let eighths = match pen.look.glyphs {
        Glyphs::Braille => " ▁▂▃▄▅▆▇█",
        Glyphs::Blocks => " __▄▄▄▄██",
        Glyphs::Ascii => " __..--##",
    };
    let bar = |&Bar { role, share }: &Bar| {
        let filled = ((share * (8 * height) as f64).ceil() as usize).saturating_sub(8 * level).min(8);
        pen.span(role, String::from_iter(eighths.chars().nth(filled)))
    };
    let label = if level == 0 { pen.phrase(label) } else { Span::raw(" ".repeat(label.width())) };
    [label].into_iter().chain(bars.iter().map(bar)).collect()
}

/// It is full only if its share is.
fn gauge(pen: &Pen, words: &Phrase, Bar { role, share }: Bar, width: usize) -> Line<'static> {
    let length = width.saturating_sub(words.width());
    let filled =
        if share < 1.0 { ((share * length as f64).round() as usize).min(length.saturating_sub(1)) } else { length };
    vec![pen.phrase(words), pen.span(role, "█".repeat(filled)), pen.span(Role::Grid, "░".repeat(length - filled))]
        .into()
}
