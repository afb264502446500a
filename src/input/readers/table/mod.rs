//! Delimited text, as spreadsheets, pandas, numpy, R and GPS loggers write it.

mod cells;
mod columns;
mod geometry_column;
mod layout;
mod number;
mod plan;
mod poses;
mod prose;
mod records;
mod rows;
mod series;
mod split;

pub(in crate::input) use plan::Plan;
pub(in crate::input) use prose::is_prose;
pub(in crate::input) use rows::Rows;

use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::names;
use crate::input::shared::shapes::Shapes;
use crate::input::{Delimiter, ReadOptions};
use layout::Layout;
use records::Records;

/// A text that is of no other format.
pub(in crate::input) fn read_any(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    let ReadOptions { columns, delimiter, series, .. } = shapes.options;
    let is_said_to_be_one = !columns.is_empty() || delimiter.is_some() || *series;
    read(text, shapes).map_err(|fault| {
        if is_said_to_be_one || !prose::is_no_table(text) {
            return fault;
        }
        shapes.first_rows = None;
        Cause::Unsupported("text in an unknown format: no table of numbers, and no other format that leash reads")
            .into()
    })
}

pub(in crate::input) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    let layout = Layout::detect(text, shapes)?;
    let mut records = Records::new(layout.body, layout.delimiter);
    if shapes.options.series && layout.sample.iter().any(|row| records::filled(row) > 1) && !layout.names_an_axis() {
        return series::read(&layout, shapes);
    } else if let Some(column) = geometry_column::GeometryColumn::find(&layout, shapes) {
        return column.read(&layout, shapes);
    }
    let plan = Plan::choose(layout.names.as_deref(), &layout.sample, shapes)?;
    let decimal = number::Reader::detect(&layout.sample, plan.axes(), layout.delimiter, shapes)?;
    // Blank fields vanish between spaces, so there a short row would shift its columns unnoticed.
    let needed = if layout.delimiter == Delimiter::Spaces { layout.width } else { plan.width() };
    let opens_with_a_coordinate = plan.axes().contains(&0);
    let mut rows = Rows::new(plan, decimal, shapes);
    let (mut fields, mut last) = (Vec::new(), [""; 2]);
    while let Some(record) = records.next(&mut fields)? {
        let filled = records::filled(&fields);
        // It opens with `#`, and is no row of this table, so it is a comment after all.
        if record.starts_with('#')
            && fields[0].len() > 1
            && !records::is_error_value(record)
            && (opens_with_a_coordinate || filled != layout.width)
        {
            continue;
        } else if filled > layout.width || fields.len() < needed {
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
        shapes.warn("read on past two blank lines; if they part two curves, as in gnuplot, put each in a file".into());
    }
    Ok(rows.finish(None, shapes)?)
}
