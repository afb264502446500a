//! A relaxation that takes one linear pass: the leash is checked only at the vertices of the curve along the rows.
//!
//! For each of those vertices in turn, the other walker goes no further than it must. If it runs out of curve, no
//! path exists. This often finds, exactly, the obstacles that are too long to sweep cheaply.

use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Grid;
use crate::geometry::segment::{Segment, squared_distance};
use crate::geometry::{Side, Working, by_dimension};
use crate::search::bottleneck::CriticalEvent;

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
    fn step<const D: usize>(&mut self, grid: &Grid, radius: Working) -> bool {
        let target = grid.q.vertex_in::<D>(self.vertex);
        let chord = |edge: usize| grid.p.chord::<D>(edge, edge + 1);
        if chord(self.edge).squared_gap(self.along, target) > radius.squared() {
            let entry = |edge| {
                let floor = if edge == self.edge { self.along } else { 0.0 };
                Some((edge, chord(edge).within(radius.0, target)?.first_from(floor)?))
            };
            let Some((edge, along)) = (self.edge..grid.columns()).find_map(entry) else { return false };
            *self = Self { edge, along, moved_by: self.vertex, vertex: self.vertex };
        }
        self.vertex += 1;
        true
    }

    /// Why the next vertex cannot be met on the stretch that begins at `edge` and comes closest to it.
    fn missed(self, grid: &Grid, edge: usize) -> CriticalEvent {
        let (target, mut edge) = (grid.q.vertex(self.vertex), edge.max(self.edge));
        let leads_closer = |edge: Segment| edge.foot(target) >= 1.0 || edge.inverse_square() == 0.0;
        while edge + 1 < grid.columns() && leads_closer(grid.p.edge(edge)) {
            edge += 1;
        }
        let is_behind = edge == self.edge && grid.p.edge(edge).foot(target) < self.along;
        CriticalEvent {
            side: Side::Q,
            first: if is_behind { self.moved_by } else { self.vertex },
            last: self.vertex,
            edge,
        }
    }

    /// Follows as many vertices as `radius` allows.
    pub(super) fn follow(grid: &Grid, radius: Working, cancel: &Cancel) -> Result<Self, Cancelled> {
        fn run<const D: usize>(grid: &Grid, radius: Working) -> Follower {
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
pub(super) fn separating_event(
    grid: &Grid,
    short: Working,
    long: Working,
    cancel: &Cancel,
) -> Result<Option<CriticalEvent>, Cancelled> {
    let (mut ahead, mut behind) = (Follower::default(), Follower::default());
    let mut event = None;
    let mut are_together = true;
    for target in grid.q.vertices() {
        cancel.check()?;
        let before = ahead;
        let goes_on = ahead.step::<0>(grid, short);
        if !behind.step::<0>(grid, long) {
            break;
        }
        let is_blocked = |vertex| squared_distance(grid.p.vertex(vertex), target) > long.squared();
        let has_moved = ahead.moved_by == before.vertex;
        if are_together && (!goes_on || has_moved && (behind.edge + 1..=ahead.edge).any(is_blocked)) {
            event = Some(before.missed(grid, behind.edge));
            are_together = false;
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

    fn follows(grid: &Grid, radius: Working) -> bool {
        to_the_end(|cancel| Follower::follow(grid, radius, cancel)).vertex > grid.rows()
    }

    #[test]
    fn a_follower_gets_through_whenever_a_path_does() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..1000 {
            let Both { p, q } = random::pair(&mut rng, 12);
            assert!(follows(&Grid::new(&p, &q), Working(oracle::distance(&p, &q) + 1e-11)));
        }
    }

    #[test]
    fn an_event_is_not_moved_over_the_peak_that_caused_it() {
        let series = |values: [f64; 6]| Curve::new(values.map(|value| [value])).unwrap();
        let grid = Grid::new(&series([0.0, 1.0, 2.0, 1.0, 0.0, 0.0]), &series([0.0, 2.0, 3.0, 0.0, 3.0, 0.0]));
        let event = to_the_end(|cancel| separating_event(&grid, Working(1.499), Working(1.501), cancel));
        assert_eq!(event, Some(CriticalEvent { side: Side::Q, first: 2, last: 3, edge: 1 }));
    }

    #[test]
    fn followers_part_at_the_vertex_or_the_turn_that_takes_the_leash() {
        let line = Curve::new([[0.0, 0.0], [2.0, 0.0], [8.0, 0.0], [10.0, 0.0]]).unwrap();
        for (middle, first) in [([[3.0, 0.0], [5.0, 1.0]], 2), ([[6.0, 0.0], [4.0, 0.0]], 1)] {
            let grid = Grid::new(&line, &Curve::new([[0.0, 0.0], middle[0], middle[1], [10.0, 0.0]]).unwrap());
            assert!(!follows(&grid, Working(0.999)) && follows(&grid, Working(1.001)));
            assert_eq!(
                to_the_end(|cancel| separating_event(&grid, Working(0.999), Working(1.001), cancel)),
                Some(CriticalEvent { side: Side::Q, first, last: 2, edge: 1 })
            );
        }
    }
}
