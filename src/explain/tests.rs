//! The claims of the sentences, read back from their text and held against the oracle.

use std::sync::Arc;

use super::numbers::Lengths;
use super::{Exact, Hint, Trace, words};
use crate::cancel::to_the_end;
use crate::geometry::segment::distance;
use crate::geometry::{Both, Side};
use crate::input::samples::Sample;
use crate::picture::{DiagramPainter, DiagramRequest, Pause, Size};
use crate::testing::{oracle, random, setting};
use crate::{Comparison, Curve, Driver, Frame, Position, Search, Settings};

const ROUNDING: f64 = 1e-9;

fn compared(curves: Both<Curve>) -> Arc<Comparison> {
    Arc::new(Sample::named("one-cell").unwrap().load().with_curves(curves).unwrap())
}

fn finished(comparison: &Arc<Comparison>, settings: Settings) -> (Search, Trace) {
    let search = to_the_end(|cancel| Search::finished(comparison.pair(), settings, cancel));
    let trace = Trace::of(comparison, settings, &search);
    (search, trace)
}

/// The first number after each `phrase` in `text`.
fn numbers_after(text: &str, phrase: &str) -> Vec<f64> {
    let number = |rest: &str| {
        rest.split(' ').find_map(|word| word.trim_end_matches(['.', ',', ':']).replace(',', "").parse().ok())
    };
    text.replace('\u{a0}', " ").split(phrase).skip(1).filter_map(number).collect()
}

/// Checks that the points which `text` names on P and Q, to two decimals, are `leash` apart, to four digits.
#[track_caller]
fn assert_apart(curves: &Both<Curve>, numbers: Both<f64>, leash: f64, text: &str) {
    let at = |side: Side| curves[side].point_at(Position::from_parameter(numbers[side] - 1.0));
    let longest_edge = curves.p.edges().chain(curves.q.edges()).map(|edge| edge.length()).fold(0.0, f64::max);
    assert!((distance(&at(Side::P), &at(Side::Q)) - leash).abs() <= 0.011 * longest_edge + 1e-3 * leash, "{text}");
}

#[test]
fn every_inequality_and_gate_of_every_step_holds() {
    let mut checked = [0; 3];
    for seed in 0..setting("LEASH_PAIRS").unwrap_or(250) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let curves = random::pair(&mut rng, 9);
        let (truth, comparison) = (oracle::distance(&curves.p, &curves.q), compared(curves.clone()));
        let settings = Settings::new(Driver::ALL[rng.usize(..3)], [1.0, 0.1, 0.001][rng.usize(..3)]).unwrap();
        let (_, trace) = finished(&comparison, settings);
        let mut painter = DiagramPainter::new(comparison.pair(), trace.diagram(0));
        for step in 0..=trace.calls.len() {
            let request = DiagramRequest::whole(
                trace.diagram(step),
                if step == 0 { Pause::BeforeStart } else { Pause::AtEnd },
                Size::new(4, 4),
            );
            let picture = to_the_end(|cancel| painter.paint(request, cancel, &mut |_| {}));
            let text = format!(
                "{} {}",
                words::explain(&trace, step, Some(&picture)),
                trace.lengths().bracket(trace.bracket(step))
            );
            let context = format!("seed {seed}, d = {truth}: {text}");
            for upper in ["d ≤ ", "Δ⁺ = ", "the answer is "].iter().flat_map(|phrase| numbers_after(&text, phrase))
            {
                assert!(truth <= upper + ROUNDING, "{context}");
                checked[0] += 1;
            }
            for lower in ["d ≥ ", "so d > "].iter().flat_map(|phrase| numbers_after(&text, phrase)) {
                assert!(truth >= lower - ROUNDING, "{context}");
                checked[1] += 1;
            }
            assert!(step == 0 || !text.contains("takes"), "{context}");
            let Some(text) = words::gate(&comparison, &picture, trace.lengths()).filter(|_| truth > 1e-6) else {
                continue;
            };
            let leash = &numbers_after(&text, " takes ")[0];
            // A gate is on the simplified curves, whose distance is what a best walk takes.
            let simplified = picture.curves.map(|curve| curve.curve.clone());
            let (best, radius) = (oracle::distance(&simplified.p, &simplified.q), request.diagram.radius);
            if text.contains("is shut") {
                assert!(radius <= leash * 1.001 && *leash <= best * 1.001, "{context}");
            } else {
                assert!(best <= radius + ROUNDING && (leash - best).abs() <= 1e-3 * best + ROUNDING, "{context}");
            }
            let named = Both::from_fn(|side| {
                picture.curves[side].locate(numbers_after(&text, &format!("{side} "))[0] - 1.0) + 1.0
            });
            assert_apart(&simplified, named, *leash, &context);
            checked[2] += 1;
        }
    }
    assert!(checked.iter().all(|&count| count > 200), "{checked:?}");
}

