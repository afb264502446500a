//! Ways to overrule how a file is read.

use serde::{Deserialize, Serialize};

/// What a curve's coordinates mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Frame {
    /// Cartesian coordinates, in any dimension and unit.
    Planar,
    /// Longitude and latitude in degrees on WGS 84. Lengths are in metres.
    Geographic,
}

impl Frame {
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
    pub(crate) fn unit(self) -> Option<&'static str> {
        (self == Self::Geographic).then_some("m")
    }
}

/// What separates the fields of a table, in the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub(crate) enum Delimiter {
    Tab,
    Semicolon,
    Bar,
    Comma,
    Spaces,
}

/// The decimal mark of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub(crate) enum Decimal {
    Point,
    Comma,
}

/// Whether a table's first row names its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub(crate) enum Header {
    Yes,
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
    No,
}

/// Overrules detection. The default detects everything.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Reads the coordinates in this frame, whatever the file says.
    pub frame: Option<Frame>,
    /// The coordinate columns, by name or by number from 1. Empty to detect them.
    pub columns: Vec<String>,
    /// Reads each row of a table as an axis, not as a vertex.
    pub transpose: bool,
    pub(crate) delimiter: Option<Delimiter>,
    pub(crate) decimal: Option<Decimal>,
    pub(crate) header: Option<Header>,
}
