//! The curve pane.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::{Pen, inset};
use crate::explain::numbers::{Lengths, fitted, round_down};
use crate::geometry::{Position, Side, Working};
use crate::picture::curves::Drawing;
use crate::picture::{Layers, Pane, Projection, Role, Sketch, Symbol, Window};
use crate::tui::explorer::{CurvesPicture, Explorer, Tool};
use crate::tui::layout::{padded, row};
use crate::{Comparison, Link};

pub(super) fn pane(pen: &mut Pen, explorer: &Explorer) {
    let (layout, view, projection) = (explorer.layout(), explorer.camera().view(), explorer.camera().projection());
    let (pane, area) = (layout.pane(Pane::Curves), layout.inside(Pane::Curves));
    let name = projection.name(explorer.comparison().pair().dimension());
    let title = if view.unsimplified { "Originals" } else { "Curves" };
    let mut details = inset::details(view, view.curves.is_some(), name.clone());
    // Which plane is shown matters more than that it is a close-up.
    if let (Some(name), Projection::Axes { .. } | Projection::Oblique) = (name, projection) {
        details.insert(1, name);
    }
    if shows_only_the_costliest(explorer) {
        details = vec!["only the costliest edges".into(), "costliest".into()];
    }
    pen.title(pane, title, &details, view.focus == Pane::Curves);
    let Some((picture, window)) = explorer.results().curves(projection).zip(explorer.curves_window()) else { return };

    let whole_is_main = explorer.camera().main_aim().curves.is_none();
    let main = picture.close_up.as_ref().filter(|_| !whole_is_main).unwrap_or(&picture.whole);
    let mut overlay = overlay(explorer, picture, Sketch { strokes: Vec::new(), marks: main.sketch.marks.clone() });
    let keys = keys(explorer, &overlay, &main.sketch);
    let small = layout.inset(Pane::Curves);
    let is_clear = inset::is_clear(layout, Pane::Curves, window, &overlay);
    let inset = view.curves.filter(|_| is_clear).map(|aim| {
        if whole_is_main {
            inset::outline(&mut overlay, aim, window, area);
            return Layers {
                ink: picture.close_up.clone(),
                ..Layers::of(picture.drawing.window(aim, pen.look.resolution(small)), Sketch::default())
            };
        }
        let mut map = Layers {
            ink: Some(picture.whole.clone()),
            ..Layers::of(picture.drawing.window(picture.home, pen.look.resolution(small)), Sketch::default())
        };
        inset::outline(&mut map.overlay, window, map.window, small);
        map
    });
    pen.picture(area, Layers { ink: Some(main.clone()), ..Layers::of(window, overlay) });
    if let Some(layers) = inset {
        inset::draw(pen, layout, Pane::Curves, layers);
    }
    legend(pen, padded(row(pane, pane.height - 2)), explorer.comparison(), projection, window, area.width);
    if layout.legend().x > 0 || layout.pane(Pane::FreeSpace).is_empty() {
        let entries = keys
            .into_iter()
            .map(|(role, word)| vec![pen.swatch(role), pen.span(Role::Muted, format!(" {word}"))])
            .collect();
        pen.entries(padded(row(pane, pane.height - 1)), entries);
    }
}

/// Whether the curves are too much of a tangle to be coloured by their costs.
fn shows_only_the_costliest(explorer: &Explorer) -> bool {
    let has_sides = |picture: &CurvesPicture| picture.whole.sketch.strokes.iter().any(|stroke| stroke.role == Role::P);
    explorer.tool() == Tool::Slow { shows_long_edges: false }
        && explorer.results().cell_counts().is_some_and(|counts| counts.total > 0)
        && explorer.results().curves(explorer.camera().projection()).is_some_and(has_sides)
}

