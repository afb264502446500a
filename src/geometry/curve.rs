//! A polygonal curve, and a position along one.

use std::sync::{Arc, OnceLock};

use super::extent::Extent;

/// A polygonal curve in any dimension: at least one vertex, every coordinate finite.
///
/// Cloning is cheap. Clones share the coordinates, and what is worked out from them when the curve is first compared,
/// so a curve that is in many pairs is prepared once.
#[derive(Clone)]
pub struct Curve {
    dimension: usize,
    vertex_count: usize,
    magnitude: f64,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    coordinates: Vec<f64>,
    extents: OnceLock<Vec<Extent>>,
    chord_errors: OnceLock<Vec<f32>>,
    longest_edge: OnceLock<f64>,
}

impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.dimension == other.dimension && self.coordinates() == other.coordinates()
    }
}

impl std::fmt::Debug for Curve {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Curve").field("dimension", &self.dimension).field("coordinates", &self.coordinates()).finish()
    }
}

/// Why some numbers are not a curve. Vertices are counted from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CurveError {
    /// There is no vertex, or the vertices have no coordinates.
    #[error("a curve needs at least one vertex with at least one coordinate")]
    Empty,
    /// A vertex has another number of coordinates than the first.
    #[error("vertex {vertex} has {found} coordinates, not {expected}")]
    Ragged {
        /// The offending vertex.
        vertex: usize,
        /// How many coordinates it has.
        found: usize,
        /// How many it should have.
        expected: usize,
    },
    /// A coordinate is NaN, infinite or beyond [`Curve::MAX_COORDINATE`].
    #[error("vertex {vertex} has the coordinate {value:e}; coordinates must be finite and within ±1e305")]
    OutOfRange {
        /// The offending vertex.
        vertex: usize,
        /// The offending coordinate.
        value: f64,
    },
}

impl Curve {
    /// The largest magnitude of a coordinate. Beyond it a distance could overflow.
    pub const MAX_COORDINATE: f64 = 1e305;

    /// A curve through `vertices`, in order.
    ///
    /// ```
    /// let curve = leash::Curve::new([[0.0, 0.0], [3.0, 4.0]])?;
    /// assert_eq!((curve.vertex_count(), curve.dimension()), (2, 2));
    /// # Ok::<(), leash::CurveError>(())
    /// ```
    pub fn new<V: AsRef<[f64]>>(vertices: impl IntoIterator<Item = V>) -> Result<Self, CurveError> {
        let mut coordinates = Vec::new();
        let mut dimension = None;
        for (vertex, point) in vertices.into_iter().enumerate() {
            let point = point.as_ref();
            let expected = *dimension.get_or_insert(point.len());
            if point.len() != expected {
                return Err(CurveError::Ragged { vertex, found: point.len(), expected });
            }
            coordinates.extend_from_slice(point);
        }
        Self::from_flat(dimension.unwrap_or(0), coordinates)
    }

    /// A curve from coordinates laid out vertex after vertex, without copying them.
    pub fn from_flat(dimension: usize, coordinates: Vec<f64>) -> Result<Self, CurveError> {
        if dimension == 0 || coordinates.is_empty() {
            return Err(CurveError::Empty);
        }
        let found = coordinates.len() % dimension;
        if found != 0 {
            return Err(CurveError::Ragged { vertex: coordinates.len() / dimension, found, expected: dimension });
        }
        let mut magnitude: f64 = 0.0;
        for (index, &value) in coordinates.iter().enumerate() {
            if !Self::admits(value) {
                return Err(CurveError::OutOfRange { vertex: index / dimension, value });
            }
            magnitude = magnitude.max(value.abs());
        }
        Ok(Self::checked(dimension, coordinates, magnitude))
    }

    fn checked(dimension: usize, coordinates: Vec<f64>, magnitude: f64) -> Self {
        let vertex_count = coordinates.len() / dimension;
        Self { dimension, vertex_count, magnitude, shared: Arc::new(Shared { coordinates, ..Shared::default() }) }
    }

