//! How many vertices two curves keep when they are thinned, for every tolerance at once.

use crate::geometry::{Both, ChordTree, Pair, Working};

/// Each octave of tolerance has `1 << OCTAVE_BITS` grades. Tuned.
const OCTAVE_BITS: u32 = 2;
/// Down to the noise.
const GRADES: usize = 48 << OCTAVE_BITS;

/// Lengths are in the pair's given units. The default knows of no curve, and so of nothing to save.
#[derive(Clone, Debug, Default)]
pub(crate) struct OutlineSizes {
    /// From coarse to fine.
    grades: Vec<Grade>,
}

#[derive(Clone, Copy, Debug)]
struct Grade {
    tolerance: f64,
    /// Of both curves together.
    vertices: usize,
}

/// A logarithm, rounded down, read off the bits.
fn rank(length: Working) -> u64 {
    length.0.abs().to_bits() >> (52 - OCTAVE_BITS)
}

impl OutlineSizes {
    pub(crate) fn new(pair: &Pair, trees: &Both<ChordTree>) -> Self {
        let top = rank(trees.p.greatest_error().max(trees.q.greatest_error())) + 1;
        let mut added = [0; GRADES + 1];
        for tree in [&trees.p, &trees.q] {
            tree.splits(|error, vertices| added[((top - rank(error)) as usize).min(GRADES)] += vertices);
        }
        let mut vertices = 4;
        let grade = |(rank, added): (u64, &usize)| {
            vertices += added;
            Grade { tolerance: pair.to_given(Working(f64::from_bits(rank << (52 - OCTAVE_BITS)))), vertices }
        };
        Self { grades: (1..=top).rev().zip(&added[..GRADES]).map(grade).collect() }
    }

    /// At most how many vertices are kept at `tolerance`; `None` below the finest grade.
    pub(crate) fn vertices(&self, tolerance: f64) -> Option<usize> {
        self.grades.iter().find(|grade| grade.tolerance <= tolerance).map(|grade| grade.vertices)
    }

    /// The least tolerance that keeps no more than `vertices`.
    pub(crate) fn tolerance(&self, vertices: usize) -> Option<f64> {
        self.grades.iter().take_while(|grade| grade.vertices <= vertices).last().map(|grade| grade.tolerance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random;

    #[test]
    fn each_grade_counts_what_thinning_keeps() {
        let mut rng = fastrand::Rng::with_seed(3);
        for scale in [1e-200, 1.0, 1e200] {
            let mut walk = |vertices| random::mapped(&random::walk(&mut rng, vertices, 2), |x| x * scale);
            let pair = Pair::new(walk(1001), walk(333)).unwrap();
            let trees = pair.work().map(ChordTree::new);
            let sizes = OutlineSizes::new(&pair, &trees);
            for Grade { tolerance, vertices } in sizes.grades.iter().copied() {
                let kept = trees.map(|tree| tree.thin_to(pair.to_work(tolerance), usize::MAX).unwrap());
                assert!(vertices.abs_diff(kept.p.curve.vertex_count() + kept.q.curve.vertex_count()) < 30);
                assert_eq!(sizes.vertices(tolerance), Some(vertices));
                assert!(sizes.tolerance(vertices).unwrap() <= tolerance);
            }
        }
    }
}
