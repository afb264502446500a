//! What differs between a machine and a browser: the clock, files, and how a job is run beside the screen.
//!
//! Both kinds of host have the same names. Only choosing and saving a file ask which one they are on.

#[cfg_attr(target_family = "wasm", path = "browser/mod.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "machine.rs")]
mod system;

pub(crate) use system::*;

pub(crate) const IS_A_BROWSER: bool = cfg!(target_family = "wasm");
