//! What a camera looks at.

use super::{Projection, Size, Window};
use crate::freespace::Link;
use crate::geometry::{Side, Working};

/// What the two pictures look at; `None` for all.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Aim {
    /// In projected coordinates.
    pub curves: Option<Window>,
    /// In parameters of the original curves.
    pub free_space: Option<Window>,
}

/// What a camera that follows the search needs to know.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Following {
    pub projection: Projection,
    /// A free space of up to so many cells is shown whole.
    pub most_cells_whole: Size,
    /// A close-up has no more than so many cells.
    pub most_cells: Size,
}

/// A place to follow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Focus {
    pub links: [Link; 2],
    /// A ball of this radius is to be in view of the curves.
    pub scale: Working,
    /// The one curve that matters, if the other does not.
    pub only: Option<Side>,
}

impl Focus {
    pub(crate) fn on(links: [Link; 2], scale: Working) -> Self {
        Self { links, scale, only: None }
    }
}
