//! A stretch that leaves the leash slack at its ends, by two staircases.
//!
//! The first finds the earliest stretch, which is taut at both ends, so that measuring it would gain nothing. The second
//! goes backwards from its end, and finds how late it may start.

use crate::cancel::{Cancel, Cancelled};
use crate::freespace::band::{Band, Interval};
use crate::geometry::{Pair, Position, Working, rounding};
use crate::search::decision::most_looks;
use crate::search::fast::stretch::{Earliest, StretchDecider, Wanted};

pub(super) struct Staircases {
    forwards: StretchDecider,
    /// For a loop, the edges of one lap.
    lap: Option<usize>,
    /// Both curves reversed, once they have been needed.
    reversed: Option<Pair>,
    most_looks: u64,
}

impl Staircases {
    /// `None` if a curve is a point.
    pub(super) fn new(band: &Band, lap: Option<usize>) -> Option<Self> {
        let pair = Pair::new(band.columns.clone(), band.rows.clone()).ok()?;
        let wanted = lap.map_or(Wanted::From([Position::at(0); 2]), Wanted::Lap);
        (band.columns.edge_count() > 0 && band.rows.edge_count() > 0).then(|| Self {
            most_looks: most_looks(&pair),
            forwards: StretchDecider::new(pair, band.motion, wanted),
            lap,
            reversed: None,
        })
    }

    pub(super) fn any_within(&mut self, band: &Band, radius: Working, cancel: &Cancel) -> Result<Earliest, Cancelled> {
        let earliest = self.forwards.earliest(radius, self.most_looks, cancel)?;
        let Earliest::Stretch([first_start, first_end]) = earliest else { return Ok(earliest) };
        let edges = band.columns.edge_count();
        let mirrored = |at: Position| match at.along == 0.0 {
            true => Position::at(edges - at.vertex),
            false => Position::on(edges - at.vertex - 1, 1.0 - at.along),
        };
        let latest = match self.lap {
            None => [band.with_room_in(band.free_after(first_end, radius)); 2],
            // A later start in the same entry works too: its path slides along the last border to its own end.
            Some(_) => [first_end, band.free_after(first_start, radius).to],
        };
        let reverse = || Pair::new(band.columns.reversed(), band.rows.reversed()).expect("they were a pair");
        let reversed = self.reversed.get_or_insert_with(reverse);
        let mut backwards = StretchDecider::new(reversed.clone(), band.motion, Wanted::From(latest.map(mirrored)));
        // It may set out on the border of a ball.
        let clear = reversed.above(radius, rounding::NOISE);
        let Earliest::Stretch([end, start]) = backwards.earliest(clear, self.most_looks, cancel)? else {
            return Ok(earliest);
        };
        Ok(match self.lap {
            None => {
                let band = Band::new(reversed.p(), reversed.q(), band.motion);
                Earliest::Stretch([band.with_room_in(band.free_after(start, clear)), end].map(mirrored))
            }
            // Only rounding can have moved the end, or put the latest start before the first.
            Some(_) if end != mirrored(first_end) || mirrored(start) < first_start => earliest,
            Some(lap) => {
                let start = band.with_room_in(Interval { from: first_start, to: mirrored(start) });
                let start = Position { vertex: start.vertex % lap, ..start };
                Earliest::Stretch([start, Position { vertex: start.vertex + lap, ..start }])
            }
        })
    }
}
