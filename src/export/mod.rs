//! Figures of a picture: SVG, PNG and animated GIF by way of plotters, Ipe and TikZ drawings, and
//! pages for a browser.

mod axes;
mod bracket;
mod error;
mod figure;
mod formats;
mod handout;
mod ipe;
mod latex;
mod order;
mod page;
mod panels;
mod plot;
mod render;
mod scene;
mod steps;
mod surface;
mod teaching;
mod tikz;
mod vector;
mod why;

pub use error::ExportError;
pub(crate) use handout::{figure_of_a_stop, page_of_a_lesson, page_of_the_tour};
pub(crate) use order::Order;
pub use order::{Content, Format};
pub use plot::Plot;
pub(crate) use render::render;
