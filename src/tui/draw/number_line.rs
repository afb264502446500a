//! A number line: in one row between the values at its ends, or in three, with a pointer above and words below.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::Pen;
use crate::explain::scene::{Notch, NumberLine};
use crate::picture::Role;
use crate::tui::layout::{between_labels, row};

pub(super) fn draw(pen: &mut Pen, area: Rect, line: &NumberLine) {
    if area.height >= 3 {
        rule(pen, row(area, 1), line);
        words_below(pen, row(area, 2), line);
        return pointer(pen, row(area, 0), line);
    }
    let inner = between_labels(area);
    pen.line(area, pen.bold(Role::Text, line.name));
    pen.right(Rect { width: inner.x - area.x - 1, ..area }, pen.span(Role::Muted, &line.ends[0]));
    let after = Rect { x: inner.right() + 1, width: area.right() - inner.right() - 1, ..area };
    pen.line(after, pen.span(Role::Muted, &line.ends[1]));
    rule(pen, inner, line);
}

fn column(area: Rect, line: &NumberLine, value: f64) -> u16 {
    ((line.share(value) * f64::from(area.width)) as u16).min(area.width - 1)
}

/// Writes at column `x` of `area`, or as far right as it fits.
fn put(pen: &mut Pen, area: Rect, x: u16, span: Span<'static>) {
    let width = (span.width() as u16).min(area.width);
    pen.line(Rect { x: area.x + x.min(area.width - width), width, ..area }, span);
}

fn run(stroke: &str, from: u16, to: u16) -> String {
    stroke.repeat(usize::from(to.saturating_sub(from)) + 1)
}

fn rule(pen: &mut Pen, area: Rect, line: &NumberLine) {
    put(pen, area, 0, pen.span(Role::Grid, run("─", 1, area.width)));
    for zone in &line.zones {
        let ([from, to], role) = (zone.range.map(|end| column(area, line, end)), zone.phrase.role);
        put(pen, area, from, pen.bold(role, run(if role == Role::Muted { "▒" } else { "━" }, from, to)));
        // The ends of a bracket stand just outside it, where they hide neither of the verdicts that made it.
        if role == Role::Accent {
            let ends =
                [(zone.range[0] > 0.0, area.x + from - 1, "["), (zone.range[1].is_finite(), area.x + to + 1, "]")];
            for (_, x, end) in ends.into_iter().filter(|&(is_known, ..)| is_known) {
                pen.line(Rect { x, width: 1, ..area }, pen.bold(role, end));
            }
        }
    }
    for notch in &line.notches {
        put(pen, area, column(area, line, notch.at), pen.span(Role::Muted, "┼"));
    }
    for mark in &line.marks {
        put(pen, area, column(area, line, mark.at), pen.phrase(&mark.phrase));
    }
}

fn words_below(pen: &mut Pen, area: Rect, line: &NumberLine) {
    for zone in &line.zones {
        let ([from, to], words) = (zone.range.map(|end| column(area, line, end)), pen.phrase(&zone.phrase));
        put(pen, area, from.midpoint(to).saturating_sub(words.width() as u16 / 2), words);
    }
    let mut free_below = u16::MAX;
    for notch in &line.notches {
        let (x, words) = (column(area, line, notch.at), pen.phrase(&notch.phrase));
        if x + (words.width() as u16) < free_below {
            free_below = x;
            put(pen, area, x, words);
        }
    }
}

fn pointer(pen: &mut Pen, area: Rect, line: &NumberLine) {
    let Some(Notch { at, phrase }) = &line.pointer else { return };
    let (x, role) = (column(area, line, *at), phrase.role);
    let from = line.hop.map_or(x, |hop| column(area, line, hop));
    put(pen, area, from.min(x), pen.span(role, run("─", from.min(x), from.max(x))));
    put(pen, area, from, pen.span(role, if from > x { "┐" } else { "┌" }));
    put(pen, area, x, pen.bold(role, "▼"));
    let words = pen.bold(role, &phrase.text);
    let before = from.min(x).checked_sub(words.width() as u16 + 1);
    put(pen, area, before.unwrap_or(from.max(x) + 2), words);
}
