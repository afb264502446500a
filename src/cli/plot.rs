use std::path::PathBuf;

use super::arguments::{Curves, Tuning};
use super::which::Which;
use super::{Failure, progress, protect_inputs};
use crate::cancel::Cancel;
use crate::explain::{Showing, Trace};
use crate::export::{self, Content, Format, Order};
use crate::geometry::Both;
use crate::input::printable;
use crate::input::samples::SAMPLES;
use crate::picture::Aim;
use crate::store::{CameraMode, Exploration};
use crate::{Options, Search, Verdict, store};

/// Write a figure as SVG, PNG, Ipe or TikZ, or an animation as GIF
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  leash plot --sample first-steps -o sheet.svg\n  \
    leash plot p.csv q.csv --figure free-space --call 3 -o call3.png\n  leash plot --sample ferry --figure walk -o walk.gif")]
pub(super) struct Plot {
    /// The file to write; its ending, .svg, .png, .gif, .ipe or .tex, gives the format
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// What to draw
    #[arg(long, default_value = "sheet")]
    figure: Content,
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
        let mut exploration = match self.figure {
            Content::Experiment if self.curves.are_absent() => Exploration::of_sample(&SAMPLES[0]),
            _ => self.curves.load(&self.which)?,
        };
        protect_inputs(&exploration.inputs, "--output", &self.output)?;
        exploration = progress::measuring(Options::default(), |options| exploration.aligned(options))?;
        exploration.settings = self.tuning.overrides().over(exploration.settings);
        exploration.view.heat_map |= self.heat_map;
        let mut search = Search::new(exploration.comparison.pair(), exploration.settings);
        progress::finish(&mut search)?;
        let calls = search.calls();
        exploration.call = match self.call {
            Some(call) if call > calls.len() => {
                return Err(Failure::Usage(format!("--call {call}: this search ends with call {}", calls.len())));
            }
            Some(call) => call,
            None if exploration.call > 0 => exploration.call,
            None => calls.iter().rposition(|call| call.verdict == Verdict::Yes).map_or(calls.len(), |index| index + 1),
        };
        let showing =
            exploration.probe.filter(|_| self.call.is_none()).map_or(Showing::Step(exploration.call), Showing::Probe);
        let shows_why = self.figure == Content::Why
            || exploration.variant.discrete && self.call.is_none() && self.figure.has_a_free_space();
        if shows_why && !exploration.variant.has_an_overview() {
            return Err(Failure::Usage("--figure why is for --closed, --part and --discrete".into()));
        }
        let showing = if shows_why { Showing::Overview { share: 1.0 } } else { showing };
        // Only a saved exploration has a close-up to keep.
        if exploration.view.aim() == Aim::default() {
            exploration.view.camera = CameraMode::Held;
        }
        let trace = Trace::of(&exploration.comparison, exploration.settings, &search);
        let title = self.title.as_deref().map(printable);
        let order = Order { showing, content: self.figure, format, title, labels: self.labels };
        let bytes = progress::during("drawing", |_| export::render(&exploration, &trace, &order, &Cancel::default()))?;
        Ok(store::write(&self.output, |file| file.write_all(&bytes))?)
    }
}
