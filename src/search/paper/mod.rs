//! The algorithms of Conradi, van der Hoog, van der Horst and Ophelders, in the order in which to read them.
//!
//! | In the paper | Here |
//! |---|---|
//! | ExponentialApprox | [`greedy::exponential_approx`] |
//! | The polynomial over-estimate of Algorithm 1 | [`grid_bound::grid_bound`] |
//! | ApproxDecider, FallibleDecider | [`decider::question`], then [`decider::Decider::decide`] |
//! | The budget K | [`decider::budget`] |
//! | The values Δᵢ, and the binary search on them | [`ladder`] |
//! | Algorithm 1, ApproxFréchetDistance | [`halving::Halving`] |
//! | Algorithm 2, RefineUpperBound | [`fallible::Fallible`] |
//!
//! The paper's subroutines get ε′ = ε/3 and call it ε. Here it is always `eps_prime`.

pub(crate) mod decider;
pub(super) mod fallible;
pub(crate) mod greedy;
pub(crate) mod grid_bound;
pub(super) mod halving;
mod ladder;
