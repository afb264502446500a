//! KML 2.2 and 2.3, with Google's `gx:Track`. Each placemark's lines are curves under its name.

use super::handler::{Content, Handler, Tag, ends_with};
use crate::input::Frame;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::shapes::{Labels, Points, Shapes};
use crate::input::shared::text::coordinate;

pub(super) struct Kml {
    name: Option<String>,
    parts: Vec<Line>,
    /// The fixes of the `Track`, or of all tracks of the `MultiTrack`, being read.
    track: Line,
    points: Option<Points>,
}

impl Kml {
    pub(super) fn new(shapes: &Shapes) -> Self {
        Self { name: None, parts: Vec::new(), track: shapes.line(Frame::Geographic), points: Some(Points::new(shapes)) }
    }
}

fn push(line: &mut Line, numbers: &[&str], content: &Content) -> Result<(), Fault> {
    let number = |word: &str| coordinate(word).map_err(|cause| content.fault(word, cause));
    let pushed = match *numbers {
        [longitude, latitude] => line.push(&[number(longitude)?, number(latitude)?]),
        [longitude, latitude, altitude] => {
            number(altitude).and(Ok(line.push(&[number(longitude)?, number(latitude)?])))?
        }
        _ => Err(Cause::Expected {
            wanted: "longitude, latitude and perhaps altitude",
            found: numbers.join(",").as_str().into(),
        }),
    };
    pushed.map_err(|cause| content.fault(numbers.first().unwrap_or(&content.text.as_str()), cause))
}

/// Tuples have commas within and spaces between; Google Earth also takes spaces beside the commas.
fn coordinates(content: &Content, mut line: Line) -> Result<Line, Fault> {
    let mut tuple: Vec<&str> = Vec::new();
    let mut words = content.text.split_whitespace().peekable();
    while let Some(word) = words.next() {
        tuple.extend(word.trim_matches(',').split(',').filter(|_| word != ","));
        if !word.ends_with(',') && !words.peek().is_some_and(|next| next.starts_with(',')) || words.peek().is_none() {
            push(&mut line, &tuple, content)?;
            tuple.clear();
        }
    }
    Ok(line)
}

impl Handler for Kml {
    fn open(&mut self, _: &[String], _: &Tag, _: &mut Shapes) -> Result<(), Cause> {
        Ok(())
    }

    fn close(&mut self, path: &[String], content: &Content, shapes: &mut Shapes) -> Result<(), Fault> {
        let inside = |name: &str| path[..path.len() - 1].iter().any(|element| element == name);
        let blank = || self.track.sibling(None);
        shapes.conventions.comes_in_pieces = true;
        // An overlay has a point or a frame, but that is where a picture goes.
        if path.iter().any(|element| element.ends_with("overlay")) {
            return Ok(());
        } else if ends_with(path, &["placemark", "name"]) {
            self.name = Some(content.text.clone());
        } else if ends_with(path, &["linestring", "coordinates"])
            || ends_with(path, &["linearring", "coordinates"]) && !inside("innerboundaryis")
        {
            self.parts.push(coordinates(content, blank())?);
        } else if let Some(points) = self.points.as_mut().filter(|_| ends_with(path, &["point", "coordinates"])) {
            points.add(Labels::default(), coordinates(content, blank())?)?;
        } else if ends_with(path, &["track", "coord"]) {
            match content.text.split_whitespace().collect::<Vec<_>>() {
                numbers if numbers.is_empty() => shapes.skipped += 1,
                numbers => push(&mut self.track, &numbers, content)?,
            }
        } else if ends_with(path, &["multitrack"]) || ends_with(path, &["track"]) && !inside("multitrack") {
            let next = blank();
            self.parts.push(std::mem::replace(&mut self.track, next));
        } else if ends_with(path, &["placemark"]) || path.len() == 1 {
            shapes.add_parts(self.name.take().as_deref(), std::mem::take(&mut self.parts))?;
        }
        Ok(self.points.take_if(|_| path.len() == 1).map_or(Ok(()), |points| points.finish(shapes))?)
    }
}
