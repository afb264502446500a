//! The cut behind a No: a line through blocked space that no monotone path can cross.

use super::{Cell, Grid, Link, RewindableSweep};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::Working;
use crate::geometry::segment::{Span, squared_distance};
use crate::geometry::{Both, Position, Side};

/// Points of the free space, from its bottom or right border to its top or left one.
///
/// The first point is blocked. Each step goes straight up or straight left, through blocked space on one side of a
/// cell, or jumps anywhere down and to the right. By induction no free monotone path enters the quadrant below and
/// to the right of any point, and the last quadrant holds the start or the goal. The form is that of Bringmann,
/// Künnemann and Nusser, "Walking the Dog Fast in Practice".
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cut {
    pub points: Vec<Link>,
}

/// Where the boundary goes next in a reached cell, going anticlockwise.
#[derive(Clone, Copy)]
enum Next {
    /// To the bottom side, having come in just under this height.
    Bottom { up: f64 },
    /// Up the right side from this height.
    Right { up: f64 },
    /// Left from the top right corner.
    Corner,
    /// Left along the top from this parameter, past anything reachable on it.
    Top { across: f64 },
}

impl Cut {
    /// The stretches between jumps.
    pub(crate) fn runs(&self) -> impl Iterator<Item = &[Link]> {
        self.points.chunk_by(|&from, &to| !is_jump(from, to)).filter(|run| run.len() > 1)
    }

    /// `None` if the goal is reachable.
    pub(crate) fn find(rewindable: &mut RewindableSweep, cancel: &Cancel) -> Result<Option<Self>, Cancelled> {
        let (grid, radius) = (rewindable.grid().clone(), rewindable.radius());
        let goal = Cell { column: grid.columns() - 1, row: grid.rows() - 1 };
        if !grid.start_is_free(radius) {
            return Ok(Some(Self { points: vec![Link::default()] }));
        } else if !grid.goal_is_free(radius) {
            return Ok(Some(Self { points: vec![Link::in_cell(goal, 1.0, 1.0).undoubled(&grid)] }));
        }
        // Nearly always a few points around the dead end will do, and the rest of the boundary need not be kept.
        let mut tip = Tip::default();
        if !follow_boundary(rewindable, &mut tip, cancel)? {
            return Ok(None);
        } else if let Some(points) = grid.has_cells().then(|| tip.with_straight_ends(&grid, radius)).flatten() {
            return Ok(Some(Self { points }));
        }
        let mut points = Vec::new();
        follow_boundary(rewindable, &mut points, cancel)?;
        Ok(Some(Self { points: if grid.has_cells() { straighten(&grid, radius, points).points } else { points } }))
    }
}

/// Where the points of the boundary go.
trait Boundary {
    fn add(&mut self, point: Link);
    fn clear(&mut self);
}

impl Boundary for Vec<Link> {
    fn add(&mut self, point: Link) {
        add(self, point);
    }

    fn clear(&mut self) {
        Vec::clear(self);
    }
}

/// The part of the boundary around its furthest point.
#[derive(Default)]
struct Tip {
    latest: Vec<Link>,
    furthest: f64,
    /// How many points have come since the furthest.
    since: usize,
    /// What `latest` was once it had enough points after the furthest.
    around: Vec<Link>,
}

impl Boundary for Tip {
    fn add(&mut self, point: Link) {
        if self.latest.len() == 16 * TRIES {
            self.latest.drain(..12 * TRIES);
        }
        add(&mut self.latest, point);
        self.since = if progress(&point) >= self.furthest { 0 } else { self.since + 1 };
        self.furthest = self.furthest.max(progress(&point));
        if self.since == 2 * TRIES {
            self.around = self.latest.clone();
        }
    }

    fn clear(&mut self) {
        *self = Self::default();
    }
}

impl Tip {
    /// A whole cut, if straight lines lead from this part to the borders.
    fn with_straight_ends(self, grid: &Grid, radius: Working) -> Option<Vec<Link>> {
        let straightened = straighten(grid, radius, if self.since >= 2 * TRIES { self.around } else { self.latest });
        straightened.has_both_ends.then_some(straightened.points)
    }
}

fn progress(point: &Link) -> f64 {
    point.p.parameter() + point.q.parameter()
}

