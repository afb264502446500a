//! The gallery and the picker: a list beside a preview.

use ratatui::layout::Rect;
use ratatui::text::Line;

use unicode_width::UnicodeWidthStr;

use super::frame::brand;
use super::{Pen, panel};
use crate::Frame;
use crate::explain::numbers::{Lengths, brief, count, counted};
use crate::explain::scene::{Panel, Report};
use crate::explain::shown::bare_curves;
use crate::explain::tour::STOPS;
use crate::input::samples::{SAMPLES, Sample};
use crate::picture::Role;
use crate::tui::app::App;
use crate::tui::gallery::{Entry, Gallery};
use crate::tui::layout::{ListLayout, PaneAreas, padded, row, scrolled, trimmed};
use crate::tui::look::shortened;
use crate::tui::picker::{self, Picker, Ranking};

pub(super) fn space(dimension: usize, frame: Frame) -> String {
    if frame == Frame::Geographic { "on the Earth".into() } else { format!("{dimension}-D") }
}

fn entry(pen: &Pen, text: &str, is_chosen: bool, width: u16) -> Line<'static> {
    let text = shortened(text, usize::from(width) - 3);
    if is_chosen {
        pen.inverse(Role::Accent, format!("▶ {text:<width$}", width = usize::from(width) - 3)).into()
    } else {
        pen.span(Role::Text, format!("  {text}")).into()
    }
}

/// Where a curve `is_alone`, its Q is only its own first vertex.
pub(super) fn preview(pen: &mut Pen, app: &App, area: Rect, title: &str, details: Vec<String>, is_alone: bool) {
    let painted = app.previewed().and_then(|preview| {
        let painted = app.preview.if_for(|key| std::sync::Arc::ptr_eq(&key.subject.0, &preview.comparison))?;
        Some(bare_curves(title, &preview.comparison, painted))
    });
    let mut own = Panel { details, ..painted.unwrap_or(Panel::report(title, Report::new(0))) };
    own.legend.retain(|_| !is_alone);
    if let Some(picture) = own.as_picture_mut().filter(|_| is_alone) {
        picture.layers.overlay.marks.retain(|mark| mark.role == Role::P);
    }
    panel::draw(pen, PaneAreas { whole: area, legend: Rect::default(), gutter: 0 }, &own, false);
}

pub(super) fn gallery(pen: &mut Pen, app: &App, gallery: &Gallery) {
    let (layout, chosen) = (ListLayout::new(app.area), Gallery::entry(gallery.index));
    let definition = " Fréchet distance: the shortest leash to walk two curves, only forwards";
    pen.line(app.area, vec![brand(pen), pen.span(Role::Text, definition)]);
    let sample = gallery.index.checked_sub(Gallery::OF_THE_TOUR);
    pen.title(layout.list, if app.tour.is_some() { "The tour" } else { "New here?" }, None, sample.is_none());
    let place = sample.map_or(SAMPLES.len().to_string(), |index| format!("{} of {}", index + 1, SAMPLES.len()));
    pen.title(layout.samples(), "Samples", Some(place), sample.is_some());
    let name = |entry: Entry| match entry {
        Entry::Tour if app.tour.is_some() => "Resume the tour".into(),
        Entry::Tour => "Take the tour".into(),
        Entry::Chapter(chapter) => format!("{} {}", chapter.number(), chapter.title()),
        Entry::Sample(sample) => sample.name.into(),
    };
    for (index, area) in layout.gallery_rows(gallery.index) {
        pen.line(area, entry(pen, &name(Gallery::entry(index)), index == gallery.index, area.width));
    }
    let (comparison, read) = (&gallery.preview.comparison, gallery.preview.comparison.as_read());
    let [p, q] = [&read.p, &read.q].map(|curve| count(curve.vertex_count()));
    let sizes = sample.map(|_| format!("P {p} · Q {q} · {}", space(read.p.dimension(), comparison.frame())));
    preview(pen, app, layout.preview, &name(chosen), Vec::from_iter(sizes), false);
    let words = match chosen {
        Entry::Tour => format!(
            "An owner walks one of these curves and a dog the other. How short can the leash be? In {} stops the tour \
             goes from there to the algorithm and its limits.",
            STOPS.len()
        ),
        Entry::Chapter(chapter) => Vec::from_iter(chapter.stops().map(|index| STOPS[index].title)).join(" · "),
        Entry::Sample(sample) => sample.teaches.into(),
    };
    let used = pen.paragraph(layout.words, Role::Text, &words);
    if let Entry::Sample(Sample { credit: Some(credit), .. }) = chosen {
        pen.paragraph(trimmed(layout.words, used, 0), Role::Muted, &format!("Data: {credit}."));
    }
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

pub(super) fn picker(pen: &mut Pen, app: &App, picker: &Picker) {
    let (layout, choices) = (ListLayout::new(app.area), &picker.open_curves.choices);
    let side = if picker.first.is_some() { "Q" } else { "P" };
    let order = match picker.ranking {
        Ranking::File => "",
        Ranking::Distance => ": nearest first",
        Ranking::Cost => ": most cells in the paper's search first",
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
    preview(pen, app, layout.preview, "Preview", Vec::new(), picker.first.is_none());
    let more = if choices.len() == 1 { " It is the only curve so far: Ctrl-O adds a file." } else { "" };
    match picker.current().map(|index| &choices[index]).zip(picker.preview.as_ref()) {
        Some((choice, Ok(_))) => {
            let (vertices, space) = (
                counted(choice.track.curve.vertex_count(), "vertex", "vertices"),
                space(choice.track.curve.dimension(), choice.track.frame),
            );
            pen.paragraph(
                layout.words,
                Role::Text,
                &format!(
                    "{}: {vertices}, {space}. Enter takes it as {side}, and Ctrl-E shows how it was read.{more}",
                    choice.short_label()
                ),
            )
        }
        Some((_, Err(why))) => pen.paragraph(layout.words, Role::No, &why.to_string()),
        None => pen.paragraph(layout.words, Role::Text, "No curve is left to list. Esc goes back."),
    };
}
