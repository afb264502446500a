//! The gallery and the picker: a list beside a preview.

use ratatui::layout::Rect;
use ratatui::text::Line;

use unicode_width::UnicodeWidthStr;

use super::frame::{brand, hints_of};
use super::pen::shortened;
use super::{Pen, panel};
use crate::Frame;
use crate::explain::numbers::{Lengths, brief, count, counted};
use crate::explain::scene::{Panel, Report};
use crate::explain::shown::bare_curves;
use crate::explain::tour::Chapter;
use crate::geometry::Curve;
use crate::input::samples::{SAMPLES, Sample};
use crate::picture::Role;
use crate::tui::app::{App, Screen};
use crate::tui::gallery::Gallery;
use crate::tui::layout::{ListLayout, PaneAreas, padded, row, scrolled, trimmed};
use crate::tui::picker::{self, Picker, Ranking};

fn space(curve: &Curve, frame: Frame) -> String {
    if frame == Frame::Geographic { "on the Earth".into() } else { format!("{}-D", curve.dimension()) }
}

fn entry(pen: &Pen, text: &str, is_chosen: bool, width: u16) -> Line<'static> {
    let text = shortened(text, usize::from(width) - 3);
    if is_chosen {
        pen.inverse(Role::Accent, format!("▶ {text:<width$}", width = usize::from(width) - 3)).into()
    } else {
        pen.span(Role::Text, format!("  {text}")).into()
    }
}

fn preview(pen: &mut Pen, app: &App, layout: &ListLayout, title: &str, details: Vec<String>) {
    let painted = app.previewed().and_then(|preview| {
        let painted = app.preview.if_for(|key| std::sync::Arc::ptr_eq(&key.subject.0, &preview.comparison))?;
        Some(bare_curves(title, &preview.comparison, painted))
    });
    let mut own = Panel { details, ..painted.unwrap_or(Panel::report(title, Report::new(0))) };
    let is_alone = matches!(&app.screen, Screen::Picker(picker) if picker.first.is_none());
    if let Some(picture) = own.as_picture_mut().filter(|_| is_alone) {
        picture.layers.overlay.marks.retain(|mark| mark.role == Role::P);
    }
    panel::draw(pen, PaneAreas { whole: layout.preview, legend: Rect::default(), gutter: 0 }, &own, false);
}

/// Returns the area along whose bottom a notice goes.
pub(super) fn gallery(pen: &mut Pen, app: &App, gallery: &Gallery) -> Rect {
    let (layout, sample) = (ListLayout::new(app.area), gallery.sample());
    let definition = " Fréchet distance: the shortest leash to walk two curves, only forwards";
    pen.line(app.area, vec![brand(pen), pen.span(Role::Text, definition)]);
    pen.title(layout.list, if app.tour.is_some() { "The tour" } else { "New here?" }, None, false);
    let start = if app.tour.is_some() { "Resume the tour" } else { "Take the tour" };
    let mut lines: Vec<Line> =
        vec![vec![pen.inverse(Role::Accent, " t "), pen.bold(Role::Text, format!(" {start}"))].into()];
    lines.extend(Chapter::ALL.map(|chapter| {
        Line::from(vec![
            pen.bold(Role::Accent, format!(" {}  ", chapter.number())),
            pen.span(Role::Text, chapter.title()),
        ])
    }));
    pen.lines(trimmed(layout.list, 1, 0), lines);
    let place =
        (SAMPLES.len() > layout.samples().height.into()).then(|| format!("{} of {}", gallery.index + 1, SAMPLES.len()));
    pen.title(trimmed(layout.list, 5, 0), "Samples", place, true);
    let first = scrolled(gallery.index, SAMPLES.len(), layout.samples().height.into());
    let line = |(index, sample): (usize, &Sample)| entry(pen, sample.name, index == gallery.index, layout.list.width);
    pen.lines(layout.samples(), SAMPLES.iter().enumerate().skip(first).map(line).collect::<Vec<_>>());
    let (comparison, read) = (&gallery.preview.comparison, gallery.preview.comparison.as_read());
    let sizes = format!(
        "P {} · Q {} · {}",
        count(read.p.vertex_count()),
        count(read.q.vertex_count()),
        space(&read.p, comparison.frame())
    );
    preview(pen, app, &layout, sample.name, vec![sizes]);
    let used = pen.paragraph(layout.words, Role::Text, sample.teaches);
    if let Some(credit) = sample.credit {
        pen.paragraph(trimmed(layout.words, used, 0), Role::Muted, &format!("Data: {credit}."));
    }
    let mut hints = hints_of(&app.contexts(), &app.contexts());
    hints.extend([("o".to_owned(), "your own files"), ("D".to_owned(), "draw")]);
    hints.extend(app.explorer.as_ref().map(|_| ("Esc".to_owned(), "back")));
    pen.hints(padded(row(app.area, app.area.height - 1)), &hints, &[("?", "help"), ("q", "quit")]);
    trimmed(app.area, 1, 4)
}

