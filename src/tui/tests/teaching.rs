use super::*;
use crate::geometry::Side;
use crate::picture::Pane;
use crate::tui::app::Request;

#[test]
fn walking_the_dog() {
    let mut leash = open("first-steps");
    leash.press("w").shows("P 1 and Q 1, on a leash of 1.8").shows("maximum 3.659").press("M").shows("now 3.659");
    leash
        .press("End")
        .shows("P 6 and Q 6")
        .press("Space")
        .tick()
        .tick()
        .lacks("P 6 and Q 6")
        .lacks("P 1 and Q 1,")
        .tells_all();
    assert_eq!(leash.press("←").app.deadline(), None);
}

#[test]
fn guessing_hides_each_answer_until_one_is_chosen() {
    let mut leash = open("timeout");
    leash
        .press("End Home G")
        .shows("Call 1: What will the decider say")
        .lacks("81")
        .lacks("reachable")
        .press("→")
        .shows("Choose first");
    leash
        .press("t")
        .shows("Right! Is a leash of about")
        .shows("1 of 1 right")
        .tells_all()
        .press("y")
        .shows("1 of 1 right");
    leash
        .press("→")
        .shows("Call 2:")
        .lacks("99")
        .press("n")
        .shows("You said No, which is wrong. Is a leash")
        .shows("1 of 2 right");
    leash
        .press("→ t → y → y → n")
        .shows("the decider says Yes. Δ = 4.288 is truly too short, as d = 4.765")
        .tells_all();
    leash.press("→ n → n →").shows("you had 6 of 8 right");
}

fn vertices(leash: &Headless, side: Side) -> Vec<Vec<f64>> {
    leash.explorer().comparison().as_read()[side].vertices().map(<[f64]>::to_vec).collect()
}

#[test]
fn editing_by_keys_with_undo() {
    let mut leash = open("one-cell");
    let before = vertices(&leash, Side::Q);
    leash
        .press("E")
        .shows("distance 3.20156")
        .press("o n ↑ ↑ ↑")
        .shows("Q vertex 2 of 2")
        .shows("*one-cell")
        .lacks("3.20156");
    let raised = vertices(&leash, Side::Q);
    assert!(raised[1][1] > 9.0 && raised[1][0] == 7.5 && raised[0] == before[0]);
    assert_eq!(vertices(leash.press("p a"), Side::Q)[1][0], 4.75);
    leash.press("d d").shows("Q vertex 1 of 1").press("d").shows("at least one vertex");
    assert_eq!(vertices(leash.press("u u u"), Side::Q), raised);
    assert_eq!(vertices(leash.press("u"), Side::Q), before);
    leash.lacks("*one-cell").press("u").shows("nothing to undo");
    assert_eq!(vertices(leash.press("r"), Side::Q), raised);
    leash.press("Esc End").shows("Done:");
}

#[test]
fn in_pixels_the_mouse_hits_the_vertex_that_is_drawn_under_it() {
    use crate::picture::Size;
    use crate::tui::pixels::{Pixels, Protocol};
    let mut leash = open_sized("first-steps", 120, 40);
    leash.use_pixels(Pixels { cell: Size::new(7, 21), ..Pixels::usual(Protocol::Kitty) });
    let explorer = leash.press("E").explorer();
    let (area, window) = (explorer.layout().inside(Pane::Curves), explorer.shown().curves_window().unwrap());
    assert!(
        (window.span()[0] / window.span()[1] - f64::from(area.width * 7) / f64::from(area.height * 21)).abs() < 1e-9
    );
    let [across, up] = window.shares(vertices(&leash, Side::Q)[2][..].try_into().unwrap());
    leash
        .click(Position::new(
            area.x + (across * f64::from(area.width)) as u16,
            area.y + ((1.0 - up) * f64::from(area.height)) as u16,
        ))
        .shows("Q vertex 3 of 6");
}

#[test]
fn drawing_with_the_mouse() {
    let mut leash = open("one-cell");
    let area = leash.press("D").explorer().layout().inside(Pane::Curves);
    let (right, up) = (Position::new(area.right() - 2, area.bottom() - 4), Position::new(area.right() - 2, area.y + 3));
    assert_eq!(vertices(leash.click(right), Side::P).len(), 2);
    let dragged = vertices(leash.drag(right, up), Side::P);
    assert!(dragged.len() == 2 && dragged[1][0] > 9.0 && dragged[1][1] > 8.0, "{dragged:?}");
    assert_eq!(vertices(leash.mouse(MouseEventKind::Down(MouseButton::Right), up), Side::P).len(), 1);
    assert_eq!(vertices(leash.press("u"), Side::P), dragged);
}

#[test]
fn a_vertex_on_the_earth_moves_north() {
    let moved = vertices(open("ferry").press("E ↑"), Side::P);
    assert!(moved[0][1] > 40.6465 && (moved[0][0] + 74.07081).abs() < 1e-4, "{:?}", moved[0]);
}

#[test]
fn unsaved_edits_are_not_dropped_without_a_yes() {
    let mut leash = open("one-cell");
    leash
        .press("E → Esc q")
        .shows("unsaved edits. Quit")
        .press("n a Enter")
        .shows("unsaved edits")
        .press("Esc Esc")
        .shows("*one-cell");
    assert_eq!(leash.app.request, None);
    assert_eq!(leash.press("q y").app.request, Some(Request::Quit));
    let note = crate::tui::jobs::rescue(&leash.app).unwrap();
    let path = note.rsplit_once(" in ").unwrap().1;
    assert!(Exploration::read("kept", &std::fs::read(path).unwrap()).unwrap().is_ok());
    std::fs::remove_file(path).unwrap();
}
