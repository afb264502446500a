//! What events do to the state.

use std::sync::mpsc::Sender;

use ratatui::layout::{Position, Rect};

use super::action::{Action, Ask, Direction, TourCommand, Way};
use super::answering::{self, Sequel};
use super::app::{App, Notice, Request, Screen};
use super::bindings::{self, Context};
use super::dialog::{Dialog, Intent, moved};
use super::explorer::Explorer;
use super::files::Task;
use super::form::{Field, Purpose, Typing};
use super::gallery::{Entry, Gallery};
use super::input::{Input, MouseEvent, MouseEventKind};
use super::jobs::{attempt, cancel_task, follow_task, take_opened};
use super::key::{Key, KeyCode};
use super::layout::{self, Layout, ListLayout, Needs, ReadingLayout};
use super::look::{name_of, next_of};
use super::picker::Picker;
use super::tour::Course;
use super::worker::Event;
use super::{Launch, Start, asking, key_bar, notice};
use crate::explain::ByAddress;
use crate::explain::shown::CurvesKey;
use crate::input::samples::SAMPLES;
use crate::picture::Pane;
use crate::search::UpperBound;
use crate::store::Exploration;
use crate::{Driver, Settings};

const OPEN_FILES: Ask = Ask::Line(Purpose::Open);

pub(super) fn start(launch: Launch, area: Rect, events: &Sender<Event>) -> App {
    let mut app = App::new(area, launch.look, launch.options, launch.overrides, events);
    app.wants_pixels = launch.starts_in_pixels;
    match launch.start {
        Start::Gallery => {}
        Start::Tour(index) => app.visit_stop(Course::Tour, index),
        Start::Opened(opened) => take_opened(&mut app, *opened),
    }
    update(&mut app);
    app
}

/// Returns whether the screen may have changed.
pub(super) fn input(app: &mut App, input: &Input) -> bool {
    match *input {
        Input::Key(key) => press(app, key),
        Input::Paste(ref text) => paste(app, text),
        Input::Resize(width, height) => app.area = Rect::new(0, 0, width, height),
        Input::Mouse(event) if event.kind != MouseEventKind::Moved || follows_the_mouse(app) => mouse(app, event),
        Input::Mouse(_) => return false,
    }
    true
}

fn follows_the_mouse(app: &App) -> bool {
    app.contexts().iter().any(|context| matches!(context, Context::Cursor | Context::Ball))
}

pub(super) fn press(app: &mut App, key: Key) {
    let action = bindings::action_for(key, &app.contexts());
    let cut_short = notice::banner(app)
        .filter(|_| action == Some(Action::Help) && app.dialog.is_none())
        .and_then(|banner| banner.in_full);
    app.notice = None;
    if let Some(action @ (Action::Abort | Action::Suspend | Action::Redraw)) = action {
        act(app, action);
    } else if let Some(text) = cut_short {
        app.dialog = Some(Dialog::Message(text));
    } else if let Some(dialog) = app.dialog.take() {
        match answering::press(app, dialog, key) {
            Sequel::Nothing => {}
            Sequel::Act(action) => act(app, action),
            Sequel::Press => press(app, key),
        }
    } else if !pick(app, key)
        && !change_reading(app, key)
        && let Some(action) = action
    {
        act(app, action);
    }
}

/// Pasted text is never keys. Outside a prompt it is taken for a file that has been dropped on the terminal.
fn paste(app: &mut App, text: &str) {
    if let (None, Screen::Picker(picker)) = (&app.dialog, &mut app.screen)
        && let Some(filter) = picker.filter.clone()
    {
        return picker
            .set_filter(Some(filter + &crate::input::printable(text.trim()).chars().take(200).collect::<String>()));
    } else if app.dialog.is_none() {
        asking::open(app, OPEN_FILES);
    }
    let takes_text = |app: &App| match &app.dialog {
        Some(Dialog::Form(form)) => form.focus.answers().is_empty() || form.focus == Field::What,
        dialog => matches!(dialog, Some(Dialog::Palette { .. })),
    };
    if takes_text(app) {
        for c in text.trim().chars().take(4096) {
            press(app, Key::Plain(KeyCode::Char(if c.is_control() { ' ' } else { c })));
        }
    }
}

