//! A binary tree of chords over a curve. One linear pass builds it, once for the life of the curve; after that a simplification costs
//! what it keeps, and a nearest-point query skips whole stretches.

use super::segment::Segment;
use super::{Both, Curve, Motion, Position, Simplified, Working};
use crate::parallel::side_by_side;

/// How many edges the smallest chord replaces. Tuned: fewer cost memory, and more thin worse.
const LEAF: usize = 8;
/// The level of the chords that replace 64 edges.
const PAUSE_LEVEL: usize = 3;
/// Tuned: on fewer vertices than this, starting a thread takes longer than it saves.
const WORTH_A_THREAD: usize = 200_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ChordTree<'a> {
    curve: &'a Curve,
    /// `errors[level][index]` bounds the Fréchet distance between a node's chord and its stretch of the curve.
    errors: &'a [Vec<f64>],
}

/// A step along a curve to the vertex `to`, whose chord is within `error` of what it passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stride {
    pub to: usize,
    pub error: f64,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    level: usize,
    index: usize,
}

/// The point of a curve nearest to some other point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nearest {
    pub position: Position,
    pub distance: Working,
}

/// A search for the point of a curve nearest to `point`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Query<'a> {
    pub point: &'a [f64],
    pub motion: Motion,
    pub enough: Working,
    /// The chords and edges that were looked at, which on a tangle can be all of them.
    pub steps: u64,
}

impl<'a> ChordTree<'a> {
    #[inline]
    pub(crate) fn new(curve: &'a Curve) -> Self {
        Self { curve, errors: curve.chord_errors().get_or_init(|| by_dimension!(curve.dimension(), measure(curve))) }
    }

    /// The trees of two curves, made side by side if both are long.
    #[inline]
    pub(crate) fn of_both(curves: &'a Both<Curve>) -> Both<Self> {
        let is_a_long_job =
            |curve: &Curve| curve.vertex_count() >= WORTH_A_THREAD && curve.chord_errors().get().is_none();
        if is_a_long_job(&curves.p) && is_a_long_job(&curves.q) {
            side_by_side(|| Self::new(&curves.p), || Self::new(&curves.q));
        }
        curves.map(Self::new)
    }

