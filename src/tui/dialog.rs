//! The boxes that take the keyboard for a moment: help, the palette, menus, prompts and questions.

use crossterm::event::KeyCode;

use super::action::{Action, Ask, Menu, Way};
use super::app::{App, Notice};
use super::bindings::{self, Key};
use super::files::{Task, Writing};
use super::prompt::{Prompt, Typing};
use crate::export::Content;
use crate::store::Exploration;

/// Something that could lose work, and so may need a yes first.
pub(super) enum Intent {
    Quit,
    Explore(Box<Exploration>),
    Draw,
    Tour(usize),
    Overwrite(Writing),
}

pub(super) enum Dialog {
    Help { scroll: usize },
    Palette { typing: Typing, index: usize },
    Menu { menu: Menu, index: usize },
    Prompt(Prompt),
    Confirm(Intent),
}

impl Menu {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Figure => "Write a figure of",
            Self::Shrink => "Remove vertices for as long as",
        }
    }

    pub(super) fn entries(self) -> &'static [(&'static str, Action)] {
        match self {
            Self::Figure => &[
                ("this call, on one sheet; as a GIF, the whole search", Action::Ask(Ask::Figure(Content::Sheet))),
                ("the curves, with the matching", Action::Ask(Ask::Figure(Content::Curves))),
                ("the free space", Action::Ask(Ask::Figure(Content::FreeSpace))),
                ("the bracket over the calls", Action::Ask(Ask::Figure(Content::Bracket))),
                ("the walk; as a GIF, in motion", Action::Ask(Ask::Figure(Content::Walk))),
            ],
            Self::Shrink => &[
                ("the search still times out", Action::ShrinkTimeout),
                ("the greedy bound is still k times too large", Action::Ask(Ask::GreedyFactor)),
                ("the distance is still above D", Action::Ask(Ask::DistanceAbove)),
            ],
        }
    }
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

impl App {
    /// Gives `key` to the dialog, which has been taken out of the app and is put back if it stays open.
    pub(super) fn answer_dialog(&mut self, dialog: Dialog, key: Key) {
        const ENTER: Key = Key::Plain(KeyCode::Enter);
        let letter = if let Key::Plain(KeyCode::Char(c)) = key { Some(c) } else { None };
        match dialog {
            _ if key == Key::Plain(KeyCode::Esc) => {}
            Dialog::Help { .. } if key == ENTER || letter == Some('?') => {}
            Dialog::Help { .. } | Dialog::Menu { .. } if letter == Some('q') => self.act(Action::Quit),
            Dialog::Help { scroll } => {
                let key = match letter {
                    Some(' ') => Key::Plain(KeyCode::PageDown),
                    Some('j') => Key::Plain(KeyCode::Down),
                    Some('k') => Key::Plain(KeyCode::Up),
                    _ => key,
                };
                // Any other key is one that the reader has just looked up.
                match moved(key, scroll, super::draw::help_positions(self)) {
                    Some(scroll) => self.dialog = Some(Dialog::Help { scroll }),
                    None => self.key(key),
                }
            }
            Dialog::Palette { mut typing, index } => {
                let found = bindings::search(&typing.text, &self.contexts());
                if key == ENTER {
                    return found.get(index).into_iter().for_each(|binding| self.act(binding.action));
                }
                let index = moved(key, index, found.len()).unwrap_or_else(|| {
                    typing.edit(key);
                    0
                });
                self.dialog = Some(Dialog::Palette { typing, index });
            }
            Dialog::Menu { menu, index } => {
                let chosen =
                    letter.and_then(|c| (c.to_digit(10)? as usize).checked_sub(1)).or((key == ENTER).then_some(index));
                match chosen.and_then(|index| menu.entries().get(index)) {
                    Some(&(_, action)) => self.act(action),
                    None => {
                        self.dialog =
                            Some(Dialog::Menu { menu, index: moved(key, index, menu.entries().len()).unwrap_or(index) })
                    }
                }
            }
            Dialog::Prompt(mut prompt) => {
                match key {
                    ENTER => match self.answer(prompt.ask, prompt.typing.text.trim()) {
                        Ok(()) => return,
                        Err(why) => {
                            (prompt.remark, prompt.typing.is_suggestion) = (Some(why), !prompt.ask.takes_a_path())
                        }
                    },
                    Key::Plain(KeyCode::Tab) if prompt.ask.takes_a_path() => prompt.complete(),
                    _ => prompt.typing.edit(key),
                }
                self.dialog = Some(Dialog::Prompt(prompt));
            }
            Dialog::Confirm(intent) => match letter.map(|c| c.to_ascii_lowercase()) {
                Some('y') => self.carry_out(intent),
                Some('n') => {}
                Some('s') if !matches!(intent, Intent::Overwrite(_)) => self.ask(Ask::Save),
                _ => self.dialog = Some(Dialog::Confirm(intent)),
            },
        }
    }

    /// Carries `intent` out, after asking if it would drop unsaved edits.
    pub(super) fn attempt(&mut self, intent: Intent) {
        if self.explorer.as_ref().is_some_and(|explorer| explorer.history.is_unsaved()) {
            self.dialog = Some(Dialog::Confirm(intent));
        } else {
            self.carry_out(intent);
        }
    }

    fn carry_out(&mut self, intent: Intent) {
        match intent {
            Intent::Quit => self.quit(),
            Intent::Explore(mut exploration) => {
                exploration.settings = self.overrides.over(exploration.settings);
                self.explore(*exploration);
            }
            Intent::Draw => self.draw_a_pair(),
            Intent::Tour(index) => self.visit_stop(index),
            Intent::Overwrite(writing) => self.notice = self.start(Task::Write(writing)).err().map(Notice::Failure),
        }
    }
}
