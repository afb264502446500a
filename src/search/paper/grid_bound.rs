//! An upper bound within a polynomial factor of the distance, from which Algorithm 1 starts.
//!
//! The paper cites Colombe and Fox for such a bound. This construction is Leash's own, and not theirs. With N vertices
//! in D dimensions, a *trial* at δ takes time O(DN):
//!
//! 1. Lay a grid of planes, L = 3(N + 1)δ apart, with no vertex within 1.5δ of any. Of N + 1 ways to shift it on an
//!    axis, the vertices can spoil only N.
//! 2. Count, for each vertex, the planes that its curve has crossed so far. If the totals differ, the trial fails.
//! 3. Walk both curves in step by that count, at even speed along an edge.
//! 4. The longest leash of that walk is an upper bound. The trial passes if it is at most Cδ, where
//!    C = 1 + 3(N + 1)(D + √D).
//!
//! A trial at δ ≥ d passes. In a best walk, a walker on a vertex has the other in the same box of the grid, and both
//! have crossed the same planes. Along an edge that crosses K planes, the count is less than D from its even share, and
//! the edge is at most (K + √D)L long. So step 3 misses the best partner by at most (D + √D)L.

use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Link;
use crate::geometry::{Both, Curve, Position, Side, Working};

use super::greedy::Longest;

/// The best walk of the trials.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GridBound {
    /// The δ of its trial.
    pub delta: Working,
    pub leash: Working,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Trial {
    /// The i of its δ.
    pub halvings: i32,
    pub delta: Working,
    /// `None` if the totals differ.
    pub leash: Option<Working>,
    pub passes: bool,
}

/// Bisects for a δ = `greedy`/2ⁱ that passes while δ/2 fails, or is under `resolution`. So it is less than 2d.
pub(crate) fn trials(curves: &Both<Curve>, greedy: Working, resolution: Working) -> impl Iterator<Item = Trial> {
    let (mut passing, mut failing) = (0, (greedy / resolution).log2().max(0.0) as i32 + 1);
    std::iter::from_fn(move || {
        if failing <= passing + 1 {
            return None;
        }
        let halvings = (passing + failing) / 2;
        let delta = greedy * 0.5_f64.powi(halvings);
        let leash = walk(curves, delta, |_| {}).map(|longest| longest.leash);
        let passes = leash.is_some_and(|leash| leash <= delta * factor(curves));
        if passes {
            passing = halvings
        } else {
            failing = halvings
        }
        Some(Trial { halvings, delta, leash, passes })
    })
}

/// The best of the [`trials`], which is less than 2C·d. `None` if none does better than `greedy`, which is then within
/// that factor too.
pub(crate) fn grid_bound(
    curves: &Both<Curve>,
    greedy: Working,
    resolution: Working,
    cancel: &Cancel,
) -> Result<Option<GridBound>, Cancelled> {
    let mut best: Option<GridBound> = None;
    for Trial { delta, leash, .. } in trials(curves, greedy, resolution) {
        cancel.check()?;
        if let Some(leash) = leash.filter(|&leash| leash < best.map_or(greedy, |best| best.leash)) {
            best = Some(GridBound { delta, leash });
        }
    }
    Ok(best)
}

/// C.
pub(crate) fn factor(curves: &Both<Curve>) -> f64 {
    let (vertices, dimension) = (curves.p.vertex_count() + curves.q.vertex_count(), curves.p.dimension() as f64);
    1.0 + 3.0 * (vertices + 1) as f64 * (dimension + dimension.sqrt())
}

/// Steps 1 to 3 of a trial, with each stop reported. `None` if the totals differ.
pub(crate) fn walk(curves: &Both<Curve>, delta: Working, mut stop: impl FnMut(Link)) -> Option<Longest> {
    let counts = planes_crossed(curves, delta);
    if counts.p.last() != counts.q.last() {
        return None;
    }
    let mut longest = Longest { leash: Link::default().length(curves), at: Link::default() };
    stop(longest.at);
    let mut passed = Both { p: 0, q: 0 };
    loop {
        let next = Both::from_fn(|side| counts[side].get(passed[side] + 1).copied());
        let (side, count) = match (next.p, next.q) {
            (Some(p), q) if q.is_none_or(|q| p <= q) => (Side::P, p),
            (_, Some(q)) => (Side::Q, q),
            _ => return Some(longest),
        };
        passed[side] += 1;
        let (edge, from) = (passed[side.other()], counts[side.other()][passed[side.other()]]);
        let along =
            next[side.other()].filter(|&to| to > from).map_or(0.0, |to| (count - from) as f64 / (to - from) as f64);
        let at = Link::with(side, Position::at(passed[side]), Position::on(edge, along));
        let leash = at.length(curves);
        if leash > longest.leash {
            longest = Longest { leash, at };
        }
        stop(at);
    }
}

