//! The picture of a free space, with the lines that go on it.

use std::sync::Arc;

use crate::Comparison;
use crate::cancel::{Cancel, Cancelled};
use crate::explain::inside::Told;
use crate::explain::{ByAddress, Memo};
use crate::geometry::Simplification;
use crate::picture::{
    Diagram, DiagramPainter, DiagramPicture, DiagramRequest, Evidence, Ink, Medium, Overview, Raster, Role, Sketch,
    Stroke, Thinner, Walk,
};

/// Up to this many cells, a figure has its free space as shapes.
const MOST_SHAPED_CELLS: usize = 400;

/// More corners in view than this would hide their staircase.
const MOST_MARKS: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct DiagramKey {
    pub subject: ByAddress<Comparison>,
    pub request: DiagramRequest,
    /// What is painted in place of the subject's own free space.
    pub overview: Option<ByAddress<Overview>>,
    /// The step, the walk or the staircase that is drawn on it.
    pub told: Option<ByAddress<Told>>,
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
    pub painter: DiagramPainter,
    walk: Memo<Simplification, Option<Arc<Walk>>>,
}

impl DiagramMaker {
    pub(super) fn new(subject: &Comparison, diagram: Diagram) -> Self {
        Self { painter: DiagramPainter::new(subject.pair(), diagram), walk: Memo::default() }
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
        let ink = Ink::new(lines(&picture, key, main), main.window, main.size, cancel)?;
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
        let mut so_far = |picture| {
            live(InkedDiagram { picture: Arc::new(picture), is_finished: false, ink: None, shapes: Vec::new() })
        };
        let mut picture = self.painter.paint(key.request, cancel, &mut so_far)?;
        if !key.is_timed || !matches!(picture.evidence, Some(Evidence::Path { .. })) {
            self.walk = Memo::default();
        } else if let Some(walk) = self.walk.fill(key.request.diagram.simplification, || picture.timed_walk(cancel))? {
            picture.take_walk(walk.clone());
        }
        Ok(picture)
    }
}

/// A path is left out of a band hardly wider than itself, which it would only thicken.
fn lines(picture: &DiagramPicture, key: &DiagramKey, view: &Raster) -> Sketch {
    let mut strokes = picture.lines(view.window, view.size);
    let band = view.share_of(|role| matches!(role, Role::Reachable | Role::Gained)) * view.size.width as f64;
    let has_small_cells = picture.cell_size(view.window, view.size).iter().any(|&size| size < key.dot);
    // In an overview, the path is what tells the best start or stretch from the others.
    let is_the_point = picture.borders.is_some() || picture.walk.is_some() || picture.request.heat_map;
    if band < 7.0 && has_small_cells && picture.cells > 0 && !is_the_point {
        strokes.retain(|stroke| stroke.role != Role::Path);
    }
    let Some(ByAddress(told)) = &key.told else { return Sketch { strokes, marks: Vec::new() } };
    let mut thinner = Thinner::new(view.window, view.size);
    told.trail.strokes.iter().for_each(|stroke| thinner.line(stroke.role, stroke.points.iter().copied()));
    strokes.extend(thinner.strokes);
    let mut marks = Vec::from_iter(told.trail.marks.iter().filter(|mark| view.window.contains(mark.at)).copied());
    marks.truncate(if marks.len() > MOST_MARKS { 0 } else { MOST_MARKS });
    Sketch { strokes, marks }
}
