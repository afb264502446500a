//! The files with their options, and the keys that change those.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use clap::ValueEnum;

use super::outcome::Outcome;
use crate::input::{FirstRows, Roles};
use crate::store::OpenFile;
use crate::tui::action::Way;
use crate::tui::dialog::moved;
use crate::tui::key::{Key, KeyCode};
use crate::tui::picker::Picker;
use crate::tui::worker::{Event, Worker};
use crate::{Column, Frame, ReadOptions};

pub(in crate::tui) struct Reading {
    /// At least one.
    pub files: Vec<OpenFile>,
    pub current: usize,
    /// The column under the bar; `None` until there is a table.
    pub column: Option<usize>,
    /// With the roles as they were last set or found. It stays while a reading fails.
    pub table: Option<FirstRows>,
    /// The latest of the current file.
    pub outcome: Option<Arc<Outcome>>,
    /// The picker, if it was opened from there.
    pub behind: Option<Box<Picker>>,
    worker: Worker<OpenFile, Arc<Outcome>>,
}

/// What a column is wanted for.
#[derive(Clone, Copy)]
enum Use {
    Axis(usize),
    FurtherAxis,
    Curve,
    Order,
    None,
}

/// `None`, which leaves it to detection, and then each of `all` in turn.
fn next_choice<T: Copy + PartialEq>(now: Option<T>, all: &[T]) -> Option<T> {
    all.get(all.iter().position(|&own| Some(own) == now).map_or(0, |index| index + 1)).copied()
}

impl Reading {
    pub(in crate::tui) fn new(
        files: Vec<OpenFile>,
        current: usize,
        behind: Option<Box<Picker>>,
        events: &Sender<Event>,
    ) -> Self {
        let worker = Worker::new(events, |file: &OpenFile, _| Ok(Arc::new(Outcome::of(file))));
        Self { files, current, column: None, table: None, outcome: None, behind, worker }
    }

    pub(in crate::tui) fn file(&self) -> &OpenFile {
        &self.files[self.current]
    }

    fn options(&mut self) -> &mut ReadOptions {
        let file = &mut self.files[self.current];
        file.options.spread_columns.clear();
        &mut file.options
    }

    pub(in crate::tui) fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub(in crate::tui) fn update(&mut self) {
        self.worker.poll();
        self.worker.want(Some(self.file().clone()));
        let is_new = |new: &&Arc<Outcome>| !self.outcome.as_ref().is_some_and(|old| Arc::ptr_eq(old, new));
        let Some(outcome) = self.worker.current().filter(is_new).cloned() else { return };
        if let Some(table) = &outcome.table {
            let set = self.table.take().filter(|old| outcome.curves.is_err() && old.names == table.names);
            self.table = set.or(Some(table.clone()));
            let first = table.roles.axes.first().copied().unwrap_or(0);
            self.column = Some(self.column.unwrap_or(first).min(table.width.saturating_sub(1)));
        }
        self.outcome = Some(outcome);
    }

    /// Returns whether it had a use for `key`.
    pub(in crate::tui) fn press(&mut self, key: Key) -> bool {
        let (column, width) = (self.column.unwrap_or(0), self.table.as_ref().map_or(0, |table| table.width));
        match key {
            Key::Plain(KeyCode::Left) => self.column = self.column.map(|_| Way::Previous.step(column, width)),
            Key::Plain(KeyCode::Right) => self.column = self.column.map(|_| Way::Next.step(column, width)),
            Key::Plain(KeyCode::Tab) => {
                self.current = (self.current + 1) % self.files.len();
                (self.column, self.table, self.outcome) = (None, None, None);
            }
            Key::Plain(KeyCode::Char('h')) => {
                // The columns lose their names, or get some.
                self.detect_the_columns();
                self.options().header = next_choice(self.file().options.header, ValueEnum::value_variants());
            }
            Key::Plain(KeyCode::Char('f')) => {
                self.set_frame(next_choice(self.file().options.frame, &[Frame::Geographic, Frame::Planar]))
            }
            Key::Plain(KeyCode::Char('a')) => {
                self.set_frame(self.file().options.frame.filter(|&frame| frame != Frame::Planar));
                self.options().angles = next_choice(self.file().options.angles, ValueEnum::value_variants());
            }
            Key::Plain(KeyCode::Char('r')) => self.detect_the_columns(),
            Key::Plain(KeyCode::Char('x')) => self.give_role(column, Use::Axis(0)),
            Key::Plain(KeyCode::Char('y')) => self.give_role(column, Use::Axis(1)),
            Key::Plain(KeyCode::Char('z')) => self.give_role(column, Use::FurtherAxis),
            Key::Plain(KeyCode::Char('c')) => self.give_role(column, Use::Curve),
            Key::Plain(KeyCode::Char('o')) => self.give_role(column, Use::Order),
            Key::Plain(KeyCode::Char('u')) => self.give_role(column, Use::None),
            _ => match moved(key, column, width) {
                Some(next) => self.column = self.column.map(|_| next),
                None => return false,
            },
        }
        true
    }

    /// Curves can be compared only in one frame, so it is that of all the files.
    fn set_frame(&mut self, frame: Option<Frame>) {
        for OpenFile { options, .. } in &mut self.files {
            options.frame = frame;
            options.angles = options.angles.filter(|_| frame != Some(Frame::Planar));
        }
    }

    fn detect_the_columns(&mut self) {
        let options = self.options();
        (options.columns, options.split_by, options.order_by) = Default::default();
    }

    /// Only what changes is taken from detection.
    fn give_role(&mut self, column: usize, role: Use) {
        let Some(mut table) = self.table.take() else { return };
        let (old, new) = (table.roles.clone(), with_role(&table.roles, column, role));
        let named = |columns: &[usize]| match columns {
            [] => Column::None,
            _ => Column::Named(table.words_for(columns).join(",")),
        };
        if new.axes != old.axes || matches!(role, Use::Axis(_) | Use::FurtherAxis) {
            self.options().columns = table.words_for_axes(&new.axes);
        }
        if new.split != old.split {
            self.options().split_by = named(&new.split);
            // The curve that was picked by its name or its number may be no more.
            self.files[self.current].source.pick = None;
        }
        if new.order != old.order {
            self.options().order_by = named(new.order.as_slice());
        }
        table.roles = new;
        self.table = Some(table);
    }
}

/// `roles` with `role` for `column`, which loses any other.
fn with_role(roles: &Roles, column: usize, role: Use) -> Roles {
    let others = |columns: &[usize]| Vec::from_iter(columns.iter().copied().filter(|&other| other != column));
    let mut new = Roles {
        axes: others(&roles.axes),
        split: others(&roles.split),
        order: roles.order.filter(|&other| other != column),
    };
    match role {
        Use::Axis(slot) => {
            // Whoever names an x or a y among many dimensions wants those two.
            new.axes = roles.axes.iter().copied().take(if roles.axes.len() > 3 { 2 } else { 3 }).collect();
            match new.axes.iter().position(|&own| own == column) {
                Some(own) if slot < new.axes.len() => new.axes.swap(own, slot),
                Some(_) => {}
                None if slot < new.axes.len() => new.axes[slot] = column,
                None => new.axes.push(column),
            }
        }
        Use::FurtherAxis => new.axes.push(column),
        Use::Curve => new.split.push(column),
        Use::Order => new.order = Some(column),
        Use::None => {}
    }
    new
}
