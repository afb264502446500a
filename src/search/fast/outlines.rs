//! The outlines of a pair at one tolerance, with the progress that sweeps have made on them.

use super::beam::{BeamDecider, Passage};
use super::ground::Ground;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Both, ChordTree, Curve, Pair, Simplified, Working};
use crate::search::problem::vertex_counts;

pub(in crate::search) struct Outlines {
    tolerance: Working,
    pub(super) simplified: Both<Simplified>,
    pub(super) curves: Both<Curve>,
    pub(super) beam: BeamDecider,
}

impl Outlines {
    /// Progress carries over from the `old` ones if the new tolerance changes neither curve.
    pub(super) fn at(pair: &Pair, tolerance: Working, mut old: Option<Box<Self>>) -> Box<Self> {
        if let Some(same) = old.take_if(|old| old.tolerance == tolerance) {
            return same;
        }
        let simplified = ChordTree::of_both(pair.work()).map(|tree| tree.thin(tolerance));
        Box::new(match old.filter(|old| vertex_counts(&old.simplified) == vertex_counts(&simplified)) {
            Some(old) => Self { tolerance, ..*old },
            None => Self::new(simplified, tolerance),
        })
    }

    pub(super) fn new(simplified: Both<Simplified>, tolerance: Working) -> Self {
        let curves = simplified.map(|curve| curve.curve.clone());
        Self { tolerance, beam: BeamDecider::new(&curves), simplified, curves }
    }

    /// How far their distance can be from that of the pair.
    pub(super) fn error(&self) -> Working {
        self.simplified.p.error + self.simplified.q.error
    }

    pub(super) fn decide(&mut self, pair: &Pair, radius: Working, cancel: &Cancel) -> Result<Passage, Cancelled> {
        cancel.check()?;
        self.beam.decide(&mut Ground::new(pair, &self.curves, cancel), radius)
    }
}
