//! The guided tour: three chapters of stops. A stop is a function from the curves and the student's input to a scene,
//! so every number in it is computed, and follows an edit.

mod distance;
pub(crate) mod experiment;
mod free_cells;
mod lab;
mod packing;
mod scene;
mod search;
mod stops;
#[cfg(test)]
mod tests;

pub(crate) use lab::{Input, Lab, STEPS_AN_EDGE, Viewport};
pub(crate) use scene::{Content, Key, Label, NumberLine, Panel, Phrase, Scene};
pub(crate) use stops::{Chapter, Control, Panels, STOPS, Stop};
