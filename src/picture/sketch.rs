//! Lines and symbols in data coordinates.

use super::{Point, Role, Size, Window};
use crate::geometry::Side;

/// A polyline; with one point, a dot.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub role: Role,
    pub points: Vec<Point>,
}

impl Stroke {
    pub(crate) fn new(role: Role, points: impl IntoIterator<Item = Point>) -> Self {
        Self { role, points: points.into_iter().collect() }
    }

    pub(crate) fn segments(&self) -> impl Iterator<Item = [Point; 2]> + '_ {
        let dot = self.points.first().filter(|_| self.points.len() == 1).map(|&point| [point; 2]);
        self.points.windows(2).map(|ends| [ends[0], ends[1]]).chain(dot)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Symbol {
    /// Where a curve starts; drawn with its letter.
    Start(Side),
    /// An arrow, pointing this way.
    Heading(Point),
    Vertex,
    Walker,
    /// A gate that is shut.
    Shut,
    /// A triangle.
    Peak,
    /// A place that is pointed at.
    Cursor,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mark {
    pub at: Point,
    pub symbol: Symbol,
    pub role: Role,
}

/// Later strokes and marks lie on top.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sketch {
    pub strokes: Vec<Stroke>,
    pub marks: Vec<Mark>,
}

impl Sketch {
    pub(crate) fn line(&mut self, role: Role, points: impl IntoIterator<Item = Point>) {
        self.strokes.push(Stroke::new(role, points));
    }

    pub(crate) fn mark(&mut self, role: Role, symbol: Symbol, at: Point) {
        self.marks.push(Mark { at, symbol, role });
    }

    /// Draws all of `top` on it.
    pub(crate) fn cover(&mut self, top: &Self) {
        self.strokes.extend_from_slice(&top.strokes);
        self.marks.extend_from_slice(&top.marks);
    }

    pub(crate) fn rectangle(&mut self, role: Role, window: Window) {
        self.line(role, [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]].map(|corner| window.at(corner)));
    }

    pub(crate) fn circle(&mut self, role: Role, centre: Point, radius: f64) {
        let turn = |step: u8| (f64::from(step) * std::f64::consts::TAU / 96.0).sin_cos();
        self.line(role, (0..=96).map(turn).map(|(sin, cos)| [centre[0] + radius * cos, centre[1] + radius * sin]));
    }
}

/// Gathers lines without what lies outside a window or is finer than its pixels, so that a curve of a million
/// vertices becomes a stroke of a few thousand.
pub(crate) struct Thinner {
    window: Window,
    /// A third of a pixel, across and up.
    grain: Point,
    pub strokes: Vec<Stroke>,
}

impl Thinner {
    pub(crate) fn new(window: Window, pixels: Size) -> Self {
        Self { window, grain: [0, 1].map(|k| window.span()[k] / pixels.as_point()[k] / 3.0), strokes: Vec::new() }
    }

    pub(crate) fn line(&mut self, role: Role, points: impl IntoIterator<Item = Point>) {
        let Window { min, max } = self.window;
        let mut points = points.into_iter();
        let Some(mut previous) = points.next() else { return };
        let mut kept = vec![previous];
        for point in points {
            let misses = (0..2).any(|k| previous[k].max(point[k]) < min[k] || previous[k].min(point[k]) > max[k]);
            let last = kept[kept.len() - 1];
            if misses {
                self.close(role, &mut kept, previous);
                kept.push(point);
            } else if (0..2).any(|k| (point[k] - last[k]).abs() > self.grain[k]) {
                // Before a long step, the line must start from where it truly is.
                let is_long = (0..2).any(|k| (point[k] - previous[k]).abs() > 3.0 * self.grain[k]);
                kept.extend((is_long && previous != last).then_some(previous));
                kept.push(point);
            }
            previous = point;
        }
        self.close(role, &mut kept, previous);
    }

    fn close(&mut self, role: Role, kept: &mut Vec<Point>, end: Point) {
        if kept.last() != Some(&end) {
            kept.push(end);
        }
        if kept.len() > 1 || self.window.contains(end) {
            self.strokes.push(Stroke { role, points: std::mem::take(kept) });
        }
        kept.clear();
    }
}
