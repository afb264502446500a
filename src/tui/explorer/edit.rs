//! From what is done in the curve pane to a change of a file's vertices.

use super::history::Change;
use crate::explain::Vertex;
use crate::geometry::{Curve, Position, Working};
use crate::picture::curves::Drawing;
use crate::picture::{Pane, Point, Projection, Window};
use crate::tui::action::Direction;
use crate::tui::layout::{Layout, dots};
use crate::{Comparison, Frame};

/// The curves as the pane shows them.
#[derive(Clone, Copy)]
pub(crate) struct Editor<'a> {
    pub(super) comparison: &'a Comparison,
    pub(super) projection: Projection,
    /// `None` until the curves have been drawn.
    pub(super) window: Option<Window>,
    pub(super) layout: &'a Layout,
}

/// `comparison` with `after` in place of the vertex `before`; where one is `None`, a vertex is added or deleted.
pub(super) fn spliced(
    comparison: &Comparison,
    at: Vertex,
    before: Option<&[f64]>,
    after: Option<&[f64]>,
) -> Result<Comparison, String> {
    let mut curves = comparison.as_read();
    let dimension = curves[at.side].dimension();
    let mut coordinates = curves[at.side].coordinates().to_vec();
    let start = at.index * dimension;
    coordinates.splice(start..start + before.map_or(0, <[f64]>::len), after.unwrap_or_default().iter().copied());
    curves[at.side] = Curve::from_flat(dimension, coordinates).map_err(|why| why.to_string())?;
    comparison.with_curves(curves).map_err(|why| why.to_string())
}

impl<'a> Editor<'a> {
    fn curve_as_read(self, vertex: Vertex) -> &'a Curve {
        &self.comparison.choices[vertex.side].track.curve
    }

    pub(crate) fn coordinates_of(self, vertex: Vertex) -> &'a [f64] {
        self.curve_as_read(vertex).vertex(vertex.index)
    }

    /// Where a vertex of the file is drawn.
    pub(crate) fn place_of(self, vertex: Vertex) -> Point {
        let anchor = self.comparison.anchor(vertex.side, vertex.index);
        Drawing::whole(self.comparison.pair(), self.projection).place(vertex.side, Position::at(anchor))
    }

    /// `vertex`, or its curve's last.
    pub(super) fn existing(self, vertex: Vertex) -> Vertex {
        Vertex { index: vertex.index.min(self.curve_as_read(vertex).edge_count()), ..vertex }
    }

    /// `like`, moved to be drawn at `target`, and rounded to what a pixel can tell.
    fn drawn_at(self, like: Vertex, target: Point) -> Vec<f64> {
        let (comparison, old) = (self.comparison, self.coordinates_of(like));
        let to_given = comparison.pair().to_given(Working(1.0));
        let pixel = self.window.map_or(0.0, |window| window.span()[1] * to_given / 1000.0);
        let power = -(if comparison.frame() == Frame::Geographic { pixel / 1e5 } else { pixel }).log10().floor();
        let rounded = |(new, &old): (f64, &f64)| match 10f64.powf(power) {
            _ if (new - old).abs() <= 1e-14 * old.abs() => old,
            scale if (0.0..20.0).contains(&power) => (new * scale).round() / scale,
            _ => new,
        };
        self.projection.moved(old, target, to_given).into_iter().zip(old).map(rounded).collect()
    }

    pub(super) fn moved(self, vertex: Vertex, target: Point) -> Option<Change> {
        let before = self.coordinates_of(vertex).to_vec();
        let after = self.drawn_at(vertex, target);
        (before != after).then_some(Change::Vertex { at: vertex, before: Some(before), after: Some(after) })
    }

    /// A vertex after `previous`, drawn at `target`.
    pub(super) fn inserted(self, previous: Vertex, target: Point) -> Change {
        let at = Vertex { index: previous.index + 1, ..previous };
        Change::Vertex { at, before: None, after: Some(self.drawn_at(previous, target)) }
    }

    pub(super) fn deleted(self, vertex: Vertex) -> Change {
        Change::Vertex { at: vertex, before: Some(self.coordinates_of(vertex).to_vec()), after: None }
    }

    /// The length of one nudge: a character's width.
    fn stride(self) -> Option<Point> {
        let size = dots(self.layout.inside(Pane::Curves)).as_point();
        self.window.map(|window| [0, 1].map(|k| 2.0 * window.span()[k] / size[k].max(40.0)))
    }

    pub(super) fn nudged(self, vertex: Vertex, direction: Direction) -> Option<Change> {
        let stride = self.stride()?;
        let from = self.place_of(vertex);
        self.moved(vertex, [0, 1].map(|k| from[k] + direction.unit()[k] * stride[k]))
    }

    /// Splits the next edge in the middle or, at the end of the curve, adds one.
    pub(super) fn added_after(self, vertex: Vertex) -> Option<Change> {
        let here = self.place_of(vertex);
        if vertex.index == self.curve_as_read(vertex).edge_count() {
            return Some(self.inserted(vertex, [here[0] + 4.0 * self.stride()?[0], here[1]]));
        }
        let next = Vertex { index: vertex.index + 1, ..vertex };
        let middle = match self.comparison.frame() {
            Frame::Geographic => self.drawn_at(vertex, [0, 1].map(|k| here[k].midpoint(self.place_of(next)[k]))),
            _ => self.curve_as_read(vertex).point_at(Position::on(vertex.index, 0.5)),
        };
        Some(Change::Vertex { at: next, before: None, after: Some(middle) })
    }

    /// A wider window, if `vertex` has left the present one.
    pub(super) fn window_holding(self, vertex: Vertex) -> Option<Window> {
        let place = self.place_of(vertex);
        let window = self.window.filter(|window| !window.contains(place))?;
        Some(Window::holding([window.min, window.max, place]).scaled([1.1; 2], [0.5; 2]))
            .filter(|wider| wider.is_usable())
    }
}