/// What the legend explains besides the two curves.
fn keys(explorer: &Explorer, overlay: &Sketch, curves: &Sketch) -> Vec<(Role, &'static str)> {
    let reach = if explorer.tool().in_place_of_the_call().is_some() { "its reach" } else { "radius" };
    let part = explorer.comparison().variant().part;
    let faint =
        if part.is_some() && explorer.camera().view().free_space.is_none() { "not walked" } else { "elsewhere" };
    let is_drawn =
        |role: Role| overlay.strokes.iter().chain(curves.strokes.iter().take(2000)).any(|stroke| stroke.role == role);
    let all = [
        (Role::Leash, "leash"),
        (Role::Reach, reach),
        (Role::Frontier, "this cell"),
        (Role::Muted, "original"),
        (Role::faint(part.unwrap_or(Side::P)), faint),
    ];
    all.into_iter().filter(|&(role, _)| is_drawn(role)).collect()
}

/// Adds to `sketch` what moves on top of the curves.
fn overlay(explorer: &Explorer, picture: &CurvesPicture, mut sketch: Sketch) -> Sketch {
    let (projection, pair) = (explorer.camera().projection(), explorer.comparison().pair());
    // The walkers go on top of the starts and the ends.
    match explorer.overview() {
        Some(overview) => picture.drawing.mark_starts(overview.on_whole(Link::default()), &mut sketch),
        None => picture.drawing.mark_ends(&mut sketch),
    }
    if let Some((diagram, link)) = explorer.results().diagram().zip(explorer.leash()) {
        let drawing = Drawing { projection, curves: diagram.curves.clone() };
        let radius = pair.to_work(diagram.request.diagram.radius);
        match (explorer.tool(), diagram.gate()) {
            _ if explorer.is_inspecting() => drawing.draw_leash(link, &mut sketch),
            (Tool::Walk { .. }, _) => drawing.draw_leash(link, &mut sketch),
            (Tool::Edit(_), Some(gate)) => {
                for link in gate.links {
                    sketch.line(Role::Leash, drawing.ends_of(link));
                }
            }
            (_, Some(gate)) => drawing.draw_gate(gate, radius, &mut sketch),
            (_, None) => {
                drawing.draw_ball(Role::Reach, drawing.place(Side::P, link.p), radius, &mut sketch);
                for side in Side::BOTH {
                    let edge = link.on(side).vertex;
                    sketch
                        .line(Role::Frontier, [edge, edge + 1].map(|vertex| drawing.place(side, Position::at(vertex))));
                    sketch.mark(Role::of(side), Symbol::Walker, drawing.place(side, link.on(side)));
                }
            }
        }
    }
    match (explorer.tool(), explorer.results().packedness()) {
        (Tool::Edit(vertex), _) => {
            sketch.mark(Role::of(vertex.side), Symbol::Cursor, explorer.editor().place_of(vertex))
        }
        (Tool::Slow { .. }, Some(balls)) => {
            for side in Side::BOTH {
                let centre = projection.place(&balls[side].centre, 0.0);
                picture.drawing.draw_ball(Role::of(side), centre, balls[side].radius, &mut sketch);
                if projection.is_to_scale() {
                    sketch.mark(Role::of(side), Symbol::Cursor, centre);
                }
            }
        }
        _ => {}
    }
    sketch
}

/// The curves' colours, and a bar to scale. Against the index there is no one scale, so the range is given.
pub(super) fn legend(
    pen: &mut Pen,
    area: Rect,
    comparison: &Comparison,
    projection: Projection,
    window: Window,
    columns: u16,
) {
    let pair = comparison.pair();
    let scale = if projection.is_to_scale() {
        let per_column = pair.to_given(Working(window.span()[0])) / f64::from(columns);
        let length = round_down(per_column * f64::from((columns / 3).clamp(3, 20)));
        let inner = ((length / per_column).round() as usize).clamp(1, 40) - 1;
        format!("├{}┤ {}", "─".repeat(inner), Lengths { frame: comparison.frame(), digits: 1 }.show(length))
    } else {
        let [low, high] = [window.min[1], window.max[1]].map(|value| fitted(pair.to_given(Working(value)), 3, 6));
        format!("↑ {low} to {high}")
    };
    let rest = pen.right(area, pen.span(Role::Muted, scale));
    let keys: Vec<Span> = Side::BOTH
        .into_iter()
        .flat_map(|side| [pen.swatch(Role::of(side)), pen.bold(Role::of(side), format!("{side} "))])
        .collect();
    pen.line(rest, keys);
}
