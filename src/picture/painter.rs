//! Makes the picture of a free space on demand from a call's summary, and keeps what a second look can reuse.

use std::sync::Arc;

use super::close_up::Target;
use super::curves::Drawing;
use super::diagram_axes::{in_cells, point};
use super::evidence::BestWalk;
use super::regions::{mark_changes, quieten_wide_losses, sample};
use super::swept::{End, SweptDiagram};
use super::{
    Aim, Diagram, DiagramPicture, DiagramRequest, Evidence, Focus, Following, Inspection, Pause, Point, Projection,
    Raster, ReachedCell, Role, Stroke, Window, ellipse,
};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::plain::Visit;
use crate::freespace::{Cell, Cut, Link};
use crate::geometry::{Pair, Working};

/// Up to this many cells, the whole is painted anew for each pause of a sweep. Beyond it, whole rows will do.
const MOST_CELLS_REPAINTED: u64 = 200_000;

pub(crate) struct DiagramPainter {
    pair: Pair,
    now: SweptDiagram,
    before: Option<SweptDiagram>,
    /// Of the curves of `now`.
    best: Option<BestWalk>,
    /// Of the whole sweep of `now`.
    evidence: Option<Evidence>,
    /// The window that holds the curves, in the projection last followed.
    all_curves: Option<(Projection, Window)>,
}

impl DiagramPainter {
    pub(crate) fn new(pair: &Pair, diagram: Diagram) -> Self {
        let now = SweptDiagram::new(pair, diagram, None);
        Self { pair: pair.clone(), now, before: None, best: None, evidence: None, all_curves: None }
    }

    /// One step either way reuses the sweep of the diagram that both pictures have.
    fn turn_to(&mut self, diagram: Diagram, before: Option<Diagram>) {
        let mut spare = self.before.take().filter(|old| old.diagram == diagram || Some(old.diagram) == before);
        if self.now.diagram != diagram {
            self.evidence = None;
            let new = spare
                .take_if(|old| old.diagram == diagram)
                .unwrap_or_else(|| SweptDiagram::new(&self.pair, diagram, Some(&self.now)));
            if new.curves != self.now.curves {
                self.best = None;
            }
            let old = std::mem::replace(&mut self.now, new);
            spare = spare.or(Some(old)).filter(|old| Some(old.diagram) == before);
        }
        self.before =
            before.map(|before| spare.unwrap_or_else(|| SweptDiagram::new(&self.pair, before, Some(&self.now))));
    }

    /// Paints `request`. While that takes long, `live` is shown the picture so far.
    pub(crate) fn paint(
        &mut self,
        request: DiagramRequest,
        cancel: &Cancel,
        live: &mut dyn FnMut(DiagramPicture),
    ) -> Result<DiagramPicture, Cancelled> {
        self.turn_to(request.diagram, request.before);
        let aim = Aim { free_space: request.aim.free_space.map(|window| window.inside(self.now.whole)), ..request.aim };
        let mut picture = self.paint_whole(DiagramRequest { aim, ..request }, cancel, live)?;
        if let Some(following) = request.following {
            picture.request.aim = self.follow(&picture, following, cancel)?;
        }
        self.paint_close_up(&mut picture, cancel)?;
        if request.heat_map {
            self.paint_heat(&mut picture, cancel)?;
        } else {
            self.compare(&mut picture, cancel)?;
        }
        Ok(picture)
    }

    fn paint_whole(
        &mut self,
        request: DiagramRequest,
        cancel: &Cancel,
        live: &mut dyn FnMut(DiagramPicture),
    ) -> Result<DiagramPicture, Cancelled> {
        let curves = self.now.curves.clone();
        let bare = |whole, cells| DiagramPicture { cells, ..DiagramPicture::bare(request, curves.clone(), whole) };
        if request.pause == Pause::BeforeStart {
            return Ok(bare(Arc::new(self.now.free_space(self.now.whole, request.size, cancel)?), 0));
        }
        if matches!(request.pause, Pause::AtCell(..=MOST_CELLS_REPAINTED)) {
            let paused = self.now.find(request.pause, cancel)?;
            let whole = Arc::new(self.now.paint(self.now.whole, request.size, request.pause, cancel)?.raster);
            return Ok(DiagramPicture { paused, ..bare(whole, paused.map_or(0, |paused| paused.number)) });
        }
        let survey = self.now.survey(request.size, request.aim.free_space, cancel, &mut |rasters, cells| {
            if !request.heat_map && request.pause == Pause::AtEnd {
                let copy = |raster: &&Raster| Arc::new((*raster).clone());
                live(DiagramPicture { close_up: rasters.get(1).map(copy), ..bare(copy(&rasters[0]), cells) });
            }
        })?;
        let mut picture = DiagramPicture { along_p: Some(survey.along_p), ..bare(survey.whole, survey.cells) };
        match (request.pause, survey.end) {
            (pause @ (Pause::AtCell(_) | Pause::AfterRow(_)), _) => self.hold(&mut picture, pause, cancel)?,
            (_, End::OutOfBudget(paused)) => picture.paused = Some(paused),
            (_, end) => picture.evidence = self.evidence(end, cancel)?,
        }
        Ok(picture)
    }

