//! The text formats of receivers and routing services.

pub(in crate::input) mod igc;
pub(in crate::input) mod nmea;
pub(in crate::input) mod polyline;

/// The lines of `text` that are not blank, trimmed.
fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
}
