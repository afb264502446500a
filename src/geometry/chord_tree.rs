//! A binary tree of chords over a curve. One linear pass builds it; after that a simplification costs
//! what it keeps, and a nearest-point query skips whole stretches.

use super::segment::EMPTY_SUM;
use super::{Both, Curve, Position, Simplified, Working};
use crate::parallel::side_by_side;

/// How many edges the smallest chord replaces. Tuned: fewer cost memory, and more thin worse.
const LEAF: usize = 8;
/// Tuned: on fewer vertices than this, starting a thread takes longer than it saves.
const WORTH_A_THREAD: usize = 40_000;

#[derive(Clone, Debug)]
pub(crate) struct ChordTree {
    curve: Curve,
    /// `errors[level][index]` bounds the Fréchet distance between a node's chord and its stretch of the curve.
    errors: Vec<Vec<f64>>,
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

impl ChordTree {
    pub(crate) fn new(curve: &Curve) -> Self {
        Self { curve: curve.clone(), errors: by_dimension!(curve.dimension(), measure(curve)) }
    }

    /// The trees of two curves, made side by side if both are long.
    pub(crate) fn of_both(curves: &Both<Curve>) -> Both<Self> {
        if curves.p.vertex_count().min(curves.q.vertex_count()) < WORTH_A_THREAD {
            return curves.map(Self::new);
        }
        let (p, q) = side_by_side(|| Self::new(&curves.p), || Self::new(&curves.q));
        Both { p, q }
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
        // Copying a curve to drop a few vertices costs more than sweeping them.
        let worthwhile = self.curve.vertex_count() * 3 / 4;
        self.thin_to(tolerance, worthwhile).unwrap_or_else(|| Simplified::whole(&self.curve))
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
        Some(Simplified::keeping(&self.curve, kept, Working(error)))
    }

    /// The point of the curve nearest to `point`, or `None` as soon as one within `enough` turns up.
    pub(crate) fn nearest_beyond(&self, point: &[f64], enough: Working) -> Option<Nearest> {
        by_dimension!(self.curve.dimension(), descend(self, point, enough))
    }
}

fn descend<const D: usize>(tree: &ChordTree, point: &[f64], enough: Working) -> Option<Nearest> {
    struct Candidate {
        node: Node,
        to_chord: f64,
    }
    let curve = &tree.curve;
    let mut best = Nearest { position: Position::at(0), distance: Working(curve.chord::<D>(0, 0).distance_to(point)) };
    let mut pending = vec![Candidate { node: tree.root(), to_chord: 0.0 }];
    while let Some(Candidate { node, to_chord }) = pending.pop() {
        if to_chord - tree.error(node) >= best.distance.0 {
            continue;
        }
        if node.level == 0 {
            for index in tree.edges(node) {
                let edge = curve.chord::<D>(index, index + 1);
                let distance = Working(edge.distance_to(point));
                if distance < best.distance {
                    best = Nearest { position: Position::on(index, edge.nearest(point)), distance };
                }
            }
            if best.distance <= enough {
                return None;
            }
        } else {
            let first = pending.len();
            pending.extend(tree.children(node).map(|node| {
                let edges = tree.edges(node);
                Candidate { node, to_chord: curve.chord::<D>(edges.start, edges.end).distance_to(point) }
            }));
            pending[first..].sort_by(|a, b| b.to_chord.total_cmp(&a.to_chord));
        }
    }
    (best.distance > enough).then_some(best)
}

/// A leaf is matched to its chord at even speed. A parent's error is its children's plus the Fréchet distance
/// between their two chords and its own, which is how far the middle vertex is from that chord.
fn measure<const D: usize>(curve: &Curve) -> Vec<Vec<f64>> {
    let edges = curve.edge_count();
    let leaf = |index: usize| {
        let (from, to) = (index * LEAF, ((index + 1) * LEAF).min(edges));
        let chord = curve.chord::<D>(from, to);
        let step = 1.0 / (to - from).max(1) as f64;
        let mut worst = EMPTY_SUM;
        let mut along = 0.0;
        for vertex in from + 1..to {
            along += step;
            let gap = chord.squared_gap(along, curve.vertex_in::<D>(vertex));
            worst = if gap > worst { gap } else { worst };
        }
        worst.sqrt()
    };
    let mut levels: Vec<Vec<f64>> = vec![(0..edges.div_ceil(LEAF).max(1)).map(leaf).collect()];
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

#[cfg(test)]
mod tests {
    use super::*;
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
    fn the_nearest_point_is_the_one_that_a_full_scan_finds() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..200 {
            let vertices = rng.usize(2..200);
            let curve = random::walk(&mut rng, vertices, 3);
            let point = [rng.f64() * 9.0, rng.f64() * 9.0, 1.0];
            let scanned = curve.edges().map(|edge| edge.distance_to(&point)).fold(f64::MAX, f64::min);
            let tree = ChordTree::new(&curve);
            assert!((tree.nearest_beyond(&point, Working::ZERO).unwrap().distance.0 - scanned).abs() < 1e-12);
            assert!(tree.nearest_beyond(&point, Working(scanned * 1.001)).is_none());
        }
    }
}