/// A curve's score in the ranking, in a few characters.
fn score(picker: &Picker, index: usize) -> String {
    let frame = picker.open_curves.choices[index].track.frame;
    match (picker.ranking, picker.scores.get(index)) {
        (Ranking::File, _) => String::new(),
        (_, None) => "…".into(),
        (_, Some(None)) => "-".into(),
        (Ranking::Cost, Some(&Some(cells))) => brief(cells as u64),
        (Ranking::Distance, Some(&Some(distance))) => Lengths { frame, digits: 3 }.show(distance),
    }
}

fn curve_list(pen: &mut Pen, layout: &ListLayout, picker: &Picker) {
    let (choices, rows, above) = (&picker.open_curves.choices, layout.curves(), padded(row(layout.list, 1)));
    match &picker.filter {
        Some(filter) => pen.line(
            above,
            vec![pen.span(Role::Muted, "filter: "), pen.bold(Role::Text, filter), pen.inverse(Role::Text, " ")],
        ),
        None => pen.line(above, pen.span(Role::Muted, "Type to filter")),
    }
    let line = |row: usize| {
        let index = picker.listed[row];
        let (score, taken) = (score(picker, index), if picker.first == Some(index) { " (P)" } else { "" });
        let room = usize::from(rows.width).saturating_sub(4 + score.width() + taken.len());
        let name = shortened(&picker::name(choices, index), room);
        entry(
            pen,
            &format!("{name}{taken}{} {score}", " ".repeat(room.saturating_sub(name.width()))),
            row == picker.row,
            rows.width,
        )
    };
    let first = scrolled(picker.row, picker.listed.len(), rows.height.into());
    pen.lines(rows, (first..picker.listed.len()).take(rows.height.into()).map(line).collect::<Vec<_>>());
}

pub(super) fn picker(pen: &mut Pen, app: &App, picker: &Picker) -> Rect {
    let (layout, choices) = (ListLayout::new(app.area), &picker.open_curves.choices);
    let side = if picker.first.is_some() { "Q" } else { "P" };
    let (order, next) = match picker.ranking {
        Ranking::File => ("", "rank by distance"),
        Ranking::Distance => (": nearest first", "rank by cost"),
        Ranking::Cost => (": most cells in the paper's search first", "file order"),
    };
    let done = Some(picker.scores.len())
        .filter(|_| picker.is_busy())
        .map(|done| format!("{} of {} measured ", count(done), count(choices.len())));
    let header = pen.right(app.area, pen.span(Role::Accent, done.unwrap_or_default()));
    let taken = picker
        .first
        .map_or("Pick two curves".into(), |first| format!("Against {}", shortened(&picker::name(choices, first), 24)));
    pen.line(header, vec![brand(pen), pen.span(Role::Text, format!(" {taken}{order}"))]);
    let place = format!("{} of {}", count((picker.row + 1).min(picker.listed.len())), count(picker.listed.len()));
    pen.title(layout.list, &format!("Pick {side}"), Some(place), true);
    curve_list(pen, &layout, picker);
    preview(pen, app, &layout, "Preview", Vec::new());
    let more = if choices.len() == 1 { " It is the only curve so far: Ctrl-O adds a file." } else { "" };
    match picker.current().map(|index| &choices[index]).zip(picker.preview.as_ref()) {
        Some((choice, Ok(_))) => {
            let (vertices, space) = (
                counted(choice.track.curve.vertex_count(), "vertex", "vertices"),
                space(&choice.track.curve, choice.track.frame),
            );
            pen.paragraph(
                layout.words,
                Role::Text,
                &format!("{}: {vertices}, {space}. Enter takes it as {side}.{more}", choice.short_label()),
            )
        }
        Some((_, Err(why))) => pen.paragraph(layout.words, Role::No, &why.to_string()),
        None => pen.paragraph(layout.words, Role::Text, "No curve is left to list. Esc goes back."),
    };
    let mut hints = vec![("↑↓".to_owned(), "choose"), ("Enter".into(), "take")];
    hints.extend(picker.first.map(|_| ("Tab".into(), next)));
    hints.push(("Ctrl-O".into(), "add a file"));
    let always: &[_] = if picker.filter.is_some() {
        &[("Esc", "clear the filter")]
    } else {
        &[("Esc", "back"), ("?", "help"), (if picker.starts_a_filter('q') { "Ctrl-C" } else { "q" }, "quit")]
    };
    pen.hints(padded(row(app.area, app.area.height - 1)), &hints, always);
    trimmed(app.area, 1, 4)
}
