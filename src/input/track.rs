//! One curve of a file.

use super::Frame;
use crate::geometry::Curve;

/// A curve as its file has it: on the Earth, longitude and latitude.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Track {
    pub name: Option<String>,
    pub curve: Curve,
    pub frame: Frame,
    /// A bare matrix with more columns than rows.
    pub might_be_transposed: bool,
}

impl Track {
    pub(crate) fn new(name: Option<String>, curve: Curve, frame: Frame) -> Self {
        Self { name, curve, frame, might_be_transposed: false }
    }
}
