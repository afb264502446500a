//! A tree over the end points and bounding boxes of many curves.
//!
//! Call each coordinate of a curve's start, its end and the two corners of its box a *mark*. If two curves are within
//! Fréchet distance d, each mark of one is within d of the same mark of the other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::geometry::{greater, lesser};
use crate::{Curve, Side, Variant};

/// Further axes are left out, which only weakens the bound.
const AXES: usize = 3;

/// The most curves in a leaf. Tuned.
const LEAF: usize = 16;

type Marks = [f64; 4 * AXES];

fn marks(curve: &Curve) -> Marks {
    let mut marks = [0.0; 4 * AXES];
    for (axis, extent) in curve.extents().iter().take(AXES).enumerate() {
        marks[4 * axis..][..4].copy_from_slice(&[
            curve.vertex(0)[axis],
            curve.last()[axis],
            extent.least,
            extent.greatest,
        ]);
    }
    marks
}

/// A query's marks, and what those of a curve say of its distance.
pub(super) struct Gauge {
    marks: Marks,
    /// The distance is at least so much for each unit that a mark lies above the query's,
    above: Marks,
    /// and for each below.
    below: Marks,
}

impl Gauge {
    /// The ends count only if they must be matched. A curve may stick out of the other's box if only a part of it is walked.
    pub(super) fn new(query: &Curve, variant: &Variant, divisors: Option<&[f64]>) -> Self {
        let ends = f64::from(variant.side_to_cut().is_none() && variant.reverse.is_none());
        let [query_out, curve_out] = Side::BOTH.map(|side| f64::from(variant.part != Some(side)));
        let weights = |of_an_axis: [f64; 4]| {
            let divisor = |axis| divisors.and_then(|divisors| divisors.get(axis)).unwrap_or(&1.0);
            std::array::from_fn(|mark| of_an_axis[mark % 4] / divisor(mark / 4))
        };
        Self {
            marks: marks(query),
            above: weights([ends, ends, query_out, curve_out]),
            below: weights([ends, ends, curve_out, query_out]),
        }
    }

    /// A lower bound on the distance of any curve whose marks lie between these.
    #[inline]
    fn bound(&self, least: &Marks, greatest: &Marks) -> f64 {
        let gap = |k: usize| {
            greater((least[k] - self.marks[k]) * self.above[k], (self.marks[k] - greatest[k]) * self.below[k])
        };
        let of_an_axis = |axis: usize| std::array::from_fn(|mark| gap(4 * axis + mark));
        let widest = |a: [f64; 4], b: [f64; 4]| std::array::from_fn(|mark| greater(b[mark], a[mark]));
        let [a, b, c, d] = (0..AXES).map(of_an_axis).fold([0.0; 4], widest);
        greater(greater(a, b), greater(c, d))
    }
}

#[derive(Clone, Debug)]
struct Entry {
    curve: usize,
    marks: Marks,
}

#[derive(Clone, Debug)]
struct Node {
    least: Marks,
    greatest: Marks,
    below: Below,
}

#[derive(Clone, Debug)]
enum Below {
    Entries(Range<usize>),
    Nodes([usize; 2]),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Waiting {
    Curve(usize),
    Node(usize),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Index {
    /// The root is the last.
    nodes: Vec<Node>,
    entries: Vec<Entry>,
    /// The largest of any coordinate.
    pub magnitude: f64,
}

impl Index {
    pub(super) fn new(curves: &[Curve]) -> Self {
        let mut index = Self {
            nodes: Vec::new(),
            entries: curves.iter().map(marks).zip(0..).map(|(marks, curve)| Entry { curve, marks }).collect(),
            magnitude: curves.iter().map(Curve::magnitude).fold(0.0, f64::max),
        };
        if !curves.is_empty() {
            index.add(0..curves.len());
        }
        index
    }

    /// Adds a node for a `range` of entries, halved by the mark on which they differ most, and returns its place.
    fn add(&mut self, range: Range<usize>) -> usize {
        let entries = &mut self.entries[range.clone()];
        let [mut least, mut greatest] = [entries[0].marks; 2];
        for Entry { marks, .. } in entries.iter() {
            least = std::array::from_fn(|k| lesser(least[k], marks[k]));
            greatest = std::array::from_fn(|k| greater(greatest[k], marks[k]));
        }
        let below = if entries.len() <= LEAF {
            Below::Entries(range)
        } else {
            let spread = |&k: &usize| (greatest[k] - least[k]).abs().to_bits();
            let (widest, half) = ((0..least.len()).max_by_key(spread).unwrap_or(0), entries.len() / 2);
            entries.select_nth_unstable_by(half, |a, b| a.marks[widest].total_cmp(&b.marks[widest]));
            let middle = range.start + half;
            Below::Nodes([self.add(range.start..middle), self.add(middle..range.end)])
        };
        self.nodes.push(Node { least, greatest, below });
        self.nodes.len() - 1
    }

    /// The curves whose lower bound is at most `reach`, in no order.
    pub(super) fn within(&self, gauge: &Gauge, reach: f64) -> Vec<usize> {
        let (mut found, mut waiting) = (Vec::new(), Vec::from_iter(self.nodes.last()));
        while let Some(node) = waiting.pop() {
            match &node.below {
                _ if gauge.bound(&node.least, &node.greatest) > reach => {}
                Below::Nodes(halves) => waiting.extend(halves.map(|half| &self.nodes[half])),
                Below::Entries(range) => {
                    let is_near = |entry: &&Entry| gauge.bound(&entry.marks, &entry.marks) <= reach;
                    found.extend(self.entries[range.clone()].iter().filter(is_near).map(|entry| entry.curve));
                }
            }
        }
        found
    }

    /// Every curve with its lower bound, by rising bound. Only what is taken is worked out.
    pub(super) fn by_bound(&self, gauge: &Gauge) -> impl Iterator<Item = (usize, f64)> {
        // The bits of a length that is not negative are in its own order.
        let ranked = |least, greatest, waiting| Reverse((gauge.bound(least, greatest).to_bits(), waiting));
        let of_node = move |at: usize| ranked(&self.nodes[at].least, &self.nodes[at].greatest, Waiting::Node(at));
        let mut heap = BinaryHeap::from_iter(self.nodes.len().checked_sub(1).map(of_node));
        std::iter::from_fn(move || {
            loop {
                match heap.pop()? {
                    Reverse((bound, Waiting::Curve(curve))) => return Some((curve, f64::from_bits(bound))),
                    Reverse((_, Waiting::Node(at))) => match &self.nodes[at].below {
                        Below::Nodes(halves) => heap.extend(halves.map(of_node)),
                        Below::Entries(range) => heap.extend(
                            self.entries[range.clone()]
                                .iter()
                                .map(|Entry { curve, marks }| ranked(marks, marks, Waiting::Curve(*curve))),
                        ),
                    },
                }
            }
        })
    }
}
