//! Where a sweep's cells lie, along each curve.

use super::Diagram;
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Grid, Sweep};
use crate::geometry::{Both, Pair, Side};

/// How many reached cells each edge of the simplified curves has.
#[derive(Debug)]
pub(crate) struct CellCounts {
    pub per_edge: Both<Vec<u64>>,
    /// The first original vertex of each edge, and the last vertex.
    originals: Both<Vec<usize>>,
    pub total: u64,
    /// For each column, the number of the first cell reached in it.
    first_cells: Vec<u64>,
}

pub(crate) struct HotSpot {
    pub side: Side,
    /// The number of a cell in the middle of it.
    pub cell: u64,
    /// The first and the last, on the original curve.
    pub vertices: [usize; 2],
    pub share_of_edges: f64,
    pub share_of_cells: f64,
}

impl CellCounts {
    /// Sweeps `diagram`, to the end of the row in which its budget runs out.
    pub(crate) fn of(pair: &Pair, diagram: Diagram, cancel: &Cancel) -> Result<Self, Cancelled> {
        let curves = diagram.simplification.apply(pair);
        let grid = Grid::new(&curves.p.curve, &curves.q.curve);
        let mut sweep = Sweep::new(&grid, pair.to_work(diagram.radius));
        let (mut changes, mut rows) = (vec![0_i64; grid.columns() + 1], vec![0; grid.rows()]);
        let (mut reached, mut first_cells) = (Vec::new(), Vec::new());
        while !sweep.is_over() && sweep.cells() < diagram.limit && grid.has_cells() {
            cancel.check()?;
            let mut before = sweep.cells();
            sweep.advance(Some(&mut reached));
            for columns in &reached {
                first_cells.extend(
                    (first_cells.len()..columns.end)
                        .map(|column| before + 1 + column.saturating_sub(columns.start) as u64),
                );
                before += columns.len() as u64;
                changes[columns.start] += 1;
                changes[columns.end] -= 1;
                rows[sweep.row() - 1] += columns.len() as u64;
            }
        }
        let running = changes[..grid.columns()].iter().scan(0, |sum, change| {
            *sum += change;
            Some(*sum as u64)
        });
        let per_edge = Both { p: running.collect::<Vec<_>>(), q: rows };
        let originals =
            Both::from_fn(|side| (0..=per_edge[side].len()).map(|vertex| curves[side].original(vertex)).collect());
        Ok(Self { per_edge, originals, total: sweep.cells(), first_cells })
    }

    /// The costliest stretch of a tenth of a curve's edges, rounded up.
    pub(crate) fn hot_spot(&self, side: Side) -> HotSpot {
        let cells = &self.per_edge[side];
        let width = cells.len().div_ceil(10);
        let mut sum: u64 = cells[..width].iter().sum();
        let (mut most, mut start) = (sum, 0);
        for end in width..cells.len() {
            sum = sum + cells[end] - cells[end - width];
            if sum > most {
                most = sum;
                start = end + 1 - width;
            }
        }
        let middle = start + width / 2;
        let cell = match side {
            Side::P => self.first_cells.get(middle).copied().unwrap_or(self.total),
            Side::Q => cells[..middle].iter().sum::<u64>() + cells[middle].div_ceil(2),
        };
        HotSpot {
            side,
            cell: cell.max(1),
            vertices: [start, start + width].map(|vertex| self.originals[side][vertex]),
            share_of_edges: width as f64 / cells.len() as f64,
            share_of_cells: most as f64 / self.total.max(1) as f64,
        }
    }
}
