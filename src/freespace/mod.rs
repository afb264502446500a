//! The free space of two curves: sweeping it, and the paths and cuts that witness a verdict.
//!
//! Columns belong to the edges of the first curve and rows to those of the second.

pub(crate) mod band;
mod corners;
mod cut;
mod frontier;
mod grid;
mod kernel;
mod lanes;
mod matching;
pub(crate) mod plain;
mod rewindable;
mod sweep;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use corners::Corners;
pub(crate) use cut::Cut;
pub(crate) use grid::{Cell, Grid, Instructions};
pub(crate) use matching::SideCrossing;
pub use matching::{Link, Matching};
pub(crate) use rewindable::RewindableSweep;
pub(crate) use sweep::{Checkpoint, Sweep};
