//! Known answers: distances in 60-digit arithmetic, traces of a literal reading of the paper, and files.

use serde_json::json;

use super::*;

fn cases(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(fixture(&format!("cases/{name}.jsonl"))).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn folder_with(case: &Value) -> Folder {
    let folder = Folder::new();
    folder.write("pair.json", json!({"p": case["p"], "q": case["q"]}).to_string());
    folder
}

fn slack(case: &Value) -> f64 {
    let vertices = ["p", "q"].into_iter().flat_map(|side| case[side].as_array().unwrap());
    1e-12 * vertices.flat_map(|vertex| vertex.as_array().unwrap()).map(|x| number(x).abs()).fold(0.0, f64::max)
}

#[track_caller]
fn assert_brackets(report: &Value, truth: f64, eps: f64, slack: f64) {
    let (lower, upper) = (number(&report["lower"]), number(&report["distance"]));
    assert!(
        lower - slack <= truth && truth <= upper + slack && upper <= (1.0 + eps) * lower + slack,
        "{truth} against {report}"
    );
}

#[test]
fn every_driver_brackets_every_distance_and_certifies_it() {
    for case in cases("distances") {
        let (folder, truth, slack) = (folder_with(&case), number(&case["distance"]), slack(&case));
        for (driver, eps) in [("fallible", 0.1), ("halving", 0.001), ("fast", 1.0), ("fast", 1e-12)] {
            let report = folder
                .leash(&format!("distance pair.json --json --driver {driver} --eps {eps} --certificate proof.json"))
                .json();
            assert_brackets(&report, truth, eps, slack);
            let proved = folder.leash("verify pair.json --certificate proof.json --json").json();
            assert_brackets(
                &json!({"lower": proved["lower"].as_f64().unwrap_or(0.0), "distance": proved["upper"]}),
                truth,
                eps,
                slack,
            );
        }
    }
}

#[test]
fn decisions_fall_on_the_right_side_and_are_certified() {
    for case in cases("distances") {
        let (folder, truth) = (folder_with(&case), number(&case["distance"]));
        let margin = 1e-9 * truth + slack(&case);
        for (delta, within) in
            [(truth + margin, true), (truth - margin, false)].into_iter().filter(|(delta, _)| *delta >= 0.0)
        {
            assert_eq!(
                folder.leash(&format!("decide pair.json --json --delta {delta:e} --certificate proof.json")).json()["within"],
                within
            );
            let proved = folder.leash("verify pair.json --certificate proof.json --json").json();
            assert!(
                (number(&proved[if within { "upper" } else { "lower" }]) - delta).abs() <= 2.0 * margin,
                "{}",
                case["name"]
            );
        }
    }
}

#[test]
fn an_altered_certificate_fails_on_every_case() {
    for case in cases("distances") {
        let folder = folder_with(&case);
        folder.leash("distance pair.json --certificate proof.json").text();
        let honest: Value = serde_json::from_str(&folder.read("proof.json")).unwrap();
        folder
            .write("proof.json", serde_json::to_string_pretty(&honest).unwrap())
            .leash("verify pair.json --certificate proof.json")
            .text();
        for (pointer, value) in [
            ("/upper/bound", json!(-1)),
            ("/upper/points/0/1", json!(0.5)),
            ("/upper/points", json!([])),
            ("/upper", json!("x")),
        ] {
            let mut altered = honest.clone();
            *altered.pointer_mut(pointer).unwrap() = value;
            folder
                .write("altered.json", altered.to_string())
                .leash("verify pair.json --certificate altered.json")
                .fails(1, "altered.json");
        }
        folder.leash("verify --sample helix --certificate proof.json").fails(1, "other curves");
    }
}

#[test]
fn traces_are_the_papers_call_for_call() {
    let assert_close =
        |got: &Value, wanted: &Value| assert!((number(got) / number(wanted) - 1.0).abs() < 1e-9, "{got} for {wanted}");
    for case in cases("traces") {
        let flags = format!(
            "--driver {} --eps {} --budget-scale {}",
            case["driver"].as_str().unwrap(),
            case["eps"],
            case["budget_scale"]
        );
        let trace = folder_with(&case).leash(&format!("trace pair.json {flags}")).json();
        assert_close(&trace["greedy"], &case["greedy"]);
        assert_close(&trace["returned"], &case["returned"]);
        let [calls, wanted] = [&trace, &case].map(|value| value["calls"].as_array().unwrap());
        assert_eq!(calls.len(), wanted.len());
        for (call, wanted) in calls.iter().zip(wanted) {
            assert_close(&call["delta"], &wanted["delta"]);
            for key in ["phase", "c", "verdict", "simplified", "cells"] {
                assert_eq!(call[key], wanted[key], "{key} in {}", case["name"]);
            }
        }
    }
}

#[test]
fn files_give_their_distance_or_their_error() {
    for case in cases("files") {
        let names: Vec<&str> = case["args"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect();
        let run = run(&fixture("files"), &format!("distance {} --json --eps 1e-4", names.join(" ")), b"");
        if let Some(words) = case["error"].as_array() {
            words.iter().for_each(|word| run.fails(2, word.as_str().unwrap()));
            continue;
        }
        assert!(case["warning"].is_null() || run.errors.starts_with("warning: "), "{names:?}");
        let (report, truth) = (run.json(), number(&case["distance"]));
        assert_eq!(report["unit"], case["unit"]);
        assert_brackets(&report, truth, 1e-4, truth * if case["unit"].is_null() { 1e-9 } else { 2e-5 });
    }
}

#[test]
fn real_and_polar_distances() {
    let folder = Folder::new();
    assert_brackets(&folder.leash("distance --sample britain --exact --json").json(), 0.364_550_485_4, 1e-12, 1e-9);
    // Straight over the pole, against a detour a hundredth of a degree from it, where a degree is 111,694 m.
    folder.write("over.csv", "lon,lat\n0,89\n180,89\n").write("beside.csv", "lon,lat\n0,89\n90,89.99\n-180,89\n");
    assert_brackets(&folder.leash("distance over.csv beside.csv --exact --json").json(), 1116.94, 1e-12, 0.03);
}
