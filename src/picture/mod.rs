//! What a step looks like, in data coordinates and colour roles.
//! The terminal and the figures both draw from here, so they cannot disagree.

mod cell_counts;
pub(crate) mod curves;
mod diagram;
mod ellipse;
mod evidence;
mod palette;
mod projection;
mod raster;
mod regions;
mod sketch;
mod walk;
mod window;

pub(crate) use cell_counts::CellCounts;
pub(crate) use diagram::{Diagram, DiagramPainter, DiagramPicture, DiagramRequest, Inspection, Reveal};
pub(crate) use evidence::Evidence;
pub(crate) use palette::{HEAT_LEVELS, Palette, Rgb, Role};
pub(crate) use projection::Projection;
pub(crate) use raster::Raster;
pub(crate) use regions::{Pause, Paused};
pub(crate) use sketch::{Sketch, Stroke, Symbol};
pub(crate) use walk::Walk;
pub(crate) use window::{Point, Size, Window};
