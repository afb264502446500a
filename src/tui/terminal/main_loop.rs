//! The main loop: wait for an event, take it, and write a frame if one is due and the terminal is ready for it.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::output::Writer;
#[cfg(unix)]
use super::parser::{Parsed, Parser};
use super::translate::translated;
use super::{modes, system, text};
use crate::tui::app::{App, Request};
use crate::tui::graphics::{DELETE_ALL, Presenter};
#[cfg(unix)]
use crate::tui::pixels::{Choice, Protocol, Reply, Support};
use crate::tui::worker::Event;
use crate::tui::{Launch, draw, events, jobs};

/// How long a frame waits for work that is nearly done, so that quick steps do not flicker.
pub(in crate::tui) const GRACE: Duration = Duration::from_millis(6);
/// How long the first frame waits for the terminal's replies. Later ones still count.
const FIRST_FRAME: Duration = Duration::from_millis(120);
/// For how long after a query the terminal is not given back, lest a reply reach the shell.
const SLOWEST_REPLY: Duration = Duration::from_millis(1500);
/// How long a process that is continued in the background waits for a signal to end, before it stops again.
const IN_THE_BACKGROUND: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Quit,
    /// Ctrl-C, or the terminal has gone.
    Aborted,
    Signalled(i32),
    Crashed,
}

pub(crate) struct Exit {
    pub cause: Cause,
    /// What the user should read once the terminal is theirs again.
    pub note: Option<String>,
}

impl Cause {
    /// Ends the process as the signal or the panic would have, had they not been caught.
    pub(crate) fn conclude(self) {
        match self {
            Self::Quit | Self::Aborted => {}
            Self::Crashed => std::process::exit(101),
            Self::Signalled(signal) => {
                system::die_of(signal);
                std::process::exit(128 + signal)
            }
        }
    }
}

pub(crate) fn run(launch: Launch) -> io::Result<Exit> {
    run_with(launch, channel())
}

pub(in crate::tui) fn run_with(launch: Launch, (sender, inbox): (Sender<Event>, Receiver<Event>)) -> io::Result<Exit> {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        modes::give_back();
        report(panic);
    }));
    system::watch(&sender)?;
    let (width, height) = crossterm::terminal::size()?;
    let mut main = MainLoop {
        choice: launch.graphics,
        app: events::start(launch, Rect::new(0, 0, width, height), &sender),
        writer: Writer::new(&sender),
        presenter: Presenter::new(&sender),
        inbox,
        #[cfg(unix)]
        parser: Parser::default(),
        support: Support::default(),
        on_screen: None,
        draw_by: None,
        give_up_at: None,
        asked: Vec::new(),
    };
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| main.serve()));
    main.give_back();
    let cause = outcome.unwrap_or(Ok(Cause::Crashed));
    let note = if matches!(cause, Ok(Cause::Quit)) { None } else { jobs::rescue(&main.app) };
    match (cause, note) {
        (Ok(cause), note) => Ok(Exit { cause, note }),
        (Err(error), Some(note)) => Err(io::Error::other(format!("{error}; {note}"))),
        (Err(error), None) => Err(error),
    }
}

struct MainLoop {
    app: App,
    inbox: Receiver<Event>,
    writer: Writer,
    presenter: Presenter,
    #[cfg(unix)]
    parser: Parser,
    choice: Choice,
    support: Support,
    /// The text that the terminal has; `None` if the screen must be wiped first.
    on_screen: Option<Buffer>,
    /// While the screen is out of date, when it must be drawn.
    draw_by: Option<Instant>,
    /// When to stop waiting for the rest of an escape sequence.
    give_up_at: Option<Instant>,
    /// When each batch of queries that is still unanswered was sent.
    asked: Vec<Instant>,
}