    /// Its bounding box, an axis at a time.
    #[inline]
    pub(crate) fn extents(&self) -> &[Extent] {
        let extent = |axis| Extent::along(axis, self.coordinates(), self.dimension);
        self.shared.extents.get_or_init(|| (0..self.dimension).map(extent).collect())
    }

    /// Where its [`ChordTree`](super::ChordTree) is kept.
    #[inline]
    pub(super) fn chord_errors(&self) -> &OnceLock<Vec<f32>> {
        &self.shared.chord_errors
    }

    /// Of a working curve, whose squares are safe.
    pub(crate) fn longest_edge(&self) -> f64 {
        let square = |(a, b): (&[f64], &[f64])| a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>();
        let longest = || self.vertices().zip(self.vertices().skip(1)).map(square).fold(0.0, f64::max).sqrt();
        *self.shared.longest_edge.get_or_init(longest)
    }

    pub(crate) fn admits(coordinate: f64) -> bool {
        coordinate.abs() <= Self::MAX_COORDINATE
    }

    /// How many coordinates a vertex has.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// How many vertices there are: at least 1.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The vertices, in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = &[f64]> + DoubleEndedIterator + Clone {
        self.shared.coordinates.chunks_exact(self.dimension)
    }

    /// The point at `position`. Positions past the end give the last vertex.
    pub fn point_at(&self, position: Position) -> Vec<f64> {
        let last = self.edge_count();
        let from = self.vertex(position.vertex.min(last));
        let to = self.vertex(position.vertex.saturating_add(1).min(last));
        from.iter().zip(to).map(|(a, b)| a + position.along * (b - a)).collect()
    }

    #[inline]
    pub(crate) fn edge_count(&self) -> usize {
        self.vertex_count() - 1
    }

    #[inline]
    pub(crate) fn vertex(&self, index: usize) -> &[f64] {
        self.vertex_in::<0>(index)
    }

    /// [`Self::vertex`] with a length that the compiler knows, unless `D` is 0.
    #[inline(always)]
    pub(crate) fn vertex_in<const D: usize>(&self, index: usize) -> &[f64] {
        let dimension = if D == 0 { self.dimension } else { D };
        &self.shared.coordinates[index * dimension..][..dimension]
    }

    pub(crate) fn last(&self) -> &[f64] {
        &self.shared.coordinates[self.shared.coordinates.len() - self.dimension..]
    }

    /// All coordinates, vertex after vertex.
    pub fn coordinates(&self) -> &[f64] {
        &self.shared.coordinates
    }

    /// A bound on the absolute value of any coordinate.
    pub(crate) fn magnitude(&self) -> f64 {
        self.magnitude
    }

    /// The curve through the vertices at `indices`, of which there must be at least one.
    pub(crate) fn select(&self, indices: &[usize]) -> Self {
        let coordinates = by_dimension!(self.dimension, gather(self, indices));
        Self::checked(self.dimension, coordinates, self.magnitude)
    }

    /// A single vertex is doubled.
    pub(crate) fn with_an_edge(&self) -> Self {
        if self.edge_count() > 0 { self.clone() } else { self.select(&[0, 0]) }
    }

    pub(crate) fn reversed(&self) -> Self {
        Self::checked(self.dimension, self.vertices().rev().flatten().copied().collect(), self.magnitude)
    }

    /// A curve through points of this one. It keeps the magnitude, as their rounding follows that.
    pub(super) fn with_coordinates(&self, coordinates: Vec<f64>) -> Self {
        Self::checked(self.dimension, coordinates, self.magnitude)
    }

    pub(super) fn scaled(&self, factor: f64) -> Self {
        let coordinates = self.shared.coordinates.iter().map(|x| x * factor).collect();
        Self::checked(self.dimension, coordinates, self.magnitude * factor)
    }
}

