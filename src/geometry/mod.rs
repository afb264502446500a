//! Curves in any dimension, and what can be measured on them without a free space.

/// Calls `$function::<D>` with `D` the dimension if that is 1, 2 or 3, and 0 for any other.
macro_rules! by_dimension {
    ($dimension:expr, $function:ident($($argument:expr),* $(,)?)) => {
        match $dimension {
            1 => $function::<1>($($argument),*),
            2 => $function::<2>($($argument),*),
            3 => $function::<3>($($argument),*),
            _ => $function::<0>($($argument),*),
        }
    };
}
pub(crate) use by_dimension;

mod curve;
mod detail;
pub(crate) mod earth;
mod outline;
mod packedness;
mod pair;
pub(crate) mod segment;
mod simplify;

pub use curve::{Curve, CurveError, Position};
pub(crate) use detail::Detail;
pub(crate) use outline::Outline;
pub(crate) use packedness::Packedness;
pub(crate) use pair::{Both, Side};
pub use pair::{DimensionMismatch, Pair};
pub(crate) use simplify::{Simplification, Simplified, rank_among};
