//! Points against segments. Lengths are in the units of the coordinates, whose squares must be safe.

use super::rounding::LEAST_SQUARED_EDGE;

/// Sums start from −0, the one start that the compiler may drop without changing a bit.
pub(crate) const EMPTY_SUM: f64 = -0.0;

/// A closed stretch of an edge, as parameters in `[0, 1]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub from: f64,
    pub to: f64,
}

impl Span {
    /// The first parameter in the span that is at least `floor`.
    pub(crate) fn first_from(self, floor: f64) -> Option<f64> {
        Some(self.from.max(floor)).filter(|&first| first <= self.to)
    }
}

#[inline(always)]
pub(crate) fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(EMPTY_SUM, |sum, (a, b)| sum + (a - b) * (a - b))
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    squared_distance(a, b).sqrt()
}

/// A directed segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment<'a> {
    pub start: &'a [f64],
    pub end: &'a [f64],
}

impl Segment<'_> {
    /// One over the squared length; 0 for a segment too short to have a direction.
    #[inline(always)]
    pub(crate) fn inverse_square(self) -> f64 {
        let square = squared_distance(self.start, self.end);
        if square > LEAST_SQUARED_EDGE { 1.0 / square } else { 0.0 }
    }

    pub(crate) fn length(self) -> f64 {
        distance(self.start, self.end)
    }

    /// The parameter of the foot of the perpendicular from `point`, on the whole line.
    #[inline(always)]
    pub(crate) fn foot(self, point: &[f64]) -> f64 {
        let ends = self.start.iter().zip(self.end);
        ends.zip(point).fold(EMPTY_SUM, |sum, ((a, b), c)| sum + (c - a) * (b - a)) * self.inverse_square()
    }

    /// The squared distance from `point` to the point at parameter `along`.
    #[inline(always)]
    pub(crate) fn squared_gap(self, along: f64, point: &[f64]) -> f64 {
        self.start.iter().zip(self.end).zip(point).fold(EMPTY_SUM, |sum, ((a, b), c)| {
            let gap = (c - a) - along * (b - a);
            sum + gap * gap
        })
    }

    /// The parameter in `[0, 1]` nearest to `point`.
    #[inline(always)]
    pub(crate) fn nearest(self, point: &[f64]) -> f64 {
        self.foot(point).clamp(0.0, 1.0)
    }

    #[inline(always)]
    pub(crate) fn distance_to(self, point: &[f64]) -> f64 {
        self.squared_gap(self.nearest(point), point).sqrt()
    }

    /// The parameter in `[0, 1]` whose larger distance to `first` and `second` is least.
    pub(crate) fn nearest_to_both(self, first: &[f64], second: &[f64]) -> f64 {
        let (a, b) = (self.foot(first), self.foot(second));
        if a == b {
            return a.clamp(0.0, 1.0);
        }
        let heights = (self.squared_gap(b, second) - self.squared_gap(a, first)) * self.inverse_square();
        let equidistant = (a + b) / 2.0 + heights / (2.0 * (b - a));
        equidistant.clamp(a.min(b), a.max(b)).clamp(0.0, 1.0)
    }

    /// The stretch of the segment within `radius` of `centre`.
    ///
    /// Measured from the foot of the perpendicular, because the usual discriminant cancels on a long edge.
    /// An end is in the span whenever its own distance says so, which makes neighbouring edges agree on their
    /// common vertex. The sweep's kernel repeats these operations in this order, to get the same bits.
    #[inline(always)]
    pub(crate) fn within(self, radius: f64, centre: &[f64]) -> Option<Span> {
        let square = radius * radius;
        let has_start = squared_distance(centre, self.start) <= square;
        let has_end = squared_distance(centre, self.end) <= square;
        if has_start && has_end {
            return Some(Span { from: 0.0, to: 1.0 });
        }
        let foot = self.foot(centre);
        let room = square - self.squared_gap(foot, centre);
        if !(has_start || has_end || (room >= 0.0 && (0.0..=1.0).contains(&foot))) {
            return None;
        }
        let half = (room.max(0.0) * self.inverse_square()).sqrt();
        Some(Span {
            from: if has_start { 0.0 } else { (foot - half).clamp(0.0, 1.0) },
            to: if has_end { 1.0 } else { (foot + half).clamp(0.0, 1.0) },
        })
    }
}

impl super::Curve {
    #[inline]
    pub(crate) fn edge(&self, index: usize) -> Segment<'_> {
        self.chord::<0>(index, index + 1)
    }

    /// The segment between two vertices; `D` as in [`Self::vertex_in`].
    #[inline(always)]
    pub(crate) fn chord<const D: usize>(&self, from: usize, to: usize) -> Segment<'_> {
        Segment { start: self.vertex_in::<D>(from), end: self.vertex_in::<D>(to) }
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = Segment<'_>> {
        self.vertices().zip(self.vertices().skip(1)).map(|(start, end)| Segment { start, end })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_gap_beside_a_long_edge_does_not_cancel() {
        let edge = Segment { start: &[0.0, 0.0], end: &[6e8, 8e8] };
        let centre = [3e8 - 0.0008, 4e8 + 0.0006];
        assert!(edge.within(0.000999, &centre).is_none());
        assert!(edge.within(0.001001, &centre).is_some());
    }

    #[test]
    fn an_edge_of_no_length_is_all_in_or_all_out() {
        let edge = Segment { start: &[1.0], end: &[1.0] };
        assert_eq!(edge.within(1.0, &[0.0]), Some(Span { from: 0.0, to: 1.0 }));
        assert_eq!(edge.within(0.9, &[0.0]), None);
    }

    #[test]
    fn two_points_meet_on_their_bisector() {
        let edge = Segment { start: &[0.0, 0.0], end: &[10.0, 0.0] };
        assert!((edge.nearest_to_both(&[8.0, 0.0], &[2.0, 3.0]) - 0.425).abs() < 1e-15);
        assert_eq!(edge.nearest_to_both(&[6.0, 0.0], &[5.0, 9.0]), 0.5);
    }
}
