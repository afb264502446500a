//! Figures of a picture, drawn with plotters: SVG, PNG and animated GIF.

mod axes;
mod bracket;
mod error;
mod figure;
mod formats;
mod panels;
mod surface;

pub(crate) use error::ExportError;
pub(crate) use figure::{Content, Format, render};
