//! The first half of chapter 3: what is packed. It follows the paper's proof, in which S is the simplified P.

use super::pairs::HOOK_SPACING;
use super::{Input, Lab};
use crate::cancel::Cancelled;
use crate::explain::numbers::{self, counted, significant};
use crate::explain::scene::{Key, Phrase, Scene};
use crate::geometry::segment::{Segment, distance};
use crate::geometry::{Packedness, Side, Simplified, Working};
use crate::picture::{Point, Role, Sketch, Symbol};

fn drawn(point: &[f64]) -> Point {
    [point[0], point[1]]
}

pub(super) fn along(edge: Segment, share: f64) -> Point {
    [0, 1].map(|k| edge.start[k] + share * (edge.end[k] - edge.start[k]))
}

pub(super) fn ends(edge: Segment) -> [Point; 2] {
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
        // Down, like the bound on c that it is read beside.
        let ratio = significant((inside / ball.radius * 100.0 + 1e-6).floor() / 100.0, 9);
        status.push(Phrase::new(Role::of(side), format!("{side} inside: {} = {ratio} r", lab.show(inside))));
    }
    ball.draw(Role::Reach, &mut sketch);
    let words = format!(
        "A curve is c-packed if no ball (in the plane, a disc), of any radius r, holds more than c·r of its length. A \
         straight line has c = 2; a scribble has a large c. One ball only ever gives a lower bound on c: the fullest \
         found for P shows that c is at least {}.",
        numbers::packedness(fullest.at_least)
    );
    let keys = [Key::new(Role::P, "P in the ball"), Key::new(Role::Q, "Q in the ball")];
    let title = if shows_fullest { "The fullest ball found for P" } else { "Curves" };
    Ok(Scene {
        panels: vec![lab.panel(title, sketch, &keys)],
        status,
        words,
        task: "Hunt for a full ball.",
        ..Scene::default()
    })
}

pub(super) fn stays_packed(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let spacing = lab.pair().to_work(HOOK_SPACING * input.factor().min(1.8));
    let simplified = Simplified::greedy(lab.curve(Side::P), spacing).curve;
    let balls = [lab.packedness()?.p, Packedness::estimate(&simplified, &lab.cancel)?];
    let mut status = vec![Phrase::new(Role::Leash, format!("μ = {}", lab.show(spacing)))];
    let (mut panels, room) = (Vec::new(), lab.drawing.home().scaled([1.15; 2], [0.7; 2]));
    for ((name, curve), found) in [("P", lab.curve(Side::P)), ("S", &simplified)].into_iter().zip(balls) {
        let mut sketch = Sketch::default();
        sketch.line(Role::FaintP, lab.drawing.vertices(Side::P));
        sketch.line(Role::P, curve.vertices().map(drawn));
        curve.vertices().for_each(|vertex| sketch.mark(Role::P, Symbol::Vertex, drawn(vertex)));
        Ball::fullest(&found).draw(Role::Reach, &mut sketch);
        let corner = [room.min[0] + 0.1 * room.span()[0], room.max[1] - 0.1 * room.span()[1]];
        sketch.line(Role::Leash, [corner, [corner[0] + spacing.0, corner[1]]]);
        let title = format!("{name}: {}", counted(curve.vertex_count(), "vertex", "vertices"));
        panels.push(lab.close_up(
            room,
            title,
            sketch,
            &[Key::new(Role::Reach, "fullest ball found"), Key::new(Role::Leash, "μ")],
        ));
        status.push(Phrase::new(Role::Text, format!("{name} needs c ≥ {}", numbers::packedness(found.at_least))));
    }
    let words = "Say that P is packed, and call its simplification S. Its shortcuts can crowd into a ball more than \
                 P did, but not by much: if P is c-packed, then S is 6c-packed, whatever μ is. And every edge of S \
                 is at least μ long. Packed edges that are not tiny cannot crowd: few of them meet a ball not much \
                 wider than μ.";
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
        let on_it = Vec::from_iter(
            lab.best
                .points()
                .filter(|link| (row as f64..=(row + 1) as f64).contains(&link[1]) && link[1].fract() > 0.0),
        );
        for &link in on_it.iter().step_by(on_it.len() / 12 + 1) {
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
         runs along a long edge, the owner is never more than d away, and so must walk at least its length less 2d: \
         over half of it. Each long edge has a stretch of P to itself.",
        lab.show(lab.distance * 4.0)
    );
    let keys = [
        Key::new(Role::Q, "long"),
        Key::new(Role::FaintQ, "short"),
        Key::new(Role::Leash, "chosen"),
        Key::new(Role::P, "its stretch of P"),
        Key::new(Role::Rungs, "leashes"),
    ];
    Ok(Scene {
        panels: vec![lab.panel("Curves", sketch, &keys)],
        status,
        words,
        choices: long.len(),
        ..Scene::default()
    })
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
    let words = "So long edges cannot crowd unless P does. Whatever length of them lies in a ball of radius r, at \
                 least half as much of P lies in the ball of radius r + 4d around it. From this the paper shows: if P \
                 is c-packed, the long edges of Q are 6c-packed.";
    let keys = [
        Key::new(Role::Q, "long"),
        Key::new(Role::FaintQ, "short"),
        Key::new(Role::Leash, "long, within r"),
        Key::new(Role::P, "P within r + 4d"),
    ];
    Ok(Scene {
        panels: vec![lab.panel("Curves", sketch, &keys)],
        status,
        words: words.into(),
        task: "Try to break it.",
        ..Scene::default()
    })
}
