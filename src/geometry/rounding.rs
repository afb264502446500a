//! Every allowance for rounding, with its derivation. Correctness rests on all of them, and none was tuned.
//!
//! Let M be the largest coordinate and u = 2⁻⁵³. A difference of two coordinates is off by at most 2u·M. The distance
//! from a point to an edge takes three such differences on each axis, a projection and a root, so in a few dimensions
//! it is off by some 16u·M = 2⁻⁴⁹·M. Call that one *error*. Errors do not add up along a sweep, since each cell's
//! intervals are made from the coordinates, and only compared with those of other cells.
//!
//! ```text
//!   one error      noise       resolution     the promise
//!     2⁻⁴⁹·M   <   2⁻⁴⁸·M   <    2⁻⁴²·M    <    1e-12·M  (4.4 resolutions)
//! ```

use std::ops::RangeInclusive;

/// The resolution over M: 128 errors, so that geometry and not rounding decides a question at this length.
pub(crate) const RESOLUTION: f64 = 1.0 / (1_u64 << 42) as f64;

/// The least resolution: 2,000 times the spacing of subnormal floats, which no longer shrinks with M.
pub(crate) const LEAST_RESOLUTION: f64 = 1e-320;

/// In resolutions, two errors: lengths closer than this cannot be told apart.
pub(crate) const NOISE: f64 = 1.0 / 64.0;

/// In resolutions, what is added to a length that must pass although it may be the distance itself: eight errors.
pub(crate) const TIE: f64 = 1.0 / 16.0;

/// In resolutions, the leeways with which a certificate's witness is sought: none, the noise, and the most by which a
/// search's bound can be off.
pub(crate) const WITNESS_LEEWAYS: [f64; 3] = [0.0, NOISE, 2.0];

/// In resolutions, how far a witness may fall short of its claim: twice the largest leeway, and within the promise.
pub(crate) const VERIFY_LEEWAY: f64 = 4.0;

/// The promise over M. A box further than this beyond the radius holds no edge that rounding could call free.
pub(crate) const PROMISE: f64 = 1e-12;

/// A factor that lifts a length clear of its own relative error. That error is a few u for each axis, so this is
/// enough for the 10,000 dimensions that are read, and it is still invisible at any ε that is shown.
pub(crate) const CLEAR_ABOVE: f64 = 1.0 + 1e-9;

/// A factor that lifts a length past a tie with itself, by some 90u.
pub(crate) const PAST_A_TIE: f64 = 1.0 + 1e-14;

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
