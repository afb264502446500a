//! How curves of any dimension are laid on a plane.

use super::{Point, Size, Window};
use crate::geometry::earth::Place;
use crate::{Comparison, Frame};

const EARTH_RADIUS: f64 = 6_371_008.8;
/// The screen's right and up for the oblique view: from 30° round and 25° above.
const OBLIQUE: [[f64; 3]; 2] = [[0.866_025_403_8, 0.5, 0.0], [-0.211_309_130_9, 0.365_998_150_8, 0.906_307_787_0]];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Projection {
    /// One dimension, against the vertex number.
    Index,
    /// Two of the coordinates.
    Axes { across: usize, up: usize },
    /// The first three coordinates, from above and to one side.
    Oblique,
    /// Azimuthal equidistant about a place: north is up there, and distances from there are true.
    Map(Tangent),
}

/// Unit vectors at the centre of a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tangent {
    east: [f64; 3],
    north: [f64; 3],
    up: [f64; 3],
    /// Where the centre itself falls along `north`; not 0, as the Earth's normal misses its middle.
    offset: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn axis_name(axis: usize, dimension: usize) -> String {
    if dimension <= 3 { ["x", "y", "z"][axis].into() } else { format!("x{}", axis + 1) }
}

impl Projection {
    pub(crate) fn first_for(comparison: &Comparison) -> Self {
        let pair = comparison.pair();
        match (comparison.frame(), pair.dimension()) {
            (Frame::Geographic, _) => {
                let mut sum = [0.0; 3];
                for curve in [pair.p(), pair.q()] {
                    for vertex in curve.vertices().step_by(curve.vertex_count() / 512 + 1) {
                        sum = [0, 1, 2].map(|k| sum[k] + vertex[k]);
                    }
                }
                let centre = Place::from_centred(&sum);
                let ((sin_lat, cos_lat), (sin_lon, cos_lon)) =
                    (centre.latitude.to_radians().sin_cos(), centre.longitude.to_radians().sin_cos());
                let north = [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat];
                let up = [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat];
                Self::Map(Tangent {
                    east: [-sin_lon, cos_lon, 0.0],
                    north,
                    up,
                    offset: dot(&north, &centre.to_centred()),
                })
            }
            (_, 1) => Self::Index,
            (_, 3) => Self::Oblique,
            _ => Self::Axes { across: 0, up: 1 },
        }
    }

    /// The next view in turn: each pair of axes, then the oblique one.
    pub(crate) fn next(self, dimension: usize) -> Self {
        match self {
            Self::Axes { across, up } if up + 1 < dimension && up + 1 != across => Self::Axes { across, up: up + 1 },
            Self::Axes { across, .. } if across + 2 < dimension => Self::Axes { across: across + 1, up: across + 2 },
            Self::Axes { .. } if dimension > 2 => Self::Oblique,
            Self::Oblique => Self::Axes { across: 0, up: 1 },
            other => other,
        }
    }

    /// Whether a length is drawn the same in every direction.
    pub(crate) fn is_to_scale(self) -> bool {
        self != Self::Index
    }

    /// What a picture of `size` shows when it must hold `aim`.
    pub(crate) fn window(self, aim: Window, size: Size) -> Window {
        if self.is_to_scale() { aim.to_scale(size) } else { aim }
    }

    /// A short name, unless the curves are drawn just as they are.
    pub(crate) fn name(self, dimension: usize) -> Option<String> {
        match self {
            Self::Index => Some("by index".into()),
            Self::Axes { across: 0, up: 1 } if dimension == 2 => None,
            Self::Axes { .. } => Some(format!("{} plane", self.axis_names(dimension).join("–"))),
            Self::Oblique if dimension == 3 => Some("oblique".into()),
            Self::Oblique => Some("x1–x3 oblique".into()),
            Self::Map(_) => Some("north up".into()),
        }
    }

