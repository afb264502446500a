//! One diagram with its sweep, which can be painted again for any window without starting over.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::diagram::CellsAlongP;
use super::diagram_axes::{link, point};
use super::regions::{self, ReachablePainter};
use super::{Diagram, Inspection, Pause, Paused, Point, Raster, Role, Size, Stroke, Window};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::plain::Visit;
use crate::freespace::{Cell, Grid, Link, RewindableSweep, Sweep};
use crate::geometry::{Both, Curve, Pair, Side, Simplified};
use crate::host::Instant;

/// How often a long sweep shows how far it has got.
const LIVE_INTERVAL: Duration = Duration::from_millis(60);
/// In how many stretches of P the cells are counted.
const STRETCHES: usize = 720;

/// How a whole sweep ended.
#[derive(Clone, Copy, Debug)]
pub(super) enum End {
    Arrived,
    /// With the last column and the last row that it reached, if it reached any.
    Died(Option<Cell>),
    OutOfBudget(Paused),
}

/// What one pass over the whole diagram found.
#[derive(Clone)]
pub(super) struct Survey {
    pub cells: u64,
    pub end: End,
    pub along_p: CellsAlongP,
    pub whole: Arc<Raster>,
}

/// Part of a diagram, painted up to some cell.
pub(super) struct Painted {
    pub raster: Raster,
    /// The sides through which a paused sweep would go on.
    pub frontier: Vec<Stroke>,
}

pub(super) struct SweptDiagram {
    pub diagram: Diagram,
    pub curves: Both<Simplified>,
    pub sweep: RewindableSweep,
    /// All of the diagram, in parameters of the original curves.
    pub whole: Window,
    survey: Option<Survey>,
}

/// The row that has just been crossed.
#[derive(Default)]
struct Row {
    reached: Vec<Range<usize>>,
    /// Only if a painter needs them.
    visits: Vec<Visit>,
}

impl SweptDiagram {
    /// Shares the curves and the grid of `earlier` if the simplification changes neither.
    pub(super) fn new(pair: &Pair, diagram: Diagram, earlier: Option<&Self>) -> Self {
        let same = earlier.filter(|earlier| earlier.diagram.simplification == diagram.simplification);
        let curves = same.map_or_else(|| diagram.simplification.apply(pair), |same| same.curves.clone());
        let (curves, grid) = match earlier.filter(|earlier| earlier.curves == curves) {
            Some(earlier) => (earlier.curves.clone(), earlier.sweep.grid().clone()),
            None => (curves.clone(), Grid::new(&curves.p.curve, &curves.q.curve)),
        };
        let whole = Window { min: [0.0; 2], max: Side::BOTH.map(|side| pair.work()[side].edge_count().max(1) as f64) };
        Self { diagram, curves, sweep: RewindableSweep::new(&grid, pair.to_work(diagram.radius)), whole, survey: None }
    }

    pub(super) fn plain_curves(&self) -> Both<Curve> {
        self.curves.map(|curve| curve.curve.clone())
    }

    pub(super) fn free_space(&self, window: Window, size: Size, cancel: &Cancel) -> Result<Raster, Cancelled> {
        let mut raster = Raster::new(window, size);
        regions::free_space(&self.curves, &mut raster, self.sweep.radius(), cancel)?;
        Ok(raster)
    }

