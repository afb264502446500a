//! Each variant against brute force. `LEASH_PAIRS` and `LEASH_SEED` work here too.

use fastrand::Rng;

use crate::geometry::segment::distance;
use crate::geometry::{Both, Curve, Pair, Position, Side};
use crate::search::tests::{awkward, on_a_grid, paired, seeds, slack};
use crate::search::verify::longest_leash;
use crate::testing::{oracle, random};
use crate::{Cancel, Certificate, Measurement, Options, Precision, Rejection, Reverse, Scale, Variant};

/// The table of Eiter and Mannila.
fn by_table(p: &[&[f64]], q: &[&[f64]]) -> f64 {
    let mut table = vec![vec![f64::INFINITY; q.len() + 1]; p.len() + 1];
    table[0][0] = 0.0;
    for (i, j) in (0..p.len()).flat_map(|i| (0..q.len()).map(move |j| (i, j))) {
        let gap = p[i].iter().zip(q[j]).fold(0.0, |norm: f64, (a, b)| norm.hypot(a - b));
        table[i + 1][j + 1] = table[i][j].min(table[i][j + 1]).min(table[i + 1][j]).max(gap);
    }
    table[p.len()][q.len()]
}

/// The curves closed and reversed by hand, with the one to be cut as Q: twice over for a loop.
fn laid_out(curves: &Both<Curve>, variant: &Variant, reversed: Option<Side>) -> Both<Curve> {
    let laid = Both::from_fn(|side| {
        let mut vertices = Vec::from_iter(curves[side].vertices());
        if variant.closed && vertices[0] != vertices[vertices.len() - 1] {
            vertices.push(vertices[0]);
        }
        if reversed == Some(side) {
            vertices.reverse();
        }
        if variant.closed && side == Side::Q {
            vertices.extend_from_within(1..);
        }
        Curve::new(vertices).unwrap()
    });
    if variant.part == Some(Side::P) { Both { p: laid.q, q: laid.p } } else { laid }
}

/// Every stretch of `q` between `ends`, or every lap from one of them.
fn stretches(q: &Curve, ends: &[Position], variant: &Variant) -> Vec<Curve> {
    let lap = q.edge_count() / 2;
    let laps = ends
        .iter()
        .filter(|end| end.vertex < lap.max(1))
        .map(|&from| (from, Position { vertex: from.vertex + lap, ..from }));
    let parts = ends.iter().flat_map(|&from| ends.iter().filter(move |&&to| from <= to).map(move |&to| (from, to)));
    match (variant.closed, variant.part) {
        (true, _) => laps.map(|(from, to)| q.between(from, to)).collect(),
        (_, Some(_)) => parts.map(|(from, to)| q.between(from, to)).collect(),
        _ => vec![q.clone()],
    }
}

/// If any start or stretch works, one does that begins and ends where an edge meets the ball around a vertex of P.
fn is_within_by_brute_force(curves: &Both<Curve>, variant: &Variant, radius: f64) -> bool {
    variant.directions().iter().any(|&reversed| {
        let Both { p, q } = laid_out(curves, variant, reversed);
        let mut ends = Vec::from_iter((0..q.vertex_count()).map(Position::at));
        if variant.discrete {
            let hops = |q: &Curve| by_table(&Vec::from_iter(p.vertices()), &Vec::from_iter(q.vertices()));
            return stretches(&q, &ends, variant).iter().any(|q| hops(q) <= radius);
        }
        let centres = if variant.closed { Vec::from_iter(p.vertices()) } else { vec![p.vertex(0), p.last()] };
        for (edge, centre) in (0..q.edge_count()).flat_map(|edge| centres.iter().map(move |centre| (edge, centre))) {
            let free = oracle::free(q.vertex(edge), q.vertex(edge + 1), centre, radius * (1.0 - 1e-9));
            ends.extend(free.into_iter().flatten().map(|along| Position::on(edge, along)));
        }
        stretches(&q, &ends, variant).iter().any(|q| oracle::within(&p, q, radius))
    })
}

fn any_variant(rng: &mut Rng) -> Variant {
    let (closed, part) =
        [(true, None), (true, None), (false, Some(Side::P)), (false, Some(Side::Q)), (false, None)][rng.usize(..5)];
    let reverse = [None, None, Some(Reverse::Best), Some(Reverse::P), Some(Reverse::Q)][rng.usize(..5)];
    Variant { closed, part, discrete: rng.u8(..3) == 0, reverse, scale: None }
}

fn measured(pair: &Pair, variant: &Variant, precision: Precision) -> Measurement {
    Measurement::of(pair, Options::default().with_variant(variant).with_precision(precision)).unwrap()
}

