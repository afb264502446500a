//! Texts that are no table: words, and the lines of other formats.

use super::cells;
use super::layout::{Row, detect_delimiter, sample};
use super::number::{is_meant_as_number, is_number};
use crate::input::shared::names::{Meaning, meaning};
use crate::input::shared::text::is_missing;

/// So many bytes at the end are looked at too.
const TAIL: usize = 400;

/// Whether fewer than half of the lines are rows of values, and none names the axes above such a row.
pub(crate) fn is_prose(text: &str) -> bool {
    let rows = sample(text, detect_delimiter(text, None));
    let is_of_values = |row: &&Row| {
        let numbers =
            row.fields.iter().filter(|field| is_meant_as_number(field) || cells::point(field).is_some()).count();
        numbers > 0 && 4 * numbers >= row.fields.len() || row.has_values() && !row.any(is_number)
    };
    2 * rows.iter().filter(is_of_values).count() < rows.len() && !has_a_header(&rows)
}

fn has_a_header(rows: &[Row]) -> bool {
    let is_a_coordinate =
        |(name, field): (&&str, &&str)| matches!(meaning(name), Meaning::Axis(_, 0 | 1)) && is_meant_as_number(field);
    rows.windows(2).any(|two| two[0].axes() > 1 && two[0].fields.iter().zip(&two[1].fields).any(is_a_coordinate))
}

/// Of a text that could not be read: whether it is no table of numbers at all, and not one with a bad line.
///
/// It is none if it has no numbers, or if lines of other lengths stand among them that each open with a keyword.
pub(super) fn is_no_table(text: &str) -> bool {
    let delimiter = detect_delimiter(text, None);
    let mut rows = sample(text, delimiter);
    if rows.iter().any(|row| row.axes() > 1 && !row.has_values()) {
        return false;
    }
    let Some(first) = rows.iter().position(Row::has_values) else {
        return rows.len() > 1 && (rows[1].fields.len() > 1 || !rows.iter().any(|row| row.any(is_meant_as_number)));
    };
    let (seen, tail) = (rows.last().map_or(0, |last| last.start.len()), text.len().saturating_sub(TAIL));
    let last_lines = text.get(tail..).filter(|_| seen > TAIL).and_then(|tail| tail.split_once('\n'));
    rows.extend(last_lines.into_iter().flat_map(|(_, lines)| sample(lines, delimiter)));
    let mut widths = Vec::from_iter(rows[first..].iter().filter(|row| row.has_values()).map(|row| row.fields.len()));
    widths.sort_unstable();
    let usual = widths.chunk_by(PartialEq::eq).max_by_key(|same| same.len()).map_or(0, |same| same[0]);
    let has_a_keyword = |row: &&Row| row.fields[0].starts_with(char::is_alphabetic) && !is_missing(row.fields[0]);
    let others = Vec::from_iter(rows[first..].iter().filter(has_a_keyword).filter(|row| row.fields.len() != usual));
    let all_have_keywords = rows.iter().filter(|row| row.has_values()).all(|row| has_a_keyword(&row));
    others.len() > 1 || all_have_keywords && rows[0].fields.len() != usual && others.iter().any(|row| !row.has_values())
}
