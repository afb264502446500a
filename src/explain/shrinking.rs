//! Shrinking a pair by the vertices of its files, and the words for it.

use super::Exact;
use super::numbers::{Lengths, count, significant};
use crate::cancel::{Cancel, Cancelled};

use crate::geometry::segment::distance;
use crate::geometry::{Both, Side, Working};
use crate::search::shrink::{self, Property};
use crate::search::{Bottleneck, slack_matching, within_until};
use crate::{Comparison, Link, Pair};

/// An example of a distance goes on until both walkers are this many distances from the bottleneck,
const REACH: f64 = 1.5;
/// or for this many links each way, as a tangle may never get that far.
const MOST_LINKS: usize = 400;
/// Each of its curves stays within this share of the distance of its stretch,
const LIKENESS: f64 = 0.3;
/// and keeps this many vertices.
const LEAST_VERTICES: usize = 4;

pub(crate) const ONLY_PLAIN: &str = "shrinking keeps a property of the plain distance";

/// Parses the k of "the greedy bound is k times too large".
pub(crate) fn factor(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|factor: &f64| factor.is_finite() && *factor > 1.0)
        .ok_or("it must be a finite number above 1")
}

/// The smallest pair found, or `None` if the property does not hold to begin with. `progress` sees each smaller
/// pair, the whole one first. Cancelling keeps what has been gained.
pub(crate) fn shrink(
    whole: &Comparison,
    property: Property,
    cancel: &Cancel,
    mut progress: impl FnMut(&Comparison),
) -> Option<Comparison> {
    property.holds(whole.pair(), cancel).ok().filter(|&holds| holds)?;
    progress(whole);
    let mut kept: Both<Vec<usize>> = whole.as_read().map(|curve| (0..curve.vertex_count()).collect());
    let reason = match property {
        Property::DistanceAbove(length) => Some(Reason::of(whole.pair(), length, cancel).ok()?),
        _ => None,
    };
    let is_faithful = |pair: &Pair| reason.as_ref().is_none_or(|reason| reason.may_be_that_of(pair, cancel));
    let build = |kept: &Both<Vec<usize>>| whole.keeping(kept).map(|small| small.pair().clone()).filter(is_faithful);
    let holds =
        |kept: &Both<Vec<usize>>| build(kept).is_some_and(|pair| property.holds(&pair, cancel).unwrap_or(false));
    if let Some(part) = reason.as_ref().and_then(|reason| reason.surroundings(whole).find(holds)) {
        kept = part;
    }
    // What is left must still look like the stretch that it came from.
    let stretch = reason.as_ref().zip(whole.keeping(&kept));
    let build = |kept: &Both<Vec<usize>>| {
        build(kept).filter(|pair| {
            stretch.as_ref().is_none_or(|(reason, stretch)| reason.resembles(pair, stretch.pair(), cancel))
        })
    };
    let tell = |kept: &Both<Vec<usize>>| {
        if let Some(smaller) = whole.keeping(kept) {
            progress(&smaller);
        }
    };
    let still_holds = |kept: &Both<Vec<usize>>| build(kept).map_or(Ok(false), |pair| property.holds(&pair, cancel));
    let _ = shrink::shrink(&mut kept, still_holds, tell, cancel);
    whole.keeping(&kept)
}

/// Why a distance is above some length. Almost any two vertices are far apart, so a small pair is an example only
/// if it keeps this.
struct Reason {
    length: f64,
    /// The distance, with room for rounding. Removing vertices must not add to it.
    ceiling: f64,
    /// Whether the end points alone put the distance above `length`.
    is_the_ends: bool,
    /// A best walk, and the index of its link at the bottleneck.
    links: Vec<Link>,
    centre: usize,
    /// How many links it takes the walkers to get away from the bottleneck, back and on.
    reach: [usize; 2],
}

