//! Workbooks. Each sheet becomes text with a line for each row, and goes through the reader of tables.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, Xlsx};

use crate::input::error::Cause;
use crate::input::shapes::{Shapes, short_name};
use crate::input::{Delimiter, InputError, MOST_BYTES, ReadOptions, table};

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Excel,
    OpenDocument,
}

impl Kind {
    pub(super) fn of(files: &[String]) -> Option<Self> {
        let has = |name: &str| files.iter().any(|file| file == name);
        has("xl/workbook.xml")
            .then_some(Self::Excel)
            .or((has("content.xml") && has("mimetype")).then_some(Self::OpenDocument))
    }
}

#[derive(Default)]
struct Sheet {
    name: String,
    text: String,
    row: usize,
    column: usize,
    width: usize,
}

fn invalid(why: impl std::fmt::Display) -> Cause {
    Cause::syntax("as a workbook", why)
}

impl Sheet {
    /// Cells must come row by row.
    fn add(&mut self, row: usize, column: usize, value: &Data) -> Result<(), Cause> {
        let field = match value {
            Data::Empty => return Ok(()),
            Data::String(text) => format!("\"{}\"", text.replace(['\n', '\r'], " ").replace('"', "\"\"")),
            Data::DateTime(moment) if moment.is_datetime() && (0.0..3e6).contains(&moment.as_f64()) => {
                let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}")
            }
            other => other.to_string(),
        };
        if (row, column) < (self.row, self.column) {
            return Err(invalid("its cells are out of order"));
        } else if (self.text.len() + row - self.row + column) as u64 > MOST_BYTES / 8 {
            return Err(Cause::TooLarge);
        } else if row > self.row {
            self.text += &"\n".repeat(row - self.row);
            (self.row, self.column) = (row, 0);
        }
        self.text += &"\t".repeat(column - self.column);
        self.text += &field;
        self.column = column;
        self.width = self.width.max(column);
        Ok(())
    }

    /// The text, with blank cells at the end of short rows as a CSV export has them.
    fn filled(&self) -> Result<String, Cause> {
        if (self.row * self.width) as u64 > MOST_BYTES / 8 {
            return Err(Cause::TooLarge);
        }
        let fill = |row: &str| format!("{row}{}\n", "\t".repeat(self.width.saturating_sub(row.matches('\t').count())));
        Ok(self.text.lines().map(fill).collect())
    }
}

fn sheets(bytes: &[u8], kind: Kind) -> Result<Vec<Sheet>, Cause> {
    let mut sheets = Vec::new();
    match kind {
        Kind::Excel => {
            let mut book = Xlsx::new(Cursor::new(bytes)).map_err(invalid)?;
            let is_worksheet = |sheet: &&calamine::Sheet| sheet.typ == calamine::SheetType::WorkSheet;
            let names: Vec<String> =
                book.sheets_metadata().iter().filter(is_worksheet).map(|sheet| sheet.name.clone()).collect();
            for name in names {
                let mut sheet = Sheet { name: short_name(&name), ..Sheet::default() };
                let mut cells = book.worksheet_cells_reader(&name).map_err(invalid)?;
                while let Some(cell) = cells.next_cell().map_err(invalid)? {
                    let (row, column) = cell.get_position();
                    sheet.add(row as usize, column as usize, &cell.get_value().clone().into())?;
                }
                sheets.push(sheet);
            }
        }
        Kind::OpenDocument => {
            for (name, range) in Ods::new(Cursor::new(bytes)).map_err(invalid)?.worksheets() {
                let mut sheet = Sheet { name: short_name(&name), ..Sheet::default() };
                let top = range.start().map_or(0, |(row, _)| row as usize);
                range.used_cells().try_for_each(|(row, column, value)| sheet.add(top + row, column, value))?;
                sheets.push(sheet);
            }
        }
    }
    Ok(sheets)
}

/// Reads the sheets that name their coordinates or, if none does, all that can be read.
pub(super) fn read(label: &str, bytes: &[u8], kind: Kind, shapes: &mut Shapes) -> Result<(), InputError> {
    let plain = |cause| InputError::new(label, cause);
    shapes.note("format: workbook".into());
    let options = ReadOptions { delimiter: Some(Delimiter::Tab), ..shapes.options.clone() };
    let mut parts = Vec::new();
    for sheet in sheets(bytes, kind).map_err(plain)? {
        let (mut part, text) = (Shapes::new(&options), sheet.filled().map_err(plain)?);
        let done = table::read(&text, &mut part)
            .map_err(|fault| fault.locate(&format!("{label}, sheet {}", sheet.name), &text));
        parts.push((sheet.name, part, done));
    }
    let (any_names_axes, any_reads) =
        (parts.iter().any(|(_, part, _)| part.conventions.names_its_axes), parts.iter().any(|(.., done)| done.is_ok()));
    for (name, part, done) in parts {
        if if any_names_axes { part.conventions.names_its_axes } else { done.is_ok() || !any_reads } {
            done?;
            shapes.absorb(part, &name).map_err(plain)?;
        } else {
            shapes.note(format!("sheet passed over: {name}"));
        }
    }
    Ok(())
}
