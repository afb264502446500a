//! TopoJSON. Its geometries are lists of shared arcs, whose positions may be quantised steps.

use super::geojson::{self, Kind, list};
use super::json_node::{Member, Node, find};
use crate::input::MOST_VERTICES;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::shapes::{Labels, Points, Shapes, curve_name};
use crate::input::shared::system::System;

/// By so many degrees a quantised pole may lie beyond 90.
const ROUNDING: f64 = 1e-6;

pub(in crate::input) fn is_topology(members: &[Member]) -> bool {
    find(members, "arcs").is_some() && find(members, "objects").is_some_and(Node::is_object)
}

fn two_numbers(node: Node) -> Result<[f64; 2], Fault> {
    match node.items()[..] {
        [x, y, ..] if x.is_scalar() && y.is_scalar() => {
            let number = |node: Node| {
                crate::input::shared::text::coordinate(node.field()).map_err(|cause| cause.at(node.text()))
            };
            Ok([number(x)?, number(y)?])
        }
        _ => Err(node.unexpected("a position of two or three numbers")),
    }
}

#[derive(Clone, Copy)]
struct Transform {
    scale: [f64; 2],
    translate: [f64; 2],
}

impl Transform {
    fn of(node: Node) -> Result<Self, Fault> {
        let members = node.members();
        let part =
            |key| two_numbers(find(&members, key).ok_or_else(|| node.unexpected("\"scale\" and \"translate\""))?);
        Ok(Self { scale: part("scale")?, translate: part("translate")? })
    }
}

/// The positions of an arc, or of one point.
fn positions(nodes: Vec<Node>, transform: Option<Transform>) -> Result<Vec<[f64; 2]>, Fault> {
    let mut sum = [0.0; 2];
    let position = |node: Node| {
        let step = two_numbers(node)?;
        let Some(Transform { scale, translate }) = transform else { return Ok(step) };
        sum = [sum[0] + step[0], sum[1] + step[1]];
        let place = |k: usize| {
            crate::input::shared::text::admitted(sum[k] * scale[k] + translate[k])
                .map_err(|cause| cause.at(node.text()))
        };
        Ok([place(0)?, place(1)?])
    };
    nodes.into_iter().map(position).collect()
}

struct Reader<'a, 'o> {
    shapes: &'a mut Shapes<'o>,
    points: Points,
    arcs: Vec<Vec<[f64; 2]>>,
    transform: Option<Transform>,
    system: System,
    /// How many more vertices may be taken from the arcs, each of which can be named any number of times.
    room: usize,
    /// The collection that is being read, if the file has other objects. Its points are a curve of their own.
    layer: Option<String>,
}

pub(in crate::input) fn read(members: &[Member], shapes: &mut Shapes) -> Result<(), Fault> {
    shapes.note("layout: TopoJSON".into());
    shapes.conventions.draws_straight = true;
    let transform = find(members, "transform").filter(|node| !node.is_null()).map(Transform::of).transpose()?;
    let arcs = find(members, "arcs").map(list).transpose()?.unwrap_or_default();
    let arcs: Vec<_> = arcs.into_iter().map(|arc| positions(list(arc)?, transform)).collect::<Result<_, _>>()?;
    // Maps for the web are often projected already, and nothing in the file says so.
    let is_in_range = arcs.iter().flatten().all(|[x, y]| x.abs() <= 360.0 && y.abs() <= 90.0 + ROUNDING);
    let stated = find(members, "crs").and_then(|crs| geojson::system_of(crs, shapes));
    if stated.is_none() && !is_in_range && shapes.options.frame.is_none() {
        shapes.warn("its positions are beyond longitude and latitude, so took them for x and y".into());
    }
    let system = stated.unwrap_or(if is_in_range { System::DEGREES } else { System::PLANE });
    let room = (64 * arcs.iter().map(Vec::len).sum::<usize>()).clamp(1 << 20, MOST_VERTICES);
    let mut reader = Reader { points: Points::new(shapes), shapes, arcs, transform, system, room, layer: None };
    let objects = find(members, "objects").map(Node::members).unwrap_or_default();
    for Member { key, value } in &objects {
        let is_a_collection = geojson::kind(&value.members()) == Some(Kind::GeometryCollection);
        reader.layer = (is_a_collection && objects.len() > 1).then(|| key.clone());
        reader.object(*value, Some(key))?;
    }
    Ok(reader.points.finish(reader.shapes)?)
}

impl Reader<'_, '_> {
    fn object(&mut self, node: Node, key: Option<&str>) -> Result<(), Fault> {
        let members = node.members();
        if find(&members, "type").is_some_and(Node::is_null) {
            return Ok(());
        }
        let kind = geojson::kind(&members).ok_or_else(|| node.unexpected("a geometry with a known \"type\""))?;
        let properties = find(&members, "properties").map(Node::members).unwrap_or_default();
        let own_name = [find(&properties, "name"), find(&members, "id")].into_iter().find_map(|name| name?.label());
        let name = own_name.as_deref().or(key);
        let member =
            |key| find(&members, key).ok_or_else(|| node.unexpected("\"arcs\", \"coordinates\" or \"geometries\""));
        let lines = match kind {
            Kind::GeometryCollection => {
                let geometries = list(member("geometries")?)?;
                return geometries
                    .iter()
                    .try_for_each(|&inner| self.object(inner, name.filter(|_| geometries.len() == 1)));
            }
            Kind::Point => {
                let point = self.line_through(&[member("coordinates")?])?;
                let owner = curve_name(self.layer.iter().chain(&geojson::owner(
                    &properties,
                    self.shapes.options,
                    &mut self.points,
                )));
                let labels =
                    Labels { name, owner: owner.as_deref(), stamp: geojson::stamp(&properties, self.shapes.options) };
                return Ok(self.points.add(labels, point)?);
            }
            Kind::MultiPoint => vec![self.line_through(&list(member("coordinates")?)?)?],
            _ => {
                kind.lines(member("arcs")?)?.into_iter().map(|arcs| self.line_along(arcs)).collect::<Result<_, _>>()?
            }
        };
        Ok(self.shapes.add_parts(name, lines)?)
    }

    fn line_through(&self, points: &[Node]) -> Result<Line, Fault> {
        let mut line = self.shapes.line(self.system);
        for &point in points {
            line.push(&positions(vec![point], self.transform)?[0]).map_err(|cause| cause.at(point.text()))?;
        }
        Ok(line)
    }

    /// A negative index is the complement of one whose arc is walked backwards.
    fn line_along(&mut self, indices: Node) -> Result<Line, Fault> {
        let mut line = self.shapes.line(self.system);
        for node in list(indices)? {
            let index = node.field().trim_end_matches(".0").parse::<isize>().ok();
            let found = index.and_then(|index| Some((index, self.arcs.get(index.max(!index) as usize)?)));
            let (index, arc) = found.ok_or_else(|| node.unexpected("the index of an arc"))?;
            self.room = self
                .room
                .checked_sub(arc.len())
                .ok_or_else(|| Cause::syntax("TopoJSON", "its arcs are used too many times over").at(node.text()))?;
            // Each arc starts where the one before it ends.
            for at in usize::from(!line.is_empty())..arc.len() {
                let [x, y] = arc[if index < 0 { arc.len() - 1 - at } else { at }];
                let y = if (90.0..=90.0 + ROUNDING).contains(&y.abs()) && line.system == System::DEGREES {
                    y.clamp(-90.0, 90.0)
                } else {
                    y
                };
                line.push(&[x, y]).map_err(|cause| cause.at(node.text()))?;
            }
        }
        Ok(line)
    }
}
