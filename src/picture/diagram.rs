//! The picture of a free space: what is asked for, and what comes back.
//!
//! Its axes are the parameters of the *original* curves, so that a place stays put from one simplification to the
//! next. A cell of the simplified curves is as wide as the edges that it replaced.

use super::diagram_axes::{in_cells, link, point};
use std::sync::Arc;

use super::{
    Aim, Evidence, Focus, Following, Gate, Mark, Point, Raster, Role, Size, Sketch, Stroke, Symbol, Walk, Window,
};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::plain::Sides;
use crate::freespace::{Cell, Link};
use crate::geometry::{Both, Side, Simplification, Simplified, Working};
use crate::search::tightened;

/// Which free space: of which curves, and at which radius in given units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Diagram {
    pub simplification: Simplification,
    pub radius: f64,
    /// How many cells its sweep may reach.
    pub limit: u64,
}

impl Diagram {
    /// Of the original curves, with no budget.
    pub(crate) fn exact(radius: f64) -> Self {
        Self { simplification: Simplification::None, radius, limit: u64::MAX }
    }
}

/// How much of a sweep is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pause {
    /// None of it.
    BeforeStart,
    /// After this many cells.
    AtCell(u64),
    AfterRow(usize),
    /// All of it, with its path or its cut.
    AtEnd,
}

/// The last cell reached before a pause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Paused {
    pub cell: Cell,
    /// Counted from 1.
    pub number: u64,
    /// The numbers of the last cells of the row before, and of its own.
    pub row_ends: [u64; 2],
    pub ends_sweep: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DiagramRequest {
    pub diagram: Diagram,
    pub pause: Pause,
    /// The diagram against which to show what was lost and gained.
    pub before: Option<Diagram>,
    /// Colours by the length of the leash in place of blocked, free and reachable.
    pub heat_map: bool,
    pub aim: Aim,
    /// If given, `aim` is kept only while it suits the place that decides this diagram.
    pub following: Option<Following>,
    /// The place to follow, where that is not the gate or the cell that the sweep comes to.
    pub focus: Option<Focus>,
    pub size: Size,
}

impl DiagramRequest {
    /// All of `diagram`, by itself.
    pub(crate) fn whole(diagram: Diagram, pause: Pause, size: Size) -> Self {
        Self { diagram, pause, before: None, heat_map: false, aim: Aim::default(), following: None, focus: None, size }
    }
}

/// One cell, looked at closely.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Inspection {
    pub cell: Cell,
    pub leash: Working,
    /// `Background`, `Free` or `Reachable`.
    pub region: Role,
    pub sides: Sides,
}

/// How many connected parts of the first border are free, and how many of the last are reached from them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Borders {
    pub entries: usize,
    pub exits: usize,
}

/// The reached cells in each of some equal stretches of the original P.
pub(crate) type CellsAlongP = Arc<Vec<f64>>;

#[derive(Clone, Debug)]
pub(crate) struct DiagramPicture {
    /// With the aim that was taken.
    pub request: DiagramRequest,
    pub curves: Both<Simplified>,
    pub whole: Arc<Raster>,
    /// The part that is aimed at, unless that is the whole.
    pub close_up: Option<Arc<Raster>>,
    pub cells: u64,
    /// Where the sweep is held, or where its budget ran out.
    pub paused: Option<Paused>,
    pub frontier: Vec<Stroke>,
    /// Of an [`Overview`](super::Overview): its corners and arrows, and how many entries and exits it has.
    pub marks: Vec<Mark>,
    pub borders: Option<Borders>,
    pub evidence: Option<Evidence>,
    pub walk: Option<Arc<Walk>>,
    /// The longest leash in view: the hot end of a heat map.
    pub hottest: Working,
    /// The kinds of loss and gain that the nearest view has, against the diagram before.
    pub changes: Vec<Role>,
    pub along_p: Option<CellsAlongP>,
    pub along_p_before: Option<CellsAlongP>,
}

impl DiagramPicture {
    /// With nothing but its regions.
    pub(super) fn bare(request: DiagramRequest, curves: Both<Simplified>, whole: Arc<Raster>) -> Self {
        Self {
            request,
            curves,
            whole,
            close_up: None,
            cells: 0,
            paused: None,
            frontier: Vec::new(),
            marks: Vec::new(),
            borders: None,
            evidence: None,
            walk: None,
            hottest: Working::ZERO,
            changes: Vec::new(),
            along_p: None,
            along_p_before: None,
        }
    }

    pub(crate) fn point(&self, link: Link) -> Point {
        point(&self.curves, link)
    }

    pub(crate) fn link(&self, point: Point) -> Link {
        link(&self.curves, point)
    }

