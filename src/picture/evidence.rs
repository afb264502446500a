//! What a whole sweep comes to: a path, or a dead end and a cut.

use std::sync::Arc;

use super::{Point, Role, Sketch, Symbol};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Cell, Cut, Link, Matching, RewindableSweep};
use crate::geometry::{Both, Curve};

#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    Path { matching: Arc<Matching>, longest: Link },
    DeadEnd { at: Link, cut: Arc<Cut> },
}

impl Link {
    /// Where the link lies in the free space.
    pub(crate) fn point(self) -> Point {
        [self.p.parameter(), self.q.parameter()]
    }

    pub(crate) fn from_point([across, up]: Point) -> Self {
        Self { p: crate::Position::from_parameter(across), q: crate::Position::from_parameter(up) }
    }
}

impl Evidence {
    pub(super) fn path(curves: &Both<Curve>, matching: Arc<Matching>) -> Self {
        let lengths = matching.links().iter().map(|&link| (link, link.length(curves)));
        let longest = lengths.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(Link::default(), |(link, _)| link);
        Self::Path { matching, longest }
    }

    /// For a sweep of `rewindable` that is over, and whose furthest cell was `furthest`.
    pub(super) fn of_sweep(
        rewindable: &mut RewindableSweep,
        arrived: bool,
        furthest: Option<Cell>,
        cancel: &Cancel,
    ) -> Result<Option<Self>, Cancelled> {
        let (grid, radius) = (rewindable.grid().clone(), rewindable.radius());
        if arrived {
            let curves = Both { p: grid.p.clone(), q: grid.q.clone() };
            return Ok(Matching::find(&grid, radius, cancel)?.map(|matching| Self::path(&curves, Arc::new(matching))));
        }
        let mut at = Link::default();
        if let Some(cell) = furthest {
            const STEPS: usize = 48;
            let visit = rewindable.visit(cell, cancel)?;
            let lattice = (0..=STEPS).flat_map(|i| (0..=STEPS).map(move |j| [i, j].map(|k| k as f64 / STEPS as f64)));
            let reached = lattice.filter(|&[s, t]| visit.admits(s, t) && grid.leash(cell, s, t) <= radius);
            let entry = visit.left.map_or([visit.bottom.unwrap_or(0.0), 0.0], |up| [0.0, up]);
            let [across, up] =
                reached.fold(entry, |best, point| if point[0] + point[1] > best[0] + best[1] { point } else { best });
            at = Link::in_cell(cell, across, up);
        }
        Ok(Cut::find(rewindable, cancel)?.map(|cut| Self::DeadEnd { at, cut: Arc::new(cut) }))
    }

    /// The leash worth drawing on the curves: the longest of a path, or the one that is stuck.
    pub(crate) fn leash(&self) -> Link {
        match *self {
            Self::Path { longest, .. } => longest,
            Self::DeadEnd { at, .. } => at,
        }
    }

    /// The path or the cut. A cut's jumps cross nothing, and are left out.
    pub(crate) fn lines(&self) -> Sketch {
        let mut sketch = Sketch::default();
        match self {
            Self::Path { matching, .. } => sketch.line(Role::Path, matching.links().iter().map(|link| link.point())),
            Self::DeadEnd { cut, .. } => {
                for run in cut.runs() {
                    sketch.line(Role::Cut, run.iter().map(|link| link.point()));
                }
            }
        }
        sketch
    }

    pub(crate) fn mark(&self, sketch: &mut Sketch) {
        match self {
            Self::Path { longest, .. } => sketch.mark(Role::Leash, Symbol::Walker, longest.point()),
            Self::DeadEnd { at, .. } => sketch.mark(Role::No, Symbol::DeadEnd, at.point()),
        }
    }
}
