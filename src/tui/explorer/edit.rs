//! Editing the curves, with undo. Edits live in memory until they are exported or saved.

use std::sync::Arc;

use super::{Explorer, Tool, Vertex};
use crate::geometry::{Curve, Position};
use crate::picture::curves::Drawing;
use crate::picture::{Point, Projection};
use crate::store::Pane;
use crate::tui::action::{Direction, Way};
use crate::{Comparison, Frame};

#[derive(Clone, Debug)]
enum Change {
    /// A vertex moved, or added or deleted where one of the two is `None`.
    Vertex {
        at: Vertex,
        before: Option<Vec<f64>>,
        after: Option<Vec<f64>>,
    },
    Pair {
        before: Arc<Comparison>,
        after: Arc<Comparison>,
    },
}

#[derive(Debug)]
pub(crate) struct History {
    changes: Vec<Change>,
    /// How many of the changes are in force; the rest can be redone.
    applied: usize,
    /// How many were in force when the curves were last in a file, if undo and redo can still get there.
    saved: Option<usize>,
    /// Whether a further move of the same vertex joins the last change.
    is_open: bool,
}

impl Default for History {
    fn default() -> Self {
        Self { changes: Vec::new(), applied: 0, saved: Some(0), is_open: false }
    }
}

impl History {
    pub(crate) fn is_unsaved(&self) -> bool {
        self.saved != Some(self.applied)
    }

    pub(crate) fn mark_saved(&mut self) {
        (self.saved, self.is_open) = (Some(self.applied), false);
    }

    pub(super) fn close(&mut self) {
        self.is_open = false;
    }

    fn record(&mut self, change: Change) {
        self.changes.truncate(self.applied);
        self.saved = self.saved.filter(|&saved| saved <= self.applied);
        let is_move = matches!(change, Change::Vertex { before: Some(_), after: Some(_), .. });
        match (self.changes.last_mut(), change) {
            (Some(Change::Vertex { at, after, .. }), Change::Vertex { at: same, after: moved, .. })
                if self.is_open && is_move && *at == same =>
            {
                *after = moved
            }
            (_, change) => self.changes.push(change),
        }
        (self.applied, self.is_open) = (self.changes.len(), is_move);
    }
}

impl Explorer {
    fn curve_as_read(&self, vertex: Vertex) -> &Curve {
        &self.state.comparison.choices[vertex.side].track.curve
    }

    pub(crate) fn coordinates_of(&self, vertex: Vertex) -> &[f64] {
        self.curve_as_read(vertex).vertex(vertex.index)
    }

    /// Where a vertex of the file is drawn.
    pub(crate) fn place_of(&self, vertex: Vertex) -> Point {
        let comparison = &self.state.comparison;
        Drawing::whole(comparison.pair(), self.state.projection)
            .place(vertex.side, Position::at(comparison.anchor(vertex.side, vertex.index)))
    }

    /// Selects `vertex`, or its curve's last.
    pub(super) fn edit_at(&mut self, vertex: Vertex) {
        self.tool = Tool::Edit(Vertex { index: vertex.index.min(self.curve_as_read(vertex).edge_count()), ..vertex });
    }

    pub(super) fn select(&mut self, way: Way) {
        if let Tool::Edit(vertex) = self.tool {
            self.history.close();
            self.edit_at(Vertex { index: way.step(vertex.index, usize::MAX), ..vertex });
        }
    }

    /// Puts `new` in place of the vertex at `at`, or before it if `replaces` is false. Returns whether that worked.
    fn splice(&mut self, at: Vertex, replaces: bool, new: Option<&[f64]>) -> bool {
        let mut curves = self.state.comparison.as_read();
        let (dimension, mut coordinates) = (curves[at.side].dimension(), curves[at.side].coordinates().to_vec());
        coordinates.splice(
            at.index * dimension..(at.index + usize::from(replaces)) * dimension,
            new.unwrap_or_default().iter().copied(),
        );
        let changed = Curve::from_flat(dimension, coordinates).map_err(|why| why.to_string()).and_then(|curve| {
            curves[at.side] = curve;
            self.state.comparison.with_curves(curves).map_err(|why| why.to_string())
        });
        match changed {
            Ok(comparison) => {
                // The picture must not slide about under the vertex that is being moved.
                let frozen = self.curves_window().filter(|_| self.state.projection != Projection::Index);
                let is_same_scale = comparison.pair().to_given(1.0) == self.state.comparison.pair().to_given(1.0);
                self.state.view.curves = frozen.or(self.state.view.curves).filter(|_| is_same_scale);
                self.change_curves(Arc::new(comparison));
                self.edit_at(at);
                true
            }
            Err(why) => {
                self.remark = Some(format!("Not changed: {why}."));
                false
            }
        }
    }

    fn apply(&mut self, at: Vertex, before: Option<Vec<f64>>, after: Option<Vec<f64>>) {
        if self.splice(at, before.is_some(), after.as_deref()) {
            self.history.record(Change::Vertex { at, before, after });
        }
    }

