//! The state of the whole interface, and what events and actions do to it.

use std::sync::mpsc::Sender;
use std::time::Instant;

use crossterm::event::{Event as Input, KeyCode, KeyEventKind, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::action::{Action, Ask, ToolKind, Way};
use super::bindings::{self, Context, Key};
use super::dialog::{self, Dialog, Intent};
use super::explorer::{CurvesKey, CurvesPicture, Explorer, Paint, curves_worker};
use super::files::{Report, Task, task_worker};
use super::gallery::{Gallery, Picker, Pool, Preview};
use super::layout::{self, Layout, Shelf};
use super::look::{name_of, next_of};
use super::prompt::Typing;
use super::tour::{STOPS, Tour};
use super::worker::{Event, Same, Worker};
use super::{Launch, Look, Start};
use crate::geometry::{Both, Curve, Side, Simplification};
use crate::input::samples::SAMPLES;
use crate::input::{Choice, Track};
use crate::picture::Window;
use crate::search::shrink::Property;
use crate::store::{Exploration, Overrides};
use crate::{Comparison, Frame, ReadOptions};

pub(super) enum Screen {
    Gallery(Gallery),
    Picker(Picker),
    Explorer,
}

/// A message that stays until the next key.
#[derive(Clone, Debug)]
pub(super) enum Notice {
    Remark(String),
    Warning(String),
    Failure(String),
}

/// What the app asks of the loop that runs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Request {
    Quit,
    /// Quit although there may be unsaved edits.
    Abort,
    Suspend,
    Redraw,
}

pub(super) struct App {
    pub area: Rect,
    pub look: Look,
    pub screen: Screen,
    /// It lives on behind the gallery and the picker.
    pub explorer: Option<Explorer>,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    pub tour: Option<Tour>,
    pub request: Option<Request>,
    pub pool: Pool,
    pub preview: Worker<CurvesKey, CurvesPicture>,
    pub task: Worker<Task, Report>,
    pub options: ReadOptions,
    pub overrides: Overrides,
    pub events: Sender<Event>,
}

impl App {
    pub(super) fn new(launch: Launch, area: Rect, events: &Sender<Event>) -> Self {
        let mut app = Self {
            area,
            look: launch.look,
            screen: Screen::Gallery(Gallery::at(0)),
            explorer: None,
            dialog: None,
            notice: None,
            tour: None,
            request: None,
            pool: Pool::default(),
            preview: curves_worker(events),
            task: task_worker(events),
            options: launch.options,
            overrides: launch.overrides,
            events: events.clone(),
        };
        match launch.start {
            Start::Gallery => {}
            Start::Tour => app.visit_stop(0),
            Start::Opened(opened) => app.take_opened(*opened),
        }
        app.update();
        app
    }

    /// The explorer, if it is on screen.
    pub(super) fn shown(&self) -> Option<&Explorer> {
        self.explorer.as_ref().filter(|_| matches!(self.screen, Screen::Explorer))
    }

    fn shown_mut(&mut self) -> Option<&mut Explorer> {
        self.explorer.as_mut().filter(|_| matches!(self.screen, Screen::Explorer))
    }

    pub(super) fn touring(&self) -> Option<&Tour> {
        self.tour.as_ref().filter(|tour| tour.is_showing && self.shown().is_some())
    }

    pub(super) fn previewed(&self) -> Option<&Preview> {
        match &self.screen {
            Screen::Gallery(gallery) => Some(&gallery.preview),
            Screen::Picker(picker) => picker.preview.as_ref().ok(),
            Screen::Explorer => None,
        }
    }

    /// The contexts whose keys apply, innermost first.
    pub(super) fn contexts(&self) -> Vec<Context> {
        let Some(explorer) = self.shown() else {
            return matches!(self.screen, Screen::Gallery(_))
                .then_some(Context::Gallery)
                .into_iter()
                .chain([Context::Anywhere])
                .collect();
        };
        let inner = [
            self.touring().map(|_| Context::Tour),
            explorer.state.view.cursor.map(|_| Context::Cursor),
            explorer.tool.kind().map(Context::Tool),
        ];
        inner
            .into_iter()
            .flatten()
            .chain([Context::Search, Context::View, Context::Tools, Context::Files, Context::Anywhere])
            .collect()
    }

    pub(super) fn is_busy(&self) -> bool {
        self.preview.is_busy()
            || self.task.is_busy()
            || self.explorer.as_ref().is_some_and(|explorer| explorer.workers.are_busy())
    }

    /// When something next happens with no event.
    pub(super) fn deadline(&self) -> Option<Instant> {
        self.shown()?.playing
    }

    pub(super) fn tick(&mut self, now: Instant) {
        self.shown_mut().into_iter().for_each(|explorer| explorer.tick(now));
    }

