use std::path::PathBuf;

use super::arguments::{Curves, Tuning, length};
use super::which::Which;
use super::{Failure, progress, protect_inputs};
use crate::cancel::Cancel;
use crate::explain::{Probe, Showing, Trace};
use crate::export::{self, Content, Format, Order};
use crate::geometry::Both;
use crate::input::printable;
use crate::input::samples::SAMPLES;
use crate::picture::Aim;
use crate::store::{CameraMode, Exploration};
use crate::{Options, Search, Verdict, store};

/// Write a figure as SVG, PNG, Ipe or TikZ, an animation as GIF, or a page to step through
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  leash plot --sample first-steps -o sheet.svg\n  \
    leash plot p.csv q.csv --figure free-space --call 3 -o call3.png\n  leash plot --sample ferry --figure walk -o walk.gif\n  \
    leash plot --sample britain -o search.html\n  leash plot p.csv q.csv --delta 2 --exercise -o exercise.tex")]
pub(super) struct Plot {
    /// The file to write; its ending, .svg, .png, .gif, .ipe, .tex or .html, gives the format
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// What to draw [default: sheet; pair with --delta or --exercise]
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
    /// Colour the free space by the length of the leash
    #[arg(long)]
    heat_map: bool,
    /// The heading; an empty one leaves it out [default: the curves' names and what is shown]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// What the legend calls P and Q; write \, for a comma in a name
    #[arg(long, value_name = "A,B", value_parser = labels, allow_hyphen_values = true)]
    labels: Option<Both<String>>,
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    tuning: Tuning,
}

fn labels(text: &str) -> Result<Both<String>, &'static str> {
    let is_divider = |&at: &usize| !text[..at].ends_with('\\');
    let name = |name: &str| printable(name.replace("\\,", ",").trim());
    match text.match_indices(',').map(|(at, _)| at).filter(is_divider).collect::<Vec<_>>()[..] {
        [at] => Ok(Both { p: name(&text[..at]), q: name(&text[at + 1..]) }),
        _ => Err("give two names with a comma between them, and write \\, for a comma in a name"),
    }
}

impl Plot {
    pub(super) fn run(self) -> Result<(), Failure> {
        let format = Format::of(&self.output)
            .map_err(|why| Failure::Usage(format!("--output {}: {why}", self.output.display())))?;
        let is_of_one_length = (self.delta.is_some() || self.exercise) && format != Format::Html;
        let figure = self.figure.unwrap_or(if is_of_one_length { Content::Pair } else { Content::Sheet });
        if self.exercise
            && (!matches!(figure, Content::Pair | Content::Curves | Content::FreeSpace) || format == Format::Gif)
            && format != Format::Html
        {
            return Err(Failure::Usage("--exercise is for a still figure of pair, curves or free-space".into()));
        }
        let mut exploration = match figure {
            Content::Experiment if self.curves.are_absent() => Exploration::of_sample(&SAMPLES[0]),
            _ => self.curves.load(&self.which)?,
        };
        protect_inputs(&exploration.inputs, "--output", &self.output)?;
        exploration = progress::measuring(Options::default(), |options| exploration.aligned(options))?;
        exploration.settings = self.tuning.overrides().over(exploration.settings);
        exploration.view.heat_map |= self.heat_map;
        let mut search = Search::new(exploration.comparison.pair(), exploration.settings);
        if self.delta.is_none() || matches!(figure, Content::Sheet | Content::Bracket) && format != Format::Html {
            progress::finish(&mut search)?;
        }
        let calls = search.calls();
        exploration.call = match self.call {
            Some(call) if call > calls.len() => {
                return Err(Failure::Usage(format!("--call {call}: this search ends with call {}", calls.len())));
            }
            Some(call) => call,
            None if exploration.call > 0 => exploration.call,
            None if format == Format::Html && figure == Content::Sheet => 0,
            None => calls.iter().rposition(|call| call.verdict == Verdict::Yes).map_or(calls.len(), |index| index + 1),
        };
        let asked = self.delta.map(|delta| Probe { delta: delta.min(1e307), simplified: false });
        let showing = asked
            .or(exploration.probe)
            .filter(|_| self.call.is_none())
            .map_or(Showing::Step(exploration.call), Showing::Probe);
        let shows_why =
            figure == Content::Why || exploration.variant.discrete && self.call.is_none() && figure.has_a_free_space();
        if shows_why && (self.delta.is_some() || self.exercise) {
            return Err(Failure::Usage("--delta and --exercise are for the continuous free space of one pair".into()));
        } else if shows_why && !exploration.variant.has_an_overview() {
            return Err(Failure::Usage("--figure why is for --closed, --part and --discrete".into()));
        }
        let showing = if shows_why { Showing::Overview { share: 1.0 } } else { showing };
        // Only a saved exploration has a close-up to keep.
        if exploration.view.aim() == Aim::default() {
            exploration.view.camera = CameraMode::Held;
        }
        let trace = Trace::of(&exploration.comparison, exploration.settings, &search);
        let title = self.title.as_deref().map(printable);
        let order =
            Order { showing, content: figure, format, is_an_exercise: self.exercise, title, labels: self.labels };
        let bytes = progress::during("drawing", |_| export::render(&exploration, &trace, &order, &Cancel::default()))?;
        Ok(store::write(&self.output, |file| file.write_all(&bytes))?)
    }
}
