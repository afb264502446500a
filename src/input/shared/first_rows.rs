//! The start of a table, and what was made of each column. It is what a person is shown, and can overrule.

use super::excerpt::{Excerpt, printable};
use super::names::{Axis, Meaning, find_column, meaning};

const MOST_ROWS: usize = 24;
const MOST_COLUMNS: usize = 1000;
const LONGEST_FIELD: usize = 60;
/// In bytes. Columns with longer names go by their numbers.
const LONGEST_LIST: usize = 40;

/// Columns, by their index.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Roles {
    pub axes: Vec<usize>,
    /// Those that tell curves apart.
    pub split: Vec<usize>,
    pub order: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FirstRows {
    /// Empty if there is no header.
    pub names: Vec<String>,
    /// They are safe to show.
    pub rows: Vec<Vec<String>>,
    pub width: usize,
    pub roles: Roles,
    /// It has a header, and that names no coordinates.
    pub is_guessed: bool,
}

impl FirstRows {
    pub(in crate::input) fn new(names: &[String], rows: &[Vec<&str>], width: usize) -> Self {
        let shown = |field: &&str| printable(&String::from_iter(field.chars().take(LONGEST_FIELD)));
        let rows = rows.iter().take(MOST_ROWS).map(|row| row.iter().take(MOST_COLUMNS).map(shown).collect()).collect();
        Self { names: names.into(), rows, width, roles: Roles::default(), is_guessed: false }
    }

    pub(crate) fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// As messages name a column.
    pub(in crate::input) fn title(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => Excerpt::from(name).to_string(),
        }
    }

    /// As a flag names it: by its name if that leads to it alone, and else by its number.
    pub(crate) fn word_for(&self, column: usize) -> String {
        let name = self.name(column);
        let is_plain = !["", "none", "auto"].contains(&name) && !name.contains(',') && !name.starts_with('-');
        let leads_there = find_column(name, &self.names, self.width) == Some(column) && name.parse::<usize>().is_err();
        if is_plain && leads_there && printable(name.trim()) == name { name.into() } else { (column + 1).to_string() }
    }

    pub(crate) fn words_for(&self, columns: &[usize]) -> Vec<String> {
        let words = Vec::from_iter(columns.iter().map(|&column| self.word_for(column)));
        if words.iter().map(String::len).sum::<usize>() > LONGEST_LIST { numbers(columns) } else { words }
    }

    /// A latitude stays before a longitude only if they go by their numbers.
    pub(crate) fn words_for_axes(&self, axes: &[usize]) -> Vec<String> {
        match axes.first().map(|&first| meaning(self.name(first))) {
            Some(Meaning::Axis(Axis::Latitude, _)) => numbers(axes),
            _ => self.words_for(axes),
        }
    }
}

fn numbers(columns: &[usize]) -> Vec<String> {
    columns.iter().map(|column| (column + 1).to_string()).collect()
}

/// `text` as one word of a shell.
pub(crate) fn quoted(text: &str) -> String {
    match text.chars().all(|c| c.is_alphanumeric() || ",._-+/:%".contains(c)) {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', "'\\''")),
    }
}