#[test]
fn every_variant_is_what_brute_force_finds() {
    for (seed, mut rng) in seeds(2500) {
        let dimension = rng.usize(1..4);
        let curves = if rng.bool() { on_a_grid(&mut rng, dimension) } else { random::pair(&mut rng, 7) };
        let (pair, variant) = (paired(&curves), any_variant(&mut rng));
        let (found, options) =
            (measured(&pair, &variant, Precision::default()), Options::default().with_variant(&variant));
        let (d, slack, context) = (found.distance(), slack(&pair), format!("seed {seed}, {variant:?}"));
        assert!(found.bracket().is_exact() || d <= pair.resolution(), "{context}: {:?}", found.bracket());
        let margin = 1e-6 * d + 1e5 * slack;
        assert!(is_within_by_brute_force(&curves, &variant, d + margin), "{context}: {d} is too small");
        assert!(
            d < margin || !is_within_by_brute_force(&curves, &variant, d - margin),
            "{context}: {d} is too large for {curves:?}"
        );
        assert!(crate::within_with(&pair, d, options).unwrap().is_some(), "{context}: a tie");
        assert!(crate::within_with(&pair, d - slack, options).unwrap().is_none(), "{context}: less");

        let eps = [1.0, 0.1, 1e-6][rng.usize(..3)];
        let rough = measured(&pair, &variant, Precision::Eps(eps));
        let (lower, upper) = (rough.bracket().lower, rough.distance());
        assert!(
            lower - slack <= d && d <= upper + slack && upper <= (1.0 + eps) * lower + slack,
            "{context}: {lower} to {upper} for {d}"
        );
        assert!(rough.bottleneck().is_none_or(|place| place.leash() <= d + slack), "{context}");
    }
}

/// Vertices put on the edges change no continuous distance, so brute force on the few others is still right. For hops it
/// is the table, from every start.
#[test]
fn every_variant_of_curves_long_enough_for_chord_trees_is_what_brute_force_finds() {
    for (seed, mut rng) in seeds(400) {
        let (coarse, variant) = (random::pair(&mut rng, 6), any_variant(&mut rng));
        let curves = coarse.map(|curve| match variant.discrete {
            true => random::mapped(&evenly(curve, rng.usize(33..48)), |x| x + 0.01 * rng.f64()),
            false => evenly(curve, rng.usize(100..600)),
        });
        let (pair, context) = (paired(&curves), format!("seed {seed}, {variant:?}"));
        let (found, truth) =
            (measured(&pair, &variant, Precision::Exact), if variant.discrete { &curves } else { &coarse });
        let (d, margin) = (found.distance(), 1e-6 * found.distance() + 1e5 * slack(&pair));
        if !variant.discrete || variant.part.is_none() || seed % 8 == 0 {
            assert!(is_within_by_brute_force(truth, &variant, d + margin), "{context}: {d} is too small");
            assert!(
                d < margin || !is_within_by_brute_force(truth, &variant, d - margin),
                "{context}: {d} is too large"
            );
        }
        let proved = found.certificate(Cancel::never()).unwrap().verify_variant(&pair, &variant).unwrap();
        assert!(proved.upper.unwrap() <= d + slack(&pair), "{context}");
        let longest = longest_leash(found.pair().work(), found.matching(Cancel::never()).unwrap().links()).unwrap();
        assert!(found.pair().to_given(longest) <= d + slack(&pair), "{context}");
    }
}

/// With at least so many `edges`, and all its own vertices.
fn evenly(curve: &Curve, edges: usize) -> Curve {
    let each = edges.div_ceil(curve.edge_count().max(1));
    let at = |index: usize| Position::on(index / each, (index % each) as f64 / each as f64);
    Curve::new((0..=each * curve.edge_count()).map(|index| curve.point_at(at(index)))).unwrap()
}

#[test]
fn the_alignment_and_the_certificate_show_the_distance_and_claim_no_more() {
    for (seed, mut rng) in seeds(1000) {
        let (curves, variant) = (awkward(&mut rng), any_variant(&mut rng));
        let (pair, never) = (paired(&curves), Cancel::never());
        let (found, slack) = (measured(&pair, &variant, Precision::Exact), slack(&pair));
        let closed = curves.map(|curve| if variant.closed { curve.closed() } else { curve.clone() });
        for link in found.matching(never).unwrap().links() {
            let [p, q] = Side::BOTH.map(|side| closed[side].point_at(found.alignment().original(side, link.on(side))));
            let leash = p.iter().zip(&q).fold(0.0, |norm: f64, (a, b)| norm.hypot(a - b));
            assert!(leash <= found.distance() + slack, "seed {seed}");
        }
        let stored = serde_json::to_string(&found.certificate(never).unwrap()).unwrap();
        let certificate: Certificate = serde_json::from_str(&stored).unwrap();
        let proved = certificate.verify_variant(&pair, &variant).unwrap_or_else(|why| panic!("seed {seed}: {why}"));
        assert!(proved.upper.unwrap() <= found.distance() + slack, "seed {seed}");
        assert!(proved.lower.is_none() || variant.has_cuts(), "seed {seed}");
        if variant.side_to_cut().is_some() || variant.discrete {
            assert!(matches!(certificate.verify_pair(&pair), Err(Rejection::OtherVariant(_))), "seed {seed}");
        }
    }
}

