use std::io::Write;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use serde::Serialize;

use super::arguments::{Curves, Tuning};
use super::interrupt::Interrupt;
use super::which::{Choice, Which};
use super::{Failure, plain, print_json, progress, protect_inputs, tell, write_certificate};
use crate::explain::numbers::{Lengths, Rounding, rounded, significant};
use crate::explain::{Hint, caveats, variants, words};
use crate::geometry::Side;
use crate::{
    Bottleneck, BottleneckKind, Bracket, Certificate, Comparison, Driver, Matching, Measurement, Options, Precision,
    Progress, SearchError, Settings, store,
};

/// Print the distance and the place that decides it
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
    which: Which,
    #[command(flatten)]
    tuning: Tuning,
}

#[derive(Serialize)]
struct Report {
    distance: f64,
    lower: f64,
    exact: bool,
    eps: f64,
    driver: Driver,
    unit: Option<&'static str>,
    vertices: [usize; 2],
    dimension: usize,
    seconds: f64,
    bottleneck: Option<Place>,
    #[serde(flatten)]
    choice: Choice,
}

impl Report {
    fn new(comparison: &Comparison, measurement: &Measurement, settings: Settings, seconds: f64) -> Self {
        let (bracket, read) = (measurement.bracket(), comparison.as_read());
        Self {
            distance: bracket.upper,
            lower: bracket.lower,
            exact: bracket.is_exact(),
            eps: settings.eps,
            driver: settings.driver,
            unit: comparison.frame().unit(),
            vertices: Side::BOTH.map(|side| read[side].vertex_count()),
            dimension: read.p.dimension(),
            seconds,
            bottleneck: measurement.bottleneck().map(|place| Place::new(comparison, &place)),
            choice: Choice::of(comparison, measurement.alignment()),
        }
    }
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

impl Distance {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let exploration = self.curves.load(&self.which)?;
        for (flag, path) in [("--certificate", &self.certificate), ("--matching", &self.matching)] {
            path.as_ref().map(|path| protect_inputs(&exploration.inputs, flag, path)).transpose()?;
        }
        if self.certificate.as_ref().zip(self.matching.as_ref()).is_some_and(|(a, b)| store::collide(a, b)) {
            return Err(Failure::Usage("--certificate and --matching name the same file".into()));
        }
        let (comparison, precision) = (&exploration.comparison, self.tuning.precision());
        let base = Settings { driver: Driver::Fast, eps: precision.eps()?, ..exploration.settings };
        let options = Options { search: self.tuning.overrides().over(base), precision, ..Options::default() };
        let options = options.with_variant(&exploration.variant);

        let Found { comparison, measurement, seconds, certificate, walk } = self.find_or_tell(comparison, options)?;
        if let Some((path, certificate)) = self.certificate.as_ref().zip(certificate) {
            write_certificate(path, &certificate.for_tracks(&comparison))?;
        }
        if let Some((path, walk)) = self.matching.as_ref().zip(walk) {
            store::write(path, |file| store::write_walk(&comparison, &walk, file))?;
        }
        if self.json {
            return print_json(out, &Report::new(&comparison, &measurement, options.search, seconds));
        }
        print(out, &comparison, &measurement, options)
    }

    /// On Ctrl-C it tells the bracket that is proved so far, and the process ends.
    fn find_or_tell(&self, comparison: &Comparison, options: Options) -> Result<Found, SearchError> {
        let (interrupt, proved) = (Interrupt::catching(), Proved::default());
        let found = self.find(comparison, options.with_cancel(&interrupt.cancel), &proved);
        if let Some(bracket) = proved.bracket().filter(|_| interrupt.has_come()) {
            tell("interrupted", &format!("{}{}", progress::between(bracket), unit_of(comparison)));
        }
        found
    }

