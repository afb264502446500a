//! A panel of a scene, in its pane.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{Pen, axes, report};
use crate::explain::scene::{Axes, Content, Key, Label, Panel, Picture, Swatch};
use crate::picture::{HEAT_LEVELS, Layers, Role, Symbol, Window};
use crate::tui::Glyphs;
use crate::tui::layout::{PaneAreas, inset_of, padded, row, trimmed};

pub(super) fn draw(pen: &mut Pen, areas: PaneAreas, panel: &Panel, has_focus: bool) {
    if areas.whole.is_empty() {
        return;
    }
    let room = usize::from(areas.whole.width).saturating_sub(panel.title.width() + 4);
    pen.title(areas.whole, &panel.title, panel.details_that(|details| details.width() <= room), has_focus);
    let picture = match &panel.content {
        Content::Report(own) => return report::draw(pen, padded(trimmed(areas.whole, 1, 0)), own),
        Content::Picture(picture) => picture,
    };
    let mut entries = Vec::from_iter(panel.legend.iter().map(|key| entry(pen, key, &panel.legend)));
    let under = trimmed(areas.whole, 1, 2);
    let area = match &picture.axes {
        Axes::Curves { comparison, projection } => {
            let (window, above) = (picture.window(&picture.layers, pen.look.resolution(under)), under.height + 1);
            let rest = axes::scale_bar(pen, padded(row(areas.whole, above)), comparison, *projection, window);
            entries = pen.entries(rest, entries);
            under
        }
        Axes::FreeSpace(_) | Axes::Cell(_) => axes::of_free_space(pen, under, areas.gutter, picture),
        // A line that the legend does not name is of no use, so a long one gets a second row.
        Axes::Chart(_) if entries.iter().map(|entry| entry.width() + 2).sum::<usize>() > areas.legend.width.into() => {
            entries = pen.entries(padded(row(areas.whole, under.height + 1)), entries);
            axes::of_chart(pen, trimmed(under, 0, 1), picture)
        }
        Axes::Chart(_) => axes::of_chart(pen, under, picture),
    };
    draw_picture(pen, area, picture);
    pen.clear(areas.legend);
    pen.entries(padded(areas.legend), entries);
}

fn draw_picture(pen: &mut Pen, area: Rect, picture: &Picture) {
    let window = picture.window(&picture.layers, pen.look.resolution(area));
    let mut layers = Layers { window, ..picture.layers.clone() };
    // In characters a dot would break the line of a chart.
    if matches!(picture.axes, Axes::Chart(_)) && pen.look.pixels.is_none() {
        layers.overlay.marks.retain(|mark| mark.symbol != Symbol::Vertex);
    }
    pen.picture(area, layers);
    if let Some(layers) = &picture.inset {
        let small = inset_of(area, picture.has_its_inset_at_the_left());
        rule_off(pen, small, picture.has_its_inset_at_the_left());
        pen.picture(small, Layers { window: picture.window(layers, pen.look.resolution(small)), ..layers.clone() });
    }
    for own in &picture.labels {
        label(pen, area, window, own);
    }
}

/// Clears a corner of a picture for a smaller one.
fn rule_off(pen: &mut Pen, area: Rect, is_left: bool) {
    let frame = Rect::new(if is_left { area.x } else { area.x - 1 }, area.y - 1, area.width + 1, area.height + 1);
    pen.clear(frame);
    let rule = "─".repeat(area.width.into());
    pen.line(frame, pen.span(Role::Grid, if is_left { format!("{rule}┐") } else { format!("┌{rule}") }));
    for index in 1..frame.height {
        let x = if is_left { area.right() } else { frame.x };
        pen.line(Rect { x, width: 1, ..row(frame, index) }, pen.span(Role::Grid, "│"));
    }
}

fn label(pen: &mut Pen, area: Rect, window: Window, Label { role, text, at, away_from }: &Label) {
    let ([across, up], width) = (window.shares(*at), text.width() as u16);
    if !window.contains(*at) || area.width <= width {
        return;
    }
    let x = (area.x + (across * f64::from(area.width)) as u16)
        .saturating_sub(width / 2)
        .clamp(area.x, area.right() - width);
    let y = (area.y + ((1.0 - up) * f64::from(area.height)) as u16).min(area.bottom() - 1);
    let is_above = (at[1] > away_from[1] && y > area.y) || y + 1 == area.bottom();
    let place = Rect::new(x, if is_above { y - 1 } else { y + 1 }, width, 1);
    pen.clear(place);
    pen.line(place, pen.bold(*role, text));
}

fn entry(pen: &Pen, key: &Key, legend: &[Key]) -> Line<'static> {
    let has_reachable = legend.iter().any(|key| key.swatch == Swatch::Colour(Role::Reachable));
    let swatch: Vec<Span> = match key.swatch {
        Swatch::Colour(Role::Background) => vec![pen.span(Role::Muted, "blank:")],
        Swatch::Colour(Role::Path) if !has_reachable => vec![pen.swatch_on(Role::Path, Role::Free)],
        Swatch::Colour(role @ (Role::P | Role::Q)) if key.text.len() == 1 && pen.look.glyphs == Glyphs::Braille => {
            return vec![pen.swatch(role), pen.bold(role, &key.text)].into();
        }
        Swatch::Colour(role) => vec![pen.swatch(role)],
        Swatch::Mark(role, symbol) => vec![pen.symbol(role, symbol)],
        Swatch::Heat => (0..HEAT_LEVELS).map(|level| pen.swatch(Role::Heat(level))).collect(),
    };
    swatch.into_iter().chain([pen.span(Role::Muted, format!(" {}", key.text))]).collect()
}
