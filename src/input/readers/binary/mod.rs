//! The binary formats: FIT, and the zip archives that workbooks and KMZ files are.

mod archive;
mod fit;
mod workbook;

use crate::input::shared::error::Cause;
use crate::input::shared::shapes::Shapes;
use crate::input::{InputError, MOST_BYTES};
use archive::Archive;

/// What a binary file comes to.
pub(in crate::input) enum Unpacked {
    /// It is none of these formats.
    Other,
    /// Its curves have been added.
    Read,
    /// It is an archive of this one file.
    File(Vec<u8>),
}

pub(in crate::input) fn read(label: &str, bytes: &[u8], shapes: &mut Shapes) -> Result<Unpacked, InputError> {
    let plain = |cause| InputError::new(label, cause);
    if fit::opens(bytes) {
        return fit::read(bytes, shapes).map(|()| Unpacked::Read).map_err(plain);
    } else if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(Unpacked::Other);
    }
    let mut archive = Archive::open(bytes).map_err(plain)?;
    if let Some(kind) = workbook::Kind::of(&archive.names) {
        archive.check_xml().map_err(plain)?;
        return workbook::read(label, &mut archive, kind, shapes).map(|()| Unpacked::Read);
    }
    let is_content = |name: &str| !name.ends_with('/') && !name.starts_with("__MACOSX");
    let files: Vec<usize> = (0..archive.names.len()).filter(|&index| is_content(&archive.names[index])).collect();
    // A KMZ's own document is its first KML file.
    let kml = files.iter().find(|&&index| archive.names[index].to_lowercase().ends_with(".kml"));
    let index = kml.or(files.first().filter(|_| files.len() == 1));
    let &index = index.ok_or_else(|| plain(Cause::Unsupported("a zip archive of several files; unpack it")))?;
    shapes.note(format!("archive: {}", crate::input::shared::shapes::short_name(&archive.names[index])));
    let mut file = Vec::new();
    archive.copy(index, MOST_BYTES, &mut file).map_err(plain)?;
    Ok(Unpacked::File(file))
}
