//! What is checked, and what may be said of it.

use super::survey::Survey;
use crate::geometry::segment::distance;
use crate::input::shared::first_rows::{FirstRows, quoted};
use crate::input::shared::line::Line;
use crate::input::shared::options::{Column, ReadOptions};

/// What a reader made of its rows.
pub(in crate::input) struct Outcome<'a> {
    pub table: &'a FirstRows,
    /// The vertices, in the order of the file.
    pub all: &'a Line,
    /// The rows of each curve, if there are several.
    pub curves: Option<&'a [Vec<usize>]>,
    /// The next column that would tell curves apart, by its name, and the rows of those.
    pub next_split: Option<(usize, &'a [Vec<usize>])>,
    /// Other columns that are named as a position, and that move.
    pub other_axes: Option<&'a [usize]>,
    /// Of the column that orders the rows, if there is one.
    pub stamps: &'a [&'a str],
    pub survey: &'a Survey<'a>,
}

#[derive(Clone, Debug)]
pub(in crate::input) enum Overruling {
    Columns(Vec<String>),
    SplitBy(Vec<String>),
}

#[derive(Clone, Debug)]
pub(in crate::input) struct Doubt {
    pub sign: String,
    /// The reading that the rows suggest, and the one that was made.
    pub readings: Option<[Overruling; 2]>,
}

impl Overruling {
    pub(in crate::input) fn flag(&self) -> String {
        match self {
            Self::Columns(names) if names.len() > 4 => "--columns".into(),
            Self::Columns(names) => format!("--columns {}", quoted(&names.join(","))),
            Self::SplitBy(names) if names.is_empty() => "--split-by none".into(),
            Self::SplitBy(names) => format!("--split-by {}", quoted(&names.join(","))),
        }
    }

    pub(in crate::input) fn over(&self, options: &ReadOptions) -> ReadOptions {
        let options = options.clone();
        match self {
            Self::Columns(names) => ReadOptions { columns: names.clone(), ..options },
            Self::SplitBy(names) if names.is_empty() => ReadOptions { split_by: Column::None, ..options },
            Self::SplitBy(names) => ReadOptions { split_by: Column::Named(names.join(",")), ..options },
        }
    }
}

impl Outcome<'_> {
    pub(super) fn rows(&self) -> usize {
        self.all.vertices().len()
    }

    pub(super) fn step(&self, from: usize, to: usize) -> f64 {
        distance(self.all.vertex(from), self.all.vertex(to))
    }

    pub(super) fn length(&self, rows: &[usize]) -> f64 {
        rows.windows(2).map(|two| self.step(two[0], two[1])).sum()
    }

    pub(super) fn split_instead(&self, columns: &[usize]) -> Option<[Overruling; 2]> {
        Some([columns, &self.table.roles.split].map(|columns| Overruling::SplitBy(self.table.words_for(columns))))
    }
}
