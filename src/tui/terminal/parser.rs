//! From the terminal's bytes to keys, mouse events, pasted text and replies.
//!
//! Crossterm's reader would take a reply to a query for typed text, and hides the one that says the replies are over.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use crate::picture::{Rgb, Size};
use crate::tui::pixels::Reply;

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// More of a paste than this is dropped.
const LONGEST_PASTE: usize = 1 << 16;

#[derive(Debug, PartialEq)]
pub(super) enum Parsed {
    Input(Event),
    Reply(Reply),
}

#[derive(Default)]
pub(super) struct Parser {
    pending: Vec<u8>,
}

impl Parser {
    pub(super) fn feed(&mut self, bytes: &[u8]) -> Vec<Parsed> {
        self.pending.extend(bytes);
        let (mut parsed, mut used) = (Vec::new(), 0);
        while let Some((length, item)) = next(&self.pending[used..]) {
            used += length;
            parsed.push(item);
        }
        self.pending.drain(..used);
        if self.pending.starts_with(PASTE_START) && self.pending.len() > 2 * LONGEST_PASTE {
            self.pending.drain(LONGEST_PASTE..self.pending.len() - PASTE_END.len());
        }
        parsed
    }

    /// How long to wait for the rest of what has begun. A lone escape is the key, unless replies are on their way.
    pub(super) fn patience(&self, awaits_replies: bool) -> Option<Duration> {
        match self.pending.len() {
            0 => None,
            1 if !awaits_replies => Some(Duration::from_millis(10)),
            1 => Some(Duration::from_millis(200)),
            _ => Some(Duration::from_secs(2)),
        }
    }

    pub(super) fn give_up(&mut self) -> Option<Parsed> {
        (std::mem::take(&mut self.pending) == [ESCAPE]).then(|| key(KeyCode::Esc, KeyModifiers::NONE))
    }
}

fn key(code: KeyCode, modifiers: KeyModifiers) -> Parsed {
    Parsed::Input(Event::Key(KeyEvent::new(code, modifiers)))
}

const IGNORED: Parsed = Parsed::Reply(Reply::Other);

/// The first item of `bytes` and its length, or `None` if it is not all there.
fn next(bytes: &[u8]) -> Option<(usize, Parsed)> {
    let plain = |code| key(code, KeyModifiers::NONE);
    Some(match *bytes {
        [] | [ESCAPE] | [ESCAPE, b'O' | b'[' | b']' | b'_' | b'P'] => return None,
        _ if bytes.starts_with(PASTE_START) => {
            let end = memchr::memmem::find(bytes, PASTE_END)?;
            (
                end + PASTE_END.len(),
                Parsed::Input(Event::Paste(String::from_utf8_lossy(&bytes[PASTE_START.len()..end]).into())),
            )
        }
        // The mouse of terminals that lack the newer form, and the function keys of the Linux console.
        [ESCAPE, b'[', b'M', ref rest @ ..] => {
            let [button, x, y] = rest.first_chunk::<3>()?.map(|byte| usize::from(byte.saturating_sub(32)));
            (6, mouse(if button & 0x63 == 3 { 0 } else { button }, x, y, button & 0x63 == 3))
        }
        [ESCAPE, b'[', b'[', ref rest @ ..] => (3 + rest.get(..1)?.len(), IGNORED),
        // rxvt ends a key with Shift in a byte that ends nothing else.
        [ESCAPE, b'[', b'0'..=b'9', b'$', ..] => (4, IGNORED),
        [ESCAPE, b'[', b'0'..=b'9', b'0'..=b'9', b'$', ..] => (5, IGNORED),
        [ESCAPE, b'[', ref rest @ ..] => {
            let end = rest.iter().position(|byte| !(0x20..0x40).contains(byte))?;
            match rest[end] {
                last @ 0x40..0x7f => (end + 3, control_sequence(&String::from_utf8_lossy(&rest[..end]), last)),
                _ => (end + 2, IGNORED),
            }
        }
        [ESCAPE, b'O', last, ..] => (3, control_sequence("", last)),
        [ESCAPE, b']', b'0'..=b'9', ..] | [ESCAPE, b'_', b'G', ..] | [ESCAPE, b'P', b'>' | b'0' | b'1' | b'!', ..] => {
            let end = 2 + bytes[2..].iter().position(|byte| matches!(*byte, ESCAPE | 0x07))?;
            let length =
                if bytes[end] == ESCAPE { end + 1 + usize::from(*bytes.get(end + 1)? == b'\\') } else { end + 1 };
            (length, Parsed::Reply(string_reply(&String::from_utf8_lossy(&bytes[2..end]))))
        }
        // Alt puts an escape before a key; in rxvt, before an arrow too.
        [ESCAPE, b'\x08' | b'\t' | b'\r' | b' '.., ..] | [ESCAPE, ESCAPE, b'[', b'A'..=b'D', ..] => {
            match next(&bytes[1..])? {
                (length, Parsed::Input(Event::Key(event))) => (length + 1, key(event.code, KeyModifiers::ALT)),
                (length, other) => (length + 1, other),
            }
        }
        [ESCAPE, ..] => (1, plain(KeyCode::Esc)),
        [b'\r' | b'\n', ..] => (1, plain(KeyCode::Enter)),
        [b'\t', ..] => (1, plain(KeyCode::Tab)),
        [0x7f, ..] => (1, plain(KeyCode::Backspace)),
        [control @ 1..=26, ..] => (1, key(KeyCode::Char((b'a' + control - 1).into()), KeyModifiers::CONTROL)),
        [0..0x20, ..] => (1, IGNORED),
        [first, ..] => {
            let length = (first.leading_ones() as usize).clamp(1, 4);
            let continued = bytes[1..].iter().take(length - 1).take_while(|byte| (0x80..0xc0).contains(*byte)).count();
            if continued + 1 == bytes.len() && bytes.len() < length {
                return None;
            }
            let character = str::from_utf8(&bytes[..=continued]).ok().and_then(|text| text.chars().next());
            (continued + 1, character.map_or(IGNORED, |character| plain(KeyCode::Char(character))))
        }
    })
}

