//! What the stops work with: the student's input, and what has been measured on the curves.

use std::sync::Arc;

use super::{Content, Key, Label, Panel};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::Lengths;
use crate::explain::{Exact, Trace};
use crate::geometry::{Both, Curve, Packedness, Side, Working};
use crate::picture::curves::Drawing;
use crate::picture::{
    Aim, Diagram, DiagramPainter, DiagramPicture, DiagramRequest, Evidence, Point, Projection, Reveal, Role, Size,
    Sketch, Symbol, Walk, Window,
};
use crate::{Comparison, Link, Pair, Search, Settings};

/// A walker that the student moves takes this many steps along an edge.
pub(crate) const STEPS_AN_EDGE: usize = 6;

/// All that the student can set. Each stop reads the part that its [`Control`](super::Control) changes.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Input {
    /// Of a walk that plays, from 0 to 1.
    pub time: f64,
    /// Of a walk by keys: how many steps each walker had taken, after each key.
    pub trail: Vec<Both<usize>>,
    /// How far a length has been turned up from where the stop puts it.
    pub notches: i32,
    /// The notches at which a question has been asked.
    pub asked: Vec<i32>,
    pub choice: usize,
    /// Where a ball has been put.
    pub centre: Option<Point>,
    /// Whether the ball gives way to the fullest one found.
    pub shows_fullest: bool,
}

impl Input {
    pub(super) fn factor_at(notches: i32) -> f64 {
        1.02_f64.powi(notches)
    }

    pub(super) fn factor(&self) -> f64 {
        Self::factor_at(self.notches)
    }
}

/// The picture of the free space on the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    pub size: Size,
    pub window: Option<Window>,
    /// How many pixels the borders of cells must be apart to be drawn.
    pub lines_apart: f64,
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
    pub viewport: Viewport,
    pub cancel: Cancel,
}

impl Lab {
    pub(crate) fn new(
        comparison: &Arc<Comparison>,
        settings: Settings,
        viewport: Viewport,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let pair = comparison.pair();
        let distance = Exact::of(pair, cancel)?.distance;
        let diagram = Diagram::exact(pair.just_above(distance));
        let mut painter = DiagramPainter::new(pair, diagram);
        let picture =
            painter.paint(DiagramRequest::whole(diagram, Reveal::Walk, Size::new(1, 1)), cancel, &mut |_| {})?;
        Ok(Self {
            comparison: comparison.clone(),
            settings,
            drawing: Drawing::whole(pair, Projection::first_for(comparison)),
            distance: pair.to_work(distance),
            best: picture.walk.ok_or(Cancelled)?,
            painter,
            trace: None,
            packedness: None,
            viewport,
            cancel: cancel.clone(),
        })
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

    pub(super) fn curves(&self) -> Panel {
        Panel::curves("Curves", self.sketch(Role::of), &[Key(Role::P, "P"), Key(Role::Q, "Q")])
    }

    /// The owner and the dog at `link`. What they have yet to walk is faint.
    pub(super) fn walkers(&self, link: Link) -> Panel {
        let (mut sketch, ends) = (self.sketch(Role::faint), self.drawing.ends_of(link));
        let mut labels = Vec::new();
        for (index, (side, text)) in [(Side::P, "owner"), (Side::Q, "dog")].into_iter().enumerate() {
            let walked = self.drawing.vertices(side).take(link.on(side).vertex + 1);
            sketch.line(Role::of(side), walked.chain([ends[index]]));
            labels.push(Label { role: Role::of(side), text, at: ends[index], away_from: ends[1 - index] });
        }
        self.drawing.draw_leash(link, &mut sketch);
        Panel {
            title: "Curves".into(),
            content: Content::Curves { sketch, labels },
            keys: vec![Key(Role::P, "P"), Key(Role::Q, "Q"), Key(Role::Leash, "leash")],
        }
    }

    pub(super) fn paint(&mut self, diagram: Diagram, reveal: Reveal) -> Result<DiagramPicture, Cancelled> {
        let aim = Aim { free_space: self.viewport.window, curves: None };
        let request = DiagramRequest { aim, ..DiagramRequest::whole(diagram, reveal, self.viewport.size) };
        self.painter.paint(request, &self.cancel, &mut |_| {})
    }

    /// The free space of `picture`, with a path if it has one, and a cross where the paths end if it has none.
    pub(super) fn free_space(&self, title: impl Into<String>, picture: &DiagramPicture) -> Panel {
        let (regions, Viewport { size, lines_apart, .. }) = (picture.nearest_view().clone(), self.viewport);
        let mut sketch = Sketch::default();
        let mut keys = vec![Key(Role::Free, "free")];
        keys.extend((picture.request.reveal == Reveal::Sweep).then_some(Key(Role::Reachable, "reachable")));
        match &picture.evidence {
            Some(Evidence::Path { .. }) => {
                sketch.strokes = picture.lines(regions.window, size);
                keys.push(Key(Role::Path, "path"));
            }
            Some(Evidence::Cut { gate, .. }) => sketch.mark(Role::No, Symbol::Shut, picture.point(gate.links[0])),
            None => {}
        }
        let grid = picture.cell_lines(regions.window, size, lines_apart);
        Panel { title: title.into(), content: Content::FreeSpace { regions, grid, sketch }, keys }
    }

    /// The free space at d, bare of cells, with a best walk drawn on it.
    pub(super) fn map(&mut self) -> Result<Panel, Cancelled> {
        let picture = self.paint(Diagram::exact(self.pair().just_above(self.scale())), Reveal::Nothing)?;
        let mut panel = self.free_space(format!("Free space for a leash of {}", self.show(self.distance)), &picture);
        if let Content::FreeSpace { grid, .. } = &mut panel.content {
            *grid = Sketch::default();
        }
        Ok(panel.with(&[Key(Role::Path, "a best walk")], |sketch| sketch.line(Role::Path, self.best.points())))
    }
}
