//! Bytes to text, whatever the encoding.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Cause;

/// Binary files that people are likely to try, and what to do about each.
const FOREIGN: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "a zip archive, which takes the feature binary-formats; unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel .xls workbook; save it as .xlsx or CSV"),
    (b"%PDF", "a PDF; if Ipe made it, save it as .ipe"),
    (b"PAR1", "a Parquet file; save it as CSV"),
    (b"SQLite format 3", "a GeoPackage or SQLite database; export it as GeoJSON"),
    (b"\x00\x00\x27\x0a", "a shapefile; export it as GeoJSON"),
    (b"\xff\xfe\x00\x00", "UTF-32 text; save it as UTF-8"),
];

pub(in crate::input) struct Text<'a> {
    pub content: Cow<'a, str>,
    pub encoding: &'static Encoding,
}

/// Believes a byte-order mark, then the pattern of UTF-16, then valid UTF-8, then an XML declaration. Anything else
/// is taken as Windows-1252: the code pages agree on digits and separators, so only names could suffer.
pub(in crate::input) fn decode(bytes: &[u8]) -> Result<Text<'_>, Cause> {
    if let Some((_, advice)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Cause::Unsupported(advice));
    } else if bytes.get(8..12) == Some(b".FIT") {
        return Err(Cause::Unsupported(
            "a FIT activity, which takes the feature binary-formats; export it as GPX or TCX",
        ));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (content, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    Ok(Text { content, encoding })
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(1) * 4 > head.len() && zeros(0) * 4 < zeros(1) {
        UTF_16LE
    } else if zeros(0) * 4 > head.len() && zeros(1) * 4 < zeros(0) {
        UTF_16BE
    } else if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
        UTF_8
    } else {
        declared(head).filter(|encoding| *encoding != UTF_8 && encoding.is_ascii_compatible()).unwrap_or(WINDOWS_1252)
    }
}

fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let declaration = head.trim_ascii_start().strip_prefix(b"<?xml")?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    Encoding::for_label(after.split(|&byte| byte == b'"' || byte == b'\'').nth(1)?)
}

/// A number in a format whose specification fixes the decimal point.
pub(in crate::input) fn coordinate(text: &str) -> Result<f64, Cause> {
    let text = text.trim();
    finite(fast_float2::parse(text).map_err(|_| Cause::NotANumber(text.into()))?, text)
}

#[inline]
pub(in crate::input) fn finite(value: f64, text: &str) -> Result<f64, Cause> {
    if crate::geometry::Curve::admits(value) { Ok(value) } else { Err(Cause::NotFinite(text.into())) }
}

/// A number from a binary format.
pub(in crate::input) fn admitted(value: f64) -> Result<f64, Cause> {
    if crate::geometry::Curve::admits(value) {
        Ok(value)
    } else {
        Err(Cause::NotFinite(format!("{value:?}").as_str().into()))
    }
}

/// `text` without leading white space, comment lines and code fences.
pub(in crate::input) fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if !["#", "--", "//", "```"].iter().any(|mark| text.starts_with(mark)) {
            return text;
        }
        text = &text[text.find(['\n', '\r']).unwrap_or(text.len())..];
    }
}

const MISSING: [&str; 14] = ["", "-", "--", "–", "—", "na", "n/a", "#n/a", "#nv", "nan", "-nan", "null", "none", "\\n"];

pub(in crate::input) fn is_missing(field: &str) -> bool {
    MISSING.iter().any(|word| field.eq_ignore_ascii_case(word))
}
