//! A picture in a figure: its layers, its frame and ticks, and its legend.

use super::sketch;
use super::surface::{Align, Area, Drawn, SMALL_TEXT, Surface, TEXT, shortened, text_width};
use crate::cancel::Cancel;
use crate::explain::scene::{Key, Label, Picture, Swatch};
use crate::explain::ticks::Tick;
use crate::picture::{HEAT_LEVELS, Layers, Raster, Role};

/// The share of a plot's height that its inset has, each way.
pub(super) const INSET: f64 = 0.25;

/// The plot inside the box of a panel.
pub(super) fn plot_of(area: Area) -> Area {
    Area { left: area.left + 84.0, top: area.top + 36.0, width: area.width - 108.0, height: area.height - 136.0 }
}

pub(super) fn draw(surface: &mut dyn Surface, area: Area, picture: &Picture, legend: &[Key], cancel: &Cancel) -> Drawn {
    let plot = plot_of(area);
    let main = Layers { window: picture.window(&picture.layers, plot.size(1.0)), ..picture.layers.clone() };
    if let Some(regions) = main.regions.as_ref().filter(|_| main.shapes.is_empty()) {
        surface.image(plot, regions)?;
    }
    lines_and_marks(surface, plot, &main, cancel)?;
    if let Some(layers) = &picture.inset {
        let side = INSET * plot.height;
        let left = if picture.has_its_inset_at_the_left() { plot.left } else { plot.left + plot.width - side };
        let small = Area { left, top: plot.top + plot.height - side, width: side, height: side };
        inset(surface, small, &Layers { window: picture.window(layers, small.size(1.0)), ..layers.clone() }, cancel)?;
    }
    for Label { role, text, at, away_from } in &picture.labels {
        let [x, y] = plot.at(main.window.shares(*at));
        surface.text(*role, TEXT, Align::Centre, [x, if at[1] > away_from[1] { y - 18.0 } else { y + 18.0 }], text)?;
    }
    surface.outline(Role::Muted, plot)?;
    let [across, up] = [0, 1].map(|axis| picture.axes.labelled(axis, main.window, 7));
    level_axis(surface, area, &across.0, &across.1)?;
    upright_axis(surface, plot, &up.0, &up.1)?;
    draw_legend(surface, area, legend)
}

fn lines_and_marks(surface: &mut dyn Surface, plot: Area, layers: &Layers, cancel: &Cancel) -> Drawn {
    for shape in &layers.shapes {
        let corners = shape.points.iter().map(|&point| plot.at(layers.window.shares(point)));
        surface.polygon(shape.role, &Vec::from_iter(corners))?;
    }
    let ink = layers.ink.as_ref().map(|ink| &ink.sketch);
    for lines in [Some(&layers.grid), ink, Some(&layers.overlay)].into_iter().flatten() {
        sketch::strokes(surface, plot, layers.window, &lines.strokes, cancel)?;
    }
    sketch::marks(surface, plot, layers.window, &layers.overlay.marks)
}

fn inset(surface: &mut dyn Surface, area: Area, layers: &Layers, cancel: &Cancel) -> Drawn {
    surface.rectangle(Role::Background, area, [0.0; 2], [1.0; 2])?;
    // An image would lie under the main picture, so the regions are drawn a run of pixels at a time.
    let regions = layers.regions.as_ref().map(|regions| regions.fitted(layers.window, area.size(0.5)));
    for run in regions.iter().flat_map(Raster::runs) {
        surface.rectangle(run.role, area, run.shares.min, run.shares.max)?;
    }
    lines_and_marks(surface, area, layers, cancel)?;
    surface.outline(Role::Grid, area)
}

fn level_axis(surface: &mut dyn Surface, area: Area, title: &str, ticks: &[Tick]) -> Drawn {
    let plot = plot_of(area);
    let stride = ticks.iter().map(|tick| text_width(&tick.label, SMALL_TEXT) + 12.0).sum::<f64>() / plot.width;
    for Tick { share, label } in ticks.iter().step_by(stride as usize + 1) {
        let [x, y] = plot.at([*share, 0.0]);
        surface.line(Role::Muted, 1.0, &[[x, y], [x, y + 5.0]])?;
        let inside = x.min(area.left + area.width - 4.0 - text_width(label, SMALL_TEXT) / 2.0);
        surface.text(Role::Muted, SMALL_TEXT, Align::Centre, [inside, y + 16.0], label)?;
    }
    let [middle, bottom] = plot.at([0.5, 0.0]);
    surface.text(Role::Text, SMALL_TEXT, Align::Centre, [middle, bottom + 37.0], title)
}

fn upright_axis(surface: &mut dyn Surface, plot: Area, title: &str, ticks: &[Tick]) -> Drawn {
    let widest = ticks.iter().map(|tick| text_width(&tick.label, SMALL_TEXT)).fold(1.0, f64::max);
    let mut last = f64::INFINITY;
    for Tick { share, label } in ticks {
        let [x, y] = plot.at([0.0, *share]);
        if (y - last).abs() >= SMALL_TEXT {
            surface.line(Role::Muted, 1.0, &[[x, y], [x - 5.0, y]])?;
            surface.text(Role::Muted, SMALL_TEXT * (52.0 / widest).min(1.0), Align::Right, [x - 9.0, y], label)?;
            last = y;
        }
    }
    let beside = [plot.left - 24.0 - widest.min(48.0), plot.at([0.0, 0.5])[1]];
    surface.text(Role::Text, SMALL_TEXT, Align::Upright, beside, title)
}

/// In rows under the plot.
fn draw_legend(surface: &mut dyn Surface, area: Area, legend: &[Key]) -> Drawn {
    let plot = plot_of(area);
    let (mut x, mut y) = (plot.left, plot.top + plot.height + 58.0);
    for Key { swatch, text } in legend {
        let text = shortened(text, SMALL_TEXT, plot.width / 2.0 - 30.0);
        let sample_width = if *swatch == Swatch::Heat { 96.0 } else { 18.0 };
        let width = sample_width + 6.0 + text_width(&text, SMALL_TEXT);
        if x + width > area.left + area.width - 8.0 {
            (x, y) = (plot.left, y + 17.0);
        }
        let sample = Area { left: x, top: y - 6.0, width: sample_width, height: 12.0 };
        match *swatch {
            Swatch::Colour(role) if role.is_region() => {
                surface.rectangle(role, sample, [0.0; 2], [1.0; 2])?;
                surface.outline(Role::Grid, sample)?;
            }
            Swatch::Colour(role) => {
                surface.line(role, sketch::line_width(role).max(1.0), &[[x, y], [x + sample_width, y]])?
            }
            Swatch::Mark(role, symbol) => sketch::mark(surface, role, symbol, sample.at([0.5; 2]))?,
            Swatch::Heat => {
                for level in 0..HEAT_LEVELS {
                    let [from, to] = [level, level + 1].map(|level| f64::from(level) / f64::from(HEAT_LEVELS));
                    surface.rectangle(Role::Heat(level), sample, [from, 0.0], [to, 1.0])?;
                }
            }
        }
        surface.text(Role::Text, SMALL_TEXT, Align::Left, [x + sample_width + 6.0, y], &text)?;
        x += width + 15.0;
    }
    Ok(())
}
