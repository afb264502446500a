//! The panels of the curves and of the free space.

use super::axes::{Axis, Panel, Swatch};
use super::surface::{Drawn, Surface};
use crate::cancel::Cancel;
use crate::explain::numbers::{Lengths, count, counted};
use crate::geometry::Side;
use crate::geometry::Working;
use crate::picture::curves::{Colouring, Drawing};
use crate::picture::{DiagramPicture, Evidence, HEAT_LEVELS, Projection, Reveal, Role, Sketch, Stroke, Symbol};
use crate::store::Exploration;
use crate::{Frame, Link};

/// How many leashes stand for a whole matching.
const RUNGS: u8 = 48;

/// One step of an exploration, ready to draw.
pub(super) struct StepPanels<'a> {
    pub exploration: &'a Exploration,
    pub picture: &'a DiagramPicture,
    /// The regions as polygons, where the cells are few.
    pub polygons: Option<&'a [Stroke]>,
    /// Where the walkers are, in an animation of the walk.
    pub walkers: Option<Link>,
}

impl StepPanels<'_> {
    fn lengths(&self) -> Lengths {
        Lengths::new(self.exploration.comparison.frame(), self.exploration.settings.eps.max(0.01))
    }

    fn working_length(&self, length: Working) -> String {
        self.lengths().show(self.exploration.comparison.pair().to_given(length))
    }

    pub(super) fn curves(&self, surface: &mut dyn Surface, panel: Panel, cancel: &Cancel) -> Drawn {
        let Exploration { comparison, projection, view, .. } = self.exploration;
        let pair = comparison.pair();
        let drawing = Drawing { projection: *projection, curves: self.picture.curves.clone() };
        let home = || Drawing::whole(pair, *projection).home().scaled([1.06; 2], [0.5; 2]);
        let window = drawing.window(view.curves.unwrap_or_else(home), panel.plot.size(1.0));
        let name = |side| format!("{side}: {}", comparison.choices[side].short_label());
        let mut legend = Vec::from(Side::BOTH.map(|side| (Swatch::Line(Role::of(side)), name(side))));
        if !(drawing.curves.p.is_whole() && drawing.curves.q.is_whole()) {
            legend.push((
                Swatch::Line(Role::faint(if drawing.curves.p.is_whole() { Side::Q } else { Side::P })),
                "unsimplified".into(),
            ));
        }
        let mut sketch = Sketch::default();
        if let Some(walk) = self.picture.walk.as_ref().filter(|_| self.walkers.is_none()) {
            (0..=RUNGS).for_each(|rung| {
                sketch.line(Role::Rungs, drawing.ends_of(walk.at(f64::from(rung) / f64::from(RUNGS))))
            });
            legend.push((Swatch::Line(Role::Rungs), "matching".into()));
        }
        sketch.strokes.extend(drawing.strokes(pair, Colouring::Sides));
        drawing.mark_vertices(&mut sketch);
        if let Some(link) = self.walkers.or(self.picture.evidence.as_ref().map(Evidence::leash)) {
            drawing.draw_leash(link, &mut sketch);
            let kind = match self.picture.evidence {
                _ if self.walkers.is_some() => "leash",
                Some(Evidence::DeadEnd { .. }) => "leash at the dead end",
                _ => "longest leash",
            };
            let length = self.working_length(link.length(&drawing.curves.map(|curve| curve.curve.clone())));
            legend.push((Swatch::Line(Role::Leash), format!("{kind}, {length}")));
        }
        drawing.mark_ends(&mut sketch);
        panel.sketch(surface, window, &sketch, cancel)?;

        let (unit, scale) = match comparison.frame() {
            Frame::Geographic if window.span()[0] > 5e3 => (" (km)", 1e-3),
            Frame::Geographic => (" (m)", 1.0),
            Frame::Planar => ("", pair.to_given(Working(1.0))),
        };
        let [across, up] = [0, 1].map(|k| {
            let is_index = k == 0 && *projection == Projection::Index;
            let (scale, least_step) = if is_index { (1.0, 1.0) } else { (scale, 0.0) };
            Axis::linear(
                format!("{}{unit}", projection.axis_names(pair.dimension())[k]),
                window.min[k] * scale,
                window.max[k] * scale,
                least_step,
            )
        });
        let title = projection.name(pair.dimension()).map_or("Curves".into(), |name| format!("Curves, {name}"));
        panel.frame(surface, &title, &across, &up)?;
        panel.legend(surface, &legend)
    }

    pub(super) fn free_space(&self, surface: &mut dyn Surface, panel: Panel, cancel: &Cancel) -> Drawn {
        let (picture, window) = (self.picture, self.picture.regions.window);
        match self.polygons {
            None => surface.image(panel.plot, &picture.regions)?,
            Some(polygons) => polygons.iter().try_for_each(|polygon| {
                surface.polygon(
                    polygon.role,
                    &polygon.points.iter().map(|&point| panel.place(window, point)).collect::<Vec<_>>(),
                )
            })?,
        }
        panel.sketch(surface, window, &DiagramPicture::cell_lines(window, panel.plot.size(1.0), 12.0), cancel)?;
        let mut sketch = picture.lines();
        match (self.walkers, &picture.evidence) {
            (Some(link), _) => sketch.mark(Role::Leash, Symbol::Walker, link.point()),
            (None, Some(evidence)) => evidence.mark(&mut sketch),
            (None, None) => {}
        }
        panel.sketch(surface, window, &sketch, cancel)?;

        let [across, up] = [0, 1].map(|k| {
            let side = Side::BOTH[k];
            let is_as_read = picture.curves[side].curve.vertex_count()
                == self.exploration.comparison.choices[side].track.curve.vertex_count();
            let which = if is_as_read {
                ""
            } else if picture.curves[side].is_whole() {
                "the subdivided "
            } else {
                "the simplified "
            };
            Axis::linear(
                format!("vertex of {which}{side}"),
                window.min[k] + 1.0,
                window.max[k] + 1.0,
                if window.span()[k] >= 1.0 { 1.0 } else { 0.0 },
            )
        });
        let radius = self.lengths().show(picture.request.diagram.radius);
        let cells = match picture.request.reveal {
            Reveal::GreedyWalk => {
                Side::BOTH.map(|side| count(picture.curves[side].curve.edge_count())).join(" × ") + " cells"
            }
            _ => counted(picture.cells, "cell reached", "cells reached"),
        };
        panel.frame(surface, &format!("Free space at radius {radius}, {cells}"), &across, &up)?;
        panel.legend(surface, &self.space_legend())
    }

    fn space_legend(&self) -> Vec<(Swatch, String)> {
        let reveal = self.picture.request.reveal;
        let mut legend = if self.picture.request.heat_map {
            vec![
                (Swatch::Patch(Role::Heat(0)), "leash 0".into()),
                (Swatch::Patch(Role::Heat(HEAT_LEVELS - 1)), self.working_length(self.picture.hottest)),
            ]
        } else {
            let regions = [(Role::Background, "blocked"), (Role::Free, "free"), (Role::Reachable, "reachable")];
            regions
                .into_iter()
                .take(if reveal == Reveal::GreedyWalk { 2 } else { 3 })
                .map(|(role, name)| (Swatch::Patch(role), name.into()))
                .collect()
        };
        match self.picture.evidence {
            Some(Evidence::Path { .. }) => legend.extend([
                (Swatch::Line(Role::Path), if reveal == Reveal::GreedyWalk { "greedy walk" } else { "path" }.into()),
                (
                    Swatch::Mark(Role::Leash, Symbol::Walker),
                    if self.walkers.is_some() { "now" } else { "longest leash" }.into(),
                ),
            ]),
            Some(Evidence::DeadEnd { .. }) => legend.extend([
                (Swatch::Line(Role::Cut), "cut".into()),
                (Swatch::Mark(Role::No, Symbol::DeadEnd), "dead end".into()),
            ]),
            None => legend.push((Swatch::Line(Role::Frontier), "frontier".into())),
        }
        legend
    }
}
