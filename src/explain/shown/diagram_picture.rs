//! The picture of a free space, with the lines that go on it.

use std::sync::Arc;

use crate::Comparison;
use crate::cancel::{Cancel, Cancelled};
use crate::explain::{ByAddress, Memo};
use crate::geometry::Simplification;
use crate::picture::{
    DiagramPainter, DiagramPicture, DiagramRequest, Evidence, Ink, Inspection, Medium, Overview, Point, Raster, Role,
    Sketch, Stroke, Walk,
};
use crate::search::FirstWalk;

/// Up to this many cells, a figure has its free space as shapes.
const MOST_SHAPED_CELLS: usize = 400;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct DiagramKey {
    pub subject: ByAddress<Comparison>,
    pub request: DiagramRequest,
    /// What is painted in place of the subject's own free space.
    pub overview: Option<ByAddress<Overview>>,
    /// The walk that gives Δ⁺, if that is the path to draw.
    pub first_walk: Option<FirstWalk>,
    /// Whether the path is timed for walking.
    pub is_timed: bool,
    /// Whether the lines are wanted on the whole although there is a close-up.
    pub is_swapped: bool,
    pub medium: Medium,
    /// How many pixels a dot of a character is high.
    pub dot: f64,
}

#[derive(Clone, Debug)]
pub(super) struct InkedDiagram {
    pub picture: Arc<DiagramPicture>,
    pub is_finished: bool,
    /// The path, the cut or the frontier on the main picture.
    pub ink: Option<Arc<Ink>>,
    /// The regions of the main picture as polygons, for a figure of few cells.
    pub shapes: Vec<Stroke>,
}

/// Keeps what the next picture of the same curves can reuse.
pub(super) struct DiagramMaker {
    painter: DiagramPainter,
    first_walk: Memo<FirstWalk, Evidence>,
    walk: Memo<Simplification, Option<Arc<Walk>>>,
}

impl DiagramMaker {
    pub(super) fn new(key: &DiagramKey) -> Self {
        let painter = DiagramPainter::new(key.subject.0.pair(), key.request.diagram);
        Self { painter, first_walk: Memo::default(), walk: Memo::default() }
    }

    /// While it takes long, `live` is shown the picture so far.
    pub(super) fn make(
        &mut self,
        key: &DiagramKey,
        cancel: &Cancel,
        live: &mut dyn FnMut(InkedDiagram),
    ) -> Result<InkedDiagram, Cancelled> {
        let picture = match &key.overview {
            Some(overview) => overview.0.paint(key.request, cancel)?,
            None => self.paint(key, cancel, live)?,
        };
        let main = if key.is_swapped { &picture.whole } else { picture.nearest_view() };
        let ink = Ink::new(lines(&picture, main, key.dot), main.window, main.size, cancel)?;
        let mut shapes = Vec::new();
        if key.medium == Medium::Shapes && key.overview.is_none() && !key.is_swapped {
            shapes = self.painter.polygons(&picture, MOST_SHAPED_CELLS, cancel)?.unwrap_or_default();
        }
        Ok(InkedDiagram { picture: Arc::new(picture), is_finished: true, ink: Some(ink), shapes })
    }

    fn paint(
        &mut self,
        key: &DiagramKey,
        cancel: &Cancel,
        live: &mut dyn FnMut(InkedDiagram),
    ) -> Result<DiagramPicture, Cancelled> {
        // At a million vertices each of the two walks is 64 MB, so neither is kept for longer than it is shown.
        let pair = key.subject.0.pair();
        let first_walk = match key.first_walk {
            Some(walk) => {
                Some(self.first_walk.fill(walk, || Ok::<_, Cancelled>(Evidence::of_walk(pair, walk)))?.clone())
            }
            None => {
                self.first_walk = Memo::default();
                None
            }
        };
        let request = DiagramRequest { focus: first_walk.as_ref().map(|walk| *walk.gate()), ..key.request };
        let mut so_far = |picture| {
            live(InkedDiagram { picture: Arc::new(picture), is_finished: false, ink: None, shapes: Vec::new() })
        };
        let mut picture = self.painter.paint(request, cancel, &mut so_far)?;
        picture.evidence = first_walk.or(picture.evidence);
        if !key.is_timed || !matches!(picture.evidence, Some(Evidence::Path { .. })) {
            self.walk = Memo::default();
        } else if let Some(walk) = self.walk.fill(request.diagram.simplification, || picture.timed_walk(cancel))? {
            picture.take_walk(walk.clone());
        }
        Ok(picture)
    }

    /// The cell under `at`, on the diagram last made.
    pub(super) fn inspect(&mut self, at: Point, cancel: &Cancel) -> Result<Inspection, Cancelled> {
        self.painter.inspect(at, cancel)
    }
}

/// A path is left out of a band hardly wider than itself, which it would only thicken.
fn lines(picture: &DiagramPicture, view: &Raster, dot: f64) -> Sketch {
    let mut strokes = picture.lines(view.window, view.size);
    let band = view.share_of(|role| matches!(role, Role::Reachable | Role::Gained)) * view.size.width as f64;
    let has_small_cells = picture.cell_size(view.window, view.size).iter().any(|&size| size < dot);
    // In an overview, the path is what tells the best start or stretch from the others.
    let is_the_point = picture.borders.is_some() || picture.walk.is_some() || picture.request.heat_map;
    if band < 7.0 && has_small_cells && picture.cells > 0 && !is_the_point {
        strokes.retain(|stroke| stroke.role != Role::Path);
    }
    Sketch { strokes, marks: Vec::new() }
}
