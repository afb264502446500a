//! The command line: arguments in, a command run.

mod arguments;
mod decide;
mod distance;
mod explore;
mod failure;
mod info;
mod interrupt;
mod judging;
mod manual;
mod many;
mod matrix;
mod nearest;
mod output;
mod plot;
mod progress;
mod reading;
mod samples;
mod shrink;
mod steps;
mod subject;
mod test;
mod tour;
mod trace;
mod verify;
mod which;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use failure::Failure;
use output::{plain, print_json, protect_inputs, tell, tell_a_person, with_unit, write_certificate};

const EXAMPLES: &str = "\
Examples:
  leash                                    open the gallery of samples
  leash tour                               learn the distance from scratch
  leash ride.gpx route.kml                 step through the search on two files
  leash distance p.csv q.csv --exact       print the distance and what decides it
  leash decide fleet.csv#1 fleet.csv#3 --delta 50
  leash distance a.gpx b.gpx --closed      compare loops, wherever they start
  leash nearest fleet.csv#1 fleet.csv      find the curve most like another
  leash plot --sample britain -o britain.svg
  leash test -- python3 frechet.py         find a pair that your own program gets wrong

Exit status: 0 for an answer (No included), 1 for a certificate that does not hold or a program that fails `test`,
2 for bad usage or input.";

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
    Nearest(nearest::Nearest),
    Matrix(matrix::Matrix),
    Trace(trace::Trace),
    Info(info::Info),
    Plot(plot::Plot),
    Verify(verify::Verify),
    Shrink(shrink::Shrink),
    Test(test::Test),
    Samples(samples::Samples),
    Tour(tour::Tour),
    Completions(manual::Completions),
    Man(manual::Man),
}

/// Runs the `leash` command, and gives its exit status. The first of `arguments` is the program's name.
///
/// It is for a process that does nothing else: it may catch signals for good, and `--help` or bad usage ends the process.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let matches = Cli::command()
        .mut_args(allow_negatives)
        .mut_subcommands(|command| command.mut_args(allow_negatives))
        .get_matches_from(arguments.into_iter().map(arguments::shielded));
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut out = io::BufWriter::new(io::stdout());
    let done = match cli.command {
        None => cli.explore.run(),
        Some(Command::Tour(command)) => command.run(),
        Some(Command::Distance(command)) => command.run(&mut out),
        Some(Command::Decide(command)) => command.run(&mut out),
        Some(Command::Nearest(command)) => command.run(&mut out),
        Some(Command::Matrix(command)) => command.run(&mut out),
        Some(Command::Trace(command)) => command.run(&mut out),
        Some(Command::Info(command)) => command.run(&mut out),
        Some(Command::Plot(command)) => command.run(),
        Some(Command::Verify(command)) => command.run(&mut out),
        Some(Command::Shrink(command)) => command.run(&mut out),
        Some(Command::Test(command)) => command.run(&mut out),
        Some(Command::Samples(command)) => command.run(&mut out),
        Some(Command::Completions(command)) => command.run(Cli::command(), &mut out),
        Some(Command::Man(command)) => command.run(Cli::command(), &mut out),
    };
    match done.and_then(|()| Ok(out.flush()?)) {
        Ok(()) => 0,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(Failure::Write(error)) if error.is_closed_pipe() => 0,
        Err(Failure::Faulty) => 1,
        Err(failure) => {
            tell("error", &failure.to_string());
            if matches!(failure, Failure::Unproved(_)) { 1 } else { 2 }
        }
    }
}

/// So that `--eps -1e-3` is refused as a value of `--eps`, and not as an unknown flag.
fn allow_negatives(argument: clap::Arg) -> clap::Arg {
    let takes_a_number =
        argument.get_value_parser().type_id() == std::any::TypeId::of::<f64>() || argument.get_id() == "call";
    if takes_a_number { argument.allow_hyphen_values(true) } else { argument }
}
