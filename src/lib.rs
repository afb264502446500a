//! The Fréchet distance between two polygonal curves, in any dimension.
//!
//! ```
//! use leash::{Curve, Measurement, Options, Pair};
//! let p = Curve::new([[0.0, 0.0], [10.0, 0.0]])?;
//! let q = Curve::new([[0.0, 0.0], [5.0, 2.0], [10.0, 0.0]])?;
//! assert_eq!(Measurement::of(&Pair::new(p, q)?, Options::default())?.distance(), 2.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | For | See |
//! |---|---|
//! | The distance, the place that decides it, a walk and a proof | [`Measurement`] |
//! | Loops, parts, the discrete distance, direction and scale | [`Variant`], [`Alignment`], [`within_with`], [`stretches`] |
//! | The precision, cancelling and progress | [`Options`] |
//! | Only a bracket, to within a factor 1 + ε | [`distance`], [`distance_with`] |
//! | Whether it is at most a length, and the walk behind a yes | [`within`], [`matching`] |
//! | Checking a proof | [`Certificate`] |
//! | Curves on the Earth, and results in their own terms | [`Track`], [`Comparison`], [`Comparison::waypoint`] |
//! | Files and bytes | [`Document`], [`ReadOptions`] |
//! | Many curves: the nearest, and all distances | [`Collection`] |
//! | How packed a curve is | [`packedness`] |
//! | Finding and shrinking the faults of another implementation | [`Audit`] |
//! | One decider call at a time | [`Search`], [`Driver`] |
//!
//! Two of the drivers are the algorithms of Conradi, van der Hoog, van der Horst and Ophelders, *Computing the Fréchet
//! Distance When Just One Curve is c-Packed*.
//!
//! The default feature `app` builds the `leash` program and the module `app`. Turn it off to depend on the library alone. Then
//! `binary-formats` adds FIT, workbooks and KMZ. `geo-types` converts from the line strings of that crate.

#![cfg_attr(
    not(feature = "app"),
    allow(
        dead_code,
        unused_imports,
        reason = "some items serve only the program; the default build finds what is dead"
    )
)]

mod audit;
mod cancel;
mod compare;
mod freespace;
mod geometry;
mod input;
mod parallel;
mod search;
#[cfg(test)]
mod testing;

#[cfg(feature = "app")]
pub mod app;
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

pub use audit::{Answer, Audit, AuditReport, CaseKind, Counterexample, Diagnosis, NoAnswer, Program, Tolerance};
pub use cancel::{Cancel, Cancelled};
pub use compare::{Collection, Matrix, Neighbour, Spot, Wanted, Waypoint};
pub use freespace::{Link, Matching};
pub use geometry::{
    Alignment, Curve, CurveError, DimensionMismatch, FullBall, Pair, Position, Reverse, Scale, Side, Variant,
    VariantError, packedness,
};
pub use input::{
    Angles, Column, Comparison, Decimal, Delimiter, Document, Edges, Frame, Header, InputError, InputErrorKind,
    ReadOptions, Track,
};
pub use search::{
    Bottleneck, BottleneckKind, Bracket, Call, Certificate, Driver, Flaw, Measurement, Options, Phase, Precision,
    Progress, Proved, Question, Rejection, Search, SearchError, Settings, Verdict, bottleneck, distance,
    distance_until, distance_with, matching, stretches, within, within_until, within_with,
};
