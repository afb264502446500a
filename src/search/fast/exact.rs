//! What is asked of the curves themselves: the decision, the place that decides the distance, and the distance itself.

use super::beam::Passage;
use super::bounds::Bounds;
use super::ground::Ground;
use super::outlines::Outlines;
use super::quick;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{ChordTree, Motion, Pair, Working, rounding};
use crate::search::problem::vertex_counts;

/// Outlines within this share of Δ settle most questions on long, smooth curves. Tuned.
const ROUGHNESS: f64 = 1.0 / 256.0;
/// The effort for each vertex that laying out a grid is reckoned at. Tuned.
pub(in crate::search) const LAYOUT: u64 = 16;
/// Outlines at this tolerance leave out only vertices that change nothing, like those of a pause.
const LOSSLESS: Working = Working(f64::MIN_POSITIVE);

/// Whether a path gets through at `radius`, with no margin for a tie.
#[inline]
pub(in crate::search) fn is_open(pair: &Pair, radius: Working, cancel: &Cancel) -> Result<bool, Cancelled> {
    quick::decide(pair, Motion::Continuous, radius, cancel)
        .map_or_else(|| is_open_by_sweeping(pair, radius, cancel), Ok)
}

pub(in crate::search) fn is_open_by_sweeping(pair: &Pair, radius: Working, cancel: &Cancel) -> Result<bool, Cancelled> {
    cancel.check()?;
    let is_open = |outlines: &mut Outlines, radius| Ok(matches!(outlines.decide(pair, radius, cancel)?, Passage::Open));
    let rough = ChordTree::of_both(pair.work()).map(|tree| tree.thin(radius * ROUGHNESS));
    if 2 * (vertex_counts(&rough).p + vertex_counts(&rough).q) < pair.vertex_total() {
        let mut rough = Outlines::new(rough, radius * ROUGHNESS);
        let error = rough.error() + pair.to_work(pair.resolution());
        if radius > error && is_open(&mut rough, radius - error)? {
            return Ok(true);
        } else if !is_open(&mut rough, radius + error)? {
            return Ok(false);
        }
    }
    is_open(&mut Outlines::at(pair, LOSSLESS, None), radius)
}

impl Bounds {
    /// Raises the lower bound to the leash of a place that every walk must pass. `outlines` are the latest swept.
    pub(in crate::search) fn find_place(
        &mut self,
        pair: &Pair,
        outlines: &mut Option<Box<Outlines>>,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        self.look_in_wall(pair, cancel)?;
        if !self.is_placed(pair) {
            self.ask(pair, pair.below(self.lower, rounding::NOISE), outlines, cancel)?;
        }
        Ok(())
    }

    /// Decides at the leash of one place after another, until the answer is Yes.
    pub(in crate::search) fn make_exact(
        &mut self,
        pair: &Pair,
        outlines: &mut Option<Box<Outlines>>,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        self.find_place(pair, outlines, cancel)?;
        while !self.are_close(pair, 0.0) {
            self.ask(pair, pair.above(self.lower, rounding::EVENT), outlines, cancel)?;
        }
        Ok(())
    }

    fn ask(
        &mut self,
        pair: &Pair,
        radius: Working,
        outlines: &mut Option<Box<Outlines>>,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        if outlines.is_none() {
            cancel.spend(LAYOUT * pair.vertex_total() as u64)?;
        }
        let lossless = Outlines::at(pair, LOSSLESS, outlines.take());
        let lossless = outlines.insert(lossless);
        match lossless.decide(pair, radius, cancel)? {
            Passage::Open => self.upper = self.upper.min(radius),
            Passage::Blocked(wall) => {
                self.lower = self.lower.max(radius);
                (self.wall, self.outlines) = (Some(wall), Some(lossless.simplified.clone().into()));
                self.look_in_wall(pair, cancel)?;
            }
        }
        Ok(())
    }

    fn look_in_wall(&mut self, pair: &Pair, cancel: &Cancel) -> Result<(), Cancelled> {
        let curves = self.outlines.as_ref().map(|outlines| outlines.map(|outline| outline.curve.clone()));
        let ground = &mut Ground::new(pair, curves.as_ref().unwrap_or(pair.work()), cancel);
        let Some(place) = self.place_in_wall(ground)? else { return Ok(()) };
        let below = pair.below(pair.to_work(place.leash), rounding::TIE);
        if below <= self.lower || below < self.upper && !is_open(pair, below, cancel)? {
            self.take(pair, place);
        }
        Ok(())
    }
}
