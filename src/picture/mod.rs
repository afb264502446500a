//! What a step looks like, in data coordinates and colour roles.
//! The terminal and the figures both draw from here, so they cannot disagree.

mod cell_counts;
pub(crate) mod curves;
mod ellipse;
mod finding;
mod painter;
mod palette;
mod projection;
mod raster;
mod sketch;
mod space;
mod walk;
mod window;

pub(crate) use cell_counts::Spending;
pub(crate) use finding::Finding;
pub(crate) use painter::{Pause, Paused};
pub(crate) use palette::{HEAT_LEVELS, Palette, Rgb, Role};
pub(crate) use projection::Projection;
pub(crate) use raster::{Raster, Size};
pub(crate) use sketch::{Sketch, Stroke, Symbol};
pub(crate) use space::{Inspection, Reveal, SpaceRequest, SpaceScene, Stage, Studio};
pub(crate) use walk::Walk;
pub(crate) use window::{Point, Window};
