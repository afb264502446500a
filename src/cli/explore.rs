//! The two commands that open the terminal interface.

use std::io::IsTerminal;

use super::arguments::{Curves, Tuning};
use super::which::Which;
use super::{Failure, tell};
use crate::picture::Palette;
use crate::store::Opened;
use crate::tui::pixels::Choice;
use crate::tui::{self, Colours, Glyphs, Launch, Look, Start};

#[derive(clap::Args)]
pub(super) struct Explore {
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    tuning: Tuning,
    #[command(flatten)]
    appearance: Appearance,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The screen")]
pub(super) struct Appearance {
    /// The colours
    #[arg(long, default_value = "auto")]
    theme: Palette,
    /// How many colours the terminal has [default: from NO_COLOR, COLORTERM and TERM]
    #[arg(long, alias = "colors")]
    colours: Option<Colours>,
    /// The characters to draw with [default: braille; ascii if the locale is not UTF-8]
    #[arg(long)]
    glyphs: Option<Glyphs>,
    /// Draw the pictures in pixels, by this protocol
    #[arg(long, env = "LEASH_GRAPHICS", default_value = "auto")]
    graphics: Choice,
}

impl Appearance {
    pub(super) fn launch(&self, start: Start) -> Launch {
        let detected = Look::detect(|name| std::env::var(name).ok());
        let look = Look {
            palette: self.theme,
            colours: self.colours.unwrap_or(detected.colours),
            glyphs: self.glyphs.unwrap_or(detected.glyphs),
            pixels: None,
        };
        let has_few_colours = matches!(look.colours, Colours::Basic | Colours::None);
        // A multiplexer does not keep images in place, and passes them on only if it has been set to.
        let is_multiplexed =
            ["TMUX", "STY", "ZELLIJ"].iter().any(|name| std::env::var_os(name).is_some_and(|value| !value.is_empty()))
                || std::env::var("TERM").is_ok_and(|name| name.starts_with("tmux") || name.starts_with("screen"));
        let is_auto = self.graphics == Choice::Auto;
        let graphics = if is_auto && (has_few_colours || is_multiplexed) { Choice::Off } else { self.graphics };
        Launch { look, graphics, starts_in_pixels: !is_auto || self.glyphs.is_none(), ..Launch::new(start) }
    }
}

impl Explore {
    pub(super) fn run(self) -> Result<(), Failure> {
        let start = match self.curves.open(&self.which)? {
            Some(Opened::Misread { why, files, .. })
                if !has_a_terminal() || !files.iter().all(|file| file.source.path.is_file()) =>
            {
                return Err(why.into());
            }
            opened => opened.map_or(Start::Gallery, |opened| Start::Opened(Box::new(opened))),
        };
        show(Launch {
            options: self.curves.reading.options()?,
            overrides: self.tuning.overrides(),
            ..self.appearance.launch(start)
        })
    }
}

fn has_a_terminal() -> bool {
    std::io::stdout().is_terminal() && !std::env::var("TERM").is_ok_and(|name| name == "dumb")
}

pub(super) fn show(launch: Launch) -> Result<(), Failure> {
    if !has_a_terminal() {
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
