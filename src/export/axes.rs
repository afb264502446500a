//! A panel's frame, ticks and legend, and drawing a sketch inside it.
//!
//! The ticks are chosen here because plotters' own do not end on ranges like 1e-300 to 2e-300.

use super::surface::{Align, Area, Drawn, Surface, text_width};
use crate::cancel::Cancel;
use crate::explain::numbers::{round_down, significant};
use crate::explain::ticks::Tick;
use crate::picture::{HEAT_LEVELS, Point, Raster, Role, Sketch, Stroke, Symbol, Window};

pub(super) const SMALL_TEXT: f64 = 15.0;
pub(super) const TEXT: f64 = 17.0;
/// Past this many points or lines, strokes become an image, which bounds the size of an SVG.
const MOST_POINTS: usize = 25_000;
const MOST_LINES: usize = 1_500;

pub(super) struct Axis {
    pub title: String,
    pub ticks: Vec<Tick>,
}

/// Round values between `low` and `high`, at least `least_step` apart, with their labels.
pub(super) fn round_values(low: f64, high: f64, least_step: f64) -> Vec<(f64, String)> {
    let step = round_down((high - low) / 3.5).max(least_step);
    let digits = ((low.abs().max(high.abs()) / step).log10() as usize).min(13) + 2;
    let values = (0..12)
        .map(|index| ((low / step).ceil() + f64::from(index)) * step)
        .filter(|&value| value <= high + step * 1e-9);
    let all: Vec<_> = values.map(|value| (value, significant(value + 0.0, digits))).collect();
    let stride = all.iter().map(|(_, label)| label.len() + 2).sum::<usize>() / 56 + 1;
    all.into_iter().step_by(stride).collect()
}

impl Axis {
    pub(super) fn linear(title: String, low: f64, high: f64, least_step: f64) -> Self {
        let tick = |(value, label)| Tick { share: (value - low) / (high - low), label };
        Self { title, ticks: round_values(low, high, least_step).into_iter().map(tick).collect() }
    }
}

/// What an entry of a legend looks like.
#[derive(Clone, Copy)]
pub(super) enum Swatch {
    Line(Role),
    Patch(Role),
    Mark(Role, Symbol),
    Verdict(crate::Verdict),
}

/// The box of a panel, and the plot inside it.
#[derive(Clone, Copy)]
pub(super) struct Panel {
    outer: Area,
    pub plot: Area,
}

impl Panel {
    pub(super) fn new(outer: Area) -> Self {
        Self {
            outer,
            plot: Area {
                left: outer.left + 84.0,
                top: outer.top + 36.0,
                width: outer.width - 108.0,
                height: outer.height - 136.0,
            },
        }
    }

