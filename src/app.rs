//! The program, for another front to call: its command line, its figures, and the files that its explorer opens.
//!
//! ```
//! use leash::app::{Exploration, Format, Plot};
//! use leash::{Comparison, Curve, Driver, Options, Settings, Variant};
//!
//! let both = Comparison::of_tracks(Curve::new([[0.0], [9.0]])?, Curve::new([[0.0], [6.0], [4.0], [9.0]])?)?;
//! let exploration = Exploration::of(&both, &Variant::default(), Settings::new(Driver::Fallible, 0.1)?)?;
//! assert!(Plot::default().draw(&exploration, Format::Svg, Options::default())?.starts_with(b"<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use crate::cli::run;
pub use crate::export::{Content, ExportError, Format, Plot};
pub use crate::store::{Exploration, NoStepName, StepName};

/// Writes a file as the commands do: whole or not at all. If that fails, what was at `path` is as it was.
pub fn write(path: &std::path::Path, bytes: &[u8]) -> std::io::Result<()> {
    Ok(crate::store::write(path, |file| file.write_all(bytes))?)
}
