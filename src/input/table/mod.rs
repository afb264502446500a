//! Delimited text, as spreadsheets, pandas, numpy, R and GPS loggers write it.

mod columns;
mod layout;
mod names;
mod number;
mod records;
mod rows;

pub(super) use columns::Plan;
pub(super) use names::{Meaning, meaning};
pub(super) use rows::Rows;

use super::error::{Cause, Fault};
use super::shapes::Shapes;
use super::{Delimiter, wkt};
use layout::Layout;
use records::Records;

pub(super) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    let layout = Layout::detect(text, shapes)?;
    let mut records = Records::new(layout.body, layout.delimiter);
    if let Some(column) = layout.sample.iter().find_map(|row| row.iter().position(|field| wkt::opens(field))) {
        shapes.note(format!("coordinates: WKT in column {}", column + 1));
        return read_geometries(records, &layout, column, shapes);
    }
    let plan = Plan::choose(layout.names.as_deref(), &layout.sample, shapes)?;
    let decimal = number::Reader::detect(&layout.sample, plan.axes(), layout.delimiter, shapes)?;
    // Blank fields vanish between spaces, so there a short row would shift its columns unnoticed.
    let needed = if layout.delimiter == Delimiter::Spaces { layout.width } else { plan.width() };
    let mut rows = Rows::new(plan, decimal, shapes);
    let (mut fields, mut last) = (Vec::new(), [""; 2]);
    while let Some(record) = records.next(&mut fields)? {
        let filled = records::filled(&fields);
        if filled > layout.width || fields.len() < needed {
            let found = if fields.len() < needed { fields.len() } else { filled };
            return Err(Cause::Ragged { found, expected: layout.width }.at(record));
        }
        rows.push(&fields).map_err(|cause| cause.at(record))?;
        last = [last[1], fields[0]];
    }
    if last[0] != last[1] && names::is_summary(last[1]) {
        return Err(Cause::Summary(last[1].into()).at(last[1]));
    }
    if layout.delimiter == Delimiter::Spaces && layout.body.trim_end().contains("\n\n\n") {
        shapes
            .warnings
            .push("read on past two blank lines; if they part two curves, as in gnuplot, put each in a file".into());
    }
    Ok(rows.finish(shapes)?)
}

/// A table with a geometry in each row, as QGIS and GeoPandas write it.
fn read_geometries(mut records: Records, layout: &Layout, column: usize, shapes: &mut Shapes) -> Result<(), Fault> {
    let rank = |(index, name): (usize, &String)| {
        if let Meaning::Id(rank) = meaning(name) { Some((rank, index)) } else { None }
    };
    let id = layout.names.iter().flatten().enumerate().filter_map(rank).min();
    let mut reader = wkt::Reader::default();
    let mut fields = Vec::new();
    while let Some(record) = records.next(&mut fields)? {
        let geometry = fields
            .get(column)
            .ok_or_else(|| Cause::Ragged { found: fields.len(), expected: layout.width }.at(record))?;
        let name = id.and_then(|(_, column)| fields.get(column).copied());
        let owner = name.filter(|_| id.is_some_and(|(rank, _)| rank < names::WEAK_ID));
        reader.read(geometry, wkt::Labels { name, owner }, shapes)?;
    }
    reader.finish(shapes)
}
