use std::io::Write;
use std::path::PathBuf;

use rayon::prelude::*;
use serde::Serialize;

use super::arguments::source;
use super::reading::Reading;
use super::samples::{self, Member};
use super::{Failure, print_json, progress, tell};
use crate::explain::numbers::{self, counted};
use crate::geometry::{Packedness, earth};
use crate::input::{Document, Source, Track, look_like_degrees};
use crate::{Frame, FullBall, store};

/// List a file's curves, how it was read, and how packed each curve is
#[derive(clap::Args)]
#[command(after_help = "Example:\n  leash info fleet.geojson")]
pub(super) struct Info {
    /// The file; - is standard input
    #[arg(required_unless_present = "sample", value_parser = source())]
    file: Option<PathBuf>,
    /// Describe a built-in pair in place of a file
    #[arg(long, value_name = "NAME", conflicts_with = "file", value_parser = samples::names())]
    sample: Option<String>,
    #[command(flatten)]
    member: Member,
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
        let options = self.reading.options()?.p;
        if let Some(name) = &self.sample {
            let mut json = Vec::new();
            self.member.print(name, &mut json)?;
            return Ok((Document::parse(name, &json, &options)?, None));
        }
        let source = Source::parse(&self.file.clone().unwrap_or_default());
        Ok((store::read_curves(&source, &options)?, source.pick))
    }

    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let (mut document, pick) = progress::during("reading", |_| self.read())?;
        let first = &document.tracks[0];
        if first.frame == Frame::Planar
            && first.curve.edge_count() > 0
            && !self.reading.planar
            && look_like_degrees(first.curve.vertices().take(1000))
        {
            document
                .notes
                .push("hint: these numbers look like degrees; if they are longitude and latitude, add --geo".into());
        }
        document.warnings_and_refusal().for_each(|warning| tell("warning", &warning));
        pick.as_ref().and_then(|pick| document.doubt_about(pick)).inspect(|doubt| tell("warning", doubt));
        let picked = pick.map(|pick| document.find(&pick)).transpose()?;
        let indices = picked.map_or(0..document.tracks.len(), |index| index..index + 1);
        let curves = progress::during("estimating packedness", |_| {
            let count = indices.len();
            indices.into_par_iter().map(|index| describe(&document.tracks[index], index, count)).collect::<Vec<_>>()
        });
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

/// In a file of more curves than this, packedness is estimated at a glance.
const MOST_SEARCHED: usize = 300;
/// On the Earth, about so many vertices in all are added along long edges.
const ADDED_VERTICES: usize = 40_000;

/// `count` is how many curves are described.
fn describe(track: &Track, index: usize, count: usize) -> Entry {
    let (mut curve, mut sag) = (track.curve.clone(), 0.0);
    if track.frame == Frame::Geographic {
        let added = (ADDED_VERTICES / count).max(8) + curve.vertex_count();
        let longest = (earth::chord_length(&curve) / added as f64).max(earth::LONGEST_CHORD);
        let embedded = (0..)
            .map(|doublings| longest * f64::from(1 << doublings))
            .find_map(|longest| Some((earth::embed(&curve, track.edges, longest, 16 * added)?.curve, longest)));
        if let Some((chords, longest)) = embedded {
            (curve, sag) = (chords, if longest > earth::LONGEST_CHORD { earth::sag(longest) } else { 0.0 });
        }
    }
    let found = if count <= MOST_SEARCHED {
        crate::packedness(&curve)
    } else {
        FullBall::found_by(&curve, Packedness::at_a_glance)
    };
    // What longer chords have in a ball, the curve itself has in one that is larger by their sag.
    let packedness = if sag > 0.0 {
        (found.ratio * found.radius / (found.radius + sag)).max(found.ratio.min(2.0))
    } else {
        found.ratio
    };
    Entry {
        number: index + 1,
        name: track.name.clone(),
        vertices: track.curve.vertex_count(),
        dimension: track.curve.dimension(),
        unit: track.frame.unit(),
        packedness,
    }
}
