//! Turns rows of fields into curves. Tables and JSON records both come through here.

use std::collections::HashMap;

use super::Plan;
use super::number::{Hemisphere, Reader, hemisphere};
use crate::input::Frame;
use crate::input::error::Cause;
use crate::input::shapes::{Line, Shapes};

pub(crate) struct Rows<'a> {
    plan: Plan,
    numbers: Reader,
    /// All vertices, whichever curve they belong to.
    all: Line,
    /// For each id column, its value at each vertex.
    ids: Vec<Vec<&'a str>>,
    vertex: Vec<f64>,
    skipped: usize,
    /// With one column or more besides, or on the Earth, a NaN is a fix with no position rather than a fault.
    tolerates_nan: bool,
    is_geographic: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(plan: Plan, numbers: Reader, shapes: &Shapes) -> Self {
        let all = if plan.is_matrix || shapes.options.transpose {
            shapes.matrix(plan.frame)
        } else {
            shapes.line(plan.frame)
        };
        let is_geographic = shapes.options.frame.unwrap_or(plan.frame) == Frame::Geographic;
        let (ids, tolerates_nan) = (vec![Vec::new(); plan.ids.len()], is_geographic || plan.has_other_columns);
        Self { plan, numbers, all, ids, vertex: Vec::new(), skipped: 0, tolerates_nan, is_geographic }
    }

    /// For a format in which the decimal mark is always a point.
    pub(crate) fn with_points(plan: Plan, shapes: &Shapes) -> Self {
        Self::new(plan, Reader::POINT, shapes)
    }

    pub(crate) fn push(&mut self, fields: &[&'a str]) -> Result<(), Cause> {
        self.vertex.clear();
        for &column in self.plan.axes() {
            let field = fields.get(column).copied().unwrap_or_default();
            let (field, half) = if self.is_geographic { hemisphere(field) } else { (field, None) };
            // Some loggers give the hemisphere a column of its own.
            let half = half.or((self.is_geographic && matches!(fields.get(column + 1), Some(&"S" | &"W")))
                .then_some(Hemisphere::SouthOrWest));
            match self.numbers.read(field)? {
                Some(value) => self.vertex.push(half.map_or(value, |half| half.signed(value))),
                None if !self.tolerates_nan && field.to_lowercase().ends_with("nan") => {
                    return Err(Cause::NotFinite(field.into()));
                }
                None => {}
            }
        }
        if self.vertex.len() < self.plan.axes().len() {
            self.skipped += 1;
            return if self.vertex.is_empty() || self.is_geographic { Ok(()) } else { Err(Cause::MissingCoordinate) };
        }
        for (values, id) in self.ids.iter_mut().zip(&self.plan.ids) {
            let value = fields.get(id.index).copied().unwrap_or_default();
            // A spreadsheet often has the id on a curve's first row alone.
            values.push(if value.is_empty() && !id.is_weak {
                values.last().copied().unwrap_or_default()
            } else {
                value
            });
        }
        self.all.push(&self.vertex)
    }

    pub(crate) fn finish(self, shapes: &mut Shapes) -> Result<(), Cause> {
        self.finish_as(None, shapes)
    }

    /// `name` is the curve's, unless an id column gives names.
    pub(crate) fn finish_as(mut self, name: Option<&str>, shapes: &mut Shapes) -> Result<(), Cause> {
        shapes.skipped += self.skipped;
        self.all.name = name.map(str::to_owned);
        if self.plan.has_axis_rows {
            shapes.warnings.push("read with one row per axis, as its rows are labelled x and y".into());
            return shapes.add_transposed(&self.all);
        }
        for (id, values) in self.plan.ids.iter().zip(&self.ids) {
            if values.iter().all(|value| *value == values[0]) {
                self.all.name = self.all.name.or(values.first().map(|&value| value.to_owned()));
            } else if let Some(groups) = group(values, id.is_weak) {
                shapes.note(format!("curves told apart by: {}", id.name));
                let mut lines: Vec<Line> = Vec::new();
                for ((vertex, group), value) in self.all.vertices().zip(groups).zip(values) {
                    if group == lines.len() {
                        lines.push(self.all.sibling(Some(value.replace("\"\"", "\""))));
                    }
                    lines[group].push(vertex)?;
                }
                return lines.into_iter().try_for_each(|line| shapes.add(line));
            }
        }
        shapes.add(self.all)
    }
}

/// The curve of each row, numbered in order of appearance; `None` if the values label rows rather than curves.
fn group(values: &[&str], is_weak: bool) -> Option<Vec<usize>> {
    let ascends = values.windows(2).all(|pair| (pair[0].len(), pair[0]) < (pair[1].len(), pair[1]));
    if ascends || is_weak && values.contains(&"") {
        return None;
    }
    let mut seen: HashMap<&str, usize> = HashMap::new();
    let mut groups: Vec<usize> = Vec::with_capacity(values.len());
    for (row, &value) in values.iter().enumerate() {
        let fresh = seen.len();
        groups.push(if row > 0 && value == values[row - 1] {
            groups[row - 1]
        } else {
            *seen.entry(value).or_insert(fresh)
        });
    }
    let repeats = if is_weak { 2 * seen.len() <= values.len() + 1 } else { seen.len() < values.len() };
    repeats.then_some(groups)
}
