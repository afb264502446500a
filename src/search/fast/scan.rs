//! Where a curve next leaves a ball, or enters one. Chords that lie clear of the ball's border are skipped.

use std::ops::Range;

use super::watcher::Watcher;
use crate::geometry::segment::{Segment, squared_distance};
use crate::geometry::{ChordTree, Motion, Position, Stride, lesser, rounding};

/// A scan looks at this many vertices or edges one by one before it tries a chord. Tuned.
const SINGLES: usize = 8;
/// A peak is sought near the worst of about so many vertices. Tuned.
const PEAK_SAMPLES: usize = 16;

/// The foot of a perpendicular is at most half a segment from an end. The rest outweighs rounding in a long segment.
const A_QUARTER_AND_MORE: f64 = 0.25 * rounding::CLEAR_ABOVE;

/// No point of `segment` is nearer to `centre` than this, squared. It is cheaper than the distance itself.
#[inline(always)]
fn at_least(Segment { start, end }: Segment, centre: &[f64]) -> f64 {
    lesser(squared_distance(start, centre), squared_distance(end, centre))
        - squared_distance(start, end) * A_QUARTER_AND_MORE
}

/// A point of a curve.
#[derive(Clone, Copy)]
pub(super) struct Centre<'a> {
    edge: Segment<'a>,
    along: f64,
}

/// One curve, scanned forwards if `FORWARDS` and otherwise backwards.
pub(super) struct Scan<'a, 'b, const D: usize, const FORWARDS: bool> {
    pub tree: ChordTree<'a>,
    pub motion: Motion,
    pub radius: f64,
    /// A chord must miss a ball by this, so that rounding cannot make an edge touch it.
    pub resolution: f64,
    pub looks: &'b mut u64,
}

impl<'a> Centre<'a> {
    #[inline(always)]
    pub(super) fn on<const D: usize>(tree: ChordTree<'a>, at: Position) -> Self {
        Self { edge: tree.chord::<D>(at.vertex, at.vertex + usize::from(at.along > 0.0)), along: at.along }
    }

    #[inline(always)]
    pub(super) fn squared_gap(self, point: &[f64]) -> f64 {
        self.edge.squared_gap(self.along, point)
    }
}

impl<const D: usize, const FORWARDS: bool> Scan<'_, '_, D, FORWARDS> {
    /// Goes along the edges from vertex `from` to vertex `end`, and returns the first thing that `look` finds on an
    /// edge, given its two vertices in the order of the scan. `is_dull` says that a stride from a vertex has nothing.
    #[inline(always)]
    fn find<T>(
        &mut self,
        mut from: usize,
        end: usize,
        is_dull: impl Fn(usize, Stride) -> bool,
        look: impl Fn(usize, usize) -> Option<T>,
        watcher: &mut impl Watcher,
    ) -> Option<T> {
        let is_before = |vertex: usize, end: usize| if FORWARDS { vertex < end } else { vertex > end };
        let mut singles_until = if FORWARDS { from + SINGLES } else { from.saturating_sub(SINGLES) };
        let mut level = 1;
        loop {
            let (first, last) = (from, if FORWARDS { singles_until.min(end) } else { singles_until.max(end) });
            while is_before(from, last) {
                let next = if FORWARDS { from + 1 } else { from - 1 };
                if let Some(found) = look(from, next) {
                    *self.looks += first.abs_diff(next) as u64;
                    return Some(found);
                }
                from = next;
            }
            *self.looks += 1 + first.abs_diff(from) as u64;
            if !is_before(from, end) {
                return None;
            }
            let stride = if FORWARDS {
                self.tree.stride(Position::at(from), level, self.tree.curve().edge_count())
            } else {
                self.tree.stride_back(from, level)
            };
            if is_dull(from, stride) {
                watcher.chord(from, if FORWARDS { stride.to.min(end) } else { stride.to.max(end) });
                from = stride.to;
                level = (level + 1).min(self.tree.top_level());
            } else if level > 1 {
                level -= 1;
            } else {
                singles_until = stride.to;
            }
        }
    }

    /// The first of `vertices`, none of which is an end of the curve, that is outside the ball around `centre`.
    #[inline(always)]
    pub(super) fn leaves(
        &mut self,
        vertices: Range<usize>,
        centre: Centre,
        watcher: &mut impl Watcher,
    ) -> Option<usize> {
        if vertices.is_empty() {
            return None;
        }
        // A corner is on the border of a ball, and rounding must not put the same vertex outside it again and again.
        let (tree, radius) = (self.tree, self.radius + self.resolution * rounding::BORDER);
        let gap = |vertex| centre.squared_gap(tree.vertex::<D>(vertex));
        let (from, end) =
            if FORWARDS { (vertices.start - 1, vertices.end - 1) } else { (vertices.end, vertices.start) };
        self.find(
            from,
            end,
            #[inline(always)]
            |from, Stride { to, error }| error <= radius && gap(from).max(gap(to)) <= (radius - error).powi(2),
            #[inline(always)]
            |_, next| (gap(next) > radius * radius).then_some(next),
            watcher,
        )
    }

    /// A vertex up to `most` after `first` at which the distance from `centre` has a peak.
    #[inline(always)]
    pub(super) fn peak(&mut self, first: usize, most: usize, centre: Centre) -> usize {
        let vertex = |offset| if FORWARDS { first + offset } else { first - offset };
        *self.looks += most.min(PEAK_SAMPLES) as u64;
        let gap = |offset| centre.squared_gap(self.tree.vertex::<D>(vertex(offset)));
        let (mut peak, mut greatest) = (0, gap(0));
        let mut stride = most / PEAK_SAMPLES + 1;
        for offset in (0..=most).rev().step_by(stride) {
            let square = gap(offset);
            (peak, greatest) = if square > greatest { (offset, square) } else { (peak, greatest) };
        }
        while stride > 1 {
            stride = stride.div_ceil(2);
            for offset in [most.min(peak + stride), peak.saturating_sub(stride)] {
                let square = gap(offset);
                (peak, greatest) = if square > greatest { (offset, square) } else { (peak, greatest) };
            }
        }
        vertex(peak)
    }

    /// The first point from `start` on that is inside the ball around `centre`.
    #[inline(always)]
    pub(super) fn enters(&mut self, start: Position, centre: &[f64], watcher: &mut impl Watcher) -> Option<Position> {
        let (tree, radius, clear) = (self.tree, self.radius, self.radius + self.resolution);
        let hops = self.motion == Motion::Discrete;
        let (from, end) = if FORWARDS {
            (start.vertex, tree.curve().edge_count())
        } else {
            (start.vertex + usize::from(start.along > 0.0), 0)
        };
        self.find(
            from,
            end,
            #[inline(always)]
            |from, Stride { to, error }| at_least(tree.chord::<D>(from, to), centre) > (clear + error).powi(2),
            #[inline(always)]
            |a, b| {
                if hops {
                    return (squared_distance(tree.vertex::<D>(b), centre) <= radius * radius).then(|| Position::at(b));
                }
                let edge = Some(a.min(b)).filter(|_| at_least(tree.chord::<D>(a, b), centre) <= clear * clear)?;
                let span = tree.chord::<D>(edge, edge + 1).within(radius, centre)?;
                let is_first = edge == start.vertex;
                let along = if FORWARDS {
                    span.first_from(if is_first { start.along } else { 0.0 })?
                } else {
                    Some(span.to.min(if is_first { start.along } else { 1.0 })).filter(|&last| last >= span.from)?
                };
                Some(Position::on(edge, along))
            },
            watcher,
        )
    }
}
