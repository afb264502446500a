//! The dialog that asks which distance is wanted.

use super::action::Way;
use crate::geometry::Side;
use crate::{Comparison, Frame, Reverse, Scale, Variant};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Row {
    Curves,
    Walkers,
    Direction,
    Axes,
}

/// One answer in a row, and what it means.
pub(super) struct Answer {
    pub name: &'static str,
    pub meaning: &'static str,
}

pub(super) struct Chooser {
    pub variant: Variant,
    pub rows: &'static [Row],
    pub index: usize,
}

impl Row {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Curves => "Curves",
            Self::Walkers => "Walkers",
            Self::Direction => "Direction",
            Self::Axes => "Axes",
        }
    }

    pub(super) fn answers(self) -> &'static [Answer] {
        match self {
            Self::Curves => &[
                Answer { name: "whole", meaning: "Both are walked from start to end." },
                Answer { name: "loops", meaning: "Both are closed, and Q starts wherever is best (--closed)." },
                Answer { name: "part of P", meaning: "All of Q against the best stretch of P (--part p)." },
                Answer { name: "part of Q", meaning: "All of P against the best stretch of Q (--part q)." },
            ],
            Self::Walkers => &[
                Answer { name: "glide", meaning: "They move along the edges: the continuous distance." },
                Answer { name: "hop", meaning: "They stand only on vertices (--discrete)." },
            ],
            Self::Direction => &[
                Answer { name: "as it is", meaning: "Q is walked in its present direction." },
                Answer { name: "the better", meaning: "Q is reversed if that gives less (--reverse best)." },
            ],
            Self::Axes => &[
                Answer { name: "as they are", meaning: "All axes are in one unit." },
                Answer { name: "by range", meaning: "Each is divided by its range over both curves (--scale range)." },
                Answer { name: "by lengths", meaning: "Each is divided by a length that you type next (--scale A,B)." },
            ],
        }
    }

    /// The index of its answer in `variant`.
    pub(super) fn answer_in(self, variant: &Variant) -> usize {
        match self {
            Self::Curves => {
                variant.part.map_or(usize::from(variant.closed), |side| if side == Side::P { 2 } else { 3 })
            }
            Self::Walkers => usize::from(variant.discrete),
            Self::Direction => usize::from(variant.reverse.is_some()),
            Self::Axes => variant.scale.as_ref().map_or(0, |scale| if *scale == Scale::Range { 1 } else { 2 }),
        }
    }
}

impl Chooser {
    /// On the Earth there are no axes to scale.
    pub(super) fn new(comparison: &Comparison, variant: Variant) -> Self {
        let rows = &[Row::Curves, Row::Walkers, Row::Direction, Row::Axes];
        Self { variant, rows: if comparison.frame() == Frame::Geographic { &rows[..3] } else { rows }, index: 0 }
    }

    pub(super) fn row(&self) -> Row {
        self.rows[self.index]
    }

    /// Takes the next answer in the row, or the one before.
    pub(super) fn change(&mut self, way: Way) {
        let (row, variant) = (self.row(), &mut self.variant);
        let (old, count) = (row.answer_in(variant), row.answers().len());
        let new = (old + if way == Way::Next { 1 } else { count - 1 }) % count;
        match row {
            Row::Curves => (variant.closed, variant.part) = (new == 1, [None, None, Some(Side::P), Some(Side::Q)][new]),
            Row::Walkers => variant.discrete = new == 1,
            Row::Direction => variant.reverse = (new == 1).then_some(Reverse::Best),
            Row::Axes => variant.scale = [None, Some(Scale::Range), Some(Scale::Lengths(Vec::new()))][new].clone(),
        }
    }

    /// Whether the lengths of its scale are still to be typed.
    pub(super) fn lacks_lengths(&self) -> bool {
        self.variant.scale == Some(Scale::Lengths(Vec::new()))
    }
}
