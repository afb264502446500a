//! Shortens a matching's leash away from the bottleneck.
//!
//! A path found at the distance uses all of the leash wherever that is convenient. Solving its stretches one by one
//! leaves the longest leash where it is needed.

use std::ops::Range;

use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Link, Matching};
use crate::geometry::{Both, Curve, Pair, Position, Side, Working};
use crate::search::decision::{cheaply_swept, matching_for_bound, slack_matching};
use crate::search::distance_until;

// All these constants were tuned. They decide how short the leash gets, and the result is a matching at any values.

/// Into how many stretches the whole is split, in one pass after another. Long stretches give the path room to
/// change, and short ones lower the leash between its peaks.
const PASSES: [usize; 2] = [7, 48];
/// Into how many a stretch is split if it stays taut in one place. Every cut pins the path, so these are few.
const FAN: usize = 3;
/// A stretch has at least about this many links.
const SHORTEST: usize = 4;
/// How many stretches are solved in a pass.
const MOST_STRETCHES: usize = 320;
/// How closely a stretch is measured.
const EPS: f64 = 1e-5;
/// So closely is enough where that shows a shorter leash already.
const ROUGH_EPS: f64 = 0.05;
/// Only a stretch of up to so many vertices is swept.
const MOST_SWEPT: usize = 1500;
/// Curves of up to so many are swept whole before the first cut.
const MOST_SWEPT_WHOLE: usize = 10_000;

/// A matching of `curves` whose longest leash is no longer than that of `matching`.
pub(crate) fn tightened(curves: &Both<Curve>, matching: &Matching, cancel: &Cancel) -> Result<Matching, Cancelled> {
    let longest = matching.links().iter().map(|link| link.length(curves)).fold(Working::ZERO, Working::max);
    let (mut links, taut) = (matching.links().to_vec(), longest * (1.0 + EPS).recip());
    // A staircase's path keeps to the border of the free space, where a cut may pin it to a taut place.
    let whole =
        Pair::new(curves.p.clone(), curves.q.clone()).ok().filter(|pair| pair.vertex_total() <= MOST_SWEPT_WHOLE);
    if let Some(pair) = whole
        && let Some(swept) = cheaply_swept(&pair, pair.to_work(longest.0), cancel)?
    {
        links = swept.links().to_vec();
    }
    for fan in PASSES {
        let mut pass = Pass { curves, cancel, taut, links: vec![Link::default()], allowance: MOST_STRETCHES };
        pass.extend(&links, 0..links.len(), fan)?;
        links = pass.links;
    }
    Ok(Matching::from_links(links))
}

struct Pass<'a> {
    curves: &'a Both<Curve>,
    cancel: &'a Cancel,
    /// A leash this long is as long as it gets.
    taut: Working,
    /// The new path so far.
    links: Vec<Link>,
    /// How many more stretches may be solved, which also bounds the recursion.
    allowance: usize,
}

impl Pass<'_> {
    /// Appends a better way along `links`, without the first. The stretch `within` of them is cut into `fan` pieces.
    fn extend(&mut self, links: &[Link], within: Range<usize>, fan: usize) -> Result<(), Cancelled> {
        let (curves, pieces) = (self.curves, (within.len() / SHORTEST).min(fan));
        if pieces < 2 || self.allowance < pieces {
            self.links.extend(&links[1..]);
            return Ok(());
        }
        self.allowance -= pieces;
        let taut = self.taut;
        let is_taut = |link: &Link| link.length(curves) >= taut;
        let (reach, mut from) = (within.len() / pieces / 4, 0);
        for piece in 1..=pieces {
            // Where the leash is short, the path is most likely where a best one would be.
            let middle = within.start + within.len() * piece / pieces;
            let near = (middle - reach..middle + reach).take_while(|_| piece < pieces);
            let slackest = near.min_by(|&a, &b| links[a].length(curves).total_cmp(&links[b].length(curves)));
            let to = slackest.unwrap_or(links.len() - 1);
            let stretch = &links[from..=to];
            match shorter(curves, stretch, self.cancel)? {
                Some(better) => self.links.extend(&better[1..]),
                None => match stretch.iter().position(is_taut).zip(stretch.iter().rposition(is_taut)) {
                    Some((first, last)) if last - first >= 2 * SHORTEST => self.extend(stretch, first..last, 2)?,
                    Some(_) => self.extend(stretch, 0..stretch.len(), FAN)?,
                    None => self.links.extend(&stretch[1..]),
                },
            }
            from = to;
        }
        Ok(())
    }
}

