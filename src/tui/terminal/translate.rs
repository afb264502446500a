//! From crossterm's events to the explorer's own.

use crossterm::event::{self, Event, KeyEvent, KeyEventKind, KeyModifiers};

use crate::tui::input::{Input, MouseButton, MouseEvent, MouseEventKind};
use crate::tui::key::{Key, KeyCode, Modifiers};

/// `None` for what the explorer has no use for.
pub(in crate::tui) fn translated(event: &Event) -> Option<Input> {
    Some(match *event {
        Event::Key(own) if own.kind != KeyEventKind::Release => Input::Key(key(own)?),
        Event::Paste(ref text) => Input::Paste(text.clone()),
        Event::Resize(columns, rows) => Input::Resize(columns, rows),
        Event::Mouse(event::MouseEvent { kind, column, row, .. }) => {
            Input::Mouse(MouseEvent { kind: mouse(kind)?, column, row })
        }
        _ => return None,
    })
}

fn key(KeyEvent { code, modifiers, .. }: KeyEvent) -> Option<Key> {
    use event::KeyCode::*;
    let code = match code {
        Char(c) => KeyCode::Char(c),
        Left => KeyCode::Left,
        Right => KeyCode::Right,
        Up => KeyCode::Up,
        Down => KeyCode::Down,
        PageUp => KeyCode::PageUp,
        PageDown => KeyCode::PageDown,
        Home => KeyCode::Home,
        End => KeyCode::End,
        Tab => KeyCode::Tab,
        BackTab => KeyCode::BackTab,
        Enter => KeyCode::Enter,
        Esc => KeyCode::Esc,
        Delete => KeyCode::Delete,
        Backspace => KeyCode::Backspace,
        _ => return None,
    };
    let [control, alt, shift] =
        [KeyModifiers::CONTROL, KeyModifiers::ALT, KeyModifiers::SHIFT].map(|held| modifiers.contains(held));
    Some(Key::of(code, Modifiers { control, alt, shift }))
}

fn mouse(kind: event::MouseEventKind) -> Option<MouseEventKind> {
    use event::MouseEventKind::*;
    let own = |button| match button {
        event::MouseButton::Left => MouseButton::Left,
        event::MouseButton::Middle => MouseButton::Middle,
        event::MouseButton::Right => MouseButton::Right,
    };
    Some(match kind {
        Down(button) => MouseEventKind::Down(own(button)),
        Up(button) => MouseEventKind::Up(own(button)),
        Drag(button) => MouseEventKind::Drag(own(button)),
        Moved => MouseEventKind::Moved,
        ScrollUp => MouseEventKind::ScrollUp,
        ScrollDown => MouseEventKind::ScrollDown,
        ScrollLeft | ScrollRight => return None,
    })
}
