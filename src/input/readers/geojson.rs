//! GeoJSON (RFC 7946), with the `crs` member of its 2008 form, and the moving points of MF-JSON.

use super::json_node::{self, Member, Node, find};
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::names::{Meaning, meaning, ordering};
use crate::input::shared::shapes::{Labels, Points, Shapes, curve_name, short_name};
use crate::input::shared::system::System;
use crate::input::{Column, ReadOptions};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::input) enum Kind {
    FeatureCollection,
    Feature,
    GeometryCollection,
    Point,
    MultiPoint,
    LineString,
    MultiLineString,
    Polygon,
    MultiPolygon,
}

impl Kind {
    /// The lines in the `nested` arrays of such a geometry. Of a polygon that is the outer ring.
    pub(in crate::input) fn lines(self, nested: Node<'_>) -> Result<Vec<Node<'_>>, Fault> {
        Ok(match self {
            Self::MultiLineString => list(nested)?,
            Self::Polygon => list(nested)?.into_iter().take(1).collect(),
            Self::MultiPolygon => list(nested)?
                .into_iter()
                .filter_map(|polygon| if polygon.is_array() { polygon.first() } else { Some(polygon) })
                .collect(),
            _ => vec![nested],
        })
    }
}

pub(in crate::input) fn kind(members: &[Member]) -> Option<Kind> {
    Some(match find(members, "type")?.label()?.to_lowercase().as_str() {
        "featurecollection" => Kind::FeatureCollection,
        "feature" => Kind::Feature,
        "geometrycollection" | "movinggeometrycollection" => Kind::GeometryCollection,
        "point" => Kind::Point,
        "multipoint" => Kind::MultiPoint,
        "linestring" | "movingpoint" => Kind::LineString,
        "multilinestring" => Kind::MultiLineString,
        "polygon" => Kind::Polygon,
        "multipolygon" => Kind::MultiPolygon,
        _ => return None,
    })
}

pub(in crate::input) fn is_geojson(members: &[Member]) -> bool {
    kind(members).is_some()
        && ["features", "geometry", "geometries", "coordinates", "temporalGeometry", "prisms"]
            .iter()
            .any(|key| find(members, key).is_some())
}

pub(in crate::input) fn read(values: &[Node], shapes: &mut Shapes) -> Result<(), Fault> {
    let objects = values.iter().flat_map(|&value| if value.is_array() { value.items() } else { vec![value] });
    let mut points = Points::new(shapes);
    objects.into_iter().try_for_each(|object| read_into(object, Labels::default(), &mut points, shapes))?;
    Ok(points.finish(shapes)?)
}

/// Single points go to `points`.
pub(in crate::input) fn read_into(
    object: Node,
    labels: Labels,
    points: &mut Points,
    shapes: &mut Shapes,
) -> Result<(), Fault> {
    shapes.conventions.draws_straight = true;
    shapes.conventions.comes_in_pieces = true;
    Reader { points, shapes }.object(object, Context { system: System::DEGREES, labels })
}

/// What an object inherits from those around it.
#[derive(Clone, Copy)]
struct Context<'a> {
    system: System,
    labels: Labels<'a>,
}

struct Reader<'a, 'o> {
    shapes: &'a mut Shapes<'o>,
    points: &'a mut Points,
}

pub(in crate::input) fn system_of(crs: Node, shapes: &mut Shapes) -> Option<System> {
    let properties = find(&crs.members(), "properties").map(Node::members).unwrap_or_default();
    let name = ["name", "code", "href"].into_iter().find_map(|key| find(&properties, key)).unwrap_or(crs).label()?;
    System::named(&name).or_else(|| {
        let is_a_link = find(&properties, "href").is_some();
        if shapes.options.frame.is_none() {
            let (taken, other) = if is_a_link { ("longitude and latitude", "--planar") } else { ("x and y", "--geo") };
            shapes.warn(format!(
                "took the unknown coordinate system {} for {taken}; if it is not, use {other}",
                short_name(&name)
            ));
        }
        (!is_a_link).then_some(System::PLANE)
    })
}

/// The properties that `column` asks for, or else the one that `detect` finds.
fn asked<'a, 'b>(
    column: &Column,
    properties: &'b [Member<'a>],
    detect: impl FnOnce() -> Option<&'b Member<'a>>,
) -> Vec<&'b Member<'a>> {
    let find = |name: &str| properties.iter().find(|member| member.key.eq_ignore_ascii_case(name));
    match column {
        Column::Detected => Vec::from_iter(detect()),
        _ => column.names(|whole| find(whole).is_some()).into_iter().filter_map(find).collect(),
    }
}

