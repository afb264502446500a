//! What a step looks like, in data coordinates and colour roles.
//! The terminal and the figures both draw from here, so they cannot disagree.

mod aim;
mod cell;
mod cell_counts;
mod chart;
mod close_up;
pub(crate) mod curves;
mod diagram;
mod diagram_axes;
mod ellipse;
mod evidence;
mod layers;
mod overview;
mod painter;
mod palette;
mod projection;
mod raster;
mod regions;
mod sketch;
mod swept;
#[cfg(test)]
mod tests;
mod view;
mod viewport;
mod walk;
mod window;

pub(crate) use aim::{Aim, Focus, Following};
pub(crate) use cell::{CellPicture, ReachedCell};
pub(crate) use cell_counts::{CellCounts, HotSpot};
pub(crate) use chart::Series;
pub(crate) use diagram::{Borders, Diagram, DiagramPicture, DiagramRequest, Inspection, Pause, Paused};
pub(crate) use evidence::{Evidence, Gate};
pub(crate) use layers::{Ink, Layers};
pub(crate) use overview::Overview;
pub(crate) use painter::DiagramPainter;
pub(crate) use palette::{HEAT_LEVELS, Palette, Rgb, Role};
pub(crate) use projection::Projection;
pub(crate) use raster::Raster;
pub(crate) use sketch::{Mark, Sketch, Stroke, Symbol, Thinner};
pub(crate) use view::{CameraMode, Pane, View};
pub(crate) use viewport::{Medium, Viewport};
pub(crate) use walk::Walk;
pub(crate) use window::{Point, Size, Window};
