use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use rayon::prelude::*;
use serde::Serialize;

use super::arguments::{Closeness, length, source};
use super::reading::Reading;
use super::which::{Choice, Which};
use super::{Failure, many, plain, print_json, progress};
use crate::explain::numbers::{Lengths, Rounding, count, rounded, significant};
use crate::explain::variants;
use crate::geometry::Both;
use crate::{Bracket, Comparison, Frame, Neighbour, Options, Scale, Wanted, input};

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
    /// Only list them, in the order of the files, with no distances: far quicker
    #[arg(long, requires = "within", conflicts_with = "k")]
    unranked: bool,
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
    seconds: f64,
}

#[derive(Serialize)]
struct Found<'a> {
    query: &'a str,
    neighbours: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    #[serde(flatten)]
    measured: Option<Box<Measured>>,
}

#[derive(Serialize)]
struct Measured {
    distance: f64,
    lower: f64,
    #[serde(flatten)]
    choice: Choice,
    /// The same, in words.
    #[serde(skip)]
    remark: String,
}

impl Measured {
    fn new(query: &input::Choice, curve: &input::Choice, bracket: Bracket, options: Options) -> Result<Self, Failure> {
        let Bracket { lower, upper: distance } = bracket;
        if !options.variant.has_a_choice() {
            return Ok(Self { distance, lower, choice: Choice::default(), remark: String::new() });
        }
        let both = Comparison::new(Both { p: query.clone(), q: curve.clone() }, Vec::new())?;
        let (aligned, measurement) = both.measure(options)?;
        let remark = variants::choice(&aligned, measurement.alignment()).map(|words| format!("  ({})", plain(&words)));
        Ok(Self {
            distance,
            lower,
            choice: Choice::of(&aligned, measurement.alignment()),
            remark: remark.unwrap_or_default(),
        })
    }
}

impl Nearest {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let [queries, all] = many::read([std::slice::from_ref(&self.queries), &self.files], &self.reading.options()?)?;
        let start = Instant::now();
        let wanted = self.within.map_or(Wanted::Count(self.k.map_or(1, usize::from)), Wanted::Within);
        let mut variant = self.which.variant();
        let (collection, curves, done) = (all.collection(&variant)?, queries.measured(&variant)?, AtomicUsize::new(0));
        // One scale serves all queries.
        variant.scale = variant.divisors(collection.curves().iter().chain(&curves))?.map(Scale::Lengths);
        let precision = self.closeness.precision();
        let options = Options::default().with_variant(&variant).with_precision(precision);
        let query_places: HashMap<_, _> = queries.identities.iter().zip(0..).collect();
        let own_places: HashMap<usize, usize> =
            (all.identities.iter().zip(0..)).filter_map(|(curve, at)| Some((*query_places.get(curve)?, at))).collect();
        let neighbours = |place: usize| -> Result<Vec<Entry>, Failure> {
            let is_another = |other: &usize| own_places.get(&place) != Some(other);
            let entry = |index: usize, measured| Entry { name: &all.choices[index].label, measured };
            if let Some(length) = self.within.filter(|_| self.unranked) {
                let found = collection.within(&curves[place], length, options)?;
                return Ok(found.into_iter().filter(is_another).map(|index| entry(index, None)).collect());
            }
            let measured = |Neighbour { index, bracket }| {
                let measured = Measured::new(&queries.choices[place], &all.choices[index], bracket, options)?;
                Ok(entry(index, Some(Box::new(measured))))
            };
            let found = collection.nearest_with(&curves[place], |other| is_another(&other), wanted, options)?;
            found.into_iter().map(measured).collect()
        };
        let results = progress::during("searching", |tell| {
            let search = |place: usize| {
                let found = Found { query: &queries.choices[place].label, neighbours: neighbours(place)? };
                let done = done.fetch_add(1, Ordering::Relaxed) + 1;
                tell(&|| format!("{} of {} queries", count(done), count(curves.len())));
                Ok(found)
            };
            (0..curves.len()).into_par_iter().map(search).collect::<Result<Vec<_>, Failure>>()
        })?;
        let seconds = start.elapsed().as_secs_f64();
        let entries = results.iter().flat_map(|found| &found.neighbours).filter_map(|entry| entry.measured.as_ref());
        all.warn_of_long_leashes(
            entries.clone().map(|entry| entry.distance).chain(self.within.filter(|_| self.unranked)),
            precision.eps()?,
        );
        many::note_the_inexact(entries.filter(|entry| entry.lower < entry.distance).count(), precision);
        if self.json {
            return print_json(out, &Report { results, unit: all.unit(), seconds });
        }
        let digits = Lengths::new(Frame::Planar, precision.eps()?).digits;
        let unit = all.unit().map(|unit| format!(" {unit}")).unwrap_or_default();
        for Found { query, neighbours } in results {
            writeln!(out, "{query}{}", if neighbours.is_empty() { "\n  none" } else { "" })?;
            for Entry { name, measured } in neighbours {
                let Some(Measured { distance, lower, remark, .. }) = measured.map(|measured| *measured) else {
                    writeln!(out, "  {name}")?;
                    continue;
                };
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
