//! The picture of a free space, made on demand from a call's summary.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::painter::{self, Painter};
use super::{Finding, Pause, Paused, Point, Raster, Role, Size, Sketch, Stroke, Walk, Window};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::plain::Visit;
use crate::freespace::{Atlas, Cell, Grid, Link, Matching};
use crate::geometry::segment::Span;
use crate::geometry::{Both, Curve, Pair, Position, Side, Simplification, Simplified};
use crate::search::{greedy, tightened};

/// How often a long sweep shows how far it has got.
const LIVE_INTERVAL: Duration = Duration::from_millis(60);

/// Which free space: of which curves, at which radius, in given units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stage {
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
pub(crate) struct SpaceRequest {
    pub stage: Stage,
    pub reveal: Reveal,
    /// Colours by the length of the leash in place of blocked, free and reachable.
    pub heat_map: bool,
    /// In parameters of the original curves, so that it stays put from one simplification to the next.
    pub camera: Option<Window>,
    pub size: Size,
}

/// The free and the reachable part of one side of a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Opening {
    pub free: Option<Span>,
    pub reachable_from: Option<f64>,
}

/// One cell, looked at closely.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Inspection {
    pub cell: Cell,
    /// In working units.
    pub leash: f64,
    /// `Background`, `Free` or `Reachable`.
    pub region: Role,
    /// Left, bottom, right, top.
    pub sides: [Opening; 4],
}

#[derive(Clone, Debug)]
pub(crate) struct SpaceScene {
    pub request: SpaceRequest,
    pub curves: Both<Simplified>,
    pub regions: Raster,
    pub cells: u64,
    pub paused: Option<Paused>,
    pub frontier: Vec<Stroke>,
    pub finding: Option<Finding>,
    pub walk: Option<Arc<Walk>>,
    /// The longest leash in view, in working units: the hot end of a heat map.
    pub hottest: f64,
}

impl SpaceScene {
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
        let mut sketch = self.finding.as_ref().map(Finding::lines).unwrap_or_default();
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

/// Paints one stage of one pair, and keeps what a second look at it can reuse.
pub(crate) struct Studio {
    pair: Pair,
    stage: Stage,
    curves: Both<Simplified>,
    atlas: Atlas,
    /// The count and the finding of the whole sweep, once it has been made.
    swept: Option<(u64, Option<Finding>)>,
    greedy: Option<Finding>,
    walk: Option<Arc<Walk>>,
}

impl Studio {
    pub(crate) fn new(pair: &Pair, stage: Stage) -> Self {
        let curves = stage.simplification.apply(pair);
        let atlas = Atlas::new(&Grid::new(&curves.p.curve, &curves.q.curve), pair.to_work(stage.radius));
        Self { pair: pair.clone(), stage, curves, atlas, swept: None, greedy: None, walk: None }
    }

    fn turn_to(&mut self, stage: Stage) {
        if stage.simplification != self.stage.simplification {
            *self = Self::new(&self.pair, stage);
        } else if stage != self.stage {
            self.atlas = Atlas::new(self.atlas.grid(), self.pair.to_work(stage.radius));
            (self.stage, self.swept, self.walk) = (stage, None, None);
        }
    }

    fn plain_curves(&self) -> Both<Curve> {
        self.curves.map(|curve| curve.curve.clone())
    }

