//! A form's rows, and text with a cursor in it.

use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Pen;
use crate::picture::Role;
use crate::tui::form::{Field, Form, Typing};

const LABEL: usize = 14;
const ROWS_OF_PROSE: usize = 4;

pub(super) fn lines(pen: &Pen, form: &Form, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for field in form.fields() {
        let has_focus = field == form.focus;
        let label = match field {
            Field::Line => pen.span(Role::Accent, "> "),
            _ => {
                pen.bold(Role::Text, format!("{} {:<2$}", if has_focus { "▶" } else { " " }, field.label(), LABEL - 2))
            }
        };
        let (indent, typing) = (label.width(), form.typing(field).cloned().unwrap_or_default());
        let rows = match field.answers() {
            [] if !has_focus => {
                vec![pen.span(Role::Accent, crate::tui::look::shortened(&typing.text, width - indent)).into()]
            }
            [] => typed(pen, &typing, width - indent, if field.is_prose() { ROWS_OF_PROSE } else { 1 }),
            _ => answers(pen, form, field, width - indent),
        };
        for (index, row) in rows.into_iter().enumerate() {
            let start = if index == 0 { label.clone() } else { Span::raw(" ".repeat(indent)) };
            lines.push([start].into_iter().chain(row).collect());
        }
    }
    lines
}

/// The answer taken has brackets, which show without colours too.
fn answers(pen: &Pen, form: &Form, field: Field, width: usize) -> Vec<Line<'static>> {
    let mut rows = vec![Line::default()];
    for (number, answer) in (1..).zip(field.answers()) {
        let name = if field.is_numbered() { format!("{number} {}", answer.name) } else { answer.name.into() };
        let span = match (answer.value == form.value(field), field == form.focus) {
            (true, true) => pen.inverse(Role::Accent, format!("[{name}]")),
            (true, false) => pen.bold(Role::Accent, format!("[{name}]")),
            (false, _) => pen.span(Role::Muted, format!(" {name} ")),
        };
        match rows.last_mut() {
            Some(row) if row.width() + span.width() <= width => row.extend([span, Span::raw(" ")]),
            _ => rows.push(vec![span, Span::raw(" ")].into()),
        }
    }
    rows
}

/// So many `rows` of the text, around its cursor.
pub(super) fn typed(pen: &Pen, typing: &Typing, width: usize, rows: usize) -> Vec<Line<'static>> {
    // The cursor may stand one past the end.
    let text = format!("{} ", typing.text);
    let starts = if rows == 1 { vec![scrolled(&text, typing.cursor, width)] } else { breaks(&text, width) };
    let line = |index: usize| -> Line {
        let Some(&start) = starts.get(index) else { return Line::default() };
        let characters = text[start..starts.get(index + 1).map_or(text.len(), |&end| end)].char_indices();
        let span = |(offset, character): (usize, char)| match character.to_string() {
            own if start + offset == typing.cursor => pen.inverse(Role::Accent, own),
            own if typing.is_suggestion => pen.inverse(Role::Muted, own),
            own => pen.bold(Role::Text, own),
        };
        characters.take(width).map(span).collect()
    };
    let first = starts.partition_point(|&start| start <= typing.cursor).saturating_sub(rows);
    (first..first + rows).map(line).collect()
}

/// Where one row must start to have `cursor` in it.
fn scrolled(text: &str, cursor: usize, width: usize) -> usize {
    let starts = text[..cursor].char_indices().rev().map(|(at, _)| at);
    starts.take_while(|&at| text[at..cursor].width() + 2 < width).last().unwrap_or(cursor)
}

/// Where each row starts. A word is broken only if it is longer than a row.
fn breaks(text: &str, width: usize) -> Vec<usize> {
    let (mut starts, mut word) = (vec![0], 0);
    for (at, character) in text.char_indices() {
        let row = starts[starts.len() - 1];
        if text[row..at].width() + character.width().unwrap_or(0) > width {
            starts.push(if word > row { word } else { at });
        }
        if character == ' ' {
            word = at + 1;
        }
    }
    starts
}
