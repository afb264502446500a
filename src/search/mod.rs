//! The search for the distance: a greedy bound, a decider, and the drivers that put questions to it.

mod bottleneck;
mod call;
pub(crate) mod certificate;
mod decider;
mod drivers;
mod exact;
pub(crate) mod greedy;
mod run;
mod settings;
pub(crate) mod shrink;
#[cfg(test)]
mod tests;
mod tighten;
pub(crate) mod verify;

pub(crate) use bottleneck::{Bottleneck, Kind as BottleneckKind};
pub use call::{Bracket, Call, Phase, Question, Verdict};
pub(crate) use call::{Ending, Next, Obstacle, Shortcut};
pub use exact::{matching, within};
pub(crate) use exact::{matching_until, within_until};
pub(crate) use run::Opening;
pub use run::{Search, distance};
pub use settings::{Driver, SearchError, Settings};
pub(crate) use tighten::tightened;