/// A way between the same two ends on a clearly shorter leash, if there is one.
fn shorter(curves: &Both<Curve>, links: &[Link], cancel: &Cancel) -> Result<Option<Vec<Link>>, Cancelled> {
    let (first, last) = (links[0], links[links.len() - 1]);
    let stops = Both::from_fn(|side| {
        let (from, to) = (first.on(side), last.on(side));
        let between = (from.vertex + 1..=to.vertex).map(Position::at).filter(|&vertex| vertex < to);
        std::iter::once(from).chain(between).chain([to]).collect::<Vec<_>>()
    });
    let part = |side: Side| Curve::new(stops[side].iter().map(|&stop| curves[side].point_at(stop))).ok();
    let Some(pair) = part(Side::P).zip(part(Side::Q)).and_then(|(p, q)| Pair::new(p, q).ok()) else {
        return Ok(None);
    };
    // The part was cut from the working curves, so its given lengths are working lengths of the whole.
    let Working(longest) = links.iter().map(|link| link.length(curves)).fold(Working::ZERO, Working::max);
    let measure = |eps| distance_until(&pair, eps, cancel).map_err(|_| Cancelled);
    let (mut bracket, shorter) = (measure(ROUGH_EPS)?, longest / (1.0 + EPS));
    if bracket.lower < shorter && pair.just_above(bracket.upper) >= shorter {
        bracket = measure(EPS)?;
    }
    let radius = pair.just_above(bracket.upper);
    if radius >= shorter {
        return Ok(None);
    }
    let find = if pair.vertex_total() <= MOST_SWEPT { slack_matching } else { matching_for_bound };
    let found = find(&pair, radius, cancel)?;
    let on_whole = |side: Side, at: Position| {
        let from = stops[side][at.vertex];
        let Some(to) = stops[side].get(at.vertex + 1) else { return from };
        let end = if to.vertex > from.vertex { 1.0 } else { to.along };
        Position::on(from.vertex, (from.along + at.along * (end - from.along)).min(end))
    };
    let whole = |link: &Link| Link { p: on_whole(Side::P, link.p), q: on_whole(Side::Q, link.q) };
    Ok(found.map(|matching| matching.links().iter().map(whole).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cancel::to_the_end;
    use crate::search::verify::longest_leash;
    use crate::testing::random;

    fn tight(pair: &Pair) -> (f64, Matching) {
        let radius = crate::distance(pair, 1e-12).unwrap().upper * (1.0 + 1e-9) + pair.resolution();
        (radius, to_the_end(|cancel| tightened(pair.work(), &crate::matching(pair, radius).unwrap(), cancel)))
    }

    #[test]
    fn a_tightened_matching_is_a_matching_and_no_worse() {
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..100 {
            let Both { p, q } = random::pair(&mut rng, 120);
            let pair = Pair::new(p, q).unwrap();
            let (radius, matching) = tight(&pair);
            assert!(longest_leash(pair.work(), matching.links()).unwrap().0 <= radius + 1e-11);
        }
    }

    #[test]
    fn on_the_coast_of_britain_the_leash_is_taut_only_at_the_bottleneck() {
        let britain = crate::input::samples::Sample::named("britain").unwrap().load();
        let (radius, matching) = tight(britain.pair());
        let taut = matching.links().iter().filter(|link| link.length(britain.pair().work()).0 > 0.99999 * radius);
        assert_eq!(taut.map(|link| link.p.vertex + 1).collect::<Vec<_>>(), [2800]);
        let total: f64 = matching.links().iter().map(|link| link.length(britain.pair().work()).0).sum();
        assert!(total / (matching.links().len() as f64) < 0.12 * radius, "{total}");
    }
}
