//! How a file is read: its first rows with the role of each column, which a person can change.

mod flags;
mod outcome;
mod state;

pub(super) use flags::flags;
pub(super) use outcome::{Curves, Outcome};
pub(super) use state::Reading;
