//! The XML formats. Only the five predefined entities and character references are expanded; nothing is fetched.

mod gpx;
mod handler;
mod ipe;
mod kml;
mod tcx;

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::input::MOST_DEPTH;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::shapes::Shapes;
pub(in crate::input) use handler::Tag;
use handler::{Content, Handler};

fn handler(root: &str, shapes: &mut Shapes) -> Result<Box<dyn Handler>, Cause> {
    let (format, handler): (_, Box<dyn Handler>) = match root {
        "gpx" => ("GPX", Box::new(gpx::Gpx::new(shapes))),
        "kml" | "document" | "folder" | "placemark" => ("KML", Box::new(kml::Kml::new(shapes))),
        "trainingcenterdatabase" => ("TCX", Box::new(tcx::Tcx::new(shapes))),
        "ipe" | "ipeselection" => ("Ipe", Box::new(ipe::Ipe::default())),
        _ => return Err(Cause::OtherXml(root.into())),
    };
    shapes.note(format!("format: {format}"));
    Ok(handler)
}

pub(in crate::input) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let from = |position: u64| text.get(position as usize..).unwrap_or(&text[text.len()..]);
    let mut path: Vec<String> = Vec::new();
    let mut format: Option<Box<dyn Handler>> = None;
    let mut content = Content { text: String::new(), start: text };
    loop {
        let here = from(reader.buffer_position());
        match reader.read_event().map_err(|error| Cause::syntax("XML", error).at(from(reader.error_position())))? {
            Event::Start(_) if path.len() == MOST_DEPTH => return Err(Cause::TooDeep.at(here)),
            Event::Start(start) => {
                path.push(start.local_name().as_ref().to_ascii_lowercase());
                if path.len() == 1 {
                    format = Some(handler(&path[0], shapes).map_err(|cause| cause.at(here))?);
                }
                if let Some(format) = &mut format {
                    format.open(&path, &Tag(&start), shapes).map_err(|cause| cause.at(here))?;
                }
            }
            Event::End(_) => {
                if let Some(format) = &mut format {
                    format.close(&path, &content, shapes).map_err(|fault| fault.or_at(here))?;
                }
                path.pop();
            }
            Event::Eof if path.is_empty() => return Ok(()),
            Event::Eof => {
                return Err(
                    Cause::syntax("XML", format_args!("it is cut short inside <{}>", path[path.len() - 1])).at(here)
                );
            }
            other => {
                append(&mut content.text, &other);
                continue;
            }
        }
        content.text.clear();
        content.start = from(reader.buffer_position());
    }
}

/// An entity that is not predefined stays as it was written, and so is not a number.
pub(in crate::input) fn append(text: &mut String, event: &Event) {
    match event {
        Event::Text(piece) => text.push_str(piece),
        Event::CData(piece) => text.push_str(piece),
        Event::GeneralRef(entity) => match (entity.resolve_char_ref(), quick_xml::escape::resolve_xml_entity(entity)) {
            (Ok(Some(character)), _) => text.push(character),
            (_, Some(known)) => text.push_str(known),
            _ => text.extend(["&", entity, ";"]),
        },
        _ => {}
    }
}
