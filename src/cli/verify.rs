use std::io::Write;
use std::path::PathBuf;

use super::arguments::Curves;
use super::which::Which;
use super::{Failure, print_json, progress, with_unit};
use crate::Proved;
use crate::input::{self, Source};
use crate::store::{self, Exploration, StoreError};

/// Check a certificate against the curves, with no sweep, and print the bounds that it proves
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  leash distance p.csv q.csv --certificate proof.json\n  leash verify p.csv q.csv --certificate proof.json"
)]
pub(super) struct Verify {
    /// What `distance` or `decide` wrote with the same flag
    #[arg(long, value_name = "FILE")]
    certificate: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    which: Which,
}

#[derive(serde::Serialize)]
struct Report {
    #[serde(flatten)]
    proved: Proved,
    unit: Option<&'static str>,
}

impl Verify {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let Exploration { comparison, variant, .. } = self.curves.load(&self.which)?;
        let source = Source { path: self.certificate, pick: None };
        let certificate =
            store::read_certificate(&source.label(), &input::load(&source)?).map_err(|error| match error {
                StoreError::Damaged { .. } => Failure::Unproved(error.to_string()),
                _ => error.into(),
            })?;
        let proved = progress::during("verifying", |_| certificate.verify_tracks(&comparison, &variant))
            .map_err(|why| Failure::Unproved(format!("{}: the certificate does not hold: {why}", source.label())))?;
        let unit = comparison.frame().unit();
        if self.json {
            return print_json(out, &Report { proved, unit });
        }
        writeln!(out, "The certificate holds.")?;
        for (bound, proof) in [
            (proved.lower, "Its cut proves that the distance is at least"),
            (proved.upper, "Its matching proves that the distance is at most"),
        ] {
            if let Some(bound) = bound {
                writeln!(out, "{proof} {}", with_unit(bound, unit))?;
            }
        }
        Ok(())
    }
}