impl MainLoop {
    fn serve(&mut self) -> io::Result<Cause> {
        self.take()?;
        self.ask(Support::QUERIES);
        self.draw_by = Some(Instant::now() + if self.asked.is_empty() { 8 * GRACE } else { FIRST_FRAME });
        loop {
            self.write_what_is_due();
            // With the terminal still busy, a frame waits for it and not for the clock.
            let due = [self.draw_by.filter(|_| self.writer.is_idle()), self.app.deadline(), self.give_up_at]
                .into_iter()
                .flatten()
                .min();
            let event = match due {
                Some(time) => self.inbox.recv_timeout(time.saturating_duration_since(Instant::now())),
                None => self.inbox.recv().map_err(RecvTimeoutError::from),
            };
            let cause = match event {
                Ok(event) => self.take_event(event)?,
                Err(RecvTimeoutError::Timeout) => {
                    self.take_time();
                    None
                }
                Err(RecvTimeoutError::Disconnected) => Some(Cause::Aborted),
            };
            if let Some(cause) = cause.map_or_else(|| self.take_request(), |cause| Ok(Some(cause)))? {
                return Ok(cause);
            }
        }
    }

    fn take_event(&mut self, event: Event) -> io::Result<Option<Cause>> {
        match event {
            #[cfg(not(unix))]
            Event::Input(input) => self.take_input(&input),
            #[cfg(unix)]
            Event::Read(bytes) => {
                for parsed in self.parser.feed(&bytes) {
                    self.take_parsed(parsed);
                }
                self.give_up_at =
                    self.parser.patience(self.awaited_until().is_some()).map(|patience| Instant::now() + patience);
            }
            Event::Progress => self.changed(),
            Event::Written => self.writer.note_written(),
            Event::Resized => {
                self.measure()?;
                if self.support.depends_on_the_answer() {
                    self.ask(Support::SIZE_QUERIES);
                }
            }
            Event::Stopped => return self.suspend(),
            // A stop that could not be caught may have left the terminal in the shell's modes.
            Event::Resumed => self.app.request = Some(Request::Redraw),
            Event::Crashed => return Ok(Some(Cause::Crashed)),
            Event::Signalled(signal) => return Ok(Some(Cause::Signalled(signal))),
            Event::Closed => {
                self.asked.clear();
                return Ok(Some(Cause::Aborted));
            }
        }
        Ok(None)
    }

    #[cfg(unix)]
    fn take_parsed(&mut self, parsed: Parsed) {
        match parsed {
            Parsed::Input(input) => self.take_input(&input),
            Parsed::Reply(reply) => {
                let is_last = matches!(reply, Reply::Attributes { .. });
                self.support.take(reply);
                if is_last {
                    self.asked.pop();
                    self.adopt_pixels();
                }
            }
        }
    }

    fn take_input(&mut self, event: &crossterm::event::Event) {
        let Some(input) = &translated(event) else { return };
        // What comes after the key that quits is not for this program.
        if !matches!(self.app.request, Some(Request::Quit | Request::Abort)) && events::input(&mut self.app, input) {
            self.changed();
        }
    }

    fn take_time(&mut self) {
        #[cfg(unix)]
        if self.give_up_at.take_if(|time| *time <= Instant::now()).is_some()
            && let Some(escape) = self.parser.give_up()
        {
            self.take_parsed(escape);
        }
        self.changed();
    }

    fn take_request(&mut self) -> io::Result<Option<Cause>> {
        match self.app.request.take() {
            Some(Request::Quit) => return Ok(Some(Cause::Quit)),
            Some(Request::Abort) => return Ok(Some(Cause::Aborted)),
            Some(Request::Suspend) if cfg!(unix) => {
                self.give_back();
                system::suspend_job()?;
            }
            Some(Request::Redraw | Request::Suspend) if system::is_in_the_foreground() => {
                self.give_back();
                self.take()?;
            }
            Some(Request::Redraw | Request::Suspend) => return self.suspend(),
            Some(Request::ChooseFiles) | None => {}
        }
        Ok(None)
    }

