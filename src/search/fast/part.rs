//! Staircases for a part: all of Q against any stretch of P.

use super::ground::Ground;
use super::staircase::{Halt, Staircase};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Motion, Pair, Position, Working, by_dimension};

/// It keeps its corners from one question to the next.
pub(in crate::search) struct PartDecider {
    pair: Pair,
    motion: Motion,
    staircase: Staircase,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::search) enum Earliest {
    /// No other starts or ends before this one.
    Stretch([Position; 2]),
    Nowhere,
    OutOfLooks,
}

impl PartDecider {
    /// For the stretches from `start` on. Both curves must have an edge.
    pub(in crate::search) fn new(pair: Pair, motion: Motion, start: Position) -> Self {
        Self { pair, motion, staircase: Staircase::for_stretches_from(start) }
    }

    pub(in crate::search) fn earliest(
        &mut self,
        radius: Working,
        most_looks: u64,
        cancel: &Cancel,
    ) -> Result<Earliest, Cancelled> {
        let ground = &mut Ground::new(&self.pair, self.motion, cancel);
        ground.allow(most_looks);
        let earliest = match by_dimension!(self.pair.dimension(), climb(&mut self.staircase, ground, radius)) {
            Ok(stretch) => Earliest::Stretch(stretch),
            Err(Halt::Stuck(_)) => Earliest::Nowhere,
            Err(Halt::Stopped) => Earliest::OutOfLooks,
        };
        ground.report().map(|()| earliest)
    }
}

fn climb<const D: usize>(
    staircase: &mut Staircase,
    ground: &mut Ground,
    radius: Working,
) -> Result<[Position; 2], Halt> {
    staircase.first_stretch::<D>(ground, radius)
}
