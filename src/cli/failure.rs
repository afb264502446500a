//! Why a command did not give an answer.

use std::io;

use super::which::with_flags;
use crate::export::ExportError;
use crate::store::{OpenError, StoreError, WriteError};
use crate::{InputError, SearchError, VariantError};

#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Open(#[from] OpenError),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error("{}", with_flags(&.0.to_string()))]
    Export(ExportError),
    #[error("{}{}", if matches!(.0, SearchError::UpperBoundTooSmall(_)) { "--upper-bound: " } else { "" }, with_flags(&.0.to_string()))]
    Search(#[from] SearchError),
    #[error("{}", with_flags(&.0.to_string()))]
    Variant(#[from] VariantError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("the terminal failed: {0}")]
    Terminal(io::Error),
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    Unproved(String),
    /// The output has said how.
    #[error("the program fails")]
    Faulty,
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Self {
        if let ExportError::Search(error) = error { Self::Search(error) } else { Self::Export(error) }
    }
}
