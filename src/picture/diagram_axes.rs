//! Between the simplified curves, which are swept, and the original curves, whose parameters are a diagram's axes.

use super::{Point, Window};
use crate::freespace::Link;
use crate::geometry::{Both, Position, Side, Simplified};

/// Where a link of the simplified `curves` is drawn.
pub(super) fn point(curves: &Both<Simplified>, link: Link) -> Point {
    Side::BOTH.map(|side| curves[side].to_original(link.on(side)))
}

/// The link of the simplified `curves` that is drawn at a point.
pub(super) fn link(curves: &Both<Simplified>, [p, q]: Point) -> Link {
    let on = |side: Side, parameter| {
        Position::from_parameter(curves[side].locate(parameter)).at_most(curves[side].curve.edge_count())
    };
    Link { p: on(Side::P, p), q: on(Side::Q, q) }
}

/// `window` in parameters of the simplified `curves`, where cells are unit squares.
pub(super) fn in_cells(curves: &Both<Simplified>, window: Window) -> Window {
    Window { min: link(curves, window.min).point(), max: link(curves, window.max).point() }
}
