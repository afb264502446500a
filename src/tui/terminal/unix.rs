//! What is particular to Unix: reading the terminal's bytes, signals, and job control.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;
use std::sync::mpsc::Sender;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};

use super::modes;
use crate::tui::worker::Event;

/// Whether replies to queries can be told from keys.
pub(super) const CAN_ASK: bool = true;

/// The terminal under its own name where that can be had: on macOS, `poll` does not work on /dev/tty.
fn keyboard() -> io::Result<File> {
    if io::stdin().is_terminal() {
        return Ok(io::stdin().as_fd().try_clone_to_owned()?.into());
    }
    let name = rustix::termios::ttyname(io::stdout(), Vec::new()).ok().and_then(|name| name.into_string().ok());
    name.and_then(|name| File::open(name).ok()).map_or_else(|| File::open("/dev/tty"), Ok)
}

/// Turns the terminal's bytes, its closing and signals into events.
pub(super) fn watch(events: &Sender<Event>) -> io::Result<()> {
    let mut signals =
        signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGCONT, SIGTSTP, SIGWINCH])?;
    let (on_signal, on_input) = (events.clone(), events.clone());
    std::thread::spawn(move || {
        for signal in &mut signals {
            let _ = on_signal.send(match signal {
                SIGCONT => Event::Resumed,
                SIGTSTP => Event::Stopped,
                SIGWINCH => Event::Resized,
                _ => Event::Signalled(signal),
            });
        }
    });
    let mut keyboard = keyboard()?;
    std::thread::spawn(move || {
        let mut buffer = [0; 4096];
        loop {
            // Reading from the background would stop the process, and waiting does not. Where `poll` fails, it
            // returns at once and the read waits.
            let _ = poll(&mut [PollFd::new(&keyboard, PollFlags::IN)], None);
            let read =
                if modes::is_taken() { keyboard.read(&mut buffer) } else { Err(io::ErrorKind::WouldBlock.into()) };
            match read {
                Ok(count @ 1..) => _ = on_input.send(Event::Read(buffer[..count].to_vec())),
                Err(error) if matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::Interrupted) => {
                    std::thread::sleep(Duration::from_millis(2));
                }
                _ => break,
            }
        }
        let _ = on_input.send(Event::Closed);
    });
    Ok(())
}

/// Does to the whole job what Ctrl-Z does outside raw mode.
pub(super) fn suspend_job() -> io::Result<()> {
    Ok(process::kill_current_process_group(process::Signal::TSTP)?)
}

/// Stops until the process is continued. With no shell above it to do that, it does not stop.
pub(super) fn stop() {
    if process::getsid(None) != Ok(process::getpgrp()) {
        let _ = signal_hook::low_level::emulate_default_handler(SIGTSTP);
    }
}

pub(super) fn is_in_the_foreground() -> bool {
    rustix::termios::tcgetpgrp(io::stdout()).ok().is_none_or(|group| group == process::getpgrp())
}

/// Ends the process as `signal` would have.
pub(super) fn die_of(signal: i32) {
    let _ = signal_hook::low_level::emulate_default_handler(signal);
}
