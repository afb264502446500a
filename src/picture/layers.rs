//! One picture, before it becomes characters, pixels or shapes.

use std::sync::Arc;

use super::{Raster, Size, Sketch, Stroke, Window};
use crate::cancel::{Cancel, Cancelled};

/// Lines, thinned to a picture and drawn into its dots.
#[derive(Debug)]
pub(crate) struct Ink {
    pub sketch: Sketch,
    pub dots: Raster,
}

impl Ink {
    pub(crate) fn new(sketch: Sketch, window: Window, size: Size, cancel: &Cancel) -> Result<Arc<Self>, Cancelled> {
        let mut dots = Raster::new(window, size);
        sketch.strokes.iter().try_for_each(|stroke| dots.draw(stroke, cancel))?;
        Ok(Arc::new(Self { sketch, dots }))
    }
}

/// From the bottom up. The regions and the ink come from workers, and may be of another window until those catch up.
#[derive(Clone, Debug)]
pub(crate) struct Layers {
    pub window: Window,
    pub regions: Option<Arc<Raster>>,
    /// Polygons, which a surface that has shapes draws in place of the regions.
    pub shapes: Vec<Stroke>,
    pub grid: Sketch,
    pub ink: Option<Arc<Ink>>,
    pub overlay: Sketch,
}

impl PartialEq for Layers {
    fn eq(&self, other: &Self) -> bool {
        self.has_base_of(other) && self.overlay == other.overlay
    }
}

impl Layers {
    /// Whether the two differ at most in their overlay.
    pub(crate) fn has_base_of(&self, other: &Self) -> bool {
        self.window == other.window
            && self.regions.as_ref().map(Arc::as_ptr) == other.regions.as_ref().map(Arc::as_ptr)
            && self.ink.as_ref().map(Arc::as_ptr) == other.ink.as_ref().map(Arc::as_ptr)
            && self.grid == other.grid
    }

    pub(crate) fn of_regions(regions: Arc<Raster>) -> Self {
        Self { regions: Some(regions.clone()), ..Self::of(regions.window, Sketch::default()) }
    }

    /// The marks of `ink` go on top, with what moves.
    pub(crate) fn of_ink(ink: &Arc<Ink>, window: Window) -> Self {
        Self {
            ink: Some(ink.clone()),
            ..Self::of(window, Sketch { strokes: Vec::new(), marks: ink.sketch.marks.clone() })
        }
    }

    pub(crate) fn of(window: Window, overlay: Sketch) -> Self {
        Self { window, regions: None, shapes: Vec::new(), grid: Sketch::default(), ink: None, overlay }
    }
}
