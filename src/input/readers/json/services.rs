//! JSON as services send it: geometry nested in an answer, and Google's Timeline.

use crate::input::readers::geojson;
use crate::input::readers::json_node::{Node, find};
use crate::input::readers::logs::polyline;
use crate::input::shared::error::Fault;
use crate::input::shared::names::{is_for_polylines, ordering};
use crate::input::shared::shapes::{Labels, Points, Shapes};

/// How far below an object its geometry may lie, as in `map.summary_polyline`.
const DEPTH: usize = 2;

/// The GeoJSON or encoded polyline among the members of an object.
pub(super) fn geometry_in(object: Node<'_>) -> Option<Node<'_>> {
    let mut level = object.members();
    for _ in 0..DEPTH {
        let is_encoded = |key: &str, value: Node| {
            let is_surely = key.to_lowercase().contains("polyline");
            value.label().is_some_and(|text| if is_surely { polyline::decodes(&text) } else { polyline::is_one(&text) })
        };
        let found = level.iter().find(|member| {
            geojson::is_geojson(&member.value.members())
                || is_for_polylines(&member.key) && is_encoded(&member.key, member.value)
        });
        if let Some(member) = found {
            return Some(member.value);
        }
        level = level.iter().flat_map(|member| member.value.members()).collect();
    }
    None
}

/// Reads the geometry of each object. They go by their own names, or else by `name`.
pub(super) fn read_geometries(objects: &[Node], name: Option<&str>, shapes: &mut Shapes) -> Result<(), Fault> {
    let (mut points, mut bare) = (Points::new(shapes), 0);
    for (index, &object) in objects.iter().enumerate() {
        let (members, Some(geometry)) = (object.members(), geometry_in(object)) else {
            bare += 1;
            continue;
        };
        let own = ["name", "id"].into_iter().find_map(|key| find(&members, key)?.label());
        let shared =
            name.map(|name| if objects.len() == 1 { name.to_owned() } else { format!("{name}/{}", index + 1) });
        let name = if objects.len() == 1 { shared.or(own) } else { own.or(shared) };
        let stamp = ordering(&Vec::from_iter(members.iter().map(|member| &member.key)))
            .map(|at| [members[at].key.as_str(), members[at].value.field()]);
        match geometry.label() {
            Some(encoded) => {
                polyline::add(&encoded, name.as_deref(), shapes).map_err(|cause| cause.at(geometry.text()))?
            }
            None => {
                geojson::read_into(geometry, Labels { name: name.as_deref(), owner: None, stamp }, &mut points, shapes)?
            }
        }
    }
    if bare > 0 {
        shapes.warn(format!("skipped {bare} of its {} entries, which have no geometry", objects.len()));
    }
    Ok(points.finish(shapes)?)
}

/// The points of all the paths of a Timeline export; `None` if it is something else.
pub(super) fn timeline(top: Node<'_>) -> Option<Vec<Node<'_>>> {
    memchr::memmem::find(top.text().as_bytes(), b"\"timelinePath")?;
    let members = top.members();
    let segments = find(&members, "semanticSegments").unwrap_or(top).items();
    let paths = segments.into_iter().filter_map(|segment| find(&segment.members(), "timelinePath"));
    Some(paths.flat_map(Node::items).collect()).filter(|points: &Vec<Node>| !points.is_empty())
}
