//! A tree over the end points and bounding boxes of many curves.
//!
//! Call each coordinate of a curve's start, its end and the two corners of its box a *mark*. If two curves are within
//! Fréchet distance d, each mark of one is within d of the same mark of the other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Curve, Side, Variant};

/// Further axes are left out, which only weakens the bound.
const AXES: usize = 3;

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

/// What a curve's mark says of its distance for each unit that it lies above the query's, and for each below.
#[derive(Clone, Copy)]
struct Weight {
    above: f64,
    below: f64,
}

/// The ends count only if they must be matched. A curve may stick out of the other's box if only a part of it is walked.
fn weights(variant: &Variant, divisors: Option<&[f64]>) -> [Weight; 4 * AXES] {
    let ends = f64::from(variant.side_to_cut().is_none() && variant.reverse.is_none());
    let [query_out, curve_out] = Side::BOTH.map(|side| f64::from(variant.part != Some(side)));
    std::array::from_fn(|mark| {
        let [above, below] = [[ends; 2], [ends; 2], [query_out, curve_out], [curve_out, query_out]][mark % 4];
        let divisor = divisors.and_then(|divisors| divisors.get(mark / 4)).unwrap_or(&1.0);
        Weight { above: above / divisor, below: below / divisor }
    })
}

#[derive(Clone, Debug)]
struct Node {
    least: Marks,
    greatest: Marks,
    below: Below,
}

#[derive(Clone, Copy, Debug)]
enum Below {
    Curve(usize),
    Nodes([usize; 2]),
}

/// The root is the last node.
#[derive(Clone, Debug, Default)]
pub(super) struct Index {
    nodes: Vec<Node>,
}

impl Index {
    pub(super) fn new(curves: &[Curve]) -> Self {
        let (mut index, mut all) = (Self::default(), Vec::from_iter(curves.iter().map(marks).enumerate()));
        if !all.is_empty() {
            index.add(&mut all);
        }
        index
    }

    /// Adds a node for `curves`, halved by the mark on which they differ most, and returns its place.
    fn add(&mut self, curves: &mut [(usize, Marks)]) -> usize {
        let extreme = |pick: fn(f64, f64) -> f64| {
            std::array::from_fn(|k| curves.iter().map(|(_, marks)| marks[k]).fold(curves[0].1[k], pick))
        };
        let (least, greatest): (Marks, Marks) = (extreme(f64::min), extreme(f64::max));
        let below = if let [(curve, _)] = *curves {
            Below::Curve(curve)
        } else {
            let spread = |&k: &usize| (greatest[k] - least[k]).to_bits();
            let (widest, half) = ((0..least.len()).max_by_key(spread).unwrap_or(0), curves.len() / 2);
            curves.select_nth_unstable_by(half, |a, b| a.1[widest].total_cmp(&b.1[widest]));
            let (lower, upper) = curves.split_at_mut(half);
            Below::Nodes([self.add(lower), self.add(upper)])
        };
        self.nodes.push(Node { least, greatest, below });
        self.nodes.len() - 1
    }

    /// Every curve with a lower bound on its distance to `query`, by rising bound. Only what is taken is worked out.
    pub(super) fn by_bound(
        &self,
        query: &Curve,
        variant: &Variant,
        divisors: Option<&[f64]>,
    ) -> impl Iterator<Item = (usize, f64)> + use<'_> {
        let (marks, weights) = (marks(query), weights(variant, divisors));
        // The bits of a length that is not negative are in its own order.
        let entry = move |place: usize| {
            let Node { least, greatest, .. } = &self.nodes[place];
            let gaps = (0..marks.len())
                .map(|k| ((least[k] - marks[k]) * weights[k].above).max((marks[k] - greatest[k]) * weights[k].below));
            Reverse((gaps.fold(0.0, f64::max).abs().to_bits(), place))
        };
        let mut heap = BinaryHeap::from_iter(self.nodes.len().checked_sub(1).map(entry));
        std::iter::from_fn(move || {
            loop {
                let Reverse((bound, place)) = heap.pop()?;
                match self.nodes[place].below {
                    Below::Curve(curve) => return Some((curve, f64::from_bits(bound))),
                    Below::Nodes(halves) => heap.extend(halves.map(entry)),
                }
            }
        })
    }
}
