//! Zip archives, within the limit on size.

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::input::MOST_BYTES;
use crate::input::shared::error::Cause;

pub(super) struct Archive<'a> {
    zip: zip::ZipArchive<Cursor<&'a [u8]>>,
    pub bytes: &'a [u8],
    pub names: Vec<String>,
}

fn damaged(why: impl std::fmt::Display) -> Cause {
    Cause::syntax("zip", why)
}

impl<'a> Archive<'a> {
    /// Unpacks everything once and throws it away, as the sizes that an archive states may be false.
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Cause> {
        let mut archive =
            Self { zip: zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, bytes, names: Vec::new() };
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
    pub(super) fn check_xml(&mut self) -> Result<(), Cause> {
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

    pub(super) fn copy(&mut self, index: usize, most: u64, out: &mut impl io::Write) -> Result<u64, Cause> {
        let size = io::copy(&mut self.zip.by_index(index).map_err(damaged)?.take(most + 1), out).map_err(damaged)?;
        if size > most { Err(Cause::TooLarge) } else { Ok(size) }
    }
}
