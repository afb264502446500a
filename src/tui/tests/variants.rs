//! Loops, parts, hops, directions and scales, by keys.

use super::*;

#[test]
fn loops_are_offered_chosen_explained_and_searched() {
    let mut leash = open("circuit");
    leash.shows("Both curves are loops").shows("K, Enter takes that").press("K").shows("Settings").shows("[loops]");
    leash.shows("--closed").press("Enter").shows("loops").shows("just gets through").tells_all();
    leash.press("←").shows("no start works").tells_all().press("→").shows("just gets through");
    leash.press("Esc").shows("greedy bound").shows("Q starts where is best, at Q 3.").press("End").shows("Done");
    leash.press("K ← Enter").lacks("fallible  loops").shows("greedy bound");
}

#[test]
fn a_part_is_named_in_the_files_numbers_and_survives_editing_and_reversing() {
    let mut leash = open("segment");
    leash.shows("P is far shorter than Q").press("K Enter").shows("part of Q").shows("Q 10.48").tells_all();
    leash.press("E").shows("this is the plain distance").lacks("part of Q").press("→ Esc").shows("part of Q");
    leash.press("u Esc K ↓ ↓ → Enter R").lacks("Q reversed").press("S 3").enter("1").shows("plain distance");
}

#[test]
fn hops_show_both_numbers_and_where_they_part() {
    let [p, q] = [&[[0.0, 0.0], [100.0, 0.0]][..], &[[0.0, 0.0], [50.0, 50.0], [100.0, 0.0]]].map(crate::Curve::new);
    let mut leash = open_curves(p.unwrap(), q.unwrap());
    leash.press("K ↓ → Enter").shows("takes 70.71, and gliding along edges 50.").shows("and Q 2:").tells_all();
    leash.shows("reached").press("←").shows("do not get to the end").press("Esc").shows("continuous");
}

#[test]
fn lengths_are_typed_and_checked() {
    let mut leash = open("first-steps");
    leash.press("K ↓ ↓ ↓ ← Enter").enter("2").shows("one length for each of the 2 axes").enter("2,0.5").shows("scaled");
    open("ferry").press("K").lacks("Axes");
}

#[test]
fn the_choice_is_saved_and_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let [saved, figure] = ["saved.json", "why.svg"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    let mut leash = open("circuit");
    leash.press("K Enter f 1").enter(&figure).shows("Wrote");
    let text = std::fs::read_to_string(figure).unwrap();
    assert!(text.contains("loops, from Q") && text.contains("entry"));
    let before = leash.press("Esc n n n").screen();
    leash.press("W").enter(&saved).shows("Wrote");
    assert_eq!(open("one-cell").press("o").enter(&saved).screen(), before);
}

#[test]
fn the_frozen_exploration_of_format_3_opens_whole() {
    let mut leash = open("one-cell");
    leash.press("o").enter(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/exploration-3.json"));
    leash.shows("part of Q").shows("scaled").shows("Q reversed").shows("call 1");
    assert_eq!(leash.explorer().settings().upper_bound, crate::search::UpperBound::Grid);
}
