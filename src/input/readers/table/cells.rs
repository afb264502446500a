//! Cells that hold more than a number: a point, a list of points, or a whole geometry.

use super::number::is_number;
use crate::input::Frame;
use crate::input::readers::{wkb, wkt};
use crate::input::shared::error::Cause;
use crate::input::shared::excerpt::Excerpt;
use crate::input::shared::names::{self, Axis};
use crate::input::shared::shapes::Shapes;
use crate::input::shared::system::look_like_degrees;
use crate::input::shared::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Geometry {
    Wkt,
    Wkb,
    GeoJson,
    /// Like `[[1, 2], [3, 4]]`, or with round brackets.
    List,
    Polyline,
}

impl Geometry {
    /// An encoded polyline is not among them, as it takes the name of its column to tell one.
    pub(super) fn of(field: &str) -> Option<Self> {
        let opens_twice = field.strip_prefix(['[', '(']).is_some_and(|rest| rest.trim_start().starts_with(['[', '(']));
        match () {
            () if wkt::opens(field) => Some(Self::Wkt),
            () if wkb::opens(field) => Some(Self::Wkb),
            () if field.starts_with('{') && field.contains("coordinates") => Some(Self::GeoJson),
            () => (opens_twice && points(field).next().is_some_and(|first| first.is_ok())).then_some(Self::List),
        }
    }
}

/// The two or three numbers of a cell like `48.1,11.5`, `(1, 2)`, `48.1°, 11.5°` or `geo:48.1,11.5`.
pub(super) fn point(field: &str) -> Option<Vec<&str>> {
    let bare = field.trim_start_matches("geo:").trim_matches(['(', ')', '[', ']']).trim();
    let parts: Vec<&str> = match bare.find([',', ';']) {
        Some(at) => bare.splitn(4, &bare[at..=at]).map(str::trim).collect(),
        None => bare.split_whitespace().take(4).collect(),
    };
    ((2..=3).contains(&parts.len()) && parts.iter().all(|part| is_number(part)) && (bare != field || !is_number(field)))
        .then_some(parts)
}

pub(super) fn points(list: &str) -> impl Iterator<Item = Result<Vec<f64>, Cause>> + '_ {
    let numbers = |point: &str| point.split([',', ' ']).filter(|part| !part.is_empty()).map(text::coordinate).collect();
    list.split([']', ')'])
        .map(|point| point.trim_start_matches(['[', '(', ',', ' ']))
        .filter(|point| !point.is_empty())
        .map(numbers)
}

/// What the first two numbers of the points in a column are, from its name or else by a guess, of which it warns.
/// `usual` is the axis that comes first by custom.
pub(super) fn axes_of(name: &str, points: &[Vec<f64>], usual: Axis, shapes: &mut Shapes) -> [Axis; 2] {
    if let Some(axes) = names::pair_of_axes(name) {
        return axes;
    }
    let is_geographic = shapes.options.frame.map_or_else(
        || {
            look_like_degrees(
                points.iter().map(|point| &point[..point.len().min(2)]).filter(|point| *point != [0.0; 2]),
            )
        },
        |frame| frame == Frame::Geographic,
    );
    let exceeds = |k: usize| points.iter().any(|point| point.get(k).is_some_and(|angle| angle.abs() > 90.0));
    let (axes, taken) = match () {
        () if !is_geographic => ([Axis::X, Axis::Y], "x and y; --geo makes them degrees"),
        () if exceeds(1) || usual == Axis::Latitude && !exceeds(0) => {
            ([Axis::Latitude, Axis::Longitude], "latitude, longitude")
        }
        () => ([Axis::Longitude, Axis::Latitude], "longitude, latitude"),
    };
    if shapes.options.columns.is_empty() && (is_geographic || shapes.options.frame.is_none()) {
        let [first, second] = if axes[0] == Axis::Latitude { [0, 1] } else { [1, 0] };
        let advice =
            format!("; if not, use --planar, or --geo --columns '{name}.{first},{name}.{second}' for the other order");
        shapes.warn(format!(
            "took the points in {} for {taken}{}",
            Excerpt::from(name),
            if is_geographic { &advice } else { "" }
        ));
    }
    axes
}
