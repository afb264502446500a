//! Lengths on a line, in three rows: a pointer, the line, and words.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::Pen;
use crate::explain::scene::NumberLine;
use crate::picture::Role;
use crate::tui::layout::row;

pub(super) fn draw(pen: &mut Pen, area: Rect, line: &NumberLine) {
    let [low, high] = line.range.map(f64::ln);
    let column =
        |length: f64| (((length.ln() - low) / (high - low) * f64::from(area.width)) as u16).min(area.width - 1);
    let put = |pen: &mut Pen, index: u16, x: u16, span: Span<'static>| {
        let width = (span.width() as u16).min(area.width);
        pen.line(Rect { x: area.x + x.min(area.width - width), width, ..row(area, index) }, span);
    };
    let run = |stroke: &str, from: u16, to: u16| stroke.repeat(usize::from(to.saturating_sub(from)) + 1);
    put(pen, 1, 0, pen.span(Role::Grid, run("─", 1, area.width)));
    for zone in &line.zones {
        let ([from, to], role) = (zone.range.map(column), zone.phrase.role);
        put(pen, 1, from, pen.bold(role, run(if role == Role::Muted { "▒" } else { "━" }, from, to)));
        let words = pen.span(role, &zone.phrase.text);
        put(pen, 2, from.midpoint(to).saturating_sub(words.width() as u16 / 2), words);
    }
    let mut free_below = u16::MAX;
    for notch in &line.notches {
        let (x, words) = (column(notch.at), pen.span(notch.phrase.role, &notch.phrase.text));
        put(pen, 1, x, pen.span(Role::Muted, "┼"));
        if x + (words.width() as u16) < free_below {
            free_below = x;
            put(pen, 2, x, words);
        }
    }
    for mark in &line.marks {
        put(pen, 1, column(mark.at), pen.inverse(mark.phrase.role, &mark.phrase.text));
    }
    let Some(pointer) = &line.pointer else { return };
    let (x, role) = (column(pointer.at), pointer.phrase.role);
    let from = line.hop.map_or(x, column);
    put(pen, 0, from.min(x), pen.span(role, run("─", from.min(x), from.max(x))));
    put(pen, 0, from, pen.span(role, if from > x { "┐" } else { "┌" }));
    put(pen, 0, x, pen.bold(role, "▼"));
    let words = pen.bold(role, &pointer.phrase.text);
    let before = from.min(x).checked_sub(words.width() as u16 + 1);
    put(pen, 0, before.unwrap_or(from.max(x) + 2), words);
}
