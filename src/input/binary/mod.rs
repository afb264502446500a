//! The binary formats: FIT, and the zip archives that workbooks and KMZ files are.

mod fit;
mod workbook;

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::Reader;
use quick_xml::events::Event;

use super::error::Cause;
use super::shapes::Shapes;
use super::{InputError, MOST_BYTES};

/// What a binary file comes to.
pub(super) enum Unpacked {
    /// It is none of these formats.
    Other,
    /// Its curves have been added.
    Read,
    /// It is an archive of this one file.
    File(Vec<u8>),
}

pub(super) fn read(label: &str, bytes: &[u8], shapes: &mut Shapes) -> Result<Unpacked, InputError> {
    let plain = |cause| InputError::new(label, cause);
    if fit::opens(bytes) {
        return fit::read(bytes, shapes).map(|()| Unpacked::Read).map_err(plain);
    } else if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(Unpacked::Other);
    }
    let mut archive = Archive::open(bytes).map_err(plain)?;
    if let Some(kind) = workbook::Kind::of(&archive.names) {
        archive.check_xml().map_err(plain)?;
        return workbook::read(label, bytes, kind, shapes).map(|()| Unpacked::Read);
    }
    let is_content = |name: &str| !name.ends_with('/') && !name.starts_with("__MACOSX");
    let files: Vec<usize> = (0..archive.names.len()).filter(|&index| is_content(&archive.names[index])).collect();
    // A KMZ's own document is its first KML file.
    let kml = files.iter().find(|&&index| archive.names[index].to_lowercase().ends_with(".kml"));
    let index = kml.or(files.first().filter(|_| files.len() == 1));
    let &index = index.ok_or_else(|| plain(Cause::Unsupported("a zip archive of several files; unpack it")))?;
    shapes.note(format!("archive: {}", super::shapes::short_name(&archive.names[index])));
    let mut file = Vec::new();
    archive.copy(index, MOST_BYTES, &mut file).map_err(plain)?;
    Ok(Unpacked::File(file))
}

struct Archive<'a> {
    zip: zip::ZipArchive<Cursor<&'a [u8]>>,
    names: Vec<String>,
}

fn damaged(why: impl std::fmt::Display) -> Cause {
    Cause::syntax("zip", why)
}

impl<'a> Archive<'a> {
    /// Unpacks everything once and throws it away, as the sizes that an archive states may be false.
    fn open(bytes: &'a [u8]) -> Result<Self, Cause> {
        let mut archive = Self { zip: zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, names: Vec::new() };
        if archive.zip.decompressed_size().is_some_and(|size| size > MOST_BYTES.into()) {
            return Err(Cause::TooLarge);
        }
        let mut room = MOST_BYTES;
        for index in 0..archive.zip.len() {
            room -= archive.copy(index, room, &mut io::sink())?;
            archive
                .names
                .push(String::from_utf8_lossy(archive.zip.by_index(index).map_err(damaged)?.name_raw()).into());
        }
        Ok(archive)
    }

    /// The reader of workbooks can wait for ever for an element to be closed.
    fn check_xml(&mut self) -> Result<(), Cause> {
        for (index, name) in self.names.iter().enumerate().filter(|(_, name)| name.ends_with(".xml")) {
            let invalid = |why: &dyn std::fmt::Display| Cause::syntax("as a workbook", format!("{name}: {why}"));
            let mut reader = Reader::from_reader(BufReader::new(self.zip.by_index(index).map_err(damaged)?));
            let (mut buffer, mut depth) = (Vec::new(), 0_i64);
            loop {
                match reader.read_event_into(&mut buffer).map_err(|why| invalid(&why))? {
                    Event::Start(_) => depth += 1,
                    Event::End(_) => depth -= 1,
                    Event::Eof if depth == 0 => break,
                    Event::Eof => return Err(invalid(&"it is cut short")),
                    _ => {}
                }
                buffer.clear();
            }
        }
        Ok(())
    }

    fn copy(&mut self, index: usize, most: u64, out: &mut impl io::Write) -> Result<u64, Cause> {
        let size = io::copy(&mut self.zip.by_index(index).map_err(damaged)?.take(most + 1), out).map_err(damaged)?;
        if size > most { Err(Cause::TooLarge) } else { Ok(size) }
    }
}
