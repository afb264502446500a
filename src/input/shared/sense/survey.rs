//! Where the values change in the columns that are not coordinates.

use crate::input::shared::text::is_missing;

const MOST_COLUMNS: usize = 64;
/// A column is followed through so many changes, which bounds the time and the memory.
const MOST_RUNS: usize = 4096;

/// Rows with one value. A missing value is that of the row before.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub first_row: usize,
    pub value: &'a str,
}

pub(super) struct Values<'a> {
    pub column: usize,
    pub runs: Vec<Run<'a>>,
    /// How many rows it was followed through.
    pub rows: usize,
}

pub(in crate::input) struct Survey<'a> {
    pub(super) columns: Vec<Values<'a>>,
}

impl<'a> Survey<'a> {
    pub(in crate::input) fn of(columns: impl Iterator<Item = usize>) -> Self {
        Self {
            columns: columns.take(MOST_COLUMNS).map(|column| Values { column, runs: Vec::new(), rows: 0 }).collect(),
        }
    }

    /// The fields of the next vertex.
    #[inline]
    pub(in crate::input) fn push(&mut self, fields: &[&'a str]) {
        for values in self.columns.iter_mut().filter(|values| values.runs.len() < MOST_RUNS) {
            let value = fields.get(values.column).copied().unwrap_or_default();
            if values.runs.last().is_none_or(|last| last.value != value) && !is_missing(value) {
                values.runs.push(Run { first_row: if values.runs.is_empty() { 0 } else { values.rows }, value });
            }
            values.rows += 1;
        }
    }
}

impl<'a> Values<'a> {
    /// The value of each row.
    pub(super) fn by_row(&self) -> Vec<&'a str> {
        let ends = self.runs.iter().skip(1).map(|next| next.first_row).chain([self.rows]);
        self.runs.iter().zip(ends).flat_map(|(run, end)| std::iter::repeat_n(run.value, end - run.first_row)).collect()
    }

    pub(super) fn are_numbers(&self) -> bool {
        self.runs.iter().all(|run| number(run.value).is_some())
    }

    pub(super) fn have_fractions(&self) -> bool {
        self.are_numbers() && self.runs.iter().any(|run| number(run.value).is_some_and(|value| value.fract() != 0.0))
    }

    /// Whether nearly all changes add 1.
    pub(super) fn count_up(&self) -> bool {
        let adds_one = |two: &&[Run]| number(two[0].value).zip(number(two[1].value)).is_some_and(|(a, b)| b == a + 1.0);
        self.runs.len() > 3
            && self.are_numbers()
            && 3 * self.runs.windows(2).filter(adds_one).count() >= 2 * self.runs.len()
    }
}

pub(super) fn number(value: &str) -> Option<f64> {
    fast_float2::parse(value).ok().or_else(|| fast_float2::parse(value.replace(',', ".")).ok())
}
