//! The steps inside a call, one file a part. Each makes a step again, and tells it: in a sentence, beside the lines of
//! its listing, and in both pictures.

pub(crate) mod cell;
pub(crate) mod grid;
pub(crate) mod simplification;
pub(crate) mod staircase;
mod told;
pub(crate) mod walk;

pub(crate) use told::{Progress, Teller, Told};
