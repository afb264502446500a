//! The drivers against scripted verdicts.

use crate::search::fast::driver::{Fast, Turn};
use crate::search::paper::fallible::Fallible;
use crate::search::paper::halving::Halving;
use crate::search::problem::{Problem, StateMachine};
use crate::search::{Bracket, Driver, Ending, Next, Phase, Question, Settings, Verdict};

fn problem(driver: Driver, eps: f64, greedy: f64) -> Problem {
    let settings = Settings::new(driver, eps).unwrap();
    Problem { settings, vertices: 33, resolution: 1e-12, initial: Bracket { lower: 0.0, upper: greedy } }
}

fn machine(problem: Problem) -> Box<dyn StateMachine> {
    match problem.settings.driver {
        Driver::Fallible => Box::new(Fallible::new(problem)),
        Driver::Halving => Box::new(Halving::new(problem)),
        Driver::Fast => Box::new(Fast::new(problem, Turn::Staircase, 1024)),
    }
}

/// Answers with the letters of `script`, and returns the questions and what follows the last.
fn play(problem: Problem, script: &str) -> (Vec<Question>, Next) {
    let (mut machine, mut bracket) = (machine(problem), problem.initial);
    let mut questions = Vec::new();
    for letter in script.chars() {
        let Some(question) = machine.next().question() else { break };
        let verdict = match letter {
            'y' => Verdict::Yes,
            'n' => Verdict::No,
            _ => Verdict::Timeout,
        };
        match verdict {
            Verdict::Yes => bracket.upper = bracket.upper.min(question.delta * (1.0 + problem.settings.eps_prime())),
            Verdict::No => bracket.lower = bracket.lower.max(question.delta),
            Verdict::Timeout => {}
        }
        machine.take(verdict, bracket, 1);
        questions.push(question);
    }
    (questions, machine.next())
}

fn summary(questions: &[Question]) -> String {
    let word = |q: &Question| format!("{}{}/{}", q.phase, q.rung.unwrap_or(0), q.packedness.unwrap_or(0));
    questions.iter().map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn fallible_scans_bisects_and_returns_one_step_above_the_last_yes() {
    let (questions, next) = play(problem(Driver::Fallible, 0.1, 2.4), "yyyynny");
    assert_eq!(summary(&questions), "check0/1 scan1/1 scan2/1 scan4/1 scan8/1 bisect6/1 bisect5/1");
    assert_eq!(questions[0].budget, Some(102_432));
    let Next::End(Ending::Bracketed { returned }) = next else { panic!("{next:?}") };
    assert!((returned - 2.4 / (1.0 + 0.1_f64 / 3.0).powi(4)).abs() < 1e-12);
}

#[test]
fn the_guess_doubles_only_when_the_rung_below_the_last_yes_timed_out() {
    let (questions, _) = play(problem(Driver::Fallible, 1.0, 1.0), "tyyytyy");
    assert_eq!(summary(&questions), "check0/1 check0/2 scan1/2 scan2/2 scan4/2 bisect3/2 check0/4");
    let (questions, next) = play(problem(Driver::Fallible, 1.0, 1.0), "yyytny");
    assert_eq!(summary(&questions), "check0/1 scan1/1 scan2/1 scan4/1 bisect3/1");
    assert!(matches!(next, Next::End(Ending::Bracketed { .. })));
}

#[test]
fn halving_never_asks_its_last_rung() {
    let (questions, next) = play(problem(Driver::Halving, 1.0, 8.0), "yynyyy");
    assert_eq!(summary(&questions), "check0/0 halve0/0 halve0/0 bisect1/0 bisect2/0");
    assert_eq!(
        questions.iter().map(|q| (q.delta * 100.0).round()).collect::<Vec<_>>(),
        [800.0, 400.0, 200.0, 300.0, 225.0]
    );
    assert!(matches!(next, Next::End(Ending::Bracketed { .. })));
}

#[test]
fn a_no_at_the_top_ends_the_search_and_is_an_error_only_for_the_users_bound() {
    for driver in [Driver::Fallible, Driver::Halving] {
        assert_eq!(play(problem(driver, 0.1, 3.0), "n").1, Next::End(Ending::Bracketed { returned: 3.0 }));
    }
    for driver in Driver::ALL {
        let mut problem = problem(driver, 0.1, 3.0);
        problem.settings = problem.settings.with_upper_bound(2.0).unwrap();
        assert_eq!(play(problem, "n").1, Next::End(Ending::UpperBoundTooSmall { bound: 2.0 }));
    }
}

#[test]
fn endless_yes_stops_at_the_resolution_and_a_bound_of_zero_asks_nothing() {
    for driver in Driver::ALL {
        for eps in [1.0, 1e-12] {
            let (questions, next) = play(problem(driver, eps, 1.0), &"y".repeat(100));
            assert_eq!(next, Next::End(Ending::BelowResolution));
            assert!(questions.iter().all(|question| question.delta > 4e-13));
        }
        assert_eq!(machine(problem(driver, 0.1, 0.0)).next(), Next::End(Ending::BelowResolution));
    }
}

#[test]
fn any_mix_of_yes_and_no_ends() {
    let mut rng = fastrand::Rng::with_seed(5);
    for driver in Driver::ALL {
        for eps in [1.0, 0.01, 1e-12] {
            for share in [0.0, 0.1, 0.5, 0.9] {
                let script: String = (0..400).map(|_| if rng.f64() < share { 'y' } else { 'n' }).collect();
                assert!(matches!(play(problem(driver, eps, 1.0), &script).1, Next::End(_)), "{driver} {eps} {script}");
            }
        }
    }
}

#[test]
fn fast_pushes_and_where_walls_gain_nothing_it_bisects() {
    let problem = Problem { initial: Bracket { lower: 1.0, upper: 64.0 }, ..problem(Driver::Fast, 0.001, 64.0) };
    assert_eq!(summary(&play(problem, "nn").0), "push0/0 push0/0");
    // Pushes alone would take 4,000 calls.
    let (_, next) = play(problem, &"n".repeat(400));
    assert!(matches!(next, Next::End(Ending::Bracketed { .. })), "{next:?}");
}

#[test]
fn after_a_timeout_fast_asks_only_where_the_theorem_holds() {
    let (questions, _) = play(problem(Driver::Fast, 0.1, 64.0), "tyynn");
    let phases: Vec<Phase> = questions.iter().map(|question| question.phase).collect();
    assert_eq!(phases, [Phase::Push, Phase::Halve, Phase::Halve, Phase::Halve, Phase::Bisect]);
    assert_eq!(questions[1].delta, 32.0);
    let (questions, _) = play(problem(Driver::Fast, 0.1, 64.0), "ttn");
    assert!(questions[2].phase == Phase::Push && questions[2].budget > questions[0].budget);
}
