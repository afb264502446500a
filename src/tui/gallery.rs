//! The gallery of samples, and the preview beside a list.

use std::sync::Arc;

use super::action::Way;
use crate::Comparison;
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

pub(super) struct Gallery {
    pub index: usize,
    pub preview: Preview,
}

impl Gallery {
    pub(super) fn at(index: usize) -> Self {
        Self { index, preview: Preview::new(SAMPLES[index].load()) }
    }

    pub(super) fn sample(&self) -> &'static Sample {
        &SAMPLES[self.index]
    }

    pub(super) fn choose(&mut self, way: Way) {
        *self = Self::at(way.step(self.index, SAMPLES.len()));
    }
}
