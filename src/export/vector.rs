//! A figure as a list of shapes, for the formats that are edited afterwards.

use std::collections::BTreeMap;

use super::ExportError;
use super::formats::Drawing;
use super::surface::{Align, Area, Drawn, Surface};
use crate::picture::{Point, Raster, Role, Size, Window};

/// Printer's points to a figure pixel, at which a single panel is about as wide as a column.
const SCALE: f64 = 0.5;
/// An image becomes rectangles on a grid of this many figure pixels.
const GRAIN: f64 = 2.0;
/// TeX takes time quadratic in the length of a path.
const MOST_POINTS_A_PATH: usize = 200;

/// Lengths are in points, and y grows upwards.
pub(super) enum Shape {
    Line {
        width: f64,
        points: Vec<Point>,
    },
    /// Several polygons, filled as one.
    Filled(Vec<Vec<Point>>),
    Disc {
        centre: Point,
        radius: f64,
    },
    /// `size` is whole, as TeX's fonts come in whole sizes.
    Text {
        size: f64,
        align: Align,
        at: Point,
        text: String,
    },
}

pub(super) struct VectorPage {
    pub size: Point,
    /// From the bottom up.
    pub shapes: Vec<(Role, Shape)>,
}

/// A length to a hundredth of a point.
pub(super) fn number(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

/// What a colour is called in the file, so that it can be changed in one place.
pub(super) fn colour_name(role: Role) -> String {
    format!("leash{role:?}").replace(['(', ')'], "")
}

impl VectorPage {
    pub(super) fn of(size: Size, draw: Drawing) -> Result<Self, ExportError> {
        let mut page = Self { size: size.as_point().map(|side| side * SCALE), shapes: Vec::new() };
        draw(&mut page)?;
        Ok(page)
    }

    pub(super) fn roles(&self) -> std::collections::BTreeSet<Role> {
        self.shapes.iter().map(|&(role, _)| role).collect()
    }

    fn place(&self, [x, y]: Point) -> Point {
        [x * SCALE, self.size[1] - y * SCALE].map(number)
    }

    fn placed(&self, points: &[Point]) -> Vec<Point> {
        let mut points: Vec<Point> = points.iter().map(|&point| self.place(point)).collect();
        points.dedup();
        points
    }
}

impl Surface for VectorPage {
    fn line(&mut self, role: Role, width: f64, points: &[Point]) -> Drawn {
        let points = self.placed(points);
        for first in (0..points.len().saturating_sub(1)).step_by(MOST_POINTS_A_PATH) {
            let points = points[first..points.len().min(first + MOST_POINTS_A_PATH + 1)].to_vec();
            self.shapes.push((role, Shape::Line { width: number(width * SCALE), points }));
        }
        Ok(())
    }

    fn polygon(&mut self, role: Role, points: &[Point]) -> Drawn {
        let corners = self.placed(points);
        self.shapes.extend((corners.len() > 2).then(|| (role, Shape::Filled(vec![corners]))));
        Ok(())
    }

    fn disc(&mut self, role: Role, centre: Point, radius: f64) -> Drawn {
        self.shapes.push((role, Shape::Disc { centre: self.place(centre), radius: number(radius * SCALE) }));
        Ok(())
    }

    fn text(&mut self, role: Role, size: f64, align: Align, at: Point, text: &str) -> Drawn {
        let size = (size * SCALE * 0.9).round().max(5.0);
        let shape = Shape::Text { size, align, at: self.place(at), text: text.into() };
        self.shapes.extend((!text.is_empty()).then_some((role, shape)));
        Ok(())
    }

    fn image(&mut self, area: Area, raster: &Raster) -> Drawn {
        let raster = raster.fitted(raster.window, area.size(1.0 / GRAIN));
        let [width, height] = raster.size.as_point();
        let mut rectangles: BTreeMap<Role, Vec<Vec<Point>>> = BTreeMap::new();
        for run in raster.runs() {
            // Each overlaps its neighbours a little, or a viewer would show seams.
            let Window { min: [left, bottom], max: [right, top] } = run.shares;
            let [right, bottom] = [(right + 0.4 / width).min(1.0), (bottom - 0.4 / height).max(0.0)];
            let corners = [[left, top], [right, top], [right, bottom], [left, bottom]].map(|corner| area.at(corner));
            rectangles.entry(run.role).or_default().push(self.placed(&corners));
        }
        let groups = rectangles.iter().flat_map(|(&role, all)| {
            all.chunks(MOST_POINTS_A_PATH / 4).map(move |group| (role, Shape::Filled(group.to_vec())))
        });
        self.shapes.splice(..0, groups);
        Ok(())
    }
}
