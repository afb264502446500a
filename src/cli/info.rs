use std::io::Write;
use std::path::PathBuf;

use serde::Serialize;

use super::arguments::{Reading, sample_names, source};
use super::{Failure, print_json, progress, tell};
use crate::cancel::to_the_end;
use crate::explain::numbers::{self, counted};
use crate::geometry::{Both, Packedness};
use crate::input::samples::Sample;
use crate::input::{self, Choice, Document, Source};
use crate::store;
use crate::{Comparison, Frame};

/// List a file's curves, how it was read, and how packed each curve is
#[derive(clap::Args)]
#[command(after_help = "Example:\n  leash info fleet.geojson")]
pub(super) struct Info {
    /// The file; - is standard input
    #[arg(required_unless_present = "sample", value_parser = source())]
    file: Option<PathBuf>,
    /// Describe a built-in pair in place of a file
    #[arg(long, value_name = "NAME", conflicts_with = "file", value_parser = sample_names())]
    sample: Option<&'static Sample>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Report<'a> {
    curves: Vec<Entry>,
    read: &'a [String],
}

#[derive(Serialize)]
struct Entry {
    number: usize,
    name: Option<String>,
    vertices: usize,
    dimension: usize,
    unit: Option<&'static str>,
    /// A lower bound.
    packedness: f64,
}

impl Info {
    fn read(&self) -> Result<(Document, Option<String>), Failure> {
        let options = self.reading.options();
        if let Some(sample) = self.sample {
            return Ok((Document::parse(sample.name, sample.json.as_bytes(), &options)?, None));
        }
        let source = Source::parse(&self.file.clone().unwrap_or_default());
        Ok((store::read_curves(&source, &options)?, source.pick))
    }

    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let (document, pick) = progress::during("reading", |_| self.read())?;
        document
            .warnings
            .iter()
            .cloned()
            .chain(document.refusal().map(|why| why.to_string()))
            .for_each(|warning| tell("warning", &warning));
        let picked = pick.map(|pick| document.find(&pick)).transpose()?;
        let indices = picked.map_or(0..document.tracks.len(), |index| index..index + 1);
        let curves = progress::during("estimating packedness", |_| {
            indices.map(|index| describe(&document, index)).collect::<Result<Vec<_>, _>>()
        })?;
        if self.json {
            return print_json(out, &Report { curves, read: &document.notes });
        }
        writeln!(out, "{}", document.label)?;
        document.notes.iter().try_for_each(|note| writeln!(out, "  {note}"))?;
        for Entry { number, name, vertices, dimension, unit, packedness } in curves {
            let space = if unit.is_some() {
                "longitude and latitude, measured in metres".into()
            } else {
                format!("{dimension}-D")
            };
            let name = name.map(|name| format!(" {name}")).unwrap_or_default();
            let rounded_down = numbers::packedness(packedness);
            writeln!(
                out,
                "#{number}{name}: {}, {space}, packedness at least {rounded_down}",
                counted(vertices, "vertex", "vertices")
            )?;
        }
        Ok(())
    }
}

fn describe(document: &Document, index: usize) -> Result<Entry, Failure> {
    let choice = Choice::of(document, index);
    let track = choice.track.clone();
    // Pairing the curve with its own first vertex embeds and scales it as a search would.
    let mut first = choice.clone();
    first.track = input::Track::new(None, track.curve.select(&[0]), track.frame);
    let comparison = Comparison::new(Both { p: choice, q: first }, Vec::new())?;
    Ok(Entry {
        number: index + 1,
        name: track.name,
        vertices: track.curve.vertex_count(),
        dimension: track.curve.dimension(),
        unit: Frame::unit(track.frame),
        packedness: to_the_end(|cancel| Packedness::estimate(&comparison.pair().work().p, cancel)).at_least,
    })
}