    /// Takes the whole back to the row of `pause`.
    fn hold(&mut self, picture: &mut DiagramPicture, pause: Pause, cancel: &Cancel) -> Result<(), Cancelled> {
        picture.paused = self.now.find(pause, cancel)?;
        let Some(paused) = picture.paused else { return Ok(()) };
        let [_, top] = picture.whole.pixel(picture.point(Link::in_cell(paused.cell, 0.0, 0.0)));
        let whole = Arc::make_mut(&mut picture.whole);
        for y in 0..top {
            whole.row_mut(y).iter_mut().for_each(|role| *role = (*role).min(Role::Free));
        }
        picture.cells = picture.cells.min(paused.number);
        Ok(())
    }

    fn paint_close_up(&mut self, picture: &mut DiagramPicture, cancel: &Cancel) -> Result<(), Cancelled> {
        let DiagramRequest { aim, size, diagram, .. } = picture.request;
        let pause = Pause::AtCell(picture.paused.map_or(diagram.limit, |paused| paused.number));
        match (aim.free_space, picture.request.pause) {
            (Some(window), Pause::BeforeStart) => {
                picture.close_up = Some(Arc::new(self.now.free_space(window, size, cancel)?));
            }
            (Some(window), _) => {
                let painted = self.now.paint(window, size, pause, cancel)?;
                picture.frontier = painted.frontier;
                picture.close_up = Some(Arc::new(painted.raster));
            }
            (None, _) => {
                if let Some(paused) = picture.paused {
                    let [from, to] = [0.25, 0.75].map(|up| picture.point(Link::in_cell(paused.cell, 0.0, up))[1]);
                    let row = Window { min: [0.0, from], max: [self.now.whole.max[0], to.max(from + 0.5)] };
                    picture.frontier = self.now.paint(row, size, pause, cancel)?.frontier;
                }
            }
        }
        Ok(())
    }

    fn compare(&mut self, picture: &mut DiagramPicture, cancel: &Cancel) -> Result<(), Cancelled> {
        let Some(before) = &mut self.before else { return Ok(()) };
        let survey = before.survey(picture.request.size, None, cancel, &mut |_, _| {})?;
        mark_changes(Arc::make_mut(&mut picture.whole), &survey.whole);
        if let Some(close_up) = &mut picture.close_up {
            let earlier = before.paint(close_up.window, close_up.size, Pause::AtCell(before.diagram.limit), cancel)?;
            mark_changes(Arc::make_mut(close_up), &earlier.raster);
        }
        for raster in std::iter::once(&mut picture.whole).chain(&mut picture.close_up) {
            quieten_wide_losses(Arc::make_mut(raster));
        }
        let occurs = |&kind: &Role| picture.nearest_view().share_of(|role| role == kind) > 0.0;
        picture.changes =
            [Role::Lost, Role::WidelyLost, Role::CutOff, Role::Gained].into_iter().filter(occurs).collect();
        picture.along_p_before = Some(survey.along_p);
        Ok(())
    }

    fn paint_heat(&self, picture: &mut DiagramPicture, cancel: &Cancel) -> Result<(), Cancelled> {
        let mut greatest: f64 = 0.0;
        sample(&self.now.curves, &mut Raster::clone(picture.nearest_view()), cancel, |square| {
            greatest = greatest.max(square);
            Role::Background
        })?;
        // Two digits, so that the scale does not depend on where the pixels fall.
        let longest = self.pair.to_given(Working(greatest.sqrt()));
        let digit = 10f64.powf(longest.log10().floor() - 1.0);
        let rounded = Some((longest / digit).ceil() * digit).filter(|rounded| rounded.is_finite());
        let hottest = self.pair.to_work(rounded.unwrap_or(longest));
        picture.hottest = hottest;
        for raster in std::iter::once(&mut picture.whole).chain(&mut picture.close_up) {
            sample(&self.now.curves, Arc::make_mut(raster), cancel, |square| Role::heat(square.sqrt() / hottest.0))?;
        }
        Ok(())
    }

    fn evidence(&mut self, end: End, cancel: &Cancel) -> Result<Option<Evidence>, Cancelled> {
        if self.evidence.is_none() {
            let best = best_walk(&mut self.best, &self.now, cancel)?;
            self.evidence = if let End::Died(last) = end {
                let gate = best.shut_gate(&mut self.now.sweep, last, cancel)?;
                Cut::find(&mut self.now.sweep, cancel)?.map(|cut| Evidence::Cut { cut: Arc::new(cut), gate })
            } else {
                best.matching(cancel)?.map(|matching| Evidence::Path { matching, gate: best.gate })
            };
        }
        Ok(self.evidence.clone())
    }

