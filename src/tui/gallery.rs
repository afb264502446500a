//! The gallery of the tour and the samples, and the preview beside a list.

use std::sync::Arc;

use crate::Comparison;
use crate::explain::tour::{Chapter, STOPS};
use crate::input::samples::{SAMPLES, Sample};
use crate::picture::Projection;

/// What the preview shows.
#[derive(Clone, Debug)]
pub(super) struct Preview {
    pub comparison: Arc<Comparison>,
    pub projection: Projection,
}

impl Preview {
    pub(super) fn new(comparison: Comparison) -> Self {
        Self { projection: Projection::first_for(&comparison), comparison: Arc::new(comparison) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Entry {
    Tour,
    Chapter(Chapter),
    Sample(&'static Sample),
}

pub(super) struct Gallery {
    /// Of the entry under the bar.
    pub index: usize,
    pub preview: Preview,
}

impl Gallery {
    /// So many entries come before the samples.
    pub(super) const OF_THE_TOUR: usize = 1 + Chapter::ALL.len();
    pub(super) const ENTRIES: usize = Self::OF_THE_TOUR + SAMPLES.len();

    pub(super) fn at(index: usize) -> Self {
        let comparison = match Self::entry(index) {
            Entry::Tour => STOPS[0].comparison(),
            Entry::Chapter(chapter) => STOPS[chapter.stops().start].comparison(),
            Entry::Sample(sample) => sample.load(),
        };
        Self { index, preview: Preview::new(comparison) }
    }

    pub(super) fn entry(index: usize) -> Entry {
        match index {
            0 => Entry::Tour,
            1..Self::OF_THE_TOUR => Entry::Chapter(Chapter::ALL[index - 1]),
            _ => Entry::Sample(&SAMPLES[index - Self::OF_THE_TOUR]),
        }
    }
}