    /// Sweeps as far as the budget allows, unless that has been done at this `size`. While that takes long, `live` is
    /// shown the whole and the `close_up` so far, and the count of cells.
    pub(super) fn survey(
        &mut self,
        size: Size,
        mut close_up: Option<Window>,
        cancel: &Cancel,
        live: &mut dyn FnMut(&[&Raster], u64),
    ) -> Result<Survey, Cancelled> {
        if let Some(survey) = self.survey.as_ref().filter(|survey| survey.whole.size == size) {
            return Ok(survey.clone());
        }
        let curves = self.curves.clone();
        let mut painters = vec![ReachablePainter::new(self.free_space(self.whole, size, cancel)?, &curves)];
        let mut sweep = self.sweep.sweep_at(0, cancel)?;
        let mut changes = vec![0_i32; self.sweep.grid().columns() + 1];
        let (mut row, mut shown) = (Row::default(), Instant::now());
        let mut last: Option<Cell> = None;
        let mut paused = None;
        while !sweep.is_over() && paused.is_none() {
            cancel.check()?;
            paused = self.cross(&mut sweep, Pause::AtCell(self.diagram.limit), &mut painters, &mut row);
            let end = paused.map_or(usize::MAX, |paused| paused.cell.column + 1);
            for columns in row.reached.iter().filter(|columns| columns.start < end) {
                changes[columns.start] += 1;
                changes[columns.end.min(end)] -= 1;
                last = Some(Cell {
                    column: last.map_or(0, |last| last.column).max(columns.end - 1),
                    row: sweep.row() - 1,
                });
            }
            if sweep.row().is_multiple_of(4) && shown.elapsed() > LIVE_INTERVAL {
                // The close-up joins only a sweep that is slow enough to watch.
                if let Some(window) = close_up.take() {
                    let so_far = self.paint(window, size, Pause::AfterRow(sweep.row() - 1), cancel)?;
                    painters.push(ReachablePainter::new(so_far.raster, &curves));
                }
                live(&painters.iter().map(|painter| &painter.raster).collect::<Vec<_>>(), sweep.cells());
                shown = Instant::now();
            }
        }
        let cells = sweep.cells().min(self.diagram.limit);
        let end = match paused {
            _ if sweep.arrived() && sweep.cells() == cells => End::Arrived,
            Some(paused) if cells == self.diagram.limit => End::OutOfBudget(paused),
            _ => End::Died(last),
        };
        let whole = Arc::new(painters.swap_remove(0).finish());
        Ok(self.survey.insert(Survey { cells, end, along_p: self.cells_along_p(&changes), whole }).clone())
    }

    /// From how the count of reached cells changes at each column. A column is spread over the edges that it replaced.
    fn cells_along_p(&self, changes: &[i32]) -> CellsAlongP {
        let mut stretches = vec![0.0; STRETCHES];
        let place = |vertex| self.curves.p.original(vertex) as f64 / self.whole.max[0] * STRETCHES as f64;
        let mut cells = 0;
        for (column, change) in changes.iter().enumerate().take(self.curves.p.curve.edge_count()) {
            cells += change;
            let [from, to] = [column, column + 1].map(place);
            for (index, stretch) in stretches.iter_mut().enumerate().take(to.ceil() as usize).skip(from as usize) {
                let overlap = to.min(index as f64 + 1.0) - from.max(index as f64);
                *stretch += f64::from(cells) * overlap / (to - from);
            }
        }
        Arc::new(stretches)
    }

    /// Paints `window` as it is at `pause`. Rows below it are not swept again, nor those above it if no cell is asked for.
    pub(super) fn paint(
        &mut self,
        window: Window,
        size: Size,
        pause: Pause,
        cancel: &Cancel,
    ) -> Result<Painted, Cancelled> {
        let curves = self.curves.clone();
        let mut painters = [ReachablePainter::new(self.free_space(window, size, cancel)?, &curves)];
        let rows = painters[0].rows.clone();
        let mut sweep = self.sweep.sweep_at(rows.start.min(self.row_before(pause)), cancel)?;
        let mut row = Row::default();
        let mut paused = None;
        while !sweep.is_over() && paused.is_none() && sweep.row() < rows.end {
            cancel.check()?;
            paused = self.cross(&mut sweep, pause, &mut painters, &mut row);
        }
        let frontier = paused.filter(|paused| !paused.ends_sweep).map(|paused| self.frontier(paused.cell, &row));
        let [painter] = painters;
        Ok(Painted { raster: painter.finish(), frontier: frontier.unwrap_or_default() })
    }

    /// The last cell before `pause`, unless none is reached.
    pub(super) fn find(&mut self, pause: Pause, cancel: &Cancel) -> Result<Option<Paused>, Cancelled> {
        let mut sweep = self.sweep.sweep_at(self.row_before(pause), cancel)?;
        let mut row = Row::default();
        while !sweep.is_over() {
            cancel.check()?;
            if let Some(paused) = self.cross(&mut sweep, pause, &mut [], &mut row) {
                return Ok(Some(paused));
            }
        }
        Ok(None)
    }

    /// A row from which a sweep still meets `pause`.
    fn row_before(&self, pause: Pause) -> usize {
        match pause {
            Pause::BeforeStart => 0,
            Pause::AtEnd => self.sweep.row_before_cell(self.diagram.limit),
            Pause::AtCell(number) => self.sweep.row_before_cell(number.min(self.diagram.limit)),
            Pause::AfterRow(row) => row.min(self.sweep.row_before_cell(self.diagram.limit)),
        }
    }

