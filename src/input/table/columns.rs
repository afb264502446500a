//! Decides which columns are coordinates, and which might tell curves apart.

use super::names::{Axis, Meaning, TRANSLATION, WEAK_ID, meaning, numbered};
use super::number::{is_meant_as_number, is_missing};
use crate::input::Frame;
use crate::input::error::{Cause, Excerpt, some_of};
use crate::input::shapes::Shapes;

/// How many id columns are followed at once.
const MOST_IDS: usize = 3;

/// A column that may split the table into curves.
#[derive(Clone, Debug)]
pub(super) struct IdColumn {
    pub index: usize,
    pub name: String,
    /// A weak one is believed only if its values repeat a lot.
    pub is_weak: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    axes: Vec<usize>,
    pub(super) frame: Frame,
    /// Surest first.
    pub(super) ids: Vec<IdColumn>,
    /// Nothing but position says what the columns are.
    pub(super) is_matrix: bool,
    /// The rows are labelled `x`, `y`, so each is an axis.
    pub(super) has_axis_rows: bool,
    /// Whether a row has more to it than coordinates.
    pub(super) has_other_columns: bool,
}

struct Table<'a> {
    names: Option<&'a [String]>,
    roles: Vec<Meaning>,
    sample: &'a [Vec<&'a str>],
    width: usize,
}

impl Plan {
    pub(crate) fn choose(names: Option<&[String]>, sample: &[Vec<&str>], shapes: &mut Shapes) -> Result<Self, Cause> {
        let width = names
            .map_or_else(|| sample.iter().map(|row| super::records::filled(row)).max().unwrap_or(0), <[String]>::len);
        let roles = names.unwrap_or_default().iter().map(|name| meaning(name)).collect();
        let table = Table { names, roles, sample, width };
        let axes = match &shapes.options.columns[..] {
            [] if names.is_some() => table.by_name(shapes)?,
            [] => table.by_position(shapes)?,
            wanted => table.as_asked(wanted)?,
        };
        let has = |axis| {
            axes.iter()
                .copied()
                .find(|&column| matches!(table.roles.get(column), Some(&Meaning::Axis(own, _)) if own == axis))
        };
        let (axes, frame) = match (has(Axis::Longitude), has(Axis::Latitude)) {
            // Columns that the user lists by number stay in the order given, which is how a wrong header is overruled.
            (Some(_), Some(_)) if shapes.options.columns.iter().any(|wanted| wanted.parse::<usize>().is_ok()) => {
                (axes, Frame::Geographic)
            }
            (Some(longitude), Some(latitude)) => (vec![longitude, latitude], Frame::Geographic),
            _ => (axes, Frame::Planar),
        };
        shapes.note(format!("coordinates: {}", some_of(axes.iter().map(|&column| table.title(column)))));
        if names.is_some() && axes.len() < width {
            let others = (0..width.min(200)).filter(|column| !axes.contains(column));
            shapes.note(format!("other columns: {}", some_of(others.map(|column| table.title(column)))));
        }
        let labels = |name: &str| table.column(0).any(|field| field.eq_ignore_ascii_case(name));
        Ok(Self {
            ids: table.ids(&axes),
            is_matrix: frame == Frame::Planar
                && names.is_none_or(|names| axes.iter().all(|&column| numbered(&names[column]).is_some())),
            has_axis_rows: sample.len() <= 3
                && sample[0].first().is_some_and(|label| label.eq_ignore_ascii_case("x"))
                && labels("y"),
            has_other_columns: axes.len() < width,
            axes,
            frame,
        })
    }

    pub(super) fn axes(&self) -> &[usize] {
        &self.axes
    }

    /// How many fields a row must have for all its coordinates.
    pub(super) fn width(&self) -> usize {
        self.axes.iter().max().map_or(0, |last| last + 1)
    }
}

impl Table<'_> {
    fn column(&self, index: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().filter_map(move |row| row.get(index).copied())
    }

    fn title(&self, column: usize) -> String {
        match self.names.and_then(|names| names.get(column)).filter(|name| !name.is_empty()) {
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
    fn opens_with_an_id(&self) -> bool {
        self.names.is_none()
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
        let names = self.names.unwrap_or_default();
        // One flag serves both files, so names pass over a file that has just that many columns and no header.
        if self.names.is_none()
            && wanted.len() == self.width
            && wanted.iter().all(|name| name.parse::<usize>().is_err())
        {
            return Ok((0..self.width).collect());
        }
        let find = |wanted: &String| {
            let by_number = || {
                wanted.parse::<usize>().ok().filter(|number| (1..=self.width).contains(number)).map(|number| number - 1)
            };
            let loosely = || names.iter().position(|name| super::names::words(name) == super::names::words(wanted));
            names.iter().position(|name| name == wanted).or_else(by_number).or_else(loosely).ok_or_else(|| {
                Cause::UnknownColumn {
                    wanted: wanted.as_str().into(),
                    known: some_of((0..self.width).map(|column| self.title(column))),
                }
            })
        };
        wanted.iter().map(find).collect()
    }

    fn by_position(&self, shapes: &mut Shapes) -> Result<Vec<usize>, Cause> {
        // A column that only a few rows have is those rows' fault, and is reported as such.
        let is_common = |&column: &usize| 2 * self.column(column).count() >= self.sample.len();
        let mut axes: Vec<usize> =
            (0..self.width).filter(is_common).filter(|&column| self.is_numeric(column)).collect();
        if self.opens_with_an_id() && axes.len() > 2 {
            axes.remove(0);
        } else if axes.len() > 2 && axes[0] == 0 && self.sample.len() >= 5 && self.opens_like_a_clock() {
            shapes.warnings.push("column 1 looks like an index, an id or a time, but is read as a coordinate; --columns can leave it out".into());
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
        let names = self.names?;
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
        if let (Some(x), Some(y)) = (self.best(Axis::X)?, self.best(Axis::Y)?) {
            let is_pose = |column: usize| matches!(self.roles[column], Meaning::Axis(_, TRANSLATION));
            return Ok([x, y].into_iter().chain(self.best(Axis::Z)?.filter(|&z| is_pose(x) || !is_pose(z))).collect());
        }
        if candidates.is_empty() || geographic != (None, None) && candidates.len() > 1 {
            return Err(self.ambiguous());
        }
        if candidates.len() > 2 {
            let titles = some_of(candidates.iter().map(|&column| self.title(column)));
            shapes
                .warnings
                .push(format!("no column is named x, y or lon, lat; took {titles} as coordinates (see --columns)"));
        }
        Ok(candidates)
    }

    fn ids(&self, axes: &[usize]) -> Vec<IdColumn> {
        let rank = |column: usize| match self.roles.get(column) {
            Some(&Meaning::Id(rank)) => Some(rank),
            // Without a header, a column of words; dates and times start with a digit.
            None if self.column(column).all(|field| field.starts_with(char::is_alphabetic)) => Some(WEAK_ID),
            None if column == 0 && self.opens_with_an_id() => Some(WEAK_ID),
            _ => None,
        };
        let mut ranked: Vec<(u8, usize)> =
            (0..self.width.min(200)).filter_map(|column| Some((rank(column)?, column))).collect();
        ranked.retain(|(_, column)| !axes.contains(column));
        ranked.sort_unstable();
        ranked
            .into_iter()
            .take(MOST_IDS)
            .map(|(rank, index)| IdColumn { index, name: self.title(index), is_weak: rank >= WEAK_ID })
            .collect()
    }
}
