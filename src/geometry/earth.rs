//! Longitude and latitude on WGS 84, as Earth-centred coordinates in metres.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use super::Curve;
use super::segment::distance;

const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);

/// The longest chord that stands for a geodesic, in metres. It sags L²/8R below the surface: under 2 cm.
pub(crate) const LONGEST_CHORD: f64 = 1000.0;
/// The radius of the sphere that stands in for the Earth where an estimate will do.
pub(crate) const MEAN_RADIUS: f64 = 6_371_008.8;
/// The ellipsoid is nowhere more curved than a sphere of this radius.
const LEAST_RADIUS: f64 = 6_335_000.0;

/// How an edge runs between two places on the Earth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Edges {
    /// The shortest way
    #[default]
    Geodesic,
    /// Straight in longitude and latitude, as RFC 7946 draws GeoJSON
    Straight,
}

/// How far below the surface a chord of this length can lie.
pub(crate) fn sag(chord: f64) -> f64 {
    chord * chord / (8.0 * LEAST_RADIUS)
}

/// A place on the ellipsoid, in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub longitude: f64,
    pub latitude: f64,
}

impl Place {
    pub(crate) fn to_centred(self) -> [f64; 3] {
        let (sin_lat, cos_lat) = self.latitude.to_radians().sin_cos();
        let (sin_lon, cos_lon) = self.longitude.to_radians().sin_cos();
        let normal = EQUATORIAL_RADIUS / (1.0 - ECCENTRICITY_SQUARED * sin_lat * sin_lat).sqrt();
        [normal * cos_lat * cos_lon, normal * cos_lat * sin_lon, normal * (1.0 - ECCENTRICITY_SQUARED) * sin_lat]
    }

    /// The place of a point on or very near the surface.
    pub(crate) fn from_centred(point: &[f64]) -> Self {
        Self {
            longitude: point[1].atan2(point[0]).to_degrees(),
            latitude: point[2].atan2((1.0 - ECCENTRICITY_SQUARED) * point[0].hypot(point[1])).to_degrees(),
        }
    }

    fn of(vertex: &[f64]) -> Self {
        Self { longitude: vertex[0], latitude: vertex[1] }
    }
}

/// A track in three dimensions, with its long edges subdivided.
pub(crate) struct Embedded {
    pub curve: Curve,
    /// For each vertex of the track, its index in `curve`.
    pub anchors: Vec<usize>,
}

/// One edge of a track.
#[derive(Clone, Copy)]
enum Course {
    Geodesic { from: Place, azimuth: f64, length: f64 },
    Straight { from: Place, step: [f64; 2] },
}

impl Course {
    fn new(edges: Edges, geodesic: &Geodesic, from: Place, to: Place) -> Self {
        if edges == Edges::Geodesic {
            let (length, azimuth, _, _): (f64, f64, f64, f64) =
                geodesic.inverse(from.latitude, from.longitude, to.latitude, to.longitude);
            return Self::Geodesic { from, azimuth, length };
        }
        // A line that was cut at the antimeridian goes on from its other side.
        let east = to.longitude - from.longitude;
        let was_cut = from.longitude.abs() == 180.0 && east.abs() > 180.0 && east.abs() < 360.0;
        Self::Straight {
            from,
            step: [if was_cut { east - 360.0 * east.signum() } else { east }, to.latitude - from.latitude],
        }
    }

    /// How many chords it takes to sag no more than one of length `longest` does.
    fn pieces(self, longest: f64) -> usize {
        let length = match self {
            Self::Geodesic { length, .. } => length,
            // From a bound on the second derivative, as a parallel is more curved than a geodesic.
            Self::Straight { step, .. } => 6.4e6 * (step[0].abs() + step[1].abs()).to_radians(),
        };
        (length / longest).ceil() as usize
    }

    fn at(self, geodesic: &Geodesic, share: f64) -> Place {
        match self {
            Self::Geodesic { from, azimuth, length } => {
                let (latitude, longitude) = geodesic.direct(from.latitude, from.longitude, azimuth, length * share);
                Place { longitude, latitude }
            }
            Self::Straight { from, step } => {
                Place { longitude: from.longitude + share * step[0], latitude: from.latitude + share * step[1] }
            }
        }
    }
}

