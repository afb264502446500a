//! How the walkers may move.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Motion {
    /// Along the edges.
    #[default]
    Continuous,
    /// From vertex to vertex, one walker or both at a time.
    Discrete,
}
