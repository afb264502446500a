//! The steps that are made again, against the calls that they are of.

use super::{paired, seeds};
use crate::cancel::to_the_end;
use crate::geometry::Both;
use crate::testing::random;
use crate::{Curve, Driver, Passage, Search, Settings, Step, Verdict};

#[test]
fn a_sweep_has_a_step_for_each_cell_and_what_goes_out_of_one_comes_into_the_next() {
    let mut timeouts = 0;
    for (seed, mut rng) in seeds(150) {
        let settings = Settings::new(Driver::Fallible, 1.0).unwrap().with_budget_scale(1e-3).unwrap();
        let mut search = Search::new(&paired(&random::pair(&mut rng, 12)), settings);
        search.finish().unwrap();
        let Some(Step::Walk { longest, .. }) = search.steps(0).unwrap().last() else { panic!("seed {seed}") };
        assert!(longest == search.greedy_bound() || search.greedy_bound() == 0.0, "seed {seed}");
        for (number, call) in (1..).zip(search.calls()) {
            let mut outgoing = std::collections::HashMap::new();
            for step in search.steps(number).unwrap() {
                let Step::Cell { column, row, left, bottom, top, right } = step else { panic!("seed {seed}") };
                let beside = column.checked_sub(1).and_then(|column| outgoing.get(&[column, row]));
                let below = row.checked_sub(1).and_then(|row| outgoing.get(&[column, row]));
                let [beside, below]: [Option<&[Option<[f64; 2]>; 2]>; 2] = [beside, below];
                assert!(beside.and_then(|sides| sides[1]).is_none_or(|own| left == Some(own)), "seed {seed}");
                assert!(below.and_then(|sides| sides[0]).is_none_or(|own| bottom == Some(own)), "seed {seed}");
                outgoing.insert([column, row], [top, right]);
            }
            assert_eq!(outgoing.len() as u64, call.cells, "seed {seed}, call {number}");
            timeouts += usize::from(call.verdict == Verdict::Timeout);
        }
        assert!(search.steps(search.calls().len() + 1).is_none());
    }
    assert!(timeouts > 20, "{timeouts}");
}

/// Each curve is a line with noise of its own size.
fn wandering(rng: &mut fastrand::Rng) -> Both<Curve> {
    Both::from_fn(|_| {
        let (count, noise) = (rng.u32(2..500), [0.05, 2.0, 6.0][rng.usize(..3)]);
        let vertex = |index| {
            let (x, noise) =
                (300.0 * f64::from(index) / f64::from(count), if index % count == 0 { 0.0 } else { noise });
            [x + noise * rng.f64(), 3.0 * (x / 9.0).sin() + noise * rng.f64()]
        };
        Curve::new((0..=count).map(vertex)).unwrap()
    })
}

#[test]
fn a_staircase_is_climbed_again_as_it_was_and_its_record_is_a_path_or_a_wall() {
    let mut seen = [0; 6];
    for (seed, mut rng) in seeds(60) {
        let (pair, settings) = (paired(&wandering(&mut rng)), Settings::new(Driver::Fast, 1e-6).unwrap());
        let search = to_the_end(|cancel| Search::finished(&pair, settings, cancel));
        for (number, call) in (1..).zip(search.calls()) {
            let replay = to_the_end(|cancel| Search::replay(&pair, settings, number, cancel)).unwrap();
            let end = to_the_end(|cancel| replay.record(0..0, cancel)).snapshot.unwrap();
            let context = format!("seed {seed}, call {number}");
            let length = |link: &crate::Link| pair.to_given(link.length(pair.work())) / call.question.radius;
            assert_eq!(end.step, Step::End { verdict: call.verdict }, "{context}");
            if call.verdict == Verdict::Yes {
                assert_eq!(end.looks, call.cells, "{context}");
                assert!(end.path.is_sorted_by(|a, b| a.p <= b.p && a.q <= b.q), "{context}");
                assert!(end.path.iter().all(|link| length(link) <= 1.0 + 1e-9), "{context}");
                assert_eq!(
                    [end.path[0], end.path[end.path.len() - 1]],
                    [end.corners[0].at, end.corners[end.corners.len() - 1].at]
                );
            } else if let Some(wall) = end.wall {
                assert!(wall.runs().flatten().all(|link| length(link) >= 1.0 - 1e-9), "{context}");
                seen[0] += 1;
            }
            for step in search.steps(number).unwrap() {
                match step {
                    Step::Corner { at, from, is_kept, .. } => {
                        assert!(length(&at) <= 1.0 + 1e-9 && (is_kept || length(&from) > 1.0), "{context}");
                        seen[1] += usize::from(is_kept);
                    }
                    Step::Gap { passage: Passage::Legs, .. } => seen[2] += 1,
                    Step::Gap { passage: Passage::Glide, .. } => seen[3] += 1,
                    Step::Gap { passage: Passage::Walk, .. } => seen[4] += 1,
                    Step::Stall { .. } => seen[5] += 1,
                    _ => {}
                }
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}
