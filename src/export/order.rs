//! What figure is wanted.

use std::path::Path;

use super::ExportError;
use crate::explain::Showing;
use crate::geometry::Both;

#[derive(Clone, Debug)]
pub(crate) struct Order {
    pub showing: Showing,
    pub content: Content,
    pub format: Format,
    /// Leaves out the path and the reachable part, and with them the answer.
    pub is_an_exercise: bool,
    /// In place of the usual heading; an empty one leaves it out.
    pub title: Option<String>,
    /// In place of the names that the curves have in their files.
    pub labels: Option<Both<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Content {
    /// The next three together; as a GIF, the search call by call
    Sheet,
    /// The curves, with the matching of a Yes
    Curves,
    /// The free space of a call
    FreeSpace,
    /// The bracket over the calls
    Bracket,
    /// The curves beside the free space
    Pair,
    /// A best walk, with the leash over time; as a GIF, in motion
    Walk,
    /// The curves and the free space at the gate that decides a call
    CloseUp,
    /// The curves before and after a call simplifies them
    Simplification,
    /// Why a start or a stretch is best, or where hopping and gliding part
    Why,
    /// Free cells against n and against 1/ε, on curves of its own
    Experiment,
}

impl Content {
    pub(crate) fn has_a_free_space(self) -> bool {
        !matches!(self, Self::Bracket | Self::Simplification | Self::Experiment)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Svg,
    Png,
    Gif,
    Ipe,
    Tikz,
    Html,
}

impl Format {
    pub(crate) fn of(path: &Path) -> Result<Self, ExportError> {
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("svg") => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            Some("gif") => Ok(Self::Gif),
            Some("ipe") => Ok(Self::Ipe),
            Some("tex") => Ok(Self::Tikz),
            Some("html" | "htm") => Ok(Self::Html),
            _ => Err(ExportError::Extension),
        }
    }
}
