use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use super::arguments::{Curves, Tuning};
use super::which::{Choice, Which};
use super::{Failure, plain, print_json, progress, protect_inputs, tell, write_certificate};
use crate::cancel::to_the_end;
use crate::explain::numbers::{Lengths, Rounding, rounded, significant};
use crate::explain::{Hint, caveats, variants, words};
use crate::geometry::Side;
use crate::{Bottleneck, BottleneckKind, Comparison, Driver, Measurement, Options, Precision, Settings, store};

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

        let start = Instant::now();
        let (comparison, measurement) = &progress::measuring(options, |options| comparison.measure(options))?;
        let seconds = (start.elapsed() + comparison.preparation).as_secs_f64();

        remark(comparison, measurement, options);
        if let Some(hint) = to_the_end(|cancel| Hint::of(comparison, measurement, self.curves.may_be_degrees(), cancel))
        {
            tell("note", &hint.for_the_command_line());
        }
        self.write_witnesses(comparison, measurement)?;
        if self.json {
            return print_json(out, &Report::new(comparison, measurement, options.search, seconds));
        }
        print(out, comparison, measurement, options)
    }

    fn write_witnesses(&self, comparison: &Comparison, measurement: &Measurement) -> Result<(), Failure> {
        if let Some(path) = &self.certificate {
            let certificate = progress::during("certifying", |_| to_the_end(|cancel| measurement.certificate(cancel)));
            write_certificate(path, &certificate.for_tracks(comparison))?;
        }
        if let Some(path) = &self.matching {
            let walk = progress::during("finding the walk", |_| to_the_end(|cancel| measurement.matching(cancel)));
            store::write(path, |file| store::write_walk(comparison, &walk, file))?;
        }
        Ok(())
    }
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
    let unit = comparison.frame().unit().map(|unit| format!(" {unit}")).unwrap_or_default();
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
