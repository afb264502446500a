//! The picture of the curves.

use super::{CellCounts, Point, Projection, Role, Size, Sketch, Stroke, Symbol, Window};
use crate::freespace::Link;
use crate::geometry::Working;
use crate::geometry::{Both, Pair, Position, Side, Simplified};

/// Curves with more vertices than this are drawn without them.
const MOST_MARKED_VERTICES: usize = 16;

/// What the colour of an edge says.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Colouring<'a> {
    /// Which curve it is on.
    Sides,
    /// How many cells it cost.
    CellCounts(&'a CellCounts),
    /// Whether an edge of Q is long or short, against this length.
    LongerThan(Working),
}

/// A position on one of the curves, near where the user pointed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub side: Side,
    pub position: Position,
    pub pixels_off: f64,
}

/// A pair's curves, simplified for some call, in one projection.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub projection: Projection,
    pub curves: Both<Simplified>,
}

impl Drawing {
    pub(crate) fn whole(pair: &Pair, projection: Projection) -> Self {
        Self { projection, curves: pair.work().map(Simplified::whole) }
    }

    pub(crate) fn place(&self, side: Side, position: Position) -> Point {
        let curve = &self.curves[side];
        self.projection.place(&curve.curve.point_at(position), curve.to_original(position))
    }

    pub(crate) fn vertices(&self, side: Side) -> impl Iterator<Item = Point> + '_ {
        let curve = &self.curves[side];
        curve
            .curve
            .vertices()
            .enumerate()
            .map(|(index, vertex)| self.projection.place(vertex, curve.original(index) as f64))
    }

    /// A window that holds both curves with a margin, and has an area even if they have none.
    pub(crate) fn home(&self) -> Window {
        let tight = Window::holding(Side::BOTH.into_iter().flat_map(|side| self.vertices(side)));
        let (centre, span) = (tight.centre(), tight.span());
        let least = |k: usize| if self.projection.is_to_scale() { span[0].max(span[1]) / 50.0 } else { span[k] };
        let fallback = |k: usize| if centre[k] == 0.0 { 1.0 } else { centre[k].abs() * 1e-3 };
        let roomy =
            |k: usize| if least(k) > centre[k].abs() * 1e-13 + 1e-140 { span[k].max(least(k)) } else { fallback(k) };
        Window::around(centre, [0, 1].map(|k| roomy(k) * 1.1))
    }

    /// What a picture of `size` shows when it must hold `camera`.
    pub(crate) fn window(&self, camera: Window, size: Size) -> Window {
        if self.projection.is_to_scale() { camera.to_scale(size) } else { camera }
    }

    /// The originals, faint where they differ from the simplified curves, and those on top.
    pub(crate) fn strokes(&self, pair: &Pair, colouring: Colouring) -> Vec<Stroke> {
        let originals = Self::whole(pair, self.projection);
        let thinned = Side::BOTH.into_iter().filter(|&side| !self.curves[side].is_whole());
        let mut strokes: Vec<Stroke> =
            thinned.map(|side| Stroke::new(Role::faint(side), originals.vertices(side))).collect();
        // The curve with more vertices goes underneath, or it would hide the other.
        let mut sides = Side::BOTH;
        sides.sort_by_key(|&side| std::cmp::Reverse(pair.work()[side].vertex_count()));
        for side in sides {
            let points: Vec<Point> = self.vertices(side).collect();
            let roles: Vec<Role> = match colouring {
                Colouring::CellCounts(counts) => {
                    let most = counts.per_edge[side].iter().copied().max().unwrap_or(0).max(1) as f64;
                    let role = |&cells: &u64| if cells == 0 { Role::Grid } else { Role::heat(cells as f64 / most) };
                    counts.per_edge[side].iter().map(role).collect()
                }
                Colouring::LongerThan(limit) if side == Side::Q => self
                    .curves
                    .q
                    .curve
                    .edges()
                    .map(|edge| if edge.length() > limit.0 { Role::Accent } else { Role::Q })
                    .collect(),
                Colouring::LongerThan(_) => {
                    strokes.push(Stroke { role: Role::FaintP, points });
                    continue;
                }
                Colouring::Sides => Vec::new(),
            };
            if roles.is_empty() || roles.len() + 1 != points.len() {
                strokes.push(Stroke { role: Role::of(side), points });
                continue;
            }
            let mut first = 0;
            for run in roles.chunk_by(|a, b| a == b) {
                strokes.push(Stroke { role: run[0], points: points[first..=first + run.len()].to_vec() });
                first += run.len();
            }
        }
        if !matches!(colouring, Colouring::Sides) {
            strokes.sort_by_key(|stroke| (matches!(stroke.role, Role::Heat(_)), stroke.role));
        }
        strokes
    }

    /// Each curve's start, and an arrow at its end.
    pub(crate) fn mark_ends(&self, sketch: &mut Sketch) {
        for side in Side::BOTH {
            let last = self.curves[side].curve.edge_count();
            let at = |vertex| self.place(side, Position::at(vertex));
            let (start, end) = (at(0), at(last));
            // A loop ends where it starts, so there the arrow goes part of the way round.
            let middle = at(last / 2);
            let apart = |a: Point, b: Point| (a[0] - b[0]).hypot(a[1] - b[1]);
            let tip = if apart(start, end) < apart(start, middle) / 8.0 {
                last.div_ceil(if side == Side::P { 8 } else { 5 })
            } else {
                last
            };
            let (tip, tail) = (at(tip), at(tip.saturating_sub(1 + last / 40)));
            if tip != tail {
                sketch.mark(Role::of(side), Symbol::Heading([tip[0] - tail[0], tip[1] - tail[1]]), tip);
            }
            sketch.mark(Role::of(side), Symbol::Start(side), start);
        }
    }

    pub(crate) fn mark_vertices(&self, sketch: &mut Sketch) {
        for side in
            Side::BOTH.into_iter().filter(|&side| self.curves[side].curve.vertex_count() <= MOST_MARKED_VERTICES)
        {
            self.vertices(side).for_each(|vertex| sketch.mark(Role::of(side), Symbol::Vertex, vertex));
        }
    }

    pub(crate) fn ends_of(&self, link: Link) -> [Point; 2] {
        Side::BOTH.map(|side| self.place(side, link.on(side)))
    }

    /// Both walkers, and the leash between them.
    pub(crate) fn draw_leash(&self, link: Link, sketch: &mut Sketch) {
        let ends = self.ends_of(link);
        sketch.line(Role::Leash, ends);
        Side::BOTH.into_iter().zip(ends).for_each(|(side, end)| sketch.mark(Role::of(side), Symbol::Walker, end));
    }

    /// The position on either curve that is drawn nearest to `target`, in a picture of `window` at `size`.
    pub(crate) fn nearest(&self, target: Point, window: Window, size: Size) -> Spot {
        let pixels = |point| [0, 1].map(|k| window.shares(point)[k] * size.as_point()[k]);
        let target = pixels(target);
        let mut best = Spot { side: Side::P, position: Position::at(0), pixels_off: f64::INFINITY };
        for side in Side::BOTH {
            let mut start = pixels(self.place(side, Position::at(0)));
            for (vertex, end) in self.vertices(side).map(pixels).enumerate() {
                let edge = crate::geometry::segment::Segment { start: &start, end: &end };
                let along = edge.nearest(&target);
                let pixels_off = edge.squared_gap(along, &target).sqrt();
                if pixels_off < best.pixels_off {
                    best = Spot { side, position: Position::on(vertex.saturating_sub(1), along), pixels_off };
                }
                start = end;
            }
        }
        best
    }
}
