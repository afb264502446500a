//! The steps inside a call, as JSON and as figures.

use serde_json::json;

use super::*;

#[test]
fn trace_gives_the_steps_of_one_call_in_the_numbers_of_the_files() {
    let folder = Folder::new();
    folder.write("p.csv", "0,0\n10,0\n").write("q.csv", "0,3\n0.001,3\n10,3\n");
    let inside = folder.leash("trace p.csv q.csv --eps 1 --upper-bound 4.285714285714286 --call 1").json();
    assert_eq!((&inside["call"], &inside["kept"]), (&json!(1), &json!([[1, 2], [1, 3]])));
    let [cell] = &inside["steps"].as_array().unwrap()[..] else { panic!("{inside}") };
    // At a radius of 5, an end of one edge sees 4 of the other's 10.
    assert!((number(&inside["radius"]) - 5.0).abs() < 1e-12 && (number(&cell["top"][0]) - 0.6).abs() < 1e-9);
    assert_eq!((&cell["kind"], &cell["cell"], number(&cell["right"][1])), (&json!("cell"), &json!([1, 1]), 1.0));

    let reversed = folder.leash("trace p.csv q.csv --reverse q --upper-bound grid --call 0").json();
    let steps = reversed["steps"].as_array().unwrap();
    assert_eq!([&steps[0]["kind"], &steps[0]["q"], &reversed["kept"]], [&json!("walk"), &json!(3.0), &json!(null)]);
    assert_eq!(steps[steps.len() - 1]["kind"], "trial");

    let stairs = folder.leash("trace --sample first-steps --driver fast --call 1").json();
    let kinds = Vec::from_iter(stairs["steps"].as_array().unwrap().iter().map(|step| step["kind"].as_str().unwrap()));
    assert_eq!(kinds, ["start", "corner", "stall", "dead-end", "end"]);
    folder.leash("trace --sample first-steps --call 10").fails(2, "ends with call 9");
}

#[test]
fn plot_draws_any_step_and_refuses_one_that_there_is_not() {
    let folder = Folder::new();
    for (flags, words) in [
        ("--call 3 --step 7", "call 3 › sweep › cell 7 of 20"),
        ("--call 0 --step 2", "not taken"),
        ("--call 0 --step grid:2 --upper-bound grid", "trial 2"),
        ("--call 1 --step simplify-q:2", "simplify Q › ball 2"),
        ("--call 1 --step verdict", "FallibleDecider"),
        ("--call 1 --step 2 --driver fast", "staircase"),
        ("--delta 3 --step 2", "probe › sweep › cell 2"),
    ] {
        folder.leash(&format!("plot --sample first-steps {flags} -o step.svg")).text();
        assert!(folder.read("step.svg").contains(words), "{flags}");
    }
    folder.leash("plot --sample first-steps --call 3 --step 7 -o steps.html").text();
    assert_eq!(folder.read("steps.html").matches("<figure").count(), 17);
    for (step, words) in [("21", "ends with step 20"), ("staircase:1", "only: simplify P"), ("0", "number from 1")] {
        folder.leash(&format!("plot --sample first-steps --call 3 --step {step} -o no.svg")).fails(2, words);
    }
}
