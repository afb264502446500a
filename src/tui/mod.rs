//! The terminal interface: events become actions, actions change the state, and the state is drawn.
//!
//! The thread that draws never searches or sweeps. After each event the state says what it needs, and workers
//! make it; see [`worker`].

mod action;
mod answering;
mod app;
mod asking;
mod bindings;
mod dialog;
mod draw;
mod events;
mod explorer;
mod files;
mod form;
mod gallery;
pub(crate) mod graphics;
#[cfg(not(target_family = "wasm"))]
pub(crate) mod headless;
mod help;
mod input;
mod jobs;
mod key;
mod key_bar;
mod launch;
mod layout;
mod look;
mod notice;
#[cfg(target_family = "wasm")]
pub mod page;
mod picker;
pub(crate) mod pixels;
mod reading;
mod saving;
mod settings;
#[cfg(not(target_family = "wasm"))]
mod terminal;
#[cfg(test)]
mod tests;
mod tiles;
mod tour;
mod values;
mod worker;

pub(crate) use launch::{Launch, Start};
pub(crate) use look::{Colours, Glyphs, Look};
#[cfg(not(target_family = "wasm"))]
pub(crate) use terminal::run;
