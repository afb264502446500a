//! Everything that a key or the palette can ask for.

use super::form::{Field, Purpose, Saving};
use crate::explain::listing::Line;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Left,
    Right,
    Up,
    Down,
}

impl Direction {
    /// One step this way; up is positive.
    pub(super) fn unit(self) -> [f64; 2] {
        match self {
            Self::Left => [-1.0, 0.0],
            Self::Right => [1.0, 0.0],
            Self::Up => [0.0, 1.0],
            Self::Down => [0.0, -1.0],
        }
    }

    pub(super) fn is_across(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }

    /// Right and up are forwards.
    pub(super) fn way(self) -> Way {
        if matches!(self, Self::Right | Self::Up) { Way::Next } else { Way::Previous }
    }
}

/// Forwards or backwards, in whatever is being stepped through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Next,
    Previous,
}

impl Way {
    /// `index` moved one step, within `0..count`.
    pub(super) fn step(self, index: usize, count: usize) -> usize {
        (if self == Self::Next { index.saturating_add(1) } else { index.saturating_sub(1) })
            .min(count.saturating_sub(1))
    }
}

/// What a run stops at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Until {
    /// A call that runs this line.
    Line(Line),
    PhaseChange,
    Result,
}

/// Which form is opened, and where in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ask {
    /// One line of text.
    Line(Purpose),
    /// A call, a step or a line to go to.
    Place,
    Settings,
    Setting(Field),
    /// With `None`, what to save is still to be chosen.
    Save(Option<Saving>),
    Shrink,
}

/// For the program as a whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    Quit,
    Abort,
    Suspend,
    Redraw,
    Help,
    Palette,
    /// Cancels what is running, or leaves the innermost thing that is open.
    Escape,
    Theme,
    Glyphs,
    Graphics,
    Gallery,
    Choose(Way),
    OpenChosen,
    PickCurves,
    ShowReading,
    NewPair,
    Tour,
    Chapter(crate::explain::tour::Chapter),
    TourStop(Way),
    AtStop(TourCommand),
    Ask(Ask),
    Explore(Command),
}

/// For a stop of the tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TourCommand {
    Steer(Direction),
    /// The stop's one deed.
    Act,
    Resize(Way),
    Restart,
}

/// For the explorer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Command {
    Step(Way),
    Rewind,
    Run(Until),
    Play,
    Speed(Way),
    Driver,
    Focus(Way),
    Enlarge,
    Zoom(Way),
    Pan(Direction),
    ResetView,
    Swap,
    Follow,
    Unsimplified,
    Reverse,
    Projection,
    HeatMap,
    Inspect,
    MoveCursor(Direction),
    /// Opens a tool, or closes it if it is open.
    Tool(crate::explain::Tool),
    StepIn,
    /// Many steps at once, inside a part.
    Stride(Way),
    Matching,
    /// The arrows, as the open tool understands them.
    Steer(Direction),
    /// To the start or the end of the sweep or the walk.
    Jump(Way),
    /// The open tool's one switch.
    Toggle,
    Guess(crate::Verdict),
    Select(Way),
    AddVertex,
    DeleteVertex,
    Undo,
    Redo,
}
