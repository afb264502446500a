//! Curves that are not packed, as people record them: long stops, noisy traces, and smooth loops that cross themselves.

use super::*;
use crate::freespace::{Grid, Sweep};
use crate::geometry::Side;

/// Fixes scattered round one place, each of which keeps the share `memory` of the one before.
fn stop(rng: &mut Rng, vertices: usize, memory: f64) -> Curve {
    let mut at = [0.0; 2];
    let mut fix = |_| {
        at = at.map(|x| memory * x + (0..4).map(|_| rng.f64() - 0.5).sum::<f64>());
        at
    };
    Curve::new([[0.0; 2]].into_iter().chain((0..vertices).map(&mut fix)).chain([[0.0; 2]])).unwrap()
}

/// Two turning arms, one on the end of the other. It closes.
fn loops(rng: &mut Rng, vertices: usize) -> Curve {
    let (turns, share) = ([rng.u8(5..20), rng.u8(20..60)].map(f64::from), 0.3 + 0.4 * rng.f64());
    let at = |step: usize| {
        let [first, second] =
            turns.map(|turns| (turns * std::f64::consts::TAU * step as f64 / vertices as f64).sin_cos());
        [first.0 + share * second.0, first.1 + share * second.1]
    };
    Curve::new((0..=vertices).map(at)).unwrap()
}

/// A smooth road, with fixes that are up to `noise` off it in each coordinate.
fn road(rng: &mut Rng, vertices: usize, noise: f64) -> Curve {
    let fix = |step: usize| {
        let noise = if step.is_multiple_of(vertices) { 0.0 } else { noise };
        [step as f64 / 10.0, 20.0 * (step as f64 / 400.0).sin()].map(|x| x + noise * (2.0 * rng.f64() - 1.0))
    };
    Curve::new((0..=vertices).map(fix)).unwrap()
}

fn recording(seed: u64, rng: &mut Rng, vertices: usize) -> Pair {
    paired(&Both::from_fn(|side| match (seed % 5, side) {
        (0, _) => stop(rng, vertices, 0.0),
        (1, _) => stop(rng, vertices, 0.9),
        (2, _) => loops(rng, vertices),
        (3, Side::P) | (4, Side::Q) => road(rng, vertices, 1.0),
        _ => road(rng, vertices, 0.0),
    }))
}

fn effort(pair: &Pair, eps: f64) -> u64 {
    let mut effort = 0;
    Cancel::never().counting(&mut effort, |cancel| Measurement::of(pair, Options::to_within(eps, cancel)).unwrap());
    effort
}

#[test]
fn their_distance_is_that_of_the_sweep() {
    for (seed, mut rng) in seeds(50) {
        let vertices = rng.usize(100..1200);
        let pair = recording(seed, &mut rng, vertices);
        let (measurement, grid) = (Measurement::exact(&pair, Cancel::never()).unwrap(), Grid::new(pair.p(), pair.q()));
        let arrives = |length| {
            let mut sweep = Sweep::new(&grid, pair.to_work(length));
            to_the_end(|cancel| sweep.run(u64::MAX, cancel));
            sweep.arrived()
        };
        let (distance, slack) = (measurement.distance(), slack(&pair));
        let proved = measurement.certificate(Cancel::never()).unwrap().verify_pair(&pair).unwrap();
        assert!(proved.lower.unwrap_or(0.0) >= distance - slack, "seed {seed}");
        assert!(distance < slack || measurement.bracket().is_exact() && !arrives(distance - slack), "seed {seed}");
        assert!(
            arrives(distance + slack) && within(&pair, distance) && !within(&pair, distance - slack),
            "seed {seed}"
        );
    }
}

/// On one pair a coarse ε can be unlucky, and ask very near the distance before it has any corners to start from.
#[test]
fn they_take_far_less_than_a_sweep_and_on_the_whole_less_at_a_coarse_eps() {
    let mut logarithm_of_shares = 0.0;
    for (seed, mut rng) in seeds(8) {
        let pair = recording(seed, &mut rng, 20_000);
        let [coarse, fine] = [0.1, 0.001].map(|eps| effort(&pair, eps));
        // One sweep would have most of 400 million cells.
        assert!(coarse < 2 * fine && fine < 100_000_000, "seed {seed}: {coarse} and {fine}");
        logarithm_of_shares += (coarse as f64 / fine as f64).ln();
    }
    assert!(logarithm_of_shares < 0.0, "{logarithm_of_shares}");
}

#[test]
fn a_noisy_trace_takes_a_few_looks_a_vertex_as_either_curve() {
    for seed in [3, 4] {
        let effort = effort(&recording(seed, &mut Rng::with_seed(1), 50_000), 0.1);
        assert!(effort < 25 * 50_000, "seed {seed}: {effort}");
    }
}

#[test]
fn a_call_that_ran_out_of_looks_is_taken_up_where_it_was() {
    use crate::search::fast::{decider::Decider, driver::Turn};
    let (pair, never) = (recording(0, &mut Rng::with_seed(1), 3000), Cancel::never());
    let (decider, settings) =
        (Decider::new(&pair, Motion::Continuous, never).unwrap(), Settings::new(Driver::Fast, 0.01));
    let mut search = Search::fast(&pair, settings.unwrap(), decider, Turn::Staircase, 20_000, never).unwrap();
    let Bracket { lower, upper } = search.finish().unwrap();
    let own = Vec::from_iter(search.calls().iter().filter(|call| call.climbed.is_some()));
    let again = own.windows(2).find(|two| two[0].verdict == Verdict::Timeout).expect("the budget is small");
    assert!(again[1].climbed.unwrap().from_earlier_corners, "{again:?}");
    assert!(within(&pair, upper) && !within(&pair, lower - slack(&pair)));
}
