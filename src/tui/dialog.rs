//! The boxes that take the keyboard for a moment: help, the palette, menus, prompts and questions.

use crossterm::event::KeyCode;

use super::action::{Action, Ask, Menu, Way};
use super::bindings::Key;
use super::chooser::Chooser;
use super::files::Writing;
use super::prompt::{Prompt, Typing};
use super::tour::Course;
use crate::export::Content;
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
    Help { scroll: usize },
    Palette { typing: Typing, index: usize },
    Menu { menu: Menu, index: usize },
    Chooser(Chooser),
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
                ("what is shown; as GIF or HTML, the search", Action::Ask(Ask::Figure(Content::Screen))),
                ("the curves, with the matching", Action::Ask(Ask::Figure(Content::Curves))),
                ("the free space", Action::Ask(Ask::Figure(Content::FreeSpace))),
                ("the bracket over the calls", Action::Ask(Ask::Figure(Content::Bracket))),
                ("the walk; as a GIF, in motion", Action::Ask(Ask::Figure(Content::Walk))),
                ("the close-up at the gate", Action::Ask(Ask::Figure(Content::CloseUp))),
                ("the curves before and after simplifying", Action::Ask(Ask::Figure(Content::Simplification))),
                ("the experiment on packed curves", Action::Ask(Ask::Figure(Content::Experiment))),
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