/// Gives `key` to the picker. Returns whether that is on screen and had a use for it.
fn pick(app: &mut App, key: Key) -> bool {
    let Screen::Picker(picker) = &mut app.screen else { return false };
    match (key, picker.filter.clone(), moved(key, picker.row, picker.listed.len())) {
        (.., Some(row)) => picker.go_to(row),
        (Key::Control('f'), filter, _) => picker.set_filter(filter.or(Some(String::new()))),
        (Key::Plain(KeyCode::Tab), ..) => {
            if !picker.next_ranking() {
                app.notice =
                    Some(Notice::Remark("Take a curve as P first. Then Tab ranks the others against it.".into()));
            }
        }
        (Key::Plain(KeyCode::Esc), Some(_), _) => picker.set_filter(None),
        (Key::Plain(KeyCode::Backspace), Some(mut filter), _) => picker.set_filter(filter.pop().and(Some(filter))),
        (Key::Plain(KeyCode::Char(c)), Some(filter), _) => picker.set_filter(Some(format!("{filter}{c}"))),
        (Key::Plain(KeyCode::Esc | KeyCode::Backspace), ..) if picker.first.is_some() && !app.task.is_busy() => {
            picker.start_from(None, picker.current());
        }
        (Key::Plain(KeyCode::Enter | KeyCode::Char(' ')), ..) => {
            if let Some(exploration) = picker.take() {
                app.open_curves = picker.open_curves.clone();
                attempt(app, Intent::Explore(Box::new(exploration)));
            }
        }
        (Key::Control('o'), ..) => asking::open(app, OPEN_FILES),
        (Key::Plain(KeyCode::Char(c)), None, _) if picker.starts_a_filter(c) => picker.set_filter(Some(c.into())),
        _ => return false,
    }
    true
}

/// Gives `key` to the screen of how files are read. Returns whether that is shown and had a use for it.
fn change_reading(app: &mut App, key: Key) -> bool {
    let Screen::Reading(reading) = &mut app.screen else { return false };
    if key != Key::Plain(KeyCode::Enter) {
        return reading.press(key);
    }
    let task = Task::Open(reading.files.clone());
    app.notice = app.start(task).err().map(|why| Notice::Failure(why.into()));
    true
}

fn show_reading(app: &mut App) {
    let (files, label) = match &app.screen {
        Screen::Reading(_) => return,
        Screen::Picker(picker) => {
            let curves = &picker.open_curves;
            (curves.files.clone(), picker.current().map(|index| curves.choices[index].label.clone()))
        }
        Screen::Gallery(_) | Screen::Explorer => (app.open_curves.files.clone(), None),
    };
    if files.is_empty() {
        app.notice = Some(Notice::Remark("No file of curves is open. To open one, press o.".into()));
    } else {
        let current = label.and_then(|label| files.iter().position(|file| file.is_called(&label)));
        app.show_reading(files, current.unwrap_or(0));
    }
}

fn mouse(app: &mut App, event: MouseEvent) {
    let arrow = match event.kind {
        MouseEventKind::ScrollUp => Some(Key::Plain(KeyCode::Up)),
        MouseEventKind::ScrollDown => Some(Key::Plain(KeyCode::Down)),
        _ => None,
    };
    if let Some(key) = arrow
        && (app.dialog.is_some() || app.shown().is_none())
    {
        press(app, key);
    }
    let is_on_the_key_bar = matches!(event.kind, MouseEventKind::Down(_)) && event.row + 1 == app.area.height;
    if let Some(key) = key_bar::key_at(app, event.column).filter(|_| is_on_the_key_bar && layout::fits(app.area)) {
        return press(app, key);
    } else if app.dialog.is_some() || !layout::fits(app.area) {
        return;
    }
    if app.contexts().contains(&Context::Stop) {
        return mouse_at_a_stop(app, event);
    }
    let list = ListLayout::new(app.area);
    let rows = if matches!(app.screen, Screen::Gallery(_)) { list.list } else { list.curves() };
    let is_on_list =
        matches!(event.kind, MouseEventKind::Down(_)) && rows.contains(Position::new(event.column, event.row));
    let row = usize::from(event.row.saturating_sub(rows.y));
    match &mut app.screen {
        Screen::Explorer => {
            if let Some(explorer) = &mut app.explorer {
                explorer.mouse(event);
            }
        }
        Screen::Gallery(gallery) if is_on_list => {
            let rows = list.gallery_rows(gallery.index);
            match rows.into_iter().find(|(_, area)| area.y == event.row) {
                Some((index, _)) if index == gallery.index => act(app, Action::OpenChosen),
                Some((index, _)) => *gallery = Gallery::at(index),
                None => {}
            }
        }
        Screen::Picker(picker) if is_on_list => {
            match layout::scrolled(picker.row, picker.listed.len(), rows.height.into()) + row {
                row if row == picker.row => press(app, Key::Plain(KeyCode::Enter)),
                row => picker.go_to(row),
            }
        }
        _ => {}
    }
}

