//! How the interface is started.

use super::look::Look;
use crate::ReadOptions;
use crate::store::{Opened, Overrides};

/// What the program opens on.
pub(crate) enum Start {
    Gallery,
    Tour,
    Opened(Box<Opened>),
}

pub(crate) struct Launch {
    pub start: Start,
    pub look: Look,
    /// These hold for every file and sample opened from the interface too.
    pub options: ReadOptions,
    pub overrides: Overrides,
}

impl Launch {
    pub(crate) fn new(start: Start) -> Self {
        Self { start, look: Look::default(), options: ReadOptions::default(), overrides: Overrides::default() }
    }
}
