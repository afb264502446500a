//! One turn of the page: take what has happened, work for a moment, and draw.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::events::{self as told, Told};
use super::frame::Frame;
use super::surroundings::Surroundings;
use crate::Comparison;
use crate::explain::{ByAddress, Memo};
use crate::host::{self, Download, Instant, Pause};
use crate::store::{self, Links};
use crate::tui::app::{App, Request};
use crate::tui::graphics::easel::Easel;
use crate::tui::tiles::Placed;
use crate::tui::tour::Course;
use crate::tui::worker::Event;
use crate::tui::{Launch, Look, Start, draw, events};

/// How long a frame waits for one short job after another.
const GRACE: Duration = Duration::from_millis(50);

/// The explorer of a page.
#[allow(missing_debug_implementations, reason = "it is no part of the API")]
pub struct Page(Rc<Shared>);

/// No job runs while the state is borrowed, so it can be drawn in a job's pause.
struct Shared {
    surroundings: Box<dyn Surroundings>,
    state: RefCell<State>,
}

struct State {
    app: App,
    inbox: Receiver<Event>,
    easel: Easel,
    /// The pictures that the page has, and how they look.
    painted: Vec<Placed>,
    look: Look,
    links: Memo<ByAddress<Comparison>, Option<Links>>,
}

impl Page {
    /// The most bytes that a file may have.
    pub const MOST_BYTES: u64 = host::MOST_BYTES;

    /// It opens on the gallery, once it is told of its window.
    pub fn new(surroundings: Box<dyn Surroundings>) -> Self {
        let (sender, inbox) = channel();
        let app = events::start(Launch::new(Start::Gallery), Rect::default(), &sender);
        let (easel, painted, look, links) = Default::default();
        Self(Rc::new(Shared { surroundings, state: RefCell::new(State { app, inbox, easel, painted, look, links }) }))
    }

    /// Holds a file, for an event to name.
    pub fn keep(&self, name: &str, bytes: &[u8]) {
        host::keep(Path::new(name), bytes);
    }

    /// Takes an event, as JSON.
    pub fn take(&self, event: &str) -> Result<(), serde_json::Error> {
        let (event, app) = (serde_json::from_str::<Told>(event)?, &mut self.0.state.borrow_mut().app);
        told::take(app, event);
        match app.request.take() {
            Some(Request::Quit) => told::quit(app),
            Some(Request::ChooseFiles) => self.0.surroundings.choose_files(),
            Some(Request::Abort | Request::Suspend | Request::Redraw) | None => {}
        }
        events::update(app);
        Ok(())
    }

    /// Returns in how long the next turn is due, unless only an event can bring one.
    pub fn turn(&self) -> Option<Duration> {
        let start = Instant::now();
        self.0.state.borrow_mut().follow();
        while start.elapsed() < GRACE && host::run_waiting(self.0.clone()) {
            events::update(&mut self.0.state.borrow_mut().app);
        }
        self.0.draw();
        for Download { name, bytes, held_as } in host::take_downloads() {
            self.0.surroundings.download(&name, held_as.as_deref(), &bytes);
        }
        let app = &self.0.state.borrow().app;
        if app.is_busy() {
            Some(Duration::ZERO)
        } else {
            app.deadline().map(|due| due.saturating_duration_since(Instant::now()))
        }
    }
}

impl Pause for Shared {
    fn draw(&self) {
        let state = &mut *self.state.borrow_mut();
        events::update(&mut state.app);
        let mut buffer = Buffer::empty(state.app.area);
        let pictures = draw::draw(&state.app, &mut buffer);
        if std::mem::replace(&mut state.look, state.app.look) != state.look {
            state.painted.clear();
        }
        for (index, placed) in
            pictures.iter().enumerate().filter(|&(index, placed)| state.painted.get(index) != Some(placed))
        {
            let image = state.easel.paint(state.look, placed, &pictures);
            let pixels = Vec::from_iter(image.pixels.iter().map(|&[red, green, blue]| [red, green, blue, u8::MAX]));
            self.surroundings.paint(index, image.size.width, pixels.as_flattened());
        }
        let link = (!state.app.is_busy()).then(|| state.link().unwrap_or_default());
        let frame = Frame::of(&state.app, &buffer, &pictures, link);
        self.surroundings.show(&serde_json::to_string(&frame).unwrap_or_default());
        state.painted = pictures;
    }

    fn is_input_waiting(&self) -> bool {
        self.surroundings.is_input_waiting()
    }
}

impl State {
    /// Lets it follow the clock and the jobs.
    fn follow(&mut self) {
        self.inbox.try_iter().for_each(drop);
        self.app.tick(Instant::now());
        events::update(&mut self.app);
    }

    /// A lesson, and a screen other than the explorer, have none.
    fn link(&mut self) -> Option<String> {
        if let Some(tour) = self.app.touring() {
            return (tour.course == Course::Tour).then(|| store::link_to_a_stop(tour.index));
        }
        let exploration = self.app.shown()?.snapshot();
        let links = self.links.fill(ByAddress(exploration.comparison.clone()), || Ok::<_, ()>(Links::to(&exploration)));
        links.ok()?.as_ref()?.to_the_place(&exploration)
    }
}
