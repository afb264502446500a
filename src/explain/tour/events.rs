//! The end of chapter 1: the places that decide the distance, and the discrete distance.

use super::{Input, Lab};
use crate::cancel::Cancelled;
use crate::explain::scene::{Key, Panel, Phrase, Scene, Swatch};
use crate::geometry::Side;
use crate::picture::{Diagram, DiagramRequest, Evidence, Gate, Mark, Overview, Pause, Role, Size, Stroke, Symbol};
use crate::{BottleneckKind, Link, Measurement, Options, Variant};

const MOST_GATES: usize = 12;

/// The gates that hold up a walk, one after another, as the leash grows from nothing.
pub(super) fn gates(lab: &mut Lab) -> Result<Vec<Gate>, Cancelled> {
    let mut gates = vec![Gate::at(Link::default(), lab.pair().work())];
    while gates.len() < MOST_GATES {
        match lab.paint(opened(lab, &gates[gates.len() - 1]), Pause::AtEnd)?.evidence {
            Some(Evidence::Cut { gate, .. }) => gates.push(gate),
            _ => break,
        }
    }
    Ok(gates)
}

fn opened(lab: &Lab, gate: &Gate) -> Diagram {
    Diagram::exact(lab.pair().just_above(lab.pair().to_given(gate.leash)))
}

pub(super) fn kind(lab: &Lab, gate: &Gate) -> BottleneckKind {
    let end = Side::BOTH.map(|side| lab.curve(side).edge_count() as f64);
    match gate.links {
        [first, second] if first != second => BottleneckKind::OutOfOrder,
        [link, _] if [[0.0; 2], end].contains(&link.point()) => BottleneckKind::EndPoint,
        _ => BottleneckKind::VertexEdge,
    }
}

pub(super) fn critical_events(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let gates = gates(lab)?;
    let index = input.choice.min(gates.len() - 1);
    let gate = gates[index];
    let picture = lab.paint(opened(lab, &gate), Pause::AtEnd)?;
    let mut space = lab.free_space(format!("Free space at Δ = {}", lab.show(gate.leash)), &picture);
    space.legend.retain(|key| matches!(key.swatch, Swatch::Colour(_)));
    let space = space.with(&[Key::mark(Role::Leash, Symbol::Walker, "gate")], |sketch| {
        sketch.marks.clear();
        gate.links.into_iter().for_each(|link| sketch.mark(Role::Leash, Symbol::Walker, link.point()));
    });
    let curves = lab.curves().with(&[Key::new(Role::Leash, "leash")], |sketch| {
        lab.mark_vertices(sketch);
        gate.links.into_iter().for_each(|link| lab.drawing.draw_leash(link, sketch));
    });
    let words = match kind(lab, &gate) {
        BottleneckKind::EndPoint => {
            "As Δ grows, the way opens at one narrow place after another. Call these gates (in the literature, \
             critical events). There are three kinds. The first is an end point: both walkers must start together, and \
             end together."
        }
        BottleneckKind::OutOfOrder => {
            "The third kind is two vertices out of order along an edge. One curve turns back, and the other walker \
             waits where it is equally far from both. On the map the path just gets by without going back. The \
             distance d is always the length at which some gate opens."
        }
        _ => {
            "The second kind of gate is a vertex against an edge. The leash must reach from the vertex to the nearest \
             point of that edge. On the map, the free parts of two neighbouring cells just touch."
        }
    };
    let mut status = vec![
        Phrase::new(Role::Text, format!("gate {} of {}", index + 1, gates.len())),
        Phrase::new(Role::Leash, format!("opens at Δ = {}", lab.show(gate.leash))),
    ];
    status.extend(matches!(picture.evidence, Some(Evidence::Path { .. })).then(|| Phrase::new(Role::Yes, "that is d")));
    let panels = vec![curves, space];
    Ok(Scene { panels, status, words: words.into(), choices: gates.len(), ..Scene::default() })
}

pub(super) fn discrete(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let hopping = Variant { discrete: true, ..Variant::PLAIN };
    let options = Options::default().with_variant(&hopping).with_cancel(&lab.cancel);
    let overview =
        Overview::new(lab.pair(), Measurement::of(lab.pair(), options).map_err(|_| Cancelled)?, &lab.cancel)?;
    let delta = 1.15 * lab.scale() * input.factor();
    let picture = lab.paint(Diagram::exact(delta), Pause::BeforeStart)?;
    let corners = overview.paint(DiagramRequest { size: Size::new(1, 1), ..picture.request }, &lab.cancel)?;
    let glide = (delta >= lab.scale()).then_some(Key::new(Role::Path, "glide"));
    let space = lab.free_space("Free space", &picture).with(glide.as_slice(), |sketch| {
        sketch.strokes.extend(glide.as_ref().map(|_| Stroke::new(Role::Path, lab.best.points())));
        sketch.marks.extend(corners.marks.iter().map(|&mark| Mark {
            symbol: Symbol::Walker,
            role: Role::Accent,
            ..mark
        }));
    });
    let curves: Panel =
        lab.curves().with(&[Key::new(Role::Leash, "gliding"), Key::new(Role::Accent, "hopping")], |sketch| {
            lab.mark_vertices(sketch);
            sketch.line(Role::Leash, lab.drawing.ends_of(lab.best.at(lab.best.longest_at)));
            overview.gate().inspect(|gate| sketch.line(Role::Accent, lab.drawing.ends_of(gate.links[0])));
        });
    let need = |name: &str, distance: f64| {
        let (role, verdict) = if delta >= distance { (Role::Yes, "Δ will do") } else { (Role::No, "Δ is short") };
        Phrase::new(role, format!("{name} needs {}: {verdict}", lab.lengths().show(distance)))
    };
    let status = vec![
        Phrase::new(Role::Leash, format!("Δ = {}", lab.lengths().show(delta))),
        need("gliding", lab.scale()),
        need("hopping", overview.distance()),
    ];
    let words = "Many programs give the discrete Fréchet distance. There the walkers do not glide along edges, but hop \
                 from vertex to vertex, so on the map they stand only on corners of cells. Each row and column of \
                 corners then needs a free one. So hopping never needs less than gliding, and on long edges it can \
                 need far more.";
    let panels = vec![
        Panel { title: "The longest leashes".into(), ..curves },
        space.with(&[Key::mark(Role::Accent, Symbol::Walker, "free corner")], |_| {}),
    ];
    Ok(Scene { panels, status, words: words.into(), ..Scene::default() })
}
