//! Turns rows of fields into curves. Tables and JSON records both come through here.

use super::number::{Hemisphere, Reader, hemisphere, sexagesimal};
use super::plan::IdColumn;
use super::split::{self, Trust};
use super::{Plan, cells};
use crate::input::shared::error::Cause;
use crate::input::shared::excerpt::some_of;
use crate::input::shared::line::Line;
use crate::input::shared::order::Stamps;
use crate::input::shared::sense::{Outcome, Survey};
use crate::input::shared::shapes::{Shapes, curve_name};
use crate::input::shared::system::System;
use crate::input::shared::text::is_missing;
use crate::input::{Frame, MOST_CURVES};

pub(crate) struct Rows<'a> {
    plan: Plan,
    numbers: Reader,
    /// All vertices, whichever curve they belong to.
    all: Line,
    /// For each id column, its value at each vertex; likewise for the columns that give the order.
    ids: Vec<Vec<&'a str>>,
    stamps: Vec<Vec<&'a str>>,
    survey: Survey<'a>,
    /// The UTM zone of the first row, and another if one came.
    zones: Vec<u32>,
    /// How many rows were marked as not visible.
    hidden: usize,
    vertex: Vec<f64>,
    /// With one column or more besides, or on the Earth, a NaN is a fix with no position rather than a fault.
    tolerates_nan: bool,
    is_geographic: bool,
}

/// The rows of each curve, by some of the plan's columns of ids.
struct Split {
    ids: std::ops::Range<usize>,
    curves: Vec<Vec<usize>>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(plan: Plan, numbers: Reader, shapes: &Shapes) -> Self {
        let all = if plan.is_matrix || shapes.options.transpose {
            shapes.matrix(plan.system)
        } else {
            shapes.line(plan.system)
        };
        let is_geographic = shapes.line(plan.system).frame() == Frame::Geographic;
        let [ids, stamps] = [plan.ids.len(), plan.order.len()].map(|columns| vec![Vec::new(); columns]);
        let tolerates_nan = is_geographic || plan.has_other_columns;
        // Columns of ids come first, as only so many are followed.
        let is_an_id = |column: &usize| plan.ids.iter().any(|id| id.index == *column);
        let others = (0..plan.table.width).filter(|column| !is_an_id(column) && !plan.axes().contains(column));
        let survey = Survey::of(plan.ids.iter().map(|id| id.index).chain(others.take_while(|&column| column < 1000)));
        Self {
            survey,
            plan,
            numbers,
            all,
            ids,
            stamps,
            zones: Vec::new(),
            hidden: 0,
            vertex: Vec::new(),
            tolerates_nan,
            is_geographic,
        }
    }

    /// For a format in which the decimal mark is always a point.
    pub(crate) fn with_points(plan: Plan, shapes: &Shapes) -> Self {
        Self::new(plan, Reader::POINT, shapes)
    }

