//! What each column of a table is for.

use super::cells;
use super::columns::Table;
use super::number::hemisphere;
use super::split::Trust;
use crate::input::shared::error::Cause;
use crate::input::shared::excerpt::some_of;
use crate::input::shared::first_rows::{FirstRows, Roles};
use crate::input::shared::names::{self, Axis, Meaning, WEAK_ID, numbered};
use crate::input::shared::shapes::Shapes;
use crate::input::shared::stamp::is_date_and_time;
use crate::input::shared::system::System;
use crate::input::shared::text::is_missing;
use crate::input::{Angles, Column};

/// How many columns of ids, or of the calendar, are followed at once.
const MOST_IDS: usize = 3;
/// Only so many columns are searched for an id, a time or a point.
const MOST_SEARCHED: usize = 200;

/// A column that may split the table into curves.
#[derive(Clone, Debug)]
pub(super) struct IdColumn {
    pub index: usize,
    pub name: String,
    pub trust: Trust,
}

#[derive(Clone, Debug)]
pub(super) struct OrderColumn {
    pub index: usize,
    pub name: String,
}

/// A column of points, whose numbers count as further columns from `first_part` on.
#[derive(Clone, Copy, Debug)]
pub(super) struct PointCell {
    pub index: usize,
    pub first_part: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// With the coordinates and the order. The split is known only when all rows are in.
    pub(super) table: FirstRows,
    /// Other columns that are named as a position, and that move.
    pub(super) other_axes: Option<Vec<usize>>,
    /// Whether it is the file's first table.
    pub(super) is_first: bool,
    pub(super) system: System,
    /// For longitude and latitude, whether the header says that they count west or south.
    pub(super) counts_south_or_west: [bool; 2],
    pub(super) point_cell: Option<PointCell>,
    /// Surest first.
    pub(super) ids: Vec<IdColumn>,
    /// A sequence or a time, and then the columns of the calendar that go with it.
    pub(super) order: Vec<OrderColumn>,
    /// The column of the UTM zone.
    pub(super) zone: Option<usize>,
    /// The column that is `false` in rows that are not to be used.
    pub(super) visible: Option<usize>,
    /// Nothing but position says what the columns are.
    pub(super) is_matrix: bool,
    /// The rows are labelled `x`, `y`, so each is an axis.
    pub(super) has_axis_rows: bool,
    /// Whether a row has more to it than coordinates.
    pub(super) has_other_columns: bool,
}

