//! The quick pass against the plain sweep. `LEASH_PAIRS` and `LEASH_SEED` work here too.

use super::ground::Ground;
use super::quick::*;
use super::wall::{Barrier, Wall};
use crate::cancel::Cancel;
use crate::freespace::{Grid, plain};
use crate::geometry::{Both, Motion, Pair, Side, Working};
use crate::search::BottleneckKind;
use crate::search::Bracket;
use crate::search::bottleneck::CriticalEvent;
use crate::search::tests::{awkward, paired, seeds, slack};
use crate::testing::{oracle, random};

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
fn every_answer_is_that_of_the_plain_sweep_and_few_are_given_up() {
    let (mut answered, mut kinds, mut given_up) = ([0; 2], Vec::new(), 0);
    for (seed, mut rng) in seeds(1500) {
        let (pair, eps) = (any_pair(&mut rng), [1.0, 0.1, 1e-3, 1e-9, 0.0][rng.usize(..5)]);
        let bounds = narrow(&pair, Motion::Continuous, None, eps, Cancel::never());
        given_up += usize::from(!bounds.are_close(&pair, eps));
        let (grid, slack) = (Grid::new(&pair.work().p, &pair.work().q), slack(&pair));
        let arrives = |length: f64| length >= 0.0 && plain::sweep(&grid, pair.to_work(length)).arrived;
        let Bracket { lower, upper } = bounds.bracket(&pair);
        assert!(arrives(upper + slack) && !arrives(lower - slack), "seed {seed}");
        assert!(
            lower <= upper && (upper <= (1.0 + eps) * lower + slack || !bounds.are_close(&pair, eps)),
            "seed {seed}"
        );
        assert!(!arrives(bounds.place.leash - slack), "seed {seed}");
        kinds.push(bounds.place.kind);
        let margin = 0.5_f64.powi(rng.i32(0..30));
        for (length, truth) in [(upper * (1.0 + 4.0 * margin) + slack, true), (lower * (1.0 - margin) - slack, false)] {
            let answer =
                decide(&pair, Motion::Continuous, pair.to_work(length), Cancel::never()).filter(|_| length >= 0.0);
            assert!(answer.is_none_or(|answer| answer == truth), "seed {seed}");
            answered[usize::from(truth)] += usize::from(answer.is_some());
        }
    }
    assert!(answered.iter().all(|&count| count > kinds.len() / 2), "{answered:?}");
    assert!(kinds.contains(&BottleneckKind::OutOfOrder) && kinds.contains(&BottleneckKind::VertexEdge));
    assert!(given_up < kinds.len() / 10, "{given_up}");
}

#[test]
fn a_tie_is_within() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let mut series = || crate::Curve::new((0..40).map(|_| [f64::from(rng.u8(..2)) * 4.0])).unwrap();
        let pair = Pair::new(series(), series()).unwrap();
        let grid = Grid::new(pair.p(), pair.q());
        for radius in [0.0, 2.0, 4.0].map(Working) {
            assert_eq!(
                decide(&pair, Motion::Continuous, radius, Cancel::never()).unwrap(),
                plain::sweep(&grid, radius).arrived
            );
        }
    }
}

#[test]
fn the_vertices_in_order_get_through_whenever_a_path_does_and_name_the_turn_that_stops_them() {
    for (seed, mut rng) in seeds(1000) {
        let pair = paired(&random::pair(&mut rng, 12));
        let radius = Working(oracle::distance(pair.p(), pair.q()) + 1e-11);
        for side in Side::BOTH {
            let ground = &mut Ground::new(&pair, pair.work(), Cancel::never());
            assert!(Barrier::Order(side).follow(ground, radius, |_, _| {}).is_none(), "seed {seed}");
        }
    }
    // The event must stay on the near side of the peak that causes it.
    let series = |values: [f64; 6]| crate::Curve::new(values.map(|value| [value])).unwrap();
    let pair = Pair::new(series([0.0, 1.0, 2.0, 1.0, 0.0, 0.0]), series([0.0, 2.0, 3.0, 0.0, 3.0, 0.0])).unwrap();
    let ground = &mut Ground::new(&pair, pair.work(), Cancel::never());
    let event = Wall::new(Barrier::Order(Side::Q), Working(1.2)).tightest(ground, Working(1.501));
    assert_eq!(event, Ok(Some(CriticalEvent { side: Side::Q, first: 2, last: 3, edge: 1 })));
}
