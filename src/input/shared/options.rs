//! Ways to overrule how a file is read.

use serde::{Deserialize, Serialize};

use crate::input::Edges;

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
    pub(crate) fn unit(self) -> Option<&'static str> {
        (self == Self::Geographic).then_some("m")
    }
}

/// What separates the fields of a table, in the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delimiter {
    /// A tab
    Tab,
    /// ;
    Semicolon,
    /// |
    Bar,
    /// ,
    Comma,
    /// Any run of spaces and tabs
    Spaces,
}

/// The decimal mark of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// 1.5
    Point,
    /// 1,5
    Comma,
}

/// Whether a table's first row names its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Header {
    /// It does
    Yes,
    /// It is data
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
    /// All that two flags `--columns` name together. A file that has them all is read by those.
    pub(crate) spread_columns: Vec<String>,
    /// Reads each row of a table as an axis, not as a vertex.
    pub transpose: bool,
    /// Reads each row of a table as a curve in one dimension.
    pub series: bool,
    /// What separates the fields of a table.
    pub delimiter: Option<Delimiter>,
    /// The decimal mark of a table.
    pub decimal: Option<Decimal>,
    /// Whether a table's first row names its columns.
    pub header: Option<Header>,
    /// The column that orders the rows.
    pub order_by: Column,
    /// The column that tells curves apart.
    pub split_by: Column,
    /// The unit of longitude and latitude. Giving one puts the curves on the Earth.
    pub angles: Option<Angles>,
    /// How edges run on the Earth; along geodesics unless given.
    pub edges: Option<Edges>,
}

/// A column for some purpose.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// Whichever its name or its values show to be one.
    #[default]
    Detected,
    /// None, whatever the file has.
    None,
    /// This one, by name or by number from 1. Curves can be told apart by several, with commas between.
    Named(String),
}

/// The unit in which a file has longitude and latitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Angles {
    /// 48.14
    Degrees,
    /// 4814000
    E5,
    /// 48140000
    E6,
    /// 481400000
    E7,
    /// 2³¹ to 180 degrees, as in FIT
    Semicircles,
    /// 4808.4, for 48° 08.4′
    Nmea,
    /// π to 180 degrees
    Radians,
    /// 200 to 180 degrees
    Grads,
}

impl Angles {
    #[inline]
    pub(in crate::input) fn in_degrees(self, angle: f64) -> f64 {
        match self {
            Self::Degrees => angle,
            Self::E5 => angle / 1e5,
            Self::E6 => angle / 1e6,
            Self::E7 => angle / 1e7,
            Self::Semicircles => angle * (180.0 / 2_147_483_648.0),
            Self::Nmea => (angle / 100.0).trunc() + angle % 100.0 / 60.0,
            Self::Radians => angle.to_degrees(),
            Self::Grads => angle * 0.9,
        }
    }
}
