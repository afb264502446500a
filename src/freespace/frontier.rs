//! What is reachable on the line between two rows: all that a sweep remembers.

use super::lanes::LANES;

/// The entry of a side that cannot be reached.
pub(super) const NEVER: f64 = f64::INFINITY;

/// Blocks of [`LANES`] columns whose bottom sides are reachable from `from` to the end of their free span.
///
/// A run is one block, or any number of *open* blocks, whose entries are all 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Run {
    pub start: u32,
    pub end: u32,
    pub open: bool,
    pub from: [f64; LANES],
}

impl Run {
    pub(super) fn open(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32, open: true, from: [0.0; LANES] }
    }

    pub(super) fn single(block: usize, from: [f64; LANES]) -> Self {
        Self { start: block as u32, end: block as u32 + 1, open: false, from }
    }
}

/// A reachable bottom side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Entry {
    pub column: usize,
    pub from: f64,
}

/// A frontier in which the first `columns` columns can be entered at their left corner.
pub(super) fn first_columns(columns: usize) -> Vec<Run> {
    let whole = Run::open(0, columns / LANES);
    let rest =
        Run::single(columns / LANES, std::array::from_fn(|lane| if lane < columns % LANES { 0.0 } else { NEVER }));
    [whole, rest].into_iter().filter(|run| run.start < run.end && run.from[0] < NEVER).collect()
}

/// The frontier of `entries`, which are ascending and in different columns.
pub(super) fn of_entries(entries: impl Iterator<Item = Entry>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for Entry { column, from } in entries {
        match runs.last_mut().filter(|run| run.start as usize == column / LANES) {
            Some(run) => run.from[column % LANES] = from,
            None => runs.push(Run::single(
                column / LANES,
                std::array::from_fn(|lane| if lane == column % LANES { from } else { NEVER }),
            )),
        }
    }
    runs
}

/// The reachable sides from column `first` on, from left to right.
pub(super) fn entries(runs: &[Run], first: usize) -> impl Iterator<Item = Entry> + '_ {
    runs.iter().flat_map(move |run| entries_of(run, first, usize::MAX))
}

fn entries_of(run: &Run, first: usize, before: usize) -> impl DoubleEndedIterator<Item = Entry> + '_ {
    let columns = first.max(run.start as usize * LANES)..before.min(run.end as usize * LANES);
    columns.map(|column| Entry { column, from: run.from[column % LANES] }).filter(|entry| entry.from < NEVER)
}

/// The last reachable side to the left of column `before`.
pub(super) fn last_entry_before(runs: &[Run], before: usize) -> Option<Entry> {
    let count = runs.partition_point(|run| (run.start as usize * LANES) < before);
    runs[..count].iter().rev().find_map(|run| entries_of(run, 0, before).next_back())
}
