//! The quick pass, which settles most real pairs before a free space is laid out. It is not in the paper.
//!
//! The end points and [`bounds`] give a lower bound. A [`walk`] in long strides proves a Yes, and the [`staircase`]
//! decides what is left, exactly; a [`chain`] of its corners says how far a No holds. All of them skip whole stretches
//! of both curves by their chord trees. The pass gives up after a number of steps linear in the vertices.

use super::bounds::{self, Bounds, SHORT, noise};
use super::chain::{Chain, Ground};
use super::staircase::{Halt, Staircase};
use super::walk::Walker;

use crate::geometry::segment::squared_distance;
use crate::geometry::{Both, ChordTree, Pair, Working, by_dimension};
use crate::search::{Bottleneck, Bracket};

// All these constants were tuned. They decide what is tried, and no answer rests on them.

/// Steps for each vertex that one staircase may take on short curves; and all of them together.
const STEPS_A_STAIRCASE: u64 = 24;
const STEPS_A_SEARCH: u64 = 160;
/// A sketch may pass over this share of all the vertices at once.
const FIRST_SKIPS: usize = 12;
/// By how much that shrinks whenever a sketch has missed a No.
const CLOSER_LOOK: usize = 4;
/// A chain is first measured to this share of what it gains.
const ROUGH_MEASURE: f64 = 1.0 / 32.0;
/// Chains that each gain little would take long, so after so many the gap is halved.
const NOES_A_HALVING: u32 = 3;

/// What settled a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::search) enum Means {
    Ends,
    Boxes,
    Walk,
    Staircase,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Decision {
    pub is_within: bool,
    #[cfg_attr(not(test), allow(dead_code))]
    pub by: Means,
}

/// Bounds within 1 + ε.
pub(crate) struct Measured {
    pub bracket: Bracket,
    /// A place that every walk must pass. It may take far less than the lower bound.
    place: Bottleneck,
    /// Behind the strongest No that no far vertex gave.
    chain: Chain,
}

impl Measured {
    fn new<const D: usize>(bounds: &Bounds<D>, chain: Chain) -> Self {
        Self { bracket: bounds.bracket(), place: bounds.place(), chain }
    }

    /// A place whose leash is at most the distance and within 1 + ε of the lower bound, if one is at hand.
    pub(in crate::search) fn bottleneck(&self, pair: &Pair, eps: f64) -> Option<Bottleneck> {
        let is_near = |place: &Bottleneck| place.leash * (1.0 + eps) + pair.resolution() >= self.bracket.lower;
        let ground = ground::<0>(pair, ChordTree::of_both(pair.work()));
        let of_chain = self.chain.tightest(pair, ground, pair.to_work(pair.just_above(self.bracket.upper)));
        Some(of_chain.map_or(self.place, |place| self.place.or_worse(place))).filter(is_near)
    }
}

fn allowance(pair: &Pair, steps_a_vertex: u64) -> u64 {
    let vertices = pair.vertex_total();
    steps_a_vertex * (vertices.min(SHORT) + 16) as u64 + vertices as u64 / 4
}

/// `None` if the pass gives up.
#[inline]
pub(in crate::search) fn decide(pair: &Pair, radius: Working) -> Option<Decision> {
    by_dimension!(pair.dimension(), decide_in(pair, radius))
}

fn decide_in<const D: usize>(pair: &Pair, radius: Working) -> Option<Decision> {
    let settled = |is_within, by| Some(Decision { is_within, by });
    let Both { p, q } = pair.work();
    let gap = |i, j| squared_distance(p.vertex_in::<D>(i), q.vertex_in::<D>(j));
    if gap(0, 0) > radius.squared() || gap(p.edge_count(), q.edge_count()) > radius.squared() {
        return settled(false, Means::Ends);
    }
    let clear = radius + pair.to_work(pair.resolution());
    if let Some(boxes) = bounds::of_boxes(pair).filter(|boxes| boxes.upper < radius || boxes.lower > clear) {
        return settled(boxes.upper < radius, Means::Boxes);
    }
    let trees = ChordTree::of_both(pair.work());
    let mut walker = Walker::<D>::new(trees);
    if walker.go(radius, u64::MAX) == Some(true) {
        return settled(true, Means::Walk);
    }
    let (mut staircase, most) = (Staircase::<D>::new(ground(pair, trees)), allowance(pair, STEPS_A_STAIRCASE));
    match staircase.sketch(radius, pair.vertex_total() / FIRST_SKIPS, most).and_then(|()| staircase.complete()) {
        Ok(()) => settled(true, Means::Staircase),
        Err(Halt::Stuck(_)) => settled(false, Means::Staircase),
        Err(Halt::OutOfSteps) => None,
    }
}

