//! Tables with a series in each row. The rows may differ in length, and may open with a label.

use std::collections::HashMap;

use super::layout::Layout;
use super::number::{Reader, is_number};
use super::records::Records;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::shapes::Shapes;
use crate::input::shared::text::is_missing;
use crate::input::{Column, Frame, MOST_CURVES};

/// The UCR archive opens each row with its class, as a whole number beside values that are not.
fn label_column(layout: &Layout, shapes: &mut Shapes) -> Option<usize> {
    if shapes.options.split_by != Column::Detected {
        return shapes
            .options
            .split_by
            .among(layout.names.as_deref().unwrap_or_default(), layout.width, "--split-by", shapes)
            .first()
            .copied();
    }
    let is_whole = |field: &&str| field.replace(',', ".").parse::<f64>().is_ok_and(|value| value.fract() == 0.0);
    let firsts = || layout.sample.iter().map(|row| row[0]);
    if firsts().all(|first| !is_number(first)) {
        return Some(0);
    } else if !firsts().all(|first| is_whole(&first)) {
        return None;
    }
    let seconds_are_whole = layout.sample.iter().filter_map(|row| row.get(1)).all(is_whole);
    shapes.warn(match seconds_are_whole {
        true => "took the first number of each row for a value; if it is a label, use --split-by 1".into(),
        false => "took the first number of each row for a label; if it is a value, use --split-by none".into(),
    });
    (!seconds_are_whole).then_some(0)
}

pub(super) fn read(layout: &Layout, shapes: &mut Shapes) -> Result<(), Fault> {
    shapes.note("layout: a series in each row".into());
    let label = label_column(layout, shapes);
    let columns = Vec::from_iter((0..layout.width).filter(|&column| Some(column) != label));
    let mut numbers = Reader::detect(&layout.sample, &columns, layout.delimiter, shapes)?;
    let (mut records, mut fields, mut lines) = (Records::new(layout.body, layout.delimiter), Vec::new(), Vec::new());
    while let Some(record) = records.next(&mut fields)? {
        let name = label.filter(|&column| column < fields.len()).map(|column| fields.remove(column));
        // A class may be written 1.0000000e+00.
        let name = name.map(|name| {
            name.parse::<f64>().ok().filter(|_| name.contains('.')).map_or(name.to_owned(), |class| class.to_string())
        });
        let mut line = Line { name, ..shapes.line(Frame::Planar) };
        // A short series is padded at its end.
        for field in &fields[..fields.iter().rposition(|field| !is_missing(field)).map_or(0, |last| last + 1)] {
            match numbers.read(field).map_err(|cause| cause.at(record))? {
                Some(value) => line.push(&[value]).map_err(|cause| cause.at(record))?,
                None => line.skipped += 1,
            }
        }
        if line.is_empty() || lines.len() == MOST_CURVES {
            return Err(if line.is_empty() { Cause::NoVertices } else { Cause::TooManyCurves }.at(record));
        }
        lines.push(line);
    }
    number_alike(&mut lines);
    Ok(lines.into_iter().try_for_each(|line| shapes.add(line))?)
}

/// If labels repeat, the series of each become `label/1`, `label/2`, and so on.
fn number_alike(lines: &mut [Line]) {
    let mut counts: HashMap<String, usize> = HashMap::new();
    let mut count = |name: &String| *counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
    let numbers: Vec<usize> = lines.iter().filter_map(|line| line.name.as_ref()).map(&mut count).collect();
    if numbers.iter().any(|&number| number > 1) {
        for (name, number) in lines.iter_mut().filter_map(|line| line.name.as_mut()).zip(numbers) {
            *name = format!("{name}/{number}");
        }
    }
}
