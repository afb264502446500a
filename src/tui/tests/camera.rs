use super::*;
use crate::picture::curves::Drawing;
use crate::picture::{Pane, Role, Window};

#[test]
fn the_camera_keeps_still_while_the_gate_of_britain_narrows_shuts_and_opens() {
    let mut leash = open("britain");
    let aim = leash.press("→").shows("close up").shows("P 3,698→3,636").explorer().camera().view().aim();
    let mut shares = Vec::new();
    for _ in 2..=7 {
        assert_eq!(leash.press("→").explorer().camera().view().aim(), aim);
        let close_up = leash.explorer().shown().finished().unwrap().nearest_view();
        assert!(close_up.share_of(|role| matches!(role, Role::Lost | Role::CutOff | Role::Gained)) > 0.005);
        shares.push(close_up.share_of(|role| matches!(role, Role::Reachable | Role::Gained)));
    }
    assert!(shares[3] < 0.6 * shares[2] && shares[4] > 1.4 * shares[3], "{shares:?}");
    leash.shows("d ≤ 0.3708").shows("2,800").press("V").shows("whole").press("V l").shows("F follow").press("←");
    assert_ne!(leash.explorer().camera().view().aim(), aim);
    leash.press("l l l l F").lacks("F follow");
    assert!(leash.explorer().shown().space_window().unwrap().contains([2799.0, 360.0]));
}

#[test]
fn small_pairs_stay_whole_and_have_their_grid_both_ways() {
    for sample in ["first-steps", "timeout", "ferry"] {
        let mut leash = open_sized(sample, 160, 48);
        let explorer = leash.press("End").lacks("close up").explorer();
        let size = crate::tui::layout::dots(explorer.layout().inside(Pane::FreeSpace));
        let lines = explorer
            .shown()
            .finished()
            .unwrap()
            .cell_lines(explorer.shown().space_window().unwrap(), size, 5.0)
            .strokes;
        let upright = lines.iter().filter(|line| line.points[0][0] == line.points[1][0]).count();
        assert!(upright > 3 && lines.len() - upright > 3, "{sample}");
    }
}

#[test]
fn zooming_closes_on_the_gate_and_a_sweep_is_followed() {
    let mut leash = open("britain");
    let window = leash.press("End ← 0 + + + + + + + + + +").explorer().shown().space_window().unwrap();
    assert!(window.contains([2799.0, 360.0]) && window.span()[0] < 100.0);
    for keys in ["s → → s", "↑ ↑ ↑ ↑ ↑ ↑ ↑ ↑ ↑ ↑", "End"] {
        let explorer = leash.press(keys).explorer();
        let (picture, window) = (explorer.shown().finished().unwrap(), explorer.shown().space_window().unwrap());
        assert!(window.contains(picture.point(picture.place().unwrap())) && window.span()[0] < 20.0, "{keys}");
    }
}

#[test]
fn a_key_flips_the_simplification_and_another_reverses_q() {
    let mut leash = open("coil");
    let drawn = |leash: &Headless| leash.explorer().shown().curves().unwrap().drawing.curves.p.curve.vertex_count();
    assert!(drawn(leash.press("→")) < 40);
    assert_eq!(drawn(leash.press("U")), 720);
    let mut leash = open("ferry");
    leash.lacks("opposite").press("R").shows("Q reversed").shows("run opposite ways").press("R").lacks("opposite");
    leash.press("End Home → → y").lacks("has 0%");
}

/// Checks that the gate is marked on the screen: as a walker or a cross in the free space, and as walkers on the curves.
fn shows_its_gate(leash: &Headless) {
    let (explorer, frame) = (leash.explorer(), leash.frame());
    let picture = explorer.shown().finished().unwrap();
    let drawing = Drawing { projection: explorer.camera().projection(), curves: picture.curves.clone() };
    let is_marked = |pane: Pane, window: Window, point| {
        let (area, [across, up]) = (explorer.layout().inside(pane), window.shares(point));
        let [x, y] = [
            f64::from(area.x) + across * f64::from(area.width),
            f64::from(area.bottom()) - up * f64::from(area.height),
        ];
        let is_near = |at: &Position| (f64::from(at.x) + 0.5 - x).abs().max((f64::from(at.y) + 0.5 - y).abs()) <= 1.0;
        area.positions().filter(is_near).any(|at| ["●", "X"].contains(&frame[at].symbol()))
    };
    for link in picture.gate().into_iter().flat_map(|gate| gate.links) {
        let on_curves =
            drawing.ends_of(link).map(|end| is_marked(Pane::Curves, explorer.shown().curves_window().unwrap(), end));
        let in_free_space = is_marked(Pane::FreeSpace, explorer.shown().space_window().unwrap(), picture.point(link));
        assert!(on_curves == [true; 2] && in_free_space, "{on_curves:?} {in_free_space}\n{}", leash.screen());
    }
}

#[test]
fn what_the_sentence_names_is_in_view_on_real_and_random_pairs_at_several_sizes() {
    let mut rng = fastrand::Rng::with_seed(25);
    let mut wander = |count: usize| {
        let mut at = [0.0; 2];
        let step = |_| {
            at = at.map(|x| x + rng.f64() - 0.45);
            at
        };
        crate::Curve::new((0..count).map(step)).unwrap()
    };
    let random = (0..12).map(|index| open_curves(wander(5 + 30 * index), wander(120 - 9 * index)));
    for (index, mut leash) in ["britain", "ferry", "commute"].map(open).into_iter().chain(random).enumerate() {
        let (width, height) = [(120, 36), (80, 24), (160, 48)][index % 3];
        leash.event(&Event::Resize(width, height));
        for keys in ["Home", "→", "→", "→", "End", "←"] {
            shows_its_gate(leash.press(keys));
        }
    }
}