/// The mouse moves a ball and its wheel resizes that. At other stops the wheel is the arrows.
fn mouse_at_a_stop(app: &mut App, event: MouseEvent) {
    let (Some(tour), Some(explorer)) = (&mut app.tour, &app.explorer) else { return };
    let (area, at) = (explorer.layout().inside(Pane::Curves), Position::new(event.column, event.row));
    let direction = match (event.kind, explorer.shown().curves_window()) {
        (MouseEventKind::Down(_) | MouseEventKind::Drag(_) | MouseEventKind::Moved, Some(window))
            if area.contains(at) =>
        {
            return tour.put_ball(window.at(layout::shares(area, at)));
        }
        (MouseEventKind::ScrollUp, _) => Direction::Right,
        (MouseEventKind::ScrollDown, _) => Direction::Left,
        _ => return,
    };
    tour.run(
        if tour.has_ball() { TourCommand::Resize(direction.way()) } else { TourCommand::Steer(direction) },
        explorer,
    );
}

pub(super) fn act(app: &mut App, action: Action) {
    match action {
        Action::Quit => attempt(app, Intent::Quit),
        Action::Abort => app.request = Some(Request::Abort),
        Action::Suspend => app.request = Some(Request::Suspend),
        Action::Redraw => app.request = Some(Request::Redraw),
        Action::Help => app.dialog = Some(Dialog::Help(None)),
        Action::Palette => app.dialog = Some(Dialog::Palette { typing: Typing::default(), index: 0 }),
        Action::Ask(ask) => asking::open(app, ask),
        Action::Escape => escape(app),
        Action::Theme => {
            app.look.palette = next_of(app.look.palette);
            app.notice = Some(Notice::Remark(format!("Theme: {}.", name_of(app.look.palette))));
        }
        Action::Glyphs => {
            // From pixels, this goes to the characters that were last used.
            if app.look.pixels.is_none() {
                app.look.glyphs = next_of(app.look.glyphs);
            }
            app.wants_pixels = false;
            app.notice = Some(Notice::Remark(format!("Glyphs: {}.", name_of(app.look.glyphs))));
        }
        Action::Graphics => {
            app.wants_pixels = !app.wants_pixels || app.possible_pixels.is_none();
            app.notice = Some(Notice::Remark(match (app.possible_pixels, app.wants_pixels) {
                (None, _) => "This terminal is not known to show pixels. If it does, start with --graphics kitty, sixel or iterm2.".into(),
                (Some(_), true) => "Pictures in pixels.".into(),
                (Some(_), false) => "Pictures in characters.".into(),
            }));
        }
        Action::Gallery => {
            let current =
                SAMPLES.iter().position(|sample| app.shown().is_some_and(|explorer| explorer.title() == sample.name));
            app.screen = Screen::Gallery(Gallery::at(current.map_or(0, |index| Gallery::OF_THE_TOUR + index)));
        }
        Action::Choose(way) => {
            if let Screen::Gallery(gallery) = &mut app.screen {
                *gallery = Gallery::at(way.step(gallery.index, Gallery::ENTRIES));
            }
        }
        Action::OpenChosen => {
            if let Screen::Gallery(gallery) = &app.screen {
                match Gallery::entry(gallery.index) {
                    Entry::Tour => act(app, Action::Tour),
                    Entry::Chapter(chapter) => act(app, Action::Chapter(chapter)),
                    Entry::Sample(sample) => attempt(app, Intent::Explore(Box::new(Exploration::of_sample(sample)))),
                }
            }
        }
        Action::PickCurves if app.open_curves.choices.is_empty() => asking::open(app, OPEN_FILES),
        Action::PickCurves => {
            app.screen = Screen::Picker(Picker::new(app.open_curves.clone(), None, 0, &app.events).into())
        }
        Action::ShowReading => show_reading(app),
        Action::NewPair => attempt(app, Intent::Draw),
        Action::Tour => {
            let resumed = app.tour.as_ref().map(|tour| Intent::Stop(tour.course.clone(), tour.index));
            attempt(app, resumed.unwrap_or(Intent::Stop(Course::Tour, 0)));
        }
        Action::Chapter(chapter) => attempt(app, Intent::Stop(Course::Tour, chapter.stops().start)),
        Action::AtStop(command) => {
            if let (Some(tour), Some(explorer)) = (&mut app.tour, &app.explorer) {
                tour.run(command, explorer);
            }
        }
        Action::TourStop(way) => leave_stop(app, way),
        Action::Explore(command) => {
            if let Some(explorer) = app.shown_mut() {
                explorer.run(command);
            }
        }
    }
}

