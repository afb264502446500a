//! Checks a matching and a cut against the curves. Deliberately short, with its own arithmetic and no sweep.

use crate::freespace::Link;
use crate::geometry::{Both, Curve, Position, Working};

/// What is wrong with a witness. Points are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// That point is not on the curves.
    #[error("point {0} is not on the curves")]
    OffTheCurves(usize),
    /// The step to that point is not allowed.
    #[error("the step to point {0} is not allowed")]
    Step(usize),
    /// It does not begin and end on the borders that it must.
    #[error("it does not begin and end on the borders that it must")]
    Ends,
}

fn point(curve: &Curve, at: Position) -> impl Iterator<Item = f64> + Clone + '_ {
    let next = curve.vertex((at.vertex + 1).min(curve.edge_count()));
    curve.vertex(at.vertex).iter().zip(next).map(move |(a, b)| a + at.along * (b - a))
}

/// The vector from the point on Q to the point on P.
fn leash(curves: &Both<Curve>, link: Link) -> impl Iterator<Item = f64> + Clone + '_ {
    point(&curves.p, link.p).zip(point(&curves.q, link.q)).map(|(p, q)| p - q)
}

fn norm(vector: impl Iterator<Item = f64>) -> f64 {
    vector.map(|x| x * x).sum::<f64>().sqrt()
}

/// Checks that all points are on the curves, and returns the goal.
fn goal(curves: &Both<Curve>, points: &[Link]) -> Result<Link, Flaw> {
    let goal = Link { p: Position::at(curves.p.edge_count()), q: Position::at(curves.q.edge_count()) };
    let fits = |at: Position, end: Position| (0.0..1.0).contains(&at.along) && at <= end;
    match points.iter().position(|link| !fits(link.p, goal.p) || !fits(link.q, goal.q)) {
        Some(index) => Err(Flaw::OffTheCurves(index + 1)),
        None => Ok(goal),
    }
}

/// Whether `to` is at or after `from`, on the same edge.
fn follows(from: Position, to: Position) -> bool {
    from <= to && to <= Position::at(from.vertex + 1)
}

/// The upper bound that a matching proves. Within a cell the leash is convex, so it is longest at a link.
pub(crate) fn longest_leash(curves: &Both<Curve>, links: &[Link]) -> Result<Working, Flaw> {
    let goal = goal(curves, links)?;
    if links.first() != Some(&Link::default()) || links.last() != Some(&goal) {
        return Err(Flaw::Ends);
    }
    match links.windows(2).position(|step| !follows(step[0].p, step[1].p) || !follows(step[0].q, step[1].q)) {
        Some(index) => Err(Flaw::Step(index + 2)),
        None => Ok(Working(links.iter().map(|&link| norm(leash(curves, link))).fold(0.0, f64::max))),
    }
}

/// Checks that the walkers of a matching stand only on vertices.
pub(crate) fn only_hops(links: &[Link]) -> Result<(), Flaw> {
    let inside_an_edge = links.iter().position(|link| link.p.along != 0.0 || link.q.along != 0.0);
    inside_an_edge.map_or(Ok(()), |index| Err(Flaw::Step(index + 1)))
}

/// The lower bound that a cut proves: the shortest leash at its first point and along its steps up and left.
pub(crate) fn clearance(curves: &Both<Curve>, points: &[Link]) -> Result<Working, Flaw> {
    let (goal, start) = (goal(curves, points)?, Link::default());
    let (Some(&first), Some(&last)) = (points.first(), points.last()) else { return Err(Flaw::Ends) };
    if !(first.q == start.q || first.p == goal.p) || !(last.p == start.p || last.q == goal.q) {
        return Err(Flaw::Ends);
    }
    let mut least = norm(leash(curves, first));
    for (index, step) in points.windows(2).enumerate() {
        let (from, to) = (step[0], step[1]);
        if to.p >= from.p && to.q <= from.q {
            continue;
        }
        if !(to.p == from.p && follows(from.q, to.q) || to.q == from.q && follows(to.p, from.p)) {
            return Err(Flaw::Step(index + 2));
        }
        // Along such a step the leash vector moves on a segment; take its point nearest to zero.
        let ends = leash(curves, from).zip(leash(curves, to));
        let (dot, square) =
            ends.clone().fold((0.0, 0.0), |(dot, square), (a, b)| (dot + a * (a - b), square + (a - b) * (a - b)));
        let share: f64 = if square > 0.0 { f64::clamp(dot / square, 0.0, 1.0) } else { 0.0 };
        least = least.min(norm(ends.map(|(a, b)| a + share * (b - a))));
    }
    Ok(Working(least))
}
