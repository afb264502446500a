//! Workbooks. The table on each sheet becomes text, and goes through the reader of tables.

mod excel;
mod open_document;
mod sheet;

use super::archive::Archive;
use crate::input::readers::table;
use crate::input::shared::shapes::Shapes;
use crate::input::{Delimiter, InputError, ReadOptions};

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Excel,
    OpenDocument,
}

impl Kind {
    pub(super) fn of(files: &[String]) -> Option<Self> {
        let has = |name: &str| files.iter().any(|file| file == name);
        has("xl/workbook.xml")
            .then_some(Self::Excel)
            .or((has("content.xml") && has("mimetype")).then_some(Self::OpenDocument))
    }
}

/// Reads the sheets that name their coordinates or, if none does, all that can be read.
pub(super) fn read(label: &str, archive: &mut Archive, kind: Kind, shapes: &mut Shapes) -> Result<(), InputError> {
    let plain = |cause| InputError::new(label, cause);
    shapes.note("format: workbook".into());
    let options = ReadOptions { delimiter: Some(Delimiter::Tab), ..shapes.options.clone() };
    let sheets = match kind {
        Kind::Excel => excel::sheets(archive),
        Kind::OpenDocument => open_document::sheets(archive),
    };
    let mut parts = Vec::new();
    for sheet in sheets.map_err(plain)? {
        let (mut part, place) = (Shapes::new(&options), format!("{label}, sheet {}", sheet.name));
        let done = sheet.table(&mut part).map_err(|cause| InputError::new(&place, cause)).and_then(
            |sheet::Table { text, rows }| {
                table::read(&text, &mut part).map_err(|fault| fault.locate(&place, &text).with_lines(&rows))
            },
        );
        parts.push((sheet.name, part, done));
    }
    let (any_names_axes, any_reads) =
        (parts.iter().any(|(_, part, _)| part.conventions.names_its_axes), parts.iter().any(|(.., done)| done.is_ok()));
    for (name, mut part, done) in parts {
        let is_wanted = if any_names_axes { part.conventions.names_its_axes } else { done.is_ok() || !any_reads };
        if is_wanted {
            done.map_err(|why| why.in_table(part.first_rows.take()))?;
            shapes.absorb(part, &name).map_err(plain)?;
        } else {
            shapes.note(format!("sheet passed over: {name}"));
        }
    }
    Ok(())
}
