//! Where there are no signals and no job control, and the console gives events rather than bytes.

use std::io;
use std::sync::mpsc::Sender;

use crate::tui::worker::Event;

/// Whether replies to queries can be told from keys.
pub(super) const CAN_ASK: bool = false;

pub(super) fn watch(events: &Sender<Event>) -> io::Result<()> {
    let events = events.clone();
    std::thread::spawn(move || {
        while let Ok(input) = crossterm::event::read() {
            let is_resize = matches!(input, crossterm::event::Event::Resize(..));
            let _ = events.send(if is_resize { Event::Resized } else { Event::Input(input) });
        }
        let _ = events.send(Event::Closed);
    });
    Ok(())
}

pub(super) fn suspend_job() -> io::Result<()> {
    Ok(())
}

pub(super) fn stop() {}

pub(super) fn is_in_the_foreground() -> bool {
    true
}

pub(super) fn die_of(_: i32) {}
