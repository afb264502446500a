//! Whole screens. After a deliberate change, look at the program, then run with `INSTA_UPDATE=always`.

use insta::assert_snapshot;
use ratatui::style::Color;

use super::*;
use crate::tui::{Colours, Glyphs};

#[test]
fn the_gallery_and_a_whole_search() {
    let mut leash = Headless::new(Launch::new(Start::Gallery), 80, 24);
    assert_snapshot!("gallery", leash.screen());
    assert_snapshot!("opening", leash.press("↓ ↓ ↓ ↓ ↓ Enter").shows("greedy bound").screen());
    assert_snapshot!("yes", leash.press("→").screen());
    assert_snapshot!("no", leash.press("N").screen());
    assert_snapshot!("help", leash.press("?").screen());
}

#[test]
fn other_kinds_of_step_and_curve() {
    assert_snapshot!("timeout", open("timeout").press("T T").screen());
    // A call at a time: after a run, the camera is where the last picture that was finished on the way has left it.
    assert_snapshot!("britain", open_sized("britain", 160, 48).press("→ → → → → → → →").screen());
    let [p, q] =
        [&[[0.0], [10.0]][..], &[[0.0], [7.0], [2.0], [10.0]]].map(|vertices| crate::Curve::new(vertices).unwrap());
    assert_snapshot!("one_dimension", open_curves(p, q).press("End").screen());
}

#[test]
fn ascii_is_only_ascii_and_no_colour_has_none() {
    let mut leash = open("timeout");
    (leash.app.look.glyphs, leash.app.look.colours) = (Glyphs::Ascii, Colours::None);
    assert_snapshot!("ascii", leash.press("End").screen());
    for keys in [
        "Home", "T", "i", "Esc m", "m s", "b", "x", "y", "o", "c", "w", "G", "Esc E", "Esc ?", "Esc :", "Esc f",
        "Esc a", "t",
    ] {
        let frame = leash.press(keys).frame();
        assert!(leash.screen().is_ascii(), "{keys}\n{}", leash.screen());
        assert!(frame.content.iter().all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset), "{keys}");
    }
}

#[test]
fn blocks_use_no_braille_and_themes_paint_their_background() {
    let mut leash = open("britain");
    let has_braille = |leash: &Headless| leash.screen().contains(|c| ('\u{2800}'..='\u{28ff}').contains(&c));
    assert!(has_braille(&leash) && !has_braille(leash.press("A n")));
    let corner = |leash: &mut Headless| leash.press("L").frame()[(79, 23)].bg;
    assert_eq!(
        [(); 4].map(|()| corner(&mut leash)),
        [Color::Rgb(0x14, 0x17, 0x1c), Color::Rgb(255, 255, 255), Color::Rgb(255, 255, 255), Color::Reset]
    );
}

#[test]
fn a_small_terminal_gets_a_message_and_recovers() {
    open("helix")
        .event(&Event::Resize(60, 10))
        .shows("too small")
        .event(&Event::Resize(100, 30))
        .shows("oblique")
        .press("v")
        .shows("x–y plane");
}
