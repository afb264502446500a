use std::io::{self, Write};
use std::path::PathBuf;

use super::arguments::{Closeness, source};
use super::many::{self, Many};
use super::reading::Reading;
use super::which::Which;
use super::{Failure, progress, protect_inputs};
use crate::{Options, store};

/// Write the distances between all the curves of some files
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leash matrix fleet.csv > distances.csv\n  leash matrix rides/ -o distances.npy > names.txt"
)]
pub(super) struct Matrix {
    /// Files or folders, with up to 10,000 curves in all
    #[arg(required = true, value_name = "FILE", value_parser = source())]
    files: Vec<PathBuf>,
    #[command(flatten)]
    closeness: Closeness,
    /// Write JSON, not CSV
    #[arg(long)]
    json: bool,
    /// The file to write: .csv, .json or .npy. With .npy the names are printed, one a line
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Csv,
    Json,
    Npy,
}

impl Matrix {
    fn format(&self) -> Result<Format, Failure> {
        let ending = self.output.as_ref().and_then(|path| Some(path.extension()?.to_string_lossy().to_lowercase()));
        match (ending.as_deref(), self.json) {
            (Some("json"), _) | (None, true) => Ok(Format::Json),
            (Some("csv") | None, false) => Ok(Format::Csv),
            (Some("npy"), false) => Ok(Format::Npy),
            _ => Err(Failure::Usage("--output must end in .csv, .json or .npy, and with --json in .json".into())),
        }
    }

    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let format = self.format()?;
        let [many] = many::read([&self.files], &self.reading.options()?)?;
        self.output.as_ref().map(|path| protect_inputs(&many.files, "--output", path)).transpose()?;
        // This is known before the curves are prepared, which can take long.
        crate::Matrix::check_size(many.choices.len())
            .map_err(|why| Failure::Usage(format!("{why}; `leash nearest` has none")))?;
        let variant = self.which.variant();
        let (collection, precision) = (many.collection(&variant)?, self.closeness.precision());
        let options = Options::default().with_variant(&variant).with_precision(precision);
        let (matrix, eps) =
            (progress::measuring(options, |options| collection.matrix_with(options))?, precision.eps()?);
        many.warn_of_long_leashes(matrix.condensed().iter().copied(), eps);
        many::note_the_inexact(matrix.inexact(), precision);
        let write = |out: &mut dyn Write| match format {
            Format::Csv => csv(&many, &matrix, out),
            Format::Json => json(&many, &matrix, eps, out),
            Format::Npy => npy(&matrix, out),
        };
        let Some(path) = &self.output else { return Ok(write(out)?) };
        store::write(path, write)?;
        Ok(many
            .choices
            .iter()
            .filter(|_| format == Format::Npy)
            .try_for_each(|choice| writeln!(out, "{}", choice.label))?)
    }
}

fn row(matrix: &crate::Matrix, i: usize) -> impl Iterator<Item = f64> {
    (0..matrix.size()).map(move |j| matrix.get(i, j))
}

/// A name opens with a path. So one that a spreadsheet would take for a formula can have `./` before it, and still be
/// pasted back.
fn field(name: &str) -> String {
    let guard = if name.trim_start().starts_with(['=', '+', '-', '@']) { "./" } else { "" };
    if name.contains([',', '"', ';']) {
        format!("\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        format!("{guard}{name}")
    }
}

fn csv(many: &Many, matrix: &crate::Matrix, out: &mut dyn Write) -> io::Result<()> {
    many.choices.iter().try_for_each(|choice| write!(out, ",{}", field(&choice.label)))?;
    for (i, choice) in many.choices.iter().enumerate() {
        write!(out, "\n{}", field(&choice.label))?;
        row(matrix, i).try_for_each(|distance| write!(out, ",{distance:?}"))?;
    }
    writeln!(out)
}

fn json(many: &Many, matrix: &crate::Matrix, eps: f64, out: &mut dyn Write) -> io::Result<()> {
    let names = serde_json::to_string(&Vec::from_iter(many.choices.iter().map(|choice| &choice.label)))?;
    write!(out, "{{\"names\":{names},\"distances\":[")?;
    for i in 0..matrix.size() {
        write!(out, "{}{}", if i == 0 { "" } else { "," }, serde_json::to_string(&Vec::from_iter(row(matrix, i)))?)?;
    }
    writeln!(
        out,
        "],\"inexact\":{},\"eps\":{eps:?},\"unit\":{}}}",
        matrix.inexact(),
        serde_json::to_string(&many.unit())?
    )
}

/// Version 1.0, with the header padded so that the data starts at byte 128.
fn npy(matrix: &crate::Matrix, out: &mut dyn Write) -> io::Result<()> {
    let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({0}, {0}), }}", matrix.size());
    out.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
    writeln!(out, "{header:<117}")?;
    (0..matrix.size()).flat_map(|i| row(matrix, i)).try_for_each(|distance| out.write_all(&distance.to_le_bytes()))
}
