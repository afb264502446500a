//! Making a lesson by keys, and playing it.

use super::*;

impl Headless {
    fn add_stop(&mut self, file: &str, texts: &[&str]) -> &mut Self {
        if self.press("H").enter(file).has("New lesson") {
            self.enter("Week 3");
        }
        texts.iter().fold(self, |this, text| this.enter(text)).shows("Added stop")
    }

    /// The panes, without the rows that a stop's words take from them.
    fn state(&self) -> String {
        let (explorer, saved) = (self.explorer(), self.explorer().snapshot());
        format!(
            "{:?}",
            (
                saved.moment,
                explorer.tool(),
                saved.settings,
                saved.variant,
                saved.view.heat_map,
                saved.comparison.as_read()
            )
        )
    }
}

#[test]
fn each_stop_comes_back_as_it_was_added_and_the_file_keeps_what_was_written_by_hand() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("week.toml");
    let (file, mut leash, mut states) = (path.to_str().unwrap(), open("first-steps"), Vec::new());
    for keys in
        ["n n", "m x ← ←", "o", "Esc w ↑", "b", "E n ↑ Esc n s → →", "y o", "c", "G", "Esc R d", "K ↓ → Enter ←"]
    {
        states.push(leash.press(keys).state());
        leash.add_stop(file, &["A title", "Some \"words\" <b>.", ""]);
        std::fs::write(&path, std::fs::read_to_string(&path).unwrap() + "# mine").unwrap();
    }
    let text = std::fs::read_to_string(&path).unwrap();
    assert_eq!(["# mine\n", "[[pair]]", "sample ="].map(|words| text.matches(words).count()), [10, 2, 5], "{text}");
    assert!(text.contains("title = \"Week 3\""));
    leash.press("o").enter(file);
    for (index, state) in states.iter().enumerate() {
        assert_eq!(&leash.shows(&format!("Stop {} of 11", index + 1)).shows("Some \"words\" <b>.").state(), state);
        leash.event(&Event::Key(KeyCode::PageDown.into()));
    }
    leash.shows("the end of the lesson");
}

#[test]
fn an_answer_is_held_back_for_one_key_and_each_stop_is_live() {
    let mut leash = open("one-cell");
    leash.press("o").enter(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/lesson.toml"));
    leash.shows("Where should the owner wait").lacks("half-way").shows("Enter answer").tells_all();
    leash
        .press("Enter")
        .shows("Stop 1 of 5")
        .shows("half-way")
        .tells_all()
        .press("Enter")
        .shows("Stop 2")
        .lacks("already been");
    leash
        .press("Enter Enter Enter")
        .shows("call 3")
        .shows("knows nothing")
        .press("→")
        .shows("call 4")
        .lacks("knows nothing");
    leash.press("Esc").lacks("Stop 4").press("t").shows("Stop 4 of 5").shows("call 3");
}

#[test]
fn what_was_typed_outlasts_a_file_that_is_no_lesson() {
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("notes.txt");
    std::fs::write(&other, "precious").unwrap();
    let mut leash = open("one-cell");
    leash
        .press("H")
        .enter(other.to_str().unwrap())
        .lacks("New lesson")
        .enter("Title")
        .enter("Long thought")
        .enter("")
        .shows("not a lesson");
    leash.press("H").shows("Long thought");
    assert_eq!(std::fs::read_to_string(other).unwrap(), "precious");
}

#[test]
fn the_frozen_lesson_of_format_1_opens_whole() {
    let mut leash = open("one-cell");
    leash.press("o").enter(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/lesson-1.toml"));
    leash.shows("Stop 1 of 5").shows("Two crossings").shows("Earth").shows("best walk").press("Enter").shows("call 2");
    leash
        .shows("Heat map")
        .press("Enter")
        .shows("probe")
        .shows("Is 200 m enough?")
        .press("Enter")
        .shows("No: see the cross.");
    leash.press("Enter").shows("bottleneck").press("Enter").shows("part of Q").shows("overview");
}

#[test]
fn a_lesson_holds_every_stop_of_the_tour_as_it_was_set_with_the_lecturers_words() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("all.toml");
    let (file, mut leash) = (path.to_str().unwrap(), open("one-cell"));
    let pictures = |leash: &Headless| Vec::from_iter(leash.screen().lines().skip(1).take(14).map(str::to_owned));
    let mut screens = Vec::new();
    leash.press("t");
    for index in 0..crate::explain::tour::STOPS.len() {
        let edit = if index == 2 { "E n ↑ Esc" } else { "→" };
        screens.push(pictures(leash.press("→ Space → ↑").press(edit)));
        leash.add_stop(file, &["Mine", "My own words.", ""]).press("Enter");
    }
    leash.press("o").enter(file);
    for screen in screens {
        assert_eq!(pictures(leash.shows("Mine").shows("My own words.")), screen);
        leash.press("Enter");
    }
}

#[test]
fn a_stop_that_is_added_to_a_lesson_of_format_1_leaves_the_others_as_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let (path, old) = (folder.path().join("old.toml"), include_str!("../../../tests/formats/lesson-1.toml"));
    std::fs::write(&path, old).unwrap();
    open("one-cell").press("3").add_stop(path.to_str().unwrap(), &["Ball", "", ""]);
    assert!(std::fs::read_to_string(&path).unwrap().starts_with(&old.replace("format = 1", "format = 2")));
}
