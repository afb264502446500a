use std::fs;

use super::*;
use crate::{Comparison, ReadOptions};

fn fixture(name: &str) -> String {
    format!("{}/tests/{name}", env!("CARGO_MANIFEST_DIR"))
}

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn file(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }
}

#[test]
fn opening_files_and_picking_curves() {
    let mut leash = open("one-cell");
    leash.press("o").enter(&fixture("files/typo.csv")).shows("line 7").shows("one-cell");
    leash
        .press("o")
        .enter(&format!("'{}' '{}#owner'", fixture("files/q.csv"), fixture("files/pair.csv")))
        .shows("q.csv · pair.csv#owner");
    leash
        .press("o")
        .enter(&fixture("files/fleet.geojson"))
        .shows("Pick P")
        .shows("2 second")
        .press("Enter ↓")
        .shows("Pick Q")
        .shows("11 vertices");
    leash.press("Enter b").shows("279.255").press("O").shows("Pick P");
    leash
        .press("Enter Ctrl-o")
        .enter(&fixture("files/q.csv"))
        .shows("4 q.csv")
        .shows("--planar")
        .press("Enter")
        .shows("Pick Q");
}

#[test]
fn tab_completes_a_path() {
    let folder = Folder::new();
    fs::copy(fixture("files/pair.json"), folder.file("my pair.json")).unwrap();
    let mut leash = open("one-cell");
    folder
        .file("my")
        .chars()
        .fold(leash.press("o"), |leash, c| leash.event(&key(&c.to_string())))
        .press("Tab Enter")
        .shows("my pair.json p · q");
}

#[test]
fn a_saved_exploration_opens_on_the_same_screen() {
    let folder = Folder::new();
    for (sample, keys) in [("helix", "d n n v v + l m i ← Tab Tab +"), ("ferry", "End x ← o z"), ("timeout", "T T")]
    {
        let (mut leash, path) = (open(sample), folder.file(sample));
        let before = leash.press(keys).screen();
        leash.press("Ctrl-s").enter(&path).shows("Wrote");
        assert_eq!(open("one-cell").press("o").enter(&path).screen(), before);
    }
}

#[test]
fn the_frozen_exploration_of_format_1_opens_whole() {
    let mut leash = open("one-cell");
    leash
        .press("o")
        .enter(&fixture("formats/exploration-1.json"))
        .shows("frozen")
        .shows("ε 0.25 halving")
        .shows("x–z plane")
        .shows("Heat map");
    leash.shows("Inspect").shows("Δ = 1.5 on the simplified").press("Esc Esc").shows("call 2");
    let state = leash.explorer().snapshot();
    assert_eq!(state.view.camera, crate::picture::CameraMode::Held);
    assert_eq!((state.settings.budget_scale, state.settings.given_bound()), (0.5, Some(9.0)));
    assert_eq!(
        (state.comparison.pair().q().last(), state.view.free_space.unwrap().max),
        (&[10.0, 1.0, 2.5][..], [2.0, 2.5])
    );
    assert_eq!((state.view.curves.unwrap().min, state.comparison.choices.q.label.as_str()), ([-1.0, -2.0], "dog.csv"));
}

#[test]
fn the_frozen_exploration_of_format_2_opens_whole() {
    let mut leash = open("one-cell");
    leash
        .press("o")
        .enter(&fixture("formats/exploration-2.json"))
        .shows("Q reversed")
        .shows("Originals")
        .shows("call 2");
    let view = leash.shows("Free space whole").explorer().camera().view();
    assert_eq!(view.free_space.unwrap().max, [2.0, 2.5]);
}

#[test]
fn an_exploration_whose_call_is_gone_opens_at_the_last() {
    let (folder, mut leash) = (Folder::new(), open("backtrack"));
    let (last, path) = (leash.press("d d End ←").shows("fast").screen(), folder.file("old.json"));
    leash.press("Ctrl-s").enter(&path).shows("Wrote");
    let call = format!("\"call\": {}", leash.explorer().call());
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.contains(&call));
    fs::write(&path, text.replace(&call, "\"call\": 99")).unwrap();
    assert_eq!(open("one-cell").press("o").enter(&path).screen(), last);
}

