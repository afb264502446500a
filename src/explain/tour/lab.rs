//! What the stops work with: what has been measured on the curves.

use std::sync::Arc;

use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::Lengths;
use crate::explain::scene::{Axes, Key, Label, Panel, Picture};
use crate::explain::{Exact, Trace};
use crate::geometry::{Both, Curve, Packedness, Side, Working};
use crate::picture::curves::Drawing;
use crate::picture::{
    Aim, Diagram, DiagramPainter, DiagramPicture, DiagramRequest, Evidence, Layers, Pause, Point, Projection,
    ReachedCell, Role, Size, Sketch, Symbol, Viewport, Walk, Window,
};
use crate::{Comparison, Link, Pair, Search, Settings};

/// What the screen has in view of a stop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct InView {
    pub viewport: Viewport,
    pub aim: Aim,
    /// The vertex that is being edited, if one is.
    pub selected: Option<Point>,
}

pub(crate) struct Lab {
    comparison: Arc<Comparison>,
    pub(super) settings: Settings,
    pub(super) drawing: Drawing,
    /// The Fréchet distance d.
    pub(super) distance: Working,
    pub(super) best: Arc<Walk>,
    painter: DiagramPainter,
    trace: Option<Arc<Trace>>,
    packedness: Option<Both<Packedness>>,
    pub in_view: InView,
    pub cancel: Cancel,
}

impl Lab {
    pub(crate) fn new(
        comparison: &Arc<Comparison>,
        settings: Settings,
        in_view: InView,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let pair = comparison.pair();
        let distance = Exact::of(pair, cancel)?.distance;
        let diagram = Diagram::exact(pair.just_above(distance));
        let mut painter = DiagramPainter::new(pair, diagram);
        let picture =
            painter.paint(DiagramRequest::whole(diagram, Pause::AtEnd, Size::new(1, 1)), cancel, &mut |_| {})?;

        Ok(Self {
            comparison: comparison.clone(),
            settings,
            drawing: Drawing::whole(pair, Projection::first_for(comparison)),
            distance: pair.to_work(distance),
            best: picture.timed_walk(cancel)?.ok_or(Cancelled)?,
            painter,
            trace: None,
            packedness: None,
            in_view,
            cancel: cancel.clone(),
        })
    }

    /// For a stop that makes its curves as it goes.
    pub(super) fn on(&self, Both { p, q }: Both<Curve>) -> Result<Self, Cancelled> {
        let comparison = Arc::new(Comparison::of_tracks(p, q).expect("both are planar"));
        Self::new(
            &comparison,
            self.settings,
            InView { aim: Aim::default(), selected: None, ..self.in_view },
            &self.cancel,
        )
    }

    pub(super) fn comparison(&self) -> &Arc<Comparison> {
        &self.comparison
    }

    pub(super) fn cell(&mut self, diagram: Diagram, number: u64) -> Result<Option<ReachedCell>, Cancelled> {
        self.painter.cell(diagram, number, &self.cancel)
    }

    pub(super) fn pair(&self) -> &Pair {
        self.comparison.pair()
    }

    pub(super) fn curve(&self, side: Side) -> &Curve {
        &self.pair().work()[side]
    }

    /// d in given units, or a small length if the curves have been edited to be the same.
    pub(super) fn scale(&self) -> f64 {
        self.pair().to_given(self.distance).max(self.pair().magnitude() * 1e-4).max(1e-100)
    }

    pub(super) fn lengths(&self) -> Lengths {
        Lengths { frame: self.comparison.frame(), digits: 3 }
    }

    pub(super) fn show(&self, length: Working) -> String {
        self.lengths().show(self.pair().to_given(length))
    }

    /// The whole search.
    pub(super) fn trace(&mut self) -> Result<Arc<Trace>, Cancelled> {
        let trace = match self.trace.take() {
            Some(trace) => trace,
            None => {
                let search = Search::finished(self.pair(), self.settings, &self.cancel)?;
                Arc::new(Trace::of(&self.comparison, self.settings, &search))
            }
        };
        Ok(self.trace.insert(trace).clone())
    }

    /// The fullest ball found for each curve.
    pub(super) fn packedness(&mut self) -> Result<Both<Packedness>, Cancelled> {
        let balls = match self.packedness.take() {
            Some(balls) => balls,
            None => Both::try_from_fn(|side| Packedness::estimate(self.curve(side), &self.cancel))?,
        };
        Ok(self.packedness.insert(balls).clone())
    }

    /// Both curves in the colours that `role` gives, with their starts and ends.
    pub(super) fn sketch(&self, role: fn(Side) -> Role) -> Sketch {
        let mut sketch = Sketch::default();
        for side in Side::BOTH {
            sketch.line(role(side), self.drawing.vertices(side));
        }
        self.drawing.mark_ends(&mut sketch);
        sketch
    }

