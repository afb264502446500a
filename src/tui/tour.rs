//! The tour or a lesson under way: which stop it is at, what the student has set, and what keys and the clock do to that.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;

use super::action::{Command, Direction, TourCommand, Way};
use super::explorer::Explorer;
use super::layout::WIDEST_WORDS;
use super::worker::{Event, Worker};
use crate::explain::numbers::unbroken;
use crate::explain::scene::{Phrase, Scene};
use crate::explain::tour::{Control, InView, Input, Lab, Panels, STEPS_AN_EDGE, STOPS, Stop, Visit};
use crate::explain::{ByAddress, Tool};
use crate::geometry::{Both, Side};
use crate::host::Instant;
use crate::picture::{Point, Role, Symbol};
use crate::store::{Exploration, Lesson, LessonStop, Texts};
use crate::{Comparison, Settings};

const FRAME: Duration = Duration::from_millis(40);
const SECONDS_A_WALK: f64 = 10.0;
/// How long a walk rests at its end before it starts again.
const REST: Duration = Duration::from_millis(1500);

#[derive(Clone, Debug, PartialEq)]
struct SceneKey {
    index: usize,
    subject: ByAddress<Comparison>,
    settings: Settings,
    input: Input,
    in_view: InView,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Course {
    Tour,
    Lesson(ByAddress<Lesson>),
}

/// Curves on which an edit stays: those that stops of the tour share by name, or those of one stop of a lesson.
#[derive(PartialEq, Eq, Hash)]
enum Edited {
    Named(&'static str),
    OfStop(usize),
}

/// Where the explorer stands, as far as a stop's words go by it.
#[derive(Clone, Copy, Default)]
struct Standing {
    tool: Tool,
    is_inside: bool,
    call: usize,
}

impl Standing {
    fn of(explorer: &Explorer) -> Self {
        let last = explorer.trace().filter(|trace| trace.is_complete()).map_or(usize::MAX, |trace| trace.calls.len());
        Self {
            tool: explorer.tool(),
            is_inside: explorer.is_inside(),
            call: explorer.timeline().destination().min(last),
        }
    }
}

pub(super) struct Tour {
    pub course: Course,
    pub index: usize,
    /// Whether a stop's answer has been let out.
    is_answered: bool,
    /// While the explorer stands here, the stop's words are shown in place of its own.
    words_at: Standing,
    edits: HashMap<Edited, Arc<Comparison>>,
    /// False during free play.
    pub is_showing: bool,
    pub input: Input,
    /// While a walk plays, when its next frame is due.
    pub due: Option<Instant>,
    scenes: Worker<SceneKey, Scene>,
}

impl Tour {
    pub(super) fn new(course: Course, events: &Sender<Event>) -> Self {
        let mut known: Option<(SceneKey, Lab)> = None;
        let scenes = Worker::new(events, move |key: &SceneKey, job| {
            let mut lab =
                match known.take().filter(|(old, _)| old.subject == key.subject && old.settings == key.settings) {
                    Some((_, lab)) => lab,
                    None => Lab::new(&key.subject.0, key.settings, key.in_view, job.cancel)?,
                };
            lab.in_view = key.in_view;
            lab.cancel = job.cancel.clone();
            (STOPS[key.index].scene)(&mut known.insert((key.clone(), lab)).1, &key.input)
        });
        let (words_at, edits, input) = Default::default();
        Self { course, index: 0, is_answered: false, words_at, edits, is_showing: false, input, due: None, scenes }
    }

    /// Which of [`STOPS`] is shown, if one is.
    fn stop_index(&self) -> Option<usize> {
        self.lesson_stop().map_or(Some(self.index), |stop| stop.visit.as_ref().map(|visit| visit.index))
    }

    pub(super) fn stop(&self) -> Option<&'static Stop> {
        self.stop_index().map(|index| &STOPS[index])
    }

    /// That stop, as it is set now.
    pub(super) fn visited(&self) -> Option<Visit> {
        self.stop_index().map(|index| Visit { index, input: self.input.clone() })
    }

    /// `None` on the tour.
    pub(super) fn lesson_stop(&self) -> Option<&LessonStop> {
        if let Course::Lesson(lesson) = &self.course { lesson.0.stops.get(self.index) } else { None }
    }

    pub(super) fn stop_count(&self) -> usize {
        if let Course::Lesson(lesson) = &self.course { lesson.0.stops.len() } else { STOPS.len() }
    }

    pub(super) fn panels(&self) -> Panels {
        self.stop().map_or(Panels::Explorer, |stop| stop.panels)
    }