#[test]
fn the_discrete_distance_of_long_curves_is_that_of_the_table() {
    let variant = Variant { discrete: true, ..Variant::PLAIN };
    for (seed, mut rng) in seeds(200) {
        let curves = match seed % 3 {
            0 => Both::from_fn(|_| random::track(&mut rng, 400)),
            1 => random::pair(&mut rng, 4).map(|curve| random::densified(&mut rng, curve)),
            _ => random::pair(&mut rng, 900),
        };
        let (pair, truth) =
            (paired(&curves), by_table(&Vec::from_iter(curves.p.vertices()), &Vec::from_iter(curves.q.vertices())));
        let (found, slack) = (measured(&pair, &variant, Precision::default()), slack(&pair));
        assert!((found.distance() - truth).abs() <= slack, "seed {seed}: {} for {truth}", found.distance());
        let proved = found.certificate(Cancel::never()).unwrap().verify_variant(&pair, &variant).unwrap();
        assert!(proved.upper.unwrap() <= truth + slack, "seed {seed}");
        let rough = measured(&pair, &variant, Precision::Eps(0.1));
        assert!(truth <= rough.distance() + slack && rough.distance() <= 1.1 * truth + slack, "seed {seed}");
        for place in found.bottleneck().into_iter().chain(rough.bottleneck()) {
            let link = place.links()[0];
            assert!(
                (distance(pair.p().vertex(link.p.vertex), pair.q().vertex(link.q.vertex)) - place.leash()).abs()
                    <= slack
            );
        }
    }
}

#[test]
fn a_long_curve_is_0_from_itself_turned_or_cut() {
    for (seed, mut rng) in seeds(60) {
        let ring = random::track(&mut rng, 600).closed();
        let mut ends = [0; 2].map(|_| Position::on(rng.usize(..600), rng.f64()));
        ends.sort_by(|a, b| a.parameter().total_cmp(&b.parameter()));
        let [rest, first] = [ring.between(ends[0], Position::at(600)), ring.between(Position::at(0), ends[0])];
        let turned = Curve::new(rest.vertices().chain(first.vertices())).unwrap();
        let loops = Variant { closed: true, reverse: Some(Reverse::Best), ..Variant::PLAIN };
        let found = measured(&Pair::new(turned, ring.reversed()).unwrap(), &loops, Precision::default());
        assert_eq!((found.distance(), found.alignment().reversed()), (0.0, Some(Side::Q)), "seed {seed}");
        let part = Variant { part: Some(Side::Q), ..Variant::PLAIN };
        let found = measured(&Pair::new(ring.between(ends[0], ends[1]), ring).unwrap(), &part, Precision::default());
        let stretch = found.alignment().stretch().unwrap();
        assert!(
            found.distance() == 0.0 && (0..2).all(|k| (stretch[k].parameter() - ends[k].parameter()).abs() < 1e-6),
            "seed {seed}"
        );
    }
}

#[test]
fn every_lap_is_listed_once_and_matches() {
    for (seed, mut rng) in seeds(200) {
        let (corners, laps) = (rng.usize(5..30), rng.usize(1..7));
        let circuit = |step: usize| (step as f64 * std::f64::consts::TAU / corners as f64).sin_cos().into();
        let lap = Curve::new::<[f64; 2]>((0..=corners).map(circuit)).unwrap();
        let ride = Curve::new::<[f64; 2]>((corners / 2..=(laps + 1) * corners + corners / 3).map(circuit)).unwrap();
        let pair = Pair::new(lap, random::mapped(&ride, |x| x + 0.05 * rng.f64())).unwrap();
        let variant = Variant { part: Some(Side::Q), discrete: rng.bool(), ..Variant::PLAIN };
        let found = crate::stretches(&pair, 0.2, Options::default().with_variant(&variant)).unwrap();
        let ends = Vec::from_iter(found.iter().flat_map(|lap| lap.stretch().unwrap()));
        assert!(found.len() == laps && ends.is_sorted(), "seed {seed}: {ends:?}");
        assert!(
            ends.chunks(2).all(|ends| oracle::within(pair.p(), &pair.q().between(ends[0], ends[1]), 0.2 + 1e-9)),
            "seed {seed}"
        );
    }
}

