//! The decisions: is some stretch of one curve, or some start of a loop, within a radius of the other curve?

use super::staircases::Staircases;
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::band::{Band, Interval};
use crate::geometry::{Alignment, ChordTree, Pair, Position, Side, Stretch, Working};
use crate::search::fast::bounds::SHORT;
use crate::search::fast::stretch::Earliest;

/// All the stretches that an alignment leaves to choose from.
pub(super) struct Stretches<'a> {
    pub band: Band<'a>,
    pub side: Side,
    /// For a loop, the edges of one lap.
    pub lap: Option<usize>,
    /// For long curves. On short ones a sweep is cheap, and finds a better stretch at once.
    pub staircases: Option<Staircases>,
}

impl<'a> Stretches<'a> {
    /// `whole` is what `alignment` makes of a pair.
    pub(super) fn new(whole: &'a Pair, alignment: &Alignment, side: Side) -> Self {
        let band = Band::new(&whole.work()[side], &whole.work()[side.other()], alignment.motion);
        let lap = alignment.closed.then(|| alignment.lap_edges(side));
        let staircases = (whole.vertex_total() > SHORT).then(|| Staircases::new(&band, lap)).flatten();
        Self { band, side, lap, staircases }
    }

    fn lap_from(&self, start: Position, lap: usize) -> Stretch {
        let from = if lap == 0 { Position::at(0) } else { Position { vertex: start.vertex % lap, ..start } };
        Stretch { side: self.side, from, to: Position { vertex: from.vertex + lap, ..from } }
    }

    /// The stretch between the points nearest to the other curve's ends, which is most often the best.
    pub(super) fn guess(&self) -> Stretch {
        let Band { columns, rows, motion, .. } = self.band;
        let nearest = |end| ChordTree::new(columns).nearest(end, motion).position.at_most(columns.edge_count());
        let (from, to) = (nearest(rows.vertex(0)), nearest(rows.last()));
        match self.lap {
            Some(lap) => self.lap_from(from, lap),
            None => Stretch { side: self.side, from, to: if to < from { from } else { to } },
        }
    }

    /// One that is within `radius`, if any is. Where it can, it leaves the leash slack at its ends.
    pub(super) fn any_within(&mut self, radius: Working, cancel: &Cancel) -> Result<Option<Stretch>, Cancelled> {
        match self.staircases.as_mut().map(|own| own.any_within(&self.band, radius, cancel)).transpose()? {
            Some(Earliest::Stretch([from, to])) => return Ok(Some(Stretch { side: self.side, from, to })),
            Some(Earliest::Nowhere) => return Ok(None),
            Some(Earliest::OutOfLooks) => self.staircases = None,
            None => {}
        }
        let entries = self.band.entries(radius);
        if let Some(lap) = self.lap {
            return Ok(self.start_within(entries, lap, radius, cancel)?.map(|start| self.lap_from(start, lap)));
        }
        let Some(exit) = self.band.best_exit(&self.band.exits(&entries, radius, cancel)?) else { return Ok(None) };
        self.ending_at(self.band.with_room(exit, self.band.rows.last()), &entries, radius, cancel)
    }

    /// Of a part, stretches within `radius` that do not overlap, in order. Any other overlaps one of them, or ends on the
    /// same pass by the other curve's end.
    pub(super) fn all_within(&self, radius: Working, cancel: &Cancel) -> Result<Vec<Stretch>, Cancelled> {
        let entries = self.band.entries(radius);
        let (mut found, mut limit) = (Vec::new(), Position::at(self.band.columns.edge_count()));
        for Interval { from, to } in self.band.exits(&entries, radius, cancel)?.into_iter().rev() {
            let before_the_next = (from <= limit).then_some(Interval { from, to: if to < limit { to } else { limit } });
            let Some(exit) = self.band.best_exit(before_the_next.as_slice()) else { continue };
            if let Some(stretch) =
                self.ending_at(self.band.nearest(exit, self.band.rows.last()), &entries, radius, cancel)?
            {
                limit = stretch.from;
                found.push(stretch);
            }
        }
        found.reverse();
        Ok(found)
    }

    /// Sweeps from ever more of the last `entries` before `to`, so that each lap of many costs little.
    fn ending_at(
        &self,
        to: Position,
        entries: &[Interval],
        radius: Working,
        cancel: &Cancel,
    ) -> Result<Option<Stretch>, Cancelled> {
        let before = &entries[..entries.partition_point(|entry| entry.from <= to)];
        let mut count = 1;
        loop {
            let last = &before[before.len().saturating_sub(count)..];
            match self.band.start_for(last, to, radius, cancel)? {
                None if count < before.len() => count *= 4,
                start => {
                    return Ok(start.map(|from| Stretch {
                        side: self.side,
                        from: if from < to { from } else { to },
                        to,
                    }));
                }
            }
        }
    }

    /// A start s from which a path ends exactly one lap on, at s + `lap`.
    ///
    /// Two paths that cross can swap tails. So if the lowest end that is reached from s on lies above s + `lap`, no
    /// start works until one lap below that end. Each round of two sweeps rules out the starts up to there.
    fn start_within(
        &self,
        mut entries: Vec<Interval>,
        lap: usize,
        radius: Working,
        cancel: &Cancel,
    ) -> Result<Option<Position>, Cancelled> {
        entries.retain(|entry| entry.from.vertex < lap.max(1));
        while let Some(&Interval { from: start, .. }) = entries.first() {
            let wanted = Position { vertex: start.vertex + lap, ..start };
            let lowest_end = |entries: &[Interval]| {
                let exits = self.band.exits(entries, radius, cancel)?;
                Ok(exits
                    .iter()
                    .find(|exit| exit.to >= wanted)
                    .map(|exit| if exit.from > wanted { exit.from } else { wanted }))
            };
            let Some(mut end) = lowest_end(&entries)? else { return Ok(None) };
            if end == wanted && entries.len() > 1 {
                // That end may have been reached only from a later entry. If so, the rest of this one is no better.
                let Some(own_end) = lowest_end(&entries[..1])? else {
                    entries.remove(0);
                    continue;
                };
                end = own_end;
            }
            if end == wanted {
                // A later start in the same entry works too: its path slides along the last border to its own end.
                return self.band.start_for(&entries[..1], wanted, radius, cancel);
            }
            let next = Position { vertex: end.vertex - lap, ..end };
            entries.retain(|entry| entry.to >= next && next.vertex < lap);
            if let Some(first) = entries.first_mut().filter(|first| first.from < next) {
                first.from = next;
            }
        }
        Ok(None)
    }
}
