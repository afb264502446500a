//! Figures of a picture: SVG, PNG and animated GIF by way of plotters, Ipe and TikZ drawings, and
//! pages for a browser.

mod error;
mod figure;
mod file;
mod font;
mod formats;
mod handout;
mod ipe;
mod latex;
mod order;
mod page;
mod panel;
mod plot;
mod report;
mod scene;
mod sketch;
mod slides;
mod staging;
mod surface;
mod tikz;
mod vector;

pub use error::ExportError;
pub(crate) use figure::render;
pub(crate) use handout::{figure_of_a_stop, page_of_a_lesson, page_of_the_tour};
pub(crate) use order::Order;
pub use order::{Content, Format};
pub use plot::Plot;
#[cfg(test)]
pub(crate) use staging::scene_of;