    /// Returns whether the screen may have changed.
    pub(super) fn input(&mut self, input: &Input) -> bool {
        match *input {
            Input::Key(event) if event.kind != KeyEventKind::Release => self.key(Key::of(event)),
            Input::Resize(width, height) => self.area = Rect::new(0, 0, width, height),
            Input::Mouse(event)
                if event.kind != MouseEventKind::Moved
                    || self.shown().is_some_and(|explorer| explorer.state.view.cursor.is_some()) =>
            {
                self.mouse(event);
            }
            _ => return false,
        }
        true
    }

    pub(super) fn key(&mut self, key: Key) {
        self.notice = None;
        let action = bindings::action_for(key, &self.contexts());
        if let Some(action @ (Action::Abort | Action::Suspend | Action::Redraw)) = action {
            self.act(action);
        } else if let Some(dialog) = self.dialog.take() {
            self.answer_dialog(dialog, key);
        } else if !self.pick(key) {
            action.into_iter().for_each(|action| self.act(action));
        }
    }

    /// Gives `key` to the picker. Returns whether that is on screen and had a use for it.
    fn pick(&mut self, key: Key) -> bool {
        let Screen::Picker(picker) = &mut self.screen else { return false };
        match (key, dialog::moved(key, picker.index, picker.pool.choices.len())) {
            (_, Some(index)) => picker.go_to(picker.first, index),
            (Key::Plain(KeyCode::Esc | KeyCode::Backspace), _) if picker.first.is_some() && !self.task.is_busy() => {
                picker.go_to(None, picker.index)
            }
            (Key::Plain(KeyCode::Enter | KeyCode::Char(' ')), _) => {
                if let Some(exploration) = picker.take() {
                    self.pool = picker.pool.clone();
                    self.attempt(Intent::Explore(Box::new(exploration)));
                }
            }
            _ => return false,
        }
        true
    }

    fn mouse(&mut self, event: MouseEvent) {
        let arrow = match event.kind {
            MouseEventKind::ScrollUp => Some(Key::Plain(KeyCode::Up)),
            MouseEventKind::ScrollDown => Some(Key::Plain(KeyCode::Down)),
            _ => None,
        };
        if self.dialog.is_some() || self.shown().is_none() {
            arrow.into_iter().for_each(|key| self.key(key));
        }
        if self.dialog.is_some() || !layout::fits(self.area) {
            return;
        }
        let rows = layout::trimmed(Shelf::new(self.area).list, 1, 0);
        let is_on_list =
            matches!(event.kind, MouseEventKind::Down(_)) && rows.contains(Position::new(event.column, event.row));
        let row = usize::from(event.row.saturating_sub(rows.y));
        match &mut self.screen {
            Screen::Explorer => self.explorer.iter_mut().for_each(|explorer| explorer.mouse(event)),
            Screen::Gallery(gallery) if is_on_list && row == gallery.index => self.act(Action::OpenChosen),
            Screen::Gallery(gallery) if is_on_list && row < SAMPLES.len() => *gallery = Gallery::at(row),
            Screen::Picker(picker) if is_on_list => {
                match layout::scrolled(picker.index, picker.pool.choices.len(), rows.height.into()) + row {
                    index if index == picker.index => self.key(Key::Plain(KeyCode::Enter)),
                    index => picker.go_to(picker.first, index),
                }
            }
            _ => {}
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Quit => self.attempt(Intent::Quit),
            Action::Abort => self.request = Some(Request::Abort),
            Action::Suspend => self.request = Some(Request::Suspend),
            Action::Redraw => self.request = Some(Request::Redraw),
            Action::Help => self.dialog = Some(Dialog::Help { scroll: 0 }),
            Action::Palette => self.dialog = Some(Dialog::Palette { typing: Typing::default(), index: 0 }),
            Action::Menu(menu) => self.dialog = Some(Dialog::Menu { menu, index: 0 }),
            Action::Ask(ask) => self.ask(ask),
            Action::Escape => self.escape(),
            Action::Theme => {
                self.look.palette = next_of(self.look.palette);
                self.notice = Some(Notice::Remark(format!("Theme: {}.", name_of(self.look.palette))));
            }
            Action::Glyphs => {
                self.look.glyphs = next_of(self.look.glyphs);
                self.notice = Some(Notice::Remark(format!("Glyphs: {}.", name_of(self.look.glyphs))));
            }
            Action::Gallery => {
                let current = SAMPLES
                    .iter()
                    .position(|sample| self.shown().is_some_and(|explorer| explorer.state.title == sample.name));
                self.screen = Screen::Gallery(Gallery::at(current.unwrap_or(0)));
            }
            Action::Choose(way) => {
                if let Screen::Gallery(gallery) = &mut self.screen {
                    gallery.choose(way);
                }
            }
            Action::OpenChosen => {
                if let Screen::Gallery(gallery) = &self.screen {
                    self.attempt(Intent::Explore(Box::new(Exploration::of_sample(gallery.sample()))));
                }
            }
            Action::PickCurves if self.pool.choices.is_empty() => self.ask(Ask::Open),
            Action::PickCurves => self.screen = Screen::Picker(Picker::new(self.pool.clone(), None, 0)),
            Action::NewPair => self.attempt(Intent::Draw),
            Action::Tour => self.attempt(Intent::Tour(self.tour.as_ref().map_or(0, |tour| tour.index))),
            Action::TourStop(way) => self.leave_stop(way),
            Action::ShrinkTimeout => {
                let settings = self.shown().map(|explorer| explorer.state.settings);
                self.notice =
                    settings.and_then(|settings| self.shrink(Property::TimesOut(settings)).err()).map(Notice::Failure);
            }
            Action::Explore(command) => self.shown_mut().into_iter().for_each(|explorer| explorer.run(command)),
        }
    }

