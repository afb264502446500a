//! The gallery and the picker: a list beside a preview.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::frame::{brand, hints_of};
use super::pen::shortened;
use super::{Pen, curves};
use crate::Frame;
use crate::explain::lessons::Chapter;
use crate::explain::numbers::{count, counted};
use crate::geometry::Curve;
use crate::input::samples::{SAMPLES, Sample};
use crate::picture::{Role, Sketch};
use crate::tui::app::App;
use crate::tui::gallery::{Gallery, Picker};
use crate::tui::layers::Layers;
use crate::tui::layout::{ListLayout, padded, row, scrolled, trimmed};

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

fn preview(pen: &mut Pen, app: &App, layout: &ListLayout) {
    let Some(preview) = app.previewed() else { return };
    let Some(picture) = app.preview.if_for(|key| std::sync::Arc::ptr_eq(&key.subject.0, &preview.comparison)) else {
        return;
    };
    let area = layout.picture();
    let (window, mut ends) = (picture.drawing.window(picture.home, pen.look.resolution(area)), Sketch::default());
    picture.drawing.mark_ends(&mut ends);
    let is_alone = matches!(&app.screen, crate::tui::app::Screen::Picker(picker) if picker.first.is_none());
    ends.marks.retain(|mark| !is_alone || mark.role == Role::P);
    pen.picture(area, Layers { ink: Some(picture.whole.clone()), ..Layers::of(window, ends) });
    curves::legend(
        pen,
        padded(row(layout.preview, layout.preview.height - 1)),
        &preview.comparison,
        preview.projection,
        window,
        area.width,
    );
}

/// Returns the area along whose bottom a notice goes.
pub(super) fn gallery(pen: &mut Pen, app: &App, gallery: &Gallery) -> Rect {
    let (layout, sample) = (ListLayout::new(app.area), gallery.sample());
    let definition = " Fréchet distance: the shortest leash to walk two curves, only forwards";
    pen.line(app.area, vec![brand(pen), pen.span(Role::Text, definition)]);
    pen.title(layout.list, if app.tour.is_some() { "The tour" } else { "New here?" }, &[], false);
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
    pen.title(trimmed(layout.list, 5, 0), "Samples", &[], true);
    let line = |(index, sample): (usize, &Sample)| entry(pen, sample.name, index == gallery.index, layout.list.width);
    pen.lines(layout.samples(), SAMPLES.iter().enumerate().map(line).collect::<Vec<_>>());
    let (comparison, read) = (&gallery.preview.comparison, gallery.preview.comparison.as_read());
    let sizes = format!(
        "P {} · Q {} · {}",
        count(read.p.vertex_count()),
        count(read.q.vertex_count()),
        space(&read.p, comparison.frame())
    );
    pen.title(layout.preview, sample.name, &[sizes], false);
    preview(pen, app, &layout);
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

pub(super) fn picker(pen: &mut Pen, app: &App, picker: &Picker) -> Rect {
    let (layout, choices) = (ListLayout::new(app.area), &picker.open_curves.choices);
    let side = if picker.first.is_some() { "Q" } else { "P" };
    pen.line(app.area, vec![brand(pen), pen.span(Role::Text, " Pick two curves")]);
    pen.title(
        layout.list,
        &format!("Pick {side}"),
        &[format!("{} of {}", count(picker.index + 1), count(choices.len()))],
        true,
    );
    let rows = trimmed(layout.list, 1, 0);
    let first = scrolled(picker.index, choices.len(), rows.height.into());
    let line = |index: usize| {
        let (choice, taken) = (&choices[index], if picker.first == Some(index) { "P: " } else { "" });
        entry(
            pen,
            &format!("{} {taken}{}", index + 1, choice.track.name.as_deref().unwrap_or(choice.short_label())),
            index == picker.index,
            rows.width,
        )
    };
    pen.lines(rows, (first..choices.len()).take(rows.height.into()).map(line).collect::<Vec<_>>());
    let choice = &choices[picker.index];
    pen.title(layout.preview, "Preview", &[], false);
    preview(pen, app, &layout);
    let vertices = counted(choice.track.curve.vertex_count(), "vertex", "vertices");
    let more = if choices.len() == 1 { " It is the only curve so far: press o to add a file." } else { "" };
    match &picker.preview {
        Ok(_) => pen.paragraph(
            layout.words,
            Role::Text,
            &format!(
                "{}: {vertices}, {}. Enter takes it as {side}.{more}",
                choice.short_label(),
                space(&choice.track.curve, choice.track.frame)
            ),
        ),
        Err(why) => pen.paragraph(layout.words, Role::No, &why.to_string()),
    };
    let hints =
        [("↑↓", "choose"), ("Enter", "take"), ("o", "add a file"), ("Esc", "back"), ("?", "help"), ("q", "quit")];
    pen.hints(padded(row(app.area, app.area.height - 1)), &[], &hints);
    trimmed(app.area, 1, 4)
}
