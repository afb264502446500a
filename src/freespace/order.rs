//! A relaxation that takes one linear pass: the leash is checked only at the vertices of the curve along the rows.
//!
//! For each of those vertices in turn, the other walker goes no further than it must. If it runs out of curve, no
//! path exists. This often finds, exactly, the obstacles that are too long to sweep cheaply.

use super::{Grid, Squeeze};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::{Segment, squared_distance};
use crate::geometry::{Side, by_dimension};

/// The walker on the curve along the columns.
#[derive(Clone, Copy, Default)]
pub(super) struct Follower {
    pub edge: usize,
    along: f64,
    /// The vertex that last made it move.
    moved_by: usize,
    /// The next vertex to follow; past the last if all could be.
    pub vertex: usize,
}

impl Follower {
    /// Goes to the first point within `radius` of the next vertex. Returns whether there is one.
    #[inline(always)]
    fn step<const D: usize>(&mut self, grid: &Grid, radius: f64) -> bool {
        let target = grid.q.vertex_in::<D>(self.vertex);
        let chord = |edge: usize| grid.p.chord::<D>(edge, edge + 1);
        if chord(self.edge).squared_gap(self.along, target) > radius * radius {
            let entry = |edge| {
                let floor = if edge == self.edge { self.along } else { 0.0 };
                Some((edge, chord(edge).within(radius, target)?.first_from(floor)?))
            };
            let Some((edge, along)) = (self.edge..grid.columns()).find_map(entry) else { return false };
            (self.edge, self.along, self.moved_by) = (edge, along, self.vertex);
        }
        self.vertex += 1;
        true
    }

    /// Why the next vertex cannot be met on the stretch that begins at `edge` and comes closest to it.
    fn missed(self, grid: &Grid, edge: usize) -> Squeeze {
        let (target, mut edge) = (grid.q.vertex(self.vertex), edge.max(self.edge));
        let leads_closer = |edge: Segment| edge.foot(target) >= 1.0 || edge.inverse_square() == 0.0;
        while edge + 1 < grid.columns() && leads_closer(grid.p.edge(edge)) {
            edge += 1;
        }
        let is_behind = edge == self.edge && grid.p.edge(edge).foot(target) < self.along;
        Squeeze { side: Side::Q, first: if is_behind { self.moved_by } else { self.vertex }, last: self.vertex, edge }
    }

    /// Follows as many vertices as `radius` allows.
    pub(super) fn follow(grid: &Grid, radius: f64, cancel: &Cancel) -> Result<Self, Cancelled> {
        fn run<const D: usize>(grid: &Grid, radius: f64) -> Follower {
            let mut follower = Follower::default();
            while follower.vertex <= grid.rows() && follower.step::<D>(grid, radius) {}
            follower
        }
        cancel.check()?;
        Ok(by_dimension!(grid.p.dimension(), run(grid, radius)))
    }
}

/// The event at which a follower on the `short` leash, which gets stuck, parts for good from one on the `long`.
/// They part when a stretch that is blocked for both comes between them.
pub(super) fn parting(grid: &Grid, short: f64, long: f64, cancel: &Cancel) -> Result<Option<Squeeze>, Cancelled> {
    let (mut ahead, mut behind) = (Follower::default(), Follower::default());
    let (mut event, mut are_together) = (None, true);
    for target in grid.q.vertices() {
        cancel.check()?;
        let before = ahead;
        let goes_on = ahead.step::<0>(grid, short);
        if !behind.step::<0>(grid, long) {
            break;
        }
        let is_blocked = |vertex| squared_distance(grid.p.vertex(vertex), target) > long * long;
        let has_moved = ahead.moved_by == before.vertex;
        if are_together && (!goes_on || has_moved && (behind.edge + 1..=ahead.edge).any(is_blocked)) {
            (event, are_together) = (Some(before.missed(grid, behind.edge)), false);
        }
        if !goes_on {
            return Ok(event);
        }
        are_together |= ahead.edge == behind.edge;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cancel::to_the_end;
    use crate::geometry::{Both, Curve};
    use crate::testing::{oracle, random};

    fn follows(grid: &Grid, radius: f64) -> bool {
        to_the_end(|cancel| Follower::follow(grid, radius, cancel)).vertex > grid.rows()
    }

    #[test]
    fn a_follower_gets_through_whenever_a_path_does() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..1000 {
            let Both { p, q } = random::pair(&mut rng, 12);
            assert!(follows(&Grid::new(&p, &q), oracle::distance(&p, &q) + 1e-11));
        }
    }

    #[test]
    fn a_parting_is_not_moved_over_the_peak_that_caused_it() {
        let series = |values: [f64; 6]| Curve::new(values.map(|value| [value])).unwrap();
        let grid = Grid::new(&series([0.0, 1.0, 2.0, 1.0, 0.0, 0.0]), &series([0.0, 2.0, 3.0, 0.0, 3.0, 0.0]));
        let event = to_the_end(|cancel| parting(&grid, 1.499, 1.501, cancel));
        assert_eq!(event, Some(Squeeze { side: Side::Q, first: 2, last: 3, edge: 1 }));
    }

    #[test]
    fn followers_part_at_the_vertex_or_the_turn_that_takes_the_leash() {
        let line = Curve::new([[0.0, 0.0], [2.0, 0.0], [8.0, 0.0], [10.0, 0.0]]).unwrap();
        for (middle, first) in [([[3.0, 0.0], [5.0, 1.0]], 2), ([[6.0, 0.0], [4.0, 0.0]], 1)] {
            let grid = Grid::new(&line, &Curve::new([[0.0, 0.0], middle[0], middle[1], [10.0, 0.0]]).unwrap());
            assert!(!follows(&grid, 0.999) && follows(&grid, 1.001));
            assert_eq!(
                to_the_end(|cancel| parting(&grid, 0.999, 1.001, cancel)),
                Some(Squeeze { side: Side::Q, first, last: 2, edge: 1 })
            );
        }
    }
}