    /// Paints `request`. While that takes long, `live` is shown the picture so far.
    pub(crate) fn paint(
        &mut self,
        request: SpaceRequest,
        cancel: &Cancel,
        live: &mut dyn FnMut(&SpaceScene),
    ) -> Result<SpaceScene, Cancelled> {
        self.turn_to(request.stage);
        let mut regions = Raster::new(window(&self.curves, request.camera), request.size);
        let (grid, radius) = (self.atlas.grid().clone(), self.atlas.radius());
        let mut hottest: f64 = 0.0;
        painter::sample(&grid, &mut regions, cancel, |leash| {
            hottest = hottest.max(leash);
            if leash <= radius { Role::Free } else { Role::Background }
        })?;
        painter::thin_bands(&grid, &mut regions, radius, cancel)?;
        let curves = self.curves.clone();
        let mut scene = SpaceScene {
            request,
            curves,
            regions,
            cells: 0,
            paused: None,
            frontier: Vec::new(),
            finding: None,
            walk: None,
            hottest,
        };
        match request.reveal {
            Reveal::Nothing => {}
            Reveal::GreedyWalk => scene.finding = Some(self.greedy_walk()),
            Reveal::Sweep | Reveal::Walk => self.sweep(&mut scene, None, cancel, live)?,
            Reveal::Within(cells) => self.sweep(&mut scene, Some(Pause::AtCell(cells)), cancel, live)?,
            Reveal::Held(pause) => self.sweep(&mut scene, Some(pause), cancel, live)?,
        }
        if let (Reveal::Walk, Some(Finding::Path { matching, .. })) = (request.reveal, &scene.finding) {
            if self.walk.is_none() {
                let curves = self.plain_curves();
                let matching = Arc::new(tightened(&curves, matching, cancel)?);
                self.walk = Some(Arc::new(Walk::new(&curves, &matching)));
                self.swept = Some((scene.cells, Some(Finding::path(&curves, matching))));
            }
            (scene.walk, scene.finding) = (self.walk.clone(), self.swept.clone().and_then(|(_, finding)| finding));
        }
        if request.heat_map {
            painter::sample(&grid, &mut scene.regions, cancel, |leash| Role::heat(leash / hottest))?;
        }
        Ok(scene)
    }

    fn greedy_walk(&mut self) -> Finding {
        let curves = self.plain_curves();
        let walk = || {
            let mut links = Vec::new();
            let longest = greedy::walk(&curves, |link| links.push(link)).at;
            Finding::Path { matching: Arc::new(Matching::from_links(links)), longest }
        };
        self.greedy.get_or_insert_with(walk).clone()
    }

    fn sweep(
        &mut self,
        scene: &mut SpaceScene,
        pause: Option<Pause>,
        cancel: &Cancel,
        live: &mut dyn FnMut(&SpaceScene),
    ) -> Result<(), Cancelled> {
        let first_in_view = scene.regions.window.min[1] as usize;
        let first_row = match pause {
            Some(Pause::AtCell(number)) => first_in_view.min(self.atlas.row_before_cell(number)),
            Some(Pause::AfterRow(row)) => first_in_view.min(row).min(self.atlas.row_before_cell(u64::MAX)),
            None if self.swept.is_some() => first_in_view,
            None => 0,
        };
        let mut sweep = self.atlas.sweep_at(first_row, cancel)?;
        let mut regions = scene.regions.clone();
        let mut painter = Painter::new(&mut regions, &mut self.atlas);
        let last_row = if pause.is_none() && self.swept.is_some() { painter.rows.end } else { usize::MAX };
        let mut shown = Instant::now();
        while !sweep.is_over() && scene.paused.is_none() && sweep.row() < last_row {
            cancel.check()?;
            scene.paused = painter.cross(&mut sweep, pause);
            if sweep.row().is_multiple_of(4) && !scene.request.heat_map && shown.elapsed() > LIVE_INTERVAL {
                (scene.regions, scene.cells) = (painter.raster.clone(), sweep.cells());
                live(scene);
                shown = Instant::now();
            }
        }
        scene.frontier = painter.frontier;
        scene.regions = regions;
        scene.cells = scene.paused.map_or(u64::MAX, |paused| paused.number).min(sweep.cells());
        if pause.is_none() {
            if self.swept.is_none() {
                if scene.cells > 1_000_000 && !scene.request.heat_map {
                    live(scene);
                }
                self.swept = Some((
                    sweep.cells(),
                    Finding::of_sweep(&mut self.atlas, sweep.arrived(), sweep.furthest(), cancel)?,
                ));
            }
            (scene.cells, scene.finding) = self.swept.clone().unwrap_or_default();
        }
        Ok(())
    }

