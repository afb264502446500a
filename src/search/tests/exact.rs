//! The distance itself, and ties: on integer grids, on decimals as typed, and on curves past `SHORT`.

use super::*;
use crate::search::fast::bounds::SHORT;
use crate::search::verify::longest_leash;

#[track_caller]
fn assert_walks(pair: &Pair, bound: f64, seed: u64) {
    assert!(within(pair, bound), "seed {seed}: not within {bound}");
    let walk = matching(pair, bound).unwrap_or_else(|| panic!("seed {seed}: no walk at {bound}"));
    assert!(pair.to_given(longest_leash(pair.work(), walk.links()).unwrap()) <= bound + slack(pair), "seed {seed}");
}

#[test]
fn the_default_is_the_leash_of_the_bottleneck_and_every_upper_bound_is_within() {
    for (seed, mut rng) in seeds(3000) {
        let dimension = rng.usize(1..4);
        let curves = if seed % 3 == 0 { awkward(&mut rng) } else { on_a_grid(&mut rng, dimension) };
        let (pair, truth) = (paired(&curves), oracle::distance(&curves.p, &curves.q));
        let driver = Driver::ALL[rng.usize(..3)];
        let measurement = Measurement::of(&pair, Options::default().with_driver(driver)).unwrap();
        let distance = measurement.distance();
        assert!(
            (distance - truth).abs() <= slack(&pair) / if truth > pair.resolution() { 30.0 } else { 1.0 },
            "seed {seed}: {distance} for {truth}"
        );
        if distance > pair.resolution() {
            assert!(measurement.bracket().is_exact(), "seed {seed}");
            assert_eq!(measurement.bottleneck().unwrap().leash, distance, "seed {seed}");
        }
        assert_walks(&pair, distance, seed);
        let settings = any_settings(&mut rng, driver);
        assert_walks(&pair, crate::distance(&pair, settings.eps).unwrap().upper, seed);
        let mut search = Search::new(&pair, settings);
        assert_walks(&pair, search.greedy_bound(), seed);
        assert_walks(&pair, search.finish().unwrap().upper, seed);
    }
}

/// On a line every critical event is a difference of two coordinates, or half of one.
#[test]
fn a_distance_that_is_a_short_decimal_is_within_as_typed() {
    for (seed, mut rng) in seeds(3000) {
        let curves = on_a_grid(&mut rng, 1);
        let (pair, typed) = (paired(&curves), (oracle::distance(&curves.p, &curves.q) * 20.0).round() / 20.0);
        assert_walks(&pair, typed, seed);
        assert!(!within(&pair, typed - slack(&pair)), "seed {seed}");
        let distance = Measurement::of(&pair, Options::default()).unwrap().distance();
        assert!((distance - typed).abs() <= slack(&pair) / 1000.0, "seed {seed}: {distance} for {typed}");
        assert!(typed > 0.0 || distance == 0.0, "seed {seed}");
    }
}

#[test]
fn long_curves_keep_their_ties() {
    let mut exact = 0;
    for (seed, mut rng) in seeds(40) {
        let dimension = rng.usize(1..3);
        let curves = on_a_grid(&mut rng, dimension);
        let truth = Measurement::of(&paired(&curves), Options::default()).unwrap().distance();
        let pair = paired(&curves.map(|curve| {
            let (edges, last) = (curve.edge_count() as f64, SHORT / 2 + rng.usize(..500));
            let pieces = last / curve.edge_count().max(1) + 1;
            let at = |step: usize| crate::Position::on(step / pieces, (step % pieces) as f64 / pieces as f64);
            Curve::new((0..=pieces * edges.max(1.0) as usize).map(|step| curve.point_at(at(step)))).unwrap()
        }));
        assert!(pair.vertex_total() > SHORT && within(&pair, truth), "seed {seed}");
        let Bracket { lower, upper } = Measurement::of(&pair, Options::default()).unwrap().bracket();
        assert!(lower - slack(&pair) <= truth && upper <= 1.001 * lower + slack(&pair), "seed {seed}");
        assert_walks(&pair, upper, seed);
        exact += usize::from(lower == upper);
        let distance = Measurement::exact(&pair, Cancel::never()).unwrap().distance();
        assert!((distance - truth).abs() <= slack(&pair) / 30.0, "seed {seed}: {distance} for {truth}");
    }
    assert!(exact >= 30, "{exact}");
}

#[test]
fn equal_curves_are_0_apart_with_every_driver() {
    for (seed, mut rng) in seeds(300) {
        let curve = awkward(&mut rng).p;
        let pair = Pair::new(curve.clone(), curve).unwrap();
        for driver in Driver::ALL {
            let settings = any_settings(&mut rng, driver);
            let options = Options::to_within(settings.eps, Cancel::never()).with_driver(driver);
            assert_eq!(Search::new(&pair, settings).finish().unwrap().upper, 0.0, "seed {seed}");
            assert_eq!(Measurement::of(&pair, options).unwrap().distance(), 0.0, "seed {seed}");
        }
    }
}

/// Ties are broken by a hair, so that there are two ways round a place, of which one is just shorter.
#[test]
fn a_bottleneck_never_takes_more_than_the_distance() {
    for (seed, mut rng) in seeds(3000) {
        let dimension = rng.usize(1..3);
        let curves =
            on_a_grid(&mut rng, dimension).map(|curve| random::mapped(curve, |x| x * (1.0 + 1e-10 * rng.f64())));
        let (pair, truth) = (paired(&curves), oracle::distance(&curves.p, &curves.q));
        let place = bottleneck(&pair, 1.0, Cancel::never()).unwrap();
        assert!(place.is_none_or(|place| place.leash <= truth + slack(&pair) / 10.0), "seed {seed}");
    }
}

#[test]
fn where_the_distance_itself_is_dear_the_default_keeps_a_bracket_and_exact_goes_on() {
    // Two long stops far apart. Any walk is within 0.1%, and the best must match their noise.
    let mut rng = Rng::with_seed(1);
    let pair = paired(&Both { p: 0.0, q: 1e4 }.map(|&x| {
        let fixes = (0..20_000).map(|_| [x + (0..6).map(|_| rng.f64() - 0.5).sum::<f64>()]);
        Curve::new([[x]].into_iter().chain(fixes).chain([[x]])).unwrap()
    }));
    let exact = Measurement::exact(&pair, Cancel::never()).unwrap().bracket();
    let cheap = Measurement::of(&pair, Options::default()).unwrap().bracket();
    assert!(exact.is_exact() && !cheap.is_exact(), "{exact:?} and {cheap:?}");
    assert!(cheap.lower <= exact.upper && exact.upper <= cheap.upper && cheap.upper <= 1.001 * cheap.lower);
}
