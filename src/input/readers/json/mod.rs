//! JSON and JSON Lines: arrays of vertices, records, columns, and objects that name several curves.

mod services;
mod spelling;

pub(in crate::input) use spelling::plainly_spelt;

use super::json_node::{self, Member, Node};
use super::table::{Plan, Rows};
use super::{geojson, topojson};
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::names::{Axis, Meaning, meaning, names_two_axes, pair_of_axes};
use crate::input::shared::shapes::{Labels, Points, Shapes, short_name};
use crate::input::{Edges, Frame, ReadOptions};

/// How many records are looked at to find the keys.
const SAMPLE_RECORDS: usize = 300;
/// How deep in a record its position may lie.
const MOST_NESTED: usize = 5;
const MOST_KEYS: usize = crate::input::MOST_DIMENSIONS + 64;

pub(in crate::input) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    let values = json_node::parse(text)?;
    let is_geojson = |node: Node| geojson::is_geojson(&node.members());
    if values.iter().take(1).any(|&node| is_geojson(node) || node.first().is_some_and(is_geojson)) {
        shapes.note("format: GeoJSON".into());
        return geojson::read(&values, shapes);
    }
    let format = format!("format: {}", if values.len() == 1 { "JSON" } else { "JSON Lines" });
    shapes.note(format.clone());
    let timeline = if let [only] = values[..] { services::timeline(only) } else { None };
    let mut reader = Reader { shapes, first_axis: Axis::X };
    let read = match values[..] {
        _ if timeline.is_some() => reader.records(&timeline.unwrap_or_default(), None),
        [only] => reader.value(only, None),
        _ => reader.list(&values, None),
    };
    // What the shape of the file suggests gives way to records that name their position, however deep they lie.
    let is_sure = match read {
        Ok(()) => shapes.count() > 0 && (shapes.conventions.names_its_axes || shapes.warnings.is_empty()),
        Err(_) => shapes.conventions.names_its_axes,
    };
    let mut lists = Vec::new();
    if !is_sure && text.match_indices('{').nth(1).is_some() {
        values.iter().for_each(|&value| find_fixes(value, None, shapes.options, &mut lists));
    }
    if lists.is_empty() {
        return read;
    }
    *shapes = Shapes::new(shapes.options);
    shapes.note(format);
    shapes.note(format!("layout: the records under \"{}\"", short_name(&lists[0].key)));
    let mut reader = Reader { shapes, first_axis: Axis::X };
    lists.into_iter().try_for_each(|Member { key, value }| reader.records(&value.items(), Some(&key)))
}

/// Adds every list in `node` whose first record has a position, each with the nearest key above it.
fn find_fixes<'a>(node: Node<'a>, key: Option<&str>, options: &ReadOptions, lists: &mut Vec<Member<'a>>) {
    let Some(first) = node.first() else {
        return node.members().iter().for_each(|member| find_fixes(member.value, Some(&member.key), options, lists));
    };
    let keys = Vec::from_iter(flatten(first, MOST_NESTED).into_iter().map(|(key, _)| key));
    let has_those_asked = !options.columns.is_empty() && options.columns.iter().all(|wanted| keys.contains(wanted));
    let holds_a_list = || first.members().iter().any(|member| member.value.first().is_some_and(Node::is_object));
    let before = lists.len();
    if first.is_array() && first.text().contains('{') || first.is_object() && (!is_fix(first) || holds_a_list()) {
        node.items().into_iter().for_each(|item| find_fixes(item, key, options, lists));
    }
    if lists.len() == before && (names_two_axes(&keys) || has_those_asked) {
        lists.push(Member { key: key.unwrap_or_default().into(), value: node });
    }
}

struct Reader<'a, 'o> {
    shapes: &'a mut Shapes<'o>,
    /// What the keys so far say of the first number of a position.
    first_axis: Axis,
}

/// A record's scalars by key. So many `levels` of nesting are flattened, as `position.lat` or `point.0`.
fn flatten(record: Node<'_>, levels: usize) -> Vec<(String, Node<'_>)> {
    let mut fields = Vec::new();
    record.members().into_iter().for_each(|Member { key, value }| add_fields(key, value, levels, &mut fields));
    fields
}

fn add_fields<'a>(key: String, value: Node<'a>, levels: usize, fields: &mut Vec<(String, Node<'a>)>) {
    if value.is_scalar() {
        fields.push((key, value));
    } else if levels > 0 {
        let members = value.members().into_iter().map(|member| (member.key, member.value));
        let items = value.items().into_iter().enumerate().filter(|(_, item)| item.is_scalar());
        for (part, inner) in members.chain(items.map(|(index, item)| (index.to_string(), item))).take(MOST_KEYS + 1) {
            add_fields(format!("{key}.{part}"), inner, levels - 1, fields);
        }
    }
}

