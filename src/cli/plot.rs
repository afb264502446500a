use std::path::PathBuf;

use super::arguments::{Curves, Tuning};
use super::{Failure, progress, protect_inputs};
use crate::cancel::Cancel;
use crate::explain::{Showing, Trace};
use crate::export::{self, Content, Format};
use crate::picture::Aim;
use crate::store::CameraMode;
use crate::{Search, Verdict, store};

/// Write a figure as SVG or PNG, or an animation as GIF
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  leash plot --sample first-steps -o sheet.svg\n  \
    leash plot p.csv q.csv --figure free-space --call 3 -o call3.png\n  leash plot --sample ferry --figure walk -o walk.gif")]
pub(super) struct Plot {
    /// The file to write; its ending, .svg, .png or .gif, gives the format
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// What to draw
    #[arg(long, default_value = "sheet")]
    figure: Content,
    /// The call to show; 0 is the greedy walk [default: the last Yes, or a saved exploration's own]
    #[arg(long, value_name = "N")]
    call: Option<usize>,
    /// Colour the free space by the length of the leash
    #[arg(long)]
    heat_map: bool,
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    tuning: Tuning,
}

impl Plot {
    pub(super) fn run(self) -> Result<(), Failure> {
        let format = Format::of(&self.output)
            .map_err(|why| Failure::Usage(format!("--output {}: {why}", self.output.display())))?;
        let mut exploration = self.curves.load()?;
        protect_inputs(&exploration, "--output", &self.output)?;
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
        // Only a saved exploration has a close-up to keep.
        if exploration.view.aim() == Aim::default() {
            exploration.view.camera = CameraMode::Held;
        }
        let trace = Trace::of(&exploration.comparison, exploration.settings, &search);
        let bytes = progress::during("drawing", |_| {
            export::render(&exploration, &trace, showing, self.figure, format, &Cancel::default())
        })?;
        Ok(store::write(&self.output, |file| file.write_all(&bytes))?)
    }
}
