//! A stop of the tour: only the panels, numbers and keys that it has introduced.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::frame::{brand, hints_of};
use super::{Pen, free_space, number_line};
use crate::explain::numbers::{brief, unbroken};
use crate::explain::scene::{Content, Framing, Key, Label, Panel, Phrase};
use crate::explain::tour::{Chapter, Control, STOPS, Stop};
use crate::picture::{Chart, Layers, Pane, Role, Sketch, Symbol, Window};
use crate::tui::action::ToolKind;
use crate::tui::app::App;
use crate::tui::bindings::Context;
use crate::tui::explorer::{Explorer, Tool};
use crate::tui::layout::{padded, row, trimmed};
use crate::tui::tour::Tour;

/// The stop's number and its title.
pub(super) fn heading(pen: &Pen, tour: &Tour) -> Vec<Span<'static>> {
    let (place, title) = match tour.lesson_stop() {
        Some(stop) => (format!(" Stop {} of {} ", tour.index + 1, tour.stop_count()), stop.texts.title.as_str()),
        None => (format!(" Tour {} ", Stop::number(tour.index)), STOPS[tour.index].title),
    };
    vec![pen.inverse(Role::Accent, place), pen.bold(Role::Accent, format!(" {title}"))]
}

pub(super) fn draw(pen: &mut Pen, app: &App, tour: &Tour, explorer: &Explorer) {
    let (layout, chapter) = (explorer.layout(), STOPS[tour.index].chapter);
    let dots: String = chapter.stops().map(|index| if index <= tour.index { '●' } else { '·' }).collect();
    let rest = pen.right(layout.header, pen.span(Role::Muted, format!("{} {dots} ", chapter.title())));
    let heading = heading(pen, tour);
    let has_room = heading.iter().map(Span::width).sum::<usize>() + 8 <= rest.width.into();
    let start = [brand(pen), Span::raw(" ")].into_iter().filter(|_| has_room);
    pen.line(rest, start.chain(heading).collect::<Vec<_>>());
    hints(pen, app, tour, explorer);
    let Some(scene) = tour.scene() else { return };
    for (pane, panel) in [Pane::Curves, Pane::FreeSpace].into_iter().zip(&scene.panels) {
        self::panel(pen, explorer, pane, panel);
    }
    if let Some(line) = &scene.line {
        number_line::draw(pen, trimmed(layout.bracket, 0, 1), line);
    }
    let status = scene.status.iter().map(|phrase| pen.bold(phrase.role, format!("{}   ", phrase.text)));
    pen.line(row(layout.bracket, layout.bracket.height - 1), status.collect::<Vec<_>>());
    pen.paragraph(layout.narration, Role::Text, &unbroken(&format!("{} {}", scene.words, scene.task)));
}

fn hints(pen: &mut Pen, app: &App, tour: &Tour, explorer: &Explorer) {
    if matches!(explorer.tool(), Tool::Edit(_)) {
        let hints = hints_of(&[Context::Tool(ToolKind::Edit)], &app.contexts());
        return pen.hints(explorer.layout().hints, &hints, &[("Esc", "done")]);
    }
    let stop = &STOPS[tour.index];
    let slide = if let Control::Length(symbol) = stop.control { format!("slide {symbol}") } else { String::new() };
    let mut hints = match stop.control {
        Control::Still => Vec::new(),
        Control::Clock => vec![("Space", if tour.due.is_some() { "pause" } else { "play" }), ("←→", "scrub")],
        Control::Trail => vec![("→", "owner"), ("↑", "dog"), ("Space", "both"), ("←", "undo")],
        Control::Length(_) => vec![("←→", slide.as_str()), ("↑↓", "faster")],
        Control::Question => vec![("←→", "slide Δ"), ("Space", "ask"), ("d", "type Δ")],
        Control::Choice(words) => vec![("←→", words)],
        Control::Ball => vec![("←↑↓→", "move"), ("+/-", "size")],
        Control::Hunt => vec![("←↑↓→", "move"), ("+/-", "size"), ("Space", "fullest")],
    };
    let has_curves = |panel: &Panel| matches!(panel.content, Content::Curves { .. });
    if stop.chapter == Chapter::Packedness && tour.scene().is_some_and(|scene| scene.panels.iter().any(has_curves)) {
        hints.push(("E", "edit"));
    }
    hints.push(("Bksp", "back"));
    let hints: Vec<_> = hints.into_iter().map(|(keys, word)| (keys.to_owned(), word)).collect();
    pen.hints(explorer.layout().hints, &hints, &[("Enter", "next stop"), ("Esc", "leave")]);
}

