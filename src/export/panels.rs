//! The panels of the curves and of the free space.

use super::axes::{Axis, Panel, Swatch};
use super::surface::{Drawn, Surface};
use crate::cancel::Cancel;
use crate::explain::numbers::{Lengths, count, counted};
use crate::explain::{ticks, words};
use crate::geometry::Working;
use crate::geometry::{Both, Side};
use crate::picture::curves::{Colouring, Drawing};
use crate::picture::{
    DiagramPicture, Evidence, Gate, Overview, Projection, Reveal, Role, Sketch, Stroke, Symbol, Window,
};
use crate::store::Exploration;
use crate::{Comparison, Frame, Link, Question};

/// How many leashes stand for a whole matching.
const RUNGS: u8 = 48;

/// What the legend calls each curve.
pub(super) struct Names(Both<String>);

impl Names {
    pub(super) fn new(comparison: &Comparison, labels: Option<Both<String>>) -> Self {
        Self(Both::from_fn(|side| {
            let own = comparison.choices[side].short_label();
            // A curve that its file calls just p or q has no name worth giving.
            let is_unnamed = own.rsplit('#').next().is_some_and(|name| name.eq_ignore_ascii_case(&side.to_string()));
            match labels.as_ref().map_or(if is_unnamed { "" } else { own }, |labels| &labels[side]) {
                "" => side.to_string(),
                name => format!("{side}: {name}"),
            }
        }))
    }

    pub(super) fn legend(&self) -> Vec<(Swatch, String)> {
        Side::BOTH.map(|side| (Swatch::Line(Role::of(side)), self.0[side].clone())).into()
    }
}

