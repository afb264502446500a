//! The real terminal: taking it over, the main loop, and giving it back however the program ends.

mod main_loop;
mod modes;
mod output;
#[cfg(unix)]
mod parser;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod system;
mod text;
mod translate;

pub(super) use main_loop::GRACE;
pub(crate) use main_loop::run;
#[cfg(all(test, unix))]
pub(super) use main_loop::run_with;
pub(super) use translate::translated;
