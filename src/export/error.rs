//! Why there is no figure.

use crate::SearchError;
use crate::cancel::Cancelled;
use crate::store::StepName;

/// Why there is no figure.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The name is not that of a [`Format`](super::Format).
    #[error("a figure's name must end in .svg, .png, .gif, .ipe, .tex or .html")]
    Extension,
    /// The name is not that of a [`Content`](super::Content). These are.
    #[error("a figure is one of {0}")]
    NoSuchContent(String),
    /// The search ends before the call that was asked for.
    #[error("`call` {call}: this search ends with call {last}")]
    NoSuchCall {
        /// The one that was asked for.
        call: usize,
        /// How many the search has.
        last: usize,
    },
    /// The call has no such part, or that ends before the step that was asked for.
    #[error("`step` {step}: {why}")]
    NoSuchStep {
        /// The one that was asked for.
        step: StepName,
        /// What there is instead.
        why: String,
    },
    /// An exercise was asked of a figure that gives its answer away.
    #[error("`exercise` is for a still figure of pair, curves or free-space")]
    Exercise,
    /// One length was asked of a figure that is not of one free space.
    #[error("`delta` and `exercise` are for the continuous free space of one pair")]
    OneLength,
    /// [`Content::Why`](super::Content::Why) was asked of the plain distance.
    #[error("the overview is for `closed`, `part` and `discrete`")]
    NoOverview,
    /// The drawing itself failed.
    #[error("cannot draw the figure: {0}")]
    Drawing(String),
    /// The search has more calls than the most that a page holds.
    #[error("a page holds up to {0} calls, and this search has more; choose a larger `eps`")]
    TooManyCalls(usize),
    /// The search failed.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// A [`Cancel`](crate::Cancel) was raised while it was drawn.
    #[error("cancelled")]
    Cancelled,
}

impl From<Cancelled> for ExportError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