    pub(crate) fn axis_names(self, dimension: usize) -> [String; 2] {
        match self {
            Self::Index => ["vertex".into(), "value".into()],
            Self::Axes { across, up } => [across, up].map(|axis| axis_name(axis, dimension)),
            Self::Oblique => ["across the oblique view".into(), "up the oblique view".into()],
            Self::Map(_) => ["east".into(), "north".into()],
        }
    }

    /// Where `point` is drawn. `parameter` is its position along its original curve.
    #[inline]
    pub(crate) fn place(self, point: &[f64], parameter: f64) -> Point {
        match self {
            Self::Index => [parameter + 1.0, point[0]],
            Self::Axes { across, up } => [point[across], point[up]],
            Self::Oblique => OBLIQUE.map(|direction| dot(&direction, point)),
            Self::Map(Tangent { east, north, up, offset }) => {
                let (x, y) = (dot(&east, point), dot(&north, point) - offset);
                let out = x.hypot(y);
                let stretch = if out > 0.0 { EARTH_RADIUS * out.atan2(dot(&up, point)) / out } else { 1.0 };
                [x * stretch, y * stretch]
            }
        }
    }

    /// The vertex that is drawn at `target` and otherwise as like `vertex` as can be. Both are in the file's
    /// coordinates; `to_given` turns a drawn length into those.
    pub(crate) fn moved(self, vertex: &[f64], target: Point, to_given: f64) -> Vec<f64> {
        let (target, mut moved) = (target.map(|x| x * to_given), vertex.to_vec());
        match self {
            Self::Index => moved[0] = target[1],
            Self::Axes { across, up } => [moved[across], moved[up]] = target,
            Self::Oblique => {
                for (direction, wanted) in OBLIQUE.iter().zip(target) {
                    let shift = wanted - dot(direction, vertex);
                    moved.iter_mut().zip(direction).for_each(|(x, part)| *x += shift * part);
                }
            }
            Self::Map(tangent) => {
                // The spherical inverse, corrected a few times for the flattening.
                let mut aim = target;
                for _ in 0..4 {
                    let place = tangent.place_at(aim);
                    let drawn = self.place(&place.to_centred(), 0.0);
                    aim = [0, 1].map(|k| aim[k] + target[k] - drawn[k]);
                    moved = vec![place.longitude, place.latitude];
                }
            }
        }
        moved
    }
}

impl Tangent {
    fn place_at(self, [x, y]: Point) -> Place {
        let out = x.hypot(y).max(1e-9);
        let (sin, cos) = (out / EARTH_RADIUS).sin_cos();
        let along = |k: usize| {
            EARTH_RADIUS * (cos * self.up[k] + sin * (x * self.east[k] + y * self.north[k]) / out)
                + self.offset * self.north[k]
        };
        Place::from_centred(&[0, 1, 2].map(along))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::samples::Sample;

    #[test]
    fn a_map_is_north_up_in_metres_and_can_be_inverted() {
        let map = Projection::first_for(&Sample::named("ferry").unwrap().load());
        let at = |longitude, latitude| map.place(&Place { longitude, latitude }.to_centred(), 0.0);
        let (south, north) = (at(-74.04, 40.67), at(-74.04, 40.68));
        assert!((north[1] - south[1] - 1110.5).abs() < 5.0 && (north[0] - south[0]).abs() < 1.0);
        assert!(at(-74.03, 40.67)[0] > south[0]);
        let back = map.moved(&[0.0, 0.0], north, 1.0);
        assert!((back[0] + 74.04).abs() < 1e-7 && (back[1] - 40.68).abs() < 1e-7);
    }

    #[test]
    fn the_views_of_three_dimensions_come_round() {
        let names =
            std::iter::successors(Some(Projection::Oblique), |view| Some(view.next(3))).filter_map(|view| view.name(3));
        assert_eq!(names.take(5).collect::<Vec<_>>(), ["oblique", "x–y plane", "x–z plane", "y–z plane", "oblique"]);
    }
}
