//! Lines and marks, in a figure.

use super::surface::{Align, Area, Drawn, Surface, TEXT};
use crate::cancel::Cancel;
use crate::picture::{Mark, Point, Raster, Role, Stroke, Symbol, Window};

/// Past this many points or lines, strokes become an image, which bounds the size of an SVG.
const MOST_POINTS: usize = 25_000;
const MOST_LINES: usize = 1_500;

/// Draws `all` where they lie in `window`, which fills `plot`.
pub(super) fn strokes(surface: &mut dyn Surface, plot: Area, window: Window, all: &[Stroke], cancel: &Cancel) -> Drawn {
    let Some(lines) = thinned(plot, window, all) else {
        let mut raster = Raster::new(window, plot.size(1.25));
        all.iter().try_for_each(|stroke| raster.draw(stroke, cancel))?;
        return surface.image(plot, &raster);
    };
    let is_crowded = lines.iter().map(|line| line.points.len()).sum::<usize>() > 600;
    for Stroke { role, points } in lines {
        surface.line(role, line_width(role) * if is_crowded && role != Role::Leash { 0.55 } else { 1.0 }, &points)?;
    }
    Ok(())
}

pub(super) fn marks(surface: &mut dyn Surface, plot: Area, window: Window, all: &[Mark]) -> Drawn {
    for own in all.iter().filter(|own| window.scaled([1.0 + 1e-9; 2], [0.5; 2]).contains(own.at)) {
        // A heading is in data coordinates, whose two axes may be scaled differently.
        let symbol = match own.symbol {
            Symbol::Heading([x, y]) => {
                Symbol::Heading([x / window.span()[0] * plot.width, y / window.span()[1] * plot.height])
            }
            other => other,
        };
        mark(surface, own.role, symbol, plot.at(window.shares(own.at)))?;
    }
    Ok(())
}

/// The strokes on the page, clipped, without points too close to see; `None` if that is still too much.
fn thinned(plot: Area, window: Window, strokes: &[Stroke]) -> Option<Vec<Stroke>> {
    let mut lines: Vec<Stroke> = Vec::new();
    let mut total = 0;
    for stroke in strokes {
        let mut pen = None;
        for [from, to] in stroke.segments().filter_map(|[a, b]| window.clip(a, b)) {
            if pen.replace(to) != Some(from) {
                lines.push(Stroke::new(stroke.role, [plot.at(window.shares(from)); 2]));
            }
            let (points, to) = (&mut lines.last_mut()?.points, plot.at(window.shares(to)));
            let [anchor, tip] = *points.last_chunk()?;
            if (tip[0] - anchor[0]).hypot(tip[1] - anchor[1]) < 0.6 {
                points.pop();
            } else {
                total += 1;
            }
            points.push(to);
            if total > MOST_POINTS || lines.len() > MOST_LINES {
                return None;
            }
        }
    }
    Some(lines)
}

/// P is thicker than Q, so that they differ in more than colour.
pub(super) fn line_width(role: Role) -> f64 {
    match role {
        Role::Grid | Role::Rungs => 0.75,
        Role::FaintP | Role::FaintQ | Role::Muted | Role::Reach => 1.25,
        Role::Q => 1.75,
        Role::P | Role::Leash => 2.75,
        _ => 2.25,
    }
}

pub(super) fn mark(surface: &mut dyn Surface, role: Role, symbol: Symbol, at: Point) -> Drawn {
    let [x, y] = at;
    match symbol {
        Symbol::Start(side) => {
            let label = if side == crate::geometry::Side::P { [x - 11.0, y + 11.0] } else { [x - 11.0, y - 11.0] };
            surface.disc(role, at, 5.0).and(surface.disc(Role::Background, at, 2.5))?;
            surface.text(role, TEXT, Align::Centre, label, &side.to_string())
        }
        Symbol::Heading([right, up]) => {
            let (dx, dy) = (right / right.hypot(up), -up / right.hypot(up));
            let wing = |aside: f64| [x - 10.0 * dx - aside * dy, y - 10.0 * dy + aside * dx];
            surface.polygon(role, &[[x + 3.0 * dx, y + 3.0 * dy], wing(5.0), wing(-5.0)])
        }
        Symbol::Vertex => surface.disc(role, at, 3.25),
        Symbol::Cursor => surface.disc(role, at, 6.5).and(surface.disc(Role::Background, at, 4.25)),
        Symbol::Walker => surface.disc(Role::Background, at, 6.0).and(surface.disc(role, at, 4.75)),
        Symbol::Peak => surface.polygon(role, &[[x, y - 7.0], [x + 6.5, y + 5.0], [x - 6.5, y + 5.0]]),
        Symbol::Shut => [5.0, -5.0]
            .into_iter()
            .try_for_each(|rise| surface.line(role, 2.5, &[[x - 5.0, y - rise], [x + 5.0, y + rise]])),
    }
}
