//! Crossing many rows of a wide frontier on all cores.
//!
//! The columns are cut into strips. All that a strip needs of those to its left is one height for each row, so it can
//! cross a few rows as soon as they have. The strips depend on the frontier alone, and so does all that is found.

use std::ops::Range;
use std::sync::mpsc::{Receiver, Sender, channel};

use super::Grid;
use super::frontier::{NEVER, Run};
use super::kernel::{Kernel, Tally, Task};
use crate::geometry::Working;
use crate::parallel::side_by_side;

// These constants were tuned. They share out the work, and nothing that is found rests on them.

/// A strip has at least so many runs,
const LEAST_RUNS: usize = 192;
/// and there are no more strips than this.
const MOST_STRIPS: usize = 32;
/// About so many runs are crossed at one go, which takes a few milliseconds,
const RUNS_A_BATCH: usize = 1 << 20;
/// in no more rows than this, as the frontier moves out of its strips.
const MOST_ROWS: usize = 1024;
/// A strip hands on its heights so many times.
const HANDOVERS: usize = 32;

/// How many rows to cross at one go from `frontier`; `None` if it is too narrow to share.
pub(super) fn batch(frontier: &[Run]) -> Option<usize> {
    (frontier.len() >= 2 * LEAST_RUNS).then(|| (RUNS_A_BATCH / frontier.len()).clamp(8, MOST_ROWS))
}

#[derive(Clone, Copy)]
pub(super) struct Crossing<'a> {
    pub grid: &'a Grid,
    pub kernel: Kernel,
    pub radius: Working,
}

struct Strip {
    blocks: Range<usize>,
    frontier: Vec<Run>,
    spare: Vec<Run>,
    /// Of all rows so far, with the `end` of the latest.
    tally: Tally,
}

/// For a few rows, the heights at which they enter the next strip.
struct Handover {
    rows: Range<usize>,
    carries: Vec<f64>,
}

impl Crossing<'_> {
    /// Moves `frontier` over `rows`. The tally is of them all, with the `end` of the last.
    pub(super) fn of_rows(self, frontier: &mut Vec<Run>, rows: Range<usize>, cores: usize) -> Tally {
        let mut strips = self.strips(frontier);
        let ((first, handovers), (last, _unread)) = (channel(), channel());
        let height = rows.len().div_ceil(HANDOVERS);
        for start in rows.clone().step_by(height) {
            let rows = start..rows.end.min(start + height);
            _ = first.send(Handover { carries: vec![NEVER; rows.len()], rows });
        }
        drop(first);
        self.relay(&mut strips, handovers, last, cores);

        let mut all = Tally::default();
        frontier.clear();
        for Strip { frontier: runs, tally, .. } in strips {
            all = Tally {
                cells: all.cells + tally.cells,
                steps: all.steps + tally.steps,
                end: all.end.max(tally.end),
                ..all
            };
            for run in runs {
                match frontier.last_mut().filter(|last| last.open && run.open && last.end == run.start) {
                    Some(last) => last.end = run.end,
                    None => frontier.push(run),
                }
            }
        }
        all
    }

    fn strips(self, frontier: &[Run]) -> Vec<Strip> {
        let size = frontier.len().div_ceil((frontier.len() / LEAST_RUNS).clamp(1, MOST_STRIPS));
        let strip = |(index, runs): (usize, &[Run])| {
            let end = frontier.get((index + 1) * size).map_or(self.grid.blocks(), |next| next.start as usize);
            Strip {
                blocks: runs[0].start as usize..end,
                frontier: runs.into(),
                spare: Vec::new(),
                tally: Tally::default(),
            }
        };
        frontier.chunks(size).enumerate().map(strip).collect()
    }

    /// Takes each handover through `strips`, which so many `cores` share, and sends it on.
    fn relay(self, strips: &mut [Strip], from: Receiver<Handover>, to: Sender<Handover>, cores: usize) {
        let cores = cores.min(strips.len());
        if cores > 1 {
            let ((left, right), (sender, receiver)) =
                (strips.split_at_mut(strips.len() * (cores / 2) / cores), channel());
            side_by_side(
                || self.relay(left, from, sender, cores / 2),
                || self.relay(right, receiver, to, cores - cores / 2),
            );
            return;
        }
        for mut handover in from {
            strips.iter_mut().for_each(|strip| self.of_strip(strip, &mut handover));
            _ = to.send(handover);
        }
    }

    fn of_strip(self, Strip { blocks, frontier, spare, tally }: &mut Strip, handover: &mut Handover) {
        for (row, carry) in handover.rows.clone().zip(&mut handover.carries) {
            spare.clear();
            let task = Task {
                row,
                radius: self.radius,
                blocks: blocks.clone(),
                carry: *carry,
                below: frontier,
                above: spare,
                most_runs: usize::MAX,
                reached: None,
            };
            let own = (self.kernel)(self.grid, task);
            *tally = Tally { cells: tally.cells + own.cells, steps: tally.steps + own.steps, ..own };
            *carry = own.carry;
            std::mem::swap(frontier, spare);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cancel::to_the_end;
    use crate::freespace::{Sweep, frontier, kernel};
    use crate::geometry::{Both, Curve};

    #[test]
    fn any_number_of_cores_finds_what_one_row_after_another_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for radius in [0.55, 0.7, 0.95].map(Working) {
            let Both { p, q } = Both { p: 9001, q: 1500 }.map(|&count| {
                Curve::new([[0.5; 2]].into_iter().chain((0..count).map(|_| [rng.f64(), rng.f64()])).chain([[0.5; 2]]))
                    .unwrap()
            });
            let grid = Grid::new(&p, &q);
            let (mut sweep, mut shared) = (Sweep::new(&grid, radius), Sweep::new(&grid, radius));
            (0..1400).for_each(|_| sweep.advance(None));
            let before = sweep.checkpoint().clone();
            (0..70).for_each(|_| sweep.advance(None));
            assert!(batch(&before.frontier).is_some(), "{radius:?}");

            let crossing = Crossing { grid: &grid, kernel: kernel::for_grid(&grid), radius };
            let steps = [1, 2, 3, 64].map(|cores| {
                let mut runs = before.frontier.clone();
                let tally = crossing.of_rows(&mut runs, 1400..1470, cores);
                assert!(frontier::entries(&runs, 0).eq(frontier::entries(&sweep.checkpoint().frontier, 0)));
                assert_eq!(before.cells + tally.cells as u64, sweep.cells());
                tally.steps
            });
            assert_eq!(steps, [steps[0]; 4]);

            while !sweep.is_over() {
                sweep.advance(None);
            }
            to_the_end(|cancel| shared.run(u64::MAX, cancel));
            assert_eq!((shared.cells(), shared.arrived()), (sweep.cells(), sweep.arrived()));
        }
    }
}
