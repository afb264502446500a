//! One curve of a file.

use super::{Edges, Frame};
use crate::geometry::Curve;

/// A curve as its file has it: on the Earth, longitude and latitude.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Track {
    pub name: Option<String>,
    pub curve: Curve,
    pub frame: Frame,
    pub edges: Edges,
    /// Nobody has said how its edges run, and its format would have them straight.
    pub might_be_straight: bool,
    /// The EPSG code of its plane, if the file gives one.
    pub projection: Option<u32>,
    pub orientation: Orientation,
}

/// Whether the rows of a bare matrix might be axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Orientation {
    Plain,
    Square,
    /// More columns than rows.
    Wide,
}

impl Track {
    pub(crate) fn new(name: Option<String>, curve: Curve, frame: Frame) -> Self {
        let (edges, orientation) = (Edges::default(), Orientation::Plain);
        Self { name, curve, frame, edges, might_be_straight: false, projection: None, orientation }
    }
}