    pub(super) fn mark_vertices(&self, sketch: &mut Sketch) {
        for side in Side::BOTH {
            self.drawing.vertices(side).skip(1).for_each(|vertex| sketch.mark(Role::of(side), Symbol::Vertex, vertex));
        }
    }

    /// A picture of all of the curves.
    pub(super) fn panel(&self, title: impl Into<String>, sketch: Sketch, legend: &[Key]) -> Panel {
        self.close_up(self.whole(), title, sketch, legend)
    }

    /// A picture of so much of them, except while they are being edited.
    pub(super) fn close_up(&self, aim: Window, title: impl Into<String>, mut sketch: Sketch, legend: &[Key]) -> Panel {
        let aim = self.in_view.selected.map_or(aim, |_| self.whole());
        if let Some(vertex) = self.in_view.selected {
            sketch.mark(Role::Accent, Symbol::Cursor, vertex);
        }
        let axes = Axes::Curves { comparison: self.comparison.clone(), projection: self.drawing.projection };
        Panel::picture(title, Picture::new(axes, Layers::of(aim, sketch)), legend)
    }

    fn whole(&self) -> Window {
        self.in_view.aim.curves.unwrap_or_else(|| self.drawing.home())
    }

    /// A picture with the axes of the free space.
    pub(super) fn map_of(&self, title: impl Into<String>, layers: Layers, legend: &[Key]) -> Panel {
        Panel::picture(title, Picture::new(Axes::FreeSpace(self.comparison.clone()), layers), legend)
    }

    pub(super) fn curves(&self) -> Panel {
        self.panel("Curves", self.sketch(Role::of), &[Key::new(Role::P, "P"), Key::new(Role::Q, "Q")])
    }

    /// The owner and the dog at `link`. What they have yet to walk is faint.
    pub(super) fn walkers(&self, link: Link) -> Panel {
        let (mut sketch, ends) = (self.sketch(Role::faint), self.drawing.ends_of(link));
        let mut labels = Vec::new();
        for (index, (side, text)) in [(Side::P, "owner"), (Side::Q, "dog")].into_iter().enumerate() {
            let walked = self.drawing.vertices(side).take(link.on(side).vertex + 1);
            sketch.line(Role::of(side), walked.chain([ends[index]]));
            labels.push(Label { role: Role::of(side), text: text.into(), at: ends[index], away_from: ends[1 - index] });
        }
        self.drawing.draw_leash(link, &mut sketch);
        let keys = [Key::new(Role::P, "P"), Key::new(Role::Q, "Q"), Key::new(Role::Leash, "leash")];
        let mut panel = self.panel("Curves", sketch, &keys);
        if let Some(picture) = panel.as_picture_mut() {
            picture.labels = labels;
        }
        panel
    }

    pub(super) fn paint(&mut self, diagram: Diagram, pause: Pause) -> Result<DiagramPicture, Cancelled> {
        let aim = Aim { free_space: self.in_view.aim.free_space, curves: None };
        let request = DiagramRequest { aim, ..DiagramRequest::whole(diagram, pause, self.in_view.viewport.free_space) };
        self.painter.paint(request, &self.cancel, &mut |_| {})
    }

    /// The free space of `picture`, with a path if it has one, and crosses at the shut gate if it has none.
    pub(super) fn free_space(&self, title: impl Into<String>, picture: &DiagramPicture) -> Panel {
        let (regions, viewport) = (picture.nearest_view().clone(), self.in_view.viewport);
        let mut sketch = Sketch::default();
        let mut keys = vec![Key::new(Role::Free, "free")];
        keys.extend((picture.request.pause == Pause::AtEnd).then_some(Key::new(Role::Reachable, "reachable")));
        match &picture.evidence {
            Some(Evidence::Path { .. }) => {
                sketch.strokes = picture.lines(regions.window, viewport.free_space);
                keys.push(Key::new(Role::Path, "path"));
            }
            Some(Evidence::Cut { .. }) => picture.mark_gate(&mut sketch),
            None => {}
        }
        keys.extend((!sketch.marks.is_empty()).then(|| Key::mark(Role::No, Symbol::Shut, "too far")));
        let grid = picture.cell_lines(regions.window, viewport.free_space, viewport.lines_apart());
        self.map_of(title, Layers { grid, overlay: sketch, ..Layers::of_regions(regions) }, &keys)
    }

    /// The free space at d, bare of cells, with a best walk drawn on it.
    pub(super) fn map(&mut self) -> Result<Panel, Cancelled> {
        let picture = self.paint(Diagram::exact(self.pair().just_above(self.scale())), Pause::BeforeStart)?;
        let mut panel = self.free_space(format!("Free space for a leash of {}", self.show(self.distance)), &picture);
        if let Some(picture) = panel.as_picture_mut() {
            picture.layers.grid = Sketch::default();
        }
        Ok(panel.with(&[Key::new(Role::Path, "a best walk")], |sketch| sketch.line(Role::Path, self.best.points())))
    }
}
