//! The two workers that paint, and what they are asked for.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use crate::Comparison;
use crate::cancel::{Cancel, Cancelled};
use crate::explain::ByAddress;
use crate::geometry::{Simplification, Working};
use crate::picture::curves::{Colouring, Drawing};
use crate::picture::{
    Aim, CellCounts, DiagramPainter, DiagramPicture, DiagramRequest, Ink, Inspection, Overview, Point, Projection,
    Raster, Reveal, Role, Size, Sketch, Window,
};
use crate::tui::worker::{Event, Worker};

/// Vertices are marked if they are mostly this many dots apart.
const VERTICES_APART: f64 = 7.0;

/// An owned [`Colouring`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Paint {
    Sides,
    Stretches(Window),
    CellCounts(ByAddress<CellCounts>),
    LongerThan(Working),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CurvesKey {
    pub subject: ByAddress<Comparison>,
    pub projection: Projection,
    pub simplification: Simplification,
    pub paint: Paint,
    pub aim: Aim,
    /// How many pixels a dot of a character is high.
    pub dot: f64,
    pub whole_size: Size,
    pub close_up_size: Size,
}

#[derive(Clone, Debug)]
pub(crate) struct CurvesPicture {
    pub drawing: Drawing,
    /// The window that holds all of the curves.
    pub home: Window,
    pub whole: Arc<Ink>,
    pub close_up: Option<Arc<Ink>>,
}

impl CurvesKey {
    /// The original curves, with no close-up.
    pub(crate) fn whole(subject: ByAddress<Comparison>, projection: Projection, size: Size) -> Self {
        Self {
            subject,
            projection,
            simplification: Simplification::None,
            paint: Paint::Sides,
            aim: Aim::default(),
            dot: 1.0,
            whole_size: size,
            close_up_size: size,
        }
    }

    /// The stretches in the close-up of the free space stand out in the picture of the curves that is nearest.
    fn colouring(&self, is_nearest: bool) -> Colouring<'_> {
        match &self.paint {
            Paint::Sides => self.aim.free_space.filter(|_| is_nearest).map_or(Colouring::Sides, Colouring::Stretches),
            &Paint::Stretches(window) => Colouring::Stretches(window),
            Paint::CellCounts(counts) => Colouring::CellCounts(&counts.0),
            Paint::LongerThan(length) => Colouring::LongerThan(*length),
        }
    }
}

