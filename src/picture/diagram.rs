//! The picture of a free space, made on demand from a call's summary.

use crate::geometry::Working;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::regions::{self, ReachablePainter};
use super::{Evidence, Pause, Paused, Point, Raster, Role, Size, Sketch, Stroke, Walk, Window};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::plain::Visit;
use crate::freespace::{Cell, Grid, Link, Matching, RewindableSweep};
use crate::geometry::segment::Span;
use crate::geometry::{Both, Curve, Pair, Position, Side, Simplification, Simplified};
use crate::search::{paper::greedy, tightened};

/// How often a long sweep shows how far it has got.
const LIVE_INTERVAL: Duration = Duration::from_millis(60);

/// Which free space: of which curves, at which radius, in given units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Diagram {
    pub simplification: Simplification,
    pub radius: f64,
}

/// What is drawn on the free space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reveal {
    Nothing,
    GreedyWalk,
    /// All that is reachable, and the path or the cut.
    Sweep,
    /// That, with the path timed for walking.
    Walk,
    /// The first so many cells that are reached.
    Within(u64),
    /// A sweep held part-way, with its frontier.
    Held(Pause),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DiagramRequest {
    pub diagram: Diagram,
    pub reveal: Reveal,
    /// Colours by the length of the leash in place of blocked, free and reachable.
    pub heat_map: bool,
    /// In parameters of the original curves, so that it stays put from one simplification to the next.
    pub camera: Option<Window>,
    pub size: Size,
}

/// The free and the reachable part of one side of a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SideIntervals {
    pub free: Option<Span>,
    pub reachable_from: Option<f64>,
}

/// One cell, looked at closely.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Inspection {
    pub cell: Cell,
    pub leash: Working,
    /// `Background`, `Free` or `Reachable`.
    pub region: Role,
    /// Left, bottom, right, top.
    pub sides: [SideIntervals; 4],
}

#[derive(Clone, Debug)]
pub(crate) struct DiagramPicture {
    pub request: DiagramRequest,
    pub curves: Both<Simplified>,
    pub regions: Raster,
    pub cells: u64,
    pub paused: Option<Paused>,
    pub frontier: Vec<Stroke>,
    pub evidence: Option<Evidence>,
    pub walk: Option<Arc<Walk>>,
    /// The longest leash in view: the hot end of a heat map.
    pub hottest: Working,
}

impl DiagramPicture {
    /// The window on the simplified curves for a camera on the originals.
    pub(crate) fn window(&self, camera: Option<Window>) -> Window {
        window(&self.curves, camera)
    }

    /// A point in parameters of the originals, on the simplified curves.
    pub(crate) fn locate(&self, [p, q]: Point) -> Point {
        [self.curves.p.locate(p), self.curves.q.locate(q)]
    }

    pub(crate) fn to_original(&self, point: Point) -> Point {
        let link = Link::from_point(point);
        Side::BOTH.map(|side| self.curves[side].to_original(link.on(side)))
    }

    /// The borders of the cells in `window`, along each axis on which they are at least `apart` pixels apart.
    pub(crate) fn cell_lines(window: Window, size: Size, apart: f64) -> Sketch {
        let mut sketch = Sketch::default();
        for axis in (0..2).filter(|&axis| size.as_point()[axis] / window.span()[axis] >= apart) {
            for line in window.min[axis] as usize + 1..window.max[axis].ceil() as usize {
                let [mut from, mut to] = [window.min, window.max];
                (from[axis], to[axis]) = (line as f64, line as f64);
                sketch.line(Role::Grid, [from, to]);
            }
        }
        sketch
    }

    /// The path, the cut or the frontier.
    pub(crate) fn lines(&self) -> Sketch {
        let mut sketch = self.evidence.as_ref().map(Evidence::lines).unwrap_or_default();
        sketch.strokes.extend(self.frontier.iter().cloned());
        sketch
    }
}

