//! Bytes in, named curves out. The format is detected from the content, never from the file's name.

mod aligning;
mod comparison;
mod document;
mod numbering;
mod readers;
pub(crate) mod samples;
mod shared;
mod source;
#[cfg(test)]
mod tests;

pub use crate::geometry::earth::Edges;
use crate::host::MOST_BYTES;
pub(crate) use aligning::Unused;
pub(crate) use comparison::Choice;
pub use comparison::Comparison;
pub use document::Document;
pub(crate) use document::is_prose;
pub use shared::error::{InputError, InputErrorKind};
pub(crate) use shared::excerpt::printable;
pub(crate) use shared::first_rows::{FirstRows, Roles, quoted};
pub use shared::options::{Angles, Column, Decimal, Delimiter, Frame, Header, ReadOptions};
pub(crate) use shared::system::look_like_degrees;
pub use shared::track::Track;
pub(crate) use source::{Source, load};

/// The most vertices a curve may have, after long edges on the Earth are subdivided.
pub(crate) const MOST_VERTICES: usize = 20_000_000;
/// The most metres that many curves on the Earth may have in all, as each kilometre takes a vertex.
const MOST_LENGTH_ON_EARTH: f64 = 1e11;
const MOST_CURVES: usize = 2_000_000;
const MOST_DIMENSIONS: usize = 10_000;
/// The deepest nesting of JSON, XML or WKT.
const MOST_DEPTH: usize = 64;
