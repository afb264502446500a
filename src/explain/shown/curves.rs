//! The panel of the curves.

use std::sync::Arc;

use super::{CurvesPicture, Shown, inset};
use crate::explain::inside::Told;
use crate::explain::scene::{Axes, Key, Panel, Picture, Report};
use crate::explain::{Aspect, Tool};
use crate::geometry::{Position, Side};
use crate::picture::curves::Drawing;
use crate::picture::{DiagramPicture, Layers, Projection, Role, Sketch, Symbol};
use crate::{Comparison, Link};

/// How many leashes stand for a whole matching.
const RUNGS: u8 = 48;

/// Curves with nothing of a search on them: the close-up of `painted` if it has one, and otherwise the whole.
pub(crate) fn bare_curves(title: &str, comparison: &Arc<Comparison>, painted: &CurvesPicture) -> Panel {
    let ink = painted.close_up.as_ref().unwrap_or(&painted.whole);
    let mut layers = Layers::of_ink(ink, ink.dots.window);
    painted.drawing.mark_ends(&mut layers.overlay);
    let axes = Axes::Curves { comparison: comparison.clone(), projection: painted.drawing.projection };
    let has_originals = ink.sketch.strokes.iter().any(|stroke| stroke.role == Role::Muted);
    let legend = Vec::from_iter(sides().into_iter().chain(has_originals.then(|| Key::new(Role::Muted, "original"))));
    Panel::picture(title, Picture::new(axes, layers), &legend)
}

fn sides() -> [Key; 2] {
    Side::BOTH.map(|side| Key::new(Role::of(side), side.to_string()))
}

pub(super) fn panel(shown: &Shown) -> Panel {
    let (request, view) = (&shown.request, shown.request.view);
    let title = if view.unsimplified { "Originals" } else { "Curves" };
    let Some((painted, window)) = shown.curves().zip(shown.curves_window()) else {
        return Panel::report(title, Report::new(0));
    };
    let close_up = painted.close_up.as_ref().zip(view.curves);
    let main = close_up.filter(|_| !view.swapped).map_or(&painted.whole, |(ink, _)| ink);
    let mut layers = Layers::of_ink(main, window);
    let mut legend = Vec::from(sides());
    rungs(shown, &mut layers.grid, &mut legend);
    overlay(shown, painted, &mut layers.overlay, &mut legend);
    legend.extend(keys_to_the_ink(shown, &main.sketch));

    let axes = Axes::Curves { comparison: request.subject.0.clone(), projection: request.projection };
    let mut picture = Picture::new(axes, layers);
    if let Some((ink, aim)) = close_up {
        let (ink, window) = if view.swapped { (ink, aim) } else { (&painted.whole, painted.home) };
        let other = Layers { overlay: Sketch::default(), ..Layers::of_ink(ink, window) };
        inset::add(&mut picture, request.viewport.curves, other, request);
    }
    let mut details = [inset::name(view.curves, request), request.projection.name(request.pair().dimension())];
    // Which plane is shown matters more than that it is a close-up.
    if matches!(request.projection, Projection::Axes { .. } | Projection::Oblique) {
        details.reverse();
    }
    let costliest = painted.has_only_the_costliest.then(|| "costliest edges".into());
    Panel {
        details: costliest.into_iter().chain(details.into_iter().flatten()).collect(),
        ..Panel::picture(title, picture, &legend)
    }
}

fn keys_to_the_ink(shown: &Shown, ink: &Sketch) -> impl Iterator<Item = Key> {
    let part = shown.request.comparison().variant().part;
    let faint = if part.is_some() && shown.request.view.free_space.is_none() { "not walked" } else { "elsewhere" };
    let all = [(Role::Muted, "original"), (Role::faint(part.unwrap_or(Side::P)), faint)];
    let is_drawn = |&(role, _): &(Role, &str)| ink.strokes.iter().take(2000).any(|stroke| stroke.role == role);
    all.into_iter().filter(is_drawn).map(|(role, text)| Key::new(role, text))
}

fn drawing_of(shown: &Shown, diagram: &DiagramPicture) -> Drawing {
    Drawing { projection: shown.request.projection, curves: diagram.curves.clone() }
}

