use super::*;
use crate::picture::Role;

#[test]
fn the_camera_keeps_still_while_the_gate_of_britain_narrows_shuts_and_opens() {
    let mut leash = open("britain");
    let aim = leash.press("→").shows("close up").shows("P 3,698→3,636").explorer().camera().view().aim();
    let mut shares = Vec::new();
    for _ in 2..=7 {
        assert_eq!(leash.press("→").shows("P 2,800 / Q 361").explorer().camera().view().aim(), aim);
        let close_up = leash.explorer().current_diagram().unwrap().nearest_view();
        assert!(close_up.share_of(|role| matches!(role, Role::Lost | Role::CutOff | Role::Gained)) > 0.005);
        shares.push(close_up.share_of(|role| matches!(role, Role::Reachable | Role::Gained)));
    }
    assert!(shares[3] < 0.6 * shares[2] && shares[4] > 1.4 * shares[3], "{shares:?}");
    leash.shows("distance 0.3708").shows("2,800").press("V").shows("whole").press("V l").shows("held").press("←");
    assert_ne!(leash.explorer().camera().view().aim(), aim);
    leash.press("l l l l F").lacks("held");
    assert!(leash.explorer().space_window().unwrap().contains([2799.0, 360.0]));
}

#[test]
fn small_pairs_stay_whole_and_have_their_grid_both_ways() {
    for sample in ["first-steps", "timeout", "ferry"] {
        let mut leash = open_sized(sample, 160, 48);
        let explorer = leash.press("End").lacks("close up").explorer();
        let size = crate::tui::layout::dots(explorer.layout().inside(crate::store::Pane::FreeSpace));
        let lines = explorer.current_diagram().unwrap().cell_lines(explorer.space_window().unwrap(), size, 5.0).strokes;
        let upright = lines.iter().filter(|line| line.points[0][0] == line.points[1][0]).count();
        assert!(upright > 3 && lines.len() - upright > 3, "{sample}");
    }
}

#[test]
fn zooming_closes_on_the_gate_and_a_sweep_is_followed() {
    let mut leash = open("britain");
    let window = leash.press("End ← 0 + + + + + + + + + +").explorer().space_window().unwrap();
    assert!(window.contains([2799.0, 360.0]) && window.span()[0] < 100.0);
    for keys in ["s", "↑ ↑ ↑ ↑ ↑ ↑ ↑ ↑ ↑ ↑", "End"] {
        let explorer = leash.press(keys).explorer();
        let (picture, window) = (explorer.current_diagram().unwrap(), explorer.space_window().unwrap());
        assert!(window.contains(picture.point(picture.place().unwrap())) && window.span()[0] < 20.0, "{keys}");
    }
}

#[test]
fn a_key_flips_the_simplification_and_another_reverses_q() {
    let mut leash = open("coil");
    let drawn = |leash: &Headless| {
        leash
            .explorer()
            .results()
            .curves(leash.explorer().camera().projection())
            .unwrap()
            .drawing
            .curves
            .p
            .curve
            .vertex_count()
    };
    assert!(drawn(leash.press("→")) < 40);
    assert_eq!(drawn(leash.press("U")), 720);
    let mut leash = open("ferry");
    leash.lacks("opposite").press("R").shows("Q reversed").shows("run opposite ways").press("R").lacks("opposite");
    leash.press("End Home → → y").lacks("has 0%");
}
