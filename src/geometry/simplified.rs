//! Simplified curves that remember where their vertices came from.

use std::sync::Arc;

use super::segment::squared_distance;
use super::{Curve, Position, Working};

/// A subsequence of a curve's vertices.
#[derive(Clone, Debug)]
pub(crate) struct Simplified {
    pub curve: Curve,
    /// A bound on the Fréchet distance to the original.
    pub error: Working,
    /// The original index of each vertex; `None` when all were kept.
    kept: Option<Arc<Vec<usize>>>,
}

/// Of one curve, two simplifications are the same if they keep the same vertices.
impl PartialEq for Simplified {
    fn eq(&self, other: &Self) -> bool {
        self.kept == other.kept
    }
}

impl Simplified {
    pub(crate) fn whole(curve: &Curve) -> Self {
        Self { curve: curve.clone(), error: Working::ZERO, kept: None }
    }

    pub(super) fn keeping(curve: &Curve, kept: Vec<usize>, error: Working) -> Self {
        if kept.len() == curve.vertex_count() {
            return Self::whole(curve);
        }
        Self { curve: curve.select(&kept), error, kept: Some(Arc::new(kept)) }
    }

    /// Keeps the first vertex, then each vertex at least `spacing` from the last one kept.
    /// As in the paper, the final vertex is not forced in.
    pub(crate) fn greedy(curve: &Curve, spacing: Working) -> Self {
        Self::keeping(curve, by_dimension!(curve.dimension(), spaced(curve, spacing.0)), spacing)
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.kept.is_none()
    }

    /// The original index of `vertex`.
    pub(crate) fn original(&self, vertex: usize) -> usize {
        let vertex = vertex.min(self.curve.edge_count());
        self.kept.as_ref().map_or(vertex, |kept| kept[vertex])
    }

    /// The parameter on the original that corresponds to `position`, spreading dropped vertices evenly.
    pub(crate) fn to_original(&self, position: Position) -> f64 {
        let (from, to) = (self.original(position.vertex), self.original(position.vertex + 1));
        from as f64 + position.along * (to - from) as f64
    }

    /// The inverse of [`Self::to_original`]. Vertices dropped after the last one kept all fall on that.
    pub(crate) fn locate(&self, parameter: f64) -> f64 {
        self.kept.as_ref().map_or(parameter, |kept| rank_among(kept, parameter))
    }
}

/// Where `parameter` falls among ascending `marks`, as an index with a fraction; at most the last index.
pub(crate) fn rank_among(marks: &[usize], parameter: f64) -> f64 {
    let index = marks.partition_point(|&mark| mark as f64 <= parameter).max(1) - 1;
    let share = |next: &usize| (parameter - marks[index] as f64) / (next - marks[index]) as f64;
    index as f64 + marks.get(index + 1).map_or(0.0, share)
}

fn spaced<const D: usize>(curve: &Curve, spacing: f64) -> Vec<usize> {
    let mut kept = Vec::with_capacity(curve.vertex_count());
    kept.push(0);
    let mut last = curve.vertex_in::<D>(0);
    for index in 1..curve.vertex_count() {
        let vertex = curve.vertex_in::<D>(index);
        if squared_distance(last, vertex) >= spacing * spacing {
            kept.push(index);
            last = vertex;
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_vertex_is_not_forced_in() {
        let curve = Curve::new([[0.0], [0.4], [1.0], [2.5], [2.6]]).unwrap();
        let simplified = Simplified::greedy(&curve, Working(1.0));
        assert_eq!(simplified.curve.coordinates(), [0.0, 1.0, 2.5]);
        assert_eq!(simplified.to_original(Position::on(0, 0.5)), 1.0);
        assert_eq!(simplified.locate(1.0), 0.5);
        assert_eq!(simplified.locate(4.0), 2.0);
        assert_eq!(Simplified::greedy(&curve, Working(9.0)).curve.vertex_count(), 1);
    }
}
