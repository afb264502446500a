//! The figure of an overview: why a start or a stretch is best, or where hopping and gliding part.

use std::sync::Arc;

use super::axes::{TEXT, shortened};
use super::figure::{HEADING, PANEL, panel, still, title_of};
use super::panels::{Names, StepPanels};
use super::surface::{Align, Surface};
use super::{Content, ExportError, Order};
use crate::Options;
use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::Lengths;
use crate::picture::{Diagram, DiagramRequest, Overview, Reveal, Role, Size};
use crate::store::Exploration;

/// At `share` times the distance.
pub(super) fn render(
    exploration: &Exploration,
    order: &Order,
    share: f64,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    let options = Options::default().with_variant(&exploration.variant).with_cancel(cancel);
    let (aligned, measurement) = exploration.comparison.measure(options).map_err(|_| Cancelled)?;
    let uncut = Exploration { comparison: Arc::new(aligned.uncut()), ..exploration.clone() };
    let overview = Overview::new(uncut.comparison.pair(), measurement, cancel)?;
    let diagram = Diagram::exact(aligned.pair().just_above(share * overview.distance()));
    let picture = overview.paint(
        DiagramRequest {
            following: overview.following(exploration.projection).filter(|_| exploration.view.free_space.is_none()),
            aim: exploration.view.aim(),
            ..DiagramRequest::whole(diagram, Reveal::Sweep, panel(0, 0, PANEL).plot.size(2.0))
        },
        cancel,
    )?;

    let lengths = Lengths { frame: aligned.frame(), digits: 4 };
    let moment = match overview.gliding {
        Some(gliding) => {
            format!("discrete {}, continuous {}", lengths.show(overview.distance()), lengths.show(gliding))
        }
        None => format!("d = {}", lengths.show(overview.distance())),
    };
    let heading = order.title.clone().unwrap_or_else(|| format!("{}: {moment}", title_of(exploration)));
    let top = if heading.is_empty() { 0 } else { HEADING };
    let is_one_panel = matches!(order.content, Content::Curves | Content::FreeSpace);
    let size = Size::new(PANEL.width * if is_one_panel { 1 } else { 2 }, top + PANEL.height);
    let names = Names::new(&aligned, order.labels.clone());
    let panels = StepPanels {
        exploration: &uncut,
        names: &names,
        picture: &picture,
        question: None,
        polygons: None,
        walkers: None,
        overview: Some(&overview),
    };
    let draw = &mut |surface: &mut dyn Surface| {
        if top > 0 {
            let fitted = shortened(&heading, TEXT + 3.0, size.width as f64 - 110.0);
            surface.text(Role::Text, TEXT + 3.0, Align::Left, [84.0, 24.0], &fitted)?;
        }
        if order.content != Content::FreeSpace {
            panels.curves(surface, panel(0, top, PANEL), cancel)?;
        }
        match order.content {
            Content::Curves => Ok(()),
            _ => panels.free_space(surface, panel(size.width - PANEL.width, top, PANEL), cancel),
        }
    };
    still(order.format, size, draw)
}
