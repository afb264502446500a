//! The free space of two curves: sweeping it, and the paths and cuts that witness a verdict.
//!
//! Columns belong to the edges of the first curve and rows to those of the second. Every length here is in a
//! pair's working units.

mod atlas;
mod crossing;
mod cut;
mod frontier;
mod grid;
mod kernel;
mod lanes;
mod matching;
mod order;
pub(crate) mod plain;
mod squeeze;
mod sweep;
#[cfg(test)]
mod tests;
mod wall;

pub(crate) use atlas::Atlas;
pub(crate) use crossing::{Crossing, Passage};
pub(crate) use cut::Cut;
pub(crate) use grid::{Cell, Grid};
pub(crate) use kernel::Instructions;
pub use matching::{Link, Matching};
pub(crate) use squeeze::Squeeze;
pub(crate) use sweep::Sweep;
pub(crate) use wall::{Proof, Wall};