    /// Stops until the process is in the foreground again, or is told to end.
    fn suspend(&mut self) -> io::Result<Option<Cause>> {
        self.give_back();
        loop {
            system::stop();
            if system::is_in_the_foreground() {
                return self.take().map(|()| None);
            }
            let deadline = Instant::now() + IN_THE_BACKGROUND;
            while let Ok(event) = self.inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                match event {
                    Event::Signalled(signal) => return Ok(Some(Cause::Signalled(signal))),
                    Event::Crashed => return Ok(Some(Cause::Crashed)),
                    Event::Written => self.writer.note_written(),
                    _ => {}
                }
            }
            if system::is_in_the_foreground() {
                return self.take().map(|()| None);
            }
        }
    }

    /// Lets the state follow, and schedules a frame.
    fn changed(&mut self) {
        let now = Instant::now();
        self.app.tick(now);
        events::update(&mut self.app);
        let is_first = self.on_screen.is_none() && !self.asked.is_empty() && self.draw_by.is_some();
        // Even with no work under way, a moment is left for the rest of a burst of input.
        let wait = if self.app.is_busy() { GRACE } else { Duration::from_micros(500) };
        if !is_first {
            self.draw_by = Some(self.draw_by.map_or(now + wait, |time| time.min(now + wait)));
        }
    }

    fn write_what_is_due(&mut self) {
        if !self.writer.is_idle() || !modes::is_taken() {
            return;
        }
        let mut bytes = Vec::new();
        if self.draw_by.take_if(|time| *time <= Instant::now()).is_some() {
            bytes = self.frame();
        }
        bytes.extend(self.presenter.advance());
        if !bytes.is_empty() {
            // Terminals that know this mode show the frame only when it is whole.
            self.writer.write([b"\x1b[?2026h", &bytes[..], b"\x1b[?2026l"].concat());
        }
    }

    fn frame(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let old = self.on_screen.take().filter(|old| old.area == self.app.area).unwrap_or_else(|| {
            self.presenter.forget();
            bytes.extend(DELETE_ALL.bytes().filter(|_| modes::HAS_KITTY_IMAGES.load(Ordering::SeqCst)));
            bytes.extend(b"\x1b[0m\x1b[2J");
            Buffer::empty(self.app.area)
        });
        let mut new = Buffer::empty(self.app.area);
        let pictures = draw::draw(&self.app, &mut new);
        if self.app.look.pixels.is_some_and(|pixels| pixels.protocol == Protocol::Kitty) {
            modes::HAS_KITTY_IMAGES.store(true, Ordering::SeqCst);
        }
        bytes.extend(text::difference(&old, &new).bytes());
        bytes.extend(self.presenter.frame(self.app.look, pictures));
        self.on_screen = Some(new);
        bytes
    }

    fn ask(&mut self, queries: &str) {
        if system::CAN_ASK && self.choice != Choice::Off {
            self.writer.write(queries.into());
            self.asked.insert(0, Instant::now());
        }
    }

    /// Until when a reply may still come.
    fn awaited_until(&self) -> Option<Instant> {
        self.asked.first().map(|&latest| latest + SLOWEST_REPLY).filter(|&time| time > Instant::now())
    }

    fn take(&mut self) -> io::Result<()> {
        modes::take()?;
        self.measure()
    }

    fn give_back(&mut self) {
        let mut others = Vec::new();
        while let Some(time) = self.awaited_until().filter(|_| modes::is_taken()) {
            match self.inbox.recv_timeout(time.saturating_duration_since(Instant::now())) {
                #[cfg(unix)]
                Ok(Event::Read(bytes)) => {
                    let is_last = |parsed: &Parsed| matches!(parsed, Parsed::Reply(Reply::Attributes { .. }));
                    let answered = self.parser.feed(&bytes).into_iter().filter(is_last).count();
                    self.asked.truncate(self.asked.len().saturating_sub(answered));
                }
                Ok(Event::Closed) | Err(_) => break,
                Ok(other) => others.push(other),
            }
        }
        modes::give_back();
        for event in others {
            let _ = self.app.events.send(event);
        }
    }

    /// Takes the size of the window. What is on the screen may have moved, so that is wiped.
    fn measure(&mut self) -> io::Result<()> {
        let (width, height) = crossterm::terminal::size()?;
        let pixels = crossterm::terminal::window_size().map_or([0; 2], |size| [size.width, size.height]);
        self.app.area = Rect::new(0, 0, width, height);
        self.support.measure([width, height], pixels);
        self.on_screen = None;
        self.adopt_pixels();
        Ok(())
    }

    fn adopt_pixels(&mut self) {
        let pixels = self.support.pixels(self.choice);
        if std::mem::replace(&mut self.app.possible_pixels, pixels) != pixels {
            self.on_screen = None;
        }
        self.changed();
    }
}
