//! The `fast` driver, which is not in the paper. It keeps the paper's promise, but asks from below, where the free
//! space is thin, and sweeps no more of it than it must.
//!
//! [`initial`] bounds the distance from both sides, [`driver`] chooses the questions, and [`decider`] answers them on
//! outlines. It does so with a [`beam`] for a Yes and a [`wall`] for a No.

pub(super) mod beam;
mod bounds;
mod chain;
pub(super) mod decider;
pub(super) mod driver;
pub(super) mod initial;
mod order;
pub(super) mod outline_sizes;
pub(super) mod quick;
mod scan;
mod staircase;
#[cfg(test)]
mod tests;
mod tightest;
mod walk;
mod wall;