/// One step of an exploration, ready to draw.
pub(super) struct StepPanels<'a> {
    pub exploration: &'a Exploration,
    pub names: &'a Names,
    pub picture: &'a DiagramPicture,
    /// The question behind the picture, if there is one.
    pub question: Option<Question>,
    /// The regions as polygons, where the cells are few.
    pub polygons: Option<&'a [Stroke]>,
    /// Where the walkers are, in an animation of the walk.
    pub walkers: Option<Link>,
    /// What the picture is of, if it is no step.
    pub overview: Option<&'a Overview>,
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
        let (pair, aim) = (comparison.pair(), self.picture.request.aim);
        let drawing = Drawing { projection: *projection, curves: self.picture.curves.clone() };
        let unused = comparison.unused();
        let home = || Drawing::whole(pair, *projection).home_with(unused.as_ref()).scaled([1.06; 2], [0.5; 2]);
        let window = drawing.window(aim.curves.unwrap_or_else(home), panel.plot.size(1.0));
        let mut legend = self.names.legend();
        let mut sketch = Sketch::default();
        let is_whole = aim.free_space.is_none();
        if let Some(walk) = self.picture.walk.as_ref().filter(|_| self.walkers.is_none() && is_whole) {
            for rung in 0..=RUNGS {
                sketch.line(Role::Rungs, drawing.ends_of(walk.at(f64::from(rung) / f64::from(RUNGS))));
            }
            legend.push((Swatch::Line(Role::Rungs), "matching".into()));
        }
        let shown = if view.unsimplified { Drawing::whole(pair, *projection) } else { drawing.clone() };
        let part = comparison.variant().part;
        let stretch = aim.free_space.or(self.overview.filter(|_| part.is_some()).map(Overview::stretch));
        sketch.strokes.extend(shown.unused_strokes(unused.as_ref(), window, panel.plot.size(1.0)));
        sketch.strokes.extend(shown.strokes(
            pair,
            stretch.map_or(Colouring::Sides, Colouring::Stretches),
            window,
            panel.plot.size(1.0),
        ));
        legend.extend(part.filter(|_| is_whole).map(|side| (Swatch::Line(Role::faint(side)), "not walked".into())));
        if sketch.strokes.iter().any(|stroke| stroke.role == Role::Muted) {
            legend.push((Swatch::Line(Role::Muted), "unsimplified".into()));
        }
        shown.mark_vertices(&mut sketch, window, panel.plot.size(1.0), 12.0);
        let curves = drawing.curves.map(|curve| curve.curve.clone());
        let gate = self.walkers.map(|link| Gate::at(link, &curves)).or(self.picture.gate().copied());
        if let Some(gate) = gate {
            let kind = match self.picture.evidence {
                _ if self.walkers.is_some() => "leash",
                Some(Evidence::Cut { .. }) => "the shut gate takes",
                _ => "longest leash",
            };
            legend.push((Swatch::Line(Role::Leash), format!("{kind} {}", self.working_length(gate.leash))));
            if is_whole {
                gate.links.into_iter().for_each(|link| drawing.draw_leash(link, &mut sketch));
            } else {
                drawing.draw_gate(&gate, pair.to_work(self.picture.request.diagram.radius), &mut sketch);
                legend.push((Swatch::Line(Role::Reach), "reach of the radius".into()));
            }
        }
        match self.overview {
            Some(overview) => drawing.mark_starts(overview.on_whole(Link::default()), &mut sketch),
            None => drawing.mark_ends(&mut sketch),
        }
        panel.sketch(surface, window, &sketch, cancel)?;

        let [across, up] = curve_axes(self.exploration, window);
        let title = projection.name(pair.dimension()).map_or("Curves".into(), |name| format!("Curves, {name}"));
        panel.frame(surface, &title, &across, &up)?;
        panel.legend(surface, &legend)
    }

    pub(super) fn free_space(&self, surface: &mut dyn Surface, panel: Panel, cancel: &Cancel) -> Drawn {
        let (picture, window) = (self.picture, self.picture.nearest_view().window);
        match self.polygons {
            None => surface.image(panel.plot, picture.nearest_view())?,
            Some(polygons) => polygons.iter().try_for_each(|polygon| {
                surface.polygon(
                    polygon.role,
                    &polygon.points.iter().map(|&point| panel.place(window, point)).collect::<Vec<_>>(),
                )
            })?,
        }
        panel.sketch(surface, window, &picture.cell_lines(window, panel.plot.size(1.0), 6.0), cancel)?;
        let mut sketch = Sketch { strokes: picture.lines(window, panel.plot.size(1.0)), marks: Vec::new() };
        match self.walkers {
            Some(link) => sketch.mark(Role::Leash, Symbol::Walker, picture.point(link)),
            None => picture.mark_gate(&mut sketch),
        }
        panel.sketch(surface, window, &sketch, cancel)?;

        let [across, up] = Side::BOTH.map(|side| Axis {
            title: format!("vertex of {side}"),
            ticks: ticks::vertex_ticks(&self.exploration.comparison, side, window, 7),
        });
        let radius = match &self.question {
            Some(question) => words::radius(question, self.lengths()),
            None => format!("radius {}", self.lengths().show(picture.request.diagram.radius)),
        };
        let cells = match picture.request.reveal {
            Reveal::Sweep | Reveal::Walk | Reveal::Held(_) if self.overview.is_none() => {
                counted(picture.cells, "cell", "cells")
            }
            _ => Side::BOTH.map(|side| count(picture.curves[side].curve.edge_count())).join(" × ") + " cells",
        };
        panel.frame(surface, &format!("Free space at {radius}, {cells}"), &across, &up)?;
        if !picture.request.heat_map {
            return panel.legend(surface, &self.space_legend());
        }
        let comparison = &self.exploration.comparison;
        let title = comparison.frame().unit().map_or("leash".into(), |unit| format!("leash ({unit})"));
        let hottest = comparison.pair().to_given(picture.hottest).max(f64::MIN_POSITIVE);
        panel.colour_bar(surface, &Axis::linear(title, 0.0, hottest, 0.0))
    }

    fn space_legend(&self) -> Vec<(Swatch, String)> {
        let reveal = self.picture.request.reveal;
        let mut legend: Vec<_> = {
            let regions = [(Role::Background, "blocked"), (Role::Free, "free"), (Role::Reachable, "reachable")];
            regions
                .into_iter()
                .take(if matches!(reveal, Reveal::FirstWalk(_) | Reveal::Nothing) { 2 } else { 3 })
                .map(|(role, name)| (Swatch::Patch(role), name.into()))
                .collect()
        };
        for (role, name) in
            [(Role::Lost, "lost"), (Role::WidelyLost, "lost"), (Role::CutOff, "cut off"), (Role::Gained, "gained")]
        {
            if self.picture.nearest_view().share_of(|own| own == role) > 0.0 {
                legend.push((Swatch::Patch(role), name.into()));
            }
        }
        if self.picture.has_corners() {
            legend.truncate(2);
        }
        legend.extend(
            self.picture.keys_to_marks().map(|(mark, name)| (Swatch::Mark(mark.role, mark.symbol), name.into())),
        );
        match self.picture.evidence {
            Some(Evidence::Cut { .. }) if self.overview.is_some() => {
                legend.push((Swatch::Mark(Role::No, Symbol::Shut), "shut gate".into()))
            }
            Some(Evidence::Path { .. }) => legend.extend([
                (Swatch::Line(Role::Path), reveal.path_name().into()),
                (
                    Swatch::Mark(Role::Leash, Symbol::Walker),
                    if self.walkers.is_some() { "now" } else { "longest leash" }.into(),
                ),
            ]),
            Some(Evidence::Cut { .. }) => legend.extend([
                (Swatch::Line(Role::Cut), "cut".into()),
                (Swatch::Mark(Role::No, Symbol::Shut), "shut gate".into()),
            ]),
            None => legend
                .extend((!self.picture.frontier.is_empty()).then(|| (Swatch::Line(Role::Frontier), "frontier".into()))),
        }
        legend
    }
}

pub(super) fn curve_axes(exploration: &Exploration, window: Window) -> [Axis; 2] {
    let Exploration { comparison, projection, .. } = exploration;
    let pair = comparison.pair();
    let (unit, scale) = match comparison.frame() {
        Frame::Geographic if window.span()[0] > 5e3 => (" (km)", 1e-3),
        Frame::Geographic => (" (m)", 1.0),
        Frame::Planar => ("", pair.to_given(Working(1.0))),
    };
    let is_scaled = comparison.variant().scale.is_some();
    [0, 1].map(|k| {
        let is_index = k == 0 && *projection == Projection::Index;
        let (scale, least_step) = if is_index { (1.0, 1.0) } else { (scale, 0.0) };
        Axis::linear(
            format!(
                "{}{unit}{}",
                projection.axis_names(pair.dimension())[k],
                if is_scaled && !is_index { ", scaled" } else { "" }
            ),
            window.min[k] * scale,
            window.max[k] * scale,
            least_step,
        )
    })
}
