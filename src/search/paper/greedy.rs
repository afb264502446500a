//! The greedy walk of Bringmann and Mulzer, which the paper calls ExponentialApprox. It gives the Δ⁺ of Algorithm 2.

use crate::freespace::Link;
use crate::geometry::segment::squared_distance;
use crate::geometry::{Both, Curve, Position, Working, by_dimension};

/// The longest leash of a walk, and where it is needed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Longest {
    pub leash: Working,
    pub at: Link,
}

/// Walks both curves, always to whichever next vertex leaves the shorter leash, and reports each stop.
/// The longest leash is an upper bound on the distance, though it can be exponentially too large.
pub(crate) fn exponential_approx(curves: &Both<Curve>, stop: impl FnMut(Link)) -> Longest {
    by_dimension!(curves.p.dimension(), walk_in(&curves.p, &curves.q, stop))
}

fn walk_in<const D: usize>(p: &Curve, q: &Curve, mut stop: impl FnMut(Link)) -> Longest {
    let (last_p, last_q) = (p.edge_count(), q.edge_count());
    let mut now = Link::default();
    let mut longest = squared_distance(p.vertex(0), q.vertex(0));
    let mut at = now;
    stop(now);
    while now.p.vertex < last_p || now.q.vertex < last_q {
        let (i, j) = ((now.p.vertex + 1).min(last_p), (now.q.vertex + 1).min(last_q));
        let square;
        if now.p.vertex == last_p || now.q.vertex == last_q {
            square = squared_distance(p.vertex_in::<D>(i), q.vertex_in::<D>(j));
            now = Link { p: Position::at(i), q: Position::at(j) };
        } else {
            let (on_p, on_q) = (p.chord::<D>(i - 1, i), q.chord::<D>(j - 1, j));
            let across = on_p.foot(on_q.end).clamp(now.p.along, 1.0);
            let up = on_q.foot(on_p.end).clamp(now.q.along, 1.0);
            let (if_q_leads, if_p_leads) = (on_p.squared_gap(across, on_q.end), on_q.squared_gap(up, on_p.end));
            square = if_q_leads.min(if_p_leads);
            now = if if_q_leads <= if_p_leads {
                Link { p: Position::on(i - 1, across), q: Position::at(j) }
            } else {
                Link { p: Position::at(i), q: Position::on(j - 1, up) }
            };
        }
        if square > longest {
            longest = square;
            at = now;
        }
        stop(now);
    }
    Longest { leash: Working(longest.sqrt()), at }
}