impl Reason {
    fn of(pair: &Pair, length: f64, cancel: &Cancel) -> Result<Self, Cancelled> {
        let exact = Exact::of(pair, cancel)?;
        let ceiling = pair.just_above(exact.distance);
        let links = slack_matching(pair, ceiling, cancel)?.map(|walk| walk.links().to_vec()).unwrap_or_default();
        let centre = exact
            .bottleneck
            .map_or(0, |place| links.partition_point(|link| link.on(place.side).vertex < place.vertices[0]));
        let reach_along = |indices: &mut dyn Iterator<Item = usize>| {
            let has_got_away = |link: Link, side: Side| {
                let [here, there] = [links[centre.min(links.len() - 1)], link].map(|link| link.on(side));
                let curve = &pair.work()[side];
                let gap = pair.to_given(Working(distance(&curve.point_at(here), &curve.point_at(there))));
                gap > REACH * exact.distance && here.vertex.abs_diff(there.vertex) >= LEAST_VERTICES / 2
            };
            indices
                .take_while(|&index| !Side::BOTH.into_iter().all(|side| has_got_away(links[index], side)))
                .take(MOST_LINKS)
                .count()
                + 1
        };
        let reach = [reach_along(&mut (0..centre).rev()), reach_along(&mut (centre..links.len()))];
        Ok(Self { length, ceiling, reach, is_the_ends: Bottleneck::of_ends(pair).leash > length, links, centre })
    }

    fn may_be_that_of(&self, pair: &Pair, cancel: &Cancel) -> bool {
        (self.is_the_ends || Bottleneck::of_ends(pair).leash <= self.length)
            && within_until(pair, self.ceiling, cancel).unwrap_or(false)
    }

    fn resembles(&self, small: &Pair, stretch: &Pair, cancel: &Cancel) -> bool {
        Side::BOTH.into_iter().all(|side| {
            let (small, stretch) = (&small.given()[side], &stretch.given()[side]);
            small.vertex_count() >= stretch.vertex_count().min(LEAST_VERTICES)
                && Pair::new(small.clone(), stretch.clone())
                    .is_ok_and(|pair| within_until(&pair, LIKENESS * self.ceiling, cancel).unwrap_or(false))
        })
    }

    /// The file's vertices along ever longer stretches of the walk around the bottleneck.
    fn surroundings<'a>(&'a self, whole: &'a Comparison) -> impl Iterator<Item = Both<Vec<usize>>> + 'a {
        let reaches = std::iter::successors(Some(0), |more| Some(more + more / 2 + 1));
        reaches.take_while(|&more| more < self.links.len()).map(|more| {
            let [back, on] = self.reach.map(|reach| reach + more);
            let ends = [self.centre.saturating_sub(back), (self.centre + on).min(self.links.len() - 1)];
            Both::from_fn(|side| {
                let [first, last] =
                    ends.map(|end| whole.read_parameter(side, self.links[end].on(side).parameter()).round() as usize);
                (first..=last).collect()
            })
        })
    }
}

/// The property as a clause.
pub(crate) fn promise(property: Property, comparison: &Comparison) -> String {
    match property {
        Property::TimesOut(settings) => {
            let scale = Some(settings.budget_scale).filter(|&scale| scale != 1.0);
            let scale = scale.map(|scale| format!(" with budget scale {}", significant(scale, 6))).unwrap_or_default();
            format!("fallible times out at ε\u{a0}=\u{a0}{}{scale}", significant(settings.eps, 6))
        }
        Property::GreedyOffBy(factor) => {
            format!("the greedy bound is at least {} times the distance", significant(factor, 6))
        }
        Property::DistanceAbove(length) => {
            format!("the distance is above {}", Lengths::new(comparison.frame(), 1e-3).at_least(length))
        }
    }
}

/// Like "P has 4 of 320 vertices and Q 3 of 321".
pub(crate) fn sizes(whole: &Comparison, small: &Comparison) -> String {
    let [p, q] = Side::BOTH.map(|side| {
        [small, whole].map(|comparison| count(comparison.choices[side].track.curve.vertex_count())).join(" of ")
    });
    format!("P has {p} vertices and Q {q}")
}