/// Follows the boundary of the reachable region, where the start and the goal are free. Returns `false` if it gets to
/// the goal.
fn follow_boundary(
    rewindable: &mut RewindableSweep,
    points: &mut impl Boundary,
    cancel: &Cancel,
) -> Result<bool, Cancelled> {
    let (grid, radius) = (rewindable.grid().clone(), rewindable.radius());
    let goal = Cell { column: grid.columns() - 1, row: grid.rows() - 1 };
    let is_free = |vertex: &&[f64]| squared_distance(vertex, grid.q.vertex(0)) <= radius.squared();
    let along_the_border = grid.p.vertices().skip(1).take_while(is_free).count();
    let mut cell = Cell { column: along_the_border.min(goal.column), row: 0 };
    let mut next = Next::Right { up: 0.0 };
    loop {
        let visit = rewindable.visit(cell, cancel)?;
        let at = |across, up| Link::in_cell(visit.cell, across, up).undoubled(&grid);
        match next {
            Next::Bottom { up } => match visit.bottom.filter(|_| cell.row > 0) {
                Some(from) => {
                    points.add(at(from, 0.0));
                    cell.row -= 1;
                    next = Next::Top { across: from };
                }
                None => next = Next::Right { up },
            },
            Next::Right { up } => {
                points.add(at(1.0, up));
                match visit.right(&grid, radius) {
                    Some(_) if cell == goal => return Ok(false),
                    Some(from) if cell.column < goal.column => {
                        points.add(at(1.0, from));
                        cell.column += 1;
                        next = Next::Bottom { up: from };
                    }
                    // The right border is reachable here, so the cut starts afresh above that.
                    Some(_) => {
                        points.clear();
                        next = Next::Corner;
                    }
                    None => next = Next::Corner,
                }
            }
            Next::Corner => {
                points.add(at(1.0, 1.0));
                let above = Cell { row: cell.row + 1, ..cell };
                if cell.row == goal.row {
                    break;
                } else if let Some(span) = visit.top(&grid, radius).and(grid.bottom(above, radius)) {
                    points.add(at(span.to, 1.0));
                    cell = above;
                    next = Next::Right { up: 0.0 };
                } else {
                    next = Next::Top { across: 1.0 };
                }
            }
            Next::Top { across } => {
                let stop = if visit.left.is_some() { 0.0 } else { visit.bottom.map_or(0.0, |from| from.min(across)) };
                points.add(at(stop, 1.0));
                if cell.column == 0 && stop == 0.0 {
                    break;
                } else if visit.left.is_some() {
                    cell.column -= 1;
                    next = Next::Corner;
                } else {
                    next = Next::Bottom { up: 0.0 };
                }
            }
        }
    }
    Ok(true)
}

/// Whether a step goes down and to the right, and so crosses nothing.
fn is_jump(from: Link, to: Link) -> bool {
    to.p >= from.p && to.q <= from.q
}

/// Adds a point, unless it repeats the last. Two jumps in a row become one.
fn add(points: &mut Vec<Link>, point: Link) {
    match points[..] {
        [.., last] if last == point => {}
        [.., before, ref mut last] if is_jump(before, *last) && is_jump(*last, point) => *last = point,
        _ => points.push(point),
    }
}

/// How many points on each side of the dead end are tried for a straight way out. Tuned: it only shortens the cut.
const TRIES: usize = 200;

struct Straightened {
    points: Vec<Link>,
    has_both_ends: bool,
}

/// Replaces the long boundary before and after the dead end by straight lines to the borders, where those are blocked.
fn straighten(grid: &Grid, radius: Working, mut points: Vec<Link>) -> Straightened {
    let tip = (0..points.len()).max_by(|&a, &b| progress(&points[a]).total_cmp(&progress(&points[b]))).unwrap_or(0);
    let way_out = |index: usize, back_along: Side| {
        let ray = |side, way| ray(grid, radius, points[index], side, way);
        Some((index, ray(back_along, Way::Back).or_else(|| ray(back_along.other(), Way::On))?))
    };
    let head = (0..=tip).rev().take(TRIES).find_map(|index| way_out(index, Side::Q));
    let tail = (tip..points.len()).take(TRIES).find_map(|index| way_out(index, Side::P));
    let has_both_ends = head.is_some() && tail.is_some();
    if let Some((index, ray)) = tail {
        points.splice(index + 1.., ray);
    }
    if let Some((index, ray)) = head {
        points.splice(..index, ray.into_iter().rev());
    }
    Straightened { points, has_both_ends }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Back,
    On,
}

/// The corners that lie between `from` and a border as the walker on `side` moves, if all of that line is blocked
/// and the other walker stands on a vertex.
fn ray(grid: &Grid, radius: Working, from: Link, side: Side, way: Way) -> Option<Vec<Link>> {
    let curves = Both { p: &grid.p, q: &grid.q };
    let (start, fixed) = (from.on(side), Some(from.on(side.other())).filter(|position| position.along == 0.0)?);
    let mut corners = Vec::new();
    let mut edges = if way == Way::On {
        start.vertex..curves[side].edge_count()
    } else {
        0..start.vertex + usize::from(start.along > 0.0)
    };
    while let Some(edge) = if way == Way::On { edges.next() } else { edges.next_back() } {
        let is_behind = |span: Span| {
            edge == start.vertex && if way == Way::On { span.to <= start.along } else { span.from >= start.along }
        };
        if !curves[side].edge(edge).within(radius.0, curves[side.other()].vertex(fixed.vertex)).is_none_or(is_behind) {
            return None;
        }
        corners.push(Link::with(side, Position::at(edge + usize::from(way == Way::On)), fixed));
    }
    Some(corners).filter(|corners| !corners.is_empty())
}
