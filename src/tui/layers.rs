//! One picture on the screen, before it becomes characters or pixels.

use std::sync::Arc;

use super::explorer::Ink;
use crate::picture::{Raster, Sketch, Window};

/// From the bottom up. The regions and the ink come from workers, and may be of another window until those catch up.
#[derive(Clone, Debug)]
pub(super) struct Layers {
    pub window: Window,
    pub regions: Option<Arc<Raster>>,
    pub grid: Sketch,
    pub ink: Option<Arc<Ink>>,
    pub overlay: Sketch,
}

impl Layers {
    pub(super) fn of(window: Window, overlay: Sketch) -> Self {
        Self { window, regions: None, grid: Sketch::default(), ink: None, overlay }
    }
}
