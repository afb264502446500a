//! What a step looks like, in data coordinates and colour roles, and what it means, in words.
//! The terminal and the figures both draw from here, so they cannot disagree.

pub(crate) mod curves;
mod diagnosis;
mod ellipse;
mod finding;
pub(crate) mod numbers;
mod painter;
mod palette;
mod projection;
mod raster;
pub(crate) mod shrinking;
mod sketch;
mod space;
mod story;
mod walk;
mod window;
pub(crate) mod words;

pub(crate) use diagnosis::{Exact, Spending, Trial, theorem_bound};
pub(crate) use finding::Finding;
pub(crate) use painter::{Pause, Paused};
pub(crate) use palette::{HEAT_LEVELS, Palette, Rgb, Role};
pub(crate) use projection::Projection;
pub(crate) use raster::{Raster, Size};
pub(crate) use sketch::{Sketch, Stroke, Symbol};
pub(crate) use space::{Inspection, Reveal, SpaceRequest, SpaceScene, Stage, Studio};
pub(crate) use story::Story;
pub(crate) use walk::Walk;
pub(crate) use window::{Point, Window};
