//! Chapter 3: why one packed curve is enough. It follows the paper's proof, and has its symbols: S is the simplified
//! P, Q is left whole, and Δ_S = (1 + ε/2)Δ.

use std::sync::Arc;

use super::free_cells::free_cells;
use super::{Content, Input, Key, Lab, Panel, Phrase, Scene};
use crate::cancel::Cancelled;
use crate::explain::numbers::{self, count, counted, significant};
use crate::freespace::Cell;
use crate::geometry::segment::{Segment, distance};
use crate::geometry::{Both, Curve, Packedness, Side, Simplified, Working};
use crate::picture::{Point, Raster, Role, Sketch, Symbol, Window};

fn drawn(point: &[f64]) -> Point {
    [point[0], point[1]]
}

fn along(edge: Segment, share: f64) -> Point {
    [0, 1].map(|k| edge.start[k] + share * (edge.end[k] - edge.start[k]))
}

fn ends(edge: Segment) -> [Point; 2] {
    [edge.start, edge.end].map(drawn)
}

#[derive(Clone, Copy)]
pub(super) struct Ball {
    pub centre: Point,
    pub radius: Working,
}

impl Ball {
    /// The student's ball. It starts on P, a few times d across.
    fn of(lab: &Lab, input: &Input) -> Self {
        let start = lab.drawing.ends_of(lab.best.at(0.4))[0];
        Self { centre: input.centre.unwrap_or(start), radius: lab.pair().to_work(2.5 * lab.scale() * input.factor()) }
    }

    fn fullest(found: &Packedness) -> Self {
        Self { centre: drawn(&found.centre), radius: found.radius }
    }

    fn draw(self, role: Role, sketch: &mut Sketch) {
        sketch.circle(role, self.centre, self.radius.0);
        sketch.mark(role, Symbol::Cursor, self.centre);
    }

    /// Draws the parts of `edges` that are inside, and returns their length.
    pub(super) fn light<'a>(
        self,
        edges: impl Iterator<Item = Segment<'a>>,
        role: Role,
        sketch: &mut Sketch,
    ) -> Working {
        let mut length = 0.0;
        for (edge, span) in edges.filter_map(|edge| Some((edge, edge.within(self.radius.0, &self.centre)?))) {
            sketch.line(role, [span.from, span.to].map(|share| along(edge, share)));
            length += (span.to - span.from) * edge.length();
        }
        Working(length)
    }
}

pub(super) fn ball(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let fullest = lab.packedness()?.p;
    let shows_fullest = input.shows_fullest && fullest.at_least > 0.0;
    let ball = if shows_fullest { Ball::fullest(&fullest) } else { Ball::of(lab, input) };
    let mut sketch = lab.sketch(Role::faint);
    let mut status = vec![Phrase::new(Role::Reach, format!("r = {}", lab.show(ball.radius)))];
    for side in Side::BOTH {
        let inside = ball.light(lab.curve(side).edges(), Role::of(side), &mut sketch);
        let ratio = significant(inside / ball.radius, 3);
        status.push(Phrase::new(Role::of(side), format!("{side} inside: {} = {ratio} r", lab.show(inside))));
    }
    ball.draw(Role::Reach, &mut sketch);
    let words = format!(
        "A curve is c-packed if no ball, of any radius r, holds more than c·r of its length. A straight line has c = 2; \
         a scribble has a large c. Hunt for a full ball. One ball only ever gives a lower bound on c: the fullest found \
         for P shows that c is at least {}.",
        numbers::packedness(fullest.at_least)
    );
    let keys = [Key(Role::P, "P in the ball"), Key(Role::Q, "Q in the ball")];
    let title = if shows_fullest { "The fullest ball found for P" } else { "Curves" };
    Ok(Scene { panels: vec![Panel::curves(title, sketch, &keys)], status, words, ..Scene::default() })
}

