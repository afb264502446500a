//! The walk and the proof behind a measurement. Both come from one trace through the free space.

use super::certificate::{Certificate, Witnesses};
use super::tighten::tightened;
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Matching;
use crate::search::{Bracket, Measurement, walk_for_bound};

/// Up to this many vertices, a walk is tightened away from its bottleneck. Tuned.
const MOST_TIGHTENED: usize = 200_000;

impl Measurement {
    /// A walk whose leash never exceeds [`Self::distance`], up to 1e-12 of the largest coordinate. On up to 200,000
    /// vertices it is also kept short away from the bottleneck.
    pub fn matching(&self, cancel: &Cancel) -> Result<Matching, Cancelled> {
        let walk = self.traced(cancel)?;
        if self.pair.vertex_total() > MOST_TIGHTENED || self.variant.discrete {
            Ok(walk.clone())
        } else {
            tightened(self.pair.work(), walk, cancel)
        }
    }

    /// A proof of the bracket. For the discrete distance, and where there was a start, a stretch or a direction to
    /// choose, it proves only the upper bound: a cut through one free space says nothing of the others.
    pub fn certificate(&self, cancel: &Cancel) -> Result<Certificate, Cancelled> {
        let bracket = if self.variant.has_cuts() { self.bracket() } else { Bracket { lower: 0.0, ..self.bracket() } };
        let witnesses = Witnesses::of(&self.pair, bracket, Some(self.traced(cancel)?), cancel)?;
        Certificate::new(self.given.given(), Some(self.alignment()), witnesses, cancel)
    }

    pub(crate) fn traced(&self, cancel: &Cancel) -> Result<&Matching, Cancelled> {
        // The first margin is enough by the derivation in `rounding`; a walk a little too long is better than none.
        let mut bound = self.distance();
        loop {
            if let Some(walk) = self.walk.get() {
                return Ok(walk);
            } else if let Some(walk) = walk_for_bound(&self.pair, self.alignment().motion, bound, cancel)? {
                return Ok(self.walk.get_or_init(|| walk));
            }
            bound += self.pair.resolution() + (bound - self.distance());
        }
    }
}
