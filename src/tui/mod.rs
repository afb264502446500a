//! The terminal interface: events become actions, actions change the state, and the state is drawn.
//!
//! The thread that draws never searches or sweeps. After each event the state says what it needs, and workers
//! make it; see [`worker`].

mod action;
mod app;
mod bindings;
mod dialog;
mod draw;
mod explorer;
mod files;
mod gallery;
pub(crate) mod headless;
mod layout;
mod look;
mod prompt;
mod terminal;
#[cfg(test)]
mod tests;
mod tour;
mod worker;

pub(crate) use look::{Colours, Glyphs, Look};
pub(crate) use terminal::run;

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
