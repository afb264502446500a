//! Longitude and latitude on WGS 84, as Earth-centred coordinates in metres.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use super::Curve;
use super::segment::distance;

const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);

/// The longest chord that stands for a geodesic, in metres. It sags L²/8R below the surface: under 2 cm.
const LONGEST_CHORD: f64 = 1000.0;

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
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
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

/// A track in three dimensions, with its long edges subdivided along the geodesic.
pub(crate) struct Embedded {
    pub curve: Curve,
    /// For each vertex of the track, its index in `curve`.
    pub anchors: Vec<usize>,
}

/// Embeds a track of longitude and latitude; `None` if that takes more than `most` vertices.
pub(crate) fn embed(track: &Curve, most: usize) -> Option<Embedded> {
    let centred: Vec<[f64; 3]> = track.vertices().map(|vertex| Place::of(vertex).to_centred()).collect();
    // A chord is shorter than its geodesic, so this refuses hopeless tracks before any geodesic is solved.
    let least: f64 = centred.windows(2).map(|ends| distance(&ends[0], &ends[1]) / LONGEST_CHORD).sum();
    if least > most as f64 {
        return None;
    }
    let geodesic = Geodesic::wgs84();
    let mut coordinates = centred[0].to_vec();
    let mut anchors = vec![0];
    for (edge, ends) in track.edges().zip(centred.windows(2)) {
        if distance(&ends[0], &ends[1]) > LONGEST_CHORD {
            let (from, to) = (Place::of(edge.start), Place::of(edge.end));
            let (length, azimuth, _, _): (f64, f64, f64, f64) =
                geodesic.inverse(from.latitude, from.longitude, to.latitude, to.longitude);
            let pieces = (length / LONGEST_CHORD).ceil() as usize;
            for piece in 1..pieces {
                let (latitude, longitude) =
                    geodesic.direct(from.latitude, from.longitude, azimuth, length * piece as f64 / pieces as f64);
                coordinates.extend(Place { longitude, latitude }.to_centred());
            }
        }
        anchors.push(coordinates.len() / 3);
        coordinates.extend(ends[1]);
        if coordinates.len() / 3 > most {
            return None;
        }
    }
    Some(Embedded { curve: Curve::from_flat(3, coordinates).ok()?, anchors })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_edge_follows_the_geodesic_over_the_pole() {
        let track = Curve::new([[0.0, 70.0], [180.0, 70.0]]).unwrap();
        let embedded = embed(&track, 10_000).unwrap();
        let pole = Place { longitude: 33.0, latitude: 90.0 }.to_centred();
        let miss = embedded.curve.edges().map(|edge| edge.distance_to(&pole)).fold(f64::MAX, f64::min);
        assert!(miss < 0.02, "{miss} m");
        assert_eq!(embedded.anchors, [0, embedded.curve.edge_count()]);
        assert!(embed(&track, 100).is_none());
    }

    #[test]
    fn places_survive_the_round_trip() {
        let place = Place::from_centred(&Place { longitude: -74.07, latitude: 40.65 }.to_centred());
        assert!((place.longitude + 74.07).abs() < 1e-12 && (place.latitude - 40.65).abs() < 1e-12);
    }
}
