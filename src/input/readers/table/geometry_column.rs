//! Tables with a whole geometry in each row.

use super::cells::{Geometry, axes_of, points};
use super::layout::Layout;
use super::records::Records;
use crate::input::Column;
use crate::input::readers::logs::polyline;
use crate::input::readers::{geojson, wkb, wkt};
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::excerpt::Excerpt;
use crate::input::shared::first_rows::{FirstRows, Roles};
use crate::input::shared::line::Line;
use crate::input::shared::names::{self, Axis, Meaning, WEAK_ID, meaning};
use crate::input::shared::shapes::{Labels, Points, Shapes, curve_name};
use crate::input::shared::system::System;
use crate::input::shared::text::is_missing;

/// A column with a geometry in each row.
#[derive(Clone, Copy)]
pub(super) struct GeometryColumn {
    index: usize,
    kind: Geometry,
}

impl GeometryColumn {
    /// Columns that are named as coordinates outrank a stray cell, and a column that only repeats them as points.
    pub(super) fn find(layout: &Layout, shapes: &Shapes) -> Option<Self> {
        let names = layout.names.as_deref().unwrap_or_default();
        let has = |axis| names.iter().any(|name| matches!(meaning(name), Meaning::Axis(own, 0 | 1) if own == axis));
        let (has_degrees, has_x_and_y) = (has(Axis::Longitude) && has(Axis::Latitude), has(Axis::X) && has(Axis::Y));
        let asked = &shapes.options.columns;
        let is_asked = |index: usize| {
            let is_part = |wanted: &String| names.get(index).is_some_and(|name| wanted.split('.').next() == Some(name));
            asked.iter().any(|wanted| is_part(wanted) || *wanted == (index + 1).to_string())
        };
        let of_column = |index: usize| {
            let cells = || {
                layout
                    .sample
                    .iter()
                    .filter_map(|row| row.get(index).copied())
                    .filter(|cell| !is_missing(cell) && *cell != "[]")
            };
            let may_be_encoded = names.get(index).is_some_and(|name| names::is_for_polylines(name));
            let kind_of =
                |cell| Geometry::of(cell).or((may_be_encoded && polyline::is_one(cell)).then_some(Geometry::Polyline));
            let kind = cells().take(20).find_map(kind_of)?;
            let rivals = if has_degrees || has_x_and_y { layout.sample.len() } else { cells().count() };
            let is_a_point =
                |cell: &str| cell.to_uppercase().contains("POINT") || kind == Geometry::Wkb && cell.len() <= 82;
            let repeats = (has_degrees || !asked.is_empty() && has_x_and_y) && cells().take(5).all(is_a_point);
            let is_usual =
                2 * cells().filter(|cell| kind_of(cell).is_some()).count() >= rivals + usize::from(has_x_and_y);
            (is_asked(index) || is_usual && !repeats && (asked.is_empty() || kind == Geometry::Wkt))
                .then_some(Self { index, kind })
        };
        (0..layout.width.min(200)).find_map(of_column)
    }

    pub(super) fn read(self, layout: &Layout, shapes: &mut Shapes) -> Result<(), Fault> {
        let names = layout.names.as_deref().unwrap_or_default();
        let title = names.get(self.index).cloned().unwrap_or_else(|| (self.index + 1).to_string());
        shapes.note(format!("coordinates: the geometry in column {}", Excerpt::from(title.as_str())));
        shapes.conventions.names_its_axes = true;
        let rank = |(index, name): (usize, &String)| {
            if let Meaning::Id(rank) = meaning(name) { Some((rank, index)) } else { None }
        };
        let (ids, is_an_owner) = match &shapes.options.split_by {
            Column::Detected => {
                let surest = names.iter().enumerate().filter(|(index, _)| *index != self.index).filter_map(rank).min();
                (Vec::from_iter(surest.map(|(_, index)| index)), surest.is_some_and(|(rank, _)| rank < WEAK_ID))
            }
            chosen => (chosen.among(names, layout.width, "--split-by", shapes), true),
        };
        let order = shapes.options.order_by.or_detected(names, layout.width, shapes, || names::ordering(names));
        let list = (self.kind == Geometry::List).then(|| self.axes_of_lists(layout, &title, shapes));
        let (mut records, mut fields) = (Records::new(layout.body, layout.delimiter), Vec::new());
        let mut singles = Points::new(shapes);
        singles.owned_by = ids.first().and_then(|&column| names.get(column)).cloned().unwrap_or_default();
        let roles = Roles { axes: vec![self.index], split: ids.clone(), order };
        shapes.first_rows.get_or_insert(FirstRows { roles, ..FirstRows::new(names, &layout.sample, layout.width) });
        while let Some(record) = records.next(&mut fields)? {
            let cell = *fields
                .get(self.index)
                .ok_or_else(|| Cause::Ragged { found: fields.len(), expected: layout.width }.at(record))?;
            let joined = curve_name(ids.iter().filter_map(|&column| fields.get(column).copied()));
            let name = joined.as_deref();
            let stamp =
                order.and_then(|column| Some([names.get(column).map_or("", String::as_str), *fields.get(column)?]));
            let labels = Labels { name, owner: name.filter(|_| is_an_owner), stamp };
            let read = match self.kind {
                _ if is_missing(cell) => Ok(()),
                Geometry::Wkt => wkt::read_into(cell, labels, &mut singles, shapes),
                Geometry::Wkb => wkb::read(cell, labels, &mut singles, shapes).map_err(Fault::from),
                Geometry::GeoJson => {
                    geojson::read_cell(&cell.replace("\"\"", "\"").replace('\'', "\""), labels, &mut singles, shapes)
                        .map_err(Fault::unplaced)
                }
                Geometry::Polyline => polyline::add(cell, name, shapes).map_err(Fault::from),
                Geometry::List => add_list(cell, name, list.unwrap_or([Axis::X, Axis::Y]), shapes).map_err(Fault::from),
            };
            read.map_err(|fault| fault.or_at(record))?;
        }
        Ok(singles.finish(shapes)?)
    }

    fn axes_of_lists(self, layout: &Layout, title: &str, shapes: &mut Shapes) -> [Axis; 2] {
        let cells = layout.sample.iter().filter_map(|row| row.get(self.index));
        let longest = cells.max_by_key(|cell| cell.len()).copied().unwrap_or_default();
        let axes = axes_of(title, &points(longest).flatten().collect::<Vec<_>>(), Axis::Longitude, shapes);
        match &shapes.options.columns[..] {
            [first, _] if axes[0] != Axis::X && first.ends_with(".1") => [Axis::Latitude, Axis::Longitude],
            [_, _] if axes[0] != Axis::X => [Axis::Longitude, Axis::Latitude],
            _ => axes,
        }
    }
}

fn add_list(cell: &str, name: Option<&str>, [first, _]: [Axis; 2], shapes: &mut Shapes) -> Result<(), Cause> {
    let mut line = Line {
        name: name.map(str::to_owned),
        ..shapes.line(if first == Axis::X { System::PLANE } else { System::DEGREES })
    };
    for point in points(cell) {
        let mut point = point?;
        if first == Axis::Latitude && point.len() > 1 {
            point.swap(0, 1);
        }
        line.push(&point)?;
    }
    shapes.add(line)
}
