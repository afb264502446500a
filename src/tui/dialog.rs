//! The boxes that take the keyboard for a moment: help, the palette, forms and questions.

use super::action::Way;
use super::files::Writing;
use super::form::{Form, Typing};
use super::key::{Key, KeyCode};
use super::tour::Course;
use crate::store::Exploration;

/// Something that could lose work, and so may need a yes first.
pub(super) enum Intent {
    Quit,
    Explore(Box<Exploration>),
    Draw,
    Stop(Course, usize),
    Overwrite(Writing),
}

pub(super) enum Dialog {
    /// Its first page, or how far the list of every key is scrolled.
    Help(Option<usize>),
    /// A notice that was too long for its rows.
    Message(String),
    Palette {
        typing: Typing,
        index: usize,
    },
    Form(Form),
    Confirm(Intent),
}

/// `index` after a key that moves through a list of `count`; `None` for any other key.
pub(super) fn moved(key: Key, index: usize, count: usize) -> Option<usize> {
    let last = count.saturating_sub(1);
    Some(match key {
        Key::Plain(KeyCode::Down) | Key::Control('n') => Way::Next.step(index, count),
        Key::Plain(KeyCode::Up) | Key::Control('p') => Way::Previous.step(index, count),
        Key::Plain(KeyCode::PageDown) => (index + 15).min(last),
        Key::Plain(KeyCode::PageUp) => index.saturating_sub(15),
        Key::Plain(KeyCode::Home) => 0,
        Key::Plain(KeyCode::End) => last,
        _ => return None,
    })
}
