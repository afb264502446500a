//! Why there is no figure.

use crate::cancel::Cancelled;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ExportError {
    #[error("a figure's name must end in .svg, .png, .gif, .ipe, .tex or .html")]
    Extension,
    #[error("cannot draw the figure: {0}")]
    Drawing(String),
    #[error("a page holds up to {0} calls, and this search has more; choose a larger --eps")]
    TooManyCalls(usize),
    #[error("cancelled")]
    Cancelled,
}

impl From<Cancelled> for ExportError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
