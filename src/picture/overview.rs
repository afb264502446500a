//! The free space from which the answer of a variant is read: with every entry and exit for a loop or a part, and with
//! its corners for the discrete distance.

use std::sync::{Arc, OnceLock};

use super::close_up::Target;
use super::curves::Drawing;
use super::regions::{self, ReachablePainter};
use super::{
    Borders, DiagramPicture, DiagramRequest, Evidence, Focus, Following, Gate, Mark, Point, Projection, Raster, Role,
    Size, Stroke, Symbol, Window,
};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::band::{self, Band, Interval};
use crate::freespace::{Cut, Link, Matching};
use crate::geometry::segment::squared_distance;
use crate::geometry::{Alignment, Both, Motion, Pair, Position, Side, Simplified, Working};
use crate::{BottleneckKind, Measurement, Options};

/// Corners are marked one by one if there are no more than so many cells in view, each way.
const MOST_MARKED: f64 = 32.0;
/// No more entries or exits than this get an arrow.
const MOST_ARROWS: usize = 200;

#[derive(Debug)]
pub(crate) struct Overview {
    /// The curves with no stretch cut.
    whole: Pair,
    measurement: Measurement,
    /// For the discrete distance, the continuous one of the same pair.
    pub gliding: Option<f64>,
    /// A best walk, on `whole`.
    walk: OnceLock<Arc<Matching>>,
}

impl Overview {
    pub(crate) fn new(whole: &Pair, measurement: Measurement, cancel: &Cancel) -> Result<Self, Cancelled> {
        let glide = || {
            crate::search::bracket_of(measurement.pair(), &Options::default().with_cancel(cancel))
                .map_err(|_| Cancelled)
        };
        let gliding =
            (measurement.alignment().motion == Motion::Discrete).then(glide).transpose()?.map(|bracket| bracket.upper);
        Ok(Self { whole: whole.clone(), measurement, gliding, walk: OnceLock::new() })
    }

    pub(crate) fn alignment(&self) -> &Alignment {
        self.measurement.alignment()
    }

    pub(crate) fn distance(&self) -> f64 {
        self.measurement.distance()
    }

    /// A link of the aligned pair, on the whole curves.
    pub(crate) fn on_whole(&self, link: Link) -> Link {
        let Both { p, q } = Both::from_fn(|side| self.alignment().on_whole(side, link.on(side)));
        Link { p, q }
    }

    /// The part of the free space that the best alignment has.
    pub(crate) fn stretch(&self) -> Window {
        let Both { p, q } = self.measurement.pair().work().map(|curve| Position::at(curve.edge_count()));
        Window { min: self.on_whole(Link::default()).point(), max: self.on_whole(Link { p, q }).point() }
    }

    pub(crate) fn gate(&self) -> Option<Gate> {
        let place = self.measurement.bottleneck()?;
        let holder = if place.kind == BottleneckKind::OutOfOrder { place.side.other() } else { place.side };
        Some(Gate {
            links: place.links().map(|link| self.on_whole(link)),
            holder,
            leash: self.whole.to_work(place.leash),
        })
    }

    /// Corners can be told apart only in a close-up. The entries and exits of a loop or a part need all of the space.
    pub(crate) fn following(&self, projection: Projection) -> Option<Following> {
        let few = Size::new(MOST_MARKED as usize, MOST_MARKED as usize);
        let most_cells = Size::new(few.width / 2, few.height / 2);
        self.alignment().stretch.is_none().then_some(Following { projection, most_cells_whole: few, most_cells })
    }

    fn walk(&self, cancel: &Cancel) -> Result<Arc<Matching>, Cancelled> {
        if let Some(walk) = self.walk.get() {
            return Ok(walk.clone());
        }
        let links = self.measurement.matching(cancel)?.links().iter().map(|&link| self.on_whole(link)).collect();
        Ok(self.walk.get_or_init(|| Arc::new(Matching::from_links(links))).clone())
    }

    pub(crate) fn paint(&self, mut request: DiagramRequest, cancel: &Cancel) -> Result<DiagramPicture, Cancelled> {
        let (curves, radius) = (self.whole.work().map(Simplified::whole), self.whole.to_work(request.diagram.radius));
        let all = Window { min: [0.0; 2], max: Side::BOTH.map(|side| curves[side].curve.edge_count().max(1) as f64) };
        let gate = self.gate().unwrap_or_else(|| Gate::at(self.on_whole(Link::default()), self.whole.work()));
        request.heat_map = false;
        request.aim.free_space = request.aim.free_space.map(|window| window.inside(all));
        if let Some(following) = request.following {
            let drawing = Drawing { projection: following.projection, curves: curves.clone() };
            let target = Target {
                drawing: &drawing,
                focus: Focus::on(gate.links, radius),
                all_curves: drawing.home(),
                all_free_space: all,
            };
            request.aim = target.followed_from(request.aim, following);
        }
        let space = Space::new(self, radius);
        let (mut marks, mut frontier, mut borders) = (Vec::new(), Vec::new(), Borders::default());
        let whole = space.paint(all, request.size, &mut marks, cancel)?;
        let close_up =
            request.aim.free_space.map(|window| space.paint(window, request.size, &mut marks, cancel)).transpose()?;
        if self.alignment().stretch.is_some() {
            let exits = space.band.exits(&space.entries, radius, cancel)?;
            space.mark_border(Role::Accent, 0, &space.entries, &mut marks, &mut frontier);
            space.mark_border(Role::Yes, space.band.rows.edge_count().max(1), &exits, &mut marks, &mut frontier);
            borders = Borders { entries: space.entries.len(), exits: exits.len() };
        }
        let evidence = match request.diagram.radius >= self.distance() {
            true => Evidence::Path { matching: self.walk(cancel)?, gate },
            false => Evidence::Cut { cut: Arc::new(Cut { points: Vec::new() }), gate },
        };
        let bare = DiagramPicture::bare(request, curves, Arc::new(whole));
        Ok(DiagramPicture {
            close_up: close_up.map(Arc::new),
            frontier,
            marks,
            borders: Some(borders),
            evidence: Some(evidence),
            ..bare
        })
    }
}

