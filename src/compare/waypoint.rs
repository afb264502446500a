//! A link of the measured curves, in the vertex numbers and coordinates of the tracks that they came from.

use crate::geometry::Side;
use crate::geometry::earth::Place;
use crate::{Comparison, Frame, Link, Position};

/// A point of a track.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// The number of a vertex, from 1, with a fraction along an edge.
    pub vertex: f64,
    /// In the track's own terms: on the Earth, longitude and latitude.
    pub coordinates: Vec<f64>,
}

/// Where both walkers are at one moment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Waypoint {
    /// The walker on P.
    pub p: Spot,
    /// The walker on Q.
    pub q: Spot,
    /// How far apart they are.
    pub leash: f64,
}

impl Comparison {
    /// A link of [`Self::pair`], as from a matching or a bottleneck, in the tracks' own terms.
    ///
    /// ```
    /// use leash::{Comparison, Track};
    ///
    /// let direct = Track::on_earth([[11.0, 48.0], [11.2, 48.0]])?;
    /// let detour = Track::on_earth([[11.0, 48.0], [11.1, 48.01], [11.2, 48.0]])?;
    /// let both = Comparison::of_tracks(direct, detour)?;
    /// let metres = leash::distance(both.pair(), 0.001)?.upper;
    /// let walk = leash::matching(both.pair(), metres + 0.001).expect("that leash is long enough");
    /// let turn = walk.links().iter().map(|&link| both.waypoint(link)).find(|waypoint| waypoint.q.vertex == 2.0);
    /// assert_eq!(turn.expect("the dog passes each vertex").q.coordinates, [11.1, 48.01]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn waypoint(&self, link: Link) -> Waypoint {
        let [p, q] = Side::BOTH.map(|side| self.spot(side, link.on(side)));
        Waypoint { p, q, leash: self.pair().to_given(link.length(self.pair().work())) }
    }

    pub(crate) fn spot(&self, side: Side, position: Position) -> Spot {
        let (measured, track) = (&self.pair().given()[side], &self.choices[side].track.curve);
        let position = position.at_most(measured.edge_count());
        let read = Position::from_parameter(self.read_parameter(side, position.parameter()));
        let coordinates = match self.frame() {
            Frame::Planar if self.variant().scale.is_none() => measured.point_at(position),
            Frame::Planar => {
                let [from, to] =
                    [read.vertex, read.vertex + 1].map(|vertex| track.vertex(vertex % track.vertex_count()));
                from.iter().zip(to).map(|(a, b)| a + read.along * (b - a)).collect()
            }
            Frame::Geographic if read.along == 0.0 => track.point_at(read),
            Frame::Geographic => {
                let Place { longitude, latitude } = Place::from_centred(&measured.point_at(position));
                vec![longitude, latitude]
            }
        };
        Spot { vertex: self.file_vertex(side, position.parameter()), coordinates }
    }
}
