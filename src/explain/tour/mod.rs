//! The guided tour: four chapters of stops. A stop is a function from the curves and the student's input to a scene,
//! so every number in it is computed, and follows an edit.

mod bounds;
mod counting;
mod distance;
mod events;
pub(crate) mod experiment;
mod free_cells;
mod handout;
mod hardness;
mod input;
mod lab;
mod one_cell;
mod packing;
mod pairs;
mod search;
mod stops;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use handout::Handout;
pub(crate) use input::{Input, STEPS_AN_EDGE, Visit};
pub(crate) use lab::{InView, Lab};
pub(crate) use stops::{Chapter, Control, OnPaper, Panels, STOPS, Stop};
