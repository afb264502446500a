//! A screen against its figure.

use super::*;
use crate::explain::scene::Content;
use crate::export::{self, Format, Order};
use crate::picture::{Layers, Mark, Symbol};
use crate::tui::pixels::{Pixels, Protocol};

/// Whether there is room for a dot on each vertex depends on the size, and so does where a cell's arrows stand.
fn marks(layers: &Layers) -> Vec<Mark> {
    let unplaced =
        |mark: Mark| if mark.symbol == Symbol::Heading([1.0, 0.0]) { Mark { at: [0.0; 2], ..mark } } else { mark };
    layers.overlay.marks.iter().copied().filter(|mark| mark.symbol != Symbol::Vertex).map(unplaced).collect()
}

#[test]
fn a_screen_and_its_figure_have_the_same_marks_legends_and_tables() {
    let folder = tempfile::tempdir().unwrap();
    let on_first_steps = [
        "Home",
        "→ →",
        "N",
        "End",
        "s →",
        "N s → →",
        "N s s",
        "N s → → s →",
        "d d → s →",
        "b",
        "x ↓",
        "w ↑",
        "y",
        "y o",
        "→ i ↑",
        "→ m",
        "G",
        "E n",
    ];
    let others = [("britain", "→ →"), ("britain", "→ V"), ("ferry", "→"), ("timeout", "T"), ("circuit", "K Enter")];
    for (index, (sample, keys)) in
        on_first_steps.map(|keys| ("first-steps", keys)).into_iter().chain(others).enumerate()
    {
        let (mut leash, path) = (open_sized(sample, 230, 48), folder.path().join(format!("{index}.svg")));
        leash.use_pixels(Pixels::usual(Protocol::Kitty));
        let on_screen = leash.press(keys).explorer().shown().scene();
        let placed = crate::tui::draw::draw(&leash.app, &mut leash.frame());
        let in_figure =
            export::scene_of(&leash.explorer().snapshot(), &Order::new(export::Content::Screen, Format::Svg));

        let pictures = in_figure.panels.iter().filter_map(|panel| panel.as_picture());
        for layers in pictures.map(|picture| &picture.layers) {
            assert!(placed.iter().any(|placed| marks(&placed.layers) == marks(layers)), "{sample}: {keys}");
        }
        let mut words = Vec::new();
        for (own, other) in on_screen.panels.iter().zip(&in_figure.panels) {
            assert_eq!((&own.title, &own.legend), (&other.title, &other.legend), "{sample}: {keys}");
            words.extend(own.legend.iter().map(|key| key.text.as_str()));
            if let (Content::Report(report), false) = (&own.content, own.title == "Search") {
                words.extend(texts(report).flat_map(str::split_whitespace));
            }
        }
        words.iter().for_each(|word| _ = leash.shows(word));
        leash.press("f 1").enter(path.to_str().unwrap()).shows("Wrote");
        let svg = std::fs::read_to_string(path).unwrap().replace("&apos;", "'");
        assert!(words.iter().all(|word| svg.contains(word)), "{sample}: {keys}: {words:?}");
    }
}
