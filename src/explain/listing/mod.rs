//! The procedures as the screen lists them, and where each stands.

mod of_calls;
mod procedures;
mod state;
#[cfg(test)]
mod tests;

pub(crate) use of_calls::{of_a_call, of_a_decider, ran_in_a_call};
pub(crate) use procedures::{Line, Listing};
pub(crate) use state::State;