/// The track that the `properties` of a point put it in.
pub(super) fn owner(properties: &[Member], options: &ReadOptions, points: &mut Points) -> Option<String> {
    let is_owner = |member: &&Member| matches!(meaning(&member.key), Meaning::Id(0..=2));
    let owners = asked(&options.split_by, properties, || properties.iter().find(is_owner));
    if let Some(first) = owners.first().filter(|_| points.owned_by.is_empty()) {
        points.owned_by = first.key.clone();
    }
    curve_name(owners.iter().filter_map(|member| member.value.label()))
}

/// The name and the value of the property that orders the points.
pub(super) fn stamp<'a>(properties: &'a [Member], options: &ReadOptions) -> Option<[&'a str; 2]> {
    let detect = || properties.get(ordering(&Vec::from_iter(properties.iter().map(|member| &member.key)))?);
    asked(&options.order_by, properties, detect).first().map(|member| [member.key.as_str(), member.value.field()])
}

impl Reader<'_, '_> {
    fn object(&mut self, node: Node, mut context: Context) -> Result<(), Fault> {
        if node.is_null() {
            self.points.missing += 1;
            return Ok(());
        }
        let members = node.members();
        let kind = kind(&members).ok_or_else(|| node.unexpected("a GeoJSON object with a known \"type\""))?;
        context.system = find(&members, "crs").and_then(|crs| system_of(crs, self.shapes)).unwrap_or(context.system);
        let member = |key, wanted| find(&members, key).ok_or_else(|| node.unexpected(wanted));
        match kind {
            Kind::FeatureCollection | Kind::GeometryCollection => {
                let key = if kind == Kind::FeatureCollection { "features" } else { "geometries" };
                list(member(key, "a collection with its members").or_else(|why| find(&members, "prisms").ok_or(why))?)?
                    .into_iter()
                    .try_for_each(|item| self.object(item, context))
            }
            Kind::Feature => {
                let properties = find(&members, "properties").map(Node::members).unwrap_or_default();
                let label = |key| find(&properties, key).and_then(Node::label);
                let (owner, stamp) =
                    (owner(&properties, self.shapes.options, self.points), stamp(&properties, self.shapes.options));
                let name = label("name").or_else(|| label("title")).or_else(|| owner.clone()).or_else(|| label("id"));
                let name = name.or_else(|| find(&members, "id")?.label());
                let labels = Labels { name: name.as_deref().or(context.labels.name), owner: owner.as_deref(), stamp };
                let geometry = find(&members, "temporalGeometry")
                    .map_or_else(|| member("geometry", "a feature with a \"geometry\""), Ok);
                self.object(geometry?, Context { labels, ..context })
            }
            _ => self.geometry(kind, member("coordinates", "a geometry with \"coordinates\"")?, context),
        }
    }

    fn geometry(&mut self, kind: Kind, coordinates: Node, context: Context) -> Result<(), Fault> {
        if kind == Kind::Point {
            let point =
                self.line(if coordinates.first().is_some() { vec![coordinates] } else { Vec::new() }, context)?;
            return Ok(self.points.add(context.labels, point)?);
        }
        let parts = kind
            .lines(coordinates)?
            .into_iter()
            .map(|line| self.line(list(line)?, context))
            .collect::<Result<_, _>>()?;
        Ok(self.shapes.add_parts(context.labels.name, parts)?)
    }

    /// Height is ignored, in projected coordinates too.
    fn line(&mut self, positions: Vec<Node>, context: Context) -> Result<Line, Fault> {
        let mut line = self.shapes.line(context.system);
        for position in positions {
            let [x, y, ..] = position.items()[..] else {
                return Err(position.unexpected("a position of two or three numbers"));
            };
            match (x.position()?.as_deref(), y.position()?.as_deref()) {
                (Some(&[a]), Some(&[b])) if x.is_scalar() && y.is_scalar() => {
                    line.push(&[a, b]).map_err(|cause: Cause| cause.at(position.text()))?
                }
                (None, _) | (_, None) => self.shapes.skipped += 1,
                _ => return Err(position.unexpected("a position of two or three numbers")),
            }
        }
        Ok(line)
    }
}

pub(in crate::input) fn list(node: Node<'_>) -> Result<Vec<Node<'_>>, Fault> {
    if node.is_array() { Ok(node.items()) } else { Err(node.unexpected("an array")) }
}

/// The GeoJSON in a cell of a table.
pub(in crate::input) fn read_cell(
    text: &str,
    labels: Labels,
    points: &mut Points,
    shapes: &mut Shapes,
) -> Result<(), Fault> {
    json_node::parse(text)?.into_iter().try_for_each(|object| read_into(object, labels, points, shapes))
}
