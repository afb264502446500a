//! Staircases for all of Q against a stretch of P: any stretch for a part, or one lap for a loop.

use super::ground::Ground;
use super::staircase::Staircase;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Motion, Pair, Position, Working, by_dimension};

/// It keeps its corners from one question to the next.
pub(in crate::search) struct StretchDecider {
    pair: Pair,
    motion: Motion,
    wanted: Wanted,
    staircase: Staircase,
}

#[derive(Clone, Copy)]
pub(in crate::search) enum Wanted {
    /// It starts and ends no earlier than these.
    From([Position; 2]),
    /// It has so many edges, and starts within the first so many.
    Lap(usize),
}

impl StretchDecider {
    /// Both curves must have an edge.
    pub(in crate::search) fn new(pair: Pair, motion: Motion, wanted: Wanted) -> Self {
        Self { pair, motion, wanted, staircase: Staircase::default() }
    }

    /// A stretch within `radius`, before which no other starts or ends.
    pub(in crate::search) fn earliest(
        &mut self,
        radius: Working,
        cancel: &Cancel,
    ) -> Result<Option<[Position; 2]>, Cancelled> {
        let ground = &mut Ground::new(&self.pair, self.motion, cancel);
        let earliest = by_dimension!(self.pair.dimension(), climb(&mut self.staircase, ground, radius, self.wanted));
        ground.report().map(|()| earliest)
    }
}

/// For a lap, the end that lags is moved to one lap from the other, in rounds, until neither does. No start that works is
/// ever passed, since each round finds the earliest path of all.
fn climb<const D: usize>(
    staircase: &mut Staircase,
    ground: &mut Ground,
    radius: Working,
    wanted: Wanted,
) -> Option<[Position; 2]> {
    let mut earliest = match wanted {
        Wanted::From(earliest) => earliest,
        Wanted::Lap(lap) => [0, lap].map(Position::at),
    };
    loop {
        let [start, goal] = staircase.first_stretch::<D>(ground, radius, earliest).ok()?;
        let Wanted::Lap(lap) = wanted else { return Some([start, goal]) };
        let before_the_goal = Position { vertex: goal.vertex - lap, ..goal };
        let later = start.later(before_the_goal);
        if later.vertex >= lap {
            return None;
        } else if start == before_the_goal {
            return Some([start, goal]);
        }
        earliest = [later, Position { vertex: later.vertex + lap, ..later }];
    }
}
