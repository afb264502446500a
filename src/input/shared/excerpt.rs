//! The user's text, made fit for a message.

use std::fmt;

/// Replaces control characters, and those that reorder text, so that a name is only ever text.
pub(crate) fn printable(text: &str) -> String {
    let is_unsafe = |c: char| {
        c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.chars().map(|c| if is_unsafe(c) { '\u{fffd}' } else { c }).collect()
}

/// A short piece of the user's text, shown in quotes.
#[derive(Clone, Debug)]
pub(in crate::input) struct Excerpt(String);

impl From<&str> for Excerpt {
    fn from(text: &str) -> Self {
        let mut short: String = text.chars().take(40).collect();
        if short.len() < text.len() {
            short.push('…');
        }
        Self(short)
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0)
    }
}

/// The first few of `items`, with commas between.
pub(in crate::input) fn some_of<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut shown: Vec<String> = items.into_iter().take(13).map(|item| item.to_string()).collect();
    if shown.len() == 13 {
        shown[12] = "…".into();
    }
    shown.join(", ")
}
