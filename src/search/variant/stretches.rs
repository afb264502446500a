//! The decisions: is some stretch of one curve, or some start of a loop, within a radius of the other curve?
//!
//! A first staircase finds the earliest stretch. That is taut at both ends, so that measuring it would gain nothing. A
//! second goes backwards from its end, and finds how late it may start.

use super::border::Border;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{Alignment, ChordTree, Motion, Pair, Position, Side, Stretch, Working, rounding};
use crate::search::fast::stretch::{StretchDecider, Wanted};

/// All the stretches that an alignment leaves to choose from.
pub(super) struct Stretches {
    /// The curve that is cut as P, and the one that is walked whole as Q. A single vertex is doubled.
    pair: Pair,
    /// Both reversed, once that has been needed.
    reversed: Option<Pair>,
    pub side: Side,
    /// Of the curve that is cut.
    last_vertex: usize,
    motion: Motion,
    /// For a loop, the edges of one lap.
    lap: Option<usize>,
    forwards: StretchDecider,
}

impl Stretches {
    /// `whole` is what `alignment` makes of a pair.
    pub(super) fn new(whole: &Pair, alignment: &Alignment, side: Side) -> Self {
        let [cut, walked] = [side, side.other()].map(|side| whole.work()[side].with_an_edge());
        let pair = Pair::new(cut, walked).expect("they were a pair");
        let lap = alignment.closed.then(|| alignment.lap_edges(side)).filter(|&edges| edges > 0);
        let wanted = lap.map_or(Wanted::From([Position::at(0); 2]), Wanted::Lap);
        let (motion, last_vertex) = (alignment.motion, whole.work()[side].edge_count());
        let forwards = StretchDecider::new(pair.clone(), motion, wanted);
        Self { pair, reversed: None, side, last_vertex, motion, lap, forwards }
    }

    /// For a loop, `to` is left aside.
    fn stretch(&self, from: Position, to: Position) -> Stretch {
        let Some(lap) = self.lap else {
            let [from, to] = [from, to.later(from)].map(|end| end.at_most(self.last_vertex));
            return Stretch { side: self.side, from, to };
        };
        let from = Position { vertex: from.vertex % lap, ..from };
        Stretch { side: self.side, from, to: Position { vertex: from.vertex + lap, ..from } }
    }

    /// How near the curve that is cut comes to a `vertex` of the other.
    pub(super) fn gap_to(&self, vertex: usize) -> Working {
        ChordTree::new(self.pair.p()).nearest(self.pair.q().vertex(vertex), self.motion).distance
    }

    /// The stretch between the points nearest to the other curve's ends, which is most often the best.
    pub(super) fn guess(&self) -> Stretch {
        let nearest = |end| ChordTree::new(self.pair.p()).nearest(end, self.motion).position;
        self.stretch(nearest(self.pair.q().vertex(0)), nearest(self.pair.q().last()))
    }

    /// One that is within `radius`, if any is. Where it can, it leaves the leash slack at its ends.
    pub(super) fn any_within(&mut self, radius: Working, cancel: &Cancel) -> Result<Option<Stretch>, Cancelled> {
        let Some(earliest @ [first_start, first_end]) = self.forwards.earliest(radius, cancel)? else {
            return Ok(None);
        };
        let pair = self.pair.clone();
        let [starts, ends] = borders(&pair, self.motion);
        let [start, end] = match self.lap {
            None => {
                let end = ends.with_room(first_end, ends.free_until(first_end, radius));
                self.part_ending_at(end, Border::with_room, radius, cancel)?.unwrap_or(earliest)
            }
            // A later start in the same entry works too: its path slides along the last border to its own end. Only
            // rounding can have moved that end, or put the latest start before the first.
            Some(_) => match self.latest([starts.free_until(first_start, radius), first_end], radius, cancel)? {
                Some([start, end]) if end == self.mirrored(self.mirrored(first_end)) && start >= first_start => {
                    [starts.with_room(first_start, start), end]
                }
                _ => earliest,
            },
        };
        Ok(Some(self.stretch(start, end)))
    }

    /// Of a part, stretches within `radius` that do not overlap, in order. Any other overlaps one of them, or ends on the
    /// same pass by the other curve's end.
    pub(super) fn all_within(&mut self, radius: Working, cancel: &Cancel) -> Result<Vec<Stretch>, Cancelled> {
        let (pair, mut found, mut after) = (self.pair.clone(), Vec::new(), [Position::at(0); 2]);
        let [_, ends] = borders(&pair, self.motion);
        while after[1].vertex <= self.last_vertex {
            let mut forwards = StretchDecider::new(pair.clone(), self.motion, Wanted::From(after));
            let Some(earliest @ [_, first_end]) = forwards.earliest(radius, cancel)? else { break };
            let last_end = ends.free_until(first_end, radius);
            let part = self.part_ending_at(ends.nearest(first_end, last_end), Border::nearest, radius, cancel)?;
            let [start, end] = part.unwrap_or(earliest);
            found.push(self.stretch(start.later(after[0]), end));
            // The free part of an edge is in one piece, so the next pass is on a later edge.
            after = [end, Position::at(last_end.vertex + 1)];
        }
        Ok(found)
    }

    /// With the start that `choose` takes on the last pass that leads there. `None` only by rounding.
    fn part_ending_at<'a>(
        &'a mut self,
        end: Position,
        choose: fn(Border<'a>, Position, Position) -> Position,
        radius: Working,
        cancel: &Cancel,
    ) -> Result<Option<[Position; 2]>, Cancelled> {
        let latest = self.latest([end; 2], radius, cancel)?;
        let Some(([start, end], reversed)) = latest.zip(self.reversed.as_ref()) else { return Ok(None) };
        let ([_, starts], latest) = (borders(reversed, self.motion), self.mirrored(start));
        Ok(Some([self.mirrored(choose(starts, latest, starts.free_until(latest, radius))), end]))
    }

    /// The latest stretch that starts and ends no later than `limits`.
    fn latest(
        &mut self,
        [start, end]: [Position; 2],
        radius: Working,
        cancel: &Cancel,
    ) -> Result<Option<[Position; 2]>, Cancelled> {
        let wanted = Wanted::From([end, start].map(|limit| self.mirrored(limit)));
        let reverse = || Pair::new(self.pair.p().reversed(), self.pair.q().reversed()).expect("they were a pair");
        let reversed = self.reversed.get_or_insert_with(reverse).clone();
        // It may set out on the border of a ball.
        let clear = reversed.above(radius, rounding::NOISE);
        let found = StretchDecider::new(reversed, self.motion, wanted).earliest(clear, cancel)?;
        Ok(found.map(|[end, start]| [start, end].map(|at| self.mirrored(at))))
    }

    /// Between the curve that is cut and its reverse, either way.
    fn mirrored(&self, at: Position) -> Position {
        let edges = self.pair.p().edge_count();
        if at.along == 0.0 {
            Position::at(edges - at.vertex)
        } else {
            Position::on(edges - at.vertex - 1, 1.0 - at.along)
        }
    }
}

/// Along P, at the start of Q and at its end.
fn borders(pair: &Pair, motion: Motion) -> [Border<'_>; 2] {
    [pair.q().vertex(0), pair.q().last()].map(|point| Border { curve: pair.p(), point, motion })
}