    pub(super) fn control(&self) -> Control {
        self.stop().map_or(Control::Still, |stop| stop.control)
    }

    fn edited(&self) -> Edited {
        if self.course == Course::Tour {
            Edited::Named(STOPS[self.index].name_of_curves())
        } else {
            Edited::OfStop(self.index)
        }
    }

    /// Keeps what has been edited at this stop, for when its curves come again.
    pub(super) fn leave(&mut self, explorer: &Explorer) {
        match explorer.has_unsaved_edits() {
            true => self.edits.insert(self.edited(), explorer.subject().plain().clone()),
            false => self.edits.remove(&self.edited()),
        };
    }

    /// Goes to a stop, and returns the explorer as it must be there. The student's own walk goes along.
    pub(super) fn visit(&mut self, index: usize, events: &Sender<Event>) -> Explorer {
        (self.index, self.is_showing, self.is_answered) = (index, true, false);
        let own = self.lesson_stop().map(|stop| stop.visit.clone().map(|visit| visit.input).unwrap_or_default());
        self.input = own.unwrap_or(Input { trail: std::mem::take(&mut self.input.trail), ..Input::default() });
        // A walk that a lecturer has stopped part-way waits there.
        self.due = (self.control() == Control::Clock && self.input.time == 0.0).then(Instant::now);
        let own = self.lesson_stop();
        let exploration = own.map_or_else(|| Exploration::of_stop(&STOPS[index]), |stop| stop.exploration.clone());
        let mut explorer = Explorer::new(exploration, events);
        if let Some(edited) = self.edits.get(&self.edited()) {
            explorer.replace_pair(edited.clone());
            explorer.run(Command::ResetView);
        }
        self.words_at = Standing::of(&explorer);
        explorer
    }

    pub(super) fn holds_an_answer_back(&self) -> bool {
        !self.is_answered && self.lesson_stop().is_some_and(|stop| !stop.texts.answer.is_empty())
    }

    pub(super) fn answer(&mut self, explorer: &Explorer) {
        (self.is_answered, self.words_at) = (true, Standing::of(explorer));
    }

    /// The paragraphs that the stop has to say, unless the explorer has been moved on and has its own.
    pub(super) fn words(&self, explorer: &Explorer) -> Option<Vec<Phrase>> {
        let (now, then) = (Standing::of(explorer), self.words_at);
        // A stop may name a call past the last.
        if self.panels() == Panels::Explorer
            && (!now.tool.is(then.tool)
                || now.is_inside != then.is_inside
                || now.call != then.call && !(explorer.is_over() && now.call < then.call))
        {
            return None;
        }
        let Texts { mut words, question, answer, .. } =
            self.lesson_stop().map(|stop| stop.texts.clone()).unwrap_or_default();
        if let Some(scene) = self.scene().filter(|_| words.is_empty()) {
            words = unbroken(format!("{} {}", scene.words, scene.task).trim_end());
        }
        let [words, question, answer] = [(Role::Text, words), (Role::Accent, question), (Role::Text, answer)]
            .map(|(role, text)| Phrase::new(role, text));
        let mut paragraphs = if self.is_answered { vec![question, answer] } else { vec![words, question] };
        paragraphs.retain(|paragraph| !paragraph.text.is_empty());
        Some(paragraphs).filter(|paragraphs| !paragraphs.is_empty())
    }

    /// How many rows the words may need, on a screen so wide.
    pub(super) fn rows_of_words(&self, width: u16) -> u16 {
        let width = if self.panels() == Panels::Explorer { width } else { width.min(WIDEST_WORDS) };
        let rows = |text: &String| {
            if text.is_empty() { 0 } else { textwrap::wrap(text, usize::from(width.max(80)) - 2).len().min(99) as u16 }
        };
        let usual = 312_u16.div_ceil(width.max(80) - 2) + u16::from(self.panels() != Panels::Explorer);
        let own = |Texts { words, question, answer, .. }: &Texts| {
            let of_words = if words.is_empty() && self.stop().is_some() { usual } else { rows(words) };
            rows(question) + of_words.max(rows(answer))
        };
        self.lesson_stop().map_or(0, |stop| own(&stop.texts)).max(usual)
    }

    /// The latest scene of this stop.
    pub(super) fn scene(&self) -> Option<&Scene> {
        self.scenes.if_for(|key| Some(key.index) == self.stop_index())
    }

    pub(super) fn is_busy(&self) -> bool {
        self.scenes.is_busy()
    }

