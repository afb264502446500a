//! The figures that are about an idea and not a call's answer: the simplification, and the experiment.

use super::axes::{Axis, Panel, Swatch};
use super::panels::{Names, curve_axes};
use super::surface::{Drawn, Surface};
use crate::cancel::Cancel;
use crate::explain::numbers::count;
use crate::geometry::{Side, Simplification};
use crate::picture::curves::{Colouring, Drawing};
use crate::picture::{Chart, Role, Sketch};
use crate::store::Exploration;

/// The curves before and after `simplification`.
pub(super) fn simplification(
    surface: &mut dyn Surface,
    panels: [Panel; 2],
    exploration: &Exploration,
    simplification: Simplification,
    names: &Names,
    cancel: &Cancel,
) -> Drawn {
    let pair = exploration.comparison.pair();
    let before = Drawing::whole(pair, exploration.projection);
    let after = Drawing { curves: simplification.apply(pair), ..before.clone() };
    let aim = exploration.view.curves.unwrap_or_else(|| before.home().scaled([1.06; 2], [0.5; 2]));
    for (panel, (name, drawing)) in panels.into_iter().zip([("Before", &before), ("After", &after)]) {
        let (size, window) = (panel.plot.size(1.0), drawing.window(aim, panel.plot.size(1.0)));
        let mut sketch = Sketch { strokes: drawing.strokes(pair, Colouring::Sides, window, size), marks: Vec::new() };
        sketch.strokes.retain(|stroke| stroke.role != Role::Muted);
        drawing.mark_vertices(&mut sketch, window, size, 8.0);
        drawing.mark_ends(&mut sketch);
        panel.sketch(surface, window, &sketch, cancel)?;
        let [p, q] = Side::BOTH.map(|side| count(drawing.curves[side].curve.vertex_count()));
        let [across, up] = curve_axes(exploration, window);
        panel.frame(surface, &format!("{name}: {p} and {q} vertices"), &across, &up)?;
        panel.legend(surface, &names.legend())?;
    }
    Ok(())
}

pub(super) fn chart(surface: &mut dyn Surface, panel: Panel, chart: &Chart, cancel: &Cancel) -> Drawn {
    let window = chart.window();
    panel.sketch(surface, window, &chart.sketch(), cancel)?;
    let [across, up] = [0, 1].map(|k| Axis::linear(chart.axes[k].into(), 0.0, window.max[k], 1.0));
    panel.frame(surface, &chart.title, &across, &up)?;
    let legend: Vec<_> = chart.series.iter().map(|series| (Swatch::Line(series.role), series.name.into())).collect();
    panel.legend(surface, &legend)
}
