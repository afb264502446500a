//! Leash's own engine, which is not in the paper. It keeps the paper's promise, but asks from below, where the free
//! space is thin, and sweeps no more of it than it must.
//!
//! One value, [`bounds::Bounds`], holds what is proved, and each stage carries on from it:
//!
//! | Stage | Yes by | No by |
//! |---|---|---|
//! | [`quick`], for a linear number of steps | a [`walk`] or a [`staircase`] | a far vertex, or a chain of corners |
//! | [`driver`] and [`decider`], on [`outlines`] | a [`beam`] | rows that nothing crosses, or the vertices in order |
//! | [`exact`], on the curves themselves | a beam | the same |
//!
//! Every No but a far vertex is a [`wall`], which is measured to see how far it holds. Its [`tightest`] place is a
//! critical event.

mod beam;
pub(super) mod bounds;
pub(super) mod decider;
pub(super) mod driver;
pub(super) mod exact;
mod ground;
pub(super) mod outline_sizes;
pub(super) mod outlines;
pub(super) mod quick;
mod scan;
mod staircase;
#[cfg(test)]
mod tests;
mod tightest;
mod walk;
mod wall;
