//! What `test` and `shrink` share when they are given a program: the flags, the running, and the words for a failure.

use std::ffi::OsString;
use std::io::{self, Write};
use std::time::Duration;

use super::arguments::length;
use super::interrupt::Interrupt;
use super::subject::{LastLines, Subject};
use super::{Failure, plain, progress};
use crate::explain::numbers::{Lengths, significant};
use crate::explain::words;
use crate::input::printable;
use crate::{
    Answer, Audit, Cancelled, CaseKind, Comparison, Counterexample, Curve, Frame, NoAnswer, Options, Program, Tolerance,
};

#[derive(clap::Args)]
#[command(next_help_heading = "The program")]
pub(super) struct Judging {
    /// It is given a length as a third argument, and prints yes if the distance is at most that, or no
    #[arg(long, requires = "command")]
    decider: bool,
    /// It is of the discrete distance
    #[arg(long, requires = "command")]
    discrete: bool,
    /// The error allowed for rounding, as a share of the size of a pair
    #[arg(long, value_name = "E", default_value = "1e-6", value_parser = length, requires = "command")]
    error: f64,
    /// It is stopped after so many seconds on one pair
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, requires = "command")]
    time_limit: Duration,
    /// Kinds of pair that it need not cope with
    #[arg(long, value_name = "KIND,…", value_delimiter = ',', ignore_case = true, requires = "command")]
    skip: Vec<CaseKind>,
}

impl clap::ValueEnum for CaseKind {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(self.name().into())
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (1e-3..=1e6).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("it must be a number from 0.001 to 1000000")
}

impl Judging {
    /// `eps` is the program's own.
    pub(super) fn audit(&self, eps: Option<f64>) -> Audit {
        let tolerance = Tolerance { error: self.error, eps: eps.unwrap_or(0.0) };
        Audit { tolerance, discrete: self.discrete, skipped: self.skip.clone(), ..Audit::default() }
    }

    /// Does `work` with `command` for its program.
    pub(super) fn with<T>(
        &self,
        command: &[OsString],
        work: impl FnOnce(Program, Options) -> Result<T, Cancelled>,
    ) -> Result<(T, LastLines), Failure> {
        let cannot_start = |why: io::Error| {
            Failure::Usage(format!("cannot start {}: {why}", printable(&command[0].to_string_lossy())))
        };
        let interrupt = Interrupt::catching_all();
        let cancel = &interrupt.cancel;
        // The folder is removed before the interrupt ends the process.
        let folder = tempfile::Builder::new().prefix("leash-").tempdir().map_err(cannot_start)?;
        let mut subject = Subject {
            command,
            time_limit: self.time_limit,
            folder: folder.path(),
            cancel,
            obstacle: None,
            last_lines: LastLines::default(),
        };
        let done = progress::measuring(Options::default().with_cancel(cancel), |options| match self.decider {
            true => work(Program::Decider(&mut |pair, delta| subject.decide(pair, delta)), options),
            false => work(Program::Distance(&mut |pair| subject.distance(pair)), options),
        });
        let Subject { obstacle, last_lines, .. } = subject;
        done.map(|done| (done, last_lines))
            .map_err(|Cancelled| cannot_start(obstacle.unwrap_or_else(|| io::ErrorKind::Interrupted.into())))
    }
}

pub(super) fn comparison_of(found: &Counterexample) -> Result<Comparison, Failure> {
    let pair = found.expected.pair();
    Ok(Comparison::of_tracks(pair.p().clone(), pair.q().clone())?)
}

/// What a program that gave no answer had to say.
pub(super) fn complaint(answer: &Answer) -> Option<&str> {
    match answer {
        Answer::None(NoAnswer::Crash(words) | NoAnswer::Hang(words) | NoAnswer::Unreadable(words)) => Some(words),
        _ => None,
    }
}

fn vertices(curve: &Curve) -> String {
    const MOST: usize = 16;
    let vertex = |vertex: &[f64]| format!("({})", Vec::from_iter(vertex.iter().map(f64::to_string)).join(", "));
    let more = (curve.vertex_count() > MOST).then(|| format!("and {} more", curve.vertex_count() - MOST));
    Vec::from_iter(curve.vertices().take(MOST).map(vertex).chain(more)).join(" ")
}

pub(super) fn print(out: &mut dyn Write, found: &Counterexample, last_lines: &LastLines) -> Result<(), Failure> {
    let (pair, distance, lengths) =
        (found.expected.pair(), found.expected.distance(), Lengths { frame: Frame::Planar, digits: 10 });
    writeln!(out, "P           {}\nQ           {}", vertices(pair.p()), vertices(pair.q()))?;
    writeln!(out, "distance    {}", lengths.show(distance))?;
    if let Some(place) = found.expected.bottleneck() {
        writeln!(
            out,
            "bottleneck  {}",
            plain(&words::bottleneck(&comparison_of(found)?, &place, lengths.with_digits(6)))
        )?;
    }
    found.delta.map(|delta| writeln!(out, "asked       is it at most {delta}?")).transpose()?;
    let said = match found.answer {
        Answer::Distance(got) if got.is_finite() => significant(got, 10),
        Answer::Distance(got) => got.to_string(),
        Answer::Decision(yes) => if yes { "yes" } else { "no" }.into(),
        _ => format!("nothing: {}", complaint(&found.answer).unwrap_or_default().replace('\n', "\n            | ")),
    };
    writeln!(out, "it gives    {said}")?;
    // A complaint has the end of the output already.
    if let Some(line) = last_lines.of(found).filter(|_| complaint(&found.answer).is_none()) {
        writeln!(out, "it printed  {line}")?;
    }
    found.diagnosis.map(|diagnosis| writeln!(out, "diagnosis   {diagnosis}")).transpose()?;
    if matches!(found.answer, Answer::Distance(got) if (got - distance).abs() < 1e-3 * distance.max(1.0)) {
        writeln!(out, "            If that is its rounding or its own ε, allow for it with --error or --eps.")?;
    }
    Ok(())
}
