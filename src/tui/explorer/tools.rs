//! The tools that take over the pictures or the side pane, one at a time.

use super::Explorer;
use crate::Verdict;
use crate::geometry::{Side, Simplification};
use crate::picture::{Pause, Reveal, Stage, Window};
use crate::store::{Pane, Probe};
use crate::tui::action::{Direction, ToolKind, Way};

/// A vertex of the user's file, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Vertex {
    pub side: Side,
    pub index: usize,
}

/// A game of guessing verdicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Round {
    /// The guess at the call on screen. While there is none, the next question is shown.
    pub guess: Option<Verdict>,
    is_scored: bool,
    pub right: u32,
    pub asked: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tool {
    /// No tool: the search itself.
    Search,
    Sweep(Pause),
    /// Once the pictures have been zoomed to the place, this holds the two cameras from before.
    Bottleneck {
        cameras: Option<[Option<Window>; 2]>,
    },
    Probe(Probe),
    Slow {
        shows_long_edges: bool,
    },
    Compare,
    Walk {
        time: f64,
    },
    Guess(Round),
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
}

impl Explorer {
    pub(super) fn close_tool(&mut self) {
        if let Tool::Bottleneck { cameras: Some(cameras) } = self.tool {
            [self.state.view.curves, self.state.view.free_space] = cameras;
        }
        (self.tool, self.playing) = (Tool::Search, None);
    }

    pub(crate) fn toggle_tool(&mut self, kind: ToolKind) {
        let was_open = self.tool.kind() == Some(kind);
        // From the bottleneck, the probe and the editor are wanted at the same place.
        let delta =
            if matches!(self.tool, Tool::Bottleneck { .. }) { self.exact().map(|exact| exact.distance) } else { None };
        if delta.is_some() && matches!(kind, ToolKind::Probe | ToolKind::Edit) {
            self.tool = Tool::Search;
        }
        self.close_tool();
        if was_open {
            return;
        }
        if matches!(kind, ToolKind::Sweep | ToolKind::Slow) && self.snapshot().call == 0 {
            self.head_for(1);
        }
        self.tool = match kind {
            ToolKind::Sweep => Tool::Sweep(Pause::AtCell(1)),
            ToolKind::Bottleneck => Tool::Bottleneck { cameras: None },
            ToolKind::Probe => {
                let asked = self.story().map(|story| {
                    story.question(self.state.call).map_or(story.opening.bracket.upper, |question| question.delta)
                });
                Tool::Probe(Probe {
                    delta: delta.or(asked).unwrap_or(self.state.comparison.pair().magnitude()),
                    simplified: false,
                })
            }
            ToolKind::Slow => Tool::Slow { shows_long_edges: false },
            ToolKind::Compare => Tool::Compare,
            ToolKind::Walk => Tool::Walk { time: 0.0 },
            ToolKind::Guess => {
                let is_over = self.story().is_some_and(|story| story.is_over_after(self.state.call));
                self.head_for(if is_over { 0 } else { self.state.call });
                Tool::Guess(Round::default())
            }
            ToolKind::Edit => {
                (self.state.view.focus, self.state.view.cursor) = (Pane::Curves, None);
                Tool::Edit(Vertex { side: Side::P, index: 0 })
            }
        };
    }

    /// The free space that the pictures show.
    pub(crate) fn stage(&self) -> Option<(Stage, Reveal)> {
        let (pair, call) = (self.state.comparison.pair(), self.state.call);
        // While the curves are being edited, the distance of a moment ago is better than a blank.
        let at_the_distance = |reveal| self.workers.exact.latest().map(|(_, exact)| (exact.stage(pair), reveal));
        match self.tool {
            Tool::Bottleneck { .. } | Tool::Edit(_) => at_the_distance(Reveal::Sweep),
            Tool::Walk { .. } => at_the_distance(Reveal::Walk),
            Tool::Probe(Probe { delta, simplified: false }) => {
                // At the distance itself, rounding must not close the passage.
                let radius = delta + self.state.comparison.pair().resolution() / 16.0;
                Some((Stage { simplification: Simplification::None, radius }, Reveal::Sweep))
            }
            Tool::Probe(Probe { delta, simplified: true }) => {
                let question = crate::Question::new(crate::Phase::Check, delta, self.state.settings.step());
                Some((Stage { simplification: question.simplification, radius: question.radius }, Reveal::Sweep))
            }
            Tool::Sweep(pause) if call > 0 => Some((self.story()?.view(call).0, Reveal::Held(pause))),
            Tool::Guess(Round { guess: None, .. }) if self.story()?.question(call + 1).is_some() => {
                Some((self.story()?.view(call + 1).0, Reveal::Nothing))
            }
            _ => Some(self.story()?.view(call)),
        }
    }

    /// How many cells the call on screen may reach.
    pub(super) fn cell_limit(&self) -> u64 {
        match self.story().map(|story| story.view(self.state.call).1) {
            Some(Reveal::Within(limit)) => limit,
            _ => u64::MAX,
        }
    }

    pub(crate) fn is_at_last_cell(&self) -> bool {
        self.current_scene().is_some_and(|scene| {
            scene.paused.is_none_or(|paused| paused.ends_sweep || paused.number >= self.cell_limit())
        })
    }