    pub(crate) fn push(&mut self, fields: &[&'a str]) -> Result<(), Cause> {
        let Some(cell) = self.plan.point_cell else { return self.push_plain(fields) };
        let field = fields.get(cell.index).copied().unwrap_or_default();
        let parts = cells::point(field).or(is_missing(field).then(Vec::new));
        let mut fields = fields.to_vec();
        fields.resize(cell.first_part, "");
        fields.extend(parts.ok_or(Cause::Expected { wanted: "a point", found: field.into() })?);
        self.push_plain(&fields)
    }

    fn coordinate(&mut self, fields: &[&str], axis: usize) -> Result<Option<f64>, Cause> {
        let column = self.plan.axes()[axis];
        let whole = fields.get(column).copied().unwrap_or_default();
        if !self.is_geographic {
            return match self.numbers.read(whole)? {
                None if !self.tolerates_nan && whole.to_lowercase().ends_with("nan") => {
                    Err(Cause::NotFinite(whole.into()))
                }
                value => Ok(value),
            };
        }
        let (field, half) = hemisphere(whole);
        // Some loggers give the hemisphere a column of its own, and some tables put it in the header.
        let is_next_south_or_west = matches!(fields.get(column + 1), Some(&"S" | &"W"));
        let half = half
            .or((is_next_south_or_west || self.plan.counts_south_or_west[axis.min(1)])
                .then_some(Hemisphere::SouthOrWest));
        let value = self.numbers.read(field).or_else(|why| sexagesimal(field).map(Some).ok_or(why))?;
        Ok(value.map(|value| half.map_or(value, |half| half.signed(value))))
    }

    #[inline]
    fn push_plain(&mut self, fields: &[&'a str]) -> Result<(), Cause> {
        let field = |index: usize| fields.get(index).copied().unwrap_or_default();
        if self.plan.visible.is_some_and(|column| field(column).eq_ignore_ascii_case("false")) {
            self.hidden += 1;
            return Ok(());
        }
        self.vertex.clear();
        for axis in 0..self.plan.axes().len() {
            let value = self.coordinate(fields, axis)?;
            self.vertex.extend(value);
        }
        if self.vertex.len() < self.plan.axes().len() {
            self.all.skipped += 1;
            return if self.vertex.is_empty() || self.is_geographic { Ok(()) } else { Err(Cause::MissingCoordinate) };
        }
        let skipped = self.all.skipped;
        self.all.push(&self.vertex)?;
        if self.all.skipped > skipped {
            return Ok(());
        }
        self.survey.push(fields);
        for (values, id) in self.ids.iter_mut().zip(&self.plan.ids) {
            // A spreadsheet often has the id on a curve's first row alone.
            let inherited = values.last().copied().filter(|_| field(id.index).is_empty() && id.trust != Trust::Weak);
            values.push(inherited.unwrap_or(field(id.index)));
        }
        self.stamps.iter_mut().zip(&self.plan.order).for_each(|(stamps, column)| stamps.push(field(column.index)));
        let zone =
            self.plan.zone.and_then(|index| field(index).trim_end_matches(|c: char| !c.is_ascii_digit()).parse().ok());
        self.zones.extend(zone.filter(|zone| self.zones.len() < 2 && !self.zones.contains(zone)));
        Ok(())
    }

    /// `name` is the curve's, unless an id column gives names.
    pub(crate) fn finish(mut self, name: Option<&str>, shapes: &mut Shapes) -> Result<(), Cause> {
        shapes.skipped += std::mem::take(&mut self.all.skipped);
        if self.hidden > 0 {
            shapes.warn(format!("skipped {} row(s) in which \"visible\" is false", self.hidden));
        }
        self.all.name = name.map(str::to_owned);
        match self.zones[..] {
            [first, second] if shapes.options.columns.is_empty() => return Err(Cause::ZoneChanges([first, second])),
            [first, second] => {
                shapes.warn(format!("the UTM zone changes from {first} to {second}, so lengths across that are wrong"))
            }
            // The code of that zone on WGS 84, so that two files can be compared.
            [zone @ 1..=60] if self.all.system == System::PLANE => {
                self.all.system = System::Planar(Some(32_600 + zone))
            }
            _ => {}
        }
        if self.plan.has_axis_rows {
            shapes.warn("read with one row per axis, as its rows are labelled x and y".into());
            return shapes.add_transposed(&self.all);
        }
        let mut splits = self.splits();
        let (split, next) = (splits.next(), splits.next());
        drop(splits);
        self.plan.table.roles.split = split.iter().flat_map(|split| self.columns_of(split)).collect();
        if let Some(shown) = shapes.first_rows.as_mut().filter(|_| self.plan.is_first) {
            shown.roles.split = self.plan.table.roles.split.clone();
        }
        shapes.check(&Outcome {
            table: &self.plan.table,
            all: &self.all,
            curves: split.as_ref().map(|split| &split.curves[..]),
            next_split: next.as_ref().map(|next| (self.plan.ids[next.ids.start].index, &next.curves[..])),
            other_axes: self.plan.other_axes.as_deref(),
            stamps: self.stamps.first().map_or(&[], |stamps| stamps),
            survey: &self.survey,
        });
        if let Some(split) = split {
            return self.add_each(split, shapes);
        }
        let constant = self.ids.iter().find(|values| values.iter().all(|value| *value == values[0]));
        self.all.name =
            self.all.name.take().or(constant.and_then(|values| values.first()).map(|&value| value.to_owned()));
        let is_never_repeated = |(id, values): &(&IdColumn, &Vec<&str>)| {
            id.trust == Trust::Strong && values.len() > 1 && values[0] != values[1]
        };
        if let Some((id, _)) = self.plan.ids.iter().zip(&self.ids).find(is_never_repeated) {
            shapes.warn(format!(
                "{} differs on every row, so the rows may be of different things; they were joined into one curve, which \
                 --split-by none confirms",
                id.name
            ));
        }
        add_in_order(self.all, &self.plan, &self.stamps, shapes)
    }

    /// Columns that were given tell curves apart together. Those that were found do so each alone, the surest first.
    fn splits(&self) -> impl Iterator<Item = Split> {
        let count = self.ids.len();
        let together = if self.plan.ids.iter().any(|id| id.trust == Trust::Given) { count } else { 1 };
        (0..count).step_by(together).filter_map(move |first| {
            let ids = first..first + together;
            let values = Vec::from_iter(self.ids[ids.clone()].iter().map(Vec::as_slice));
            values.iter().find(|values| values.iter().any(|value| *value != values[0]))?;
            Some(Split { ids, curves: split::curves(&values, self.plan.ids[first].trust)? })
        })
    }

    fn columns_of(&self, split: &Split) -> Vec<usize> {
        self.plan.ids[split.ids.clone()].iter().map(|id| id.index).collect()
    }

    fn add_each(&self, Split { ids, curves }: Split, shapes: &mut Shapes) -> Result<(), Cause> {
        shapes.note(format!("curves told apart by: {}", some_of(self.plan.ids[ids.clone()].iter().map(|id| &id.name))));
        if curves.len() > MOST_CURVES {
            return Err(Cause::TooManyCurves);
        }
        for rows in &curves {
            let name = curve_name(self.ids[ids.clone()].iter().map(|values| values[rows[0]].replace("\"\"", "\"")));
            let stamps = Vec::from_iter(self.stamps.iter().map(|all| rows.iter().map(|&row| all[row]).collect()));
            add_in_order(self.all.select(name, rows), &self.plan, &stamps, shapes)?;
        }
        Ok(())
    }
}

fn add_in_order(mut line: Line, plan: &Plan, stamps: &[Vec<&str>], shapes: &mut Shapes) -> Result<(), Cause> {
    if let Some((times, calendar)) = stamps.split_first() {
        line = shapes.arranged(line, Stamps { column: &plan.order[0].name, times, calendar })?;
    }
    shapes.add(line)
}
