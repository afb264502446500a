//! Stepping into calls.

use super::*;
use crate::explain::listing::{Line, Listing};
use crate::explain::{Part, words};
use crate::input::samples::SAMPLES;
use crate::picture::Symbol;
use crate::{Driver, Side};

#[test]
fn the_same_keys_step_over_into_and_out_at_every_depth() {
    let mut leash = open("first-steps");
    leash.press("s →").shows("call 0 › greedy walk ›").shows("step 2 of 11").shows("not taken");
    leash.press("End").shows("walk is over").press("→").shows("greedy bound").lacks("›");
    leash.press("→ s").shows("call 1 ›  simplify P").lacks("Yes:").press("s n").shows("ball 2 of 6");
    leash.press("Esc → →").shows("call 1 ›  sweep").press("s → →").shows("cell 3 of 20");
    leash.press("↑").shows("cell 4 of 20").press("↑").shows("cell 9 of 20").press("↓").shows("cell 4 of 20");
    leash.press("Home ←").shows("call 1 ›  sweep").press("s End").shows("is the goal").press("←").shows("cell 19 of");
    leash.press("→ →").shows("verdict").shows("d ≤ Δ+4μ").press("→").shows("call 1 · check Yes");
    leash.press("→ s s s s s s s s").shows("call 2 ›  simplify Q").press("Esc").shows("call 2 · scan Yes");
}

#[test]
fn a_line_is_run_to_by_its_number_or_by_a_click() {
    let mut leash = open_sized("timeout", 160, 48);
    leash.press("g ↓ ↓").enter("7").shows("call 1 · check Timeout").shows("c′ = 1 → 2");
    let line = leash.place_of("else No");
    leash.click(line).shows("call 7 · scan No");
    leash.press("Home → s → → s g ↓").enter("10").shows("Timeout. This is cell").shows("stop: no cell left");
    leash.press("g ↓").enter("1").shows("does not run again").press("g ↓").enter("11").shows("numbers 1 to 10");
    leash.press("Esc g").enter("5").shows("cell 5 of").press("g ↑ 7 ↓").enter("3").shows("call 7 › sweep ›  cell 3");
}

#[test]
fn a_sweep_has_a_frontier_and_ends_where_its_budget_does() {
    let mut leash = open("first-steps");
    leash.press("N s → → s → → V").shows("cell 3 of 10").shows("frontier");
    open("timeout").press("→ s → → s End ↑").shows("cell 81 of 81").shows("Timeout. This is cell 81");
}

#[test]
fn steps_play_to_the_end_of_their_part() {
    let mut leash = open("first-steps");
    leash.press("s Space").tick().tick().shows("step 3 of 11");
    while leash.app.deadline().is_some() {
        leash.tick();
    }
    leash.shows("step 11 of 11");
}

#[test]
fn a_probe_is_entered_at_its_own_length_and_a_counterexample_says_what_the_program_did() {
    let mut exploration = Exploration::of_sample(Sample::named("first-steps").unwrap()).with_probe(Some(3.0));
    exploration.said = Some(crate::explain::Said::Distance(3.0));
    let mut leash = Headless::new(Launch::new(Start::Opened(Box::new(Opened::Saved(exploration)))), 80, 24);
    leash.shows("the program answered 3").press("s").shows("probe › sweep ›  cell 1").shows("radius 3");
    leash.press("End").shows("No cell is left: No.").shows("the program answered 3");
    leash.press("Esc").shows("No at Δ = 3 on the original").press("o s →").shows("probe ›  simplify Q");
    leash.press("E ↑ Esc x").lacks("the program");
}

/// Goes through some steps of each part of `call`. Returns each part with the lines that were pointed at.
fn lines_pointed_at(leash: &mut Headless, call: usize, most: usize) -> Vec<(Part, Line)> {
    let mut pointed = Vec::new();
    leash.press("g").enter(&call.to_string()).press("s");
    while leash.explorer().is_inside() {
        leash.tells_all();
        for keys in ["Ctrl-l"].into_iter().chain(std::iter::repeat_n("s", most)).chain(["End"]) {
            let shown = leash.explorer().shown();
            if shown.request.inside().is_none_or(|inside| inside.part == Part::Verdict)
                || shown.progress().is_some_and(|own| own.is_last())
            {
                break;
            }
            let shown = leash.press(keys).tells_all().explorer().shown();
            let (Some(part), Some(told)) = (shown.request.stepped_part(), shown.step()) else { continue };
            let place = |line: &Line| Listing::of_part(part).lines.iter().position(|(own, _)| own == line).unwrap();
            assert!(told.state.ran.iter().map(place).is_sorted(), "{part:?}: {:?}", told.state);
            pointed.extend(told.state.ran.iter().map(|&line| (part, line)));
        }
        leash.press("→");
    }
    pointed
}

