//! A binary tree of chords over a curve. One linear pass builds it, once for the life of the curve; after
//! that, walks, scans and nearest-point queries skip whole stretches.

use super::segment::Segment;
use super::{Both, Curve, Motion, Position, Working, greater};
use crate::parallel::side_by_side;

/// How many edges the smallest chord replaces. Tuned: fewer cost memory, and more skip less.
const LEAF: usize = 8;
/// Tuned: on fewer vertices than this, starting a thread takes longer than it saves.
const WORTH_A_THREAD: usize = 200_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ChordTree<'a> {
    curve: &'a Curve,
    /// The curve's, with no pointer to follow.
    coordinates: &'a [f64],
    /// For each node, a bound on the Fréchet distance between its chord and its stretch of the curve. The root is node 1,
    /// and the halves of node k are 2k and 2k + 1.
    errors: &'a [f32],
    /// The number of the first leaf, times [`LEAF`]: a power of two.
    origin: usize,
}

/// A step along a curve to the vertex `to`, whose chord is within `error` of what it passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stride {
    pub to: usize,
    pub error: f64,
}

/// The chord of `level` that starts at the vertex `from`.
#[derive(Clone, Copy, Debug)]
struct Node {
    level: usize,
    from: usize,
}

/// A chord of `level` replaces 2 to this power of edges.
#[inline(always)]
fn bits(level: usize) -> usize {
    LEAF.ilog2() as usize + level - 1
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
    pub looks: u64,
}

impl<'a> ChordTree<'a> {
    #[inline]
    pub(crate) fn new(curve: &'a Curve) -> Self {
        let errors = curve.chord_errors().get_or_init(|| by_dimension!(curve.dimension(), measure(curve)));
        Self { curve, coordinates: curve.coordinates(), errors, origin: LEAF << (errors.len() - 1).ilog2() }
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

    /// As [`Curve::vertex_in`].
    #[inline(always)]
    pub(crate) fn vertex<const D: usize>(self, index: usize) -> &'a [f64] {
        if D == 0 { self.curve.vertex(index) } else { &self.coordinates.as_chunks::<D>().0[index] }
    }

