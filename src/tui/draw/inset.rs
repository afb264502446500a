//! What the two picture panes share: the small picture in a corner, and the words in their titles.

use ratatui::layout::Rect;

use super::Pen;
use crate::picture::{CameraMode, Layers, Pane, Role, Sketch, Symbol, View, Window};
use crate::tui::layout::{Layout, dots, row};

/// Whether the small picture of `pane` would hide no walker and no gate of `overlay`, which is drawn in `window`.
pub(super) fn is_clear(layout: &Layout, pane: Pane, window: Window, overlay: &Sketch) -> bool {
    let (area, small) = (layout.inside(pane), layout.inset(pane));
    let is_hidden = |[across, up]: [f64; 2]| {
        let from_the_side = if pane == Pane::Curves { across } else { 1.0 - across };
        from_the_side * f64::from(area.width) <= f64::from(small.width) + 1.0
            && up * f64::from(area.height) <= f64::from(small.height) + 1.0
    };
    let named = overlay.marks.iter().filter(|mark| matches!(mark.symbol, Symbol::Walker | Symbol::Shut));
    // An overview marks many corners, and none of them matters alone.
    named.rev().take(4).all(|mark| !window.contains(mark.at) || !is_hidden(window.shares(mark.at)))
}

/// Draws `layers` in the corner of `pane`, ruled off from the main picture.
pub(super) fn draw(pen: &mut Pen, layout: &Layout, pane: Pane, layers: Layers) {
    let area = layout.inset(pane);
    let is_left = pane == Pane::Curves;
    let frame = Rect {
        x: if is_left { area.x } else { area.x - 1 },
        y: area.y - 1,
        width: area.width + 1,
        height: area.height + 1,
    };
    pen.clear(frame);
    let rule = "─".repeat(area.width.into());
    pen.line(frame, pen.span(Role::Grid, if is_left { format!("{rule}┐") } else { format!("┌{rule}") }));
    for index in 1..frame.height {
        let x = if is_left { area.right() } else { frame.x };
        pen.line(Rect { x, width: 1, ..row(frame, index) }, pen.span(Role::Grid, "│"));
    }
    pen.picture(area, layers);
}

/// Shows where `close_up` lies on a picture of `whole` in `area`.
pub(super) fn outline(sketch: &mut Sketch, close_up: Window, whole: Window, area: Rect) {
    let dots = [0, 1].map(|k| close_up.span()[k] / whole.span()[k] * dots(area).as_point()[k]);
    if dots[0].max(dots[1]) < 6.0 {
        sketch.mark(Role::Accent, Symbol::Here, close_up.centre());
    } else {
        sketch.rectangle(Role::Accent, close_up.inside(whole));
    }
}

/// The ways to end a pane's title, longest first. `more` is added where there is room.
pub(super) fn details(view: View, has_close_up: bool, more: Option<String>) -> Vec<String> {
    let ways: &[&str] = match (has_close_up, view.swapped, view.camera) {
        (false, ..) => return Vec::from_iter(more),
        (true, true, _) => &["whole; V swaps", "whole"],
        (true, false, CameraMode::Following) => &["close up"],
        (true, false, CameraMode::Held) => &["close up, held; F follows", "held; F follows", "held"],
    };
    more.map(|more| format!("{} · {more}", ways[0])).into_iter().chain(ways.iter().map(|&way| way.into())).collect()
}
