//! The numbers around a picture.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Pen;
use crate::Comparison;
use crate::explain::numbers::{Lengths, fitted, round_down};
use crate::explain::scene::Picture;
use crate::explain::ticks::Tick;
use crate::geometry::Working;
use crate::picture::{Projection, Role, Window};
use crate::tui::layout::{row, trimmed};

/// A bar to scale, at the right of `area`, for a picture two columns wider. Against the index there is no one scale,
/// so the range is given. Returns what is left of `area`.
pub(super) fn scale_bar(
    pen: &mut Pen,
    area: Rect,
    comparison: &Comparison,
    projection: Projection,
    window: Window,
) -> Rect {
    let (pair, columns) = (comparison.pair(), area.width + 2);
    let scale = if projection.is_to_scale() {
        let per_column = pair.to_given(Working(window.span()[0])) / f64::from(columns);
        let length = round_down(per_column * f64::from((columns / 3).clamp(3, 20)));
        let inner = ((length / per_column).round() as usize).clamp(1, 40) - 1;
        format!("├{}┤ {}", "─".repeat(inner), Lengths { frame: comparison.frame(), digits: 1 }.show(length))
    } else {
        let [low, high] = [window.min[1], window.max[1]].map(|value| fitted(pair.to_given(Working(value)), 3, 6));
        format!("↑ {low} to {high}")
    };
    pen.right(area, pen.span(Role::Muted, scale))
}

/// Draws beside and under the picture. Returns the part of `area` that is left for that.
pub(super) fn of_free_space(pen: &mut Pen, area: Rect, gutter: u16, picture: &Picture) -> Rect {
    let (inside, ticks) = (beside(area, gutter), upright_ticks(area, picture));
    upright(pen, area, gutter, &ticks);
    // The letter of the axis takes the highest row that has no number.
    let is_blank = |&index: &u16| !ticks.iter().any(|tick| offset(1.0 - tick.share, area.height) == index);
    if let Some(index) = (0..area.height).find(is_blank) {
        pen.right(Rect { width: gutter - 1, ..row(area, index) }, pen.bold(Role::Q, "Q"));
    }
    level(pen, inside, picture, pen.bold(Role::P, "P").into());
    inside
}

/// Likewise. The title of the level axis takes a row.
pub(super) fn of_chart(pen: &mut Pen, area: Rect, picture: &Picture) -> Rect {
    let area = Rect { width: area.width - 1, ..trimmed(area, 0, 1) };
    let ticks = upright_ticks(area, picture);
    let gutter = ticks.iter().map(|tick| tick.label.len() as u16).fold(1, u16::max).min(area.width / 3) + 2;
    let inside = beside(area, gutter);
    upright(pen, area, gutter, &ticks);
    level(pen, inside, picture, Line::default());
    let title = pen.span(Role::Text, picture.axes.labelled(0, picture.layers.window, 1).0);
    pen.line(Rect { y: inside.bottom() + 1, ..inside }, Line::from(title).centered());
    inside
}

fn beside(area: Rect, gutter: u16) -> Rect {
    Rect { x: area.x + gutter, width: area.width - gutter, ..area }
}

fn offset(share: f64, count: u16) -> u16 {
    ((share * f64::from(count)) as u16).min(count - 1)
}

fn upright_ticks(area: Rect, picture: &Picture) -> Vec<Tick> {
    picture.axes.labelled(1, picture.layers.window, usize::from(area.height / 4 + 2)).1
}

fn upright(pen: &mut Pen, area: Rect, gutter: u16, ticks: &[Tick]) {
    for index in 0..area.height {
        let is_here = |tick: &&Tick| offset(1.0 - tick.share, area.height) == index && tick.label.len() < gutter.into();
        let label = ticks.iter().find(is_here).map_or("│".into(), |tick| format!("{}┤", tick.label));
        pen.right(Rect { width: gutter, ..row(area, index) }, pen.span(Role::Muted, label));
    }
}

/// The rule under `area`, with `name` at its end.
fn level(pen: &mut Pen, area: Rect, picture: &Picture, name: Line<'static>) {
    let below = Rect { y: area.bottom(), height: 1, ..area };
    let rule = pen.span(Role::Muted, format!("└{}", "─".repeat(area.width.into())));
    pen.line(Rect { x: area.x - 1, width: area.width + 1, ..below }, rule);
    let room = pen.right(below, name);
    let ticks = |most: usize| picture.axes.labelled(0, picture.layers.window, most).1;
    let widest = ticks(8).iter().map(|tick| tick.label.len()).fold(1, usize::max);
    let mut ticks = ticks((usize::from(area.width) / (widest + 2)).min(8));
    ticks.sort_by(|a, b| a.share.total_cmp(&b.share));
    let mut free_from = below.x;
    for Tick { share, label } in ticks {
        let (x, width) = (below.x + offset(share, area.width), label.len() as u16 + 1);
        if x >= free_from && x + width <= room.right() + 1 {
            pen.line(Rect { x, width, ..below }, pen.span(Role::Muted, format!("┴{label}")));
            free_from = x + width;
        }
    }
}
