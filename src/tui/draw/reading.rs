//! A file's first rows, with the role of each column over it, and the curves that they make.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::frame::brand;
use super::{Pen, lists};
use crate::Frame;
use crate::explain::numbers::{count, counted};
use crate::input::{FirstRows, printable};
use crate::picture::Role;
use crate::tui::app::App;
use crate::tui::layout::{ReadingLayout, padded, row, trimmed};
use crate::tui::look::{name_of, shortened};
use crate::tui::reading::{Curves, Outcome, Reading, flags};

const WIDEST_COLUMN: usize = 18;
const GAP: usize = 2;

pub(super) fn draw(pen: &mut Pen, app: &App, reading: &Reading) {
    let layout = ReadingLayout::new(app.area);
    let curves = reading.outcome.as_ref().and_then(|outcome| outcome.curves.as_ref().ok());
    header(pen, app.area, reading);
    pen.line(padded(row(app.area, 1)), choices(pen, reading, curves));
    match reading.table.as_ref().zip(reading.column) {
        Some((table, column)) => first_rows(pen, layout.table, table, column, curves.map(|curves| curves.frame)),
        None => {
            pen.title(layout.table, "The file", None, true);
            let notes = curves.iter().flat_map(|curves| &curves.notes).map(|note| pen.span(Role::Text, note).into());
            pen.lines(padded(trimmed(layout.table, 1, 0)), Vec::from_iter(notes));
        }
    }
    let title = match curves {
        Some(Curves { count: all @ 3.., .. }) => format!("The first two of {} curves", count(*all)),
        Some(curves) => counted(curves.count, "curve", "curves"),
        None => "No curves".into(),
    };
    let size = |curves: &Curves| {
        format!("{} · {}", counted(curves.vertices, "vertex", "vertices"), lists::space(curves.dimension, curves.frame))
    };
    let is_alone = curves.is_some_and(|curves| curves.count == 1);
    lists::preview(pen, app, layout.preview, &title, Vec::from_iter(curves.map(size)), is_alone);
    match reading.outcome.as_deref() {
        None => pen.paragraph(layout.words, Role::Muted, "Reading…"),
        Some(Outcome { curves: Err(why), .. }) => pen.paragraph(layout.words, Role::No, &format!("Not read: {why}")),
        Some(Outcome { curves: Ok(Curves { warnings, .. }), .. }) if !warnings.is_empty() => {
            pen.paragraph(layout.words, Role::Timeout, &format!("Warning: {}.", warnings.join("; ")))
        }
        Some(_) => 0,
    };
    let files = if reading.files.len() > 2 { std::slice::from_ref(reading.file()) } else { &reading.files };
    match flags(files).as_str() {
        "" => pen.paragraph(layout.flags, Role::Muted, "Flags: none, as all of this is detected."),
        flags => pen.paragraph(layout.flags, Role::Text, &format!("Flags: {}", printable(flags))),
    };
}

fn header(pen: &mut Pen, screen: Rect, reading: &Reading) {
    let mut rest = screen;
    if reading.files.len() > 1 {
        let place = format!(" file {} of {} ", reading.current + 1, reading.files.len());
        rest = pen.right(screen, vec![pen.bold(Role::Accent, "Tab"), pen.span(Role::Muted, place)]);
    }
    let name = printable(&reading.file().source.path.file_name().unwrap_or_default().to_string_lossy());
    let title = format!(" How {} is read", shortened(&name, usize::from(rest.width) - 22));
    pen.line(rest, vec![brand(pen), pen.bold(Role::Text, title)]);
}

/// The header row, the frame and the unit, each with its key. What was chosen, and not detected, is bold.
fn choices(pen: &Pen, reading: &Reading, curves: Option<&Curves>) -> Line<'static> {
    let options = &reading.file().options;
    let header = reading.table.as_ref().map(|table| if table.names.is_empty() { "no".into() } else { "yes".into() });
    let frame = options.frame.or(options.angles.map(|_| Frame::Geographic)).or(curves.map(|curves| curves.frame));
    let found = curves.and_then(|curves| curves.notes.iter().find_map(|note| note.strip_prefix("angles: ")));
    let unit = match frame {
        Some(Frame::Planar) => "the file's own".into(),
        _ => options.angles.map_or(found.unwrap_or("degrees").into(), name_of),
    };
    let frame = frame.map(|frame| if frame == Frame::Planar { "planar".into() } else { "the Earth".into() });
    let all: [(_, _, Option<String>, _); 3] = [
        ("h", "header row", options.header.map(name_of).or(header), options.header.is_some()),
        ("f", "frame", frame.clone(), options.frame.is_some()),
        ("a", "unit", frame.map(|_| unit), options.angles.is_some()),
    ];
    let mut line = Line::default();
    for (key, name, value, is_chosen) in all {
        let value = value.unwrap_or("?".into());
        let value = if is_chosen { pen.bold(Role::Accent, value) } else { pen.span(Role::Text, value) };
        line.extend([
            pen.bold(Role::Accent, key),
            pen.span(Role::Muted, format!(" {name}: ")),
            value,
            Span::raw("    "),
        ]);
    }
    line
}

