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
mod surface;
mod teaching;
mod tikz;
mod vector;

pub(crate) use error::ExportError;
pub(crate) use figure::render;
pub(crate) use order::{Content, Format, Order};
