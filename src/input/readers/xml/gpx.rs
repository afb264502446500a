//! GPX 1.0 and 1.1. Tracks win over routes, and routes over waypoints.

use super::handler::{Content, Handler, Tag};
use crate::input::Frame;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::shapes::Shapes;
use crate::input::shared::text::coordinate;

/// The tracks, the routes or the waypoints.
#[derive(Default)]
struct Tier {
    lines: Vec<Line>,
    skipped: usize,
}

pub(super) struct Gpx {
    tracks: Tier,
    routes: Tier,
    waypoints: Tier,
}

impl Gpx {
    pub(super) fn new(shapes: &Shapes) -> Self {
        let waypoints = Tier { lines: vec![shapes.line(Frame::Geographic)], skipped: 0 };
        Self { tracks: Tier::default(), routes: Tier::default(), waypoints }
    }

    /// The tier of the root's child that `path` goes through.
    fn tier(&mut self, path: &[String]) -> Option<&mut Tier> {
        match path.get(1)?.as_str() {
            "trk" => Some(&mut self.tracks),
            "rte" => Some(&mut self.routes),
            "wpt" => Some(&mut self.waypoints),
            _ => None,
        }
    }
}

impl Handler for Gpx {
    fn open(&mut self, path: &[String], tag: &Tag, shapes: &mut Shapes) -> Result<(), Cause> {
        let Some(tier) = self.tier(path) else { return Ok(()) };
        match (path.len(), path[path.len() - 1].as_str()) {
            (2, "trk" | "rte") => tier.lines.push(shapes.line(Frame::Geographic)),
            (2, "wpt") | (3, "rtept") | (3 | 4, "trkpt") => {
                let degrees = |name| {
                    tag.attribute(name)?
                        .filter(|value| !value.trim().is_empty())
                        .map(|value| coordinate(&value))
                        .transpose()
                };
                match (degrees("lon")?, degrees("lat")?, tier.lines.last_mut()) {
                    (Some(longitude), Some(latitude), Some(line)) => line.push(&[longitude, latitude])?,
                    _ => tier.skipped += 1,
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, path: &[String], content: &Content, shapes: &mut Shapes) -> Result<(), Fault> {
        if let [_, parent, name] = path
            && (parent != "wpt" && name == "name")
            && let Some(line) = self.tier(path).and_then(|tier| tier.lines.last_mut())
        {
            line.name = Some(content.text.clone());
        }
        let tiers = [("tracks", &mut self.tracks), ("routes", &mut self.routes), ("waypoints", &mut self.waypoints)];
        if path.len() == 1
            && let Some((kind, tier)) = tiers.into_iter().find(|(_, tier)| !tier.lines.iter().all(Line::is_empty))
        {
            shapes.note(format!("coordinates: the {kind}"));
            shapes.skipped += tier.skipped;
            tier.lines.drain(..).try_for_each(|line| shapes.add(line))?;
        }
        Ok(())
    }
}