    fn escape(&mut self) {
        let is_on_a_stop = self
            .touring()
            .zip(self.shown())
            .is_some_and(|(tour, explorer)| tour.words(explorer).is_some() && explorer.state.view.cursor.is_none());
        if self.task.is_busy() {
            self.cancel_task();
        } else if self.shown().is_none() {
            self.screen = if self.explorer.is_some() { Screen::Explorer } else { Screen::Gallery(Gallery::at(0)) };
        } else if (is_on_a_stop || !self.shown_mut().is_some_and(Explorer::escape))
            && let Some(tour) = self.tour.as_mut().filter(|tour| tour.is_showing)
        {
            tour.is_showing = false;
            self.notice = Some(Notice::Remark("Free play. To resume the tour, choose it with : or press t.".into()));
        }
    }

    /// A file that is being written is finished first.
    pub(super) fn quit(&mut self) {
        if self.task.is_busy() && matches!(self.task.wanted(), Some(Task::Write(_))) {
            self.notice = Some(Notice::Warning("A file is still being written. Wait for it, or press Ctrl-C.".into()));
        } else {
            self.request = Some(Request::Quit);
        }
    }

    pub(super) fn explore(&mut self, exploration: Exploration) -> &mut Explorer {
        let warnings = exploration.comparison.warnings();
        self.notice = (!warnings.is_empty()).then(|| Notice::Warning(warnings.join("; ")));
        self.tour.iter_mut().for_each(|tour| tour.is_showing = false);
        self.screen = Screen::Explorer;
        self.explorer.insert(Explorer::new(exploration, &self.events))
    }

    /// A blank page, with just the two starts on it.
    pub(super) fn draw_a_pair(&mut self) {
        let start = |side: Side| {
            let curve = Curve::new([[1.0, if side == Side::P { 4.0 } else { 6.0 }]]).expect("the vertex is finite");
            Choice { label: side.to_string(), track: Track::new(None, curve, Frame::Planar) }
        };
        let blank = Comparison::new(Both::from_fn(start), Vec::new()).expect("both are planar");
        let mut exploration = Exploration { title: "drawing".into(), ..Exploration::new(blank, Vec::new()) };
        exploration.view.curves = Some(Window { min: [0.0; 2], max: [10.0; 2] });
        self.explore(exploration).toggle_tool(ToolKind::Edit);
    }

    pub(super) fn visit_stop(&mut self, index: usize) {
        let tour = Tour::at(index);
        tour.set_off(self.explore(tour.exploration()));
        self.tour = Some(tour);
    }

    fn leave_stop(&mut self, way: Way) {
        match self.tour.as_ref().map(|tour| tour.index) {
            Some(index) if way == Way::Next && index + 1 == STOPS.len() => {
                self.tour = None;
                self.shown_mut().map(Explorer::escape);
                self.notice = Some(Notice::Remark(
                    "That is the end of the tour. The explorer is yours; ? lists every key.".into(),
                ));
            }
            Some(index) => self.attempt(Intent::Tour(way.step(index, STOPS.len()))),
            None => {}
        }
    }

    /// Takes in what the workers have made, and asks them for what the state now needs.
    pub(super) fn update(&mut self) {
        self.follow_task();
        let is_touring = self.touring().is_some();
        if let Some(explorer) = &mut self.explorer {
            explorer.update(Layout::new(self.area, &explorer.state.view, is_touring));
            if self.tour.as_mut().is_some_and(|tour| tour.follow(explorer)) {
                explorer.update(Layout::new(self.area, &explorer.state.view, is_touring));
            }
            self.notice = explorer.remark.take().map(Notice::Remark).or(self.notice.take());
        }
        self.preview.poll();
        self.preview.want(self.previewed().map(|preview| CurvesKey {
            subject: Same(preview.comparison.clone()),
            projection: preview.projection,
            simplification: Simplification::None,
            paint: Paint::Sides,
            camera: None,
            size: layout::pixels(Shelf::new(self.area).picture()),
        }));
    }
}
