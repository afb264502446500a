//! The quick pass against the plain sweep. `LEASH_PAIRS` and `LEASH_SEED` work here too.

use std::collections::BTreeSet;

use super::ground::Ground;
use super::quick::*;
use super::wall::{Barrier, Wall};
use crate::cancel::Cancel;
use crate::freespace::{Grid, plain};
use crate::geometry::{Both, Pair, Side, Working};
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
fn every_answer_is_that_of_the_plain_sweep_and_every_shortcut_runs() {
    let (mut means, mut kinds, mut given_up) = (BTreeSet::new(), Vec::new(), 0);
    for (seed, mut rng) in seeds(1500) {
        let (pair, eps) = (any_pair(&mut rng), [1.0, 0.1, 1e-3, 1e-9, 0.0][rng.usize(..5)]);
        let bounds = narrow(&pair, None, eps, Cancel::never()).unwrap();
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
            if let Some(Decision { is_within, by }) =
                decide(&pair, pair.to_work(length), Cancel::never()).filter(|_| length >= 0.0)
            {
                assert_eq!(is_within, truth, "seed {seed}, by {by:?}");
                means.insert((by, is_within));
            }
        }
    }
    // The ends only ever say No, and the walk only Yes.
    assert_eq!(means.len(), 6, "{means:?}");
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
            assert_eq!(decide(&pair, radius, Cancel::never()).unwrap().is_within, plain::sweep(&grid, radius).arrived);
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

#[test]
fn a_nearest_point_is_charged_what_it_costs() {
    let circle = (0..4096).map(|step| f64::from(step) * std::f64::consts::TAU / 4096.0).map(|t| [t.cos(), t.sin()]);
    let (circle, mut steps) = (crate::Curve::new(circle).unwrap(), 0);
    crate::geometry::ChordTree::new(&circle).nearest_in::<2>(&[0.0, 0.0], Working::ZERO, &mut steps);
    assert!(steps > 4000, "{steps}");
}