    fn follow(&mut self, picture: &DiagramPicture, following: Following, cancel: &Cancel) -> Result<Aim, Cancelled> {
        let radius = self.now.sweep.radius();
        let focus = match (picture.request.focus, picture.gate(), picture.place()) {
            (Some(focus), ..) => focus,
            (_, Some(gate), _) => Focus::on(gate.links, radius),
            (.., None) if picture.request.pause == Pause::BeforeStart => {
                Focus::on(best_walk(&mut self.best, &self.now, cancel)?.gate.links, radius)
            }
            (.., place) => Focus::on([place.unwrap_or_default(); 2], radius),
        };
        let projection = following.projection;
        self.all_curves.take_if(|(old, _)| *old != projection);
        let &mut (_, all_curves) =
            self.all_curves.get_or_insert_with(|| (projection, Drawing::whole(&self.pair, projection).home()));
        let drawing = Drawing { projection, curves: self.now.curves.clone() };
        let target = Target { drawing: &drawing, focus, all_curves, all_free_space: self.now.whole };
        Ok(target.followed_from(picture.request.aim, following))
    }

    /// The regions of the nearest view of `picture`, the last one painted, as polygons. `None` if it has more than
    /// `most` cells, or shows more than cells can.
    pub(crate) fn polygons(
        &mut self,
        picture: &DiagramPicture,
        most: usize,
        cancel: &Cancel,
    ) -> Result<Option<Vec<Stroke>>, Cancelled> {
        let (curves, view) = (&picture.curves, picture.nearest_view().window);
        let window = in_cells(curves, view);
        let [columns, rows] = window.cells();
        let covered = point(curves, Link::from_point(window.max));
        let has_dropped_end = (0..2).any(|k| covered[k] < view.max[k] - 1e-6);
        if columns.len() * rows.len() > most
            || picture.request.heat_map
            || picture.request.before.is_some()
            || has_dropped_end
        {
            return Ok(None);
        }
        let mut polygons = Vec::new();
        for cell in rows.flat_map(|row| columns.clone().map(move |column| Cell { column, row })) {
            let is_swept = match (picture.request.pause, picture.paused) {
                (Pause::BeforeStart, _) => false,
                (_, Some(last)) => (cell.row, cell.column) <= (last.cell.row, last.cell.column),
                _ => true,
            };
            let sweep = &mut self.now.sweep;
            let visit = if is_swept { sweep.visit(cell, cancel)? } else { Visit { cell, left: None, bottom: None } };
            polygons.extend(ellipse::regions(sweep.grid(), sweep.radius(), &visit, window));
        }
        for corner in polygons.iter_mut().flat_map(|polygon| &mut polygon.points) {
            *corner = point(curves, Link::from_point(*corner));
        }
        Ok(Some(polygons))
    }

    /// Looks at the cell under `at`, in parameters of the original curves, on `diagram`.
    pub(crate) fn inspect(&mut self, diagram: Diagram, at: Point, cancel: &Cancel) -> Result<Inspection, Cancelled> {
        if self.now.diagram != diagram {
            self.turn_to(diagram, None);
        }
        self.now.inspect(at, cancel)
    }

    /// The cell with this `number` in the sweep of `diagram`, or else its last; `None` if it reaches none.
    pub(crate) fn cell(
        &mut self,
        diagram: Diagram,
        number: u64,
        cancel: &Cancel,
    ) -> Result<Option<ReachedCell>, Cancelled> {
        self.turn_to(diagram, None);
        let (has_cells, now) = (self.now.sweep.grid().has_cells(), &mut self.now);
        let Some(paused) = now.find(Pause::AtCell(number), cancel)?.filter(|_| has_cells) else { return Ok(None) };
        let row = paused.cell.row + usize::from(paused.number == paused.row_ends[1]);
        let next_row_end = now.find(Pause::AfterRow(row), cancel)?.map_or(paused.number, |end| end.number);
        let (visit, sweep) = (now.sweep.visit(paused.cell, cancel)?, &now.sweep);
        let (grid, radius, curves) = (sweep.grid().clone(), sweep.radius(), now.curves.clone());
        Ok(Some(ReachedCell { sides: visit.sides(&grid, radius), paused, next_row_end, visit, grid, radius, curves }))
    }
}

fn best_walk<'a>(
    known: &'a mut Option<BestWalk>,
    swept: &SweptDiagram,
    cancel: &Cancel,
) -> Result<&'a mut BestWalk, Cancelled> {
    let best = match known.take() {
        Some(best) => best,
        None => BestWalk::of(swept.plain_curves(), cancel)?,
    };
    Ok(known.insert(best))
}