    /// `like`, moved to be drawn at `target`, and rounded to what a pixel can tell.
    fn drawn_at(&self, like: Vertex, target: Point) -> Vec<f64> {
        let (comparison, old) = (&self.state.comparison, self.coordinates_of(like));
        let to_given = comparison.pair().to_given(1.0);
        let pixel = self.curves_window().map_or(0.0, |window| window.span()[1] * to_given / 1000.0);
        let power = -(if comparison.frame() == Frame::Geographic { pixel / 1e5 } else { pixel }).log10().floor();
        let round = |(new, &old): (f64, &f64)| match 10f64.powf(power) {
            _ if (new - old).abs() <= 1e-14 * old.abs() => old,
            scale if (0.0..20.0).contains(&power) => (new * scale).round() / scale,
            _ => new,
        };
        self.state.projection.moved(old, target, to_given).into_iter().zip(old).map(round).collect()
    }

    pub(super) fn move_vertex(&mut self, vertex: Vertex, target: Point) {
        let (before, after) = (self.coordinates_of(vertex).to_vec(), self.drawn_at(vertex, target));
        if before != after {
            self.apply(vertex, Some(before), Some(after));
        }
    }

    /// Adds a vertex after `previous`, drawn at `target`.
    pub(super) fn insert_vertex(&mut self, previous: Vertex, target: Point) {
        self.apply(Vertex { index: previous.index + 1, ..previous }, None, Some(self.drawn_at(previous, target)));
    }

    /// The length of one nudge: a character's width.
    fn stride(&self) -> Option<Point> {
        let size = crate::tui::layout::pixels(self.layout.inside(Pane::Curves)).as_point();
        self.curves_window().map(|window| [0, 1].map(|k| 2.0 * window.span()[k] / size[k].max(40.0)))
    }

    pub(super) fn nudge(&mut self, vertex: Vertex, direction: Direction) {
        if let Some(stride) = self.stride() {
            let from = self.place_of(vertex);
            self.move_vertex(vertex, [0, 1].map(|k| from[k] + direction.unit()[k] * stride[k]));
            self.keep_in_view();
        }
    }

    fn keep_in_view(&mut self) {
        if let (Tool::Edit(vertex), Some(window)) = (self.tool, self.curves_window())
            && !window.contains(self.place_of(vertex))
        {
            let wider = crate::picture::Window::holding([window.min, window.max, self.place_of(vertex)])
                .scaled([1.1; 2], [0.5; 2]);
            self.state.view.curves = Some(wider).filter(|window| window.is_usable());
        }
    }

    /// Splits the next edge in the middle or, at the end of the curve, adds one.
    pub(super) fn add_vertex(&mut self) {
        let (Tool::Edit(vertex), Some(stride)) = (self.tool, self.stride()) else { return };
        let here = self.place_of(vertex);
        if vertex.index < self.curve_as_read(vertex).edge_count() {
            let next = Vertex { index: vertex.index + 1, ..vertex };
            let middle = match self.state.comparison.frame() {
                Frame::Geographic => self.drawn_at(vertex, [0, 1].map(|k| here[k].midpoint(self.place_of(next)[k]))),
                _ => self.curve_as_read(vertex).point_at(Position::on(vertex.index, 0.5)),
            };
            self.apply(next, None, Some(middle));
        } else {
            self.insert_vertex(vertex, [here[0] + 4.0 * stride[0], here[1]]);
            self.keep_in_view();
        }
    }

    pub(super) fn delete_vertex(&mut self) {
        if let Tool::Edit(vertex) = self.tool {
            self.apply(vertex, Some(self.coordinates_of(vertex).to_vec()), None);
        }
    }

    /// Takes other curves, as one step that can be undone.
    pub(crate) fn replace_pair(&mut self, after: Arc<Comparison>) {
        self.history.record(Change::Pair { before: self.state.comparison.clone(), after: after.clone() });
        self.show_pair(after);
    }

    fn show_pair(&mut self, comparison: Arc<Comparison>) {
        self.close_tool();
        self.change_curves(comparison);
        self.reset_view();
    }

    /// Undoes a change, or with [`Way::Next`] does it again.
    pub(super) fn undo(&mut self, way: Way) {
        let index = if way == Way::Next { Some(self.history.applied) } else { self.history.applied.checked_sub(1) };
        let Some((index, change)) = index.and_then(|index| Some((index, self.history.changes.get(index)?.clone())))
        else {
            return self.remark =
                Some(format!("There is nothing to {}.", if way == Way::Next { "redo" } else { "undo" }));
        };
        match change {
            Change::Vertex { at, before, after } => {
                let (old, new) = if way == Way::Next { (before, after) } else { (after, before) };
                self.splice(at, old.is_some(), new.as_deref());
            }
            Change::Pair { before, after } => self.show_pair(if way == Way::Next { after } else { before }),
        }
        (self.history.applied, self.history.is_open) = (index + usize::from(way == Way::Next), false);
    }
}