fn names_an_axis(key: &str) -> bool {
    matches!(meaning(key), Meaning::Axis(_, 0 | 1))
}

fn is_fix(node: Node) -> bool {
    node.members().iter().any(|member| member.value.is_scalar() && names_an_axis(&member.key))
}

/// Whether an object is one vertex, rather than something that holds curves.
fn is_record(node: Node) -> bool {
    let holds_curve =
        |member: &Member| member.value.first().is_some_and(|first| !first.is_scalar() || names_an_axis(&member.key));
    let members = node.members();
    members.iter().any(|member| member.value.is_scalar() && names_an_axis(&member.key))
        || node.is_object() && !members.iter().any(holds_curve)
}

/// Whether a list has words or objects beside its numbers, as a row of a table may and a vertex does not.
fn is_a_mixed_row(list: Node) -> bool {
    let fields = list.items();
    fields.len() > 3 && fields.iter().any(|field| !field.is_null() && field.field().parse::<f64>().is_err())
}

impl Reader<'_, '_> {
    fn value(&mut self, node: Node, name: Option<&str>) -> Result<(), Fault> {
        if node.is_object() {
            self.object(node, name)
        } else if node.is_array() {
            self.list(&node.items(), name)
        } else {
            Err(node.unexpected("an array or an object"))
        }
    }

    /// A value under a key that may say what its positions are, as `latlng` does.
    fn member(&mut self, key: &str, value: Node, name: Option<&str>) -> Result<(), Fault> {
        let outer = self.first_axis;
        self.first_axis = pair_of_axes(key).map_or(outer, |[first, _]| first);
        let read = self.value(value, name);
        self.first_axis = outer;
        read
    }

    fn list(&mut self, items: &[Node], name: Option<&str>) -> Result<(), Fault> {
        let Some(&first) = items.iter().find(|item| !item.is_null()) else { return Ok(()) };
        let pair =
            |item: &Node| json_node::find(&item.members(), "type")?.label().filter(|kind| pair_of_axes(kind).is_some());
        if let Some((&stream, kind)) = items.iter().take(20).find_map(|item| Some((item, pair(item)?))) {
            // One stream of positions among those of other measurements.
            self.member(&kind, stream, name)
        } else if !is_fix(first)
            && !geojson::is_geojson(&first.members())
            && items.iter().take(SAMPLE_RECORDS).any(|&item| services::geometry_in(item).is_some())
        {
            services::read_geometries(items, name, self.shapes)
        } else if is_record(first) {
            self.records(items, name)
        } else if first.is_object() || first.first().is_some_and(|inner| !inner.is_scalar()) {
            items.iter().try_for_each(|&item| self.value(item, None))
        } else if first.is_array() && self.are_series(items) {
            items.iter().try_for_each(|item| self.matrix(&item.items(), None))
        } else if self.shapes.options.columns.is_empty() && !is_a_mixed_row(first) {
            self.matrix(items, name)
        } else {
            self.rows(None, items, name)
        }
    }

    /// Whether lists of numbers are curves of their own. Vertices of which a few are too long or too short are not.
    fn are_series(&mut self, lists: &[Node]) -> bool {
        if self.shapes.options.series {
            return true;
        } else if !self.shapes.options.columns.is_empty() {
            return false;
        }
        let mut lengths: Vec<usize> =
            lists.iter().take(SAMPLE_RECORDS).filter(|list| list.is_array()).map(|list| list.items().len()).collect();
        lengths.sort_unstable();
        let commonest = lengths.chunk_by(PartialEq::eq).map(<[_]>::len).max().unwrap_or(0);
        let are_series = commonest < lengths.len() && lengths[lengths.len() / 2] > 3 && self.first_axis == Axis::X;
        if are_series {
            self.shapes.warn(
                "its lists differ in length, so took each for a curve in one dimension; --series confirms that".into(),
            );
        }
        are_series
    }

    /// Numbers, or arrays of numbers.
    fn matrix(&mut self, items: &[Node], name: Option<&str>) -> Result<(), Fault> {
        let mut line = self.shapes.matrix(if self.first_axis == Axis::X { Frame::Planar } else { Frame::Geographic });
        line.name = name.map(str::to_owned);
        for &item in items {
            match item.position()? {
                Some(mut vertex) => {
                    if self.first_axis == Axis::Latitude && vertex.len() > 1 {
                        vertex.swap(0, 1);
                    }
                    line.push(&vertex).map_err(|cause| cause.at(item.text()))?;
                }
                None => self.shapes.skipped += 1,
            }
        }
        Ok(self.shapes.add(line)?)
    }

