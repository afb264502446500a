//! The search for the distance. [`paper`] has the paper's algorithms, [`quick`] and [`fast`] Leash's own,
//! and [`witness`] what
//! explains and proves a result. The files beside them are what those share.

mod bottleneck;
mod call;
mod decision;
mod fast;
mod measurement;
pub(crate) mod paper;
mod problem;
mod run;
mod settings;
pub(crate) mod shrink;
#[cfg(test)]
mod tests;
mod witness;

pub use bottleneck::{Bottleneck, BottleneckKind};
pub use call::{Bracket, Call, Phase, Question, Verdict};
pub(crate) use call::{Ending, InitialState, Next, Obstacle, Proof, Shortcut};
pub use decision::{matching, within, within_until};
pub(crate) use decision::{matching_for_bound, matching_until};
pub(crate) use measurement::Measurement;
pub use measurement::{bottleneck, distance, distance_until};
pub use run::Search;
pub use settings::{Driver, SearchError, Settings};
pub(crate) use witness::certificate;
pub use witness::certificate::{Certificate, Proved, Rejection};
pub(crate) use witness::tighten::tightened;
#[cfg(test)]
pub(crate) use witness::verify;
pub use witness::verify::Flaw;
