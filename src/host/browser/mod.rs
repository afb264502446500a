//! A browser, with one thread and no disk.

mod files;
mod turns;

pub(crate) use files::{Download, MOST_BYTES, MOST_BYTES_IN_WORDS, hand_over, is_a_file, keep, open, take_downloads};
pub(crate) use turns::{Lane, Pause, run_waiting};
pub(crate) use web_time::Instant;
