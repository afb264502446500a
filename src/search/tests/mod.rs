//! Seeded properties of every driver. `LEASH_PAIRS` sets how many pairs each tries, and `LEASH_SEED` the first seed.

mod cancelling;
mod exact;
mod families;
mod growth;
mod recordings;
mod scripted;
mod steps;

use fastrand::Rng;

use super::*;
use crate::cancel::{Cancel, to_the_end};
use crate::geometry::{Both, Curve, Motion, Pair};
use crate::search::fast::quick::Limit;
use crate::testing::{oracle, random, setting};

pub(crate) fn seeds(default: u64) -> impl Iterator<Item = (u64, Rng)> {
    let first = setting("LEASH_SEED").unwrap_or(0);
    (first..first + setting("LEASH_PAIRS").unwrap_or(default)).map(|seed| (seed, Rng::with_seed(seed)))
}

pub(crate) fn paired(curves: &Both<Curve>) -> Pair {
    Pair::new(curves.p.clone(), curves.q.clone()).unwrap()
}

/// A small pair, often far from the origin or at an extreme scale.
pub(crate) fn awkward(rng: &mut Rng) -> Both<Curve> {
    let offset = [0.0, 0.0, 0.0, 1e6][rng.usize(..4)];
    let scale = if rng.bool() { 1.0 } else { 10f64.powi(rng.i32(-300..=if offset > 0.0 { 294 } else { 299 })) };
    random::pair(rng, 9).map(|curve| random::mapped(curve, |x| (x + offset) * scale))
}

/// Few vertices on a small grid, in whole numbers or typed with a decimal, and sometimes far from the origin.
pub(crate) fn on_a_grid(rng: &mut Rng, dimension: usize) -> Both<Curve> {
    let (size, offset, divisor) = (rng.i32(2..14), [0, 0, 1000][rng.usize(..3)], [1.0, 10.0][rng.usize(..2)]);
    Both::from_fn(|_| {
        let count = rng.usize(1..9) * dimension;
        Curve::from_flat(dimension, (0..count).map(|_| f64::from(offset + rng.i32(0..size)) / divisor).collect())
            .unwrap()
    })
}

/// The rounding that the promise allows for. Under 1e-308, floats themselves run out of digits.
pub(crate) fn slack(pair: &Pair) -> f64 {
    (1e-12 * pair.magnitude()).max(1e-320)
}

fn any_settings(rng: &mut Rng, driver: Driver) -> Settings {
    let settings = Settings::new(driver, [1.0, 0.3, 0.01, 1e-6, 1e-12][rng.usize(..5)]).unwrap();
    settings.with_budget_scale([1.0, 1e-4][rng.usize(..2)]).unwrap()
}

#[track_caller]
fn assert_brackets(pair: &Pair, settings: Settings, truth: f64, seed: u64) -> Search {
    let mut search = Search::new(pair, settings);
    let Bracket { lower, upper } = search.finish().unwrap();
    let slack = slack(pair);
    let context = format!("seed {seed}, {settings:?}: {truth:e} in [{lower:e}, {upper:e}]");
    assert!(lower - slack <= truth && truth <= upper + slack && lower <= upper, "{context}");
    assert!(upper <= (1.0 + settings.eps) * lower + slack, "{context}");
    for call in search.calls() {
        match call.verdict {
            Verdict::Yes => assert!(truth <= (1.0 + settings.eps_prime()) * call.question.delta + slack, "{context}"),
            Verdict::No => assert!(truth >= call.question.delta - slack, "{context}"),
            Verdict::Timeout => {}
        }
    }
    search
}

#[test]
fn every_driver_brackets_the_oracle_however_the_pair_is_presented() {
    for (seed, mut rng) in seeds(1200) {
        let curves = awkward(&mut rng);
        let truth = oracle::distance(&curves.p, &curves.q);
        let size = paired(&curves).magnitude();
        let (sin, cos) = (rng.f64() * 6.0).sin_cos();
        let rotate = |vertex: &[f64]| match *vertex {
            [x, y, ref rest @ ..] => [&[cos * x - sin * y, sin * x + cos * y], rest].concat(),
            _ => vec![-vertex[0]],
        };
        let (shift, factor) = (size * (1.5 + rng.f64()), 0.1 + 3.0 * rng.f64());
        let variants = [
            (curves.clone(), truth),
            (Both { p: curves.q.clone(), q: curves.p.clone() }, truth),
            (curves.map(|curve| Curve::new(curve.vertices().rev()).unwrap()), truth),
            (curves.map(|curve| random::mapped(curve, |x| x + shift)), truth),
            (curves.map(|curve| Curve::new(curve.vertices().map(rotate)).unwrap()), truth),
            (curves.map(|curve| random::subdivided(&mut rng, curve)), truth),
            (curves.map(|curve| random::mapped(curve, |x| x * factor)), truth * factor),
        ];
        for (variant, truth) in variants {
            for driver in Driver::ALL {
                assert_brackets(&paired(&variant), any_settings(&mut rng, driver), truth, seed);
            }
        }
    }
}