/// ```
/// let line = geo_types::LineString::from(vec![(0.0, 0.0), (3.0, 4.0)]);
/// assert_eq!(leash::Curve::try_from(&line)?.vertex_count(), 2);
/// assert_eq!(leash::Track::on_earth(line)?.frame(), leash::Frame::Geographic);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "geo-types")]
impl TryFrom<&geo_types::LineString> for Curve {
    type Error = CurveError;

    fn try_from(line: &geo_types::LineString) -> Result<Self, CurveError> {
        Self::new(line.coords().map(|coord| [coord.x, coord.y]))
    }
}

fn gather<const D: usize>(curve: &Curve, indices: &[usize]) -> Vec<f64> {
    let mut coordinates = Vec::with_capacity(indices.len() * curve.dimension);
    for &index in indices {
        coordinates.extend_from_slice(curve.vertex_in::<D>(index));
    }
    coordinates
}

/// A point of a curve, as a vertex and a share of the edge that leaves it. Ordered along the curve.
///
/// The two parts are kept apart because their sum would lose six digits at the millionth vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
#[non_exhaustive]
pub struct Position {
    /// The last vertex at or before the point, counted from 0.
    pub vertex: usize,
    /// How far along the next edge, in `[0, 1)`.
    pub along: f64,
}

impl Position {
    /// The point at the share `along` of the edge that leaves `vertex`; `None` unless that is from 0 to 1.
    ///
    /// ```
    /// use leash::{Curve, Position};
    ///
    /// let middle = Position::new(0, 0.5).expect("0.5 is a share");
    /// assert_eq!(Curve::new([[0.0], [4.0]])?.point_at(middle), [2.0]);
    /// # Ok::<(), leash::CurveError>(())
    /// ```
    pub fn new(vertex: usize, along: f64) -> Option<Self> {
        ((0.0..=1.0).contains(&along) && vertex < usize::MAX).then(|| Self::on(vertex, along))
    }

    pub(crate) fn at(vertex: usize) -> Self {
        Self { vertex, along: 0.0 }
    }

    /// The point at `along`, in `[0, 1]`, of `edge`.
    pub(crate) fn on(edge: usize, along: f64) -> Self {
        if along >= 1.0 { Self::at(edge + 1) } else { Self { vertex: edge, along } }
    }

    pub(crate) fn from_parameter(parameter: f64) -> Self {
        let parameter = parameter.max(0.0);
        Self { vertex: parameter as usize, along: parameter.fract() }
    }

    /// The position as one number, precise enough to draw.
    pub(crate) fn parameter(self) -> f64 {
        self.vertex as f64 + self.along
    }

    #[inline]
    pub(crate) fn later(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    #[inline]
    pub(crate) fn earlier(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// This position, or vertex `last` if that comes first.
    pub(crate) fn at_most(self, last: usize) -> Self {
        if self.vertex >= last { Self::at(last) } else { self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_numbers_are_named() {
        assert_eq!(Curve::new([[0.0; 2]; 0]), Err(CurveError::Empty));
        assert_eq!(
            Curve::new([vec![0.0, 0.0], vec![1.0]]),
            Err(CurveError::Ragged { vertex: 1, found: 1, expected: 2 })
        );
        for value in [f64::INFINITY, -1e308] {
            assert_eq!(Curve::new([[0.0], [value]]), Err(CurveError::OutOfRange { vertex: 1, value }));
        }
        assert!(Curve::new([[f64::NAN]]).is_err());
    }

    #[test]
    fn positions_interpolate_and_stop_at_the_end() {
        let curve = Curve::new([[0.0, 0.0], [4.0, 2.0]]).unwrap();
        assert_eq!(curve.point_at(Position::on(0, 0.25)), [1.0, 0.5]);
        assert_eq!(curve.point_at(Position::on(7, 0.5)), [4.0, 2.0]);
    }
}
