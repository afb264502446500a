//! The explorer's scenes, made for a figure or a page.

use std::sync::Arc;

use super::panel::{INSET, plot_of};
use super::report::ROW;
use super::surface::Area;
use super::{Content, ExportError, Order};
use crate::cancel::Cancel;
use crate::explain::inside::Progress;
use crate::explain::scene::{Axes, Panel, Scene};
use crate::explain::shown::{Finder, Request, Shown};
use crate::explain::{Aligned, ByAddress, Moment, Tool, Trace, variants};
use crate::geometry::{Both, Side};
use crate::picture::{Aim, CameraMode, Medium, Size, Viewport};
use crate::store::Exploration;
use crate::{Comparison, Variant};

pub(super) const PANEL: Size = Size { width: 560, height: 580 };
pub(super) const CHART_HEIGHT: usize = 290;
/// Regions are painted with so many pixels to one of the figure's.
const DENSITY: f64 = 2.0;

/// For panels of `size`.
pub(super) fn viewport(size: Size) -> Viewport {
    let plot = plot_of(Area::new(0, 0, size));
    let inset = (INSET * plot.height * DENSITY) as usize;
    Viewport {
        medium: Medium::Shapes,
        curves: plot.size(DENSITY),
        free_space: plot.size(DENSITY),
        inset: Size::new(inset, inset),
        dot: 6.0 * DENSITY,
        report: Size::new(56, (plot.height / ROW) as usize + 4),
        columns: 160,
        legible: Some(Size::new(80, 80)),
    }
}

/// The curves' names, and the variant that is shown.
pub(super) fn title_of(exploration: &Exploration) -> String {
    let comparison = &exploration.comparison;
    // The stretch names its part, and whether the walkers hop is for the rest of the heading to say.
    let mut details = variants::names(&Variant { part: None, discrete: false, ..comparison.variant().clone() });
    details.extend(comparison.alignment().and_then(|alignment| variants::choice(comparison, alignment)));
    if details.is_empty() {
        exploration.title.clone()
    } else {
        format!("{} ({})", exploration.title, details.join(", "))
    }
}

/// One scene, and what a heading says of it.
pub(super) struct Staged {
    pub scene: Scene,
    pub caption: String,
    /// Of a walk, when its leash is longest.
    pub longest_at: f64,
    /// Inside a part, how far that has got.
    pub progress: Option<Progress>,
}

/// Goes from scene to scene as the explorer does, with a camera that remembers where it was.
pub(super) struct Stage<'a> {
    pub request: Request,
    pub trace: Arc<Trace>,
    pub cancel: &'a Cancel,
    finder: Finder,
    /// What the legend calls each curve.
    names: Both<String>,
}

impl<'a> Stage<'a> {
    /// `exploration` is aligned, and `trace` is its search.
    pub(super) fn new(
        exploration: &Exploration,
        trace: Trace,
        order: &Order,
        cancel: &'a Cancel,
    ) -> Result<Self, ExportError> {
        let Exploration { comparison, variant, settings, moment, tool, mut view, projection, said, .. } =
            exploration.clone();
        let find = || Aligned::find(comparison.plain(), &variant, cancel);
        let aligned = tool.is(Tool::OVERVIEW).then(find).transpose()?;
        let (mut viewport, has_a_close_up) = (viewport(PANEL), view.aim() != Aim::default());
        if moment.inside.is_some() {
            view.matching = false;
        } else if order.content == Content::CloseUp && !has_a_close_up {
            (view.camera, viewport.legible) = (CameraMode::Following, None);
        } else if has_a_close_up && tool != Tool::Search {
            view.camera = CameraMode::Held;
        } else if has_a_close_up {
            viewport.legible = None;
        } else if order.content != Content::Screen && !order.is_a_page() && aligned.is_none() {
            (view.camera, view.matching) = (CameraMode::Held, true);
        }
        let trace = Arc::new(trace);
        let request = Request {
            subject: ByAddress(aligned.as_ref().map_or(&comparison, |aligned| &aligned.uncut).clone()),
            is_aligning: false,
            trace: aligned.is_none().then(|| ByAddress(trace.clone())),
            overview: aligned.map(|aligned| ByAddress(aligned.overview)),
            settings,
            moment,
            tool,
            sought: None,
            said,
            view,
            projection,
            viewport,
            is_an_exercise: order.is_an_exercise,
        };
        Ok(Self { request, trace, cancel, finder: Finder::default(), names: names(&comparison, order) })
    }

    pub(super) fn at(&mut self, moment: Moment, tool: Tool) -> Result<Staged, ExportError> {
        (self.request.moment, self.request.tool) = (moment, tool);
        let found = self.finder.find(&self.request, self.cancel, &|_| {})?;
        let mut shown = Shown { request: self.request.clone(), found: &found };
        if let Some(aim) = shown.followed_aim() {
            shown.request.view.set_aim(aim);
            self.request.view.set_aim(aim);
        }
        let mut scene = shown.scene();
        scene.panels.iter_mut().for_each(|panel| self.name_the_curves(panel));
        Ok(Staged {
            progress: shown.progress(),
            scene,
            caption: shown.caption(),
            longest_at: shown.walk().map_or(0.0, |walk| walk.longest_at),
        })
    }

    /// A figure has no header to say what P and Q are.
    pub(super) fn name_the_curves(&self, panel: &mut Panel) {
        if panel.as_picture().is_some_and(|picture| matches!(picture.axes, Axes::Curves { .. })) {
            for (key, side) in panel.legend.iter_mut().zip(Side::BOTH) {
                key.text.clone_from(&self.names[side]);
            }
        }
    }
}

fn names(comparison: &Comparison, order: &Order) -> Both<String> {
    Both::from_fn(|side| {
        let own = comparison.choices[side].short_label();
        // A curve that its file calls just p or q has no name worth giving.
        let is_unnamed = own.rsplit('#').next().is_some_and(|name| name.eq_ignore_ascii_case(&side.to_string()));
        match order.labels.as_ref().map_or(if is_unnamed { "" } else { own }, |labels| &labels[side]) {
            "" => side.to_string(),
            name => format!("{side}: {name}"),
        }
    })
}

/// The scene that a figure of `exploration` draws.
#[cfg(test)]
pub(crate) fn scene_of(exploration: &Exploration, order: &Order) -> Scene {
    let cancel = Cancel::default();
    let (exploration, trace) = exploration.searched(&cancel).unwrap();
    Stage::new(&exploration, trace, order, &cancel).unwrap().at(exploration.moment, exploration.tool).unwrap().scene
}
