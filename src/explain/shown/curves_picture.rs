//! The lines of the curves, thinned to a picture.

use std::sync::Arc;

use crate::Comparison;
use crate::cancel::{Cancel, Cancelled};
use crate::explain::ByAddress;
use crate::geometry::{Simplification, Working};
use crate::picture::curves::{Colouring, Drawing};
use crate::picture::{Aim, CellCounts, Ink, Projection, Size, Sketch, Window};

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
    /// Whether the curves are too much of a tangle to be coloured by their costs, so that a few edges stand for them.
    pub has_only_the_costliest: bool,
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

impl CurvesPicture {
    /// Takes over what it can from the picture painted `last`.
    pub(crate) fn paint(
        key: &CurvesKey,
        last: Option<(&CurvesKey, &Self)>,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let (pair, unused) = (key.subject.0.pair(), key.subject.0.unused());
        let last = last.filter(|(old, _)| old.subject == key.subject && old.projection == key.projection);
        let same_curves = last.filter(|(old, _)| old.simplification == key.simplification);
        let drawing = match same_curves {
            Some((_, picture)) => picture.drawing.clone(),
            None => Drawing { projection: key.projection, curves: key.simplification.apply(pair) },
        };
        let first_home = || Drawing::whole(pair, key.projection).home_with(unused.as_ref());
        let home = last.map_or_else(first_home, |(_, picture)| picture.home);
        let mut has_only_the_costliest = false;
        let mut ink = |aim: Window, size: Size, is_nearest: bool| {
            let (window, colouring) = (key.projection.window(aim, size), key.colouring(is_nearest));
            let mut strokes = drawing.strokes(pair, colouring, window, size);
            if let Some(costliest) = drawing.in_place_of_a_tangle(&strokes, colouring, window) {
                (strokes, has_only_the_costliest) = (costliest, true);
            }
            strokes.splice(..0, drawing.unused_strokes(unused.as_ref(), window, size));
            let mut sketch = Sketch { strokes, marks: Vec::new() };
            drawing.mark_vertices(&mut sketch, window, size, VERTICES_APART * key.dot.sqrt());
            Ink::new(sketch, window, size, cancel)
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
        Ok(Self { drawing, home, whole, close_up, has_only_the_costliest })
    }
}
