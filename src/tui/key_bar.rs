//! The screen's last row: the keys that matter now, each of which can be clicked.

use unicode_width::UnicodeWidthStr;

use super::app::{App, Screen};
use super::bindings::{self, Binding, Context};
use super::dialog::{Dialog, Intent};
use super::explorer::Explorer;
use super::form::{Field, Form};
use super::key::{Key, keys};
use super::picker::{Picker, Ranking};
use super::reading::Reading;
use super::tour::Tour;
use crate::explain::scene::{Axes, Panel};
use crate::explain::tour::{Chapter, Control};
use crate::explain::{Aspect, Part, Tool};
use crate::picture::Aim;

pub(super) const GAP: usize = 2;

pub(super) struct Entry {
    keys: Vec<Key>,
    pub word: String,
}

fn entry(keys: &[Key], word: impl Into<String>) -> Entry {
    Entry { keys: keys.into(), word: word.into() }
}

impl Entry {
    /// Each with what stands before it.
    fn names(&self) -> impl Iterator<Item = String> {
        let names = self.keys.iter().map(|key| key.name());
        names.enumerate().map(|(index, name)| if index > 0 && name.is_ascii() { format!("/{name}") } else { name })
    }

    pub(super) fn keys_text(&self) -> String {
        self.names().collect()
    }

    fn width(&self, app: &App) -> usize {
        app.look.text(&format!("{} {}", self.keys_text(), self.word)).width()
    }
}

/// The entries of `wanted` are shown as far as there is room, and after them all of `always`.
struct Bar {
    wanted: Vec<Entry>,
    always: Vec<Entry>,
}

pub(super) fn entries(app: &App) -> Vec<Entry> {
    let Bar { mut wanted, always } = match (&app.dialog, &app.screen, app.shown()) {
        (Some(dialog), ..) => Bar { wanted: of_dialog(dialog), always: Vec::new() },
        (_, Screen::Picker(picker), _) => of_picker(picker),
        (_, Screen::Reading(reading), _) => of_reading(reading),
        (.., Some(explorer)) => {
            app.staged().map_or_else(|| of_explorer(app, explorer), |tour| of_stop(app, tour, explorer))
        }
        _ => of_gallery(app),
    };
    let mut used: usize = always.iter().map(|entry| entry.width(app) + GAP).sum();
    wanted.retain(|entry| {
        let fits = used + entry.width(app) + 2 <= app.area.width.into();
        used += if fits { entry.width(app) + GAP } else { 0 };
        fits
    });
    wanted.into_iter().chain(always).collect()
}

/// The key that a click in this column of the screen stands for. On a word, that is the last of its keys.
pub(super) fn key_at(app: &App, column: u16) -> Option<Key> {
    let mut offset = usize::from(column).checked_sub(1)?;
    for entry in entries(app) {
        if offset < entry.width(app) {
            let mut columns = entry.names().zip(&entry.keys).flat_map(|(name, &key)| vec![key; name.width()]);
            return columns.nth(offset).or(entry.keys.last().copied());
        }
        offset = offset.checked_sub(entry.width(app) + GAP)?;
    }
    None
}

/// Those of the table for `context`, for keys that no inner context has taken. Neighbours with one word share it.
fn of_context(app: &App, context: Context) -> Vec<Entry> {
    let all = app.contexts();
    let is_live = |binding: &&Binding| {
        !binding.hint.is_empty() && bindings::action_for(binding.keys[0], &all) == Some(binding.action)
    };
    let hinted = Vec::from_iter(bindings::active(&[context]).filter(is_live));
    let shared = |same: &[&Binding]| entry(&Vec::from_iter(same.iter().map(|binding| binding.keys[0])), same[0].hint);
    hinted.chunk_by(|a, b| a.hint == b.hint).map(shared).collect()
}

fn of_gallery(app: &App) -> Bar {
    let mut wanted = of_context(app, Context::Gallery);
    wanted.extend([entry(keys!['o'], "your own files"), entry(keys!['D'], "draw")]);
    wanted.extend(app.explorer.as_ref().map(|_| entry(keys![Esc], "back")));
    Bar { wanted, always: vec![entry(keys!['?'], "help"), entry(keys!['q'], "quit")] }
}

