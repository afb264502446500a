//! All that is shown at one time: panels, marks, legends and words.
//!
//! The explorer and the tour each make a scene. Characters, pixels, figures and pages draw nothing else.

mod axes;
mod number_line;
mod panel;
mod phrase;
mod report;

pub(crate) use axes::{Axes, Axis, Scale};
pub(crate) use number_line::{Notch, NumberLine, Zone};
pub(crate) use panel::{Content, Key, Label, Panel, Picture, Swatch};
pub(crate) use phrase::{Phrase, Weight};
pub(crate) use report::{Bar, Cell, Report, Row, column_widths, resampled};

#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    /// Where in the search it is, in a few words.
    pub place: Vec<Phrase>,
    /// Side by side.
    pub panels: Vec<Panel>,
    pub line: Option<NumberLine>,
    /// One row of the numbers that change,
    pub status: Vec<Phrase>,
    /// and what stands at the right end of that row.
    pub aside: Vec<Phrase>,
    pub words: String,
    /// What follows the words where there are keys to press.
    pub task: &'static str,
    /// At a stop of the tour, how many things there are to step through.
    pub choices: usize,
    /// Of a walk that plays, the moment that shows best what the words say.
    pub telling_time: f64,
}