#[test]
fn the_triangle_inequality_holds() {
    for (seed, mut rng) in seeds(500) {
        let Both { p, q } = random::pair(&mut rng, 12);
        let via = random::curve(&mut rng, 12, p.dimension());
        for driver in Driver::ALL {
            let settings = any_settings(&mut rng, driver);
            let between = |a: &Curve, b: &Curve| {
                Search::new(&Pair::new(a.clone(), b.clone()).unwrap(), settings).finish().unwrap()
            };
            assert!(between(&p, &q).lower <= between(&p, &via).upper + between(&via, &q).upper + 1e-10, "seed {seed}");
        }
    }
}

#[test]
fn decisions_certificates_and_bottlenecks_agree_with_the_oracle() {
    for (seed, mut rng) in seeds(1500) {
        let curves = awkward(&mut rng);
        let (pair, truth) = (paired(&curves), oracle::distance(&curves.p, &curves.q));
        let slack = slack(&pair);
        assert!(within(&pair, truth + slack) && !within(&pair, truth - slack), "seed {seed}");
        let sweeps = |length| {
            to_the_end(|cancel| decision::is_open_by_sweeping(&pair, Motion::Continuous, pair.to_work(length), cancel))
        };
        assert!(sweeps(truth + slack) && (truth < slack || !sweeps(truth - slack)), "seed {seed}");
        let settings = any_settings(&mut rng, Driver::Fast);
        let Bracket { lower, upper } = distance(&pair, settings.eps).unwrap();
        assert!(lower - slack <= truth && truth <= upper + slack, "seed {seed}");
        assert_explained(&pair, assert_brackets(&pair, settings, truth, seed), settings.eps, seed);
    }
}

/// Holds the certificate, the bottleneck and the distance itself, as they follow from a fast `search` with no help
/// from the quick pass, and from a measurement.
#[track_caller]
fn assert_explained(pair: &Pair, search: Search, eps: f64, seed: u64) {
    let (slack, never) = (slack(pair), Cancel::never());
    let mut decider = search.into_decider().unwrap();
    let Bracket { lower, upper } = decider.bounds.bracket(pair);
    decider.find_place(pair, u64::MAX, never).unwrap();
    let leash = decider.bounds.place.leash;
    decider.narrow(pair, 0.0, Limit::InAll(u64::MAX), &Options::default()).unwrap();
    let exact = decider.bounds.bracket(pair);
    assert!(exact.is_exact() || exact.upper <= pair.resolution(), "seed {seed}: {exact:?}");
    assert!(within(pair, upper) && within(pair, exact.upper) && !within(pair, exact.upper - slack), "seed {seed}");
    assert!(lower - slack <= leash && leash <= exact.upper + slack / 10.0, "seed {seed}: {leash:e} for {exact:?}");

    let measurement = Measurement::of(pair, Options::to_within(eps, never)).unwrap();
    let (bracket, leash) = (measurement.bracket(), measurement.bottleneck().map_or(0.0, |place| place.leash));
    assert!(bracket.lower - slack <= leash && leash <= exact.upper + slack / 10.0, "seed {seed}: {leash:e}");
    let proved = measurement.certificate(never).unwrap().verify_pair(pair);
    let proved = proved.unwrap_or_else(|why| panic!("seed {seed}: {why}"));
    assert!(proved.upper.unwrap() <= bracket.upper + slack, "seed {seed}");
    assert!(proved.lower.unwrap_or(0.0) >= bracket.lower - slack, "seed {seed}");
}

