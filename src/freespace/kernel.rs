//! The tuned crossing of one row: four cells at a time, and wholly free stretches in bulk.
//!
//! It computes exactly what [`super::plain`] does, bit for bit.

use crate::geometry::{Working, rounding};
use std::ops::Range;

use super::frontier::{NEVER, Run};
use super::grid::{Containment, FAN_BITS, Grid, Instructions};
use super::lanes::{LANES, Lanes, Portable};
use crate::geometry::segment::{EMPTY_SUM, Segment};

const ALL: usize = (1 << LANES) - 1;

/// For each set of lanes, [`NEVER`] in those lanes and 0 in the others.
static NEVER_IN: [[f64; LANES]; ALL + 1] = {
    let mut table = [[0.0; LANES]; ALL + 1];
    let mut bit = 0;
    while bit < table.len() * LANES {
        if (bit / LANES) >> (bit % LANES) & 1 == 1 {
            table[bit / LANES][bit % LANES] = NEVER;
        }
        bit += 1;
    }
    table
};

/// One row to cross.
pub(super) struct Task<'a> {
    pub row: usize,
    pub radius: Working,
    pub below: &'a [Run],
    pub above: &'a mut Vec<Run>,
    /// Receives the reached columns, if anyone wants them.
    pub reached: Option<&'a mut Vec<Range<usize>>>,
}

/// What crossing one row found.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub cells: usize,
    /// How many blocks or boxes were looked at.
    pub steps: usize,
    /// One past the last reached column.
    pub end: usize,
}

pub(super) type Kernel = fn(&Grid, Task) -> Tally;

pub(super) fn for_grid(grid: &Grid) -> Kernel {
    crate::geometry::by_dimension!(grid.p.dimension(), choose(grid.instructions))
}

#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
fn choose<const D: usize>(instructions: Instructions) -> Kernel {
    #[cfg(target_arch = "x86_64")]
    if instructions == Instructions::Best && is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
        #[target_feature(enable = "avx2,popcnt")]
        fn wide<const D: usize>(grid: &Grid, task: Task) -> Tally {
            cross::<super::lanes::avx2::Avx2, D>(grid, task)
        }
        #[allow(unsafe_code)]
        // SAFETY: both features were detected just above.
        return |grid, task| unsafe { wide::<D>(grid, task) };
    }
    cross::<Portable, D>
}

#[inline(always)]
fn cross<V: Lanes, const D: usize>(grid: &Grid, task: Task) -> Tally {
    let edge = grid.q.chord::<D>(task.row, task.row + 1);
    let mut row = Row {
        grid,
        edge,
        inverse_square: V::splat(edge.inverse_square()),
        radius: task.radius,
        square: V::splat(task.radius.squared()),
        carry: V::splat(NEVER),
        carrying: false,
        open: 0..0,
        above: task.above,
        reached: task.reached,
        tally: Tally::default(),
    };
    let mut runs = task.below.iter().peekable();
    let mut block = 0;
    loop {
        let from = match runs.next_if(|run| !row.carrying || run.start as usize == block) {
            Some(run) if run.open => {
                block = run.end as usize;
                row.cross_open(run.start as usize..block);
                continue;
            }
            Some(run) => {
                block = run.start as usize;
                &run.from
            }
            None if !row.carrying || block == grid.blocks() => break,
            None => &NEVER_IN[ALL],
        };
        row.cross_block(block, V::load(from));
        block += 1;
    }
    row.close_open();
    row.tally
}

/// The free spans of four sides; `from` is [`NEVER`] where there is none.
struct Spans<V> {
    from: V,
    to: V,
}

struct Row<'a, V> {
    grid: &'a Grid,
    edge: Segment<'a>,
    inverse_square: V,
    radius: Working,
    square: V,
    /// In every lane, the least height at which the next cell's left side may be entered.
    carry: V,
    /// Whether `carry` is less than [`NEVER`].
    carrying: bool,
    /// Open blocks not yet written to `above`.
    open: Range<usize>,
    above: &'a mut Vec<Run>,
    reached: Option<&'a mut Vec<Range<usize>>>,
    tally: Tally,
}