    /// Crosses and paints one row. Returns its last painted cell if the sweep pauses, ends or runs out of budget in it.
    fn cross(
        &mut self,
        sweep: &mut Sweep,
        pause: Pause,
        painters: &mut [ReachablePainter],
        row: &mut Row,
    ) -> Option<Paused> {
        let (index, before) = (sweep.row(), sweep.visited());
        let watching = || painters.iter().filter(|painter| painter.needs_visits(index)).map(|painter| &painter.columns);
        row.visits.clear();
        if let Some((start, end)) =
            watching().map(|columns| columns.start).min().zip(watching().map(|columns| columns.end).max())
        {
            row.visits.extend(sweep.visits(start).take_while(|visit| visit.cell.column < end));
        }
        self.sweep.advance(sweep, Some(&mut row.reached));
        // The row of a doubled single vertex has no cells for a budget to count.
        let limit = if self.sweep.grid().has_cells() { self.diagram.limit } else { u64::MAX };
        let wanted = match pause {
            Pause::AtCell(number) if number == self.diagram.limit => limit,
            Pause::AtCell(number) => number.max(before + 1).min(limit),
            Pause::AfterRow(last) if index >= last => sweep.visited().min(limit),
            Pause::BeforeStart => 0,
            Pause::AfterRow(_) | Pause::AtEnd => limit,
        };
        let paused = (wanted <= sweep.visited() || sweep.is_over()).then(|| {
            let number = wanted.min(sweep.visited());
            let column =
                row.reached.iter().cloned().flatten().nth(number.saturating_sub(before + 1) as usize).unwrap_or(0);
            let (row_ends, ends_sweep) = ([before, sweep.visited()], number == sweep.visited() && sweep.is_over());
            Paused { cell: Cell { column, row: index }, number, row_ends, ends_sweep }
        });
        for painter in painters {
            painter.paint(index, paused.map_or(usize::MAX, |paused| paused.cell.column + 1), &row.reached, &row.visits);
        }
        paused
    }

    /// The tops of the cells up to `last`, its right side, and the bottoms of the row's cells after it.
    fn frontier(&self, last: Cell, Row { reached, visits }: &Row) -> Vec<Stroke> {
        let (grid, radius) = (self.sweep.grid(), self.sweep.radius());
        let at = |column, across, up| point(&self.curves, Link::in_cell(Cell { column, ..last }, across, up));
        let mut sides = Vec::new();
        let height = |column| if column <= last.column { 1.0 } else { 0.0 };
        if visits.is_empty() {
            sides.extend(
                reached
                    .iter()
                    .map(|columns| [columns.start, columns.end].map(|end| at(end, 0.0, height(columns.start)))),
            );
        }
        for visit in visits {
            let Cell { column, row } = visit.cell;
            let (from, row) =
                if column <= last.column { (visit.top(grid, radius), row + 1) } else { (visit.bottom, row) };
            if let Some((from, free)) = from.zip(grid.bottom(Cell { column, row }, radius)) {
                sides.push([from, free.to].map(|across| at(column, across, height(column))));
            }
            let right = visit.right(grid, radius).filter(|_| visit.cell == last);
            if let Some((from, free)) = right.zip(grid.left(Cell { column: column + 1, ..last }, radius)) {
                sides.push([from, free.to].map(|up| at(column, 1.0, up)));
            }
        }
        sides.into_iter().map(|ends| Stroke::new(Role::Frontier, ends)).collect()
    }

    /// Looks at the cell under `at`, in parameters of the original curves.
    pub(super) fn inspect(&mut self, at: Point, cancel: &Cancel) -> Result<Inspection, Cancelled> {
        let (grid, radius) = (self.sweep.grid().clone(), self.sweep.radius());
        let link = link(&self.curves, at);
        let [x, y] = link.point();
        let cell = Cell { column: link.p.vertex.min(grid.columns() - 1), row: link.q.vertex.min(grid.rows() - 1) };
        let (across, up) = (x - cell.column as f64, y - cell.row as f64);
        let visit = self.sweep.visit(cell, cancel)?;
        let leash = grid.leash(cell, across, up);
        let region = if leash > radius {
            Role::Background
        } else if visit.admits(across, up) {
            Role::Reachable
        } else {
            Role::Free
        };
        Ok(Inspection { cell, leash, region, sides: visit.sides(&grid, radius) })
    }
}
