//! One curve of a file.

use super::error::Cause;
use super::line::Line;
use super::system::System;
use super::text;
use crate::geometry::Curve;
use crate::geometry::earth::{self, Embedded};
use crate::input::{Edges, Frame, InputError, MOST_VERTICES};

/// What a message calls a track that comes from no file.
const UNNAMED: &str = "the track";

/// A curve in its own terms, as a file has it: on the Earth, longitude and latitude.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    pub(crate) name: Option<String>,
    pub(crate) curve: Curve,
    pub(crate) frame: Frame,
    pub(crate) edges: Edges,
    /// Nobody has said how its edges run, and its format would have them straight.
    pub(crate) might_be_straight: bool,
    /// The EPSG code of its plane, if the file gives one.
    pub(crate) projection: Option<u32>,
    pub(crate) orientation: Orientation,
}

/// Whether the rows of a bare matrix might be axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Orientation {
    Plain,
    Square,
    /// More columns than rows.
    Wide,
}

impl From<Curve> for Track {
    /// A planar track.
    fn from(curve: Curve) -> Self {
        Self::new(None, curve, Frame::Planar)
    }
}

impl Track {
    /// A track through `places` of longitude and latitude, in degrees on WGS 84. The coordinates of a `geo_types` line
    /// string will do.
    ///
    /// ```
    /// use leash::{Comparison, Track};
    ///
    /// let [south, north] = [0.0, 0.001].map(|latitude| Track::on_earth([[5.0, latitude], [5.1, latitude]]));
    /// let metres = leash::distance(Comparison::of_tracks(south?, north?)?.pair(), 0.001)?.upper;
    /// assert!((metres - 110.6).abs() < 0.2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn on_earth(places: impl IntoIterator<Item = impl Into<[f64; 2]>>) -> Result<Self, InputError> {
        let (mut line, fault) = (Line::new(System::DEGREES), |cause| InputError::new(UNNAMED, cause));
        for place in places.into_iter().map(Into::into) {
            let is_sound = place.iter().try_for_each(|&angle| text::admitted(angle).map(drop));
            is_sound.and_then(|()| line.push(&place)).map_err(fault)?;
            if line.skipped > 0 {
                return Err(fault(Cause::Latitude(place[1])));
            }
        }
        Ok(Self::new(
            None,
            Curve::from_flat(2, line.coordinates).map_err(|_| fault(Cause::NoVertices))?,
            Frame::Geographic,
        ))
    }

    /// The same track, with its edges on the Earth running so.
    pub fn with_edges(self, edges: Edges) -> Self {
        Self { edges, might_be_straight: false, ..self }
    }

    /// The same track, under this name.
    pub fn with_name(self, name: Option<String>) -> Self {
        Self { name, ..self }
    }

    /// How its edges run, if it is on the Earth.
    pub fn edges(&self) -> Edges {
        self.edges
    }

    /// The EPSG code of its plane, if its file gives one.
    pub fn projection(&self) -> Option<u32> {
        self.projection
    }

    /// The name that its file gives it.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Its own vertices.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// What its coordinates mean.
    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// The curve to measure. On the Earth it is in Earth-centred metres, with long edges subdivided.
    pub fn measured(&self) -> Result<Curve, InputError> {
        Ok(self.embedded()?.map_or_else(|| self.curve.clone(), |embedded| embedded.curve))
    }

    /// A warning, if it is a matrix whose few rows are more likely axes. A partner may settle that.
    pub(in crate::input) fn doubt(&self, label: &str) -> Option<String> {
        let (rows, columns) = (self.curve.vertex_count(), self.curve.dimension());
        (self.orientation == Orientation::Wide && rows <= 3 && columns > 3).then(|| {
            format!("{label}: read as {rows} vertices in {columns} dimensions; if each row is an axis, use --transpose")
        })
    }

    /// `None` in the plane.
    pub(in crate::input) fn embedded(&self) -> Result<Option<Embedded>, InputError> {
        let embed = || earth::embed(&self.curve, self.edges, earth::LONGEST_CHORD, MOST_VERTICES);
        (self.frame == Frame::Geographic)
            .then(|| embed().ok_or_else(|| InputError::new(UNNAMED, Cause::TooLongOnEarth)))
            .transpose()
    }

    pub(crate) fn new(name: Option<String>, curve: Curve, frame: Frame) -> Self {
        let (edges, orientation) = (Edges::default(), Orientation::Plain);
        Self { name, curve, frame, edges, might_be_straight: false, projection: None, orientation }
    }
}
