//! Keeps the images on the terminal in step with the frames of text.
//!
//! A frame leaves the characters of its pictures blank. What is left of each picture once dialogs, notices and maps
//! have been drawn over it is cut into rectangular tiles, and each tile is an image. A worker paints and encodes them,
//! one frame at a time; frames that come meanwhile are dropped.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use ratatui::layout::Rect;

use super::canvas::Image;
use super::easel::Easel;
use super::encode::{DELETE_ALL, delete, encode};
use crate::picture::Size;
use crate::tui::Look;
use crate::tui::pixels::{Pixels, Protocol};
use crate::tui::tiles::Placed;
use crate::tui::worker::{Event, Worker};

#[derive(Clone, Debug)]
struct Tile {
    area: Rect,
    image: Arc<Image>,
    id: u32,
}

#[derive(Clone, Debug)]
struct Job {
    serial: u64,
    look: Look,
    pixels: Pixels,
    pictures: Vec<Placed>,
    /// What the terminal has already.
    shown: Vec<Tile>,
    stale: Vec<u32>,
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

/// A tile, with its bytes unless the terminal has it already.
struct Encoded {
    tile: Tile,
    bytes: Option<Vec<u8>>,
}

/// Bytes for the terminal, to be written in one piece.
pub(crate) type Update = Vec<u8>;

pub(crate) struct Presenter {
    worker: Worker<Job, Vec<Encoded>>,
    serial: u64,
    /// The latest frame.
    look: Look,
    pictures: Vec<Placed>,
    /// Whether that has changed since the last job began.
    is_behind: bool,
    shown: Vec<Tile>,
    /// Kitty images that text has been drawn over. They stay until others replace them, so that nothing blinks.
    stale: Vec<u32>,
}

impl Presenter {
    pub(in crate::tui) fn new(events: &Sender<Event>) -> Self {
        let mut easel = Easel::default();
        // Images have numbers of their own, apart from those of any program that ran before.
        let first_id = std::process::id() % 1000 * 1_000_000 + 100;
        let worker = Worker::new(events, move |job: &Job, _| {
            let mut encoded = Vec::new();
            // Konsole keeps the pixels of every number that it has seen, so the lowest that are free are used again.
            let is_free = |id: &u32| !job.stale.contains(id) && job.shown.iter().all(|tile| tile.id != *id);
            let mut free_ids = (first_id..).filter(is_free);
            for placed in &job.pictures {
                let image = easel.paint(job.look, placed, &job.pictures);
                for &area in &placed.tiles {
                    let range = |start: u16, length: u16, cell: usize| {
                        usize::from(start) * cell..usize::from(start + length) * cell
                    };
                    let Size { width, height } = job.pixels.cell;
                    let part = image.part(
                        range(area.x - placed.area.x, area.width, width),
                        range(area.y - placed.area.y, area.height, height),
                    );
                    encoded.push(match job.shown.iter().find(|tile| tile.area == area && *tile.image == part) {
                        Some(same) => Encoded { tile: same.clone(), bytes: None },
                        None => {
                            let id = free_ids.next().unwrap_or(first_id);
                            Encoded {
                                bytes: Some(encode(job.pixels.protocol, &part, area, id)),
                                tile: Tile { area, image: Arc::new(part), id },
                            }
                        }
                    });
                }
            }
            Ok(encoded)
        });
        Self {
            worker,
            serial: 0,
            look: Look::default(),
            pictures: Vec::new(),
            is_behind: false,
            shown: Vec::new(),
            stale: Vec::new(),
        }
    }

    fn is_kitty(&self) -> bool {
        self.look.pixels.is_some_and(|pixels| pixels.protocol == Protocol::Kitty)
    }

    /// The screen has been wiped, and its images with it.
    pub(crate) fn forget(&mut self) {
        self.shown.clear();
        self.stale.clear();
        self.pictures.clear();
        self.worker.want(None);
    }

    /// Takes the pictures of a frame that is being written. Returns what must be written with it.
    pub(in crate::tui) fn frame(&mut self, look: Look, pictures: Vec<Placed>) -> Update {
        let mut update = Update::new();
        if pictures.is_empty() || look.pixels != self.look.pixels {
            if self.is_kitty() && self.shown.len() + self.stale.len() > 0 {
                update.extend(DELETE_ALL.bytes());
            }
            self.forget();
        }
        self.is_behind |= look != self.look || pictures != self.pictures;
        self.look = look;
        self.pictures = pictures;
        let (shown, covered): (Vec<_>, Vec<_>) =
            std::mem::take(&mut self.shown).into_iter().partition(|tile| self.has_tile(tile.area));
        self.shown = shown;
        self.stale.extend(covered.into_iter().map(|tile| tile.id));
        update
    }

    fn has_tile(&self, area: Rect) -> bool {
        self.pictures.iter().any(|placed| placed.tiles.contains(&area))
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.worker.wanted().is_some()
    }

    /// Returns the images that are ready, and starts on the latest frame. Call it only when the terminal has taken all
    /// that it was given, so that nothing queues up.
    pub(crate) fn advance(&mut self) -> Update {
        self.worker.poll();
        let update = self.worker.take().map(|encoded| self.show(encoded)).unwrap_or_default();
        if let Some(pixels) = self.look.pixels.filter(|_| self.is_behind && !self.is_busy()) {
            self.serial += 1;
            self.is_behind = false;
            let job = Job {
                serial: self.serial,
                look: self.look,
                pixels,
                pictures: self.pictures.clone(),
                shown: self.shown.clone(),
                stale: self.stale.clone(),
            };
            self.worker.want((!job.pictures.is_empty()).then_some(job));
        }
        update
    }

    fn show(&mut self, encoded: Vec<Encoded>) -> Update {
        let mut update = Update::new();
        // A tile that a later frame has put text on is left out; that frame has tiles of its own.
        for Encoded { tile, bytes } in encoded {
            let Some(bytes) = bytes.filter(|_| self.has_tile(tile.area)) else { continue };
            update.extend(bytes);
            self.stale.extend(self.shown.extract_if(.., |old| old.area == tile.area).map(|old| old.id));
            self.shown.push(tile);
        }
        if self.is_kitty() {
            update.extend(self.stale.iter().flat_map(|&id| delete(id).into_bytes()));
        }
        self.stale.clear();
        update
    }
}
