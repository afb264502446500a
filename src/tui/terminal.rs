//! The real terminal: taking it over, the main loop, and giving it back however the program ends.

use std::io::{self, BufWriter, Stdout};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;

use super::app::{App, Request};
use super::worker::Event;
use super::{Launch, draw, events, jobs};

/// How long a frame waits for work that is nearly done, so that quick steps do not flicker.
pub(super) const GRACE: Duration = Duration::from_millis(6);

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

type Terminal = ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>;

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
                #[cfg(unix)]
                let _ = signal_hook::low_level::emulate_default_handler(signal);
                std::process::exit(128 + signal)
            }
        }
    }
}

/// A terminal that starts from a blank screen.
fn take() -> io::Result<Terminal> {
    enable_raw_mode()?;
    IS_TAKEN.store(true, Ordering::SeqCst);
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture, Clear(ClearType::All), cursor::Hide)?;
    ratatui::Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 18, io::stdout())))
}

fn give_back() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
    }
}

pub(crate) fn run(launch: Launch) -> io::Result<Exit> {
    run_with(launch, channel())
}

pub(super) fn run_with(launch: Launch, (events, inbox): (Sender<Event>, Receiver<Event>)) -> io::Result<Exit> {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        give_back();
        report(panic);
    }));
    // The interface decides about colour itself, and `--colours` may overrule NO_COLOR.
    crossterm::style::force_color_output(true);
    #[cfg(unix)]
    watch_process(&events)?;
    let (width, height) = crossterm::terminal::size()?;
    let mut app = events::start(launch, Rect::new(0, 0, width, height), &events);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| serve(&mut app, &events, &inbox)));
    give_back();
    let cause = outcome.unwrap_or(Ok(Cause::Crashed));
    let note = if matches!(cause, Ok(Cause::Quit)) { None } else { jobs::rescue(&app) };
    match (cause, note) {
        (Ok(cause), note) => Ok(Exit { cause, note }),
        (Err(error), Some(note)) => Err(io::Error::other(format!("{error}; {note}"))),
        (Err(error), None) => Err(error),
    }
}

fn serve(app: &mut App, events: &Sender<Event>, inbox: &Receiver<Event>) -> io::Result<Cause> {
    // Ratatui's own clean-up prints, and so panics, if the terminal has gone; `give_back` does that job.
    let mut terminal = std::mem::ManuallyDrop::new(take()?);
    read_input(events.clone());
    // While the screen is out of date, when it must be drawn.
    let mut draw_by = Some(Instant::now() + 8 * GRACE);
    loop {
        if draw_by.is_some_and(|time| time <= Instant::now()) && IS_TAKEN.load(Ordering::SeqCst) {
            terminal.draw(|frame| draw::draw(app, frame.buffer_mut()))?;
            draw_by = None;
        }
        let event = match draw_by.into_iter().chain(app.deadline()).min() {
            Some(time) => inbox.recv_timeout(time.saturating_duration_since(Instant::now())),
            None => inbox.recv().map_err(RecvTimeoutError::from),
        };
        let has_changed = match event {
            Ok(Event::Input(input)) => events::input(app, &input),
            Ok(Event::Progress) | Err(RecvTimeoutError::Timeout) => true,
            Ok(Event::Resumed) => {
                app.request = Some(Request::Redraw);
                true
            }
            Ok(Event::Crashed) => return Ok(Cause::Crashed),
            Ok(Event::Signalled(signal)) => return Ok(Cause::Signalled(signal)),
            Ok(Event::Closed) | Err(RecvTimeoutError::Disconnected) => return Ok(Cause::Aborted),
        };
        match app.request.take() {
            Some(Request::Quit) => return Ok(Cause::Quit),
            Some(Request::Abort) => return Ok(Cause::Aborted),
            Some(request) => {
                give_back();
                #[cfg(unix)]
                if request == Request::Suspend {
                    rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
                }
                *terminal = take()?;
                let (width, height) = crossterm::terminal::size()?;
                app.area = Rect::new(0, 0, width, height);
            }
            None => {}
        }
        if has_changed {
            let now = Instant::now();
            app.tick(now);
            events::update(app);
            // Even with no work under way, a moment is left for the rest of a burst of input.
            let wait = if app.is_busy() { GRACE } else { Duration::from_micros(500) };
            draw_by = Some(draw_by.map_or(now + wait, |time| time.min(now + wait)));
        }
    }
}

fn read_input(events: Sender<Event>) {
    std::thread::spawn(move || {
        while let Ok(input) = crossterm::event::read() {
            if events.send(Event::Input(input)).is_err() {
                return;
            }
        }
        let _ = events.send(Event::Closed);
    });
}

/// Turns signals into events, and notices a terminal that closes without sending one.
#[cfg(unix)]
fn watch_process(events: &Sender<Event>) -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGCONT])?;
    let (on_signal, on_hangup) = (events.clone(), events.clone());
    std::thread::spawn(move || {
        for signal in &mut signals {
            let _ = on_signal.send(if signal == SIGCONT { Event::Resumed } else { Event::Signalled(signal) });
        }
    });
    std::thread::spawn(move || {
        let output = io::stdout();
        let mut watched = [PollFd::new(&output, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            let _ = on_hangup.send(Event::Closed);
        }
    });
    Ok(())
}
