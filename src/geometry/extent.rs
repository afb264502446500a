//! One axis of a bounding box.

use super::{greater, lesser};

/// So many vertices are compared with no branch, and the place of an extreme is sought only in its block. Tuned.
const BLOCK: usize = 32;

/// How far a curve goes each way along one axis, and at which vertices it first does.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub least: f64,
    pub greatest: f64,
    pub least_at: usize,
    pub greatest_at: usize,
}

impl Extent {
    /// Of the vertices in `coordinates`, of which there is at least one.
    pub(super) fn along(axis: usize, coordinates: &[f64], dimension: usize) -> Self {
        let block = |from: usize| {
            coordinates[from * dimension..].chunks_exact(dimension).take(BLOCK).map(|vertex| vertex[axis])
        };
        let first = coordinates[axis];
        let mut extent = Self { least: first, greatest: first, least_at: 0, greatest_at: 0 };
        for from in (0..coordinates.len() / dimension).step_by(BLOCK) {
            let (mut least, mut greatest) = (first, first);
            for value in block(from) {
                (least, greatest) = (lesser(least, value), greater(greatest, value));
            }
            if least < extent.least {
                (extent.least, extent.least_at) = (least, from);
            }
            if greatest > extent.greatest {
                (extent.greatest, extent.greatest_at) = (greatest, from);
            }
        }
        extent.least_at += block(extent.least_at).take_while(|&value| value != extent.least).count();
        extent.greatest_at += block(extent.greatest_at).take_while(|&value| value != extent.greatest).count();
        extent
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_extent_names_the_first_vertex_of_each_extreme() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let (vertices, dimension) = (rng.usize(1..4 * BLOCK), rng.usize(1..5));
            let coordinates: Vec<f64> = (0..vertices * dimension).map(|_| rng.i8(-30..30).into()).collect();
            let axis = rng.usize(..dimension);
            let values: Vec<f64> = coordinates[axis..].iter().step_by(dimension).copied().collect();
            let extent = Extent::along(axis, &coordinates, dimension);
            assert!(values.iter().all(|value| (extent.least..=extent.greatest).contains(value)));
            assert_eq!(values.iter().position(|&value| value == extent.least), Some(extent.least_at));
            assert_eq!(values.iter().position(|&value| value == extent.greatest), Some(extent.greatest_at));
        }
    }
}
