//! What keys do to a dialog.

use super::action::{Action, Ask};
use super::app::App;
use super::dialog::{Dialog, Intent, moved};
use super::form::{Form, Outcome, Purpose, Saving};
use super::jobs::carry_out;
use super::key::{Key, KeyCode};
use super::{asking, bindings, help, saving};

const ENTER: Key = Key::Plain(KeyCode::Enter);

/// What is still to be done, now that the dialog has closed.
pub(super) enum Sequel {
    Nothing,
    Act(Action),
    /// The key is for what was behind it.
    Press,
}

/// Gives `key` to `dialog`, which has been taken out of the app and is put back if it stays open.
pub(super) fn press(app: &mut App, dialog: Dialog, key: Key) -> Sequel {
    let letter = if let Key::Plain(KeyCode::Char(c)) = key { Some(c) } else { None };
    match dialog {
        Dialog::Form(form) => return fill_in(app, form, key),
        _ if key == Key::Plain(KeyCode::Esc) => {}
        Dialog::Help(_) | Dialog::Message(_) if key == ENTER || letter == Some('?') => {}
        Dialog::Message(_) => return Sequel::Press,
        Dialog::Help(scroll) => {
            let key = match letter {
                Some(' ') => Key::Plain(KeyCode::PageDown),
                Some('j') => Key::Plain(KeyCode::Down),
                Some('k') => Key::Plain(KeyCode::Up),
                _ => key,
            };
            // The first page lies one place above the list. Any other key is one that the reader has just looked up.
            let place = scroll.map_or(0, |scroll| scroll + 1);
            let Some(next) = moved(key, place, help::positions(app.area) + 1) else { return Sequel::Press };
            app.dialog = Some(Dialog::Help(if place == 0 { next.min(1) } else { next }.checked_sub(1)));
        }
        Dialog::Palette { mut typing, index } => {
            let found = bindings::search(&typing.text, &app.contexts());
            if key == ENTER {
                return found.get(index).map_or(Sequel::Nothing, |binding| Sequel::Act(binding.action));
            }
            let index = moved(key, index, found.len()).unwrap_or_else(|| {
                typing.edit(key);
                0
            });
            app.dialog = Some(Dialog::Palette { typing, index });
        }
        Dialog::Confirm(intent) => match letter.map(|c| c.to_ascii_lowercase()) {
            Some('y') => carry_out(app, intent),
            Some('n') => {}
            Some('s') if !matches!(intent, Intent::Overwrite(_)) => {
                asking::open(app, Ask::Save(Some(Saving::Exploration)))
            }
            _ => app.dialog = Some(Dialog::Confirm(intent)),
        },
    }
    Sequel::Nothing
}

fn fill_in(app: &mut App, mut form: Form, key: Key) -> Sequel {
    saving::keep_the_draft(app, &form);
    if key == Key::Plain(KeyCode::Esc) {
        return Sequel::Nothing;
    }
    match form.press(key) {
        Outcome::Passed if key == Key::Plain(KeyCode::Char('q')) => return Sequel::Act(Action::Quit),
        Outcome::Open | Outcome::Passed => {}
        Outcome::Submitted => match asking::take(app, &form) {
            Ok(()) => return Sequel::Nothing,
            Err(refusal) => form.refuse(refusal),
        },
    }
    if form.purpose == Purpose::Save {
        saving::follow(app, &mut form);
    }
    app.dialog = Some(Dialog::Form(form));
    Sequel::Nothing
}
