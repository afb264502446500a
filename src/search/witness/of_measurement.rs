//! The walk and the proof behind a measurement. Both come from one trace through the free space.

use super::certificate::Certificate;
use super::tighten::tightened;
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Matching;
use crate::search::{Measurement, matching_for_bound};

/// Up to this many vertices, a walk is tightened away from its bottleneck. Tuned.
const MOST_TIGHTENED: usize = 200_000;

impl Measurement {
    /// A walk whose leash never exceeds [`Self::distance`], up to 1e-12 of the largest coordinate. On up to 200,000
    /// vertices it is also kept short away from the bottleneck.
    pub fn matching(&self, cancel: &Cancel) -> Result<Matching, Cancelled> {
        let walk = self.traced(cancel)?;
        if self.pair.vertex_total() > MOST_TIGHTENED {
            Ok(walk.clone())
        } else {
            tightened(self.pair.work(), walk, cancel)
        }
    }

    /// A proof of both ends of the bracket.
    pub fn certificate(&self, cancel: &Cancel) -> Result<Certificate, Cancelled> {
        Certificate::of_bounds(&self.pair, self.bracket(), Some(self.traced(cancel)?), cancel)
    }

    pub(crate) fn traced(&self, cancel: &Cancel) -> Result<&Matching, Cancelled> {
        // The first margin is enough by the derivation in `rounding`; a walk a little too long is better than none.
        let mut bound = self.distance();
        loop {
            if let Some(walk) = self.walk.get() {
                return Ok(walk);
            } else if let Some(walk) = matching_for_bound(&self.pair, bound, cancel)? {
                return Ok(self.walk.get_or_init(|| walk));
            }
            bound += self.pair.resolution() + (bound - self.distance());
        }
    }
}
