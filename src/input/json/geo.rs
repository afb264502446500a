//! GeoJSON (RFC 7946), with the `crs` member of its 2008 form.

use super::node::{Member, Node, find};
use crate::input::Frame;
use crate::input::error::{Cause, Fault};
use crate::input::shapes::{Line, Points, Shapes, frame_of_epsg};
use crate::input::table::{Meaning, meaning};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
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

fn kind(members: &[Member]) -> Option<Kind> {
    Some(match find(members, "type")?.label()?.to_lowercase().as_str() {
        "featurecollection" => Kind::FeatureCollection,
        "feature" => Kind::Feature,
        "geometrycollection" => Kind::GeometryCollection,
        "point" => Kind::Point,
        "multipoint" => Kind::MultiPoint,
        "linestring" => Kind::LineString,
        "multilinestring" => Kind::MultiLineString,
        "polygon" => Kind::Polygon,
        "multipolygon" => Kind::MultiPolygon,
        _ => return None,
    })
}

pub(super) fn is_geojson(members: &[Member]) -> bool {
    kind(members).is_some()
        && ["features", "geometry", "geometries", "coordinates"].iter().any(|key| find(members, key).is_some())
}

pub(super) fn read(values: &[Node], shapes: &mut Shapes) -> Result<(), Fault> {
    let objects = values.iter().flat_map(|&value| if value.is_array() { value.items() } else { vec![value] });
    read_all(objects, None, shapes)
}

pub(super) fn read_named(object: Node, name: Option<&str>, shapes: &mut Shapes) -> Result<(), Fault> {
    read_all([object], name, shapes)
}

fn read_all<'a>(
    objects: impl IntoIterator<Item = Node<'a>>,
    name: Option<&str>,
    shapes: &mut Shapes,
) -> Result<(), Fault> {
    let mut reader = Reader { points: Points::new(shapes), shapes };
    objects
        .into_iter()
        .try_for_each(|object| reader.object(object, Context { frame: Frame::Geographic, name, owner: None }))?;
    Ok(reader.points.finish(reader.shapes)?)
}

/// What an object inherits from those around it.
#[derive(Clone, Copy)]
struct Context<'a> {
    frame: Frame,
    name: Option<&'a str>,
    /// The track that a point feature says it belongs to.
    owner: Option<&'a str>,
}

struct Reader<'a, 'o> {
    shapes: &'a mut Shapes<'o>,
    points: Points,
}

fn frame_of(crs: Node) -> Option<Frame> {
    let properties = find(&crs.members(), "properties")?.members();
    let name = find(&properties, "name").or_else(|| find(&properties, "code"))?.label()?.to_uppercase();
    let code = name.rsplit([':', '/']).next()?;
    Some(if code.starts_with("CRS") { Frame::Geographic } else { code.parse().map_or(Frame::Planar, frame_of_epsg) })
}

impl Reader<'_, '_> {
    fn object(&mut self, node: Node, mut context: Context) -> Result<(), Fault> {
        if node.is_null() {
            self.points.missing += 1;
            return Ok(());
        }
        let members = node.members();
        let kind = kind(&members).ok_or_else(|| node.unexpected("a GeoJSON object with a known \"type\""))?;
        context.frame = find(&members, "crs").and_then(frame_of).unwrap_or(context.frame);
        let member = |key, wanted| find(&members, key).ok_or_else(|| node.unexpected(wanted));
        match kind {
            Kind::FeatureCollection | Kind::GeometryCollection => {
                let key = if kind == Kind::FeatureCollection { "features" } else { "geometries" };
                list(member(key, "a collection with its members")?)?
                    .into_iter()
                    .try_for_each(|item| self.object(item, context))
            }
            Kind::Feature => {
                let properties = find(&members, "properties").map(Node::members).unwrap_or_default();
                let label = |key| find(&properties, key).and_then(Node::label);
                let owner = properties
                    .iter()
                    .find(|member| matches!(meaning(&member.key), Meaning::Id(0..=2)))
                    .and_then(|member| member.value.label());
                let name = label("name").or_else(|| label("title")).or_else(|| owner.clone()).or_else(|| label("id"));
                let name = name.or_else(|| find(&members, "id")?.label());
                let context = Context { name: name.as_deref().or(context.name), owner: owner.as_deref(), ..context };
                self.object(member("geometry", "a feature with a \"geometry\"")?, context)
            }
            _ => self.geometry(kind, member("coordinates", "a geometry with \"coordinates\"")?, context),
        }
    }

    fn geometry(&mut self, kind: Kind, coordinates: Node, context: Context) -> Result<(), Fault> {
        let lines = match kind {
            Kind::Point => {
                let point =
                    self.line(if coordinates.first().is_some() { vec![coordinates] } else { Vec::new() }, context)?;
                return Ok(self.points.add(context.owner, point)?);
            }
            Kind::MultiLineString => list(coordinates)?,
            Kind::Polygon => list(coordinates)?.into_iter().take(1).collect(),
            Kind::MultiPolygon => list(coordinates)?
                .into_iter()
                .filter_map(|polygon| if polygon.is_array() { polygon.first() } else { Some(polygon) })
                .collect(),
            _ => vec![coordinates],
        };
        let parts = lines.into_iter().map(|line| self.line(list(line)?, context)).collect::<Result<_, _>>()?;
        Ok(self.shapes.add_parts(context.name, parts)?)
    }

    /// Height is ignored, in projected coordinates too.
    fn line(&mut self, positions: Vec<Node>, context: Context) -> Result<Line, Fault> {
        let mut line = self.shapes.line(context.frame);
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

fn list(node: Node<'_>) -> Result<Vec<Node<'_>>, Fault> {
    if node.is_array() { Ok(node.items()) } else { Err(node.unexpected("an array")) }
}
