//! The tools that take over the pictures or the side pane, one at a time.

use super::history::Vertex;
use crate::Verdict;
use crate::explain::{Probe, Showing, Trace};
use crate::picture::{Pause, Paused, View};
use crate::tui::action::{Direction, ToolKind, Way};

/// A game of guessing verdicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Quiz {
    /// The guess at the call on screen. While there is none, the next question is shown.
    pub guess: Option<Verdict>,
    pub(super) is_scored: bool,
    pub right: u32,
    pub asked: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tool {
    /// No tool: the search itself.
    Search,
    Sweep(Pause),
    /// With the view that leaving it goes back to.
    Bottleneck {
        earlier: View,
    },
    Probe(Probe),
    Slow {
        shows_long_edges: bool,
    },
    Compare,
    Walk {
        time: f64,
    },
    Guess(Quiz),
    Edit(Vertex),
    /// The overview of a variant at this share of its distance, with the view that leaving it goes back to.
    Why {
        share: f64,
        earlier: View,
    },
}

impl Tool {
    /// The name of a tool whose pictures are not those of any call.
    pub(crate) fn in_place_of_the_call(self) -> Option<&'static str> {
        match self {
            Self::Bottleneck { .. } => Some("bottleneck"),
            Self::Probe(_) => Some("probe"),
            Self::Walk { .. } => Some("best walk"),
            Self::Edit(_) => Some("editing"),
            Self::Why { .. } => Some("why"),
            _ => None,
        }
    }

    pub(crate) fn kind(self) -> Option<ToolKind> {
        Some(match self {
            Self::Search => return None,
            Self::Sweep(_) => ToolKind::Sweep,
            Self::Bottleneck { .. } => ToolKind::Bottleneck,
            Self::Probe(_) => ToolKind::Probe,
            Self::Slow { .. } => ToolKind::Slow,
            Self::Compare => ToolKind::Compare,
            Self::Walk { .. } => ToolKind::Walk,
            Self::Guess(_) => ToolKind::Guess,
            Self::Edit(_) => ToolKind::Edit,
            Self::Why { .. } => ToolKind::Why,
        })
    }

    /// What the pictures show at `call`.
    pub(super) fn showing(self, trace: Option<&Trace>, call: usize) -> Showing {
        match self {
            Self::Bottleneck { .. } | Self::Edit(_) => Showing::Bottleneck,
            Self::Walk { time } => Showing::Walk { time },
            Self::Why { share, .. } => Showing::Overview { share },
            Self::Probe(probe) => Showing::Probe(probe),
            Self::Sweep(pause) if call > 0 => Showing::Paused { call, pause },
            Self::Guess(Quiz { guess: None, .. }) if trace.is_some_and(|trace| trace.question(call + 1).is_some()) => {
                Showing::Question(call + 1)
            }
            _ => Showing::Step(call),
        }
    }
}

/// `pause`, a cell to the left or right, or a row up or down. `shown` is where the sweep on screen stands.
pub(super) fn moved(pause: Pause, shown: Option<Paused>, direction: Direction) -> Pause {
    let way = direction.way();
    let cell = |number: u64| Pause::AtCell(if way == Way::Next { number.saturating_add(1) } else { number.max(2) - 1 });
    let row = |row: usize, ends_row: bool| match way {
        Way::Next => Pause::AfterRow(row.saturating_add(usize::from(ends_row))),
        Way::Previous => row.checked_sub(1).map_or(Pause::AtCell(1), Pause::AfterRow),
    };
    match (pause, direction.is_across()) {
        (Pause::AtCell(number), true) => cell(number),
        (Pause::AfterRow(index), false) => row(index, true),
        (_, true) => shown.map_or(pause, |shown| cell(shown.number)),
        (_, false) => shown.map_or(Pause::AfterRow(0), |shown| row(shown.cell.row, shown.ends_row)),
    }
}
