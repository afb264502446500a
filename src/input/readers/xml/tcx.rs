//! Garmin's Training Center XML. Each activity or course is one curve, across its laps.

use super::handler::{Content, Handler, Tag, ends_with};
use crate::input::Frame;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::shapes::Shapes;
use crate::input::shared::text::coordinate;

pub(super) struct Tcx {
    line: Line,
    longitude: Option<f64>,
    latitude: Option<f64>,
}

impl Tcx {
    pub(super) fn new(shapes: &Shapes) -> Self {
        Self { line: shapes.line(Frame::Geographic), longitude: None, latitude: None }
    }
}

impl Handler for Tcx {
    fn open(&mut self, _: &[String], _: &Tag, _: &mut Shapes) -> Result<(), Cause> {
        Ok(())
    }

    fn close(&mut self, path: &[String], content: &Content, shapes: &mut Shapes) -> Result<(), Fault> {
        let degrees =
            || Some(&content.text).filter(|text| !text.trim().is_empty()).map(|text| coordinate(text)).transpose();
        if ends_with(path, &["trackpoint", "position", "longitudedegrees"]) {
            self.longitude = degrees()?;
        } else if ends_with(path, &["trackpoint", "position", "latitudedegrees"]) {
            self.latitude = degrees()?;
        } else if ends_with(path, &["trackpoint"]) {
            match (self.longitude.take(), self.latitude.take()) {
                (Some(longitude), Some(latitude)) => self.line.push(&[longitude, latitude])?,
                _ => shapes.skipped += 1,
            }
        } else if ends_with(path, &["activity", "id"]) || ends_with(path, &["course", "name"]) {
            self.line.name = Some(content.text.clone());
        } else if ends_with(path, &["activity"]) || ends_with(path, &["course"]) || path.len() == 1 {
            let next = self.line.sibling(None);
            shapes.add(std::mem::replace(&mut self.line, next))?;
        }
        Ok(())
    }
}