#[test]
fn on_long_curves_fast_agrees_with_the_plain_sweep() {
    let mut climbs = Vec::new();
    for (seed, mut rng) in seeds(150) {
        let most = if seed % 30 == 0 { 3000 } else { 400 };
        let pair = paired(&random::pair(&mut rng, most));
        let settings = any_settings(&mut rng, Driver::Fast);
        let mut search = Search::new(&pair, settings);
        let Bracket { lower, upper } = search.finish().unwrap();
        let (grid, slack) = (crate::freespace::Grid::new(pair.p(), pair.q()), slack(&pair));
        let arrives = |radius| crate::freespace::plain::sweep(&grid, pair.to_work(radius)).arrived;
        assert!(arrives(upper + slack) && (lower <= slack || !arrives(lower - slack)), "seed {seed}");
        assert!(upper <= (1.0 + settings.eps) * lower + slack, "seed {seed}");
        assert!(within(&pair, upper + slack) && (lower <= slack || !within(&pair, lower - slack)), "seed {seed}");
        climbs.extend(search.calls().iter().filter_map(|call| call.climbed));
        assert_explained(&pair, search, settings.eps, seed);
    }
    assert!(climbs.iter().any(|climb| matches!(climb.obstacle, Some(Obstacle::Wall { corners: 3.., .. }))));
    assert!(climbs.iter().any(|climb| climb.from_earlier_corners));
}

/// Such curves have a known distance, and are long enough for chords to be skipped.
#[test]
fn densely_sampled_curves_keep_their_distance() {
    for (seed, mut rng) in seeds(120) {
        let curves = awkward(&mut rng);
        let truth = oracle::distance(&curves.p, &curves.q);
        let pair = paired(&curves.map(|curve| random::densified(&mut rng, curve)));
        let settings = any_settings(&mut rng, Driver::Fast);
        let search = assert_brackets(&pair, settings, truth, seed);
        assert_explained(&pair, search, settings.eps, seed);
    }
}

fn pair_of<const D: usize>(p: &[[f64; D]], q: &[[f64; D]]) -> Pair {
    Pair::new(Curve::new(p).unwrap(), Curve::new(q).unwrap()).unwrap()
}

#[test]
fn each_kind_of_bottleneck_is_named() {
    let line = [[0.0, 0.0], [10.0, 0.0]];
    let place = |q: &[[f64; 2]]| {
        Measurement::of(&pair_of(&line, q), Options::default())
            .unwrap()
            .bottleneck()
            .map(|place| (place.kind, place.vertices, place.leash))
    };
    assert_eq!(place(&[[0.0, 1.0], [10.0, 3.0]]), Some((BottleneckKind::EndPoint, [1, 1], 3.0)));
    assert_eq!(place(&[[0.0, 0.0], [5.0, 2.0], [10.0, 0.0]]), Some((BottleneckKind::VertexEdge, [1, 1], 2.0)));
    assert_eq!(
        place(&[[0.0, 0.0], [6.0, 0.0], [4.0, 0.0], [10.0, 0.0]]),
        Some((BottleneckKind::OutOfOrder, [1, 2], 1.0))
    );
    assert_eq!(place(&line), None);
}

#[test]
fn an_upper_bound_is_used_if_it_holds_and_refused_if_not() {
    let pair = pair_of(&[[0.0], [10.0]], &[[0.0], [7.0], [2.0], [10.0]]);
    for driver in Driver::ALL {
        let from = |bound| Settings::new(driver, 0.1).unwrap().with_upper_bound(bound).unwrap();
        for bound in [2.5, 3.0, 1e300] {
            assert_eq!(assert_brackets(&pair, from(bound), 2.5, 0).calls()[0].question.delta, bound);
        }
        for bound in [2.0, 1e-300] {
            assert_eq!(Search::new(&pair, from(bound)).finish(), Err(SearchError::UpperBoundTooSmall(bound)));
        }
    }
}

#[test]
fn a_point_against_a_curve_counts_no_cells() {
    let search = assert_brackets(
        &pair_of(&[[1.0]], &[[0.0], [5.0], [2.0]]),
        Settings::new(Driver::Fallible, 0.1).unwrap(),
        4.0,
        0,
    );
    assert!(search.calls().iter().all(|call| call.cells == 0));
}

#[test]
fn subnormal_coordinates_are_measured_as_well_as_they_are_stored() {
    let pair = pair_of(&[[0.0, 0.0]], &[[0.0, 0.0], [3e-313, 4e-313]]);
    for driver in Driver::ALL {
        assert_brackets(&pair, Settings::new(driver, 1e-12).unwrap(), 5e-313, 0);
    }
}