pub(super) fn stays_packed(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let spacing = lab.pair().to_work(1.5 * lab.scale() * input.factor());
    let simplified = Simplified::greedy(lab.curve(Side::P), spacing).curve;
    let balls = [lab.packedness()?.p, Packedness::estimate(&simplified, &lab.cancel)?];
    let mut status = vec![Phrase::new(Role::Leash, format!("μ = {}", lab.show(spacing)))];
    let mut panels = Vec::new();
    for ((name, curve), found) in [("P", lab.curve(Side::P)), ("S", &simplified)].into_iter().zip(balls) {
        let mut sketch = Sketch::default();
        sketch.line(Role::P, curve.vertices().map(drawn));
        Ball::fullest(&found).draw(Role::Reach, &mut sketch);
        let title = format!("{name}: {}", counted(curve.vertex_count(), "vertex", "vertices"));
        panels.push(Panel::curves(title, sketch, &[Key(Role::Reach, "the fullest ball found")]));
        status.push(Phrase::new(Role::Text, format!("{name} needs c ≥ {}", numbers::packedness(found.at_least))));
    }
    let words = "The decider works on S, the simplification of P. A shortcut can cross a ball that P went round, but \
                 not by much: if P is c-packed, then S is 6c-packed, whatever μ is. And now every edge is at least μ \
                 long. Packed edges that are not tiny cannot crowd: few of them meet any one ball.";
    Ok(Scene { panels, status, words: words.into(), ..Scene::default() })
}

pub(super) fn is_long(lab: &Lab, edge: Segment) -> bool {
    edge.length() > 4.0 * lab.distance.0
}

/// P faint, and the edges of Q by their kind.
fn long_and_short(lab: &Lab) -> Sketch {
    let mut sketch = Sketch::default();
    sketch.line(Role::FaintP, lab.drawing.vertices(Side::P));
    for edge in lab.curve(Side::Q).edges() {
        sketch.line(if is_long(lab, edge) { Role::Q } else { Role::FaintQ }, ends(edge));
    }
    lab.drawing.mark_ends(&mut sketch);
    sketch
}

const LONG_AND_SHORT: [Key; 2] = [Key(Role::Q, "long"), Key(Role::FaintQ, "short")];

/// The least stretch of P that the best walk matches to edge `row` of Q.
pub(super) fn carried(lab: &Lab, row: usize) -> Vec<Point> {
    let walk: Vec<Point> = lab.best.points().collect();
    let from = walk.iter().rfind(|link| link[1] <= row as f64).map_or(0.0, |link| link[0]);
    let to = walk.iter().find(|link| link[1] >= (row + 1) as f64).map_or(from, |link| link[0]);
    let inner = (from.ceil() as usize..=to as usize).map(|vertex| vertex as f64);
    let at = |parameter| lab.drawing.place(Side::P, crate::Position::from_parameter(parameter));
    [from].into_iter().chain(inner).chain([to]).map(at).collect()
}

pub(super) fn long_edges(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let q = lab.curve(Side::Q);
    let long: Vec<usize> = (0..q.edge_count()).filter(|&row| is_long(lab, q.edge(row))).collect();
    let mut sketch = long_and_short(lab);
    let mut status =
        vec![Phrase::new(Role::Text, format!("{} long, {} short", long.len(), q.edge_count() - long.len()))];
    if let Some(&row) = long.get(input.choice).or(long.last()) {
        let (edge, stretch) = (q.edge(row), carried(lab, row));
        for link in
            lab.best.points().filter(|link| (row as f64..(row + 1) as f64).contains(&link[1]) && link[1] > row as f64)
        {
            sketch.line(Role::Rungs, lab.drawing.ends_of(crate::Link::from_point(link)));
        }
        let length = stretch.windows(2).map(|ends| distance(&ends[0], &ends[1])).sum();
        sketch.line(Role::P, stretch);
        sketch.line(Role::Leash, ends(edge));
        status.push(Phrase::new(Role::Leash, format!("this edge: {}", lab.show(Working(edge.length())))));
        status.push(Phrase::new(Role::P, format!("its stretch of P: {}", lab.show(Working(length)))));
    }
    let words = format!(
        "Q may be as wild as it likes. Call an edge of Q long if it exceeds 4d = {}, and short if not. While the dog \
         runs along a long edge, the owner is never more than d away, and so must walk at least its length less 2d: over \
         half of it. Each long edge has a stretch of P to itself.",
        lab.show(lab.distance * 4.0)
    );
    let keys = [LONG_AND_SHORT[0], LONG_AND_SHORT[1], Key(Role::Leash, "chosen"), Key(Role::P, "matched to it")];
    Ok(Scene { panels: vec![Panel::curves("Curves", sketch, &keys)], line: None, status, words, choices: long.len() })
}

