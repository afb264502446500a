//! The command line: arguments in, a command run.

mod arguments;
mod decide;
mod distance;
mod explore;
mod info;
mod manual;
mod plot;
mod progress;
mod samples;
mod shrink;
mod trace;
mod verify;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::export::ExportError;
use crate::store::{self, Exploration, OpenError, StoreError, WriteError};
use crate::{InputError, SearchError};

const EXAMPLES: &str = "\
Examples:
  leash                                    open the gallery of samples
  leash tour                               learn the distance from scratch
  leash ride.gpx route.kml                 step through the search on two files
  leash distance p.csv q.csv --exact       print the distance and what decides it
  leash decide fleet.csv#1 fleet.csv#3 --delta 50
  leash plot --sample britain -o britain.svg

Exit status: 0 for an answer (No included), 1 for a certificate that does not hold, 2 for bad usage or input.";

/// A step debugger for the Fréchet distance
#[derive(Parser)]
#[command(name = "leash", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    explore: explore::Explore,
}

#[derive(Subcommand)]
enum Command {
    Distance(distance::Distance),
    Decide(decide::Decide),
    Trace(trace::Trace),
    Info(info::Info),
    Plot(plot::Plot),
    Verify(verify::Verify),
    Shrink(shrink::Shrink),
    Samples(samples::Samples),
    Tour(explore::Tour),
    Completions(manual::Completions),
    Man(manual::Man),
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Open(#[from] OpenError),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error("--upper-bound: {0}")]
    Search(#[from] SearchError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("the terminal failed: {0}")]
    Terminal(io::Error),
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    Unproved(String),
}

/// Runs the program with the process's arguments.
pub fn main() -> ExitCode {
    let matches = Cli::command()
        .mut_args(allow_negatives)
        .mut_subcommands(|command| command.mut_args(allow_negatives))
        .get_matches_from(std::env::args_os().map(arguments::shielded));
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut out = io::BufWriter::new(io::stdout());
    let done = match cli.command {
        None => cli.explore.run(),
        Some(Command::Tour(command)) => command.run(),
        Some(Command::Distance(command)) => command.run(&mut out),
        Some(Command::Decide(command)) => command.run(&mut out),
        Some(Command::Trace(command)) => command.run(&mut out),
        Some(Command::Info(command)) => command.run(&mut out),
        Some(Command::Plot(command)) => command.run(),
        Some(Command::Verify(command)) => command.run(&mut out),
        Some(Command::Shrink(command)) => command.run(&mut out),
        Some(Command::Samples(command)) => command.run(&mut out),
        Some(Command::Completions(command)) => command.run(&mut out),
        Some(Command::Man(command)) => command.run(&mut out),
    };
    match done.and_then(|()| Ok(out.flush()?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(Failure::Write(error)) if error.is_closed_pipe() => ExitCode::SUCCESS,
        Err(failure) => {
            tell("error", &failure.to_string());
            ExitCode::from(if matches!(failure, Failure::Unproved(_)) { 1 } else { 2 })
        }
    }
}

/// So that `--eps -1e-3` is refused as a value of `--eps`, and not as an unknown flag.
fn allow_negatives(argument: clap::Arg) -> clap::Arg {
    let takes_a_number =
        argument.get_value_parser().type_id() == std::any::TypeId::of::<f64>() || argument.get_id() == "call";
    if takes_a_number { argument.allow_hyphen_values(true) } else { argument }
}

/// Writes to standard error, which may be closed.
fn tell(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", crate::input::printable(&plain(message)));
}

/// The screen keeps formulas together with no-break spaces, which a script would not expect.
fn plain(text: &str) -> String {
    text.replace('\u{a0}', " ")
}

fn print_json(out: &mut dyn Write, value: &impl serde::Serialize) -> Result<(), Failure> {
    serde_json::to_writer(&mut *out, value).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}

/// Refuses to write over the files that the curves came from.
fn protect_inputs(exploration: &Exploration, flag: &str, output: &Path) -> Result<(), Failure> {
    if exploration.inputs.iter().any(|input| store::is_same_file(input, output)) {
        return Err(Failure::Usage(format!(
            "{flag} {} is an input file, and leash never changes those",
            output.display()
        )));
    }
    Ok(())
}

fn write_certificate(path: &Path, certificate: &crate::search::certificate::Certificate) -> Result<(), Failure> {
    Ok(store::write(path, |file| {
        serde_json::to_writer(&mut *file, certificate).map_err(io::Error::from).and_then(|()| writeln!(file))
    })?)
}

/// A length in full, with its unit if it has one.
fn with_unit(length: f64, unit: Option<&str>) -> String {
    let number = format!("{length:?}");
    [number.trim_end_matches(".0")].into_iter().chain(unit).collect::<Vec<_>>().join(" ")
}
