//! The text formats of receivers and routing services.

pub(super) mod igc;
pub(super) mod nmea;
pub(super) mod polyline;

/// The lines of `text` that are not blank, trimmed.
fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
}
