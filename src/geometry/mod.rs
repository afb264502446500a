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

mod alignment;
mod chord_tree;
mod curve;
pub(crate) mod earth;
mod extent;
mod extremes;
mod motion;
mod packedness;
mod pair;
pub(crate) mod rounding;
pub(crate) mod segment;
mod simplified;
mod simplify;
mod variant;
mod working;

pub use alignment::Alignment;
pub(crate) use alignment::Stretch;
pub(crate) use chord_tree::{ChordTree, Query, Stride};
pub use curve::{Curve, CurveError, Position};
pub(crate) use extremes::{greater, lesser};
pub(crate) use motion::Motion;
pub(crate) use packedness::Packedness;
pub use packedness::{FullBall, packedness};
pub(crate) use pair::Both;
pub use pair::{DimensionMismatch, Pair, Side};
pub(crate) use simplified::{Simplified, rank_among};
pub(crate) use simplify::Simplification;
pub use variant::{Reverse, Scale, Variant, VariantError};
pub(crate) use working::Working;
