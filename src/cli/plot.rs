use std::path::PathBuf;

use super::arguments::{Curves, Tuning, length};
use super::which::Which;
use super::{Failure, progress, protect_inputs};
use crate::export::{self, Content, Format};
use crate::input::samples::SAMPLES;
use crate::store::{Exploration, StepName};
use crate::{Options, store};

/// Write a figure as SVG, PNG, Ipe or TikZ, an animation as GIF, or a page to step through
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  leash plot --sample first-steps -o sheet.svg\n  \
    leash plot p.csv q.csv --figure free-space --call 3 -o call3.png\n  leash plot p.csv q.csv --call 3 --step 7 -o cell.svg\n  leash plot --sample ferry --figure walk -o walk.gif\n  \
    leash plot --sample britain -o search.html\n  leash plot p.csv q.csv --delta 2 --exercise -o exercise.tex")]
pub(super) struct Plot {
    /// The file to write; its ending, .svg, .png, .gif, .ipe, .tex or .html, gives the format
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// What to draw [default: sheet; pair with --delta or --exercise; screen with --step]
    #[arg(long)]
    figure: Option<Content>,
    /// Draw the free space of the original curves at exactly this length, and not that of a call
    #[arg(long, value_name = "D", value_parser = length, conflicts_with = "call")]
    delta: Option<f64>,
    /// Leave out the path, the reachable part and the verdict
    #[arg(long)]
    exercise: bool,
    /// The call to show; 0 is the first upper bound [default: the last Yes, or a saved exploration's own]
    #[arg(long, value_name = "N")]
    call: Option<usize>,
    /// A step inside that call: K of its walk, sweep or staircase, or PART:K of grid, simplify-p or simplify-q
    #[arg(long, value_name = "K", conflicts_with = "exercise")]
    step: Option<StepName>,
    /// Colour the free space by the length of the leash
    #[arg(long)]
    heat_map: bool,
    /// The heading; an empty one leaves it out [default: the curves' names and what is shown]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// What the legend calls P and Q; write \, for a comma in a name
    #[arg(long, value_name = "A,B", value_parser = labels, allow_hyphen_values = true)]
    labels: Option<[String; 2]>,
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    tuning: Tuning,
}

fn labels(text: &str) -> Result<[String; 2], &'static str> {
    let is_divider = |&at: &usize| !text[..at].ends_with('\\');
    let name = |name: &str| name.replace("\\,", ",").trim().to_owned();
    match text.match_indices(',').map(|(at, _)| at).filter(is_divider).collect::<Vec<_>>()[..] {
        [at] => Ok([name(&text[..at]), name(&text[at + 1..])]),
        _ => Err("give two names with a comma between them, and write \\, for a comma in a name"),
    }
}

impl Plot {
    pub(super) fn run(self) -> Result<(), Failure> {
        let format = Format::of(&self.output)
            .map_err(|why| Failure::Usage(format!("--output {}: {why}", self.output.display())))?;
        let mut exploration = match self.figure {
            Some(Content::Experiment) if self.curves.are_absent() => Exploration::of_sample(&SAMPLES[0]),
            _ => self.curves.load(&self.which)?,
        };
        protect_inputs(&exploration.inputs, "--output", &self.output)?;
        exploration.settings = self.tuning.overrides().over(exploration.settings);
        let Self { figure: content, call, step, delta, exercise, heat_map, title, labels, .. } = self;
        let plot = export::Plot { content, call, step, delta, exercise, heat_map, title, labels };
        let bytes = progress::measuring(Options::default(), |options| plot.draw(&exploration, format, options))?;
        Ok(store::write(&self.output, |file| file.write_all(&bytes))?)
    }
}
