//! A right program, and the faults that people make.

use super::*;
use crate::geometry::segment::distance;
use crate::testing::{oracle, random};
use crate::{BottleneckKind, Cancel, Curve, Options, Pair};

fn right(pair: &Pair) -> f64 {
    oracle::distance(pair.p(), pair.q())
}

fn hopping(pair: &Pair) -> f64 {
    lookalikes::discrete(pair, &Cancel::default()).unwrap()
}

fn caught(audit: &Audit, program: impl Fn(&Pair) -> f64) -> Option<Counterexample> {
    audit.run(Program::Distance(&mut |pair| Ok(program(pair))), Options::default()).unwrap().counterexample
}

fn caught_deciding(program: impl Fn(&Pair, f64) -> bool) -> Option<Counterexample> {
    let audit = Audit { count: 80, ..Audit::default() };
    audit.run(Program::Decider(&mut |pair, delta| Ok(program(pair, delta))), Options::default()).unwrap().counterexample
}

fn without_the_last(curve: &Curve) -> Curve {
    Curve::new(curve.vertices().take(curve.edge_count().max(1))).unwrap()
}

/// It sees a step back only between neighbours.
fn short_sighted(pair: &Pair) -> f64 {
    let stepping_back = |along: &Curve, other: &Curve| {
        let [only] = Vec::from_iter(along.edges())[..] else { return f64::INFINITY };
        let each = other.edges().filter(|edge| only.foot(edge.end) < only.foot(edge.start));
        each.map(|edge| only.squared_gap(only.nearest_to_both(edge.start, edge.end), edge.start).sqrt())
            .fold(0.0, f64::max)
    };
    let seen = stepping_back(pair.p(), pair.q()).min(stepping_back(pair.q(), pair.p()));
    seen.max(lookalikes::weak(pair)).min(right(pair))
}

#[test]
fn a_right_program_is_never_accused() {
    for seed in 0..std::env::var("LEASH_PAIRS").map_or(4, |count| count.parse::<u64>().unwrap() / 60) {
        let audit = Audit { seed, dimension: 1 + seed as usize % 4, count: 60, ..Audit::default() };
        let report = audit.run(Program::Distance(&mut |pair| Ok(right(pair))), Options::default()).unwrap();
        assert_eq!((report.tried, report.passed.as_slice()), (60, CaseKind::ALL), "seed {seed}: {report:?}");
        assert!(
            caught(&Audit { discrete: true, ..audit }, |pair| format!("{:.5e}", hopping(pair)).parse().unwrap())
                .is_none()
        );
    }
    assert!(caught_deciding(|pair, delta| oracle::within(pair.p(), pair.q(), delta)).is_none());
    let rough = |eps| Audit { count: 40, tolerance: Tolerance { eps, ..Tolerance::default() }, ..Audit::default() };
    assert_eq!([0.1, 0.05].map(|eps| caught(&rough(eps), |pair| 1.09 * right(pair)).is_some()), [false, true]);
}

#[test]
fn each_fault_is_caught_on_a_small_round_pair_and_named() {
    let trimmed = |pair: &Pair| oracle::distance(&without_the_last(pair.p()), &without_the_last(pair.q()));
    let free_start = |pair: &Pair| {
        let gap = distance(pair.p().vertex(0), pair.q().vertex(0));
        if right(pair) < gap + 1e-9 { gap.min(distance(pair.p().last(), pair.q().last())) } else { right(pair) }
    };
    type Faulty<'a> = &'a dyn Fn(&Pair) -> f64;
    let faults: [(Faulty, Diagnosis); 9] = [
        (&hopping, Diagnosis::Discrete),
        (&lookalikes::hausdorff, Diagnosis::Hausdorff),
        (&lookalikes::hausdorff_of_vertices, Diagnosis::Hausdorff),
        (&|pair| right(pair).powi(2), Diagnosis::Square),
        (&lookalikes::weak, Diagnosis::Weak),
        (&trimmed, Diagnosis::IgnoresAnEndPoint),
        (&free_start, Diagnosis::IgnoresAnEndPoint),
        (&short_sighted, Diagnosis::Misses(BottleneckKind::OutOfOrder)),
        (
            &|pair| right(pair) + if pair.p().edges().any(|edge| edge.length() == 0.0) { 1.0 } else { 0.0 },
            Diagnosis::TooLarge,
        ),
    ];
    for (program, diagnosis) in faults {
        let found = caught(&Audit::default(), program).unwrap();
        let pair = found.expected.pair();
        let is_round = [pair.p(), pair.q()]
            .iter()
            .flat_map(|curve| curve.coordinates())
            .all(|x| x.fract() == 0.0 && x.abs() < 10.0);
        assert!(
            found.diagnosis == Some(diagnosis) && is_round && pair.vertex_total() <= 7,
            "{diagnosis:?}: {:?} {:?}",
            found.diagnosis,
            pair.given()
        );
        assert!(found.answer == Answer::Distance(program(pair)) && (program(pair) - right(pair)).abs() > 1e-6);
    }
    assert_eq!(
        caught_deciding(|pair, delta| lookalikes::weak(pair) <= delta).unwrap().diagnosis,
        Some(Diagnosis::Weak)
    );
    assert_eq!(
        caught(&Audit { discrete: true, ..Audit::default() }, right).unwrap().diagnosis,
        Some(Diagnosis::Continuous)
    );
}

#[test]
fn a_panic_or_nan_is_a_failure_and_a_kind_can_be_left_out() {
    let needs_edges =
        |pair: &Pair| if pair.p().edge_count() * pair.q().edge_count() > 0 { right(pair) } else { panic!("no edge") };
    let found = caught(&Audit::default(), needs_edges).unwrap();
    assert_eq!((found.answer, found.diagnosis), (Answer::None(NoAnswer::Crash("it panicked: no edge".into())), None));
    assert!(
        caught(&Audit { count: 40, skipped: vec![CaseKind::SinglePoints], ..Audit::default() }, needs_edges).is_none()
    );
    assert_eq!(caught(&Audit::default(), |_| f64::NAN).unwrap().expected.pair().vertex_total(), 2);
}

#[test]
fn a_large_pair_of_ones_own_is_shrunk() {
    let mut rng = fastrand::Rng::with_seed(1);
    let road = random::walk(&mut rng, 300, 2);
    let middles = road.edges().map(|edge| [0, 1].map(|k| edge.start[k].midpoint(edge.end[k])));
    let pair = Pair::new(road.clone(), Curve::new(middles).unwrap()).unwrap();
    let shrunk = |program: fn(&Pair) -> f64| {
        Audit::default().shrink(&pair, Program::Distance(&mut |pair| Ok(program(pair))), Options::default()).unwrap()
    };
    let found = shrunk(hopping).unwrap();
    assert!(
        found.expected.pair().vertex_total() <= 5
            && found.expected.pair().magnitude() < 10.0
            && shrunk(right).is_none()
    );
}
