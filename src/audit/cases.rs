//! The pairs that a program is tried on, from the simplest up.

use std::fmt;

use fastrand::Rng;

use crate::geometry::{Both, Curve, Pair};
use crate::{BottleneckKind, Measurement, Options};

/// What a pair is aimed at. The kinds are tried in the order of [`Self::ALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CaseKind {
    /// Each curve is one edge.
    SingleEdges,
    /// One curve, or both, is one vertex.
    SinglePoints,
    /// The starts or the ends decide the distance.
    EndPoints,
    /// A vertex against an edge decides it.
    VertexEdge,
    /// Vertices lie in the middle of straight stretches.
    CollinearVertices,
    /// Some edges have no length.
    RepeatedVertices,
    /// One curve is the other, moved.
    ParallelEdges,
    /// Two vertices out of order along an edge decide it.
    StepBack,
    /// One curve turns back several times along one edge of the other.
    SeveralStepsBack,
    /// Several places take the same leash.
    Ties,
    /// Walks and scatters of up to 30 vertices.
    Random,
}

impl CaseKind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::SingleEdges,
        Self::SinglePoints,
        Self::EndPoints,
        Self::VertexEdge,
        Self::CollinearVertices,
        Self::RepeatedVertices,
        Self::ParallelEdges,
        Self::StepBack,
        Self::SeveralStepsBack,
        Self::Ties,
        Self::Random,
    ];

    /// As `leash test --skip` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::SingleEdges => "single-edges",
            Self::SinglePoints => "single-points",
            Self::EndPoints => "end-points",
            Self::VertexEdge => "vertex-edge",
            Self::CollinearVertices => "collinear-vertices",
            Self::RepeatedVertices => "repeated-vertices",
            Self::ParallelEdges => "parallel-edges",
            Self::StepBack => "step-back",
            Self::SeveralStepsBack => "several-steps-back",
            Self::Ties => "ties",
            Self::Random => "random",
        }
    }

    fn decided_by(self) -> Option<BottleneckKind> {
        match self {
            Self::EndPoints => Some(BottleneckKind::EndPoint),
            Self::VertexEdge => Some(BottleneckKind::VertexEdge),
            Self::StepBack | Self::SeveralStepsBack => Some(BottleneckKind::OutOfOrder),
            _ => None,
        }
    }

    /// Whether `pair` has what a program that leaves out this kind need not cope with.
    pub(super) fn is_seen_in(self, pair: &Pair) -> bool {
        let either = |test: fn(&Curve) -> bool| test(pair.p()) || test(pair.q());
        match self {
            Self::SinglePoints => either(|curve| curve.vertex_count() == 1),
            Self::RepeatedVertices => either(|curve| curve.edges().any(|edge| edge.start == edge.end)),
            _ => false,
        }
    }
}

impl fmt::Display for CaseKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

type Points = Vec<[i32; 2]>;

fn scatter(rng: &mut Rng, count: usize, size: i32) -> Points {
    (0..count).map(|_| [rng.i32(0..=size), rng.i32(0..=size)]).collect()
}

/// A walk to the right, whose steps across are within `sway`.
fn forwards(rng: &mut Rng, count: usize, sway: i32) -> Points {
    let step =
        |at: &mut [i32; 2], _| Some(std::mem::replace(at, [at[0] + rng.i32(1..=4), at[1] + rng.i32(-sway..=sway)]));
    (0..count).scan([0; 2], step).collect()
}

fn moved(points: &[[i32; 2]], by: [i32; 2]) -> Points {
    points.iter().map(|point| [point[0] + by[0], point[1] + by[1]]).collect()
}

/// Along an edge of `length` from 0, with so many steps back.
fn to_and_fro(rng: &mut Rng, length: i32, steps_back: usize) -> Points {
    let mut points = vec![[0, rng.i32(0..=1)]];
    for _ in 0..steps_back {
        let far = rng.i32(length / 2..=length);
        points.extend([[far, rng.i32(0..=1)], [rng.i32(0..far - 2), rng.i32(-1..=1)]]);
        // The two vertices that decide need not be neighbours.
        if rng.bool() {
            let last = points.len() - 1;
            points.insert(last, [far.midpoint(points[last][0]) + 1, 0]);
        }
    }
    points.push([length, 0]);
    points
}

