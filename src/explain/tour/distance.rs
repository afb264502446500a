//! Chapter 1: the distance.

use super::{Input, Lab, STEPS_AN_EDGE};
use crate::Link;
use crate::cancel::Cancelled;
use crate::explain::numbers::significant;
use crate::explain::scene::{Key, Phrase, Scene};
use crate::geometry::{Both, ChordTree, Motion, Position, Side, Working};
use crate::picture::{Diagram, Evidence, Pause, Role, Symbol};

fn leash(lab: &Lab, link: Link) -> Working {
    link.length(lab.pair().work())
}

/// Where the curves cross, a best walk's leash is 0 but for rounding.
fn rounded_off(lab: &Lab, leash: Working) -> Working {
    if leash < lab.distance * 1e-6 { Working::ZERO } else { leash }
}

/// The best walk, as it is at the time of `input`.
fn watch(lab: &Lab, input: &Input, words: String) -> Scene {
    let link = lab.best.at(input.time);
    let status = vec![
        Phrase::new(Role::Leash, format!("leash now {}", lab.show(rounded_off(lab, leash(lab, link))))),
        Phrase::new(Role::Text, format!("at its longest {}", lab.show(lab.distance))),
    ];
    let panels = vec![lab.walkers(link).with(&[], |sketch| lab.mark_vertices(sketch))];
    Scene { panels, status, words, telling_time: lab.best.longest_at, ..Scene::default() }
}

pub(super) fn owner_and_dog(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let words = format!(
        "A curve is a chain of straight edges between points, its vertices. An owner walks along the curve P and a dog \
         along Q, each from start to end. Either may slow down or wait, but neither may go back. The Fréchet distance \
         d is the length of the shortest leash that allows such a walk. Here d = {}, and this walk needs no more.",
        lab.show(lab.distance)
    );
    Ok(watch(lab, input, words))
}

/// The student's walk so far.
struct Attempt {
    links: Vec<Link>,
    now: Link,
    status: Vec<Phrase>,
}

impl Attempt {
    fn of(lab: &Lab, input: &Input) -> Self {
        let link = |steps: &Both<usize>| {
            Link::from_point(
                Side::BOTH
                    .map(|side| (steps[side] as f64 / STEPS_AN_EDGE as f64).min(lab.curve(side).edge_count() as f64)),
            )
        };
        let links: Vec<Link> = [Both::default()].iter().chain(&input.trail).map(link).collect();
        // Each step stays on one edge of each curve, so the leash is longest at one of its ends.
        let longest = links.iter().map(|&link| leash(lab, link)).fold(Working::ZERO, Working::max);
        let now = links[links.len() - 1];
        let mut status = vec![
            Phrase::new(Role::Leash, format!("leash now {}", lab.show(leash(lab, now)))),
            Phrase::new(Role::Text, format!("longest so far {}", lab.show(longest))),
            Phrase::new(Role::Yes, format!("best possible {}", lab.show(lab.distance))),
        ];
        if now.point() == Side::BOTH.map(|side| lab.curve(side).edge_count() as f64) {
            status[0] = Phrase::new(Role::Accent, "You made it!");
        }
        Self { links, now, status }
    }
}

pub(super) fn walk_them(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let Attempt { now, status, .. } = Attempt::of(lab, input);
    let words =
        "A walk is only as good as its longest leash. Simply keeping in step, vertex for vertex, needs more than d.";
    let task = "Do better: → moves the owner a step, ↑ the dog, and Space both. Bring both to the ends of their \
                curves. If you regret a step, ← takes it back.";
    Ok(Scene { panels: vec![lab.walkers(now)], status, words: words.into(), task, ..Scene::default() })
}

pub(super) fn free_space(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let Attempt { links, now, status } = Attempt::of(lab, input);
    let map = lab.map()?.with(&[Key::new(Role::Leash, "this walk")], |sketch| {
        sketch.line(Role::Leash, links.iter().map(|link| link.point()));
        sketch.mark(Role::Leash, Symbol::Walker, now.point());
    });
    let words = "The second picture is a map, on which each point is a pair of positions: across is the owner's, and \
                 up the dog's, counted in vertices. So a walk is a line on it. A point is free, and shaded, if the \
                 leash is long enough there. A best walk never leaves this free space.";
    Ok(Scene {
        panels: vec![lab.walkers(now), map],
        status,
        words: words.into(),
        task: "Can you follow it?",
        ..Scene::default()
    })
}