fn rungs(shown: &Shown, sketch: &mut Sketch, legend: &mut Vec<Key>) {
    let is_wanted = shown.request.view.matching && !shown.request.tool.is(Tool::WALK);
    let Some((diagram, walk)) = shown.finished().zip(shown.walk()).filter(|_| is_wanted) else { return };
    let drawing = drawing_of(shown, diagram);
    for rung in 0..=RUNGS {
        sketch.line(Role::Rungs, drawing.ends_of(walk.at(f64::from(rung) / f64::from(RUNGS))));
    }
    legend.push(Key::new(Role::Rungs, "matching"));
}

/// What moves on top of the curves.
fn overlay(shown: &Shown, painted: &CurvesPicture, sketch: &mut Sketch, legend: &mut Vec<Key>) {
    let request = &shown.request;
    // The walkers go on top of the starts and the ends.
    match request.overview() {
        Some(overview) => painted.drawing.mark_starts(overview.on_whole(Link::default()), sketch),
        None => painted.drawing.mark_ends(sketch),
    }
    let is_free_to_draw = request.view.cursor.is_none() && !matches!(request.tool, Tool::Slow(_));
    if let Some(Told { on_curves, .. }) = shown.drawn().filter(|_| is_free_to_draw) {
        sketch.cover(&on_curves.sketch);
        legend.extend_from_slice(&on_curves.legend);
    } else if let Some((diagram, link)) = shown.diagram().zip(shown.leash()) {
        walkers(shown, diagram, link, sketch, legend);
    }
    match (request.tool, shown.packedness()) {
        (Tool::Edit(vertex), _) => {
            let anchor = Position::at(request.comparison().anchor(vertex.side, vertex.index));
            let place = Drawing::whole(request.pair(), request.projection).place(vertex.side, anchor);
            sketch.mark(Role::of(vertex.side), Symbol::Cursor, place);
        }
        (Tool::Slow(Aspect::Cells | Aspect::LongEdges), Some(balls)) => {
            for side in Side::BOTH {
                let centre = request.projection.place(&balls[side].centre, 0.0);
                painted.drawing.draw_ball(Role::of(side), centre, balls[side].radius, sketch);
                if request.projection.is_to_scale() {
                    sketch.mark(Role::of(side), Symbol::Cursor, centre);
                }
            }
        }
        _ => {}
    }
}

fn walkers(shown: &Shown, diagram: &DiagramPicture, link: Link, sketch: &mut Sketch, legend: &mut Vec<Key>) {
    let (request, drawing) = (&shown.request, drawing_of(shown, diagram));
    let radius = request.pair().to_work(diagram.request.diagram.radius);
    let leash = |length| {
        Key::new(
            Role::Leash,
            format!("leash {}", request.lengths().with_digits(4).show(request.pair().to_given(length))),
        )
    };
    let reach = Key::new(Role::Reach, if request.pictured_call().is_some() { "radius" } else { "its reach" });
    match diagram.gate() {
        _ if request.view.cursor.is_some() || request.tool.is(Tool::WALK) => {
            drawing.draw_leash(link, sketch);
            legend.push(leash(link.length(&diagram.curves.map(|curve| curve.curve.clone()))));
        }
        Some(gate) if request.tool.is(Tool::EDIT) => {
            gate.links.into_iter().for_each(|link| sketch.line(Role::Leash, drawing.ends_of(link)));
            legend.push(leash(gate.leash));
        }
        Some(gate) if request.view.matching => {
            gate.links.into_iter().for_each(|link| drawing.draw_leash(link, sketch));
            legend.push(leash(gate.leash));
        }
        Some(gate) => {
            drawing.draw_gate(gate, radius, sketch);
            // What the gate of a call takes would give away the distance, which the search has yet to find.
            let unmeasured = request.pictured_call().map(|_| Key::new(Role::Leash, "leash"));
            legend.extend([unmeasured.unwrap_or_else(|| leash(gate.leash)), reach]);
        }
        None => {
            drawing.draw_ball(Role::Reach, drawing.place(Side::P, link.p), radius, sketch);
            for side in Side::BOTH {
                let edge = link.on(side).vertex;
                sketch.line(Role::Frontier, [edge, edge + 1].map(|vertex| drawing.place(side, Position::at(vertex))));
                sketch.mark(Role::of(side), Symbol::Walker, drawing.place(side, link.on(side)));
            }
            legend.extend([reach, Key::new(Role::Frontier, "this cell")]);
        }
    }
}
