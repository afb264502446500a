//! Which step is to be told, and making it again.

use super::diagram_picture::DiagramMaker;
use crate::cancel::{Cancel, Cancelled};
use crate::explain::inside::{Teller, Told, cell, grid, simplification, staircase, walk};
use crate::explain::listing::Line;
use crate::explain::numbers::Lengths;
use crate::explain::{ByAddress, Memo, Part};
use crate::geometry::Simplification;
use crate::picture::{Diagram, Projection, Viewport};
use crate::search::{FirstWalk, Replay};
use crate::{Call, Comparison, Search, Settings};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Wanted {
    /// All of it.
    Walk(FirstWalk),
    Step {
        part: Part,
        number: u64,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct TellingKey {
    pub subject: ByAddress<Comparison>,
    pub settings: Settings,
    pub call: usize,
    pub diagram: Diagram,
    /// That call, once it has been made.
    pub answer: Option<Call>,
    /// The greedy bound.
    pub greedy: f64,
    pub wanted: Wanted,
    pub projection: Projection,
    pub viewport: Viewport,
}

/// Keeps the fast driver as it stood before one call, so that each step climbs only that call again.
#[derive(Default)]
pub(super) struct Telling {
    replay: Memo<(ByAddress<Comparison>, Settings, usize), Option<Replay>>,
}

impl Telling {
    fn replay(&mut self, key: &TellingKey, cancel: &Cancel) -> Result<Option<&Replay>, Cancelled> {
        let make = || Search::replay(key.subject.0.pair(), key.settings, key.call, cancel);
        Ok(self.replay.fill((key.subject.clone(), key.settings, key.call), make)?.as_ref())
    }

    /// `None` for a staircase whose call is still running.
    pub(super) fn tell(
        &mut self,
        key: &TellingKey,
        maker: &mut DiagramMaker,
        cancel: &Cancel,
    ) -> Result<Option<Told>, Cancelled> {
        let comparison = &key.subject.0;
        let lengths = Lengths::new(comparison.frame(), key.settings.eps);
        let teller = Teller { comparison, projection: key.projection, lengths, cancel };
        let (part, number) = match key.wanted {
            Wanted::Walk(whole) => return Ok(Some(walk::whole(teller, whole))),
            Wanted::Step { part, number } => (part, number),
        };
        Ok(match (part, key.diagram.simplification) {
            (Part::Greedy, _) => Some(walk::step(teller, number)?),
            (Part::Grid, _) => Some(grid::step(teller, key.greedy, number)),
            (Part::Simplify(side), Simplification::Greedy { spacing }) => {
                Some(simplification::step(teller, side, spacing, number))
            }
            (Part::Staircase, _) => {
                let Some(call) = &key.answer else { return Ok(None) };
                self.replay(key, cancel)?.map(|replay| staircase::step(teller, replay, call, number)).transpose()?
            }
            _ => {
                let total = key.answer.as_ref().filter(|call| call.climbed.is_none()).map(|call| call.cells);
                Some(match maker.painter.cell(key.diagram, number, cancel)? {
                    Some(own) => cell::step(teller, &own, key.diagram, total, key.viewport),
                    None => cell::none(teller, key.diagram),
                })
            }
        })
    }

    /// The first step after that of `key` which runs `line`.
    pub(super) fn seek(&mut self, key: &TellingKey, line: Line, cancel: &Cancel) -> Result<Option<u64>, Cancelled> {
        let Wanted::Step { part, number: now } = key.wanted else { return Ok(None) };
        let pair = key.subject.0.pair();
        let simplified = key.diagram.simplification.apply(pair);
        let steps: Box<dyn Iterator<Item = Vec<Line>>> = match part {
            Part::Greedy => Box::new(walk::lines(pair)),
            Part::Grid => Box::new(grid::lines(pair, key.greedy).into_iter()),
            Part::Simplify(side) => Box::new(simplification::lines(&pair.work()[side], &simplified[side])),
            Part::Sweep | Part::Verdict => Box::new(cell::lines(pair, key.diagram)),
            Part::Staircase => {
                let steps = self.replay(key, cancel)?.cloned().map(|replay| replay.steps(cancel.clone()));
                Box::new(steps.into_iter().flatten().map(staircase::lines_of))
            }
        };
        for (number, lines) in (1..).zip(steps) {
            cancel.check()?;
            if number > now && lines.contains(&line) {
                return Ok(Some(number));
            }
        }
        cancel.check().map(|()| None)
    }
}
