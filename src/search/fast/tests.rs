//! The quick pass against the plain sweep. `LEASH_PAIRS` and `LEASH_SEED` work here too.

use super::quick::open;
use crate::cancel::Cancel;
use crate::freespace::{Grid, plain};
use crate::geometry::{Both, Motion, Pair, Position, Working, rounding};
use crate::search::tests::{awkward, paired, seeds, slack};
use crate::search::{BottleneckKind, Bracket, Options, verify};
use crate::testing::random;

fn decide(pair: &Pair, radius: Working) -> bool {
    super::quick::decide(pair, Motion::Continuous, radius, u64::MAX, Cancel::never()).unwrap().unwrap()
}

/// Small and awkward, or long enough for strides and sketches.
fn any_pair(rng: &mut fastrand::Rng) -> Pair {
    paired(&match rng.u8(..8) {
        0..3 => awkward(rng),
        3 => random::pair(rng, 5).map(|curve| random::densified(rng, curve)),
        4 => Both::from_fn(|_| random::track(rng, 150)),
        _ => random::pair(rng, 90),
    })
}

#[test]
fn every_answer_is_that_of_the_plain_sweep() {
    let mut kinds = Vec::new();
    for (seed, mut rng) in seeds(1500) {
        let (pair, eps) = (any_pair(&mut rng), [1.0, 0.1, 1e-3, 1e-9, 0.0][rng.usize(..5)]);
        let bounds = open(&pair, Motion::Continuous, eps, &Options::default()).unwrap().bounds;
        let (grid, slack) = (Grid::new(&pair.work().p, &pair.work().q), slack(&pair));
        let arrives = |length: f64| length >= 0.0 && plain::sweep(&grid, pair.to_work(length)).arrived;
        let Bracket { lower, upper } = bounds.bracket(&pair);
        assert!(arrives(upper + slack) && !arrives(lower - slack), "seed {seed}");
        assert!(lower <= upper && upper <= (1.0 + eps) * lower + slack, "seed {seed}");
        assert!(!arrives(bounds.place.leash - slack), "seed {seed}");
        kinds.push(bounds.place.kind);
        let margin = 0.5_f64.powi(rng.i32(0..30));
        for (length, truth) in [(upper * (1.0 + 4.0 * margin) + slack, true), (lower * (1.0 - margin) - slack, false)] {
            assert!(length < 0.0 || decide(&pair, pair.to_work(length)) == truth, "seed {seed}");
        }
    }
    assert!(kinds.contains(&BottleneckKind::OutOfOrder) && kinds.contains(&BottleneckKind::VertexEdge));
}

#[test]
fn a_tie_is_within() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let mut series = || crate::Curve::new((0..40).map(|_| [f64::from(rng.u8(..2)) * 4.0])).unwrap();
        let pair = Pair::new(series(), series()).unwrap();
        let grid = Grid::new(pair.p(), pair.q());
        for radius in [0.0, 2.0, 4.0].map(Working) {
            assert_eq!(decide(&pair, radius), plain::sweep(&grid, radius).arrived);
        }
    }
}

/// The event must stay on the near side of the peak that causes it.
#[test]
fn a_wall_names_the_turn_that_stops_the_walk() {
    let series = |values: [f64; 6]| crate::Curve::new(values.map(|value| [value])).unwrap();
    let pair = Pair::new(series([0.0, 1.0, 2.0, 1.0, 0.0, 0.0]), series([0.0, 2.0, 3.0, 0.0, 3.0, 0.0])).unwrap();
    let place = open(&pair, Motion::Continuous, 0.0, &Options::default()).unwrap().bounds.place;
    assert_eq!((place.vertices, place.against.vertex, place.leash), ([2, 3], 1, 1.5));
}

#[test]
fn a_decision_that_runs_out_of_looks_says_nothing() {
    let pair = paired(&Both::from_fn(|_| random::track(&mut fastrand::Rng::with_seed(1), 500)));
    assert_eq!(super::quick::decide(&pair, Motion::Continuous, Working(1e-9), 1, Cancel::never()), Ok(None));
}

#[test]
fn every_no_of_a_staircase_has_a_cut_that_holds() {
    let mut longest = 0;
    for (seed, mut rng) in seeds(1500) {
        let pair = any_pair(&mut rng);
        let ends = pair.to_work(crate::search::Bottleneck::of_ends(&pair).leash);
        let distance = pair.to_work(crate::distance(&pair, 1e-9).unwrap().lower);
        let radius = ends + (pair.below(distance, 1.0) - ends) * (1.0 - rng.f64().powi(8));
        if radius > ends {
            let cut = super::quick::cut(&pair, radius, Cancel::never()).unwrap().unwrap();
            let clearance = verify::clearance(pair.work(), &cut.points);
            assert!(clearance.unwrap() >= pair.below(radius, 0.25), "seed {seed}");
            longest = longest.max(cut.runs().count());
        }
    }
    assert!(longest > 4, "{longest}");
}

#[test]
fn every_yes_has_a_matching_that_holds() {
    for (seed, mut rng) in seeds(1500) {
        let pair = match seed % 4 {
            0 => {
                let curve = random::walk(&mut rng, 6, 2);
                let dense = |_| {
                    let (count, noise) = (rng.usize(2..700), rng.f64().powi(6));
                    let at = |index| Position::from_parameter(5.0 * index as f64 / (count - 1) as f64);
                    let noisy = |index| Vec::from_iter(curve.point_at(at(index)).iter().map(|x| x + noise * rng.f64()));
                    crate::Curve::new((0..count).map(noisy)).unwrap()
                };
                paired(&Both::from_fn(dense))
            }
            _ => any_pair(&mut rng),
        };
        for motion in [Motion::Continuous, Motion::Discrete] {
            let distance = open(&pair, motion, 0.0, &Options::default()).unwrap().bounds.upper;
            let radius = pair.above(distance * (1.0 + [0.0, 0.01, 0.5, 5.0][rng.usize(..4)]), rounding::WITNESS);
            let found = super::quick::matching(&pair, motion, radius, Cancel::never()).unwrap().unwrap();
            let longest = verify::longest_leash(pair.work(), found.links());
            assert!(longest.clone().is_ok_and(|leash| leash <= pair.above(radius, 0.25)), "seed {seed}: {longest:?}");
            assert!(motion == Motion::Continuous || verify::only_hops(found.links()).is_ok(), "seed {seed}");
        }
    }
}