    /// Sends `count` rows through the table reader. `row` gives a row's fields and its place in the text.
    fn table<'a>(
        &mut self,
        names: Option<&[String]>,
        count: usize,
        row: impl Fn(usize) -> Result<(Vec<&'a str>, &'a str), Fault>,
        name: Option<&str>,
    ) -> Result<(), Fault> {
        let sample =
            (0..count.min(SAMPLE_RECORDS)).map(|index| Ok(row(index)?.0)).collect::<Result<Vec<_>, Fault>>()?;
        if sample.is_empty() {
            return Ok(());
        }
        let mut rows = Rows::with_points(Plan::choose(names, &sample, self.shapes)?, self.shapes);
        for index in 0..count {
            let (fields, place) = row(index)?;
            rows.push(&fields).map_err(|cause| cause.at(place))?;
        }
        Ok(rows.finish(name, self.shapes)?)
    }

    /// Arrays of equal length, under `names` if there are any.
    fn rows(&mut self, names: Option<&[String]>, items: &[Node], name: Option<&str>) -> Result<(), Fault> {
        let expected = names.map_or_else(|| items.first().map_or(0, |first| first.items().len()), <[String]>::len);
        let is_picked = names.is_none() && !self.shapes.options.columns.is_empty();
        let row = |index: usize| match items[index].items() {
            fields if fields.len() == expected || is_picked && !fields.is_empty() => {
                Ok((fields.into_iter().map(Node::field).collect(), items[index].text()))
            }
            fields => Err(Cause::Ragged { found: fields.len(), expected }.at(items[index].text())),
        };
        self.table(names, items.len(), row, name)
    }

    fn records(&mut self, items: &[Node], name: Option<&str>) -> Result<(), Fault> {
        let keys = |item: Node, levels| Vec::from_iter(flatten(item, levels).into_iter().map(|(key, _)| key));
        let has_a_position = |levels| items.iter().take(20).any(|&item| names_two_axes(&keys(item, levels)));
        let is_asked_deep = self.shapes.options.columns.iter().any(|wanted| wanted.matches('.').count() > 1);
        let levels = if is_asked_deep || !has_a_position(1) && has_a_position(MOST_NESTED) { MOST_NESTED } else { 1 };
        let mut columns = std::collections::HashMap::new();
        let mut names = Vec::new();
        for (key, _) in items.iter().take(SAMPLE_RECORDS).flat_map(|&item| flatten(item, levels)).take(8 * MOST_KEYS) {
            if !columns.contains_key(&key) {
                columns.insert(key.clone(), names.len());
                names.push(key);
            }
        }
        // Every record is laid out under all the keys, which must not cost far more than the text.
        let size: usize = items.iter().map(|item| item.text().len()).sum();
        if names.len() > MOST_KEYS || names.len() * items.len() > 64 * size + 1_000_000 {
            return Err(Cause::TooManyDimensions(names.len()).into());
        }
        let row = |index: usize| {
            let item = items[index];
            if !item.is_object() && !item.is_null() {
                return Err(item.unexpected("an object like those before it"));
            }
            let mut fields = vec![""; names.len()];
            for (key, value) in flatten(item, levels) {
                if let Some(&column) = columns.get(&key) {
                    fields[column] = value.field();
                }
            }
            Ok((fields, item.text()))
        };
        self.table(Some(&names), items.len(), row, name)
    }

    /// `{"x": […], "y": […]}`, or as pandas has it, `{"x": {"0": …}}`.
    fn columns(&mut self, members: &[Member], name: Option<&str>) -> Result<(), Fault> {
        let values = |member: &Member<'_>| {
            if member.value.is_array() { member.value.items().len() } else { member.value.members().len() }
        };
        let expected =
            members.iter().find(|member| self.is_coordinate(&member.key)).or(members.first()).map_or(0, values);
        if let Some(odd) = members.iter().find(|member| self.is_coordinate(&member.key) && values(member) != expected) {
            return Err(Cause::Ragged { found: values(odd), expected }.at(odd.value.text()));
        }
        let kept: Vec<&Member> = members.iter().filter(|member| values(member) == expected).collect();
        let names: Vec<String> = kept.iter().map(|member| member.key.clone()).collect();
        let columns: Vec<Vec<Node>> = kept
            .iter()
            .map(|member| {
                member
                    .value
                    .items()
                    .into_iter()
                    .chain(member.value.members().into_iter().map(|cell| cell.value))
                    .collect()
            })
            .collect();
        let row =
            |index: usize| Ok((columns.iter().map(|column| column[index].field()).collect(), columns[0][index].text()));
        self.table(Some(&names), expected, row, name)
    }

    fn is_coordinate(&self, key: &str) -> bool {
        names_an_axis(key) || self.shapes.options.columns.iter().any(|wanted| wanted == key)
    }

    fn object(&mut self, node: Node, name: Option<&str>) -> Result<(), Fault> {
        let mut members = node.members();
        let get = |key: &str| json_node::find(&members, key);
        if topojson::is_topology(&members) {
            return topojson::read(&members, self.shapes);
        } else if geojson::is_geojson(&members) {
            let mut points = Points::new(self.shapes);
            geojson::read_into(node, Labels { name, ..Labels::default() }, &mut points, self.shapes)?;
            return Ok(points.finish(self.shapes)?);
        } else if let (Some(columns), Some(data)) = (get("columns"), get("data")) {
            let names: Vec<String> =
                columns.items().into_iter().map(|column| column.label().unwrap_or_default()).collect();
            return self.rows(Some(&names), &data.items(), name);
        } else if let (Some(_), Some(data)) = (get("schema"), get("data")) {
            // pandas's `orient="table"`: the records, after a description of their columns.
            return self.value(data, name);
        } else if get("geographic").is_some_and(|flag| flag.text() == "true") {
            let is_straight = get("edges").is_some_and(|edges| edges.field() == "straight");
            self.shapes.conventions.own_edges = Some(if is_straight { Edges::Straight } else { Edges::Geodesic });
            self.first_axis = Axis::Longitude;
        }
        let own_name = get("name").or_else(|| get("id")).and_then(Node::label);
        let name = own_name.as_deref().or(name);
        let is_column =
            |node: Node| node.first().or(node.members().first().map(|cell| cell.value)).is_some_and(Node::is_scalar);
        // pandas numbers the columns that have no names.
        let is_numbered = |index: usize, member: &Member| {
            member.key == index.to_string() && member.value.members().first().is_some_and(|cell| cell.key == "0")
        };
        if members.iter().enumerate().any(|(index, member)| {
            (self.is_coordinate(&member.key) || is_numbered(index, member)) && is_column(member.value)
        }) {
            return self.columns(&members, name);
        }
        let values: Vec<Node> = members.iter().map(|member| member.value).collect();
        if !values.is_empty() && values.iter().all(|&value| is_fix(value)) {
            return self.records(&values, name);
        }
        // What is left holds curves by name. Flat lists beside deeper ones, like a bounding box, are not among them.
        let is_deep = |node: Node| {
            node.first().is_some_and(|first| !first.is_scalar())
                || node.is_object() && (!is_record(node) || geojson::is_geojson(&node.members()))
        };
        let any_deep = values.iter().any(|&value| is_deep(value));
        let is_series = |member: &Member| {
            member.value.first().is_some_and(|first| first.is_number()) && meaning(&member.key) != Meaning::Other
        };
        let is_named_side =
            |member: &Member| ["p", "q"].contains(&member.key.to_lowercase().as_str()) && !member.value.is_scalar();
        if members.iter().filter(|member| is_named_side(member)).count() == 2 {
            members.retain(is_named_side);
            members.sort_by_key(|member| member.key.to_lowercase());
        } else if services::geometry_in(node).is_some_and(Node::is_scalar) && !any_deep {
            return services::read_geometries(&[node], name, self.shapes);
        } else if !any_deep && is_fix(node) {
            return self.records(&[node], name);
        } else {
            members.retain(|member| if any_deep { is_deep(member.value) } else { is_series(member) });
            if !any_deep && !members.is_empty() {
                let keys = crate::input::shared::excerpt::some_of(members.iter().map(|member| &member.key));
                self.shapes.warn(format!("took the lists under {keys} for curves in one dimension; --columns makes them the axes of one curve"));
            }
        }
        for member in &members {
            let before = self.shapes.count();
            self.member(&member.key, member.value, name.filter(|_| members.len() == 1).or(Some(&member.key)))?;
            if self.shapes.count() == before && is_named_side(member) {
                return Err(Cause::NoVertices.at(member.value.text()));
            }
        }
        Ok(())
    }
}
