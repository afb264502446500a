//! What takes both curves from files and the search: many curves at once, and results in a file's own terms.

mod certify;
mod collection;
mod index;
mod nearest;
mod range;
#[cfg(test)]
mod tests;
mod tracks;
mod waypoint;

pub use collection::{Collection, Matrix};
pub use nearest::{Neighbour, Wanted};
pub use waypoint::{Spot, Waypoint};
