//! A key, as the interface tells them apart.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum KeyCode {
    Char(char),
    Left,
    Right,
    Up,
    Down,
    PageUp,
    PageDown,
    Home,
    End,
    Tab,
    BackTab,
    Enter,
    Esc,
    Delete,
    Backspace,
}

/// Which of them are held.
#[derive(Clone, Copy, Debug, serde::Deserialize)]
pub(super) struct Modifiers {
    pub control: bool,
    pub alt: bool,
    pub shift: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Plain(KeyCode),
    Shift(KeyCode),
    Control(char),
    Alt(KeyCode),
}

impl Key {
    pub(super) fn of(code: KeyCode, Modifiers { control, alt, shift }: Modifiers) -> Self {
        match code {
            KeyCode::Char(c) if control && !alt && !shift => Self::Control(c.to_ascii_lowercase()),
            // With Ctrl as well it is AltGr, which types a character.
            code if alt && !control => Self::Alt(code),
            KeyCode::Left | KeyCode::Right | KeyCode::Up | KeyCode::Down if shift => Self::Shift(code),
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
                KeyCode::Char(_) => "Space",
            }
            .into(),
        }
    }
}

macro_rules! key {
    ($character:literal) => {
        $crate::tui::key::Key::Plain($crate::tui::key::KeyCode::Char($character))
    };
    ($code:ident) => {
        $crate::tui::key::Key::Plain($crate::tui::key::KeyCode::$code)
    };
    ((Ctrl $character:literal)) => {
        $crate::tui::key::Key::Control($character)
    };
    ((Shift $code:ident)) => {
        $crate::tui::key::Key::Shift($crate::tui::key::KeyCode::$code)
    };
}

/// A slice of keys, like `keys![Left 'p' (Ctrl 's')]`.
macro_rules! keys {
    ($($key:tt)*) => {
        &[$($crate::tui::key::key!($key)),*]
    };
}

pub(super) use {key, keys};
