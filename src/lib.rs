//! The Fréchet distance between two polygonal curves, in any dimension.
//!
//! ```
//! use leash::{Curve, Pair};
//! let p = Curve::new([[0.0, 0.0], [10.0, 0.0]])?;
//! let q = Curve::new([[0.0, 0.0], [5.0, 2.0], [10.0, 0.0]])?;
//! let bracket = leash::distance(&Pair::new(p, q)?, 0.001)?;
//! assert!(bracket.lower <= 2.0 && 2.0 <= bracket.upper);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - [`distance`] brackets the distance to within a factor 1 + ε.
//! - [`within`] decides it against a length, and [`matching`] gives the walk behind a yes.
//! - [`Search`] takes any [`Driver`] one decider call at a time. Two of them are the algorithms of Conradi, van der
//!   Hoog, van der Horst and Ophelders, *Computing the Fréchet Distance When Just One Curve is c-Packed*.
//! - [`Comparison`] reads curves from tables, JSON, NumPy, GeoJSON, WKT, GPX, KML, TCX and Ipe files.
//!
//! The default feature `app` builds the `leash` program. Turn it off to depend on the library alone.

mod cancel;
mod freespace;
mod geometry;
mod input;
mod parallel;
mod search;
#[cfg(test)]
mod testing;

#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "app")]
mod explain;
#[cfg(feature = "app")]
mod export;
#[cfg(feature = "app")]
#[doc(hidden)]
pub mod internal;
#[cfg(feature = "app")]
mod picture;
#[cfg(feature = "app")]
mod store;
#[cfg(feature = "app")]
mod tui;

pub use cancel::{Cancel, Cancelled};
pub use freespace::{Link, Matching};
pub use geometry::{Curve, CurveError, DimensionMismatch, Pair, Position};
pub use input::{Angles, Column, Comparison, Decimal, Delimiter, Edges, Frame, Header, InputError, ReadOptions};
pub use search::{
    Bracket, Call, Driver, Phase, Question, Search, SearchError, Settings, Verdict, distance, matching, within,
};