#[test]
fn what_is_said_of_a_bottleneck_holds_at_any_eps() {
    let mut phrases = [("from the nearest point", 0), ("comes within", 0), ("from both", 0), ("must be matched", 0)];
    for seed in 0..setting("LEASH_PAIRS").unwrap_or(3000) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let curves = random::pair(&mut rng, 9);
        let (truth, comparison) = (oracle::distance(&curves.p, &curves.q), compared(curves.clone()));
        let place = crate::bottleneck(comparison.pair(), [1.0, 0.1, 1e-9][rng.usize(..3)], crate::Cancel::never());
        let Some(place) = place.unwrap() else { continue };
        let text =
            format!("seed {seed}: {}", words::bottleneck(&comparison, &place, Lengths::new(Frame::Planar, 1e-3)));
        assert!(place.leash <= truth + ROUNDING, "{text}");
        for vertex in numbers_after(&text, &format!("{} ", place.side))
            .into_iter()
            .take(1)
            .chain(place.vertices.map(|index| index as f64 + 1.0))
        {
            assert_apart(&curves, Both::with(place.side, vertex, place.against.parameter() + 1.0), place.leash, &text);
        }
        let (point, other) = (curves[place.side].vertex(place.vertices[0]), &curves[place.side.other()]);
        let nearest =
            other.edges().map(|edge| edge.distance_to(point)).fold(distance(point, other.vertex(0)), f64::min);
        assert!(!text.contains(phrases[0].0) || nearest >= place.leash - 1e-8, "{text}");
        assert!(numbers_after(&text, phrases[1].0).iter().all(|&closer| nearest <= closer + ROUNDING), "{text}");
        phrases.iter_mut().for_each(|(phrase, count)| *count += usize::from(text.contains(*phrase)));
    }
    assert!(phrases.iter().all(|&(_, count)| count > 10), "{phrases:?}");
}

#[test]
fn a_vertex_that_only_the_order_keeps_away_is_not_called_far() {
    let p = Curve::new([[5.0, 3.0], [8.0, 0.0], [6.0, 8.0]]).unwrap();
    let comparison = compared(Both { p, q: Curve::new([[5.0, 3.0], [8.0, 0.0], [6.0, 3.0], [6.0, 8.0]]).unwrap() });
    let place = to_the_end(|cancel| Exact::of(comparison.pair(), cancel)).bottleneck.unwrap();
    let text = words::bottleneck(&comparison, &place, Lengths::new(Frame::Planar, 0.1)).replace('\u{a0}', " ");
    assert!(text.contains("the order holds Q 3 to P 2.41, 1.213 away, though P comes within 0.708"), "{text}");
}

#[test]
fn bounds_round_outwards_at_every_size() {
    let lengths = Lengths::new(Frame::Planar, 0.1);
    assert_eq!(
        [lengths.at_most(1.0004), lengths.at_least(0.99996), lengths.at_most(123_456.2)],
        ["1.001", "0.9999", "123457"]
    );
    let mut rng = fastrand::Rng::with_seed(1);
    for bound in (0..20_000).map(|_| rng.f64() * 10f64.powi(rng.i32(-20..20))) {
        let [lower, upper] = [lengths.at_least(bound), lengths.at_most(bound)].map(|text| text.parse::<f64>().unwrap());
        assert!(lower <= bound && bound <= upper && upper - lower <= 1.01e-3 * bound, "{bound}");
    }
}

fn hint(comparison: &Comparison) -> Option<String> {
    let (aligned, measurement) = comparison.measure(crate::Options::default()).unwrap();
    to_the_end(|cancel| Hint::of(&aligned, &measurement, false, cancel)).map(|hint| hint.for_the_command_line())
}

#[test]
fn a_reversal_is_offered_only_where_it_helps() {
    let backwards = Sample::named("ferry").unwrap().load().reversing(Side::Q).unwrap();
    assert!(hint(&backwards).unwrap().contains("with Q reversed, the distance is at most 279."));
    assert_eq!([0.0, 1e9].map(|parameter| backwards.file_vertex(Side::Q, parameter)), [11.0, 1.0]);
}

