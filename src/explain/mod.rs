//! What a step means: sentences, rounding and diagnoses.

mod by_address;
pub(crate) mod caveats;
pub(crate) mod diagnosis;
mod hint;
pub(crate) mod numbers;
pub(crate) mod scene;
mod showing;
pub(crate) mod shrinking;
#[cfg(test)]
mod tests;
pub(crate) mod ticks;
pub(crate) mod tools;
pub(crate) mod tour;
mod trace;
pub(crate) mod variants;
pub(crate) mod words;

pub(crate) use by_address::ByAddress;
pub(crate) use diagnosis::{DriverRun, Exact, theorem_bound};
pub(crate) use hint::Hint;
pub(crate) use showing::{Probe, Showing};
pub(crate) use trace::Trace;
