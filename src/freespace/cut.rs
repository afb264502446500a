//! The cut behind a No: a line through blocked space that no monotone path can cross.

use super::{Atlas, Cell, Link};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::squared_distance;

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

/// Where the outline goes next in a reached cell, going anticlockwise.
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
    /// Follows the outline of the reachable region. `None` if the goal is reachable.
    pub(crate) fn find(atlas: &mut Atlas, cancel: &Cancel) -> Result<Option<Self>, Cancelled> {
        let (grid, radius) = (atlas.grid().clone(), atlas.radius());
        let goal = Cell { column: grid.columns() - 1, row: grid.rows() - 1 };
        if !grid.start_is_free(radius) {
            return Ok(Some(Self { points: vec![Link::default()] }));
        } else if !grid.goal_is_free(radius) {
            return Ok(Some(Self { points: vec![Link::in_cell(goal, 1.0, 1.0).undoubled(&grid)] }));
        }
        let is_free = |vertex: &&[f64]| squared_distance(vertex, grid.q.vertex(0)) <= radius * radius;
        let along_the_border = grid.p.vertices().skip(1).take_while(is_free).count();
        let mut cell = Cell { column: along_the_border.min(goal.column), row: 0 };
        let mut points = Vec::new();
        let mut next = Next::Right { up: 0.0 };
        loop {
            let visit = atlas.visit(cell, cancel)?;
            let at = |across, up| Link::in_cell(visit.cell, across, up).undoubled(&grid);
            match next {
                Next::Bottom { up } => match visit.bottom.filter(|_| cell.row > 0) {
                    Some(from) => {
                        points.push(at(from, 0.0));
                        (cell.row, next) = (cell.row - 1, Next::Top { across: from });
                    }
                    None => next = Next::Right { up },
                },
                Next::Right { up } => {
                    points.push(at(1.0, up));
                    match visit.right(&grid, radius) {
                        Some(_) if cell == goal => return Ok(None),
                        Some(from) if cell.column < goal.column => {
                            points.push(at(1.0, from));
                            (cell.column, next) = (cell.column + 1, Next::Bottom { up: from });
                        }
                        // The right border is reachable here, so the cut starts afresh above that.
                        Some(_) => (points, next) = (Vec::new(), Next::Corner),
                        None => next = Next::Corner,
                    }
                }
                Next::Corner => {
                    points.push(at(1.0, 1.0));
                    let above = Cell { row: cell.row + 1, ..cell };
                    if cell.row == goal.row {
                        break;
                    } else if let Some(span) = visit.top(&grid, radius).and(grid.bottom(above, radius)) {
                        points.push(at(span.to, 1.0));
                        (cell, next) = (above, Next::Right { up: 0.0 });
                    } else {
                        next = Next::Top { across: 1.0 };
                    }
                }
                Next::Top { across } => {
                    let stop =
                        if visit.left.is_some() { 0.0 } else { visit.bottom.map_or(0.0, |from| from.min(across)) };
                    points.push(at(stop, 1.0));
                    if cell.column == 0 && stop == 0.0 {
                        break;
                    } else if visit.left.is_some() {
                        (cell.column, next) = (cell.column - 1, Next::Corner);
                    } else {
                        next = Next::Bottom { up: 0.0 };
                    }
                }
            }
        }
        points.dedup();
        Ok(Some(Self { points }))
    }
}
