//! Each listing, against the states that its procedure goes through.

use std::sync::Arc;

use super::*;
use crate::cancel::to_the_end;
use crate::explain::{Asked, Trace};
use crate::input::samples::Sample;
use crate::testing::random;
use crate::{Driver, Phase, Search, Settings, Verdict};

fn traces(driver: Driver) -> impl Iterator<Item = Trace> {
    (0..120).map(move |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let comparison =
            Arc::new(Sample::named("one-cell").unwrap().load().with_curves(random::pair(&mut rng, 30)).unwrap());
        let settings =
            Settings::new(driver, [1.0, 0.1, 1e-3][rng.usize(..3)]).unwrap().with_budget_scale(1e-4).unwrap();
        let settings = if seed % 4 == 0 { settings.with_upper_bound(1e6).unwrap() } else { settings };
        Trace::of(&comparison, settings, &to_the_end(|cancel| Search::finished(comparison.pair(), settings, cancel)))
    })
}

/// The whole numbers beside `line`.
fn numbers(state: &State, line: Line) -> Vec<u64> {
    let text = state.value(line).unwrap().text.replace(", ", " ").replace(',', "");
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

#[test]
fn a_paper_driver_goes_down_its_listing_and_back_only_as_that_says() {
    for driver in [Driver::Fallible, Driver::Halving] {
        let listing = Listing::of_driver(driver);
        let place = |line: &Line| listing.lines.iter().position(|(own, _)| own == line);
        let mut is_visited = Vec::from_iter(listing.lines.iter().map(|(line, _)| line.is_on_the_way()));
        for trace in traces(driver) {
            let ran = (0..=trace.calls.len()).flat_map(|number| of_a_call(&trace, number, true).current);
            let ran = Vec::from_iter(ran.filter(|line| !matches!(line, Line::Answers(_))));
            for pair in ran.windows(2) {
                let is_a_restart = pair == [Line::Double, Line::Asks(Phase::Check)];
                assert!(is_a_restart || pair[0] != Line::Double && place(&pair[0]) <= place(&pair[1]), "{ran:?}");
            }
            ran.iter().for_each(|line| is_visited[place(line).unwrap()] = true);
        }
        assert!(is_visited.iter().all(|&is_visited| is_visited), "{driver}: {is_visited:?}");
    }
}

#[test]
fn the_values_beside_a_line_give_the_length_that_it_asks_about() {
    for trace in traces(Driver::Fallible).chain(traces(Driver::Halving)) {
        let (rung, mut top) = (1.0 + trace.settings.eps_prime(), trace.question(1).map_or(0.0, |first| first.delta));
        let first = top;
        for (number, call) in (1..).zip(&trace.calls) {
            let (state, line) = (of_a_call(&trace, number, false), Line::Asks(call.question.phase));
            let delta = match call.question.phase {
                Phase::Check => top,
                Phase::Halve => first / 2_f64.powi(numbers(&state, line)[0] as i32),
                Phase::Scan => match numbers(&state, line)[..] {
                    [b, i] if i == 1 << b => top / rung.powf(i as f64),
                    [i] => top / rung.powf(i as f64),
                    _ => panic!("{state:?}"),
                },
                _ => {
                    let [i, yes, other] = numbers(&state, line)[..] else { panic!("{state:?}") };
                    assert_eq!(i, yes.midpoint(other));
                    top / rung.powf(i as f64)
                }
            };
            top = if call.question.phase == Phase::Halve { 2.0 * delta } else { top };
            assert!((delta / call.question.delta - 1.0).abs() < 1e-9, "{state:?}");
            assert!(call.question.packedness.is_none_or(|guess| numbers(&state, Line::Double) == [guess]));
        }
    }
}

#[test]
fn every_call_is_on_a_line_of_its_driver_and_returns_on_one_of_its_decider() {
    let mut verdicts = std::collections::HashSet::new();
    for trace in Driver::ALL.into_iter().flat_map(traces) {
        for (number, call) in (1..).zip(&trace.calls) {
            let asked = Asked::of_call(call.question, Some(call));
            let [driver, decider] = [Listing::of_driver(trace.settings.driver), Listing::of_decider(Some(&asked))];
            let is_listed = |line: &Line| driver.lines.iter().chain(decider.lines).any(|(own, _)| own == line);
            assert!(ran_in_a_call(&trace, number).iter().all(is_listed));
            let state = of_a_decider(&asked, None, trace.comparison.pair(), trace.lengths());
            assert_eq!(state.current, [Line::Answers(call.verdict)]);
            verdicts.insert(call.verdict);
        }
    }
    assert!(verdicts.contains(&Verdict::Timeout) && verdicts.len() == 3);
}
