//! The interface with no terminal, for tests and benchmarks.

use std::sync::mpsc::{Receiver, channel};
use std::time::Instant;

use crossterm::event::Event as Input;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::App;
use super::graphics::{Presenter, Update};
use super::pixels::Pixels;
use super::worker::Event;
use super::{Launch, draw, events, terminal};

pub(crate) struct Headless {
    pub(super) app: App,
    inbox: Receiver<Event>,
    presenter: Presenter,
}

impl Headless {
    pub(crate) fn new(launch: Launch, width: u16, height: u16) -> Self {
        let (events, inbox) = channel();
        let mut headless = Self {
            app: events::start(launch, Rect::new(0, 0, width, height), &events),
            inbox,
            presenter: Presenter::new(&events),
        };
        headless.settle();
        headless
    }

    /// Takes one event, and gives the workers no more time than the real loop would before a frame.
    pub(crate) fn send(&mut self, input: &Input) {
        let deadline = Instant::now() + terminal::GRACE;
        self.give(input);
        events::update(&mut self.app);
        while self.app.is_busy()
            && deadline
                .checked_duration_since(Instant::now())
                .is_some_and(|left| self.take(self.inbox.recv_timeout(left).ok()))
        {}
    }

    pub(super) fn give(&mut self, event: &Input) {
        if let Some(input) = terminal::translated(event) {
            events::input(&mut self.app, &input);
        }
    }

    /// Waits until every worker is done.
    pub(crate) fn settle(&mut self) {
        events::update(&mut self.app);
        while self.app.is_busy() && self.take(self.inbox.recv().ok()) {}
    }

    fn take(&mut self, event: Option<Event>) -> bool {
        assert!(!matches!(event, Some(Event::Crashed)), "a worker panicked");
        events::update(&mut self.app);
        event.is_some()
    }

    pub(crate) fn frame(&self) -> Buffer {
        let mut buffer = Buffer::empty(self.app.area);
        draw::draw(&self.app, &mut buffer);
        buffer
    }

    /// Draws in `pixels` from now on.
    pub(crate) fn use_pixels(&mut self, pixels: Pixels) {
        self.app.possible_pixels = Some(pixels);
        self.settle();
    }

    /// Lets the clock run on to the next step of whatever is playing.
    pub(crate) fn play_on(&mut self) {
        if let Some(due) = self.app.deadline() {
            self.app.tick(due);
        }
    }

    /// Draws a frame, waits for its images, and returns what the terminal would be sent of them.
    pub(crate) fn images(&mut self) -> Update {
        let pictures = draw::draw(&self.app, &mut Buffer::empty(self.app.area));
        let mut update = self.presenter.frame(self.app.look, pictures);
        update.extend(self.presenter.advance());
        while self.presenter.is_busy() && self.take(self.inbox.recv().ok()) {
            update.extend(self.presenter.advance());
        }
        update
    }
}
