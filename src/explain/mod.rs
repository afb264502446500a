//! What a step means: sentences, rounding and diagnoses.

mod diagnosis;
pub(crate) mod numbers;
pub(crate) mod shrinking;
mod story;
pub(crate) mod words;

pub(crate) use diagnosis::{Exact, Trial, theorem_bound};
pub(crate) use story::Story;
