//! What the stops work with: the student's input, and what has been measured on the curves.

use std::sync::Arc;

use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::Lengths;
use crate::explain::scene::{Content, Framing, Key, Label, Panel};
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
    /// A length that was typed, from which the notches then count.
    pub typed: Option<f64>,
    /// The lengths that have been asked about.
    pub asked: Vec<f64>,
    pub choice: usize,
    /// Where a ball has been put.
    pub centre: Option<Point>,
    /// Whether the ball gives way to the fullest one found.
    pub shows_fullest: bool,
}

impl Input {
    /// The length that a question starts at. It gives nothing away.
    pub(super) const FIRST_QUESTION: f64 = 8.0;

    pub(super) fn factor(&self) -> f64 {
        1.02_f64.powi(self.notches)
    }

    /// The length that would be asked about next.
    pub(crate) fn question(&self) -> f64 {
        self.typed.unwrap_or(Self::FIRST_QUESTION) * self.factor()
    }

    pub(crate) fn ask(&mut self) {
        if !self.asked.contains(&self.question()) {
            self.asked.push(self.question());
        }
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

    pub(super) fn mark_vertices(&self, sketch: &mut Sketch) {
        for side in Side::BOTH {
            self.drawing.vertices(side).skip(1).for_each(|vertex| sketch.mark(Role::of(side), Symbol::Vertex, vertex));
        }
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
        let keys = [Key(Role::P, "P"), Key(Role::Q, "Q"), Key(Role::Leash, "leash")];
        Panel::new("Curves", Content::Curves { sketch, labels, framing: Framing::Pair }, &keys)
    }

    pub(super) fn paint(&mut self, diagram: Diagram, reveal: Reveal) -> Result<DiagramPicture, Cancelled> {
        let aim = Aim { free_space: self.viewport.window, curves: None };
        let request = DiagramRequest { aim, ..DiagramRequest::whole(diagram, reveal, self.viewport.size) };
        self.painter.paint(request, &self.cancel, &mut |_| {})
    }

    /// The free space of `picture`, with a path if it has one, and crosses at the shut gate if it has none.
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
            Some(Evidence::Cut { .. }) => picture.mark_gate(&mut sketch),
            None => {}
        }
        let grid = picture.cell_lines(regions.window, size, lines_apart);
        let is_shut = !sketch.marks.is_empty();
        let panel = Panel::new(title, Content::FreeSpace { regions, grid, sketch }, &keys);
        if is_shut { panel.marking(Role::No, Symbol::Shut, "too far") } else { panel }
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
