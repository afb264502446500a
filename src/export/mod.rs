//! Figures of a picture: SVG, PNG and animated GIF by way of plotters, and Ipe and TikZ drawings.

mod axes;
mod bracket;
mod error;
mod figure;
mod formats;
mod ipe;
mod latex;
mod order;
mod panels;
mod render;
mod surface;
mod teaching;
mod tikz;
mod vector;
mod why;

pub(crate) use error::ExportError;
pub(crate) use order::{Content, Format, Order};
pub(crate) use render::render;
