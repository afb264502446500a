//! A close-up and the whole: one is the main picture, and the other a small one in a corner.

use super::Request;
use crate::explain::scene::Picture;
use crate::picture::{Layers, Role, Size, Sketch, Symbol, Window};

/// Gives `picture`, which has `size`, the `other` of the two views. It is left out if it would hide a walker or a gate.
pub(super) fn add(picture: &mut Picture, size: Size, mut other: Layers, request: &Request) {
    let (small, dot) = (request.viewport.inset, request.viewport.dot);
    let (main, own) = (picture.window(&picture.layers, size), picture.window(&other, small));
    let is_hidden = |[across, up]: [f64; 2]| {
        let from_the_side = if picture.has_its_inset_at_the_left() { across } else { 1.0 - across };
        from_the_side * size.width as f64 <= small.width as f64 + 2.0 * dot
            && up * size.height as f64 <= small.height as f64 + 4.0 * dot
    };
    let named = picture.layers.overlay.marks.iter().filter(|mark| matches!(mark.symbol, Symbol::Walker | Symbol::Shut));
    // An overview marks many corners, and none of them matters alone.
    if named.rev().take(4).any(|mark| main.contains(mark.at) && is_hidden(main.shares(mark.at))) {
        return;
    }
    if request.view.swapped {
        outline(&mut picture.layers.overlay, other.window, main, size.as_point().map(|pixels| pixels / dot));
    } else {
        outline(&mut other.overlay, main, own, small.as_point().map(|pixels| pixels / dot));
    }
    picture.inset = Some(other);
}

/// Shows where `close_up` lies on a picture of `whole` that has so many `dots`.
fn outline(sketch: &mut Sketch, close_up: Window, whole: Window, dots: [f64; 2]) {
    if (0..2).all(|k| close_up.span()[k] / whole.span()[k] * dots[k] < 6.0) {
        sketch.mark(Role::Accent, Symbol::Cursor, close_up.centre());
    } else {
        sketch.rectangle(Role::Accent, close_up.inside(whole));
    }
}

/// Which of the two the main picture is, for its title.
pub(super) fn name(close_up: Option<Window>, request: &Request) -> Option<String> {
    close_up.map(|_| if request.view.swapped { "whole" } else { "close up" }.into())
}
