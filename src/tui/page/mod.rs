//! The explorer in a browser: what the terminal's main loop does, for a page. It is no part of the API.

mod events;
mod frame;
mod surroundings;
mod turn;

pub use surroundings::Surroundings;
pub use turn::Page;