    pub(super) fn update(&mut self, explorer: &Explorer) {
        self.scenes.poll();
        let selected = explorer.selected().map(|vertex| explorer.editor().place_of(vertex));
        let in_view =
            InView { viewport: explorer.layout().viewport(), aim: explorer.camera().view().main_aim(), selected };
        self.scenes.want(self.stop_index().filter(|_| self.is_showing).map(|index| SceneKey {
            index,
            subject: explorer.results().subject(),
            settings: explorer.settings(),
            input: self.input.clone(),
            in_view,
        }));
    }

    pub(super) fn tick(&mut self, now: Instant) {
        if self.due.is_none_or(|due| now < due) {
            return;
        }
        // On a slow machine the walk slows down, and no frame is dropped.
        if !self.is_busy() {
            let time = self.input.time;
            self.input.time = if time < 1.0 { (time + FRAME.as_secs_f64() / SECONDS_A_WALK).min(1.0) } else { 0.0 };
        }
        self.due = Some(now + if self.input.time < 1.0 { FRAME } else { REST });
    }

    pub(super) fn run(&mut self, command: TourCommand, explorer: &Explorer) {
        match (command, self.control()) {
            (TourCommand::Steer(direction), _) => self.steer(direction, explorer),
            (TourCommand::Resize(way), _) => self.turn(way, 5),
            (TourCommand::Restart, _) => self.input = Input::default(),
            (TourCommand::Act, Control::Clock) => self.due = self.due.xor(Some(Instant::now())),
            (TourCommand::Act, Control::Trail) => self.walk(&Side::BOTH, explorer),
            (TourCommand::Act, Control::Question) => self.input.ask(),
            (TourCommand::Act, Control::Hunt) => self.input.shows_fullest = !self.input.shows_fullest,
            (TourCommand::Act, Control::Bits) => self.input.flip(),
            (TourCommand::Act, Control::Choice(_)) => self.steer(Direction::Right, explorer),
            (TourCommand::Act, _) => {}
        }
    }

    fn steer(&mut self, direction: Direction, explorer: &Explorer) {
        let (way, stride) = (direction.way(), if direction.is_across() { 1 } else { 10 });
        match self.control() {
            Control::Still => {}
            Control::Clock => {
                let step = f64::from(if way == Way::Next { stride } else { -stride }) / 100.0;
                self.input.time = (self.input.time + step).clamp(0.0, 1.0);
                self.due = None;
            }
            Control::Trail if way == Way::Previous => _ = self.input.trail.pop(),
            Control::Trail => self.walk(&[if direction.is_across() { Side::P } else { Side::Q }], explorer),
            Control::Length(_) | Control::Question => self.turn(way, stride),
            Control::Choice(_) | Control::Bits => {
                self.input.choice = way.step(self.input.choice, self.scene().map_or(1, |scene| scene.choices));
            }
            Control::Ball | Control::Hunt => {
                if let Some((centre, window)) = self.ball().zip(explorer.shown().curves_window()) {
                    let moved = [0, 1].map(|k| centre[k] + direction.unit()[k] * window.span()[1] / 28.0);
                    self.put_ball(if window.contains(moved) { moved } else { centre });
                }
            }
        }
    }

    fn turn(&mut self, way: Way, notches: i32) {
        let turned = self.input.notches + if way == Way::Next { notches } else { -notches };
        self.input.notches = turned.clamp(-Input::MOST_NOTCHES, Input::MOST_NOTCHES);
        self.input.shows_fullest = false;
    }

    /// A step for each of `sides` that is not yet at its end.
    fn walk(&mut self, sides: &[Side], explorer: &Explorer) {
        let before = self.input.trail.last().copied().unwrap_or_default();
        let end = |side: Side| explorer.comparison().pair().work()[side].edge_count() * STEPS_AN_EDGE;
        let after = Both::from_fn(|side| before[side] + usize::from(sides.contains(&side) && before[side] < end(side)));
        self.input.trail.extend((after != before).then_some(after));
    }

    /// The centre of the ball, if this stop has one.
    fn ball(&self) -> Option<Point> {
        let sketch = &self.scene()?.panels.first()?.as_picture()?.layers.overlay;
        let drawn = sketch.marks.iter().find(|mark| mark.symbol == Symbol::Cursor)?.at;
        Some(self.input.centre.filter(|_| !self.input.shows_fullest).unwrap_or(drawn))
    }

    pub(super) fn has_ball(&self) -> bool {
        matches!(self.control(), Control::Ball | Control::Hunt)
    }

    pub(super) fn ask_about(&mut self, length: f64) {
        (self.input.typed, self.input.notches) = (Some(length), 0);
        self.input.ask();
    }

    pub(super) fn put_ball(&mut self, centre: Point) {
        self.input.centre = Some(centre);
        self.input.shows_fullest = false;
    }
}
