//! The tools that take over the pictures or the side pane, one at a time.

use super::camera::Aim;
use super::history::Vertex;
use super::results::Results;
use crate::geometry::{Simplification, rounding};
use crate::picture::{Diagram, Pause, Paused, Reveal};
use crate::search::paper::decider;
use crate::store::Probe;
use crate::tui::action::{Direction, ToolKind, Way};
use crate::{Phase, Verdict};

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
    /// Once the pictures have been zoomed to the place, this holds the aim from before.
    Bottleneck {
        earlier: Option<Aim>,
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
}

impl Tool {
    /// The name of a tool whose pictures are not those of any call.
    pub(crate) fn in_place_of_the_call(self) -> Option<&'static str> {
        match self {
            Self::Bottleneck { .. } => Some("bottleneck"),
            Self::Probe(_) => Some("probe"),
            Self::Walk { .. } => Some("best walk"),
            Self::Edit(_) => Some("editing"),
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
        })
    }

    /// The free space that the pictures show at `call`.
    pub(super) fn diagram(self, results: &Results, call: usize) -> Option<(Diagram, Reveal)> {
        let at_the_distance = |reveal| Some((results.latest_exact()?.diagram(results.pair()), reveal));
        match self {
            Self::Bottleneck { .. } | Self::Edit(_) => at_the_distance(Reveal::Sweep),
            Self::Walk { .. } => at_the_distance(Reveal::Walk),
            Self::Probe(Probe { delta, simplified: false }) => {
                let radius = delta + results.pair().resolution() * rounding::TIE;
                Some((Diagram { simplification: Simplification::None, radius }, Reveal::Sweep))
            }
            Self::Probe(Probe { delta, simplified: true }) => {
                let question = decider::question(Phase::Check, delta, results.settings().eps_prime());
                Some((Diagram { simplification: question.simplification, radius: question.radius }, Reveal::Sweep))
            }
            Self::Sweep(pause) if call > 0 => Some((results.trace()?.view(call).0, Reveal::Held(pause))),
            Self::Guess(Quiz { guess: None, .. }) if results.trace()?.question(call + 1).is_some() => {
                Some((results.trace()?.view(call + 1).0, Reveal::Nothing))
            }
            _ => Some(results.trace()?.view(call)),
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
