//! The files of a folder, of which not all need be curves.

use super::lesson::is_a_lesson;
use super::open::{OpenError, parse_curves};
use crate::input::{self, Document, Source};
use crate::{Curve, ReadOptions};

/// How the results of Leash's own commands open, but for a matrix as CSV or as an array.
const RESULTS: [&str; 6] = [
    "{\"names\":[",
    "{\"results\":[",
    "{\"distance\":",
    "{\"format\":1,\"driver\":",
    "{\"kind\":\"leash certificate\"",
    "p,q,leash,",
];

pub(crate) enum Found {
    Curves(Box<Document>),
    /// With the reason.
    Nothing(String),
}

/// A damaged file of curves is an error all the same.
pub(crate) fn read_in_a_folder(source: &Source, options: &ReadOptions) -> Result<Found, OpenError> {
    let (bytes, nothing) = (input::load(source)?, |why: &str| Ok(Found::Nothing(format!("{}: {why}", source.label()))));
    if RESULTS.iter().any(|opening| bytes.starts_with(opening.as_bytes())) || has_names_both_ways(&bytes) {
        return nothing("it is a result of leash");
    } else if is_a_lesson(&bytes) {
        return nothing("it is a lesson");
    } else if input::is_prose(&bytes) {
        return nothing("it is text with no table in it");
    }
    match parse_curves(source, &bytes, options) {
        Err(OpenError::Input(why)) if why.is_of_no_curves() => Ok(Found::Nothing(why.to_string())),
        Ok(document) if bytes.starts_with(b"\x93NUMPY") && is_of_distances(&document.tracks[0].curve) => {
            nothing("it is a matrix of distances")
        }
        document => Ok(Found::Curves(document?.into())),
    }
}

/// Whether the name above the first column is also the one before the first row, which goes on with a 0.
fn has_names_both_ways(bytes: &[u8]) -> bool {
    let mut lines = bytes.split(|&byte| byte == b'\n');
    let (Some([b',', names @ ..]), Some(row)) = (lines.next(), lines.next()) else { return false };
    let name = &row[..memchr::memmem::find(row, b",0.0").unwrap_or(0)];
    name.iter().any(|byte| !byte.is_ascii_digit()) && names.starts_with(name)
}

fn is_of_distances(rows: &Curve) -> bool {
    let size = rows.vertex_count();
    let is_mirrored = |i: usize| rows.vertex(i)[i] == 0.0 && (0..i).all(|j| rows.vertex(i)[j] == rows.vertex(j)[i]);
    size == rows.dimension() && (0..size).all(is_mirrored)
}
