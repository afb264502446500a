//! Decides which columns are coordinates, and warns where that rests on no evidence.

use super::number::is_meant_as_number;
use super::poses;
use crate::input::Frame;
use crate::input::shared::error::Cause;
use crate::input::shared::excerpt::{Excerpt, some_of};
use crate::input::shared::names::{Axis, Meaning, TRANSLATION, are_two_axes, find_column, meaning, numbered};
use crate::input::shared::shapes::Shapes;
use crate::input::shared::text::is_missing;

/// The header and the first rows of a table.
pub(super) struct Table<'a> {
    /// Empty if there is no header, and then so are the `roles`.
    pub names: Vec<String>,
    pub roles: Vec<Meaning>,
    pub sample: Vec<Vec<&'a str>>,
    pub width: usize,
    /// A column of points, and the first of the columns that were made of their numbers.
    pub parts_of: Option<(usize, usize)>,
    /// The column of times in a table of poses.
    pub clock: Option<usize>,
}

impl<'a> Table<'a> {
    pub(super) fn new(names: Option<&[String]>, sample: &[Vec<&'a str>]) -> Self {
        let width = names
            .map_or_else(|| sample.iter().map(|row| super::records::filled(row)).max().unwrap_or(0), <[String]>::len);
        let names = names.unwrap_or_default().to_vec();
        let roles = names.iter().map(|name| meaning(name)).collect();
        Self { names, roles, sample: sample.to_vec(), width, parts_of: None, clock: None }
    }

    pub(super) fn add_column(&mut self, name: String, role: Meaning) {
        self.names.push(name);
        self.roles.push(role);
        self.width += 1;
    }

    pub(super) fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    pub(super) fn names_two_axes(&self) -> bool {
        are_two_axes(&self.roles)
    }

    pub(super) fn axes(&mut self, shapes: &mut Shapes) -> Result<Vec<usize>, Cause> {
        shapes.conventions.names_its_axes |= self.names_two_axes();
        match (&shapes.options.columns[..], self.parts_of) {
            ([] | [_], Some((_, first))) => Ok((first..self.width).collect()),
            ([], None) if self.names.is_empty() => self.by_position(shapes),
            ([], None) => self.by_name(shapes),
            (wanted, _) => self.as_asked(wanted),
        }
    }

    /// Whether it has a header that names no coordinate, and no numbered family.
    pub(super) fn is_without_axes(&self) -> bool {
        let is_plain = |role: &Meaning| matches!(role, Meaning::Axis(_, 0));
        let all = Vec::from_iter(0..self.names.len());
        !self.names.is_empty()
            && !self.names_two_axes()
            && !self.roles.iter().any(is_plain)
            && self.family(&all).is_none()
    }

    /// Columns beside `axes` that are named as a position, and that move in the first rows.
    pub(super) fn other_position(&self, axes: &[usize]) -> Option<Vec<usize>> {
        let best = |axis| self.best(axis).ok().flatten();
        let plain = || Some([best(Axis::X)?, best(Axis::Y)?].into_iter().chain(best(Axis::Z)).collect());
        let on_the_earth = || Some(vec![best(Axis::Longitude)?, best(Axis::Latitude)?]);
        let moves = |&column: &usize| self.column(column).zip(self.column(column).skip(1)).any(|(a, b)| a != b);
        let is_other =
            |other: &Vec<usize>| !other.iter().any(|column| axes.contains(column)) && other.iter().any(moves);
        self.names_two_axes()
            .then(|| [on_the_earth(), poses::by_family(&self.names), plain()].into_iter().flatten().find(is_other))?
    }

    fn titles(&self, columns: &[usize]) -> String {
        some_of(columns.iter().map(|&column| self.title(column)))
    }

    pub(super) fn column(&self, index: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().filter_map(move |row| row.get(index).copied())
    }

    pub(super) fn title(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => Excerpt::from(name.as_str()).to_string(),
            None => format!("column {}", column + 1),
        }
    }

    /// One mistyped number must not turn a column into text, nor one number a column of text into coordinates.
    fn is_numeric(&self, column: usize) -> bool {
        let present = self.column(column).take(40).filter(|field| !is_missing(field));
        let numbers = present
            .clone()
            .filter(|field| fast_float2::parse::<f64, _>(field).is_ok() || is_meant_as_number(field))
            .count();
        numbers > 0 && 2 * numbers >= present.count()
    }

    /// Whether a column is 0, 1, 2, … or 1, 2, 3, ….
    fn counts_up(&self, column: usize) -> bool {
        (0..=1).any(|first: usize| self.column(column).zip(first..).all(|(field, count)| field.parse() == Ok(count)))
    }

    /// Whole numbers that a column of text parts from the other numbers, as in `7,2008-02-02 15:36,116.5,39.9`.
    pub(super) fn opens_with_an_id(&self) -> bool {
        self.names.is_empty()
            && self.width > 3
            && self.column(0).all(|field| field.parse::<u64>().is_ok())
            && self.column(1).all(|field| !is_missing(field))
            && !self.is_numeric(1)
    }

    /// Whether the first column is of whole numbers that never fall, or rises as evenly as a sampling clock.
    fn opens_like_a_clock(&self) -> bool {
        let values: Vec<f64> = self.column(0).map_while(|field| fast_float2::parse(field).ok()).collect();
        let steps = || values.windows(2).map(|pair| pair[1] - pair[0]);
        let mean = steps().sum::<f64>() / steps().len() as f64;
        let is_even = steps().all(|step| step > 0.0 && (step - mean).abs() <= 0.25 * mean);
        values.len() > 1
            && (is_even
                || steps().all(|step| step >= 0.0) && values.iter().all(|value| value.fract() == 0.0 || *value > 1e9))
    }

