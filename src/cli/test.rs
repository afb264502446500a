use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::arguments::length;
use super::judging::{self, Judging, comparison_of, complaint};
use super::output::write_or_rescue;
use super::{Failure, print_json, protect_inputs, tell, tell_a_person};
use crate::explain::numbers::counted;
use crate::explain::{Probe, Said, Tool};
use crate::input::printable;
use crate::store::Exploration;
use crate::{Answer, Audit, AuditReport, CaseKind, Counterexample, Curve, Variant};

/// Hold another program against Leash, and shrink and explain the first pair that it gets wrong
#[derive(clap::Args)]
#[command(
    after_help = "COMMAND is run with two files of \"x y\" lines, and the last number that it prints is its answer.\n\n\
    Examples:\n  leash test -o wrong.json -- python3 frechet.py\n  leash test --decider --json -- ./decide"
)]
pub(super) struct Test {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Save a failure as an exploration, which opens at the program's answer
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// How many pairs to try
    #[arg(long, value_name = "N", default_value_t = 250, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// Their dimension
    #[arg(long, value_name = "D", default_value_t = 2, value_parser = clap::value_parser!(u16).range(1..=10_000))]
    dimension: u16,
    /// One seed always gives the same pairs
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The program, and its first arguments
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
    #[command(flatten)]
    judging: Judging,
    /// It approximates, and may be off by a factor 1+E
    #[arg(long, value_name = "E", value_parser = length)]
    eps: Option<f64>,
}

#[derive(Serialize)]
struct Report<'a> {
    passed: bool,
    tried: usize,
    kinds_passed: Vec<&'static str>,
    failure: Option<Wrong<'a>>,
}

#[derive(Serialize)]
struct Wrong<'a> {
    kind: Option<&'static str>,
    p: Vec<&'a [f64]>,
    q: Vec<&'a [f64]>,
    expected: Value,
    got: Option<Value>,
    distance: f64,
    delta: Option<f64>,
    diagnosis: Option<String>,
    error: Option<String>,
    printed: Option<&'a str>,
    saved: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Value {
    Distance(f64),
    Decision(bool),
}

impl<'a> Wrong<'a> {
    fn of(found: &'a Counterexample, kind: Option<CaseKind>) -> Self {
        let (pair, distance) = (found.expected.pair(), found.expected.distance());
        let [p, q] = [pair.p(), pair.q()].map(|curve: &Curve| curve.vertices().collect());
        let (got, error) = match found.answer {
            Answer::Distance(got) if got.is_finite() => (Some(Value::Distance(got)), None),
            Answer::Distance(got) => (None, Some(format!("it printed {got}"))),
            Answer::Decision(yes) => (Some(Value::Decision(yes)), None),
            _ => (None, complaint(&found.answer).map(str::to_owned)),
        };
        let expected = found.delta.map_or(Value::Distance(distance), |delta| Value::Decision(distance <= delta));
        let diagnosis = found.diagnosis.map(|diagnosis| diagnosis.to_string());
        Self {
            kind: kind.map(CaseKind::name),
            p,
            q,
            expected,
            got,
            distance,
            delta: found.delta,
            diagnosis,
            error,
            printed: None,
            saved: None,
        }
    }
}

/// Returns where it was saved.
fn save(path: &Path, found: &Counterexample, discrete: bool) -> Result<PathBuf, Failure> {
    let (said, length) = match (&found.answer, found.delta) {
        (&Answer::Distance(got), _) if got.is_finite() => (Said::Distance(got), got),
        (Answer::Decision(true), Some(delta)) => (Said::YesAt(delta), delta),
        (Answer::Decision(false), Some(delta)) => (Said::NoAt(delta), delta),
        (_, delta) => (Said::Nothing, delta.unwrap_or(found.expected.distance())),
    };
    let exploration = Exploration {
        title: "counterexample".into(),
        // A probe is of the continuous distance. The discrete one opens on its corners.
        tool: if discrete { Tool::OVERVIEW } else { Tool::Probe(Probe::at(length)) },
        said: Some(said),
        variant: Variant { discrete, ..Variant::PLAIN },
        ..Exploration::new(comparison_of(found)?, Vec::new())
    };
    let rescued = write_or_rescue(path, |file| exploration.write(file))?;
    if let Some(rescued) = &rescued {
        tell("warning", &rescued.why);
    }
    let path = rescued.map_or(path.into(), |rescued| rescued.path);
    let name = Path::new(if path.to_string_lossy().starts_with('-') { "." } else { "" }).join(&path);
    let quoted = shlex::try_quote(&name.to_string_lossy()).map(String::from).unwrap_or_default();
    tell_a_person("to see it", &format!("leash {quoted}"));
    Ok(path)
}

impl Test {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let own_files = Vec::from_iter(self.command.iter().map(PathBuf::from).filter(|path| path != Path::new("-")));
        self.output.as_ref().map(|path| protect_inputs(&own_files, "--output", path)).transpose()?;
        let audit = Audit {
            dimension: self.dimension.into(),
            count: self.count as usize,
            seed: self.seed,
            ..self.judging.audit(self.eps)
        };
        let (AuditReport { tried, passed, failed, counterexample }, last_lines) =
            self.judging.with(&self.command, |program, options| audit.run(program, options))?;
        if tried == 0 {
            return Err(Failure::Usage("--skip leaves no pair to try".into()));
        }
        let kinds_passed = Vec::from_iter(passed.iter().map(|kind| kind.name()));
        let saved =
            counterexample.as_ref().zip(self.output.as_ref()).map(|(found, path)| save(path, found, audit.discrete));
        let saved = saved.transpose()?.map(|path| path.to_string_lossy().into_owned());
        if self.json {
            let failure = counterexample.as_ref().map(|found| Wrong {
                printed: last_lines.of(found),
                saved,
                ..Wrong::of(found, failed)
            });
            print_json(out, &Report { passed: failure.is_none(), tried, kinds_passed, failure })?;
        } else {
            let pairs = counted(tried - usize::from(failed.is_some()), "pair", "pairs");
            writeln!(
                out,
                "passed      {pairs}{}{}",
                if passed.is_empty() { "" } else { ": " },
                kinds_passed.join(", ")
            )?;
            if let (Some(found), Some(kind)) = (&counterexample, failed) {
                writeln!(out, "failed      pair {tried}, of the kind {kind}; shrunk, it is")?;
                judging::print(out, found, &last_lines)?;
                saved.map(|path| writeln!(out, "saved as    {}", printable(&path))).transpose()?;
            }
        }
        if counterexample.is_some() { Err(Failure::Faulty) } else { Ok(()) }
    }
}
