//! The cells that a sheet has, and the table among them. Nothing is spent on empty cells outside of that.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::input::readers::binary::archive::Archive;
use crate::input::shared::error::Cause;
use crate::input::shared::names::{self, Axis, Meaning};
use crate::input::shared::shapes::{Shapes, short_name};
use crate::input::shared::stamp::{self, DAY};
use crate::input::{Frame, MOST_BYTES};

/// A column with a name may stand so far to the right of the well-filled ones.
const WIDEST_GAP: usize = 64;

#[derive(Clone)]
pub(super) enum Value {
    Number(f64),
    Text(Rc<str>),
    /// In days, and shown as a time.
    Clock(f64),
    /// In days, and shown in hours, which may be more than 24.
    Duration(f64),
}

struct Cell {
    row: usize,
    column: usize,
    value: Value,
}

impl Cell {
    fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    fn is_a_number(&self) -> bool {
        self.text().is_none_or(|text| stamp::number(text.trim()).is_some())
    }
}

pub(super) struct Sheet {
    pub name: String,
    /// Row by row.
    cells: Vec<Cell>,
}

/// Fields between tabs, with blank ones at the end of short rows as a CSV export has them.
pub(super) struct Table {
    pub text: String,
    /// The number on the sheet of each line.
    pub rows: Vec<usize>,
}

pub(super) fn invalid(why: impl std::fmt::Display) -> Cause {
    Cause::syntax("as a workbook", why)
}

impl Sheet {
    pub(super) fn named(name: &str) -> Self {
        Self { name: short_name(name), cells: Vec::new() }
    }

    /// The bytes that all the cells of a workbook may take. A cell can be repeated, or share its text, at no cost.
    pub(super) fn room_for(archive: &Archive) -> usize {
        (archive.bytes.len().saturating_mul(256).max(48 << 20) as u64).min(MOST_BYTES) as usize
    }

    pub(super) fn add(&mut self, row: usize, column: usize, value: Value, room: &mut usize) -> Result<(), Cause> {
        let cell = Cell { row, column, value };
        if self.cells.last().is_some_and(|last| (last.row, last.column) >= (row, column)) {
            return Err(invalid("its cells are out of order"));
        }
        let size = size_of::<Cell>() + cell.text().map_or(0, str::len);
        *room = room.checked_sub(size).ok_or_else(|| invalid("its cells are repeated too many times over"))?;
        self.cells.extend(Some(cell).filter(|cell| cell.text().is_none_or(|text| !text.trim().is_empty())));
        Ok(())
    }

    fn rows(&self) -> impl DoubleEndedIterator<Item = &[Cell]> + Clone {
        self.cells.chunk_by(|a, b| a.row == b.row)
    }

    /// The longest row of words above the first that has a number.
    fn header(&self) -> &[Cell] {
        let above = self.rows().take_while(|row| !row.iter().any(Cell::is_a_number)).take(20);
        Vec::from_iter(above).into_iter().rev().max_by_key(|row| row.len()).unwrap_or_default()
    }

    /// The last column of the table: of those that are well filled, or have a name and are not far from them.
    fn last_column(&self) -> usize {
        let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
        self.cells.iter().for_each(|cell| *counts.entry(cell.column).or_default() += 1);
        let most = counts.values().copied().max().unwrap_or_default();
        let filled = counts.iter().rfind(|&(_, &count)| 2 * count > most).map_or(0, |(&column, _)| column);
        let has_a_name = |&column: &usize| column <= filled.saturating_add(WIDEST_GAP) && counts[&column] > 1;
        self.header().iter().map(|cell| cell.column).filter(has_a_name).fold(filled, usize::max)
    }

    /// Leaves out what stands to the right of the table, and single words that stand apart below it.
    pub(super) fn table(&self, shapes: &mut Shapes) -> Result<Table, Cause> {
        let last_column = match shapes.options.series {
            true => {
                self.cells.iter().filter(|cell| cell.is_a_number()).map(|cell| cell.column).max().unwrap_or_default()
            }
            false => self.last_column(),
        };
        let inside = self.rows().map(|row| &row[..row.partition_point(|cell| cell.column <= last_column)]);
        let mut rows: Vec<&[Cell]> = inside.filter(|row| !row.is_empty()).collect();
        if let Some(last) = rows.iter().rposition(|row| row.len() > 1 || row[0].is_a_number())
            && rows[last].iter().any(Cell::is_a_number)
            && rows.get(last + 1).is_some_and(|next| next[0].row > rows[last][0].row + 1)
        {
            rows.truncate(last + 1);
        }
        if let Some(stray) = self.cells.iter().find(|cell| cell.column > last_column && cell.is_a_number()) {
            shapes.warn(format!(
                "passed over what stands beside the table, like the number in row {} of {}",
                stray.row.saturating_add(1),
                self.name
            ));
        }
        if rows.len().saturating_mul(last_column) > 256 * self.cells.len() + (1 << 16) {
            return Err(invalid("its cells are scattered, and make no table"));
        }
        let header = self.header();
        let mut text = String::new();
        for row in &rows {
            let mut column = 0;
            for cell in *row {
                text += &"\t".repeat(cell.column - std::mem::replace(&mut column, cell.column));
                let name =
                    header.binary_search_by_key(&cell.column, |name| name.column).ok().and_then(|at| header[at].text());
                text += &field(&cell.value, name.unwrap_or_default(), shapes);
            }
            text += &"\t".repeat(last_column - column);
            text.push('\n');
        }
        Ok(Table { text, rows: rows.iter().map(|row| row[0].row.saturating_add(1)).collect() })
    }
}

/// `name` is that of its column.
fn field(value: &Value, name: &str, shapes: &mut Shapes) -> String {
    let is_an_angle = |shapes: &Shapes| match names::meaning(name) {
        Meaning::Axis(Axis::Longitude | Axis::Latitude, _) => true,
        _ => shapes.options.frame == Some(Frame::Geographic) && names::ordering(&[name]).is_none() && !name.is_empty(),
    };
    match *value {
        Value::Number(number) => format!("{number:?}").trim_end_matches(".0").into(),
        Value::Text(ref text) => format!("\"{}\"", text.replace(['\n', '\r'], " ").replace('"', "\"\"")),
        // A spreadsheet has no other way to show sixtieths.
        Value::Clock(days) | Value::Duration(days) if is_an_angle(shapes) => {
            shapes.warn(format!(
                "the cells under \"{}\" are formatted as times; took their hours for degrees",
                short_name(name)
            ));
            format!("{:?}", 24.0 * days)
        }
        Value::Duration(days) => format!("{days:?}"),
        Value::Clock(days) => {
            let millis = (days * DAY * 1000.0).round() as i64;
            format!("{:02}:{:02}:{:06.3}", millis / 3_600_000, millis / 60_000 % 60, (millis % 60_000) as f64 / 1000.0)
        }
    }
}
