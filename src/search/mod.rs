//! The search for the distance. [`paper`] has the paper's algorithms, [`fast`] Leash's own, and [`witness`] what
//! proves a result. [`variant`] brings loops and parts down to an ordinary pair. The files beside them are what those
//! share, and the [`measurement`] that puts them to work.

mod bottleneck;
mod call;
mod decision;
mod discrete;
mod fast;
mod findings;
mod measurement;
mod options;
pub(crate) mod paper;
mod problem;
mod run;
mod settings;
pub(crate) mod shrink;
mod step;
pub(crate) mod steps;
#[cfg(test)]
pub(crate) mod tests;
mod variant;
mod witness;

pub use bottleneck::{Bottleneck, BottleneckKind};
pub use call::{Bracket, Call, Phase, Question, Verdict};
pub(crate) use call::{Climbed, Ending, FirstWalk, InitialState, Next, Obstacle};
pub use decision::{matching, within, within_until};
pub(crate) use decision::{matching_for_bound, slack_matching, walk_for_bound};
pub(crate) use fast::record::{Corner, Replay, Snapshot};
pub(crate) use findings::finish;
pub use measurement::{Measurement, bottleneck, distance, distance_until, distance_with, stretches, within_with};
pub(crate) use measurement::{bracket_of, bracket_within, is_within};
pub use options::{Options, Precision, Progress};
pub use run::Search;
pub(crate) use settings::UpperBound;
pub use settings::{Driver, SearchError, Settings};
pub use step::{Passage, Step};
pub use steps::Steps;
pub(crate) use witness::certificate;
pub use witness::certificate::{Certificate, Proved, Rejection};
pub(crate) use witness::tighten::tightened;
#[cfg(test)]
pub(crate) use witness::verify;
pub use witness::verify::Flaw;
