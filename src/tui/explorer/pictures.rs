//! The two workers that paint, and what they are asked for.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use crate::Comparison;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::Simplification;
use crate::picture::curves::{Colouring, Drawing};
use crate::picture::{
    Inspection, Point, Projection, Raster, Size, SpaceRequest, SpaceScene, Spending, Stroke, Studio, Window,
};
use crate::tui::worker::{Event, Same, Worker};

/// An owned [`Colouring`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Paint {
    Sides,
    Spending(Same<Spending>),
    LongerThan(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CurvesKey {
    pub subject: Same<Comparison>,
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
                Paint::Spending(spending) => Colouring::Spending(&spending.0),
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
pub(crate) struct SpaceKey {
    pub subject: Same<Comparison>,
    pub request: SpaceRequest,
    pub cursor: Option<Point>,
}

#[derive(Clone, Debug)]
pub(crate) struct SpacePicture {
    pub scene: Arc<SpaceScene>,
    /// The path, the cut or the frontier; `None` while the sweep is still running.
    pub ink: Option<Arc<Raster>>,
    pub inspection: Option<Inspection>,
}

pub(super) fn space_worker(events: &Sender<Event>) -> Worker<SpaceKey, SpacePicture> {
    let mut studio: Option<(Same<Comparison>, Studio)> = None;
    let mut painted: Option<SpacePicture> = None;
    Worker::new(events, move |key: &SpaceKey, job| {
        if studio.take_if(|(subject, _)| *subject != key.subject).is_some() {
            painted = None;
        }
        let (_, studio) =
            studio.get_or_insert_with(|| (key.subject.clone(), Studio::new(key.subject.0.pair(), key.request.stage)));
        let picture = match painted.take().filter(|picture| picture.scene.request == key.request) {
            Some(picture) => picture,
            None => {
                let mut live = |scene: &SpaceScene| {
                    (job.publish)(SpacePicture { scene: Arc::new(scene.clone()), ink: None, inspection: None })
                };
                let scene = studio.paint(key.request, job.cancel, &mut live)?;
                let ink = rasterise(&scene.lines().strokes, scene.regions.window, key.request.size, job.cancel)?;
                SpacePicture { scene: Arc::new(scene), ink: Some(Arc::new(ink)), inspection: None }
            }
        };
        let picture = painted.insert(picture).clone();
        Ok(SpacePicture {
            inspection: key.cursor.map(|cursor| studio.inspect(cursor, job.cancel)).transpose()?,
            ..picture
        })
    })
}
