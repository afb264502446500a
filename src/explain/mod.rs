//! What a step means: sentences, rounding and diagnoses.

mod diagnosis;
pub(crate) mod numbers;
pub(crate) mod shrinking;
mod trace;
pub(crate) mod words;

pub(crate) use diagnosis::{DriverRun, Exact, theorem_bound};
pub(crate) use trace::Trace;
