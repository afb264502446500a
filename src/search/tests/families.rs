//! That the hard pairs are what they are said to be.

use super::{paired, seeds};
use crate::cancel::to_the_end;
use crate::geometry::{Both, Packedness};
use crate::input::samples::families::{FAMILIES, Family};
use crate::input::samples::vectors::{self, shared_ones};
use crate::testing::oracle;
use crate::{Curve, Driver, Search, Settings, distance};

fn pair(name: &str, size: usize, seed: u64) -> Both<Curve> {
    Family::named(name).unwrap().pair(size, seed).unwrap()
}

fn packedness(curves: &Both<Curve>) -> Both<f64> {
    curves.map(|curve| to_the_end(|cancel| Packedness::estimate(curve, cancel)).at_least)
}

#[test]
fn the_curves_of_two_sets_are_close_exactly_if_two_vectors_are_orthogonal() {
    let mut seen = [0; 2];
    for (seed, mut rng) in seeds(1500) {
        let (length, density) = (2 * rng.usize(1..=7), 0.3 + 0.5 * rng.f64());
        let sets = Both::from_fn(|_| {
            Vec::from_iter((0..rng.usize(1..=6)).map(|_| Vec::from_iter((0..length).map(|_| rng.f64() < density))))
        });
        let is_orthogonal = sets.p.iter().any(|a| sets.q.iter().any(|b| shared_ones(a, b) == 0));
        let Both { p, q } = vectors::curves(&sets);
        assert_eq!([1.0 + 1e-9, 1.09].map(|leash| oracle::within(&p, &q, leash)), [is_orthogonal; 2], "seed {seed}");
        seen[usize::from(is_orthogonal)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 300), "{seen:?}");
}

#[test]
fn a_family_has_the_size_that_is_asked_for_and_follows_its_seed() {
    for family in &FAMILIES {
        let (least, most) = (*family.sizes.start(), *family.sizes.end());
        assert!(family.pair(least - 1, 0).is_none() && family.pair(most + 1, 0).is_none());
        for size in [least, family.usual_size, most.min(5000)] {
            let curves = family.pair(size, 1).unwrap();
            assert!([&curves.p, &curves.q].iter().all(|own| own.vertex_count().abs_diff(size) <= 32.max(size / 8)));
            assert_eq!(curves, family.pair(size, 1).unwrap());
            assert!(size < 100 || curves != family.pair(size, 2).unwrap(), "{}", family.name);
        }
    }
}

#[test]
fn each_family_is_hard_in_its_own_way() {
    for (seed, mut rng) in seeds(12) {
        let size = rng.usize(8..1500);
        let [close, far] =
            ["orthogonal", "not-orthogonal"].map(|name| distance(&paired(&pair(name, size, seed)), 1e-3).unwrap());
        assert!(close.lower <= 1.0 + 1e-9 && close.upper < 1.002 && far.lower > 1.09, "size {size}, seed {seed}");
    }
    let [few, many] = [400, 1600].map(|size| packedness(&pair("one-packed", size, 1)));
    assert!(many.p < 4.0 && many.q > 2.5 * few.q, "{few:?}, {many:?}");
    let [few, many] = [320, 1280].map(|size| packedness(&pair("laps", size, 1)).p);
    assert!((few / 10.0 - 6.3).abs() < 0.3 && (many / 40.0 - 6.3).abs() < 0.3, "{few}, {many}");

    let search = |curves| Search::new(&paired(&curves), Settings::new(Driver::Halving, 1.0).unwrap());
    assert!(search(pair("tangle", 300, 1)).step().unwrap().cells > 80_000);
    let mut swings = search(pair("greedy-doubling", 40, 0));
    assert!(swings.greedy_bound() > 1e10 * swings.finish().unwrap().upper && swings.bracket().lower > 1.0);
}