/// What a column is for, and its colour.
fn role_of(table: &FirstRows, column: usize, frame: Option<Frame>) -> (String, Role) {
    let names: &[&str] = if frame == Some(Frame::Geographic) { &["longitude", "latitude"] } else { &["x", "y", "z"] };
    match table.roles.axes.iter().position(|&axis| axis == column) {
        Some(_) if table.roles.axes.len() == 1 && frame.is_some() => ("coordinate".into(), Role::P),
        Some(axis) => (names.get(axis).map_or(format!("axis {}", axis + 1), |&name| name.into()), Role::P),
        None if table.roles.split.contains(&column) => ("curve".into(), Role::Q),
        None if table.roles.order == Some(column) => ("order".into(), Role::Yes),
        None => ("unused".into(), Role::Muted),
    }
}

/// Long names mostly differ at their ends.
fn end_of(name: &str, width: usize) -> String {
    let fits = |&(start, _): &(usize, char)| name[start..].width() + usize::from(start > 0) <= width;
    match name.char_indices().find(fits) {
        Some((start @ 1.., _)) => format!("…{}", &name[start..]),
        _ => name.into(),
    }
}

/// The columns that fit in `room`, with the `chosen` one near their middle.
fn in_view(width_of: impl Fn(usize) -> usize, count: usize, chosen: usize, room: usize) -> Range<usize> {
    let (mut shown, mut used) = (chosen..chosen + 1, width_of(chosen));
    loop {
        let before = shown.len();
        if shown.end < count && used + GAP + width_of(shown.end) <= room {
            (used, shown.end) = (used + GAP + width_of(shown.end), shown.end + 1);
        }
        if shown.start > 0 && used + GAP + width_of(shown.start - 1) <= room {
            (used, shown.start) = (used + GAP + width_of(shown.start - 1), shown.start - 1);
        }
        if shown.len() == before {
            return shown;
        }
    }
}

fn first_rows(pen: &mut Pen, area: Rect, table: &FirstRows, chosen: usize, frame: Option<Frame>) {
    let inside = padded(trimmed(area, 1, 0));
    let rows = &table.rows[..table.rows.len().min(usize::from(inside.height) - 2)];
    let name = |column: usize| match table.name(column) {
        "" => format!("column {}", column + 1),
        name => end_of(&printable(name), WIDEST_COLUMN),
    };
    let field = |row: &[String], column: usize| shortened(row.get(column).map_or("", String::as_str), WIDEST_COLUMN);
    let width_of = |column: usize| {
        let texts = rows.iter().map(|row| field(row, column)).chain([name(column), role_of(table, column, frame).0]);
        texts.map(|text| pen.span(Role::Text, text).width()).max().unwrap_or(0)
    };
    let shown = in_view(width_of, table.width, chosen, inside.width.into());
    let widths = Vec::from_iter(shown.clone().map(width_of));
    pen.title(area, "First rows", Some(format!("column {} of {}", count(chosen + 1), count(table.width))), true);
    let mut x = inside.x;
    for (column, width) in shown.zip(widths) {
        let (role, colour) = role_of(table, column, frame);
        let ink = if colour == Role::Muted { Role::Muted } else { Role::Text };
        let name = match column == chosen {
            true => pen.inverse(
                Role::Accent,
                format!("{}{}", name(column), " ".repeat(width.saturating_sub(name(column).width()))),
            ),
            false => pen.bold(ink, name(column)),
        };
        let fields = rows.iter().map(|row| pen.span(ink, field(row, column)));
        let lines = Vec::from_iter([pen.bold(colour, role), name].into_iter().chain(fields).map(Line::from));
        pen.lines(Rect { x, width: width as u16, ..inside }, lines);
        x += (width + GAP) as u16;
    }
}
