//! Words, tables and bars, row by row.

use super::Phrase;
use crate::explain::listing::Line;
use crate::picture::Role;

#[derive(Clone, Debug)]
pub(crate) struct Report {
    /// In characters.
    pub width: usize,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub(crate) enum Row {
    /// Phrases that run on. With none, a gap.
    Words(Vec<Phrase>),
    /// They stand in columns with the cells of the rows next to it. A click on it goes to `call`.
    Cells { cells: Vec<Cell>, call: Option<usize> },
    /// Of a listing: phrases that run on, and a value at the right end. A click on it runs to `line`.
    Listed { phrases: Vec<Phrase>, value: Phrase, line: Option<Line> },
    /// A bar for each character that the label leaves, so many rows high.
    Bars { label: Phrase, bars: Vec<Bar>, height: usize },
    /// Words, and after them a bar that is filled so far.
    Gauge { words: Phrase, filled: Bar },
}

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    /// Set at the left of its column.
    Words(Phrase),
    /// Set at the right.
    Number(Phrase),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bar {
    pub role: Role,
    /// From 0 to 1.
    pub share: f64,
}

impl Cell {
    pub(crate) fn phrase(&self) -> &Phrase {
        let (Self::Words(phrase) | Self::Number(phrase)) = self;
        phrase
    }
}

impl Row {
    pub(crate) fn height(&self) -> usize {
        if let Self::Bars { height, .. } = self { *height } else { 1 }
    }
}

/// The width of each column of `table`, by the `width` of its phrases.
pub(crate) fn column_widths(table: &[Row], width: impl Fn(&Phrase) -> usize) -> Vec<usize> {
    let mut widths = Vec::new();
    for row in table {
        let Row::Cells { cells, .. } = row else { continue };
        widths.resize(widths.len().max(cells.len()), 0);
        for (widest, cell) in widths.iter_mut().zip(cells) {
            *widest = width(cell.phrase()).max(*widest);
        }
    }
    widths
}

impl Report {
    pub(crate) fn new(width: usize) -> Self {
        Self { width, rows: Vec::new() }
    }

    pub(crate) fn height(&self) -> usize {
        self.rows.iter().map(Row::height).sum()
    }

    /// Its rows in runs: a whole table, or one row of another kind.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| matches!((a, b), (Row::Cells { .. }, Row::Cells { .. })))
    }

    /// The row that lies so many lines down.
    pub(crate) fn row_at(&self, line: usize) -> Option<&Row> {
        self.rows.iter().flat_map(|row| std::iter::repeat_n(row, row.height())).nth(line)
    }

    pub(crate) fn line(&mut self, phrases: impl Into<Vec<Phrase>>) {
        self.rows.push(Row::Words(phrases.into()));
    }

    pub(crate) fn gap(&mut self) {
        self.line([]);
    }

    pub(crate) fn heading(&mut self, text: &str) {
        self.line([Phrase::bold(Role::Text, text)]);
    }

    /// In as many rows as it takes.
    pub(crate) fn words(&mut self, role: Role, text: &str) {
        let options = textwrap::Options::new(self.width.max(1)).word_splitter(textwrap::WordSplitter::NoHyphenation);
        for line in textwrap::wrap(text, options) {
            self.line([Phrase::new(role, line)]);
        }
    }

    pub(crate) fn cells(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(Row::Cells { cells: cells.into_iter().collect(), call: None });
    }

    /// A table of `rows` if that fits. Otherwise each row is `in_lines`.
    pub(crate) fn table_or<const N: usize>(
        &mut self,
        rows: &[[Phrase; N]],
        in_lines: impl Fn(&mut Self, &[Phrase; N]),
    ) {
        let widest = |column: usize| rows.iter().map(|row| row[column].width() + 2).max().unwrap_or(0);
        let fits = (0..N).map(widest).sum::<usize>() <= self.width + 2;
        for row in rows {
            if fits { self.cells(row.clone().map(Cell::Words)) } else { in_lines(self, row) }
        }
    }

    pub(crate) fn fact(&mut self, label: &str, value: impl Into<String>) {
        self.cells([Phrase::new(Role::Muted, label), Phrase::new(Role::Text, value)].map(Cell::Words));
    }

    /// A row of a table, in one colour, whose first cell is words and the others numbers.
    pub(crate) fn numbers(&mut self, role: Role, texts: impl IntoIterator<Item = impl Into<String>>) {
        let mut phrases = texts.into_iter().map(|text| Phrase::new(role, text));
        self.cells(phrases.next().map(Cell::Words).into_iter().chain(phrases.map(Cell::Number)));
    }
}

/// The mean of `values` in each of so many equal stretches. A few of each are enough for a bar.
pub(crate) fn resampled<T: Copy>(values: &[T], count: usize, number: fn(T) -> f64) -> Vec<f64> {
    let mean = |index: usize| {
        let from = index * values.len() / count;
        let stretch = &values[from..((index + 1) * values.len() / count).max(from + 1)];
        let sample = stretch.iter().step_by(stretch.len() / 256 + 1);
        sample.clone().map(|&value| number(value)).sum::<f64>() / sample.count() as f64
    };
    (0..count).filter(|_| !values.is_empty()).map(mean).collect()
}
