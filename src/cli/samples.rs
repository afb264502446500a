use std::io::Write;

use super::Failure;
use super::arguments::sample_names;
use crate::input::samples::{SAMPLES, Sample};

/// List the built-in samples, or print one as JSON
#[derive(clap::Args)]
#[command(after_help = "Example:\n  leash samples helix > helix.json")]
pub(super) struct Samples {
    /// The sample to print
    #[arg(value_parser = sample_names())]
    name: Option<&'static Sample>,
}

impl Samples {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        if let Some(sample) = self.name {
            return Ok(out.write_all(sample.json.as_bytes())?);
        }
        for sample in &SAMPLES {
            let credit = sample.credit.map(|credit| format!(" Data: {credit}.")).unwrap_or_default();
            writeln!(out, "{:<12} {}{credit}", sample.name, sample.teaches)?;
        }
        Ok(())
    }
}
