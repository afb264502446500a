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
    let mut now = Move::start(p, q);
    let mut longest = now;
    stop(now.to);
    while let Some(next) = Move::after::<D>(now.to, p, q) {
        now = next;
        if now.square > longest.square {
            longest = now;
        }
        stop(now.to);
    }
    Longest { leash: longest.leash(), at: longest.to }
}

/// One turn of the paper's loop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub to: Link,
    /// Of the leash there.
    square: f64,
    /// Where the other move leads, if there are two.
    pub declined: Option<Link>,
}

impl Move {
    pub(crate) fn start(p: &Curve, q: &Curve) -> Self {
        Self { to: Link::default(), square: squared_distance(p.vertex(0), q.vertex(0)), declined: None }
    }

    pub(crate) fn leash(self) -> Working {
        Working(self.square.sqrt())
    }

    /// `None` if both walkers are at their ends.
    #[inline(always)]
    pub(crate) fn after<const D: usize>(now: Link, p: &Curve, q: &Curve) -> Option<Self> {
        let (last_p, last_q) = (p.edge_count(), q.edge_count());
        let (i, j) = ((now.p.vertex + 1).min(last_p), (now.q.vertex + 1).min(last_q));
        if now.p.vertex == last_p || now.q.vertex == last_q {
            let to = Link { p: Position::at(i), q: Position::at(j) };
            let square = squared_distance(p.vertex_in::<D>(i), q.vertex_in::<D>(j));
            return (i > now.p.vertex || j > now.q.vertex).then_some(Self { to, square, declined: None });
        }
        let (on_p, on_q) = (p.chord::<D>(i - 1, i), q.chord::<D>(j - 1, j));
        let across = on_p.foot(on_q.end).clamp(now.p.along, 1.0);
        let up = on_q.foot(on_p.end).clamp(now.q.along, 1.0);
        let (if_q_leads, if_p_leads) = (on_p.squared_gap(across, on_q.end), on_q.squared_gap(up, on_p.end));
        let q_leads = Link { p: Position::on(i - 1, across), q: Position::at(j) };
        let p_leads = Link { p: Position::at(i), q: Position::on(j - 1, up) };
        Some(if if_q_leads <= if_p_leads {
            Self { to: q_leads, square: if_q_leads, declined: Some(p_leads) }
        } else {
            Self { to: p_leads, square: if_p_leads, declined: Some(q_leads) }
        })
    }
}
