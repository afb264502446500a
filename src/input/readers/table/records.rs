//! Splits text into records and fields without copying.
//!
//! Written here because no CSV crate splits on runs of spaces, or lends out slices of the text, from which an
//! error finds its line.

use super::number::is_number;
use crate::input::Delimiter;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::names::is_summary;

pub(super) struct Records<'a> {
    rest: &'a str,
    delimiter: Delimiter,
    /// The text of the latest comment line, without its mark.
    pub comment: Option<&'a str>,
}

impl Delimiter {
    fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Bar => b'|',
            Self::Comma => b',',
            Self::Spaces => b' ',
        }
    }
}

/// How many fields there are, less blank ones at the end.
pub(super) fn filled(fields: &[&str]) -> usize {
    fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
}

/// The first line of `text`, and what follows its line ending.
fn first_line(text: &str) -> (&str, &str) {
    let end = memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len());
    (&text[..end], &text[(end + 1).min(text.len())..])
}

/// A spreadsheet's `#N/A` or `#DIV/0!` opens a row of data, not a comment.
pub(super) fn is_error_value(line: &str) -> bool {
    ["#N/A", "#DIV/", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NV"].iter().any(|value| line.starts_with(value))
}

fn comment_text(line: &str) -> Option<&str> {
    let line = line.trim_start();
    ["#", "%", "//", "```"].iter().find_map(|mark| line.strip_prefix(mark)).filter(|_| !is_error_value(line))
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, delimiter: Delimiter) -> Self {
        Self { rest: text, delimiter, comment: None }
    }

    /// Fills `fields` from the next record that is neither blank nor a comment, and returns the text from that
    /// record on. Fields are trimmed, and lose their outer quotes.
    pub(super) fn next(&mut self, fields: &mut Vec<&'a str>) -> Result<Option<&'a str>, Fault> {
        while !self.rest.is_empty() {
            let start = self.rest;
            if !matches!(start.as_bytes()[0], b'0'..=b'9' | b'-') {
                let (line, rest) = first_line(start);
                if let Some(comment) = comment_text(line).filter(|_| !self.is_data(line)) {
                    self.comment = Some(comment);
                    self.rest = rest;
                    continue;
                }
            }
            self.split(fields)?;
            if fields.iter().any(|field| !field.is_empty() && *field != "\u{1a}") {
                return Ok(Some(start));
            }
        }
        Ok(None)
    }

    /// Whether a line that opens with `#` is a row all the same: a label like `#00ff00`, and then numbers.
    fn is_data(&self, line: &str) -> bool {
        let mut fields = line.split(char::from(self.delimiter.byte())).map(|field| field.trim_matches(['"', ' ']));
        let is_label = |label: &str| {
            let is_a_measurement = is_number(label) && label.contains(['.', ',', '-']);
            !(label.is_empty() || label.contains([' ', '#']) || is_summary(label) || is_a_measurement)
        };
        line.starts_with('#')
            && fields.next().is_some_and(|first| is_label(&first[1..]))
            && fields.take(64).filter(|field| is_number(field)).count() >= 2
    }

    /// Passes over a line that cannot be split.
    pub(super) fn skip_line(&mut self) {
        self.rest = first_line(self.rest).1;
    }

    fn split(&mut self, fields: &mut Vec<&'a str>) -> Result<(), Fault> {
        let (text, bytes) = (self.rest, self.rest.as_bytes());
        let (separator, by_spaces) = (self.delimiter.byte(), self.delimiter == Delimiter::Spaces);
        let also = if by_spaces { b'\t' } else { separator };
        let is_padding = |byte: u8| (byte == b' ' || byte == b'\t') && (by_spaces || byte != separator);
        let is_end = |at: usize| matches!(bytes.get(at), None | Some(b'\n' | b'\r'));
        fields.clear();
        let mut at = 0;
        loop {
            at += bytes[at..].iter().take_while(|&&byte| is_padding(byte)).count();
            if by_spaces && (is_end(at) || at > 0 && bytes[at] == b'#' && bytes.get(at + 1) != Some(&b'N')) {
                at += first_line(&text[at..]).0.len();
                break;
            }
            let start = at;
            if bytes.get(at) == Some(&b'"') {
                at = closing_quote(bytes, at).ok_or_else(|| Cause::OpenQuote.at(&text[start..]))? + 1;
            }
            let quoted_to = at;
            at += bytes[at..]
                .iter()
                .take_while(|&&byte| byte != separator && byte != also && byte != b'\n' && byte != b'\r')
                .count();
            let field = text[start..at].trim();
            fields.push(if quoted_to > start && field.len() == quoted_to - start {
                field[1..field.len() - 1].trim()
            } else {
                field
            });
            if is_end(at) {
                break;
            }
            at += 1;
        }
        self.rest = &text[(at + 1).min(text.len())..];
        Ok(())
    }
}

/// The quote that closes the one at `open`. Two in a row stand for one, as in RFC 4180.
fn closing_quote(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at += memchr::memchr(b'"', &bytes[at..])?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}
