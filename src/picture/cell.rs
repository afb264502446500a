//! One cell of a sweep by itself, large enough to read, with a bar along each side.

use std::sync::Arc;

use super::{Layers, Paused, Point, Raster, Role, Size, Stroke, Symbol, Window, ellipse};
use crate::freespace::Grid;
use crate::freespace::plain::{Sides, Visit};
use crate::geometry::segment::Span;
use crate::geometry::{Both, Position, Simplified, Working};

#[derive(Clone)]
pub(crate) struct ReachedCell {
    pub paused: Paused,
    /// The number of the next cell that ends a row.
    pub next_row_end: u64,
    pub sides: Sides,
    pub curves: Both<Simplified>,
    pub radius: Working,
    pub(super) visit: Visit,
    pub(super) grid: Arc<Grid>,
}

/// In these coordinates the cell is the unit square.
pub(crate) struct CellPicture {
    pub layers: Layers,
    /// The middle of the bar that comes in from below, and of the one that goes out on top.
    pub below: Option<Point>,
    pub above: Option<Point>,
}

const UNIT: Window = Window { min: [0.0; 2], max: [1.0; 2] };

impl ReachedCell {
    pub(crate) const IN: Role = Role::Accent;
    pub(crate) const FREE: Role = Role::Timeout;
    pub(crate) const OUT: Role = Role::Gained;

    pub(crate) fn has_the_goal(&self) -> bool {
        let cell = self.paused.cell;
        [cell.column + 1, cell.row + 1] == [self.grid.columns(), self.grid.rows()]
            && self.grid.goal_is_free(self.radius)
    }

    /// At `size`, in which a character has `dot` pixels to a dot. Unless it `is_solved`, nothing is drawn as reached.
    pub(crate) fn picture(&self, size: Size, dot: f64, is_solved: bool) -> CellPicture {
        // All is laid out in whole characters, with a row each for a label and a bar above, and room for an inset.
        let ([width, height], line) = (size.as_point(), 4.0 * dot);
        let [above_it, beside_it] = [width.min(0.72 * height), (width - 0.54 * height).min(height - line)];
        let side = (above_it.max(beside_it) / line - 3.0).floor().max(1.0) * line;
        let left = ((width - side) / line).floor() * line / 2.0;
        let (min_x, max_y) = (-left / side, 1.0 + 2.0 * line / side);
        let window = Window { min: [min_x, max_y - height / side], max: [min_x + width / side, max_y] };
        let thick = if dot > 1.0 { [line / side / 2.0; 2] } else { [line / side / 2.0, line / side] };

        let Sides { left, bottom, top, right } = self.sides;
        let upright = |x: f64, span: Span| Window { min: [x, span.from], max: [x + thick[0], span.to] };
        let level = |y: f64, span: Span| Window { min: [span.from, y], max: [span.to, y + thick[1]] };
        let incoming =
            [left.reachable.map(|span| upright(-thick[0], span)), bottom.reachable.map(|span| level(-thick[1], span))];
        let free = [right.free.map(|span| upright(1.0, span)), top.free.map(|span| level(1.0, span))];
        let outgoing = [right.reachable.map(|span| upright(1.0, span)), top.reachable.map(|span| level(1.0, span))];
        let outgoing = outgoing.map(|bar| bar.filter(|_| is_solved));

        let visit = if is_solved { self.visit } else { Visit { left: None, bottom: None, ..self.visit } };
        let (mut raster, mut shapes) = (self.regions(&visit, window, size), self.shapes(&visit));
        let half_a_pixel = 0.5 / side;
        for (role, bars) in [(Self::IN, incoming), (Self::FREE, free), (Self::OUT, outgoing)] {
            for bar in bars.into_iter().flatten() {
                let centre = bar.centre();
                let [low, high] = [(bar.min, half_a_pixel), (bar.max, -half_a_pixel)]
                    .map(|(corner, inwards)| [0, 1].map(|k| corner[k] + inwards));
                raster.fill([0, 1].map(|k| low[k].min(centre[k])), [0, 1].map(|k| high[k].max(centre[k])), role);
                shapes.push(Stroke::new(role, [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|at| bar.at(at))));
            }
        }
        let mut layers = Layers { shapes, ..Layers::of_regions(Arc::new(raster)) };
        layers.grid.rectangle(Role::Grid, UNIT.scaled([1.0 - 2.0 * half_a_pixel; 2], [0.5; 2]));
        for (role, bar, x) in [(Self::IN, incoming[0], -1.8 * thick[0]), (Role::Yes, outgoing[0], 1.0 + 1.8 * thick[0])]
        {
            if let Some(bar) = bar {
                layers.overlay.mark(role, Symbol::Heading([1.0, 0.0]), [x, bar.centre()[1]]);
            }
        }
        CellPicture { layers, below: incoming[1].map(Window::centre), above: outgoing[1].map(Window::centre) }
    }

    fn regions(&self, visit: &Visit, window: Window, size: Size) -> Raster {
        let (mut raster, cell) = (Raster::new(window, size), visit.cell);
        for x in 0..size.width {
            let Some(across) = Some(raster.centre(x, 0)[0]).filter(|across| (0.0..=1.0).contains(across)) else {
                continue;
            };
            let on_p = self.grid.p.point_at(Position::on(cell.column, across));
            let Some(free) = self.grid.q.edge(cell.row).within(self.radius.0, &on_p) else { continue };
            for y in 0..size.height {
                let up = raster.centre(x, y)[1];
                if (free.from..=free.to).contains(&up) {
                    raster.row_mut(y)[x] = if visit.admits(across, up) { Role::Reachable } else { Role::Free };
                }
            }
        }
        raster
    }

    fn shapes(&self, visit: &Visit) -> Vec<Stroke> {
        let corner = [visit.cell.column as f64, visit.cell.row as f64];
        let frame = UNIT.shifted(corner);
        let mut shapes = ellipse::regions(&self.grid, self.radius, visit, frame);
        shapes.iter_mut().flat_map(|shape| &mut shape.points).for_each(|point| *point = frame.shares(*point));
        shapes
    }
}
