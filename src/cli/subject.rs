//! Somebody else's program, run on one pair at a time: with no shell, within limits, and leaving nothing behind.

use std::collections::HashMap;
use std::ffi::OsString;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use crate::input::printable;
use crate::{Cancel, Counterexample, Curve, NoAnswer, Pair};

/// So many bytes are kept of the end of each output.
const KEPT: usize = 1 << 16;
const LINES_SHOWN: usize = 8;

pub(super) struct Subject<'a> {
    pub command: &'a [OsString],
    pub time_limit: Duration,
    pub folder: &'a Path,
    /// It is raised by a signal, or if the audit cannot go on,
    pub cancel: &'a Cancel,
    /// which may be for this reason.
    pub obstacle: Option<io::Error>,
    pub last_lines: LastLines,
}

/// The last line that the program printed for each question, by a digest of that.
#[derive(Default)]
pub(super) struct LastLines(HashMap<u64, String>);

impl LastLines {
    fn digest(pair: &Pair, delta: Option<f64>) -> u64 {
        let mut hasher = DefaultHasher::new();
        hasher.write_usize(pair.p().vertex_count());
        let numbers = pair.p().coordinates().iter().chain(pair.q().coordinates()).chain(&delta);
        numbers.for_each(|number| hasher.write_u64(number.to_bits()));
        hasher.finish()
    }

    pub(super) fn of(&self, found: &Counterexample) -> Option<&str> {
        self.0.get(&Self::digest(found.expected.pair(), found.delta)).map(String::as_str)
    }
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

/// A comma parts two words, unless it is the only mark in a number: 1,414 is how a German locale prints 1.414. In
/// square brackets it is always that of a list.
fn words(output: &str) -> Vec<String> {
    let split = |word: &str| match word.split_once(',') {
        Some((whole, rest)) if whole.parse::<i128>().is_ok() && format!("0.{rest}").parse::<f64>().is_ok() => {
            vec![format!("{whole}.{rest}")]
        }
        _ => word.split(',').map(str::to_owned).collect(),
    };
    let unlisted = |piece: &str| match piece.split_once(']') {
        Some((list, after)) => format!("{} {after}", list.replace(',', " ")),
        None => piece.to_owned(),
    };
    let output = Vec::from_iter(output.split('[').map(unlisted)).join(" ");
    let words = output.split(|c: char| c.is_whitespace() || ";:=()[]{}\"'".contains(c));
    words.flat_map(|word| split(word.trim_end_matches(['.', '!', ',']))).collect()
}

fn shown(line: &str) -> String {
    printable(&String::from_iter(line.replace('\t', " ").chars().take(200)))
}

fn last_lines(text: &str) -> String {
    let lines = Vec::from_iter(text.lines().filter(|line| !line.trim().is_empty()));
    lines[lines.len().saturating_sub(LINES_SHOWN)..].iter().map(|line| format!("\n{}", shown(line))).collect()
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
        if let Some(line) = output.lines().rfind(|line| !line.trim().is_empty()) {
            self.last_lines.0.insert(LastLines::digest(pair, delta), shown(line));
        }
        let said = last_lines(if errors.trim().is_empty() { &output } else { &errors });
        match status {
            None => Err(NoAnswer::Hang(format!("it was stopped after {:?}{said}", self.time_limit))),
            Some(status) if !status.success() => Err(NoAnswer::Crash(format!("it failed, with {status}{said}"))),
            Some(_) => words(&output)
                .iter()
                .rev()
                .find_map(|word| read(word))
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
                Ok(None) if start.elapsed() < self.time_limit && self.cancel.check().is_ok() => {
                    std::thread::sleep(
                        (start.elapsed() / 50).clamp(Duration::from_micros(200), Duration::from_millis(20)),
                    );
                }
                status => break status,
            }
        };
        end(&mut child);
        Ok((status?, tails.map(Tail::text)))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_decimal_comma_is_read_and_a_comma_between_numbers_parts_them() {
        let last = |output| super::words(output).iter().rev().find_map(|word| word.parse::<f64>().ok());
        let outputs = ["1,5", "d = 1,5e-01.", "[2,5]", "7,1.5", "1.5,7", "1, 5", "a,5", "3,4,5", "2.5,"];
        assert_eq!(outputs.map(last), [1.5, 0.15, 5.0, 1.5, 7.0, 5.0, 5.0, 5.0, 2.5].map(Some));
    }
}
