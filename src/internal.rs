//! Not part of the API, and free to change: the doors through which this package's own benchmarks and fuzz
//! targets reach its private modules.

use crossterm::event::{Event, KeyCode};

use crate::cancel::to_the_end;
use crate::freespace::{Grid, Instructions, Sweep, plain};
use crate::input::Document;
use crate::store::{self, Exploration, Opened};
use crate::tui::headless::Headless;
use crate::tui::pixels::Pixels;
pub use crate::tui::pixels::Protocol;
use crate::tui::{Launch, Start};
use crate::{Comparison, Pair, ReadOptions};

/// The ways to sweep.
#[derive(Clone, Copy, Debug)]
pub enum Kernel {
    /// A cell at a time.
    Plain,
    /// Tuned, without vector instructions.
    Portable,
    /// Tuned, with the best that this processor has.
    Best,
}

/// Sweeps all that is reachable, and returns how many cells that was.
pub fn sweep(pair: &Pair, radius: f64, kernel: Kernel) -> u64 {
    let instructions = if matches!(kernel, Kernel::Best) { Instructions::Best } else { Instructions::Portable };
    let grid = Grid::with_instructions(&pair.work().p, &pair.work().q, instructions);
    let radius = pair.to_work(radius);
    if matches!(kernel, Kernel::Plain) {
        return plain::sweep(&grid, radius).cells;
    }
    let mut sweep = Sweep::new(&grid, radius);
    to_the_end(|cancel| sweep.run(u64::MAX, cancel));
    sweep.cells()
}

/// The explorer with no terminal.
#[allow(missing_debug_implementations, reason = "it is no part of the API")]
pub struct Screen(Headless);

impl Screen {
    /// Opens on `comparison`, and waits for the first pictures.
    pub fn new(comparison: Comparison, width: u16, height: u16) -> Self {
        let opened = Opened::Saved(Exploration::new(comparison, Vec::new()));
        Self(Headless::new(Launch::new(Start::Opened(Box::new(opened))), width, height))
    }

    /// Presses a key and draws the frame that the real loop would. Returns how many characters that has.
    pub fn press(&mut self, key: char) -> usize {
        self.0.send(&Event::Key(KeyCode::Char(key).into()));
        self.0.frame().content.len()
    }

    /// Draws in pixels from now on, with characters of 10×20.
    pub fn use_pixels(&mut self, protocol: Protocol) {
        self.0.use_pixels(Pixels::usual(protocol));
    }

    /// Takes `event`, or else the next step of what is playing, and waits for all its pictures. Returns how many bytes
    /// the terminal is sent for them.
    pub fn animate(&mut self, event: Option<Event>) -> usize {
        match event {
            Some(event) => self.0.send(&event),
            None => self.0.play_on(),
        }
        self.0.settle();
        self.0.images().len()
    }
}

/// Reads `bytes` as curves. Returns whether they were accepted.
pub fn parse_curves(bytes: &[u8], options: &ReadOptions) -> bool {
    Document::parse("input", bytes, options).map_err(|why| why.to_string()).is_ok()
}

/// Reads `bytes` as a saved exploration and, if it is a small one, shows it. Returns whether it was accepted.
pub fn parse_exploration(bytes: &[u8]) -> bool {
    let Some(Ok(exploration)) = Exploration::read("input", bytes) else { return false };
    if exploration.comparison.pair().vertex_total() < 200 {
        Headless::new(Launch::new(Start::Opened(Box::new(Opened::Saved(exploration)))), 80, 24).frame();
    }
    true
}

/// Follows `text` as the end of an address. Returns the link that leads to the same place, if it was accepted.
pub fn parse_link(text: &str) -> Option<String> {
    match store::follow_link(text).ok()? {
        store::Linked::Stop(index) => Some(store::link_to_a_stop(index)),
        store::Linked::Exploration(exploration) => store::Links::to(&exploration)?.to_the_place(&exploration),
    }
}

/// Reads `bytes` as a lesson. Returns whether it was accepted.
pub fn parse_lesson(bytes: &[u8]) -> bool {
    store::Lesson::read("input", bytes).map_err(|why| why.to_string()).is_ok()
}

/// Reads `bytes` as a certificate, and returns the bounds that its witnesses prove, whatever its digests say.
pub fn parse_certificate(bytes: &[u8], pair: &Pair) -> Option<[f64; 2]> {
    let certificate = store::read_certificate("input", bytes).ok()?;
    let proved = certificate.verify_pair(pair).or_else(|_| certificate.prove(pair)).ok()?;
    Some([proved.lower.unwrap_or(0.0), proved.upper.unwrap_or(f64::INFINITY)])
}
