//! Every allowance for rounding, with its derivation. Correctness rests on all of them, and none was tuned.
//!
//! Let M be the largest coordinate and u = 2⁻⁵³. A difference of two coordinates is off by at most 2u·M. The distance
//! from a point to an edge takes three such differences on each axis, a projection and a root, so in a few dimensions
//! it is off by some 16u·M = 2⁻⁴⁹·M. Call that one *error*. Errors do not add up along a sweep, since each cell's
//! intervals are made from the coordinates, and only compared with those of other cells.
//!
//! ```text
//!             one error   NOISE   EVENT   BORDER   TIE   WITNESS   resolution   the promise
//!   errors        1         2       4       8      16      32         128       563, or 1e-12·M
//! ```
//!
//! Each margin from [`EVENT`] to [`WITNESS`] is more than all between it and the noise together. So what was proved
//! with the smaller ones is found again with a larger one.

use std::ops::RangeInclusive;

/// The resolution over M: 128 errors, so that geometry and not rounding decides a question at this length.
pub(crate) const RESOLUTION: f64 = 1.0 / (1_u64 << 42) as f64;

/// The least resolution: 2,000 times the spacing of subnormal floats, which no longer shrinks with M.
pub(crate) const LEAST_RESOLUTION: f64 = 1e-320;

/// In many dimensions a length is far more than M, and is off by a share of itself as well. A margin counts this
/// share of the length with each resolution, which is 2u an error.
pub(crate) const RELATIVE_RESOLUTION: f64 = 1.0 / (1_u64 << 45) as f64;

/// In resolutions, like the next four: lengths closer than this cannot be told apart.
pub(crate) const NOISE: f64 = 1.0 / 64.0;

/// The leash of a critical event is off by an error, and so is a decision. With this margin, the event is open above
/// its leash and shut below.
pub(crate) const EVENT: f64 = 1.0 / 32.0;

/// How far outside a ball a point may be that was put on its border. A Yes that rests on such points is off by this.
pub(crate) const BORDER: f64 = 1.0 / 16.0;

/// What is added to a length that must pass although it may be the distance itself, or a bound that a search returned.
/// It also covers decimals as they were typed, which move a distance by under an error.
pub(crate) const TIE: f64 = 1.0 / 8.0;

/// The margin with which a sweep finds the path behind any Yes, or the cut behind any lower bound.
pub(crate) const WITNESS: f64 = 1.0 / 4.0;

/// In resolutions, how far a witness may fall short of its claim: more than any release has used, and within the
/// promise.
pub(crate) const VERIFY_LEEWAY: f64 = 4.0;

/// The promise over M. A box further than this beyond the radius holds no edge that rounding could call free.
pub(crate) const PROMISE: f64 = 1e-12;

/// A factor that lifts a length clear of its own relative error. That error is a few u for each axis, so this is
/// enough for the 10,000 dimensions that are read, and it is still invisible at any ε that is shown.
pub(crate) const CLEAR_ABOVE: f64 = 1.0 + 1e-9;

/// Over M, the least radius of a ball whose contents are measured: an error is then two millionths of it.
pub(crate) const LEAST_BALL: f64 = 1e-9;

/// Curves with M in this range are measured as they are. The square of anything from the noise to
/// [`LONGEST_WORKING_LENGTH`] is then far inside the normal floats, and so is a ratio of two such squares.
pub(crate) const UNSCALED_MAGNITUDES: RangeInclusive<f64> = 1e-30..=1e30;

/// Longer radii are cut to this: 1e30 times any distance, and still safe to square.
pub(crate) const LONGEST_WORKING_LENGTH: f64 = 1e60;

/// An edge whose squared length is below this has no direction. It is far shorter than the noise at the least M, and
/// one over it, times the longest squared radius, still does not overflow.
pub(crate) const LEAST_SQUARED_EDGE: f64 = 1e-150;