    fn find(&self, comparison: &Comparison, options: Options, proved: &Proved) -> Result<Found, SearchError> {
        let (start, cancel) = (Instant::now(), options.cancel);
        let (comparison, measurement) = progress::during("measuring", |show| {
            comparison.measure(options.with_progress(&|progress| {
                if let Progress::Bracket(bracket) = progress {
                    let best = proved.take(bracket);
                    show(&|| format!("{}{}", progress::between(best), unit_of(comparison)));
                }
            }))
        })?;
        let seconds = (start.elapsed() + comparison.preparation).as_secs_f64();
        proved.take(measurement.bracket());

        remark(&comparison, &measurement, options);
        if let Some(hint) = Hint::of(&comparison, &measurement, self.curves.may_be_degrees(), cancel)? {
            tell("note", &hint.for_the_command_line());
        }
        let certify = |_| progress::during("certifying", |_| measurement.certificate(cancel));
        let walk = |_| progress::during("finding the walk", |_| measurement.matching(cancel));
        let certificate = self.certificate.as_ref().map(certify).transpose()?;
        let walk = self.matching.as_ref().map(walk).transpose()?;
        Ok(Found { comparison, measurement, seconds, certificate, walk })
    }
}

struct Found {
    /// Aligned as `measurement` found.
    comparison: Comparison,
    measurement: Measurement,
    seconds: f64,
    certificate: Option<Certificate>,
    walk: Option<Matching>,
}

/// The best bounds that have been told of. A driver of the paper starts again from wider ones.
#[derive(Default)]
struct Proved(Mutex<Option<Bracket>>);

impl Proved {
    fn bracket(&self) -> Option<Bracket> {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self, Bracket { lower, upper }: Bracket) -> Bracket {
        let mut best = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let old = best.unwrap_or(Bracket { lower, upper });
        *best.insert(Bracket { lower: old.lower.max(lower), upper: old.upper.min(upper) })
    }
}

/// What follows a length.
fn unit_of(comparison: &Comparison) -> String {
    comparison.frame().unit().map(|unit| format!(" {unit}")).unwrap_or_default()
}

/// Tells what limits the answer, and what might give a better one.
fn remark(comparison: &Comparison, measurement: &Measurement, options: Options) {
    let bracket = measurement.bracket();
    if options.precision == Precision::ExactIfCheap && !bracket.is_exact() && bracket.lower > 0.0 {
        tell(
            "note",
            "this is within 0.1% of the distance, which would take over twice as long to find; --exact goes on",
        );
    }
    for caveat in caveats::on_distance(comparison, bracket.upper, options.search.eps) {
        tell("warning", &caveat);
    }
}

fn print(
    out: &mut dyn Write,
    comparison: &Comparison,
    measurement: &Measurement,
    options: Options,
) -> Result<(), Failure> {
    let (bracket, Settings { driver, eps, .. }) = (measurement.bracket(), options.search);
    let unit = unit_of(comparison);
    let mut lengths = Lengths::new(comparison.frame(), eps);
    if bracket.is_exact() && !matches!(options.precision, Precision::Eps(_)) {
        lengths = lengths.for_exact(bracket.upper, comparison.pair().resolution());
        writeln!(out, "distance    {}{unit}", significant(bracket.upper, lengths.digits))?;
    } else {
        let lower = rounded(bracket.lower, lengths.digits, Rounding::Down);
        let upper = rounded(bracket.upper, lengths.digits, Rounding::Up);
        writeln!(out, "distance    {upper}{unit}")?;
        writeln!(out, "bracket     {lower} to {upper}{unit} (driver {driver}, eps {})", significant(eps, 6))?;
    }
    for (label, fact) in variants::facts(comparison, measurement.alignment()) {
        writeln!(out, "{label:<12}{}", plain(&fact))?;
    }
    if let Some(place) = measurement.bottleneck() {
        writeln!(out, "bottleneck  {}", plain(&words::bottleneck(comparison, &place, lengths)))?;
    }
    Ok(())
}
