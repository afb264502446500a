//! The interface, driven by keys and read off the screen.

mod camera;
#[cfg(unix)]
mod crash;
mod dialogs;
mod figures;
mod files;
mod inside;
mod lessons;
mod monkey;
mod reading;
mod screens;
mod stepping;
mod teaching;
mod tools;
mod tour;
mod variants;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::explorer::Explorer;
use super::headless::Headless;
use super::{Launch, Start};
use crate::explain::scene::{Report, Row};
use crate::input::samples::Sample;
use crate::store::{Exploration, Opened};

fn open(sample: &str) -> Headless {
    open_sized(sample, 80, 24)
}

fn open_sized(sample: &str, width: u16, height: u16) -> Headless {
    Headless::new(
        Launch::new(Start::Opened(Box::new(Opened::Saved(Exploration::of_sample(Sample::named(sample).unwrap()))))),
        width,
        height,
    )
}

fn open_curves(p: crate::Curve, q: crate::Curve) -> Headless {
    let comparison = Sample::named("one-cell").unwrap().load().with_curves(crate::geometry::Both { p, q }).unwrap();
    Headless::new(Launch::new(Start::Opened(Box::new(Opened::Saved(Exploration::new(comparison, Vec::new()))))), 80, 24)
}

fn key(name: &str) -> Event {
    if let Some(Event::Key(event)) = name.strip_prefix("Alt-").map(key) {
        return Event::Key(KeyEvent::new(event.code, KeyModifiers::ALT));
    }
    if let Some(Event::Key(event)) = name.strip_prefix("Shift-").filter(|&rest| rest != "Tab").map(key) {
        return Event::Key(KeyEvent::new(event.code, KeyModifiers::SHIFT));
    }
    let code = match name {
        "Shift-Tab" => KeyCode::BackTab,
        "PgUp" => KeyCode::PageUp,
        "PgDn" => KeyCode::PageDown,
        "Del" => KeyCode::Delete,
        "Space" => KeyCode::Char(' '),
        "Enter" => KeyCode::Enter,
        "Esc" => KeyCode::Esc,
        "Tab" => KeyCode::Tab,
        "Home" => KeyCode::Home,
        "End" => KeyCode::End,
        "Bksp" => KeyCode::Backspace,
        "←" => KeyCode::Left,
        "→" => KeyCode::Right,
        "↑" => KeyCode::Up,
        "↓" => KeyCode::Down,
        _ => KeyCode::Char(name.chars().last().unwrap()),
    };
    Event::Key(KeyEvent::new(code, if name.starts_with("Ctrl-") { KeyModifiers::CONTROL } else { KeyModifiers::NONE }))
}

impl Headless {
    fn event(&mut self, event: &Event) -> &mut Self {
        self.give(event);
        self.settle();
        self
    }

    /// Presses keys, named with spaces between, and waits after each.
    fn press(&mut self, keys: &str) -> &mut Self {
        keys.split(' ').fold(self, |this, name| this.event(&key(name)))
    }

    /// Types a line, and enters it.
    fn enter(&mut self, text: &str) -> &mut Self {
        text.chars().fold(self, |this, c| this.event(&key(&c.to_string()))).press("Enter")
    }

    fn mouse(&mut self, kind: MouseEventKind, at: Position) -> &mut Self {
        self.event(&Event::Mouse(MouseEvent { kind, column: at.x, row: at.y, modifiers: KeyModifiers::NONE }))
    }

    fn drag(&mut self, from: Position, to: Position) -> &mut Self {
        let left = MouseButton::Left;
        self.mouse(MouseEventKind::Down(left), from)
            .mouse(MouseEventKind::Drag(left), to)
            .mouse(MouseEventKind::Up(left), to)
    }

    fn click(&mut self, at: Position) -> &mut Self {
        self.mouse(MouseEventKind::Down(MouseButton::Left), at).mouse(MouseEventKind::Up(MouseButton::Left), at)
    }

    /// Lets the clock run on to the next step of whatever is playing.
    fn tick(&mut self) -> &mut Self {
        assert!(self.app.deadline().is_some(), "nothing is playing");
        self.play_on();
        self.settle();
        self
    }

    fn explorer(&self) -> &Explorer {
        self.app.explorer.as_ref().unwrap()
    }

    fn screen(&self) -> String {
        let frame = self.frame();
        let row = |cells: &[ratatui::buffer::Cell]| {
            cells.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned()
        };
        frame.content.chunks(frame.area.width.max(1).into()).map(row).collect::<Vec<_>>().join("\n")
    }

    /// Whether `words` are on screen, however the lines break.
    fn has(&self, words: &str) -> bool {
        let squeeze = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        squeeze(&self.screen()).contains(&squeeze(words))
    }

    #[track_caller]
    fn shows(&mut self, words: &str) -> &mut Self {
        assert!(self.has(words), "no {words:?} in\n{}", self.screen());
        self
    }

    #[track_caller]
    fn lacks(&mut self, words: &str) -> &mut Self {
        assert!(!self.has(words), "{words:?} in\n{}", self.screen());
        self
    }

    /// Checks that the sentences under the pictures are all there, with every number in them.
    #[track_caller]
    fn tells_all(&mut self) -> &mut Self {
        let of_a_stop = self.app.touring().and_then(|tour| tour.words(self.explorer()));
        let of_a_stop =
            of_a_stop.map(|paragraphs| Vec::from_iter(paragraphs.into_iter().map(|own| own.text)).join(" "));
        let words = of_a_stop.unwrap_or_else(|| self.explorer().shown().scene().words);
        assert!(!words.ends_with('…') && !words.contains(" …") || words.contains("4, …"), "{words}");
        self.shows(&words)
    }

    /// Where `words` first start.
    #[track_caller]
    fn place_of(&self, words: &str) -> Position {
        let screen = self.screen();
        let found = screen.lines().zip(0..).find_map(|(line, y)| Some((line.split_once(words)?.0, y)));
        let (before, y) = found.unwrap_or_else(|| panic!("no {words:?} in\n{screen}"));
        Position::new(before.chars().count() as u16, y)
    }

    /// The first place on screen, in reading order below the titles, that has `symbol`.
    fn find(&self, symbol: &str) -> Position {
        let frame = self.frame();
        frame.area.positions().find(|&at| at.y > 1 && frame[at].symbol() == symbol).unwrap()
    }
}

/// Every phrase of a report.
fn texts(report: &Report) -> impl Iterator<Item = &str> {
    let phrases = report.rows.iter().flat_map(|row| match row {
        Row::Words(phrases) => phrases.iter().collect(),
        Row::Listed { phrases, value, .. } => phrases.iter().chain([value]).collect(),
        Row::Cells { cells, .. } => cells.iter().map(|cell| cell.phrase()).collect(),
        Row::Bars { label: phrase, .. } | Row::Gauge { words: phrase, .. } => vec![phrase],
    });
    phrases.map(|phrase| phrase.text.trim())
}
