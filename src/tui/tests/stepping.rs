use crossterm::event::{KeyEventKind, KeyEventState};

use super::*;
use crate::input::samples::SAMPLES;
use crate::picture::Pane;
use crate::{Curve, Verdict};

#[test]
fn stepping_jumping_and_running() {
    let mut leash = open("first-steps");
    leash
        .lacks("call 1")
        .press("→ n")
        .shows("call 2 · scan Yes")
        .press("← p")
        .shows("greedy bound")
        .press("←")
        .shows("greedy bound");
    leash
        .press("End")
        .shows("call 9")
        .shows("Done:")
        .press("→")
        .shows("call 9")
        .press("g")
        .enter("6")
        .shows("call 6 · scan No");
    leash.press("g").enter("many").shows("not a call's number").enter("99").shows("call 9");
    let row = leash.press("Home").place_of("3 scan");
    leash.click(row).shows("call 3");
}

#[test]
fn running_until_something_happens() {
    let mut leash = open("timeout");
    leash
        .shows("budget ×0.004")
        .press("T")
        .shows("call 1 · check Timeout")
        .shows("c′ doubles: 1 → 2")
        .lacks("neither curve");
    leash
        .press("C")
        .shows("call 3 · scan Timeout")
        .shows("c′ doubles: 2 → 4")
        .press("P")
        .shows("call 4 · check")
        .lacks("c′ doubles");
    leash.press("N").shows("call 7 · scan No").press("T").shows("does not happen again").shows("call 8");
    open("tangle").press("T").shows("neither curve is 1-packed");
}

#[test]
fn every_step_of_every_sample_and_driver_is_explained_in_full_at_80_by_24() {
    for sample in SAMPLES.iter().filter(|sample| sample.name != "tangle") {
        let mut leash = open(sample.name);
        for _ in crate::Driver::ALL {
            while !leash.tells_all().has("Done:") {
                leash.press("→");
            }
            leash.press("Home d");
        }
    }
}

#[test]
fn playing_takes_a_step_a_tick_and_then_leaves_nothing_due() {
    let mut leash = open("one-cell");
    assert_eq!(leash.app.deadline(), None);
    leash.press("] Space").shows("▶ ×2").tick().shows("call 1").tick().shows("call 2").tick();
    assert_eq!(leash.app.deadline(), None);
    assert_eq!(leash.press("Space Space").app.deadline(), None);
}

#[test]
fn settings_change_in_place() {
    let mut leash = open("britain");
    leash.press("n n e").enter("2").shows("between 1e-12 and 1").enter("0.01").shows("ε 0.01").shows("call 2");
    leash.press("End d").shows("halving").shows("Done:").press("d").shows("push").shows("Done:");
    leash.press("d B").enter("1e-4").press("Home →");
    assert_eq!(leash.explorer().trace().unwrap().calls[0].verdict, Verdict::Timeout);
}

#[test]
fn a_release_is_not_a_press() {
    let release = KeyEvent {
        code: KeyCode::Right,
        modifiers: KeyModifiers::NONE,
        kind: KeyEventKind::Release,
        state: KeyEventState::NONE,
    };
    open("first-steps").event(&Event::Key(release)).lacks("call 1");
}

#[test]
fn both_pictures_zoom_and_pan_by_keys_and_by_mouse() {
    let mut leash = open("britain");
    let windows = |leash: &Headless| {
        [leash.explorer().shown().curves_window().unwrap(), leash.explorer().shown().space_window().unwrap()]
    };
    let whole = windows(leash.press("0"));
    let [_, space] = windows(leash.press("+ + l l"));
    assert!(space.span()[0] < whole[1].span()[0] / 2.0 && space.centre()[0] > whole[1].centre()[0]);
    let [curves, _] = windows(leash.press("Tab Tab + k"));
    assert!(curves.span()[1] < whole[0].span()[1] && curves.centre()[1] > whole[0].centre()[1]);
    assert_eq!(windows(leash.press("0")), whole);

    let at = leash.explorer().layout().inside(Pane::FreeSpace).as_position();
    let [_, corner] = windows(leash.mouse(MouseEventKind::ScrollUp, at));
    assert!(corner.min[0] < 40.0 && corner.max[1] > 495.0 && corner.min[1] > 100.0);
    let [_, dragged] = windows(leash.drag(Position::new(at.x + 6, at.y), at));
    assert!(dragged.min[0] > corner.min[0] + 500.0 && leash.explorer().camera().view().cursor.is_none());
    leash
        .press("z")
        .lacks("Curves")
        .shows("Free space")
        .press("Tab")
        .shows("RefineUpperBound")
        .lacks("Free space")
        .press("z")
        .shows("Curves");
}

#[test]
fn a_long_call_fills_in_live_and_keys_answer_and_cancel_it() {
    // Ten billion cells, all of them slow: it will not finish.
    let mut rng = fastrand::Rng::with_seed(1);
    let mut cloud =
        || Curve::new((0..100_000).map(|i| if i % 99_999 == 0 { [0.5, 0.5] } else { [rng.f64(), rng.f64()] })).unwrap();
    let mut leash = open_curves(cloud(), cloud());
    leash.press("d").send(&key("→"));
    let cells = |leash: &Headless| leash.explorer().shown().diagram().map_or(0, |scene| scene.cells);
    let mut seen = Vec::new();
    while seen.len() < 3 {
        leash.send(&Event::FocusGained);
        seen.extend(Some(cells(&leash)).filter(|&now| now > seen.last().copied().unwrap_or(0)));
    }
    leash.shows("call 1 · check running").send(&key("?"));
    leash.shows("Step back, or on").send(&key("Esc"));
    leash.press("Esc").shows("Cancelled").shows("greedy bound");
}

#[test]
fn a_key_with_alt_is_not_that_key_and_alt_backspace_takes_back_a_word() {
    open("first-steps").press("Alt-d").shows("fallible").press("g 2 Space x y Alt-Bksp Enter").shows("call 2");
}

#[test]
fn the_result_shows_a_best_walk_and_the_last_call_is_one_key_away() {
    let mut leash = open("britain");
    leash.press("End").shows("result").shows("d = 0.3646, which this best walk takes at P 2,800 / Q 361").tells_all();
    leash.lacks("lost").press("←").shows("call 7 · bisect").lacks("best walk").press("→").shows("best walk");
    leash.press("s").shows("call 7 ›").press("Esc ←").shows("call 6");
}
