//! What a step means: sentences, rounding and diagnoses.

mod aligned;
mod asked;
mod by_address;
pub(crate) mod caveats;
pub(crate) mod diagnosis;
mod hint;
pub(crate) mod inside;
pub(crate) mod listing;
mod memo;
pub(crate) mod numbers;
mod place;
pub(crate) mod scene;
pub(crate) mod shown;
pub(crate) mod shrinking;
pub(crate) mod slowness;
#[cfg(test)]
mod tests;
pub(crate) mod ticks;
pub(crate) mod tools;
pub(crate) mod tour;
mod trace;
pub(crate) mod variants;
pub(crate) mod words;

pub(crate) use aligned::Aligned;
pub(crate) use asked::{Asked, Found};
pub(crate) use by_address::ByAddress;
pub(crate) use diagnosis::{DriverRun, Exact, theorem_bound};
pub(crate) use hint::Hint;
pub(crate) use memo::Memo;
pub(crate) use place::{Aspect, Inside, Moment, Part, Probe, Quiz, Said, Tool, Vertex};
pub(crate) use trace::Trace;