/// The free space at one radius, laid out as it is swept: with the curve that is cut along the columns.
struct Space<'a> {
    band: Band<'a>,
    side: Side,
    curves: Both<Simplified>,
    entries: Vec<Interval>,
    radius: Working,
}

impl<'a> Space<'a> {
    fn new(overview: &'a Overview, radius: Working) -> Self {
        let (alignment, work) = (overview.alignment(), overview.whole.work());
        let side = alignment.stretch.map_or(Side::P, |stretch| stretch.side);
        let band = Band::new(&work[side], &work[side.other()], alignment.motion);
        let mut entries = band.entries(radius);
        if alignment.closed {
            entries.retain(|entry| entry.from.vertex < alignment.lap_edges(side).max(1));
        } else if alignment.stretch.is_none() {
            entries = Vec::from_iter(entries.first().filter(|first| first.from.vertex == 0).copied());
        }
        let curves = Both { p: Simplified::whole(band.columns), q: Simplified::whole(band.rows) };
        Self { band, side, curves, entries, radius }
    }

    /// Between this layout and the screen's, either way.
    fn turned(&self, [x, y]: Point) -> Point {
        if self.side == Side::Q { [y, x] } else { [x, y] }
    }

    /// Adds to `marks` the corners in `window`, if the walkers hop and the corners are few.
    fn paint(&self, window: Window, size: Size, marks: &mut Vec<Mark>, cancel: &Cancel) -> Result<Raster, Cancelled> {
        let own_size = if self.side == Side::Q { Size::new(size.height, size.width) } else { size };
        let mut raster = Raster::new(Window { min: self.turned(window.min), max: self.turned(window.max) }, own_size);
        regions::free_space(&self.curves, &mut raster, self.radius, cancel)?;
        match self.band.motion {
            Motion::Continuous => raster = self.paint_reachable(raster, cancel)?,
            Motion::Discrete => self.paint_corners(&mut raster, marks, cancel)?,
        }
        Ok(if self.side == Side::Q { raster.transposed() } else { raster })
    }

    fn paint_reachable(&self, raster: Raster, cancel: &Cancel) -> Result<Raster, Cancelled> {
        let mut painter = ReachablePainter::new(raster, &self.curves);
        let (mut sweep, mut reached) = (self.band.sweep(&self.entries, self.radius), Vec::new());
        while !sweep.is_over() && sweep.row() < painter.rows.end {
            cancel.check()?;
            let (row, columns) = (sweep.row(), painter.columns.clone());
            let visits = painter
                .needs_visits(row)
                .then(|| sweep.visits(columns.start).take_while(|visit| visit.cell.column < columns.end));
            let visits = Vec::from_iter(visits.into_iter().flatten());
            sweep.advance(Some(&mut reached));
            painter.paint(row, usize::MAX, &reached, &visits);
        }
        Ok(painter.finish())
    }

    fn paint_corners(&self, raster: &mut Raster, marks: &mut Vec<Mark>, cancel: &Cancel) -> Result<(), Cancelled> {
        let window = raster.window;
        let are_few = window.span().iter().all(|&span| span <= MOST_MARKED);
        let mut reached = Vec::new();
        self.band.corners(self.radius).sweep(band::vertices(&self.entries), cancel, |row, corners| {
            for corner in
                corners.iter().map(|corner| [corner.column as f64, row as f64]).filter(|&at| window.contains(at))
            {
                if are_few {
                    reached.push(corner)
                } else {
                    raster.fill(corner.map(|at| at - 0.5), corner.map(|at| at + 0.5), Role::Reachable)
                }
            }
        })?;
        let in_view = |axis: usize, side: Side| {
            window.min[axis].ceil() as usize..=(window.max[axis] as usize).min(self.curves[side].curve.edge_count())
        };
        for (column, row) in
            in_view(0, Side::P).filter(|_| are_few).flat_map(|column| in_view(1, Side::Q).map(move |row| (column, row)))
        {
            let at = [column as f64, row as f64];
            if squared_distance(self.band.columns.vertex(column), self.band.rows.vertex(row)) <= self.radius.squared() {
                let (role, symbol) = if reached.contains(&at) {
                    (Role::Reachable, Symbol::Walker)
                } else {
                    (Role::Text, Symbol::Vertex)
                };
                marks.push(Mark { at: self.turned(at), symbol, role });
            }
        }
        Ok(())
    }

    /// Draws `intervals` on the line of vertex `row`, each with an arrow the way that paths go.
    fn mark_border(
        &self,
        role: Role,
        row: usize,
        intervals: &[Interval],
        marks: &mut Vec<Mark>,
        lines: &mut Vec<Stroke>,
    ) {
        for interval in intervals.iter().step_by(intervals.len() / MOST_ARROWS + 1) {
            let [from, to] = [interval.from, interval.to].map(Position::parameter);
            lines.push(Stroke::new(role, [from, to].map(|column| self.turned([column, row as f64]))));
            marks.push(Mark {
                at: self.turned([from.midpoint(to), row as f64]),
                symbol: Symbol::Heading(self.turned([0.0, 1.0])),
                role,
            });
        }
    }
}