pub(super) fn long_edges_are_packed(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let inner = Ball::of(lab, input);
    let outer = Ball { radius: inner.radius + lab.distance * 4.0, ..inner };
    let mut sketch = long_and_short(lab);
    let of_p = outer.light(lab.curve(Side::P).edges(), Role::P, &mut sketch);
    let of_long = inner.light(lab.curve(Side::Q).edges().filter(|&edge| is_long(lab, edge)), Role::Leash, &mut sketch);
    sketch.circle(Role::Rungs, outer.centre, outer.radius.0);
    inner.draw(Role::Reach, &mut sketch);
    let status = vec![
        Phrase::new(Role::Reach, format!("r = {}", lab.show(inner.radius))),
        Phrase::new(Role::Leash, format!("long edges within r: {}", lab.show(of_long))),
        Phrase::new(Role::P, format!("P within r + 4d: {}", lab.show(of_p))),
    ];
    let words = "So long edges cannot crowd unless P does. Whatever length of them lies in a ball of radius r, at least \
                 half as much of P lies in the ball of radius r + 4d around it. From this the paper shows: if P is \
                 c-packed, the long edges of Q are 6c-packed. Try to break it.";
    let keys =
        [LONG_AND_SHORT[0], LONG_AND_SHORT[1], Key(Role::Leash, "long, within r"), Key(Role::P, "P within r + 4d")];
    Ok(Scene { panels: vec![Panel::curves("Curves", sketch, &keys)], status, words: words.into(), ..Scene::default() })
}

/// The free space that the two lemmas are about.
pub(super) struct Lemmas {
    s: Simplified,
    radius: Working,
    pub cells: Vec<Cell>,
}

impl Lemmas {
    pub(super) fn at(lab: &Lab, delta: Working) -> Result<Self, Cancelled> {
        let eps = lab.settings.eps;
        let (s, radius) = (Simplified::greedy(lab.curve(Side::P), delta * (eps / 4.0)), delta * (1.0 + eps / 2.0));
        let curves: Both<Curve> = Both { p: s.curve.clone(), q: lab.curve(Side::Q).clone() };
        Ok(Self { cells: free_cells(&curves, radius, &lab.cancel)?, s, radius })
    }

    /// The grid, with the free cells shaded, and those of `lit` lit.
    fn grid(&self, lab: &Lab, lit: usize) -> Panel {
        let whole = Window { min: [0.0; 2], max: Side::BOTH.map(|side| lab.curve(side).edge_count().max(1) as f64) };
        let mut regions = Raster::new(lab.viewport.window.unwrap_or(whole), lab.viewport.size);
        let (chosen, others): (Vec<Cell>, Vec<Cell>) = self.cells.iter().partition(|cell| cell.row == lit);
        for (cells, role) in [(others, Role::Free), (chosen, Role::Gained)] {
            for Cell { column, row } in cells {
                let [low, high] = [0, 1].map(|more| [self.s.original(column + more) as f64, (row + more) as f64]);
                let cell = Window { min: low, max: high }.scaled([0.8; 2], [0.5; 2]);
                if regions.window.contains(cell.centre()) {
                    regions.fill(cell.min, cell.max, role);
                }
            }
        }
        Panel {
            title: "Free cells of S and Q".into(),
            content: Content::FreeSpace {
                regions: Arc::new(regions),
                grid: Sketch::default(),
                sketch: Sketch::default(),
            },
            keys: vec![Key(Role::Free, "free cell"), Key(Role::Gained, "of the chosen edge")],
        }
    }
}

pub(super) fn partners(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let (lemmas, q) = (Lemmas::at(lab, lab.pair().to_work(lab.scale()))?, lab.curve(Side::Q));
    // It starts well inside the curve, and wraps round.
    let row = (input.choice + q.edge_count() / 3) % q.edge_count().max(1);
    let mut sketch = long_and_short(lab);
    let mut status = Vec::new();
    if row < q.edge_count() {
        let edge = q.edge(row);
        let partners: Vec<&Cell> = lemmas.cells.iter().filter(|cell| cell.row == row).collect();
        partners.iter().for_each(|cell| sketch.line(Role::P, ends(lemmas.s.curve.edge(cell.column))));
        sketch.line(Role::Leash, ends(edge));
        sketch.circle(Role::Reach, along(edge, 0.5), edge.length() / 2.0 + lemmas.radius.0);
        let kind = if is_long(lab, edge) { "long" } else { "short" };
        status.push(Phrase::new(Role::Leash, format!("edge {} of Q is {kind}", row + 1)));
        status.push(Phrase::new(Role::P, counted(partners.len(), "partner", "partners")));
        status.push(Phrase::new(Role::Text, format!("Δ = d, ε = {}", significant(lab.settings.eps, 3))));
    }
    let words = "Simplify with μ = εΔ/4. A cell is free if its two edges, the partners, come within (1+ε/2)Δ. All \
                 partners of an edge meet one ball round its middle. For a short edge that ball is small, so they are \
                 few. A long edge may have many, but each such cell is charged to the shorter of its two edges.";
    let curves = Panel::curves("Curves", sketch, &[Key(Role::Leash, "chosen"), Key(Role::P, "its partners")]);
    Ok(Scene {
        panels: vec![curves, lemmas.grid(lab, row)],
        line: None,
        status,
        words: words.into(),
        choices: q.edge_count(),
    })
}

