//! A lesson's text: where a fault is in it, and its lists of vertices.
//!
//! A TOML parser takes fifty times the size of a list of numbers. So plain lists are set aside, and read when they are needed.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::input::printable;
use crate::store::StoreError;
use crate::store::bad_value::BadValue;

pub(super) struct Text<'a> {
    file: &'a str,
    /// Each list that was set aside is empty here, and has as many lines as it had.
    pub rest: Cow<'a, str>,
    /// By where they start in `rest`.
    lists: HashMap<usize, &'a str>,
}

/// The value of `key` on a line of its own, before the first table.
pub(super) fn opening<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let lines = text.lines().map(str::trim).take_while(|line| !line.starts_with('['));
    let value = lines.take(1000).find_map(|line| value_of(line, key))?;
    Some(value.split('#').next()?.trim().trim_matches(['"', '\'']))
}

/// What follows, if `text` starts with `key =`.
fn value_of<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let blanks = [' ', '\t'];
    Some(
        text.trim_start_matches(blanks)
            .strip_prefix(key)?
            .trim_start_matches(blanks)
            .strip_prefix('=')?
            .trim_start_matches(blanks),
    )
}

/// As one line, in which every character shows.
pub(super) fn tidy(text: &str) -> String {
    printable(&Vec::from_iter(text.split_whitespace()).join(" "))
}

/// Where `part`, which is a slice of `text`, starts in it.
pub(super) fn offset_of(part: &str, text: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

/// The list of lists that `text` starts with, if it holds only decimal numbers.
fn plain_list(text: &str) -> Option<&str> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        match (byte, depth) {
            (b'[', 0 | 1) => depth += 1,
            (b']', 1) => return Some(&text[..=at]),
            (b']', 2) => depth -= 1,
            (b',' | b' ' | b'\t' | b'\r' | b'\n', 1 | 2) | (b'0'..=b'9' | b'.' | b'e' | b'E' | b'+' | b'-', 2) => {}
            _ => return None,
        }
    }
    None
}

impl<'a> Text<'a> {
    pub(super) fn whole(file: &'a str, text: &'a str) -> Self {
        Self { file, rest: text.into(), lists: HashMap::new() }
    }

    pub(super) fn without_vertices(file: &'a str, mut text: &'a str) -> Self {
        let (mut rest, mut lists) = (String::new(), HashMap::new());
        while !text.is_empty() {
            let taken = match ["p", "q"].into_iter().find_map(|key| plain_list(value_of(text, key)?)) {
                Some(list) => {
                    rest += &text[..offset_of(list, text)];
                    lists.insert(rest.len(), list);
                    rest += &format!("[{}]", "\n".repeat(list.matches('\n').count()));
                    offset_of(list, text) + list.len()
                }
                None => {
                    let line = text.split_inclusive('\n').next().unwrap_or(text);
                    rest += line;
                    line.len()
                }
            };
            text = &text[taken..];
        }
        Self { file, rest: rest.into(), lists }
    }

    pub(super) fn bytes_of_words(&self) -> usize {
        self.rest.len() - self.lists.values().map(|list| list.matches('\n').count()).sum::<usize>()
    }

    /// Whether every list that was set aside starts at one of these `offsets`.
    pub(super) fn are_all_set_aside(&self, offsets: impl Iterator<Item = usize>) -> bool {
        offsets.filter(|offset| self.lists.contains_key(offset)).count() == self.lists.len()
    }

    /// Those of the list that was set aside at `offset`, if one was.
    pub(super) fn vertices_at(&self, offset: usize) -> Option<Result<Vec<Vec<f64>>, String>> {
        let rows = self.lists.get(&offset)?[1..].split('[').skip(1);
        let vertex = |(index, row): (usize, &str)| {
            let numbers = row.split(']').next().unwrap_or_default().trim_end().split_terminator(',');
            let numbers: Result<Vec<f64>, _> = numbers.map(|number| number.trim().parse()).collect();
            numbers.map_err(|_| format!("vertex {} is not numbers with commas between", index + 1))
        };
        Some(rows.enumerate().map(vertex).collect())
    }

    pub(super) fn fault(&self, offset: usize, why: &str) -> StoreError {
        let line =
            self.rest.as_bytes()[..offset.min(self.rest.len())].iter().filter(|&&byte| byte == b'\n').count() + 1;
        let name = |line| Some(str::trim(line).strip_prefix("[[")?.split_once("]]")?.0.trim());
        let tables = Vec::from_iter(self.rest.lines().take(line).filter_map(name));
        let table = tables.last().filter(|name| ["stop", "pair"].contains(name));
        let table = table.map(|name| format!("{name} {}, ", tables.iter().filter(|other| *other == name).count()));
        StoreError::Lesson {
            file: self.file.into(),
            place: format!("{}line {line}", table.unwrap_or_default()),
            why: tidy(why),
        }
    }

    /// At the line of its key, in the table that opens at `start`.
    pub(super) fn bad_value(&self, start: usize, BadValue { key, why }: BadValue) -> StoreError {
        let mut lines = self.rest[start..].split_inclusive('\n').skip(1).take_while(|line| !line.starts_with("[["));
        let line = lines.find(|line| value_of(line, key).is_some());
        self.fault(line.map_or(start, |line| offset_of(line, &self.rest)), &why)
    }
}
