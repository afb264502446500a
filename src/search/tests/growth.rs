//! With one packed curve the work is near-linear. It is counted, by a budget that every sweep reports to.

use std::f64::consts::TAU;

use super::*;
use crate::search::fast::decider::Decider;
use crate::search::fast::driver::Turn;

/// One thing that happens on a trip along a road.
#[derive(Clone, Copy, Debug)]
enum Leg {
    /// Both drive on, Q with noise.
    Drive,
    /// P stands still, up to this jitter, while Q mills about.
    Pause { jitter: f64 },
    /// P stands still while Q runs laps with so many corners.
    Laps { corners: u8 },
    /// Both go back to the start by a wide detour. P stays packed if that is rare.
    Return,
}

/// Legs, each with its share of the vertices.
type Trip = Vec<(Leg, f64)>;

fn any_leg(rng: &mut Rng) -> (Leg, f64) {
    let pause = Leg::Pause { jitter: [0.0, 1e-9][rng.usize(..2)] };
    ([Leg::Drive, pause, Leg::Laps { corners: rng.u8(2..8) }, Leg::Return][rng.usize(..4)], 0.05 + rng.f64())
}

fn pair_on(trip: &Trip, vertices: usize) -> Pair {
    let (mut rng, mut x) = (Rng::with_seed(0), 0.0);
    let (mut p, mut q) = (vec![[0.0; 2]], vec![[0.0; 2]]);
    let total: f64 = trip.iter().map(|&(_, share)| share).sum();
    for (index, &(leg, share)) in trip.iter().enumerate() {
        for step in 0..(share / total * vertices as f64) as usize {
            let around = |angle: f64, radius: f64| [x + radius * angle.cos(), radius * angle.sin()];
            let (on_p, on_q) = match leg {
                Leg::Drive => ([x + 3.0, (step % 2) as f64], [x + 3.0, (step % 2) as f64 + 0.5 * rng.f64()]),
                // A drift, so that P is packed at every scale.
                Leg::Pause { jitter } => ([x + jitter * step as f64, 0.0], around(2.4 * step as f64, 0.9)),
                Leg::Laps { corners } => ([x, 0.0], around(TAU * step as f64 / f64::from(corners), 1.0)),
                Leg::Return => break,
            };
            x += if matches!(leg, Leg::Drive) { 3.0 } else { 0.0 };
            p.push(on_p);
            q.push(on_q);
        }
        let detour = [[x + 9.0, -1e5 * (index + 1) as f64], [-9.0, -1e5 * (index + 1) as f64], [0.0; 2]];
        let lap = [[x + 1.0, 0.0], [x - 0.5, 0.866], [x - 0.5, -0.866], [x, 0.0]];
        let both = if matches!(leg, Leg::Return) { &detour[..] } else { &lap[..] };
        x = both[both.len() - 1][0];
        p.extend(both);
        q.extend(both);
    }
    Pair::new(Curve::new(p).unwrap(), Curve::new(q).unwrap()).unwrap()
}

/// Whether the search and its bottleneck take no more than `effort` a vertex.
fn takes_at_most(pair: &Pair, settings: Settings, effort: u64) -> bool {
    let work = |cancel: &Cancel| match Search::finished(pair, settings, cancel)?.into_decider() {
        Some(mut decider) => decider.find_place(pair, u64::MAX, cancel),
        None => Ok(()),
    };
    to_the_end(|cancel| cancel.within_budget(effort * pair.vertex_total() as u64, work)).is_some()
}

/// The least power of two that [`takes_at_most`] accepts.
fn effort_a_vertex(trip: &Trip, vertices: usize, settings: Settings) -> u64 {
    let pair = pair_on(trip, vertices);
    (0..30).map(|power| 1 << power).find(|&effort| takes_at_most(&pair, settings, effort)).unwrap()
}

#[test]
fn pauses_laps_and_returns_cost_a_bounded_effort_a_vertex() {
    for (seed, mut rng) in seeds(24) {
        let trip: Trip = (0..rng.usize(2..7)).map(|_| any_leg(&mut rng)).collect();
        let driver = [Driver::Fast, Driver::Fast, Driver::Fallible][seed as usize % 3];
        let eps = if driver == Driver::Fast { [1.0, 0.001][rng.usize(..2)] } else { 1.0 };
        // The whole grid has 10,000 cells a vertex.
        assert!(
            takes_at_most(&pair_on(&trip, 20_000), Settings::new(driver, eps).unwrap(), 600),
            "seed {seed}: {trip:?}"
        );
    }
}

/// A hill climb on the trips. `LEASH_PAIRS` sets its length.
#[test]
fn no_mutation_of_a_trip_makes_the_effort_grow_with_its_length() {
    let settings = Settings::new(Driver::Fast, 0.001).unwrap();
    let mut worst = (
        0,
        vec![(Leg::Laps { corners: 3 }, 1.0), (Leg::Drive, 1.0), (Leg::Return, 0.1), (Leg::Laps { corners: 3 }, 0.1)],
    );
    for (_, mut rng) in seeds(30) {
        let mut trip = worst.1.clone();
        let at = rng.usize(..trip.len());
        if trip.len() < 8 && rng.bool() {
            trip.insert(at, any_leg(&mut rng))
        } else {
            trip[at] = any_leg(&mut rng)
        }
        let effort = effort_a_vertex(&trip, 3000, settings);
        if effort >= worst.0 {
            worst = (effort, trip);
        }
    }
    let (effort, trip) = worst;
    // Quadratic work would take 32 times as much a vertex.
    assert!(takes_at_most(&pair_on(&trip, 96_000), settings, 2 * effort), "{effort} grew: {trip:?}");
}

#[test]
fn when_the_budget_runs_out_the_papers_decider_takes_turns_and_the_answer_stands() {
    let (mut finished_from_above, mut came_back) = (0, 0);
    for (seed, mut rng) in seeds(60) {
        let pair = paired(&random::pair(&mut rng, 200));
        let (settings, never) = (Settings::new(Driver::Fast, 0.05).unwrap(), Cancel::never());
        let decider = Decider::new(&pair, Motion::Continuous, never).unwrap();
        let mut search = Search::fast(&pair, settings, decider, Turn::Staircase, 200, never).unwrap();
        let Bracket { lower, upper } = search.finish().unwrap();
        assert!(within(&pair, upper + slack(&pair)) && !within(&pair, lower - slack(&pair)), "seed {seed}");
        assert!(upper <= 1.05 * lower + slack(&pair), "seed {seed}");
        for call in search.calls().iter().filter(|call| call.climbed.is_none()) {
            assert!(call.cells <= call.question.budget.unwrap() + 1, "seed {seed}");
            *if call.verdict == Verdict::Timeout { &mut came_back } else { &mut finished_from_above } += 1;
        }
    }
    assert!(finished_from_above > 0 && came_back > 0, "{finished_from_above} and {came_back}");
}
