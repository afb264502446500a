//! The figures that are about an idea and not a call's answer: the simplification, and the experiment.

use super::axes::{Axis, Panel, Swatch};
use super::panels::{Names, curve_axes};
use super::surface::{Drawn, Surface};
use crate::cancel::Cancel;
use crate::explain::numbers::count;
use crate::geometry::{Side, Simplification};
use crate::picture::curves::{Colouring, Drawing};
use crate::picture::{Chart, Role, Sketch, Window};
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
    let before = Drawing::whole(exploration.comparison.pair(), exploration.projection);
    let after = Drawing { curves: simplification.apply(exploration.comparison.pair()), ..before.clone() };
    let aim = exploration.view.curves.unwrap_or_else(|| before.home().scaled([1.06; 2], [0.5; 2]));
    let shown = Bare { exploration, names, aim };
    shown.curves(surface, panels[0], "Before", &before, cancel)?;
    shown.curves(surface, panels[1], "After", &after, cancel)
}

/// Curves with nothing of a search on them.
pub(super) struct Bare<'a> {
    pub exploration: &'a Exploration,
    pub names: &'a Names,
    pub aim: Window,
}

impl Bare<'_> {
    pub(super) fn curves(
        &self,
        surface: &mut dyn Surface,
        panel: Panel,
        title: &str,
        drawing: &Drawing,
        cancel: &Cancel,
    ) -> Drawn {
        let (size, window) = (panel.plot.size(1.0), drawing.window(self.aim, panel.plot.size(1.0)));
        let strokes = drawing.strokes(self.exploration.comparison.pair(), Colouring::Sides, window, size);
        let mut sketch = Sketch { strokes, marks: Vec::new() };
        sketch.strokes.retain(|stroke| stroke.role != Role::Muted);
        drawing.mark_vertices(&mut sketch, window, size, 8.0);
        drawing.mark_ends(&mut sketch);
        panel.sketch(surface, window, &sketch, cancel)?;
        let [p, q] = Side::BOTH.map(|side| count(drawing.curves[side].curve.vertex_count()));
        let [across, up] = curve_axes(self.exploration, window);
        panel.frame(surface, &format!("{title}: {p} and {q} vertices"), &across, &up)?;
        panel.legend(surface, &self.names.legend())
    }
}

pub(super) fn chart(surface: &mut dyn Surface, panel: Panel, chart: &Chart, cancel: &Cancel) -> Drawn {
    let window = chart.window();
    panel.sketch(surface, window, &chart.sketch(), cancel)?;
    let [across, up] = [0, 1].map(|k| Axis::linear(chart.axes[k].into(), 0.0, window.max[k], 1.0));
    panel.frame(surface, &chart.title, &across, &up)?;
    let legend: Vec<_> = chart.series.iter().map(|series| (Swatch::Line(series.role), series.name.into())).collect();
    panel.legend(surface, &legend)
}
