//! The state of the whole interface.

use std::path::PathBuf;
use std::sync::mpsc::Sender;

use ratatui::layout::Rect;

use super::Look;
use super::bindings::Context;
use super::dialog::Dialog;
use super::explorer::Explorer;
use super::files::{Report, Task, task_worker};
use super::form::Form;
use super::gallery::{Gallery, Preview};
use super::picker::Picker;
use super::pixels::Pixels;
use super::reading::Reading;
use super::tour::{Course, Tour};
use super::worker::{Event, Worker};
use crate::explain::Tool;
use crate::explain::shown::{CurvesKey, CurvesPicture};
use crate::explain::tour::{Control, Panels};
use crate::geometry::{Both, Curve, Side};
use crate::host::Instant;
use crate::input::{Choice, Track};
use crate::picture::Window;
use crate::store::{Exploration, OpenCurves, OpenFile, Overrides};
use crate::{Comparison, Frame, ReadOptions};

pub(super) enum Screen {
    Gallery(Gallery),
    Picker(Box<Picker>),
    Reading(Box<Reading>),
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
    /// In a browser, where files have no paths to type.
    ChooseFiles,
}

pub(super) struct App {
    pub area: Rect,
    pub look: Look,
    /// How the terminal can show pixels, if it can.
    pub possible_pixels: Option<Pixels>,
    pub wants_pixels: bool,
    pub screen: Screen,
    /// It lives on behind the gallery and the picker.
    pub explorer: Option<Explorer>,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    pub tour: Option<Tour>,
    /// The last form for saving, for what was typed into it for a lesson.
    pub draft: Option<Form>,
    pub request: Option<Request>,
    pub open_curves: OpenCurves,
    /// Of the lesson that was last opened from here.
    pub lesson_file: Option<PathBuf>,
    pub preview: Worker<CurvesKey, CurvesPicture>,
    pub task: Worker<Task, Report>,
    pub options: Both<ReadOptions>,
    pub overrides: Overrides,
    pub events: Sender<Event>,
}

impl App {
    pub(super) fn new(
        area: Rect,
        look: Look,
        options: Both<ReadOptions>,
        overrides: Overrides,
        events: &Sender<Event>,
    ) -> Self {
        Self {
            area,
            look,
            possible_pixels: None,
            wants_pixels: true,
            screen: Screen::Gallery(Gallery::at(0)),
            explorer: None,
            dialog: None,
            notice: None,
            tour: None,
            draft: None,
            request: None,
            open_curves: OpenCurves::default(),
            lesson_file: None,
            preview: Worker::new(events, |key, job| CurvesPicture::paint(key, None, job.cancel)),
            task: task_worker(events),
            options,
            overrides,
            events: events.clone(),
        }
    }

    /// The explorer, if it is on screen.
    pub(super) fn shown(&self) -> Option<&Explorer> {
        self.explorer.as_ref().filter(|_| matches!(self.screen, Screen::Explorer))
    }

    pub(super) fn shown_mut(&mut self) -> Option<&mut Explorer> {
        self.explorer.as_mut().filter(|_| matches!(self.screen, Screen::Explorer))
    }

    pub(super) fn touring(&self) -> Option<&Tour> {
        self.tour.as_ref().filter(|tour| tour.is_showing && self.shown().is_some())
    }

    /// The tour, if its stop has the screen. Any tool but the editor takes that back for the explorer.
    pub(super) fn staged(&self) -> Option<&Tour> {
        let is_plain = |explorer: &Explorer| {
            matches!(explorer.tool(), Tool::Search | Tool::Edit(_))
                && !explorer.is_inspecting()
                && !explorer.is_inside()
        };
        self.touring().filter(|tour| tour.panels() != Panels::Explorer && self.shown().is_some_and(is_plain))
    }

    pub(super) fn previewed(&self) -> Option<&Preview> {
        match &self.screen {
            Screen::Gallery(gallery) => Some(&gallery.preview),
            Screen::Picker(picker) => picker.preview.as_ref()?.as_ref().ok(),
            Screen::Reading(reading) => reading.outcome.as_ref()?.curves.as_ref().ok()?.preview.as_ref(),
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
        let steered = self.staged().filter(|_| explorer.tool() == Tool::Search);
        let inner = [
            self.touring().map(|_| Context::Tour),
            explorer.camera().view().cursor.map(|_| Context::Cursor),
            explorer.is_inside().then_some(Context::Inside),
            Context::of_tool(explorer.tool()),
            steered.filter(|tour| tour.has_ball()).map(|_| Context::Ball),
            steered.filter(|tour| tour.control() == Control::Question).map(|_| Context::Question),
            steered.map(|_| Context::Stop),
        ];
        inner
            .into_iter()
            .flatten()
            .chain([Context::Search, Context::View, Context::Tools, Context::Files, Context::Anywhere])
            .collect()
    }

    pub(super) fn start(&mut self, task: Task) -> Result<(), &'static str> {
        if self.task.is_busy() {
            return Err("Another job is still running. Wait for it, or stop it with Esc.");
        }
        self.task.want(Some(task));
        Ok(())
    }