    /// The regions of `scene`, the last one painted, as polygons; `None` if it has more than `most` cells in view.
    pub(crate) fn polygons(
        &mut self,
        scene: &SpaceScene,
        most: usize,
        cancel: &Cancel,
    ) -> Result<Option<Vec<Stroke>>, Cancelled> {
        let [columns, rows] = scene.regions.window.cells();
        if columns.len() * rows.len() > most || scene.request.heat_map {
            return Ok(None);
        }
        let mut polygons = Vec::new();
        for cell in rows.flat_map(|row| columns.clone().map(move |column| Cell { column, row })) {
            let is_swept = match (scene.request.reveal, scene.paused) {
                (Reveal::Nothing | Reveal::GreedyWalk, _) => false,
                (Reveal::Within(_) | Reveal::Held(_), Some(last)) => {
                    (cell.row, cell.column) <= (last.cell.row, last.cell.column)
                }
                _ => true,
            };
            let visit =
                if is_swept { self.atlas.visit(cell, cancel)? } else { Visit { cell, left: None, bottom: None } };
            polygons.extend(super::ellipse::regions(
                self.atlas.grid(),
                self.atlas.radius(),
                &visit,
                scene.regions.window,
            ));
        }
        Ok(Some(polygons))
    }

    /// Looks at the cell under `point`, in parameters of the original curves, on the stage last painted.
    pub(crate) fn inspect(&mut self, [p, q]: Point, cancel: &Cancel) -> Result<Inspection, Cancelled> {
        let (grid, radius) = (self.atlas.grid().clone(), self.atlas.radius());
        let [x, y] = [self.curves.p.locate(p), self.curves.q.locate(q)];
        let cell = Cell {
            column: Position::from_parameter(x).vertex.min(grid.columns() - 1),
            row: Position::from_parameter(y).vertex.min(grid.rows() - 1),
        };
        let (across, up) = (x - cell.column as f64, y - cell.row as f64);
        let visit = self.atlas.visit(cell, cancel)?;
        let leash = grid.leash(cell, across, up);
        let opening = |free, reachable_from| Opening { free, reachable_from };
        // The sweep has no need of entries along the border, which is reachable for as long as it stays free.
        let from_corner = |own: Option<f64>, other: Option<f64>| own.or(other.filter(|&from| from == 0.0));
        let sides = [
            opening(grid.left(cell, radius), from_corner(visit.left, visit.bottom)),
            opening(grid.bottom(cell, radius), from_corner(visit.bottom, visit.left)),
            opening(grid.left(Cell { column: cell.column + 1, ..cell }, radius), visit.right(&grid, radius)),
            opening(grid.bottom(Cell { row: cell.row + 1, ..cell }, radius), visit.top(&grid, radius)),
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

    fn paint(pair: &Pair, radius: f64, reveal: Reveal, size: Size) -> SpaceScene {
        let stage = Stage { simplification: Simplification::None, radius };
        let request = SpaceRequest { stage, reveal, heat_map: false, camera: None, size };
        to_the_end(|cancel| Studio::new(pair, stage).paint(request, cancel, &mut |_| {}))
    }

    fn line(vertices: usize) -> Curve {
        Curve::new((0..vertices).map(|i| [i as f64 / (vertices - 1) as f64])).unwrap()
    }

    #[test]
    fn a_band_far_thinner_than_a_pixel_shows_in_every_row_and_column() {
        for [n, m] in [[20_000, 9_000], [20_000, 3], [3, 20_000]] {
            let scene = paint(&Pair::new(line(n), line(m)).unwrap(), 1e-7, Reveal::Sweep, Size::new(40, 30));
            assert!((0..30).all(|y| scene.regions.row(y).contains(&Role::Reachable)), "{n} × {m}");
            assert!((0..40).all(|x| (0..30).any(|y| scene.regions.row(y)[x] == Role::Reachable)), "{n} × {m}");
        }
    }

    #[test]
    fn so_does_a_thin_band_that_is_only_free() {
        let bent = Curve::new((0..9000).map(|i| [(f64::from(i) / 8999.0).powf(1.3)])).unwrap();
        let scene = paint(&Pair::new(line(20_000), bent).unwrap(), 1e-5, Reveal::Nothing, Size::new(40, 30));
        assert!(
            (0..30).all(|y| (1..5).contains(&scene.regions.row(y).iter().filter(|&&role| role == Role::Free).count()))
        );
    }

    #[test]
    fn a_budget_paints_just_that_many_cells() {
        let scene = paint(&Pair::new(line(11), line(11)).unwrap(), 2.0, Reveal::Within(25), Size::new(100, 100));
        let reached: usize =
            (0..100).map(|y| scene.regions.row(y).iter().filter(|&&role| role == Role::Reachable).count()).sum();
        assert_eq!((reached, scene.paused.map(|paused| paused.cell)), (2500, Some(Cell { column: 4, row: 2 })));
    }
}