#[test]
fn a_figure_is_of_the_tool_on_screen() {
    let folder = Folder::new();
    let tools = [
        ("End b", "the bottleneck, at d = 3.659"),
        ("End x ↓", "No at"),
        ("N s → → s → →", "call 6 › sweep › cell 3 of 10"),
        ("w", "a walk with"),
    ];
    for (index, (keys, heading)) in tools.into_iter().enumerate() {
        let path = folder.file(&format!("{index}.svg"));
        open("first-steps").press(keys).press("f 3").enter(&path).shows("Wrote");
        assert!(fs::read_to_string(path).unwrap().contains(heading), "{heading}");
    }
}

#[test]
fn writing_asks_first_spares_inputs_and_survives_failure() {
    let folder = Folder::new();
    let (input, taken) = (folder.file("input.json"), folder.file("taken.json"));
    fs::copy(fixture("files/pair.json"), &input).unwrap();
    fs::write(&taken, "precious").unwrap();
    let mut leash = open("one-cell");
    leash.press("o").enter(&input).press("E → Esc X").enter(&input).shows("input file").press("Esc");
    leash.press("X").enter(&folder.file("no/such/folder.json")).shows("cannot write").shows("*input.json");
    leash.press("X").enter(&taken).shows("Overwrite").press("n");
    assert_eq!(fs::read_to_string(&taken).unwrap(), "precious");
    leash.press("X").enter(&taken).press("y").shows("Wrote").lacks("*input.json");
    assert_eq!(
        Comparison::read(taken.as_ref(), None, &ReadOptions::default()).unwrap().pair(),
        leash.explorer().comparison().pair()
    );
    assert_eq!(fs::read(&input).unwrap(), fs::read(fixture("files/pair.json")).unwrap());
}

#[test]
fn a_figure_is_of_the_call_on_screen() {
    let folder = Folder::new();
    let mut leash = open("first-steps");
    leash
        .press("N f 3")
        .enter("figure.jpg")
        .shows("must end in .svg")
        .press("Ctrl-u")
        .enter(&folder.file("figure.svg"))
        .shows("Wrote");
    assert!(fs::read_to_string(folder.file("figure.svg")).unwrap().contains("call 6, No at"));
}

#[test]
fn shrinking_writes_a_small_pair_and_can_be_undone() {
    let folder = Folder::new();
    let mut leash = open("greedy-trap");
    leash
        .press("S 1")
        .shows("Nothing to shrink")
        .press("S 2 Enter")
        .shows("and still the greedy bound")
        .enter(&folder.file("small.json"));
    let small = Comparison::read(folder.file("small.json").as_ref(), None, &ReadOptions::default()).unwrap();
    let mut search = crate::Search::new(small.pair(), crate::Settings::EXACT);
    assert!(small.pair().vertex_total() < 20 && search.greedy_bound() >= 9.99 * search.finish().unwrap().upper);
    leash.press("u").shows("P 320").press("S 3").enter("0.5").shows("P has 4 of 320 vertices and Q 5");
    open("timeout").press("S 1").shows("still fallible times out").press("Esc T").shows("enough? Timeout");
}

#[test]
fn the_picker_filters_and_ranks() {
    let folder = tempfile::tempdir().unwrap();
    let zigzag: String = (0..40).map(|step| format!("[{}, 0.5],", step % 2 * 9)).collect();
    let curves = format!(
        r#"{{"base": [[0,0],[9,0]], "far": [[0,7],[9,7]], "wild": [{zigzag}[9,0]], "close": [[0,1],[9,1]], "line": [[1]]}}"#
    );
    std::fs::write(folder.path().join("many.json"), curves).unwrap();
    let mut leash = open("one-cell");
    leash.press("o").enter(folder.path().join("many.json").to_str().unwrap()).shows("1 of 5");
    leash.press("t a x i").shows("filter: taxi").press("Esc");
    leash.press("w x").shows("No curve is left").press("Enter Bksp").shows("3 wild").lacks("2 far");
    leash.press("Esc Ctrl-f b a Enter").shows("Against 1 base").press("Tab").shows("▶ 4 close 1 ").shows("5 line -");
    leash.press("Tab").shows("most cells").shows("▶ 3 wild").press("Enter").shows("P 2 · Q 41");
}