    #[inline(always)]
    pub(crate) fn chord<const D: usize>(self, from: usize, to: usize) -> Segment<'a> {
        Segment { start: self.vertex::<D>(from), end: self.vertex::<D>(to) }
    }

    /// The level of the stride that takes all of the curve. Level 0 is one edge, and level 1 a leaf.
    #[inline(always)]
    pub(crate) fn top_level(self) -> usize {
        (self.origin / LEAF).ilog2() as usize + 1
    }

    /// From `start` to the end of the chord of `level` that holds the edge after it, or to `last`. For part of a
    /// chord the error is doubled: that part of the curve is within the error of a part of the chord, and so is its own chord.
    #[inline(always)]
    pub(crate) fn stride(self, start: Position, level: usize, last: usize) -> Stride {
        let from = start.vertex;
        let bits = bits(level);
        let to = if level == 0 { from + 1 } else { ((from >> bits) + 1) << bits }.min(last);
        if to <= from + 1 {
            return Stride { to, error: 0.0 };
        }
        let error = self.error(level, from);
        let is_whole = start.along == 0.0 && to == from + (1 << bits);
        Stride { to, error: if is_whole { error } else { 2.0 * error } }
    }

    /// When a walker is at `start` and at each vertex up to `last`, from 0 to 1, who keeps within the error of that
    /// [stride](Self::stride) from one who goes along its chord at even speed.
    pub(crate) fn times(self, start: Position, last: usize) -> Vec<f64> {
        let first = start.vertex;
        let level =
            (1..).find(|&level| first >> bits(level) == (last - 1) >> bits(level)).expect("the root holds both");
        let mut times = vec![0.0; last - first + 1];
        self.time(Node { level, from: first >> bits(level) << bits(level) }, [0.0, 1.0], first, &mut times);
        let (begin, end) = (times[0] + start.along * (times[1] - times[0]), times[last - first]);
        times[0] = 0.0;
        for index in 1..times.len() {
            // Where all are at one point of the chord, any times will do.
            let share = if end > begin { (times[index] - begin) / (end - begin) } else { 1.0 };
            times[index] = share.clamp(times[index - 1], 1.0);
        }
        times
    }

    /// Matches the vertices of `node` to the times from `begin` to `end` as [`measure`] does, as far as `times` has them
    /// from the vertex `first` on.
    fn time(self, node: Node, [begin, end]: [f64; 2], first: usize, times: &mut [f64]) {
        let (last, to) = (first + times.len() - 1, self.end(node));
        let at = |share: f64| begin + share * (end - begin);
        if to <= first || node.from >= last {
            return;
        } else if node.level == 1 {
            for vertex in node.from.max(first)..=to.min(last) {
                times[vertex - first] = at((vertex - node.from) as f64 / (to - node.from) as f64);
            }
            return;
        }
        let left = Node { level: node.level - 1, from: node.from };
        let middle = self.end(left);
        if middle == to {
            return self.time(left, [begin, end], first, times);
        }
        let split = at(self.chord::<0>(node.from, to).nearest(self.vertex::<0>(middle)));
        self.time(left, [begin, split], first, times);
        self.time(Node { from: middle, ..left }, [split, end], first, times);
    }

    /// Like [`Self::stride`], backwards, from any vertex but the first and at any level but 0.
    #[inline(always)]
    pub(crate) fn stride_back(self, from: usize, level: usize) -> Stride {
        let (bits, error) = (bits(level), self.error(level, from - 1));
        Stride {
            to: (from - 1) >> bits << bits,
            error: if from.trailing_zeros() as usize >= bits { error } else { 2.0 * error },
        }
    }

    /// The level to try at `vertex` after a stride of `level`: the next, if such a chord starts there.
    #[inline(always)]
    pub(crate) fn next_level(self, level: usize, vertex: usize) -> usize {
        // The origin is aligned for no level above the top.
        level + usize::from((self.origin + vertex).trailing_zeros() as usize > bits(level))
    }

    /// Of the chord of `level`, which is not 0, that holds the edge after `vertex`.
    #[inline(always)]
    fn error(self, level: usize, vertex: usize) -> f64 {
        self.errors[(self.origin + vertex) >> bits(level)].into()
    }

    /// The vertex at which a node's chord ends.
    #[inline(always)]
    fn end(self, node: Node) -> usize {
        (node.from + (1 << bits(node.level))).min(self.curve.edge_count())
    }

    /// The error of the smallest chord that holds the edge after `vertex`.
    #[inline(always)]
    pub(crate) fn error_near(self, vertex: usize) -> Working {
        Working(self.error(1, vertex))
    }

    /// The error of the smallest chord that starts at `vertex`, if one does.
    #[inline(always)]
    pub(crate) fn leaf_from(self, vertex: usize) -> Option<f64> {
        if vertex.is_multiple_of(LEAF) {
            self.errors.get((self.origin + vertex) / LEAF).map(|&error| error.into())
        } else {
            None
        }
    }

    /// The point of the curve nearest to `point`, among those where a walker can stand.
    pub(crate) fn nearest(&self, point: &[f64], motion: Motion) -> Nearest {
        let mut query = Query { point, motion, enough: Working(-1.0), looks: 0 };
        self.nearest_beyond::<0>(&mut query).expect("no distance is negative")
    }

    /// The nearest point, or `None` as soon as one within `query.enough` turns up. `D` is as in [`Curve::vertex_in`].
    pub(crate) fn nearest_beyond<const D: usize>(&self, query: &mut Query) -> Option<Nearest> {
        let mut best = Nearest { position: Position::at(0), distance: Working(f64::INFINITY) };
        self.descend::<D>(Node { level: self.top_level(), from: 0 }, query, &mut best);
        (best.distance > query.enough).then_some(best)
    }

    /// Improves `best` from the edges under `node`, the nearer half first.
    fn descend<const D: usize>(&self, node: Node, query: &mut Query, best: &mut Nearest) {
        let Query { point, motion, enough, .. } = *query;
        if node.level == 1 {
            let edges = node.from..self.end(node);
            query.looks += edges.len() as u64;
            let mut least = best.distance.squared();
            for index in edges.start..edges.end.max(edges.start + 1) {
                let edge = self.chord::<D>(index, (index + 1).min(edges.end));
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
        query.looks += 2;
        let level = node.level - 1;
        let mut halves = [node.from, node.from + (1 << bits(level))].map(|from| (Node { level, from }, f64::INFINITY));
        if halves[1].0.from >= self.curve.edge_count() {
            return self.descend::<D>(halves[0].0, query, best);
        }
        for (half, to_chord) in &mut halves {
            *to_chord = self.chord::<D>(half.from, self.end(*half)).distance_to(point);
        }
        if halves[1].1 < halves[0].1 {
            halves.reverse();
        }
        for (child, to_chord) in halves {
            let error = self.error(level, child.from);
            if to_chord + error <= enough.0 && motion == Motion::Continuous {
                best.distance = enough;
            } else if best.distance > enough && to_chord - error < best.distance.0 {
                self.descend::<D>(child, query, best);
            }
        }
    }
}

/// A leaf is matched to its chord at even speed. A parent's error is its children's plus the Fréchet distance
/// between their two chords and its own, which is how far the middle vertex is from that chord.
fn measure<const D: usize>(curve: &Curve) -> Vec<f32> {
    let (edges, dimension) = (curve.edge_count(), if D == 0 { curve.dimension() } else { D });
    // The coordinates of each whole stretch of so many edges, and of what is left.
    let stretches = |width: usize| curve.coordinates().windows((width + 1) * dimension).step_by(width * dimension);
    let rest = |width: usize| &curve.coordinates()[(edges - edges % width) * dimension..];

    let mut count = edges.div_ceil(LEAF).max(1);
    let (mut first, mut width) = (count.next_power_of_two(), LEAF);
    let mut errors = vec![0.0; first + count];
    errors[first + count - 1] = leaf_error(rest(LEAF), dimension);
    for (error, stretch) in errors[first..].iter_mut().zip(stretches(LEAF)) {
        *error = leaf_error(&stretch[..(LEAF + 1) * dimension], dimension);
    }
    while first > 1 {
        let (above, below) = errors.split_at_mut(first);
        let (above, (halves, odd)) = (&mut above[first / 2..][..count.div_ceil(2)], below[..count].as_chunks());
        above[count.div_ceil(2) - 1] = match odd {
            [only] => *only,
            _ if edges.is_multiple_of(2 * width) => 0.0,
            _ => parent_error(halves[count / 2 - 1], rest(2 * width), width, dimension),
        };
        for ((error, &halves), stretch) in above.iter_mut().zip(halves).zip(stretches(2 * width)) {
            *error = parent_error(halves, stretch, width, dimension);
        }
        (first, count, width) = (first / 2, count.div_ceil(2), 2 * width);
    }
    errors
}

/// The first half of `stretch` has `width` edges.
#[inline(always)]
fn parent_error([left, right]: [f32; 2], stretch: &[f64], width: usize, dimension: usize) -> f32 {
    let chord = Segment { start: &stretch[..dimension], end: &stretch[stretch.len() - dimension..] };
    let halves = f64::from(if left > right { left } else { right });
    rounded_up(halves + chord.distance_to(&stretch[width * dimension..][..dimension]))
}

/// A bound needs few digits, and on long curves fresh memory costs as much as filling it.
#[inline(always)]
fn rounded_up(error: f64) -> f32 {
    let nearest = error as f32;
    f32::from_bits(nearest.to_bits() + u32::from(f64::from(nearest) < error))
}

#[inline(always)]
fn leaf_error(stretch: &[f64], dimension: usize) -> f32 {
    let (edges, vertex) = (stretch.len() / dimension - 1, |index: usize| &stretch[index * dimension..][..dimension]);
    let chord = Segment { start: vertex(0), end: vertex(edges) };
    let gaps = (1..edges).map(|index| chord.squared_gap(index as f64 / edges as f64, vertex(index)));
    rounded_up(gaps.fold(0.0, |worst, gap| greater(gap, worst)).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::segment::distance;
    use crate::testing::{oracle, random};

    #[test]
    fn a_stride_is_within_its_stated_error() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let vertices = rng.usize(2..90);
            let curve = random::walk(&mut rng, vertices, 2);
            let (tree, from) = (ChordTree::new(&curve), Position::at(rng.usize(..curve.edge_count())));
            let Stride { to, error } = tree.stride(from, rng.usize(..=tree.top_level()), curve.edge_count());
            let chord = curve.select(&[from.vertex, to]);
            assert!(oracle::within(&curve.between(from, Position::at(to)), &chord, error + 1e-9));
        }
    }

    #[test]
    fn a_nearest_point_is_charged_what_it_costs() {
        let circle = (0..4096).map(|step| f64::from(step) * std::f64::consts::TAU / 4096.0).map(|t| [t.cos(), t.sin()]);
        let mut query = Query { point: &[0.0, 0.0], motion: Motion::Continuous, enough: Working::ZERO, looks: 0 };
        ChordTree::new(&Curve::new(circle).unwrap()).nearest_beyond::<2>(&mut query);
        assert!(query.looks > 4000, "{query:?}");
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
                Query { point: &point, motion: Motion::Continuous, enough: Working(scanned * 1.001), looks: 0 };
            assert!(tree.nearest_beyond::<3>(&mut query).is_none());
            let to_a_vertex = curve.vertices().map(|vertex| distance(vertex, &point)).fold(f64::MAX, f64::min);
            assert!((tree.nearest(&point, Motion::Discrete).distance.0 - to_a_vertex).abs() < 1e-12);
        }
    }
}
