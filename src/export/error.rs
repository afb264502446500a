//! Why there is no figure.

use crate::cancel::Cancelled;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ExportError {
    #[error("a figure's name must end in .svg, .png, .gif, .ipe or .tex")]
    Extension,
    #[error("cannot draw the figure: {0}")]
    Drawing(String),
    #[error("cancelled")]
    Cancelled,
}

impl From<Cancelled> for ExportError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
