use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use super::arguments::{Curves, Tuning};
use super::{Failure, plain, print_json, progress, protect_inputs, tell, write_certificate};
use crate::cancel::to_the_end;
use crate::explain::numbers::{Lengths, Rounding, rounded, significant};
use crate::explain::{Reversal, caveats, words};
use crate::geometry::Side;
use crate::search::{Bottleneck, BottleneckKind, Measurement, matching_for_bound, tightened};
use crate::{Bracket, Certificate, Comparison, Driver, Matching, Pair, Search, SearchError, Settings, store};

/// Print the distance, its bracket and the place that decides it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leash distance ride.gpx route.kml\n  leash distance pair.json --exact --json --certificate proof.json"
)]
pub(super) struct Distance {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Also write a proof of both bounds, for `leash verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Also write the walk as CSV, in the files' own vertex numbers and coordinates
    #[arg(long, value_name = "FILE")]
    matching: Option<PathBuf>,
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    tuning: Tuning,
}

#[derive(Serialize)]
struct Report {
    distance: f64,
    lower: f64,
    eps: f64,
    driver: Driver,
    unit: Option<&'static str>,
    vertices: [usize; 2],
    dimension: usize,
    seconds: f64,
    bottleneck: Option<Place>,
}

/// A bottleneck in vertex numbers of the user's files.
#[derive(Serialize)]
struct Place {
    kind: BottleneckKind,
    leash: f64,
    p: Vec<f64>,
    q: Vec<f64>,
}

impl Place {
    fn new(comparison: &Comparison, place: &Bottleneck) -> Self {
        let [p, q] = Side::BOTH.map(|side| {
            let mut numbers =
                Vec::from(place.links().map(|link| comparison.file_vertex(side, link.on(side).parameter())));
            numbers.dedup();
            numbers
        });
        Self { kind: place.kind, leash: place.leash, p, q }
    }
}

struct Timed {
    bracket: Bracket,
    place: Option<Bottleneck>,
    seconds: f64,
}

impl Timed {
    fn measure(comparison: &Comparison, settings: Settings, tell: progress::Tell) -> Result<Self, SearchError> {
        let (start, pair) = (Instant::now(), comparison.pair());
        let measurement = match Measurement::quick(pair, settings) {
            Some(measurement) => measurement,
            None => {
                let mut search = Search::new(pair, settings);
                progress::finish_telling(&mut search, tell)?;
                tell("finding the bottleneck".into());
                Measurement::Searched(search.into())
            }
        };
        let place = to_the_end(|cancel| measurement.bottleneck(pair, settings.eps, cancel));
        Ok(Self {
            bracket: measurement.bracket(),
            place,
            seconds: (start.elapsed() + comparison.preparation).as_secs_f64(),
        })
    }
}

/// Up to this many vertices, a walk is tightened away from its bottleneck.
const MOST_TIGHTENED: usize = 200_000;

fn walk(pair: &Pair, bound: f64) -> Option<Matching> {
    let walk = matching_for_bound(pair, bound)?;
    Some(if pair.vertex_total() > MOST_TIGHTENED {
        walk
    } else {
        to_the_end(|cancel| tightened(pair.work(), &walk, cancel))
    })
}

impl Distance {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let exploration = self.curves.load()?;
        for (flag, path) in [("--certificate", &self.certificate), ("--matching", &self.matching)] {
            path.as_ref().map(|path| protect_inputs(&exploration.inputs, flag, path)).transpose()?;
        }
        if self.certificate.is_some() && self.certificate == self.matching {
            return Err(Failure::Usage("--certificate and --matching name the same file".into()));
        }
        let comparison = &exploration.comparison;
        let settings =
            self.tuning.overrides().over(Settings { driver: Driver::Fast, eps: 0.001, ..exploration.settings });
        let Timed { bracket, place, seconds } =
            progress::during("searching", |tell| Timed::measure(comparison, settings, tell))?;
        if let Some(reversal) = to_the_end(|cancel| Reversal::of(comparison.pair(), cancel)) {
            let flag = if comparison.choices.p.is_reversed || comparison.choices.q.is_reversed {
                "Leave out --reverse"
            } else {
                "Add --reverse q"
            };
            tell(
                "note",
                &format!("{}. {flag} to measure that.", reversal.words(Lengths::new(comparison.frame(), 0.1))),
            );
        }
        caveats::on_distance(comparison, bracket.upper, settings.eps).iter().for_each(|caveat| tell("warning", caveat));
        let read = comparison.as_read();
        if let Some(path) = &self.certificate {
            write_certificate(path, &progress::during("certifying", |_| Certificate::of_bracket(comparison, bracket)))?;
        }
        if let Some(path) = &self.matching {
            let walk = progress::during("finding the walk", |_| walk(comparison.pair(), bracket.upper));
            let walk =
                walk.ok_or_else(|| Failure::Usage("--matching: rounding hides the walk; try a larger --eps".into()))?;
            store::write(path, |file| store::write_walk(comparison, &walk, file))?;
        }
        let unit = comparison.frame().unit();
        if self.json {
            let report = Report {
                distance: bracket.upper,
                lower: bracket.lower,
                eps: settings.eps,
                driver: settings.driver,
                unit,
                vertices: Side::BOTH.map(|side| read[side].vertex_count()),
                dimension: read.p.dimension(),
                seconds,
                bottleneck: place.map(|place| Place::new(comparison, &place)),
            };
            return print_json(out, &report);
        }
        let lengths = Lengths::new(comparison.frame(), settings.eps);
        let unit = unit.map(|unit| format!(" {unit}")).unwrap_or_default();
        let lower = rounded(bracket.lower, lengths.digits, Rounding::Down);
        let upper = rounded(bracket.upper, lengths.digits, Rounding::Up);
        writeln!(out, "distance    {upper}{unit}")?;
        writeln!(
            out,
            "bracket     {lower} to {upper}{unit} (driver {}, eps {})",
            settings.driver,
            significant(settings.eps, 6)
        )?;
        if let Some(place) = place {
            writeln!(out, "bottleneck  {}", plain(&words::bottleneck(comparison, &place, lengths)))?;
        }
        Ok(())
    }
}
