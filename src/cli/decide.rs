use std::io::Write;
use std::path::PathBuf;

use super::arguments::{Curves, length};
use super::which::{Choice, Which};
use super::{Failure, print_json, progress, protect_inputs, tell, write_certificate};
use crate::explain::{caveats, variants};
use crate::{Certificate, Options};

const NO_PROOF: &str = "no certificate was written: a No has one only for the continuous distance, with no start, \
                        stretch or direction to choose";

/// Say whether the distance is at most D, exactly and on the unsimplified curves
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leash decide ride.gpx route.kml --delta 25\n  leash decide lap.gpx race.gpx --part q --delta 20     list every lap"
)]
pub(super) struct Decide {
    /// The length of the leash; metres on the Earth
    #[arg(long, value_name = "D", value_parser = length)]
    delta: f64,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Also write a proof of the answer, for `leash verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    which: Which,
}

#[derive(serde::Serialize)]
struct Report {
    within: bool,
    delta: f64,
    unit: Option<&'static str>,
    #[serde(flatten)]
    choice: Choice,
    /// With `--part`.
    #[serde(skip_serializing_if = "Option::is_none")]
    stretches: Option<Vec<Choice>>,
}

impl Decide {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let exploration = self.curves.load(&self.which)?;
        let (plain_comparison, variant, delta) = (&exploration.comparison, &exploration.variant, self.delta);
        if let Some(path) = &self.certificate {
            protect_inputs(&exploration.inputs, "--certificate", path)?;
        }
        let (pair, options) = (plain_comparison.pair_for(variant)?, Options::default().with_variant(variant));
        let found = progress::during("deciding", |_| match variant.part {
            Some(_) => crate::stretches(&pair, delta, options),
            None => crate::within_with(&pair, delta, options).map(Vec::from_iter),
        })?;
        let within = !found.is_empty();
        caveats::on_decision(plain_comparison, &pair, options, delta, within)
            .iter()
            .for_each(|caveat| tell("warning", caveat));
        if let Some(path) = &self.certificate {
            match progress::during("certifying", |_| Certificate::of_pair_decision(&pair, delta, options))? {
                Some(certificate) => write_certificate(path, &certificate.for_tracks(plain_comparison))?,
                None => tell("warning", NO_PROOF),
            }
        }
        let aligned = found.first().map(|first| plain_comparison.aligned(variant, first)).transpose()?;
        let (comparison, unit) = (aligned.as_ref().unwrap_or(plain_comparison), plain_comparison.frame().unit());
        if self.json {
            let mut choices = found.iter().map(|alignment| Choice::of(comparison, alignment));
            let (choice, stretches) = match variant.part {
                Some(_) => (Choice::default(), Some(choices.collect())),
                None => (choices.next().unwrap_or_default(), None),
            };
            return print_json(out, &Report { within, delta, unit, choice, stretches });
        }
        let answer = if within { "Yes: the distance is at most" } else { "No: the distance is more than" };
        writeln!(out, "{answer} {}", super::with_unit(delta, unit))?;
        for (label, fact) in found.iter().flat_map(|alignment| variants::facts(comparison, alignment)) {
            writeln!(out, "{label:<12}{}", super::plain(&fact))?;
        }
        Ok(())
    }
}