#[test]
fn a_scale_makes_the_units_of_the_axes_irrelevant() {
    for (seed, mut rng) in seeds(300) {
        let curves = on_a_grid(&mut rng, 2);
        let stretched = curves.map(|curve| curve.divided(&[1e-7, 300.0]).unwrap());
        let variant = Variant { scale: Some(Scale::Range), ..any_variant(&mut rng) };
        let [own, other] = [curves, stretched].map(|curves| measured(&paired(&curves), &variant, Precision::Exact));
        let allowed = slack(own.pair()) + slack(other.pair());
        assert!((own.distance() - other.distance()).abs() <= allowed && own.distance() < 1.5, "seed {seed}");
    }
}

/// The first start that works just below 3 is better only by rounding, and another takes less.
#[test]
fn a_start_that_gains_nothing_does_not_end_the_search() {
    let series = |values: &[f64]| Curve::from_flat(1, values.to_vec()).unwrap();
    let curves =
        Both { p: series(&[3.0, 4.0, 8.0, 8.0, 2.0, 3.0, 7.0, 7.0]), q: series(&[4.0, 1.0, 4.0, 0.0, 0.0, 7.0, 2.0]) };
    // The highest and the lowest values of the two loops are 1 and 2 apart, and nothing else takes more.
    let loops = Variant { closed: true, ..Variant::PLAIN };
    assert!(is_within_by_brute_force(&curves, &loops, 2.000_001));
    assert_eq!(measured(&paired(&curves), &loops, Precision::Exact).distance(), 2.0);
}

#[test]
fn a_part_or_a_start_is_found_where_a_sweep_finds_one_with_corners_kept_or_not() {
    use super::stretches::Stretches;
    use crate::cancel::to_the_end;
    use crate::freespace::band::Band;
    use crate::geometry::Working;

    let mut verdicts = [0; 2];
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let Both { p, q } = match seed % 4 {
            0 => random::pair(&mut rng, 9),
            1 => random::pair(&mut rng, 5).map(|curve| random::densified(&mut rng, curve)),
            2 => Both::from_fn(|_| random::track(&mut rng, 150)),
            _ => Both { p: 400, q: 150 }.map(|&count| Curve::new((0..count).map(|_| [rng.f64(), rng.f64()])).unwrap()),
        };
        let part = [Some(Side::P), Some(Side::Q), None, None][rng.usize(..4)];
        let variant = Variant { part, closed: part.is_none(), discrete: rng.u8(..3) == 0, ..Variant::default() };
        let pair = Pair::new(p, q).unwrap();
        let best = measured(&pair, &variant, Precision::Exact);
        let (alignment, distance) = (best.alignment(), best.distance());
        let whole = alignment.whole(&pair).unwrap();
        let mut stretches = Stretches::new(&whole, alignment, part.unwrap_or(Side::Q));
        for factor in [3.0, 1.3, 0.5, 1.01, 0.99, 1.000001, 0.999999, 2.0].into_iter().filter(|_| distance > 1e-3) {
            let found = to_the_end(|cancel| stretches.any_within(Working(distance * factor), cancel));
            assert_eq!(found.is_some(), factor > 1.0, "seed {seed}, {factor}");
            if let Some(side) = part {
                let band = Band::new(&whole.work()[side], &whole.work()[side.other()], alignment.motion);
                let radius = Working(distance * factor);
                let exits = to_the_end(|cancel| band.exits(&band.entries(radius), radius, cancel));
                assert_eq!(exits.is_empty(), found.is_none(), "seed {seed}, {factor}");
            }
            verdicts[usize::from(found.is_some())] += 1;
            if found.is_some() {
                let plain = Variant { discrete: variant.discrete, ..Variant::default() };
                let own = measured(&alignment.with_stretch(found).cut(&whole), &plain, Precision::Exact).distance();
                assert!(own <= distance * factor + 1e-9, "seed {seed}, {factor}");
            }
        }
    }
    assert!(verdicts[1] > 1500, "{verdicts:?}");
}

/// A stretch that was taut at an end would measure the radius, and leave the search to bisect down to rounding.
#[test]
fn the_part_of_a_long_noisy_curve_is_found_itself_at_no_great_cost() {
    for seed in 0..4 {
        let mut rng = Rng::with_seed(seed);
        let along = |index: u32| f64::from(index) / 45.0;
        let line = Curve::new((0..4500).map(|index| [along(index), 0.0])).unwrap();
        let mut noise = || 20.0 * (rng.f64() + rng.f64() + rng.f64() - 1.5);
        let noisy = Curve::new((0..4500).map(|index| [along(index) + noise(), noise()])).unwrap();
        let variant = Variant { part: Some(Side::Q), ..Variant::default() };
        let found = measured(&Pair::new(line, noisy).unwrap(), &variant, Precision::ExactIfCheap);
        assert!(found.bracket().is_exact(), "seed {seed}: {:?}", found.bracket());
    }
}