fn of_picker(picker: &Picker) -> Bar {
    let next = match picker.ranking {
        Ranking::File => "rank by distance",
        Ranking::Distance => "rank by cost",
        Ranking::Cost => "file order",
    };
    let mut wanted = vec![entry(keys![Up Down], "choose"), entry(keys![Enter], "take")];
    wanted.extend(picker.first.map(|_| entry(keys![Tab], next)));
    wanted.extend([entry(keys![(Ctrl 'o')], "add a file"), entry(keys![(Ctrl 'e')], "columns")]);
    let quit = if picker.starts_a_filter('q') { keys![(Ctrl 'c')] } else { keys!['q'] };
    let always = match picker.filter {
        Some(_) => vec![entry(keys![Esc], "clear the filter")],
        None => vec![entry(keys![Esc], "back"), entry(keys!['?'], "help"), entry(quit, "quit")],
    };
    Bar { wanted, always }
}

fn of_reading(reading: &Reading) -> Bar {
    let wanted = [
        entry(keys![Left Right], "column"),
        entry(keys!['x' 'y' 'z'], "axis"),
        entry(keys!['c'], "curve"),
        entry(keys!['o'], "order"),
        entry(keys!['u'], "unused"),
        entry(keys!['r'], "detect again"),
    ];
    let wanted = wanted.into_iter().filter(|_| reading.table.is_some()).collect();
    Bar { wanted, always: vec![entry(keys![Enter], "open"), entry(keys![Esc], "cancel")] }
}

fn next_stop(tour: &Tour) -> Entry {
    entry(keys![Enter], if tour.holds_an_answer_back() { "answer" } else { "next stop" })
}

fn of_explorer(app: &App, explorer: &Explorer) -> Bar {
    let mut wanted =
        Vec::from_iter(app.touring().into_iter().flat_map(|tour| [next_stop(tour), entry(keys![Backspace], "back")]));
    let inner = [explorer.is_inspecting().then_some(Context::Cursor), explorer.is_inside().then_some(Context::Inside)];
    let has_a_tool = explorer.tool() != Tool::Search || inner != [None; 2];
    for context in inner.into_iter().chain([Context::of_tool(explorer.tool())]).flatten() {
        wanted.extend(of_context(app, context));
    }
    match explorer.shown().request.stepped_part() {
        Some(part) => {
            wanted.retain(|own| !own.keys.eq(keys!['s']));
            wanted.extend((part == Part::Sweep).then(|| entry(keys!['V'], "all cells")));
            wanted.push(entry(keys!['g'], "go to"));
        }
        None if explorer.is_inside() => wanted.retain(|own| !own.keys.eq(keys![Up Down])),
        None if explorer.tool().is(Tool::PROBE) => wanted.insert(1.min(wanted.len()), entry(keys!['s'], "in")),
        None => {}
    }
    if !has_a_tool {
        wanted.extend(of_context(app, Context::Search));
    }
    let view = explorer.camera().view();
    let is_held = !explorer.camera().is_following() && view.aim() != Aim::default() && !has_a_tool;
    wanted.splice(..0, is_held.then(|| entry(keys!['F'], "follow")));
    match explorer.tool() {
        Tool::Edit(_) => wanted.extend([entry(keys!['u'], "undo"), entry(keys!['W'], "save")]),
        Tool::Bottleneck => wanted.extend([entry(keys!['x'], "probe here"), entry(keys!['i'], "inspect")]),
        Tool::Slow(Aspect::Growth { stopped_after }) => {
            let name = if stopped_after.is_some() { "go on" } else { "stop" };
            wanted.extend((!explorer.shown().is_growth_complete()).then(|| entry(keys![' '], name)));
            wanted.push(entry(keys!['W'], "save"));
        }
        Tool::Slow(_) => wanted.extend([
            entry(keys!['s'], "in, at the place"),
            entry(keys![Left Right], "call"),
            entry(keys!['S'], "shrink"),
        ]),
        _ if has_a_tool => wanted.extend([entry(keys!['K'], "settings"), entry(keys!['W'], "save")]),
        _ => wanted.extend([Context::Files, Context::Tools].into_iter().flat_map(|context| of_context(app, context))),
    }
    wanted.push(entry(keys!['-' '+'], "zoom"));
    let help = entry(keys!['?'], "help");
    let always = match () {
        () if explorer.is_running() => vec![entry(keys![Esc], "cancel"), help, entry(keys!['q'], "quit")],
        () if explorer.is_inside() && !explorer.is_inspecting() => vec![entry(keys![Esc], "out"), help],
        () if has_a_tool => vec![entry(keys![Esc], "leave"), help],
        () if app.touring().is_some() => vec![entry(keys![Esc], "free play"), help],
        () => vec![help, entry(keys!['q'], "quit")],
    };
    Bar { wanted, always }
}

