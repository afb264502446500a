use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::Serialize;

use super::arguments::{Closeness, Reading, length, source};
use super::{Failure, many, print_json, progress};
use crate::explain::numbers::{Lengths, Rounding, count, rounded, significant};
use crate::{Curve, Frame, Neighbour, Options, Wanted};

/// List the curves that are nearest to each query, nearest first
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leash nearest fleet.csv#7 fleet.csv -k 3\n  leash nearest today.gpx rides/ --within 50 --json"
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
}

impl Nearest {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let [queries, all] = many::read([std::slice::from_ref(&self.queries), &self.files], &self.reading.options())?;
        let wanted = self.within.map_or(Wanted::Count(self.k.map_or(1, usize::from)), Wanted::Within);
        let (collection, curves, done) = (all.collection()?, queries.measured()?, AtomicUsize::new(0));
        let precision = self.closeness.precision();
        let options = Options::default().with_precision(precision);
        let places: HashMap<_, _> = all.identities.iter().zip(0..).collect();
        let results = progress::during("searching", |tell| {
            let search = |(index, query): (usize, &Curve)| {
                let own = places.get(&queries.identities[index]).copied();
                let found = collection.nearest_with(query, |other| Some(other) != own, wanted, options)?;
                tell(format!("{} of {} queries", count(done.fetch_add(1, Ordering::Relaxed) + 1), count(curves.len())));
                let entry = |Neighbour { index, bracket }| Entry {
                    name: &all.choices[index].label,
                    distance: bracket.upper,
                    lower: bracket.lower,
                };
                Ok(Found { query: &queries.choices[index].label, neighbours: found.into_iter().map(entry).collect() })
            };
            curves.par_iter().enumerate().map(search).collect::<Result<Vec<_>, crate::SearchError>>()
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
            for Entry { name, distance, lower } in neighbours {
                let shown = if lower < distance {
                    rounded(distance, digits, Rounding::Up)
                } else {
                    significant(distance, digits)
                };
                writeln!(out, "  {shown:>width$}{unit}  {name}", width = digits + 3)?;
            }
        }
        Ok(())
    }
}