fn window(curves: &Both<Simplified>, camera: Option<Window>) -> Window {
    let whole = Window { min: [0.0; 2], max: Side::BOTH.map(|side| curves[side].curve.edge_count().max(1) as f64) };
    let Some(camera) = camera else { return whole };
    let located = Window::holding([camera.min, camera.max].map(|[p, q]| [curves.p.locate(p), curves.q.locate(q)]));
    // All that is in view may have been simplified away.
    Window::around(located.centre(), located.span().map(|span| if span > 1e-6 { span } else { 1.0 })).inside(whole)
}

/// Paints one diagram of one pair, and keeps what a second look at it can reuse.
pub(crate) struct DiagramPainter {
    pair: Pair,
    diagram: Diagram,
    curves: Both<Simplified>,
    rewindable: RewindableSweep,
    /// The count and the finding of the whole sweep, once it has been made.
    swept: Option<(u64, Option<Evidence>)>,
    greedy: Option<Evidence>,
    walk: Option<Arc<Walk>>,
}

impl DiagramPainter {
    pub(crate) fn new(pair: &Pair, diagram: Diagram) -> Self {
        let curves = diagram.simplification.apply(pair);
        let rewindable =
            RewindableSweep::new(&Grid::new(&curves.p.curve, &curves.q.curve), pair.to_work(diagram.radius));
        Self { pair: pair.clone(), diagram, curves, rewindable, swept: None, greedy: None, walk: None }
    }

    fn turn_to(&mut self, diagram: Diagram) {
        if diagram.simplification != self.diagram.simplification {
            *self = Self::new(&self.pair, diagram);
        } else if diagram != self.diagram {
            self.rewindable = RewindableSweep::new(self.rewindable.grid(), self.pair.to_work(diagram.radius));
            self.diagram = diagram;
            self.swept = None;
            self.walk = None;
        }
    }

    fn plain_curves(&self) -> Both<Curve> {
        self.curves.map(|curve| curve.curve.clone())
    }

    /// Paints `request`. While that takes long, `live` is shown the picture so far.
    pub(crate) fn paint(
        &mut self,
        request: DiagramRequest,
        cancel: &Cancel,
        live: &mut dyn FnMut(&DiagramPicture),
    ) -> Result<DiagramPicture, Cancelled> {
        self.turn_to(request.diagram);
        let mut regions = Raster::new(window(&self.curves, request.camera), request.size);
        let (grid, radius) = (self.rewindable.grid().clone(), self.rewindable.radius());
        let mut hottest = Working::ZERO;
        regions::sample(&grid, &mut regions, cancel, |leash| {
            hottest = hottest.max(leash);
            if leash <= radius { Role::Free } else { Role::Background }
        })?;
        regions::thin_bands(&grid, &mut regions, radius, cancel)?;
        let curves = self.curves.clone();
        let mut picture = DiagramPicture {
            request,
            curves,
            regions,
            cells: 0,
            paused: None,
            frontier: Vec::new(),
            evidence: None,
            walk: None,
            hottest,
        };
        match request.reveal {
            Reveal::Nothing => {}
            Reveal::GreedyWalk => picture.evidence = Some(self.greedy_walk()),
            Reveal::Sweep | Reveal::Walk => self.sweep(&mut picture, None, cancel, live)?,
            Reveal::Within(cells) => self.sweep(&mut picture, Some(Pause::AtCell(cells)), cancel, live)?,
            Reveal::Held(pause) => self.sweep(&mut picture, Some(pause), cancel, live)?,
        }
        if let (Reveal::Walk, Some(Evidence::Path { matching, .. })) = (request.reveal, &picture.evidence) {
            if self.walk.is_none() {
                let curves = self.plain_curves();
                let matching = Arc::new(tightened(&curves, matching, cancel)?);
                self.walk = Some(Arc::new(Walk::new(&curves, &matching)));
                self.swept = Some((picture.cells, Some(Evidence::path(&curves, matching))));
            }
            picture.walk = self.walk.clone();
            picture.evidence = self.swept.clone().and_then(|(_, evidence)| evidence);
        }
        if request.heat_map {
            regions::sample(&grid, &mut picture.regions, cancel, |leash| Role::heat(leash / hottest))?;
        }
        Ok(picture)
    }