/// The planes of a trial that are at right angles to one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Planes {
    /// The axis is cut into slabs so wide,
    width: f64,
    /// which fall into so many buckets in turn.
    buckets: i64,
    /// The planes halve the slabs of this one, which holds no vertex.
    empty: i64,
}

impl Planes {
    pub(crate) fn across(axis: usize, curves: &Both<Curve>, delta: Working) -> Self {
        let buckets = (curves.p.vertex_count() + curves.q.vertex_count() + 1) as i64;
        let planes = Self { width: 3.0 * delta.0, buckets, empty: 0 };
        let mut is_taken = vec![false; buckets as usize];
        for vertex in curves.p.vertices().chain(curves.q.vertices()) {
            is_taken[planes.slab(vertex[axis]).rem_euclid(buckets) as usize] = true;
        }
        Self { empty: is_taken.iter().take_while(|&&is_taken| is_taken).count() as i64, ..planes }
    }

    fn slab(self, coordinate: f64) -> i64 {
        (coordinate / self.width).floor() as i64
    }

    /// The number of the last plane before a vertex with this `coordinate`.
    pub(crate) fn before(self, coordinate: f64) -> i64 {
        (self.slab(coordinate) - self.empty).div_euclid(self.buckets)
    }

    pub(crate) fn coordinate(self, number: i64) -> f64 {
        (self.empty as f64 + 0.5) * self.width + number as f64 * self.spacing().0
    }

    /// L.
    pub(crate) fn spacing(self) -> Working {
        Working(self.buckets as f64 * self.width)
    }
}

/// For each vertex, how many planes of the grid its curve has crossed to get there.
pub(crate) fn planes_crossed(curves: &Both<Curve>, delta: Working) -> Both<Vec<u64>> {
    let mut counts = curves.map(|curve| vec![0; curve.vertex_count()]);
    for axis in 0..curves.p.dimension() {
        let planes = Planes::across(axis, curves, delta);
        for side in Side::BOTH {
            let mut crossed = 0;
            for (edge, count) in curves[side].edges().zip(&mut counts[side][1..]) {
                crossed += planes.before(edge.start[axis]).abs_diff(planes.before(edge.end[axis]));
                *count += crossed;
            }
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::tests::{paired, seeds};
    use crate::search::verify::longest_leash;
    use crate::testing::{oracle, random};
    use crate::{Driver, Search, Settings};

    #[test]
    fn a_trial_at_the_distance_or_above_passes_with_a_true_walk() {
        for (seed, mut rng) in seeds(600) {
            let curves = random::pair(&mut rng, 12);
            let delta = Working((oracle::distance(&curves.p, &curves.q) + 1e-9) * (1.0 + 9.0 * rng.f64().powi(4)));
            let mut links = Vec::new();
            let longest = walk(&curves, delta, |link| links.push(link)).unwrap_or_else(|| panic!("seed {seed}"));
            assert!(longest.leash <= delta * factor(&curves), "seed {seed}");
            assert!((longest_leash(&curves, &links).unwrap() - longest.leash).0.abs() < 1e-12, "seed {seed}");
        }
    }

    #[test]
    fn the_bound_is_polynomial_where_the_greedy_one_is_exponential() {
        let swings = |first: i32| Curve::new((first..22).map(|power| [(-2.0_f64).powi(power)])).unwrap();
        let mut rng = fastrand::Rng::with_seed(1);
        let others = std::iter::repeat_with(|| random::pair(&mut rng, 12)).take(300);
        for (index, curves) in std::iter::once(Both { p: swings(0), q: swings(2) }).chain(others).enumerate() {
            let mut search =
                Search::new(&paired(&curves), Settings::new(Driver::Halving, 0.1).unwrap().with_grid_bound());
            let (bound, truth) = (search.bracket().upper, oracle::distance(&curves.p, &curves.q));
            assert!(truth - 1e-9 <= bound && bound <= 2.0 * factor(&curves) * (truth + 1e-11), "pair {index}");
            assert!(index > 0 || search.greedy_bound() > 1e5 * truth && bound < 10.0 * truth, "{bound} for {truth}");
            assert!(search.finish().unwrap().upper <= 1.1 * truth + 1e-9, "pair {index}");
        }
    }
}
