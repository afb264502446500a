//! Forms, the help, notices and the key bar.

use super::*;
use crate::Driver;
use crate::picture::Pane;
use crate::search::UpperBound;
use crate::tui::help::{FIRST_PAGE, Row};

#[test]
fn one_form_holds_all_settings_and_takes_all_or_none() {
    let mut leash = open("first-steps");
    leash
        .press("K ↓ ↓ ← ↓ ↓ → ↓ 7 ↓ 2 ↓ ← Enter")
        .shows("Δ⁺")
        .enter("9")
        .shows("between 1e-12 and 1")
        .lacks("Q reversed P");
    assert_eq!(leash.explorer().settings().driver, Driver::Fallible);
    let settings = leash.enter("0.5").shows("Q reversed").explorer().settings();
    assert_eq!((settings.driver, settings.eps, settings.budget_scale), (Driver::Halving, 0.5, 2.0));
    assert_eq!(settings.upper_bound, UpperBound::Given(9.0));
    assert_eq!(leash.press("K Esc e Enter").explorer().settings(), settings);
}

#[test]
fn only_the_form_of_all_settings_takes_what_the_hint_offers() {
    open("circuit").press("e").enter("0.5").shows("Both curves are loops").press("K Enter").shows("overview");
    open("ferry").press("R").shows("opposite ways").press("K Enter").lacks("Q reversed").lacks("opposite");
}

#[test]
fn one_form_saves_each_of_four_things() {
    let folder = tempfile::tempdir().unwrap();
    let kinds = [("W", "a.json", "leash exploration"), ("W →", "b.json", "{\"p\""), ("W → → ↓ ↓", "c.svg", "<svg")];
    for (keys, name, opening) in kinds {
        let path = folder.path().join(name);
        open("one-cell").press(keys).enter(path.to_str().unwrap()).shows("Wrote");
        assert!(std::fs::read_to_string(path).unwrap().contains(opening), "{name}");
    }
    open("one-cell")
        .press("W ←")
        .shows("[lesson's stop]")
        .shows("Stop title")
        .press("← ↓ 5")
        .shows("one-cell-walk.gif");
}

#[test]
fn text_is_edited_at_a_cursor() {
    let mut leash = open("first-steps");
    leash.press("g é 1 2 ← ← Bksp → 0 Home 9").shows("Call 9102").press("End Bksp Bksp Bksp Enter").shows("call 9");
}

#[test]
fn the_first_page_of_help_is_whole_on_the_smallest_screen_and_no_shortcut_is_advertised() {
    let mut leash = open("first-steps");
    leash.press("?");
    for row in FIRST_PAGE.concat() {
        if let Row::Keys(_, words) | Row::Heading(words) = row {
            leash.shows(words);
        }
    }
    leash.press("↓").shows("Run to the result").press("↑").shows("Start from").press("w").shows("best walk");
    open_sized("first-steps", 200, 48)
        .press("? ↓")
        .shows("Settings: ε")
        .lacks("Reverse Q")
        .press("Esc :")
        .enter("reverse")
        .shows("Q reversed");
}

#[test]
fn the_entries_of_the_key_bar_can_be_clicked() {
    let mut leash = open("first-steps");
    let mut click = |words: &str, outcome: &str| {
        let bar = leash.screen().lines().last().unwrap().to_owned();
        let x = bar.split_once(words).unwrap_or_else(|| panic!("no {words} in {bar}")).0.chars().count() as u16;
        leash.click(Position::new(x, 23)).shows(outcome);
    };
    click("step", "call 1");
    click("→", "call 2");
    click("←", "call 1");
    click("settings", "First bound");
    click("cancel", "call 1");
    click("help", "Start from");
}

#[test]
fn a_notice_takes_two_rows_at_most_and_hides_no_axis_or_legend() {
    let mut leash = open("circuit");
    leash.shows("Both curves are loops").shows("━P ━Q").shows("■ free").shows("log Δ").shows("┴").tells_all();
    let lowest = leash.explorer().layout().pane(Pane::Curves).bottom();
    let name = format!("{}.csv", "long ".repeat(50));
    leash.press("o").enter(&format!("'{name}'")).shows("? shows all").shows("■ free").tells_all();
    assert_eq!(leash.explorer().layout().pane(Pane::Curves).bottom(), lowest);
    leash.press("?").shows("In full").shows(".csv");
}

#[test]
fn a_first_look_is_of_the_tour_and_of_the_whole_coast() {
    Headless::new(Launch::new(Start::Gallery), 80, 24).shows("▶ Take the tour").press("Enter").shows("Tour 1.1");
    open("britain").lacks("close up").press("→").shows("close up");
}
