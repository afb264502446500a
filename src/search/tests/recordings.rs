//! Curves of which neither is packed, as people record them: long stops, and smooth loops that cross themselves.

use super::*;
use crate::freespace::{Grid, Sweep};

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

fn recording(seed: u64, rng: &mut Rng, vertices: usize) -> Pair {
    paired(&Both::from_fn(|_| match seed % 3 {
        0 => stop(rng, vertices, 0.0),
        1 => stop(rng, vertices, 0.9),
        _ => loops(rng, vertices),
    }))
}

fn effort(pair: &Pair, eps: f64) -> u64 {
    let mut effort = 0;
    Cancel::never().counting(&mut effort, |cancel| Measurement::of(pair, Options::to_within(eps, cancel)).unwrap());
    effort
}

#[test]
fn their_distance_is_that_of_the_sweep() {
    for (seed, mut rng) in seeds(45) {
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

#[test]
fn they_take_far_less_than_a_sweep_and_a_coarse_eps_less_than_a_fine_one() {
    for (seed, mut rng) in seeds(6) {
        let pair = recording(seed, &mut rng, 20_000);
        let [coarse, fine] = [0.1, 0.001].map(|eps| effort(&pair, eps));
        // One sweep would have most of 400 million cells.
        assert!(coarse <= fine && fine < 100_000_000, "seed {seed}: {coarse} and {fine}");
    }
}

#[test]
fn a_call_that_ran_out_of_steps_is_taken_up_where_it_was() {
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