    pub(super) fn steer(&mut self, direction: Direction) {
        let is_fine = matches!(direction, Direction::Left | Direction::Right);
        let way = if direction.sign() > 0.0 { Way::Next } else { Way::Previous };
        match self.tool {
            Tool::Sweep(pause) => self.tool = Tool::Sweep(self.moved(pause, is_fine, way)),
            Tool::Probe(probe) => self.probe(
                probe.delta.max(self.state.comparison.pair().resolution())
                    * f64::powf(if is_fine { 1.01 } else { 1.25 }, direction.sign()),
            ),
            Tool::Walk { time } => self.scrub(time + direction.sign() * if is_fine { 0.01 } else { 0.1 }),
            Tool::Guess(round) if round.is_scored => {
                self.tool = Tool::Guess(Round { guess: None, is_scored: false, ..round })
            }
            Tool::Guess(Round { guess: None, .. }) => {
                self.remark = Some("Choose first: y for Yes, n for No, t for Timeout.".into())
            }
            Tool::Edit(vertex) => self.nudge(vertex, direction),
            _ => {}
        }
    }

    fn moved(&self, pause: Pause, by_cell: bool, way: Way) -> Pause {
        let shown = self.scene().and_then(|scene| scene.paused);
        let cell =
            |number: u64| Pause::AtCell(if way == Way::Next { number.saturating_add(1) } else { number.max(2) - 1 });
        let row = |row: usize, ends_row: bool| match way {
            Way::Next => Pause::AfterRow(row.saturating_add(usize::from(ends_row))),
            Way::Previous => row.checked_sub(1).map_or(Pause::AtCell(1), Pause::AfterRow),
        };
        match (pause, by_cell) {
            (Pause::AtCell(number), true) => cell(number),
            (Pause::AfterRow(index), false) => row(index, true),
            (_, true) => shown.map_or(pause, |shown| cell(shown.number)),
            (_, false) => shown.map_or(Pause::AfterRow(0), |shown| row(shown.cell.row, shown.ends_row)),
        }
    }

    pub(crate) fn probe(&mut self, delta: f64) {
        let simplified = matches!(self.tool, Tool::Probe(Probe { simplified: true, .. }));
        self.tool = Tool::Probe(Probe { delta: delta.min(1e307), simplified });
    }

    pub(super) fn scrub(&mut self, time: f64) {
        (self.tool, self.playing) = (Tool::Walk { time: time.clamp(0.0, 1.0) }, None);
    }

    pub(super) fn jump(&mut self, way: Way) {
        match self.tool {
            Tool::Sweep(_) => {
                self.tool = Tool::Sweep(Pause::AtCell(if way == Way::Next { self.cell_limit() } else { 1 }))
            }
            Tool::Walk { .. } => self.scrub(f64::from(way == Way::Next)),
            _ => {}
        }
    }

    pub(super) fn toggle(&mut self) {
        match &mut self.tool {
            Tool::Probe(probe) => probe.simplified ^= true,
            Tool::Slow { shows_long_edges } => *shows_long_edges ^= true,
            Tool::Walk { .. } => self.scrub(self.walk().map_or(0.0, |walk| walk.longest_at)),
            &mut Tool::Edit(vertex) => self.edit_at(Vertex { side: vertex.side.other(), ..vertex }),
            _ => {}
        }
    }

    pub(super) fn guess(&mut self, verdict: Verdict) {
        let has_question = self.story().is_some_and(|story| story.question(self.state.call + 1).is_some());
        if let Tool::Guess(round @ Round { guess: None, .. }) = self.tool
            && has_question
        {
            self.tool = Tool::Guess(Round { guess: Some(verdict), is_scored: false, ..round });
            self.head_for(self.state.call + 1);
        }
    }

    /// What a tool does once the result that it was waiting for is in.
    pub(super) fn follow_results(&mut self) {
        match self.tool {
            Tool::Bottleneck { cameras: None } if self.exact().is_some() => {
                self.tool = Tool::Bottleneck { cameras: Some([self.state.view.curves, self.state.view.free_space]) };
                self.frame_bottleneck();
            }
            Tool::Guess(round @ Round { guess: Some(guess), is_scored: false, .. }) if self.goal.is_none() => {
                let is_right = self
                    .story()
                    .and_then(|story| story.call(self.state.call))
                    .is_some_and(|call| call.verdict == guess);
                self.tool = Tool::Guess(Round {
                    is_scored: true,
                    right: round.right + u32::from(is_right),
                    asked: round.asked + 1,
                    ..round
                });
            }
            // A pause past the end comes back to the last cell, so that one step back is one cell back.
            Tool::Sweep(pause) if self.is_at_last_cell() => {
                let shown = self
                    .current_scene()
                    .filter(|scene| scene.request.reveal == Reveal::Held(pause))
                    .and_then(|scene| scene.paused);
                self.tool =
                    Tool::Sweep(shown.map_or(pause, |shown| Pause::AtCell(shown.number.min(self.cell_limit()))));
            }
            _ => {}
        }
    }
}
