//! What the commands write, and where.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::Failure;
use crate::store;

/// Writes to standard error, which may be closed.
pub(super) fn tell(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", crate::input::printable(&plain(message)));
}

/// Likewise, but not to a script.
pub(super) fn tell_a_person(kind: &str, message: &str) {
    if io::stderr().is_terminal() {
        tell(kind, message);
    }
}

/// The screen keeps formulas together with no-break spaces, which a script would not expect.
pub(super) fn plain(text: &str) -> String {
    text.replace('\u{a0}', " ")
}

pub(super) fn print_json(out: &mut dyn Write, value: &impl serde::Serialize) -> Result<(), Failure> {
    serde_json::to_writer(&mut *out, value).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}

/// Refuses to write over the files that the curves came from.
pub(super) fn protect_inputs(inputs: &[PathBuf], flag: &str, output: &Path) -> Result<(), Failure> {
    if inputs.iter().any(|input| store::overwrites(output, input)) {
        return Err(Failure::Usage(format!(
            "{flag} {} is an input file, and leash never changes those",
            output.display()
        )));
    }
    Ok(())
}

pub(super) fn write_certificate(
    path: &Path,
    certificate: &crate::search::certificate::Certificate,
) -> Result<(), Failure> {
    Ok(store::write(path, |file| {
        serde_json::to_writer(&mut *file, certificate).map_err(io::Error::from).and_then(|()| writeln!(file))
    })?)
}

/// A length in full, with its unit if it has one.
pub(super) fn with_unit(length: f64, unit: Option<&str>) -> String {
    let number = format!("{length:?}");
    [number.trim_end_matches(".0")].into_iter().chain(unit).collect::<Vec<_>>().join(" ")
}

/// A result that took long to find, and could not be written where it was meant to go.
pub(super) struct Rescued {
    /// In the temporary folder.
    pub path: PathBuf,
    /// Says both.
    pub why: String,
}

/// Writes to `path`, or if that fails to a new file in the temporary folder.
pub(super) fn write_or_rescue(
    path: &Path,
    write: impl Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<Option<Rescued>, Failure> {
    let Err(error) = store::write(path, &write) else { return Ok(None) };
    let kept = tempfile::Builder::new().prefix("leash-").suffix(".json").tempfile().and_then(|mut file| {
        write(&mut file)?;
        Ok(file.keep()?.1)
    });
    let Ok(path) = kept else { return Err(error.into()) };
    Ok(Some(Rescued { why: format!("{error}; it is in {} instead", path.display()), path }))
}
