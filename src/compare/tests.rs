//! Many curves at once, against one pair at a time.

use fastrand::Rng;

use super::*;
use crate::testing::{oracle, random};
use crate::{
    Cancel, Curve, Measurement, Options, Pair, Precision, Reverse, Scale, SearchError, Side, Track, Variant,
    VariantError, distance, within,
};

/// With duplicates and ties; every third set is on the Earth.
fn curves(seed: u64) -> Vec<Curve> {
    let mut rng = Rng::with_seed(seed);
    let dimension = if seed.is_multiple_of(3) { 2 } else { rng.usize(1..6) };
    let mut curves: Vec<Curve> = (0..25).map(|_| random::curve(&mut rng, 8, dimension)).collect();
    curves.extend_from_within(3..9);
    let on_earth = |curve: &Curve| {
        Track::on_earth(curve.vertices().map(|at| [179.99 + at[0] / 100.0, 60.0 + at[1] / 100.0]))?.measured()
    };
    if seed.is_multiple_of(3) { curves.iter().map(|curve| on_earth(curve).unwrap()).collect() } else { curves }
}

fn pair(p: &Curve, q: &Curve) -> Pair {
    Pair::new(p.clone(), q.clone()).unwrap()
}

#[test]
fn the_nearest_are_those_that_exact_distances_and_decisions_give() {
    for seed in 0..30 {
        let (curves, cancel) = (curves(seed), Cancel::default());
        let collection = Collection::new(curves.clone()).unwrap();
        for (own, query) in curves.iter().enumerate().step_by(4) {
            let exact: Vec<f64> =
                curves.iter().map(|curve| distance(&pair(query, curve), 1e-12).unwrap().upper).collect();
            let mut sorted: Vec<f64> =
                (0..curves.len()).filter(|&index| index != own).map(|index| exact[index]).collect();
            sorted.sort_by(f64::total_cmp);
            let slack = 1e-11 * query.magnitude().max(30.0);
            let nearest = |wanted| collection.nearest_among(query, |index| index != own, wanted, 0.3, &cancel).unwrap();
            for count in [1, 7, 99] {
                let found = nearest(Wanted::Count(count));
                assert!(found.len() == count.min(sorted.len()) && found.is_sorted_by_key(|one| one.bracket.upper));
                for (Neighbour { index, bracket }, truth) in found.iter().zip(&sorted) {
                    assert!((exact[*index] - truth).abs() <= slack, "seed {seed}");
                    assert!(bracket.lower - slack <= *truth && *truth <= bracket.upper + slack, "seed {seed}");
                    let earlier_copy = (0..*index).find(|&other| other != own && curves[other] == curves[*index]);
                    assert!(earlier_copy.is_none_or(|copy| found.iter().any(|one| one.index == copy)), "seed {seed}");
                }
            }
            for length in [0.0, 2.0, sorted[9]] {
                let mut found: Vec<usize> = nearest(Wanted::Within(length)).iter().map(|one| one.index).collect();
                found.sort_unstable();
                let decided =
                    (0..curves.len()).filter(|&index| index != own && within(&pair(query, &curves[index]), length));
                assert_eq!(found, Vec::from_iter(decided), "seed {seed}");
                found.insert(found.partition_point(|&index| index < own), own);
                assert_eq!(collection.within(query, length, Options::default()), Ok(found), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_matrix_is_that_of_single_pairs_on_any_number_of_cores() {
    for seed in 0..6 {
        let collection = Collection::new(curves(seed)).unwrap();
        let on = |cores| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap();
            pool.install(|| collection.matrix(0.01, &Cancel::default(), |_| {}).unwrap())
        };
        let (matrix, curves) = (on(3), collection.curves());
        assert_eq!(matrix, on(1));
        for (i, j) in (0..curves.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let single = distance(&pair(&curves[i], &curves[j]), 0.01).unwrap().upper;
            assert_eq!([matrix.get(i, j), matrix.get(j, i), matrix.get(i, i)], [single, single, 0.0]);
        }
    }
}

#[test]
fn too_many_curves_and_a_raised_flag_stop_a_matrix() {
    let (point, cancel) = (Curve::new([[0.0]]).unwrap(), Cancel::default());
    let matrix = |count| Collection::new(vec![point.clone(); count]).unwrap().matrix(0.1, &cancel, |_| {});
    assert_eq!(matrix(10_001), Err(SearchError::TooManyCurves(10_001)));
    cancel.raise();
    assert_eq!(matrix(2), Err(SearchError::Cancelled));
}

#[test]
fn ties_go_by_the_order_of_the_collection_and_none_is_beyond_the_reach() {
    let series = |values: &[f64]| Curve::from_flat(1, values.to_vec()).unwrap();
    let both = [series(&[2.0, 0.0, 1.0]), series(&[0.0, 5.0, 3.0, 2.0, 2.0, 2.0, 2.0, 3.0, 1.0, 2.0])];
    let mut sets = vec![(series(&[0.0, 3.0]), both.to_vec())];
    let mut rng = Rng::with_seed(1);
    let mut typed = || series(&Vec::from_iter((0..rng.usize(1..9)).map(|_| f64::from(rng.u8(..6)) / 10.0)));
    sets.extend((0..150).map(|_| (typed(), (0..12).map(|_| typed()).collect())));
    for (query, curves) in sets {
        // On a line, a distance is a difference of two coordinates or half of one.
        let twentieths = |curve: &Curve| (oracle::distance(&query, curve) * 20.0).round() as u32;
        let mut order = Vec::from_iter(curves.iter().map(twentieths).zip(0..));
        order.sort_unstable();
        let (collection, reach) = (Collection::new(curves).unwrap(), order[order.len() / 2].0);
        let (within_reach, reach) = (order.iter().filter(|entry| entry.0 <= reach).count(), f64::from(reach) / 20.0);
        for precision in [Precision::ExactIfCheap, Precision::Eps(0.3)] {
            for (wanted, count) in [(Wanted::Count(1), 1), (Wanted::Count(2), 2), (Wanted::Within(reach), within_reach)]
            {
                let options = Options::default().with_precision(precision);
                let found = collection.nearest_with(&query, |_| true, wanted, options).unwrap();
                assert!(found.iter().map(|one| one.index).eq(order[..count].iter().map(|entry| entry.1)), "{found:?}");
                assert!(wanted != Wanted::Within(reach) || found.iter().all(|one| one.bracket.upper <= reach));
            }
        }
    }
}

#[test]
fn a_matrix_lends_the_distances_themselves_row_after_row() {
    let collection = Collection::new([0.0, 1.0, 3.0, 7.0].map(|x| Curve::new([[x]]).unwrap()).into()).unwrap();
    let matrix = collection.matrix_with(Options::default()).unwrap();
    assert_eq!((matrix.condensed(), matrix.inexact()), (&[1.0, 3.0, 7.0, 2.0, 6.0, 4.0][..], 0));
}

#[test]
fn every_variant_ranks_as_its_single_pairs_do() {
    let plain = Variant::default;
    let variants = [
        Variant { closed: true, ..plain() },
        Variant { part: Some(Side::Q), reverse: Some(Reverse::Best), ..plain() },
        Variant { part: Some(Side::P), ..plain() },
        Variant { discrete: true, reverse: Some(Reverse::Best), ..plain() },
        Variant { scale: Some(Scale::Lengths(vec![0.01, 3.0])), ..plain() },
    ];
    for (variant, seed) in variants.iter().flat_map(|variant| (0..8).map(move |seed| (variant, seed))) {
        let mut rng = Rng::with_seed(seed);
        let curves = Vec::from_iter((0..20).map(|_| random::curve(&mut rng, 8, 2)));
        let (collection, options) =
            (Collection::new(curves.clone()).unwrap(), Options::default().with_variant(variant));
        let single = |curve: &Curve| Measurement::of(&pair(&curves[0], curve), options).unwrap().distance();
        let mut all = Vec::from_iter(curves.iter().map(single));
        match collection.matrix_with(options) {
            Ok(matrix) => assert!((0..20).all(|j| (matrix.get(0, j) - all[j]).abs() < 1e-9), "{variant:?}"),
            Err(why) => assert!(variant.part.is_some() && why == VariantError::PartInMatrix.into()),
        }
        let delta = all[7] * 1.001;
        let near = Vec::from_iter((0..20).filter(|&index| all[index] <= delta));
        assert_eq!(collection.within(&curves[0], delta, options).as_ref(), Ok(&near), "{variant:?}");
        if let Ok(matrix) = collection.matrix_with(options) {
            let pairs = (0..20).flat_map(|i| (i + 1..20).map(move |j| [i, j]));
            let near = pairs.filter(|&[i, j]| matrix.get(i, j) <= delta).collect();
            assert_eq!(collection.pairs(delta, options), Ok(near), "{variant:?}");
        }
        all.sort_by(f64::total_cmp);
        let found = collection.nearest_with(&curves[0], |_| true, Wanted::Count(4), options).unwrap();
        assert!(
            found.len() == 4 && found.iter().zip(all).all(|(one, d)| (one.bracket.upper - d).abs() < 1e-9),
            "{variant:?}"
        );
    }
}
