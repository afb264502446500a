use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::Serialize;

use super::arguments::{Closeness, Reading, length, source};
use super::which::{Choice, Which};
use super::{Failure, many, plain, print_json, progress};
use crate::explain::numbers::{Lengths, Rounding, count, rounded, significant};
use crate::explain::variants;
use crate::geometry::Both;
use crate::{Bracket, Comparison, Curve, Frame, Neighbour, Options, Scale, Wanted, input};

/// List the curves that are nearest to each query, nearest first
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leash nearest fleet.csv#7 fleet.csv -k 3\n  leash nearest today.gpx rides/ --within 50 --json\n  leash nearest climb.gpx rides/ --within 25 --part q"
)]
pub(super) struct Nearest {
    /// A file or folder, each of whose curves is a query; FILE#2 or FILE#name picks one
    #[arg(value_parser = source())]
    queries: PathBuf,
    /// The files or folders to search. A curve is not its own neighbour
    #[arg(required = true, value_name = "FILE", value_parser = source())]
    files: Vec<PathBuf>,
    /// How many neighbours [default: 1]
    #[arg(short, value_name = "N", conflicts_with = "within")]
    k: Option<std::num::NonZeroUsize>,
    /// All that are at most this far; metres on the Earth
    #[arg(long, value_name = "D", value_parser = length)]
    within: Option<f64>,
    #[command(flatten)]
    closeness: Closeness,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Report<'a> {
    results: Vec<Found<'a>>,
    unit: Option<&'static str>,
}

#[derive(Serialize)]
struct Found<'a> {
    query: &'a str,
    neighbours: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    distance: f64,
    lower: f64,
    #[serde(flatten)]
    choice: Choice,
    /// The same, in words.
    #[serde(skip)]
    remark: String,
}

impl<'a> Entry<'a> {
    fn new(
        query: &input::Choice,
        curve: &'a input::Choice,
        bracket: Bracket,
        options: Options,
    ) -> Result<Self, Failure> {
        let (name, Bracket { lower, upper: distance }) = (&curve.label, bracket);
        if !options.variant.has_a_choice() {
            return Ok(Self { name, distance, lower, choice: Choice::default(), remark: String::new() });
        }
        let both = Comparison::new(Both { p: query.clone(), q: curve.clone() }, Vec::new())?;
        let (aligned, measurement) = both.measure(options)?;
        let remark = variants::choice(&aligned, measurement.alignment()).map(|words| format!("  ({})", plain(&words)));
        Ok(Self {
            name,
            distance,
            lower,
            choice: Choice::of(&aligned, measurement.alignment()),
            remark: remark.unwrap_or_default(),
        })
    }
}

impl Nearest {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let [queries, all] = many::read([std::slice::from_ref(&self.queries), &self.files], &self.reading.options())?;
        let wanted = self.within.map_or(Wanted::Count(self.k.map_or(1, usize::from)), Wanted::Within);
        let mut variant = self.which.variant();
        let (collection, curves, done) = (all.collection(&variant)?, queries.measured(&variant)?, AtomicUsize::new(0));
        // One scale serves all queries.
        variant.scale = variant.divisors(collection.curves().iter().chain(&curves))?.map(Scale::Lengths);
        let precision = self.closeness.precision();
        let options = Options::default().with_variant(&variant).with_precision(precision);
        let places: HashMap<_, _> = all.identities.iter().zip(0..).collect();
        let results = progress::during("searching", |tell| {
            let search = |(index, query): (usize, &Curve)| {
                let own = places.get(&queries.identities[index]).copied();
                let found = collection.nearest_with(query, |other| Some(other) != own, wanted, options)?;
                let done = done.fetch_add(1, Ordering::Relaxed) + 1;
                tell(&|| format!("{} of {} queries", count(done), count(curves.len())));
                let query = &queries.choices[index];
                let entry = |Neighbour { index, bracket }| Entry::new(query, &all.choices[index], bracket, options);
                Ok(Found { query: &query.label, neighbours: found.into_iter().map(entry).collect::<Result<_, _>>()? })
            };
            curves.par_iter().enumerate().map(search).collect::<Result<Vec<_>, Failure>>()
        })?;
        let entries = results.iter().flat_map(|found| &found.neighbours);
        all.warn_of_long_leashes(entries.clone().map(|entry| entry.distance), precision.eps()?);
        many::note_the_inexact(entries.filter(|entry| entry.lower < entry.distance).count(), precision);
        if self.json {
            return print_json(out, &Report { results, unit: all.unit() });
        }
        let digits = Lengths::new(Frame::Planar, precision.eps()?).digits;
        let unit = all.unit().map(|unit| format!(" {unit}")).unwrap_or_default();
        for Found { query, neighbours } in results {
            writeln!(out, "{query}{}", if neighbours.is_empty() { "\n  none" } else { "" })?;
            for Entry { name, distance, lower, remark, .. } in neighbours {
                let shown = if lower < distance {
                    rounded(distance, digits, Rounding::Up)
                } else {
                    significant(distance, digits)
                };
                writeln!(out, "  {shown:>width$}{unit}  {name}{remark}", width = digits + 3)?;
            }
        }
        Ok(())
    }
}
