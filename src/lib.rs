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
//! Each question has a plain form, and one that takes [`Options`]: the precision, a [`Variant`], cancelling and progress.
//!
//! | For | Plain | With options |
//! |---|---|---|
//! | A bracket on the distance, to within a factor 1 + ε | [`distance`] | [`distance_with`] |
//! | Whether it is at most a length | [`within`] | [`within_with`] |
//! | The distance, the place that decides it, a walk and a proof | | [`Measurement`] |
//! | The nearest of many curves | [`Collection::nearest`] | [`Collection::nearest_with`] |
//! | All of them within a length | | [`Collection::within`], [`Collection::pairs`] |
//! | Checking a proof | [`Certificate::verify`] | [`Certificate::verify_tracks`] |
//!
//! The rest is in a module for each topic. Every name in those can also be taken from here, as in `leash::Track`.
//!
//! Two of the [drivers](Driver) are the algorithms of Conradi, van der Hoog, van der Horst and Ophelders, *Computing the Fréchet
//! Distance When Just One Curve is c-Packed*.
//!
//! The default feature `app` builds the `leash` program and the module `app`. Turn it off to depend on the library alone. Then
//! `binary-formats` adds FIT, workbooks and KMZ. `geo-types` converts from the line strings of that crate.

#![cfg_attr(
    any(not(feature = "app"), target_family = "wasm"),
    allow(
        dead_code,
        unreachable_pub,
        unused_imports,
        reason = "some items serve only the program; the default build finds what is dead"
    )
)]

mod audit;
mod cancel;
mod compare;
mod freespace;
mod geometry;
mod host;
mod input;
mod parallel;
mod search;
#[cfg(test)]
mod testing;

#[cfg(all(feature = "app", not(target_family = "wasm")))]
pub mod app;
#[cfg(all(feature = "app", not(target_family = "wasm")))]
mod cli;
#[cfg(feature = "app")]
mod explain;
#[cfg(feature = "app")]
mod export;
#[cfg(all(feature = "app", not(target_family = "wasm")))]
#[doc(hidden)]
pub mod internal;
#[cfg(feature = "app")]
mod picture;
#[cfg(feature = "app")]
mod store;
#[cfg(feature = "app")]
mod tui;

#[cfg(all(feature = "app", target_family = "wasm"))]
#[doc(hidden)]
pub use tui::page;

pub use geometry::{Curve, CurveError, DimensionMismatch, Pair};
pub use search::{Bracket, Measurement, Options, SearchError, distance, distance_with, within, within_with};
pub use {auditing::*, control::*, evidence::*, files::*, many::*, other_forms::*, stepping::*, variants::*};

/// Finding and shrinking the faults of another implementation.
pub mod auditing {
    pub use crate::audit::{
        Answer, Audit, AuditReport, CaseKind, Counterexample, Diagnosis, NoAnswer, Program, Tolerance,
    };
}

/// What [`Options`] can hold: a precision, a way to cancel, and one to follow the progress.
pub mod control {
    pub use crate::cancel::{Cancel, Cancelled};
    pub use crate::search::{Precision, Progress};
}

/// Why a distance is what it is: the place that decides it, a walk, and a proof.
pub mod evidence {
    pub use crate::freespace::{Link, Matching};
    pub use crate::geometry::{Position, Side};
    pub use crate::search::{Bottleneck, BottleneckKind, Certificate, Flaw, Proved, Rejection, matching};
}

/// Files and bytes, curves on the Earth, and results in their own terms.
pub mod files {
    pub use crate::compare::{Spot, Waypoint};
    pub use crate::input::{
        Angles, Column, Comparison, Decimal, Delimiter, Document, Edges, Frame, Header, InputError, InputErrorKind,
        ReadOptions, Track,
    };
}

/// Many curves: the nearest, and all distances.
pub mod many {
    pub use crate::compare::{Collection, Matrix, Neighbour, Wanted};
}

/// Forms that do no more than [`distance_with`], [`within_with`] and [`Measurement`] do.
pub mod other_forms {
    pub use crate::search::{bottleneck, distance_until, within_until};
}

/// A search one decider call at a time, the steps inside a call, and the packedness that its cost depends on.
pub mod stepping {
    pub use crate::geometry::{FullBall, packedness};
    pub use crate::search::{Call, Driver, Passage, Phase, Question, Search, Settings, Step, Steps, Verdict};
}

/// Loops, parts, the discrete distance, direction and scale.
pub mod variants {
    pub use crate::geometry::{Alignment, Reverse, Scale, Variant, VariantError};
    pub use crate::search::stretches;
}
