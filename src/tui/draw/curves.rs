//! The curve pane.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::Pen;
use crate::Comparison;
use crate::explain::numbers::{Lengths, fitted, round_down};
use crate::geometry::{Position, Side, Working};
use crate::picture::curves::Drawing;
use crate::picture::{Projection, Role, Sketch, Symbol, Window};
use crate::store::Pane;
use crate::tui::explorer::{CurvesPicture, Explorer, Tool};
use crate::tui::layout::{padded, pixels, row};

/// Vertices are marked only where there is room for that not to hide the edges.
const ROOMY: u16 = 40;

pub(super) fn pane(pen: &mut Pen, explorer: &Explorer) {
    let pane = explorer.layout().pane(Pane::Curves);
    let projection = explorer.camera().projection();
    let details = Vec::from_iter(projection.name(explorer.comparison().pair().dimension()));
    pen.title(pane, "Curves", &details, explorer.camera().view().focus == Pane::Curves);
    if let Some((picture, window)) =
        explorer.results().curves(explorer.camera().projection()).zip(explorer.curves_window())
    {
        let area = explorer.layout().inside(Pane::Curves);
        draw(pen, area, picture, window, overlay(explorer, picture, area));
        legend(
            pen,
            padded(row(pane, pane.height - 1)),
            explorer.comparison(),
            projection,
            window,
            area.width,
            &keys(explorer, picture),
        );
    }
}

/// What the legend explains besides the two curves.
fn keys(explorer: &Explorer, picture: &CurvesPicture) -> Vec<(Role, &'static str)> {
    let leash = explorer
        .leash()
        .map(|_| (Role::Leash, if matches!(explorer.tool(), Tool::Sweep(_)) { "this cell" } else { "leash" }));
    let thinned = Side::BOTH.into_iter().find(|&side| !picture.drawing.curves[side].is_whole());
    leash.into_iter().chain(thinned.map(|side| (Role::faint(side), "unsimplified"))).collect()
}

/// The picture, with `overlay` on top.
pub(super) fn draw(pen: &mut Pen, area: Rect, picture: &CurvesPicture, window: Window, overlay: Sketch) {
    let mut ink = picture.ink.seen_through(window, pixels(area));
    ink.sketch(&overlay.strokes);
    pen.picture(area, None, &ink);
    pen.marks(area, window, &overlay);
}

fn overlay(explorer: &Explorer, picture: &CurvesPicture, area: Rect) -> Sketch {
    let (projection, pair) = (explorer.camera().projection(), explorer.comparison().pair());
    let mut sketch = Sketch::default();
    if area.width >= ROOMY || matches!(explorer.tool(), Tool::Edit(_)) {
        picture.drawing.mark_vertices(&mut sketch);
    }
    // Where something is happening, the walkers go on top of the starts and ends.
    let walkers_lead =
        explorer.is_inspecting() || matches!(explorer.tool(), Tool::Walk { .. } | Tool::Bottleneck { .. });
    if walkers_lead {
        picture.drawing.mark_ends(&mut sketch);
    }
    if let Some((diagram, link)) = explorer.results().diagram().zip(explorer.leash()) {
        let drawing = Drawing { projection, curves: diagram.curves.clone() };
        match (explorer.tool(), explorer.results().exact().and_then(|exact| exact.bottleneck)) {
            _ if explorer.is_inspecting() => drawing.draw_leash(link, &mut sketch),
            (Tool::Bottleneck { .. }, Some(place)) => {
                place.links().into_iter().for_each(|link| drawing.draw_leash(link, &mut sketch))
            }
            (Tool::Edit(_), Some(place)) => {
                place.links().into_iter().for_each(|link| sketch.line(Role::Leash, drawing.ends_of(link)))
            }
            (Tool::Sweep(_), _) => {
                for side in Side::BOTH {
                    let edge = link.on(side).vertex;
                    sketch
                        .line(Role::Frontier, [edge, edge + 1].map(|vertex| drawing.place(side, Position::at(vertex))));
                }
            }
            _ => drawing.draw_leash(link, &mut sketch),
        }
    }
    if !walkers_lead {
        picture.drawing.mark_ends(&mut sketch);
    }
    match (explorer.tool(), explorer.results().packedness()) {
        (Tool::Edit(vertex), _) => {
            sketch.mark(Role::of(vertex.side), Symbol::Cursor, explorer.editor().place_of(vertex))
        }
        (Tool::Slow { .. }, Some(balls)) => {
            for (side, ball) in Side::BOTH.map(|side| (side, &balls[side])) {
                let centre = projection.place(&ball.centre, 0.0);
                if projection == Projection::Index {
                    // In one dimension a ball is a band of values.
                    let last = pair.work()[side].vertex_count() as f64;
                    for value in [centre[1] - ball.radius.0, centre[1] + ball.radius.0] {
                        sketch.line(Role::of(side), [[1.0, value], [last, value]]);
                    }
                } else {
                    sketch.circle(Role::of(side), centre, ball.radius.0);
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
    more: &[(Role, &str)],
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
    let mut keys: Vec<Span> = Side::BOTH
        .into_iter()
        .flat_map(|side| [pen.swatch(Role::of(side)), pen.bold(Role::of(side), format!("{side} "))])
        .collect();
    for &(role, word) in more {
        if keys.iter().map(Span::width).sum::<usize>() + word.len() + 3 <= rest.width.into() {
            keys.extend([Span::raw(" "), pen.swatch(role), pen.span(Role::Muted, format!(" {word} "))]);
        }
    }
    pen.line(rest, keys);
}
