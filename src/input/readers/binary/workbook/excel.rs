//! The cells of an `.xlsx` workbook.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, Xlsx};

use super::sheet::{Sheet, Value, invalid};
use crate::input::readers::binary::archive::Archive;
use crate::input::shared::error::Cause;

pub(super) fn sheets(archive: &Archive) -> Result<Vec<Sheet>, Cause> {
    let mut book = Xlsx::new(Cursor::new(archive.bytes)).map_err(invalid)?;
    let worksheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let (mut sheets, mut room) = (Vec::new(), Sheet::room_for(archive));
    for name in Vec::from_iter(worksheets.map(|sheet| sheet.name.clone())) {
        let (mut sheet, mut cells) = (Sheet::named(&name), book.worksheet_cells_reader(&name).map_err(invalid)?);
        while let Some(cell) = cells.next_cell().map_err(invalid)? {
            let (row, column) = cell.get_position();
            if let Some(value) = value(cell.get_value()) {
                sheet.add(row as usize, column as usize, value, &mut room)?;
            }
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn value(data: &DataRef) -> Option<Value> {
    Some(match data {
        DataRef::Empty => return None,
        DataRef::Float(number) => Value::Number(*number),
        DataRef::DateTime(time) if time.is_duration() => Value::Duration(time.as_f64()),
        DataRef::DateTime(time) if (0.0..1.0).contains(&time.as_f64()) => Value::Clock(time.as_f64()),
        DataRef::DateTime(time) if (1.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            Value::Text(format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}").into())
        }
        other => Value::Text(calamine::Data::from(other.clone()).to_string().into()),
    })
}