pub(crate) fn curves_worker(events: &Sender<Event>) -> Worker<CurvesKey, CurvesPicture> {
    let mut last: Option<(CurvesKey, CurvesPicture)> = None;
    Worker::new(events, move |key: &CurvesKey, job| {
        let pair = key.subject.0.pair();
        last.take_if(|(old, _)| old.subject != key.subject || old.projection != key.projection);
        let same_curves = last.as_ref().filter(|(old, _)| old.simplification == key.simplification);
        let drawing = match same_curves {
            Some((_, picture)) => picture.drawing.clone(),
            None => Drawing { projection: key.projection, curves: key.simplification.apply(pair) },
        };
        let unused = key.subject.0.unused();
        let first_home = || Drawing::whole(pair, key.projection).home_with(unused.as_ref());
        let home = last.as_ref().map_or_else(first_home, |(_, picture)| picture.home);
        let ink = |aim: Window, size: Size, is_nearest: bool| {
            let window = drawing.window(aim, size);
            let mut sketch =
                Sketch { strokes: drawing.unused_strokes(unused.as_ref(), window, size), marks: Vec::new() };
            sketch.strokes.extend(drawing.strokes(pair, key.colouring(is_nearest), window, size));
            drawing.mark_vertices(&mut sketch, window, size, VERTICES_APART * key.dot.sqrt());
            Ink::new(sketch, window, size, job.cancel)
        };
        let is_a_map = |key: &CurvesKey| key.aim.curves.is_some();
        let same_map = same_curves.filter(|(old, _)| {
            is_a_map(old) && is_a_map(key) && old.whole_size == key.whole_size && old.paint == key.paint
        });
        let whole = match same_map {
            Some((_, picture)) => picture.whole.clone(),
            None => ink(home, key.whole_size, !is_a_map(key))?,
        };
        let close_up = key.aim.curves.map(|aim| ink(aim, key.close_up_size, true)).transpose()?;
        let picture = CurvesPicture { drawing, home, whole, close_up };
        last = Some((key.clone(), picture.clone()));
        Ok(picture)
    })
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DiagramKey {
    pub subject: ByAddress<Comparison>,
    pub request: DiagramRequest,
    /// What is painted in place of the subject's own free space.
    pub overview: Option<ByAddress<Overview>>,
    /// Whether the lines are wanted on the whole although there is a close-up.
    pub is_swapped: bool,
    /// How many pixels a dot of a character is high.
    pub dot: f64,
    pub cursor: Option<Point>,
}

#[derive(Clone, Debug)]
pub(crate) struct InkedDiagram {
    pub picture: Arc<DiagramPicture>,
    /// The path, the cut or the frontier on the main picture; `None` while the sweep is still running.
    pub ink: Option<Arc<Ink>>,
    pub inspection: Option<Inspection>,
}

pub(super) fn diagram_worker(events: &Sender<Event>) -> Worker<DiagramKey, InkedDiagram> {
    let mut painter: Option<(ByAddress<Comparison>, DiagramPainter)> = None;
    let mut painted: Option<(bool, InkedDiagram)> = None;
    Worker::new(events, move |key: &DiagramKey, job| {
        if let Some(overview) = &key.overview {
            return inked(overview.0.paint(key.request, job.cancel)?, key, job.cancel);
        } else if painter.take_if(|(subject, _)| *subject != key.subject).is_some() {
            painted = None;
        }
        let (_, painter) = painter.get_or_insert_with(|| {
            (key.subject.clone(), DiagramPainter::new(key.subject.0.pair(), key.request.diagram))
        });
        let finished = match painted
            .take()
            .filter(|(is_swapped, inked)| inked.picture.request == key.request && *is_swapped == key.is_swapped)
        {
            Some((_, inked)) => inked,
            None => {
                let mut live =
                    |picture| (job.publish)(InkedDiagram { picture: Arc::new(picture), ink: None, inspection: None });
                inked(painter.paint(key.request, job.cancel, &mut live)?, key, job.cancel)?
            }
        };
        painted = Some((key.is_swapped, finished.clone()));
        Ok(InkedDiagram {
            inspection: key.cursor.map(|cursor| painter.inspect(cursor, job.cancel)).transpose()?,
            ..finished
        })
    })
}

fn inked(picture: DiagramPicture, key: &DiagramKey, cancel: &Cancel) -> Result<InkedDiagram, Cancelled> {
    let main = if key.is_swapped { &picture.whole } else { picture.nearest_view() };
    let ink = Ink::new(lines(&picture, main, key.dot), main.window, main.size, cancel)?;
    Ok(InkedDiagram { picture: Arc::new(picture), ink: Some(ink), inspection: None })
}

/// A path is left out of a band hardly wider than itself, which it would only thicken.
fn lines(picture: &DiagramPicture, view: &Raster, dot: f64) -> Sketch {
    let mut strokes = picture.lines(view.window, view.size);
    let band = view.share_of(|role| matches!(role, Role::Reachable | Role::Gained)) * view.size.width as f64;
    let has_small_cells = picture.cell_size(view.window, view.size).iter().any(|&size| size < dot);
    // In an overview, the path is what tells the best start or stretch from the others.
    if band < 7.0
        && has_small_cells
        && picture.borders.is_none()
        && picture.request.reveal == Reveal::Sweep
        && !picture.request.heat_map
    {
        strokes.retain(|stroke| stroke.role != Role::Path);
    }
    Sketch { strokes, marks: Vec::new() }
}
