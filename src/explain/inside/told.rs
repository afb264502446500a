//! All that is told of one step.

use std::sync::Arc;

use crate::cancel::Cancel;
use crate::explain::listing::State;
use crate::explain::numbers::Lengths;
use crate::explain::scene::{Key, Panel};
use crate::explain::words;
use crate::geometry::{Side, Working};
use crate::picture::curves::Drawing;
use crate::picture::{Focus, Point, Projection, Role, Sketch, Symbol};
use crate::{Comparison, Link, Pair};

#[derive(Debug, Default)]
pub(crate) struct Told {
    pub progress: Progress,
    pub words: String,
    pub state: State,
    pub focus: Option<Focus>,
    pub on_curves: Notes,
    pub in_free_space: Notes,
    /// In the free space too, under the notes. It may be long, and is thinned to the picture.
    pub trail: Sketch,
    /// What takes the place of the free space, unless the camera is moved.
    pub close_up: Option<Panel>,
}

/// How far a part has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Progress {
    /// From 1.
    pub number: u64,
    /// Of all its steps, if that is known.
    pub count: Option<u64>,
    /// Where a stride back leads, and a stride on.
    pub strides: [u64; 2],
    /// Cells or looks so far, which a budget is held against.
    pub work: Option<u64>,
}

impl Progress {
    /// At the step `wanted`, or else at the last. A stride is a round number of steps, a tenth to a hundredth of all.
    pub(crate) fn of(wanted: u64, count: u64) -> Self {
        let (number, stride) = (wanted.min(count), 10_u64.pow(count.max(100).ilog10() - 1));
        let strides = [number.saturating_sub(stride).max(1), (number + stride).min(count)];
        Self { number, count: Some(count), strides, work: None }
    }

    pub(crate) fn is_last(self) -> bool {
        self.count == Some(self.number)
    }
}

/// Lines and marks on top of a picture, with their legend.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub sketch: Sketch,
    pub legend: Vec<Key>,
}

impl Notes {
    pub(super) fn line(&mut self, role: Role, points: impl IntoIterator<Item = Point>, name: impl Into<String>) {
        self.sketch.line(role, points);
        self.explain(Key::new(role, name));
    }

    pub(super) fn mark(&mut self, role: Role, symbol: Symbol, at: Point, name: impl Into<String>) {
        self.sketch.mark(role, symbol, at);
        self.explain(Key::mark(role, symbol, name));
    }

    pub(super) fn explain(&mut self, key: Key) {
        if !self.legend.contains(&key) {
            self.legend.push(key);
        }
    }
}

/// What any step is told with.
#[derive(Clone, Copy)]
pub(crate) struct Teller<'a> {
    pub comparison: &'a Arc<Comparison>,
    pub projection: Projection,
    pub lengths: Lengths,
    pub cancel: &'a Cancel,
}

impl<'a> Teller<'a> {
    pub(super) fn pair(self) -> &'a Pair {
        self.comparison.pair()
    }

    pub(super) fn originals(self) -> Drawing {
        Drawing::whole(self.pair(), self.projection)
    }

    pub(super) fn length(self, length: Working) -> String {
        self.lengths.with_digits(4).show(self.pair().to_given(length))
    }

    pub(super) fn leash(self, link: Link) -> String {
        self.length(link.length(self.pair().work()))
    }

    /// Like "Q 3.5".
    pub(super) fn walker(self, side: Side, link: Link) -> String {
        words::vertex(self.comparison, side, link.on(side).parameter())
    }

    pub(super) fn place(self, link: Link) -> String {
        words::place(self.comparison, link.point())
    }
}