    fn greedy_walk(&mut self) -> Evidence {
        let curves = self.plain_curves();
        let walk = || {
            let mut links = Vec::new();
            let longest = greedy::exponential_approx(&curves, |link| links.push(link)).at;
            Evidence::Path { matching: Arc::new(Matching::from_links(links)), longest }
        };
        self.greedy.get_or_insert_with(walk).clone()
    }

    fn sweep(
        &mut self,
        picture: &mut DiagramPicture,
        pause: Option<Pause>,
        cancel: &Cancel,
        live: &mut dyn FnMut(&DiagramPicture),
    ) -> Result<(), Cancelled> {
        let first_in_view = picture.regions.window.min[1] as usize;
        let first_row = match pause {
            Some(Pause::AtCell(number)) => first_in_view.min(self.rewindable.row_before_cell(number)),
            Some(Pause::AfterRow(row)) => first_in_view.min(row).min(self.rewindable.row_before_cell(u64::MAX)),
            None if self.swept.is_some() => first_in_view,
            None => 0,
        };
        let mut sweep = self.rewindable.sweep_at(first_row, cancel)?;
        let mut regions = picture.regions.clone();
        let mut painter = ReachablePainter::new(&mut regions, &mut self.rewindable);
        let last_row = if pause.is_none() && self.swept.is_some() { painter.rows.end } else { usize::MAX };
        let mut shown = Instant::now();
        while !sweep.is_over() && picture.paused.is_none() && sweep.row() < last_row {
            cancel.check()?;
            picture.paused = painter.cross(&mut sweep, pause);
            if sweep.row().is_multiple_of(4) && !picture.request.heat_map && shown.elapsed() > LIVE_INTERVAL {
                picture.regions = painter.raster.clone();
                picture.cells = sweep.cells();
                live(picture);
                shown = Instant::now();
            }
        }
        picture.frontier = painter.frontier;
        picture.regions = regions;
        picture.cells = picture.paused.map_or(u64::MAX, |paused| paused.number).min(sweep.cells());
        if pause.is_none() {
            if self.swept.is_none() {
                if picture.cells > 1_000_000 && !picture.request.heat_map {
                    live(picture);
                }
                self.swept = Some((
                    sweep.cells(),
                    Evidence::of_sweep(&mut self.rewindable, sweep.arrived(), sweep.furthest(), cancel)?,
                ));
            }
            (picture.cells, picture.evidence) = self.swept.clone().unwrap_or_default();
        }
        Ok(())
    }

    /// The regions of `picture`, the last one painted, as polygons; `None` if it has more than `most` cells in view.
    pub(crate) fn polygons(
        &mut self,
        picture: &DiagramPicture,
        most: usize,
        cancel: &Cancel,
    ) -> Result<Option<Vec<Stroke>>, Cancelled> {
        let [columns, rows] = picture.regions.window.cells();
        if columns.len() * rows.len() > most || picture.request.heat_map {
            return Ok(None);
        }
        let mut polygons = Vec::new();
        for cell in rows.flat_map(|row| columns.clone().map(move |column| Cell { column, row })) {
            let is_swept = match (picture.request.reveal, picture.paused) {
                (Reveal::Nothing | Reveal::GreedyWalk, _) => false,
                (Reveal::Within(_) | Reveal::Held(_), Some(last)) => {
                    (cell.row, cell.column) <= (last.cell.row, last.cell.column)
                }
                _ => true,
            };
            let visit =
                if is_swept { self.rewindable.visit(cell, cancel)? } else { Visit { cell, left: None, bottom: None } };
            polygons.extend(super::ellipse::regions(
                self.rewindable.grid(),
                self.rewindable.radius(),
                &visit,
                picture.regions.window,
            ));
        }
        Ok(Some(polygons))
    }

