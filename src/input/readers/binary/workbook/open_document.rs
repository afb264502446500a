//! The cells of an `.ods` workbook. They are read here because `calamine` lays out the empty ones too, and a few bytes
//! can stand for billions of those.

use jiff::SignedDuration;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::sheet::{Sheet, Value, invalid};
use crate::input::MOST_BYTES;
use crate::input::readers::binary::archive::Archive;
use crate::input::readers::xml;
use crate::input::shared::error::Cause;
use crate::input::shared::stamp::DAY;

/// Cells of one row that are all alike.
struct Run {
    columns: std::ops::Range<usize>,
    value: Value,
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    xml::Tag(tag).attribute(name).ok().flatten()
}

fn repeats(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}

pub(super) fn sheets(archive: &mut Archive) -> Result<Vec<Sheet>, Cause> {
    let mut content = Vec::new();
    archive.copy(
        archive.names.iter().position(|name| name == "content.xml").unwrap_or_default(),
        MOST_BYTES,
        &mut content,
    )?;
    let mut reader = Reader::from_str(str::from_utf8(&content).map_err(invalid)?);
    reader.config_mut().expand_empty_elements = true;
    let (mut sheets, mut room, mut row) = (Vec::new(), Sheet::room_for(archive), 0_usize);
    loop {
        match reader.read_event().map_err(invalid)? {
            Event::Start(tag) if tag.local_name().as_ref() == "table" => {
                sheets.push(Sheet::named(&attribute(&tag, "name").unwrap_or_default()));
                row = 0;
            }
            Event::Start(tag) if tag.local_name().as_ref() == "table-row" => {
                let (rows, runs) = (row..row.saturating_add(repeats(&tag, "number-rows-repeated")), runs(&mut reader)?);
                row = rows.end;
                let Some(sheet) = sheets.last_mut().filter(|_| !runs.is_empty()) else { continue };
                for row in rows {
                    for Run { columns, value } in &runs {
                        columns.clone().try_for_each(|column| sheet.add(row, column, value.clone(), &mut room))?;
                    }
                }
            }
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}

/// The cells that hold something, up to the end of the row.
fn runs(reader: &mut Reader<&[u8]>) -> Result<Vec<Run>, Cause> {
    let (mut runs, mut column) = (Vec::new(), 0_usize);
    loop {
        match reader.read_event().map_err(invalid)? {
            Event::Start(tag) => {
                let columns = column..column.saturating_add(repeats(&tag, "number-columns-repeated"));
                column = columns.end;
                let value = value(&tag, shown(reader)?).filter(|_| !columns.is_empty());
                runs.extend(value.map(|value| Run { columns, value }));
            }
            Event::End(_) | Event::Eof => return Ok(runs),
            _ => {}
        }
    }
}

/// The text up to the end of the cell, without its comments.
fn shown(reader: &mut Reader<&[u8]>) -> Result<String, Cause> {
    let (mut text, mut depth) = (String::new(), 0_usize);
    loop {
        match reader.read_event().map_err(invalid)? {
            Event::Start(tag) if depth == 0 && tag.local_name().as_ref() != "p" => {
                _ = reader.read_to_end(tag.name()).map_err(invalid)?
            }
            Event::Start(tag) => {
                text.extend(["p", "s", "tab", "line-break"].contains(&tag.local_name().as_ref()).then_some(' '));
                depth += 1;
            }
            Event::End(_) if depth > 0 => depth -= 1,
            Event::End(_) | Event::Eof => return Ok(text),
            other => xml::append(&mut text, &other),
        }
    }
}

fn value(cell: &BytesStart, shown: String) -> Option<Value> {
    // A formula that failed is saved with the value 0 or with none, and shows only in its text.
    let opens_with =
        |mark: &str| shown.trim().strip_prefix(mark).is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
    if opens_with("#") && shown.trim().ends_with(['!', '?'])
        || opens_with("Err:")
        || ["#N/A", "#NV"].contains(&shown.trim())
    {
        return Some(Value::Text(shown.trim().into()));
    }
    let number = attribute(cell, "value").and_then(|number| number.parse().ok()).map(Value::Number);
    let time =
        || Some(Value::Clock(attribute(cell, "time-value")?.parse::<SignedDuration>().ok()?.as_secs_f64() / DAY));
    let stated = ["date-value", "boolean-value", "string-value"].into_iter().find_map(|name| attribute(cell, name));
    let text = Some(stated.unwrap_or(shown)).filter(|text| !text.trim().is_empty());
    number.or_else(time).or(text.map(|text| Value::Text(text.trim().into())))
}