    /// The close-up if there is one, and otherwise the whole.
    pub(crate) fn nearest_view(&self) -> &Arc<Raster> {
        self.close_up.as_ref().unwrap_or(&self.whole)
    }

    pub(crate) fn gate(&self) -> Option<&Gate> {
        self.evidence.as_ref().map(Evidence::gate)
    }

    /// Its path, if it has one, kept short away from the gate and timed for walking.
    pub(crate) fn timed_walk(&self, cancel: &Cancel) -> Result<Option<Arc<Walk>>, Cancelled> {
        let Some(Evidence::Path { matching, .. }) = &self.evidence else { return Ok(None) };
        let curves = self.curves.map(|curve| curve.curve.clone());
        Ok(Some(Arc::new(Walk::new(&curves, &Arc::new(tightened(&curves, matching, cancel)?)))))
    }

    /// Draws `walk` as its path.
    pub(crate) fn take_walk(&mut self, walk: Arc<Walk>) {
        if let Some(Evidence::Path { matching, .. }) = &mut self.evidence {
            *matching = walk.matching.clone();
        }
        self.walk = Some(walk);
    }

    /// The link at the place that this picture is about.
    pub(crate) fn place(&self) -> Option<Link> {
        match self.paused {
            Some(paused) => Some(self.link(self.point(Link::in_cell(paused.cell, 0.5, 0.5)))),
            None => self.request.focus.map(|focus| focus.links[0]).or(self.gate().map(|gate| gate.links[0])),
        }
    }

    /// How many of `pixels` a cell in `window` takes on average, across and up.
    pub(crate) fn cell_size(&self, window: Window, pixels: Size) -> Point {
        let cells = in_cells(&self.curves, window).span();
        [0, 1].map(|k| pixels.as_point()[k] / cells[k].max(1e-9))
    }

    /// Where the borders of the cells cross each axis, inside `window`.
    pub(crate) fn cell_borders(&self, window: Window) -> [Vec<f64>; 2] {
        let cells = in_cells(&self.curves, window);
        [0, 1].map(|k| {
            let vertices = cells.min[k] as usize + 1..=cells.max[k] as usize;
            let borders = vertices.map(|vertex| self.curves[Side::BOTH[k]].original(vertex) as f64);
            borders.filter(|&border| border < window.max[k]).collect()
        })
    }

    /// The borders of the cells in `window`, both ways, if they are at least `apart` pixels apart both ways.
    pub(crate) fn cell_lines(&self, window: Window, pixels: Size, apart: f64) -> Sketch {
        let mut sketch = Sketch::default();
        if self.cell_size(window, pixels).iter().all(|&size| size >= apart) {
            let [columns, rows] = self.cell_borders(window);
            for x in columns {
                sketch.line(Role::Grid, [[x, window.min[1]], [x, window.max[1]]]);
            }
            for y in rows {
                sketch.line(Role::Grid, [[window.min[0], y], [window.max[0], y]]);
            }
        }
        sketch
    }

    /// The path, the cut or the frontier, as far as they show in `window` at `pixels`.
    pub(crate) fn lines(&self, window: Window, pixels: Size) -> Vec<Stroke> {
        let mut lines =
            self.evidence.as_ref().map(|evidence| evidence.lines(&self.curves, window, pixels)).unwrap_or_default();
        lines.extend(self.frontier.iter().cloned());
        lines
    }

    /// Whether corners are marked one by one, in place of a reachable region.
    pub(crate) fn has_corners(&self) -> bool {
        self.marks.iter().any(|mark| matches!(mark.symbol, Symbol::Walker | Symbol::Vertex))
    }

    /// One of each kind among the marks, with its name.
    pub(crate) fn keys_to_marks(&self) -> impl Iterator<Item = (Mark, &'static str)> {
        let name = |mark: &Mark| match (mark.symbol, mark.role) {
            (Symbol::Walker, _) => "reached",
            (Symbol::Vertex, _) => "free corner",
            (_, Role::Accent) => "entry",
            _ => "exit",
        };
        let first = move |wanted| Some((*self.marks.iter().find(|mark| name(mark) == wanted)?, wanted));
        ["reached", "free corner", "entry", "exit"].into_iter().filter_map(first)
    }

    /// Marks the gate: a dot where it is open, and a cross where it is shut.
    pub(crate) fn mark_gate(&self, sketch: &mut Sketch) {
        sketch.marks.extend(&self.marks);
        let Some(evidence) = &self.evidence else { return };
        let (role, symbol) = match evidence {
            Evidence::Path { .. } => (Role::Leash, Symbol::Walker),
            Evidence::Cut { .. } => (Role::No, Symbol::Shut),
        };
        for link in evidence.gate().links {
            sketch.mark(role, symbol, self.point(link));
        }
    }
}