    pub(super) fn is_busy(&self) -> bool {
        self.preview.is_busy()
            || self.task.is_busy()
            || matches!(&self.screen, Screen::Picker(picker) if picker.is_busy())
            || matches!(&self.screen, Screen::Reading(reading) if reading.is_busy())
            || self.tour.as_ref().is_some_and(Tour::is_busy)
            || self.explorer.as_ref().is_some_and(|explorer| explorer.results().are_awaited())
    }

    /// When something next happens with no event.
    pub(super) fn deadline(&self) -> Option<Instant> {
        self.staged().map_or(self.shown()?.timeline().due(), |tour| tour.due)
    }

    pub(super) fn tick(&mut self, now: Instant) {
        let is_staged = self.staged().is_some();
        if let Some(tour) = self.tour.as_mut().filter(|_| is_staged) {
            tour.tick(now);
        } else if let Some(explorer) = self.shown_mut() {
            explorer.tick(now);
        }
    }

    pub(super) fn explore(&mut self, mut exploration: Exploration) -> &mut Explorer {
        // The search is for the continuous distance, so the discrete one opens on its own picture.
        if exploration.variant.discrete && exploration.moment.call == 0 && exploration.tool == Tool::Search {
            exploration.tool = Tool::OVERVIEW;
        }
        let warnings = exploration.comparison.warnings();
        let is_from_files = !exploration.inputs.is_empty() && exploration.inputs == self.open_curves.inputs();
        self.notice = match (warnings, is_from_files) {
            ([], false) => None,
            ([], true) => Some(Notice::Remark("Ctrl-E shows how the files were read, and changes that.".into())),
            (_, false) => Some(Notice::Warning(format!("{}.", warnings.join("; ")))),
            (_, true) => Some(Notice::Warning(format!("see the reading with Ctrl-E. {}.", warnings.join("; ")))),
        };
        if let Some(tour) = &mut self.tour {
            tour.is_showing = false;
        }
        self.screen = Screen::Explorer;
        self.explorer.insert(Explorer::new(exploration, &self.events))
    }

    /// Shows how `files` are read, from the `current` one on. A picker that is on screen stays behind it.
    pub(super) fn show_reading(&mut self, files: Vec<OpenFile>, current: usize) {
        let behind = match std::mem::replace(&mut self.screen, Screen::Explorer) {
            Screen::Picker(picker) => Some(picker),
            Screen::Reading(reading) => reading.behind,
            Screen::Gallery(_) | Screen::Explorer => None,
        };
        self.screen = Screen::Reading(Reading::new(files, current, behind, &self.events).into());
    }

    /// A blank page, with just the two starts on it.
    pub(super) fn draw_a_pair(&mut self) {
        let start = |side: Side| {
            let curve = Curve::new([[1.0, if side == Side::P { 4.0 } else { 6.0 }]]).expect("the vertex is finite");
            Choice::new(side.to_string(), Track::new(None, curve, Frame::Planar))
        };
        let blank = Comparison::new(Both::from_fn(start), Vec::new()).expect("both are planar");
        let mut exploration = Exploration { title: "drawing".into(), ..Exploration::new(blank, Vec::new()) };
        exploration.view.curves = Some(Window { min: [0.0; 2], max: [10.0; 2] });
        self.explore(exploration).toggle_tool(Tool::EDIT);
    }

    pub(super) fn visit_stop(&mut self, course: Course, index: usize) {
        let mut tour =
            self.tour.take().filter(|tour| tour.course == course).unwrap_or_else(|| Tour::new(course, &self.events));
        if let Some(explorer) = self.explorer.as_ref().filter(|_| tour.is_showing) {
            tour.leave(explorer);
        }
        self.explorer = Some(tour.visit(index, &self.events));
        (self.screen, self.tour) = (Screen::Explorer, Some(tour));
    }
}