fn ground<'a, const D: usize>(pair: &Pair, trees: Both<ChordTree<'a>>) -> Ground<'a, D> {
    Ground { trees, resolution: pair.to_work(pair.resolution()).0, steps: 0 }
}

/// `None` if the pass gives up.
#[inline]
pub(in crate::search) fn measure(pair: &Pair, eps: f64) -> Option<Measured> {
    by_dimension!(pair.dimension(), measure_in(pair, eps))
}

fn measure_in<const D: usize>(pair: &Pair, eps: f64) -> Option<Measured> {
    let trees = ChordTree::of_both(pair.work());
    let mut bounds = Bounds::<D>::new(pair, trees, eps);
    let (mut walker, most) = (Walker::<D>::new(trees), allowance(pair, STEPS_A_SEARCH));

    // Where the walk is stuck at a far vertex, the lower bound rises, and the same walk goes on.
    while !bounds.are_close() {
        if walker.go(bounds.just_above(), most)? {
            bounds.upper = bounds.upper.min(walker.longest());
            return Some(Measured::new(&bounds, Chain::default()));
        } else if !bounds.raise_near(walker.ahead()) {
            break;
        }
    }

    let chain = match bounds.are_close() {
        true => Chain::default(),
        false => close_in(pair, &mut bounds, Staircase::new(ground(pair, trees)), eps)?,
    };
    Some(Measured::new(&bounds, chain))
}

/// Sketches find ever stronger Noes, each measured by its chain, until a staircase just above the last gets through.
fn close_in<const D: usize>(
    pair: &Pair,
    bounds: &mut Bounds<D>,
    mut staircase: Staircase<D>,
    eps: f64,
) -> Option<Chain> {
    let (mut skip, most) = (pair.vertex_total() / FIRST_SKIPS, allowance(pair, STEPS_A_SEARCH));
    let precision = |chain: &Chain| (eps / 2.0).max(noise(pair) / chain.holds_at);
    let mut chain = Chain::default();
    // The least radius at which a sketch has got through, and the next at which to try one.
    let (mut sketched, mut radius) = (bounds.upper, bounds.just_above());
    let mut noes = 0;
    while !bounds.are_close() {
        staircase.ground.steps += 1;
        let is_last = radius <= bounds.just_above();
        radius = radius.max(bounds.just_above());
        let limit = staircase.ground.steps
            + most.checked_sub(bounds.steps + staircase.ground.steps)?.min(allowance(pair, STEPS_A_STAIRCASE));
        let mut climb = staircase.sketch(radius, skip, limit);
        if climb.is_ok() && is_last {
            climb = staircase.complete();
            skip /= CLOSER_LOOK;
        }
        match climb {
            Err(Halt::OutOfSteps) => return None,
            Ok(()) if is_last => bounds.upper = radius,
            Ok(()) => {
                sketched = radius;
                if radius > chain.yields_at {
                    radius = chain.yields_at;
                } else {
                    chain.measure(&mut staircase.ground, precision(&chain), 0.0);
                    bounds.lower = bounds.lower.max(chain.holds_at);
                    radius = bounds.lower;
                }
            }
            Err(Halt::Stuck(push)) => {
                bounds.lower = radius;
                if sketched <= radius {
                    sketched = bounds.upper;
                }
                if bounds.raise_from(push.side, push.vertex) {
                    radius = bounds.lower;
                    chain.yields_at = radius;
                    continue;
                }
                staircase.chain(&mut chain.pushes);
                (chain.holds_at, chain.yields_at) = (radius, sketched);
                chain.shorten(&mut staircase.ground);
                chain.measure(&mut staircase.ground, precision(&chain), ROUGH_MEASURE);
                bounds.lower = chain.holds_at;
                noes += 1;
                let halfway = ((bounds.lower + sketched) * 0.5).min(bounds.lower * 1.25);
                radius = if noes % NOES_A_HALVING == 0 { halfway.max(chain.yields_at) } else { chain.yields_at };
            }
        }
    }
    Some(chain)
}
