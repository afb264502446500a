//! The picture of the curves.

use super::{CellCounts, Gate, Point, Projection, Role, Size, Sketch, Stroke, Symbol, Thinner, Window};
use crate::freespace::Link;
use crate::geometry::{Both, Pair, Position, Side, Simplified, Working};
use crate::input::Unused;

/// Vertices are marked if no more than this many of a curve are in view.
const MOST_MARKED_VERTICES: usize = 48;

/// Lines as long as this many heights of a picture leave little of it blank.
const TANGLE: f64 = 40.0;

/// So many of each curve stand for a tangle whose costs are asked about.
const COSTLIEST_EDGES: usize = 8;

/// What the colour of an edge says.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Colouring<'a> {
    /// Which curve it is on.
    Sides,
    /// That, faint outside the stretches that this window on the free space has.
    Stretches(Window),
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

    #[inline]
    fn vertex(&self, side: Side, index: usize) -> Point {
        let curve = &self.curves[side];
        self.projection.place(curve.curve.vertex(index), curve.original(index) as f64)
    }

    pub(crate) fn vertices(&self, side: Side) -> impl Iterator<Item = Point> + '_ {
        (0..self.curves[side].curve.vertex_count()).map(move |index| self.vertex(side, index))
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

    /// Like [`Self::home`], with room for some of what is `unused` around the stretch.
    pub(crate) fn home_with(&self, unused: Option<&Unused>) -> Window {
        let (own, Some(unused)) = (self.home(), unused) else { return self.home() };
        let all = Window::holding(self.unused_points(unused).into_iter().flatten()).scaled([1.1; 2], [0.5; 2]);
        let widest = own.span()[0].max(own.span()[1]);
        let most = Window::around(
            own.centre(),
            own.span().map(|span| 3.0 * if self.projection.is_to_scale() { widest } else { span }),
        );
        Window {
            min: [0, 1].map(|k| all.min[k].max(most.min[k]).min(own.min[k])),
            max: [0, 1].map(|k| all.max[k].min(most.max[k]).max(own.max[k])),
        }
    }

    /// Against the index, what comes before the stretch lies left of its start.
    fn unused_points<'a>(&'a self, unused: &'a Unused) -> [impl Iterator<Item = Point> + 'a; 2] {
        let firsts = [-(unused.before.edge_count() as f64), self.curves[unused.side].original(usize::MAX) as f64];
        [(&unused.before, firsts[0]), (&unused.after, firsts[1])].map(|(curve, first)| {
            curve.vertices().enumerate().map(move |(index, vertex)| self.projection.place(vertex, first + index as f64))
        })
    }

    /// What is not walked of a curve, faint, as far as it shows in `window` at `pixels`.
    pub(crate) fn unused_strokes(&self, unused: Option<&Unused>, window: Window, pixels: Size) -> Vec<Stroke> {
        let mut thinner = Thinner::new(window, pixels);
        if let Some(unused) = unused {
            self.unused_points(unused).into_iter().for_each(|points| thinner.line(Role::faint(unused.side), points));
        }
        thinner.strokes
    }

    /// A few edges to draw in place of `strokes`, if those are a tangle, which in the colours of its costs is one slab.
    pub(crate) fn in_place_of_a_tangle(
        &self,
        strokes: &[Stroke],
        colouring: Colouring,
        window: Window,
    ) -> Option<Vec<Stroke>> {
        let Colouring::CellCounts(counts) = colouring else { return None };
        (counts.total > 0 && is_a_tangle(strokes.iter(), window)).then(|| self.costliest_edges(counts))
    }

    fn costliest_edges(&self, counts: &CellCounts) -> Vec<Stroke> {
        let of_side = |side: Side| {
            let cells = &counts.per_edge[side];
            let mut edges = Vec::from_iter(
                (0..cells.len().min(self.curves[side].curve.edge_count())).filter(|&edge| cells[edge] > 0),
            );
            edges.sort_by_key(|&edge| std::cmp::Reverse(cells[edge]));
            let stroke =
                move |edge: usize| Stroke::new(Role::of(side), [edge, edge + 1].map(|end| self.vertex(side, end)));
            edges.into_iter().take(COSTLIEST_EDGES).map(stroke)
        };
        Side::BOTH.into_iter().flat_map(of_side).collect()
    }

    /// The curves as far as they show in `window` at `pixels`, over their originals where those differ visibly.
    pub(crate) fn strokes(&self, pair: &Pair, colouring: Colouring, window: Window, pixels: Size) -> Vec<Stroke> {
        let mut thinner = Thinner::new(window, pixels);
        let originals = Self::whole(pair, self.projection);
        let pixel = window.span()[1] / pixels.height as f64;
        for side in
            Side::BOTH.into_iter().filter(|&side| !self.curves[side].is_whole() && self.curves[side].error.0 > pixel)
        {
            thinner.line(Role::Muted, originals.vertices(side));
        }
        // The curve with more vertices goes underneath, or it would hide the other.
        let mut sides = Side::BOTH;
        sides.sort_by_key(|&side| std::cmp::Reverse(pair.work()[side].vertex_count()));
        for side in sides {
            let edges = self.curves[side].curve.edge_count();
            if let Colouring::Stretches(window) = colouring {
                let axis = usize::from(side == Side::Q);
                let [from, to] = [window.min[axis], window.max[axis]]
                    .map(|end| self.curves[side].locate(end).clamp(0.0, edges as f64));
                for [from, to] in [[0.0, from], [to, edges as f64]].into_iter().filter(|[from, to]| from < to) {
                    thinner.line(Role::faint(side), self.stretch(side, from, to));
                }
                thinner.line(Role::of(side), self.stretch(side, from, to));
                continue;
            }
            let role_of = self.roles(side, colouring);
            let mut first = 0;
            while first < edges.max(1) {
                let role = if edges == 0 { Role::of(side) } else { role_of(first) };
                let last = (first + 1..edges).find(|&edge| role_of(edge) != role).unwrap_or(edges);
                thinner.line(role, (first..=last).map(|vertex| self.vertex(side, vertex)));
                first = last.max(1);
            }
        }
        let mut strokes = thinner.strokes;
        // A tangle from elsewhere would only hide the stretches that matter.
        let is_faint = |stroke: &Stroke| matches!(stroke.role, Role::FaintP | Role::FaintQ | Role::Muted);
        let faint = strokes.iter().filter(|stroke| is_faint(stroke));
        if matches!(colouring, Colouring::Stretches(_)) && is_a_tangle(faint, window) {
            strokes.retain(|stroke| !is_faint(stroke));
        }
        strokes.sort_by_key(|stroke| match stroke.role {
            Role::Heat(_) => (true, stroke.role),
            Role::Q => (false, Role::P),
            role => (false, role),
        });
        strokes
    }

    /// The points of a curve between two of its parameters.
    fn stretch(&self, side: Side, from: f64, to: f64) -> impl Iterator<Item = Point> {
        let at = move |parameter: f64| {
            let [before, after] =
                [parameter.floor(), parameter.ceil()].map(|vertex| self.vertex(side, vertex as usize));
            [0, 1].map(|k| before[k] + parameter.fract() * (after[k] - before[k]))
        };
        let inside = (from as usize + 1..to.ceil() as usize).map(move |vertex| self.vertex(side, vertex));
        [at(from)].into_iter().chain(inside).chain([at(to)])
    }

    /// The colour of each edge.
    fn roles<'a>(&'a self, side: Side, colouring: Colouring<'a>) -> Box<dyn Fn(usize) -> Role + 'a> {
        let curve = &self.curves[side];
        match colouring {
            Colouring::CellCounts(counts) if counts.per_edge[side].len() == curve.curve.edge_count() => {
                let cells = &counts.per_edge[side];
                let most = cells.iter().copied().max().unwrap_or(0).max(1) as f64;
                Box::new(move |edge| if cells[edge] == 0 { Role::Grid } else { Role::heat(cells[edge] as f64 / most) })
            }
            Colouring::LongerThan(limit) if side == Side::Q => {
                Box::new(move |edge| if curve.curve.edge(edge).length() > limit.0 { Role::Accent } else { Role::Q })
            }
            Colouring::LongerThan(_) => Box::new(|_| Role::FaintP),
            _ => Box::new(move |_| Role::of(side)),
        }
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

    /// Where each walker starts, if that is at `link` and not at the start of its curve.
    pub(crate) fn mark_starts(&self, link: Link, sketch: &mut Sketch) {
        for side in Side::BOTH {
            sketch.mark(Role::of(side), Symbol::Start(side), self.place(side, link.on(side)));
        }
    }

    /// Marks the vertices in `window` of each curve on which they are few, and mostly `apart` of its `pixels` apart.
    pub(crate) fn mark_vertices(&self, sketch: &mut Sketch, window: Window, pixels: Size, apart: f64) {
        for side in Side::BOTH {
            let in_view: Vec<Point> =
                self.vertices(side).filter(|&vertex| window.contains(vertex)).take(MOST_MARKED_VERTICES + 1).collect();
            let is_crowded = |ends: &&[Point]| {
                let [x, y] = [0, 1].map(|k| (ends[1][k] - ends[0][k]) / window.span()[k] * pixels.as_point()[k]);
                x.hypot(y) < apart
            };
            if in_view.len() <= MOST_MARKED_VERTICES
                && 2 * in_view.windows(2).filter(is_crowded).count() < in_view.len()
            {
                for vertex in in_view {
                    sketch.mark(Role::of(side), Symbol::Vertex, vertex);
                }
            }
        }
    }

    /// All that lies within `radius` of the drawn point `centre`. In one dimension that is a band of values.
    pub(crate) fn draw_ball(&self, role: Role, centre: Point, radius: Working, sketch: &mut Sketch) {
        if self.projection == Projection::Index {
            let last = Side::BOTH.map(|side| self.curves[side].original(usize::MAX)).into_iter().max().unwrap_or(0);
            for value in [centre[1] - radius.0, centre[1] + radius.0] {
                sketch.line(role, [[1.0, value], [last as f64 + 1.0, value]]);
            }
        } else {
            sketch.circle(role, centre, radius.0);
        }
    }

    /// The walkers at `gate`, and how far a leash of `radius` reaches from one of them.
    pub(crate) fn draw_gate(&self, gate: &Gate, radius: Working, sketch: &mut Sketch) {
        self.draw_ball(Role::Reach, self.place(gate.holder, gate.links[0].on(gate.holder)), radius, sketch);
        for link in gate.links {
            self.draw_leash(link, sketch);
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

fn is_a_tangle<'a>(strokes: impl Iterator<Item = &'a Stroke>, window: Window) -> bool {
    let length = |[a, b]: [Point; 2]| (a[0] - b[0]).hypot(a[1] - b[1]) / window.span()[1];
    strokes.flat_map(Stroke::segments).filter_map(|[a, b]| window.clip(a, b)).map(length).sum::<f64>() > TANGLE
}