/// Embeds a track of longitude and latitude in chords of about `longest` at most. `None` if that takes more than
/// `most` vertices, which is known before any is made.
pub(crate) fn embed(track: &Curve, edges: Edges, longest: f64, most: usize) -> Option<Embedded> {
    let centred: Vec<[f64; 3]> = track.vertices().map(|vertex| Place::of(vertex).to_centred()).collect();
    let (geodesic, mut total, mut long) = (Geodesic::wgs84(), track.vertex_count(), Vec::new());
    for (index, edge) in track.edges().enumerate() {
        if edges == Edges::Straight || distance(&centred[index], &centred[index + 1]) > longest {
            let course = Course::new(edges, &geodesic, Place::of(edge.start), Place::of(edge.end));
            total += course.pieces(longest).saturating_sub(1);
            long.extend((course.pieces(longest) > 1).then_some((index, course)));
        }
        if total > most {
            return None;
        }
    }
    let (mut coordinates, mut anchors) = (Vec::with_capacity(3 * total), Vec::with_capacity(centred.len()));
    let mut long = long.into_iter().peekable();
    for (index, vertex) in centred.iter().enumerate() {
        anchors.push(coordinates.len() / 3);
        coordinates.extend(vertex);
        if let Some((_, course)) = long.next_if(|&(edge, _)| edge == index) {
            let pieces = course.pieces(longest);
            coordinates
                .extend((1..pieces).flat_map(|piece| course.at(&geodesic, piece as f64 / pieces as f64).to_centred()));
        }
    }
    Some(Embedded { curve: Curve::from_flat(3, coordinates).ok()?, anchors })
}

/// About how far the two kinds of edge part on a track, in metres.
pub(crate) fn parting_of_edges(track: &Curve) -> f64 {
    let geodesic = Geodesic::wgs84();
    let parting = |edge: super::segment::Segment| {
        let courses = [Edges::Geodesic, Edges::Straight]
            .map(|edges| Course::new(edges, &geodesic, Place::of(edge.start), Place::of(edge.end)));
        let apart = |share: f64| {
            distance(&courses[0].at(&geodesic, share).to_centred(), &courses[1].at(&geodesic, share).to_centred())
        };
        [0.25, 0.5, 0.75].into_iter().map(apart).fold(0.0, f64::max)
    };
    // Shorter edges part by under a centimetre.
    track.edges().filter(|edge| edge.length() > 0.004).map(parting).fold(0.0, f64::max)
}

/// The length of a track's chords, in metres.
pub(crate) fn chord_length(track: &Curve) -> f64 {
    track.edges().map(|edge| distance(&Place::of(edge.start).to_centred(), &Place::of(edge.end).to_centred())).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_edge_follows_the_geodesic_over_the_pole() {
        let track = Curve::new([[0.0, 70.0], [180.0, 70.0]]).unwrap();
        let embedded = embed(&track, Edges::Geodesic, LONGEST_CHORD, 10_000).unwrap();
        let pole = Place { longitude: 33.0, latitude: 90.0 }.to_centred();
        let miss = embedded.curve.edges().map(|edge| edge.distance_to(&pole)).fold(f64::MAX, f64::min);
        assert!(miss < 0.02, "{miss} m");
        assert_eq!(embedded.anchors, [0, embedded.curve.edge_count()]);
        assert!(embed(&track, Edges::Geodesic, LONGEST_CHORD, 100).is_none());
        let along_the_parallel = embed(&track, Edges::Straight, LONGEST_CHORD, 100_000).unwrap().curve;
        let on_it = Place { longitude: 33.3, latitude: 70.0 }.to_centred();
        assert!(along_the_parallel.edges().any(|edge| edge.distance_to(&on_it) < 0.02));
    }

    #[test]
    fn places_survive_the_round_trip() {
        let place = Place::from_centred(&Place { longitude: -74.07, latitude: 40.65 }.to_centred());
        assert!((place.longitude + 74.07).abs() < 1e-12 && (place.latitude - 40.65).abs() < 1e-12);
    }
}
