//! The discrete distance. The quick pass serves it too, and where that gives up, a sweep of the corners is exact.

use super::Bottleneck;
use super::fast::bounds::Bounds;
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::Corners;
use crate::geometry::{Motion, Pair, Position, Side, Working};

/// The first sweep is at this many times the lower bound. The factor is squared after each No, up to the last. Tuned.
const GALLOP: [f64; 2] = [1.125, 4.0];

pub(super) fn corners(pair: &Pair, radius: Working) -> Corners<'_> {
    Corners { columns: &pair.work().p, rows: &pair.work().q, radius }
}

/// Closes `bounds` on the distance itself. Any sweep that arrives has found it.
pub(super) fn make_exact(bounds: &mut Bounds, pair: &Pair, cancel: &Cancel) -> Result<(), Cancelled> {
    let mut factor = GALLOP[0];
    loop {
        let radius = (bounds.lower * factor).min(bounds.upper).max(bounds.lower) + pair.to_work(pair.resolution());
        if let Some(goal) = corners(pair, radius).arrival(cancel)? {
            let leash = pair.to_given(Working(goal.square.sqrt()));
            let place = Bottleneck::of_vertex(
                Motion::Discrete,
                Side::P,
                goal.worst.column,
                Position::at(goal.worst.row),
                leash,
            );
            bounds.place = Bottleneck::of_ends(pair).or_worse(place);
            [bounds.lower, bounds.upper] = [pair.to_work(bounds.place.leash); 2];
            return Ok(());
        }
        (bounds.lower, factor) = (radius, (factor * factor).min(GALLOP[1]));
    }
}