impl Plan {
    pub(crate) fn choose(names: Option<&[String]>, sample: &[Vec<&str>], shapes: &mut Shapes) -> Result<Self, Cause> {
        let mut table = Table::new(names, sample);
        let point_cell = with_point_cell(&mut table, shapes);
        let (mut first_rows, is_first) =
            (FirstRows::new(&table.names, &table.sample, table.width), shapes.first_rows.is_none());
        first_rows.is_guessed = shapes.options.columns.is_empty() && table.is_without_axes();
        shapes.first_rows.get_or_insert_with(|| first_rows.clone());
        let axes = table.axes(shapes)?;
        let has = |axis| {
            axes.iter()
                .copied()
                .find(|&column| matches!(table.roles.get(column), Some(&Meaning::Axis(own, _)) if own == axis))
        };
        // Columns that the user lists by number stay in the order given, which is how a wrong header is overruled.
        let is_as_given = shapes.options.columns.iter().any(|wanted| wanted.parse::<usize>().is_ok())
            || point_cell.is_some() && !shapes.options.columns.is_empty();
        let (axes, system) = match (has(Axis::Longitude), has(Axis::Latitude)) {
            (Some(longitude), Some(latitude)) => (
                if is_as_given { axes } else { vec![longitude, latitude] },
                System::Geographic(angles(&table, longitude, latitude)),
            ),
            _ => (axes, System::PLANE),
        };
        shapes.note(format!("coordinates: {}", some_of(axes.iter().map(|&column| table.title(column)))));
        if let System::Geographic(angles) = shapes.line(system).system
            && angles != Angles::Degrees
        {
            shapes.note(format!("angles: {}", format!("{angles:?}").to_lowercase()));
        }
        if names.is_some() && axes.len() < table.width {
            let others = (0..table.width.min(MOST_SEARCHED)).filter(|column| !axes.contains(column));
            shapes.note(format!("other columns: {}", some_of(others.map(|column| table.title(column)))));
        }
        let labels = |name: &str| table.column(0).any(|field| field.eq_ignore_ascii_case(name));
        let is_utm = system == System::PLANE && axes.iter().any(|&column| names::is_of_a_grid(table.name(column)));
        let order = order(&table, &axes, shapes);
        first_rows.roles =
            Roles { axes: axes.clone(), split: Vec::new(), order: order.first().map(|column| column.index) };
        if is_first {
            shapes.first_rows = Some(first_rows.clone());
        }
        Ok(Self {
            table: first_rows,
            other_axes: table.other_position(&axes),
            is_first,
            counts_south_or_west: [0, 1]
                .map(|k| axes.get(k).is_some_and(|&column| names::counts_south_or_west(table.name(column)))),
            point_cell,
            ids: ids(&table, &axes, shapes),
            order,
            zone: (0..table.width.min(MOST_SEARCHED))
                .find(|&column| system == System::PLANE && names::is_zone(table.name(column), is_utm)),
            visible: table.names.iter().position(|name| name.eq_ignore_ascii_case(names::VISIBLE)),
            is_matrix: system == System::PLANE
                && names.is_none_or(|_| axes.iter().all(|&column| numbered(table.name(column)).is_some()))
                && point_cell.is_none(),
            has_axis_rows: sample.len() <= 3
                && sample[0].first().is_some_and(|label| label.eq_ignore_ascii_case("x"))
                && labels("y"),
            has_other_columns: axes.len() < table.width,
            system,
        })
    }

    pub(super) fn axes(&self) -> &[usize] {
        &self.table.roles.axes
    }

    /// How many fields a row must have for all its coordinates.
    pub(super) fn width(&self) -> usize {
        self.point_cell.map_or(self.axes().iter().max().map_or(0, |last| last + 1), |cell| cell.index + 1)
    }
}

/// Where no columns are named as coordinates, gives the numbers in a column of points columns of their own.
fn with_point_cell(table: &mut Table, shapes: &mut Shapes) -> Option<PointCell> {
    let asked = &shapes.options.columns;
    let is_asked = |name: &str| {
        asked.iter().any(|wanted| wanted == name || wanted.rsplit_once('.').is_some_and(|(stem, _)| stem == name))
    };
    let holds_points = |&column: &usize| {
        let cells = || table.column(column).take(40).filter(|cell| !is_missing(cell));
        2 * cells().filter(|cell| cells::point(cell).is_some()).count() > cells().count()
    };
    let is_wanted =
        |&column: &usize| if asked.is_empty() { !table.names_two_axes() } else { is_asked(table.name(column)) };
    let candidates = (0..table.names.len().min(MOST_SEARCHED)).filter(is_wanted).filter(holds_points);
    let index = candidates.min_by_key(|&column| !names::is_for_points(table.name(column)))?;
    let (name, first_part) = (table.name(index).to_owned(), table.width);
    for row in &mut table.sample {
        let parts = row.get(index).and_then(|cell| cells::point(cell)).unwrap_or_default();
        row.resize(first_part, "");
        row.extend(parts);
    }
    let points: Vec<Vec<f64>> =
        table.sample.iter().map(|row| row[first_part..].iter().filter_map(|part| degrees(part)).collect()).collect();
    let points: Vec<Vec<f64>> = points.into_iter().filter(|point| !point.is_empty()).collect();
    let has = |mark: &str| table.column(index).any(|cell| cell.contains(mark));
    // ISO 6709 and the geo URI put latitude first, and GeoJSON's square brackets longitude.
    let axes = match (has("°") || has("geo:"), has("[")) {
        (true, _) if names::pair_of_axes(&name).is_none() => [Axis::Latitude, Axis::Longitude],
        (_, is_bracketed) => {
            cells::axes_of(&name, &points, if is_bracketed { Axis::Longitude } else { Axis::Latitude }, shapes)
        }
    };
    let has_z = axes[0] == Axis::X && points.iter().any(|point| point.len() == 3);
    for (part, axis) in axes.into_iter().chain(has_z.then_some(Axis::Z)).enumerate() {
        table.add_column(format!("{name}.{part}"), Meaning::Axis(axis, 0));
    }
    table.parts_of = Some((index, first_part));
    Some(PointCell { index, first_part })
}