/// In the plane, with whole numbers. `size` grows from 0 to 1 over the pairs of a kind.
fn sketch(kind: CaseKind, size: f64, rng: &mut Rng) -> Both<Points> {
    let (count, length) = (3 + (3.0 * size) as usize, 8 + (8.0 * size) as i32);
    let (path, edge) = (forwards(rng, count, 2), vec![[0, 0], [length, 0]]);
    let (p, q) = match kind {
        CaseKind::SingleEdges => (scatter(rng, 2, length / 2), scatter(rng, 2, length / 2)),
        CaseKind::SinglePoints => (scatter(rng, 1, 4), scatter(rng, 1 + (4.0 * size) as usize, 4)),
        CaseKind::EndPoints => {
            let (mut other, end) = (moved(&path, [0, 1]), if rng.bool() { 0 } else { count - 1 });
            other[end] = [other[end][0] + rng.i32(-5..=5), other[end][1] + rng.i32(0..=5)];
            (path, other)
        }
        CaseKind::VertexEdge => {
            let peak = [rng.i32(1..length), rng.i32(2..=5)];
            let turn = [length, rng.i32(0..=6)];
            ([edge, vec![turn]].concat(), vec![[0, 1], peak, [length, 0], turn])
        }
        CaseKind::CollinearVertices => {
            let doubled = Vec::from_iter(path.iter().map(|point| point.map(|x| 2 * x)));
            let halved = doubled.windows(2).flat_map(|ends| [ends[0], [0, 1].map(|k| ends[0][k].midpoint(ends[1][k]))]);
            let other = Vec::from_iter(halved.chain(doubled.last().copied()));
            (doubled, moved(&other, [0, rng.i32(0..=1)]))
        }
        CaseKind::RepeatedVertices => {
            let other = forwards(rng, count, 2);
            let at = rng.usize(..count);
            let stutter = |points: Points, times| [&points[..at], &vec![points[at]; times], &points[at..]].concat();
            (stutter(path, rng.usize(1..=2)), stutter(other, rng.usize(0..=1)))
        }
        CaseKind::ParallelEdges => (moved(&path, [rng.i32(-2..=2), rng.i32(0..=3)]), path),
        CaseKind::StepBack => (edge, to_and_fro(rng, length, 1)),
        CaseKind::SeveralStepsBack => (edge, to_and_fro(rng, length, count - 1)),
        CaseKind::Ties if rng.bool() => (scatter(rng, count, 2), scatter(rng, count, 2)),
        CaseKind::Ties => (edge, (0..=length / 2).map(|step| [2 * step, 2 - 4 * (step % 2)]).collect()),
        CaseKind::Random => {
            let is_a_walk = rng.bool();
            let mut curve = || {
                let count = rng.usize(3..=4 + (26.0 * size) as usize);
                let steps = scatter(rng, count, 2 * length);
                let walk = steps.iter().scan([0; 2], |at, step| {
                    *at = [0, 1].map(|k| at[k] + step[k] - length);
                    Some(*at)
                });
                if is_a_walk { walk.collect() } else { steps }
            };
            (curve(), curve())
        }
    };
    if rng.bool() { Both { p, q } } else { Both { p: q, q: p } }
}

/// Turned, and laid in two of the axes. A random pair gets decimals, and every axis.
fn embedded(points: &Both<Points>, kind: CaseKind, dimension: usize, rng: &mut Rng) -> Option<Pair> {
    let [a, b] = [[1, 0], [1, 0], [0, 1], [-1, 0], [1, 1], [2, -1]][rng.usize(..if dimension == 1 { 1 } else { 6 })];
    let (first, is_random) = (rng.usize(..dimension), kind == CaseKind::Random);
    let has_decimals = is_random && rng.bool();
    let mut curve = |points: &Points| {
        let mut vertex = |&[x, y]: &[i32; 2]| {
            let mut vertex = Vec::from_iter((0..dimension).map(|_| if is_random { rng.i32(-9..=9) } else { 0 }));
            vertex[(first + 1) % dimension] = b * x + a * y;
            vertex[first] = a * x - b * y;
            let decimal = |x: i32| f64::from(100 * x + if has_decimals { rng.i32(0..100) } else { 0 }) / 100.0;
            Vec::from_iter(vertex.into_iter().map(decimal))
        };
        Curve::new(points.iter().map(&mut vertex)).ok()
    };
    Pair::new(curve(&points.p)?, curve(&points.q)?).ok()
}

/// A pair of `kind` in which none of the `skipped` kinds is seen. Where it can, it is decided as its kind says.
pub(super) fn case(kind: CaseKind, size: f64, dimension: usize, skipped: &[CaseKind], rng: &mut Rng) -> Option<Pair> {
    const TRIES: usize = 40;
    let is_as_aimed = |pair: &Pair| {
        let place = || Measurement::of(pair, Options::default()).ok()?.bottleneck();
        kind.decided_by().is_none_or(|wanted| place().is_some_and(|place| place.kind == wanted))
    };
    let mut fallback = None;
    for _ in 0..TRIES {
        let pair = embedded(&sketch(kind, size, rng), kind, dimension, rng)
            .filter(|pair| !skipped.iter().any(|kind| kind.is_seen_in(pair)));
        if pair.as_ref().is_some_and(is_as_aimed) {
            return pair;
        }
        fallback = pair.or(fallback);
    }
    fallback
}

/// `count` kinds, each with its size. About half are aimed, and the rest random.
pub(super) fn plan(count: usize, skipped: &[CaseKind]) -> impl Iterator<Item = (CaseKind, f64)> {
    let kinds = Vec::from_iter(CaseKind::ALL.iter().copied().filter(|kind| !skipped.contains(kind)));
    let each =
        if skipped.contains(&CaseKind::Random) { count.div_ceil(kinds.len().max(1)) } else { (count / 20).max(1) };
    let random = count.saturating_sub(each * kinds.len().saturating_sub(1));
    let of_kind = move |kind| {
        let count = if kind == CaseKind::Random { random } else { each };
        (0..count).map(move |index| (kind, index as f64 / count as f64))
    };
    kinds.into_iter().flat_map(of_kind).take(count)
}
