//! One step inside a call.

use serde::Serialize;

use super::Verdict;
use crate::freespace::Link;
use crate::geometry::Side;

/// One step inside a call, from [`Search::steps`](super::Search::steps). Lengths are in the units of the curves.
///
/// The fast driver decides by a *staircase*, a border that every monotone path keeps to the right of and below. It
/// crosses the *line* of each vertex: the points of the free space at which one walker stands on that vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// A stop of the greedy walk.
    #[non_exhaustive]
    Walk {
        /// Where the walkers have got to.
        at: Link,
        /// The length of the leash there.
        leash: f64,
        /// The longest so far, this one included.
        longest: f64,
        /// Where the other move would have led. There is none at the start, nor once a walker is at its end.
        declined: Option<Link>,
    },
    /// A trial of the grid bound.
    #[non_exhaustive]
    Trial {
        /// Its δ.
        delta: f64,
        /// The longest leash of its walk; `None` if the curves cross different numbers of planes.
        leash: Option<f64>,
        /// If not, δ is below the distance.
        passes: bool,
    },
    /// A reached cell of a sweep. Each side has its reachable part, if any, from one share of the edge to another.
    #[non_exhaustive]
    Cell {
        /// The edge of the simplified P, from 0.
        column: usize,
        /// The edge of the simplified Q, from 0.
        row: usize,
        /// Of Q's edge, at the start of P's.
        left: Option<[f64; 2]>,
        /// Of P's edge, at the start of Q's.
        bottom: Option<[f64; 2]>,
        /// Of P's edge, at the end of Q's.
        top: Option<[f64; 2]>,
        /// Of Q's edge, at the end of P's.
        right: Option<[f64; 2]>,
    },
    /// A staircase begins.
    #[non_exhaustive]
    Start {
        /// How many corners it has from an earlier call.
        kept: usize,
    },
    /// A corner of a staircase, which is a free point.
    #[non_exhaustive]
    Corner {
        /// Where it goes.
        at: Link,
        /// It lies on the line of a vertex of this curve.
        side: Side,
        /// Where the staircase crossed that line before.
        from: Link,
        /// Whether it is an earlier call's. Only such a one may stay where it was.
        is_kept: bool,
    },
    /// A path is found from one corner to the next.
    #[non_exhaustive]
    Gap {
        /// The first corner.
        from: Link,
        /// The second.
        to: Link,
        /// What kind of path it is.
        passage: Passage,
    },
    /// A greedy walk from one corner to the next gets stuck.
    #[non_exhaustive]
    Stall {
        /// The corner at which it set out.
        from: Link,
        /// How far it got.
        at: Link,
    },
    /// A line has no free point left for a corner, so there is no path.
    #[non_exhaustive]
    DeadEnd {
        /// It is the line of a vertex of this curve.
        side: Side,
        /// Where the staircase crosses it.
        at: Link,
    },
    /// A staircase is over.
    #[non_exhaustive]
    End {
        /// The answer of its call.
        verdict: Verdict,
    },
}

/// How a path gets from one corner of a staircase to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Passage {
    /// Both legs cross every line at a free point.
    Legs,
    /// One leg does, and the lines of the other are crossed while a walker glides along one edge.
    Glide,
    /// A greedy walk gets there.
    Walk,
}