fn of_stop(app: &App, tour: &Tour, explorer: &Explorer) -> Bar {
    if explorer.tool().is(Tool::EDIT) {
        return Bar { wanted: of_context(app, Context::Editing), always: vec![entry(keys![Esc], "done")] };
    }
    let across = |word: &str| entry(keys![Left Right], word);
    let ball = || vec![entry(keys![Left Up Down Right], "move"), entry(keys!['-' '+'], "size")];
    let mut wanted = match tour.control() {
        Control::Still => Vec::new(),
        Control::Clock => vec![entry(keys![' '], if tour.due.is_some() { "pause" } else { "play" }), across("scrub")],
        Control::Trail => {
            vec![
                entry(keys![Right], "owner"),
                entry(keys![Up], "dog"),
                entry(keys![' '], "both"),
                entry(keys![Left], "undo"),
            ]
        }
        Control::Length(symbol) => vec![across(&format!("slide {symbol}")), entry(keys![Down Up], "faster")],
        Control::Question => vec![across("slide Δ"), entry(keys![' '], "ask"), entry(keys!['#'], "type Δ")],
        Control::Choice(words) => vec![across(words)],
        Control::Bits => vec![across("choose a bit"), entry(keys![' '], "flip it")],
        Control::Ball => ball(),
        Control::Hunt => ball().into_iter().chain([entry(keys![' '], "fullest")]).collect(),
    };
    let has_curves =
        |panel: &Panel| panel.as_picture().is_some_and(|picture| matches!(picture.axes, Axes::Curves { .. }));
    let is_for_editing = tour.stop().is_some_and(|stop| stop.chapter == Chapter::Packedness);
    if is_for_editing && tour.scene().is_some_and(|scene| scene.panels.iter().any(has_curves)) {
        wanted.push(entry(keys!['E'], "edit"));
    }
    wanted.extend([entry(keys![Backspace], "back"), entry(keys!['W'], "save")]);
    Bar { wanted, always: vec![next_stop(tour), entry(keys![Esc], "leave")] }
}

fn of_dialog(dialog: &Dialog) -> Vec<Entry> {
    let close = entry(keys![Esc], "close");
    match dialog {
        Dialog::Help(None) => vec![entry(keys![Down], "every key"), entry(keys![':'], "search them"), close],
        Dialog::Help(Some(_)) => vec![entry(keys![Up Down], "scroll"), entry(keys![' '], "page"), close],
        Dialog::Message(_) => vec![close],
        Dialog::Palette { .. } => vec![entry(keys![Up Down], "choose"), entry(keys![Enter], "run"), close],
        Dialog::Form(form) => of_form(form),
        Dialog::Confirm(Intent::Overwrite(_)) => {
            vec![entry(keys!['y'], "overwrite"), entry(keys!['n'], "keep the file")]
        }
        Dialog::Confirm(_) => {
            vec![entry(keys!['y'], "lose them"), entry(keys!['n'], "stay"), entry(keys!['s'], "save first")]
        }
    }
}

fn of_form(form: &Form) -> Vec<Entry> {
    let is_a_text = form.focus.answers().is_empty();
    let entries = [
        (form.focus != Field::Line).then(|| entry(keys![Up Down], "row")),
        Some(if is_a_text { entry(keys![(Ctrl 'u')], "clear") } else { entry(keys![Left Right], "change") }),
        form.takes_a_path().then(|| entry(keys![Tab], "complete")),
        Some(entry(keys![Enter], if form.after_enter().is_some() { "next" } else { "take" })),
        Some(entry(keys![Esc], "cancel")),
    ];
    entries.into_iter().flatten().collect()
}
