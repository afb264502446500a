//! Coordinate systems, as files name them.

use std::sync::LazyLock;

use super::{Angles, Frame};

/// What the numbers of a curve are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum System {
    /// Cartesian, with the code of a projection if the file gives one.
    Planar(Option<u32>),
    /// Longitude and latitude. Every datum is read as WGS 84.
    Geographic(Angles),
}

static GEOGRAPHIC: LazyLock<Vec<(std::ops::RangeInclusive<u32>, Angles)>> = LazyLock::new(|| {
    let lines =
        include_str!("epsg.txt").lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' '));
    let run = |run: &str| {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        first.parse().expect("a test reads the table")..=last.parse().expect("a test reads the table")
    };
    let angles = |unit| if unit == "grads" { Angles::Grads } else { Angles::Degrees };
    lines.flat_map(|(unit, runs)| runs.split(' ').map(move |codes| (run(codes), angles(unit)))).collect()
});

impl System {
    pub(super) const PLANE: Self = Self::Planar(None);
    pub(super) const DEGREES: Self = Self::Geographic(Angles::Degrees);

    pub(super) fn frame(self) -> Frame {
        if matches!(self, Self::Geographic(_)) { Frame::Geographic } else { Frame::Planar }
    }

    pub(super) fn of_epsg(code: u32) -> Self {
        match (GEOGRAPHIC.iter().find(|(codes, _)| codes.contains(&code)), code) {
            (Some(&(_, angles)), _) => Self::Geographic(angles),
            (None, 0) => Self::PLANE,
            // Other names of Web Mercator.
            (None, 900_913 | 102_100 | 3785) => Self::Planar(Some(3857)),
            (None, _) => Self::Planar(Some(code)),
        }
    }

    /// From a name, a URN or a link. Of a compound system the first part is the horizontal one.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = name.to_uppercase();
        let first = name.split([',', '&', '+']).find(|part| part.contains(|c: char| c.is_ascii_digit()))?;
        let words = || first.rsplit([':', '/', '#', '=', '.']);
        if words().any(|word| word.strip_prefix("CRS").is_some_and(|rest| rest.starts_with(['8', '2'])))
            || first == "WGS84"
        {
            return Some(Self::DEGREES);
        }
        let is_registered =
            ["EPSG", "ESRI"].iter().any(|registry| first.contains(registry)) || first.parse::<u32>().is_ok();
        words().find_map(|word| word.parse().ok()).filter(|_| is_registered).map(Self::of_epsg)
    }
}

impl From<Frame> for System {
    fn from(frame: Frame) -> Self {
        if frame == Frame::Geographic { Self::DEGREES } else { Self::PLANE }
    }
}

/// Whether points of unknown meaning could well be a track in degrees, in either order: they are in range, given to
/// fine fractions, and close together for their distance from 0.
pub(crate) fn look_like_degrees<'a>(points: impl Iterator<Item = &'a [f64]> + Clone) -> bool {
    let in_range =
        |point: &[f64]| matches!(*point, [a, b] if a.abs().max(b.abs()) <= 180.0 && a.abs().min(b.abs()) <= 90.0);
    let is_fine = |point: &[f64]| point.iter().any(|x| (x * 100.0 - (x * 100.0).round()).abs() > 1e-6);
    let is_small = |(a, b): &(&[f64], &[f64])| (a[0] - b[0]).hypot(a[1] - b[1]) < 0.02 * a[0].hypot(a[1]).min(25.0);
    let steps = || points.clone().zip(points.clone().skip(1));
    points.clone().all(in_range)
        && points.clone().any(is_fine)
        && 2 * steps().filter(is_small).count() >= steps().count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn systems_are_known_by_any_of_their_names() {
        for (name, system) in [
            ("urn:ogc:def:crs:OGC:1.3:CRS84", System::DEGREES),
            ("urn:ogc:def:crs:EPSG:6.6:4258", System::DEGREES),
            ("urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5703", System::DEGREES),
            ("EPSG:9755", System::DEGREES),
            ("EPSG:4807", System::Geographic(Angles::Grads)),
            ("EPSG:25832+5783", System::Planar(Some(25832))),
            ("http://www.opengis.net/def/crs/EPSG/0/4096", System::Planar(Some(4096))),
            ("http://spatialreference.org/ref/epsg/32632/proj4/", System::Planar(Some(32632))),
        ] {
            assert_eq!(System::named(name), Some(system), "{name}");
        }
        assert_eq!(System::named("data/2.crs"), None);
    }
}
