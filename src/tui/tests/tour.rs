use super::*;
use crate::explain::scene::Content;
use crate::explain::tour::{Chapter, STOPS};
use crate::picture::Pane;

fn tour(chapter: Chapter) -> Headless {
    Headless::new(Launch::new(Start::Tour(chapter.stops().start)), 80, 24)
}

impl Headless {
    /// Checks that all that the stop has to say is on the screen.
    fn shows_the_whole_stop(&mut self) -> &mut Self {
        let tour = self.app.touring().unwrap();
        let (title, scene) = (STOPS[tour.index].title, tour.scene().unwrap().clone());
        self.shows(title).shows("Enter next stop").tells_all();
        for phrase in &scene.status {
            self.shows(&phrase.text);
        }
        for panel in &scene.panels {
            self.shows(&panel.title);
            panel.legend.iter().for_each(|key| _ = self.shows(&key.text));
            if let Content::Report(report) = &panel.content {
                texts(report).for_each(|text| _ = self.shows(text));
            }
        }
        self
    }
}

#[test]
fn every_stop_fits_the_smallest_screen_and_shows_the_way_on() {
    let mut leash = Headless::new(Launch::new(Start::Gallery), 80, 24);
    leash.shows("the shortest leash").shows("Take the tour").press("t");
    for _ in STOPS {
        for keys in ["Home", "→ Space", "↑ ↑ → → → → → →", "↓ ←"] {
            leash.press(keys).shows_the_whole_stop();
        }
        leash.press("Enter");
    }
    leash.shows("the end of the tour").lacks("Tour 3.");
}

#[test]
fn the_first_stop_has_no_word_that_is_still_to_come_and_is_already_walking() {
    let mut leash = tour(Chapter::Distance);
    leash.shows("owner").shows("dog").shows("leash now 2.5 ");
    for word in ["reachable", "radius", "fallible", "ε", "Δ", "Free space"] {
        leash.lacks(word);
    }
    assert_eq!(leash.tick().tick().tick().lacks("leash now 2.5 ").press("Space").app.deadline(), None);
}

#[test]
fn the_students_walk_is_measured_and_goes_on_to_the_map() {
    let mut leash = tour(Chapter::Distance);
    leash.press("Enter → → → → → →").shows("leash now 4.03").shows("longest so far 4.03").press("←").lacks("4.03");
    leash.press("→ Enter").shows("longest so far 4.03").shows("this walk");
    leash.press(&["Space"; 30].join(" ")).shows("You made it!");
}

#[test]
fn chapters_are_entered_directly_and_the_tour_can_be_left_and_resumed() {
    let mut leash = open("one-cell");
    leash.press("2").shows("Tour 2.1").press("Space").shows("Yes.").press("↓ ↓ ↓ ↓ Space").shows("after 2 questions");
    leash.press("3 Enter").shows("Tour 3.2").press("Esc").lacks("Tour 3").shows("Search");
    leash.press("a Enter t").shows("Tour 3.2").press("Bksp Bksp").shows("Tour 2.9").press("→").shows("call 1");
}

#[test]
fn the_ball_follows_the_mouse_and_edits_carry_through_the_chapter() {
    let mut leash = tour(Chapter::Packedness);
    let area = leash.explorer().layout().inside(Pane::Curves);
    leash.lacks("P inside: 0 ").click(Position::new(area.x + 1, area.y)).shows("P inside: 0 = 0 r");
    leash.press("Enter Enter").shows("4 long").press("E o d Esc").shows("Tour 3.3").lacks("4 long");
    assert!(leash.press("Enter").shows("Tour 3.4").explorer().has_unsaved_edits());
}

#[test]
fn an_edit_does_not_hold_up_the_remote_and_is_there_on_the_way_back() {
    let mut leash = tour(Chapter::Distance);
    leash.press("Space").shows("Here d = 4.12").press("E o n ↑ ↑ ↑").lacks("Here d = 4.12");
    leash.press("Enter Enter Enter").shows("Tour 1.4").lacks("Unsaved");
    leash.press("Bksp Bksp Bksp").lacks("Here d = 4.12").press("u").shows("Here d = 4.12");
}

#[test]
fn a_length_can_be_typed_and_a_stop_written() {
    let folder = tempfile::tempdir().unwrap();
    let figure = folder.path().join("stop.svg");
    let mut leash = tour(Chapter::Search);
    leash
        .press("d")
        .enter("0")
        .shows("no length")
        .enter("2")
        .shows("Is d ≤ Δ? No.")
        .press("d")
        .enter("7.5")
        .shows("2 < d ≤ 7.5");
    leash.press("f").shows("stop-2.1.svg").enter(figure.to_str().unwrap()).shows("Wrote");
    let text = std::fs::read_to_string(figure).unwrap();
    assert!(text.contains("Ask, then search") && text.contains("after 2 questions") && text.contains("d is in here"));
}

#[test]
fn a_ball_follows_the_mouse_with_no_button_held() {
    let stop = STOPS.iter().position(|stop| stop.control == crate::explain::tour::Control::Ball).unwrap();
    let mut leash = Headless::new(Launch::new(Start::Tour(stop)), 80, 24);
    let (area, before) = (leash.explorer().layout().inside(Pane::Curves), leash.screen());
    let at = Position::new(area.x + 9, area.y + 3);
    let moved = leash.mouse(MouseEventKind::Moved, at).screen();
    assert!(moved != before && moved == leash.click(at).screen());
}

#[test]
fn a_path_opens_when_a_flip_makes_two_vectors_orthogonal() {
    let mut leash = tour(Chapter::Hardness);
    leash.shows("4 × 4 = 16 cells").press("→").shows("8 × 8 = 64 cells");
    leash
        .press("Enter")
        .shows("no path")
        .press("Space")
        .shows("no path")
        .press("→ → Space")
        .shows("a = 0000")
        .shows("d = 1");
    leash
        .press("Enter")
        .shows("no path: d = 1.1")
        .shows("A: [1]101 0110")
        .press("→ → → → → → Space")
        .shows("A: 1101 01[0]0")
        .shows("is open");
    leash.press("Space").shows("no path").press("Enter Enter →").shows("step 1 of").shows("below a staircase");
}
