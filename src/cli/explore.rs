//! The two commands that open the terminal interface.

use std::io::IsTerminal;

use super::arguments::{Curves, Tuning};
use super::{Failure, tell};
use crate::picture::Palette;
use crate::tui::{self, Colours, Glyphs, Launch, Look, Start};

#[derive(clap::Args)]
pub(super) struct Explore {
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    tuning: Tuning,
    #[command(flatten)]
    appearance: Appearance,
}

/// Take a guided tour of the distance and the algorithm
#[derive(clap::Args)]
#[command(after_help = "Example:\n  leash tour --theme projector")]
pub(super) struct Tour {
    #[command(flatten)]
    appearance: Appearance,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The screen")]
struct Appearance {
    /// The colours
    #[arg(long, default_value = "auto")]
    theme: Palette,
    /// How many colours the terminal has [default: from NO_COLOR, COLORTERM and TERM]
    #[arg(long, alias = "colors")]
    colours: Option<Colours>,
    /// The characters to draw with [default: braille; ascii if the locale names a character set other than UTF-8]
    #[arg(long)]
    glyphs: Option<Glyphs>,
}

impl Appearance {
    fn look(&self) -> Look {
        let detected = Look::detect(|name| std::env::var(name).ok());
        Look {
            palette: self.theme,
            colours: self.colours.unwrap_or(detected.colours),
            glyphs: self.glyphs.unwrap_or(detected.glyphs),
        }
    }
}

impl Explore {
    pub(super) fn run(self) -> Result<(), Failure> {
        let start = self.curves.open()?.map_or(Start::Gallery, |opened| Start::Opened(Box::new(opened)));
        show(Launch {
            start,
            look: self.appearance.look(),
            options: self.curves.reading.options(),
            overrides: self.tuning.overrides(),
        })
    }
}

impl Tour {
    pub(super) fn run(self) -> Result<(), Failure> {
        show(Launch { look: self.appearance.look(), ..Launch::new(Start::Tour) })
    }
}

fn show(launch: Launch) -> Result<(), Failure> {
    if !std::io::stdout().is_terminal() || std::env::var("TERM").is_ok_and(|name| name == "dumb") {
        return Err(Failure::Usage(
            "the explorer needs a terminal; without one, use `leash distance P Q` or `leash trace P Q`".into(),
        ));
    }
    let ending = tui::run(launch).map_err(Failure::Terminal)?;
    if let Some(note) = ending.note {
        tell("note", &note);
    }
    ending.cause.conclude();
    Ok(())
}
