//! The files that the program writes, and reading them back.

mod atomic;
mod envelope;
mod exploration;
mod open;
mod pair;
mod walk;

pub(crate) use atomic::{WriteError, is_same_file, write};
pub(crate) use envelope::{StoreError, read_certificate};
pub(crate) use exploration::{CameraMode, Exploration, Pane, View};
pub(crate) use open::{OpenError, Opened, Overrides, open, read_curves};
pub(crate) use pair::write_pair;
pub(crate) use walk::write_walk;