fn escape(app: &mut App) {
    if app.task.is_busy() {
        cancel_task(app);
    } else if let Screen::Reading(reading) = &mut app.screen
        && let Some(picker) = reading.behind.take()
    {
        app.screen = Screen::Picker(picker);
    } else if app.shown().is_none() {
        app.screen = if app.explorer.is_some() { Screen::Explorer } else { Screen::Gallery(Gallery::at(0)) };
    } else if !app.shown_mut().is_some_and(Explorer::escape)
        && let Some(tour) = app.tour.as_mut().filter(|tour| tour.is_showing)
    {
        tour.is_showing = false;
        app.notice = Some(Notice::Remark("Free play. To resume at the stop, press t.".into()));
    }
}

fn leave_stop(app: &mut App, way: Way) {
    let (Some(tour), Some(explorer)) = (&mut app.tour, &mut app.explorer) else { return };
    if way == Way::Next && tour.holds_an_answer_back() {
        tour.answer(explorer);
    } else if way == Way::Next && tour.index + 1 == tour.stop_count() {
        let course = if tour.course == Course::Tour { "tour" } else { "lesson" };
        app.notice = Some(Notice::Remark(format!(
            "That is the end of the {course}. The explorer is yours; ? has the keys, and t goes back."
        )));
        tour.is_showing = false;
        explorer.escape();
    } else {
        let next = Intent::Stop(tour.course.clone(), way.step(tour.index, tour.stop_count()));
        attempt(app, next);
    }
}

/// Takes in what the workers have made, and asks them for what the state now needs.
pub(super) fn update(app: &mut App) {
    app.look.pixels = app.possible_pixels.filter(|_| app.wants_pixels);
    follow_task(app);
    if let Screen::Picker(picker) = &mut app.screen {
        let settings = app.overrides.over(Settings { eps: 0.1, ..Settings::EXACT });
        picker.update(Settings { driver: Driver::Fallible, upper_bound: UpperBound::Greedy, ..settings });
    }
    if let Screen::Reading(reading) = &mut app.screen {
        reading.update();
    }
    // What the explorer takes in may bring a notice, which takes room from it.
    update_explorer(app);
    if app.explorer.as_ref().is_some_and(|explorer| *explorer.layout() != layout_of(app, explorer)) {
        update_explorer(app);
    }
    app.preview.poll();
    let size = app.look.resolution(match app.screen {
        Screen::Reading(_) => ReadingLayout::new(app.area).picture(),
        _ => ListLayout::new(app.area).picture(),
    });
    app.preview.want(
        app.previewed()
            .map(|preview| CurvesKey::whole(ByAddress(preview.comparison.clone()), preview.projection, size)),
    );
}

fn update_explorer(app: &mut App) {
    let layout = app.explorer.as_ref().map(|explorer| layout_of(app, explorer));
    let (Some(explorer), Some(layout)) = (&mut app.explorer, layout) else { return };
    let remark = explorer.update(layout);
    if let Some(tour) = &mut app.tour {
        tour.update(explorer);
    }
    app.notice = remark.map(Notice::Remark).or(app.notice.take());
}

fn layout_of(app: &App, explorer: &Explorer) -> Layout {
    let needs = Needs {
        greatest_vertex: explorer.comparison().choices.q.track.curve.vertex_count(),
        words: app.touring().map(|tour| tour.rows_of_words(app.area.width)),
        notice: notice::banner(app).map_or(0, |banner| banner.rows.len() as u16),
    };
    match app.staged() {
        Some(tour) => Layout::of_stop(app.area, app.look, tour.panels(), needs),
        None => Layout::new(app.area, app.look, &explorer.camera().view(), needs),
    }
}
