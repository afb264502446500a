//! Text being typed.

use crate::input::printable;
use crate::tui::key::{Key, KeyCode};

const MOST_BYTES: usize = 4096;

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Typing {
    pub text: String,
    /// In bytes.
    pub cursor: usize,
    /// A suggestion gives way to the first character typed.
    pub is_suggestion: bool,
}

impl Typing {
    /// With the cursor at its end.
    pub(in crate::tui) fn of(text: String) -> Self {
        Self { cursor: text.len(), text, is_suggestion: false }
    }

    pub(in crate::tui) fn suggesting(text: String) -> Self {
        Self { is_suggestion: true, ..Self::of(text) }
    }

    pub(in crate::tui) fn edit(&mut self, key: Key) {
        let was_suggestion = std::mem::take(&mut self.is_suggestion);
        let (before, after) = self.text.split_at(self.cursor);
        let previous = before.char_indices().next_back().map_or(0, |(at, _)| at);
        let next = self.cursor + after.chars().next().map_or(0, char::len_utf8);
        match key {
            Key::Plain(KeyCode::Char(c)) if !c.is_control() && self.text.len() < MOST_BYTES => {
                let replaced = if was_suggestion { 0..self.text.len() } else { self.cursor..self.cursor };
                self.replace(replaced, &printable(&c.to_string()));
            }
            Key::Plain(KeyCode::Left) => self.cursor = previous,
            Key::Plain(KeyCode::Right) => self.cursor = next,
            Key::Plain(KeyCode::Home) | Key::Control('a') => self.cursor = 0,
            Key::Plain(KeyCode::End) | Key::Control('e') => self.cursor = self.text.len(),
            Key::Plain(KeyCode::Backspace) | Key::Control('h') => self.replace(previous..self.cursor, ""),
            Key::Plain(KeyCode::Delete) => self.replace(self.cursor..next, ""),
            Key::Control('w') | Key::Alt(KeyCode::Backspace) => {
                let word = before.trim_end_matches([' ', '/']).rfind([' ', '/']).map_or(0, |at| at + 1);
                self.replace(word..self.cursor, "");
            }
            Key::Control('u') => *self = Self::default(),
            _ => {}
        }
    }

    fn replace(&mut self, range: std::ops::Range<usize>, text: &str) {
        self.cursor = range.start + text.len();
        self.text.replace_range(range, text);
    }
}