fn degrees(field: &str) -> Option<f64> {
    fast_float2::parse(hemisphere(field).0.trim_end_matches('°')).ok()
}

/// The unit of two columns of angles: by their names or, with a hemisphere beside them, by their size.
fn angles(table: &Table, longitude: usize, latitude: usize) -> Angles {
    let largest = |column| table.column(column).filter_map(degrees).fold(0.0, |most, angle: f64| angle.abs().max(most));
    let is_beyond_degrees = largest(latitude) > 91.0 || largest(longitude) > 360.0;
    let has_hemisphere = table.column(latitude).any(|field| hemisphere(field).1.is_some())
        || table.column(latitude + 1).any(|field| matches!(field, "N" | "S"));
    match names::angles(table.name(latitude)) {
        Some(angles) if angles == Angles::Radians || is_beyond_degrees => angles,
        None if is_beyond_degrees && has_hemisphere && largest(latitude) <= 9000.0 => Angles::Nmea,
        _ => Angles::Degrees,
    }
}

fn order(table: &Table, axes: &[usize], shapes: &mut Shapes) -> Vec<OrderColumn> {
    let holds_moments = |&column: &usize| table.column(column).take(3).all(is_date_and_time);
    let detect = || match table.names.is_empty() {
        true => table.clock.or_else(|| (0..table.width.min(MOST_SEARCHED)).find(holds_moments)),
        false => names::ordering(&table.names).filter(|column| !axes.contains(column)),
    };
    let Some(first) = shapes.options.order_by.or_detected(&table.names, table.width, shapes, detect) else {
        return Vec::new();
    };
    let is_its_calendar = |&column: &usize| {
        column != first && names::is_of_the_calendar(table.name(column)) && names::is_time(table.name(first))
    };
    let calendar = (0..table.width.min(MOST_SEARCHED)).filter(is_its_calendar).take(MOST_IDS);
    [first].into_iter().chain(calendar).map(|index| OrderColumn { index, name: table.title(index) }).collect()
}

fn ids(table: &Table, axes: &[usize], shapes: &mut Shapes) -> Vec<IdColumn> {
    let column = |index, trust| IdColumn { index, name: table.title(index), trust };
    if shapes.options.split_by != Column::Detected {
        let given = shapes.options.split_by.among(&table.names, table.width, "--split-by", shapes);
        return given.into_iter().map(|index| column(index, Trust::Given)).collect();
    }
    let rank = |column: usize| match table.roles.get(column) {
        Some(&Meaning::Id(rank)) => Some(rank),
        // Without a header, a column of words; dates and times start with a digit.
        None if table.column(column).all(|field| field.starts_with(char::is_alphabetic)) => Some(WEAK_ID),
        None if column == 0 && table.opens_with_an_id() => Some(WEAK_ID),
        _ => None,
    };
    let others = || (0..table.width.min(MOST_SEARCHED)).filter(|column| !axes.contains(column));
    let mut ranked: Vec<(u8, usize)> = others().filter_map(|column| Some((rank(column)?, column))).collect();
    ranked.sort_unstable();
    let trust = |rank| if rank >= WEAK_ID { Trust::Weak } else { Trust::Strong };
    ranked.into_iter().take(MOST_IDS).map(|(rank, index)| column(index, trust(rank))).collect()
}
