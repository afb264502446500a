//! How the interface is started.

use super::look::Look;
use super::pixels::Choice;
use crate::ReadOptions;
use crate::geometry::Both;
use crate::store::{Opened, Overrides};

/// What the program opens on.
pub(crate) enum Start {
    Gallery,
    /// At this index of the tour's stops.
    Tour(usize),
    Opened(Box<Opened>),
}

pub(crate) struct Launch {
    pub start: Start,
    pub look: Look,
    pub graphics: Choice,
    /// Whether pixels are used from the start, where there are any. A key changes that.
    pub starts_in_pixels: bool,
    /// These hold for every file and sample opened from the interface too.
    pub options: Both<ReadOptions>,
    pub overrides: Overrides,
}

impl Launch {
    pub(crate) fn new(start: Start) -> Self {
        Self {
            start,
            look: Look::default(),
            graphics: Choice::Auto,
            starts_in_pixels: true,
            options: Both::default(),
            overrides: Overrides::default(),
        }
    }
}