fn panel(pen: &mut Pen, explorer: &Explorer, pane: Pane, panel: &Panel) {
    let (whole, inside) = (explorer.layout().pane(pane), explorer.layout().inside(pane));
    if whole.is_empty() {
        return;
    }
    pen.title(whole, &panel.title, &[], false);
    match &panel.content {
        Content::Curves { sketch, labels, framing } => {
            let (size, mut sketch) = (pen.look.resolution(inside), sketch.clone());
            let window = match (*framing, explorer.curves_window()) {
                (Framing::Series(window), _) => window,
                (Framing::CloseUp(window), _) if !matches!(explorer.tool(), Tool::Edit(_)) => window.to_scale(size),
                (_, Some(window)) => window.to_scale(size),
                (_, None) => return,
            };
            if let (Tool::Edit(vertex), Pane::Curves) = (explorer.tool(), pane) {
                sketch.mark(Role::of(vertex.side), Symbol::Cursor, explorer.editor().place_of(vertex));
            }
            pen.picture(inside, Layers::of(window, sketch));
            labels.iter().for_each(|label| self::label(pen, inside, window, label));
        }
        Content::FreeSpace { regions, grid, sketch } => {
            let layers = Layers {
                regions: Some(regions.clone()),
                grid: grid.clone(),
                ..Layers::of(regions.window, sketch.clone())
            };
            pen.picture(inside, layers);
            free_space::axes(pen, explorer, whole, inside, regions.window);
        }
        Content::Table(rows) => table(pen, padded(trimmed(whole, 1, 0)), rows),
        Content::Chart(chart) => self::chart(pen, trimmed(whole, 1, 1), chart),
    }
    let has_reachable = panel.keys.iter().any(|key| key.0 == Role::Reachable);
    let swatch =
        |role| if role == Role::Path && !has_reachable { pen.swatch_on(role, Role::Free) } else { pen.swatch(role) };
    let entry = |&Key(role, word): &Key| vec![swatch(role), pen.span(Role::Muted, format!(" {word}"))];
    let marks = panel.mark_keys.iter().map(|key| {
        vec![
            pen.bold(key.role, if key.symbol == Symbol::Shut { "X" } else { "●" }),
            pen.span(Role::Muted, format!(" {}", key.text)),
        ]
    });
    let entries = panel.keys.iter().map(entry).chain(marks).collect();
    pen.entries(padded(row(whole, whole.height - 1)), entries);
}

fn label(pen: &mut Pen, area: Rect, window: Window, &Label { role, text, at, away_from }: &Label) {
    let ([across, up], width) = (window.shares(at), text.width() as u16);
    if !window.contains(at) || area.width <= width {
        return;
    }
    let x = (area.x + (across * f64::from(area.width)) as u16)
        .saturating_sub(width / 2)
        .clamp(area.x, area.right() - width);
    let y = (area.y + ((1.0 - up) * f64::from(area.height)) as u16).min(area.bottom() - 1);
    let is_above = (at[1] > away_from[1] && y > area.y) || y + 1 == area.bottom();
    let place = Rect::new(x, if is_above { y - 1 } else { y + 1 }, width, 1);
    pen.clear(place);
    pen.line(place, pen.bold(role, text));
}

fn table(pen: &mut Pen, area: Rect, rows: &[Vec<Phrase>]) {
    let columns = rows.first().map_or(0, Vec::len);
    let widest =
        |column: usize| rows.iter().filter(|row| row.len() == columns).map(|row| row[column].text.width()).max();
    let widths: Vec<usize> = (0..columns).filter_map(widest).collect();
    let has_numbers =
        |column: usize| rows.last().and_then(|row| row.get(column)).is_some_and(|cell| !cell.text.contains(' '));
    let line = |row: &Vec<Phrase>| -> Line {
        let cell = |(column, (Phrase { role, text }, &width)): (usize, (&Phrase, &usize))| {
            let gap = if column == 0 { "" } else { "  " };
            pen.span(
                *role,
                if column > 0 && has_numbers(column) {
                    format!("{gap}{text:>width$}")
                } else {
                    format!("{gap}{text:<width$}")
                },
            )
        };
        row.iter().zip(&widths).enumerate().map(cell).collect()
    };
    pen.lines(area, rows.iter().map(line).collect::<Vec<_>>());
}

fn chart(pen: &mut Pen, area: Rect, chart: &Chart) {
    const GUTTER: u16 = 6;
    let plot = Rect { x: area.x + GUTTER, width: area.width - GUTTER - 1, ..trimmed(area, 0, 2) };
    let [across, up] = chart.ends().map(|end| brief(end as u64));
    for index in 0..plot.height {
        let label = match index {
            0 => format!("{up}┤"),
            _ if index + 1 == plot.height => "0┤".into(),
            _ => "│".into(),
        };
        pen.right(Rect { x: area.x, width: GUTTER, ..row(plot, index) }, pen.span(Role::Muted, label));
    }
    let axis = Rect { y: plot.bottom(), height: 1, ..plot };
    let rule = format!("└{}", "─".repeat(plot.width.into()));
    pen.line(Rect { x: axis.x - 1, width: axis.width + 1, ..axis }, pen.span(Role::Muted, rule));
    let below = Rect { y: axis.y + 1, ..axis };
    pen.line(below, Line::from(pen.span(Role::Text, chart.axes[0])).centered());
    pen.line(below, pen.span(Role::Muted, "0"));
    pen.right(below, pen.span(Role::Muted, across));
    let sketch = chart.sketch();
    // In characters a dot would break its line.
    let sketch = if pen.look.pixels.is_some() { sketch } else { Sketch { marks: Vec::new(), ..sketch } };
    pen.picture(plot, Layers::of(chart.window(), sketch));
}
