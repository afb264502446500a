//! Leash's own engine, which is not in the paper. It keeps the paper's promise, and lays out no free space.
//!
//! Every question is decided exactly by a [`staircase`]. Its No is a [`wall`], which is measured to see how far it holds,
//! and whose [`tightest`] place is a critical event. The [`decider`] puts those together, and holds the [`bounds`] that
//! are proved. The [`schedule`] chooses the questions, and two things put them:
//!
//! - [`quick`], for a result. It first tries a greedy [`walk`], which settles most real pairs.
//! - The [`driver`], one call at a time. It also goes on where a call of `quick` has run out of looks, and gives the
//!   paper's decider turns.
//!
//! The same staircase finds the [`stretch`] of a part or a loop.
//!
//! A [`watcher`] can follow a staircase. One keeps its [`path`], for a matching, and a [`record`] keeps its steps too.
//!
//! Work is counted in *looks*, each at one chord, edge or vertex.

pub(super) mod bounds;
pub(super) mod decider;
pub(super) mod driver;
mod ground;
mod path;
mod pushes;
pub(super) mod quick;
pub(super) mod record;
mod scan;
mod schedule;
mod staircase;
pub(super) mod stretch;
#[cfg(test)]
mod tests;
mod tightest;
mod walk;
mod wall;
mod watcher;
