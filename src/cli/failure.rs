//! Why a command did not give an answer.

use std::io;

use crate::export::ExportError;
use crate::store::{OpenError, StoreError, WriteError};
use crate::{InputError, SearchError};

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
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error("{}{}", if matches!(.0, SearchError::UpperBoundTooSmall(_)) { "--upper-bound: " } else { "" }, .0)]
    Search(#[from] SearchError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("the terminal failed: {0}")]
    Terminal(io::Error),
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    Unproved(String),
}
