//! Somebody else's program, run on one pair at a time: with no shell, within limits, and leaving nothing behind.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use super::interrupt::Interrupt;
use crate::input::printable;
use crate::{Cancel, Curve, NoAnswer, Pair};

/// So many bytes are kept of the end of each output.
const KEPT: usize = 1 << 16;
const LINES_SHOWN: usize = 8;

pub(super) struct Subject<'a> {
    pub command: &'a [OsString],
    pub time_limit: Duration,
    pub folder: &'a Path,
    pub interrupt: &'a Interrupt,
    /// It is raised if the audit cannot go on,
    pub cancel: &'a Cancel,
    /// which may be for this reason.
    pub obstacle: Option<io::Error>,
}

/// The end of what comes down a pipe.
struct Tail {
    bytes: Arc<Mutex<Vec<u8>>>,
    ended: mpsc::Receiver<()>,
}

impl Tail {
    fn of(pipe: Option<impl Read + Send + 'static>) -> Self {
        let (bytes, (ending, ended)) = (Arc::new(Mutex::new(Vec::new())), mpsc::channel());
        let kept = Arc::clone(&bytes);
        std::thread::spawn(move || {
            let (_ending, mut buffer, Some(mut pipe)) = (ending, [0; 8192], pipe) else { return };
            while let Ok(count @ 1..) = pipe.read(&mut buffer) {
                let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
                kept.extend(&buffer[..count]);
                let surplus = kept.len().saturating_sub(KEPT);
                kept.drain(..surplus);
            }
        });
        Self { bytes, ended }
    }

    /// A process that has left the program's group can hold the pipe open, and is not waited for.
    fn text(self) -> String {
        let _ = self.ended.recv_timeout(Duration::from_millis(500));
        String::from_utf8_lossy(&self.bytes.lock().unwrap_or_else(PoisonError::into_inner)).into_owned()
    }
}

fn write_curve(path: &Path, curve: &Curve) -> io::Result<()> {
    let line = |vertex: &[f64]| Vec::from_iter(vertex.iter().map(f64::to_string)).join(" ") + "\n";
    std::fs::write(path, String::from_iter(curve.vertices().map(line)))
}

/// Ends it, and on Unix all that it has started.
fn end(child: &mut Child) {
    #[cfg(unix)]
    let _ = rustix::process::kill_process_group(rustix::process::Pid::from_child(child), rustix::process::Signal::KILL);
    let _ = child.kill();
    let _ = child.wait();
}

fn words(output: &str) -> impl DoubleEndedIterator<Item = &str> {
    output
        .split(|c: char| c.is_whitespace() || ",;:=()[]{}\"'".contains(c))
        .map(|word| word.trim_end_matches(['.', '!']))
}

fn last_lines(text: &str) -> String {
    let lines = Vec::from_iter(text.lines().filter(|line| !line.trim().is_empty()));
    let shown = |line: &&str| format!("\n{}", printable(&String::from_iter(line.replace('\t', " ").chars().take(200))));
    lines[lines.len().saturating_sub(LINES_SHOWN)..].iter().map(shown).collect()
}

impl Subject<'_> {
    /// The last number that it prints.
    pub(super) fn distance(&mut self, pair: &Pair) -> Result<f64, NoAnswer> {
        self.ask(pair, None, "a number", |word| word.parse().ok())
    }

    pub(super) fn decide(&mut self, pair: &Pair, delta: f64) -> Result<bool, NoAnswer> {
        self.ask(pair, Some(delta), "yes or no", |word| match word.to_lowercase().as_str() {
            "yes" | "true" => Some(true),
            "no" | "false" => Some(false),
            _ => None,
        })
    }

    fn ask<T>(
        &mut self,
        pair: &Pair,
        delta: Option<f64>,
        wanted: &str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Result<T, NoAnswer> {
        let (status, [output, errors]) = self.run(pair, delta).map_err(|why| {
            self.obstacle = Some(why);
            self.cancel.raise();
            NoAnswer::Crash(String::new())
        })?;
        let said = last_lines(if errors.trim().is_empty() { &output } else { &errors });
        match status {
            None => Err(NoAnswer::Hang(format!("it was stopped after {:?}{said}", self.time_limit))),
            Some(status) if !status.success() => Err(NoAnswer::Crash(format!("it failed, with {status}{said}"))),
            Some(_) => words(&output)
                .rev()
                .find_map(read)
                .ok_or_else(|| NoAnswer::Unreadable(format!("it did not print {wanted}{said}"))),
        }
    }

    /// How it ended, unless it had to be stopped; and the ends of its two outputs.
    fn run(&self, pair: &Pair, delta: Option<f64>) -> io::Result<(Option<ExitStatus>, [String; 2])> {
        let files = ["p.txt", "q.txt"].map(|name| self.folder.join(name));
        write_curve(&files[0], pair.p()).and_then(|()| write_curve(&files[1], pair.q()))?;
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]).args(&files).args(delta.map(|delta| delta.to_string()));
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (tails, start) = ([Tail::of(child.stdout.take()), Tail::of(child.stderr.take())], Instant::now());
        let status = loop {
            match child.try_wait() {
                Ok(None) if start.elapsed() < self.time_limit && !self.interrupt.has_come() => {
                    std::thread::sleep(
                        (start.elapsed() / 50).clamp(Duration::from_micros(200), Duration::from_millis(20)),
                    );
                }
                status => break status,
            }
        };
        end(&mut child);
        if self.interrupt.has_come() {
            self.cancel.raise();
        }
        Ok((status?, tails.map(Tail::text)))
    }
}