/// The Hausdorff distance to two digits, from points spread along every edge.
fn hausdorff(lab: &Lab) -> Working {
    const POINTS_AN_EDGE: u8 = 200;
    let mut farthest = Working::ZERO;
    for side in Side::BOTH {
        let (curve, other) = (lab.curve(side), ChordTree::new(lab.curve(side.other())));
        for edge in 0..curve.edge_count().max(1) {
            for step in 0..=POINTS_AN_EDGE {
                let point = curve.point_at(Position::on(edge, f64::from(step) / f64::from(POINTS_AN_EDGE)));
                farthest = farthest.max(other.nearest(&point, Motion::Continuous).distance);
            }
        }
    }
    farthest
}

pub(super) fn order(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let words = format!(
        "As sets of points these curves are close: no point of one is more than about {} from the other. That largest \
         gap is the Hausdorff distance. But when the dog's curve doubles back, the owner may not follow, and does best \
         to wait half-way. Order counts, and the Fréchet distance is {}.",
        significant(lab.pair().to_given(hausdorff(lab)), 2),
        lab.show(lab.distance)
    );
    Ok(watch(lab, input, words))
}

/// The free space at a leash that the student slides, from `start` times d.
fn slide(lab: &mut Lab, input: &Input, start: f64, pause: Pause, words: &str) -> Result<Scene, Cancelled> {
    let delta = start * lab.scale() * input.factor();
    let picture = lab.paint(Diagram::exact(delta), pause)?;
    let centre = picture.place().unwrap_or(lab.best.at(0.5));
    let curves = lab.curves().with(&[Key::new(Role::Reach, "within Δ")], |sketch| {
        let holder = picture.gate().map_or(Side::P, |gate| gate.holder);
        let at = lab.drawing.place(holder, centre.on(holder));
        lab.drawing.draw_ball(Role::Reach, at, lab.pair().to_work(delta), sketch);
        sketch.mark(Role::of(holder), Symbol::Walker, at);
    });
    let mut status = vec![Phrase::new(Role::Leash, format!("leash Δ = {}", lab.lengths().show(delta)))];
    status.extend(picture.evidence.as_ref().map(|evidence| match evidence {
        Evidence::Path { .. } => Phrase::new(Role::Yes, "a path gets through, so d ≤ Δ"),
        Evidence::Cut { .. } => Phrase::new(Role::No, "no path gets through, so d > Δ"),
    }));
    let mut space = lab.free_space("Free space", &picture);
    if picture.whole.window.span() == [1.0; 2] {
        space = space.with(&[Key::new(Role::Accent, "sides of the cell")], |sketch| {
            sketch.rectangle(Role::Accent, picture.whole.window)
        });
    }
    Ok(Scene { panels: vec![curves, space], status, words: words.into(), ..Scene::default() })
}

pub(super) fn one_cell(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let words = "One straight edge of P and one of Q make one cell of the map. Call the length of the leash Δ; the \
                 circle is its reach. Unless the edges are parallel, the free points are those of an ellipse, cut off \
                 by the sides of the cell. It grows with Δ.";
    slide(lab, input, 0.87, Pause::BeforeStart, words)
}

pub(super) fn parallel_edges(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let words = "On parallel edges both can move on together with no change in the leash, so the ellipse is stretched \
                 into a straight band. Either way the free part of a cell is convex: between two of its points you \
                 can go straight. That is what makes the distance computable.";
    slide(lab, input, 0.7, Pause::BeforeStart, words)
}

pub(super) fn monotone_path(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let words = "Longer curves have a cell for each pair of edges. A path is a walk that stays free and is monotone: \
                 it goes from bottom left to top right, never left or down. What it can get to is reachable; crosses \
                 mark where it is held up. Even a free space of one piece has no path if the way on leads back. The \
                 least Δ with a path is d.";
    slide(lab, input, 0.7, Pause::AtEnd, words)
}