#[test]
fn of_the_samples_only_those_that_teach_a_variant_get_a_hint() {
    for sample in &crate::input::samples::SAMPLES {
        let flag = hint(&sample.load())
            .map(|hint| hint.split_once(". Add ").map_or(hint.clone(), |(_, advice)| advice.into()));
        let wanted = [("circuit", "--closed to measure that."), ("segment", "--part q to measure that.")];
        assert_eq!(
            flag.as_deref(),
            wanted.iter().find(|(name, _)| *name == sample.name).map(|(_, flag)| *flag),
            "{}",
            sample.name
        );
    }
}

#[test]
fn a_narrow_axis_and_a_spike_get_a_hint_and_a_long_road_none() {
    let of = |p: &dyn Fn(f64) -> [f64; 2], q: &dyn Fn(f64) -> [f64; 2]| {
        let curve = |shape: &dyn Fn(f64) -> [f64; 2]| Curve::new((0..=100).map(f64::from).map(shape)).unwrap();
        hint(&compared(Both { p: curve(p), q: curve(q) }))
    };
    let strained = of(&|t| [t * 1e-5, 40.0 * t.sqrt()], &|t| [t * 3e-5, 41.0 * t.sqrt()]).unwrap();
    assert!(strained.contains("--scale range") && strained.contains("at most 0.667"), "{strained}");
    let spiked = of(&|t| [t, 0.0], &|t| [t, if t == 40.0 { 30.0 } else { 0.5 }]).unwrap();
    assert!(spiked.contains("at Q\u{a0}41: without that vertex, the distance is at most 0.5"), "{spiked}");
    assert_eq!(of(&|t| [100.0 * t, (t * 2.4).sin()], &|t| [100.0 * t, (t * 1.7).cos()]), None);
    assert_eq!(of(&|t| [0.1 * t, 0.0], &|t| [0.1 * t + (t * 2.4).sin(), (t * 1.7).cos()]), None);
    assert_eq!(of(&|t| [100.0 * t, 0.0], &|t| [100.0 * t, 9.0 * (t / 32.0).sin()]), None);
}

#[test]
fn the_ticks_of_an_aligned_curve_stand_at_the_vertices_that_they_name() {
    use crate::{Options, Reverse, Variant};
    let variants = [Variant { closed: true, ..Variant::PLAIN }, Variant { part: Some(Side::Q), ..Variant::PLAIN }];
    for (name, variant) in ["circuit", "segment", "commute"]
        .into_iter()
        .flat_map(|name| variants.iter().map(move |variant| (name, variant)))
    {
        for (is_reversed, reverse) in
            [(false, None), (true, None), (true, Some(Reverse::Best)), (false, Some(Reverse::Q))]
        {
            let plain = Sample::named(name).unwrap().load();
            let plain = if is_reversed { plain.reversing(Side::Q).unwrap() } else { plain };
            let variant = Variant { reverse, ..variant.clone() };
            let (aligned, _) = plain.measure(Options::default().with_variant(&variant)).unwrap();
            for shown in [aligned.uncut(), aligned] {
                let last = shown.pair().q().edge_count() as f64;
                let ticks = super::ticks::vertex_ticks(
                    &shown,
                    Side::Q,
                    crate::picture::Window { min: [0.0; 2], max: [1.0, last] },
                    40,
                );
                assert!(!ticks.is_empty() || last < 3.0, "{name} {variant:?}");
                for tick in ticks {
                    let spot = shown.spot(Side::Q, crate::Position::from_parameter(tick.share * last));
                    let named = crate::Position::from_parameter(tick.label.parse::<f64>().unwrap() - 1.0);
                    let expected = Sample::named(name).unwrap().load().as_read().q.point_at(named);
                    assert!(distance(&spot.coordinates, &expected) < 1e-6, "{name} {variant:?}: {}", tick.label);
                }
            }
        }
    }
}

#[test]
fn the_grid_bound_is_a_walk_in_step() {
    let settings = Settings { upper_bound: crate::search::UpperBound::Grid, ..Settings::EXACT };
    let (_, trace) = finished(&Arc::new(Sample::named("greedy-doubling").unwrap().load()), settings);
    assert!(words::initial_bounds(&trace).contains("cross the lines of a grid in step"));
}
