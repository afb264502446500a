//! A tour under way: which stop it is at, what the student has set, and what keys and the clock do to that.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::action::{Direction, TourCommand, Way};
use super::explorer::Explorer;
use super::worker::{ByAddress, Event, Worker};
use crate::explain::tour::{Content, Control, Input, Lab, Panels, STEPS_AN_EDGE, STOPS, Scene, Stop, Viewport};
use crate::geometry::{Both, Side};
use crate::picture::{Point, Symbol};
use crate::store::{CameraMode, Exploration, Pane};
use crate::{Comparison, Settings};

const FRAME: Duration = Duration::from_millis(40);
const SECONDS_A_WALK: f64 = 10.0;
/// How long a walk rests at its end before it starts again.
const REST: Duration = Duration::from_millis(1500);
/// A length can be turned this many notches either way.
const MOST_NOTCHES: i32 = 200;

#[derive(Clone, Debug, PartialEq)]
struct SceneKey {
    index: usize,
    subject: ByAddress<Comparison>,
    settings: Settings,
    input: Input,
    viewport: Viewport,
}

pub(super) struct Tour {
    pub index: usize,
    /// False during free play.
    pub is_showing: bool,
    input: Input,
    /// While a walk plays, when its next frame is due.
    pub due: Option<Instant>,
    scenes: Worker<SceneKey, Scene>,
}

impl Tour {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let mut known: Option<(SceneKey, Lab)> = None;
        let scenes = Worker::new(events, move |key: &SceneKey, job| {
            let mut lab =
                match known.take().filter(|(old, _)| old.subject == key.subject && old.settings == key.settings) {
                    Some((_, lab)) => lab,
                    None => Lab::new(&key.subject.0, key.settings, key.viewport, job.cancel)?,
                };
            lab.viewport = key.viewport;
            lab.cancel = job.cancel.clone();
            (STOPS[key.index].scene)(&mut known.insert((key.clone(), lab)).1, &key.input)
        });
        Self { index: 0, is_showing: false, input: Input::default(), due: None, scenes }
    }

    pub(super) fn stop(&self) -> &'static Stop {
        &STOPS[self.index]
    }

    /// Goes to a stop, and returns what the explorer must hold there. The student's own walk goes along.
    pub(super) fn visit(&mut self, index: usize) -> Exploration {
        self.index = index;
        self.is_showing = true;
        self.input = Input { trail: std::mem::take(&mut self.input.trail), ..Input::default() };
        let stop = self.stop();
        self.due = (stop.control == Control::Clock).then(Instant::now);
        let mut exploration = match stop.sample() {
            Some(sample) => Exploration::of_sample(sample),
            None => Exploration { title: "tour".into(), ..Exploration::new(stop.comparison(), Vec::new()) },
        };
        exploration.settings.eps = stop.eps;
        if stop.panels != Panels::Explorer {
            exploration.view.camera = CameraMode::Held;
        }
        exploration
    }

    /// The latest scene of this stop.
    pub(super) fn scene(&self) -> Option<&Scene> {
        self.scenes.if_for(|key| key.index == self.index)
    }

    pub(super) fn is_busy(&self) -> bool {
        self.scenes.is_busy()
    }

    pub(super) fn update(&mut self, explorer: &Explorer) {
        self.scenes.poll();
        let layout = explorer.layout();
        let viewport = Viewport {
            size: layout.resolution(layout.inside(Pane::FreeSpace)),
            window: explorer.camera().main_aim().free_space,
            lines_apart: 5.0 * layout.dot().sqrt(),
        };
        self.scenes.want(self.is_showing.then(|| SceneKey {
            index: self.index,
            subject: explorer.results().subject(),
            settings: explorer.settings(),
            input: self.input.clone(),
            viewport,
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
        match (command, self.stop().control) {
            (TourCommand::Steer(direction), _) => self.steer(direction, explorer),
            (TourCommand::Resize(way), _) => self.turn(way, 5),
            (TourCommand::Restart, _) => self.input = Input::default(),
            (TourCommand::Act, Control::Clock) => self.due = self.due.xor(Some(Instant::now())),
            (TourCommand::Act, Control::Trail) => self.walk(&Side::BOTH, explorer),
            (TourCommand::Act, Control::Question) if !self.input.asked.contains(&self.input.notches) => {
                self.input.asked.push(self.input.notches);
            }
            (TourCommand::Act, Control::Hunt) => self.input.shows_fullest = !self.input.shows_fullest,
            (TourCommand::Act, Control::Choice(_)) => self.steer(Direction::Right, explorer),
            (TourCommand::Act, _) => {}
        }
    }

    fn steer(&mut self, direction: Direction, explorer: &Explorer) {
        let (way, stride) = (direction.way(), if direction.is_across() { 1 } else { 10 });
        match self.stop().control {
            Control::Clock => {
                let step = f64::from(if way == Way::Next { stride } else { -stride }) / 100.0;
                self.input.time = (self.input.time + step).clamp(0.0, 1.0);
                self.due = None;
            }
            Control::Trail if way == Way::Previous => _ = self.input.trail.pop(),
            Control::Trail => self.walk(&[if direction.is_across() { Side::P } else { Side::Q }], explorer),
            Control::Length(_) | Control::Question => self.turn(way, stride),
            Control::Choice(_) => {
                self.input.choice = way.step(self.input.choice, self.scene().map_or(1, |scene| scene.choices));
            }
            Control::Ball | Control::Hunt => {
                if let Some((centre, window)) = self.ball().zip(explorer.curves_window()) {
                    let moved = [0, 1].map(|k| centre[k] + direction.unit()[k] * window.span()[1] / 28.0);
                    self.put_ball(if window.contains(moved) { moved } else { centre });
                }
            }
        }
    }

    fn turn(&mut self, way: Way, notches: i32) {
        let turned = self.input.notches + if way == Way::Next { notches } else { -notches };
        self.input.notches = turned.clamp(-MOST_NOTCHES, MOST_NOTCHES);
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
        let Content::Curves { sketch, .. } = &self.scene()?.panels.first()?.content else { return None };
        let drawn = sketch.marks.iter().find(|mark| mark.symbol == Symbol::Cursor)?.at;
        Some(self.input.centre.filter(|_| !self.input.shows_fullest).unwrap_or(drawn))
    }

    pub(super) fn has_ball(&self) -> bool {
        matches!(self.stop().control, Control::Ball | Control::Hunt)
    }

    pub(super) fn put_ball(&mut self, centre: Point) {
        self.input.centre = Some(centre);
        self.input.shows_fullest = false;
    }
}