fn control_sequence(parameters: &str, last: u8) -> Parsed {
    let numbers: Vec<usize> =
        parameters.trim_start_matches(['?', '<']).split(';').map(|number| number.parse().unwrap_or(0)).collect();
    let code = match (parameters.chars().next(), &numbers[..], last) {
        (Some('<'), &[button, x, y], b'M' | b'm') => return mouse(button, x, y, last == b'm'),
        (Some('?'), [_, features @ ..], b'c') => {
            return Parsed::Reply(Reply::Attributes { has_sixel: features.contains(&4) });
        }
        (Some('?'), &[1, 0, count], b'S') => return Parsed::Reply(Reply::SixelColours(count)),
        (Some('?'), &[2, 0, width, height], b'S') => {
            return Parsed::Reply(Reply::LargestSixel(Size::new(width, height)));
        }
        (_, &[6, height, width], b't') => return Parsed::Reply(Reply::CellSize(Size::new(width, height))),
        // The arrows with Shift, in rxvt.
        (None, _, b'a'..=b'd') => return control_sequence("1;2", last.to_ascii_uppercase()),
        (.., b'A') => KeyCode::Up,
        (.., b'B') => KeyCode::Down,
        (.., b'C') => KeyCode::Right,
        (.., b'D') => KeyCode::Left,
        (.., b'H') | (_, [1 | 7, ..], b'~') => KeyCode::Home,
        (.., b'F') | (_, [4 | 8, ..], b'~') => KeyCode::End,
        (.., b'Z') => KeyCode::BackTab,
        (_, [3, ..], b'~') => KeyCode::Delete,
        (_, [5, ..], b'~') => KeyCode::PageUp,
        (_, [6, ..], b'~') => KeyCode::PageDown,
        _ => return IGNORED,
    };
    // The second number is one more than the modifiers' bits, of which Shift is the lowest.
    let is_shifted = numbers.get(1).is_some_and(|&modifiers| modifiers > 0 && modifiers % 2 == 0);
    key(code, if is_shifted { KeyModifiers::SHIFT } else { KeyModifiers::NONE })
}

