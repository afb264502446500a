//! Thousands of random keys, mouse events and resizes. `LEASH_SEED` and `LEASH_EVENTS` make it go further.

use fastrand::Rng;

use super::*;
use crate::testing::{random, setting};
use crate::tui::app::Request;
use crate::tui::bindings::BINDINGS;
use crate::tui::dialog::Dialog;
use crate::tui::events;
use crate::tui::form::Purpose;
use crate::tui::key::Key;

fn any_key(rng: &mut Rng) -> Event {
    let keys = Vec::from_iter(BINDINGS.iter().flat_map(|binding| binding.keys.iter().chain(binding.shortcuts)));
    match *rng.choice(keys).unwrap() {
        _ if rng.u8(..8) == 0 => {
            Event::Key(KeyCode::Char(rng.choice(Vec::from_iter("0123456789.-e 界\u{1b}".chars())).unwrap()).into())
        }
        _ if rng.u8(..12) == 0 => key(rng.choice(["Enter", "Esc", "y"]).unwrap()),
        Key::Control(c) => key(&format!("Ctrl-{c}")),
        own => key(&own.name()),
    }
}

fn any_event(rng: &mut Rng, area: ratatui::layout::Rect) -> Event {
    let (left, right) = (MouseButton::Left, MouseButton::Right);
    use MouseEventKind::{Down, Drag, Moved, ScrollDown, ScrollUp, Up};
    match rng.u8(..100) {
        0 => Event::Resize(rng.u16(1..4), rng.u16(1..4)),
        1 => Event::Resize(rng.u16(1..100), rng.u16(1..30)),
        2..10 => Event::Resize(rng.u16(80..130), rng.u16(24..42)),
        10..35 => {
            let kind = rng
                .choice([
                    Down(left),
                    Down(left),
                    Up(left),
                    Drag(left),
                    Drag(left),
                    Down(right),
                    Moved,
                    ScrollUp,
                    ScrollDown,
                ])
                .unwrap();
            Event::Mouse(MouseEvent {
                kind,
                column: rng.u16(..area.width + 3),
                row: rng.u16(..area.height + 3),
                modifiers: KeyModifiers::NONE,
            })
        }
        _ => any_key(rng),
    }
}

/// A sample, the picker, or awkward curves at an awkward scale.
fn any_start(rng: &mut Rng) -> Headless {
    let scale = rng.choice([1.0, 1.0, 1e-300, 1e299]).unwrap();
    let curves = random::pair(rng, 9).map(|curve| random::mapped(curve, |x| x * scale));
    let mut leash = if rng.bool() {
        open_curves(curves.p, curves.q)
    } else {
        open(rng.choice(["first-steps", "timeout", "ferry", "helix"]).unwrap())
    };
    if rng.u8(..8) == 0 {
        leash.press("o").enter(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/fleet.geojson"));
    }
    leash
}

#[test]
fn nothing_panics_and_control_c_always_gets_out() {
    const BOUT: u64 = 150;
    let mut modes = std::collections::HashSet::new();
    for seed in (setting("LEASH_SEED").unwrap_or(0)..).take((setting("LEASH_EVENTS").unwrap_or(9000) / BOUT) as usize) {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let mut leash = any_start(&mut rng);
        for _ in 0..BOUT {
            let event = any_event(&mut rng, leash.app.area);
            // Files would land in the working folder, and shrinking a tangle takes a while.
            let is_refused = matches!(&leash.app.dialog, Some(Dialog::Form(form)) if form.purpose == Purpose::Save && form.after_enter().is_none());
            let event = if is_refused && (event == key("Enter") || matches!(event, Event::Mouse(_)))
                || leash.app.task.is_busy()
            {
                key("Esc")
            } else {
                event
            };
            leash.give(&event);
            if let Some(due) = leash.app.deadline() {
                leash.app.tick(due);
            }
            events::update(&mut leash.app);
            if rng.u8(..4) > 0 && !leash.app.task.is_busy() {
                leash.frame();
                leash.settle();
            }
            leash.frame();
            modes.extend(leash.app.contexts().into_iter().map(|context| format!("{context:?}")));
            modes.extend(leash.app.dialog.as_ref().map(|dialog| format!("{:?}", std::mem::discriminant(dialog))));
            leash.give(&key("Ctrl-c"));
            assert_eq!(leash.app.request.take(), Some(Request::Abort));
        }
    }
    let contexts: std::collections::HashSet<_> =
        BINDINGS.iter().map(|binding| format!("{:?}", binding.context)).collect();
    // Only one stop of the tour has a question.
    assert!(contexts.iter().all(|context| modes.contains(context) || context == "Question"), "{modes:?}");
    assert!(modes.iter().filter(|mode| mode.starts_with("Discriminant")).count() >= 4, "{modes:?}");
}
