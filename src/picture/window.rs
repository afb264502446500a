//! The part of a plane that is in view.

use serde::{Deserialize, Serialize};

/// x to the right, y up.
pub(crate) type Point = [f64; 2];

/// Of a picture, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub width: usize,
    pub height: usize,
}

impl Size {
    /// At least one pixel each way.
    pub(crate) fn new(width: usize, height: usize) -> Self {
        Self { width: width.max(1), height: height.max(1) }
    }

    pub(crate) fn as_point(self) -> Point {
        [self.width as f64, self.height as f64]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Window {
    pub min: Point,
    pub max: Point,
}

impl Window {
    pub(crate) fn around(centre: Point, span: Point) -> Self {
        Self { min: [0, 1].map(|k| centre[k] - span[k] / 2.0), max: [0, 1].map(|k| centre[k] + span[k] / 2.0) }
    }

    /// The least window that holds `points`, of which there must be one.
    pub(crate) fn holding(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self { min: [f64::MAX; 2], max: [f64::MIN; 2] }, |Self { min, max }, point| Self {
            min: [0, 1].map(|k| min[k].min(point[k])),
            max: [0, 1].map(|k| max[k].max(point[k])),
        })
    }

    pub(crate) fn span(self) -> Point {
        [0, 1].map(|k| self.max[k] - self.min[k])
    }

    /// The point at the given shares of the width and the height.
    pub(crate) fn at(self, shares: Point) -> Point {
        [0, 1].map(|k| self.min[k] + shares[k] * (self.max[k] - self.min[k]))
    }

    pub(crate) fn centre(self) -> Point {
        self.at([0.5; 2])
    }

    /// The inverse of [`Self::at`].
    #[inline]
    pub(crate) fn shares(self, point: Point) -> Point {
        [0, 1].map(|k| (point[k] - self.min[k]) / (self.max[k] - self.min[k]))
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        (0..2).all(|k| self.min[k] <= point[k] && point[k] <= self.max[k])
    }

    /// The columns and the rows of unit cells that the window meets.
    pub(crate) fn cells(self) -> [std::ops::Range<usize>; 2] {
        [0, 1].map(|k| self.min[k] as usize..(self.max[k] - 1e-7).ceil() as usize)
    }

    /// Whether the window has an area, and numbers that can be squared.
    pub(crate) fn is_usable(self) -> bool {
        (0..2).all(|k| self.min[k] < self.max[k] && self.min[k].abs() < 1e100 && self.max[k].abs() < 1e100)
    }

    /// Scaled by `factors` about the point at `shares`, which stays where it is.
    pub(crate) fn scaled(self, factors: Point, shares: Point) -> Self {
        let (pivot, span) = (self.at(shares), self.span());
        let min = [0, 1].map(|k| pivot[k] - shares[k] * span[k] * factors[k]);
        Self { min, max: [0, 1].map(|k| min[k] + span[k] * factors[k]) }
    }

    /// Moved by shares of its own size.
    pub(crate) fn shifted(self, shares: Point) -> Self {
        Self::around(self.at(shares.map(|share| share + 0.5)), self.span())
    }

    /// Widened one way, so that a unit is as long across as up on square pixels.
    pub(crate) fn to_scale(self, size: Size) -> Self {
        let (span, pixels) = (self.span(), size.as_point());
        let per_pixel = (span[0] / pixels[0]).max(span[1] / pixels[1]);
        Self::around(self.centre(), pixels.map(|count| count * per_pixel))
    }

    /// Moved, and cut down if it must be, to lie in `outer`.
    pub(crate) fn inside(self, outer: Self) -> Self {
        let span = [0, 1].map(|k| self.span()[k].min(outer.span()[k]));
        let min = [0, 1].map(|k| self.min[k].min(outer.max[k] - span[k]).max(outer.min[k]));
        Self { min, max: [0, 1].map(|k| min[k] + span[k]) }
    }

    /// The part of the segment from `a` to `b` that is in the window.
    #[inline]
    pub(crate) fn clip(self, a: Point, b: Point) -> Option<[Point; 2]> {
        if self.contains(a) && self.contains(b) {
            return Some([a, b]);
        }
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for k in 0..2 {
            if a[k].max(b[k]) < self.min[k] || a[k].min(b[k]) > self.max[k] {
                return None;
            } else if a[k] != b[k] {
                let [first, second] = [self.min[k], self.max[k]].map(|side| (side - a[k]) / (b[k] - a[k]));
                (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
            }
        }
        let at = |t: f64| [0, 1].map(|k| (a[k] + t * (b[k] - a[k])).max(self.min[k]).min(self.max[k]));
        (enter <= leave).then(|| [at(enter), at(leave)])
    }
}