    fn ambiguous(&self) -> Cause {
        Cause::AmbiguousColumns(some_of((0..self.width).map(|column| self.title(column))))
    }

    fn as_asked(&self, wanted: &[String]) -> Result<Vec<usize>, Cause> {
        let names = &self.names;
        // One flag serves both files, so names pass over a file that has just that many columns and no header.
        if self.names.is_empty()
            && wanted.len() == self.width
            && wanted.iter().all(|name| name.parse::<usize>().is_err())
        {
            return Ok((0..self.width).collect());
        }
        let find = |wanted: &String| {
            find_column(wanted, names, self.width).ok_or_else(|| Cause::UnknownColumn {
                wanted: wanted.as_str().into(),
                known: some_of((0..self.width).map(|column| self.title(column))),
            })
        };
        wanted.iter().map(find).collect()
    }

    fn by_position(&mut self, shapes: &mut Shapes) -> Result<Vec<usize>, Cause> {
        if let Some((layout, axes)) =
            poses::by_structure(&self.sample, self.width).filter(|_| !shapes.options.transpose)
        {
            shapes.note(format!("layout: {layout}"));
            self.clock = (axes[0] == 1).then_some(0);
            return Ok(axes.into());
        }
        // A column that only a few rows have is those rows' fault, and is reported as such.
        let is_common = |&column: &usize| 2 * self.column(column).count() >= self.sample.len();
        let mut axes: Vec<usize> =
            (0..self.width).filter(is_common).filter(|&column| self.is_numeric(column)).collect();
        if self.opens_with_an_id() && axes.len() > 2 {
            axes.remove(0);
        }
        if self.width > 3 && !axes.is_empty() && !shapes.options.transpose {
            let is_geographic = shapes.options.frame == Some(Frame::Geographic);
            let taken = self.titles(&axes[..if is_geographic { axes.len().min(2) } else { axes.len() }]);
            shapes.warn(format!("it has no header, so took {taken} as coordinates; --columns chooses others"));
        } else if axes.len() > 2 && axes[0] == 0 && self.sample.len() >= 5 && self.opens_like_a_clock() {
            shapes.warn("column 1 looks like an index, an id or a time, but is read as a coordinate; --columns can leave it out".into());
        }
        if axes.is_empty() { Err(self.ambiguous()) } else { Ok(axes) }
    }

    /// The column that best fits `axis`, if any does; an error if several fit equally.
    fn best(&self, axis: Axis) -> Result<Option<usize>, Cause> {
        let rank = |column: usize| match self.roles[column] {
            Meaning::Axis(own, rank) if own == axis => Some(rank),
            _ => None,
        };
        let least = (0..self.width).filter_map(rank).min();
        let mut tied: Vec<usize> = (0..self.width).filter(|&column| least.is_some() && rank(column) == least).collect();
        // R calls an index that it has read back `X`.
        if tied.len() > 1 {
            tied.retain(|&column| !self.counts_up(column));
        }
        if tied.len() > 1 { Err(self.ambiguous()) } else { Ok(tied.pop()) }
    }

    /// Columns like `V1, V2, V3`, if all numbered columns have one stem.
    fn family(&self, candidates: &[usize]) -> Option<Vec<usize>> {
        let names = &self.names;
        let mut members: Vec<(usize, (&str, u32))> =
            candidates.iter().filter_map(|&column| Some((column, numbered(&names[column])?))).collect();
        members.sort_by_key(|(_, (_, number))| *number);
        let one_stem = members.len() > 1 && members.iter().all(|(_, (stem, _))| *stem == members[0].1.0);
        one_stem.then(|| members.into_iter().map(|(column, _)| column).collect())
    }

    fn by_name(&self, shapes: &mut Shapes) -> Result<Vec<usize>, Cause> {
        let is_candidate = |&column: &usize| {
            matches!(self.roles[column], Meaning::Axis(..) | Meaning::Unknown) && self.is_numeric(column)
        };
        let candidates: Vec<usize> = (0..self.width).filter(is_candidate).collect();
        let has_plain_axis =
            self.roles.iter().any(|meaning| matches!(meaning, Meaning::Axis(axis, 0 | 1) if *axis != Axis::X));
        if let Some(family) = self.family(&candidates).filter(|_| !has_plain_axis) {
            return Ok(family);
        }
        let geographic = (self.best(Axis::Longitude)?, self.best(Axis::Latitude)?);
        if let (Some(longitude), Some(latitude)) = geographic {
            return Ok(vec![longitude, latitude]);
        }
        if let Some(position) = [Axis::X, Axis::Y, Axis::Z]
            .iter()
            .any(|&axis| self.best(axis).is_err())
            .then(|| poses::by_family(&self.names))
            .flatten()
        {
            return Ok(position);
        }
        if let (Some(x), Some(y)) = (self.best(Axis::X)?, self.best(Axis::Y)?) {
            let is_pose = |column: usize| matches!(self.roles[column], Meaning::Axis(_, TRANSLATION));
            return Ok([x, y].into_iter().chain(self.best(Axis::Z)?.filter(|&z| is_pose(x) || !is_pose(z))).collect());
        }
        if candidates.is_empty() || geographic != (None, None) && candidates.len() > 1 {
            return Err(self.ambiguous());
        }
        if !candidates.iter().all(|&column| matches!(self.roles[column], Meaning::Axis(_, 0))) {
            let taken = self.titles(&candidates);
            shapes.warn(format!(
                "no columns are named x, y or lon, lat, so took {taken} as coordinates; --columns chooses others"
            ));
        }
        Ok(candidates)
    }
}
