//! Lines and symbols in data coordinates.

use super::{Point, Role};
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
    DeadEnd,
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

    pub(crate) fn circle(&mut self, role: Role, centre: Point, radius: f64) {
        let turn = |step: u8| (f64::from(step) * std::f64::consts::TAU / 96.0).sin_cos();
        self.line(role, (0..=96).map(turn).map(|(sin, cos)| [centre[0] + radius * cos, centre[1] + radius * sin]));
    }
}
