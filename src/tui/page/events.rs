//! What the page's scripts tell the explorer, and what that does.

use std::path::PathBuf;

use ratatui::layout::Rect;
use serde::Deserialize;

use crate::input::{Source, printable};
use crate::picture::{Palette, Role, Size};
use crate::store::{self, Linked, OpenFile};
use crate::tui::app::{App, Notice, Screen};
use crate::tui::dialog::Intent;
use crate::tui::files::Task;
use crate::tui::input::{Input, MouseEvent, MouseEventKind};
use crate::tui::key::{Key, KeyCode, Modifiers};
use crate::tui::pixels::{Pixels, Protocol};
use crate::tui::tour::Course;
use crate::tui::{events, jobs};
use crate::{ReadOptions, host};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum Told {
    /// By its name in the DOM.
    Key {
        key: String,
        modifiers: Modifiers,
    },
    Mouse {
        deed: MouseEventKind,
        column: u16,
        row: u16,
    },
    Paste {
        text: String,
    },
    /// `cell` is the width and the height of a character, in the pixels of the pictures.
    Window {
        columns: u16,
        rows: u16,
        cell: [usize; 2],
        is_dark: bool,
    },
    /// They have been [kept](crate::host::keep).
    Files {
        names: Vec<PathBuf>,
    },
    /// One was not even loaded.
    TooLarge {
        name: String,
    },
    Address {
        link: String,
    },
}

fn code(name: &str, is_shifted: bool) -> Option<KeyCode> {
    Some(match name {
        "ArrowLeft" => KeyCode::Left,
        "ArrowRight" => KeyCode::Right,
        "ArrowUp" => KeyCode::Up,
        "ArrowDown" => KeyCode::Down,
        "PageUp" => KeyCode::PageUp,
        "PageDown" => KeyCode::PageDown,
        "Home" => KeyCode::Home,
        "End" => KeyCode::End,
        "Tab" if is_shifted => KeyCode::BackTab,
        "Tab" => KeyCode::Tab,
        "Enter" => KeyCode::Enter,
        "Escape" => KeyCode::Esc,
        "Delete" => KeyCode::Delete,
        "Backspace" => KeyCode::Backspace,
        _ => KeyCode::Char(name.parse().ok()?),
    })
}

pub(super) fn take(app: &mut App, told: Told) {
    let input = match told {
        Told::Key { key, modifiers } => code(&key, modifiers.shift).map(|code| Input::Key(Key::of(code, modifiers))),
        Told::Mouse { deed, column, row } => Some(Input::Mouse(MouseEvent { kind: deed, column, row })),
        // In a terminal, text that nothing has asked for is the path of a dropped file.
        Told::Paste { text } => app.dialog.is_some().then_some(Input::Paste(text)),
        Told::Window { columns, rows, cell: [width, height], is_dark } => {
            let background = if is_dark { Palette::Dark } else { Palette::Light }.colour(Role::Background);
            // Nothing is sent by that protocol.
            let (cell, protocol) = (Size::new(width, height), Protocol::Kitty);
            app.possible_pixels = Some(Pixels { protocol, cell, background, largest: None });
            app.area = Rect::new(0, 0, columns, rows);
            None
        }
        Told::Files { names } => return open(app, names),
        Told::TooLarge { name } => {
            let why = format!("{}: it is larger than the limit of {}", printable(&name), host::MOST_BYTES_IN_WORDS);
            return app.notice = Some(Notice::Failure(why));
        }
        Told::Address { link } => return follow(app, &link),
    };
    if let Some(input) = input {
        events::input(app, &input);
    }
}

fn open(app: &mut App, names: Vec<PathBuf>) {
    let file = |path| OpenFile { source: Source { path, pick: None }, options: ReadOptions::default() };
    let files = Vec::from_iter(names.into_iter().map(file));
    if !files.is_empty() {
        app.dialog = None;
        app.notice = app.start(Task::Open(files)).err().map(|why| Notice::Failure(why.into()));
    }
}

fn follow(app: &mut App, link: &str) {
    app.dialog = None;
    match store::follow_link(link) {
        Ok(Linked::Stop(index)) => jobs::attempt(app, Intent::Stop(Course::Tour, index)),
        Ok(Linked::Exploration(exploration)) => jobs::attempt(app, Intent::Explore(exploration)),
        Err(why) => app.notice = Some(Notice::Failure(why)),
    }
}

/// A page cannot close itself, so it goes back to how it opens.
pub(super) fn quit(app: &mut App) {
    (app.explorer, app.tour, app.screen) = (None, None, Screen::Gallery(crate::tui::gallery::Gallery::at(0)));
}
