use std::io::Write;
use std::path::PathBuf;

use super::arguments::{Curves, length};
use super::{Failure, print_json, progress, protect_inputs, tell, write_certificate};
use crate::Certificate;
use crate::explain::caveats;

/// Say whether the distance is at most D, exactly and on the unsimplified curves
#[derive(clap::Args)]
#[command(after_help = "Example:\n  leash decide ride.gpx route.kml --delta 25")]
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
}

#[derive(serde::Serialize)]
struct Report {
    within: bool,
    delta: f64,
    unit: Option<&'static str>,
}

impl Decide {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let exploration = self.curves.load()?;
        let (comparison, delta) = (&exploration.comparison, self.delta);
        if let Some(path) = &self.certificate {
            protect_inputs(&exploration.inputs, "--certificate", path)?;
        }
        let within = progress::during("deciding", |_| crate::within(comparison.pair(), delta));
        caveats::on_decision(comparison, delta, within).iter().for_each(|caveat| tell("warning", caveat));
        if let Some(path) = &self.certificate {
            let certify = |_: progress::Tell| Certificate::of_decision(comparison, delta);
            write_certificate(path, &progress::during("certifying", certify))?;
        }
        let unit = comparison.frame().unit();
        if self.json {
            return print_json(out, &Report { within, delta, unit });
        }
        let answer = if within { "Yes: the distance is at most" } else { "No: the distance is more than" };
        Ok(writeln!(out, "{answer} {}", super::with_unit(delta, unit))?)
    }
}