    #[inline(always)]
    pub(crate) fn curve(self) -> &'a Curve {
        self.curve
    }

    /// The level of the stride that takes all of the curve. Level 0 is one edge, and level 1 a leaf.
    #[inline(always)]
    pub(crate) fn top_level(self) -> usize {
        self.errors.len()
    }

    /// From `start` to the end of the chord of `level` that holds the edge after it, or to `last`. For part of a
    /// chord the error is doubled: that part of the curve is within the error of a part of the chord, and so is its own chord.
    #[inline(always)]
    pub(crate) fn stride(self, start: Position, level: usize, last: usize) -> Stride {
        let from = start.vertex;
        let bits = LEAF.ilog2() as usize + level - 1;
        let to = if level == 0 { from + 1 } else { ((from >> bits) + 1) << bits }.min(last);
        if to <= from + 1 {
            return Stride { to, error: 0.0 };
        }
        let error = self.errors[level - 1][from >> bits];
        let is_whole = start.along == 0.0 && to == from + (1 << bits);
        Stride { to, error: if is_whole { error } else { 2.0 * error } }
    }

    /// Likewise backwards, from any vertex but the first and at any level but 0.
    #[inline(always)]
    pub(crate) fn stride_back(self, from: usize, level: usize) -> Stride {
        let bits = LEAF.ilog2() as usize + level - 1;
        let index = (from - 1) >> bits;
        let error = self.errors[level - 1][index];
        Stride { to: index << bits, error: if from.trailing_zeros() as usize >= bits { error } else { 2.0 * error } }
    }

    /// The level to try at `vertex` after a stride of `level`: the next, if such a chord starts there.
    #[inline(always)]
    pub(crate) fn next_level(self, level: usize, vertex: usize) -> usize {
        let is_aligned = vertex.trailing_zeros() as usize >= LEAF.ilog2() as usize + level;
        (level + usize::from(is_aligned)).min(self.top_level())
    }

    fn root(&self) -> Node {
        Node { level: self.errors.len() - 1, index: 0 }
    }

    fn error(&self, node: Node) -> f64 {
        self.errors[node.level][node.index]
    }

    /// The edges that a node's chord replaces.
    fn edges(&self, node: Node) -> std::ops::Range<usize> {
        let width = LEAF << node.level;
        node.index * width..((node.index + 1) * width).min(self.curve.edge_count())
    }

    fn children(&self, node: Node) -> impl DoubleEndedIterator<Item = Node> + use<> {
        let level = node.level - 1;
        (2 * node.index..(2 * node.index + 2).min(self.errors[level].len())).map(move |index| Node { level, index })
    }

    pub(crate) fn greatest_error(&self) -> Working {
        Working(self.error(self.root()))
    }

    /// Reports each chord's error, and how many vertices it takes to do better.
    pub(crate) fn splits(&self, mut report: impl FnMut(Working, usize)) {
        for (level, errors) in self.errors.iter().enumerate() {
            errors.iter().for_each(|&error| report(Working(error), if level == 0 { LEAF - 1 } else { 1 }));
        }
    }

    /// The coarsest chain of chords that stays closer than `tolerance`. Both ends are kept.
    pub(crate) fn thin(&self, tolerance: Working) -> Simplified {
        // Copying a curve to drop a few vertices costs more than sweeping them, unless they are in one place: each
        // vertex of a pause may have cells with all of the other curve.
        let has_pause =
            self.errors.get(PAUSE_LEVEL).is_some_and(|errors| errors.iter().any(|&error| error < tolerance.0));
        let worthwhile = if has_pause { usize::MAX } else { self.curve.vertex_count() * 3 / 4 };
        self.thin_to(tolerance, worthwhile).unwrap_or_else(|| Simplified::whole(self.curve))
    }

    /// Like [`Self::thin`], but gives up as soon as more than `most` vertices are needed.
    pub(crate) fn thin_to(&self, Working(tolerance): Working, most: usize) -> Option<Simplified> {
        let replaceable = self.errors[0].iter().filter(|&&error| error < tolerance).count();
        if self.curve.vertex_count().saturating_sub(replaceable * LEAF) > most {
            return None;
        }
        let mut kept = vec![0];
        let mut error: f64 = 0.0;
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            let edges = self.edges(node);
            if self.error(node) < tolerance && !edges.is_empty() {
                error = error.max(self.error(node));
                kept.push(edges.end);
            } else if node.level == 0 {
                kept.extend(edges.start + 1..=edges.end);
            } else {
                pending.extend(self.children(node).rev());
            }
            if kept.len() > most {
                return None;
            }
        }
        Some(Simplified::keeping(self.curve, kept, Working(error)))
    }

    /// The point of the curve nearest to `point`, among those where a walker can stand.
    pub(crate) fn nearest(&self, point: &[f64], motion: Motion) -> Nearest {
        let mut query = Query { point, motion, enough: Working(-1.0), steps: 0 };
        self.nearest_beyond::<0>(&mut query).expect("no distance is negative")
    }

    /// The nearest point, or `None` as soon as one within `query.enough` turns up. `D` is as in [`Curve::vertex_in`].
    pub(crate) fn nearest_beyond<const D: usize>(&self, query: &mut Query) -> Option<Nearest> {
        let mut best = Nearest { position: Position::at(0), distance: Working(f64::INFINITY) };
        self.descend::<D>(self.root(), query, &mut best);
        (best.distance > query.enough).then_some(best)
    }

    /// Improves `best` from the edges under `node`, the nearer half first.
    fn descend<const D: usize>(&self, node: Node, query: &mut Query, best: &mut Nearest) {
        let Query { point, motion, enough, .. } = *query;
        if node.level == 0 {
            let edges = self.edges(node);
            query.steps += edges.len() as u64;
            let mut least = best.distance.squared();
            for index in edges.start..edges.end.max(edges.start + 1) {
                let edge = self.curve.chord::<D>(index, (index + 1).min(edges.end));
                let along = edge.nearest(point);
                let along = if motion == Motion::Discrete { f64::from(along > 0.5) } else { along };
                let square = edge.squared_gap(along, point);
                if square < least {
                    least = square;
                    best.position = Position::on(index, along);
                }
            }
            best.distance = best.distance.min(Working(least.sqrt()));
            return;
        }
        query.steps += 2;
        let mut halves = [(node, f64::INFINITY); 2];
        for (half, child) in halves.iter_mut().zip(self.children(node)) {
            let edges = self.edges(child);
            *half = (child, self.curve.chord::<D>(edges.start, edges.end).distance_to(point));
        }
        if halves[1].1 < halves[0].1 {
            halves.reverse();
        }
        for (child, to_chord) in halves {
            if to_chord + self.error(child) <= enough.0 && motion == Motion::Continuous {
                best.distance = enough;
            } else if best.distance > enough && to_chord - self.error(child) < best.distance.0 {
                self.descend::<D>(child, query, best);
            }
        }
    }
}

