//! The quick pass against the plain sweep. `LEASH_PAIRS` and `LEASH_SEED` work here too.

use std::collections::BTreeSet;

use super::quick::*;
use crate::freespace::{Grid, plain};
use crate::geometry::{Both, Pair, Working};
use crate::search::BottleneckKind;
use crate::search::Bracket;
use crate::search::tests::{awkward, paired, seeds, slack};
use crate::testing::random;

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
        let (pair, eps) = (any_pair(&mut rng), [1.0, 0.1, 1e-3, 1e-9, 1e-12][rng.usize(..5)]);
        let Some(measured) = measure(&pair, eps) else {
            given_up += 1;
            continue;
        };
        let (grid, slack) = (Grid::new(&pair.work().p, &pair.work().q), slack(&pair));
        let arrives = |length: f64| length >= 0.0 && plain::sweep(&grid, pair.to_work(length)).arrived;
        let Bracket { lower, upper } = measured.bracket;
        assert!(arrives(upper + slack) && !arrives(lower - slack), "seed {seed}");
        assert!(lower <= upper && upper <= (1.0 + eps) * lower + slack, "seed {seed}");
        if let Some(place) = measured.bottleneck(&pair, eps) {
            assert!(!arrives(place.leash - slack), "seed {seed}");
            kinds.push(place.kind);
        }
        let margin = 0.5_f64.powi(rng.i32(0..30));
        for (length, truth) in [(upper * (1.0 + 4.0 * margin) + slack, true), (lower * (1.0 - margin) - slack, false)] {
            if let Some(Decision { is_within, by }) = decide(&pair, pair.to_work(length)).filter(|_| length >= 0.0) {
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
            assert_eq!(decide(&pair, radius).unwrap().is_within, plain::sweep(&grid, radius).arrived);
        }
    }
}