    /// Looks at the cell under `point`, in parameters of the original curves, on the diagram last painted.
    pub(crate) fn inspect(&mut self, [p, q]: Point, cancel: &Cancel) -> Result<Inspection, Cancelled> {
        let (grid, radius) = (self.rewindable.grid().clone(), self.rewindable.radius());
        let [x, y] = [self.curves.p.locate(p), self.curves.q.locate(q)];
        let cell = Cell {
            column: Position::from_parameter(x).vertex.min(grid.columns() - 1),
            row: Position::from_parameter(y).vertex.min(grid.rows() - 1),
        };
        let (across, up) = (x - cell.column as f64, y - cell.row as f64);
        let visit = self.rewindable.visit(cell, cancel)?;
        let leash = grid.leash(cell, across, up);
        let intervals = |free, reachable_from| SideIntervals { free, reachable_from };
        // The sweep has no need of entries along the border, which is reachable for as long as it stays free.
        let from_corner = |own: Option<f64>, other: Option<f64>| own.or(other.filter(|&from| from == 0.0));
        let sides = [
            intervals(grid.left(cell, radius), from_corner(visit.left, visit.bottom)),
            intervals(grid.bottom(cell, radius), from_corner(visit.bottom, visit.left)),
            intervals(grid.left(Cell { column: cell.column + 1, ..cell }, radius), visit.right(&grid, radius)),
            intervals(grid.bottom(Cell { row: cell.row + 1, ..cell }, radius), visit.top(&grid, radius)),
        ];
        let region = if leash > radius {
            Role::Background
        } else if visit.admits(across, up) {
            Role::Reachable
        } else {
            Role::Free
        };
        Ok(Inspection { cell, leash, region, sides })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cancel::to_the_end;

    fn paint(pair: &Pair, radius: f64, reveal: Reveal, size: Size) -> DiagramPicture {
        let diagram = Diagram { simplification: Simplification::None, radius };
        let request = DiagramRequest { diagram, reveal, heat_map: false, camera: None, size };
        to_the_end(|cancel| DiagramPainter::new(pair, diagram).paint(request, cancel, &mut |_| {}))
    }

    fn line(vertices: usize) -> Curve {
        Curve::new((0..vertices).map(|i| [i as f64 / (vertices - 1) as f64])).unwrap()
    }

    #[test]
    fn a_band_far_thinner_than_a_pixel_shows_in_every_row_and_column() {
        for [n, m] in [[20_000, 9_000], [20_000, 3], [3, 20_000]] {
            let picture = paint(&Pair::new(line(n), line(m)).unwrap(), 1e-7, Reveal::Sweep, Size::new(40, 30));
            assert!((0..30).all(|y| picture.regions.row(y).contains(&Role::Reachable)), "{n} × {m}");
            assert!((0..40).all(|x| (0..30).any(|y| picture.regions.row(y)[x] == Role::Reachable)), "{n} × {m}");
        }
    }

    #[test]
    fn so_does_a_thin_band_that_is_only_free() {
        let bent = Curve::new((0..9000).map(|i| [(f64::from(i) / 8999.0).powf(1.3)])).unwrap();
        let picture = paint(&Pair::new(line(20_000), bent).unwrap(), 1e-5, Reveal::Nothing, Size::new(40, 30));
        assert!(
            (0..30)
                .all(|y| (1..5).contains(&picture.regions.row(y).iter().filter(|&&role| role == Role::Free).count()))
        );
    }

    #[test]
    fn a_budget_paints_just_that_many_cells() {
        let picture = paint(&Pair::new(line(11), line(11)).unwrap(), 2.0, Reveal::Within(25), Size::new(100, 100));
        let reached: usize =
            (0..100).map(|y| picture.regions.row(y).iter().filter(|&&role| role == Role::Reachable).count()).sum();
        assert_eq!((reached, picture.paused.map(|paused| paused.cell)), (2500, Some(Cell { column: 4, row: 2 })));
    }
}