impl<V: Lanes> Row<'_, V> {
    /// One coordinate of the four vertices from `vertex` on.
    #[inline(always)]
    fn axis(&self, axis: usize, vertex: usize) -> V {
        V::load(four(&self.grid.axes, axis * self.grid.stride + vertex))
    }

    /// The squared distances from the row's upper vertex to four vertices.
    #[inline(always)]
    fn upper_squares(&self, vertex: usize) -> V {
        let mut sum = V::splat(EMPTY_SUM);
        for (axis, &x) in self.edge.end.iter().enumerate() {
            let gap = V::splat(x).sub(self.axis(axis, vertex));
            sum = sum.add(gap.mul(gap));
        }
        sum
    }

    #[inline(always)]
    fn spans(&self, foot: V, height: V, inverse_square: V, has_start: V::Mask, has_end: V::Mask) -> Spans<V> {
        let (zero, one) = (V::splat(0.0), V::splat(1.0));
        let room = self.square.sub(height);
        let half = room.max(zero).mul(inverse_square).sqrt();
        let grazes = V::and(zero.le(room), V::and(zero.le(foot), foot.le(one)));
        let from = V::select(V::or(has_end, grazes), foot.sub(half).max(zero).min(one), V::splat(NEVER));
        Spans { from: V::select(has_start, zero, from), to: V::select(has_end, one, foot.add(half).max(zero).min(one)) }
    }

    #[inline(always)]
    fn tops(&self, column: usize, corners: V::Mask) -> Spans<V> {
        let inverse_square = V::load(four(&self.grid.inverse_squares, column));
        let (mut dot, mut height) = (V::splat(EMPTY_SUM), V::splat(EMPTY_SUM));
        for (axis, &x) in self.edge.end.iter().enumerate() {
            let start = self.axis(axis, column);
            dot = dot.add(V::splat(x).sub(start).mul(self.axis(axis, column + 1).sub(start)));
        }
        let foot = dot.mul(inverse_square);
        for (axis, &x) in self.edge.end.iter().enumerate() {
            let start = self.axis(axis, column);
            let gap = V::splat(x).sub(start).sub(foot.mul(self.axis(axis, column + 1).sub(start)));
            height = height.add(gap.mul(gap));
        }
        self.spans(foot, height, inverse_square, corners, self.upper_squares(column + 1).le(self.square))
    }

    #[inline(always)]
    fn lefts(&self, column: usize, corners: V::Mask) -> Spans<V> {
        let (mut dot, mut lower, mut height) = (V::splat(EMPTY_SUM), V::splat(EMPTY_SUM), V::splat(EMPTY_SUM));
        for (axis, (&start, &end)) in self.edge.start.iter().zip(self.edge.end).enumerate() {
            let offset = self.axis(axis, column).sub(V::splat(start));
            dot = dot.add(offset.mul(V::splat(end - start)));
            lower = lower.add(offset.mul(offset));
        }
        let foot = dot.mul(self.inverse_square);
        for (axis, (&start, &end)) in self.edge.start.iter().zip(self.edge.end).enumerate() {
            let gap = self.axis(axis, column).sub(V::splat(start)).sub(foot.mul(V::splat(end - start)));
            height = height.add(gap.mul(gap));
        }
        self.spans(foot, height, self.inverse_square, lower.le(self.square), corners)
    }

    /// Crosses four cells whose bottom sides are entered at `bottom`.
    ///
    /// A left side inherits the height of the one before only across a cell with no reachable bottom. Such
    /// chains are a segmented running maximum, done in two doubling steps rather than lane by lane.
    ///
    /// Bit k of a mask is lane k. Here the bottom of cell 2 alone is reachable, so the chain breaks after it:
    ///
    /// ```text
    ///   carry ─▶│ cell 0 ─▶│ cell 1 ─▶│ cell 2   │ cell 3 ─▶ next carry
    ///           └──────────┴──────────┴────▲─────┴─────────
    ///   no_bottom    1          1          0          1      the bottom side is not reachable
    ///   one_back     0          1          1          0      the left side inherits from the lane before
    ///   two_back     0          0          1          0      … and from the lane before that
    ///   to_carry     1          1          1          0      … and all the way back, from `carry`
    /// ```
    ///
    /// `x ^ (x + 1)` keeps the trailing ones of x and the zero after them. A minimum with `never_in(mask)` keeps a
    /// value in the masked lanes and makes the others 0; a maximum with it makes the masked lanes [`NEVER`].
    #[inline(always)]
    fn cross_block(&mut self, block: usize, bottom: V) {
        let column = block * LANES;
        let corners = self.upper_squares(column).le(self.square);
        let (lefts, tops) = (self.lefts(column, corners), self.tops(column, corners));
        let no_bottom = V::bits(V::splat(NEVER).le(bottom));
        let one_back = (no_bottom << 1) & ALL;
        let two_back = one_back & (one_back << 1);
        let to_carry = (no_bottom ^ (no_bottom + 1)) & ALL;
        let mut height = lefts.from;
        height = height.max(height.shift_one().min(never_in(one_back)));
        height = height.max(height.shift_two().min(never_in(two_back)));
        height = height.max(self.carry.min(never_in(to_carry)));
        let mut no_left = !V::bits(height.le(lefts.to)) & ALL;
        no_left |= (no_left << 1) & one_back;
        no_left |= (no_left << 2) & two_back;

        let padding = (ALL << (self.grid.columns() - column).min(LANES)) & ALL;
        let unreached = (no_left & no_bottom) | padding;
        self.carry = height.max(never_in(no_left)).min(never_in(no_bottom)).spread_last();
        self.carrying = unreached >> (LANES - 1) == 0;
        self.count_lanes(column, !unreached & ALL);
        let from = bottom.min(never_in(no_left)).max(tops.from).max(never_in(padding));
        self.emit(block, V::select(from.le(tops.to), from, V::splat(NEVER)));
    }

    /// Crosses blocks that are entered at every lower left corner. All that is free above them is reachable.
    #[inline(always)]
    fn cross_open(&mut self, blocks: Range<usize>) {
        self.count(blocks.start * LANES..blocks.end * LANES);
        let mut block = blocks.start;
        while block < blocks.end {
            if let Some(end) = self.leap(block, blocks.end) {
                block = end;
                continue;
            }
            self.tally.steps += 1;
            let corners = self.upper_squares(block * LANES).le(self.square);
            if V::bits(corners) == ALL {
                self.emit_open(block..block + 1);
            } else {
                self.emit(block, self.tops(block * LANES, corners).from);
            }
            block += 1;
        }
        self.carry = V::splat(0.0);
        self.carrying = true;
    }

    /// Settles the largest box that starts at `block`, ends by `limit`, and is wholly free or wholly blocked.
    #[inline(always)]
    fn leap(&mut self, block: usize, limit: usize) -> Option<usize> {
        let fitting = block.trailing_zeros().min((limit - block).ilog2()) as usize / FAN_BITS;
        for level in (0..fitting.min(self.grid.box_levels())).rev() {
            let bits = FAN_BITS * (level + 1);
            let clear = self.radius.0 * rounding::CLEAR_ABOVE + self.grid.p.magnitude() * rounding::PROMISE;
            let end = block + (1 << bits);
            self.tally.steps += 1;
            match self.grid.contains(level, block >> bits, self.edge.end, self.radius.squared(), clear * clear) {
                Containment::Inside => self.emit_open(block..end),
                Containment::Outside => {}
                Containment::Unknown => continue,
            }
            return Some(end);
        }
        None
    }

    #[inline(always)]
    fn emit(&mut self, block: usize, from: V) {
        if V::bits(from.le(V::splat(0.0))) == ALL {
            self.emit_open(block..block + 1);
        } else if V::bits(V::splat(NEVER).le(from)) != ALL {
            self.close_open();
            self.above.push(Run::single(block, from.store()));
        }
    }

    #[inline(always)]
    fn emit_open(&mut self, blocks: Range<usize>) {
        if self.open.end != blocks.start {
            self.close_open();
            self.open.start = blocks.start;
        }
        self.open.end = blocks.end;
    }

    #[inline(always)]
    fn close_open(&mut self) {
        if self.open.start < self.open.end {
            self.above.push(Run::open(self.open.start, self.open.end));
            self.open.start = self.open.end;
        }
    }

    #[inline(always)]
    fn count(&mut self, columns: Range<usize>) {
        self.tally.cells += columns.len();
        self.tally.end = columns.end;
        if let Some(reached) = &mut self.reached {
            record(reached, columns);
        }
    }

    #[inline(always)]
    fn count_lanes(&mut self, column: usize, lanes: usize) {
        self.tally.steps += 1;
        self.tally.cells += lanes.count_ones() as usize;
        if lanes != 0 {
            self.tally.end = column + lanes.ilog2() as usize + 1;
        }
        if let Some(reached) = &mut self.reached {
            record_lanes(reached, column, lanes);
        }
    }
}

#[inline(always)]
fn never_in<V: Lanes>(lanes: usize) -> V {
    V::load(&NEVER_IN[lanes & ALL])
}

#[inline(always)]
fn four(values: &[f64], start: usize) -> &[f64; LANES] {
    values[start..start + LANES].try_into().expect("the slice has four values")
}

fn record(reached: &mut Vec<Range<usize>>, columns: Range<usize>) {
    match reached.last_mut() {
        Some(last) if last.end == columns.start => last.end = columns.end,
        _ => reached.push(columns),
    }
}

#[inline(never)]
fn record_lanes(reached: &mut Vec<Range<usize>>, column: usize, mut lanes: usize) {
    while lanes != 0 {
        let start = lanes.trailing_zeros() as usize;
        let end = start + (lanes >> start).trailing_ones() as usize;
        record(reached, column + start..column + end);
        lanes &= ALL << end;
    }
}