#[test]
fn every_step_is_told_in_full_at_80_by_24_and_every_line_of_a_part_is_run() {
    let mut pointed = Vec::new();
    for (sample, keys, calls) in [
        ("first-steps", "Home", 6..=7),
        ("coil", "Home", 1..=1),
        ("ferry", "Home", 0..=2),
        ("greedy-trap", "K End → Enter", 0..=0),
        ("greedy-doubling", "K End → Enter", 0..=0),
        ("first-steps", "d d", 1..=4),
        ("britain", "d d e 1 e - 6 Enter", 7..=9),
    ] {
        let mut leash = open(sample);
        leash.press(keys);
        pointed.extend(calls.flat_map(|call| lines_pointed_at(&mut leash, call, 14)));
    }
    for part in [Part::Greedy, Part::Grid, Part::Simplify(Side::P), Part::Sweep, Part::Staircase] {
        // A walk that is too long for its trial takes curves of many more dimensions.
        let wanted = Listing::of_part(part).lines.iter().filter(|(line, _)| *line != Line::Fails);
        wanted.for_each(|&(line, text)| assert!(pointed.contains(&(part, line)), "{part:?}: {text}"));
    }
}

/// Returns whether the words name a vertex at all. The last one that they name must be marked, and in view.
fn names_what_is_marked(leash: &Headless) -> bool {
    let (scene, comparison) = (leash.explorer().shown().scene(), leash.explorer().comparison());
    let named = scene
        .words
        .split(' ')
        .flat_map(|word| word.split("\u{a0}/\u{a0}"))
        .map(|word| word.trim_end_matches(['.', ',', ':']));
    let named = Vec::from_iter(named.filter(|word| word.starts_with("P\u{a0}") || word.starts_with("Q\u{a0}")));
    let Some(last) = named.last() else { return false };
    let layers = &scene.panels[1].as_picture().unwrap().layers;
    let in_view = layers.window.scaled([1.0 + 1e-9; 2], [0.5; 2]);
    let marks = layers
        .overlay
        .marks
        .iter()
        .filter(|mark| matches!(mark.symbol, Symbol::Shut | Symbol::Walker) && in_view.contains(mark.at));
    let marked =
        Vec::from_iter(marks.flat_map(|mark| [0, 1].map(|k| words::vertex(comparison, Side::BOTH[k], mark.at[k]))));
    assert!(marked.iter().any(|own| own == last), "{}: {marked:?}", scene.words);
    true
}

#[test]
fn words_and_picture_name_the_same_place_on_every_sample() {
    let mut checked = 0;
    for sample in &SAMPLES {
        let mut leash = open(sample.name);
        for driver in Driver::ALL {
            let is_too_slow = sample.name == "tangle" && driver != Driver::Fast;
            while !is_too_slow && !leash.explorer().is_at_the_result() {
                checked += usize::from(names_what_is_marked(leash.press("→")));
                if driver == Driver::Fast && !leash.explorer().is_at_the_result() {
                    leash.press("s");
                    for keys in ["→", "↑", "End", "←"] {
                        checked += usize::from(names_what_is_marked(leash.press(keys)));
                    }
                    leash.press("→ →");
                }
            }
            leash.press("Home d");
        }
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn any_step_is_saved_and_opens_again() {
    let folder = tempfile::tempdir().unwrap();
    for (index, keys) in ["s → →", "→ → s →", "→ s s →", "→ s → → s ↑", "d d → s →", "x ↓ s →"].into_iter().enumerate()
    {
        let (mut leash, path) = (open("first-steps"), folder.path().join(format!("{index}.json")));
        let words = leash.press(keys).explorer().shown().scene().words;
        leash.press("W").enter(path.to_str().unwrap()).shows("Wrote");
        let mut again = open("one-cell");
        assert_eq!(again.press("o").enter(path.to_str().unwrap()).explorer().shown().scene().words, words);
    }
}

#[test]
fn frozen_files_open_at_their_steps() {
    let frozen = |name| format!("{}/tests/formats/{name}", env!("CARGO_MANIFEST_DIR"));
    let mut leash = open("one-cell");
    leash
        .press("o")
        .enter(&frozen("exploration-4.json"))
        .shows("probe › sweep ›  cell 2")
        .shows("program answered 1.5");
    leash.press("Esc Esc o").enter(&frozen("lesson-2.toml")).shows("My own words").shows("inside");
    leash.press("Enter").shows("call 3 › sweep ›  cell 7").press("Enter").shows("staircase ›  step 2");
    leash.press("Enter").shows("a sweep not run").press("Enter").shows("overview");
}