/// `x` and `y` count from 1. Of `code`, the lowest two bits are the button, 32 is motion and 64 the wheel.
fn mouse(code: usize, x: usize, y: usize, is_release: bool) -> Parsed {
    let button = [MouseButton::Left, MouseButton::Middle, MouseButton::Right].get(code & 3).copied();
    let kind = match (code & 0xe0, button) {
        (0, Some(button)) if is_release => MouseEventKind::Up(button),
        (0, Some(button)) => MouseEventKind::Down(button),
        (32, Some(button)) => MouseEventKind::Drag(button),
        (32, None) => MouseEventKind::Moved,
        (64, Some(MouseButton::Left)) => MouseEventKind::ScrollUp,
        (64, Some(MouseButton::Middle)) => MouseEventKind::ScrollDown,
        _ => return IGNORED,
    };
    let [column, row] = [x, y].map(|number| number.saturating_sub(1).min(u16::MAX.into()) as u16);
    Parsed::Input(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
}

fn string_reply(text: &str) -> Reply {
    if text == "Gi=31;OK" {
        return Reply::KittyWorks;
    } else if let Some(name) = text.strip_prefix(">|") {
        return Reply::Name(name.into());
    }
    let channel = |digits: &str| u8::from_str_radix(digits.repeat(2).get(..2)?, 16).ok();
    let colour = text.strip_prefix("11;rgb:").or(text.strip_prefix("11;rgba:")).unwrap_or_default();
    match colour.split('/').map(channel).collect::<Vec<_>>()[..] {
        [Some(red), Some(green), Some(blue), ..] => Reply::Background(Rgb(red, green, blue)),
        _ => Reply::Other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replies_are_never_keys_wherever_the_bytes_are_split() {
        let bytes = "n\x1b_Gi=31;OK\x1b\\é\x1bP>|kitty(0.26)\x1b\\\x1b[1;2C\x1b[6;20;10t\x1b]11;rgb:ffff/8080/0000\x07\x1b[?62;4c\x1b[200~q.csv\x1b[201~\x1b[<0;5;7M".as_bytes();
        let plain = |c| key(KeyCode::Char(c), KeyModifiers::NONE);
        let expected = [
            plain('n'),
            Parsed::Reply(Reply::KittyWorks),
            plain('é'),
            Parsed::Reply(Reply::Name("kitty(0.26)".into())),
            key(KeyCode::Right, KeyModifiers::SHIFT),
            Parsed::Reply(Reply::CellSize(Size::new(10, 20))),
            Parsed::Reply(Reply::Background(Rgb(255, 128, 0))),
            Parsed::Reply(Reply::Attributes { has_sixel: true }),
            Parsed::Input(Event::Paste("q.csv".into())),
            mouse(0, 5, 7, false),
        ];
        for size in 1..=bytes.len() {
            let mut parser = Parser::default();
            assert_eq!(bytes.chunks(size).flat_map(|chunk| parser.feed(chunk)).collect::<Vec<_>>(), expected, "{size}");
        }
    }

    #[test]
    fn alt_is_no_escape_and_rxvt_has_its_shifted_arrows() {
        let alt = |code| key(code, KeyModifiers::ALT);
        let expected = [
            alt(KeyCode::Backspace),
            alt(KeyCode::Char('d')),
            alt(KeyCode::Char('é')),
            alt(KeyCode::Left),
            key(KeyCode::Right, KeyModifiers::SHIFT),
            IGNORED,
            key(KeyCode::Char('n'), KeyModifiers::NONE),
        ];
        assert_eq!(Parser::default().feed("\x1b\x7f\x1bd\x1bé\x1b\x1b[D\x1b[c\x1b[7$n".as_bytes()), expected);
    }

    #[test]
    fn after_any_bytes_and_a_pause_keys_work_again() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let mut parser = Parser::default();
            parser.feed(
                &(0..12).map(|_| *rng.choice(b"\x1b\x1b[[]_GOMP<;?019~\\\x07\xc3\xff").unwrap()).collect::<Vec<_>>(),
            );
            parser.give_up();
            assert_eq!(parser.feed(b"\x03"), [key(KeyCode::Char('c'), KeyModifiers::CONTROL)]);
        }
    }
}
