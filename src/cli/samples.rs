use std::io::{BufWriter, Write};

use clap::builder::PossibleValuesParser;

use super::Failure;
use crate::explain::numbers::count;
use crate::input::samples::families::{FAMILIES, Family};
use crate::input::samples::{SAMPLES, Sample};
use crate::store::{self, Exploration};

/// List the built-in samples, or print one as JSON; a hard one at any size
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leash samples helix > helix.json\n  leash samples orthogonal --size 100000 --seed 7"
)]
pub(super) struct Samples {
    /// The sample to print
    #[arg(id = "sample", value_name = "NAME", value_parser = names())]
    name: Option<String>,
    #[command(flatten)]
    member: Member,
}

/// Which pair of a family.
#[derive(clap::Args)]
pub(super) struct Member {
    /// For a sample that is a family: about so many vertices a curve
    #[arg(long, value_name = "N", requires = "sample")]
    size: Option<usize>,
    /// For a family: one seed always gives the same pair [default: 0]
    #[arg(long, value_name = "S", requires = "sample")]
    seed: Option<u64>,
}

pub(super) fn names() -> PossibleValuesParser {
    let only_families = FAMILIES.iter().map(|family| family.name).filter(|name| Sample::named(name).is_none());
    PossibleValuesParser::new(SAMPLES.iter().map(|sample| sample.name).chain(only_families))
}

impl Member {
    pub(super) fn is_given(&self) -> bool {
        self.size.is_some() || self.seed.is_some()
    }

    /// The sample itself, if that is what is asked for.
    fn fixed(&self, name: &str) -> Option<&'static Sample> {
        Sample::named(name).filter(|_| !self.is_given())
    }

    pub(super) fn print(&self, name: &str, out: &mut dyn Write) -> Result<(), Failure> {
        if let Some(sample) = self.fixed(name) {
            return Ok(out.write_all(sample.json.as_bytes())?);
        }
        let (exploration, mut out) = (self.open(name)?, BufWriter::new(out));
        store::write_pair(&exploration.comparison, &mut out)?;
        Ok(out.flush()?)
    }

    pub(super) fn open(&self, name: &str) -> Result<Exploration, Failure> {
        if let Some(sample) = self.fixed(name) {
            return Ok(Exploration::of_sample(sample));
        }
        let Some(family) = Family::named(name) else {
            let families = Vec::from_iter(FAMILIES.iter().map(|family| family.name)).join(", ");
            return Err(Failure::Usage(format!("{name} is one fixed pair; --size and --seed are for {families}")));
        };
        if self.size.is_none() && Sample::named(name).is_some() {
            return Err(Failure::Usage(format!("--seed: without --size, {name} is one fixed pair")));
        }
        let (size, seed) = (self.size.unwrap_or(family.usual_size), self.seed.unwrap_or(0));
        Exploration::of_family(family, size, seed)
            .ok_or_else(|| Failure::Usage(format!("--size {size}: {name} can be made with {} vertices", sizes(family))))
    }
}

fn sizes(family: &Family) -> String {
    format!("{} to {}", count(*family.sizes.start()), count(*family.sizes.end()))
}

impl Samples {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        match &self.name {
            Some(name) => self.member.print(name, out),
            None => list(out),
        }
    }
}

/// Every line starts with a name that can be printed.
fn list(out: &mut dyn Write) -> Result<(), Failure> {
    let at_any_size = |family: &Family| format!(" --size takes {}.", sizes(family));
    for sample in &SAMPLES {
        let credit = sample.credit.map(|credit| format!(" Data: {credit}.")).unwrap_or_default();
        let sizes = Family::named(sample.name).map(at_any_size).unwrap_or_default();
        writeln!(out, "{:<15} {}{credit}{sizes}", sample.name, sample.teaches)?;
    }
    for family in FAMILIES.iter().filter(|family| Sample::named(family.name).is_none()) {
        writeln!(out, "{:<15} {}{}", family.name, family.about, at_any_size(family))?;
    }
    Ok(())
}
