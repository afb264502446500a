//! Pictures in real pixels: painting them, and sending them by the kitty, sixel or iTerm2 protocol.
//!
//! `ratatui-image` would do the sending, but it asks the terminal in a way that loses keys, changes a setting of tmux,
//! and takes 20 to 65 ms to find a sixel palette that these few colours do not need.

mod canvas;
pub(super) mod easel;
mod encode;
mod paint;
mod presenter;

pub(crate) use encode::DELETE_ALL;
pub(crate) use presenter::{Presenter, Update};
