//! The two workers that paint, and what they are asked for.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use crate::Comparison;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Simplification, Working};
use crate::picture::curves::{Colouring, Drawing};
use crate::picture::{
    CellCounts, DiagramPainter, DiagramPicture, DiagramRequest, Inspection, Point, Projection, Raster, Size, Stroke,
    Window,
};
use crate::tui::worker::{ByAddress, Event, Worker};

/// An owned [`Colouring`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Paint {
    Sides,
    CellCounts(ByAddress<CellCounts>),
    LongerThan(Working),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CurvesKey {
    pub subject: ByAddress<Comparison>,
    pub projection: Projection,
    pub simplification: Simplification,
    pub paint: Paint,
    pub camera: Option<Window>,
    pub size: Size,
}

#[derive(Clone, Debug)]
pub(crate) struct CurvesPicture {
    pub drawing: Drawing,
    /// The window that holds all of the curves.
    pub home: Window,
    pub ink: Raster,
}

pub(crate) fn curves_worker(events: &Sender<Event>) -> Worker<CurvesKey, CurvesPicture> {
    struct Projected {
        key: CurvesKey,
        drawing: Drawing,
        home: Window,
        strokes: Vec<Stroke>,
    }
    let mut kept: Option<Projected> = None;
    Worker::new(events, move |key: &CurvesKey, job| {
        let only_the_view_changed =
            |kept: &Projected| *key == CurvesKey { camera: key.camera, size: key.size, ..kept.key.clone() };
        kept = kept.take().filter(only_the_view_changed);
        let Projected { drawing, home, strokes, .. } = kept.get_or_insert_with(|| {
            let pair = key.subject.0.pair();
            let drawing = Drawing { projection: key.projection, curves: key.simplification.apply(pair) };
            let colouring = match &key.paint {
                Paint::Sides => Colouring::Sides,
                Paint::CellCounts(cell_counts) => Colouring::CellCounts(&cell_counts.0),
                Paint::LongerThan(length) => Colouring::LongerThan(*length),
            };
            Projected {
                key: key.clone(),
                home: Drawing::whole(pair, key.projection).home(),
                strokes: drawing.strokes(pair, colouring),
                drawing,
            }
        });
        let ink = rasterise(strokes, drawing.window(key.camera.unwrap_or(*home), key.size), key.size, job.cancel)?;
        Ok(CurvesPicture { drawing: drawing.clone(), home: *home, ink })
    })
}

fn rasterise(strokes: &[Stroke], window: Window, size: Size, cancel: &Cancel) -> Result<Raster, Cancelled> {
    let mut ink = Raster::new(window, size);
    strokes.iter().try_for_each(|stroke| ink.draw(stroke, cancel))?;
    Ok(ink)
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DiagramKey {
    pub subject: ByAddress<Comparison>,
    pub request: DiagramRequest,
    pub cursor: Option<Point>,
}

#[derive(Clone, Debug)]
pub(crate) struct InkedDiagram {
    pub picture: Arc<DiagramPicture>,
    /// The path, the cut or the frontier; `None` while the sweep is still running.
    pub ink: Option<Arc<Raster>>,
    pub inspection: Option<Inspection>,
}

pub(super) fn diagram_worker(events: &Sender<Event>) -> Worker<DiagramKey, InkedDiagram> {
    let mut painter: Option<(ByAddress<Comparison>, DiagramPainter)> = None;
    let mut painted: Option<InkedDiagram> = None;
    Worker::new(events, move |key: &DiagramKey, job| {
        if painter.take_if(|(subject, _)| *subject != key.subject).is_some() {
            painted = None;
        }
        let (_, painter) = painter.get_or_insert_with(|| {
            (key.subject.clone(), DiagramPainter::new(key.subject.0.pair(), key.request.diagram))
        });
        let picture = match painted.take().filter(|inked| inked.picture.request == key.request) {
            Some(picture) => picture,
            None => {
                let mut live = |picture: &DiagramPicture| {
                    (job.publish)(InkedDiagram { picture: Arc::new(picture.clone()), ink: None, inspection: None })
                };
                let picture = painter.paint(key.request, job.cancel, &mut live)?;
                let ink = rasterise(&picture.lines().strokes, picture.regions.window, key.request.size, job.cancel)?;
                InkedDiagram { picture: Arc::new(picture), ink: Some(Arc::new(ink)), inspection: None }
            }
        };
        let picture = painted.insert(picture).clone();
        Ok(InkedDiagram {
            inspection: key.cursor.map(|cursor| painter.inspect(cursor, job.cancel)).transpose()?,
            ..picture
        })
    })
}