    pub(super) fn frame(self, surface: &mut dyn Surface, title: &str, across: &Axis, up: &Axis) -> Drawn {
        let plot = self.plot;
        surface.line(
            Role::Muted,
            1.0,
            &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]].map(|corner| plot.at(corner)),
        )?;
        surface.text(
            Role::Text,
            TEXT,
            Align::Left,
            [plot.left, plot.top - 16.0],
            &shortened(title, TEXT, plot.width + 20.0),
        )?;
        for Tick { share, label } in &across.ticks {
            let [x, y] = plot.at([*share, 0.0]);
            surface.line(Role::Muted, 1.0, &[[x, y], [x, y + 5.0]])?;
            let inside = x.min(self.outer.left + self.outer.width - 4.0 - text_width(label, SMALL_TEXT) / 2.0);
            surface.text(Role::Muted, SMALL_TEXT, Align::Centre, [inside, y + 16.0], label)?;
        }
        let widest = up.ticks.iter().map(|tick| text_width(&tick.label, SMALL_TEXT)).fold(1.0, f64::max);
        for Tick { share, label } in &up.ticks {
            let [x, y] = plot.at([0.0, *share]);
            surface.line(Role::Muted, 1.0, &[[x, y], [x - 5.0, y]])?;
            surface.text(Role::Muted, SMALL_TEXT * (52.0 / widest).min(1.0), Align::Right, [x - 9.0, y], label)?;
        }
        let [middle, bottom] = plot.at([0.5, 0.0]);
        surface.text(Role::Text, SMALL_TEXT, Align::Centre, [middle, bottom + 37.0], &across.title)?;
        surface.text(
            Role::Text,
            SMALL_TEXT,
            Align::Upright,
            [plot.left - 24.0 - widest.min(48.0), plot.at([0.0, 0.5])[1]],
            &up.title,
        )
    }

    /// Up to two rows of entries under the plot.
    pub(super) fn legend(self, surface: &mut dyn Surface, entries: &[(Swatch, String)]) -> Drawn {
        let (mut x, mut y) = (self.plot.left, self.plot.top + self.plot.height + 64.0);
        for (key, label) in entries {
            let label = shortened(label, SMALL_TEXT, self.plot.width / 2.0 - 30.0);
            let width = 26.0 + text_width(&label, SMALL_TEXT);
            if x + width > self.outer.left + self.outer.width - 8.0 {
                x = self.plot.left;
                y += 21.0;
            }
            match *key {
                Swatch::Line(role) => surface.line(role, line_width(role).max(1.0), &[[x, y], [x + 19.0, y]])?,
                Swatch::Patch(role) => {
                    let corners = [
                        [x + 3.0, y - 6.0],
                        [x + 19.0, y - 6.0],
                        [x + 19.0, y + 6.0],
                        [x + 3.0, y + 6.0],
                        [x + 3.0, y - 6.0],
                    ];
                    surface.polygon(role, &corners)?;
                    surface.line(Role::Grid, 1.0, &corners)?;
                }
                Swatch::Mark(role, symbol) => mark(surface, role, symbol, [x + 11.0, y])?,
                Swatch::Verdict(verdict) => mark_verdict(surface, verdict, [x + 11.0, y])?,
            }
            surface.text(Role::Text, SMALL_TEXT, Align::Left, [x + 25.0, y], &label)?;
            x += width + 15.0;
        }
        Ok(())
    }

    /// In the legend's place, the colours of a heat map along `axis`.
    pub(super) fn colour_bar(self, surface: &mut dyn Surface, axis: &Axis) -> Drawn {
        let bar = Area { top: self.plot.top + self.plot.height + 56.0, height: 14.0, ..self.plot };
        for level in 0..HEAT_LEVELS {
            let [from, to] = [level, level + 1].map(|level| f64::from(level) / f64::from(HEAT_LEVELS));
            surface.polygon(
                Role::Heat(level),
                &[[from, 0.0], [to, 0.0], [to, 1.0], [from, 1.0]].map(|corner| bar.at(corner)),
            )?;
        }
        for Tick { share, label } in &axis.ticks {
            let [x, y] = bar.at([*share, 0.0]);
            surface.line(Role::Muted, 1.0, &[[x, y], [x, y + 4.0]])?;
            surface.text(Role::Muted, SMALL_TEXT, Align::Centre, [x, y + 14.0], label)?;
        }
        surface.text(Role::Text, SMALL_TEXT, Align::Right, [bar.left - 8.0, bar.top + 7.0], &axis.title)
    }

    pub(super) fn place(self, window: Window, point: Point) -> Point {
        self.plot.at(window.shares(point))
    }

    /// Draws `sketch` where it lies in `window`.
    pub(super) fn sketch(self, surface: &mut dyn Surface, window: Window, sketch: &Sketch, cancel: &Cancel) -> Drawn {
        if let Some(lines) = self.thinned(window, &sketch.strokes) {
            let crowded = lines.iter().map(|line| line.points.len()).sum::<usize>() > 600;
            for line in lines {
                surface.line(
                    line.role,
                    line_width(line.role) * if crowded && line.role != Role::Leash { 0.55 } else { 1.0 },
                    &line.points,
                )?;
            }
        } else {
            let mut raster = Raster::new(window, self.plot.size(1.25));
            sketch.strokes.iter().try_for_each(|stroke| raster.draw(stroke, cancel))?;
            surface.image(self.plot, &raster)?;
        }
        let in_view = sketch.marks.iter().filter(|found| window.scaled([1.0 + 1e-9; 2], [0.5; 2]).contains(found.at));
        in_view.into_iter().try_for_each(|found| {
            // A heading is in data coordinates, whose two axes may be scaled differently.
            let symbol = match found.symbol {
                Symbol::Heading([x, y]) => {
                    Symbol::Heading([x / window.span()[0] * self.plot.width, y / window.span()[1] * self.plot.height])
                }
                other => other,
            };
            mark(surface, found.role, symbol, self.place(window, found.at))
        })
    }

    /// The strokes on the page, clipped, without points too close to see; `None` if that is still too much.
    fn thinned(self, window: Window, strokes: &[Stroke]) -> Option<Vec<Stroke>> {
        let mut lines: Vec<Stroke> = Vec::new();
        let mut total = 0;
        for stroke in strokes {
            let mut pen = None;
            for [from, to] in stroke.segments().filter_map(|[a, b]| window.clip(a, b)) {
                if pen.replace(to) != Some(from) {
                    lines.push(Stroke::new(stroke.role, [self.place(window, from); 2]));
                }
                let (points, to) = (&mut lines.last_mut()?.points, self.place(window, to));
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
}

pub(super) fn shortened(text: &str, size: f64, width: f64) -> String {
    let mut kept: String = text.chars().take(300).collect();
    if text_width(&kept, size) > width {
        while text_width(&kept, size) > width - size && kept.pop().is_some() {}
        kept.push('…');
    }
    kept
}

/// P is thicker than Q, so that they differ in more than colour.
fn line_width(role: Role) -> f64 {
    match role {
        Role::Grid | Role::Rungs => 0.75,
        Role::FaintP | Role::FaintQ | Role::Muted | Role::Reach => 1.25,
        Role::Q => 1.75,
        Role::P | Role::Leash => 2.75,
        _ => 2.25,
    }
}

fn mark(surface: &mut dyn Surface, role: Role, symbol: Symbol, at: Point) -> Drawn {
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
        Symbol::Walker | Symbol::Cursor | Symbol::Here => {
            surface.disc(Role::Background, at, 6.0).and(surface.disc(role, at, 4.75))
        }
        Symbol::Shut => [5.0, -5.0]
            .into_iter()
            .try_for_each(|rise| surface.line(role, 2.5, &[[x - 5.0, y - rise], [x + 5.0, y + rise]])),
    }
}

pub(super) fn mark_verdict(surface: &mut dyn Surface, verdict: crate::Verdict, [x, y]: Point) -> Drawn {
    match verdict {
        crate::Verdict::Yes => surface.disc(Role::Yes, [x, y], 5.0),
        crate::Verdict::No => mark(surface, Role::No, Symbol::Shut, [x, y]),
        crate::Verdict::Timeout => {
            surface.polygon(Role::Timeout, &[[x, y - 7.0], [x + 6.5, y + 5.0], [x - 6.5, y + 5.0]])
        }
    }
}
