//! Figures of a scene, drawn with plotters: SVG, PNG and animated GIF.

mod axes;
mod bracket;
mod figure;
mod formats;
mod panels;
mod paper;

pub(crate) use figure::{Content, ExportError, Format, render};