/// A leaf is matched to its chord at even speed. A parent's error is its children's plus the Fréchet distance
/// between their two chords and its own, which is how far the middle vertex is from that chord.
fn measure<const D: usize>(curve: &Curve) -> Vec<Vec<f64>> {
    let edges = curve.edge_count();
    let mut leaves = Vec::with_capacity(edges / LEAF + 1);
    // A whole leaf has a length that the compiler knows.
    leaves.extend((0..edges / LEAF).map(|index| leaf_error::<D>(curve, index * LEAF, LEAF)));
    if edges == 0 || !edges.is_multiple_of(LEAF) {
        leaves.push(leaf_error::<D>(curve, edges - edges % LEAF, edges % LEAF));
    }
    let mut levels = vec![leaves];
    while let Some(below) = levels.last().filter(|below| below.len() > 1) {
        let width = LEAF << levels.len();
        let parent = |(index, children): (usize, &[f64])| match *children {
            [left, right] => {
                let chord = curve.chord::<D>(index * width, ((index + 1) * width).min(edges));
                left.max(right) + chord.distance_to(curve.vertex_in::<D>(index * width + width / 2))
            }
            _ => children[0],
        };
        levels.push(below.chunks(2).enumerate().map(parent).collect());
    }
    levels
}

#[inline(always)]
fn leaf_error<const D: usize>(curve: &Curve, from: usize, edges: usize) -> f64 {
    let dimension = if D == 0 { curve.dimension() } else { D };
    let vertices = &curve.coordinates()[from * dimension..][..(edges + 1) * dimension];
    let vertex = |index: usize| &vertices[index * dimension..][..dimension];
    let chord = Segment { start: vertex(0), end: vertex(edges) };
    let gaps = (1..edges).map(|index| chord.squared_gap(index as f64 / edges as f64, vertex(index)));
    gaps.fold(0.0, |worst, gap| if gap > worst { gap } else { worst }).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::segment::distance;
    use crate::testing::{oracle, random};

    #[test]
    fn a_thinned_curve_is_within_its_stated_error() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut thinned = 0;
        for _ in 0..200 {
            let vertices = rng.usize(1..90);
            let curve = random::walk(&mut rng, vertices, 2);
            let tolerance = Working(rng.f64() * 12.0);
            let simplified = ChordTree::new(&curve).thin(tolerance);
            thinned += usize::from(!simplified.is_whole());
            assert!(simplified.error <= tolerance);
            assert!(oracle::within(&curve, &simplified.curve, simplified.error.0 + 1e-9));
        }
        assert!(thinned > 50);
    }

    #[test]
    fn a_nearest_point_is_charged_what_it_costs() {
        let circle = (0..4096).map(|step| f64::from(step) * std::f64::consts::TAU / 4096.0).map(|t| [t.cos(), t.sin()]);
        let mut query = Query { point: &[0.0, 0.0], motion: Motion::Continuous, enough: Working::ZERO, steps: 0 };
        ChordTree::new(&Curve::new(circle).unwrap()).nearest_beyond::<2>(&mut query);
        assert!(query.steps > 4000, "{query:?}");
    }

    #[test]
    fn the_nearest_point_is_the_one_that_a_full_scan_finds() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..200 {
            let vertices = rng.usize(2..200);
            let curve = random::walk(&mut rng, vertices, 3);
            let point = [rng.f64() * 9.0, rng.f64() * 9.0, 1.0];
            let scanned = curve.edges().map(|edge| edge.distance_to(&point)).fold(f64::MAX, f64::min);
            let tree = ChordTree::new(&curve);
            assert!((tree.nearest(&point, Motion::Continuous).distance.0 - scanned).abs() < 1e-12);
            let mut query =
                Query { point: &point, motion: Motion::Continuous, enough: Working(scanned * 1.001), steps: 0 };
            assert!(tree.nearest_beyond::<3>(&mut query).is_none());
            let to_a_vertex = curve.vertices().map(|vertex| distance(vertex, &point)).fold(f64::MAX, f64::min);
            assert!((tree.nearest(&point, Motion::Discrete).distance.0 - to_a_vertex).abs() < 1e-12);
        }
    }
}