/// Free cells, and what the paper allows if c is no more than was measured.
pub(super) struct Tally {
    pub name: &'static str,
    pub cells: usize,
    pub bound: f64,
}

pub(super) fn tallies(lab: &mut Lab, delta: Working) -> Result<[Tally; 3], Cancelled> {
    let (c, eps, alpha) = (lab.packedness()?.p.at_least, lab.settings.eps, lab.distance / delta);
    let [n, m] = Side::BOTH.map(|side| lab.curve(side).vertex_count() as f64);
    let lemmas = Lemmas::at(lab, delta)?;
    let long = lemmas.cells.iter().filter(|cell| is_long(lab, lab.curve(Side::Q).edge(cell.row))).count();
    let both = lab.pair().work().map(|curve| Simplified::greedy(curve, delta * (eps / 4.0)).curve);
    Ok([
        Tally {
            name: "S, short",
            cells: lemmas.cells.len() - long,
            bound: c * (12.0 + (24.0 + 48.0 * alpha) / eps) * m,
        },
        Tally { name: "S, long", cells: long, bound: c * (15.0 + 24.0 / eps) * (n + m) },
        Tally {
            name: "theorem",
            cells: free_cells(&both, lemmas.radius, &lab.cancel)?.len(),
            bound: c * (27.0 + 48.0 * (1.0 + alpha) / eps) * (n + m),
        },
    ])
}

pub(super) fn theorem(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const FORMULAS: [&str; 3] = ["(12c + 24c/ε + 48cα/ε) m", "(15c + 24c/ε)(n+m)", "(27c + 48c(1+α)/ε)(n+m)"];
    let delta = lab.pair().to_work(lab.scale() * input.factor());
    let muted = |text: &str| Phrase::new(Role::Muted, text);
    let mut rows = vec![vec![muted(""), muted("free cells"), muted("bound ≥")]];
    for (Tally { name, cells, bound }, formula) in tallies(lab, delta)?.into_iter().zip(FORMULAS) {
        let numbers = [Phrase::new(Role::Accent, count(cells)), Phrase::new(Role::Text, count(bound as u64))];
        rows.push([Phrase::new(Role::Text, name)].into_iter().chain(numbers).collect());
        rows.extend([vec![muted(&format!("  {formula}"))], Vec::new()]);
    }
    let [n, m] = Side::BOTH.map(|side| lab.curve(side).vertex_count());
    rows.push(vec![muted("The true c may be larger, and so")]);
    rows.push(vec![muted("may the bounds.")]);
    let status = vec![
        Phrase::new(Role::Leash, format!("Δ = {}", lab.show(delta))),
        Phrase::new(Role::Text, format!("α = d/Δ = {}", significant(lab.distance / delta, 3))),
        Phrase::new(Role::Text, format!("c ≥ {}", numbers::packedness(lab.packedness()?.p.at_least))),
        Phrase::new(Role::Text, format!("ε = {}, n = {n}, m = {m}", significant(lab.settings.eps, 3))),
    ];
    let words = "Two lemmas bound the free cells of S with short and with long edges. The theorem follows: if one of two \
                 curves of n and m vertices is c-packed, their simplifications have O(c(1+α)(n+m)/ε) free cells. For given \
                 c and ε that is linear, so long as Δ is not far below d. Slide Δ down to see α grow.";
    let panels =
        vec![Panel::curves("Curves", long_and_short(lab), &LONG_AND_SHORT), Panel::table("Counted, and proved", rows)];
    Ok(Scene { panels, status, words: words.into(), ..Scene::default() })
}
