//! A key, as the interface tells them apart.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Plain(KeyCode),
    Shift(KeyCode),
    Control(char),
    Alt(KeyCode),
}

impl Key {
    pub(super) fn of(event: KeyEvent) -> Self {
        match event.code {
            KeyCode::Char(c) if event.modifiers == KeyModifiers::CONTROL => Self::Control(c.to_ascii_lowercase()),
            // With Ctrl as well it is AltGr, which types a character.
            code if event.modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT => Self::Alt(code),
            KeyCode::Left | KeyCode::Right | KeyCode::Up | KeyCode::Down
                if event.modifiers.contains(KeyModifiers::SHIFT) =>
            {
                Self::Shift(event.code)
            }
            code => Self::Plain(code),
        }
    }

    pub(super) fn name(self) -> String {
        match self {
            Self::Control(c) => format!("Ctrl-{}", c.to_ascii_uppercase()),
            Self::Alt(code) => format!("Alt-{}", Self::Plain(code).name()),
            Self::Shift(code) => format!("Shift-{}", Self::Plain(code).name()),
            Self::Plain(KeyCode::Char(c)) if c != ' ' => c.to_string(),
            Self::Plain(code) => match code {
                KeyCode::Left => "←",
                KeyCode::Right => "→",
                KeyCode::Up => "↑",
                KeyCode::Down => "↓",
                KeyCode::PageUp => "PgUp",
                KeyCode::PageDown => "PgDn",
                KeyCode::BackTab => "Shift-Tab",
                KeyCode::Tab => "Tab",
                KeyCode::Enter => "Enter",
                KeyCode::Esc => "Esc",
                KeyCode::Home => "Home",
                KeyCode::End => "End",
                KeyCode::Delete => "Del",
                KeyCode::Backspace => "Bksp",
                _ => "Space",
            }
            .into(),
        }
    }
}

macro_rules! key {
    ($character:literal) => {
        $crate::tui::key::Key::Plain(crossterm::event::KeyCode::Char($character))
    };
    ($code:ident) => {
        $crate::tui::key::Key::Plain(crossterm::event::KeyCode::$code)
    };
    ((Ctrl $character:literal)) => {
        $crate::tui::key::Key::Control($character)
    };
    ((Shift $code:ident)) => {
        $crate::tui::key::Key::Shift(crossterm::event::KeyCode::$code)
    };
}

/// A slice of keys, like `keys![Left 'p' (Ctrl 's')]`.
macro_rules! keys {
    ($($key:tt)*) => {
        &[$($crate::tui::key::key!($key)),*]
    };
}

pub(super) use {key, keys};
