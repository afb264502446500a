//! Coordinate systems, as files name them.

use std::sync::LazyLock;

use crate::input::{Angles, Frame};

/// What the numbers of a curve are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum System {
    /// Cartesian, with the code of a projection if the file gives one.
    Planar(Option<u32>),
    /// Longitude and latitude. Every datum is read as WGS 84.
    Geographic(Angles),
    /// Likewise, with longitudes that do not count from Greenwich.
    FromMeridian(Angles, &'static Meridian),
}

#[derive(Debug, PartialEq)]
pub(in crate::input) struct Meridian {
    pub name: &'static str,
    /// In degrees east of Greenwich.
    pub longitude: f64,
    /// The systems that count from it.
    codes: &'static [u32],
}

/// From the same dataset as `epsg.txt`.
const MERIDIANS: [Meridian; 13] = [
    Meridian { name: "Athens", longitude: 23.716_337_5, codes: &[4815] },
    Meridian { name: "Bern", longitude: 7.439_583_333, codes: &[4801] },
    Meridian { name: "Bogotá", longitude: -74.080_916_667, codes: &[4802] },
    Meridian { name: "Brussels", longitude: 4.367_975, codes: &[4809] },
    Meridian { name: "Ferro", longitude: -17.666_666_667, codes: &[4805, 4818, 5229, 8042, 8043] },
    Meridian { name: "Jakarta", longitude: 106.807_719_444, codes: &[4804, 4808, 4813, 4820] },
    Meridian { name: "Lisbon", longitude: -9.131_906_111, codes: &[4803, 4904] },
    Meridian { name: "Madrid", longitude: -3.687_375, codes: &[4903] },
    Meridian { name: "Oslo", longitude: 10.722_916_667, codes: &[4817] },
    Meridian { name: "Paris", longitude: 2.337_208_333, codes: &[4901] },
    Meridian { name: "Paris", longitude: 2.337_229_17, codes: &[4807, 4810, 4811, 4816, 4819, 4821, 4902, 7400] },
    Meridian { name: "Rome", longitude: 12.452_333_333, codes: &[4806] },
    Meridian { name: "Stockholm", longitude: 18.058_277_778, codes: &[4814] },
];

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
    pub(in crate::input) const PLANE: Self = Self::Planar(None);
    pub(in crate::input) const DEGREES: Self = Self::Geographic(Angles::Degrees);

    pub(in crate::input) fn frame(self) -> Frame {
        if matches!(self, Self::Planar(_)) { Frame::Planar } else { Frame::Geographic }
    }

    pub(in crate::input) fn of_epsg(code: u32) -> Self {
        match (GEOGRAPHIC.iter().find(|(codes, _)| codes.contains(&code)), code) {
            (Some(&(_, angles)), _) => match MERIDIANS.iter().find(|meridian| meridian.codes.contains(&code)) {
                Some(meridian) => Self::FromMeridian(angles, meridian),
                None => Self::Geographic(angles),
            },
            (None, 0) => Self::PLANE,
            // Other names of Web Mercator.
            (None, 900_913 | 102_100 | 3785) => Self::Planar(Some(3857)),
            (None, _) => Self::Planar(Some(code)),
        }
    }

    /// From a name, a URN or a link. Of a compound system the first part is the horizontal one.
    pub(in crate::input) fn named(name: &str) -> Option<Self> {
        let name = name.to_uppercase();
        let first = name.split([',', '&', '+']).find(|part| part.contains(|c: char| c.is_ascii_digit()))?;
        let words = || first.rsplit([':', '/', '#', '=', '.']);
        if words().any(|word| word.strip_prefix("CRS").is_some_and(|rest| rest.starts_with(['8', '2'])))
            || ["WGS84", "CRS:84", "CRS:83", "CRS:27"].contains(&first.trim())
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
            ("crs:84", System::DEGREES),
            ("EPSG:4807", System::FromMeridian(Angles::Grads, &MERIDIANS[10])),
            ("EPSG:25832+5783", System::Planar(Some(25832))),
            ("http://www.opengis.net/def/crs/EPSG/0/4096", System::Planar(Some(4096))),
            ("http://spatialreference.org/ref/epsg/32632/proj4/", System::Planar(Some(32632))),
        ] {
            assert_eq!(System::named(name), Some(system), "{name}");
        }
        assert_eq!(System::named("data/2.crs"), None);
    }
}
