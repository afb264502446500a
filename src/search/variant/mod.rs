//! Loops, parts and directions. Each search here ends in an ordinary pair.
//!
//! [`stretches`] decides whether some start or stretch is within a radius, [`best`] finds the best of them by that, and
//! [`directions`] does either for each way round.

mod best;
mod border;
pub(super) mod directions;
mod stretches;
#[cfg(test)]
mod tests;
