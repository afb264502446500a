//! One axis of a bounding box.

/// How far a curve goes each way along one axis, and at which vertices.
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
        let first = coordinates[axis];
        let mut extent = Self { least: first, greatest: first, least_at: 0, greatest_at: 0 };
        for (index, vertex) in coordinates.chunks_exact(dimension).enumerate() {
            if vertex[axis] < extent.least {
                (extent.least, extent.least_at) = (vertex[axis], index);
            } else if vertex[axis] > extent.greatest {
                (extent.greatest, extent.greatest_at) = (vertex[axis], index);
            }
        }
        extent
    }
}
