//! Choosing curves from a list with a preview: the gallery of samples, and the picker for a file's curves.

use std::path::PathBuf;
use std::sync::Arc;

use super::action::Way;
use crate::geometry::Both;
use crate::input::Choice;
use crate::input::samples::{SAMPLES, Sample};
use crate::picture::Projection;
use crate::store::Exploration;
use crate::{Comparison, InputError};

/// What the preview shows.
#[derive(Clone, Debug)]
pub(super) struct Preview {
    pub comparison: Arc<Comparison>,
    pub projection: Projection,
}

impl Preview {
    fn new(comparison: Comparison) -> Self {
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

/// The curves of the files that are open.
#[derive(Clone, Debug, Default)]
pub(super) struct OpenCurves {
    pub choices: Vec<Choice>,
    pub inputs: Vec<PathBuf>,
}

pub(super) struct Picker {
    pub open_curves: OpenCurves,
    pub index: usize,
    /// The curve taken as P, while Q is being chosen.
    pub first: Option<usize>,
    pub preview: Result<Preview, InputError>,
}

impl Picker {
    /// `open_curves` must have a curve.
    pub(super) fn new(open_curves: OpenCurves, first: Option<usize>, index: usize) -> Self {
        let (p, mut q) = (open_curves.choices[first.unwrap_or(index)].clone(), open_curves.choices[index].clone());
        // Until P is taken, the curve is shown alone, against its own first vertex.
        if first.is_none() {
            q.track = crate::input::Track::new(None, q.track.curve.select(&[0]), q.track.frame);
        }
        Self { preview: Comparison::new(Both { p, q }, Vec::new()).map(Preview::new), open_curves, index, first }
    }

    pub(super) fn go_to(&mut self, first: Option<usize>, index: usize) {
        let index = index.min(self.open_curves.choices.len() - 1);
        *self = Self::new(std::mem::take(&mut self.open_curves), first, index);
    }

    /// Takes the curve under the bar. Returns the pair once both are taken and can be compared.
    pub(super) fn take(&mut self) -> Option<Exploration> {
        if self.first.is_none() {
            self.go_to(Some(self.index), (self.index + 1) % self.open_curves.choices.len());
            return None;
        }
        self.preview
            .as_ref()
            .ok()
            .map(|preview| Exploration::new((*preview.comparison).clone(), self.open_curves.inputs.clone()))
    }
}
